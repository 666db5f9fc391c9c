"""The values of a sheet, and the workbook that is made of them."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ....files import FileError
from ....lists.grid import Area
from .. import refusals

REFUSED, NOT_WRITTEN = 3, 4  #: the exit statuses of `binary`, which prints the reason
TOO_MANY_CELLS = refusals.over(refusals.MOST_CONVERTED_CELLS, "cells for its format")

_LONGEST_TITLE = 31
# 007 and 1.10 would lose a digit, and 1.250 may have a thousands separator.
_NUMBER = re.compile(r"-?(?![1-9][0-9]{0,2}\.[0-9]{3}$)(?:0|[1-9][0-9]{0,8})(?:\.[0-9]{0,5}[1-9])?")


@dataclass
class Values:
    """The values and the merged cells of one sheet."""

    name: str
    is_visible: bool = True
    rows: list[list[Any]] = field(default_factory=list)
    merges: list[Area] = field(default_factory=list)
    cells: int = 0  #: counting the empty ones left of each row's last

    def put(self, row: int, column: int, value: object) -> None:
        """Set one cell. Rows and columns count from 1."""
        if value in ("", None):
            return
        refusals.check(row, refusals.MOST_ROWS, "rows")
        refusals.check(column, refusals.MOST_COLUMNS, "columns")
        self.rows += ([] for _ in range(len(self.rows), row))
        cells = self.rows[row - 1]
        self.cells += max(0, column - len(cells))
        check_cells(self.cells)
        cells += [None] * (column - len(cells))
        cells[column - 1] = value


def check_cells(count: int) -> None:
    """Refuse a file of so many cells, if that is too many to convert."""
    if count > refusals.MOST_CONVERTED_CELLS:
        raise FileError(TOO_MANY_CELLS)


def typed(text: str) -> str | float:
    """The number that a text is, if it has one reading and would be shown as it is written.

    >>> [typed(text) for text in ("4", "0.125", "007", "1.10", "1.125")]
    [4.0, 0.125, '007', '1.10', '1.125']
    """
    return float(text) if _NUMBER.fullmatch(text) else text


def save(sheets: list[Values], target: Path) -> None:
    """Write some sheets as a workbook. A text stays text, whatever it looks like."""
    # openpyxl is slow to load, and most runs do without it.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.workbook.child import INVALID_TITLE_REGEX
    from openpyxl.worksheet.cell_range import CellRange

    def legal(text: str) -> str:
        return ILLEGAL_CHARACTERS_RE.sub(" ", text.encode(errors="replace").decode())

    def cell_of(sheet: Any, value: Any) -> Any:
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        refusals.check(
            len(value), refusals.MOST_CONVERTED_CHARACTERS, "characters that a cell of Excel holds"
        )
        cell = WriteOnlyCell(sheet, legal(value))
        cell.data_type = "s"  # even if it looks like a formula or an error
        return cell

    book = Workbook(write_only=True)
    for one in sheets:
        title = INVALID_TITLE_REGEX.sub("_", legal(one.name))[:_LONGEST_TITLE]
        sheet: Any = book.create_sheet(title)
        sheet.sheet_state = "visible" if one.is_visible or len(sheets) == 1 else "hidden"
        sheet.merged_cells.ranges.update(CellRange(None, *area) for area in one.merges)
        for row in one.rows:
            sheet.append([cell_of(sheet, value) for value in row])
    book.save(target)
