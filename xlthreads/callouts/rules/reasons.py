"""Why a bare size, such as M8 or 10-24, gets its number. Without a reason it gets none."""

from ..cases import Case, CaseType
from ..cues import Cue
from ..forms.result import CalloutStyle
from ..tokens import EDGE
from .context import FINER_THAN_ANY_RANGE, Context, Rules

REASONS: Rules[Case | None] = Rules()
reason = REASONS.rule

METRIC, PAIR = CalloutStyle.METRIC, CalloutStyle.PAIR
_PARTS = (Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.FIXING)
_LONGEST_IN_STEPS_OF_2 = 30  # mm


def is_confirmed(context: Context) -> bool:
    """Whether TPI, a class or a hand follows an inch size, so that it can be nothing else.

    On a lead screw it may still be Acme, and a saw has teeth per inch.
    """
    written, suffix = context.callout.style, context.callout.tail.suffix
    if (
        written not in (PAIR, CalloutStyle.INCH)
        or context.has(Cue.LEAD_SCREW)
        or context.clues.counts_teeth
    ):
        return False
    may_be_amperes = written is PAIR and suffix.endswith("A") and context.match.after().type != "-"
    return context.match.has("word") or bool(suffix and not may_be_amperes)  # 10-32 2A


@reason(METRIC, example="hex nut M8")
def named_part(context: Context) -> Case | None:
    """A clamp is named for its screw."""
    return context.case(CaseType.NAMED_PART, *_PARTS, Cue.CLAMP)


@reason(PAIR, example="hex nut 10-24")
def named_inch_part(context: Context) -> Case | None:
    """A pair in whole inches must stand first or by its name, since 1-8 is also a range."""
    before = context.match.before()
    is_by_its_name = before.means(Cue.SCREW, Cue.NUT) and not context.match.first.is_attached
    is_in_place = before is EDGE or is_by_its_name or context.callout.has_next_dimension
    is_a_number_size = context.thread.size.startswith("#")
    return context.case(CaseType.NAMED_PART, *_PARTS) if is_a_number_size or is_in_place else None


@reason(METRIC, PAIR, example="plate, tapped M8")
def named_thread(context: Context) -> Case | None:
    """A word for a thread, or for the tool that cuts it."""
    return context.case(CaseType.NAMED_THREAD, Cue.THREADED, Cue.TAP, Cue.COARSE_THREAD)


@reason(METRIC, example="part ISO 4762 M8")
def product_standard(context: Context) -> Case | None:
    """One of those that standards.toml lists for screws, nuts and washers."""
    return context.case(CaseType.PRODUCT_STANDARD, Cue.FASTENER_STANDARD)


@reason(METRIC, example="part M8 10.9")
def property_class(context: Context) -> Case | None:
    """Not a whole number, since paints and weights have a "class 2" as well."""
    names = [name for name in context.clues.property_classes if not name.isdigit()]
    return Case(CaseType.PROPERTY_CLASS, word=names[0]) if names else None


@reason(METRIC, example="")  # only a list has columns
def size_column(context: Context) -> Case | None:
    """It stands under a header such as Thread or Size."""
    return Case(CaseType.SIZE_COLUMN) if context.has(Cue.SIZE_COLUMN) else None


@reason(METRIC, example="M8x20")
def cell_to_itself(context: Context) -> Case | None:
    """No word says what else it might be."""
    return Case(CaseType.CELL_TO_ITSELF) if context.has_no_words else None


@reason(PAIR, example="10-32")
def pair_to_itself(context: Context) -> Case | None:
    """With a class; or too fine for a range, and either alone or after its length."""
    if context.has_no_words and context.thread.external_class:
        return Case(CaseType.CELL_TO_ITSELF)
    is_in_place = context.match.is_all_there_is or context.match.before().type == "inch"
    is_fine = context.thread.tpi >= FINER_THAN_ANY_RANGE
    return Case(CaseType.CELL_TO_ITSELF) if is_fine and is_in_place else None


@reason(PAIR, example="part 10-24 x 1/2")
def pair_with_a_length(context: Context) -> Case | None:
    """No range or date goes on so."""
    return Case(CaseType.INCH_SIZE_WITH_LENGTH) if context.callout.has_next_dimension else None


@reason(METRIC, example="part DIN 9999 M8x20")
def usual_length(context: Context) -> Case | None:
    """Screws come in steps of 5 mm, and the short ones in steps of 2. WHEEL M3X41 is none.

    Nor is "channel M12, L=1500": a screw's length follows an x.
    """
    length = context.callout.length
    if not (
        length
        and context.callout.has_next_dimension
        and context.has(Cue.STANDARD, Cue.AMONG_FASTENERS)
    ):
        return None
    is_usual = length % 5 == 0 or (length % 2 == 0 and length < _LONGEST_IN_STEPS_OF_2)
    return Case(CaseType.USUAL_LENGTH) if is_usual else None


@reason(CalloutStyle.PIPE_LETTER, example="ball valve G1")
def plumbing(context: Context) -> Case | None:
    """A word for a pipe's part. But a coupling may be a shaft's."""
    before = context.match.before()
    if context.match.first.text not in ("G", "R") or before.is_number:  # a cable, 5 G 6
        return None
    if before.means(Cue.THREADED):
        return Case(CaseType.PLUMBING, cues=(Cue.THREADED,))
    return None if context.has(Cue.PLAIN) else context.case(CaseType.PLUMBING, Cue.PIPE)


@reason(PAIR, example="barbed elbow, 10-32 male")
def small_fitting(context: Context) -> Case | None:
    """Small pneumatic parts have this one thread. On a clamp, it is the range that it grips."""
    if context.thread.size != "#10-32 UNF" or context.has(Cue.CLAMP):
        return None
    return context.case(CaseType.PLUMBING, Cue.PIPE)


@reason(CalloutStyle.TAPPING_DIAMETER, example="DIN 7981 4.2x16")
def tapping_diameter(context: Context) -> Case | None:
    """The part is a tapping screw, and has one of their diameters and a length."""
    return context.case(CaseType.TAPPING_DIAMETER, Cue.TAPPING)


@reason(CalloutStyle.TAPPING_NUMBER, example="#8 sheet metal screw")
def tapping_number(context: Context) -> Case | None:
    """The part is a tapping screw, and has one of their numbers."""
    return context.case(CaseType.TAPPING_NUMBER, Cue.TAPPING)
