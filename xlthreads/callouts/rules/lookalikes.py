"""What only looks like a size. Such a callout is dropped without a word."""

from ...core.families.metric import old_pitch, standard_pitches
from ..cues import FASTENER, Cue
from ..forms.result import Written
from ..forms.tail import is_unit
from ..forms.trapezoidal import is_traded
from ..forms.unified import OLD_SERIES
from ..forms.whitworth import is_on_a_pipe
from ..tokens import EDGE
from .seen import FINER_THAN_ANY_RANGE, USUAL_SERIES, Rules, Seen

LOOKALIKES: Rules[bool] = Rules()
lookalike = LOOKALIKES.rule

METRIC, PIPE, PAIR, INCH = Written.METRIC, Written.PIPE_LETTER, Written.PAIR, Written.INCH
_LEAST_PART_NUMBER = 1000  # as in M4-1021
_LONGEST_BOLT = 12  # inches: in 1/2 x 12 the second number may be a length
_OLD_FINE_INCH = "1-14 UNS"  # widely sold, though it is in no usual series
_SMALLEST_LEAD_SCREW = 5  # mm: below it, TR3 and T4 are model names
_DRAWING_PLACES = 3  # as in .250-20


# In several families


@lookalike(METRIC, PIPE, PAIR, INCH, example="M5Stack")
def start_of_a_word(seen: Seen) -> bool:
    """Letters or digits run on after it. On a fastener, a last few are its finish: nut M8ZN."""
    after, later = seen.match.after(), seen.match.after(2)
    is_a_finish = seen.callout.written is METRIC and seen.is_named and later is EDGE
    return after.is_glued and (after.means(Cue.UNKNOWN) or after.is_number) and not is_a_finish


@lookalike(PIPE, PAIR, INCH, example="R 1/4W")
def inch_measure(seen: Seen) -> bool:
    """A unit follows. The A of G 1/2 A is a class, and no ampere."""
    after, thread = seen.match.after(), seen.callout.thread
    if thread and thread.external_class:
        return False
    is_a_length = after.kind == "mm" or (after.kind == "inch" and seen.callout.written is not PIPE)
    return is_a_length or is_unit(after, seen.match.after(2))


@lookalike(METRIC, PAIR, example="wrench for M8")
def size_of_a_tool(seen: Seen) -> bool:
    """A tool is named for the screw that it turns."""
    return seen.has(Cue.TOOL) and seen.callout.is_bare


# Metric


@lookalike(METRIC, example="relay 12 MA 20")
def initials(seen: Seen) -> bool:
    """MA, MB and MF are also units and initials, so they need capitals and a screw or a pitch."""
    letters, steps = seen.match.token("letter").text, seen.callout.tail.steps
    if len(letters) == 1:
        return False
    is_followed = bool(steps) and (steps[0].sign == "x" or steps[0].label == "pitch")
    is_a_unit = seen.match.before().is_number and not seen.is_named  # 4-20 MA 24 V
    return is_a_unit or not (
        letters.isupper() and (seen.is_named or seen.has(Cue.SHORTHAND) or is_followed)
    )


@lookalike(METRIC, example="7850 kg/m3")
def metres(seen: Seen) -> bool:
    """The m is a metre, and the 2 or 3 after it a power."""
    letter, before = seen.match.first, seen.match.before()
    is_small = letter.text.islower()
    if is_small and before.is_number and (letter.is_glued or seen.is_spaced):  # 5m 3
        return True
    is_a_screw = seen.has(Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.TAP) or seen.callout.goes_on
    is_a_lone_callout = seen.callout.has_dimensions and seen.is_alone
    if seen.d not in (2, 3) or is_a_screw or is_a_lone_callout:
        return False
    is_per = before.kind == "x" and not seen.match.before(2).is_number  # sold x M2
    is_counted = before.is_number and not (letter.is_glued or seen.is_named)  # 34 M2
    return is_small or is_per or is_counted


@lookalike(METRIC, example="bolt M 8 kg")
def metric_measure(seen: Seen) -> bool:
    """The number stands apart from the M, and has a unit of its own."""
    return seen.is_spaced and is_unit(seen.match.after(), seen.match.after(2))


