"""What only looks like a size. Such a callout is dropped without a word."""

from ...core.families.metric import old_pitch, standard_pitches
from ..cues import FASTENER, Cue
from ..forms.result import CalloutStyle
from ..forms.tail import is_unit
from ..forms.trapezoidal import is_traded
from ..forms.unified import OLD_SERIES
from ..forms.whitworth import is_on_a_pipe
from ..tokens import EDGE
from .context import FINER_THAN_ANY_RANGE, USUAL_SERIES, Context, Rules

LOOKALIKES: Rules[bool] = Rules()
lookalike = LOOKALIKES.rule

METRIC, PIPE, PAIR, INCH = (
    CalloutStyle.METRIC,
    CalloutStyle.PIPE_LETTER,
    CalloutStyle.PAIR,
    CalloutStyle.INCH,
)
_LEAST_PART_NUMBER = 1000  # as in M4-1021
_LONGEST_BOLT = 12  # inches: in 1/2 x 12 the second number may be a length
_OLD_FINE_INCH = "1-14 UNS"  # widely sold, though it is in no usual series
_SMALLEST_LEAD_SCREW = 5  # mm: below it, TR3 and T4 are model names
_DRAWING_PLACES = 3  # as in .250-20


# In several families


@lookalike(METRIC, PIPE, PAIR, INCH, example="M5Stack")
def start_of_a_word(context: Context) -> bool:
    """Letters or digits run on after it. On a fastener, a last few are its finish: nut M8ZN."""
    after, later = context.match.after(), context.match.after(2)
    is_a_finish = context.callout.style is METRIC and context.names_a_fastener and later is EDGE
    return after.is_attached and (after.means(Cue.UNKNOWN) or after.is_number) and not is_a_finish


@lookalike(PIPE, PAIR, INCH, example="R 1/4W")
def inch_measure(context: Context) -> bool:
    """A unit follows. The A of G 1/2 A is a class, and no ampere."""
    after, thread = context.match.after(), context.callout.thread
    if thread and thread.external_class:
        return False
    is_a_length = after.type == "mm" or (after.type == "inch" and context.callout.style is not PIPE)
    return is_a_length or is_unit(after, context.match.after(2))


@lookalike(METRIC, PAIR, example="wrench for M8")
def size_of_a_tool(context: Context) -> bool:
    """A tool is named for the screw that it turns."""
    return context.has(Cue.TOOL) and context.callout.needs_a_reason


# Metric


@lookalike(METRIC, example="relay 12 MA 20")
def initials(context: Context) -> bool:
    """MA, MB and MF are also units and initials, so they need capitals and a screw or a pitch."""
    letters, steps = context.match.token("letter").text, context.callout.tail.steps
    if len(letters) == 1:
        return False
    is_followed = bool(steps) and (steps[0].sign == "x" or steps[0].label == "pitch")
    is_a_unit = context.match.before().is_number and not context.names_a_fastener  # 4-20 MA 24 V
    return is_a_unit or not (
        letters.isupper()
        and (context.names_a_fastener or context.has(Cue.SHORTHAND) or is_followed)
    )


@lookalike(METRIC, example="7850 kg/m3")
def metres(context: Context) -> bool:
    """The m is a metre, and the 2 or 3 after it a power."""
    letter, before = context.match.first, context.match.before()
    is_small = letter.text.islower()
    if is_small and before.is_number and (letter.is_attached or context.is_spaced):  # 5m 3
        return True
    is_a_screw = (
        context.has(Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.TAP) or context.callout.has_next_dimension
    )
    is_a_lone_callout = context.callout.has_dimensions and context.has_no_words
    if context.d not in (2, 3) or is_a_screw or is_a_lone_callout:
        return False
    is_per = before.type == "x" and not context.match.before(2).is_number  # sold x M2
    is_counted = before.is_number and not (letter.is_attached or context.names_a_fastener)  # 34 M2
    return is_small or is_per or is_counted


@lookalike(METRIC, example="bolt M 8 kg")
def metric_measure(context: Context) -> bool:
    """The number stands apart from the M, and has a unit of its own."""
    return context.is_spaced and is_unit(context.match.after(), context.match.after(2))


