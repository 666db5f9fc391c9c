"""Finds the name of the part in each row, and counts kinds of part by their first words.

A list's own shorthand shows in whole kinds: all 32 rows of "guide bolt" are rollers, or none is.
"""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache

from ..callouts import Cue, read
from ..lists.headers import Role
from ..lists.pages import Row, cell
from ..lists.reading import ParsedList
from ..lists.row_result import RowResult

Words = tuple[str, ...]  #: the words of a text, in lower case

#: The words that say what a part is.
PART_CUES = frozenset(
    {Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.FIXING, Cue.TAP, Cue.SELF_CUTTING, Cue.TAPPING}
    | {Cue.TOOL, Cue.FINE_PART, Cue.PLAIN, Cue.PIPE, Cue.LEAD_SCREW, Cue.WIRE_INSERT}
)

_UNSPACED = "\u2e80-\u9fff"  # Chinese and Japanese, which have no spaces between words
_PIECE = re.compile(rf"[{_UNSPACED}]|[^\W\d_{_UNSPACED}]+|[0-9]+(?:[.,/][0-9]+)*")
#: Two letters or more that touch no digit, so that they are no part of a size or a code.
_WORD = rf"(?<![^\W_])(?!(?<=[0-9] )mm\b)[^\W\d_{_UNSPACED}]{{2,}}(?![^\W_])"
_PLAIN_WORD = re.compile(rf"[{_UNSPACED}]{{2,}}|{_WORD}", re.IGNORECASE)
_LEADING = re.compile(rf"[{_UNSPACED}]{{2,}}|({_WORD})(?:[\W_]+({_WORD}))?", re.IGNORECASE)
_ROWS_TO_JUDGE_BY = 1000  # enough to see which column names the parts
_MOST_THREADS = 4  # so many designations are listed for a kind, and the rest only counted


@dataclass
class Tally:
    """The counts of the rows of one kind."""

    example: str  #: the text of one of the rows
    filled: int = 0
    review: int = 0
    threads: Counter[str] = field(default_factory=Counter)  #: the rows for each designation

    @property
    def rows(self) -> int:
        """The number of rows that were filled or need review."""
        return self.filled + self.review

    @property
    def commonest_threads(self) -> str:
        """The commonest designations as a text, such as "M8, M10, M12, M6 and 3 more"."""
        names = ", ".join(name for name, _ in self.threads.most_common(_MOST_THREADS))
        more = len(self.threads) - _MOST_THREADS
        return f"{names} and {more} more" if more > 0 else names

    def count(self, row_result: RowResult) -> None:
        """Count one row as filled or as a review. A row without a thread is not counted."""
        if thread := row_result.finding.thread:
            self.filled += 1
            self.threads[thread.designation] += 1
        elif row_result.finding.status == "review":
            self.review += 1

    def add(self, other: "Tally") -> None:
        """Add the counts of another tally to this one."""
        self.filled += other.filled
        self.review += other.review
        self.threads.update(other.threads)


@lru_cache(maxsize=1 << 14)
def words_of(text: str) -> Words:
    """Return all the words and numbers of a text. Each Chinese character counts as a word.

    >>> words_of("Guide-Bolt M12x1,5")
    ('guide', 'bolt', 'm', '12', 'x', '1,5')
    """
    return tuple(_PIECE.findall(text.casefold()))


@lru_cache(maxsize=1 << 14)
def plain_words(text: str) -> Words:
    """Return the words of a text without its sizes and codes.

    >>> plain_words("Nut M6 brass, 5 mm")
    ('nut', 'brass')
    """
    return tuple(word.lower() for word in _PLAIN_WORD.findall(text))


def leading_words(text: str) -> str:
    """Return the first plain word of a text, and the second if no size stands between them.

    >>> [leading_words(text) for text in ("GUIDE BOLT M12", "M8x20 screw, zinc", "Nut M6 brass")]
    ['guide bolt', 'screw zinc', 'nut']
    """
    if not (match := _LEADING.search(text)):
        return ""
    return (" ".join(filter(None, match.groups())) or match[0]).lower()


class PartNames:
    """Finds the cell that names the part, in each row of one list.

    Several columns may look like descriptions, such as "Machine type" or "Storage name". The one
    that names the parts has the most different texts with a word such as "screw" or "valve".
    """

    def __init__(self, parts_list: ParsedList) -> None:
        roles = parts_list.roles.read
        self._description_columns = [
            column for column, role in roles.items() if role in (Role.DESCRIPTION, Role.NAME)
        ]
        other_columns = [column for column, role in roles.items() if role is Role.OTHER]
        #: The columns that may name the part, the most likely first.
        self._ranked_columns = self._description_columns + other_columns
        if len(self._ranked_columns) > 1:
            pairs = zip(parts_list.parts.rows.values(), parts_list.results, strict=True)
            rows = [row for row, row_result in pairs if row_result.finding.status != "none"]
            sample = rows[:: len(rows) // _ROWS_TO_JUDGE_BY + 1]
            self._ranked_columns.sort(
                key=lambda column: _naming_score(column, sample), reverse=True
            )

    def name_in(self, row: Row) -> str:
        """Return the text that names a row's part, or "" if no cell does.

        In the most likely column any word will do. Another column needs a word such as "screw".
        """
        for rank, column in enumerate(self._ranked_columns):
            text = cell(row, column)
            if _PLAIN_WORD.search(text) and (rank == 0 or _has_a_part_word(text)):
                return text
        return ""

    def name_and_size_in(self, row: Row, row_result: RowResult) -> list[str]:
        """Return a row's name, and the first of its other descriptions that holds a size."""
        descriptions = self.descriptions_in(row, row_result)
        with_a_size = [text for text in descriptions[1:] if read(text).passages]
        return [*descriptions[:1], *with_a_size[:1]]

    def descriptions_in(self, row: Row, row_result: RowResult) -> list[str]:
        """Return the texts that describe a row's part, or hold its size. The name comes first."""
        columns = [
            column
            for column in self._ranked_columns
            if column in self._description_columns or column == row_result.column
        ]
        texts = [self.name_in(row), *(cell(row, column) for column in columns)]
        return list(dict.fromkeys(filter(None, texts)))


def _naming_score(column: int, rows: list[Row]) -> tuple[int, int, int]:
    """Count a column's different texts: with a word for a part, with a size, and with any word."""
    texts = [text for text in {cell(row, column) for row in rows} if _PLAIN_WORD.search(text)]
    with_a_size = sum(bool(read(text).passages) for text in texts)
    return sum(map(_has_a_part_word, texts)), with_a_size, len(texts)


def _has_a_part_word(text: str) -> bool:
    """Return whether a text has a word that says what a part is, such as "screw" or "valve"."""
    return read(text).clues.has(*PART_CUES)


def count_kinds(parts_list: ParsedList, kinds: dict[str, Tally]) -> None:
    """Add a list's filled rows and reviews to `kinds`, which is keyed by their leading words.

    This is the quick count for the summary of a run. `answers.grouping` makes the sheet Kinds.
    """
    names = PartNames(parts_list)
    for row, row_result in zip(parts_list.parts.rows.values(), parts_list.results, strict=True):
        if row_result.finding.status != "none" and (name := names.name_in(row)):
            words = leading_words(name)
            if words not in kinds:
                kinds[words] = Tally(name)
            kinds[words].count(row_result)
