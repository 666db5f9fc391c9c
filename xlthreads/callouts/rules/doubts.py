"""What is a size, but needs a person to say which thread. The first rule that applies counts."""

from functools import lru_cache

from ...core import numbers
from ...core.families import Pipe
from ...core.families.metric import coarse_pitch, old_pitch, standard_pitches
from ...core.numbers import plain
from ..cases import Case, Kind
from ..cues import Cue
from ..forms.metric import DIMENSION_SIGNS
from ..forms.result import Written
from ..forms.tail import Step, may_be_decimals
from ..forms.trapezoidal import stated_starts
from ..forms.unified import has_a_second_size
from ..forms.whitworth import is_on_a_pipe
from ..tokens import EDGE
from .seen import Rules, Seen

DOUBTS: Rules[Case | None] = Rules()
doubt = DOUBTS.rule

METRIC, PIPE, PAIR, INCH = Written.METRIC, Written.PIPE_LETTER, Written.PAIR, Written.INCH
_INCH_PARTS = (2, 4, 8, 16, 32)
_LENGTHS_OF_INSERTS = (1, 1.5, 2, 2.5, 3)  # in diameters
_NEXT_SIZE = 1.5  # times the diameter at most, in a list of sizes such as M3/4/5
_COARSER = 1.3  # times the coarsest standard pitch: above it, a number is hardly a pitch
_COARSEST_USUAL_PITCH = 4  # mm, for a diameter that has no standard ones
_LARGEST_SCREW_ON_A_PART = 6  # mm: a screw this small holds a sensor, and is not its barrel
_LARGEST_NUT_ON_A_PART = 5  # mm: likewise a nut or a bracket


# Metric: the number that was read as the pitch may be none


@doubt(METRIC, example="screw MB 12")
def fine_letters(seen: Seen) -> Case | None:
    """MB and MF name the fine series, which may have several pitches."""
    letters = seen.match.token("letter").text
    if letters in ("MB", "MF") and not seen.callout.has_pitch:
        return seen.doubt(Kind.FINE_LETTERS, letters)
    return None


@doubt(METRIC, example="bolt M12x1_5")
def underscore_in_the_pitch(seen: Seen) -> Case | None:
    """A file name writes 1.5 as 1_5."""
    steps = seen.callout.tail.steps
    if not (seen.callout.taken and len(steps) > 1 and steps[1].sign == "_"):
        return None
    is_a_pitch = _with_decimals(steps[0].value, steps[1]) in standard_pitches(seen.d)
    return seen.doubt(Kind.UNDERSCORE_IN_PITCH) if is_a_pitch else None


@doubt(METRIC, example="bolt M12x1.5, pitch 1.25")
def two_pitches(seen: Seen) -> Case | None:
    """One stands in the callout, and another in words."""
    if seen.callout.taken:
        others = set(seen.clues.pitches) - {seen.callout.tail.steps[0].value}
        if not others.isdisjoint(standard_pitches(seen.d)):
            return seen.doubt(Kind.TWO_PITCHES)
    return None


@doubt(METRIC, example="washer M12x1.5")
def thickness_of_a_washer(seen: Seen) -> Case | None:
    """A washer has no pitch of its own."""
    if (step := _unlabelled_pitch(seen)) and seen.clues.only_a_washer:
        return seen.doubt(Kind.THICKNESS, plain(step.value), cues=[Cue.WASHER])
    return None


@doubt(METRIC, example="nut M8 x1")
def count_or_metres(seen: Seen) -> Case | None:
    """A last whole number may count the parts, or the metres of a rod."""
    step = _unlabelled_pitch(seen)
    if not step or step.number.kind != "whole" or step.unit or len(seen.callout.tail.steps) > 1:
        return None
    if step.is_spaced_off:
        return seen.doubt(Kind.QUANTITY, plain(step.value))
    return seen.doubt(Kind.METRES, plain(step.value), cues=[Cue.ROD]) if seen.has(Cue.ROD) else None


@doubt(METRIC, example="Helicoil M12x1.5D")
def length_in_diameters(seen: Seen) -> Case | None:
    """A wire insert is sold as 1 to 3 diameters long, with or without the D."""
    step = _unlabelled_pitch(seen)
    if not step or step.value not in _LENGTHS_OF_INSERTS:
        return None
    following, *_ = *seen.match.rest[seen.callout.taken :], EDGE
    is_the_only_number = len(seen.callout.tail.steps) == 1 and seen.has(Cue.WIRE_INSERT)
    if is_the_only_number or (following.is_glued and following.text in ("D", "d")):
        return seen.doubt(Kind.DIAMETERS, plain(step.value), cues=[Cue.WIRE_INSERT])
    return None


