"""Rules that find a callout which is a size, but whose thread a person must decide.

Each rule returns its doubt as a `Case`, or None if it does not apply. The rules run in the order of
this file, and the first doubt counts. A rule's decorator names the callout styles that it judges,
and gives an example text. A "step" is one of the numbers that follow a size.
"""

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

METRIC = CalloutStyle.METRIC  # M8
PIPE_LETTER = CalloutStyle.PIPE_LETTER  # G1/4
PAIR = CalloutStyle.PAIR  # 10-24
INCH = CalloutStyle.INCH  # 1/4-20

_INCH_DENOMINATORS = (2, 4, 8, 16, 32)
_LENGTHS_OF_INSERTS = (1, 1.5, 2, 2.5, 3)  # in diameters
_MAX_SIZE_RATIO = 1.5  # of a size to the previous size, in a list such as M3/4/5
_MAX_PITCH_RATIO = 1.3  # to the coarsest standard pitch: a larger number is hardly a pitch
_COARSEST_USUAL_PITCH = 4  # mm, for a diameter that has no standard ones
_LARGEST_SCREW_ON_A_PART = 6  # mm: a screw this small holds a sensor, and is not its barrel
_LARGEST_NUT_ON_A_PART = 5  # mm: likewise a nut or a bracket


# Metric: the number that was parsed as the pitch may be something else


@doubt(METRIC, example="screw MB 12")
def fine_letters(context: Context) -> Case | None:
    """Return a doubt if MB or MF names the fine series without a pitch, or else None.

    A diameter may have several fine pitches.
    """
    letters = context.match.token("letter").text
    if letters in ("MB", "MF") and not context.callout.has_pitch:
        return context.doubt(CaseType.FINE_LETTERS, letters)
    return None


@doubt(METRIC, example="bolt M12x1_5")
def underscore_in_the_pitch(context: Context) -> Case | None:
    """Return a doubt if an underscore may be the decimal point of a standard pitch, or else None.

    File names write 1.5 as 1_5.
    """
    steps = context.callout.tail.steps
    has_an_underscore = len(steps) > 1 and steps[1].sign == "_"
    if not (context.callout.extra_tokens and has_an_underscore):
        return None
    is_a_pitch = _with_decimals(steps[0].value, steps[1]) in standard_pitches(context.d)
    return context.doubt(CaseType.UNDERSCORE_IN_PITCH) if is_a_pitch else None


@doubt(METRIC, example="bolt M12x1.5, pitch 1.25")
def two_pitches(context: Context) -> Case | None:
    """Return a doubt if words state a standard pitch other than the callout's, or else None."""
    if context.callout.extra_tokens:
        other_pitches = set(context.clues.pitches) - {context.callout.tail.steps[0].value}
        if not other_pitches.isdisjoint(standard_pitches(context.d)):
            return context.doubt(CaseType.TWO_PITCHES)
    return None


@doubt(METRIC, example="washer M12x1.5")
def thickness_of_a_washer(context: Context) -> Case | None:
    """Return a doubt if the apparent fine pitch of a washer may be its thickness, or else None.

    A washer has no pitch of its own.
    """
    if (step := _unlabelled_pitch(context)) and context.clues.only_a_washer:
        return context.doubt(CaseType.THICKNESS, plain(step.value), cues=[Cue.WASHER])
    return None


@doubt(METRIC, example="nut M8 x1")
def count_or_metres(context: Context) -> Case | None:
    """Return a doubt if a whole pitch may be a count or a rod's length in metres, or else None.

    The number must be the last of the callout and have no unit: "nut M8 x1", "rod M12x1".
    """
    step = _unlabelled_pitch(context)
    if not step or len(context.callout.tail.steps) > 1:
        return None
    if step.number.type != "whole" or step.unit:
        return None
    if step.is_spaced_off:
        return context.doubt(CaseType.QUANTITY, plain(step.value))
    if context.has(Cue.ROD):
        return context.doubt(CaseType.METRES, plain(step.value), cues=[Cue.ROD])
    return None


@doubt(METRIC, example="Helicoil M12x1.5D")
def length_in_diameters(context: Context) -> Case | None:
    """Return a doubt if the apparent pitch may be a length in diameters, or else None.

    Wire inserts are sold as 1 to 3 diameters long, written with or without a D after the number.
    """
    step = _unlabelled_pitch(context)
    if not step or step.value not in _LENGTHS_OF_INSERTS:
        return None
    after_the_pitch = context.match.rest[context.callout.extra_tokens :]
    following = after_the_pitch[0] if after_the_pitch else EDGE
    is_the_only_number = len(context.callout.tail.steps) == 1 and context.has(Cue.WIRE_INSERT)
    if is_the_only_number or (following.is_attached and following.text in ("D", "d")):
        return context.doubt(CaseType.DIAMETERS, plain(step.value), cues=[Cue.WIRE_INSERT])
    return None