@lookalike(METRIC, example="SM2M15")
def m_at_the_end_of_a_word(context: Context) -> bool:
    """The M stands hard against a number or a word."""
    letter, before, after = context.match.first, context.match.before(), context.match.after()
    if not letter.is_attached or (
        context.names_a_fastener and context.callout.has_next_dimension
    ):  # DIN933M8x20
        return False
    if before.is_number:  # 2M4 is a bin, but "nut 20M4" fits a 20 mm slot
        runs_on = after.is_attached and after.type in ("filler", "unit", "stainless")  # 1M2A41
        is_a_length = context.is_spaced  # sling 3M 10 eyes
        is_by_a_name = context.names_a_fastener and not (
            context.has_no_words or runs_on or is_a_length
        )
        is_a_callout = (
            context.callout.has_next_dimension and context.has_no_words
        )  # not "tape 3M 18x10"
        return not (is_a_callout or is_by_a_name)
    is_a_word = before.type in ("word", "filler") and not before.means(Cue.FOREIGN, *FASTENER)
    return is_a_word and (before.means(Cue.UNKNOWN) or letter.text.islower())


@lookalike(METRIC, example="pump XK200-B/M5")
def m_in_a_code(context: Context) -> bool:
    """It ends a code, or starts a part number such as M4-1021."""
    after, later = context.match.after(), context.match.after(2)
    is_numbered = after.is_attached and (
        later.type == "serial" or later.value >= _LEAST_PART_NUMBER
    )
    return not context.is_supported and (context.match.first.in_code or is_numbered)


@lookalike(METRIC, example="panel M13")
def no_metric_size(context: Context) -> bool:
    """No standard has the diameter. M1 is mostly a gear's module."""
    is_listed = context.d > 1 and bool(standard_pitches(context.d) or old_pitch(context.d))
    return context.callout.needs_a_reason and not (is_listed or context.is_supported)


@lookalike(METRIC, example="shirt M 5 blue")
def loose_m(context: Context) -> bool:
    """The M stands apart, and nothing says that the part has a thread."""
    is_a_part = context.is_supported or context.has(Cue.FINE_PART) or context.match.is_all_there_is
    return context.is_spaced and context.callout.needs_a_reason and not is_a_part


@lookalike(METRIC, example="Cortex-M4")
def model_or_label(context: Context) -> bool:
    """A word says that M and a number name something else."""
    is_a_model = context.has(Cue.OTHER_M) or context.match.before().means(Cue.LABEL)
    is_dimensioned = context.callout.has_next_dimension and context.d > 2  # but an SSD is M2 x 80
    return is_a_model and not (context.has(*FASTENER, Cue.FINE_PART) or is_dimensioned)


@lookalike(METRIC, example="ISO 2338 - 4 m6 x 12")
def fit_of_a_pin(context: Context) -> bool:
    """A small m after a diameter is its tolerance."""
    return (
        context.match.first.text == "m"
        and context.match.before().is_number
        and context.has(Cue.PLAIN)
    )


@lookalike(CalloutStyle.NO_LETTER, example="screw type 10-5x20")
def numbers_in_a_code(context: Context) -> bool:
    """The first number continues something else."""
    before = context.match.before()
    is_continued = before.type in ("-", "/") and context.match.before(2).is_number
    return before.type == "#" or is_continued or context.match.first.in_code


# Pipe threads


@lookalike(PIPE, example="valve R/G1/2")
def letter_at_the_end_of_a_word(context: Context) -> bool:
    """The letter stands hard against a number, a word or an abbreviation."""
    before = context.match.before()
    if not context.match.first.is_attached:
        return False
    is_an_abbreviation = before.type == "/" and len(context.match.before(2).text) == 1  # R/G
    return before.is_number or before.means(Cue.UNKNOWN) or is_an_abbreviation


@lookalike(PIPE, example="valve R6-RE01")
def letter_in_a_code(context: Context) -> bool:
    """It starts or ends a code. But a fitting's type ends with its thread: PL10-PT1/4."""
    after = context.match.after()
    has_next_dimension = (
        after.type in ("/", "-") and after.is_attached and context.match.after(2).type != "LH"
    )
    if context.callout.needs_a_reason and has_next_dimension:
        return True
    is_a_type = "/" in context.callout.size and context.has(Cue.PIPE)
    return (context.match.first.in_code or _follows_a_dash(context)) and not is_a_type


@lookalike(PIPE, example="bolt G 1/2 x 2")
def grade_of_a_bolt(context: Context) -> bool:
    """A lone G before a bolt's size and length."""
    return (
        context.has_a_lone_letter and context.has(Cue.SCREW) and context.match.after().type == "x"
    )


