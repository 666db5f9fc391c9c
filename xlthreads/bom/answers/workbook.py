"""Reads and updates the file of answers, which has a sheet Questions and a sheet Kinds.

Unlike a parts list, this small workbook is loaded and saved with openpyxl.
"""

import re
import zipfile
from collections import Counter
from collections.abc import Iterable, Mapping
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from ... import files
from ...files import FileError
from ..formats import sniff
from ..kinds import Tally, Words, plain_words, words_of
from .by_kind import KindLine
from .grouping import KindGrouping
from .settling import CHOICES
from .sheet import ANSWER, MAX_CELL_LENGTH, AnswerSheet, Layout

_QUESTIONS = Layout(
    "Questions",
    {"Example": 60, "Rows": 9, "Doubt": 70, ANSWER: 18, "Question": 40},
    CHOICES,
    "A designation, none, or a series. A series can be dragged down.",
    key="Question",
)
# The column of Kinds that says where in a description a line's words must stand, and its values.
_WHERE = "Where"
_AT_THE_START = "at the start"
_ANYWHERE = "anywhere"
#: The hidden name that marks a workbook as having had that column.
_HAS_WHERE = "xlthreads.kinds_have_where"
_KINDS = Layout(
    "Kinds",
    {"Words": 30, "Filled": 9, "Review": 10, "Threads": 42, "Example": 60, ANSWER: 18, _WHERE: 14},
    ("ok", "review", *CHOICES),
    "For the rows of this line: ok, none, review, a series, or a designation for its size.",
    key="Words",
)
#: A formula without a result, as openpyxl saves it. The groups are address, style and formula.
_FORMULA_CELL = re.compile(
    r'<c r="(\w+)"((?: s="\d+")?)>(<f[ >].*?</f>)<v ?(?:/>|></v>)</c>', re.DOTALL
)


class QuestionExample(NamedTuple):
    """What the sheet shows beside a question. It is taken from the first row that asks it."""

    text: str  #: the row's texts
    doubt: str  #: the row's note


class Answer(NamedTuple):
    """What was typed for a question, and the example that stood beside it."""

    text: str
    example: str