@doubt(METRIC, example="bolt M10x2.2")
def odd_pitch(context: Context) -> Case | None:
    """Return a doubt if a non-standard pitch is implausible even for a special thread, or None.

    Special pitches follow an x, are below 1 mm or a multiple of 0.25 mm, and are not much coarser
    than the standard pitches.
    """
    standard = standard_pitches(context.d)
    if not (step := _unlabelled_pitch(context)) or step.value in standard:
        return None
    is_round = step.value < 1 or step.value * 4 % 1 == 0
    is_fine_enough = step.value < _MAX_PITCH_RATIO * max(standard, default=_COARSEST_USUAL_PITCH)
    if is_round and is_fine_enough and step.sign == "x":
        return None
    return context.doubt(CaseType.ODD_PITCH, plain(step.value), f"M{plain(context.d)}")


def _unlabelled_pitch(context: Context) -> Step | None:
    """Return the step that was parsed as a metric pitch, if it may be something else.

    Return None if the callout has no such step, if it is the coarse pitch, or if a word or a P
    marks it as the pitch.
    """
    if not context.callout.extra_tokens:
        return None
    step = context.callout.tail.steps[0]
    return None if step.value == coarse_pitch(context.d) or step.label == "pitch" else step


# Metric: the number after a size without a pitch may be more of the size, or its pitch


@doubt(METRIC, example="screw M2_5")
def lost_decimal_point(context: Context) -> Case | None:
    """Return a doubt if the digit after a size may be the decimal of its diameter, or else None.

    A file name writes M2.5 as M2_5, and an export may write M2.5x10 as M2 5x10.
    """
    steps = _steps_without_a_pitch(context)
    if not steps or len(steps[0].number.text) != 1:
        return None
    step = steps[0]
    diameter_text = f"{plain(context.d)}.{step.number.text}"
    diameter = _with_decimals(context.d, step)
    if step.sign == "_" and diameter and coarse_pitch(diameter):
        return context.doubt(CaseType.UNDERSCORE_IN_SIZE, f"M{diameter_text}")
    has_a_length = len(steps) > 1 and steps[1].sign == "x" and not steps[1].unit
    if not step.sign and has_a_length and step.value not in standard_pitches(context.d):
        return context.doubt(CaseType.LOST_POINT, diameter_text)
    return None


@doubt(METRIC, example="bolt M5/16")
def inch_fraction(context: Context) -> Case | None:
    """Return a doubt if the numbers after the M form an inch fraction, as in M5/16, or else None.

    Some people put an M before any size.
    """
    steps = _steps_without_a_pitch(context)
    if not steps or steps[0].sign != "/":
        return None
    denominator = steps[0]
    is_a_numerator = context.d % 2 == 1 and context.d < denominator.value
    if is_a_numerator and denominator.value in _INCH_DENOMINATORS:
        fraction = f"{plain(context.d)}/{denominator.number.text}"
        return context.doubt(CaseType.INCH_FRACTION, fraction)
    return None


@doubt(METRIC, example="nuts M4/5/6")
def several_sizes(context: Context) -> Case | None:
    """Return a doubt if the number after a size may be a second, larger size, or else None.

    That is so in a list of sizes such as M4/5/6, and in a set of taps such as M3-12.
    """
    steps = _steps_without_a_pitch(context)
    if not steps:
        return None
    step = steps[0]
    is_near = step.value <= max(context.d * _MAX_SIZE_RATIO, context.d + 1)
    is_listed = step.sign in ("/", ",", "and") and is_near
    is_a_range = step.sign == "-" and context.has(Cue.TAP)
    is_a_larger_size = not step.unit and coarse_pitch(step.value) and context.d < step.value
    if (is_listed or is_a_range) and is_a_larger_size:
        return context.doubt(CaseType.SEVERAL_SIZES, f"M{plain(context.d)}", f"M{step.number.text}")
    return None


