"""What is a size, but needs a person to say which thread. The first rule that applies counts."""

from functools import lru_cache

from ...core import numbers
from ...core.families import Pipe
from ...core.families.metric import coarse_pitch, old_pitch, standard_pitches
from ...core.numbers import plain
from ..cases import Case, CaseType
from ..cues import Cue
from ..forms.metric import DIMENSION_SIGNS
from ..forms.result import CalloutStyle
from ..forms.tail import Step, may_be_decimals
from ..forms.trapezoidal import stated_starts
from ..forms.unified import has_a_second_size
from ..forms.whitworth import is_on_a_pipe
from ..tokens import EDGE
from .context import Context, Rules

DOUBTS: Rules[Case | None] = Rules()
doubt = DOUBTS.rule

METRIC, PIPE, PAIR, INCH = (
    CalloutStyle.METRIC,
    CalloutStyle.PIPE_LETTER,
    CalloutStyle.PAIR,
    CalloutStyle.INCH,
)
_INCH_PARTS = (2, 4, 8, 16, 32)
_LENGTHS_OF_INSERTS = (1, 1.5, 2, 2.5, 3)  # in diameters
_NEXT_SIZE = 1.5  # times the diameter at most, in a list of sizes such as M3/4/5
_COARSER = 1.3  # times the coarsest standard pitch: above it, a number is hardly a pitch
_COARSEST_USUAL_PITCH = 4  # mm, for a diameter that has no standard ones
_LARGEST_SCREW_ON_A_PART = 6  # mm: a screw this small holds a sensor, and is not its barrel
_LARGEST_NUT_ON_A_PART = 5  # mm: likewise a nut or a bracket


# Metric: the number that was read as the pitch may be none


@doubt(METRIC, example="screw MB 12")
def fine_letters(context: Context) -> Case | None:
    """MB and MF name the fine series, which may have several pitches."""
    letters = context.match.token("letter").text
    if letters in ("MB", "MF") and not context.callout.has_pitch:
        return context.doubt(CaseType.FINE_LETTERS, letters)
    return None


@doubt(METRIC, example="bolt M12x1_5")
def underscore_in_the_pitch(context: Context) -> Case | None:
    """A file name writes 1.5 as 1_5."""
    steps = context.callout.tail.steps
    if not (context.callout.extra_tokens and len(steps) > 1 and steps[1].sign == "_"):
        return None
    is_a_pitch = _with_decimals(steps[0].value, steps[1]) in standard_pitches(context.d)
    return context.doubt(CaseType.UNDERSCORE_IN_PITCH) if is_a_pitch else None


@doubt(METRIC, example="bolt M12x1.5, pitch 1.25")
def two_pitches(context: Context) -> Case | None:
    """One stands in the callout, and another in words."""
    if context.callout.extra_tokens:
        others = set(context.clues.pitches) - {context.callout.tail.steps[0].value}
        if not others.isdisjoint(standard_pitches(context.d)):
            return context.doubt(CaseType.TWO_PITCHES)
    return None


@doubt(METRIC, example="washer M12x1.5")
def thickness_of_a_washer(context: Context) -> Case | None:
    """A washer has no pitch of its own."""
    if (step := _unlabelled_pitch(context)) and context.clues.only_a_washer:
        return context.doubt(CaseType.THICKNESS, plain(step.value), cues=[Cue.WASHER])
    return None


@doubt(METRIC, example="nut M8 x1")
def count_or_metres(context: Context) -> Case | None:
    """A last whole number may count the parts, or the metres of a rod."""
    step = _unlabelled_pitch(context)
    if not step or step.number.type != "whole" or step.unit or len(context.callout.tail.steps) > 1:
        return None
    if step.is_spaced_off:
        return context.doubt(CaseType.QUANTITY, plain(step.value))
    return (
        context.doubt(CaseType.METRES, plain(step.value), cues=[Cue.ROD])
        if context.has(Cue.ROD)
        else None
    )


@doubt(METRIC, example="Helicoil M12x1.5D")
def length_in_diameters(context: Context) -> Case | None:
    """A wire insert is sold as 1 to 3 diameters long, with or without the D."""
    step = _unlabelled_pitch(context)
    if not step or step.value not in _LENGTHS_OF_INSERTS:
        return None
    following, *_ = *context.match.rest[context.callout.extra_tokens :], EDGE
    is_the_only_number = len(context.callout.tail.steps) == 1 and context.has(Cue.WIRE_INSERT)
    if is_the_only_number or (following.is_attached and following.text in ("D", "d")):
        return context.doubt(CaseType.DIAMETERS, plain(step.value), cues=[Cue.WIRE_INSERT])
    return None


