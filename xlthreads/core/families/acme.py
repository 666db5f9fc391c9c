"""Acme threads by ASME B1.5, and Stub Acme threads by ASME B1.8.

The formulas work in inches, and the results are converted to mm.
"""

import math
import re
from dataclasses import dataclass
from functools import cached_property, partial
from typing import ClassVar, Self

from .. import tables
from ..errors import MissingPitchError, NotInTablesError, ThreadError
from ..limits import Limits, Span
from ..model import Thread
from ..numbers import INCH, from_inches, half_even, half_up, plain, significant
from ..profile import Outline, Profile
from ..spelling import INCH_MARK, INCHES, NUMBER, fraction, read_inches, read_nominal
from .grammar import inch_spellings, with_suffix

#: For each class, the factor k of the pitch diameter tolerance T = k·(√d + 5·√P).
_TOLERANCE_FACTORS = {"2G": 0.006, "3G": 0.0028, "4G": 0.002}
#: The diameter, and then perhaps a pitch and a lead (0.0833P-0.25L) or the threads per inch.
_SIZE = (
    rf"(?P<size>{INCHES}){INCH_MARK}?(?: ?[-x] ?(?:(?P<P>{NUMBER}) ?P ?- ?(?P<L>{NUMBER}) ?L"
    r"|(?P<tpi>[0-9]{1,2}+(?:\.[0-9]++| [0-9]/[0-9])?)(?!G)(?: ?TPI)?))?"
)
_NAME = "(?:STUB[ -]?)?ACME"
#: The name follows the size or precedes it. The group "early" is a class that stands before the
#: name, as in 1/2-10-2G ACME.
_DESIGNATIONS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"{_SIZE}(?P<early>[ -]+[2-4]G)?[ -]*(?P<name>{_NAME})(?P<suffix>.*)",
        rf"(?P<name>{_NAME})[ -]?{_SIZE}(?P<early>)(?P<suffix>.*)",
    )
]

#: `_table()[D][tpi]` is the row of a standard size, with D in inches.
_table = partial(tables.indexed, "asme_b1_5_sizes", "d", "tpi")


