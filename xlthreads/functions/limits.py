"""Limits of size"""

from typing import Annotated

from ..cells import Grid, per_cell, spilled
from ..core.errors import NotInStandardError
from ..core.families import thread
from ..core.limits import DIAMETERS, Limits
from .arguments import Designation, ToleranceClass, Unit

Diameter = Annotated[str, 'Which diameter: "major", "pitch" or "minor".']
Coating = Annotated[
    float | None, "A coating's least thickness, in the same unit, to get the size to cut before it."
]


@per_cell
def THREAD_MIN(
    designation: Designation,
    diameter: Diameter,
    tolerance_class: ToleranceClass = None,
    unit: Unit = "mm",
    coating: Coating = None,
) -> float:
    """Lower limit of the major, pitch or minor diameter.

    "external" and "internal" take that side of the written fit, or else of the default one. If the
    side is not known, the result is #VALUE!. An end that the standard leaves open is #N/A, and so
    is a class that the standard or xlthreads lacks. Acme names screw and nut alike, so give the
    side, as in "3G external". With a coating, such as 0.008 or "8 µm", it is the size to cut so
    that the coated thread has the class's limits; the thickest spot is taken as 1.5 times the
    least. Give none where the allowance of 6g or 2A is meant to take up the coating, or for the
    hot-dip classes 6az, 6AZ and 6AX, which have room for it. For an inch thread in mm, a bare
    number under 0.001 gives #VALUE!, since it was meant in inches.

    >>> THREAD_MIN("M12-6g", "pitch")
    10.679
    """
    return _limit_of_size(
        "min", thread(designation).limits(tolerance_class, unit, coating), diameter
    )


@per_cell
def THREAD_MAX(
    designation: Designation,
    diameter: Diameter,
    tolerance_class: ToleranceClass = None,
    unit: Unit = "mm",
    coating: Coating = None,
) -> float:
    """Upper limit of the major, pitch or minor diameter.

    Classes, coating and errors are those of THREAD_MIN.

    >>> THREAD_MAX("M12", "minor", "6H")
    10.441
    """
    return _limit_of_size(
        "max", thread(designation).limits(tolerance_class, unit, coating), diameter
    )


@spilled
def THREAD_LIMITS(
    designation: Designation,
    tolerance_class: ToleranceClass = None,
    unit: Unit = "mm",
    coating: Coating = None,
) -> Grid:
    """Spills three rows, major, pitch and minor: the name, the lower and the upper limit.

    Classes, coating and errors are those of THREAD_MIN.

    >>> THREAD_LIMITS("M12-6H")
    [['major', 12.0, '#N/A'], ['pitch', 10.863, 11.063], ['minor', 10.106, 10.441]]
    """
    limits = thread(designation).limits(tolerance_class, unit, coating)
    return [[diameter, *limits.of(diameter)] for diameter in DIAMETERS]


@spilled
def THREAD_FIT(designation: Designation, unit: Unit = "mm") -> Grid:
    """Spills the least and the greatest pitch-diameter clearance of a fit, side by side.

    They are D2 min − d2 max and D2 max − d2 min. A side with no class written gets the default.

    >>> THREAD_FIT("M20x2-6H/5g6g")
    [[0.038, 0.375]]
    """
    return [list(thread(designation).fit(unit))]


def _limit_of_size(end: str, limits: Limits, diameter: str) -> float:
    """Return the "min" or "max" of the "major", "pitch" or "minor" diameter in `limits`.

    An end that the standard leaves open raises `NotInStandardError`, which a cell shows as #N/A.
    """
    size: float | None = getattr(limits.of(diameter), end)
    if size is None:
        side = "nut" if limits.internal else "screw"
        raise NotInStandardError(
            f"The standard sets no {end} for the {side}'s {diameter} diameter."
        )
    return size
