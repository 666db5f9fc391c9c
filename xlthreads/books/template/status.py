"""The line at the top of a calculation, which names its first bad input.

Pasting gets round a cell's validation, so each input is also checked by a formula in a hidden
column. While one of them finds a fault, or the functions are missing, the sheet shows no result.
"""

from openpyxl.worksheet.worksheet import Worksheet

from .. import style
from .terms import Operand, Term, all_of, call, choose, gives_a_number, if_error

ROW = 3
ALL_IS_WELL = "Every input is in its range."
NO_FUNCTIONS = "No results: the THREAD functions are missing. The sheet Design says what to do."
HIDDEN_COLUMN = "P"  #: the first one; it lies right of the widest page

#: The sheet's first fault, or "". The example has none.
_FAULT = Term(f"${HIDDEN_COLUMN}${ROW}", "", "")
IS_READY = _FAULT.equals("")
#: The same, in a cell that is volatile. As LibreOffice opens a file it trusts the saved results,
#: but for those that follow from such a cell, and so would show margins where it has no functions.
#: Only judgements use it, since Excel works them out again at every edit.
MAY_JUDGE = Term(f"${HIDDEN_COLUMN}${ROW - 1}", True, "")
_VOLATILE = Term("TODAY()>0", True, "")


class Checks:
    """What the inputs of one sheet must meet, in the order in which they are declared."""

    def __init__(self) -> None:
        self._faults: list[Term] = []

    def add(self, sheet: Worksheet, cell: Term, condition: Term, fault: str) -> None:
        """Add a check that reports `fault` unless a condition holds.

        The input `cell` turns red while this is the first check that fails.
        """
        message = f"No results: {fault}"
        self._faults.append(choose(if_error(condition, False), "", message))
        style.red_if(sheet, cell.formula, _FAULT.equals(message).formula)

    def cells(self) -> dict[str, Term]:
        """Return the hidden formulas by address: two that sum up, and one for each check."""
        cells = {}
        first: Term | None = None  # each cell passes on the first fault down to its row
        for row, fault in enumerate(self._faults, ROW + 1):
            term = fault if first is None else choose(first.equals(""), fault, first)
            cells[f"{HIDDEN_COLUMN}{row}"] = term
            first = Term(f"{HIDDEN_COLUMN}{row}", term.value, "")
        assert first is not None
        has_functions = gives_a_number(call("THREAD_D", "M12"))
        return {
            f"{HIDDEN_COLUMN}{ROW - 1}": all_of(IS_READY, _VOLATILE),
            f"{HIDDEN_COLUMN}{ROW}": choose(has_functions, first, NO_FUNCTIONS),
            **cells,
        }


def line(otherwise: Operand) -> Term:
    """Build the formula of the status line, which is the first fault if there is one."""
    return choose(MAY_JUDGE, otherwise, _FAULT)
