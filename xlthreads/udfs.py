"""The worksheet functions, registered with xlwings as user-defined functions (UDFs) for Excel.

The functions themselves are defined in `functions/`.
"""

from functools import wraps
from typing import Annotated, Any

import xlwings as xw

from .cells import WorksheetFunction
from .functions import (
    bolts,
    designations,
    dimensions,
    holes,
    inspection,
    limits,
    parts_lists,
    power_screws,
    why,
)
from .signatures import CATEGORY, signature_of

#: The xlwings options that pass an argument as a list of rows, with errors as texts such as "#N/A".
_AS_GRID_WITH_ERRORS = {"convert": list, "ndim": 2, "err_to_str": True}


def _bind(function: WorksheetFunction) -> WorksheetFunction:
    """Wrap a worksheet function, and register the wrapper with xlwings.

    xlwings takes type hints as the names of converters, so the function's own hints would mislead
    it. The wrapper has hints that make xlwings pass every argument as a grid.
    """

    @wraps(function)
    def bound(*arguments: object, **named: object) -> object:
        return function(*arguments, **named)

    signature = signature_of(function)
    bound.__doc__ = signature.help
    bound.__annotations__ = {
        **{
            argument.name: Annotated[Any, {**_AS_GRID_WITH_ERRORS, "doc": argument.help}]
            for argument in signature.arguments
        },
        "return": Annotated[object, {"convert": list}],
    }
    return xw.func(category=CATEGORY)(bound)


THREAD_D = _bind(dimensions.THREAD_D)
THREAD_PITCH = _bind(dimensions.THREAD_PITCH)
THREAD_LEAD = _bind(dimensions.THREAD_LEAD)
THREAD_STARTS = _bind(dimensions.THREAD_STARTS)
THREAD_TPI = _bind(dimensions.THREAD_TPI)
THREAD_D2 = _bind(dimensions.THREAD_D2)
THREAD_D1 = _bind(dimensions.THREAD_D1)
THREAD_D3 = _bind(dimensions.THREAD_D3)
THREAD_D4 = _bind(dimensions.THREAD_D4)
THREAD_VALUE = _bind(dimensions.THREAD_VALUE)
THREAD_INFO = _bind(dimensions.THREAD_INFO)

THREAD_NAME = _bind(designations.THREAD_NAME)
THREAD_CHECK = _bind(designations.THREAD_CHECK)
THREAD_FIND = _bind(designations.THREAD_FIND)
THREAD_SIZES = _bind(designations.THREAD_SIZES)
THREAD_PITCHES = _bind(designations.THREAD_PITCHES)
THREAD_IDENTIFY = _bind(designations.THREAD_IDENTIFY)

THREAD_MIN = _bind(limits.THREAD_MIN)
THREAD_MAX = _bind(limits.THREAD_MAX)
THREAD_LIMITS = _bind(limits.THREAD_LIMITS)
THREAD_FIT = _bind(limits.THREAD_FIT)

THREAD_TAP_DRILL = _bind(holes.THREAD_TAP_DRILL)
THREAD_CLEARANCE_HOLE = _bind(holes.THREAD_CLEARANCE_HOLE)

THREAD_STRESS_AREA = _bind(bolts.THREAD_STRESS_AREA)
THREAD_PROOF_LOAD = _bind(bolts.THREAD_PROOF_LOAD)
THREAD_PRELOAD = _bind(bolts.THREAD_PRELOAD)
THREAD_TIGHTENING_TORQUE = _bind(bolts.THREAD_TIGHTENING_TORQUE)
THREAD_TORQUE_FOR_PRELOAD = _bind(bolts.THREAD_TORQUE_FOR_PRELOAD)
THREAD_K_TORQUE = _bind(bolts.THREAD_K_TORQUE)
THREAD_ENGAGEMENT = _bind(bolts.THREAD_ENGAGEMENT)
THREAD_FATIGUE_LIMIT = _bind(bolts.THREAD_FATIGUE_LIMIT)

THREAD_LEAD_ANGLE = _bind(power_screws.THREAD_LEAD_ANGLE)
THREAD_EFFICIENCY = _bind(power_screws.THREAD_EFFICIENCY)
THREAD_TORQUE = _bind(power_screws.THREAD_TORQUE)
THREAD_LOWERING_TORQUE = _bind(power_screws.THREAD_LOWERING_TORQUE)
THREAD_SELF_LOCKING = _bind(power_screws.THREAD_SELF_LOCKING)
THREAD_BUCKLING_LOAD = _bind(power_screws.THREAD_BUCKLING_LOAD)
THREAD_CRITICAL_SPEED = _bind(power_screws.THREAD_CRITICAL_SPEED)

THREAD_WIRE = _bind(inspection.THREAD_WIRE)
THREAD_OVER_WIRES = _bind(inspection.THREAD_OVER_WIRES)
THREAD_D2_FROM_WIRES = _bind(inspection.THREAD_D2_FROM_WIRES)
THREAD_GAUGE = _bind(inspection.THREAD_GAUGE)

THREAD_FILL = _bind(parts_lists.THREAD_FILL)
THREAD_SUMMARY = _bind(parts_lists.THREAD_SUMMARY)

THREAD_WHY = _bind(why.THREAD_WHY)
