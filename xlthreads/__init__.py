"""Screw-thread data for spreadsheets and for Python.

>>> thread("M12x1.5").d2
11.026
"""

from typing import TYPE_CHECKING

from .callouts import Finding, find_thread
from .core.catalogue import value
from .core.errors import NotInStandardError, NotInTablesError, NoValueError, ThreadError
from .core.families import pitches, sizes, thread
from .core.gauges import gauge
from .core.identify import identify
from .core.limits import Limits
from .core.model import Thread
from .core.nut_factor import k_torque
from .core.stripping import engagement
from .core.tightening import preload, tightening_torque, torque_for_preload
from .core.wires import best_wire, d2_from_wires, over_wires

if TYPE_CHECKING:
    from .bom import FileError, fill

__version__ = "0.5.0.dev0"

__all__ = [
    "FileError",
    "Finding",
    "Limits",
    "NoValueError",
    "NotInStandardError",
    "NotInTablesError",
    "Thread",
    "ThreadError",
    "best_wire",
    "d2_from_wires",
    "engagement",
    "fill",
    "find_thread",
    "gauge",
    "identify",
    "k_torque",
    "over_wires",
    "pitches",
    "preload",
    "sizes",
    "thread",
    "tightening_torque",
    "torque_for_preload",
    "value",
]


def __getattr__(name: str) -> object:
    """Load the code for parts lists only when it is used."""
    if name in ("FileError", "fill"):
        from . import bom

        return getattr(bom, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
