"""Unified inch threads by ASME B1.1.

In this module `D` is the major diameter in inches, and `tpi` is the threads per inch. A *number
size* is a small size with a name such as #10. People often leave the # out, so a whole number may
be either a number size (6-32) or a diameter in inches (1-8).
"""

import math
import re
from dataclasses import dataclass
from functools import cache, cached_property, partial

from .. import drills, tables
from ..errors import MissingPitchError, NotInStandardError, ThreadError, either
from ..limits import Limits
from ..model import Thread
from ..numbers import INCH, from_inches, half_up, plain
from ..profile import Outline, Profile
from ..spelling import INCH_MARK, INCHES, fraction, read_inches
from . import _asme_b1_1
from .grammar import TPI, inch_spellings, with_suffix
from .tapping import numbered

_H = math.sqrt(3) / 2  # the fundamental triangle's height for a pitch of 1
_CONSTANT_PITCHES = (4, 6, 8, 12, 16, 20, 28, 32)  # threads per inch of the series 4-UN to 32-UN
_OLD_FINE_INCH = (1, 14)  # 1-14 was once in the fine series, and is still the usual fine 1 in bolt
#: The coarsest pitch of a tapping screw, as a share of its diameter. It admits #10-12 for sheet
#: metal and #4-20 for plastics.
_COARSEST_TAPPING_PITCH = 0.45

#: A series such as UNC, UNEF or UNJF, or an old name without the U, such as NF.
SERIES = r"(?:UN[JR]?(?:EF|[CFS])?|NEF|N[CF])(?![A-Z])"
#: Line by line: a leading series, the size, the threads per inch, a trailing series, and a suffix
#: that starts with a class, a hand or a length. Only the size is required.
_DESIGNATION = re.compile(
    rf"""(?:(?P<before>{SERIES})\ ?)?
    (?P<hash>\#\ ?|No\.?\ ?)?(?P<size>{INCHES})(?P<mark>{INCH_MARK})?
    (?:\ ?(?:-|[x\ ](?=\ ?{TPI}[ -]?(?:TPI|{SERIES})))\ ?(?P<tpi>{TPI})(?![AB./])(?:\ ?TPI)?)?
    (?:[ -]*(?P<series>{SERIES}))?
    (?P<suffix>(?:[ -]*(?:[0-9][A-Z]\b|[LR]H)|\ ?x).*)?""",
    re.IGNORECASE | re.VERBOSE,
)

#: `_table()[D][tpi]` is the row of a standard size.
_table = partial(tables.indexed, "asme_b1_1_sizes", "D_in", "tpi")
#: Indexed alike: the few stress areas that the standard prints differently from its formula.
_printed_areas = partial(tables.indexed, "asme_b1_1_areas", "D_in", "tpi")


@cache
def _number_sizes() -> dict[str, float]:
    """Return the diameter in inches of each number size, keyed by a name such as "#10"."""
    rows = tables.rows("asme_b1_1_sizes")
    return {row["size"]: float(row["D_in"]) for row in rows if row["size"].startswith("#")}


def _size_name(D: float) -> str:
    """Return the name of a diameter in inches: "#10", a fraction, or else four decimals."""
    if D in _table():
        return next(iter(_table()[D].values()))["size"]
    return fraction(D) or f"{D:.4f}"


def _series(D: float, tpi: float) -> str:
    """Return the series of a size, such as "UNC".

    A size that the table lacks is "UN" if it fits a constant-pitch series, or else "UNS" (special).
    """
    if row := _table().get(D, {}).get(tpi):
        return row["series"]
    is_whole_sixteenths = D * 16 % 1 == 0
    is_constant_pitch_size = tpi in _CONSTANT_PITCHES and D >= 0.25 and is_whole_sixteenths
    return "UN" if is_constant_pitch_size else "UNS"


def _read_series(text: str) -> str:
    """Return the standard name of a written series: "nf" gives "UNF".

    Raise `ThreadError` for UNJ and UNR, whose roots differ from the plain Unified thread's.
    """
    series = "U" + text.upper().removeprefix("U")
    if series[2:3] in ("J", "R"):
        raise ThreadError(
            f"{series} has another root profile, which xlthreads lacks; "
            f"write {series[:2] + series[3:]} for the plain Unified thread."
        )
    return series


