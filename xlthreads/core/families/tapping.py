"""The thread of tapping screws by ISO 1478. The screw forms its own nut."""

import re
from dataclasses import dataclass
from functools import cache

from .. import tables
from ..errors import NotInStandardError, ThreadError, either
from ..limits import OPEN, Limits, Span
from ..model import Thread
from ..numbers import half_up, plain
from ..profile import Outline, Profile
from ..spelling import NUMBER
from .grammar import with_suffix

_DESIGNATION = re.compile(rf"ST[ -]?(?P<size>{NUMBER})(?P<suffix>.*)", re.IGNORECASE)
_LAST_INCH_NUMBER = 12  # above #12, the standard's size numbers differ from the inch trade's


@cache
def _table() -> dict[str, tables.Row]:
    """Return the rows of the table of sizes, keyed by a name such as "ST4.2"."""
    return {row["size"]: row for row in tables.rows("iso1478_st")}


def numbered(number: float) -> str | None:
    """Return the ST size of the inch tapping screw with this size number, or None.

    >>> numbered(8)
    'ST4.2'
    """
    if number > _LAST_INCH_NUMBER:
        return None
    for name, row in _table().items():
        if float(row["number"]) == number:
            return name
    return None


@dataclass(frozen=True, repr=False)
class Tapping(Thread):
    """A tapping screw's thread. The number in its name is the major diameter in mm, rounded."""

    family = "ST"
    size_prefix = "ST"
    title = "Tapping ST"
    standards = "ISO 1478"
    example = "ST4.2"
    formulas = ("d, and d1 = d3, are the greatest major and minor diameters, as tabulated",)
    remark = "It has no pitch diameter, class or nut. The pitches are rounded inch pitches."
    flank_angle = 60

    @classmethod
    def _from_name(cls, name: str) -> "Tapping":
        """Build the thread with a name that is in the table, such as "ST4.2"."""
        return cls(name, float(_table()[name]["major_max"]), float(_table()[name]["P"]))

    @classmethod
    def parse(cls, text: str) -> "Tapping | None":
        """Parse a designation such as ST4.2, or return None if it is not of this family."""
        if not (match := _DESIGNATION.fullmatch(text)):
            return None
        if (name := f"ST{plain(float(match['size']))}") not in _table():
            raise ThreadError(f"ST has no size {match['size'][:12]}; use {either(_table())}.")
        return with_suffix(cls._from_name(name), match["suffix"])

    @classmethod
    def sizes(cls) -> list["Tapping"]:
        """Return every size, in table order."""
        return list(map(cls._from_name, _table()))

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every ST size."""
        return 1.6

    @property
    def d2(self) -> None:
        """None, because a tapping screw has no pitch diameter."""
        return None

    @property
    def d1(self) -> float:
        """The greatest minor diameter in mm, as tabulated."""
        return float(_table()[self.size]["minor_max"])

    @property
    def d3(self) -> float:
        """The screw's root diameter in mm, which equals d1."""
        return self.d1

    @property
    def d4(self) -> None:
        """None, because a tapping screw has no nut."""
        return None

    @property
    def profile(self) -> Profile:
        """One 60° outline for both the screw and the thread that it forms."""
        half_depth = half_up((self.d - self.d1) / 4 / self.pitch, 2)  # in pitches
        return Profile(Outline(60, half_depth, half_depth), Outline(60, half_depth, half_depth))

    @property
    def default_fit(self) -> tuple[str, str]:
        """The family's name for both sides, because ST has limits but no classes."""
        return "ST", "ST"

    def _choose_class(self, wanted: str | None) -> tuple[str, bool]:
        """Choose the class and the side as `Thread` does, but default to the screw."""
        return super()._choose_class(wanted or "screw")

    def _limits(self, name: str, internal: bool) -> Limits:
        """Return the screw's tabulated limits in mm. Asking for a nut's limits is an error."""
        if internal:
            raise NotInStandardError(f"{self.size} has no nut: the screw forms its own thread.")
        row = _table()[self.size]
        major = Span(float(row["major_min"]), float(row["major_max"]))
        minor = Span(float(row["minor_min"]), float(row["minor_max"]))
        return Limits(name, internal, major, OPEN, minor)
