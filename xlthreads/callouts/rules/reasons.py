"""Rules that find a reason to accept a bare size, such as M8 or 10-24, as a thread.

Each rule returns its reason as a `Case`, or None if it does not apply. The first reason counts.
Without a reason, a metric size goes to review, and any other size is dropped.
"""

from ..cases import Case, CaseType
from ..cues import Cue
from ..forms.result import CalloutStyle
from ..tokens import EDGE
from .context import FINER_THAN_ANY_RANGE, Context, Rules

REASONS: Rules[Case | None] = Rules()
reason = REASONS.rule

METRIC = CalloutStyle.METRIC  # M8
PAIR = CalloutStyle.PAIR  # 10-24
_PARTS = (Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.FIXING)
_LONGEST_IN_STEPS_OF_2 = 30  # mm: from here on, screw lengths are multiples of 5


def is_confirmed(context: Context) -> bool:
    """Return whether "TPI", a class or a hand follows an inch size and proves it to be a thread.

    This does not hold on a lead screw, which may be Acme, or on a saw, which has teeth per inch.
    """
    style = context.callout.style
    suffix = context.callout.tail.suffix
    if style not in (PAIR, CalloutStyle.INCH):
        return False
    if context.has(Cue.LEAD_SCREW) or context.clues.counts_teeth:
        return False
    # The 2A of "10-32 2A" may be a current.
    may_be_amperes = style is PAIR and suffix.endswith("A") and context.match.after().type != "-"
    says_tpi = context.match.has("word")
    return says_tpi or bool(suffix and not may_be_amperes)


@reason(METRIC, example="hex nut M8")
def named_part(context: Context) -> Case | None:
    """Return a reason if a word names a screw, nut, washer, fixing or clamp, or else None.

    A clamp counts because it is named for its screw.
    """
    return context.case(CaseType.NAMED_PART, *_PARTS, Cue.CLAMP)


@reason(PAIR, example="hex nut 10-24")
def named_inch_part(context: Context) -> Case | None:
    """Return a reason if a word names a fastener for a pair such as 10-24, or else None.

    A pair in whole inches, such as 1-8, may also be a range. It must therefore start the text,
    follow the word for a screw or nut, or have a length after it.
    """
    before = context.match.before()
    is_by_its_name = before.means(Cue.SCREW, Cue.NUT) and not context.match.first.is_attached
    is_in_place = before is EDGE or is_by_its_name or context.callout.has_next_dimension
    is_a_number_size = context.thread.size.startswith("#")
    return context.case(CaseType.NAMED_PART, *_PARTS) if is_a_number_size or is_in_place else None


@reason(METRIC, PAIR, example="plate, tapped M8")
def named_thread(context: Context) -> Case | None:
    """Return a reason if a word names a thread, or a tap or die that cuts it, or else None."""
    return context.case(CaseType.NAMED_THREAD, Cue.THREADED, Cue.TAP, Cue.COARSE_THREAD)


@reason(METRIC, example="part ISO 4762 M8")
def product_standard(context: Context) -> Case | None:
    """Return a reason if the text cites a standard for screws, nuts or washers, or else None.

    standards.toml lists these standards.
    """
    return context.case(CaseType.PRODUCT_STANDARD, Cue.FASTENER_STANDARD)


@reason(METRIC, example="part M8 10.9")
def property_class(context: Context) -> Case | None:
    """Return a reason if the text states a property class such as 10.9, or else None.

    A whole number does not count, since paints and weights have a "class 2" as well.
    """
    names = [name for name in context.clues.property_classes if not name.isdigit()]
    return Case(CaseType.PROPERTY_CLASS, word=names[0]) if names else None


@reason(METRIC, example="")  # only a list has columns
def size_column(context: Context) -> Case | None:
    """Return a reason if the size stands under a header such as Thread or Size, or else None."""
    return Case(CaseType.SIZE_COLUMN) if context.has(Cue.SIZE_COLUMN) else None


