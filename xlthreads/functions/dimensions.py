"""Basic dimensions"""

from typing import Annotated

from ..cells import Grid, per_cell, spilled
from ..core.catalogue import Value, required_value, values
from ..core.families import thread
from ..core.numbers import read_unit
from .arguments import Designation, Unit

Quantity = Annotated[str, 'A quantity, such as "H", "ac", "h3", "R1" or "stress_area".']


@per_cell
def THREAD_D(designation: Designation, unit: Unit = "mm") -> Value:
    """Nominal major diameter d. For R at the gauge plane; for NPT the pipe's outside diameter.

    >>> THREAD_D("G1/2")
    20.955
    """
    return required_value(designation, "d", unit)


@per_cell
def THREAD_PITCH(designation: Designation, unit: Unit = "mm") -> Value:
    """Pitch P, from one thread to the next.

    >>> THREAD_PITCH("M12")
    1.75
    """
    return required_value(designation, "pitch", unit)


@per_cell
def THREAD_LEAD(designation: Designation, unit: Unit = "mm") -> Value:
    """Lead Ph, the travel in one turn: the pitch times the number of starts.

    >>> THREAD_LEAD("Tr40x14(P7)")
    14.0
    """
    return required_value(designation, "lead", unit)


@per_cell
def THREAD_STARTS(designation: Designation) -> Value:
    """Number of starts: the lead divided by the pitch.

    >>> THREAD_STARTS("Tr40x14(P7)")
    2
    """
    return required_value(designation, "starts")


@per_cell
def THREAD_TPI(designation: Designation) -> Value:
    """Threads per inch. For a metric pitch it is 25.4/P, to three places.

    >>> THREAD_TPI("1/2 NPT")
    14.0
    """
    return required_value(designation, "tpi")


@per_cell
def THREAD_D2(designation: Designation, unit: Unit = "mm") -> Value:
    """Basic pitch diameter d2 = D2.

    For M (ISO 724) and UN (ASME B1.1) it is d − 2·(3/8)·H, and for Tr (ISO 2904) d − 0.5·P. Pipe
    threads are tabulated: R at the gauge plane, NPT at the hand-tight plane.

    >>> THREAD_D2("M12x1.5")
    11.026
    """
    return required_value(designation, "d2", unit)


@per_cell
def THREAD_D1(designation: Designation, unit: Unit = "mm") -> Value:
    """Basic minor diameter, which is the nut's D1.

    For M and UN it is d − 2·(5/8)·H, and for Tr d − P. On a taper it holds at the same plane as d2.

    >>> THREAD_D1("M6")
    4.917
    """
    return required_value(designation, "d1", unit)


@per_cell
def THREAD_D3(designation: Designation, unit: Unit = "mm") -> Value:
    """Root diameter d3 of the screw.

    For M (ISO 724:2023) it is d − (17/12)·H, and for Tr d − 2·h3. For G and R it equals d1. UN and
    NPT have none.

    >>> THREAD_D3("M12")
    9.853
    """
    return required_value(designation, "d3", unit)


@per_cell
def THREAD_D4(designation: Designation, unit: Unit = "mm") -> Value:
    """Major diameter D4 of the nut.

    For Tr it is d + 2·ac. It equals d where the profile has no crest clearance. NPT has none.

    >>> THREAD_D4("Tr40x7")
    41.0
    """
    return required_value(designation, "d4", unit)


@per_cell
def THREAD_VALUE(designation: Designation, quantity: Quantity, unit: Unit = "mm") -> Value:
    """Any quantity of a thread, by name. The unit changes lengths and areas alone: loads stay in N.

    >>> THREAD_VALUE("Tr40x7", "ac")
    0.5
    """
    return required_value(designation, quantity, unit)


@spilled
def THREAD_INFO(designation: Designation, unit: Unit = "mm") -> Grid:
    """Spills every quantity of a thread: label, value and unit.

    >>> THREAD_INFO("M12x1.5")
    [['Designation', 'M12x1.5', ''], ['Series', 'fine', ''], ...]
    """
    parsed_thread = thread(designation)
    unit = read_unit(unit)
    rows: Grid = [["Designation", parsed_thread.designation, ""]]
    for quantity, value in values(parsed_thread, unit).items():
        rows.append([quantity.caption, value, quantity.unit_in(unit)])
    return rows
