"""Applies the answers on the sheet Kinds, each of which is for many rows.

A line that `fill` wrote matches the rows that it shows, as `grouping` explains. A line that the
user wrote, or that 0.4.0 did, matches every row that has its words anywhere in a description.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...callouts import NOTHING, Case, CaseType, Cue, Finding, read, review
from ...core.errors import ThreadError, quoted
from ...core.families import thread
from ...core.model import Thread
from ...core.nominal import has_size
from ...lists.checks import is_figure_of
from ...lists.fields import NO_THREAD
from ...lists.headers import Role
from ...lists.row_result import RowResult
from ...lists.stated import Stated
from ..kinds import Tally, Words, plain_words, words_of
from .grouping import line_of
from .settling import finding_for_answer, is_a_series, partial_result_of

#: With these doubts the row may state a thread that we could not read, so `lists.stated` has no
#: fact against the answer. Whoever answers for a whole kind has not seen the row, so only the
#: answer to its own question settles it.
_MAY_STATE_ANOTHER_THREAD = (
    CaseType.MAY_BE_A_PITCH,
    CaseType.LOOSE_PITCH,
    CaseType.PITCH_IN_HUNDREDTHS,
    CaseType.UNDERSCORE_IN_PITCH,
    CaseType.DECIMAL_COMMA,
    CaseType.CUT_SHORT,
    CaseType.TWO_PITCHES,
    CaseType.OTHER_TPI,
    CaseType.CONTRADICTED,
    CaseType.LOST_POINT,
    CaseType.UNDERSCORE_IN_SIZE,
    CaseType.SEVERAL_SIZES,
    CaseType.SEVERAL_THREADS,
    CaseType.LACKING_FAMILY,
    CaseType.METRIC_TAPER,
    CaseType.SECOND_FAMILY,
    CaseType.SECOND_THREAD,
    CaseType.LENGTH_OR_DIAMETER,
    CaseType.BOTH_HANDS,
    CaseType.INCH_FRACTION,
    CaseType.TPI_OF_ANOTHER_SIZE,
    CaseType.MAY_BE_A_COUNT,
)
_CUTS_ITS_OWN_THREAD = (Cue.SELF_CUTTING, Cue.TAPPING)


class KindLine(NamedTuple):
    """One line of the sheet Kinds, as it is typed."""

    words: str
    answer: str  #: "" if it has none
    matches_anywhere: bool  #: or else it matches only at the start of a part's name


class RowTexts(NamedTuple):
    """What the lines need to know of one row."""

    name: str  #: the text that names the part
    descriptions: Sequence[str]  #: that name, and the other texts that describe the part
    example: str  #: how a message shows the row: its name, and its size if that stands apart
    stated: Callable[[], Stated]  #: collects what the row states, which few rows need


class _Rank(NamedTuple):
    """How exactly a line matches a row. The lowest rank wins."""

    fewer_words: int  #: the line's number of words, negated
    text: int  #: which of the row's descriptions it matches; the name is 0
    word: int  #: the index of the word at which it matches in that text


@dataclass(eq=False)
class _Answer:
    """A line with an answer, and how that answer has fitted the rows so far."""

    line: KindLine
    designation: Thread | None = None  #: the thread, if the answer is a designation
    has_matched: bool = False  #: its words have matched some row
    has_applied: bool = False  #: some row that it matches has a size that it is meant for
    misfits: list[str] = field(default_factory=list)  #: each row that it does not fit, and why

    def __str__(self) -> str:
        return f"The answer {quoted(self.line.answer)} for the kind {quoted(self.line.words)}"


class KindAnswers:
    """Applies the lines of one sheet Kinds to rows, and collects warnings about their answers."""

    def __init__(self, lines: Sequence[KindLine]) -> None:
        self._faults: set[str] = set()
        self._answers: list[_Answer] = []
        self._at_the_start: dict[Words, list[_Answer]] = {}
        self._anywhere: dict[Words, list[_Answer]] = {}
        for line in lines:
            if line.matches_anywhere:
                answers = self._anywhere.setdefault(words_of(line.words), [])
            else:
                answers = self._at_the_start.setdefault(plain_words(line.words), [])
            if line.answer and (answer := self._parse_answer(line)):
                answers.append(answer)
                self._answers.append(answer)
        self._anywhere.pop((), None)  # a line without words matches nothing
        self._word_counts = {len(words) for words in self._anywhere}
        #: The rows that each line matches, for the lines that match anywhere.
        self.tallies = {words: Tally("") for words in self._anywhere}

    def _parse_answer(self, line: KindLine) -> _Answer | None:
        """Return a line's answer, or None with a warning if it makes no sense."""
        if line.answer.casefold() in ("ok", "review", *NO_THREAD) or is_a_series(line.answer):
            return _Answer(line)
        try:
            return _Answer(line, thread(line.answer))
        except ThreadError as error:
            self._faults.add(
                f"{_Answer(line)} is not ok, none, review, a series or a thread. {error}"
            )
            return None

    def row_result(self, row: RowTexts, original: RowResult) -> RowResult:
        """Return a row's result after the answer of its most exact line. Count the row, too.

        `original` is the result without any answer, and is returned itself if nothing changes.
        The line with most words wins, and of two such lines the one that comes first in the text.
        Only lines with the very same words can therefore contradict each other.
        """
        ranks = {}
        for answer, rank in self._matches(row, original):
            answer.has_matched = True
            if _is_meant_for(answer, original.finding):
                answer.has_applied = True
                ranks[answer] = rank
        if not ranks:
            return original
        winners = [answer for answer, rank in ranks.items() if rank == min(ranks.values())]
        findings = [_finding_for(answer, row, original) for answer in winners]
        finding = findings[0]
        if any(
            (other.status, other.thread) != (finding.status, finding.thread) for other in findings
        ):
            words = winners[0].line.words
            self._faults.add(f"The answers for the kind {quoted(words)} contradict each other.")
            finding = review(
                Case.of(CaseType.KINDS_DISAGREE, words), partial_result_of(original.finding)
            )
        if finding is original.finding:
            return original
        return replace(original, finding=finding, is_unread=False, is_contradicted=False)

    def warnings(self) -> Iterator[str]:
        """Yield a sentence for each answer that matches no row, or does not fit all its rows."""
        yield from sorted(self._faults)
        for answer in self._answers:
            if not answer.has_matched:
                yield f"{answer} matches no row."
            elif answer.misfits:
                count = len(answer.misfits)
                first = answer.misfits[0]
                yield f"{answer} does not fit {count:,} of its rows, such as {first}"
            elif answer.designation and not answer.has_applied:
                yield f"{answer} fits no row, since none has its size."

    def _matches(self, row: RowTexts, original: RowResult) -> Iterator[tuple[_Answer, _Rank]]:
        """Yield each answer whose line matches a row, with a rank that is lowest for the winner."""
        is_filled_or_review = original.finding.status != "none"
        if is_filled_or_review and (start := line_of(plain_words(row.name), self._at_the_start)):
            words = words_of(" ".join(start))
            name_words = words_of(row.name)
            word_index = name_words.index(words[0]) if words[0] in name_words else 0
            rank = _Rank(-len(words), text=0, word=word_index)
            yield from ((answer, rank) for answer in self._at_the_start[start])
        for words, position in self._lines_anywhere_in(row.descriptions).items():
            tally = self.tallies[words]
            tally.example = tally.example or row.example
            tally.count(original)
            yield from ((answer, _Rank(-len(words), *position)) for answer in self._anywhere[words])

    def _lines_anywhere_in(self, descriptions: Sequence[str]) -> dict[Words, tuple[int, int]]:
        """Find the lines that match anywhere in a row's descriptions.

        Return each line's words with its first match: the index of the text, and of the word.
        """
        positions: dict[Words, tuple[int, int]] = {}
        if not self._anywhere:
            return positions
        for text_index, text in enumerate(descriptions):
            words = words_of(text)
            for start in range(len(words)):
                for length in self._word_counts:
                    phrase = words[start : start + length]
                    if phrase in self._anywhere:
                        positions.setdefault(phrase, (text_index, start))
        return positions