class AnswerBook:
    """One file of answers, which need not exist yet.

    `answers` holds the answers by question, and `warnings` the faults found in the file. The
    constructor raises `FileError` for a file that is damaged, or is some other workbook.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self.warnings: list[str] = []
        if path.suffix.lower() != ".xlsx":
            raise FileError(f"Cannot use {path} for the answers: its name must end in .xlsx.")
        #: The saved results of the user's formulas, by sheet title and then by address.
        self._formula_results: dict[str, dict[str, object]] = {}
        self._snapshot = files.Snapshot.of(path)
        if files.exists(path):
            self._book = _load_workbook(path, rich_text=True)
            if not (questions := self._sheet_for(_QUESTIONS)):
                raise FileError(
                    f"Cannot use {path} for the answers: no sheet has the headers "
                    f"{', '.join(_QUESTIONS.widths)}. Restore them, or name a new file."
                )
            self._questions = questions
            self._formula_results = _results_of_formulas(self._book, path)
        else:
            self._book = openpyxl.Workbook()
            self._book.remove(self._book.worksheets[0])
            self._questions = AnswerSheet.added_to(self._book, _QUESTIONS)
        self._questions.unhide("Question")  # release 0.3.0 hid this column
        self._kinds = self._sheet_for(_KINDS) or AnswerSheet.added_to(self._book, _KINDS)
        self._check_the_column_where()
        self.answers = self._answers_to_questions()
        lines = {number: self._kind_line(number) for number in self._kinds.rows}
        self._kind_lines = {
            number: line for number, line in lines.items() if line.words or line.answer
        }

    def _sheet_for(self, layout: Layout) -> AnswerSheet | None:
        """Find the sheet of questions or of kinds, whatever its name. Return None if there is none.

        Of several copies, one with answers is read, and a warning names any other that has some.
        Raise `FileError` if the only such sheet has lost a header that its answers need.
        """
        sheets = (AnswerSheet(sheet, layout) for sheet in self._book.worksheets)
        similar = [sheet for sheet in sheets if sheet.looks_like_its_layout]
        intact = [sheet for sheet in similar if not sheet.missing_headers]
        for damaged in (sheet for sheet in similar if sheet.missing_headers):
            problem = (
                f"sheet '{damaged.sheet.title}' lacks the header "
                f"{' and '.join(damaged.missing_headers)}, so its answers cannot be read. "
                "Restore the headers."
            )
            if not intact:
                raise FileError(f"Cannot use {self._path} for the answers: {problem}")
            self.warnings.append(f"The {problem}")
        if not intact:
            return None
        chosen = max(
            intact, key=lambda sheet: (sheet.has_answers, sheet.sheet.title == layout.title)
        )
        has_rivals = any(sheet.has_answers for sheet in intact if sheet is not chosen)
        is_a_renamed_copy = len(intact) > 1 and chosen.sheet.title != layout.title
        if has_rivals or is_a_renamed_copy:
            names = " and ".join(f"'{sheet.sheet.title}'" for sheet in intact)
            self.warnings.append(
                f"The sheets {names} have the same headers. Only the answers in "
                f"'{chosen.sheet.title}' are used; keep one such sheet."
            )
        return chosen

    def _check_the_column_where(self) -> None:
        """Raise `FileError` if Kinds has lost the column Where, which would widen every answer.

        A file of 0.4.0 never had that column, so a hidden name marks the files that did.
        """
        if self._kinds.has_column(_WHERE):
            self._book.defined_names[_HAS_WHERE] = DefinedName(
                _HAS_WHERE, hidden=True, attr_text="1"
            )
        elif _HAS_WHERE in self._book.defined_names:
            raise FileError(
                f"Cannot use {self._path} for the answers: sheet '{self._kinds.sheet.title}' lacks "
                f"the header {_WHERE}, which says what rows each answer is for. Restore it."
            )

    def _kind_line(self, number: int) -> KindLine:
        """Read one line of Kinds. Words with a size or a code in them can only match anywhere."""
        words, answer, where = (
            self._cell_text(self._kinds, number, header) for header in ("Words", ANSWER, _WHERE)
        )
        has_only_plain_words = words_of(words) == words_of(" ".join(plain_words(words)))
        matches_anywhere = where.casefold() in ("", _ANYWHERE) or not has_only_plain_words
        return KindLine(words, answer, matches_anywhere)

    def add_questions(
        self, examples: Mapping[str, QuestionExample], row_counts: Counter[str]
    ) -> None:
        """Update the counts on the sheet Questions, and append the questions that it lacks.

        `row_counts` holds the number of rows that ask each question. New questions with most rows
        come first. A question that is no longer asked stays on the sheet, with a count of 0.
        """
        sheet = self._questions
        present = set()
        for number in sheet.rows:
            if question := self._cell_text(sheet, number, "Question"):
                present.add(question)
                sheet.update(number, "Rows", row_counts[question])
        new_questions = row_counts.keys() - present
        for question in sorted(new_questions, key=lambda text: (-row_counts[text], text)):
            if len(question) <= MAX_CELL_LENGTH:
                example = examples[question]
                sheet.append(
                    {
                        "Example": example.text,
                        "Rows": row_counts[question],
                        "Doubt": example.doubt,
                        "Question": question,
                    }
                )

    def kind_lines(self) -> list[KindLine]:
        """Return the lines of the sheet Kinds, with or without an answer."""
        return list(self._kind_lines.values())

    def add_kinds(self, grouping: KindGrouping, anywhere: Mapping[Words, Tally]) -> None:
        """Update the counts on the sheet Kinds, and append lines for the rows that have none.

        `anywhere` holds the counts of the lines that match anywhere in a description.
        """
        sheet = self._kinds
        at_the_start = [line for line in self._kind_lines.values() if not line.matches_anywhere]
        tallies = grouping.lines(
            existing={plain_words(line.words) for line in at_the_start},
            answered={plain_words(line.words) for line in at_the_start if line.answer},
        )
        for number, line in self._kind_lines.items():
            if line.matches_anywhere:
                tally = anywhere.get(words_of(line.words))
            else:
                tally = tallies.get(plain_words(line.words))
            for header, value in _cells_of(tally or Tally("")).items():
                sheet.update(number, header, value)
        present = {words_of(line.words) for line in self._kind_lines.values()}
        for words, tally in tallies.items():
            text = " ".join(words)
            if words_of(text) not in present and len(text) <= MAX_CELL_LENGTH:
                if not sheet.has_column(_WHERE):  # 0.4.0 had none
                    sheet.add_column(_WHERE)
                    self._check_the_column_where()
                sheet.append({"Words": text, **_cells_of(tally), _WHERE: _AT_THE_START})
                self._kind_lines[sheet.rows[-1]] = KindLine(text, "", matches_anywhere=False)

    def save(self) -> None:
        """Write the file, if anything in it has changed."""
        sheets = (self._questions, self._kinds)
        if any(sheet.is_changed for sheet in sheets):
            files.write(self._path, self._file_content, ".xlsx", as_read=self._snapshot)
            self._snapshot = files.Snapshot.of(self._path)
            for sheet in sheets:
                sheet.is_changed = False

    def _cell_text(self, sheet: AnswerSheet, number: int, header: str) -> str:
        """Return the text of a cell, or a formula's saved result. A deleted column gives ""."""
        if not sheet.has_column(header):
            return ""
        cell = sheet.cell(number, header)
        value = cell.value
        if cell.data_type == "f":
            value = self._formula_results.get(sheet.sheet.title, {}).get(cell.coordinate)
            if value is None and header == ANSWER:
                self.warnings.append(
                    f"{cell.coordinate} is a formula with no saved value; type it."
                )
        return " ".join(str("" if value is None else value).split())

    def _answers_to_questions(self) -> dict[str, Answer]:
        """Read the answers on the sheet Questions, by question.

        A question that appears twice with different answers gets a warning, and no answer.
        """
        sheet = self._questions
        different_answers: dict[str, dict[str, Answer]] = {}  # by question, and then by text
        for number in sheet.rows:
            question = self._cell_text(sheet, number, "Question")
            text = self._cell_text(sheet, number, ANSWER)
            if question and text:
                example = self._cell_text(sheet, number, "Example")
                different_answers.setdefault(question, {})[text] = Answer(text, example)
        answers = {}
        for question, by_text in different_answers.items():
            if len(by_text) == 1:
                (answers[question],) = by_text.values()
            else:
                self.warnings.append(
                    f"'{question}' appears twice with different answers; keep one."
                )
        return answers

    def _file_content(self) -> bytes:
        """Return the workbook as the content of an .xlsx file.

        openpyxl saves formulas without their results, so the results that were read are put back.
        """
        draft = BytesIO()
        self._book.save(draft)
        if not self._formula_results:
            return draft.getvalue()
        # A sheet's path in the archive has no leading slash.
        results_by_part = {
            sheet.path[1:]: self._formula_results.get(sheet.title)
            for sheet in self._book.worksheets
        }
        file = BytesIO()
        with zipfile.ZipFile(draft) as old, zipfile.ZipFile(file, "w") as new:
            for member in old.infolist():
                part = old.read(member)
                if results := results_by_part.get(member.filename):
                    part = _with_results(part.decode(), results).encode()
                new.writestr(member, part)
        return file.getvalue()


