"""Metric callouts."""

from ...core.errors import either
from ...core.families.metric import coarse_pitch, standard_pitches
from ...core.numbers import plain
from ...core.strength import property_classes
from ..clues import Clues
from .notation import Callout, Evidence, Match, Written
from .registry import callout
from .tail import Step, read_tail

_NUT_CLASSES = (5, 6, 8, 10, 12)
_DIMENSION_SIGNS = ("x", "-", "_")
_LARGEST = 1000  # mm
_INCH_PARTS = (2, 4, 8, 16, 32)
_NEXT_SIZE = 1.5  # times the diameter at most, in a list of sizes such as M3/4/5
_COARSER = 1.3  # times the coarsest standard pitch: above it, a number is hardly a pitch


@callout("M -? d=NUMBER mm? x|- Ph=lead? lead=NUMBER (? pitch =? pitch=NUMBER )?")
def multi_start(match: Match, clues: Clues) -> Callout | None:
    """M16xPh3P1.5, M16x3(P1.5). In M8x20 P1.25 the 20 is a length."""
    d, lead, pitch = (match.token(name) for name in ("d", "lead", "pitch"))
    if lead.value >= d.value / 2 and not match.token("Ph").text:
        return None
    return Callout.of(f"M{d.text}xPh{lead.text}P{pitch.text}", read_tail(match.rest).suffix)


@callout("letter=M|MF -? d=NUMBER mm?")
def metric(match: Match, clues: Clues) -> Callout | None:
    """M8, M8x1, M8x25, M8x1x25-6g, MB 12 x 1,25"""
    d, (steps, suffix) = match.token("d").value, read_tail(match.rest)
    letters = match.token("letter").text
    if match.token("d").text[0] in "0." or d >= _LARGEST or not _is_a_symbol(letters, steps, clues):
        return None
    written = _written_pitch(d, steps, clues)
    pitch = written.value if written else _stated_pitch(d, clues)
    later = steps[1:] if written else steps
    name = f"M{plain(d)}x{plain(pitch)}" if pitch else f"M{plain(d)}"
    has_dimensions, length, property_class = _dimensions(d, later, bool(suffix), clues)
    found = Callout.of(name, suffix)._replace(
        implies_pitch=not pitch and letters != "MA",
        taken=written.end if written else 0,
        has_dimensions=has_dimensions,
        length=length,
        property_class=property_class,
        goes_on=bool(steps) and steps[0].sign == "x" and not steps[0].is_spaced_off,
        written=Written.METRIC,
    )
    if not (pitch or suffix or letters == "MA"):
        found = found._replace(evidence=Evidence.BARE, is_bare=True)
    if found.thread is None:
        return found
    if letters in ("MB", "MF") and not pitch:
        doubt = f"{letters} is a fine thread, and its pitch is missing"
    elif written:
        doubt = _doubt_about_pitch(d, written, later, clues)
    elif steps and not pitch:
        doubt = _doubt_about_size(d, steps, clues) or _doubt_about_a_fine_pitch(d, steps, clues)
    else:
        doubt = ""
    return found.doubted(with_candidates(doubt, d)) if doubt else found


def _is_a_symbol(letters: str, steps: list[Step], clues: Clues) -> bool:
    """MA, MB and MF are also units and initials, so they need capitals and a screw or a pitch."""
    is_followed = bool(steps) and (steps[0].sign == "x" or steps[0].label == "pitch")
    is_named = clues.fastener or clues.has("shorthand", "graded", "fastener_standard")
    return len(letters) == 1 or (letters.isupper() and (is_named or is_followed))


def _names_a_screw(cues: frozenset[str]) -> bool:
    cuts_its_own = not cues.isdisjoint(("self_cutting", "tapping"))
    return not (cuts_its_own or cues.isdisjoint(("screw", "nut", "tap", "sleeved")))


