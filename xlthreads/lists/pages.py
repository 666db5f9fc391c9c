"""Holds a sheet's rows in memory.

`Rows` is what other modules use. It keeps the rows in pages, so that the pages of a large file can
be compressed, and unpacked only a few at a time. Rows without content are not stored.
"""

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

#: The texts of a row, indexed by column number, so index 0 is unused. It ends at its last text.
Row = tuple[str, ...]

#: The texts that show an earlier run of `fill`.
MARKS = (RECORD_MARK, HEADER_MARK)

_T = TypeVar("_T")


class Page:
    """Some rows that have content, with their row numbers in ascending order.

    `storage` is the rows, or the bytes that `packed` has made of them. A part of a page shares the
    storage of the whole, and `offset` is the index there of its first row. `marks` are those of
    `MARKS` that the page's cells may contain, so that a search can skip the page.
    """

    def __init__(
        self,
        numbers: Sequence[int],
        storage: Sequence[Row] | bytes,
        offset: int = 0,
        marks: Sequence[str] = MARKS,
    ) -> None:
        self.numbers = numbers
        self.marks = marks
        self._storage = storage
        self._offset = offset

    @property
    def rows(self) -> Sequence[Row]:
        """The texts of each row, in the order of `numbers`."""
        rows = _unpacked(self._storage) if isinstance(self._storage, bytes) else self._storage
        return rows[self._offset : self._offset + len(self.numbers)]

    def between(self, start: int, stop: int) -> "Page":
        """Return the part of this page whose row numbers are in `range(start, stop)`."""
        first = bisect_left(self.numbers, start)
        end = bisect_left(self.numbers, stop)
        return Page(self.numbers[first:end], self._storage, self._offset + first, self.marks)

    def columns(self, wanted: Iterable[int]) -> Iterator[tuple[int, list[str]]]:
        """Yield each wanted column with its text in every row of the page.

        A column that lies beyond the end of all these rows is left out.
        """
        rows = self.rows
        widths = set(map(len, rows))
        narrowest = min(widths)
        widest = max(widths)
        for column in wanted:
            if column < narrowest:
                yield column, list(map(itemgetter(column), rows))
            elif column < widest:
                yield column, [row[column] if column < len(row) else "" for row in rows]

    def with_rows(self, rows: Sequence[Row]) -> "Page":
        """Return a page with these rows in place of the present ones. Empty rows are dropped."""
        kept = list(filter(None, rows))
        storage = packed(kept) if isinstance(self._storage, bytes) else kept
        return Page(array("I", compress(self.numbers, rows)), storage)


def packed(rows: Sequence[Row]) -> bytes:
    """Return some rows compressed, as the storage of a page."""
    return zlib.compress(pickle.dumps(rows), 1)


@lru_cache(maxsize=4)
def _unpacked(storage: bytes) -> Sequence[Row]:
    """Return the rows that `packed` has compressed. The last few pages are cached."""
    rows: Sequence[Row] = pickle.loads(zlib.decompress(storage))
    return rows


class Rows:
    """The rows that have content, in order. It is used like a dictionary by row number.

    `top` and `bottom` are the numbers of the first and the last row, or 0 if there are no rows.
    """

    def __init__(self, pages: Iterable[Page]) -> None:
        self.pages = [page for page in pages if page.numbers]
        self._page_tops = [page.numbers[0] for page in self.pages]
        self.top = self._page_tops[0] if self.pages else 0
        self.bottom = self.pages[-1].numbers[-1] if self.pages else 0

    def __len__(self) -> int:
        return sum(len(page.numbers) for page in self.pages)

    def __iter__(self) -> Iterator[int]:
        """Iterate over the row numbers."""
        return chain.from_iterable(page.numbers for page in self.pages)

    def values(self) -> Iterator[Row]:
        """Iterate over the rows, each as its texts."""
        return chain.from_iterable(page.rows for page in self.pages)

    def items(self) -> Iterator[tuple[int, Row]]:
        """Iterate over pairs of a row's number and its texts."""
        return zip(self, self.values(), strict=True)

    def get(self, number: int) -> Row:
        """Return the row with this number, or an empty row if it has no content."""
        return next(self.between(number, number + 1).values(), ())

    def below(self, number: int) -> Iterator[tuple[int, Row]]:
        """Yield the number and texts of each row under this row, unpacking pages only as needed."""
        for index in self._page_indices(number, self.bottom + 1):
            page = self.pages[index].between(number + 1, self.bottom + 1)
            yield from zip(page.numbers, page.rows, strict=True)

    def between(self, start: int, stop: int) -> "Rows":
        """Return the rows whose numbers are in `range(start, stop)`."""
        return Rows(
            self.pages[index].between(start, stop) for index in self._page_indices(start, stop)
        )

    def changed(
        self, changes: Iterable[tuple[range, _T]], change: Callable[[Row, _T], Row]
    ) -> "Rows":
        """Return a copy of these rows in which some are rewritten.

        Each of `changes` is a range of row numbers and an argument. Every row with content in that
        range is replaced by `change(row, argument)`, and is dropped if it ends up empty.
        """
        changes_by_page: dict[int, list[tuple[range, _T]]] = {}
        for span, argument in changes:
            for index in self._page_indices(span.start, span.stop):
                changes_by_page.setdefault(index, []).append((span, argument))
        pages = list(self.pages)
        for index, page_changes in changes_by_page.items():
            numbers = pages[index].numbers
            rows = list(pages[index].rows)
            for span, argument in page_changes:
                part = slice(bisect_left(numbers, span.start), bisect_left(numbers, span.stop))
                rows[part] = [change(row, argument) for row in rows[part]]
            pages[index] = pages[index].with_rows(rows)
        return Rows(pages)

    def _page_indices(self, start: int, stop: int) -> range:
        """Return the indices of the pages that may hold rows in `range(start, stop)`."""
        return range(
            max(0, bisect_right(self._page_tops, start) - 1), bisect_left(self._page_tops, stop)
        )


def cell(row: Row, column: int) -> str:
    """Return the text in a column of a row, which is empty if the row ends before that column."""
    return row[column] if column < len(row) else ""


def trimmed(row: Row) -> Row:
    """Return a row without the empty cells at its end."""
    end = len(row)
    while end and not row[end - 1]:
        end -= 1
    return row[:end]
