"""The extension's entry point. LibreOffice runs a copy of this file in its own Python.

That Python may be too old for xlthreads. This file keeps to the syntax of Python 3.6, so that it
can still tell the user about that.
"""

import struct
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import uno
import unohelper

SERVICE = "org.xlthreads.Functions"
NEEDED_PYTHON = (3, 11)
#: The arguments for which 0 is a real value, and does not stand for an empty cell.
ZERO_IS_A_VALUE = ("load",)
WHOLE_COLUMN = 1_000_000  # rows: a sheet has 1,048,576, and A2:A1048576 is as good as A:A

#: Calc's code for each error. Calc stores an error as a NaN with the code in the low bits.
ERRORS = {"#VALUE!": 519, "#N/A": 0x7FFF, "#NUM!": 503, "#REF!": 524, "#NAME?": 525, "#DIV/0!": 532}
QUIET_NAN = 0x7FF8 << 48


def to_calc(result: Any) -> Any:
    """Convert a worksheet function's result to a tuple of rows, which Calc always needs."""
    rows = result if isinstance(result, list) else [[result]]
    return tuple(tuple(map(_to_calc_cell, row)) for row in rows)


def _to_calc_cell(value: Any) -> Any:
    """Convert one value to a text or a float. An error such as "#N/A" becomes Calc's NaN for it."""
    if value in ERRORS:
        return struct.unpack("<d", struct.pack("<Q", QUIET_NAN | ERRORS[value]))[0]
    return value if isinstance(value, str) else float(value)


def from_calc(name: str, argument: Any) -> Any:
    """Return the value of the argument `name`, with a zero turned into None, which means empty.

    Calc passes a single empty cell as 0, and an empty friction must not count as no friction. The
    arguments in `ZERO_IS_A_VALUE` keep their zero.
    """
    is_zero = argument in (0, ((0,),))  # as a number, or as a grid of one cell
    return None if is_zero and name not in ZERO_IS_A_VALUE else argument


def trim_whole_columns(arguments: Any) -> Any:
    """Return the arguments, with each whole column such as A:A cut after the last filled row.

    All whole columns are cut to the same length. Otherwise a function would return a million
    results, which Calc is slow to take.
    """
    whole_columns = [
        argument
        for argument in arguments
        if isinstance(argument, tuple) and len(argument) > WHOLE_COLUMN
    ]
    last_row = 1
    for column in whole_columns:
        filled_rows = [number for number, row in enumerate(column, 1) if set(row) != {""}]
        if filled_rows:
            last_row = max(last_row, filled_rows[-1])
    return [
        argument[:last_row] if argument in whole_columns else argument for argument in arguments
    ]


def load(name: str) -> Callable[..., Any]:
    """Return the worksheet function `name`, wrapped to take and return Calc's values.

    If this Python is too old, return a stand-in that gives #NAME?. The stand-ins for THREAD_CHECK
    and THREAD_WHY give the reason instead.
    """
    if sys.version_info < NEEDED_PYTHON:
        version = sys.version.split()[0]
        reason = (
            f"xlthreads needs Python 3.11, but this LibreOffice has {version}; upgrade LibreOffice."
        )
        return lambda *_: to_calc(reason if name in ("THREAD_CHECK", "THREAD_WHY") else "#NAME?")
    from xlthreads.signatures import signatures

    function = signatures()[name]
    names = [argument.name for argument in function.arguments]

    def method(*arguments: Any) -> Any:
        return to_calc(function.call(*map(from_calc, names, trim_whole_columns(arguments))))

    return method


class Functions(unohelper.Base, uno.getClass("org.xlthreads.XFunctions")):  # type: ignore[misc]
    """The UNO service that Calc calls. It has the methods that functions.idl declares."""

    def __init__(self, context: object) -> None:
        # The extension's own copy of xlthreads must come before any other that this Python has.
        sys.path.insert(0, str(Path(__file__).with_name("pythonpath")))

    def __getattr__(self, name: str) -> Callable[..., Any]:
        """Load a worksheet function on its first use, and keep it as an attribute."""
        if not name.startswith("THREAD_"):
            raise AttributeError(name)
        method = load(name)
        self.__dict__[name] = method
        return method


g_ImplementationHelper = unohelper.ImplementationHelper()  # the name that LibreOffice looks for
g_ImplementationHelper.addImplementation(Functions, SERVICE, (SERVICE, "com.sun.star.sheet.AddIn"))