@doubt(METRIC, example="bolt M10-125x30")
def pitch_in_hundredths(context: Context) -> Case | None:
    """Return a doubt if the number before the length may be a fine pitch times 100, or else None.

    M10-125x30 has lost the decimal point of 1.25. After an x, a whole hundred is taken as a
    dimension, as in M10x100x26.
    """
    steps = _steps_without_a_pitch(context)
    if len(steps) < 2 or steps[1].sign != "x":
        return None
    pitch = steps[0].value / 100
    if pitch in _fine_pitches(context.d) and (steps[0].sign == "-" or pitch % 1):
        return context.doubt(CaseType.PITCH_IN_HUNDREDTHS, steps[0].number.text, plain(pitch))
    return None


@doubt(METRIC, example="bolt M12x1.5 A")
def pitch_with_a_unit(context: Context) -> Case | None:
    """Return a doubt if a fine pitch was not parsed because of what follows it, or else None.

    The A of "M12x1.5 A" looks like a unit, and the /64 of M22x1.5/64 like a denominator.
    """
    steps = _steps_without_a_pitch(context)
    if not steps:
        return None
    step = steps[0]
    number = step.number.text.partition("/")[0]
    is_a_whole_length = step.unit != "other" and "." not in number
    is_a_length = step.unit and (context.has(Cue.ROD) or is_a_whole_length)  # rod M12x1 m
    is_fine = float(number) in _fine_pitches(context.d)
    if step.sign in DIMENSION_SIGNS and is_fine and not is_a_length:
        return context.doubt(CaseType.MAY_BE_A_PITCH, number)
    return None


@doubt(METRIC, example="bolt M12x40 1.5")
def pitch_out_of_place(context: Context) -> Case | None:
    """Return a doubt if either of the two numbers after a size may be a fine pitch, or else None.

    A count in brackets, a number with a unit other than mm, and a washer's dimension do not count.
    """
    for step in _steps_without_a_pitch(context)[:2]:
        is_a_count = step.sign == "(" and step.number.type == "whole"
        is_explained = context.clues.only_a_washer or is_a_count or step.unit not in (None, "mm")
        if not is_explained and step.value in _fine_pitches(context.d):
            return context.doubt(CaseType.MAY_BE_A_PITCH, step.number.text)
    return None


def _steps_without_a_pitch(context: Context) -> list[Step]:
    """Return the numbers after a metric size, or an empty list if the size has a pitch."""
    if context.callout.has_pitch or context.callout.extra_tokens:
        return []
    return context.callout.tail.steps


@lru_cache(maxsize=1 << 10)
def _fine_pitches(d: float) -> frozenset[float]:
    """Return the standard pitches of a metric diameter other than the coarse pitch, all in mm."""
    return frozenset(pitch for pitch in standard_pitches(d) if pitch != coarse_pitch(d))


def _with_decimals(whole: float, step: Step) -> float | None:
    """Return `whole` with the step's digits as its decimals, so that 1 and 5 give 1.5.

    Return None if the step is not a whole number.
    """
    return float(f"{whole:.0f}.{step.number.text}") if step.number.type == "whole" else None


# Lead screws


@doubt(CalloutStyle.TRAPEZOIDAL, example="Tr20 lead screw, pitch 4, lead 8, 4 starts")
def other_starts(context: Context) -> Case | None:
    """Return a doubt if the stated number of starts contradicts the lead and pitch, or else None.

    A callout that gives both figures itself, such as Tr40x14(P7), is not doubted.
    """
    starts = stated_starts(context.clues)
    if starts and starts != context.thread.starts and not context.callout.has_pitch:
        return Case.of(CaseType.OTHER_STARTS, context.thread, f"{starts:g}")
    return None


@doubt(CalloutStyle.ACME, example="1/2-10 Acme, multi start")
def several_starts(context: Context) -> Case | None:
    """Return a doubt if an Acme text states a lead, or several starts but not how many, or None."""
    lacks_the_number = context.has(Cue.SEVERAL_STARTS) and max(context.clues.starts, default=1) == 1
    if context.clues.leads or lacks_the_number:
        cues = context.clues.among(Cue.SEVERAL_STARTS, Cue.LEAD)
        return Case(CaseType.SEVERAL_STARTS, (str(context.thread),), cues=cues)
    return None


def is_only_a_hint(context: Context) -> bool:
    """Return whether a doubted trapezoidal callout is only a hint, which other callouts override.

    That is so without a word for a lead screw: T8 is also a Torx size, and TR8x2000 a threaded rod.
    """
    if context.callout.style is not CalloutStyle.TRAPEZOIDAL or context.has(Cue.LEAD_SCREW):
        return False
    return len(context.match.first.text) == 1 or context.has(Cue.SCREW)


