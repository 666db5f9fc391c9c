"""ISO trapezoidal threads: the sizes of ISO 2902 and the basic dimensions of ISO 2904."""

import math
import re
from dataclasses import dataclass
from functools import cached_property, partial

from .. import tables
from ..errors import MissingPitchError, ThreadError, either
from ..limits import Limits
from ..model import Thread
from ..numbers import half_up, plain, significant
from ..profile import Outline, Profile
from ..spelling import NUMBER
from . import _iso2903
from .grammar import count_starts, read_mm, with_suffix

#: Lead screws that the trade names by diameter and lead alone, with their pitch.
TRADE_NAMES = {(8.0, 2.0): 2.0, (8.0, 4.0): 2.0, (8.0, 8.0): 2.0}
_COARSEST = 0.375  # of the diameter; the standard's coarsest size is Tr22x8

_DESIGNATION = re.compile(
    rf"""Tr[ -]?(?P<d>{NUMBER})(?:\ ?mm)?
    (?: \ ?(?:x|-(?!\ ?[0-9][a-h])|(?=P))\ ?(?:Ph?\ ?)?(?P<lead>{NUMBER})(?:\ ?mm)?
        (?:\ ?-?\ ?(?P<bracket>\(\ ?)?P\ ?=?\ ?(?P<pitch>{NUMBER})(?:\ ?mm)?(?(bracket)\ ?\)))?
    )?(?P<suffix>.*)""",
    re.IGNORECASE | re.VERBOSE,
)

_table = partial(tables.indexed, "iso2902_sizes", "d", "P")


def _as_multistart(d: float, number: float) -> float | None:
    """The usual pitch of this diameter, if `number` is no standard pitch but a multiple of it."""
    pitches = _table().get(d, {})
    if number in pitches:
        return None
    usual = (pitch for pitch, row in pitches.items() if row["preferred_pitch"] != "0")
    return max((pitch for pitch in usual if number % pitch == 0), default=None)


def _implied_pitch(d: float, number: float) -> float:
    """The pitch of Tr<d>x<number>, where the number may be the lead of several starts."""
    if pitch := TRADE_NAMES.get((d, number)):
        return pitch
    if number <= d and (pitch := _as_multistart(d, number)):
        name = f"Tr{plain(d)}x{plain(number)}"
        raise ThreadError(
            f"In {name}, {plain(number)} is no standard pitch and may be a lead; "
            f"add the pitch, as in {name}(P{plain(pitch)})."
        )
    return number


def _missing_pitch(d: float) -> MissingPitchError:
    name = f"Tr{plain(d)}"
    listed = [f"{name}x{plain(pitch)}" for pitch in _table().get(d, ())]
    traded = [size.size for size in Trapezoidal.trade_sizes() if size.d == d]
    fix = f"write {either(listed + traded)}" if listed else "write it as in Tr40x7"
    return MissingPitchError(f"{name} needs a pitch; {fix}.", listed)


