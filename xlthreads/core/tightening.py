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
# The printed table covers these, but starts at M4. Bossard's stainless rows confirm M2 to M3.
SIZES = (2, 39)
FRICTIONS = (0.08, 0.24)
#: Decimal places in N and in N·m, up to each diameter: from M4 on, those of the printed table.
PRELOAD_PLACES = {3.5: 0, 16: -2, 39: -3}
TORQUE_PLACES = {3.5: 3, 8: 1, 39: 0}
#: In MPa on the stress area. The greatest preload of any class, if given in kN, is less than this.
LEAST_STRESS = 2


def preload(
    thread: Thread | str, property_class: str | float, friction: float, unit: str = "N"
) -> float:
    """The greatest assembly preload FM, in "N" or "lbf".

    >>> preload("M12", 8.8, 0.12)
    43000.0
    """
    bolt = as_bolt(thread)
    FM = half_up(_preload(bolt, property_class, read_friction(friction)), preload_places(bolt))
    return significant(FM / FORCES[read_force_unit(unit)], 4)


def tightening_torque(
    thread: Thread | str,
    property_class: str | float,
    friction: float,
    head_friction: float | None = None,
) -> float:
    """The torque MA that gives that preload, in N·m: FM·(t·d2/2 + μK·(dw + dh)/4).

    >>> tightening_torque("M12", 8.8, 0.12)
    84.0
    """
    bolt = as_bolt(thread)
    FM = _preload(bolt, property_class, read_friction(friction))
    return half_up(FM * _lever(bolt, friction, head_friction), torque_places(bolt))


def torque_for_preload(
    thread: Thread | str, preload: float, friction: float, head_friction: float | None = None
) -> float:
    """The torque in N·m that gives a chosen preload in N, by the same formula.

    >>> torque_for_preload("M12", 20000, 0.12)
    38.85
    """
    bolt = as_bolt(thread)
    strength.refuse_class(bolt, preload, "preload in N")
    FM = read_positive(preload, "preload")
    if FM / bolt.stress_area < LEAST_STRESS:
        raise ThreadError(f"{FM:g} N is hardly a preload for {bolt.size}; give it in N, not in kN.")
    strongest = strength.property_classes()[-1]
    if half_up(_preload(bolt, strongest, read_friction(friction)), preload_places(bolt)) < FM:
        raise NotInStandardError(f"{FM:g} N is more than {bolt.size} takes in class {strongest}.")
    return significant(FM * _lever(bolt, friction, head_friction), 4)


def _lever(bolt: Metric, friction: float, head_friction: float | None) -> float:
    """MA/FM, in m."""
    mu_G, (d2, _) = read_friction(friction), bolt.unrounded_diameters
    mu_K = mu_G if head_friction is None else read_friction(head_friction)
    return (_thread_term(bolt, mu_G) * d2 / 2 + mu_K * head_radius(bolt)) / 1000


def head_radius(bolt: Metric) -> float:
    """Where the head's friction acts, in mm: (dw + dh)/4, over the medium hole."""
    if dw := holes.bearing_face(bolt):
        return (dw + holes.clearance_hole(bolt)) / 4
    raise NotInTablesError(f"xlthreads lacks the head of {bolt.size}, and so its torque.")


def preload_places(bolt: Thread) -> int:
    return next(places for d, places in PRELOAD_PLACES.items() if bolt.d <= d)


def torque_places(bolt: Thread) -> int:
    return next(places for d, places in TORQUE_PLACES.items() if bolt.d <= d)


def _preload(bolt: Metric, property_class: str | float, mu_G: float) -> float:
    """FM = 0.9·Rp·A0 / √(1 + 3·(1.5·(d2/d0)·t)²)"""
    Rp = strength.least("yield", bolt, property_class)
    d2, d3 = bolt.unrounded_diameters
    d0 = (d2 + d3) / 2
    A0 = math.pi / 4 * d0**2
    twist = 1.5 * d2 / d0 * _thread_term(bolt, mu_G)
    return SHARE_OF_YIELD * Rp * A0 / math.sqrt(1 + 3 * twist**2)


def _thread_term(bolt: Metric, mu_G: float) -> float:
    """t = tan(φ + ρ'), with tan φ = P/(π·d2) and tan ρ' = 1.155·μG"""
    d2, _ = bolt.unrounded_diameters
    return math.tan(math.atan(bolt.pitch / (math.pi * d2)) + math.atan(FLANK_FACTOR * mu_G))


def as_bolt(given: Thread | str) -> Metric:
    """The thread, if the method covers it."""
    thread = as_thread(given)
    is_bolt = isinstance(thread, Metric) and thread.standard and thread.starts == 1
    if not (isinstance(thread, Metric) and is_bolt and SIZES[0] <= thread.d <= SIZES[1]):
        raise NotInStandardError(
            f"This method covers the ISO sizes M{SIZES[0]} to M{SIZES[1]}, and not {thread.size}; "
            "for an inch bolt use THREAD_K_TORQUE."
        )
    strength.check_full_size(thread)
    return thread


def read_friction(given: object) -> float:
    """A friction coefficient that the method covers."""
    mu = read_number(given, "friction coefficient")
    if not FRICTIONS[0] <= half_up(mu, 9) <= FRICTIONS[1]:
        raise NotInStandardError(
            f"VDI 2230's table covers friction from {FRICTIONS[0]} to {FRICTIONS[1]}, not {mu:g}."
        )
    return mu
