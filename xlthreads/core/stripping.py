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
#: The nut's strength over the screw's: from plastics on class 12.9, to steel on a nylon screw.
#: Beyond these the two are in different units, such as psi and MPa.
RATIOS = (0.02, 20)
#: In MPa, above any metal that is tapped. The numbers of most alloys, from 2011 on, lie beyond it.
STRONGEST_NUT = 2000


def engagement(
    thread: Thread | str, screw_strength: float | str, nut_strength: float, unit: str = "mm"
) -> float:
    """The largest of the standard's three lengths. The tensile strengths share any one unit.

    A metric screw's strength may be its class instead. The nut's is then in MPa.

    >>> engagement("1 1/8-7 UNC", 60000, 20000, "in")
    1.729
    """
    thread, unit = as_thread(thread), read_unit(unit)
    R2 = _ratio(thread, screw_strength, read_positive(nut_strength, "nut's strength"))  # (9)
    As, P = thread.stress_area, thread.pitch
    if thread.family not in ("M", "UN") or not As:
        raise NotInStandardError(f"The formulas are for 60° fasteners, and not for {thread.size}.")
    screw, nut = thread.limits("external"), thread.limits("internal")
    d_min, d2_min, D2_max, D1_max = screw.major.min, screw.pitch.min, nut.pitch.max, nut.minor.max
    assert d_min and d2_min and D2_max and D1_max
    # The areas in shear, for each mm of engagement.
    of_nut = math.pi / P * d_min * (P / 2 + TAN_30 * (d_min - D2_max))  # (2a)
    of_screw = math.pi / P * D1_max * (P / 2 + TAN_30 * (d2_min - D1_max))  # (4a)
    length = max(
        4 * As / (math.pi * thread.needed_d2()),  # (13): both strip together
        2 * As / of_screw,  # (14): the screw strips
        2 * As / (of_nut * R2),  # (16): the nut strips
    )
    return half_up(length / INCH if unit == "in" else length)


def _ratio(thread: Thread, screw_strength: float | str, nut: float) -> float:
    screw = _screw_strength(thread, screw_strength, nut)
    if screw != 1 and strength.looks_like_a_class(thread, nut):  # against 1, it is a ratio
        raise ThreadError(
            f"{nut:g} looks like a class or grade; give the nut's tensile strength, and in psi if "
            "it really is so low."
        )
    ratio = nut / screw
    if not RATIOS[0] <= ratio <= RATIOS[1]:
        raise ThreadError(
            f"The nut's strength of {nut:g} is too far from the screw's; give both in one unit, or "
            "a class for the screw and MPa for the nut."
        )
    return ratio


def _screw_strength(thread: Thread, given: float | str, nut: float) -> float:
    try:
        name = strength.read_class(given)
    except ThreadError:
        return read_positive(given, "screw's strength")
    is_named = any(map(str.isalpha, str(given)))
    if (
        is_named
        or name in strength.property_classes()
        or strength.looks_like_a_class(thread, given)
    ):
        if thread.family == "M":
            _check_megapascals(nut)
            return strength.least("tensile", thread, name)
    elif name not in strength.stainless_classes() or nut <= float(name):  # 70 ksi, in 40 ksi
        return float(name)
    raise ThreadError(
        f"{quoted(given)} may be a class or grade; give the screw's tensile strength in the unit "
        "of the nut's, or a metric screw's class in full, as in 8.8 or A2-70."
    )


def _check_megapascals(nut: float) -> None:
    if nut > STRONGEST_NUT:
        raise ThreadError(
            f"No nut has a strength of {nut:g} MPa; beside a class, give the tensile strength in "
            "MPa, and not in psi or as an alloy's number."
        )
