"""One worksheet: its cells, and what lies on and around them."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, partial

from ....files import FileError
from ....lists.grid import Area, Table
from .. import refusals
from ..sheet import Bookmarks, Edits, Grid, Progress, Sheet
from .cell_reader import CellReader
from .drawings import drawn_areas
from .formulas import StoredFormula, formulas_in
from .markup import area_of, attributes, elements, is_true, settings_of
from .package import Package
from .respelling import respelled
from .splice import spliced
from .stream import OtherSpellingError, SheetStream
from .styles import Styles
from .table import read_table


class Worksheet(Sheet):
    """`new_reader` is told whether the XML has been respelled."""

    def __init__(
        self,
        name: str,
        part: str,
        package: Package,
        new_reader: Callable[[bool], CellReader],
        bookmarks: Bookmarks,
        progress: Progress,
    ) -> None:
        self.name, self.part, self._package = name, part, package
        self._new_reader, self._bookmarks, self._progress = new_reader, bookmarks, progress
        self._respelled: list[bytes] = []  # compressed, and only where the part needs it
        self.was_read = False

    @cached_property
    def table_parts(self) -> dict[Table, str]:
        """Each of the sheet's tables, with the name of its part."""
        parts = self._package.linked(self.part, "table")
        return {read_table(self._package.read(part)): part for part in parts}

    def read(self) -> Grid:
        """Every cell, and what lies on and around them."""
        self._check_size()
        with suppress(OtherSpellingError):
            return self._read()
        self._respelled = [zlib.compress(b, 1) for b in respelled(self._blocks("ParsedText"))]
        try:
            return self._read()
        except OtherSpellingError as error:
            raise FileError(refusals.DAMAGED) from error

    def edited(self, edits: Edits, styles: Styles) -> Iterator[bytes]:
        """The new part, once `read` has been called."""
        return spliced(self._frame, SheetStream(self._blocks("Writing")).runs(), edits, styles)

    def formulas(self) -> Iterator[StoredFormula]:
        """Every formula, whether the sheet has been read or not."""
        return formulas_in(self._package.blocks(self.part))

    def _blocks(self, step: str) -> Iterator[bytes]:
        if self._respelled:
            return map(zlib.decompress, self._respelled)
        return self._package.blocks(self.part, partial(self._progress, f"{step} {self.name}"))

    def _check_size(self) -> None:
        """Count the cells of a large part before reading it, so that a refusal comes at once."""
        if self._package.size(self.part) > len("<c/>") * refusals.MOST_CELLS:
            count = 0
            for block in self._package.blocks(self.part):
                count += block.count(b"c>") + block.count(b"/>")
                refusals.check_cells(count)

    def _read(self) -> Grid:
        stream = SheetStream(self._blocks("ParsedText"))
        grid = self._new_reader(bool(self._respelled)).read(stream.runs())
        self._frame = stream.frame()
        tail = elements("customSheetViews").sub("", self._frame[1])
        grid.merges = list(_areas(tail, "mergeCell"))
        grid.filter = next(_areas(tail, "autoFilter"), None)
        grid.is_protected = is_true(settings_of(tail, "sheetProtection").get("sheet"))
        grid.tables = list(self.table_parts)
        grid.bookmarks, self.was_read = self._bookmarks, True
        for part in self._package.linked(self.part, "drawing"):
            with suppress(FileError):  # we only copy it, so it need not be sound
                grid.drawings += drawn_areas(self._package.read(part))
        for part in self._package.linked(self.part, "pivotTable"):
            with suppress(FileError):
                grid.pivot_tables += _areas(self._package.read(part), "location")
        return grid


def _areas(text: str, name: str) -> Iterator[Area]:
    for settings, _ in elements(name).findall(text):
        if area := area_of(attributes(settings).get("ref", "")):
            yield area
