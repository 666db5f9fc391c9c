"""The notes that a reader needs before using a figure, which several sheets print."""

from collections.abc import Iterable, Iterator, Sequence

from ...core import strength
from ...core.catalogue import DRY_NUT_FACTOR, Quantity
from ...core.model import Thread
from .contents import Contents

_PIPE_FAMILIES = ("G", "R", "NPT")

#: Each note's subject, the prefixes of the names of the quantities that need it, and its text.
_CAVEATS = [
    (
        "Torque",
        ("preload", "tightening_torque"),
        "Preloads and torques are maxima by VDI 2230, for a hexagon-head bolt at 90% of yield. "
        "They have no safety factor, and do not hold for countersunk or low heads. Below M4, only "
        "stainless tables confirm the formulas.",
    ),
    (
        "Inch torque",
        ("k_torque",),
        f"Torques of inch bolts are K·D·F at 75% of the proof load, with K = {DRY_NUT_FACTOR:.2f} "
        "for a dry thread. Take three quarters of them for a lubricated or plated one.",
    ),
    (
        "Drills",
        ("forming_drill", "pipe_drill"),
        "Drills for forming taps and for pipe threads are makers' advice, and makers differ. "
        "Check the chart for your tap.",
    ),
    (
        "Holes",
        ("clearance_hole", "counterbore"),
        "Clearance holes follow ISO 273, or ASME B18.2.8, which calls the series close, normal and "
        "loose. Counterbores are for socket heads without a washer.",
    ),
    (
        "Run-outs",
        ("runout", "blind_hole", "undercut"),
        "Run-outs and undercuts are the normal ones of DIN 76-1. Drill a blind hole to the full "
        "thread's depth plus the extra depth e1. An undercut's width is measured overall.",
    ),
    (
        "Wires",
        ("over_wires",),
        "The measurement over three wires is for the basic pitch diameter, or for the middle of "
        "a written class. It allows for the lead angle, but not for the measuring force.",
    ),
]


def caveats(
    contents: Contents, threads: Sequence[Thread], shown: Iterable[str] | None = None
) -> dict[str, str]:
    """Return the notes on the quantities that `threads` have, by subject, such as "Torque".

    If `shown` gives the names of quantities, only the notes on those quantities are returned.
    """
    quantities = contents.in_use(threads)
    if shown is not None:
        shown_names = set(shown)
        quantities = [quantity for quantity in quantities if quantity.name in shown_names]
    names = [quantity.name for quantity in quantities]
    if "tap_drill" in names and any(size.family in _PIPE_FAMILIES for size in threads):
        names.append("pipe_drill")  # not a quantity: it only selects the note on drills
    notes = {}
    for subject, prefixes, text in _CAVEATS:
        if any(name.startswith(prefixes) for name in names):
            notes[subject] = text
    if warnings := dict.fromkeys(_stainless_warnings(contents, threads, quantities)):
        notes["Stainless"] = " ".join(warnings)
    return notes


def nonstandard_size_notes(threads: Sequence[Thread]) -> list[str]:
    """Return notes that name the sizes outside the standards' tables, and warn about them."""
    sizes_by_caveat: dict[str, list[str]] = {}
    for size in threads:
        if size.caveat:
            sizes_by_caveat.setdefault(size.caveat, []).append(size.designation)
    return [f"{', '.join(names)}: {caveat}" for caveat, names in sizes_by_caveat.items()]


def left_out(reviews: int) -> str:
    """Return the note that `reviews` rows of the parts lists need review, and gave no thread."""
    rows = "1 row needs" if reviews == 1 else f"{reviews:,} rows need"
    return f"In the lists, {rows} review. Those threads are left out."


def _stainless_warnings(
    contents: Contents, threads: Sequence[Thread], quantities: Sequence[Quantity]
) -> Iterator[str]:
    """Yield a warning for each load of a size whose stainless class may be weaker at that size."""
    for quantity in quantities:
        if quantity.property_class not in strength.stainless_classes():
            continue
        for size in threads:
            has_value = contents.figures(size)["mm"][quantity.name]
            if has_value and (warning := strength.caveat(size, quantity.property_class)):
                yield warning
