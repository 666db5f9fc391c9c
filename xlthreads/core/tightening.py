"""Preload and tightening torque of a metric hexagon-head bolt, by VDI 2230.

For a class, both are maxima: the bolt reaches 90% of its least yield as it is tightened, with no
safety factor. The thread term is in its tangent form, which reproduces the printed table.
"""

import math

from . import holes, strength
from .errors import NotInStandardError, NotInTablesError, ThreadError
from .families import as_thread
from .families.metric import Metric
from .model import Thread
from .numbers import FORCES, half_up, read_force_unit, read_number, read_positive, significant

SHARE_OF_YIELD = 0.9
FLANK_FACTOR = 1.155  # 1/cos 30°, as the guideline rounds it
# The least and greatest diameter in mm, and friction coefficient. The printed table covers these
# ranges, but starts at M4. Bossard's stainless rows confirm M2 to M3.
_DIAMETER_RANGE = (2, 39)
FRICTIONS = (0.08, 0.24)
#: Decimal places in N and in N·m, up to each diameter: from M4 on, those of the printed table.
PRELOAD_PLACES = {3.5: 0, 16: -2, 39: -3}
TORQUE_PLACES = {3.5: 3, 8: 1, 39: 0}
#: The least preload that is accepted, in MPa on the stress area. It catches a preload given in kN
#: instead of N: even the greatest preload of any class then comes out lower.
LEAST_STRESS = 2


def preload(
    thread: Thread | str, property_class: str | float, friction: float, unit: str = "N"
) -> float:
    """Return a metric bolt's greatest assembly preload FM by VDI 2230, in "N" or "lbf".

    The bolt then reaches 90% of its least yield strength. `friction` is the thread's coefficient
    μG.

    >>> preload("M12", 8.8, 0.12)
    43000.0
    """
    bolt = as_bolt(thread)
    unrounded = _unrounded_preload(bolt, property_class, read_friction(friction))
    FM = half_up(unrounded, preload_places(bolt))
    return significant(FM / FORCES[read_force_unit(unit)], 4)


def tightening_torque(
    thread: Thread | str,
    property_class: str | float,
    friction: float,
    head_friction: float | None = None,
) -> float:
    """Return the torque MA in N·m that tightens a metric bolt to its greatest preload FM.

    By VDI 2230, MA = FM·(t·d2/2 + μK·(dw + dh)/4), with t = tan(φ + ρ'), dw the head's bearing face
    and dh the clearance hole. `friction` is μG in the thread. `head_friction` is μK, which is the
    same by default.

    >>> tightening_torque("M12", 8.8, 0.12)
    84.0
    """
    bolt = as_bolt(thread)
    FM = _unrounded_preload(bolt, property_class, read_friction(friction))
    return half_up(FM * _torque_per_newton(bolt, friction, head_friction), torque_places(bolt))


def torque_for_preload(
    thread: Thread | str, preload: float, friction: float, head_friction: float | None = None
) -> float:
    """Return the torque in N·m that tightens a metric bolt to a chosen preload in N.

    The formula and the frictions are those of `tightening_torque`. A preload above that of the
    strongest property class raises `NotInStandardError`.

    >>> torque_for_preload("M12", 20000, 0.12)
    38.85
    """
    bolt = as_bolt(thread)
    strength.refuse_class(bolt, preload, "preload in N")
    FM = read_positive(preload, "preload")
    if FM / bolt.stress_area < LEAST_STRESS:
        raise ThreadError(f"{FM:g} N is hardly a preload for {bolt.size}; give it in N, not in kN.")
    strongest = strength.property_classes()[-1]
    greatest_preload = _unrounded_preload(bolt, strongest, read_friction(friction))
    if half_up(greatest_preload, preload_places(bolt)) < FM:
        raise NotInStandardError(f"{FM:g} N is more than {bolt.size} takes in class {strongest}.")
    return significant(FM * _torque_per_newton(bolt, friction, head_friction), 4)


