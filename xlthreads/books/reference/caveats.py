"""What a reader must know before using a figure. Several sheets say the same."""

from collections.abc import Iterable, Iterator, Sequence

from ...core import strength
from ...core.catalogue import DRY_NUT_FACTOR, Quantity
from ...core.model import Thread
from .contents import Contents

_PIPES = ("G", "R", "NPT")

#: Each note's subject, the start of the names of the quantities that it is about, and its text.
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
        "thread's depth plus the extra depth e1. An undercut's width is its greatest, over all.",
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
    """By their subject, the notes that apply to some sizes; or only to the quantities shown."""
    wanted = None if shown is None else set(shown)
    used = [q for q in contents.in_use(threads) if wanted is None or q.name in wanted]
    names = [q.name for q in used]
    if "tap_drill" in names and any(size.family in _PIPES for size in threads):
        names.append("pipe_drill")
    notes = {key: text for key, about, text in _CAVEATS if any(n.startswith(about) for n in names)}
    if weaker := " ".join(dict.fromkeys(_of_stainless(contents, threads, used))):
        notes["Stainless"] = weaker
    return notes


def of_odd_sizes(threads: Sequence[Thread]) -> list[str]:
    """A note for the sizes outside the tables, which names them."""
    named: dict[str, list[str]] = {}
    for size in threads:
        if size.caveat:
            named.setdefault(size.caveat, []).append(size.designation)
    return [f"{', '.join(names)}: {caveat}" for caveat, names in named.items()]


def left_out(reviews: int) -> str:
    """The note for the rows of the lists that gave no thread, though they may have one."""
    rows = "1 row needs" if reviews == 1 else f"{reviews:,} rows need"
    return f"In the lists, {rows} review. Those threads are left out."


def _of_stainless(
    contents: Contents, threads: Sequence[Thread], used: Sequence[Quantity]
) -> Iterator[str]:
    for q in (q for q in used if q.property_class in strength.stainless_classes()):
        for size in threads:
            if contents.figures(size)["mm"][q.name]:
                yield from filter(None, [strength.caveat(size, q.property_class)])
