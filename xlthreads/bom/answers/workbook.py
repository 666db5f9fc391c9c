"""The file of answers: a sheet of questions, and a sheet of kinds."""

import re
import zipfile
from collections.abc import Iterable, Mapping
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

import openpyxl

from ... import files
from ...files import FileError
from ..formats import sniff
from ..kinds import Tally, condensed, words_of
from .settling import CHOICES
from .sheet import ANSWER, LONGEST, AnswerSheet, Layout

_QUESTIONS = Layout(
    "Questions",
    {"Example": 60, "Rows": 9, "Doubt": 70, ANSWER: 18, "Question": 40},
    CHOICES,
    "A designation, none, or a series. A series can be dragged down.",
)
_KINDS = Layout(
    "Kinds",
    {"Words": 30, "Filled": 9, "Review": 10, "Threads": 42, "Example": 60, ANSWER: 18},
    ("ok", "review", *CHOICES),
    "For every row with these words: ok, none, review, a series, or a designation for its size.",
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
            self._questions = _questions_in(self._book, path)
            self._results = _results_of_formulas(self._book, path)
        else:
            self._book = openpyxl.Workbook()
            self._book.remove(self._book.worksheets[0])
            self._questions = AnswerSheet.added_to(self._book, _QUESTIONS)
        self._questions.show("Question")  # 0.3.0 hid it
        kinds = AnswerSheet.found_in(self._book, _KINDS)
        self._kinds = kinds or AnswerSheet.added_to(self._book, _KINDS)
        self.answers = self._answers_to_questions()
        #: The words and the answer of each line of Kinds that has one.
        self.answers_to_kinds = [
            (self._text(self._kinds, number, "Words"), answer)
            for number in self._kinds.rows
            if (answer := self._text(self._kinds, number, ANSWER))
        ]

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

    def add_kinds(self, kinds: Mapping[str, Tally], answered: Mapping[str, Tally]) -> None:
        """Count the kinds under the lines that they start with, and append the others.

        A line with an answer shows all the rows that it matches, which `answered` gives.
        """
        sheet = self._kinds
        known = {n: words for n in sheet.rows if (words := self._text(sheet, n, "Words"))}
        tallies = {words_of(words): Tally("") for words in known.values()}
        new = {}
        for words, tally in kinds.items():
            starts = (words_of(words), words_of(words.split()[0]))
            if start := next((start for start in starts if start in tallies), None):
                tallies[start].add(tally)
                tallies[start].example = tallies[start].example or tally.example
            else:
                new[words] = tally
        for number, words in known.items():
            for header, value in _line_of(answered.get(words) or tallies[words_of(words)]).items():
                sheet.update(number, header, value)
        for words, tally in condensed(new).items():
            sheet.append({"Words": words, **_line_of(tally)})

    def save(self) -> None:
        """Write the file, if anything in it has changed."""
        sheets = (self._questions, self._kinds)
        if any(sheet.is_changed for sheet in sheets):
            files.write(self._path, self._bytes, ".xlsx", as_read=self._as_read)
            self._as_read = files.Snapshot.of(self._path)
            for sheet in sheets:
                sheet.is_changed = False

    def _text(self, sheet: AnswerSheet, number: int, header: str) -> str:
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


def _line_of(tally: Tally) -> dict[str, int | str]:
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
    return {title: {at: saved[title][at].value for at in some} for title, some in places.items()}


def _loaded(path: Path, **options: bool) -> openpyxl.Workbook:
    files.readable_mode(path)
    try:
        sniff.checked_kind(path, path.suffix)
        return openpyxl.load_workbook(path, **options)
    except FileError as error:
        raise FileError(f"Cannot read the answers in {path}: {error}.") from error
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise FileError(f"Cannot read the answers in {path}: it is damaged.") from error


def _questions_in(book: openpyxl.Workbook, path: Path) -> AnswerSheet:
    if found := AnswerSheet.found_in(book, _QUESTIONS):
        return found
    raise FileError(
        f"Cannot use {path} for the answers: no sheet has the headers "
        f"{', '.join(_QUESTIONS.widths)} in its first row. Restore them, or name a new file."
    )
