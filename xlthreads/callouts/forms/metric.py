"""Metric callouts."""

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

DIMENSION_SIGNS = ("x", "-", "_")
_NUT_CLASSES = (5, 6, 8, 10, 12)
_LARGEST = 1000  # mm
_FINEST_PITCH = 0.2  # mm, from M2 up. A smaller figure, such as 0.059, is in inches.


class _Dimensions(NamedTuple):
    """What follows the diameter and the pitch."""

    has_length: bool = False
    length: float | None = None  #: in mm, if it is sure
    property_class: str | None = None


@callout("M -? d=NUMBER mm? x|- Ph=lead? lead=NUMBER (? pitch =? pitch=NUMBER )?")
def multi_start(match: Match, clues: Clues) -> Callout | None:
    """M16xPh3P1.5, M16x3(P1.5). In M8x20 P1.25 the 20 is a length, and in M20x6 P1.5 it may be."""
    d, lead, pitch = (match.token(name) for name in ("d", "lead", "pitch"))
    has_brackets = match.last.type == ")"
    if not (match.has("Ph") or (has_brackets and lead.value < d.value / 2)):
        return None
    designation = f"M{d.text}xPh{lead.text}P{pitch.text}"
    return Callout.of(CalloutStyle.UNMISTAKABLY, designation, read_tail(match.rest).suffix)


@callout("letter=M|MF -? d=NUMBER mm?")
def metric(match: Match, clues: Clues) -> Callout | None:
    """M8, M8x1, M8x25, M8x1x25-6g, MB 12 x 1,25"""
    d, tail = match.token("d").value, read_tail(match.rest)
    if match.token("d").text[0] in "0." or d >= _LARGEST:
        return None
    pitch_step = _written_pitch(d, tail.steps, clues)
    pitch = pitch_step.value if pitch_step else _stated_pitch(d, clues)
    later = tail.steps[1:] if pitch_step else tail.steps
    dimensions = _dimensions(d, later, bool(tail.suffix), clues)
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
        has_dimensions=dimensions.has_length,
        length=dimensions.length,
        property_class=dimensions.property_class,
    )


def _names_a_screw(cues: frozenset[Cue]) -> bool:
    cuts_its_own = not cues.isdisjoint((Cue.SELF_CUTTING, Cue.TAPPING))
    return not (cuts_its_own or cues.isdisjoint((Cue.SCREW, Cue.NUT, Cue.TAP, Cue.SLEEVED)))


def _may_lack_its_letter(cues: frozenset[Cue]) -> bool:
    return _names_a_screw(cues) or (Cue.METRIC in cues and Cue.THREADED in cues)


@callout("d=NUMBER mm? sign=x|- number=NUMBER", suits=_may_lack_its_letter)
def without_the_letter(match: Match, clues: Clues) -> Callout | None:
    """screw 5x20, which is a mere hint; metric nut 6-1.00, where a word stands for the M"""
    d, number = match.token("d").value, match.token("number")
    following = match.after(2) if match.after().type == "-" else match.after()
    if d == 1 or following.type == "fraction":  # these are inches: bolt 1 x 4, bolt 2 x 3-1/2
        return _in_unmarked_inches(match, clues, following)
    is_a_pitch = number.type == "decimal" and number.value in standard_pitches(d)
    is_a_length = number.value > d and match.token("sign").type == "x"
    is_a_screws = bool(coarse_pitch(d)) and _names_a_screw(clues.cues)
    follows_the_word = match.before().means(Cue.METRIC) and clues.has(Cue.THREADED)
    is_metric = follows_the_word or (is_a_screws and clues.has(Cue.METRIC))
    if is_a_pitch and is_metric and match.after().type != "inch":
        designation = f"M{plain(d)}x{number.text}"
        return Callout.of(CalloutStyle.NO_LETTER, designation, read_tail(match.rest).suffix)
    if is_a_screws and (is_a_pitch or is_a_length):
        return Callout(CalloutStyle.NO_LETTER, Strength.HINT, size=f"M{plain(d)}")
    return None


def _in_unmarked_inches(match: Match, clues: Clues, following: Token) -> Callout | None:
    """Return a review without a size for "bolt 2 x 3-1/2". It takes the length's fraction too."""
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
    """The first number after the diameter, if it reads as the pitch."""
    if not steps:
        return None
    step = steps[0]
    if step.label == "pitch" and step.value <= d / 4:
        return step
    is_in_mm = step.sign in DIMENSION_SIGNS and step.unit in ("", "mm") and not step.label
    is_a_length = step.value >= d / 2
    is_a_code = step.number.type == "whole" and step.number.text[0] == "0"
    is_a_thickness = clues.only_a_washer and step.value not in standard_pitches(d)
    is_something_else = is_a_length or is_a_code or is_a_thickness or _is_class(step, clues)
    return step if is_in_mm and not is_something_else else None


def _is_class(step: Step, clues: Clues) -> bool:
    """The 8.8 of M8-8.8, or the 8 of "nut M8-8"."""
    is_a_nuts = clues.has(Cue.NUT) and not clues.has(Cue.SCREW) and step.value in _NUT_CLASSES
    return step.sign == "-" and not step.unit and (step.number.type == "strength" or is_a_nuts)


def _stated_pitch(d: float, clues: Clues) -> float | None:
    """A pitch in words. One that this diameter cannot have is something else's."""
    standard = [pitch for pitch in clues.pitches if pitch in standard_pitches(d)]
    finest = min(_FINEST_PITCH, d / 10)
    possible = [pitch for pitch in clues.pitches if finest <= pitch <= d / 4]
    return next(iter(standard or possible), None)


def _dimensions(d: float, steps: Sequence[Step], has_fit: bool, clues: Clues) -> _Dimensions:
    """Read the length and the property class. An insert M3x5x4 has no length."""
    classes = [step.number.text for step in steps[:2] if _is_class(step, clues)]
    property_class = classes[0] if classes else None
    sizes = [step for step in steps if not _is_class(step, clues)]
    if not sizes or (len(sizes) > 1 and sizes[1].is_a_dimension):
        return _Dimensions(property_class=property_class)
    whole, _, decimals = sizes[0].number.text.partition(".")
    joined_class = f"{decimals[:-1]}.{decimals[-1:]}"
    length: float | None
    if has_fit and joined_class in property_classes():  # GOST joins the two: M8-6gx25.58
        length, property_class = float(whole), joined_class
    else:
        length = _as_a_length(sizes[0])
    if length is None or length < d / 2:
        return _Dimensions(property_class=property_class)
    return _Dimensions(True, length if _is_sure_length(sizes[0], clues) else None, property_class)


def _as_a_length(step: Step) -> float | None:
    has_only_a_unit = step.unit and not step.sign  # M3 10mm
    is_written_so = step.sign in DIMENSION_SIGNS or step.label == "long" or has_only_a_unit
    return step.millimetres() if is_written_so and step.number.text.lstrip("0.") else None


def _is_sure_length(step: Step, clues: Clues) -> bool:
    """A nut's or washer's second number is something else, and a dash may join anything."""
    if clues.has(Cue.NUT, Cue.WASHER, Cue.HOLE) and not clues.has(Cue.SCREW):
        return False
    may_be_a_count = step.is_spaced_off and not step.unit  # M8 x20
    if step.label == "long" or (step.sign == "x" and not may_be_a_count):
        return True
    return clues.has(Cue.SCREW) and not step.is_spaced_off