@doubt(METRIC, example="bolt M10x2.2")
def odd_pitch(context: Context) -> Case | None:
    """Special pitches are round, and not much coarser than the standard ones."""
    listed = standard_pitches(context.d)
    if not (step := _unlabelled_pitch(context)) or step.value in listed:
        return None
    is_round = step.value < 1 or step.value * 4 % 1 == 0
    is_fine_enough = step.value < _COARSER * max(listed, default=_COARSEST_USUAL_PITCH)
    if is_round and is_fine_enough and step.sign == "x":
        return None
    return context.doubt(CaseType.ODD_PITCH, plain(step.value), f"M{plain(context.d)}")


def _unlabelled_pitch(context: Context) -> Step | None:
    """The number that was read as the pitch, unless it is coarse or a word vouches for it."""
    if not context.callout.extra_tokens:
        return None
    step = context.callout.tail.steps[0]
    return None if step.value == coarse_pitch(context.d) or step.label == "pitch" else step


# Metric: the number after a size without a pitch may be more of the size, or its pitch


@doubt(METRIC, example="screw M2_5")
def lost_decimal_point(context: Context) -> Case | None:
    """A file name writes M2.5 as M2_5, and an export as M2 5x10."""
    steps = _after_a_bare_size(context)
    if not steps or len(steps[0].number.text) != 1:
        return None
    step, whole = steps[0], f"{plain(context.d)}.{steps[0].number.text}"
    if step.sign == "_" and coarse_pitch(_with_decimals(context.d, step)):
        return context.doubt(CaseType.UNDERSCORE_IN_SIZE, f"M{whole}")
    has_a_length = len(steps) > 1 and steps[1].sign == "x" and not steps[1].unit
    if not step.sign and has_a_length and step.value not in standard_pitches(context.d):
        return context.doubt(CaseType.LOST_POINT, whole)
    return None


@doubt(METRIC, example="bolt M5/16")
def inch_fraction(context: Context) -> Case | None:
    """Some put an M before any size."""
    for step in _after_a_bare_size(context)[:1]:
        is_a_fraction = step.value in _INCH_PARTS and context.d % 2 == 1 and context.d < step.value
        if step.sign == "/" and is_a_fraction:
            return context.doubt(CaseType.INCH_FRACTION, f"{plain(context.d)}/{step.number.text}")
    return None


@doubt(METRIC, example="nuts M4/5/6")
def several_sizes(context: Context) -> Case | None:
    """A list of sizes, or a set of taps such as M3-12."""
    for step in _after_a_bare_size(context)[:1]:
        is_near = step.value <= max(context.d * _NEXT_SIZE, context.d + 1)
        is_listed = step.sign in ("/", ",", "and") and is_near
        is_a_range = step.sign == "-" and context.has(Cue.TAP)
        is_a_larger_size = not step.unit and coarse_pitch(step.value) and context.d < step.value
        if (is_listed or is_a_range) and is_a_larger_size:
            return context.doubt(
                CaseType.SEVERAL_SIZES, f"M{plain(context.d)}", f"M{step.number.text}"
            )
    return None


@doubt(METRIC, example="bolt M10-125x30")
def pitch_in_hundredths(context: Context) -> Case | None:
    """M10-125x30 has lost a decimal point, but M10x100x26 has not."""
    steps = _after_a_bare_size(context)
    if len(steps) < 2 or steps[1].sign != "x":
        return None
    pitch = steps[0].value / 100
    if pitch in _fine_pitches(context.d) and (steps[0].sign == "-" or pitch % 1):
        return context.doubt(CaseType.PITCH_IN_HUNDREDTHS, steps[0].number.text, plain(pitch))
    return None


@doubt(METRIC, example="bolt M12x1.5 A")
def pitch_with_a_unit(context: Context) -> Case | None:
    """What follows it made it a measure, as the A here, or the 64 of M22x1.5/64."""
    for step in _after_a_bare_size(context)[:1]:
        number = step.number.text.partition("/")[0]
        is_a_whole_length = step.unit != "other" and "." not in number
        is_a_length = step.unit and (context.has(Cue.ROD) or is_a_whole_length)
        is_fine = float(number) in _fine_pitches(context.d)
        if step.sign in DIMENSION_SIGNS and is_fine and not is_a_length:
            return context.doubt(CaseType.MAY_BE_A_PITCH, number)
    return None