@lookalike(PIPE, example="resistor R1/4")
def other_letter(context: Context) -> bool:
    """A word says that the letter is something else. Brazil's RP is a screw's partial thread."""
    is_partial = context.match.first.text.upper() == "RP" and context.has(Cue.SCREW)
    return (context.has(Cue.OTHER_LETTER) or is_partial) and not context.has(Cue.PIPE)


@lookalike(CalloutStyle.PIPE_LETTER_LAST, example="paint 1/4 G")
def gallons_or_black(context: Context) -> bool:
    """After a size, G may be gallons and PT Portuguese for black. It may also start a size."""
    match, letters, is_plumbing = (
        context.match,
        context.match.token("name").text,
        context.has(Cue.PIPE),
    )
    has_its_own_size = match.after().is_number and (match.after().is_attached or not is_plumbing)
    is_gallons = letters == "G" and match.tokens("size")[-1].type != "inch" and not is_plumbing
    is_black = letters == "PT" and not (is_plumbing or match.before() is EDGE)
    return has_its_own_size or is_gallons or is_black or context.has(Cue.OTHER_LETTER)


@lookalike(CalloutStyle.WHOLE_NUMBER, example="ticket K2BSP90004")
def digit_of_a_code(context: Context) -> bool:
    """Letters lead up to the number, or a long number follows the family's name."""
    before, after = context.match.before(), context.match.after()
    follows_a_number = (
        before.type == "-" and before.is_attached and context.match.before(2).is_number
    )
    is_led_in = before.means(Cue.UNKNOWN, Cue.UNIT) or follows_a_number
    return (context.match.first.is_attached and is_led_in) or (
        after.is_attached and after.type == "serial"
    )


# Unified


@lookalike(INCH, example="part 1/4-20-12345")
def inch_size_in_a_code(context: Context) -> bool:
    """More numbers run on, and nothing names a fastener."""
    return _runs_on(context) and not context.names_a_fastener


@lookalike(PAIR, example="screw 5-10-32")
def pair_in_a_code(context: Context) -> bool:
    """It is a piece of a longer run of numbers. But in screw 10-32-1/2 a length follows."""
    match, before, after = context.match, context.match.before(), context.match.after()
    is_continued = before.type in ("-", "x") and before.is_attached and match.before(2).is_number
    is_enclosed = _follows_a_dash(context) and after.type == "-" and after.is_attached
    has_a_length = context.names_a_fastener and match.after(2).type != "whole"
    return (
        match.first.in_code
        or is_continued
        or is_enclosed
        or (_runs_on(context) and not has_a_length)
    )


@lookalike(PAIR, INCH, example="plate 1/2 x 13")
def no_inch_size(context: Context) -> bool:
    """The two numbers make a thread, but none that people write so."""
    thread, match = context.thread, context.match
    if match.token("sign").type != "-":  # 1/2 x 13, #6 32
        is_a_bolt = context.names_a_fastener or not match.has("sign")
        return not (is_a_bolt and thread.series in USUAL_SERIES and thread.tpi > _LONGEST_BOLT)
    if context.callout.style is PAIR:
        return thread.series not in USUAL_SERIES and thread.size != _OLD_FINE_INCH
    if match.first.type == "decimal" and match.tokens("size")[-1].type != "inch":
        is_as_on_a_drawing = len(match.first.text.partition(".")[2]) >= _DRAWING_PLACES
        is_a_usual_bolt = context.names_a_fastener and thread.series in USUAL_SERIES
        return not (is_a_usual_bolt or (thread.standard and is_as_on_a_drawing))
    return not (context.names_a_fastener or thread.standard or thread.tpi >= FINER_THAN_ANY_RANGE)


@lookalike(PAIR, INCH, example="saw 1/2-20 TPI")
def teeth_of_a_saw(context: Context) -> bool:
    """TPI counts its teeth."""
    return context.clues.counts_teeth


@lookalike(CalloutStyle.SERIES, example="valve 1/4 NC")
def normally_closed(context: Context) -> bool:
    """NC is also a kind of contact, and NF a French standard."""
    is_old = context.match.token("series").text.upper() in OLD_SERIES
    return is_old and not context.clues.names_a_fastener