@lookalike(METRIC, example="SM2M15")
def m_at_the_end_of_a_word(seen: Seen) -> bool:
    """The M stands hard against a number or a word."""
    letter, before, after = seen.match.first, seen.match.before(), seen.match.after()
    if not letter.is_glued or (seen.is_named and seen.callout.goes_on):  # DIN933M8x20
        return False
    if before.is_number:  # 2M4 is a bin, but "nut 20M4" fits a 20 mm slot
        runs_on = after.is_glued and after.kind in ("aside", "unit", "stainless")  # 1M2A41
        is_a_length = seen.is_spaced  # sling 3M 10 eyes
        is_by_a_name = seen.is_named and not (seen.is_alone or runs_on or is_a_length)
        is_a_callout = seen.callout.goes_on and seen.is_alone  # not "tape 3M 18x10"
        return not (is_a_callout or is_by_a_name)
    is_a_word = before.kind in ("word", "aside") and not before.means(Cue.FOREIGN, *FASTENER)
    return is_a_word and (before.means(Cue.UNKNOWN) or letter.text.islower())


@lookalike(METRIC, example="pump XK200-B/M5")
def m_in_a_code(seen: Seen) -> bool:
    """It ends a code, or starts a part number such as M4-1021."""
    after, later = seen.match.after(), seen.match.after(2)
    is_numbered = after.is_glued and (later.kind == "serial" or later.value >= _LEAST_PART_NUMBER)
    return not seen.is_borne_out and (seen.match.first.in_code or is_numbered)


@lookalike(METRIC, example="panel M13")
def no_metric_size(seen: Seen) -> bool:
    """No standard has the diameter. M1 is mostly a gear's module."""
    is_listed = seen.d > 1 and bool(standard_pitches(seen.d) or old_pitch(seen.d))
    return seen.callout.is_bare and not (is_listed or seen.is_borne_out)


@lookalike(METRIC, example="shirt M 5 blue")
def loose_m(seen: Seen) -> bool:
    """The M stands apart, and nothing says that the part has a thread."""
    is_a_part = seen.is_borne_out or seen.has(Cue.FINE_PART) or seen.match.is_all_there_is
    return seen.is_spaced and seen.callout.is_bare and not is_a_part


@lookalike(METRIC, example="Cortex-M4")
def model_or_label(seen: Seen) -> bool:
    """A word says that M and a number name something else."""
    is_a_model = seen.has(Cue.OTHER_M) or seen.match.before().means(Cue.LABEL)
    is_dimensioned = seen.callout.goes_on and seen.d > 2  # but an SSD is M2 x 80
    return is_a_model and not (seen.has(*FASTENER, Cue.FINE_PART) or is_dimensioned)


@lookalike(METRIC, example="ISO 2338 - 4 m6 x 12")
def fit_of_a_pin(seen: Seen) -> bool:
    """A small m after a diameter is its tolerance."""
    return seen.match.first.text == "m" and seen.match.before().is_number and seen.has(Cue.PLAIN)


@lookalike(Written.NO_LETTER, example="screw type 10-5x20")
def numbers_in_a_code(seen: Seen) -> bool:
    """The first number continues something else."""
    before = seen.match.before()
    is_continued = before.kind in ("-", "/") and seen.match.before(2).is_number
    return before.kind == "#" or is_continued or seen.match.first.in_code


# Pipe threads


@lookalike(PIPE, example="valve R/G1/2")
def letter_at_the_end_of_a_word(seen: Seen) -> bool:
    """The letter stands hard against a number, a word or an abbreviation."""
    before = seen.match.before()
    if not seen.match.first.is_glued:
        return False
    is_an_abbreviation = before.kind == "/" and len(seen.match.before(2).text) == 1  # R/G
    return before.is_number or before.means(Cue.UNKNOWN) or is_an_abbreviation


@lookalike(PIPE, example="valve R6-RE01")
def letter_in_a_code(seen: Seen) -> bool:
    """It starts or ends a code. But a fitting's type ends with its thread: PL10-PT1/4."""
    after = seen.match.after()
    goes_on = after.kind in ("/", "-") and after.is_glued and seen.match.after(2).kind != "LH"
    if seen.callout.is_bare and goes_on:
        return True
    is_a_type = "/" in seen.callout.size and seen.has(Cue.PIPE)
    return (seen.match.first.in_code or _follows_a_dash(seen)) and not is_a_type


@lookalike(PIPE, example="bolt G 1/2 x 2")
def grade_of_a_bolt(seen: Seen) -> bool:
    """A lone G before a bolt's size and length."""
    return seen.has_a_lone_letter and seen.has(Cue.SCREW) and seen.match.after().kind == "x"


