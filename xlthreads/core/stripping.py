"""The engaged length at which a screw breaks before a thread strips, by FED-STD-H28/2B.

The numbers in brackets are those of its formulas. It calls the results approximate.
"""

import math

from . import strength
from .errors import NotInStandardError, ThreadError, quoted
from .families import as_thread
from .model import Thread
from .numbers import INCH, half_up, read_positive, read_unit

TAN_30 = 0.57735
#: The least and greatest ratio of the nut's strength to the screw's: from plastics on class 12.9,
#: to steel on a nylon screw. Beyond these, the strengths are in different units, as psi and MPa.
RATIOS = (0.02, 20)
#: The greatest strength of a nut that is accepted, in MPa. It is above any metal that is tapped,
#: and below most alloy numbers, such as 2011 or 6061, which a user may give by mistake.
STRONGEST_NUT = 2000


def engagement(
    thread: Thread | str, screw_strength: float | str, nut_strength: float, unit: str = "mm"
) -> float:
    """Return the engaged length at which the screw breaks before a thread strips.

    The result is in "mm" or "in". It is the largest of the three lengths of FED-STD-H28/2B, at the
    limits of the written or the default fit. The two tensile strengths share any one unit. A metric
    screw's strength may be its property class instead, and the nut's is then in MPa.

    >>> engagement("1 1/8-7 UNC", 60000, 20000, "in")
    1.729
    """
    thread = as_thread(thread)
    unit = read_unit(unit)
    nut_strength = read_positive(nut_strength, "nut's strength")
    R2 = _strength_ratio(thread, screw_strength, nut_strength)  # (9)
    As = thread.stress_area
    P = thread.pitch
    if thread.family not in ("M", "UN") or not As:
        raise NotInStandardError(f"The formulas are for 60° fasteners, and not for {thread.size}.")
    screw = thread.limits("external")
    nut = thread.limits("internal")
    d_min = screw.major.min
    d2_min = screw.pitch.min
    D2_max = nut.pitch.max
    D1_max = nut.minor.max
    assert d_min and d2_min and D2_max and D1_max
    # The areas in shear, for each mm of engagement.
    nut_shear_area = math.pi / P * d_min * (P / 2 + TAN_30 * (d_min - D2_max))  # (2a)
    screw_shear_area = math.pi / P * D1_max * (P / 2 + TAN_30 * (d2_min - D1_max))  # (4a)
    length = max(
        4 * As / (math.pi * thread.needed_d2()),  # (13): both strip together
        2 * As / screw_shear_area,  # (14): the screw strips
        2 * As / (nut_shear_area * R2),  # (16): the nut strips
    )
    return half_up(length / INCH if unit == "in" else length)


def _strength_ratio(thread: Thread, screw_strength: float | str, nut_strength: float) -> float:
    """Return R2, the nut's tensile strength divided by the screw's.

    `screw_strength` is a number or a class, as the user gave it. Raise `ThreadError` if the nut's
    strength looks like a class, or if the two strengths seem to be in different units.
    """
    tensile_strength = _screw_strength(thread, screw_strength, nut_strength)
    # If the screw's strength is given as 1, the nut's is meant as a ratio, and not as a class.
    if tensile_strength != 1 and strength.looks_like_a_class(thread, nut_strength):
        raise ThreadError(
            f"{nut_strength:g} looks like a class or grade; give the nut's tensile strength, "
            "and in psi if it really is so low."
        )
    ratio = nut_strength / tensile_strength
    if not RATIOS[0] <= ratio <= RATIOS[1]:
        raise ThreadError(
            f"The nut's strength of {nut_strength:g} is too far from the screw's; give both "
            "in one unit, or a class for the screw and MPa for the nut."
        )
    return ratio


def _screw_strength(thread: Thread, given: float | str, nut_strength: float) -> float:
    """Return the screw's tensile strength, from a user's number or property class.

    A number is returned as it is, and a metric screw's class gives its least strength in MPa. Raise
    `ThreadError` for an inch grade, and for a number that may be either a class or a strength.
    `nut_strength` helps to tell the two apart.
    """
    try:
        name = strength.read_class(given)
    except ThreadError:
        return read_positive(given, "screw's strength")
    has_letters = any(map(str.isalpha, str(given)))  # "A2-70" or "grade 5"
    is_meant_as_class = (
        has_letters
        or name in strength.property_classes()
        or strength.looks_like_a_class(thread, given)
    )
    if is_meant_as_class:
        if thread.family == "M":
            _check_megapascals(nut_strength)
            return strength.least("tensile", thread, name)
    elif name not in strength.stainless_classes() or nut_strength <= float(name):
        # A bare 70 beside a nut of 40 is a strength in ksi. Beside 400, it may mean A2-70.
        return float(name)
    raise ThreadError(
        f"{quoted(given)} may be a class or grade; give the screw's tensile strength in the unit "
        "of the nut's, or a metric screw's class in full, as in 8.8 or A2-70."
    )


def _check_megapascals(nut_strength: float) -> None:
    """Raise `ThreadError` if a nut's strength is too high to be in MPa."""
    if nut_strength > STRONGEST_NUT:
        raise ThreadError(
            f"No nut has a strength of {nut_strength:g} MPa; beside a class, give the tensile "
            "strength in MPa, and not in psi or as an alloy's number."
        )
