"""American taper pipe threads by ASME B1.20.1."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Self

from .. import tables
from ..numbers import INCH, from_inches, half_up
from ..profile import Outline, Profile
from ._pipe import Pipe


@dataclass(frozen=True, repr=False)
class Npt(Pipe):
    """A National Pipe Taper thread. Screw and nut share every dimension."""

    family = "NPT"
    title = "Pipe NPT"
    standards = "ASME B1.20.1"
    example = "1/8-27 NPT"
    formulas = (
        "P = 1/n, h = 0.8·P, taper 1:16 on the diameter",
        "E0 = d − (0.05·d + 1.1)·P at the small end, L2 = (0.8·d + 6.8)·P, as tabulated",
        "d2 = E1 = E0 + L1/16 and d1 = E1 − h at the hand-tight plane; L1 is the gauge length",
        "Tap drill: makers' advice. For a taper reamer, drill smaller.",
    )
    remark = (
        "d is the pipe's outside diameter. d2 (E1) and d1 hold at the hand-tight plane, "
        "one gauge length (L1) from the small end."
    )
    flank_angle = 60
    unit = "in"
    inch_places = 5
    without_limits = "a taper thread is gauged by turns"
    table = "asme_b1_20_1_npt"
    before: ClassVar = {"NPT": "NPT"}
    after: ClassVar = {"NPT": "NPT", "MNPT": "NPT", "FNPT": "NPT"}

    @classmethod
    def _from_row(cls, row: tables.Row, symbol: str) -> Self:
        """Build the thread of a table row, whose lengths are in inches."""
        d, pitch = from_inches(float(row["D_in"])), half_up(INCH / float(row["tpi"]), 6)
        return cls(f"{row['size']}-{row['tpi']} NPT", d, pitch, nominal=row["size"], symbol=symbol)

    def _length(self, column: str) -> float:
        """Return the length in one column of this size's table row, converted to mm."""
        return from_inches(float(self._row[column]), 5)

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every NPT size."""
        return 0.8

    @cached_property
    def d2(self) -> float:
        """The pitch diameter E1 at the hand-tight plane, in mm."""
        return self._length("E1")

    @cached_property
    def d1(self) -> float:
        """The minor diameter at the hand-tight plane in mm: E1 − 0.8·P."""
        return from_inches(float(self._row["E1"]) - 0.8 / self.tpi, 5)

    @property
    def d4(self) -> None:
        """None, because d is the pipe's outside diameter and not the nut's major diameter."""
        return None

    @property
    def E0(self) -> float:
        """The pitch diameter at the small end of the screw, in mm."""
        return self._length("E0")

    @property
    def L2(self) -> float:
        """The effective thread length in mm."""
        return self._length("L2")

    @property
    def gauge_length(self) -> float:
        """The length L1 from the small end to the hand-tight plane, in mm."""
        return self._length("L1")

    @property
    def taper(self) -> float:
        """The change of diameter per unit of length."""
        return 1 / 16

    @property
    def tap_drill(self) -> float | None:
        """The tap drill that makers advise, in mm, or None if the table has none."""
        return from_inches(float(self._drill_row["drill"])) if self._drill_row else None

    @property
    def tap_drill_name(self) -> str | None:
        """The tap drill's trade name, such as a letter or a fraction, or None."""
        return self._drill_row.get("name")

    @property
    def outside(self) -> tuple[float, float]:
        """The diameter over the crests at the small end, and the pipe's outside diameter, in mm."""
        return self.E0 + 0.8 * self.pitch, self.d

    @property
    def profile(self) -> Profile:
        """One 60° outline of depth 0.8·P, for both screw and nut."""
        form = Outline(60, 0.4, 0.4)
        return Profile(form, form)