@lookalike(PIPE, example="resistor R1/4")
def other_letter(seen: Seen) -> bool:
    """A word says that the letter is something else. Brazil's RP is a screw's partial thread."""
    is_partial = seen.match.first.text.upper() == "RP" and seen.has(Cue.SCREW)
    return (seen.has(Cue.OTHER_LETTER) or is_partial) and not seen.has(Cue.PIPE)


@lookalike(Written.PIPE_LETTER_LAST, example="paint 1/4 G")
def gallons_or_black(seen: Seen) -> bool:
    """After a size, G may be gallons and PT Portuguese for black. It may also start a size."""
    match, letters, is_plumbing = seen.match, seen.match.token("name").text, seen.has(Cue.PIPE)
    has_its_own_size = match.after().is_number and (match.after().is_glued or not is_plumbing)
    is_gallons = letters == "G" and match.tokens("size")[-1].kind != "inch" and not is_plumbing
    is_black = letters == "PT" and not (is_plumbing or match.before() is EDGE)
    return has_its_own_size or is_gallons or is_black or seen.has(Cue.OTHER_LETTER)


@lookalike(Written.WHOLE_NUMBER, example="ticket K2BSP90004")
def digit_of_a_code(seen: Seen) -> bool:
    """Letters lead up to the number, or a long number follows the family's name."""
    before, after = seen.match.before(), seen.match.after()
    follows_a_number = before.kind == "-" and before.is_glued and seen.match.before(2).is_number
    is_led_in = before.means(Cue.UNKNOWN, Cue.UNIT) or follows_a_number
    return (seen.match.first.is_glued and is_led_in) or (after.is_glued and after.kind == "serial")


# Unified


@lookalike(INCH, example="part 1/4-20-12345")
def inch_size_in_a_code(seen: Seen) -> bool:
    """More numbers run on, and nothing names a fastener."""
    return _runs_on(seen) and not seen.is_named


@lookalike(PAIR, example="screw 5-10-32")
def pair_in_a_code(seen: Seen) -> bool:
    """It is a piece of a longer run of numbers. But in screw 10-32-1/2 a length follows."""
    match, before, after = seen.match, seen.match.before(), seen.match.after()
    is_continued = before.kind in ("-", "x") and before.is_glued and match.before(2).is_number
    is_enclosed = _follows_a_dash(seen) and after.kind == "-" and after.is_glued
    has_a_length = seen.is_named and match.after(2).kind != "whole"
    return (
        match.first.in_code or is_continued or is_enclosed or (_runs_on(seen) and not has_a_length)
    )


@lookalike(PAIR, INCH, example="plate 1/2 x 13")
def no_inch_size(seen: Seen) -> bool:
    """The two numbers make a thread, but none that people write so."""
    thread, match = seen.thread, seen.match
    if match.token("sign").kind != "-":  # 1/2 x 13, #6 32
        is_a_bolt = seen.is_named or not match.has("sign")
        return not (is_a_bolt and thread.series in USUAL_SERIES and thread.tpi > _LONGEST_BOLT)
    if seen.callout.written is PAIR:
        return thread.series not in USUAL_SERIES and thread.size != _OLD_FINE_INCH
    if match.first.kind == "decimal" and match.tokens("size")[-1].kind != "inch":
        is_as_on_a_drawing = len(match.first.text.partition(".")[2]) >= _DRAWING_PLACES
        is_a_usual_bolt = seen.is_named and thread.series in USUAL_SERIES
        return not (is_a_usual_bolt or (thread.standard and is_as_on_a_drawing))
    return not (seen.is_named or thread.standard or thread.tpi >= FINER_THAN_ANY_RANGE)


@lookalike(PAIR, INCH, example="saw 1/2-20 TPI")
def teeth_of_a_saw(seen: Seen) -> bool:
    """TPI counts its teeth."""
    return seen.clues.counts_teeth


@lookalike(Written.SERIES, example="valve 1/4 NC")
def normally_closed(seen: Seen) -> bool:
    """NC is also a kind of contact, and NF a French standard."""
    is_old = seen.match.token("series").text.upper() in OLD_SERIES
    return is_old and not seen.clues.names_a_fastener


def _follows_a_dash(seen: Seen) -> bool:
    before = seen.match.before()
    return seen.match.first.is_glued and before.kind == "-" and before.is_glued