# In every family


@doubt(*CalloutStyle, example="nut M22x1,5/64")
def decimal_comma(context: Context) -> Case | None:
    """Return a doubt if a comma and possible decimals follow a whole pitch, or else None."""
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
    """Return a doubt if a word says "fine" but no pitch is given, or else None.

    Most sizes have several fine pitches.
    """
    if context.callout.implies_pitch and context.has(Cue.FINE_THREAD):
        return context.doubt(CaseType.FINE_WITHOUT_PITCH, cues=[Cue.FINE_THREAD])
    return None


@doubt(METRIC, example="tapping screw M4x20")
def cuts_its_own_thread(context: Context) -> Case | None:
    """Return a doubt for an M size without a pitch on a tapping or wood screw, or else None.

    People put an M before the diameter of any screw.
    """
    if context.callout.implies_pitch:
        return context.case(CaseType.CUTS_ITS_OWN, Cue.SELF_CUTTING, Cue.TAPPING)
    return None


@doubt(METRIC, example="DIN 906 M10x1")
def metric_taper(context: Context) -> Case | None:
    """Return a doubt if a word or a standard points to the metric taper thread, or else None.

    The taper thread is written in the same way as the parallel thread.
    """
    return context.case(CaseType.METRIC_TAPER, Cue.METRIC_TAPER)


@doubt(METRIC, example="M12 sensor")
def often_fine(context: Context) -> Case | None:
    """Return a doubt if no pitch is given for a part that is often fine, or else None.

    Sensors and fittings are such parts. A small screw or nut, or a screw with a length, is not
    doubted: it holds the part on, and is not the part itself.
    """
    if not (context.has(Cue.FINE_PART) and _assumes_coarse(context)):
        return None
    is_sized_as_a_screw = context.callout.has_length or context.d <= _LARGEST_SCREW_ON_A_PART
    is_a_screw = context.has(Cue.SCREW) and is_sized_as_a_screw
    names_a_fixing = context.has(Cue.NUT, Cue.WASHER, Cue.HOLDER)
    is_a_small_fixing = names_a_fixing and context.d <= _LARGEST_NUT_ON_A_PART
    if is_a_screw or is_a_small_fixing:
        return None
    return context.doubt(CaseType.OFTEN_FINE, cues=[Cue.FINE_PART])


@doubt(METRIC, example="bolt 1.5 for rim M14")
def loose_pitch(context: Context) -> Case | None:
    """Return a doubt if a decimal elsewhere in the text is a fine pitch of the size, or None."""
    decimals = context.clues.decimals
    if decimals and _assumes_coarse(context) and not _fine_pitches(context.d).isdisjoint(decimals):
        return context.doubt(CaseType.LOOSE_PITCH)
    return None


@doubt(METRIC, example="screw M12x1,")
def cut_short(context: Context) -> Case | None:
    """Return a doubt if the text seems to be cut off in the middle of the pitch, or else None.

    Some systems keep only the first characters, so that "M12x1,5" becomes "M12x1," or "M12x".
    """
    rest = [token for token in context.match.rest if token is not EDGE]
    types = [token.type for token in rest]
    if types == ["x"] or (types == ["x", "whole", ","] and rest[1].value in (1, 2)):
        return context.doubt(CaseType.CUT_SHORT)
    return None


@doubt(METRIC, example="spacer M3 06005")
def part_of_a_code(context: Context) -> Case | None:
    """Return a doubt if a long number follows a bare size and no screw or nut is named, or None."""
    is_numbered = context.match.after().type == "serial" and _assumes_coarse(context)
    if is_numbered and not context.has(Cue.SCREW, Cue.NUT, Cue.THREADED, Cue.TAP):
        return context.doubt(CaseType.PART_OF_A_CODE)
    return None


@doubt(METRIC, example="tab M2.79x0.51")
def unusual_size(context: Context) -> Case | None:
    """Return a doubt if a non-standard thread is implausible even as a special thread, or None.

    Special threads have a fine pitch and a diameter in steps of 0.5 mm, as M40x0.75 has. A word for
    a thread lifts the doubt.
    """
    thread = context.thread
    is_listed = thread.standard or thread.pitch == old_pitch(thread.d)
    if is_listed or context.has(Cue.THREADED):
        return None
    coarse = coarse_pitch(thread.d)
    is_too_coarse = coarse is not None and thread.pitch > coarse
    has_an_odd_diameter = thread.d % 0.5 > 0
    return context.doubt(CaseType.UNUSUAL_SIZE) if is_too_coarse or has_an_odd_diameter else None


