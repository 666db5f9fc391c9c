"""Areas, tables and column letters of a sheet, and the texts that stand for special cells.

Rows and columns count from 1.
"""

from functools import cache
from typing import NamedTuple

# Every cell is held as a text. These stand for the cells that have no text to read.
DATE = "\ue000date"  #: any date
UNCALCULATED = "\ue000formula"  #: a formula that was saved without its value
EMPTY_RESULT = " "  #: a formula that gives the empty text

RECORD_MARK = "~xlt"  #: the start of each record that `fill` writes
HEADER_MARK = "Thread "  #: the start of the headers by which a list without records is recognised

BELOW_ALL = 2**31  #: a row number below every real row, for a range that is open at the bottom

Content = float | str | None  #: the value of a cell in an added column, or None for an empty cell
Line = list[Content]  #: one row of a result, such as the added columns of a part


class Formula(str):
    """The text of a cell whose value a formula gives."""

    __slots__ = ()


class Area(NamedTuple):
    """A rectangle of cells. It includes all four of its edges."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def rows(self) -> range:
        """The numbers of the area's rows."""
        return range(self.top, self.bottom + 1)

    @property
    def columns(self) -> range:
        """The numbers of the area's columns."""
        return range(self.left, self.right + 1)

    def overlaps(self, other: "Area") -> bool:
        """Return whether this area shares a cell with another."""
        share_a_column = self.left <= other.right and other.left <= self.right
        share_a_row = self.top <= other.bottom and other.top <= self.bottom
        return share_a_column and share_a_row


class Table(NamedTuple):
    """An Excel table. Its area includes its header row and its row of totals, if it has them."""

    name: str
    area: Area
    column_names: tuple[str, ...]
    has_header: bool
    has_totals: bool
    can_grow: bool  #: false if a query or an XML map feeds it


@cache
def letters(column: int) -> str:
    """Return the letters that name the column with this number.

    >>> letters(26), letters(27)
    ('Z', 'AA')
    """
    rest, last = divmod(column - 1, 26)
    return (letters(rest) if rest else "") + chr(ord("A") + last)


def column_number(name: str) -> int:
    """Return the number of the column with these capital letters, such as 27 for "AA"."""
    number = 0
    for letter in name:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number