@doubt(METRIC, example="bolt M10x2.2")
def odd_pitch(seen: Seen) -> Case | None:
    """Special pitches are round, and not much coarser than the standard ones."""
    listed = standard_pitches(seen.d)
    if not (step := _unlabelled_pitch(seen)) or step.value in listed:
        return None
    is_round = step.value < 1 or step.value * 4 % 1 == 0
    is_fine_enough = step.value < _COARSER * max(listed, default=_COARSEST_USUAL_PITCH)
    if is_round and is_fine_enough and step.sign == "x":
        return None
    return seen.doubt(Kind.ODD_PITCH, plain(step.value), f"M{plain(seen.d)}")


def _unlabelled_pitch(seen: Seen) -> Step | None:
    """The number that was read as the pitch, unless it is coarse or a word vouches for it."""
    if not seen.callout.taken:
        return None
    step = seen.callout.tail.steps[0]
    return None if step.value == coarse_pitch(seen.d) or step.label == "pitch" else step


# Metric: the number after a size without a pitch may be more of the size, or its pitch


@doubt(METRIC, example="screw M2_5")
def lost_decimal_point(seen: Seen) -> Case | None:
    """A file name writes M2.5 as M2_5, and an export as M2 5x10."""
    steps = _after_a_bare_size(seen)
    if not steps or len(steps[0].number.text) != 1:
        return None
    step, whole = steps[0], f"{plain(seen.d)}.{steps[0].number.text}"
    if step.sign == "_" and coarse_pitch(_with_decimals(seen.d, step)):
        return seen.doubt(Kind.UNDERSCORE_IN_SIZE, f"M{whole}")
    has_a_length = len(steps) > 1 and steps[1].sign == "x" and not steps[1].unit
    if not step.sign and has_a_length and step.value not in standard_pitches(seen.d):
        return seen.doubt(Kind.LOST_POINT, whole)
    return None


@doubt(METRIC, example="bolt M5/16")
def inch_fraction(seen: Seen) -> Case | None:
    """Some put an M before any size."""
    for step in _after_a_bare_size(seen)[:1]:
        is_a_fraction = step.value in _INCH_PARTS and seen.d % 2 == 1 and seen.d < step.value
        if step.sign == "/" and is_a_fraction:
            return seen.doubt(Kind.INCH_FRACTION, f"{plain(seen.d)}/{step.number.text}")
    return None


@doubt(METRIC, example="nuts M4/5/6")
def several_sizes(seen: Seen) -> Case | None:
    """A list of sizes, or a set of taps such as M3-12."""
    for step in _after_a_bare_size(seen)[:1]:
        is_near = step.value <= max(seen.d * _NEXT_SIZE, seen.d + 1)
        is_listed = step.sign in ("/", ",", "and") and is_near
        is_a_range = step.sign == "-" and seen.has(Cue.TAP)
        is_a_larger_size = not step.unit and coarse_pitch(step.value) and seen.d < step.value
        if (is_listed or is_a_range) and is_a_larger_size:
            return seen.doubt(Kind.SEVERAL_SIZES, f"M{plain(seen.d)}", f"M{step.number.text}")
    return None


@doubt(METRIC, example="bolt M10-125x30")
def pitch_in_hundredths(seen: Seen) -> Case | None:
    """M10-125x30 has lost a decimal point, but M10x100x26 has not."""
    steps = _after_a_bare_size(seen)
    if len(steps) < 2 or steps[1].sign != "x":
        return None
    pitch = steps[0].value / 100
    if pitch in _fine_pitches(seen.d) and (steps[0].sign == "-" or pitch % 1):
        return seen.doubt(Kind.PITCH_IN_HUNDREDTHS, steps[0].number.text, plain(pitch))
    return None


@doubt(METRIC, example="bolt M12x1.5 A")
def pitch_with_a_unit(seen: Seen) -> Case | None:
    """What follows it made it a measure, as the A here, or the 64 of M22x1.5/64."""
    for step in _after_a_bare_size(seen)[:1]:
        number = step.number.text.partition("/")[0]
        is_a_whole_length = step.unit != "other" and "." not in number
        is_a_length = step.unit and (seen.has(Cue.ROD) or is_a_whole_length)
        is_fine = float(number) in _fine_pitches(seen.d)
        if step.sign in DIMENSION_SIGNS and is_fine and not is_a_length:
            return seen.doubt(Kind.MAY_BE_A_PITCH, number)
    return None