@doubt(METRIC, example="dowel pin M6x20")
def plain_diameter(context: Context) -> Case | None:
    """Return a doubt if a size without a pitch may be an unthreaded diameter, or else None.

    People put an M before the diameter of a pin, or of an anchor's sleeve.
    """
    is_plain = context.has(Cue.PLAIN) and not context.clues.names_a_fastener
    if (is_plain or context.has(Cue.SLEEVED)) and _assumes_coarse(context):
        return context.doubt(CaseType.PLAIN_DIAMETER, cues=[Cue.SLEEVED, Cue.PLAIN])
    return None


def _assumes_coarse(context: Context) -> bool:
    """Return whether the coarse pitch is only assumed: no pitch or word for "coarse" is written."""
    return context.callout.implies_pitch and not context.has(Cue.COARSE_THREAD)


@doubt(CalloutStyle.NO_LETTER, example="screw 5x20")
def no_letter(context: Context) -> Case | None:
    """Return a doubt for a screw's size without an M, unless it was parsed as a thread (None).

    The part may as well be a wood screw or a pin.
    """
    if context.callout.thread:
        return None
    return Case.of(CaseType.NO_LETTER, plain(context.d), context.callout.size)


# Pipe threads


@doubt(PIPE_LETTER, example='clamp type G 3"')
def type_letter(context: Context) -> Case | None:
    """Return a doubt if the letter before whole inches may not mean a pipe thread, or else None.

    A lone letter may be the part's type, and an R may be a radius, as in 'display R3"'.
    """
    if "/" in context.callout.size or context.match.is_whole_text:
        return None
    has_a_thread = context.names_a_fastener or context.has(Cue.PIPE, Cue.REDUCER, Cue.FINE_PART)
    may_be_a_radius = context.match.first.text == "R" and not has_a_thread
    if context.has_a_lone_letter or may_be_a_radius:
        return context.doubt(CaseType.TYPE_LETTER)
    return None


@doubt(PIPE_LETTER, example='globe valve RP 1/2"')
def reduced_port(context: Context) -> Case | None:
    """Return a doubt for RP and a space on a valve, where it may mean "reduced port", or None."""
    if context.match.first.text == "RP" and context.is_spaced and context.has(Cue.VALVE):
        return context.doubt(CaseType.REDUCED_PORT, cues=[Cue.VALVE])
    return None


@doubt(PIPE_LETTER, example="hose R1 1/4")
def type_of_a_hose(context: Context) -> Case | None:
    """Return a doubt for an R and a whole number on a hose, or else None.

    SAE 100 R1 and R2 are types of hose.
    """
    looks_like_a_type = context.match.first.text == "R" and context.match.second.type == "whole"
    if context.has(Cue.HOSE) and looks_like_a_type:
        return context.doubt(CaseType.HOSE_TYPE, cues=[Cue.HOSE])
    return None


@doubt(CalloutStyle.PIPE_AFTER_A_NUMBER, CalloutStyle.WHOLE_NUMBER, example="nipple 1 x 2-1/2 NPT")
def length_of_a_nipple(context: Context) -> Case | None:
    """Return a doubt if a fitting's pipe size may be its length, or else None.

    A nipple is sold by size and length, so 2 inches or more after an x may be the length.
    """
    thread = context.callout.thread
    match = context.match
    follows_a_size = match.before().type == "x" and match.before(2).type == "whole"
    if follows_a_size and context.has(Cue.FITTING) and isinstance(thread, Pipe):
        return Case(CaseType.LENGTH_OR_DIAMETER) if thread.d > 2 * numbers.INCH else None
    return None


@doubt(CalloutStyle.DASHED_FRACTION, example="elbow 3-8 NPT")
def dashed_fraction(context: Context) -> Case | None:
    """Always return a doubt for a pipe size written as 3-8.

    A file name writes size 3/8 in that way, but size 3 also has 8 threads per inch.
    """
    return Case.of(CaseType.DASHED_FRACTION, context.callout.text)


# Inch bolts


@doubt(PAIR, INCH, example="3/8-16 lead screw")
def may_be_acme(context: Context) -> Case | None:
    """Return a doubt for an inch size on a lead screw, or else None.

    Acme sizes are written in the same way as Unified sizes.
    """
    if context.has(Cue.LEAD_SCREW):
        return context.doubt(CaseType.MAY_BE_ACME, cues=[Cue.LEAD_SCREW])
    return None


