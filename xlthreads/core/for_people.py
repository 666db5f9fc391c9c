"""Convert loads and torques for display: to one system of units, and without false precision.

The catalogue's quantities keep their units of force and torque whatever the unit of lengths, since
users' formulas depend on that.
"""

from dataclasses import replace
from functools import partial

from .catalogue import Quantity
from .model import Thread
from .numbers import FORCES, TORQUES, significant

# The units that go with each unit of length.
_FORCE_UNIT = {"mm": "N", "in": "lbf"}
_TORQUE_UNIT = {"mm": "N·m", "in": "ft-lbf"}
_TORQUE_FIGURES = 3  # no wrench is set more finely


def in_display_units(quantity: Quantity, unit: str) -> Quantity:
    """Return a copy of a load or torque quantity in the units that go with a unit of length.

    "mm" gives N and N·m, and "in" gives lbf and ft-lbf. Torques are rounded to three significant
    figures. Any other quantity is returned unchanged.

    >>> from xlthreads import thread
    >>> from xlthreads.core.catalogue import quantity
    >>> in_display_units(quantity("k_torque_grade_5"), "in").of(thread("1/2-13"))
    75.4
    """
    if quantity.get and quantity.unit in FORCES:
        get_force = partial(quantity.get, **{"unit": _FORCE_UNIT[unit]})
        return replace(quantity, unit=_FORCE_UNIT[unit], get=get_force)
    if quantity.unit in TORQUES:
        return replace(
            quantity,
            unit=_TORQUE_UNIT[unit],
            get=partial(_rounded_torque, quantity, _TORQUE_UNIT[unit]),
        )
    return quantity


def _rounded_torque(quantity: Quantity, unit: str, thread: Thread) -> float | None:
    """Return a thread's value of a torque quantity in `unit`, to three figures, or None."""
    torque = quantity.of(thread)
    if not isinstance(torque, float):
        return None
    return significant(torque * TORQUES[quantity.unit] / TORQUES[unit], _TORQUE_FIGURES)