@doubt(METRIC, example="bolt M12x40 1.5")
def pitch_out_of_place(seen: Seen) -> Case | None:
    """One of the next two numbers is a fine pitch, and nothing else explains it."""
    for step in _after_a_bare_size(seen)[:2]:
        is_a_count = step.sign == "(" and step.number.kind == "whole"
        is_explained = seen.clues.only_a_washer or is_a_count or step.unit not in ("", "mm")
        if not is_explained and step.value in _fine_pitches(seen.d):
            return seen.doubt(Kind.MAY_BE_A_PITCH, step.number.text)
    return None


def _after_a_bare_size(seen: Seen) -> list[Step]:
    return [] if seen.callout.has_pitch or seen.callout.taken else seen.callout.tail.steps


@lru_cache(maxsize=1 << 10)
def _fine_pitches(d: float) -> frozenset[float]:
    return frozenset(pitch for pitch in standard_pitches(d) if pitch != coarse_pitch(d))


def _with_decimals(whole: float, step: Step) -> float:
    return float(f"{whole:.0f}.{step.number.text}") if step.number.kind == "whole" else 0


# Lead screws


@doubt(Written.TRAPEZOIDAL, example="Tr20 lead screw, pitch 4, lead 8, 4 starts")
def other_starts(seen: Seen) -> Case | None:
    """The words state a number of starts that the lead and the pitch do not give."""
    starts = stated_starts(seen.clues)
    if starts and starts != seen.thread.starts and not seen.callout.has_pitch:
        return Case.of(Kind.OTHER_STARTS, seen.thread, f"{starts:g}")
    return None


@doubt(Written.ACME, example="1/2-10 Acme, multi start")
def several_starts(seen: Seen) -> Case | None:
    """A lead or several starts are mentioned, but not how many."""
    lacks_the_number = seen.has(Cue.SEVERAL_STARTS) and max(seen.clues.starts, default=1) == 1
    if seen.clues.leads or lacks_the_number:
        cues = seen.clues.among(Cue.SEVERAL_STARTS, Cue.LEAD)
        return Case(Kind.SEVERAL_STARTS, (str(seen.thread),), cues=cues)
    return None


def gives_way(seen: Seen) -> bool:
    """Whether a callout in doubt is a mere hint: T8 is also a Torx size, and TR8x2000 a rod."""
    if seen.callout.written is not Written.TRAPEZOIDAL or seen.has(Cue.LEAD_SCREW):
        return False
    return len(seen.match.first.text) == 1 or seen.has(Cue.SCREW)


# In every family


@doubt(*Written, example="nut M22x1,5/64")
def decimal_comma(seen: Seen) -> Case | None:
    """A comma follows a whole pitch, and then what may be its decimals."""
    callout = seen.callout
    has_a_whole_pitch = (
        callout.thread and callout.thread.pitch % 1 == 0 and not callout.implies_pitch
    )
    if has_a_whole_pitch and may_be_decimals(seen.match.rest[callout.taken :]):
        return Case(Kind.DECIMAL_COMMA)
    return None


# Metric: the words speak against the coarse thread


@doubt(METRIC, example="bolt M12 fine")
def fine_without_its_pitch(seen: Seen) -> Case | None:
    """Most sizes have several fine pitches."""
    if seen.callout.implies_pitch and seen.has(Cue.FINE_THREAD):
        return seen.doubt(Kind.FINE_WITHOUT_PITCH, cues=[Cue.FINE_THREAD])
    return None


@doubt(METRIC, example="tapping screw M4x20")
def cuts_its_own_thread(seen: Seen) -> Case | None:
    """People put an M before the diameter of any screw."""
    if seen.callout.implies_pitch:
        return seen.case(Kind.CUTS_ITS_OWN, Cue.SELF_CUTTING, Cue.TAPPING)
    return None


@doubt(METRIC, example="DIN 906 M10x1")
def metric_taper(seen: Seen) -> Case | None:
    """It is written as the parallel thread is."""
    return seen.case(Kind.METRIC_TAPER, Cue.METRIC_TAPER)


@doubt(METRIC, example="M12 sensor")
def often_fine(seen: Seen) -> Case | None:
    """Small screws, and those sold by length, hold a sensor or a fitting on. They are not it."""
    if not (seen.has(Cue.FINE_PART) and _assumes_coarse(seen)):
        return None
    is_sized_as_a_screw = seen.callout.has_dimensions or seen.d <= _LARGEST_SCREW_ON_A_PART
    is_a_screw = seen.has(Cue.SCREW) and is_sized_as_a_screw
    is_a_fixing = seen.d <= _LARGEST_NUT_ON_A_PART and seen.has(Cue.NUT, Cue.WASHER, Cue.HOLDER)
    return None if is_a_screw or is_a_fixing else seen.doubt(Kind.OFTEN_FINE, cues=[Cue.FINE_PART])


