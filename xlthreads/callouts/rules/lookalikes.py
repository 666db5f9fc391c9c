"""Rules that detect text which only looks like a size, such as the M4 of Cortex-M4.

Each rule returns True for a lookalike, and the callout is then dropped without a note. A rule's
decorator names the callout styles that it judges, and gives an example text. A token is "attached"
if no space comes before it.
"""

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

METRIC = CalloutStyle.METRIC  # M8
PIPE_LETTER = CalloutStyle.PIPE_LETTER  # G1/4
PAIR = CalloutStyle.PAIR  # 10-24
INCH = CalloutStyle.INCH  # 1/4-20

_LEAST_PART_NUMBER = 1000  # a number this large after a size makes a part number: M4-1021
_LONGEST_BOLT = 12  # inches: in 1/2 x 12 the second number may be a length
_OLD_FINE_INCH = "1-14 UNS"  # widely sold, though it is in no usual series
_SMALLEST_LEAD_SCREW = 5  # mm: below it, TR3 and T4 are model names
_DRAWING_PLACES = 3  # the decimal places of a size on a drawing, as in .250-20


# In several families


@lookalike(METRIC, PIPE_LETTER, PAIR, INCH, example="M5Stack")
def start_of_a_word(context: Context) -> bool:
    """Return True if letters or digits are attached after the size, so that it starts a word.

    On a metric fastener, letters that end the text are its finish, as in "nut M8ZN".
    """
    after = context.match.after()
    ends_the_text = context.match.after(2) is EDGE
    is_a_finish = context.callout.style is METRIC and context.names_a_fastener and ends_the_text
    runs_on = after.is_attached and (after.means(Cue.UNKNOWN) or after.is_number)
    return runs_on and not is_a_finish


@lookalike(PIPE_LETTER, PAIR, INCH, example="R 1/4W")
def inch_measure(context: Context) -> bool:
    """Return True if a unit follows an inch or pipe size, which makes it a measurement.

    The A of G 1/2 A is a tolerance class, and does not mean amperes.
    """
    after = context.match.after()
    thread = context.callout.thread
    if thread and thread.external_class:
        return False
    is_a_length = after.type == "mm" or (
        after.type == "inch" and context.callout.style is not PIPE_LETTER
    )
    return is_a_length or is_unit(after, context.match.after(2))


@lookalike(METRIC, PAIR, example="wrench for M8")
def size_of_a_tool(context: Context) -> bool:
    """Return True for a bare size on a tool, which is named for the screw that it turns."""
    return context.has(Cue.TOOL) and context.callout.needs_a_reason


# Metric


@lookalike(METRIC, example="relay 12 MA 20")
def initials(context: Context) -> bool:
    """Return True if MA, MB or MF is a unit or initials, and not a metric series.

    To mean a thread, the letters must be capitals, and have a fastener's name, a pitch or another
    dimension with them.
    """
    letters = context.match.token("letter").text
    steps = context.callout.tail.steps
    if len(letters) == 1:
        return False
    has_a_dimension = bool(steps) and (steps[0].sign == "x" or steps[0].label == "pitch")
    is_a_unit = context.match.before().is_number and not context.names_a_fastener  # 4-20 MA 24 V
    has_support = context.names_a_fastener or context.has(Cue.SHORTHAND) or has_a_dimension
    return is_a_unit or not (letters.isupper() and has_support)


@lookalike(METRIC, example="7850 kg/m3")
def metres_or_their_powers(context: Context) -> bool:
    """Return True if the M means metres, as in "5m 3", or square or cubic metres, as in kg/m3."""
    letter = context.match.first
    before = context.match.before()
    is_lower_case = letter.text.islower()
    if is_lower_case and before.is_number and (letter.is_attached or context.is_spaced):  # 5m 3
        return True
    names_a_screw = context.has(Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.TAP)
    is_a_screw = names_a_screw or context.callout.has_next_dimension
    is_a_lone_callout = context.callout.has_length and context.has_no_words
    if context.d not in (2, 3) or is_a_screw or is_a_lone_callout:
        return False
    is_a_sales_unit = before.type == "x" and not context.match.before(2).is_number  # sold x M2
    is_counted = before.is_number and not (letter.is_attached or context.names_a_fastener)  # 34 M2
    return is_lower_case or is_a_sales_unit or is_counted


