"""Designations and sizes"""

from typing import Annotated

from ..callouts import find_thread
from ..cells import Grid, per_cell, spilled
from ..core.errors import NoValueError, ThreadError, either
from ..core.families import FAMILIES, pitches, sizes, thread
from ..core.identify import candidates
from ..core.numbers import INCH, half_up, read_unit
from .arguments import Designation, ToleranceClass, Unit

Text = Annotated[str, "Free text, such as a line of a parts list."]
Family = Annotated[str, f"The family: {either(family.family for family in FAMILIES)}."]
Series = Annotated[str | None, 'A series, such as "coarse", "fine", "UNC" or "preferred".']
Diameter = Annotated[float, "The measured outside diameter of the screw."]
Pitch = Annotated[float | None, "The measured pitch, if known."]
Tpi = Annotated[float | None, "The measured threads per inch, in place of the pitch."]


@per_cell
def THREAD_NAME(designation: Designation) -> str:
    """The designation in its standard spelling.

    >>> THREAD_NAME("m12 x 1,75")
    'M12'
    """
    return thread(designation).designation


@per_cell
def THREAD_CHECK(designation: Designation, tolerance_class: ToleranceClass = None) -> str:
    """OK, or the reason why a designation, or its limits in a class, give an error. For the error
    of any other call, use THREAD_WHY.

    >>> THREAD_CHECK("M25")
    'M25 has no coarse pitch; write M25x2, M25x1.5 or M25x1.'
    """
    try:
        parsed_thread = thread(designation)
        if tolerance_class is None:
            parsed_thread.written_limits()
        else:
            parsed_thread.limits(tolerance_class)
    except ThreadError as error:
        return str(error)
    return "OK"


@per_cell
def THREAD_FIND(text: Text) -> str:
    """The designation in a free text, or #N/A if the text has none or needs review.

    >>> THREAD_FIND("Hex nut ISO 8673 M12x1,5")
    'M12x1.5'
    """
    finding = find_thread(text)
    if not finding.thread:
        raise NoValueError(finding.note or "Nothing in the text reads as a thread.")
    return finding.thread.designation


@spilled
def THREAD_SIZES(family: Family, series: Series = None) -> Grid:
    """Spills a family's standard designations in one column, ready to feed a drop-down.

    >>> THREAD_SIZES("Tr", "preferred")
    [['Tr8x1.5'], ['Tr10x2'], ['Tr12x3'], ...]
    """
    return [[size.designation] for size in sizes(family, series)]


@spilled
def THREAD_PITCHES(designation: Designation, unit: Unit = "mm") -> Grid:
    """Spills the standard pitches of a diameter, such as M12 or Tr20, in one column.

    >>> THREAD_PITCHES("M12")
    [[1.75], [1.5], [1.25], [1.0]]
    """
    scale = INCH if read_unit(unit) == "in" else 1
    return [[half_up(pitch / scale, 6)] for pitch in pitches(designation)]


@spilled
def THREAD_IDENTIFY(
    diameter: Diameter, pitch: Pitch = None, tpi: Tpi = None, unit: Unit = "mm"
) -> Grid:
    """Spills the threads that match a measurement, the best first: designation, then the
    measured diameter and pitch minus the basic ones.

    It allows for a screw being a little under size, and common sizes win ties. If nothing is
    close, the result is #N/A.

    >>> THREAD_IDENTIFY(11.85, 1.5)
    [['M12x1.5', -0.15, 0.0]]
    """
    rows: Grid = []
    for candidate in candidates(diameter, pitch, tpi=tpi, unit=unit):
        pitch_cell = "" if candidate.pitch_difference is None else candidate.pitch_difference
        rows.append([candidate.thread.designation, candidate.diameter_difference, pitch_cell])
    return rows
