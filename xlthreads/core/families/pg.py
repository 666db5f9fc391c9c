"""The steel conduit thread Pg by DIN 40430, still common on cable glands."""

import re
from dataclasses import dataclass
from functools import cache

from .. import tables
from ..errors import ThreadError, either
from ..limits import Limits, above, below
from ..model import Thread
from ..numbers import INCH, half_up, plain
from ..profile import Outline, Profile
from ..spelling import NUMBER
from .grammar import with_suffix

_DESIGNATION = re.compile(rf"Pg[ -]?(?P<size>{NUMBER})(?P<suffix>.*)", re.IGNORECASE)


@cache
def _table() -> dict[str, tables.Row]:
    return {f"Pg{row['size']}": row for row in tables.rows("din40430_pg")}


@dataclass(frozen=True, repr=False)
class Pg(Thread):
    """A conduit thread. Its size is a name, and not a diameter."""

    family = title = "Pg"
    size_prefix = "Pg"
    standards = "DIN 40430, withdrawn"
    example = "Pg11"
    formulas = (
        "P = 25.4/n. d and d1 are as tabulated, and d2 is their mean",
        "All three diameters share one tolerance. There is no class and no allowance",
    )
    remark = "The size is a name: Pg11 is 18.6 mm across. We have no source for drills."
    flank_angle = 80

    @classmethod
    def _named(cls, name: str) -> "Pg":
        row = _table()[name]
        return cls(name, float(row["d"]), half_up(INCH / float(row["tpi"])))

    @classmethod
    def parse(cls, text: str) -> "Pg | None":
        if not (found := _DESIGNATION.fullmatch(text)):
            return None
        if (name := f"Pg{plain(float(found['size']))}") not in _table():
            raise ThreadError(f"Pg has no size {found['size'][:12]}; use {either(_table())}.")
        return with_suffix(cls._named(name), found["suffix"], length=False)

    @classmethod
    def sizes(cls) -> list["Pg"]:
        return list(map(cls._named, _table()))

    @property
    def rarity(self) -> float:
        return 1.6

    @property
    def tpi(self) -> float:
        return float(_table()[self.size]["tpi"])

    @property
    def d2(self) -> float:
        return float(_table()[self.size]["d2"])

    @property
    def d1(self) -> float:
        return float(_table()[self.size]["d1"])

    @property
    def d3(self) -> float:
        return self.d1

    @property
    def profile(self) -> Profile:
        reach = half_up((self.d - self.d1) / 4 / self.pitch, 2)
        form = Outline(80, reach, reach, round_over=True, round_under=True)
        return Profile(form, form)

    @property
    def default_fit(self) -> tuple[str, str]:
        return "Pg", "Pg"

    def _limits(self, name: str, internal: bool) -> Limits:
        field, column = (above, "nut_tol") if internal else (below, "screw_tol")
        tolerance = 1000 * float(_table()[self.size][column])
        return Limits(name, internal, *(field(d, 0, tolerance) for d in (self.d, self.d2, self.d1)))