def _follows_a_dash(context: Context) -> bool:
    before = context.match.before()
    return context.match.first.is_attached and before.type == "-" and before.is_attached


def _runs_on(context: Context) -> bool:
    after, later = context.match.after(), context.match.after(2)
    is_a_joint = after.is_attached and after.type in ("-", "/")
    return is_a_joint and (later.is_number or later.type == "serial")


# Lead screws


@lookalike(CalloutStyle.TRAPEZOIDAL, example="lead screw stepper 17T8")
def t_in_a_word(context: Context) -> bool:
    """It is a piece of a name, or a lone T stands apart from its number."""
    match, before, after = context.match, context.match.before(), context.match.after()
    ends_a_word = match.first.is_attached and (before.is_number or before.means(Cue.UNKNOWN))
    starts_a_word = after.is_attached and after.means(Cue.UNKNOWN)
    has_a_gap = not match.token("d").is_attached or match.second.type == "-"
    return ends_a_word or starts_a_word or (has_a_gap and len(match.first.text) == 1)


@lookalike(CalloutStyle.TRAPEZOIDAL, example="lamp T8")
def no_lead_screw(context: Context) -> bool:
    """T8 is also a lamp, a Torx size and a slot. It needs a word, or a usual name with a lead."""
    steps = context.callout.tail.steps
    is_a_nut = context.has(Cue.NUT) and not context.has(Cue.OTHER_LETTER)
    is_a_name = len(context.match.first.text) > 1 or is_traded(context.d)
    is_written_out = is_a_name and bool(steps) and steps[0].sign == "x"
    is_a_drive = context.has(Cue.LEAD_SCREW) or is_a_nut or is_written_out
    return context.d < _SMALLEST_LEAD_SCREW or not is_a_drive


@lookalike(CalloutStyle.ACME, example="Acme rod 1/2 x 12")
def no_acme_size(context: Context) -> bool:
    """The second number is a length. Trapezoidal screws are often sold as "Acme 8x2", too."""
    match, after = context.match, context.match.after()
    is_measured = after.type in ("mm", "inch", "fraction") or is_unit(after, match.after(2))
    if is_measured and match.last.is_number:
        return True
    signs = [match.token("sign").type == "-", context.inch_size.is_marked, context.thread.standard]
    return signs.count(True) < 2


# Other families


@lookalike(CalloutStyle.WHITWORTH_PITCH, example="bolt 1/2 x 7 BSW or BSF")
def length_of_a_whitworth_bolt(context: Context) -> bool:
    """After an x, a number that is not the size's pitch is its length."""
    return not _is_standard(context) and context.match.token("sign").type != "-"


@lookalike(CalloutStyle.WHITWORTH_NAME, example="plate W 1/2")
def width_or_watt(context: Context) -> bool:
    """W is also a width, a watt, and "with"."""
    match, before, after = context.match, context.match.before(), context.match.after()
    if match.token("name").type != "W":
        return False
    is_apart = not (match.first.in_code or before.is_number or before.type == "inch")
    is_written_so = (
        match.first.text == "W" and context.inch_size.is_marked and _is_standard(context)
    )
    is_meant = match.second.is_attached or context.has(Cue.SCREW, Cue.NUT)
    is_measured = after.type == "mm" or is_unit(after, match.after(2))
    runs_on = after.text.isalpha() and after.type != "x" and match.after(2).is_attached
    is_a_code = after.is_attached and (runs_on or after.means(Cue.UNKNOWN))  # W3/8G5L, W5/8F2
    return is_measured or is_a_code or not (is_apart and is_written_so and is_meant)


@lookalike(CalloutStyle.WHITWORTH_NAME, example="washing machine WW 2")
def no_whitworth_size(context: Context) -> bool:
    """A whole number needs a fastener, and one before a fraction may be a count."""
    if context.inch_size.is_marked:
        return bool(context.inch_size.loose_fraction) and not _is_standard(context)
    is_a_pipe = is_on_a_pipe(context.match, context.clues)
    return not (_is_standard(context) and (context.clues.names_a_fastener or is_a_pipe))


def _is_standard(context: Context) -> bool:
    return context.callout.thread is not None and context.callout.thread.standard