@lookalike(METRIC, example="bolt M 8 kg")
def metric_measure(context: Context) -> bool:
    """Return True if the number stands apart from the M, and has a unit of its own."""
    return context.is_spaced and is_unit(context.match.after(), context.match.after(2))


@lookalike(METRIC, example="SM2M15")
def m_at_the_end_of_a_word(context: Context) -> bool:
    """Return True if the M is attached to a preceding number or word, and belongs to it."""
    letter = context.match.first
    before = context.match.before()
    after = context.match.after()
    has_next_dimension = context.callout.has_next_dimension
    if not letter.is_attached:
        return False
    if context.names_a_fastener and has_next_dimension:  # DIN933M8x20
        return False
    if before.is_number:  # 2M4 is a bin, but "nut 20M4" fits a 20 mm slot
        runs_on = after.is_attached and after.type in ("filler", "unit", "stainless")  # 1M2A41
        is_a_length = context.is_spaced  # sling 3M 10 eyes
        looks_like_a_code = context.has_no_words or runs_on or is_a_length
        is_on_a_fastener = context.names_a_fastener and not looks_like_a_code
        is_a_callout = has_next_dimension and context.has_no_words  # not "tape 3M 18x10"
        return not (is_a_callout or is_on_a_fastener)
    is_a_word = before.type in ("word", "filler") and not before.means(Cue.FOREIGN, *FASTENER)
    return is_a_word and (before.means(Cue.UNKNOWN) or letter.text.islower())


@lookalike(METRIC, example="pump XK200-B/M5")
def m_in_a_code(context: Context) -> bool:
    """Return True if a metric size ends a code, or starts a part number such as M4-1021.

    A size is kept if the text names a fastener, or if an x and a number follow.
    """
    after = context.match.after()
    later = context.match.after(2)
    is_numbered = after.is_attached and (
        later.type == "serial" or later.value >= _LEAST_PART_NUMBER
    )
    return not context.is_supported and (context.match.first.in_part_number or is_numbered)


@lookalike(METRIC, example="panel M13")
def no_metric_size(context: Context) -> bool:
    """Return True for a bare size whose diameter no standard has, or M1, which is often a module.

    A size is kept if the text names a fastener, or if an x and a number follow.
    """
    is_listed = context.d > 1 and bool(standard_pitches(context.d) or old_pitch(context.d))
    return context.callout.needs_a_reason and not (is_listed or context.is_supported)


@lookalike(METRIC, example="shirt M 5 blue")
def loose_m(context: Context) -> bool:
    """Return True if a space follows the M of a bare size, and no threaded part is indicated."""
    is_a_part = context.is_supported or context.has(Cue.FINE_PART) or context.match.is_whole_text
    return context.is_spaced and context.callout.needs_a_reason and not is_a_part


@lookalike(METRIC, example="Cortex-M4")
def model_or_label(context: Context) -> bool:
    """Return True if a word shows that the M and its number are a model or a label."""
    is_a_model = context.has(Cue.OTHER_M) or context.match.before().means(Cue.LABEL)
    is_dimensioned = context.callout.has_next_dimension and context.d > 2  # but an SSD is M2 x 80
    return is_a_model and not (context.has(*FASTENER, Cue.FINE_PART) or is_dimensioned)


@lookalike(METRIC, example="ISO 2338 - 4 m6 x 12")
def fit_of_a_pin(context: Context) -> bool:
    """Return True if a lower-case m follows a pin's diameter, and so is its tolerance class."""
    follows_a_diameter = context.match.before().is_number and context.has(Cue.PLAIN)
    return context.match.first.text == "m" and follows_a_diameter


@lookalike(CalloutStyle.NO_LETTER, example="screw type 10-5x20")
def numbers_in_a_code(context: Context) -> bool:
    """Return True if a size without an M continues a code, a number sign or a run of numbers."""
    before = context.match.before()
    is_continued = before.type in ("-", "/") and context.match.before(2).is_number
    return before.type == "#" or is_continued or context.match.first.in_part_number


# Pipe threads