@reason(METRIC, example="M8x20")
def cell_to_itself(context: Context) -> Case | None:
    """Return a reason if the cell has no word that could give the size another meaning, or None."""
    return Case(CaseType.CELL_TO_ITSELF) if context.has_no_words else None


@reason(PAIR, example="10-32")
def pair_to_itself(context: Context) -> Case | None:
    """Return a reason if a pair such as 10-32 is a thread without any word for it, or else None.

    The pair must have an external class in a cell without words. Or it must be too fine for a
    range, and either be the whole text or follow its length in inches.
    """
    if context.has_no_words and context.thread.external_class:
        return Case(CaseType.CELL_TO_ITSELF)
    is_in_place = context.match.is_whole_text or context.match.before().type == "inch"
    is_fine = context.thread.tpi >= FINER_THAN_ANY_RANGE
    return Case(CaseType.CELL_TO_ITSELF) if is_fine and is_in_place else None


@reason(PAIR, example="part 10-24 x 1/2")
def pair_with_a_length(context: Context) -> Case | None:
    """Return a reason if an x and a number follow a pair such as 10-24, or else None.

    A range or a date does not continue in that way.
    """
    return Case(CaseType.INCH_SIZE_WITH_LENGTH) if context.callout.has_next_dimension else None


@reason(METRIC, example="part DIN 9999 M8x20")
def usual_length(context: Context) -> Case | None:
    """Return a reason if a usual screw length follows the size, or else None.

    The text must also cite a standard, or stand in a list of fasteners. Screws come in steps of 5
    mm, and short screws in steps of 2 mm, so WHEEL M3X41 is no screw. Nor is "channel M12, L=1500",
    because a screw's length follows an x.
    """
    length = context.callout.length
    if not (length and context.callout.has_next_dimension):
        return None
    if not context.has(Cue.STANDARD, Cue.AMONG_FASTENERS):
        return None
    is_usual = length % 5 == 0 or (length % 2 == 0 and length < _LONGEST_IN_STEPS_OF_2)
    return Case(CaseType.USUAL_LENGTH) if is_usual else None


@reason(CalloutStyle.PIPE_LETTER, example="ball valve G1")
def plumbing(context: Context) -> Case | None:
    """Return a reason if a size such as G1 or R2 is on a plumbing part, or else None.

    A word for a thread directly before the size counts too. A word for a plain part cancels the
    word for plumbing, since a coupling may be for a shaft.
    """
    before = context.match.before()
    if context.match.first.text not in ("G", "R") or before.is_number:  # a cable, 5 G 6
        return None
    if before.means(Cue.THREADED):
        return Case(CaseType.PLUMBING, cues=(Cue.THREADED,))
    return None if context.has(Cue.PLAIN) else context.case(CaseType.PLUMBING, Cue.PIPE)


@reason(PAIR, example="barbed elbow, 10-32 male")
def small_fitting(context: Context) -> Case | None:
    """Return a reason for 10-32 on a plumbing part, or else None.

    Small pneumatic fittings have this thread. On a clamp, 10-32 is the range that it grips.
    """
    if context.thread.size != "#10-32 UNF" or context.has(Cue.CLAMP):
        return None
    return context.case(CaseType.PLUMBING, Cue.PIPE)


@reason(CalloutStyle.TAPPING_DIAMETER, example="DIN 7981 4.2x16")
def tapping_diameter(context: Context) -> Case | None:
    """Return a reason if a diameter and length such as 4.2x16 are on a tapping screw, or None."""
    return context.case(CaseType.TAPPING_DIAMETER, Cue.TAPPING)


@reason(CalloutStyle.TAPPING_NUMBER, example="#8 sheet metal screw")
def tapping_number(context: Context) -> Case | None:
    """Return a reason if a number size such as #8 is on a tapping screw, or else None."""
    return context.case(CaseType.TAPPING_NUMBER, Cue.TAPPING)
