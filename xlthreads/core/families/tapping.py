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
_LAST_INCH_NUMBER = 12  # above it, the standard's numbers are not the inch trade's


@cache
def _table() -> dict[str, tables.Row]:
    return {row["size"]: row for row in tables.rows("iso1478_st")}


def numbered(number: float) -> str | None:
    """The size of an inch tapping screw.

    >>> numbered(8)
    'ST4.2'
    """
    named = (name for name, row in _table().items() if float(row["number"]) == number)
    return next(named, None) if number <= _LAST_INCH_NUMBER else None


@dataclass(frozen=True, repr=False)
class Tapping(Thread):
    """Its size is the major diameter, rounded."""

    family = "ST"
    size_prefix = "ST"
    title = "Tapping ST"
    standards = "ISO 1478"
    example = "ST4.2"
    formulas = ("d, and d1 = d3, are the greatest major and minor diameters, as tabulated",)
    remark = "It has no pitch diameter, class or nut. The pitches are rounded inch pitches."
    flank_angle = 60

    @classmethod
    def _named(cls, name: str) -> "Tapping":
        return cls(name, float(_table()[name]["major_max"]), float(_table()[name]["P"]))

    @classmethod
    def parse(cls, text: str) -> "Tapping | None":
        if not (found := _DESIGNATION.fullmatch(text)):
            return None
        if (name := f"ST{plain(float(found['size']))}") not in _table():
            raise ThreadError(f"ST has no size {found['size'][:12]}; use {either(_table())}.")
        return with_suffix(cls._named(name), found["suffix"])

    @classmethod
    def sizes(cls) -> list["Tapping"]:
        return list(map(cls._named, _table()))

    @property
    def rarity(self) -> float:
        return 1.6

    @property
    def d2(self) -> None:
        return None

    @property
    def d1(self) -> float:
        return float(_table()[self.size]["minor_max"])

    @property
    def d3(self) -> float:
        return self.d1

    @property
    def d4(self) -> None:
        return None

    @property
    def profile(self) -> Profile:
        reach = half_up((self.d - self.d1) / 4 / self.pitch, 2)
        return Profile(Outline(60, reach, reach), Outline(60, reach, reach))

    @property
    def default_fit(self) -> tuple[str, str]:
        return "ST", "ST"

    def _choose_class(self, wanted: str | None) -> tuple[str, bool]:
        return super()._choose_class(wanted or "screw")

    def _limits(self, name: str, internal: bool) -> Limits:
        if internal:
            raise NotInStandardError(f"{self.size} has no nut: the screw forms its own thread.")
        row = _table()[self.size]
        major, minor = (
            Span(float(row[f"{one}_min"]), float(row[f"{one}_max"])) for one in ("major", "minor")
        )
        return Limits(name, internal, major, OPEN, minor)