@callout("d=NUMBER mm? x|- number=NUMBER", suits=_names_a_screw)
def without_the_letter(match: Match, clues: Clues) -> Callout | None:
    """screw 5x20, metric nut 6-1.00"""
    d, number, before = match.token("d"), match.token("number"), match.before()
    is_continued = before.kind in ("-", "/") and match.before(2).is_number
    if not coarse_pitch(d.value) or before.kind == "#" or is_continued or d.in_code:
        return None
    name = f"M{plain(d.value)}"
    is_a_pitch = number.kind == "decimal" and number.value in standard_pitches(d.value)
    if is_a_pitch and clues.has("metric") and match.after().kind != "inch":
        return Callout.of(f"{name}x{number.text}", read_tail(match.rest).suffix)
    is_a_length = number.value > d.value and match.passage[match.end - 2].kind == "x"
    note = f"No thread is named; the {plain(d.value)} may stand for {name}."
    return Callout(Evidence.HINT, note=note, size=name) if is_a_pitch or is_a_length else None


def with_candidates(doubt: str, d: float) -> str:
    listed = [f"M{plain(d)}x{plain(pitch)}" for pitch in standard_pitches(d)]
    return f"{doubt}; candidates: {either(listed)}." if listed else f"{doubt}."


def _written_pitch(d: float, steps: list[Step], clues: Clues) -> Step | None:
    """The first number after the diameter, if it reads as the pitch."""
    if not steps:
        return None
    step = steps[0]
    if step.label == "pitch" and step.value <= d / 4:
        return step
    if step.sign not in _DIMENSION_SIGNS or step.value >= d / 2 or step.unit not in ("", "mm"):
        return None
    is_code = step.number.kind == "whole" and step.number.text[0] == "0"
    is_thickness = clues.only_a_washer and step.value not in standard_pitches(d)
    return None if is_code or is_thickness or _is_class(step, clues) or step.label else step


def _is_class(step: Step, clues: Clues) -> bool:
    is_nut_class = clues.has("nut") and not clues.has("screw") and step.value in _NUT_CLASSES
    return step.sign == "-" and not step.unit and (step.number.kind == "strength" or is_nut_class)


def _stated_pitch(d: float, clues: Clues) -> float | None:
    """A pitch in words. One that this diameter cannot have is something else's."""
    standard = (pitch for pitch in clues.pitches if pitch in standard_pitches(d))
    return next(standard, next((pitch for pitch in clues.pitches if 0 < pitch <= d / 4), None))


def _dimensions(
    d: float, steps: list[Step], has_class: bool, clues: Clues
) -> tuple[bool, float | None, str | None]:
    """Whether a length follows the thread, that length if it is sure, and the property class."""
    classes = [step.number.text for step in steps[:2] if _is_class(step, clues)]
    sizes = [step for step in steps if not _is_class(step, clues)]
    length = None
    if sizes and not (sizes[1:] and sizes[1].sign == "x" and not sizes[1].is_spaced_off):
        step = sizes[0]
        whole, _, strength = step.number.text.partition(".")
        if has_class and (name := f"{strength[:-1]}.{strength[-1:]}") in property_classes():
            length, classes = float(whole), [name]  # GOST joins the two: M8-6gx25.58
        elif step.sign in _DIMENSION_SIGNS or step.label == "long" or (step.unit and not step.sign):
            length = step.millimetres() if step.number.text.lstrip("0.") else None
    is_a_length = length is not None and length >= d / 2
    is_sure = is_a_length and _is_sure_length(sizes[0], clues)
    return is_a_length, length if is_sure else None, classes[0] if classes else None


def _is_sure_length(step: Step, clues: Clues) -> bool:
    """A nut's or washer's second number is something else, and a dash may join anything."""
    if clues.has("nut", "washer", "hole") and not clues.has("screw"):
        return False
    is_written_so = step.sign == "x" and not (step.is_spaced_off and not step.unit)
    return is_written_so or step.label == "long" or (clues.has("screw") and not step.is_spaced_off)


