"""`fill --answers`: a workbook in which the user answers each question, or a whole kind, once.

The more exact answer wins: first a designation typed in the list, then the answer to the row's
question, then the answer for its kind. Only a designation typed in the list may contradict what
its row states. The class `Answers` below ties these modules together:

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
from .settling import finding_for_answer, is_a_series, partial_result_of
from .workbook import AnswerBook, QuestionExample

_COLUMN_SEPARATOR = " | "  # between the texts of a row, in an example
_CACHE_SIZE = 1 << 14

# Many rows read alike. They then share their question, and their `RowResult` object.
_cached_question_of = lru_cache(maxsize=_CACHE_SIZE)(question_of)
_shared_row_result = lru_cache(maxsize=_CACHE_SIZE)(RowResult)


class Answers:
    """The questions, kinds and answers in one file. It may serve several files of lists in turn.

    For each file, call `apply` on its lists, then `count_rows` once they are planned, then `save`.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._book = AnswerBook(path)
        self._kind_answers = KindAnswers(self._book.kind_lines())
        self._grouping = KindGrouping()
        self._examples: dict[str, QuestionExample] = {}  # by question
        self._row_counts: Counter[str] = Counter()  # by question
        #: For each list of the current file, the question of each row that has one, by its index.
        self._questions: dict[ParsedList, dict[int, str]] = {}
        #: For each question whose answer does not fit a row of the current file, the warning.
        self._misfits: dict[str, str] = {}

    def apply(self, parsed: ParsedList) -> None:
        """Replace the result of each row of a list that has an answer, in `parsed.results`.

        Also collect the list's questions and kinds, which `save` will add to the file.
        """
        questions: dict[int, str] = {}
        self._questions[parsed] = questions
        part_names = PartNames(parsed)
        for index, row in enumerate(parsed.parts.rows.values()):
            original = parsed.results[index]
            may_have_a_thread = original.column or original.finding.doubted.sizes
            # A line of Kinds that matches anywhere must also see the rows without a thread.
            if not may_have_a_thread and not self._kind_answers.tallies:
                continue
            stated = partial(stated_in, row, parsed.roles, original.finding)

            # First apply the answer for the row's kind.
            name = part_names.name_in(row)
            kind_example = _COLUMN_SEPARATOR.join(part_names.name_and_size_in(row, original))
            if name and original.finding.status != "none":
                self._grouping.count(name, kind_example, original)
            texts = RowTexts(name, part_names.descriptions_in(row, original), kind_example, stated)
            result = self._kind_answers.row_result(texts, original)

            # The answer to the row's own question overrides that. A review asks its question.
            is_review = result.finding.status == "review"
            if original.columns_read and (is_review or self._book.answers):
                question = self._question_for(row, original)
                is_answered = question in self._book.answers
                if is_review or is_answered:
                    questions[index] = question
                    example = _COLUMN_SEPARATOR.join(_question_texts(row, original))
                    doubt = result.finding.note
                    self._examples.setdefault(question, QuestionExample(example, doubt))
                    if is_answered:
                        answered = self._answered_result(question, original, stated(), example)
                        result = answered or result

            if result is not original:
                column = result.column or original.columns_read[0]
                parsed.results[index] = _shared_row_result(result.finding, column)

    def count_rows(self, lists: Iterable[FilledList]) -> None:
        """Count the rows that ask each question. A row with a typed designation asks nothing."""
        for filled in lists:
            for index, question in self._questions[filled.parsed_list].items():
                row_plan = filled.row_plans[index]
                if row_plan and row_plan.typed_designation_column is None:
                    self._row_counts[question] += 1

    def save(self) -> list[str]:
        """Add the new questions and kinds to the file, and return the warnings of the last list.

        A failure to write the file is one of these warnings, since the list is filled by now.
        """
        warnings = self.warnings_of_questions()
        self._questions = {}
        self._misfits = {}
        self._book.add_questions(self._examples, self._row_counts)
        self._book.add_kinds(self._grouping, self._kind_answers.tallies)
        try:
            self._book.save()
        except FileError as error:
            warnings.append(
                f"{self.path}: Its answers were used, but no question was added. {error}"
            )
        return warnings

    def warnings_of_questions(self) -> list[str]:
        """Return warnings of answers that do not fit the last list, and of faults in the file."""
        return [f"{self.path}: {text}" for text in (*self._misfits.values(), *self._book.warnings)]

    def warnings_of_kinds(self) -> list[str]:
        """Return the warnings about the answers for kinds. Call this only after the last list."""
        return [f"{self.path}: {text}" for text in self._kind_answers.warnings()]

    @property
    def open_questions(self) -> int:
        """The number of questions that some row asks, and that have no answer yet."""
        return sum(question not in self._book.answers for question in self._row_counts)

    def _question_for(self, row: Row, row_result: RowResult) -> str:
        """Return a row's question. Use the wording of release 0.3.0 if only that has an answer."""
        sizes = partial_result_of(row_result.finding).sizes
        question = _cached_question_of(_question_texts(row, row_result), sizes)
        if question in self._book.answers or not self._book.answers:
            return question
        # 0.3.0 also put the columns without clues into the question.
        all_texts = _question_texts(row, replace(row_result, columns_without_clues=()))
        old_question = _cached_question_of(all_texts, sizes, as_in_0_3=True)
        if answer := self._book.answers.get(old_question):
            # 0.3.0 dropped the number after an L, so one question may have covered two lead screws
            # with different leads. Its answer then holds only for the screw in its example.
            full_question = _cached_question_of(all_texts, sizes)
            if full_question == old_question:
                return old_question
            example_texts = tuple(answer.example.split(_COLUMN_SEPARATOR))
            if _cached_question_of(example_texts, sizes) == full_question:
                return old_question
        return question

    def _answered_result(
        self, question: str, original: RowResult, stated: Stated, example: str
    ) -> RowResult | None:
        """Return a row's result according to the answer to its question.

        `original` is the result without any answer. If the answer does not fit the row, keep a
        warning that quotes `example`, and return None.
        """
        answer = self._book.answers[question].text
        if answer.casefold() in NO_THREAD:
            finding = NOTHING.with_remarks(Case.of(CaseType.ANSWERED, "no thread"))
            return RowResult(finding, original.column)
        try:
            remark = Case.of(CaseType.ANSWERED, answer if is_a_series(answer) else thread(answer))
            finding = finding_for_answer(answer, original.finding, stated, remark)
        except ThreadError as error:
            warning = f"{quoted(answer)} does not answer {quoted(example)}. {error}"
            self._misfits.setdefault(question, warning)
            return None
        return RowResult(finding, original.column)


def _question_texts(row: Row, row_result: RowResult) -> tuple[str, ...]:
    """Return the different texts that make a row's question: those read that have any clue."""
    texts = (
        cell(row, column)
        for column in row_result.columns_read
        if column not in row_result.columns_without_clues
    )
    return tuple(dict.fromkeys(filter(None, texts)))