@lookalike(PIPE_LETTER, example="valve R/G1/2")
def letter_at_the_end_of_a_word(context: Context) -> bool:
    """Return True if a pipe symbol is attached to a preceding number, word or abbreviation."""
    before = context.match.before()
    if not context.match.first.is_attached:
        return False
    is_an_abbreviation = before.type == "/" and len(context.match.before(2).text) == 1  # R/G
    return before.is_number or before.means(Cue.UNKNOWN) or is_an_abbreviation


@lookalike(PIPE_LETTER, example="valve R6-RE01")
def letter_in_a_code(context: Context) -> bool:
    """Return True if a pipe size starts or ends a code.

    A fraction on a plumbing part is kept, since a fitting's type ends with its thread: PL10-PT1/4.
    """
    after = context.match.after()
    is_joined_on = after.type in ("/", "-") and after.is_attached
    starts_a_code = is_joined_on and context.match.after(2).type != "LH"
    if context.callout.needs_a_reason and starts_a_code:
        return True
    is_a_fitting_type = "/" in context.callout.size and context.has(Cue.PIPE)
    return (
        context.match.first.in_part_number or _follows_a_dash(context)
    ) and not is_a_fitting_type


@lookalike(PIPE_LETTER, example="bolt G 1/2 x 2")
def grade_of_a_bolt(context: Context) -> bool:
    """Return True if a lone letter such as G (grade) stands before a bolt's size and length."""
    return (
        context.has_a_lone_letter and context.has(Cue.SCREW) and context.match.after().type == "x"
    )


@lookalike(PIPE_LETTER, example="resistor R1/4")
def other_letter(context: Context) -> bool:
    """Return True if a word shows that a pipe symbol means something else, and none names a pipe.

    On a screw, RP is the Brazilian abbreviation for a partial thread.
    """
    is_partial = context.match.first.text.upper() == "RP" and context.has(Cue.SCREW)
    return (context.has(Cue.OTHER_LETTER) or is_partial) and not context.has(Cue.PIPE)


@lookalike(CalloutStyle.PIPE_LETTER_LAST, example="paint 1/4 G")
def gallons_or_black(context: Context) -> bool:
    """Return True if the G, PT or PF after a size is not the pipe thread of that size.

    G may mean gallons, and PT is Portuguese shorthand for black. The letters may also start a size
    of their own.
    """
    match = context.match
    letters = match.token("name").text
    is_plumbing = context.has(Cue.PIPE)
    has_its_own_size = match.after().is_number and (match.after().is_attached or not is_plumbing)
    is_gallons = letters == "G" and match.tokens("size")[-1].type != "inch" and not is_plumbing
    is_black = letters == "PT" and not (is_plumbing or match.before() is EDGE)
    return has_its_own_size or is_gallons or is_black or context.has(Cue.OTHER_LETTER)


@lookalike(CalloutStyle.WHOLE_NUMBER, example="ticket K2BSP90004")
def digit_of_a_code(context: Context) -> bool:
    """Return True if a whole number and a family's name are part of a code.

    Either letters or a dashed number lead up to the size, or a long number is attached after it.
    """
    before = context.match.before()
    after = context.match.after()
    follows_a_dash = before.type == "-" and before.is_attached
    follows_a_number = follows_a_dash and context.match.before(2).is_number
    follows_a_code = before.means(Cue.UNKNOWN, Cue.UNIT) or follows_a_number
    ends_a_code = context.match.first.is_attached and follows_a_code
    starts_a_code = after.is_attached and after.type == "serial"
    return ends_a_code or starts_a_code


# Unified


@lookalike(INCH, example="part 1/4-20-12345")
def inch_size_in_a_code(context: Context) -> bool:
    """Return True if a dash or slash joins another number on, and nothing names a fastener."""
    return _runs_on(context) and not context.names_a_fastener


@lookalike(PAIR, example="screw 5-10-32")
def pair_in_a_code(context: Context) -> bool:
    """Return True if a pair such as 10-32 is part of a code or of a longer run of numbers.

    The pair in "screw 10-32-1/2" is kept, because the number that follows is a length.
    """
    match = context.match
    before = match.before()
    after = match.after()
    is_continued = before.type in ("-", "x") and before.is_attached and match.before(2).is_number
    is_enclosed = _follows_a_dash(context) and after.type == "-" and after.is_attached
    has_a_length = context.names_a_fastener and match.after(2).type != "whole"
    starts_a_run = _runs_on(context) and not has_a_length
    return match.first.in_part_number or is_continued or is_enclosed or starts_a_run