def _doubt_about_pitch(d: float, written: Step, later: list[Step], clues: Clues) -> str:
    """Why a number that reads as a pitch may be none."""
    pitch, listed = written.value, standard_pitches(d)
    if later and later[0].sign == "_" and _with_decimals(pitch, later[0]) in listed:
        return "The underscore may be a decimal point"
    if any(stated in listed and stated != pitch for stated in clues.pitches):
        return "The text gives two pitches"
    if pitch == coarse_pitch(d) or written.label == "pitch":
        return ""
    if clues.only_a_washer:
        return f"On a washer, {plain(pitch)} may be the thickness"
    if written.is_spaced_off and written.number.kind == "whole" and not (later or written.unit):
        return f"x{plain(pitch)} may be the quantity"
    if clues.has("rod") and written.number.kind == "whole" and not (later or written.unit):
        return f"On a rod, {plain(pitch)} may be the length in metres"
    is_round = pitch < 1 or pitch * 4 % 1 == 0
    is_usual = is_round and pitch < _COARSER * max(listed, default=4) and written.sign == "x"
    if pitch in listed or is_usual:
        return ""
    return f"{plain(pitch)} is no standard pitch of M{plain(d)}, and may be another dimension"


def _doubt_about_size(d: float, steps: list[Step], clues: Clues) -> str:
    """Why the number after a bare diameter may be more of the size, or another size."""
    step = steps[0]
    if step.sign == "_" and len(step.number.text) == 1 and coarse_pitch(_with_decimals(d, step)):
        return f"The underscore may be a decimal point, as in M{plain(d)}.{step.number.text}"
    is_split = not step.sign and len(step.number.text) == 1 and steps[1:] and steps[1].sign == "x"
    if is_split and not steps[1].unit and step.value not in standard_pitches(d):
        return f"A decimal point may be lost, as in {plain(d)}.{step.number.text}"
    if step.sign == "/" and step.value in _INCH_PARTS and d % 2 == 1 and d < step.value:
        return f"{plain(d)}/{step.number.text} may be an inch size"
    is_listed = step.sign in ("/", ",", "and") and step.value <= max(d * _NEXT_SIZE, d + 1)
    is_a_range = step.sign == "-" and clues.has("tap")  # a set of taps, M3-12
    if (is_listed or is_a_range) and not step.unit and coarse_pitch(step.value) and d < step.value:
        return f"The text may name several sizes, M{plain(d)} and M{step.number.text}"
    return ""


def _doubt_about_a_fine_pitch(d: float, steps: list[Step], clues: Clues) -> str:
    """Why a number after a bare diameter may be a fine pitch, though it reads as something else."""
    step, fine = steps[0], set(standard_pitches(d)) - {coarse_pitch(d)}
    hundredths = step.value / 100  # M10-125x30 has lost a decimal point; M10x100x26 has not
    has_length = bool(steps[1:]) and steps[1].sign == "x" and (step.sign == "-" or hundredths % 1)
    if has_length and hundredths in fine:
        return f"{step.number.text} may stand for the fine pitch {plain(hundredths)}"
    written = step.number.text.partition("/")[0]  # M22x1.5/64 is not 1 5/64 in long
    is_a_length = step.unit and (clues.has("rod") or (step.unit != "other" and "." not in written))
    if step.sign in _DIMENSION_SIGNS and float(written) in fine and not is_a_length:  # M12x1.5 A
        return f"{written} may be a fine pitch"
    for step in steps[:2]:
        is_bracketed_count = step.sign == "(" and step.number.kind == "whole"
        is_explained = clues.only_a_washer or is_bracketed_count or step.unit not in ("", "mm")
        if step.value in fine and not is_explained:
            return f"{step.number.text} may be a fine pitch"
    return ""


def _with_decimals(whole: float, step: Step) -> float:
    """A file name writes 2.5 as 2_5."""
    return float(f"{whole:.0f}.{step.number.text}") if step.number.kind == "whole" else 0