@doubt(INCH, example="1/4-80 adjuster")
def no_standard_inch_size(context: Context) -> Case | None:
    """Return a doubt for a non-standard inch thread without a word for a thread, or else None.

    On a hose that word does not help, because hoses have a thread family of their own.
    """
    is_a_special_thread = context.has(Cue.THREADED) and not context.has(Cue.HOSE)
    if context.thread.standard or is_a_special_thread:
        return None
    return context.doubt(CaseType.NOT_STANDARD)


@doubt(INCH, example='hose 1" -16')
def rare_pair(context: Context) -> Case | None:
    """Return a doubt for a constant-pitch UN size with a space before its dash, or else None.

    These series match many pairs of numbers, such as a hose's size and its dash number. A fastener,
    a fitting, a part with a fine thread or a cell without words is not doubted.
    """
    names_a_threaded_part = context.names_a_fastener or context.has(Cue.FITTING, Cue.FINE_PART)
    is_expected = names_a_threaded_part or context.has_no_words
    is_spaced = not context.match.token("sign").is_attached
    if context.thread.series == "UN" and is_spaced and not is_expected:
        return context.doubt(CaseType.NO_REASON)
    return None


@doubt(CalloutStyle.SLASH, example="10/32 screw")
def slash(context: Context) -> Case | None:
    """Always return a doubt for a size with a slash, such as 10/32, which may be a fraction."""
    written = f"{context.match.token('number').text}/{context.match.token('tpi').text}"
    return Case.of(CaseType.SLASH, written, context.thread)


@doubt(CalloutStyle.SERIES, example="bolt 1/2 UNC 3/4")
def series_between_sizes(context: Context) -> Case | None:
    """Return a doubt if a series stands between two sizes and may belong to either, or None."""
    if has_a_second_size(context.match):
        return context.doubt(CaseType.BETWEEN_SIZES, context.match.token("series").text.upper())
    return None


@doubt(CalloutStyle.SERIES, CalloutStyle.WHITWORTH_NAME, example='bolt UNC 2" x 1/2"')
def length_before_the_diameter(context: Context) -> Case | None:
    """Return a doubt if the length is less than the diameter, so they may be swapped, or None.

    A callout with threads per inch is not doubted, since they show which size is the thread.
    """
    length = context.callout.length
    if length and length < context.thread.d and not context.match.has("tpi"):
        return Case(CaseType.LENGTH_OR_DIAMETER)
    return None


@doubt(CalloutStyle.LOOSE_WHOLE_NUMBER, example="nuts 2 1/4-20")
def count_or_inches(context: Context) -> Case | None:
    """Always return a doubt for a size such as "2 1/4-20", in which the 2 may be a count.

    Only a space joins the whole number to the fraction. The doubt names both threads.
    """
    return Case.of(
        CaseType.MAY_BE_A_COUNT, context.match.first.text, context.callout.rival, context.thread
    )


@doubt(CalloutStyle.TWO_PITCHES, example="stud 3/8-16&24")
def two_inch_pitches(context: Context) -> Case | None:
    """Always return a doubt for a size with two pitches, with both threads as candidates.

    A stud may have a different pitch at each end.
    """
    return Case(
        CaseType.SEVERAL_THREADS, candidates=(str(context.thread), str(context.callout.rival))
    )


@doubt(CalloutStyle.WHITWORTH_PITCH, CalloutStyle.WHITWORTH_NAME, example="bolt 3/8-25 BSW")
def no_standard_whitworth_size(context: Context) -> Case | None:
    """Return a doubt for a non-standard Whitworth thread, or else None.

    The number that was parsed as the threads per inch may be a length.
    """
    return None if context.thread.standard else context.doubt(CaseType.NOT_STANDARD)


@doubt(CalloutStyle.WHITWORTH_NAME, example="pipe elbow 1/2 Whitworth")
def whitworth_pipe(context: Context) -> Case | None:
    """Return a doubt for the word "Whitworth" on a plumbing part, or else None.

    The pipe threads G and R have the Whitworth profile, and go by that name in some countries.
    """
    if is_on_a_pipe(context.match, context.clues):
        return Case(CaseType.WHITWORTH_PIPE, (str(context.thread),), cues=(Cue.PIPE,))
    return None


@doubt(CalloutStyle.LACKING, example="bolt MJ8x1")
def lacking_family(context: Context) -> Case | None:
    """Always return a doubt for an unsupported family, so that MJ8x1 is not taken for M8x1."""
    return Case.of(CaseType.LACKING_FAMILY, context.callout.text)
