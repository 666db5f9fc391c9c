"""Reads and writes one sheet of the file of answers.

People add their own cells to it, so `fill` only appends rows and updates the counts that it wrote.
"""

import re
import textwrap
from collections.abc import Mapping
from statistics import median
from typing import Any, NamedTuple

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, MergedCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import TableColumn

from ...callouts.forms.result import thread_named
from ..formats.refusals import MOST_ROWS

ANSWER = "Answer"
MAX_CELL_LENGTH = 1000  #: the most characters that are written into one cell

#: So many of a layout's headers in one row identify a sheet. Fewer may stand there by chance.
_FEWEST_HEADERS = 4
_COUNT_HEADERS = ("Rows", "Filled", "Review")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_CENTRED = Alignment(horizontal="center", vertical="top")  # or a count would run into a size
_INPUT_FILL = PatternFill("solid", fgColor="FFFFF9DB")
_BORDER_LINE = Side("thin", "FFD5DAE1")
_BOXED = Border(left=_BORDER_LINE, right=_BORDER_LINE, top=_BORDER_LINE, bottom=_BORDER_LINE)
_TEXT_FORMAT = "@"  # or Excel would make a date of 10-32
_LINE_HEIGHT = 15  # points
_MAX_ROW_HEIGHT = 400  # points
#: How many letters fit one unit of column width. Stock lists are in capitals, which are wide.
_LETTERS_IN_A_WIDTH = 0.85


class Layout(NamedTuple):
    """The title and the columns of the sheet Questions or Kinds, as `fill` creates it."""

    title: str
    widths: dict[str, int]  #: each column's width in characters, by header, from left to right
    choices: tuple[str, ...]  #: for the drop-down of the answers
    help: str  #: the tip that shows while an answer's cell is selected
    key: str  #: the header of the column that says what each answer is for


class AnswerSheet:
    """A sheet of a workbook, with the row and the columns in which it has a layout's headers.

    People put titles above the headers, and move or delete columns, so none has a fixed place.
    """

    def __init__(self, sheet: Any, layout: Layout) -> None:
        self.sheet = sheet
        self._layout = layout
        self._header_row, self._columns = _headers_in(sheet, layout)
        self.is_changed = False
        # A stray format may lie far down, so only the cells that exist are looked at.
        used = {row for (row, _), cell in sheet._cells.items() if cell.value is not None}
        #: The numbers of the rows under the headers that have any content.
        self.rows = sorted(row for row in used if row > self._header_row)

    @property
    def looks_like_its_layout(self) -> bool:
        """Whether the sheet has most of the layout's headers, or has its title and any content."""
        has_its_title = self.sheet.title == self._layout.title and bool(self.rows)
        return has_its_title or len(self._columns) >= _FEWEST_HEADERS

    @property
    def missing_headers(self) -> list[str]:
        """The headers that the sheet lacks, and without which no answer can be read."""
        return [header for header in (self._layout.key, ANSWER) if header not in self._columns]

    @property
    def has_answers(self) -> bool:
        """Whether anything is typed in the sheet's column of answers."""
        return any(self.cell(number, ANSWER).value is not None for number in self.rows)

    def has_column(self, header: str) -> bool:
        """Return whether the sheet has one of the layout's columns."""
        return header in self._columns

    @classmethod
    def added_to(cls, book: openpyxl.Workbook, layout: Layout) -> "AnswerSheet":
        """Add a new last sheet to a workbook, with a layout's headers and drop-down list."""
        sheet: Any = book.create_sheet(layout.title)
        sheet.append(list(layout.widths))
        for cell in sheet[1]:
            _style_header(cell, layout)
        sheet.freeze_panes = "A2"
        sheet.print_title_rows = "1:1"
        sheet.auto_filter.ref = f"A:{get_column_letter(len(layout.widths))}"
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.fitToHeight = 0  # one page wide, and as many pages long as it takes
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        choices = DataValidation("list", f'"{",".join(layout.choices)}"', allow_blank=True)
        choices.prompt = layout.help
        choices.showInputMessage = True
        added = cls(sheet, layout)
        letter = get_column_letter(added._columns[ANSWER])
        choices.add(f"{letter}2:{letter}{MOST_ROWS}")
        sheet.add_data_validation(choices)
        added.is_changed = True
        return added

    def cell(self, number: int, header: str) -> Any:
        """Return a row's cell under a header. In a merged area, that is the cell with the text."""
        cell = self.sheet.cell(number, self._columns[header])
        if isinstance(cell, MergedCell):
            area = next(area for area in self.sheet.merged_cells.ranges if cell.coordinate in area)
            if area.min_col == cell.column:
                return self.sheet.cell(area.min_row, area.min_col)
        return cell

    def add_column(self, header: str) -> None:
        """Add one of the layout's columns on the right, and let a table or filter grow over it."""
        used = [column for (_, column), cell in self.sheet._cells.items() if cell.value is not None]
        merged = [area.max_col for area in self.sheet.merged_cells.ranges]
        column = max(used + merged) + 1
        self._columns[header] = column
        _style_header(self.sheet.cell(self._header_row, column, header), self._layout)
        self.is_changed = True
        if self.sheet.auto_filter.ref:
            self.sheet.auto_filter.ref = _widened(self.sheet.auto_filter.ref, column)
        for table in self.sheet.tables.values():
            area = CellRange(table.ref)
            if (area.min_row, area.max_col) == (self._header_row, column - 1):
                number = max(table_column.id for table_column in table.tableColumns) + 1
                table.tableColumns.append(TableColumn(id=number, name=header))
                for table_or_filter in filter(None, (table, table.autoFilter)):
                    table_or_filter.ref = _widened(table_or_filter.ref, column)

    def unhide(self, header: str) -> None:
        """Unhide a column, so that a sort of what people see takes it along."""
        column = self.sheet.column_dimensions[get_column_letter(self._columns[header])]
        if column.hidden:
            column.hidden = False
            self.is_changed = True

    def update(self, number: int, header: str, value: int | str) -> None:
        """Set the cell under a header in row `number`, unless the user may have typed it.

        The cell must be blank, or hold a count or a list of threads such as `fill` writes.
        """
        if header not in self._columns or self._is_merged(number, header):
            return
        cell = self.cell(number, header)
        if isinstance(value, int):
            looks_written_by_fill = isinstance(cell.value, int)
        else:
            looks_written_by_fill = header == "Threads" and _is_a_list_of_threads(str(cell.value))
        may_overwrite = looks_written_by_fill or cell.value is None
        if may_overwrite and value not in (cell.value, ""):
            _set_value(cell, value)
            self.is_changed = True

    def append(self, values: Mapping[str, int | str]) -> None:
        """Add a last row with these values by header, and let a table or filter grow over it."""
        number = self.rows[-1] + 1 if self.rows else self._header_row + 1
        while any(self._is_merged(number, header) for header in self._columns):
            number += 1
        lines = 1
        for header, value in values.items():
            if header not in self._columns:
                continue
            _set_value(self.cell(number, header), value)
            letters_per_line = int(self._layout.widths[header] * _LETTERS_IN_A_WIDTH)
            lines = max(lines, len(textwrap.wrap(str(value)[:MAX_CELL_LENGTH], letters_per_line)))
        answer = self.cell(number, ANSWER)
        answer.number_format = _TEXT_FORMAT
        answer.fill = _INPUT_FILL
        answer.border = _BOXED
        answer.alignment = _WRAPPED
        row = self.sheet.row_dimensions[number]
        row.height = min(_MAX_ROW_HEIGHT, _LINE_HEIGHT * lines)
        row.hidden = False
        self._grow_to(number)
        self.rows.append(number)
        self.is_changed = True

    def _is_merged(self, number: int, header: str) -> bool:
        """Return whether the cell under a header in row `number` is part of a merge."""
        address = f"{get_column_letter(self._columns[header])}{number}"
        return address in self.sheet.merged_cells

    def _grow_to(self, number: int) -> None:
        """Extend each table or filter that ends just above row `number` to include that row.

        A table with a row of totals is left alone. A filter on whole columns needs no change.
        """
        tables = [table for table in self.sheet.tables.values() if not table.totalsRowCount]
        for table_or_filter in (
            self.sheet.auto_filter,
            *tables,
            *(table.autoFilter for table in tables),
        ):
            has_a_last_row = (
                table_or_filter and table_or_filter.ref and table_or_filter.ref[-1].isdigit()
            )  # "A1:F9", not "A:F"
            if has_a_last_row:
                area = CellRange(table_or_filter.ref)
                if area.min_row == self._header_row and area.max_row == number - 1:
                    area.expand(down=1)
                    table_or_filter.ref = area.coord


