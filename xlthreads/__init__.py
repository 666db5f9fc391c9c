"""Screw-thread data for spreadsheets and for Python.

>>> thread("M12x1.5").d2
11.026

The parts of the package, in reading order:

- `core` parses designations, and calculates dimensions, limits and loads from the standards.
- `callouts` finds the thread that a free text names.
- `lists` finds the parts lists in a grid of cells, and the thread of each row.
- `bom` reads and writes the files that hold parts lists, for `fill`.
- `functions` defines the worksheet functions, such as THREAD_D2. `cells` adapts them to ranges,
  blanks and errors, `signatures` describes them as data, and `udfs` registers them with xlwings.
- `addin` and `calc` bring those functions to Excel and to LibreOffice Calc.
- `books` builds the reference workbook and the template.
- `cli` is the command line, and `windows` offers installing and filling without a terminal.
- `files` writes files safely, and `microsoft_store` deals with Python from the Microsoft Store.
"""

from typing import TYPE_CHECKING

from .callouts import Finding, find_thread
from .core.catalogue import value
from .core.errors import NotInStandardError, NotInTablesError, NoValueError, ThreadError
from .core.families import pitches, sizes, thread
from .core.fatigue import fatigue_limit
from .core.gauges import gauge
from .core.identify import identify
from .core.limits import Limits
from .core.model import Thread
from .core.nut_factor import k_torque
from .core.slender_screws import buckling_load, critical_speed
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
    "buckling_load",
    "critical_speed",
    "d2_from_wires",
    "engagement",
    "fatigue_limit",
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
    """Import `fill` and `FileError` on first use, so that other uses need not load `bom`."""
    if name in ("FileError", "fill"):
        from . import bom

        return getattr(bom, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