@dataclass(frozen=True, repr=False)
class _AcmeForm(Thread):
    """The 29° thread form, which Acme and Stub Acme share at different depths."""

    flank_angle = 29
    unit = "in"
    symbol: ClassVar[str]  #: the family's name as a designation spells it
    depth: ClassVar[float]  #: how far the flanks of screw and nut overlap, in pitches

    @classmethod
    def of(cls, D: float, tpi: float, starts: int = 1) -> Self:
        """Build the thread that is `D` inches across and has `tpi` threads per inch."""
        # The last term keeps the pitch within 0.4 of the diameter.
        is_plausible = 0.1 <= D <= 24 and 1 <= tpi <= 40 and tpi * D >= 2.5
        if not is_plausible:
            raise ThreadError(
                f"No Acme thread is {plain(D)} in across with {plain(tpi)} threads per inch; "
                "write the size, then the threads per inch, as in 1/2-10 ACME."
            )
        if starts == 1:
            pitch_text = plain(tpi)
        else:
            pitch = half_up(1 / tpi, 4)
            lead = half_up(starts / tpi, 4)
            pitch_text = f"{plain(pitch)}P-{plain(lead)}L"
        size = f"{fraction(D) or plain(D)}-{pitch_text} {cls.symbol}"
        return cls(size, from_inches(D, 6), half_up(INCH / tpi, 6), starts)

    @classmethod
    def parse(cls, text: str) -> Self | None:
        """Parse a designation such as 1/2-10 ACME, or return None if it is not of this family.

        A size without its threads per inch raises `MissingPitchError`.
        """
        match = next(filter(None, (pattern.fullmatch(text) for pattern in _DESIGNATIONS)), None)
        if not match or ("STUB" in match["name"].upper()) != ("STUB" in cls.symbol.upper()):
            return None
        D = read_nominal(match["size"])
        if match["P"]:
            base = cls.of(D, *_tpi_and_starts(float(match["P"]), float(match["L"])))
        elif match["tpi"]:
            base = cls.of(D, half_up(read_inches(match["tpi"])))
        else:
            names = [cls.of(D, tpi).size for tpi in _table().get(D, ())]
            example = names[0] if names else cls.example
            raise MissingPitchError(
                f"{match['size']} {cls.symbol} needs its threads per inch; "
                f"write them as in {example}.",
                names,
            )
        return with_suffix(base, (match["early"] or "") + match["suffix"])

    @classmethod
    def sizes(cls) -> list[Self]:
        """Return every standard size, in table order."""
        return [cls.of(D, tpi) for D, pitches in _table().items() for tpi in pitches]

    @classmethod
    def read_class(cls, text: str) -> str:
        """Return the canonical name of a tolerance class, written in any letter case."""
        return super().read_class(text.upper())

    @property
    def spellings(self) -> tuple[str, ...]:
        """The usual ways to write a standard size, such as 1/2-10 ACME and 1/2"-10 ACME."""
        sizes = [size + mark for size in inch_spellings(self._row["size"]) for mark in ("", '"')]
        return tuple(f"{size}-{plain(self.tpi)} {self.symbol}" for size in sizes)

    @cached_property
    def _D(self) -> float:
        """The major diameter in inches."""
        return half_up(self.d / INCH, 6)

    @property
    def _row(self) -> tables.Row:
        """This size's row in the table, or an empty dict if the size is not standard."""
        return _table().get(self._D, {}).get(self.tpi, {})

    @property
    def standard(self) -> bool:
        """Whether the table of ASME B1.5 lists this diameter and pitch."""
        return bool(self._row)

    def _diameter(self, depths: float) -> float:
        """Return the major diameter less `depths` times the thread's depth, in inches.

        The result has four places. The standard rounds a tie to the even digit.
        """
        return half_even(self._D - depths * self.depth / self.tpi, 4)

    @cached_property
    def d2(self) -> float:
        """The pitch diameter in mm: d − depth·P."""
        return from_inches(self._diameter(1))

    @cached_property
    def d1(self) -> float:
        """The basic minor diameter in mm: d − 2·depth·P."""
        return from_inches(self._diameter(2))

    @property
    def H1(self) -> float:
        """The flank overlap in mm: depth·P."""
        return from_inches(half_even(self.depth / self.tpi, 4))

    @property
    def typical_efficiency(self) -> float:
        """The efficiency in raising a load, at a friction coefficient of 0.1."""
        return self.efficiency(0.1)


def _tpi_and_starts(pitch: float, lead: float) -> tuple[float, int]:
    """Return the threads per inch and the number of starts for a pitch and a lead in inches.

    Both figures are rounded in a designation: 0.0833P-0.25L has 12 threads per inch and 3 starts.
    """
    tpi = half_up(1 / pitch, 1) if pitch > 0.01 else 0
    starts = round(lead * tpi)
    # The written lead is rounded, so it may be 0.2% off a whole number of pitches.
    if starts < 1 or not math.isclose(lead * tpi, starts, rel_tol=0.002):
        raise ThreadError(
            f"The lead {plain(lead)} is not a whole multiple of the pitch {plain(pitch)}."
        )
    return tpi, starts


