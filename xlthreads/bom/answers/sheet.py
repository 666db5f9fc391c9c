"""One sheet of the file of answers: a table that we only append to. People add their own cells."""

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
LONGEST = 1000  #: characters in a cell of ours

_FEWEST_HEADERS = 4  # of a layout in one row: fewer may stand on any other sheet by chance
_COUNTS = ("Rows", "Filled", "Review")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_CENTRED = Alignment(horizontal="center", vertical="top")  # or a count would run into a size
_TO_TYPE_IN = PatternFill("solid", fgColor="FFFFF9DB")
_LINE = Side("thin", "FFD5DAE1")
_BOXED = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
_TEXT_FORMAT = "@"  # or Excel would make a date of 10-32
_LINE_HEIGHT, _TALLEST = 15, 400  # points
_LETTERS_IN_A_WIDTH = 0.85  # of capitals, which stock lists are written in


class Layout(NamedTuple):
    """How a new sheet looks."""

    title: str
    widths: dict[str, int]  #: by header, from left to right
    choices: tuple[str, ...]  #: for the drop-down of the answers
    help: str
    key: str  #: the header of the column that says what each answer is for


class AnswerSheet:
    """A sheet of a workbook, with the row and the columns in which it has a layout's headers.

    People put titles above the headers, and move or delete columns, so none has a fixed place.
    """

    def __init__(self, sheet: Any, layout: Layout) -> None:
        self.sheet, self._layout = sheet, layout
        self._header_row, self._columns = _headers_in(sheet, layout)
        self.is_changed = False
        # A stray format may lie far down, so only the cells that exist are looked at.
        used = {row for (row, _), cell in sheet._cells.items() if cell.value is not None}
        self.rows = sorted(row for row in used if row > self._header_row)  #: those with content

    @property
    def looks_like_its_layout(self) -> bool:
        """Whether the sheet has most of the layout's headers, or has its title and any content."""
        has_its_title = self.sheet.title == self._layout.title and bool(self.rows)
        return has_its_title or len(self._columns) >= _FEWEST_HEADERS

    @property
    def missing_headers(self) -> list[str]:
        """The headers that it lacks, and without which no answer can be read."""
        return [header for header in (self._layout.key, ANSWER) if header not in self._columns]

    @property
    def has_answers(self) -> bool:
        """Whether anything is typed in its column of answers."""
        return any(self.cell(number, ANSWER).value is not None for number in self.rows)

    def has_column(self, header: str) -> bool:
        """Return whether the sheet has one of the layout's columns."""
        return header in self._columns

    @classmethod
    def added_to(cls, book: openpyxl.Workbook, layout: Layout) -> "AnswerSheet":
        """A new last sheet, with its headers and the drop-down."""
        sheet: Any = book.create_sheet(layout.title)
        sheet.append(list(layout.widths))
        for cell in sheet[1]:
            _style_header(cell, layout)
        sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
        sheet.auto_filter.ref = f"A:{get_column_letter(len(layout.widths))}"
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        choices = DataValidation("list", f'"{",".join(layout.choices)}"', allow_blank=True)
        choices.prompt, choices.showInputMessage = layout.help, True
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
        column = self._columns[header] = max(used + merged) + 1
        _style_header(self.sheet.cell(self._header_row, column, header), self._layout)
        self.is_changed = True
        if self.sheet.auto_filter.ref:
            self.sheet.auto_filter.ref = _widened(self.sheet.auto_filter.ref, column)
        for table in self.sheet.tables.values():
            area = CellRange(table.ref)
            if (area.min_row, area.max_col) == (self._header_row, column - 1):
                number = max(table_column.id for table_column in table.tableColumns) + 1
                table.tableColumns.append(TableColumn(id=number, name=header))
                for owner in filter(None, (table, table.autoFilter)):
                    owner.ref = _widened(owner.ref, column)

    def show(self, header: str) -> None:
        """Unhide a column, so that a sort of what people see takes it along."""
        column = self.sheet.column_dimensions[get_column_letter(self._columns[header])]
        if column.hidden:
            column.hidden, self.is_changed = False, True

    def update(self, number: int, header: str, value: int | str) -> None:
        """Set a cell that is blank, or that holds a count or a list of threads as we write them."""
        if header not in self._columns or self._is_merged(number, header):
            return
        cell = self.cell(number, header)
        if isinstance(value, int):
            is_ours = isinstance(cell.value, int)
        else:
            is_ours = header == "Threads" and _is_a_list_of_threads(str(cell.value))
        if (is_ours or cell.value is None) and value not in (cell.value, ""):
            _put(cell, value)
            self.is_changed = True

    def append(self, values: Mapping[str, int | str]) -> None:
        """Add a row under the last, and let a table or a filter grow over it."""
        number = self.rows[-1] + 1 if self.rows else self._header_row + 1
        while any(self._is_merged(number, header) for header in self._columns):
            number += 1
        lines = 1
        for header, value in values.items():
            if header not in self._columns:
                continue
            _put(self.cell(number, header), value)
            room = int(self._layout.widths[header] * _LETTERS_IN_A_WIDTH)
            lines = max(lines, len(textwrap.wrap(str(value)[:LONGEST], room)))
        answer = self.cell(number, ANSWER)
        answer.number_format, answer.fill, answer.border = _TEXT_FORMAT, _TO_TYPE_IN, _BOXED
        answer.alignment = _WRAPPED
        row = self.sheet.row_dimensions[number]
        row.height, row.hidden = min(_TALLEST, _LINE_HEIGHT * lines), False
        self._grow_to(number)
        self.rows.append(number)
        self.is_changed = True

    def _is_merged(self, number: int, header: str) -> bool:
        address = f"{get_column_letter(self._columns[header])}{number}"
        return address in self.sheet.merged_cells

    def _grow_to(self, number: int) -> None:
        tables = [table for table in self.sheet.tables.values() if not table.totalsRowCount]
        for owner in (self.sheet.auto_filter, *tables, *(table.autoFilter for table in tables)):
            if owner and owner.ref and owner.ref[-1].isdigit():
                area = CellRange(owner.ref)
                if area.min_row == self._header_row and area.max_row == number - 1:
                    area.expand(down=1)
                    owner.ref = area.coord


