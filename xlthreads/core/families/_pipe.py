"""The base classes of the pipe threads G, R and NPT.

A pipe thread's nominal size, such as 1/2, is a name and not a diameter. So its dimensions are
looked up in the family's table.
"""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import ClassVar, Self

from .. import tables
from ..errors import ThreadError, either
from ..model import Thread
from ..numbers import INCH, half_up, plain
from ..profile import WHITWORTH, Profile
from ..spelling import INCH_MARK, INCHES, fraction, read_inches, read_nominal
from .grammar import TPI, inch_spellings, named_size, with_suffix

#: The nominal size, and perhaps the threads per inch. In 1-1/4 the dash joins a mixed number.
SIZE = rf"(?P<size>{INCHES}){INCH_MARK}?(?: ?[-x] ?(?P<tpi>{TPI})(?![0-9/.]))?"


@cache
def _rows_by_size(name: str) -> dict[str, tables.Row]:
    """Return the rows of the named table, keyed by nominal size."""
    return {row["size"]: row for row in tables.rows(name)}


@cache
def _designation_pattern(family: type["Pipe"]) -> re.Pattern[str]:
    """Return the pattern of a family's designations, such as "G1/2 A" or "1/2 BSPP"."""
    return named_size(SIZE, family.before, family.after)


@dataclass(frozen=True, repr=False)
class Pipe(Thread):
    """A pipe thread whose dimensions are a row of its standard's table."""

    nominal: str = ""  #: the size alone, such as "1 1/4"
    symbol: str = ""  #: the variant within the family, such as "Rc"

    table: ClassVar[str]  #: the name of the family's table of sizes
    #: The names that may be written before the size, in upper case, each with its symbol.
    before: ClassVar[dict[str, str]]
    after: ClassVar[dict[str, str]]  #: the same for the names that may follow the size

    @classmethod
    def _from_row(cls, row: tables.Row, symbol: str) -> Self:
        """Build the thread of a table row, as the variant with this symbol."""
        pitch = half_up(INCH / float(row["tpi"]))
        return cls(symbol + row["size"], float(row["d"]), pitch, nominal=row["size"], symbol=symbol)

    @classmethod
    def parse(cls, text: str) -> Self | None:
        """Parse a designation such as G1/2, or return None if it is not of this family.

        Raise `ThreadError` if the table lacks the size, or has other threads per inch for it.
        """
        if not (match := _designation_pattern(cls).fullmatch(text)):
            return None
        symbol = (cls.before | cls.after)[(match["before"] or match["after"]).upper()]
        row = _rows_by_size(cls.table).get(fraction(read_nominal(match["size"])) or "")
        if row is None:
            raise ThreadError(
                f"{symbol} has no size {match['size']}; use {either(_rows_by_size(cls.table))}."
            )
        base = cls._from_row(row, symbol)
        if match["tpi"] and read_inches(match["tpi"]) != base.tpi:
            raise ThreadError(
                f"{symbol} size {base.nominal} has {plain(base.tpi)} threads per inch, "
                f"not {match['tpi']}; write {base.size}."
            )
        return with_suffix(base, match["suffix"], length=False)

    @classmethod
    def sizes(cls) -> list[Self]:
        """Return every size in the family's table."""
        return [cls._from_row(row, cls.family) for row in tables.rows(cls.table)]

    @property
    def variants(self) -> list[Thread]:
        """This size under each symbol of the family, such as R, Rc and Rp."""
        symbols = dict.fromkeys((self.before | self.after).values())
        return [self._from_row(self._row, symbol) for symbol in symbols]

    @property
    def spellings(self) -> tuple[str, ...]:
        """The usual ways to write this size, such as G1/2, PF1/2" and 1/2-14 BSPP."""
        endings = ("", '"', f"-{plain(self.tpi)}")
        sizes = [size + ending for size in inch_spellings(self.nominal) for ending in endings]
        before = [name for name, symbol in self.before.items() if symbol == self.symbol]
        after = [name for name, symbol in self.after.items() if symbol == self.symbol]
        return (
            self.size,
            *(name + size for name in before for size in sizes),
            *(f"{size} {name}" for name in after for size in sizes),
        )

    @property
    def _row(self) -> tables.Row:
        """This size's row in the family's table."""
        return _rows_by_size(self.table)[self.nominal]

    @property
    def tpi(self) -> float:
        """The threads per inch, as tabulated."""
        return float(self._row["tpi"])

    @property
    def _drill_row(self) -> tables.Row:
        """The table row with the makers' tap drill for this nut, or an empty dict.

        R has no row because it is a screw, and Rp has none because we have no sound source.
        """
        for row in tables.rows("tap_drill_pipe"):
            if row["symbol"] == self.symbol and row["size"] == self.nominal:
                return row
        return {}

    @property
    def tap_drill(self) -> float | None:
        """The tap drill that makers advise, in mm, or None if the table has none."""
        return float(self._drill_row["drill"]) if self._drill_row else None


@dataclass(frozen=True, repr=False)
class WhitworthPipe(Pipe):
    """A pipe thread with the 55° form of ISO 228-1 and ISO 7-1.

    The form is rounded at crest and root, and has no clearance.
    """

    flank_angle = 55

    @cached_property
    def d2(self) -> float:
        """The pitch diameter in mm, as tabulated."""
        return float(self._row["d2"])

    @cached_property
    def d1(self) -> float:
        """The minor diameter in mm, as tabulated."""
        return float(self._row["d1"])

    @property
    def d3(self) -> float:
        """The screw's root diameter in mm, which equals d1."""
        return self.d1

    @property
    def profile(self) -> Profile:
        """The rounded 55° Whitworth outline, for both screw and nut."""
        return WHITWORTH