@lookalike(PAIR, INCH, example="plate 1/2 x 13")
def no_inch_size(context: Context) -> bool:
    """Return True if two numbers make a valid inch thread, but not one that is written this way.

    The less the text looks like a callout, the more common the thread must be.
    """
    thread = context.thread
    match = context.match
    if match.token("sign").type != "-":  # 1/2 x 13, #6 32
        is_a_bolt = context.names_a_fastener or not match.has("sign")
        return not (is_a_bolt and thread.series in USUAL_SERIES and thread.tpi > _LONGEST_BOLT)
    if context.callout.style is PAIR:  # 10-24
        return thread.series not in USUAL_SERIES and thread.size != _OLD_FINE_INCH
    if match.first.type == "decimal" and match.tokens("size")[-1].type != "inch":  # .250-20
        is_as_on_a_drawing = len(match.first.text.partition(".")[2]) >= _DRAWING_PLACES
        is_a_usual_bolt = context.names_a_fastener and thread.series in USUAL_SERIES
        return not (is_a_usual_bolt or (thread.standard and is_as_on_a_drawing))
    return not (context.names_a_fastener or thread.standard or thread.tpi >= FINER_THAN_ANY_RANGE)


@lookalike(PAIR, INCH, example="saw 1/2-20 TPI")
def teeth_of_a_saw(context: Context) -> bool:
    """Return True if the part is a saw, whose TPI are teeth per inch."""
    return context.clues.counts_teeth


@lookalike(CalloutStyle.SERIES, example="valve 1/4 NC")
def normally_closed(context: Context) -> bool:
    """Return True for a size with NC or NF, unless a word names a fastener.

    NC also means a normally closed contact or valve, and NF a French standard.
    """
    is_old = context.match.token("series").text.upper() in OLD_SERIES
    return is_old and not context.clues.names_a_fastener


def _follows_a_dash(context: Context) -> bool:
    """Return whether a dash without spaces joins the match to the text before it."""
    before = context.match.before()
    return context.match.first.is_attached and before.type == "-" and before.is_attached


def _runs_on(context: Context) -> bool:
    """Return whether an attached dash or slash, and then another number, follow the match."""
    after = context.match.after()
    later = context.match.after(2)
    is_joined_on = after.is_attached and after.type in ("-", "/")
    return is_joined_on and (later.is_number or later.type == "serial")


# Lead screws


@lookalike(CalloutStyle.TRAPEZOIDAL, example="lead screw stepper 17T8")
def t_in_a_word(context: Context) -> bool:
    """Return True if a T or Tr size is inside a longer name, or a lone T is apart from its size."""
    match = context.match
    before = context.match.before()
    after = context.match.after()
    ends_a_word = match.first.is_attached and (before.is_number or before.means(Cue.UNKNOWN))
    starts_a_word = after.is_attached and after.means(Cue.UNKNOWN)
    has_a_gap = not match.token("d").is_attached or match.second.type == "-"
    return ends_a_word or starts_a_word or (has_a_gap and len(match.first.text) == 1)


@lookalike(CalloutStyle.TRAPEZOIDAL, example="lamp T8")
def no_lead_screw(context: Context) -> bool:
    """Return True if a T or Tr size is too small for a lead screw, or nothing shows that it is one.

    T8 is also a lamp, a Torx size and a slot. The text needs a word for a lead screw or a nut, or a
    usual name with a lead, such as Tr20x4 or T8x2.
    """
    steps = context.callout.tail.steps
    is_a_nut = context.has(Cue.NUT) and not context.has(Cue.OTHER_LETTER)
    is_a_name = len(context.match.first.text) > 1 or is_traded(context.d)
    is_written_out = is_a_name and bool(steps) and steps[0].sign == "x"
    is_a_lead_screw = context.has(Cue.LEAD_SCREW) or is_a_nut or is_written_out
    return context.d < _SMALLEST_LEAD_SCREW or not is_a_lead_screw