def _headers_in(sheet: Any, layout: Layout) -> tuple[int, dict[str, int]]:
    """Find the first row with the most of a layout's headers. Return it, and each header's column.

    Letter case and outer spaces do not count. If a header stands twice, the column nearest to the
    other headers counts. If the sheet has no such header, the row is 0, which lies above all rows.
    """
    wanted = {header.casefold(): header for header in layout.widths}
    by_row: dict[int, dict[str, list[int]]] = {0: {}}
    for (row, column), cell in sorted(sheet._cells.items()):
        if header := wanted.get(str(cell.value).strip().casefold()):
            by_row.setdefault(row, {}).setdefault(header, []).append(column)
    row, columns = max(by_row.items(), key=lambda item: len(item[1]))
    unique_columns = [candidates[0] for candidates in columns.values() if len(candidates) == 1]
    middle = median(unique_columns) if unique_columns else 0
    return row, {
        header: min(candidates, key=lambda column: abs(column - middle))
        for header, candidates in columns.items()
    }


def _is_a_list_of_threads(text: str) -> bool:
    """Return whether a text is such as "M8, M10 and 3 more"."""
    names = re.sub(" and [0-9]+ more$", "", text).split(", ")
    return all(str(thread_named(name)) == name for name in names)


def _style_header(cell: Any, layout: Layout) -> None:
    """Give a header cell its font, alignment and colour, and its column the layout's width."""
    cell.font = Font(name="Calibri", bold=True)
    cell.alignment = _CENTRED if cell.value in _COUNT_HEADERS else _WRAPPED
    cell.fill = PatternFill("solid", fgColor="FFDDE6F0")
    cell.parent.column_dimensions[cell.column_letter].width = layout.widths[cell.value]


def _widened(area: str, column: int) -> str:
    """Return an area such as "A1:F9" or "A:F" with another last column."""
    return re.sub(r"(?<=:)\$?[A-Z]+", get_column_letter(column), area)


def _set_value(cell: Any, value: int | str) -> None:
    """Write a count or a text into a cell. A text is cut short, and loses illegal characters."""
    if isinstance(value, str):
        legal = ILLEGAL_CHARACTERS_RE.sub(
            " ", value[:MAX_CELL_LENGTH].encode(errors="replace").decode()
        )
        cell.value = legal or None
        cell.data_type = "s"  # a text, even if it looks like a formula
        cell.alignment = _WRAPPED
    else:
        cell.value = value
        cell.alignment = _CENTRED