def _read_diameter(match: re.Match[str], tpi: float | None, series: str | None) -> float:
    """Return the diameter in inches from a match of `_DESIGNATION`.

    A bare whole number may be a number size or that many inches. The written `tpi` or `series` must
    settle which, or `ThreadError` is raised.
    """
    size = match["size"]
    if match["hash"]:
        if f"#{size}" not in _number_sizes():
            raise ThreadError(f"#{size} is not a number size; use {either(_number_sizes())}.")
        return _number_sizes()[f"#{size}"]
    inches = read_inches(size)
    if match["mark"] or not size.isdigit():
        # Drawings shorten 0.3125 to .312 or .313.
        has_three_decimals = len(size.partition(".")[2]) == 3
        if has_three_decimals:
            for D in _table():
                if abs(D - inches) < 0.00051:  # just over half of the last written place
                    return D
        return inches if "/" in size else half_up(inches, 4)
    diameters = _possible_diameters(size, tpi, series)
    if len(diameters) != 1:
        raise ThreadError(
            f"{match[0]} is not a standard Unified size, or has two meanings; "
            f'write #{size} for a number size or {size}" for inches, then the threads per inch.'
        )
    return diameters[0]


def _possible_diameters(whole_number: str, tpi: float | None, series: str | None) -> list[float]:
    """Return the diameters in inches that a bare whole number, such as "6", may stand for.

    The candidates are the number size (#6) and that many inches. Without `tpi`, keep each candidate
    that has a size in `series`. With `tpi`, keep the standard sizes, or the likely special sizes if
    there is no standard size.
    """
    candidates = [D for D in (_number_sizes().get(f"#{whole_number}"), float(whole_number)) if D]
    if tpi is None:
        return [D for D in candidates if any(_series(D, n) == series for n in _table().get(D, ()))]
    standard = [D for D in candidates if tpi in _table().get(D, ())]
    return standard or [D for D in candidates if _is_likely_special_size(D, tpi, series)]


def _is_likely_special_size(D: float, tpi: float, series: str | None) -> bool:
    """Return whether someone may really mean this size, although the table lacks it.

    A number size needs a multiple of 4 threads per inch, at most 80, and a pitch of at most D/4. A
    size of 1 to 6 inches needs at most 32 threads per inch, and a usual pitch or a written series.
    """
    if D < 1:
        return tpi >= 4 / D and tpi % 4 == 0 and tpi <= 80
    usual = tpi in _CONSTANT_PITCHES or (D, tpi) == _OLD_FINE_INCH
    return D <= 6 and tpi <= 32 and (usual or series is not None)


def _may_be_a_tapping_screw(size: str, D: float, tpi: float) -> bool:
    """Return whether a size that was read as `D` inches may be a tapping screw's number instead.

    `size` is the written size. For example, 6-20 may be 6 inches across, or a #6 tapping screw.
    """
    number_diameter = _number_sizes().get(f"#{size}")
    if number_diameter is None or number_diameter == D:
        return False
    return 1 / tpi <= _COARSEST_TAPPING_PITCH * number_diameter


def _implied_tpi(D: float, series: str | None) -> float:
    """Return the threads per inch that a series implies for a diameter, such as 20 for 1/4 UNC.

    Raise `MissingPitchError` if the series is None, is UN, or lacks that diameter.
    """
    rows_by_tpi = _table().get(D, {})
    for tpi, row in rows_by_tpi.items():
        if series != "UN" and row["series"] == series:
            return tpi
    names = [Unified.of(D, tpi).size for tpi in rows_by_tpi]
    # Above an inch, bolts for pressure vessels have 8 threads per inch.
    usual = [name for name in names if name.endswith(("C", "F", "-8 UN"))] or names
    fix = f"write {either(usual)}" if names else "write them as in 1/4-20"
    raise MissingPitchError(f"{_size_name(D)} needs its threads per inch; {fix}.", names)


