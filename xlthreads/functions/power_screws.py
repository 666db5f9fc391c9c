"""Power screws"""

from typing import Annotated

from ..cells import per_cell
from ..core.families import thread
from .arguments import Designation, Friction

Load = Annotated[float, "The axial load in N."]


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
