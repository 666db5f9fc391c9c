"""Places on a sheet, and the texts that stand for special cells. Rows and columns count from 1."""

from functools import cache
from typing import NamedTuple

# These stand for the text of a cell that has none.
DATE = "\ue000date"
UNCALCULATED = "\ue000formula"  #: a formula that was saved without its value
EMPTY_RESULT = " "  #: a formula that gives the empty text

RECORD_MARK = "~xlt"  #: the start of each record that `fill` writes
HEADER_MARK = "Thread "  #: the start of the headers by which a list without records is recognised

BELOW_ALL = 2**31  #: a row

Content = float | str | None  #: what we put into a cell


class Formula(str):
    """The text of a cell whose value a formula gives."""

    __slots__ = ()


class Area(NamedTuple):
    """A rectangle of cells."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def rows(self) -> range:
        """The numbers of its rows."""
        return range(self.top, self.bottom + 1)

    @property
    def columns(self) -> range:
        """The numbers of its columns."""
        return range(self.left, self.right + 1)

    def overlaps(self, other: "Area") -> bool:
        """Whether the two share a cell."""
        is_apart = self.right < other.left or other.right < self.left
        return not (is_apart or self.bottom < other.top or other.bottom < self.top)


class Table(NamedTuple):
    """An Excel table."""

    name: str
    area: Area
    column_names: tuple[str, ...]
    has_header: bool
    has_totals: bool
    can_grow: bool  #: false if a query or an XML map feeds it


@cache
def letters(column: int) -> str:
    """A column's name.

    >>> letters(26), letters(27)
    ('Z', 'AA')
    """
    rest, last = divmod(column - 1, 26)
    return (letters(rest) if rest else "") + chr(ord("A") + last)


def column_number(name: str) -> int:
    """The number of the column with these capital letters."""
    return sum((ord(letter) - ord("A") + 1) * 26**at for at, letter in enumerate(reversed(name)))