def _torque_per_newton(bolt: Metric, friction: float, head_friction: float | None) -> float:
    """Return the torque in N·m for each N of preload: MA/FM = t·d2/2 + μK·(dw + dh)/4."""
    mu_G = read_friction(friction)
    d2, _ = bolt.unrounded_diameters
    mu_K = mu_G if head_friction is None else read_friction(head_friction)
    return (_thread_term(bolt, mu_G) * d2 / 2 + mu_K * head_radius(bolt)) / 1000


def head_radius(bolt: Metric) -> float:
    """Return the radius in mm at which the friction under the head acts: (dw + dh)/4.

    dw is the bearing face of ISO 4014, and dh the medium clearance hole of ISO 273.
    """
    if dw := holes.bearing_face(bolt):
        return (dw + holes.clearance_hole(bolt)) / 4
    raise NotInTablesError(f"xlthreads lacks the head of {bolt.size}, and so its torque.")


def preload_places(bolt: Thread) -> int:
    """Return the decimal places to round a bolt's preload in N to. -2 means whole hundreds."""
    return next(places for d, places in PRELOAD_PLACES.items() if bolt.d <= d)


def torque_places(bolt: Thread) -> int:
    """Return the decimal places to round a bolt's tightening torque in N·m to."""
    return next(places for d, places in TORQUE_PLACES.items() if bolt.d <= d)


def _unrounded_preload(bolt: Metric, property_class: str | float, mu_G: float) -> float:
    """Return the greatest preload in N: FM = 0.9·Rp·A0 / √(1 + 3·(1.5·(d2/d0)·t)²).

    Rp is the class's least yield strength, d0 = (d2 + d3)/2, and A0 the area of that diameter. t is
    the result of `_thread_term` for the thread's friction coefficient `mu_G`.
    """
    Rp = strength.least("yield", bolt, property_class)
    d2, d3 = bolt.unrounded_diameters
    d0 = (d2 + d3) / 2
    A0 = math.pi / 4 * d0**2
    torsion_ratio = 1.5 * d2 / d0 * _thread_term(bolt, mu_G)
    return SHARE_OF_YIELD * Rp * A0 / math.sqrt(1 + 3 * torsion_ratio**2)


def _thread_term(bolt: Metric, mu_G: float) -> float:
    """Return t = tan(φ + ρ'), the tangential force in the thread for each N of preload.

    The lead angle follows from tan φ = P/(π·d2), and the friction angle from tan ρ' = 1.155·μG.
    """
    d2, _ = bolt.unrounded_diameters
    return math.tan(math.atan(bolt.pitch / (math.pi * d2)) + math.atan(FLANK_FACTOR * mu_G))


def as_bolt(given: Thread | str) -> Metric:
    """Return a thread or designation as a `Metric`, provided that the method covers it.

    The method covers the standard single-start sizes M2 to M39, except in the undersize class 6az.
    Any other thread raises `NoValueError`.
    """
    thread = as_thread(given)
    smallest, largest = _DIAMETER_RANGE
    is_covered_size = thread.standard and thread.starts == 1 and smallest <= thread.d <= largest
    if not (isinstance(thread, Metric) and is_covered_size):
        advice = "; for an inch bolt use THREAD_K_TORQUE" if thread.family == "UN" else ""
        raise NotInStandardError(
            f"This method covers the ISO sizes M{smallest} to M{largest}, and not {thread.size}"
            f"{advice}."
        )
    strength.check_full_size(thread)
    return thread


def read_friction(given: object) -> float:
    """Parse a friction coefficient, and raise `NotInStandardError` if it is outside `FRICTIONS`."""
    mu = read_number(given, "friction coefficient")
    if not FRICTIONS[0] <= half_up(mu, 9) <= FRICTIONS[1]:
        raise NotInStandardError(
            f"VDI 2230's table covers friction from {FRICTIONS[0]} to {FRICTIONS[1]}, not {mu:g}."
        )
    return mu
