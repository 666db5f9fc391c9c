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

#: The pitch of each lead screw that the trade names by (diameter, lead) alone, such as Tr8x8.
TRADE_NAMES = {(8.0, 2.0): 2.0, (8.0, 4.0): 2.0, (8.0, 8.0): 2.0}
_COARSEST_PITCH = 0.375  # as a share of the diameter; the standard's coarsest size is Tr22x8

#: The number after the diameter is the lead, which equals the pitch unless a pitch follows it:
#: Tr40x7, or Tr40x14(P7). A dash before a class, as in Tr40-7e, starts the suffix instead.
_DESIGNATION = re.compile(
    rf"""Tr[ -]?(?P<d>{NUMBER})(?:\ ?mm)?
    (?: \ ?(?:x|-(?!\ ?[0-9][a-h])|(?=P))\ ?(?:Ph?\ ?)?(?P<lead>{NUMBER})(?:\ ?mm)?
        (?:\ ?-?\ ?(?P<bracket>\(\ ?)?P\ ?=?\ ?(?P<pitch>{NUMBER})(?:\ ?mm)?(?(bracket)\ ?\)))?
    )?(?P<suffix>.*)""",
    re.IGNORECASE | re.VERBOSE,
)

#: `_table()[d][P]` is the row of a standard size.
_table = partial(tables.indexed, "iso2902_sizes", "d", "P")


def _pitch_if_lead(d: float, number: float) -> float | None:
    """Return the likely pitch in mm if `number` in Tr<d>x<number> looks like a lead, else None.

    A number looks like a lead if it is no standard pitch of the diameter, but is a multiple of a
    usual pitch. Tr40x14 gives 7.
    """
    pitches = _table().get(d, {})
    if number in pitches:
        return None
    usual = (pitch for pitch, row in pitches.items() if row["preferred_pitch"] != "0")
    return max((pitch for pitch in usual if number % pitch == 0), default=None)


def _implied_pitch(d: float, number: float) -> float:
    """Return the pitch in mm of Tr<d>x<number>, where the number may be a lead.

    A trade name such as Tr8x8 has a known pitch. Any other number that looks like the lead of
    several starts raises `ThreadError`.
    """
    if pitch := TRADE_NAMES.get((d, number)):
        return pitch
    if number <= d and (pitch := _pitch_if_lead(d, number)):
        name = f"Tr{plain(d)}x{plain(number)}"
        raise ThreadError(
            f"In {name}, {plain(number)} is not a standard pitch and may be a lead; "
            f"add the pitch, as in {name}(P{plain(pitch)})."
        )
    return number


