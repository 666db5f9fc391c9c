"""Puts a file's rows into pages, which are compressed once the file proves large."""

from array import array
from collections.abc import Sequence

from ...lists.pages import MARKS, Page, Row, packed
from . import refusals

_CELL = 70  # bytes that Python needs for a cell, beside its characters
_PLAIN_BYTES = 50 * 10**6  # of a file's first pages. Most lists fit, and are quicker for it.


class PageBuilder:
    """Makes the pages of one file, and holds them to its limits."""

    def __init__(self) -> None:
        self._rows = self._cells = self._plain_bytes = self._packed_bytes = 0
        self._own_bytes = 0

    def count_text(self, text: str) -> None:
        """Count a text that a cell holds itself, and does not share with others."""
        self._own_bytes += len(text) if text.isascii() else len(text.encode(errors="replace"))
        refusals.check(self._own_bytes, refusals.MOST_TEXT, "bytes of text")

    def page(self, numbers: Sequence[int], rows: Sequence[Row]) -> Page:
        """A page of these rows. It raises `FileError` once the file is past a limit."""
        cells = sum(map(len, rows)) - len(rows)
        self._rows += len(rows)
        self._cells += cells
        refusals.check(self._rows, refusals.MOST_LINES, "rows")
        refusals.check_cells(self._cells)
        all_text = "".join(map("".join, rows))
        marks = [mark for mark in MARKS if mark in all_text]
        if self._plain_bytes < _PLAIN_BYTES:
            self._plain_bytes += _CELL * cells + len(all_text)
            return Page(array("I", numbers), rows, marks=marks)
        held = packed(rows)
        self._packed_bytes += len(held)
        refusals.check(self._packed_bytes, refusals.MOST_TEXT, "bytes of text")
        return Page(array("I", numbers), held, marks=marks)
