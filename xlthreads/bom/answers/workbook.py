"""The workbook of questions. People add their own cells to it, and those stay with their row."""

from collections.abc import Mapping
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ... import files
from ...files import FileError
from ..formats import sniff
from ..formats.refusals import MOST_ROWS
from .settling import CHOICES

_EXAMPLE, _ROWS, _DOUBT, _ANSWER, _QUESTION = "Example", "Rows", "Doubt", "Answer", "Question"
_WIDTHS = {_EXAMPLE: 60, _ROWS: 9, _DOUBT: 70, _ANSWER: 18, _QUESTION: 40}
_HELP = "A designation, none, or a series. A series can be dragged down."
_TEXT_FORMAT = "@"  # or Excel would make a date of 10-32
_LONGEST = 1000  # characters of an example or a question
_WRAPPED = Alignment(wrap_text=True, vertical="top")


class Asked(NamedTuple):
    """A question, as its first row shows it."""

    example: str
    doubt: str


class QuestionBook:
    """One file of answers."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.warnings: list[str] = []
        if path.suffix.lower() != ".xlsx":
            raise FileError(f"Cannot use {path} for the answers: its name must end in .xlsx.")
        self._is_new = not files.exists(path)
        self._book = _new_book() if self._is_new else _loaded(path, rich_text=True)
        self._sheet, self._columns = _questions_in(self._book, path)
        self.answers = {} if self._is_new else self._read_answers()

    def _read_answers(self) -> dict[str, str]:
        values = _loaded(self._path, data_only=True)[self._sheet.title]
        given: dict[str, set[str]] = {}
        for number, question in self._questions().items():
            cell = self._cell(number, _ANSWER)
            answer = values[cell.coordinate].value
            if answer is None and cell.data_type == "f":
                self.warnings.append(
                    f"{cell.coordinate} is a formula with no saved value; type it."
                )
            if text := " ".join(str("" if answer is None else answer).split()):
                given.setdefault(question, set()).add(text)
        for question in (question for question, texts in given.items() if len(texts) > 1):
            self.warnings.append(f"'{question}' stands twice with different answers; keep one.")
        return {question: min(texts) for question, texts in given.items() if len(texts) == 1}

    def save(self, asked: Mapping[str, tuple[Asked, int]]) -> None:
        """Each question with its number of rows. One that is no longer asked stays, with 0."""
        before = list(self._sheet.values)
        known = self._questions()
        for number, question in known.items():
            count = self._cell(number, _ROWS)
            if isinstance(count.value, int | None):
                count.value = asked[question][1] if question in asked else 0
        new = sorted(asked.keys() - known.values(), key=lambda one: (-asked[one][1], one))
        last = max(
            (n for n, row in enumerate(before, 1) if any(v is not None for v in row)), default=1
        )
        for number, question in enumerate((q for q in new if len(q) <= _LONGEST), last + 1):
            self._add(number, question, *asked[question])
        self._sort()
        if self._is_new or list(self._sheet.values) != before:
            files.write(self._path, self._bytes, ".xlsx")
            self._is_new = False

    def _cell(self, number: int, header: str) -> Any:
        return self._sheet.cell(number, self._columns[header])

    def _questions(self) -> dict[int, str]:
        cells = (self._cell(number, _QUESTION) for number in range(2, self._sheet.max_row + 1))
        return {cell.row: str(cell.value) for cell in cells if cell.value}

    def _add(self, number: int, question: str, asked: Asked, rows: int) -> None:
        texts = {_EXAMPLE: asked.example[:_LONGEST], _DOUBT: asked.doubt, _QUESTION: question}
        for header, text in texts.items():
            cell = self._cell(number, header)
            cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", text.encode(errors="replace").decode())
            cell.data_type = "s"  # even if it looks like a formula
        self._cell(number, _ROWS).value = rows
        self._cell(number, _ANSWER).number_format = _TEXT_FORMAT
        for header in (_EXAMPLE, _ROWS, _DOUBT, _ANSWER):
            self._cell(number, header).alignment = _WRAPPED

    def _sort(self) -> None:
        """Most rows first. A formula or a merge would not follow its cells, so then none move."""
        sheet, numbers = self._sheet, list(self._questions())
        cells = (cell for one in self._book.worksheets for row in one.iter_rows() for cell in row)
        if sheet.merged_cells.ranges or any(c.data_type == "f" or c.hyperlink for c in cells):
            return
        counts = {n: v if isinstance(v := self._cell(n, _ROWS).value, int) else 0 for n in numbers}
        order = sorted(numbers, key=lambda number: -counts[number])
        moves = {old: new for old, new in zip(order, numbers, strict=True) if old != new}
        aside, last = sheet.max_row, get_column_letter(sheet.max_column)
        for old in moves:
            sheet.move_range(f"A{old}:{last}{old}", rows=aside)
        for old, new in moves.items():
            sheet.move_range(f"A{old + aside}:{last}{old + aside}", rows=new - old - aside)

    def _bytes(self) -> bytes:
        self._book.save(file := BytesIO())
        return file.getvalue()


def _new_book() -> openpyxl.Workbook:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Questions", "A2"
    sheet.append(list(_WIDTHS))
    letters = {header: get_column_letter(at) for at, header in enumerate(_WIDTHS, 1)}
    for cell, (header, width) in zip(sheet[1], _WIDTHS.items(), strict=True):
        cell.font, cell.fill = (
            Font(name="Calibri", bold=True),
            PatternFill("solid", fgColor="DDE6F0"),
        )
        sheet.column_dimensions[letters[header]].width = width
    sheet.column_dimensions[letters[_QUESTION]].hidden = True
    sheet.auto_filter.ref = f"A:{letters[_QUESTION]}"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
    choices = DataValidation("list", f'"{",".join(CHOICES)}"', allow_blank=True)
    choices.prompt, choices.showInputMessage, choices.showErrorMessage = _HELP, True, False
    choices.add(f"{letters[_ANSWER]}2:{letters[_ANSWER]}{MOST_ROWS}")
    sheet.add_data_validation(choices)
    return book


def _loaded(path: Path, **options: bool) -> openpyxl.Workbook:
    files.readable_mode(path)
    try:
        sniff.checked_kind(path, path.suffix)
        return openpyxl.load_workbook(path, **options)
    except FileError as error:
        raise FileError(f"Cannot read the answers in {path}: {error}.") from error
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise FileError(f"Cannot read the answers in {path}: it is damaged.") from error


def _questions_in(book: openpyxl.Workbook, path: Path) -> tuple[Any, dict[str, int]]:
    """The sheet of questions, and the column of each header."""
    for sheet in book.worksheets:
        columns = {str(cell.value): at for at, cell in reversed(list(enumerate(sheet[1], 1)))}
        if columns.keys() >= _WIDTHS.keys():
            return sheet, columns
    raise FileError(
        f"Cannot use {path} for the answers: no sheet has the headers {', '.join(_WIDTHS)} "
        "in its first row. Restore them, or name a new file."
    )
