"""British Association threads by BS 93, for instruments and old electrical parts."""

from dataclasses import dataclass

from .. import tables
from ..errors import ThreadError
from ..model import Thread
from ..numbers import half_up, significant
from ..profile import Outline, Profile
from .grammar import named_size, with_suffix

_DESIGNATION = named_size(r"(?:(?:\#|No\.?) ?)?(?P<number>[0-9]{1,2}+)", ["BA"], ["BA", r"B\.A\."])
_DEPTH = 0.6  # the depth of the thread, in pitches
_DEPTH_STEP = 0.005  # mm: the standard rounds the depth to this before it derives the diameters


@dataclass(frozen=True, repr=False)
class Ba(Thread):
    """A British Association thread. Its size is a number, which is higher for a smaller screw."""

    number: int = 0

    family = title = "BA"
    standards = "BS 93"
    example = "2 BA"
    formulas = (
        "P = 0.9^n and d = 6·P^1.2 from the unrounded P, both then to two figures",
        "h = 0.6·P, to the nearest 0.005 mm; d2 = D2 = d − h, d1 = D1 = d3 = d − 2·h",
    )
    remark = "A higher number is a smaller screw. We have no source for limits."
    flank_angle = 47.5

    @classmethod
    def of(cls, n: int) -> "Ba":
        """Build size number `n`: P = 0.9^n and d = 6·P^1.2 in mm, each rounded to two figures."""
        P = 0.9**n
        return cls(f"{n} BA", significant(6 * P**1.2, 2), significant(P, 2), number=n)

    @classmethod
    def parse(cls, text: str) -> "Ba | None":
        """Parse a designation such as 2 BA, or return None if it is not of this family."""
        if not (match := _DESIGNATION.fullmatch(text)):
            return None
        if match["number"] not in tables.by("ba_sizes", "number"):
            raise ThreadError(f"xlthreads has BA from 0 to 16, and not {match['number']}.")
        return with_suffix(cls.of(int(match["number"])), match["suffix"])

    @classmethod
    def sizes(cls) -> list["Ba"]:
        """Return every size, from 0 BA to 16 BA."""
        return [cls.of(int(row["number"])) for row in tables.rows("ba_sizes")]

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every BA size."""
        return 2.6

    @property
    def _depth(self) -> float:
        """The thread's depth in mm: h = 0.6·P, to the nearest 0.005 mm."""
        return half_up(_DEPTH * self.pitch / _DEPTH_STEP, 0) * _DEPTH_STEP

    @property
    def d2(self) -> float:
        """The pitch diameter in mm: d − h."""
        return half_up(self.d - self._depth)

    @property
    def d1(self) -> float:
        """The minor diameter in mm: d − 2·h."""
        return half_up(self.d - 2 * self._depth)

    @property
    def d3(self) -> float:
        """The screw's root diameter in mm, which equals d1."""
        return self.d1

    @property
    def profile(self) -> Profile:
        """One outline for both screw and nut, rounded at crest and root."""
        form = Outline(self.flank_angle, _DEPTH / 2, _DEPTH / 2, round_over=True, round_under=True)
        return Profile(form, form)

    @property
    def tap_drill(self) -> float | None:
        """The tap drill in mm, or None if the table has none for this size."""
        drill = tables.by("ba_sizes", "number")[str(self.number)]["tap_drill"]
        return float(drill) if drill else None