@dataclass(frozen=True, repr=False)
class Unified(Thread):
    """A Unified inch thread."""

    family = "UN"
    size_prefix = "#"
    title = "Unified"
    standards = "ASME B1.1-2019"
    example = "1/4-20 UNC"
    formulas = (
        "P = 1/n, H = (√3/2)·P",
        "d2 = D2 = d − 2·(3/8)·H, d1 = D1 = d − 2·(5/8)·H, to four places in inches",
        "As = 3.1416·(d2/2 − 3·H/16)², from d2 to four places",
        "Td2(2A) = 0.0015·d^(1/3) + 0.0015·√LE + 0.015·P^(2/3)",
        "Each term of Td2 goes to six places, es to four, and then only the finished limit",
        "LE = d for UNC, UNF, 4-UN, 6-UN and 8-UN, otherwise 9·P. Default fit: 2B/2A",
        "Tap drill: the trade's chart; else the 64th nearest d − P, if 2B allows it; else d − P",
    )
    remark = "The standard sets no root diameter d3 for a UN screw, only a greatest minor diameter."
    flank_angle = 60
    unit = "in"
    internal_classes = _asme_b1_1.INTERNAL_CLASSES
    external_classes = _asme_b1_1.EXTERNAL_CLASSES
    class_help = "a screw has 1A, 2A or 3A; a nut 1B, 2B or 3B"

    @classmethod
    def of(cls, D: float, tpi: float) -> "Unified":
        """Build the thread that is `D` inches across and has `tpi` threads per inch."""
        # The last term keeps the pitch within a quarter of the diameter.
        is_plausible = 0.04 <= D <= 24 and 2 <= tpi <= 200 and tpi * D >= 4
        if not is_plausible:
            raise ThreadError(
                f"No Unified thread is {plain(D)} in across with {plain(tpi)} threads per inch; "
                "write the size, then the threads per inch, as in 1/4-20."
            )
        name = _size_name(D)
        series = _series(D, tpi)
        if name.isdigit() and _possible_diameters(name, tpi, series) != [D]:
            name = f"{D:.4f}"  # 6-32 would read as #6-32
        return cls(f"{name}-{plain(tpi)} {series}", from_inches(D, 6), half_up(INCH / tpi, 6))

    @classmethod
    def parse(cls, text: str) -> "Unified | None":
        """Parse a designation such as 1/4-20 UNC-2A, or return None if it is not of this family."""
        if not (match := _DESIGNATION.fullmatch(text)):
            return None
        written_series = match["series"] or match["before"]
        series = _read_series(written_series) if written_series else None
        tpi = read_inches(match["tpi"]) if match["tpi"] else None
        is_marked_as_inch_size = match["hash"] or match["mark"] or "/" in match["size"]
        if tpi is None and not (series or is_marked_as_inch_size):
            return None  # a bare number, such as 12
        D = _read_diameter(match, tpi, series)
        base = cls.of(D, _implied_tpi(D, series) if tpi is None else tpi)
        series_agrees = (
            series in (None, "UN", base.series)
            or (series == "UNF" and (D, base.tpi) == _OLD_FINE_INCH)
            or (series == "UNS" and not base.standard)
        )
        if not series_agrees:
            raise ThreadError(f"This size is not in the {series} series; write {base.size}.")
        thread = with_suffix(base, match["suffix"] or "")
        is_surely_unified = (
            series or match["mark"] or thread.internal_class or thread.external_class
        )
        if not is_surely_unified and _may_be_a_tapping_screw(match["size"], D, base.tpi):
            raise ThreadError(
                f"{match[0]} has two meanings; write {base.size} for a thread {plain(D)} in "
                f"across, or {numbered(D)} for a tapping screw of type AB or B."
            )
        return thread

    @classmethod
    def sizes(cls) -> list["Unified"]:
        """Return every standard size, in table order."""
        rows = tables.rows("asme_b1_1_sizes")
        return [cls.of(float(row["D_in"]), float(row["tpi"])) for row in rows]

    @classmethod
    def read_class(cls, text: str) -> str:
        """Return the canonical name of a tolerance class, written in any letter case."""
        return super().read_class(text.upper())

    @property
    def spellings(self) -> tuple[str, ...]:
        """The usual ways to write this size, such as 1/4-20, 0.2500-20 UNC and 1/4" UNC."""
        name = _size_name(self._D)
        tpi = plain(self.tpi)
        sizes = {*inch_spellings(name), name.lstrip("#"), f"{self._D:.4f}"}
        sizes |= {f'{size}"' for size in inch_spellings(name) if size[0] != "#"}
        with_pitch = []
        for size in sorted(sizes):
            with_pitch.append(f"{size}-{tpi} {self.series}")
            if not _may_be_a_tapping_screw(size, self._D, self.tpi):
                with_pitch.append(f"{size}-{tpi}")
        # A series can stand for the pitch, as in 1/4 UNC. That fails for UN, which has several
        # pitches, and for a whole number that may be either a number size or inches.
        without_pitch = []
        if self.series != "UN":
            for size in sorted(sizes):
                if not size.isdigit() or len(_possible_diameters(size, None, self.series)) == 1:
                    without_pitch.append(f"{size} {self.series}")
        return (self.size, *with_pitch, *without_pitch)

    @cached_property
    def _D(self) -> float:
        """The major diameter in inches."""
        return half_up(self.d / INCH, 6)

    @cached_property
    def tpi(self) -> float:
        """The threads per inch, to one decimal place."""
        return half_up(INCH / self.pitch, 1)

    @property
    def _row(self) -> tables.Row:
        """This size's row in the table, or an empty dict if the size is not standard."""
        return _table().get(self._D, {}).get(self.tpi, {})

    @property
    def standard(self) -> bool:
        """Whether the table of ASME B1.1 lists this diameter and pitch."""
        return bool(self._row)

    @property
    def series(self) -> str:
        """The series: "UNC", "UNF", "UNEF", "UN" or "UNS"."""
        return _series(self._D, self.tpi)

    @property
    def rarity(self) -> float:
        """How seldom the size is met, which depends only on its series."""
        return {"UNC": 0.4, "UNF": 0.8, "UNEF": 2}.get(self.series, 3)

    def _diameter(self, depth: float) -> float:
        """Return D − 2·depth·H in inches, unrounded. `depth` is a share of the height H."""
        return self._D - 2 * depth * _H / self.tpi

    @property
    def H(self) -> float:
        """The height of the fundamental triangle in mm: (√3/2)·P."""
        return from_inches(_H / self.tpi)

    @property
    def H1(self) -> float:
        """The flank overlap in mm: (5/8)·H."""
        return from_inches(5 / 8 * _H / self.tpi)

    @cached_property
    def d2(self) -> float:
        """The pitch diameter in mm: d − 2·(3/8)·H, rounded to four places in inches."""
        return from_inches(self._diameter(3 / 8))

    @cached_property
    def d1(self) -> float:
        """The basic minor diameter in mm: d − 2·(5/8)·H, rounded to four places in inches."""
        return from_inches(self._diameter(5 / 8))

    @property
    def profile(self) -> Profile:
        """The basic 60° outline, for both screw and nut."""
        basic = Outline(60, 3 / 8 * _H, (5 / 8 - 3 / 8) * _H)
        return Profile(basic, basic)

    @property
    def default_fit(self) -> tuple[str, str]:
        """The classes of nut and screw when none is written."""
        return "2B", "2A"

    def _limits(self, name: str, internal: bool) -> Limits:
        """Return the limits of size in mm by ASME B1.1, in the class `name`.

        The length of engagement LE is one diameter for UNC, UNF and 4-UN to 8-UN, and otherwise
        nine pitches.
        """
        D = self._D
        P = 1 / self.tpi
        if name[0] == "1" and D < 0.25:
            raise NotInStandardError(f"ASME B1.1 does not give class {name} below 1/4 in.")
        is_coarse_un = self.series == "UN" and self.tpi <= 8
        LE = D if self.series in ("UNC", "UNF") or is_coarse_un else 9 * P
        D2 = self._diameter(3 / 8)
        D1 = self._diameter(5 / 8)
        return _asme_b1_1.limits(name, D, P, D2, D1, LE)

    @property
    def stress_area(self) -> float:
        """The tensile stress area in mm²: 3.1416·(d2/2 − 3·H/16)², rounded in in² as printed.

        Where the standard prints another figure than its formula gives, the printed figure is used.
        """
        D2 = half_up(self._diameter(3 / 8), 4)
        H = _H / self.tpi
        area = 3.1416 * (D2 / 2 - 3 * H / 16) ** 2
        if printed := _printed_areas().get(self._D, {}).get(self.tpi):
            area = float(printed["As"])
        return half_up(half_up(area, self._printed_places(area)) * INCH**2)

    def square_inches(self, area: float) -> float:
        """Convert an area from mm² to in², with enough places to recover the printed figure."""
        return half_up(area / INCH**2, 5)

    def _printed_places(self, area: float) -> int:
        """Return the number of decimal places with which the standard prints an area in in².

        The standard prints three significant figures, or four for some areas whose first digit is
        1.
        """
        if area >= 1.6:
            return 2
        if area >= 0.16:
            return 3
        least_with_four_places = 0.015 if self.series == "UNF" else 0.01
        return 4 if area >= least_with_four_places else 5

    @cached_property
    def _drill(self) -> tuple[float | None, str | None]:
        """The tap drill in inches and its trade name, within the limits of a written nut class.

        Both are None if the standard does not give that class for this size.
        """
        size, name = self._usual_drill
        if not self.internal_class:
            return size, name
        try:
            minor = self.limits("internal", "in").minor
        except NotInStandardError:
            return None, None
        return (size, name) if minor.holds(half_up(size, 4)) else drills.inch_within(minor)

    @property
    def _usual_drill(self) -> tuple[float, str | None]:
        """The tap drill in inches and its trade name, regardless of the written class.

        It is the drill of the trade's chart; or else the 64th of an inch nearest to D − P, if class
        2B allows it; or else D − P itself, which has no name.
        """
        if name := self._row.get("drill"):
            return float(self._row["drill_in"] or read_inches(name)), name
        ideal = self._D - 1 / self.tpi
        nearest = round(ideal * 64) / 64
        fits = self.limits("2B", "in").minor.holds(nearest)
        return (nearest, fraction(nearest)) if fits else (ideal, None)

    @property
    def tap_drill(self) -> float | None:
        """The drill for a cutting tap in mm, or None if the written nut class has none."""
        inches = self._drill[0]
        return None if inches is None else from_inches(inches)

    @property
    def tap_drill_name(self) -> str | None:
        """The tap drill's trade name, such as a number, a letter or a fraction, or None."""
        return self._drill[1]