def _cells_of(tally: Tally) -> dict[str, int | str]:
    """Return the cells that show a tally in a line of the sheet Kinds, by header."""
    return {
        "Filled": tally.filled,
        "Review": tally.review,
        "Threads": tally.commonest_threads,
        "Example": tally.example,
    }


def _with_results(sheet_xml: str, results: Mapping[str, object]) -> str:
    """Return a worksheet's XML with these results, by cell address, put into its formula cells."""

    def with_result(cell: re.Match[str]) -> str:
        """Return a formula cell's XML with its result, if that is a text or a number."""
        address, style, formula = cell.groups()
        result = results.get(address)
        if type(result) not in (str, int, float):
            return cell[0]
        cell_type = ' t="str"' if isinstance(result, str) else ""
        return f'<c r="{address}"{style}{cell_type}>{formula}<v>{escape(str(result))}</v></c>'

    return _FORMULA_CELL.sub(with_result, sheet_xml)


def _results_of_formulas(book: openpyxl.Workbook, path: Path) -> dict[str, dict[str, object]]:
    """Return the saved result of each formula in a workbook, by sheet title and then by address.

    openpyxl loads either formulas or results, so a file with formulas is loaded a second time.
    """

    def formula_addresses(sheet: Any) -> Iterable[str]:
        return [cell.coordinate for cell in sheet._cells.values() if cell.data_type == "f"]

    addresses_by_sheet = {
        sheet.title: addresses
        for sheet in book.worksheets
        if (addresses := formula_addresses(sheet))
    }
    if not addresses_by_sheet:
        return {}
    saved = _load_workbook(path, data_only=True)
    return {
        title: {address: _result_in(saved[title][address]) for address in addresses}
        for title, addresses in addresses_by_sheet.items()
    }


def _result_in(cell: Any) -> object:
    """Return the saved result of a formula, or None if it has none.

    openpyxl also gives None for a result that is an empty text, which is returned as "" here.
    """
    return "" if cell.value is None and cell.data_type == "str" else cell.value


def _load_workbook(path: Path, **options: bool) -> openpyxl.Workbook:
    """Load a workbook with these options of openpyxl. Raise `FileError` if it cannot be read."""
    files.readable_mode(path)
    try:
        sniff.checked_format(path, path.suffix)
        return openpyxl.load_workbook(path, **options)
    except FileError as error:
        raise FileError(f"Cannot read the answers in {path}: {error}.") from error
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise FileError(f"Cannot read the answers in {path}: it is damaged.") from error
