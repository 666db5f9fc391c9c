"""`fill --answers`: a workbook in which the owner answers each question, or a whole kind, once.

The more exact answer wins: one typed in the list, then a question's, then a kind's. Only one that
is typed in the list may go against what its row states.

- `workbook` and `sheet` read the file of answers, and append to it.
- `question` makes a row's question, and `grouping` makes the lines of the sheet Kinds.
- `by_kind` finds the line that answers for a row.
- `settling` turns an answer from either sheet into a finding, or refuses it.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path

from ...callouts import NOTHING, Case, CaseType
from ...core.errors import ThreadError, quoted
from ...core.families import thread
from ...files import FileError
from ...lists.fields import NO_THREAD
from ...lists.pages import Row, cell
from ...lists.reading import ParsedList
from ...lists.row_result import RowResult
from ...lists.stated import Stated, stated_in
from ..kinds import PartNames
from ..plan.edits import FilledList
from .by_kind import KindAnswers, RowTexts
from .grouping import KindGrouping
from .question import question_of
from .settling import answered, is_a_series, partial_result_of
from .workbook import AnswerBook, Asked

_BETWEEN_COLUMNS = " | "  # in an example
_REMEMBERED = 1 << 14  # rows that read alike

_question_of = lru_cache(maxsize=_REMEMBERED)(question_of)
_shared = lru_cache(maxsize=_REMEMBERED)(RowResult)


class Answers:
    """The questions, kinds and answers in one file. It may serve several lists in turn."""

    def __init__(self, path: Path) -> None:
        self.path, self._book = path, AnswerBook(path)
        self._by_kind = KindAnswers(self._book.kind_lines())
        self._grouping = KindGrouping()
        self._asked: dict[str, Asked] = {}
        self._rows: Counter[str] = Counter()
        self._questions: dict[ParsedList, dict[int, str]] = {}  # by a row's place in its list
        self._misfits: dict[str, str] = {}

    def apply(self, one: ParsedList) -> None:
        """Give each row of a list the verdict of its answer, if it has one."""
        questions = self._questions[one] = {}
        names = PartNames(one)
        for at, row in enumerate(one.parts.rows.values()):
            before = one.results[at]
            if not (before.column or before.finding.doubted.sizes or self._by_kind.tallies):
                continue  # it names no thread, and no line needs to know that it matches
            stated = partial(stated_in, row, one.roles, before.finding)
            name = names.name_in(row)
            shown = _BETWEEN_COLUMNS.join(names.name_and_size_in(row, before))
            if name and before.finding.status != "none":
                self._grouping.count(name, shown, before)
            texts = RowTexts(name, names.descriptions_in(row, before), shown, stated)
            row_result = self._by_kind.row_result(texts, before)
            is_open = row_result.finding.status == "review"
            if before.columns_read and (is_open or self._book.answers):
                question = self._question_for(row, before)
                if is_open or question in self._book.answers:
                    questions[at] = question
                    example = _BETWEEN_COLUMNS.join(_texts(row, before))
                    self._asked.setdefault(question, Asked(example, row_result.finding.note))
                    if question in self._book.answers:
                        row_result = (
                            self._settled(question, before, stated(), example) or row_result
                        )
            if row_result is not before:
                one.results[at] = _shared(
                    row_result.finding, row_result.column or before.columns_read[0]
                )

    def count(self, lists: Iterable[FilledList]) -> None:
        """Count the rows of each question. One with an answer typed in the list asks nothing."""
        for one in lists:
            for at, question in self._questions[one.read].items():
                self._rows[question] += bool((outcome := one.outcomes[at]) and not outcome.answer)

    def save(self) -> list[str]:
        """Add the new questions and kinds to the file, and return the warnings of the last list."""
        warnings = self.misfits()
        self._questions, self._misfits = {}, {}
        self._book.add_questions({one: (self._asked[one], n) for one, n in self._rows.items() if n})
        self._book.add_kinds(self._grouping, self._by_kind.tallies)
        try:
            self._book.save()
        except FileError as error:
            warnings.append(
                f"{self.path}: Its answers were used, but no question was added. {error}"
            )
        return warnings

    def misfits(self) -> list[str]:
        """What is wrong with the answers to the questions of the last list."""
        return [f"{self.path}: {text}" for text in (*self._misfits.values(), *self._book.warnings)]

    def warnings_of_kinds(self) -> list[str]:
        """What is wrong with the answers for kinds. That is known only after the last list."""
        return [f"{self.path}: {text}" for text in self._by_kind.warnings()]

    @property
    def open_questions(self) -> int:
        """How many of the questions that were asked have no answer yet."""
        return sum(bool(n) and one not in self._book.answers for one, n in self._rows.items())

    def _question_for(self, row: Row, row_result: RowResult) -> str:
        """The row's question; or the one that 0.3.0 made of it, if only that has an answer."""
        sizes = partial_result_of(row_result.finding).sizes
        question = _question_of(_texts(row, row_result), sizes)
        if question in self._book.answers or not self._book.answers:
            return question
        texts = _texts(row, replace(row_result, columns_without_clues=()))
        earlier = _question_of(texts, sizes, as_in_0_3=True)
        if answer := self._book.answers.get(earlier):
            # It may have joined two lead screws. Then its answer is for the one that it shows.
            shown = tuple(answer.example.split(_BETWEEN_COLUMNS))
            is_unchanged = _question_of(texts, sizes) == earlier
            if is_unchanged or _question_of(shown, sizes) == _question_of(texts, sizes):
                return earlier
        return question

    def _settled(
        self, question: str, before: RowResult, stated: Stated, example: str
    ) -> RowResult | None:
        """Return a row's verdict by its question's answer, or None with a warning if that fails."""
        answer = self._book.answers[question].text
        if answer.casefold() in NO_THREAD:
            return RowResult(
                NOTHING.with_remarks(Case.of(CaseType.ANSWERED, "no thread")), before.column
            )
        try:
            remark = Case.of(CaseType.ANSWERED, answer if is_a_series(answer) else thread(answer))
            return RowResult(answered(answer, before.finding, stated, remark), before.column)
        except ThreadError as error:
            misfit = f"{quoted(answer)} does not answer {quoted(example)}. {error}"
            self._misfits.setdefault(question, misfit)
            return None


def _texts(row: Row, row_result: RowResult) -> tuple[str, ...]:
    texts = (
        cell(row, column)
        for column in row_result.columns_read
        if column not in row_result.columns_without_clues
    )
    return tuple(dict.fromkeys(filter(None, texts)))
