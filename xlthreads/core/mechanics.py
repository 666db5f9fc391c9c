"""A thread as an inclined plane, with friction on the flanks alone. Angles are in radians."""

import math

from .errors import ThreadError
from .numbers import read_number


def lead_angle(lead: float, d2: float) -> float:
    """Return the lead angle φ in radians, from tan φ = Ph / (π·d2). The lengths share a unit."""
    return math.atan(lead / (math.pi * d2))


def friction_angle(friction: object, flank_angle_degrees: float) -> float:
    """Return the friction angle ρ' in radians, from tan ρ' = μ / cos(α/2).

    `friction` is the coefficient μ as the user gave it, and α is the included flank angle.
    """
    mu = read_number(friction, "friction coefficient")
    if mu > 1:
        raise ThreadError(f"A friction coefficient of {mu:g} is too high; give one such as 0.1.")
    return math.atan(mu / math.cos(math.radians(flank_angle_degrees / 2)))


def effort(phi: float, rho: float) -> float:
    """Return tan(φ + ρ'), the tangential force at the pitch diameter that raises a unit load.

    `phi` is the lead angle and `rho` the friction angle, both in radians.
    """
    if phi + rho >= math.pi / 2:
        raise ThreadError("With this lead and friction the screw jams; check both.")
    return math.tan(phi + rho)