@dataclass(frozen=True, repr=False)
class Trapezoidal(Thread):
    """An ISO metric trapezoidal thread."""

    family = "Tr"
    size_prefix = "Tr"
    title = "Trapezoidal"
    standards = "ISO 2904:1977, ISO 2902; limits by ISO 2903"
    example = "Tr40x7"
    formulas = (
        "H1 = 0.5·P, H4 = h3 = H1 + ac, z = 0.25·P",
        "d2 = D2 = d − 0.5·P, D1 = d − P, d3 = d − 2·h3, D4 = d + 2·ac",
        "R1 max = 0.5·ac, R2 max = ac, to two decimals",
        "As = (π/4)·((d2 + d3)/2)², as for a bolt. The core area A3 = (π/4)·d3² is more cautious.",
        "Td3 = 1.25·Td2 + |es|. Several starts widen Td2 and TD2 alone. Default fit: 7H/7e",
    )
    remark = "The tables list one start. More starts change lead angle, efficiency and limits."
    flank_angle = 30
    internal_classes = _iso2903.INTERNAL_CLASSES
    external_classes = _iso2903.EXTERNAL_CLASSES
    class_help = "a nut has 7H, 8H or 9H; a screw 7 to 9 with e or c, as in 7e"

    @classmethod
    def of(cls, d: float, pitch: float, starts: int = 1) -> "Trapezoidal":
        """The thread with these dimensions."""
        size = f"Tr{plain(d)}x{plain(pitch * starts)}"
        if pitch > _COARSEST * d:
            raise ThreadError(
                f"A pitch of {plain(pitch)} is too coarse for Tr{plain(d)}; "
                "if it is the lead, add the pitch, as in Tr40x14(P7)."
            )
        if starts > 1 or _as_multistart(d, pitch):
            size += f"(P{plain(pitch)})"
        return cls(size, d, pitch, starts)

    @classmethod
    def parse(cls, text: str) -> "Trapezoidal | None":
        if not (found := _DESIGNATION.fullmatch(text)):
            return None
        d = read_mm(found["d"], "diameter")
        if not found["lead"]:
            raise _missing_pitch(d)
        lead = read_mm(found["lead"], "pitch")
        pitch = read_mm(found["pitch"], "pitch") if found["pitch"] else _implied_pitch(d, lead)
        return with_suffix(cls.of(d, pitch, count_starts(lead, pitch)), found["suffix"])

    @classmethod
    def sizes(cls) -> list["Trapezoidal"]:
        return [cls.of(d, pitch) for d, pitches in _table().items() for pitch in pitches]

    @classmethod
    def trade_sizes(cls) -> list["Trapezoidal"]:
        return [cls.of(d, P, round(Ph / P)) for (d, Ph), P in TRADE_NAMES.items()]

    @property
    def _row(self) -> tables.Row:
        return _table().get(self.d, {}).get(self.pitch, {})

    @property
    def standard(self) -> bool:
        return bool(self._row)

    @property
    def choice(self) -> int | None:
        """First, second or third choice of diameter."""
        return int(self._row["choice"]) if self._row else None

    @property
    def preferred_pitch(self) -> bool | None:
        return flag == "1" if (flag := self._row.get("preferred_pitch")) else None

    @property
    def preferred(self) -> bool | None:
        return self.choice == 1 and self.preferred_pitch

    @property
    def rarity(self) -> float:
        return 1 + 0.5 * (self.choice != 1) + 0.7 * (not self.preferred_pitch)

    @cached_property
    def ac(self) -> float | None:
        for row in tables.rows("iso2904_clearance"):
            if float(row["P_from"]) <= self.pitch <= float(row["P_to"]):
                return float(row["ac"])
        return None

    @property
    def H1(self) -> float:
        return half_up(0.5 * self.pitch)

    @property
    def h3(self) -> float | None:
        return self.ac and half_up(0.5 * self.pitch + self.ac)

    @property
    def H4(self) -> float | None:
        return self.h3

    @property
    def z(self) -> float:
        return half_up(0.25 * self.pitch)

    @property
    def R1(self) -> float | None:
        return self.ac and half_up(0.5 * self.ac, 2)

    @property
    def R2(self) -> float | None:
        return self.ac

    @cached_property
    def d2(self) -> float:
        return half_up(self.d - 0.5 * self.pitch)

    @cached_property
    def d1(self) -> float:
        return half_up(self.d - self.pitch)

    @cached_property
    def d3(self) -> float | None:
        return self.ac and half_up(self.d - 2 * (0.5 * self.pitch + self.ac))

    @cached_property
    def d4(self) -> float | None:
        return self.ac and half_up(self.d + 2 * self.ac)

    @property
    def profile(self) -> Profile:
        root = 0.25 + (self.ac or 0) / self.pitch
        return Profile(Outline(30, 0.25, root), Outline(30, root, 0.25))

    @property
    def default_fit(self) -> tuple[str, str]:
        return "7H", "7e"

    def _limits(self, name: str, internal: bool) -> Limits:
        return _iso2903.limits(self, name, internal)

    @property
    def stress_area(self) -> float | None:
        return self.d3 and significant(math.pi / 4 * ((self.d2 + self.d3) / 2) ** 2)

    @property
    def core_area(self) -> float | None:
        return self.d3 and significant(math.pi / 4 * self.d3**2)

    @property
    def typical_efficiency(self) -> float:
        return self.efficiency(0.1)