@dataclass(frozen=True, repr=False)
class Acme(_AcmeForm):
    """A general-purpose Acme thread."""

    family = title = "Acme"
    symbol = "ACME"
    depth = 0.5
    standards = "ASME B1.5, general purpose"
    example = "1/2-10 ACME"
    formulas = (
        "d2 = D2 = d − P/2, D1 = d − P, to four places in inches",
        "c = 0.020 in up to 10 threads per inch, else 0.010 in. d3 = D1 − c, D4 = d + c",
        "T = k·(√d + 5·√P), with k = 0.006 for 2G, 0.0028 for 3G and 0.002 for 4G",
        "Screw: d to d − t; d2 less the allowance, less T; d3 to d3 − 1.5·T",
        "Nut: D4 to D4 + c; D2 to D2 + T; D1 to D1 + t. t is 0.05·P, and at least 0.005 in",
    )
    remark = "Screw and nut have the same classes, so limits need the side. The default is 2G."
    internal_classes = external_classes = tuple(_TOLERANCE_FACTORS)
    class_help = "it has 2G, 3G and 4G"

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every Acme size."""
        return 1.6

    @property
    def _clearance(self) -> float:
        """The clearance c at the roots, measured on the diameter, in inches."""
        return 0.020 if self.tpi <= 10 else 0.010

    @cached_property
    def d3(self) -> float:
        """The screw's root diameter in mm: D1 − c."""
        return from_inches(self._diameter(2) - self._clearance)

    @cached_property
    def d4(self) -> float:
        """The nut's major diameter in mm: d + c."""
        return from_inches(self._D + self._clearance)

    @property
    def core_area(self) -> float:
        """The cross-section at the screw's root in mm²: (π/4)·d3², to three figures."""
        return significant(math.pi / 4 * self.d3**2)

    @property
    def profile(self) -> Profile:
        """The outlines of screw and nut, each with the clearance at its root."""
        root = 0.25 + self._clearance / 2 * self.tpi
        return Profile(Outline(29, 0.25, root), Outline(29, root, 0.25))

    @property
    def default_fit(self) -> tuple[str, str]:
        """The classes of nut and screw when none is written."""
        return "2G", "2G"

    def _limits(self, name: str, internal: bool) -> Limits:
        """Return the limits of size in mm, in the class `name`, for the nut if `internal`.

        They are known only for the standard sizes with one start. `formulas` lists the rules.
        """
        if not self.standard or self.starts > 1:
            raise NotInTablesError(
                f"xlthreads lacks the limits of {self.size}; "
                "it has the preferred sizes with one start."
            )
        D = self._D
        P = 1 / self.tpi
        c = self._clearance
        d2 = self._diameter(1)
        D1 = self._diameter(2)
        exact_T = _TOLERANCE_FACTORS[name] * (math.sqrt(D) + 5 * math.sqrt(P))
        T = half_even(exact_T, 4)  # the tolerance of the pitch diameter
        t = half_even(max(0.05 * P, 0.005), 4)  # the tolerance of the crest diameter
        if internal:
            return Limits(
                name,
                True,
                _span_in_mm(D + c, D + 2 * c),
                _span_in_mm(d2, d2 + T),
                _span_in_mm(D1, D1 + t),
            )
        d2 -= float(self._row[f"allowance_{name}"])
        root = _span_in_mm(half_even(D1 - c - 1.5 * exact_T, 4), D1 - c)
        return Limits(name, False, _span_in_mm(D - t, D), _span_in_mm(d2 - T, d2), root)


def _span_in_mm(least: float, greatest: float) -> Span:
    """Round two limits in inches to four places, and return them as a span in mm."""
    return Span(from_inches(least), from_inches(greatest))


@dataclass(frozen=True, repr=False)
class StubAcme(_AcmeForm):
    """A Stub Acme thread, which is an Acme thread of less depth."""

    family = title = symbol = "Stub Acme"
    depth = 0.3
    standards = "ASME B1.8"
    example = "1/4-16 Stub Acme"
    formulas = ("d2 = D2 = d − 0.3·P, D1 = d − 0.6·P, to four places in inches",)
    remark = "We have no source for its limits, nor for the clearance at its roots."
    internal_classes = external_classes = ("2G",)
    class_help = "its one fit corresponds to 2G"

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every Stub Acme size."""
        return 2.4

    @property
    def d4(self) -> None:
        """None, because we have no source for the clearance at the nut's major diameter."""
        return None

    @property
    def profile(self) -> Profile:
        """The basic outline without clearance, for both screw and nut."""
        basic = Outline(29, 0.15, 0.15)
        return Profile(basic, basic)