def _missing_pitch_error(d: float) -> MissingPitchError:
    """Return the error for a diameter without a pitch, such as Tr20. It lists the choices."""
    name = f"Tr{plain(d)}"
    standard_names = [f"{name}x{plain(pitch)}" for pitch in _table().get(d, ())]
    trade_names = [size.size for size in Trapezoidal.trade_sizes() if size.d == d]
    fix = (
        f"write {either(standard_names + trade_names)}"
        if standard_names
        else "write it as in Tr40x7"
    )
    return MissingPitchError(f"{name} needs a pitch; {fix}.", standard_names)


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
        """Build the thread with this major diameter and pitch in mm, and this number of starts."""
        size = f"Tr{plain(d)}x{plain(pitch * starts)}"
        if pitch > _COARSEST_PITCH * d:
            raise ThreadError(
                f"A pitch of {plain(pitch)} is too coarse for Tr{plain(d)}; "
                "if it is the lead, add the pitch, as in Tr40x14(P7)."
            )
        if starts > 1 or _pitch_if_lead(d, pitch):
            size += f"(P{plain(pitch)})"
        return cls(size, d, pitch, starts)

    @classmethod
    def parse(cls, text: str) -> "Trapezoidal | None":
        """Parse a designation such as Tr40x14(P7), or return None if it is not of this family."""
        if not (match := _DESIGNATION.fullmatch(text)):
            return None
        d = read_mm(match["d"], "diameter")
        if not match["lead"]:
            raise _missing_pitch_error(d)
        lead = read_mm(match["lead"], "pitch")
        pitch = read_mm(match["pitch"], "pitch") if match["pitch"] else _implied_pitch(d, lead)
        return with_suffix(cls.of(d, pitch, count_starts(lead, pitch)), match["suffix"])

    @classmethod
    def sizes(cls) -> list["Trapezoidal"]:
        """Return every size of ISO 2902, in table order."""
        return [cls.of(d, pitch) for d, pitches in _table().items() for pitch in pitches]

    @classmethod
    def trade_sizes(cls) -> list["Trapezoidal"]:
        """Return the lead screws of `TRADE_NAMES`, which are widely sold but not standard."""
        return [cls.of(d, pitch, round(lead / pitch)) for (d, lead), pitch in TRADE_NAMES.items()]

    @property
    def _row(self) -> tables.Row:
        """This size's row in the table, or an empty dict if the size is not standard."""
        return _table().get(self.d, {}).get(self.pitch, {})

    @property
    def standard(self) -> bool:
        """Whether ISO 2902 lists this diameter and pitch."""
        return bool(self._row)

    @property
    def choice(self) -> int | None:
        """The diameter's rank as a first, second or third choice (1 to 3), or None if unknown."""
        return int(self._row["choice"]) if self._row else None

    @property
    def preferred_pitch(self) -> bool | None:
        """Whether this is the diameter's preferred pitch, or None where the table does not say."""
        flag = self._row.get("preferred_pitch")
        return flag == "1" if flag else None

    @property
    def preferred(self) -> bool | None:
        """Whether this is a first-choice diameter with its preferred pitch.

        A size outside the table gives False. A first choice gives None if the table does not say
        which of its pitches is preferred.
        """
        return self.choice == 1 and self.preferred_pitch

    @property
    def rarity(self) -> float:
        """How seldom the size is met: 1 for a preferred size, and more for any other size."""
        diameter_rarity = 0.0 if self.choice == 1 else 0.5
        pitch_rarity = 0.0 if self.preferred_pitch else 0.7
        return 1 + diameter_rarity + pitch_rarity

    @cached_property
    def ac(self) -> float | None:
        """The crest clearance in mm, or None for a pitch that the standard's table does not cover.

        Every dimension that is derived from ac is then None too.
        """
        for row in tables.rows("iso2904_clearance"):
            if float(row["P_from"]) <= self.pitch <= float(row["P_to"]):
                return float(row["ac"])
        return None

    @property
    def H1(self) -> float:
        """The flank overlap in mm: 0.5·P."""
        return half_up(0.5 * self.pitch)

    @property
    def h3(self) -> float | None:
        """The depth of the screw's thread in mm: 0.5·P + ac."""
        return None if self.ac is None else half_up(0.5 * self.pitch + self.ac)

    @property
    def H4(self) -> float | None:
        """The depth of the nut's thread in mm, which equals h3."""
        return self.h3

    @property
    def z(self) -> float:
        """The distance from the crest to the pitch line in mm: 0.25·P."""
        return half_up(0.25 * self.pitch)

    @property
    def R1(self) -> float | None:
        """The greatest crest radius in mm: 0.5·ac, to two decimals."""
        return None if self.ac is None else half_up(0.5 * self.ac, 2)

    @property
    def R2(self) -> float | None:
        """The greatest root radius in mm, which equals ac."""
        return self.ac

    @cached_property
    def d2(self) -> float:
        """The pitch diameter in mm: d − 0.5·P."""
        return half_up(self.d - 0.5 * self.pitch)

    @cached_property
    def d1(self) -> float:
        """The nut's minor diameter in mm: d − P."""
        return half_up(self.d - self.pitch)

    @cached_property
    def d3(self) -> float | None:
        """The screw's root diameter in mm: d − 2·(0.5·P + ac)."""
        return None if self.ac is None else half_up(self.d - 2 * (0.5 * self.pitch + self.ac))

    @cached_property
    def d4(self) -> float | None:
        """The nut's major diameter in mm: d + 2·ac."""
        return None if self.ac is None else half_up(self.d + 2 * self.ac)

    @property
    def profile(self) -> Profile:
        """The outlines of screw and nut, each with the clearance ac at its root."""
        root = 0.25 + (self.ac or 0) / self.pitch
        return Profile(Outline(30, 0.25, root), Outline(30, root, 0.25))

    @property
    def default_fit(self) -> tuple[str, str]:
        """The classes of nut and screw when none is written."""
        return "7H", "7e"

    def _limits(self, name: str, internal: bool) -> Limits:
        """Return the limits of size in mm by ISO 2903, in the class `name`."""
        return _iso2903.limits(self, name, internal)

    @property
    def stress_area(self) -> float | None:
        """The tensile stress area in mm²: (π/4)·((d2 + d3)/2)², to three figures."""
        if self.d3 is None:
            return None
        return significant(math.pi / 4 * ((self.d2 + self.d3) / 2) ** 2)

    @property
    def core_area(self) -> float | None:
        """The cross-section at the screw's root in mm²: (π/4)·d3², to three figures."""
        return None if self.d3 is None else significant(math.pi / 4 * self.d3**2)

    @property
    def typical_efficiency(self) -> float:
        """The efficiency in raising a load, at a friction coefficient of 0.1."""
        return self.efficiency(0.1)
