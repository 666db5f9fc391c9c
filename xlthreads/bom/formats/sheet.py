"""The interface that every file format implements, and the data that goes in and out of it.

A `Document` has `Sheet`s. Reading a sheet gives a `Grid`, and writing takes `Edits` for each sheet.
Rows and columns count from 1.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import compress, count
from typing import BinaryIO, NamedTuple

from ...lists.grid import Area, Content, Table
from ...lists.pages import Rows

#: A callback that receives the name of a step, and the share of that step that is done, 0 to 1.
Progress = Callable[[str, float], None]

#: Format 2, an earlier way in which `fill` stored its work, marked cells with hidden defined names.
#: This maps each name to its cell as (row, column), or to None if the cell has been deleted since.
Bookmarks = dict[str, tuple[int, int] | None]


@dataclass
class Grid:
    """The cells of a sheet, and the objects that lie on it, such as tables and charts."""

    rows: Rows
    used_columns: set[int]  #: the columns with any content, even a space
    merges: list[Area] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    drawings: list[Area] = field(default_factory=list)  #: the cells under charts and pictures
    pivot_tables: list[Area] = field(default_factory=list)
    is_protected: bool = False
    filter: Area | None = None  #: the range of the sheet's AutoFilter
    bookmarks: Bookmarks = field(default_factory=dict)
    #: Returns a text as it would be read back, with "?" for characters that the encoding lacks.
    as_stored: Callable[[str], str] = str


class Keep(Enum):
    """The type of `KEEP`, which in a `Write` keeps the cell's content and changes only its look."""

    KEEP = 0


KEEP = Keep.KEEP


class Look(NamedTuple):
    """How to format a written cell. In all else it copies the format of the cell on its left."""

    places: int | None = None  #: the fewest decimals to show, or None for the General format
    is_header: bool = False
    is_prose: bool = False  #: the text wraps
    is_centred: bool = False  #: or else aligned left; a header is aligned like its cells
    is_hidden: bool = False  #: the cell's column is hidden
    is_highlighted: bool = False  #: the cell is highlighted in amber


class Write(NamedTuple):
    """The content and the look to give one cell of a row."""

    column: int
    content: Content | Keep
    look: Look


@dataclass(frozen=True, eq=False)
class RowEdit:
    """The cells to write in one row, from left to right.

    Rows with the same edit share one object, so that a format can cache what it makes of the edit.
    """

    writes: tuple[Write, ...]


@dataclass
class Edits:
    """All the changes to make in one sheet."""

    rows: list[RowEdit | None]  #: by row number; None for a row that stays as it is
    #: The columns that this run adds, each with its width in characters.
    new_columns: dict[int, int] = field(default_factory=dict)
    hidden_columns: set[int] = field(default_factory=set)  #: the new columns to hide
    #: For each Excel table, the names of the columns to add on its right.
    table_columns: dict[Table, list[str]] = field(default_factory=dict)
    filter_right: int = 0  #: the column that the sheet's filter must reach, or 0 for no change

    def numbers(self) -> Iterator[int]:
        """Yield the numbers of the rows that have an edit, in rising order."""
        return compress(count(), self.rows)

    def rewritten_columns(self) -> set[int]:
        """Return the columns, added by an earlier run, in which a visible cell gets new content."""
        return {
            write.column
            for edit in filter(None, set(self.rows))
            for write in edit.writes
            if write.content is not KEEP and not write.look.is_hidden
        } - self.new_columns.keys()


class Sheet(ABC):
    """One sheet of a workbook, or a whole text file."""

    name: str
    hidden: bool = False

    @abstractmethod
    def read(self) -> Grid:
        """Return the sheet's grid, with every cell as a text without outer spaces."""


class Document(ABC):
    """An open file, whose sheets can be read, and which can write an edited copy of itself."""

    sheets: Sequence[Sheet]

    @abstractmethod
    def write(self, edits: Mapping[Sheet, Edits], file: BinaryIO) -> list[str]:
        """Write a copy of the document with these edits to `file`. Return any warnings."""
