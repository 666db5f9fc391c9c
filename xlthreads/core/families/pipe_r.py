"""Sealing pipe threads by ISO 7-1: R, Rc and Rp, also sold as BSPT, PT and PS."""

from dataclasses import dataclass
from typing import ClassVar

from ._pipe import WhitworthPipe


@dataclass(frozen=True, repr=False)
class TaperPipe(WhitworthPipe):
    """A sealing pipe thread: R is the taper screw, Rc the taper nut and Rp the parallel nut."""

    family = "R"
    title = "Pipe R"
    standards = "ISO 7-1"
    example = "R1/2"
    formulas = (
        "P = 25.4/n, h = 0.640327·P, taper 1:16 on the diameter",
        "d2 = D2 = d − h, d1 = D1 = d3 = d − 2·h, as tabulated",
        "R is the taper screw, Rc the taper nut and Rp the parallel nut. They share the diameters.",
        "Tap drill: makers' advice, for Rc alone. Rp needs a larger hole.",
    )
    remark = (
        "Diameters hold at the gauge plane, one gauge length from the screw's small end. "
        "The tap drill is for Rc."
    )
    without_limits = "a taper thread is gauged by turns"
    table = "iso7_1_R"
    before: ClassVar = {"R": "R", "RC": "Rc", "RP": "Rp", "PT": "R", "PS": "Rp", "BSPT": "R"}
    after: ClassVar = {"BSPT": "R", "PT": "R"}

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every size of this family."""
        return 1

    @property
    def taper(self) -> float:
        """The change of diameter per unit of length, which is 0 for the parallel nut Rp."""
        return 0.0 if self.symbol == "Rp" else 1 / 16

    @property
    def gauge_length(self) -> float:
        """The length from the screw's small end to the gauge plane, in mm."""
        return float(self._row["gauge_length"])

    @property
    def outside(self) -> tuple[float, float]:
        """The smallest and the largest diameter over the crests, in mm.

        The smallest is at the small end. The largest is taken half a gauge length beyond the gauge
        plane.
        """
        diameter_change = self.gauge_length * self.taper
        return self.d - diameter_change, self.d + diameter_change / 2