@lookalike(CalloutStyle.ACME, example="Acme rod 1/2 x 12")
def no_acme_size(context: Context) -> bool:
    """Return True if two numbers in a text that says "Acme" are probably no inch Acme size.

    The second number may be a length, and trapezoidal screws are often sold as "Acme 8x2". A
    callout needs two of these three: a dash, a clear inch size and a standard thread.
    """
    match = context.match
    after = context.match.after()
    is_measured = after.type in ("mm", "inch", "fraction") or is_unit(after, match.after(2))
    if is_measured and match.last.is_number:
        return True
    indications = [
        match.token("sign").type == "-",
        context.inch_size.is_marked,
        context.thread.standard,
    ]
    return indications.count(True) < 2


# Other families


@lookalike(CalloutStyle.WHITWORTH_PITCH, example="bolt 1/2 x 7 BSW or BSF")
def length_of_a_whitworth_bolt(context: Context) -> bool:
    """Return True if the number after an x is not the size's standard pitch, and so is a length."""
    return not _is_standard(context) and context.match.token("sign").type != "-"


@lookalike(CalloutStyle.WHITWORTH_NAME, example="plate W 1/2")
def width_or_watt(context: Context) -> bool:
    """Return True if a W before a size means something else, such as width, watt or "with".

    To mean Whitworth, the W must be a capital before a standard inch size, outside any code. It
    must also be attached to the size, unless the text names a screw or a nut.
    """
    match = context.match
    before = context.match.before()
    after = context.match.after()
    if match.token("name").type != "W":
        return False
    is_apart = not (match.first.in_part_number or before.is_number or before.type == "inch")
    is_well_formed = (
        match.first.text == "W" and context.inch_size.is_marked and _is_standard(context)
    )
    is_meant = match.second.is_attached or context.has(Cue.SCREW, Cue.NUT)
    is_measured = after.type == "mm" or is_unit(after, match.after(2))
    runs_on = after.text.isalpha() and after.type != "x" and match.after(2).is_attached
    is_a_code = after.is_attached and (runs_on or after.means(Cue.UNKNOWN))  # W3/8G5L, W5/8F2
    is_whitworth = is_apart and is_well_formed and is_meant
    return is_measured or is_a_code or not is_whitworth


@lookalike(CalloutStyle.WHITWORTH_NAME, example="washing machine WW 2")
def no_whitworth_size(context: Context) -> bool:
    """Return True if the number beside a Whitworth name is probably no size.

    A bare number must be a standard size on a fastener or a pipe. A mixed number without a dash
    must be a standard size, since its whole number may be a count.
    """
    if context.inch_size.is_marked:
        return bool(context.inch_size.loose_fraction) and not _is_standard(context)
    is_a_pipe = is_on_a_pipe(context.match, context.clues)
    return not (_is_standard(context) and (context.clues.names_a_fastener or is_a_pipe))


def _is_standard(context: Context) -> bool:
    """Return whether the callout has a thread, and that thread is a standard size."""
    return context.callout.thread is not None and context.callout.thread.standard


@lookalike(CalloutStyle.PG, example="see pg 7")
def page_number(context: Context) -> bool:
    """Return True if Pg means "page" or is part of a code.

    Pg is never a thread when it is attached to a preceding number. Without a word for a gland, nut
    or thread, it must have a capital letter, stand outside any code, and have a valid size.
    """
    letters = context.match.first
    if letters.is_attached and context.match.before().is_number:
        return True
    is_a_gland = context.has(Cue.FINE_PART, Cue.NUT, Cue.THREADED, Cue.REDUCER)
    is_doubtful = letters.text.islower() or letters.in_part_number or not context.callout.thread
    return is_doubtful and not is_a_gland


@lookalike(CalloutStyle.BA, example="screw X-4BA")
def ba_in_a_code(context: Context) -> bool:
    """Return True if a BA size is joined to a code, or follows an x, an M or a standard's name."""
    first = context.match.first
    before = context.match.before()
    after = context.match.after()
    ends_a_code = first.in_part_number or (first.is_attached and before.type in ("word", "-"))
    runs_on = after.is_attached and (after.is_number or after.type in ("word", "-"))
    return ends_a_code or runs_on or before.type in ("x", "M", "standard")