@doubt(METRIC, example="bolt M12x40 1.5")
def pitch_out_of_place(context: Context) -> Case | None:
    """One of the next two numbers is a fine pitch, and nothing else explains it."""
    for step in _after_a_bare_size(context)[:2]:
        is_a_count = step.sign == "(" and step.number.type == "whole"
        is_explained = context.clues.only_a_washer or is_a_count or step.unit not in ("", "mm")
        if not is_explained and step.value in _fine_pitches(context.d):
            return context.doubt(CaseType.MAY_BE_A_PITCH, step.number.text)
    return None


def _after_a_bare_size(context: Context) -> list[Step]:
    return (
        []
        if context.callout.has_pitch or context.callout.extra_tokens
        else context.callout.tail.steps
    )


@lru_cache(maxsize=1 << 10)
def _fine_pitches(d: float) -> frozenset[float]:
    return frozenset(pitch for pitch in standard_pitches(d) if pitch != coarse_pitch(d))


def _with_decimals(whole: float, step: Step) -> float:
    return float(f"{whole:.0f}.{step.number.text}") if step.number.type == "whole" else 0


# Lead screws


@doubt(CalloutStyle.TRAPEZOIDAL, example="Tr20 lead screw, pitch 4, lead 8, 4 starts")
def other_starts(context: Context) -> Case | None:
    """The words state a number of starts that the lead and the pitch do not give."""
    starts = stated_starts(context.clues)
    if starts and starts != context.thread.starts and not context.callout.has_pitch:
        return Case.of(CaseType.OTHER_STARTS, context.thread, f"{starts:g}")
    return None


@doubt(CalloutStyle.ACME, example="1/2-10 Acme, multi start")
def several_starts(context: Context) -> Case | None:
    """A lead or several starts are mentioned, but not how many."""
    lacks_the_number = context.has(Cue.SEVERAL_STARTS) and max(context.clues.starts, default=1) == 1
    if context.clues.leads or lacks_the_number:
        cues = context.clues.among(Cue.SEVERAL_STARTS, Cue.LEAD)
        return Case(CaseType.SEVERAL_STARTS, (str(context.thread),), cues=cues)
    return None


def gives_way(context: Context) -> bool:
    """Whether a callout in doubt is a mere hint: T8 is also a Torx size, and TR8x2000 a rod."""
    if context.callout.style is not CalloutStyle.TRAPEZOIDAL or context.has(Cue.LEAD_SCREW):
        return False
    return len(context.match.first.text) == 1 or context.has(Cue.SCREW)


# In every family


@doubt(*CalloutStyle, example="nut M22x1,5/64")
def decimal_comma(context: Context) -> Case | None:
    """A comma follows a whole pitch, and then what may be its decimals."""
    callout = context.callout
    has_a_whole_pitch = (
        callout.thread and callout.thread.pitch % 1 == 0 and not callout.implies_pitch
    )
    if has_a_whole_pitch and may_be_decimals(context.match.rest[callout.extra_tokens :]):
        return Case(CaseType.DECIMAL_COMMA)
    return None


# Metric: the words speak against the coarse thread


@doubt(METRIC, example="bolt M12 fine")
def fine_without_its_pitch(context: Context) -> Case | None:
    """Most sizes have several fine pitches."""
    if context.callout.implies_pitch and context.has(Cue.FINE_THREAD):
        return context.doubt(CaseType.FINE_WITHOUT_PITCH, cues=[Cue.FINE_THREAD])
    return None


@doubt(METRIC, example="tapping screw M4x20")
def cuts_its_own_thread(context: Context) -> Case | None:
    """People put an M before the diameter of any screw."""
    if context.callout.implies_pitch:
        return context.case(CaseType.CUTS_ITS_OWN, Cue.SELF_CUTTING, Cue.TAPPING)
    return None


@doubt(METRIC, example="DIN 906 M10x1")
def metric_taper(context: Context) -> Case | None:
    """It is written as the parallel thread is."""
    return context.case(CaseType.METRIC_TAPER, Cue.METRIC_TAPER)


@doubt(METRIC, example="M12 sensor")
def often_fine(context: Context) -> Case | None:
    """Small screws, and those sold by length, hold a sensor or a fitting on. They are not it."""
    if not (context.has(Cue.FINE_PART) and _assumes_coarse(context)):
        return None
    is_sized_as_a_screw = context.callout.has_dimensions or context.d <= _LARGEST_SCREW_ON_A_PART
    is_a_screw = context.has(Cue.SCREW) and is_sized_as_a_screw
    is_a_fixing = context.d <= _LARGEST_NUT_ON_A_PART and context.has(
        Cue.NUT, Cue.WASHER, Cue.HOLDER
    )
    return (
        None
        if is_a_screw or is_a_fixing
        else context.doubt(CaseType.OFTEN_FINE, cues=[Cue.FINE_PART])
    )


