"""`fill --answers`: each question that a list raises is asked once, in a workbook of its own."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from ...callouts import Doubted
from ...core.errors import ThreadError, quoted
from ...files import FileError
from ...lists.pages import Row, cell
from ...lists.reading import ReadList
from ...lists.verdict import Verdict
from ..plan.edits import FilledList
from .question import question_of
from .settling import settled
from .workbook import Asked, QuestionBook


class Answers:
    """The questions and answers in one file. It may serve several lists in turn."""

    def __init__(self, path: Path) -> None:
        self.path, self._book = path, QuestionBook(path)
        self._asked: dict[str, Asked] = {}
        self._rows: Counter[str] = Counter()
        self._questions: dict[ReadList, dict[int, str]] = {}  # by a row's place in its list
        self._misfits: dict[str, str] = {}
        self._settled = lru_cache(maxsize=1 << 12)(self._settle)

    def apply(self, one: ReadList) -> None:
        """Give each row for review the verdict of its answer, if it has one."""
        questions = self._questions[one] = {}
        for at, (row, verdict) in enumerate(
            zip(one.parts.rows.values(), one.verdicts, strict=True)
        ):
            if verdict.finding.status == "review" and verdict.telling:
                texts, doubted = _texts(row, verdict), verdict.finding.doubted
                question = questions[at] = question_of(texts, doubted.sizes)
                if question not in self._asked:
                    self._asked[question] = Asked(" | ".join(texts), verdict.finding.note)
                one.verdicts[at] = self._settled(question, doubted, verdict.column) or verdict

    def count(self, lists: Iterable[FilledList]) -> None:
        """A row that has an answer typed in the list itself asks nothing."""
        for one in lists:
            for at, question in self._questions[one.read].items():
                self._rows[question] += bool((outcome := one.outcomes[at]) and not outcome.answer)

    def save(self) -> list[str]:
        """Add the new questions to the file, and return the warnings."""
        warnings = [*self._misfits.values(), *self._book.warnings]
        self._questions, self._misfits = {}, {}
        try:
            self._book.save({one: (self._asked[one], n) for one, n in self._rows.items() if n})
        except FileError as error:
            warnings.append(f"Its answers were used, but no question was added. {error}")
        return [f"{self.path}: {text}" for text in warnings]

    @property
    def open_questions(self) -> int:
        """How many of the questions that were asked have no answer yet."""
        return sum(bool(n) and not self._book.answers.get(one) for one, n in self._rows.items())

    def _settle(self, question: str, doubted: Doubted, column: int) -> Verdict | None:
        if not (answer := self._book.answers.get(question)):
            return None
        try:
            return Verdict(settled(answer, doubted), column)
        except ThreadError as error:
            example = quoted(self._asked[question].example)
            self._misfits[question] = f"{quoted(answer)} does not answer {example}. {error}"
            return None


def _texts(row: Row, verdict: Verdict) -> list[str]:
    texts: Iterator[str] = (cell(row, column) for column in verdict.telling)
    return list(dict.fromkeys(filter(None, texts)))
