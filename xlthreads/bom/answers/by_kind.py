"""The answers on the sheet Kinds. Each speaks for every row that has its words in a row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ...callouts import NOTHING, Case, Doubted, Finding, Kind, accepted, review
from ...core.errors import ThreadError, quoted
from ...core.families import thread
from ...core.identify import has_size
from ...core.model import Thread
from ...lists.verdict import Verdict
from ..kinds import Tally, Words, words_of
from ..plan.outcome import NO_THREAD
from .settling import in_series, is_a_series, known_of

_SAME_PITCH = 0.01  # as a share, since people round the pitch of an inch thread
#: In these doubts the row may state a pitch that we could not read, so only a question settles it.
_MAY_STATE_A_PITCH = (
    *(Kind.MAY_BE_A_PITCH, Kind.LOOSE_PITCH, Kind.PITCH_IN_HUNDREDTHS, Kind.UNDERSCORE_IN_PITCH),
    *(Kind.DECIMAL_COMMA, Kind.CUT_SHORT, Kind.TWO_PITCHES, Kind.OTHER_TPI, Kind.CONTRADICTED),
    *(Kind.LOST_POINT, Kind.UNDERSCORE_IN_SIZE, Kind.SEVERAL_SIZES, Kind.SEVERAL_THREADS),
    *(Kind.LACKING_FAMILY, Kind.METRIC_TAPER, Kind.SECOND_FAMILY, Kind.SECOND_THREAD),
)
_SAYS_FINE = (Kind.FINE_WITHOUT_PITCH, Kind.FINE_LETTERS)


@dataclass(eq=False)
class Line:
    """One answered line, and what became of it."""

    words: str  #: as they are typed
    answer: str
    designation: Thread | None = None  #: if the answer is one
    matches: Tally = field(default_factory=lambda: Tally(""))
    has_matched: bool = False
    has_fitted: bool = False
    misfit: str = ""  #: why a series does not fit the first row that it does not

    def __str__(self) -> str:
        return f"The answer {quoted(self.answer)} for the kind {quoted(self.words)}"


class KindAnswers:
    """The answered lines of one file. `warnings` says which do not work."""

    def __init__(self, lines: Sequence[tuple[str, str]]) -> None:
        self.lines: list[Line] = []
        self._by_first_word: dict[str, list[tuple[Words, Line]]] = {}
        self._faults: set[str] = set()
        for text, answer in lines:
            line, words = Line(text, answer), words_of(text)
            try:
                if not (_is_a_word(answer) or is_a_series(answer)):
                    line.designation = thread(answer)
            except ThreadError as error:
                self._faults.add(f"{line} is not ok, none, review, a series or a thread. {error}")
                continue
            self.lines.append(line)
            if words:
                self._by_first_word.setdefault(words[0], []).append((words, line))

    def verdict(self, descriptions: Sequence[str], before: Verdict) -> Verdict:
        """A row's verdict after the most exact answers that speak for it."""
        matching = dict(self._matching(descriptions))
        for line in matching:
            line.has_matched = True
            line.matches.example = line.matches.example or descriptions[0]
            line.matches.count(before)
        speaking = {line: n for line, n in matching.items() if _speaks_for(line, before.finding)}
        if not speaking:
            return before
        most = max(speaking.values())
        findings = {line: _answered(line, before) for line, n in speaking.items() if n == most}
        if len({(one.status, one.thread) for one in findings.values()}) == 1:
            finding = next(iter(findings.values()))
        else:
            names = " and ".join(dict.fromkeys(line.words for line in findings))
            self._faults.add(f"The answers for the kinds {quoted(names)} contradict each other.")
            finding = review(Case.of(Kind.KINDS_DISAGREE, names), known_of(before.finding))
        if finding is before.finding:
            return before
        return replace(before, finding=finding, is_unread=False, is_contradicted=False)

    def warnings(self) -> Iterator[str]:
        """One for each answer that matches no row, does not fit, or contradicts another."""
        yield from sorted(self._faults)
        for line in self.lines:
            if not line.has_matched:
                yield f"{line} matches no row."
            elif line.misfit:
                yield f"{line} does not fit every row. {line.misfit}"
            elif line.designation and not line.has_fitted:
                yield f"{line} fits no row: none has its size, or they state another pitch."

    def _matching(self, descriptions: Sequence[str]) -> Iterator[tuple[Line, int]]:
        """Each line whose words stand in a description, with their number."""
        for words in map(words_of, descriptions):
            for at, first in enumerate(words):
                for wanted, line in self._by_first_word.get(first, ()):
                    if words[at : at + len(wanted)] == wanted:
                        yield line, len(wanted)


def _is_a_word(answer: str) -> bool:
    return answer.casefold() in ("ok", "review", *NO_THREAD)


def _speaks_for(line: Line, finding: Finding) -> bool:
    """A designation speaks only for the rows of its size, and nothing for a row without any."""
    sizes = known_of(finding).sizes
    if line.designation:
        return len(sizes) == 1 and has_size(line.designation, sizes[0])
    return bool(sizes) or finding.status == "review"


def _answered(line: Line, before: Verdict) -> Finding:
    """What one answer makes of a row's finding. It is the same one where the answer leaves it."""
    finding, answer = before.finding, line.answer.casefold()
    known = known_of(finding)
    if answer == "ok" or (answer == "review" and finding.status == "review"):
        return finding
    if answer == "review":
        return review(Case.of(Kind.KIND_FOR_REVIEW, line.words), known)
    if answer in NO_THREAD:
        return NOTHING.remarking(Case.of(Kind.ANSWERED_FOR_KIND, "no thread", line.words))
    has_one_size = len(known.sizes) == 1 and not known.is_size_open
    if not (before.telling and has_one_size) or finding.kind in _MAY_STATE_A_PITCH:
        return finding
    try:
        named = line.designation or in_series(line.answer, known.sizes)
    except ThreadError as error:
        if known.pitches:
            return finding
        line.misfit = line.misfit or str(error)
        if answer == "fine" and finding.assumes_pitch:  # whichever it is, it is not what we filled
            return review(Case.of(Kind.KIND_WITHOUT_PITCH, line.words), known)
        return finding
    if _has_another_pitch(finding, known, named):
        return finding
    line.has_fitted = True
    if finding.thread and finding.thread.size == named.size and not line.designation:
        return finding
    named = _with_what_is_written(named, finding, known)
    remark = Case.of(Kind.ANSWERED_FOR_KIND, line.designation or line.answer, line.words)
    return accepted(named, None, [remark], known.length, known.property_class)


def _has_another_pitch(finding: Finding, known: Doubted, named: Thread) -> bool:
    """Whether the row itself states a pitch that the answer's thread does not have."""
    if finding.kind in _SAYS_FINE and named.series == "coarse":
        return True
    return any(abs(pitch / named.pitch - 1) > _SAME_PITCH for pitch in known.pitches)


def _with_what_is_written(named: Thread, finding: Finding, known: Doubted) -> Thread:
    """The hand stays, and so does a class, as in M12-6g, unless the answer has its own."""
    named = replace(named, left_hand=named.left_hand or known.is_left)
    old = finding.thread
    if old and old.family == named.family and not (named.internal_class or named.external_class):
        return replace(named, internal_class=old.internal_class, external_class=old.external_class)
    return named