@doubt(METRIC, example="bolt 1.5 for rim M14")
def loose_pitch(context: Context) -> Case | None:
    """A decimal elsewhere in the text is one of the size's fine pitches."""
    decimals = context.clues.decimals
    if decimals and _assumes_coarse(context) and not _fine_pitches(context.d).isdisjoint(decimals):
        return context.doubt(CaseType.LOOSE_PITCH)
    return None


@doubt(METRIC, example="screw M12x1,")
def cut_short(context: Context) -> Case | None:
    """Some systems keep only the first characters, so that M12x1,5 becomes M12x1, or M12x."""
    rest = [token for token in context.match.rest if token is not EDGE]
    kinds = [token.type for token in rest]
    if kinds == ["x"] or (kinds == ["x", "whole", ","] and rest[1].value in (1, 2)):
        return context.doubt(CaseType.CUT_SHORT)
    return None


@doubt(METRIC, example="spacer M3 06005")
def part_of_a_code(context: Context) -> Case | None:
    """A long number follows, and no screw or nut is named."""
    is_numbered = context.match.after().type == "serial" and _assumes_coarse(context)
    if is_numbered and not context.has(Cue.SCREW, Cue.NUT, Cue.THREADED, Cue.TAP):
        return context.doubt(CaseType.PART_OF_A_CODE)
    return None


@doubt(METRIC, example="tab M2.79x0.51")
def unusual_size(context: Context) -> Case | None:
    """Special threads are fine ones on a round diameter, as M40x0.75 is."""
    thread = context.thread
    if thread.standard or thread.pitch == old_pitch(thread.d) or context.has(Cue.THREADED):
        return None
    is_coarser = thread.pitch > (coarse_pitch(thread.d) or thread.pitch)
    return context.doubt(CaseType.UNUSUAL_SIZE) if is_coarser or thread.d % 0.5 > 0 else None


@doubt(METRIC, example="dowel pin M6x20")
def plain_diameter(context: Context) -> Case | None:
    """People put an M before the diameter of a pin, or of an anchor's sleeve."""
    is_plain = context.has(Cue.PLAIN) and not context.clues.names_a_fastener
    if (is_plain or context.has(Cue.SLEEVED)) and _assumes_coarse(context):
        return context.doubt(CaseType.PLAIN_DIAMETER, cues=[Cue.SLEEVED, Cue.PLAIN])
    return None


def _assumes_coarse(context: Context) -> bool:
    """Neither a written pitch nor the word coarse says which pitch it has."""
    return context.callout.implies_pitch and not context.has(Cue.COARSE_THREAD)


@doubt(CalloutStyle.NO_LETTER, example="screw 5x20")
def no_letter(context: Context) -> Case | None:
    """It may as well be a wood screw, or a pin."""
    if context.callout.thread:
        return None
    return Case.of(CaseType.NO_LETTER, plain(context.d), context.callout.size)


# Pipe threads


@doubt(PIPE, example='clamp type G 3"')
def type_letter(context: Context) -> Case | None:
    """A lone letter before whole inches may be a type, and an R a radius, as in display R3"."""
    if "/" in context.callout.size or context.match.is_all_there_is:
        return None
    has_a_thread = context.names_a_fastener or context.has(Cue.PIPE, Cue.REDUCER, Cue.FINE_PART)
    may_be_a_radius = context.match.first.text == "R" and not has_a_thread
    return (
        context.doubt(CaseType.TYPE_LETTER)
        if context.has_a_lone_letter or may_be_a_radius
        else None
    )


@doubt(PIPE, example='globe valve RP 1/2"')
def reduced_port(context: Context) -> Case | None:
    """The valve trade's RP."""
    if context.match.first.text == "RP" and context.is_spaced and context.has(Cue.VALVE):
        return context.doubt(CaseType.REDUCED_PORT, cues=[Cue.VALVE])
    return None


@doubt(PIPE, example="hose R1 1/4")
def type_of_a_hose(context: Context) -> Case | None:
    """SAE 100 R1 and R2 are kinds of hose."""
    if (
        context.has(Cue.HOSE)
        and context.match.first.text == "R"
        and context.match.second.type == "whole"
    ):
        return context.doubt(CaseType.HOSE_TYPE, cues=[Cue.HOSE])
    return None


@doubt(CalloutStyle.PIPE_AFTER_A_NUMBER, CalloutStyle.WHOLE_NUMBER, example="nipple 1 x 2-1/2 NPT")
def length_of_a_nipple(context: Context) -> Case | None:
    """A nipple is sold by size and length, so 2 inches or more after an x may be the length."""
    thread, match = context.callout.thread, context.match
    follows_a_size = match.before().type == "x" and match.before(2).type == "whole"
    if follows_a_size and context.has(Cue.FITTING) and isinstance(thread, Pipe):
        return Case(CaseType.LENGTH_OR_DIAMETER) if thread.d > 2 * numbers.INCH else None
    return None