def _is_meant_for(answer: _Answer, finding: Finding) -> bool:
    """Return whether an answer applies to a row that its line matches.

    A designation applies to the rows of its size. Other answers apply to any size, or any review.
    """
    sizes = partial_result_of(finding).sizes
    if answer.designation:
        return len(sizes) == 1 and has_size(answer.designation, sizes[0])
    return bool(sizes) or finding.status == "review"


def _finding_for(answer: _Answer, row: RowTexts, original: RowResult) -> Finding:
    """Return a row's finding after an answer, or the very same finding if nothing changes.

    If the answer does not fit the row, add the cause to `answer.misfits`.
    """
    finding = original.finding
    line = answer.line
    part = partial_result_of(finding)
    word = line.answer.casefold()
    if word == "ok" or (word == "review" and finding.status == "review"):
        return finding
    if word == "review":
        return review(Case.of(CaseType.KIND_FOR_REVIEW, line.words), part)
    if word in NO_THREAD:
        return NOTHING.with_remarks(Case.of(CaseType.ANSWERED_FOR_KIND, "no thread", line.words))
    shown = quoted(row.example)
    has_one_clear_size = len(part.sizes) == 1 and not part.is_size_open
    if not has_one_clear_size or not original.columns_read:
        answer.misfits.append(f"{shown}. Its size is not clear, so it needs an answer of its own.")
        return finding
    remark = Case.of(CaseType.ANSWERED_FOR_KIND, answer.designation or line.answer, line.words)
    try:
        result = finding_for_answer(line.answer, finding, row.stated(), remark)
    except ThreadError as error:
        answer.misfits.append(f"{shown}. {error}")
        if word == "fine" and finding.assumes_pitch:
            # Whichever fine pitch is meant, the coarse pitch that was assumed is wrong.
            return review(Case.of(CaseType.KIND_WITHOUT_PITCH, line.words), part)
        return finding
    assert result.thread
    if result is not finding and _needs_its_own_answer(row, finding, line, result.thread):
        answer.misfits.append(f"{shown}. It may have another thread, so it needs its own answer.")
        return finding
    return result


def _needs_its_own_answer(
    row: RowTexts, finding: Finding, line: KindLine, answer_thread: Thread
) -> bool:
    """Return whether a row hints at another thread than the answer's, but does not state it."""
    if finding.kind in _MAY_STATE_ANOTHER_THREAD:
        return True
    pitches = partial_result_of(finding).pitches
    if not all(is_figure_of(answer_thread, Role.PITCH, pitch) for pitch in pitches):
        return True  # such as "nut M8 x1", with the answer "coarse"
    # An answer for "screw" is not meant for a wood screw, unless it is a tapping screw's thread.
    cuts_its_own = any(read(text).clues.has(*_CUTS_ITS_OWN_THREAD) for text in row.descriptions)
    is_meant = answer_thread.family == "ST" or read(line.words).clues.has(*_CUTS_ITS_OWN_THREAD)
    return cuts_its_own and not is_meant