@lookalike(CalloutStyle.PG, example="see pg 7")
def page(context: Context) -> bool:
    """Without a word for a gland, it must be in capitals, apart, and one of the sizes."""
    letters = context.match.first
    if letters.is_attached and context.match.before().is_number:
        return True
    is_a_gland = context.has(Cue.FINE_PART, Cue.NUT, Cue.THREADED, Cue.REDUCER)
    return not is_a_gland and (
        letters.text.islower() or letters.in_code or not context.callout.thread
    )


@lookalike(CalloutStyle.BA, example="screw X-4BA")
def ba_in_a_code(context: Context) -> bool:
    """Something runs into it, or on from it."""
    first, before, after = context.match.first, context.match.before(), context.match.after()
    is_led_in = first.in_code or (first.is_attached and before.type in ("word", "-"))
    runs_on = after.is_attached and (after.is_number or after.type in ("word", "-"))
    return is_led_in or runs_on or before.type in ("x", "M", "standard")


@lookalike(CalloutStyle.ST, example="rivet AL/ST 4.8x10")
def steel(context: Context) -> bool:
    """ST also stands for steel, as in ST 8 and AL/ST."""
    letters, d = context.match.first, context.match.token("d")
    if letters.in_code or context.match.before().type == "/":
        return True
    is_by_itself = letters.text == "ST" and d.is_attached and d.type != "whole"
    is_on_a_screw = context.has(Cue.SCREW, Cue.TAPPING, Cue.SELF_CUTTING)
    return not (is_by_itself or (is_on_a_screw and (d.is_attached or d.type != "whole")))


@lookalike(CalloutStyle.TAPPING_DIAMETER, example="tapping screw, washer 12x4.2x16")
def later_dimension(context: Context) -> bool:
    """The number is not the first of its callout."""
    return context.match.before().type in ("x", "M", "long", "=") or context.match.first.in_code


@lookalike(CalloutStyle.TAPPING_NUMBER, example="tapping screw #2 Phillips")
def size_of_a_drive(context: Context) -> bool:
    """The number is that of the bit."""
    is_by_a_drive = context.match.after().means(Cue.DRIVE) or context.match.before().means(
        Cue.DRIVE
    )
    return is_by_a_drive and not context.callout.has_pitch


@lookalike(CalloutStyle.LACKING, example="cable SM1")
def model_letters(context: Context) -> bool:
    """SM, MJ and Rd also start the names of models."""
    after, symbol = context.match.after(), context.callout.text
    if context.match.first.in_code:
        return True
    if symbol == "SM":
        is_written_so = context.match.token("size").is_attached and after.type != "M"
        return not (is_written_so and context.has(Cue.THREADED))
    is_on_a_part = context.clues.names_a_fastener or context.has(Cue.FINE_PART)
    return not (symbol == "EG" or after.type == "x" or is_on_a_part)


# Pieces


@lookalike(CalloutStyle.LONE_NAME, example='NC valve, 1/2"')
def contact(context: Context) -> bool:
    """Apart from its size, NC or NF counts only on a bolt."""
    return context.callout.family == "old_series" and not context.has(Cue.SCREW, Cue.NUT, Cue.TAP)


@lookalike(CalloutStyle.LONE_NAME, example='NH fuse holder, 1/2"')
def type_of_a_fuse(context: Context) -> bool:
    """NH is the thread of a hose only on plumbing. Elsewhere it is a type of fuse, or a code."""
    return context.callout.text.upper() == "NH" and not context.has(Cue.PIPE)


@lookalike(CalloutStyle.LONE_SIZE, example='bolt, length 1/2"')
def other_dimension(context: Context) -> bool:
    """A word or a unit says that the size measures something else."""
    before, after = context.match.before(), context.match.after()
    has_a_unit = is_unit(after, context.match.after(2)) and not context.has(
        Cue.REDUCER
    )  # 1/2 A 3/8
    is_labelled = before.means(Cue.PURPOSE, Cue.LONG, Cue.MEASURE) or after.type in ("mm", "long")
    may_name_the_part = context.has(Cue.SCREW, Cue.NUT) and not after.means(Cue.MEASURE, Cue.TUBE)
    is_a_width = after.means(Cue.DIMENSION) and not may_name_the_part  # but 1/4" hex nut
    ends_a_range = before.type == "-" and before.is_attached and context.match.before(2).text == "0"
    is_a_pressure_class = context.match.first.type == "#" and before.is_number  # 150#
    return has_a_unit or is_labelled or is_a_width or ends_a_range or is_a_pressure_class