@doubt(CalloutStyle.DASHED_FRACTION, example="elbow 3-8 NPT")
def dashed_fraction(context: Context) -> Case | None:
    """A file name writes 3/8 so, and size 3 has 8 threads per inch."""
    return Case.of(CaseType.DASHED_FRACTION, context.callout.text)


# Inch bolts


@doubt(PAIR, INCH, example="3/8-16 lead screw")
def may_be_acme(context: Context) -> Case | None:
    """Acme sizes are written alike."""
    return (
        context.doubt(CaseType.MAY_BE_ACME, cues=[Cue.LEAD_SCREW])
        if context.has(Cue.LEAD_SCREW)
        else None
    )


@doubt(INCH, example="1/4-80 adjuster")
def no_standard_inch_size(context: Context) -> Case | None:
    """A size outside the standard needs a word for a thread. Hoses have a family of their own."""
    is_a_special_thread = context.has(Cue.THREADED) and not context.has(Cue.HOSE)
    return (
        None
        if context.thread.standard or is_a_special_thread
        else context.doubt(CaseType.NOT_STANDARD)
    )


@doubt(INCH, example='hose 1" -16')
def rare_pair(context: Context) -> Case | None:
    """The constant-pitch series fit many pairs, as a hose's size and its spaced dash number."""
    is_expected = (
        context.names_a_fastener or context.has_no_words or context.has(Cue.FITTING, Cue.FINE_PART)
    )
    if (
        context.thread.series == "UN"
        and not is_expected
        and not context.match.token("sign").is_attached
    ):
        return context.doubt(CaseType.NO_REASON)
    return None


@doubt(CalloutStyle.SLASH, example="10/32 screw")
def slash(context: Context) -> Case | None:
    """It may also be a fraction."""
    written = f"{context.match.token('number').text}/{context.match.token('tpi').text}"
    return Case.of(CaseType.SLASH, written, context.thread)


@doubt(CalloutStyle.SERIES, example="bolt 1/2 UNC 3/4")
def series_between_sizes(context: Context) -> Case | None:
    """It may belong to either."""
    if has_a_second_size(context.match):
        return context.doubt(CaseType.BETWEEN_SIZES, context.match.token("series").text.upper())
    return None


@doubt(CalloutStyle.SERIES, CalloutStyle.WHITWORTH_NAME, example='bolt UNC 2" x 1/2"')
def length_before_the_diameter(context: Context) -> Case | None:
    """Without threads per inch, a second size that is smaller than the first may be the thread."""
    length = context.callout.length
    if length and length < context.thread.d and not context.match.has("tpi"):
        return Case(CaseType.LENGTH_OR_DIAMETER)
    return None


@doubt(CalloutStyle.LOOSE_WHOLE_NUMBER, example="nuts 2 1/4-20")
def count_or_inches(context: Context) -> Case | None:
    """Only a space joins the whole number to the fraction."""
    return Case.of(
        CaseType.MAY_BE_A_COUNT, context.match.first.text, context.callout.rival, context.thread
    )


@doubt(CalloutStyle.TWO_PITCHES, example="stud 3/8-16&24")
def two_inch_pitches(context: Context) -> Case | None:
    """A stud may have one at each end."""
    return Case(
        CaseType.SEVERAL_THREADS, candidates=(str(context.thread), str(context.callout.rival))
    )


@doubt(CalloutStyle.WHITWORTH_PITCH, CalloutStyle.WHITWORTH_NAME, example="bolt 3/8-25 BSW")
def no_standard_whitworth_size(context: Context) -> Case | None:
    """The second number may be a length."""
    return None if context.thread.standard else context.doubt(CaseType.NOT_STANDARD)


@doubt(CalloutStyle.WHITWORTH_NAME, example="pipe elbow 1/2 Whitworth")
def whitworth_pipe(context: Context) -> Case | None:
    """G and R have the Whitworth form, and go by that name in some countries."""
    if is_on_a_pipe(context.match, context.clues):
        return Case(CaseType.WHITWORTH_PIPE, (str(context.thread),), cues=(Cue.PIPE,))
    return None


@doubt(CalloutStyle.LACKING, example="bolt MJ8x1")
def lacking_family(context: Context) -> Case | None:
    """It must not be read as its neighbour, M8x1."""
    return Case.of(CaseType.LACKING_FAMILY, context.callout.text)
