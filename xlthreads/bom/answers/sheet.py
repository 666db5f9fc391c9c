"""One sheet of the file of answers: a table that we only append to. People add their own cells."""

import textwrap
from collections.abc import Mapping
from typing import Any, NamedTuple

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation

from ..formats.refusals import MOST_ROWS

ANSWER = "Answer"
LONGEST = 1000  #: characters in a cell of ours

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


class AnswerSheet:
    """The sheet of a workbook that has a layout's headers in its first row."""

    def __init__(self, sheet: Any, layout: Layout) -> None:
        self.sheet, self._layout = sheet, layout
        self._columns = _columns_of(sheet)
        self.is_changed = False
        # A stray format may lie far down, so only the cells that exist are looked at.
        used = {row for (row, _), cell in sheet._cells.items() if cell.value is not None}
        self.rows = sorted(used - {1})  #: the numbers of those with content

    @classmethod
    def found_in(cls, book: openpyxl.Workbook, layout: Layout) -> "AnswerSheet | None":
        """The first such sheet, whatever its name."""
        suited = (one for one in book.worksheets if _columns_of(one).keys() >= layout.widths.keys())
        return next((cls(sheet, layout) for sheet in suited), None)

    @classmethod
    def added_to(cls, book: openpyxl.Workbook, layout: Layout) -> "AnswerSheet":
        """A new last sheet, with its headers and the drop-down."""
        sheet: Any = book.create_sheet(layout.title)
        sheet.append(list(layout.widths))
        for cell, width in zip(sheet[1], layout.widths.values(), strict=True):
            cell.font = Font(name="Calibri", bold=True)
            cell.alignment = _CENTRED if cell.value in _COUNTS else _WRAPPED
            cell.fill = PatternFill("solid", fgColor="FFDDE6F0")
            sheet.column_dimensions[cell.column_letter].width = width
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
        """The cell of a row under a header."""
        return self.sheet.cell(number, self._columns[header])

    def show(self, header: str) -> None:
        """Unhide a column, so that a sort of what people see takes it along."""
        column = self.sheet.column_dimensions[get_column_letter(self._columns[header])]
        if column.hidden:
            column.hidden, self.is_changed = False, True

    def update(self, number: int, header: str, value: int | str) -> None:
        """Set a count, unless the user has typed something else there; or a text, in a blank."""
        cell = self.cell(number, header)
        is_ours = isinstance(cell.value, int) if isinstance(value, int) else False
        if (is_ours or cell.value is None) and value not in (cell.value, ""):
            _put(cell, value)
            self.is_changed = True

    def append(self, values: Mapping[str, int | str]) -> None:
        """Add a row under the last, and let a table or a filter grow over it."""
        number = self.rows[-1] + 1 if self.rows else 2
        lines = 1
        for header, value in values.items():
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

    def _grow_to(self, number: int) -> None:
        tables = [table for table in self.sheet.tables.values() if not table.totalsRowCount]
        for owner in (self.sheet.auto_filter, *tables, *(table.autoFilter for table in tables)):
            if owner and owner.ref and owner.ref[-1].isdigit():
                area = CellRange(owner.ref)
                if area.min_row == 1 and area.max_row == number - 1:
                    area.expand(down=1)
                    owner.ref = area.coord


def _columns_of(sheet: Any) -> dict[str, int]:
    """The column of each header. Of two alike, the left one counts."""
    top = sorted((column, cell) for (row, column), cell in sheet._cells.items() if row == 1)
    return {str(cell.value): column for column, cell in reversed(top)}


def _put(cell: Any, value: int | str) -> None:
    if isinstance(value, str):
        legal = ILLEGAL_CHARACTERS_RE.sub(" ", value[:LONGEST].encode(errors="replace").decode())
        cell.value, cell.data_type = legal or None, "s"  # even if it looks like a formula
        cell.alignment = _WRAPPED
    else:
        cell.value, cell.alignment = value, _CENTRED
