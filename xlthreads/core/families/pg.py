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
    """Return the rows of the table of sizes, keyed by a name such as "Pg11"."""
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
    def _from_name(cls, name: str) -> "Pg":
        """Build the thread with a name that is in the table, such as "Pg11"."""
        row = _table()[name]
        return cls(name, float(row["d"]), half_up(INCH / float(row["tpi"])))

    @classmethod
    def parse(cls, text: str) -> "Pg | None":
        """Parse a designation such as Pg11, or return None if it is not of this family."""
        if not (match := _DESIGNATION.fullmatch(text)):
            return None
        if (name := f"Pg{plain(float(match['size']))}") not in _table():
            raise ThreadError(f"Pg has no size {match['size'][:12]}; use {either(_table())}.")
        return with_suffix(cls._from_name(name), match["suffix"], length=False)

    @classmethod
    def sizes(cls) -> list["Pg"]:
        """Return every size, in table order."""
        return list(map(cls._from_name, _table()))

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every Pg size."""
        return 1.6

    @property
    def tpi(self) -> float:
        """The threads per inch, as tabulated."""
        return float(_table()[self.size]["tpi"])

    @property
    def d2(self) -> float:
        """The pitch diameter in mm, as tabulated."""
        return float(_table()[self.size]["d2"])

    @property
    def d1(self) -> float:
        """The minor diameter in mm, as tabulated."""
        return float(_table()[self.size]["d1"])

    @property
    def d3(self) -> float:
        """The screw's root diameter in mm, which equals d1."""
        return self.d1

    @property
    def profile(self) -> Profile:
        """One 80° outline for both screw and nut, rounded at crest and root."""
        half_depth = half_up((self.d - self.d1) / 4 / self.pitch, 2)  # in pitches
        form = Outline(80, half_depth, half_depth, round_over=True, round_under=True)
        return Profile(form, form)

    @property
    def default_fit(self) -> tuple[str, str]:
        """The family's name for both nut and screw, because Pg has limits but no classes."""
        return "Pg", "Pg"

    def _limits(self, name: str, internal: bool) -> Limits:
        """Return the limits of size in mm. All three diameters share one tolerance."""
        row = _table()[self.size]
        diameters = (self.d, self.d2, self.d1)
        if internal:
            tolerance_um = 1000 * float(row["nut_tol"])
            spans = [above(diameter, 0, tolerance_um) for diameter in diameters]
        else:
            tolerance_um = 1000 * float(row["screw_tol"])
            spans = [below(diameter, 0, tolerance_um) for diameter in diameters]
        return Limits(name, internal, *spans)