@doubt(METRIC, example="bolt 1.5 for rim M14")
def loose_pitch(seen: Seen) -> Case | None:
    """A decimal elsewhere in the text is one of the size's fine pitches."""
    decimals = seen.clues.decimals
    if decimals and _assumes_coarse(seen) and not _fine_pitches(seen.d).isdisjoint(decimals):
        return seen.doubt(Kind.LOOSE_PITCH)
    return None


@doubt(METRIC, example="screw M12x1,")
def cut_short(seen: Seen) -> Case | None:
    """Some systems keep only the first characters, so that M12x1,5 becomes M12x1, or M12x."""
    rest = [token for token in seen.match.rest if token is not EDGE]
    kinds = [token.kind for token in rest]
    if kinds == ["x"] or (kinds == ["x", "whole", ","] and rest[1].value in (1, 2)):
        return seen.doubt(Kind.CUT_SHORT)
    return None


@doubt(METRIC, example="spacer M3 06005")
def part_of_a_code(seen: Seen) -> Case | None:
    """A long number follows, and no screw or nut is named."""
    is_numbered = seen.match.after().kind == "serial" and _assumes_coarse(seen)
    if is_numbered and not seen.has(Cue.SCREW, Cue.NUT, Cue.THREADED, Cue.TAP):
        return seen.doubt(Kind.PART_OF_A_CODE)
    return None


@doubt(METRIC, example="tab M2.79x0.51")
def unusual_size(seen: Seen) -> Case | None:
    """Special threads are fine ones on a round diameter, as M40x0.75 is."""
    thread = seen.thread
    if thread.standard or thread.pitch == old_pitch(thread.d) or seen.has(Cue.THREADED):
        return None
    is_coarser = thread.pitch > (coarse_pitch(thread.d) or thread.pitch)
    return seen.doubt(Kind.UNUSUAL_SIZE) if is_coarser or thread.d % 0.5 > 0 else None


@doubt(METRIC, example="dowel pin M6x20")
def plain_diameter(seen: Seen) -> Case | None:
    """People put an M before the diameter of a pin, or of an anchor's sleeve."""
    is_plain = seen.has(Cue.PLAIN) and not seen.clues.names_a_fastener
    if (is_plain or seen.has(Cue.SLEEVED)) and _assumes_coarse(seen):
        return seen.doubt(Kind.PLAIN_DIAMETER, cues=[Cue.SLEEVED, Cue.PLAIN])
    return None


def _assumes_coarse(seen: Seen) -> bool:
    """Neither a written pitch nor the word coarse says which pitch it has."""
    return seen.callout.implies_pitch and not seen.has(Cue.COARSE_THREAD)


@doubt(Written.NO_LETTER, example="screw 5x20")
def no_letter(seen: Seen) -> Case | None:
    """It may as well be a wood screw, or a pin."""
    if seen.callout.thread:
        return None
    return Case.of(Kind.NO_LETTER, plain(seen.d), seen.callout.size)


# Pipe threads


@doubt(PIPE, example='clamp type G 3"')
def type_letter(seen: Seen) -> Case | None:
    """A lone letter before whole inches may be a type, and an R a radius, as in display R3"."""
    if "/" in seen.callout.size or seen.match.is_all_there_is:
        return None
    has_a_thread = seen.is_named or seen.has(Cue.PIPE, Cue.REDUCER, Cue.FINE_PART)
    may_be_a_radius = seen.match.first.text == "R" and not has_a_thread
    return seen.doubt(Kind.TYPE_LETTER) if seen.has_a_lone_letter or may_be_a_radius else None


@doubt(PIPE, example='globe valve RP 1/2"')
def reduced_port(seen: Seen) -> Case | None:
    """The valve trade's RP."""
    if seen.match.first.text == "RP" and seen.is_spaced and seen.has(Cue.VALVE):
        return seen.doubt(Kind.REDUCED_PORT, cues=[Cue.VALVE])
    return None


@doubt(PIPE, example="hose R1 1/4")
def type_of_a_hose(seen: Seen) -> Case | None:
    """SAE 100 R1 and R2 are kinds of hose."""
    if seen.has(Cue.HOSE) and seen.match.first.text == "R" and seen.match.second.kind == "whole":
        return seen.doubt(Kind.HOSE_TYPE, cues=[Cue.HOSE])
    return None


