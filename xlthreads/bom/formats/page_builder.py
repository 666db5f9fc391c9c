"""Stores a file's rows in pages, and compresses the later pages if the file proves large."""

from array import array
from collections.abc import Sequence

from ...lists.pages import MARKS, Page, Row, packed
from . import refusals

_BYTES_PER_CELL = 70  # bytes that Python needs for a cell, beside its characters
# Pages stay uncompressed until they take this much memory. Most lists fit, and are quicker for it.
_PLAIN_BYTES = 50 * 10**6


class PageBuilder:
    """Builds the pages of all the sheets of one file, and enforces the limits on its size."""

    def __init__(self) -> None:
        self._row_count = 0
        self._cell_count = 0
        self._plain_bytes = 0  # the estimated memory of the uncompressed pages
        self._packed_bytes = 0  # the size of the compressed pages
        self._text_bytes = 0  # the total of `count_text`

    def count_text(self, text: str) -> None:
        """Count a text towards the file's limit, and raise `FileError` past that limit.

        This is for a text that is stored in its cell, and not in the workbook's shared strings.
        """
        self._text_bytes += len(text) if text.isascii() else len(text.encode(errors="replace"))
        refusals.check(self._text_bytes, refusals.MOST_TEXT, "bytes of text")

    def page(self, numbers: Sequence[int], rows: Sequence[Row]) -> Page:
        """Return a page of some rows, given their row numbers and their texts.

        Raise `FileError` once the file has too many rows, cells or bytes of text.
        """
        cells = sum(map(len, rows)) - len(rows)  # index 0 of a row is no cell
        self._row_count += len(rows)
        self._cell_count += cells
        refusals.check(self._row_count, refusals.MOST_LINES, "rows")
        refusals.check_cells(self._cell_count)
        all_text = "".join(map("".join, rows))
        # A page notes which signs of an earlier fill it contains, so that searches can skip it.
        marks = [mark for mark in MARKS if mark in all_text]
        if self._plain_bytes < _PLAIN_BYTES:
            self._plain_bytes += _BYTES_PER_CELL * cells + len(all_text)
            return Page(array("I", numbers), rows, marks=marks)
        compressed = packed(rows)
        self._packed_bytes += len(compressed)
        refusals.check(self._packed_bytes, refusals.MOST_TEXT, "bytes of text")
        return Page(array("I", numbers), compressed, marks=marks)
