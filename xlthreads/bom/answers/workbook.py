"""The file of answers: a sheet of questions, and a sheet of kinds."""

import re
import zipfile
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
from .sheet import ANSWER, LONGEST, AnswerSheet, Layout

_QUESTIONS = Layout(
    "Questions",
    {"Example": 60, "Rows": 9, "Doubt": 70, ANSWER: 18, "Question": 40},
    CHOICES,
    "A designation, none, or a series. A series can be dragged down.",
    key="Question",
)
_WHERE, _AT_THE_START, _ANYWHERE = "Where", "at the start", "anywhere"
_HAS_WHERE = "xlthreads.kinds_have_where"
_KINDS = Layout(
    "Kinds",
    {"Words": 30, "Filled": 9, "Review": 10, "Threads": 42, "Example": 60, ANSWER: 18, _WHERE: 14},
    ("ok", "review", *CHOICES),
    "For the rows of this line: ok, none, review, a series, or a designation for its size.",
    key="Words",
)
_FORMULA_CELL = re.compile(
    r'<c r="(\w+)"((?: s="\d+")?)>(<f[ >].*?</f>)<v ?(?:/>|></v>)</c>', re.DOTALL
)


class Asked(NamedTuple):
    """A question, as its first row shows it."""

    example: str
    doubt: str


class Answer(NamedTuple):
    """What was typed for a question, and the example that stood beside it."""

    text: str
    example: str


class AnswerBook:
    """One file, which need not exist yet. It raises `FileError` for any other workbook."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.warnings: list[str] = []
        if path.suffix.lower() != ".xlsx":
            raise FileError(f"Cannot use {path} for the answers: its name must end in .xlsx.")
        self._results: dict[str, dict[str, object]] = {}  # of the user's formulas, by sheet
        self._as_read = files.Snapshot.of(path)
        if files.exists(path):
            self._book = _loaded(path, rich_text=True)
            if not (questions := self._sheet_for(_QUESTIONS)):
                raise FileError(
                    f"Cannot use {path} for the answers: no sheet has the headers "
                    f"{', '.join(_QUESTIONS.widths)}. Restore them, or name a new file."
                )
            self._questions = questions
            self._results = _results_of_formulas(self._book, path)
        else:
            self._book = openpyxl.Workbook()
            self._book.remove(self._book.worksheets[0])
            self._questions = AnswerSheet.added_to(self._book, _QUESTIONS)
        self._questions.show("Question")  # 0.3.0 hid it
        self._kinds = self._sheet_for(_KINDS) or AnswerSheet.added_to(self._book, _KINDS)
        self._check_the_column_where()
        self.answers = self._answers_to_questions()
        lines = {number: self._kind_line(number) for number in self._kinds.rows}
        self._kind_lines = {n: line for n, line in lines.items() if line.words or line.answer}

    def _sheet_for(self, layout: Layout) -> AnswerSheet | None:
        """Find the sheet of questions or of kinds, whatever its name. Return None if there is none.

        Of several copies, one with answers is read, and a warning names any other that has some.
        Raise `FileError` if the only such sheet has lost a header that its answers need.
        """
        every = (AnswerSheet(sheet, layout) for sheet in self._book.worksheets)
        similar = [sheet for sheet in every if sheet.looks_like_its_layout]
        whole = [sheet for sheet in similar if not sheet.missing_headers]
        for damaged in (sheet for sheet in similar if sheet.missing_headers):
            problem = (
                f"sheet '{damaged.sheet.title}' lacks the header "
                f"{' and '.join(damaged.missing_headers)}, so its answers cannot be read. "
                "Restore the headers."
            )
            if not whole:
                raise FileError(f"Cannot use {self._path} for the answers: {problem}")
            self.warnings.append(f"The {problem}")
        if not whole:
            return None
        chosen = max(whole, key=lambda one: (one.has_answers, one.sheet.title == layout.title))
        has_rivals = any(sheet.has_answers for sheet in whole if sheet is not chosen)
        if has_rivals or (len(whole) > 1 and chosen.sheet.title != layout.title):
            names = " and ".join(f"'{sheet.sheet.title}'" for sheet in whole)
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
            self._text(self._kinds, number, header) for header in ("Words", ANSWER, _WHERE)
        )
        has_only_plain_words = words_of(words) == words_of(" ".join(plain_words(words)))
        matches_anywhere = where.casefold() in ("", _ANYWHERE) or not has_only_plain_words
        return KindLine(words, answer, matches_anywhere)

    def add_questions(self, asked: Mapping[str, tuple[Asked, int]]) -> None:
        """Each question with its number of rows. One that is no longer asked stays, with 0."""
        sheet = self._questions
        known = {n: key for n in sheet.rows if (key := self._text(sheet, n, "Question"))}
        for number, question in known.items():
            sheet.update(number, "Rows", asked[question][1] if question in asked else 0)
        for question in sorted(asked.keys() - known.values(), key=lambda q: (-asked[q][1], q)):
            if len(question) <= LONGEST:
                (example, doubt), rows = asked[question]
                sheet.append(
                    {"Example": example, "Rows": rows, "Doubt": doubt, "Question": question}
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
            if words_of(text) not in present and len(text) <= LONGEST:
                if not sheet.has_column(_WHERE):  # 0.4.0 had none
                    sheet.add_column(_WHERE)
                    self._check_the_column_where()
                sheet.append({"Words": text, **_cells_of(tally), _WHERE: _AT_THE_START})
                self._kind_lines[sheet.rows[-1]] = KindLine(text, "", matches_anywhere=False)

    def save(self) -> None:
        """Write the file, if anything in it has changed."""
        sheets = (self._questions, self._kinds)
        if any(sheet.is_changed for sheet in sheets):
            files.write(self._path, self._bytes, ".xlsx", as_read=self._as_read)
            self._as_read = files.Snapshot.of(self._path)
            for sheet in sheets:
                sheet.is_changed = False

    def _text(self, sheet: AnswerSheet, number: int, header: str) -> str:
        """Return the text of a cell, or a formula's saved result. A deleted column gives ""."""
        if not sheet.has_column(header):
            return ""
        cell = sheet.cell(number, header)
        value = cell.value
        if cell.data_type == "f":
            value = self._results.get(sheet.sheet.title, {}).get(cell.coordinate)
            if value is None and header == ANSWER:
                self.warnings.append(
                    f"{cell.coordinate} is a formula with no saved value; type it."
                )
        return " ".join(str("" if value is None else value).split())

    def _answers_to_questions(self) -> dict[str, Answer]:
        sheet, given = self._questions, dict[str, dict[str, Answer]]()
        for number in sheet.rows:
            question, text = (
                self._text(sheet, number, "Question"),
                self._text(sheet, number, ANSWER),
            )
            if question and text:
                example = self._text(sheet, number, "Example")
                given.setdefault(question, {})[text] = Answer(text, example)
        for question in (question for question, answers in given.items() if len(answers) > 1):
            self.warnings.append(f"'{question}' stands twice with different answers; keep one.")
        return {question: min(some.values()) for question, some in given.items() if len(some) == 1}

    def _bytes(self) -> bytes:
        """openpyxl saves no formula with its result, so those that the file had are put back."""
        self._book.save(draft := BytesIO())
        if not self._results:
            return draft.getvalue()
        by_part = {one.path[1:]: self._results.get(one.title) for one in self._book.worksheets}
        with zipfile.ZipFile(draft) as old, zipfile.ZipFile(file := BytesIO(), "w") as new:
            for member in old.infolist():
                part = old.read(member)
                if results := by_part.get(member.filename):
                    part = _with_results(part.decode(), results).encode()
                new.writestr(member, part)
        return file.getvalue()


