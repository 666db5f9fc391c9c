"""Holds the values of a sheet that is being converted, and saves such sheets as a workbook."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ....files import FileError
from ....lists.grid import Area
from .. import refusals

# The exit statuses of the subprocess `binary`, which also prints the reason.
REFUSED = 3  #: the source cannot be read
NOT_WRITTEN = 4  #: the target cannot be saved
TOO_MANY_CELLS = refusals.limit_reason(refusals.MOST_CONVERTED_CELLS, "cells for its format")

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")  # all but tabs and line ends
_LONGEST_TITLE = 31  # characters in a sheet's name, as in Excel
# A number with up to nine digits and six decimals. It does not match 007 and 1.10, which would lose
# a digit, or 1.250, which may have a thousands separator.
_NUMBER = re.compile(r"-?(?![1-9][0-9]{0,2}\.[0-9]{3}$)(?:0|[1-9][0-9]{0,8})(?:\.[0-9]{0,5}[1-9])?")


@dataclass
class SheetValues:
    """The values and the merged cells of one sheet."""

    name: str
    is_visible: bool = True
    rows: list[list[Any]] = field(default_factory=list)
    merges: list[Area] = field(default_factory=list)
    cell_count: int = 0  #: includes the empty cells left of each row's last cell

    def put(self, row: int, column: int, value: object) -> None:
        """Set one cell, unless the value is empty. Rows and columns count from 1.

        Raise `FileError` if the sheet grows past a limit.
        """
        if value in ("", None):
            return
        refusals.check(row, refusals.MOST_ROWS, "rows")
        refusals.check(column, refusals.MOST_COLUMNS, "columns")
        self.rows += ([] for _ in range(len(self.rows), row))
        cells = self.rows[row - 1]
        self.cell_count += max(0, column - len(cells))
        check_cells(self.cell_count)
        cells += [None] * (column - len(cells))
        cells[column - 1] = value


def check_cells(count: int) -> None:
    """Raise `FileError` if a file's number of cells exceeds the limit for converting it."""
    if count > refusals.MOST_CONVERTED_CELLS:
        raise FileError(TOO_MANY_CELLS)


def number_or_text(text: str) -> str | float:
    """Return a text as a number if that is unambiguous and looks the same, or else unchanged.

    >>> [number_or_text(text) for text in ("4", "0.125", "007", "1.10", "1.125")]
    [4.0, 0.125, '007', '1.10', '1.125']
    """
    return float(text) if _NUMBER.fullmatch(text) else text


def legal_text(text: str) -> str:
    """Replace the characters that XML forbids: control characters and lone surrogates."""
    return _CONTROL_CHARACTERS.sub(" ", text.encode(errors="replace").decode())


def save(sheets: list[SheetValues], target: Path) -> None:
    """Write sheets to the .xlsx file `target`. A text stays text, whatever it looks like."""
    # openpyxl is slow to load, and most runs do without it.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.workbook.child import INVALID_TITLE_REGEX
    from openpyxl.worksheet.cell_range import CellRange

    def cell_of(sheet: Any, value: Any) -> Any:
        """Return what openpyxl needs to write a value: a text cell, None, or the value itself."""
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        refusals.check(
            len(value), refusals.MOST_CONVERTED_CHARACTERS, "characters that a cell of Excel holds"
        )
        cell = WriteOnlyCell(sheet, legal_text(value))
        cell.data_type = "s"  # even if it looks like a formula or an error
        return cell

    book = Workbook(write_only=True)
    for values in sheets:
        title = INVALID_TITLE_REGEX.sub("_", legal_text(values.name))[:_LONGEST_TITLE]
        sheet: Any = book.create_sheet(title)
        sheet.sheet_state = "visible" if values.is_visible or len(sheets) == 1 else "hidden"
        sheet.merged_cells.ranges.update(CellRange(None, *area) for area in values.merges)
        for row in values.rows:
            sheet.append([cell_of(sheet, value) for value in row])
    book.save(target)
