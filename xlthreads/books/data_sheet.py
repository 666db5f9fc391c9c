"""The sheet that formulas look threads up in: tables side by side, filled from the core."""

from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from . import style
from .book import Book
from .cell_xml import Calculated

_HEADER_ROW = 4
_PRINT_AREA = "A1:F45"  # one page, since the whole sheet would print as many thousands


@dataclass(frozen=True)
class Block:
    """The position of a table on the data sheet, from which formulas get their references.

    Rows and columns count from 0 within the table, and row 0 is the first below the headers.
    """

    sheet: str  #: the title of the data sheet
    first_column: int  #: on the sheet, where column A is 1
    headers: Sequence[str]
    height: int  #: the number of rows below the headers

    def cell(self, row: int, column: int) -> str:
        """Return an absolute reference to a cell of the table, such as "Data!$B$5"."""
        return f"{self.sheet}!{self._absolute_address(row, column)}"

    def area(self, column: int | str | None = None) -> str:
        """Return an absolute reference to one column, given by index or header, or to all columns.

        The range leaves out the headers.
        """
        if column is None:
            first, last = 0, len(self.headers) - 1
        elif isinstance(column, str):
            first = last = self.headers.index(column)
        else:
            first = last = column
        return f"{self.cell(0, first)}:{self._absolute_address(self.height - 1, last)}"

    def value_at(self, row: str, column: int | str) -> str:
        """Return a formula that reads one value from a column, given by index or header.

        `row` is itself a formula. Its result counts the table's rows from 1, as INDEX does.
        """
        return f"INDEX({self.area(column)},{row})"

    def _absolute_address(self, row: int, column: int) -> str:
        """Return the address of a cell of the table without the sheet, such as "$B$5"."""
        return f"${get_column_letter(self.first_column + column)}${_HEADER_ROW + 1 + row}"


class DataSheet:
    """A sheet that places each new table to the right of the last, after an empty column."""

    def __init__(self, book: Book, title: str, note: str) -> None:
        """Append the sheet to a workbook. `note` is shown under the sheet's heading."""
        sheet = self.sheet = book.sheet(title)
        self._body = book.body(sheet)
        self._next_column = 1
        style.put(sheet, "A1", "Thread data", style.TITLE)
        style.put(sheet, "A2", note, style.NOTE)
        sheet.sheet_view.showGridLines = True
        sheet.print_area = _PRINT_AREA
        style.fit_to_page(sheet, landscape=False)
        sheet.freeze_panes = f"B{_HEADER_ROW + 1}"

    def add(self, headers: Sequence[str], rows: Sequence[Sequence[object]]) -> Block:
        """Write a table of values and `Calculated` formulas, and return its position.

        A row may have fewer cells than there are headers.
        """
        block = Block(self.sheet.title, self._next_column, headers, len(rows))
        for column, header in enumerate(headers):
            letter = get_column_letter(self._next_column + column)
            style.put(self.sheet, f"{letter}{_HEADER_ROW}", header, style.HEADING)
            least_width = 20 if column == 0 else 10  # a first column often holds names
            self.sheet.column_dimensions[letter].width = max(len(header) + 3, least_width)
        for row_number, row in enumerate(rows, _HEADER_ROW + 1):
            self._body.add(row_number, self._next_column, row)
        self._next_column += len(headers) + 1
        return block

    def add_cell(self, header: str, formula: str, value: object) -> str:
        """Write one formula with its saved value under a header, and return a reference to it."""
        return self.add([header], [[Calculated(formula, value)]]).cell(0, 0)

    def add_list(self, header: str, items: Sequence[object]) -> str:
        """Write a table of one column, and return a reference to the range of its items."""
        return self.add([header], [[item] for item in items]).area()