def _runs_on(seen: Seen) -> bool:
    after, later = seen.match.after(), seen.match.after(2)
    is_a_joint = after.is_glued and after.kind in ("-", "/")
    return is_a_joint and (later.is_number or later.kind == "serial")


# Lead screws


@lookalike(Written.TRAPEZOIDAL, example="lead screw stepper 17T8")
def t_in_a_word(seen: Seen) -> bool:
    """It is a piece of a name, or a lone T stands apart from its number."""
    match, before, after = seen.match, seen.match.before(), seen.match.after()
    ends_a_word = match.first.is_glued and (before.is_number or before.means(Cue.UNKNOWN))
    starts_a_word = after.is_glued and after.means(Cue.UNKNOWN)
    has_a_gap = not match.token("d").is_glued or match.second.kind == "-"
    return ends_a_word or starts_a_word or (has_a_gap and len(match.first.text) == 1)


@lookalike(Written.TRAPEZOIDAL, example="lamp T8")
def no_lead_screw(seen: Seen) -> bool:
    """T8 is also a lamp, a Torx size and a slot. It needs a word, or a usual name with a lead."""
    steps = seen.callout.tail.steps
    is_a_nut = seen.has(Cue.NUT) and not seen.has(Cue.OTHER_LETTER)
    is_a_name = len(seen.match.first.text) > 1 or is_traded(seen.d)
    is_written_out = is_a_name and bool(steps) and steps[0].sign == "x"
    is_a_drive = seen.has(Cue.LEAD_SCREW) or is_a_nut or is_written_out
    return seen.d < _SMALLEST_LEAD_SCREW or not is_a_drive


@lookalike(Written.ACME, example="Acme rod 1/2 x 12")
def no_acme_size(seen: Seen) -> bool:
    """The second number is a length. Trapezoidal screws are often sold as "Acme 8x2", too."""
    match, after = seen.match, seen.match.after()
    is_measured = after.kind in ("mm", "inch", "fraction") or is_unit(after, match.after(2))
    if is_measured and match.last.is_number:
        return True
    signs = [match.token("sign").kind == "-", seen.inch_size.is_marked, seen.thread.standard]
    return signs.count(True) < 2


# Other families


@lookalike(Written.WHITWORTH_PITCH, example="bolt 1/2 x 7 BSW or BSF")
def length_of_a_whitworth_bolt(seen: Seen) -> bool:
    """After an x, a number that is not the size's pitch is its length."""
    return not _is_standard(seen) and seen.match.token("sign").kind != "-"


@lookalike(Written.WHITWORTH_NAME, example="plate W 1/2")
def width_or_watt(seen: Seen) -> bool:
    """W is also a width, a watt, and "with"."""
    match, before, after = seen.match, seen.match.before(), seen.match.after()
    if match.token("name").kind != "W":
        return False
    is_apart = not (match.first.in_code or before.is_number or before.kind == "inch")
    is_written_so = match.first.text == "W" and seen.inch_size.is_marked and _is_standard(seen)
    is_meant = match.second.is_glued or seen.has(Cue.SCREW, Cue.NUT)
    is_measured = after.kind == "mm" or is_unit(after, match.after(2))
    runs_on = after.text.isalpha() and after.kind != "x" and match.after(2).is_glued
    is_a_code = after.is_glued and (runs_on or after.means(Cue.UNKNOWN))  # W3/8G5L, W5/8F2
    return is_measured or is_a_code or not (is_apart and is_written_so and is_meant)


@lookalike(Written.WHITWORTH_NAME, example="washing machine WW 2")
def no_whitworth_size(seen: Seen) -> bool:
    """A whole number needs a fastener, and one before a fraction may be a count."""
    if seen.inch_size.is_marked:
        return bool(seen.inch_size.loose_fraction) and not _is_standard(seen)
    is_a_pipe = is_on_a_pipe(seen.match, seen.clues)
    return not (_is_standard(seen) and (seen.clues.names_a_fastener or is_a_pipe))


def _is_standard(seen: Seen) -> bool:
    return seen.callout.thread is not None and seen.callout.thread.standard


