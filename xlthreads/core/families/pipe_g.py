"""Parallel pipe threads by ISO 228-1: G, also sold as BSPP and PF."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from ..limits import OPEN, Limits, above, below
from ._pipe import WhitworthPipe


@dataclass(frozen=True, repr=False)
class ParallelPipe(WhitworthPipe):
    """A parallel pipe thread, G, which does not seal on its flanks."""

    family = "G"
    title = "Pipe G"
    standards = "ISO 228-1"
    example = "G1/2"
    formulas = (
        "P = 25.4/n, h = 0.640327·P",
        "d2 = D2 = d − h, d1 = D1 = d3 = d − 2·h, as tabulated",
        "A nut has one class. A screw with no class written gets A, which also meets B.",
        "Tap drill: makers' advice, within the limits of the nut's minor diameter",
    )
    remark = "The size is a name, not a diameter: G1/2 is 20.955 mm across."
    external_classes = ("A", "B")
    class_help = "a screw has A or B, and a nut has no letter"
    table = "iso228_1_G"
    before: ClassVar = {"G": "G", "PF": "G", "BSPP": "G"}
    after: ClassVar = {"BSPP": "G", "PF": "G"}

    @classmethod
    def read_class(cls, text: str) -> str:
        """Return the canonical name of a tolerance class, written in any letter case."""
        return super().read_class(text.upper())

    @cached_property
    def designation(self) -> str:
        """The canonical text, in which a space precedes the screw's class: G1/2 A-LH."""
        name = f"{self.size} {self.external_class}" if self.external_class else self.size
        return f"{name}-LH" if self.left_hand else name

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every G size."""
        return 0.5

    @property
    def default_fit(self) -> tuple[str, str]:
        """The classes when none is written. "G" stands for the nut's only, unnamed class."""
        return "G", "A"

    def _limits(self, name: str, internal: bool) -> Limits:
        """Return the limits of size in mm: of the nut if `internal`, or of a screw in A or B."""

        def tolerance_um(column: str) -> float:
            return 1000 * float(self._row[column])

        pitch_tolerance = tolerance_um("Td2B" if name == "B" else "TD2_and_Td2A")
        if internal:
            minor = above(self.d1, 0, tolerance_um("TD1"))
            return Limits(
                name, True, above(self.d, 0, None), above(self.d2, 0, pitch_tolerance), minor
            )
        return Limits(
            name,
            False,
            below(self.d, 0, tolerance_um("Td")),
            below(self.d2, 0, pitch_tolerance),
            OPEN,
        )
