"""British Association threads by BS 93, for instruments and old electrical parts."""

from dataclasses import dataclass

from .. import tables
from ..errors import ThreadError
from ..model import Thread
from ..numbers import half_up, significant
from ..profile import Outline, Profile
from .grammar import named_size, with_suffix

_DESIGNATION = named_size(r"(?:(?:\#|No\.?) ?)?(?P<number>[0-9]{1,2}+)", ["BA"], ["BA", r"B\.A\."])
_DEPTH = 0.6  # of the thread, in pitches
_DEPTH_STEP = 0.005  # mm: the standard rounds the depth to this, and then takes the diameters


@dataclass(frozen=True, repr=False)
class Ba(Thread):
    """Its size is a number, and a higher one is smaller."""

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
        P = 0.9**n
        return cls(f"{n} BA", significant(6 * P**1.2, 2), significant(P, 2), number=n)

    @classmethod
    def parse(cls, text: str) -> "Ba | None":
        if not (found := _DESIGNATION.fullmatch(text)):
            return None
        if found["number"] not in tables.by("ba_sizes", "number"):
            raise ThreadError(f"xlthreads has BA from 0 to 16, and not {found['number']}.")
        return with_suffix(cls.of(int(found["number"])), found["suffix"])

    @classmethod
    def sizes(cls) -> list["Ba"]:
        return [cls.of(int(row["number"])) for row in tables.rows("ba_sizes")]

    @property
    def rarity(self) -> float:
        return 2.6

    @property
    def _depth(self) -> float:
        return half_up(_DEPTH * self.pitch / _DEPTH_STEP, 0) * _DEPTH_STEP

    @property
    def d2(self) -> float:
        return half_up(self.d - self._depth)

    @property
    def d1(self) -> float:
        return half_up(self.d - 2 * self._depth)

    @property
    def d3(self) -> float:
        return self.d1

    @property
    def profile(self) -> Profile:
        form = Outline(self.flank_angle, _DEPTH / 2, _DEPTH / 2, round_over=True, round_under=True)
        return Profile(form, form)

    @property
    def tap_drill(self) -> float | None:
        drill = tables.by("ba_sizes", "number")[str(self.number)]["tap_drill"]
        return float(drill) if drill else None
