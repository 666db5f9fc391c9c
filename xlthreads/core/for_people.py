"""Loads and torques as a person reads them: in one system of units, and without false precision.

The catalogue's own keep their units whatever the unit of lengths, since formulas rest on that.
"""

from dataclasses import replace
from functools import partial

from .catalogue import Quantity
from .model import Thread
from .numbers import FORCES, TORQUES, significant

_FORCE_UNIT, _TORQUE_UNIT = {"mm": "N", "in": "lbf"}, {"mm": "N·m", "in": "ft-lbf"}
_TORQUE_FIGURES = 3  # no wrench is set more finely


def restated(q: Quantity, unit: str) -> Quantity:
    """A quantity for those who measure lengths in "mm" or "in".

    >>> from xlthreads import thread
    >>> from xlthreads.core.catalogue import quantity
    >>> restated(quantity("k_torque_grade_5"), "in").of(thread("1/2-13"))
    75.4
    """
    if q.get and q.unit in FORCES:
        in_that_unit = partial(q.get, **{"unit": _FORCE_UNIT[unit]})
        return replace(q, unit=_FORCE_UNIT[unit], get=in_that_unit)
    if q.unit in TORQUES:
        return replace(q, unit=_TORQUE_UNIT[unit], get=partial(_torque, q, _TORQUE_UNIT[unit]))
    return q


def _torque(q: Quantity, unit: str, thread: Thread) -> float | None:
    torque = q.of(thread)
    if not isinstance(torque, float):
        return None
    return significant(torque * TORQUES[q.unit] / TORQUES[unit], _TORQUE_FIGURES)