def _headers_in(sheet: Any, layout: Layout) -> tuple[int, dict[str, int]]:
    """Find the first row with the most of a layout's headers. Return it, and each header's column.

    Letter case and outer spaces do not count. Of a header that stands twice, the one nearest to
    the others counts. The row is 0 if the sheet has no such header.
    """
    wanted = {header.casefold(): header for header in layout.widths}
    by_row: dict[int, dict[str, list[int]]] = {0: {}}
    for (row, column), cell in sorted(sheet._cells.items()):
        if header := wanted.get(str(cell.value).strip().casefold()):
            by_row.setdefault(row, {}).setdefault(header, []).append(column)
    row, columns = max(by_row.items(), key=lambda item: len(item[1]))
    middle = median([places[0] for places in columns.values() if len(places) == 1] or [0])
    return row, {
        header: min(places, key=lambda place: abs(place - middle))
        for header, places in columns.items()
    }


def _is_a_list_of_threads(text: str) -> bool:
    """Return whether a text is such as "M8, M10 and 3 more"."""
    names = re.sub(" and [0-9]+ more$", "", text).split(", ")
    return all(str(thread_named(name)) == name for name in names)


def _style_header(cell: Any, layout: Layout) -> None:
    cell.font = Font(name="Calibri", bold=True)
    cell.alignment = _CENTRED if cell.value in _COUNTS else _WRAPPED
    cell.fill = PatternFill("solid", fgColor="FFDDE6F0")
    cell.parent.column_dimensions[cell.column_letter].width = layout.widths[cell.value]


def _widened(area: str, column: int) -> str:
    """Return an area such as "A1:F9" or "A:F" with another last column."""
    return re.sub(r"(?<=:)\$?[A-Z]+", get_column_letter(column), area)


def _put(cell: Any, value: int | str) -> None:
    if isinstance(value, str):
        legal = ILLEGAL_CHARACTERS_RE.sub(" ", value[:LONGEST].encode(errors="replace").decode())
        cell.value, cell.data_type = legal or None, "s"  # even if it looks like a formula
        cell.alignment = _WRAPPED
    else:
        cell.value, cell.alignment = value, _CENTRED