@lookalike(CalloutStyle.ST, example="rivet AL/ST 4.8x10")
def st_for_steel(context: Context) -> bool:
    """Return True if ST means steel, as in ST 8 and AL/ST, or is part of a code."""
    letters = context.match.first
    d = context.match.token("d")
    if letters.in_part_number or context.match.before().type == "/":
        return True
    is_unmistakable = letters.text == "ST" and d.is_attached and d.type != "whole"
    is_on_a_screw = context.has(Cue.SCREW, Cue.TAPPING, Cue.SELF_CUTTING)
    return not (is_unmistakable or (is_on_a_screw and (d.is_attached or d.type != "whole")))


@lookalike(CalloutStyle.TAPPING_DIAMETER, example="tapping screw, washer 12x4.2x16")
def later_dimension(context: Context) -> bool:
    """Return True if a tapping screw's apparent diameter is a later dimension, or is in a code."""
    return (
        context.match.before().type in ("x", "M", "long", "=") or context.match.first.in_part_number
    )


@lookalike(CalloutStyle.TAPPING_NUMBER, example="tapping screw #2 Phillips")
def size_of_a_drive(context: Context) -> bool:
    """Return True if a number without threads per inch is the size of the screw's drive bit."""
    match = context.match
    is_by_a_drive = match.after().means(Cue.DRIVE) or match.before().means(Cue.DRIVE)
    return is_by_a_drive and not context.callout.has_pitch


@lookalike(CalloutStyle.LACKING, example="cable SM1")
def model_letters(context: Context) -> bool:
    """Return True if the symbol of an unsupported family (SM, MJ, Rd) starts a model's name.

    SM needs a word for a thread. MJ and Rd need an x after the size, or a word for a threaded part.
    """
    after = context.match.after()
    symbol = context.callout.text
    if context.match.first.in_part_number:
        return True
    if symbol == "SM":
        is_well_formed = context.match.token("size").is_attached and after.type != "M"
        return not (is_well_formed and context.has(Cue.THREADED))
    is_on_a_part = context.clues.names_a_fastener or context.has(Cue.FINE_PART)
    return not (symbol == "EG" or after.type == "x" or is_on_a_part)


# Sizes and family names that stand alone


@lookalike(CalloutStyle.LONE_NAME, example='NC valve, 1/2"')
def lone_nc_or_nf(context: Context) -> bool:
    """Return True for an NC or NF without a size, unless the part is a screw, a nut or a tap."""
    return context.callout.family == "old_series" and not context.has(Cue.SCREW, Cue.NUT, Cue.TAP)


@lookalike(CalloutStyle.LONE_NAME, example='NH fuse holder, 1/2"')
def type_of_a_fuse(context: Context) -> bool:
    """Return True for NH, unless the part is plumbing, where NH is the thread of a hose.

    Elsewhere NH is a type of fuse, or a code.
    """
    return context.callout.text.upper() == "NH" and not context.has(Cue.PIPE)


@lookalike(CalloutStyle.LONE_SIZE, example='bolt, length 1/2"')
def other_dimension(context: Context) -> bool:
    """Return True if a word or a unit shows that a lone inch size measures something else."""
    before = context.match.before()
    after = context.match.after()
    # On a reducer, the A of "1/2 A 3/8" means "to", and not amperes.
    has_a_unit = is_unit(after, context.match.after(2)) and not context.has(Cue.REDUCER)
    is_labelled = before.means(Cue.PURPOSE, Cue.LONG, Cue.MEASURE) or after.type in ("mm", "long")
    may_name_the_part = context.has(Cue.SCREW, Cue.NUT) and not after.means(Cue.MEASURE, Cue.TUBE)
    is_a_width = after.means(Cue.DIMENSION) and not may_name_the_part  # but 1/4" hex nut
    ends_a_range = before.type == "-" and before.is_attached and context.match.before(2).text == "0"
    is_a_pressure_class = context.match.first.type == "#" and before.is_number  # 150#
    return has_a_unit or is_labelled or is_a_width or ends_a_range or is_a_pressure_class
