"""What every format gives and takes. Rows and columns count from 1."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import compress, count
from typing import BinaryIO, NamedTuple

from ...lists.grid import Area, Content, Table
from ...lists.pages import Rows

Progress = Callable[[str, float], None]  #: is told a step, and the share of it that is done


#: The cells that format 2 marked with hidden names, as (row, column), or None if deleted since.
Bookmarks = dict[str, tuple[int, int] | None]


@dataclass
class Grid:
    """What is on a sheet."""

    rows: Rows
    used_columns: set[int]  #: with any content, even a space
    merges: list[Area] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    drawings: list[Area] = field(default_factory=list)
    pivot_tables: list[Area] = field(default_factory=list)
    is_protected: bool = False
    filter: Area | None = None
    bookmarks: Bookmarks = field(default_factory=dict)
    as_stored: Callable[[str], str] = str  #: what the file's encoding makes of a text


class Keep(Enum):
    """The content of a cell that stays as it is, so that only its look may change."""

    KEEP = 0


KEEP = Keep.KEEP


class Look(NamedTuple):
    """How a cell differs from the one on its left."""

    places: int | None = None  #: the fewest decimals to show
    is_header: bool = False
    is_prose: bool = False
    is_centred: bool = False  #: or else set left; the same for a column's header and its cells
    is_hidden: bool = False  #: with its column
    stands_out: bool = False


class Write(NamedTuple):
    """One cell to write, or to restyle."""

    column: int
    content: Content | Keep
    look: Look


@dataclass(frozen=True, eq=False)
class RowEdit:
    """The cells to write in a row. Like rows share one object, so a format prepares it once."""

    writes: tuple[Write, ...]


@dataclass
class Edits:
    """What to change in a sheet."""

    rows: list[RowEdit | None]  #: by row number
    new_columns: dict[int, int] = field(default_factory=dict)  #: each one's width in characters
    hidden_columns: set[int] = field(default_factory=set)  #: among the new ones
    table_columns: dict[Table, list[str]] = field(default_factory=dict)  #: to add on the right
    filter_right: int = 0  #: the column that the sheet's filter must reach

    def numbers(self) -> Iterator[int]:
        """Of the rows that change."""
        return compress(count(), self.rows)

    def rewritten_columns(self) -> set[int]:
        """Those of an earlier run in which the content of a cell that people see changes."""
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
        """Every cell, as text without outer spaces."""


class Document(ABC):
    """One file."""

    sheets: Sequence[Sheet]

    @abstractmethod
    def write(self, edits: Mapping[Sheet, Edits], file: BinaryIO) -> list[str]:
        """Write the file with these changes, and return any warnings."""
