"""Reads and writes one worksheet of an .xlsx file: its cells, merges, tables and drawings."""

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
from .markup import area_of, attributes, attributes_of, elements, is_true
from .package import Package
from .respelling import respelled
from .splice import spliced
from .stream import OtherSpellingError, SheetStream
from .styles import Styles
from .table import read_table


class Worksheet(Sheet):
    """One worksheet of an .xlsx file. `part` is the path of its XML in the archive.

    `new_reader` makes a `CellReader`. Its argument says whether the XML has been respelled.
    """

    def __init__(
        self,
        name: str,
        part: str,
        package: Package,
        new_reader: Callable[[bool], CellReader],
        bookmarks: Bookmarks,
        progress: Progress,
    ) -> None:
        self.name = name
        self.part = part
        self._package = package
        self._new_reader = new_reader
        self._bookmarks = bookmarks
        self._progress = progress
        # The respelled XML in compressed blocks. It stays empty if the part needs no respelling.
        self._respelled: list[bytes] = []
        self.was_read = False

    @cached_property
    def table_parts(self) -> dict[Table, str]:
        """The sheet's Excel tables, each with the name of the part that defines it."""
        parts = self._package.linked(self.part, "table")
        return {read_table(self._package.read(part)): part for part in parts}

    def read(self) -> Grid:
        """Return the sheet's cells and the objects that lie on it.

        XML that is not in the standard spelling is respelled, and then read a second time.
        """
        self._check_size()
        with suppress(OtherSpellingError):
            return self._read_grid()
        blocks = respelled(self._blocks("Reading"))
        self._respelled = [zlib.compress(block, 1) for block in blocks]
        try:
            return self._read_grid()
        except OtherSpellingError as error:
            raise FileError(refusals.DAMAGED) from error

    def edited(self, edits: Edits, styles: Styles) -> Iterator[bytes]:
        """Return the sheet's XML with these edits, in blocks. Call `read` first."""
        return spliced(self._frame, SheetStream(self._blocks("Writing")).chunks(), edits, styles)

    def formulas(self) -> Iterator[StoredFormula]:
        """Yield every formula of the sheet, whether or not `read` has been called."""
        return formulas_in(self._package.blocks(self.part))

    def _blocks(self, step: str) -> Iterator[bytes]:
        """Return the sheet's XML in blocks: any respelled copy, or else the part itself.

        Reading the part reports progress under the name `step`.
        """
        if self._respelled:
            return map(zlib.decompress, self._respelled)
        return self._package.blocks(self.part, partial(self._progress, f"{step} {self.name}"))

    def _check_size(self) -> None:
        """Count the cells of a large part before parsing it, to refuse too many at once."""
        if self._package.size(self.part) > len("<c/>") * refusals.MOST_CELLS:
            count = 0
            for block in self._package.blocks(self.part):
                # A cell ends with "</c>" or "/>". Other tags do too, so this is an upper bound.
                count += block.count(b"c>") + block.count(b"/>")
                refusals.check_cells(count)

    def _read_grid(self) -> Grid:
        """Read the grid from the XML as it is spelt now, or raise `OtherSpellingError`."""
        stream = SheetStream(self._blocks("Reading"))
        grid = self._new_reader(bool(self._respelled)).read(stream.chunks())
        self._frame = stream.frame()
        # A custom view has an autoFilter of its own, which is not the sheet's.
        tail = elements("customSheetViews").sub("", self._frame[1])
        grid.merges = list(_areas(tail, "mergeCell"))
        grid.filter = next(_areas(tail, "autoFilter"), None)
        grid.is_protected = is_true(attributes_of(tail, "sheetProtection").get("sheet"))
        grid.tables = list(self.table_parts)
        grid.bookmarks = self._bookmarks
        self.was_read = True
        for part in self._package.linked(self.part, "drawing"):
            with suppress(FileError):  # the part is only copied, so damage in it does not matter
                grid.drawings += drawn_areas(self._package.read(part))
        for part in self._package.linked(self.part, "pivotTable"):
            with suppress(FileError):
                grid.pivot_tables += _areas(self._package.read(part), "location")
        return grid


def _areas(xml: str, name: str) -> Iterator[Area]:
    """Yield the area in the attribute `ref` of each element with this name."""
    for attribute_text, _ in elements(name).findall(xml):
        if area := area_of(attributes(attribute_text).get("ref", "")):
            yield area
