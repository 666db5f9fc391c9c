"""Parses metric callouts, and tells the pitch, the length and the property class apart.

Throughout, `d` is the nominal diameter in mm, and `steps` are the numbers that follow it.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.families.metric import coarse_pitch, standard_pitches
from ...core.numbers import plain
from ...core.strength import property_classes
from ..cases import Case, CaseType
from ..clues import Clues
from ..cues import Cue
from ..tokens import Token
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Strength
from .tail import Step, read_tail

DIMENSION_SIGNS = ("x", "-", "_")  #: the signs that may stand before a pitch or a length
_NUT_CLASSES = (5, 6, 8, 10, 12)  # the property classes of nuts
_DIAMETER_LIMIT = 1000  # mm: a number this large after an M is no diameter
_FINEST_PITCH = 0.2  # mm, from M2 up. A smaller figure, such as 0.059, is in inches.


class _Dimensions(NamedTuple):
    """The length and the property class that follow a metric diameter and its pitch."""

    has_length: bool = False  #: a number is written like a length
    length: float | None = None  #: that number in mm, if it is certainly the length
    property_class: str | None = None


@callout("M -? d=NUMBER mm? x|- Ph=lead? lead=NUMBER (? pitch =? pitch=NUMBER )?")
def multi_start(match: Match, clues: Clues) -> Callout | None:
    """Parse a metric thread with a lead and a pitch, such as M16xPh3P1.5 or M16x3(P1.5).

    Return None unless Ph marks the lead, or the pitch is in brackets and the lead is below half the
    diameter. In M8x20 P1.25 the 20 is a length, and in M20x6 P1.5 the 6 may be a length.
    """
    d = match.token("d")
    lead = match.token("lead")
    pitch = match.token("pitch")
    has_brackets = match.last.type == ")"
    is_a_lead = match.has("Ph") or (has_brackets and lead.value < d.value / 2)
    if not is_a_lead:
        return None
    designation = f"M{d.text}xPh{lead.text}P{pitch.text}"
    return Callout.of(CalloutStyle.UNMISTAKABLE, designation, read_tail(match.rest).suffix)


@callout("letter=M|MF -? d=NUMBER mm?")
def metric(match: Match, clues: Clues) -> Callout | None:
    """Parse an M and a diameter, with any pitch, length and class that follow.

    Examples: M8, M8x1, M8x25, M8x1x25-6g, MB 12 x 1,25.

    Return None if the diameter starts with a zero or a decimal point, or is 1000 mm or more.
    """
    d = match.token("d").value
    tail = read_tail(match.rest)
    if match.token("d").text[0] in "0." or d >= _DIAMETER_LIMIT:
        return None
    pitch_step = _written_pitch(d, tail.steps, clues)
    pitch = pitch_step.value if pitch_step else _stated_pitch(d, clues)
    later_steps = tail.steps[1:] if pitch_step else tail.steps
    dimensions = _dimensions(d, later_steps, bool(tail.suffix), clues)
    implies_pitch = not pitch and match.token("letter").text != "MA"  # MA is the coarse series
    is_bare = implies_pitch and not tail.suffix
    designation = f"M{plain(d)}x{plain(pitch)}" if pitch else f"M{plain(d)}"
    return Callout.of(CalloutStyle.METRIC, designation, tail.suffix)._replace(
        strength=Strength.BARE if is_bare else Strength.WHOLE,
        needs_a_reason=is_bare,
        tail=tail,
        extra_tokens=pitch_step.end if pitch_step else 0,
        has_pitch=bool(pitch),
        implies_pitch=implies_pitch,
        has_next_dimension=bool(tail.steps) and tail.steps[0].is_a_dimension,
        has_length=dimensions.has_length,
        length=dimensions.length,
        property_class=dimensions.property_class,
    )


def _names_a_screw(cues: frozenset[Cue]) -> bool:
    """Return whether the cues name a screw, nut, tap or sleeved fixing, but no tapping screw.

    Screws that cut their own thread in wood or plastic are excluded too.
    """
    cuts_its_own_thread = not cues.isdisjoint((Cue.SELF_CUTTING, Cue.TAPPING))
    return not (cuts_its_own_thread or cues.isdisjoint((Cue.SCREW, Cue.NUT, Cue.TAP, Cue.SLEEVED)))


def _may_lack_its_letter(cues: frozenset[Cue]) -> bool:
    """Return whether the cues name a part whose metric size may be written without the M."""
    return _names_a_screw(cues) or (Cue.METRIC in cues and Cue.THREADED in cues)


@callout("d=NUMBER mm? sign=x|- number=NUMBER", suits=_may_lack_its_letter)
def without_the_letter(match: Match, clues: Clues) -> Callout | None:
    """Parse two numbers that may be a metric size without its M.

    "metric nut 6-1.00" gives a thread, because a word stands for the M. "screw 5x20" gives only a
    hint at the size M5. Return None if the second number is neither a standard pitch nor a length,
    or if neither the word "metric" nor a screw of a usual diameter supports the size.
    """
    d = match.token("d").value
    number = match.token("number")
    following = match.after(2) if match.after().type == "-" else match.after()
    if d == 1 or following.type == "fraction":  # these are inches: bolt 1 x 4, bolt 2 x 3-1/2
        return _in_unmarked_inches(match, clues, following)
    is_a_pitch = number.type == "decimal" and number.value in standard_pitches(d)
    is_a_length = number.value > d and match.token("sign").type == "x"
    is_a_screw_size = bool(coarse_pitch(d)) and _names_a_screw(clues.cues)
    follows_the_word_metric = match.before().means(Cue.METRIC) and clues.has(Cue.THREADED)
    is_metric = follows_the_word_metric or (is_a_screw_size and clues.has(Cue.METRIC))
    if is_a_pitch and is_metric and match.after().type != "inch":
        designation = f"M{plain(d)}x{number.text}"
        return Callout.of(CalloutStyle.NO_LETTER, designation, read_tail(match.rest).suffix)
    if is_a_screw_size and (is_a_pitch or is_a_length):
        return Callout(CalloutStyle.NO_LETTER, Strength.HINT, size=f"M{plain(d)}")
    return None


def _in_unmarked_inches(match: Match, clues: Clues, following: Token) -> Callout | None:
    """Return a doubted callout without a size, for inches without a mark: "bolt 2 x 3-1/2".

    `following` is the token after the two numbers and any dash. If it is the length's fraction, the
    callout takes it too. Return None unless an x joins the numbers and a screw is named.
    """
    if match.token("sign").type != "x" or not _names_a_screw(clues.cues):
        return None
    extra_tokens = match.rest.index(following) + 1 if following.type == "fraction" else 0
    return Callout(
        CalloutStyle.NO_LETTER,
        Strength.HINT,
        extra_tokens=extra_tokens,
        doubt=Case(CaseType.UNREAD),
    )


def _written_pitch(d: float, steps: Sequence[Step], clues: Clues) -> Step | None:
    """Return the first number after the diameter if it can be the pitch, or else None."""
    if not steps:
        return None
    step = steps[0]
    if step.label == "pitch" and step.value <= d / 4:  # no metric pitch is coarser than d/4
        return step
    is_in_mm = step.sign in DIMENSION_SIGNS and step.unit in (None, "mm") and not step.label
    is_a_length = step.value >= d / 2  # M8x25
    is_a_code = step.number.type == "whole" and step.number.text[0] == "0"  # M8-01
    is_a_thickness = clues.only_a_washer and step.value not in standard_pitches(d)  # washer M8x1.6
    is_something_else = (
        is_a_length or is_a_code or is_a_thickness or _is_property_class(step, clues)
    )
    return step if is_in_mm and not is_something_else else None


def _is_property_class(step: Step, clues: Clues) -> bool:
    """Return whether a number is a property class: the 8.8 of M8-8.8, or the last 8 of nut M8-8."""
    is_a_nut_class = clues.has(Cue.NUT) and not clues.has(Cue.SCREW) and step.value in _NUT_CLASSES
    return step.sign == "-" and not step.unit and (step.number.type == "strength" or is_a_nut_class)


def _stated_pitch(d: float, clues: Clues) -> float | None:
    """Return the pitch in mm that the text states in words, as in "M12, pitch 1.5", or None.

    A standard pitch is preferred. A pitch that this diameter cannot have is ignored, since it
    belongs to something else.
    """
    standard = [pitch for pitch in clues.pitches if pitch in standard_pitches(d)]
    finest = min(_FINEST_PITCH, d / 10)
    possible = [pitch for pitch in clues.pitches if finest <= pitch <= d / 4]
    return next(iter(standard or possible), None)


def _dimensions(d: float, steps: Sequence[Step], has_fit: bool, clues: Clues) -> _Dimensions:
    """Return the length and the property class among the numbers after the diameter and pitch.

    `has_fit` says that the callout has a tolerance class or a hand. A part with two further
    dimensions, such as the insert M3x5x4, gets no length.
    """
    classes = [step.number.text for step in steps[:2] if _is_property_class(step, clues)]
    property_class = classes[0] if classes else None
    dimensions = [step for step in steps if not _is_property_class(step, clues)]
    if not dimensions or (len(dimensions) > 1 and dimensions[1].is_a_dimension):
        return _Dimensions(property_class=property_class)
    whole, _, decimals = dimensions[0].number.text.partition(".")
    joined_class = f"{decimals[:-1]}.{decimals[-1:]}"
    length: float | None
    if has_fit and joined_class in property_classes():  # GOST joins the two: M8-6gx25.58
        length = float(whole)
        property_class = joined_class
    else:
        length = _as_a_length(dimensions[0])
    if length is None or length < d / 2:  # no screw is shorter than half its diameter
        return _Dimensions(property_class=property_class)
    return _Dimensions(
        True, length if _is_sure_length(dimensions[0], clues) else None, property_class
    )


def _as_a_length(step: Step) -> float | None:
    """Return a number in mm if it is written like a length (x20, L=20, 10mm), or else None."""
    has_only_a_unit = step.unit and not step.sign  # M3 10mm
    looks_like_a_length = step.sign in DIMENSION_SIGNS or step.label == "long" or has_only_a_unit
    is_zero = not step.number.text.lstrip("0.")
    return step.millimetres() if looks_like_a_length and not is_zero else None


def _is_sure_length(step: Step, clues: Clues) -> bool:
    """Return whether a number that is written like a length is certainly the part's length.

    The second number of a nut, a washer or a hole is another dimension. A dash may join anything,
    so a number after a dash counts only on a screw.
    """
    if clues.has(Cue.NUT, Cue.WASHER, Cue.HOLE) and not clues.has(Cue.SCREW):
        return False
    may_be_a_count = step.is_spaced_off and not step.unit  # M8 x20
    if step.label == "long" or (step.sign == "x" and not may_be_a_count):
        return True
    return clues.has(Cue.SCREW) and not step.is_spaced_off