@doubt(Written.PIPE_AFTER_A_NUMBER, Written.WHOLE_NUMBER, example="nipple 1 x 2-1/2 NPT")
def length_of_a_nipple(seen: Seen) -> Case | None:
    """A nipple is sold by size and length, so 2 inches or more after an x may be the length."""
    thread, match = seen.callout.thread, seen.match
    follows_a_size = match.before().kind == "x" and match.before(2).kind == "whole"
    if follows_a_size and seen.has(Cue.FITTING) and isinstance(thread, Pipe):
        return Case(Kind.LENGTH_OR_DIAMETER) if thread.d > 2 * numbers.INCH else None
    return None


@doubt(Written.DASHED_FRACTION, example="elbow 3-8 NPT")
def dashed_fraction(seen: Seen) -> Case | None:
    """A file name writes 3/8 so, and size 3 has 8 threads per inch."""
    return Case.of(Kind.DASHED_FRACTION, seen.callout.text)


# Inch bolts


@doubt(PAIR, INCH, example="3/8-16 lead screw")
def may_be_acme(seen: Seen) -> Case | None:
    """Acme sizes are written alike."""
    return seen.doubt(Kind.MAY_BE_ACME, cues=[Cue.LEAD_SCREW]) if seen.has(Cue.LEAD_SCREW) else None


@doubt(INCH, example="1/4-80 adjuster")
def no_standard_inch_size(seen: Seen) -> Case | None:
    """A size outside the standard needs a word for a thread. Hoses have a family of their own."""
    is_a_special_thread = seen.has(Cue.THREADED) and not seen.has(Cue.HOSE)
    return None if seen.thread.standard or is_a_special_thread else seen.doubt(Kind.NOT_STANDARD)


@doubt(INCH, example='hose 1" -16')
def rare_pair(seen: Seen) -> Case | None:
    """The constant-pitch series fit many pairs, as a hose's size and its spaced dash number."""
    is_expected = seen.is_named or seen.is_alone or seen.has(Cue.FITTING, Cue.FINE_PART)
    if seen.thread.series == "UN" and not is_expected and not seen.match.token("sign").is_glued:
        return seen.doubt(Kind.NO_REASON)
    return None


@doubt(Written.SLASH, example="10/32 screw")
def slash(seen: Seen) -> Case | None:
    """It may also be a fraction."""
    written = f"{seen.match.token('number').text}/{seen.match.token('tpi').text}"
    return Case.of(Kind.SLASH, written, seen.thread)


@doubt(Written.SERIES, example="bolt 1/2 UNC 3/4")
def series_between_sizes(seen: Seen) -> Case | None:
    """It may belong to either."""
    if has_a_second_size(seen.match):
        return seen.doubt(Kind.BETWEEN_SIZES, seen.match.token("series").text.upper())
    return None


@doubt(Written.SERIES, Written.WHITWORTH_NAME, example='bolt UNC 2" x 1/2"')
def length_before_the_diameter(seen: Seen) -> Case | None:
    """Without threads per inch, a second size that is smaller than the first may be the thread."""
    length = seen.callout.length
    if length and length < seen.thread.d and not seen.match.has("tpi"):
        return Case(Kind.LENGTH_OR_DIAMETER)
    return None


@doubt(Written.LOOSE_WHOLE_NUMBER, example="nuts 2 1/4-20")
def count_or_inches(seen: Seen) -> Case | None:
    """Only a space joins the whole number to the fraction."""
    return Case.of(Kind.MAY_BE_A_COUNT, seen.match.first.text, seen.callout.rival, seen.thread)


@doubt(Written.TWO_PITCHES, example="stud 3/8-16&24")
def two_inch_pitches(seen: Seen) -> Case | None:
    """A stud may have one at each end."""
    return Case(Kind.SEVERAL_THREADS, candidates=(str(seen.thread), str(seen.callout.rival)))


@doubt(Written.WHITWORTH_PITCH, Written.WHITWORTH_NAME, example="bolt 3/8-25 BSW")
def no_standard_whitworth_size(seen: Seen) -> Case | None:
    """The second number may be a length."""
    return None if seen.thread.standard else seen.doubt(Kind.NOT_STANDARD)


@doubt(Written.WHITWORTH_NAME, example="pipe elbow 1/2 Whitworth")
def whitworth_pipe(seen: Seen) -> Case | None:
    """G and R have the Whitworth form, and go by that name in some countries."""
    if is_on_a_pipe(seen.match, seen.clues):
        return Case(Kind.WHITWORTH_PIPE, (str(seen.thread),), cues=(Cue.PIPE,))
    return None


@doubt(Written.LACKING, example="bolt MJ8x1")
def lacking_family(seen: Seen) -> Case | None:
    """It must not be read as its neighbour, M8x1."""
    return Case.of(Kind.LACKING_FAMILY, seen.callout.text)