@lookalike(Written.PG, example="see pg 7")
def page(seen: Seen) -> bool:
    """Without a word for a gland, it must be in capitals, apart, and one of the sizes."""
    letters = seen.match.first
    if letters.is_glued and seen.match.before().is_number:
        return True
    is_a_gland = seen.has(Cue.FINE_PART, Cue.NUT, Cue.THREADED, Cue.REDUCER)
    return not is_a_gland and (letters.text.islower() or letters.in_code or not seen.callout.thread)


@lookalike(Written.BA, example="screw X-4BA")
def ba_in_a_code(seen: Seen) -> bool:
    """Something runs into it, or on from it."""
    first, before, after = seen.match.first, seen.match.before(), seen.match.after()
    is_led_in = first.in_code or (first.is_glued and before.kind in ("word", "-"))
    runs_on = after.is_glued and (after.is_number or after.kind in ("word", "-"))
    return is_led_in or runs_on or before.kind in ("x", "M", "standard")


@lookalike(Written.ST, example="rivet AL/ST 4.8x10")
def steel(seen: Seen) -> bool:
    """ST also stands for steel, as in ST 8 and AL/ST."""
    letters, d = seen.match.first, seen.match.token("d")
    if letters.in_code or seen.match.before().kind == "/":
        return True
    is_by_itself = letters.text == "ST" and d.is_glued and d.kind != "whole"
    is_on_a_screw = seen.has(Cue.SCREW, Cue.TAPPING, Cue.SELF_CUTTING)
    return not (is_by_itself or (is_on_a_screw and (d.is_glued or d.kind != "whole")))


@lookalike(Written.TAPPING_DIAMETER, example="tapping screw, washer 12x4.2x16")
def later_dimension(seen: Seen) -> bool:
    """The number is not the first of its callout."""
    return seen.match.before().kind in ("x", "M", "long", "=") or seen.match.first.in_code


@lookalike(Written.TAPPING_NUMBER, example="tapping screw #2 Phillips")
def size_of_a_drive(seen: Seen) -> bool:
    """The number is that of the bit."""
    is_by_a_drive = seen.match.after().means(Cue.DRIVE) or seen.match.before().means(Cue.DRIVE)
    return is_by_a_drive and not seen.callout.has_pitch


@lookalike(Written.LACKING, example="cable SM1")
def model_letters(seen: Seen) -> bool:
    """SM, MJ and Rd also start the names of models."""
    after, symbol = seen.match.after(), seen.callout.text
    if seen.match.first.in_code:
        return True
    if symbol == "SM":
        is_written_so = seen.match.token("size").is_glued and after.kind != "M"
        return not (is_written_so and seen.has(Cue.THREADED))
    is_on_a_part = seen.clues.names_a_fastener or seen.has(Cue.FINE_PART)
    return not (symbol == "EG" or after.kind == "x" or is_on_a_part)


# Pieces


@lookalike(Written.LONE_NAME, example='NC valve, 1/2"')
def contact(seen: Seen) -> bool:
    """Apart from its size, NC or NF counts only on a bolt."""
    return seen.callout.family == "old_series" and not seen.has(Cue.SCREW, Cue.NUT, Cue.TAP)


@lookalike(Written.LONE_NAME, example='NH fuse holder, 1/2"')
def type_of_a_fuse(seen: Seen) -> bool:
    """NH is the thread of a hose only on plumbing. Elsewhere it is a type of fuse, or a code."""
    return seen.callout.text.upper() == "NH" and not seen.has(Cue.PIPE)


@lookalike(Written.LONE_SIZE, example='bolt, length 1/2"')
def other_dimension(seen: Seen) -> bool:
    """A word or a unit says that the size measures something else."""
    before, after = seen.match.before(), seen.match.after()
    has_a_unit = is_unit(after, seen.match.after(2)) and not seen.has(Cue.REDUCER)  # 1/2 A 3/8
    is_labelled = before.means(Cue.PURPOSE, Cue.LONG, Cue.MEASURE) or after.kind in ("mm", "long")
    may_name_the_part = seen.has(Cue.SCREW, Cue.NUT) and not after.means(Cue.MEASURE, Cue.TUBE)
    is_a_width = after.means(Cue.DIMENSION) and not may_name_the_part  # but 1/4" hex nut
    ends_a_range = before.kind == "-" and before.is_glued and seen.match.before(2).text == "0"
    is_a_pressure_class = seen.match.first.kind == "#" and before.is_number  # 150#
    return has_a_unit or is_labelled or is_a_width or ends_a_range or is_a_pressure_class