def _cells_of(tally: Tally) -> dict[str, int | str]:
    return {
        "Filled": tally.filled,
        "Review": tally.review,
        "Threads": tally.commonest_threads,
        "Example": tally.example,
    }


def _with_results(sheet: str, results: Mapping[str, object]) -> str:
    def completed(cell: re.Match[str]) -> str:
        address, style, formula = cell.groups()
        result = results.get(address)
        if type(result) not in (str, int, float):
            return cell[0]
        kind = ' t="str"' if isinstance(result, str) else ""
        return f'<c r="{address}"{style}{kind}>{formula}<v>{escape(str(result))}</v></c>'

    return _FORMULA_CELL.sub(completed, sheet)


def _results_of_formulas(book: openpyxl.Workbook, path: Path) -> dict[str, dict[str, object]]:
    def formulas(sheet: Any) -> Iterable[str]:
        return [cell.coordinate for cell in sheet._cells.values() if cell.data_type == "f"]

    places = {sheet.title: found for sheet in book.worksheets if (found := formulas(sheet))}
    if not places:
        return {}
    saved = _loaded(path, data_only=True)
    return {
        title: {address: _result_in(saved[title][address]) for address in addresses}
        for title, addresses in places.items()
    }


def _result_in(cell: Any) -> object:
    """Return the saved result of a formula. openpyxl gives None for an empty text as for none."""
    return "" if cell.value is None and cell.data_type == "str" else cell.value


def _loaded(path: Path, **options: bool) -> openpyxl.Workbook:
    files.readable_mode(path)
    try:
        sniff.checked_format(path, path.suffix)
        return openpyxl.load_workbook(path, **options)
    except FileError as error:
        raise FileError(f"Cannot read the answers in {path}: {error}.") from error
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise FileError(f"Cannot read the answers in {path}: it is damaged.") from error
