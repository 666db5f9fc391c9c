"""The kinds of part in a list, by the leading words of their descriptions.

A list's own shorthand shows in whole kinds: all 32 rows of "guide bolt" are rollers, or none is.
"""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from ..lists.headers import Role
from ..lists.pages import Row, cell
from ..lists.reading import ReadList
from ..lists.verdict import Verdict

Words = tuple[str, ...]  #: as `words_of` gives them

_UNSPACED = "\u2e80-\u9fff"  # Chinese and Japanese, in which each sign counts as a word
_PIECE = re.compile(rf"[{_UNSPACED}]|[^\W\d_{_UNSPACED}]+|[0-9]+(?:[.,/][0-9]+)*")
_WORD = rf"(?<![^\W_])[^\W\d_{_UNSPACED}]{{2,}}(?![^\W_])"
_LEADING = re.compile(rf"[{_UNSPACED}]{{2,}}|(?!mm\b)({_WORD})(?:[\W_]+({_WORD}))?", re.IGNORECASE)
_FIGURE = re.compile(r"\d")
_FIRST_LINES, _THEIR_SHARE = 40, 0.8  # so many lines should cover so much of the rows
_ROWS_TO_JUDGE_BY = 1000
_MOST_THREADS = 4  # to name for a kind


@dataclass
class Tally:
    """The rows of one kind."""

    example: str
    filled: int = 0
    review: int = 0
    threads: Counter[str] = field(default_factory=Counter)

    @property
    def rows(self) -> int:
        """Those that were filled or doubted."""
        return self.filled + self.review

    @property
    def commonest_threads(self) -> str:
        """Such as "M8, M10, M12, M6 and 3 more"."""
        names = ", ".join(name for name, _ in self.threads.most_common(_MOST_THREADS))
        more = len(self.threads) - _MOST_THREADS
        return f"{names} and {more} more" if more > 0 else names

    def count(self, verdict: Verdict) -> None:
        """Add one row."""
        if thread := verdict.finding.thread:
            self.filled += 1
            self.threads[thread.designation] += 1
        elif verdict.finding.status == "review":
            self.review += 1

    def add(self, other: "Tally") -> None:
        """Add the rows of another kind."""
        self.filled += other.filled
        self.review += other.review
        self.threads += other.threads


@lru_cache(maxsize=1 << 14)
def words_of(text: str) -> Words:
    """A text's words and numbers, in lower case.

    >>> words_of("Guide-Bolt M12x1,5")
    ('guide', 'bolt', 'm', '12', 'x', '1,5')
    """
    return tuple(_PIECE.findall(text.casefold()))


def leading_words(text: str) -> str:
    """The first word of a text that is no size or code, and the next if it follows at once.

    >>> [leading_words(text) for text in ("GUIDE BOLT M12", "M8x20 screw, zinc", "Nut M6 brass")]
    ['guide bolt', 'screw zinc', 'nut']
    """
    if not (found := _LEADING.search(text)):
        return ""
    return (" ".join(filter(None, found.groups())) or found[0]).lower()


class Descriptions:
    """Finds the texts that name a row's part, in one list."""

    def __init__(self, one: ReadList) -> None:
        roles = one.roles.read
        named = [column for column in roles if roles[column] in (Role.DESCRIPTION, Role.NAME)]
        self._with_words = {*named, *(column for column in roles if roles[column] is Role.OTHER)}
        # The most varied comes first, since a "Branch name" is the same all the way down.
        sample = list(islice(one.parts.rows.values(), _ROWS_TO_JUDGE_BY))
        self._named = sorted(named, key=lambda column: -len({cell(row, column) for row in sample}))

    def of(self, row: Row, verdict: Verdict) -> list[str]:
        """The text that names its size comes first, even under a header that we do not know."""
        texts = [text for column in self._named if (text := cell(row, column))]
        if verdict.column in self._with_words and _FIGURE.search(
            source := cell(row, verdict.column)
        ):
            return [source, *(text for text in texts if text != source)]
        return texts


def count_kinds(one: ReadList, kinds: dict[str, Tally]) -> None:
    """Add the rows that a list has filled or doubted to some kinds, by their leading words."""
    descriptions = Descriptions(one)
    for row, verdict in zip(one.parts.rows.values(), one.verdicts, strict=True):
        if verdict.finding.status != "none":
            for text in descriptions.of(row, verdict):
                if words := leading_words(text):
                    if words not in kinds:
                        kinds[words] = Tally(text)
                    kinds[words].count(verdict)
                    break


def condensed(kinds: dict[str, Tally]) -> dict[str, Tally]:
    """The kinds with the most rows first. Rare ones share a line by their first word, as far as it
    takes for the first lines to cover most rows."""
    total = sum(tally.rows for tally in kinds.values())
    lines, least = _by_rows(kinds.items()), 1
    while least <= total and _rows_of_the_first(lines) < _THEIR_SHARE * total:
        least *= 2
        lines = _merged(kinds, least)
    return lines


def _rows_of_the_first(lines: dict[str, Tally]) -> int:
    return sum(tally.rows for tally in list(lines.values())[:_FIRST_LINES])


def _merged(kinds: dict[str, Tally], least: int) -> dict[str, Tally]:
    """A kind of fewer rows than `least` goes by its first word, if another does too."""
    rare = [words for words, tally in kinds.items() if tally.rows < least]
    sharing = Counter(words.split()[0] for words in rare)
    lines: dict[str, Tally] = {}
    for words, tally in _by_rows(kinds.items()).items():
        first = words.split()[0]
        line = first if tally.rows < least and sharing[first] > 1 else words
        lines.setdefault(line, Tally(tally.example)).add(tally)
    return _by_rows(lines.items())


def _by_rows(kinds: Iterable[tuple[str, Tally]]) -> dict[str, Tally]:
    return dict(sorted(kinds, key=lambda kind: (-kind[1].rows, kind[0])))
