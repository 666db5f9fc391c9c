"""Why a bare size, such as M8 or 10-24, gets its number. Without a reason it gets none."""

from ..cases import Case, Kind
from ..cues import Cue
from ..forms.result import Written
from ..tokens import EDGE
from .seen import FINER_THAN_ANY_RANGE, Rules, Seen

REASONS: Rules[Case | None] = Rules()
reason = REASONS.rule

METRIC, PAIR = Written.METRIC, Written.PAIR
_PARTS = (Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.FIXING)
_LONGEST_IN_STEPS_OF_2 = 30  # mm


def is_confirmed(seen: Seen) -> bool:
    """Whether TPI, a class or a hand follows an inch size, so that it can be nothing else.

    On a lead screw it may still be Acme, and a saw has teeth per inch.
    """
    written, suffix = seen.callout.written, seen.callout.tail.suffix
    if written not in (PAIR, Written.INCH) or seen.has(Cue.LEAD_SCREW) or seen.clues.counts_teeth:
        return False
    may_be_amperes = written is PAIR and suffix.endswith("A") and seen.match.after().kind != "-"
    return seen.match.has("word") or bool(suffix and not may_be_amperes)  # 10-32 2A


@reason(METRIC, example="hex nut M8")
def named_part(seen: Seen) -> Case | None:
    """A clamp is named for its screw."""
    return seen.case(Kind.NAMED_PART, *_PARTS, Cue.CLAMP)


@reason(PAIR, example="hex nut 10-24")
def named_inch_part(seen: Seen) -> Case | None:
    """A pair in whole inches must stand first or by its name, since 1-8 is also a range."""
    before = seen.match.before()
    is_by_its_name = before.means(Cue.SCREW, Cue.NUT) and not seen.match.first.is_glued
    is_in_place = before is EDGE or is_by_its_name or seen.callout.goes_on
    is_a_number_size = seen.thread.size.startswith("#")
    return seen.case(Kind.NAMED_PART, *_PARTS) if is_a_number_size or is_in_place else None


@reason(METRIC, PAIR, example="plate, tapped M8")
def named_thread(seen: Seen) -> Case | None:
    """A word for a thread, or for the tool that cuts it."""
    return seen.case(Kind.NAMED_THREAD, Cue.THREADED, Cue.TAP, Cue.COARSE_THREAD)


@reason(METRIC, example="part ISO 4762 M8")
def product_standard(seen: Seen) -> Case | None:
    """One of those that standards.toml lists for screws, nuts and washers."""
    return seen.case(Kind.PRODUCT_STANDARD, Cue.FASTENER_STANDARD)


@reason(METRIC, example="part M8 10.9")
def property_class(seen: Seen) -> Case | None:
    """Not a whole number, since paints and weights have a "class 2" as well."""
    names = [name for name in seen.clues.property_classes if not name.isdigit()]
    return Case(Kind.PROPERTY_CLASS, word=names[0]) if names else None


@reason(METRIC, example="")  # only a list has columns
def size_column(seen: Seen) -> Case | None:
    """It stands under a header such as Thread or Size."""
    return Case(Kind.SIZE_COLUMN) if seen.has(Cue.SIZE_COLUMN) else None


@reason(METRIC, example="M8x20")
def cell_to_itself(seen: Seen) -> Case | None:
    """No word says what else it might be."""
    return Case(Kind.CELL_TO_ITSELF) if seen.is_alone else None


@reason(PAIR, example="10-32")
def pair_to_itself(seen: Seen) -> Case | None:
    """With a class; or too fine for a range, and either alone or after its length."""
    if seen.is_alone and seen.thread.external_class:
        return Case(Kind.CELL_TO_ITSELF)
    is_in_place = seen.match.is_all_there_is or seen.match.before().kind == "inch"
    is_fine = seen.thread.tpi >= FINER_THAN_ANY_RANGE
    return Case(Kind.CELL_TO_ITSELF) if is_fine and is_in_place else None


@reason(PAIR, example="part 10-24 x 1/2")
def pair_with_a_length(seen: Seen) -> Case | None:
    """No range or date goes on so."""
    return Case(Kind.INCH_SIZE_WITH_LENGTH) if seen.callout.goes_on else None


@reason(METRIC, example="part DIN 9999 M8x20")
def usual_length(seen: Seen) -> Case | None:
    """Screws come in steps of 5 mm, and the short ones in steps of 2. WHEEL M3X41 is none.

    Nor is "channel M12, L=1500": a screw's length follows an x.
    """
    length = seen.callout.length
    if not (length and seen.callout.goes_on and seen.has(Cue.STANDARD, Cue.AMONG_FASTENERS)):
        return None
    is_usual = length % 5 == 0 or (length % 2 == 0 and length < _LONGEST_IN_STEPS_OF_2)
    return Case(Kind.USUAL_LENGTH) if is_usual else None


@reason(Written.PIPE_LETTER, example="ball valve G1")
def plumbing(seen: Seen) -> Case | None:
    """A word for a pipe's part. But a coupling may be a shaft's."""
    before = seen.match.before()
    if seen.match.first.text not in ("G", "R") or before.is_number:  # a cable, 5 G 6
        return None
    if before.means(Cue.THREADED):
        return Case(Kind.PLUMBING, cues=(Cue.THREADED,))
    return None if seen.has(Cue.PLAIN) else seen.case(Kind.PLUMBING, Cue.PIPE)


@reason(PAIR, example="barbed elbow, 10-32 male")
def small_fitting(seen: Seen) -> Case | None:
    """Small pneumatic parts have this one thread. On a clamp, it is the range that it grips."""
    if seen.thread.size != "#10-32 UNF" or seen.has(Cue.CLAMP):
        return None
    return seen.case(Kind.PLUMBING, Cue.PIPE)


@reason(Written.TAPPING_DIAMETER, example="DIN 7981 4.2x16")
def tapping_diameter(seen: Seen) -> Case | None:
    """The part is a tapping screw, and has one of their diameters and a length."""
    return seen.case(Kind.TAPPING_DIAMETER, Cue.TAPPING)


@reason(Written.TAPPING_NUMBER, example="#8 sheet metal screw")
def tapping_number(seen: Seen) -> Case | None:
    """The part is a tapping screw, and has one of their numbers."""
    return seen.case(Kind.TAPPING_NUMBER, Cue.TAPPING)
