"""A sheet's rows in memory. They are kept in pages, and those of a large file are compressed."""

import pickle
import zlib
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, compress
from operator import itemgetter
from typing import TypeVar

from .grid import HEADER_MARK, RECORD_MARK

#: The texts of a row by column, so that place 0 is unused. It ends at its last text.
Row = tuple[str, ...]

#: The texts that show an earlier run of `fill`.
MARKS = (RECORD_MARK, HEADER_MARK)

_T = TypeVar("_T")


class Page:
    """Some rows that have content, with their numbers.

    `marks` are those of `MARKS` that its cells may contain, so that a search can skip the page.
    """

    def __init__(
        self,
        numbers: Sequence[int],
        held: Sequence[Row] | bytes,
        start: int = 0,
        marks: Sequence[str] = MARKS,
    ) -> None:
        self.numbers, self._held, self._start, self.marks = numbers, held, start, marks

    @property
    def rows(self) -> Sequence[Row]:
        """The texts of each row, in the order of `numbers`."""
        rows = _unpacked(self._held) if isinstance(self._held, bytes) else self._held
        return rows[self._start : self._start + len(self.numbers)]

    def between(self, start: int, stop: int) -> "Page":
        """Its rows from one number up to, and without, another."""
        first, end = bisect_left(self.numbers, start), bisect_left(self.numbers, stop)
        return Page(self.numbers[first:end], self._held, self._start + first, self.marks)

    def columns(self, wanted: Iterable[int]) -> Iterator[tuple[int, list[str]]]:
        """The texts of each wanted column, but for those right of all these rows."""
        rows = self.rows
        widths = set(map(len, rows))
        narrowest, widest = min(widths), max(widths)
        for column in wanted:
            if column < narrowest:
                yield column, list(map(itemgetter(column), rows))
            elif column < widest:
                yield column, [row[column] if column < len(row) else "" for row in rows]

    def with_rows(self, rows: Sequence[Row]) -> "Page":
        """This page with other texts. A row that has none drops out."""
        kept = list(filter(None, rows))
        held = packed(kept) if isinstance(self._held, bytes) else kept
        return Page(array("I", compress(self.numbers, rows)), held)


def packed(rows: Sequence[Row]) -> bytes:
    """Some rows, compressed for a page to hold."""
    return zlib.compress(pickle.dumps(rows), 1)


@lru_cache(maxsize=4)
def _unpacked(held: bytes) -> Sequence[Row]:
    rows: Sequence[Row] = pickle.loads(zlib.decompress(held))
    return rows


class Rows:
    """The rows that have content, in order. It reads like a dictionary by row number."""

    def __init__(self, pages: Iterable[Page]) -> None:
        self.pages = [page for page in pages if page.numbers]
        self._tops = [page.numbers[0] for page in self.pages]
        self.top = self._tops[0] if self.pages else 0
        self.bottom = self.pages[-1].numbers[-1] if self.pages else 0

    def __len__(self) -> int:
        return sum(len(page.numbers) for page in self.pages)

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(page.numbers for page in self.pages)

    def values(self) -> Iterator[Row]:
        """The texts of each row."""
        return chain.from_iterable(page.rows for page in self.pages)

    def items(self) -> Iterator[tuple[int, Row]]:
        """Each row with its number."""
        return zip(self, self.values(), strict=True)

    def get(self, number: int) -> Row:
        """The row with this number, which may be empty."""
        return next(self.between(number, number + 1).values(), ())

    def below(self, number: int) -> Iterator[tuple[int, Row]]:
        """The rows under this one, each page only once it is reached."""
        for at in self._places(number, self.bottom + 1):
            page = self.pages[at].between(number + 1, self.bottom + 1)
            yield from zip(page.numbers, page.rows, strict=True)

    def between(self, start: int, stop: int) -> "Rows":
        """The rows from one number up to, and without, another."""
        return Rows(self.pages[at].between(start, stop) for at in self._places(start, stop))

    def changed(
        self, changes: Iterable[tuple[range, _T]], change: Callable[[Row, _T], Row]
    ) -> "Rows":
        """These rows after each change, given by the rows that it affects and its detail."""
        by_page: dict[int, list[tuple[range, _T]]] = {}
        for one in changes:
            for at in self._places(one[0].start, one[0].stop):
                by_page.setdefault(at, []).append(one)
        pages = list(self.pages)
        for at, several in by_page.items():
            numbers, rows = pages[at].numbers, list(pages[at].rows)
            for span, detail in several:
                part = slice(bisect_left(numbers, span.start), bisect_left(numbers, span.stop))
                rows[part] = [change(row, detail) for row in rows[part]]
            pages[at] = pages[at].with_rows(rows)
        return Rows(pages)

    def _places(self, start: int, stop: int) -> range:
        """Of the pages that may hold these rows."""
        return range(max(0, bisect_right(self._tops, start) - 1), bisect_left(self._tops, stop))


def cell(row: Row, column: int) -> str:
    """The text in a column of a row, or ""."""
    return row[column] if column < len(row) else ""


def trimmed(row: Row) -> Row:
    """A row without the empty cells at its end."""
    end = len(row)
    while end and not row[end - 1]:
        end -= 1
    return row[:end]
