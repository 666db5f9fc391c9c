"""Drills and holes"""

from typing import Annotated

from ..cells import per_cell
from ..core.catalogue import Value, required_value
from ..core.families import thread
from ..core.holes import read_series
from ..core.machining import hole_for_percent
from .arguments import Designation, Unit

Series = Annotated[
    str,
    'How wide a hole: "fine" or "close", "medium" or "normal" (the default), "coarse" or "loose".',
]
Percent = Annotated[
    float | None, "For M and UN, the percentage of thread that the hole should leave, such as 75."
]


@per_cell
def THREAD_TAP_DRILL(designation: Designation, unit: Unit = "mm", percent: Percent = None) -> Value:
    """Drill diameter for a cutting tap. With a nut's class written, it lies within that class.

    It comes from the trade's charts, and where they have none for M or UN, from d − P. For G, Rc
    and NPT it is makers' advice, and makers differ. R is a screw, so ask for Rc. Where the chart's
    drill is outside a written class, it is a drill near the middle of the class, or else that
    middle, to be bored. The quantity "tap_drill_name" gives an inch drill's name, such as #7,
    "forming_drill" the hole for a forming tap, and "insert_drill" that for a wire insert.

    With a percentage p, it is the hole d − 0.01299·p·P of the tap makers' rule, so take the nearest
    drill. Other rules measure against a shallower thread. A hole outside a written class gives
    #VALUE!.

    >>> THREAD_TAP_DRILL("1/4-20", "in")
    0.201
    """
    if percent is not None:
        return hole_for_percent(thread(designation), percent, unit)
    return required_value(designation, "tap_drill", unit)


@per_cell
def THREAD_CLEARANCE_HOLE(
    designation: Designation, series: Series = "medium", unit: Unit = "mm"
) -> Value:
    """Diameter of the through hole for a bolt: ISO 273 for metric, ASME B18.2.8 for Unified.

    The quantities "counterbore" and "counterbore_depth" give the recess for a socket head, and
    "socket_countersink" the least countersink for a countersunk socket head of ISO 10642 or
    ASME B18.3. Other countersunk heads differ.

    >>> THREAD_CLEARANCE_HOLE("M12", "fine")
    13.0
    """
    return required_value(designation, f"clearance_hole_{read_series(series)}", unit)
