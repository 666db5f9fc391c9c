"""Power screws"""

from typing import Annotated

from ..cells import per_cell
from ..core import slender_screws
from ..core.families import thread
from .arguments import Designation, Friction

Load = Annotated[float, "The axial load in N."]
Length = Annotated[float, "The free length in mm, between the supports or from support to nut."]
Ends = Annotated[
    str, 'How the ends are held: "fixed-free", "pinned-pinned", "fixed-pinned" or "fixed-fixed".'
]
YieldStrength = Annotated[float, "The steel's yield strength in MPa."]


@per_cell
def THREAD_LEAD_ANGLE(designation: Designation) -> float:
    """Lead angle in degrees, at the pitch diameter.

    It follows from tan φ = Ph/(π·d2), and is rounded to two places.

    >>> THREAD_LEAD_ANGLE("Tr40x7")
    3.49
    """
    return thread(designation).lead_angle


@per_cell
def THREAD_EFFICIENCY(designation: Designation, friction: Friction) -> float:
    """Efficiency of a power screw in raising a load.

    It is tan φ / tan(φ + ρ'), to three places, with tan ρ' = μ/cos(α/2) and α the flank angle.
    This is the inclined-plane model, with thread friction alone.

    >>> THREAD_EFFICIENCY("Tr40x7", 0.1)
    0.369
    """
    return thread(designation).efficiency(friction)


@per_cell
def THREAD_TORQUE(designation: Designation, load: Load, friction: Friction) -> float:
    """Torque in N·m that raises a load, with thread friction alone. To tighten a bolt, use
    THREAD_TIGHTENING_TORQUE.

    It is F·(d2/2)·tan(φ + ρ'), with the angles of THREAD_EFFICIENCY. It leaves out friction under
    a head or collar.

    >>> THREAD_TORQUE("Tr40x7", 10000, 0.1)
    30.226
    """
    return thread(designation).torque(load, friction)


@per_cell
def THREAD_LOWERING_TORQUE(designation: Designation, load: Load, friction: Friction) -> float:
    """Torque in N·m that lowers a load, with thread friction alone. It is negative where the load
    drives the screw, and a brake must hold that much.

    It is F·(d2/2)·tan(ρ' − φ), with the angles of THREAD_EFFICIENCY.

    >>> THREAD_LOWERING_TORQUE("Tr40x7", 10000, 0.1)
    7.7043
    """
    return thread(designation).lowering_torque(load, friction)


@per_cell
def THREAD_SELF_LOCKING(designation: Designation, friction: Friction) -> bool:
    """TRUE if a steady load cannot turn the screw.

    That is so if φ < ρ', with the angles of THREAD_EFFICIENCY. Vibration can still work such a
    screw loose.

    >>> THREAD_SELF_LOCKING("Tr40x7", 0.1)
    True
    """
    return thread(designation).self_locking(friction)


@per_cell
def THREAD_BUCKLING_LOAD(
    designation: Designation, length: Length, ends: Ends, yield_strength: YieldStrength
) -> float:
    """The axial load in N at which a straight steel screw buckles under a centred load. It has no
    safety factor.

    The screw is taken as a plain bar of its root diameter, with E = 206,000 MPa. A long one follows
    Euler's formula, and a short one Johnson's. The factors for the ends are the theoretical 0.25,
    1, 2 and 4. Real bearings are less stiff, so Shigley advises 1.2 in place of 2 and 4.

    >>> THREAD_BUCKLING_LOAD("Tr20x4", 800, "pinned-pinned", 300)
    9001.0
    """
    return slender_screws.buckling_load(designation, length, ends, yield_strength)


@per_cell
def THREAD_CRITICAL_SPEED(designation: Designation, length: Length, ends: Ends) -> float:
    """The speed in rev/min at which a turning steel screw starts to whirl. It has no safety factor.

    It is 1.223·10⁷·β²·d3/L², with the theoretical β for the ends. The screw is taken as a plain bar
    of its root diameter. Compression lowers the real speed, and is ignored. Makers allow 80% of it.

    >>> THREAD_CRITICAL_SPEED("Tr20x4", 800, "pinned-pinned")
    2924.0
    """
    return slender_screws.critical_speed(designation, length, ends)
