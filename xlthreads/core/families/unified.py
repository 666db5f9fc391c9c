"""Unified inch threads by ASME B1.1."""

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
_CONSTANT_PITCHES = (4, 6, 8, 12, 16, 20, 28, 32)
_OLD_FINE_INCH = (1, 14)  # once the fine series, and still the usual fine one-inch bolt
_COARSEST_TAPPING_PITCH = 0.45  # of the diameter: #10-12 for sheet metal and #4-20 for plastics

SERIES = r"(?:UN[JR]?(?:EF|[CFS])?|NEF|N[CF])(?![A-Z])"
_DESIGNATION = re.compile(
    rf"""(?:(?P<before>{SERIES})\ ?)?
    (?P<hash>\#\ ?|No\.?\ ?)?(?P<size>{INCHES})(?P<mark>{INCH_MARK})?
    (?:\ ?(?:-|[x\ ](?=\ ?{TPI}[ -]?(?:TPI|{SERIES})))\ ?(?P<tpi>{TPI})(?![AB./])(?:\ ?TPI)?)?
    (?:[ -]*(?P<series>{SERIES}))?
    (?P<suffix>(?:[ -]*(?:[0-9][A-Z]\b|[LR]H)|\ ?x).*)?""",
    re.IGNORECASE | re.VERBOSE,
)

_table = partial(tables.indexed, "asme_b1_1_sizes", "D_in", "tpi")
_printed_areas = partial(tables.indexed, "asme_b1_1_areas", "D_in", "tpi")


@cache
def _number_sizes() -> dict[str, float]:
    rows = tables.rows("asme_b1_1_sizes")
    return {row["size"]: float(row["D_in"]) for row in rows if row["size"].startswith("#")}


def _size_name(D: float) -> str:
    if D in _table():
        return next(iter(_table()[D].values()))["size"]
    return fraction(D) or f"{D:.4f}"


def _series(D: float, tpi: float) -> str:
    if row := _table().get(D, {}).get(tpi):
        return row["series"]
    return "UN" if tpi in _CONSTANT_PITCHES and D >= 0.25 and D * 16 % 1 == 0 else "UNS"


def _read_series(text: str) -> str:
    series = "U" + text.upper().removeprefix("U")
    if series[2:3] in ("J", "R"):
        raise ThreadError(
            f"{series} has a root of its own, which xlthreads lacks; "
            f"write {series[:2] + series[3:]} for the plain Unified thread."
        )
    return series


def _read_diameter(found: re.Match[str], tpi: float | None, series: str | None) -> float:
    """The diameter in inches. A bare whole number is a number size or that many inches."""
    size = found["size"]
    if found["hash"]:
        if f"#{size}" not in _number_sizes():
            raise ThreadError(f"#{size} is not a number size; use {either(_number_sizes())}.")
        return _number_sizes()[f"#{size}"]
    inches = read_inches(size)
    if found["mark"] or not size.isdigit():
        # Drawings shorten 0.3125 to .312 or .313.
        short = len(size.partition(".")[2]) == 3
        near = (D for D in _table() if short and abs(D - inches) < 0.00051)
        return next(near, half_up(inches, 4) if "/" not in size else inches)
    fits = _readings(size, tpi, series)
    if len(fits) != 1:
        raise ThreadError(
            f"{found[0]} is no standard Unified size, or has two readings; "
            f'write #{size} for a number size or {size}" for inches, then the threads per inch.'
        )
    return fits[0]


def _readings(whole: str, tpi: float | None, series: str | None) -> list[float]:
    """The diameters that a bare whole number may stand for. A standard size hides the others."""
    both = [D for D in (_number_sizes().get(f"#{whole}"), float(whole)) if D]
    if tpi is None:
        return [D for D in both if any(_series(D, n) == series for n in _table().get(D, ()))]
    standard = [D for D in both if tpi in _table().get(D, ())]
    return standard or [D for D in both if _is_likely(D, tpi, series)]


def _is_likely(D: float, tpi: float, series: str | None) -> bool:
    if D < 1:
        return tpi >= 4 / D and tpi % 4 == 0 and tpi <= 80
    usual = tpi in _CONSTANT_PITCHES or (D, tpi) == _OLD_FINE_INCH
    return D <= 6 and tpi <= 32 and (usual or series is not None)


def _may_be_a_tapping_screw(size: str, D: float, tpi: float) -> bool:
    """Whether a size that reads as D whole inches may be a tapping screw's number, as in 6-20."""
    as_a_number = _number_sizes().get(f"#{size}")
    if as_a_number is None or as_a_number == D:
        return False
    return 1 / tpi <= _COARSEST_TAPPING_PITCH * as_a_number


def _implied_tpi(D: float, series: str | None) -> float:
    listed = _table().get(D, {})
    for tpi, row in listed.items():
        if row["series"] == series != "UN":
            return tpi
    names = [Unified.of(D, tpi).size for tpi in listed]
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
        """The thread with this diameter in inches and these threads per inch."""
        if not (0.04 <= D <= 24 and 2 <= tpi <= 200 and tpi * D >= 4):
            raise ThreadError(
                f"No Unified thread is {plain(D)} in across with {plain(tpi)} threads per inch; "
                "write the size, then the threads per inch, as in 1/4-20."
            )
        name, series = _size_name(D), _series(D, tpi)
        if name.isdigit() and _readings(name, tpi, series) != [D]:
            name = f"{D:.4f}"  # 6-32 would read as #6-32
        return cls(f"{name}-{plain(tpi)} {series}", from_inches(D, 6), half_up(INCH / tpi, 6))

    @classmethod
    def parse(cls, text: str) -> "Unified | None":
        if not (found := _DESIGNATION.fullmatch(text)):
            return None
        written = found["series"] or found["before"]
        series = _read_series(written) if written else None
        tpi = read_inches(found["tpi"]) if found["tpi"] else None
        if tpi is None and not (series or found["hash"] or found["mark"] or "/" in found["size"]):
            return None
        D = _read_diameter(found, tpi, series)
        base = cls.of(D, _implied_tpi(D, series) if tpi is None else tpi)
        other = "UNF" if (D, base.tpi) == _OLD_FINE_INCH else None
        if series not in (None, "UN", base.series, other) and (base.standard or series != "UNS"):
            raise ThreadError(f"This size is not in the {series} series; write {base.size}.")
        thread = with_suffix(base, found["suffix"] or "")
        is_surely_unified = (
            series or found["mark"] or thread.internal_class or thread.external_class
        )
        if not is_surely_unified and _may_be_a_tapping_screw(found["size"], D, base.tpi):
            raise ThreadError(
                f"{found[0]} has two readings; write {base.size} for a thread {plain(D)} in "
                f"across, or {numbered(D)} for a tapping screw of type AB or B."
            )
        return thread

    @classmethod
    def sizes(cls) -> list["Unified"]:
        return [cls.of(float(r["D_in"]), float(r["tpi"])) for r in tables.rows("asme_b1_1_sizes")]

    @classmethod
    def read_class(cls, text: str) -> str:
        return super().read_class(text.upper())

    @property
    def spellings(self) -> tuple[str, ...]:
        name, tpi = _size_name(self._D), plain(self.tpi)
        sizes = {*inch_spellings(name), name.lstrip("#"), f"{self._D:.4f}"}
        sizes |= {f'{size}"' for size in inch_spellings(name) if size[0] != "#"}
        pitched = []
        for size in sorted(sizes):
            pitched.append(f"{size}-{tpi} {self.series}")
            if not _may_be_a_tapping_screw(size, self._D, self.tpi):
                pitched.append(f"{size}-{tpi}")
        # A series can stand for the pitch, unless it has several or the number has two readings.
        clear = (
            s for s in sorted(sizes) if not s.isdigit() or len(_readings(s, None, self.series)) == 1
        )
        unpitched = (f"{size} {self.series}" for size in clear if self.series != "UN")
        return (self.size, *pitched, *unpitched)

    @cached_property
    def _D(self) -> float:
        return half_up(self.d / INCH, 6)

    @cached_property
    def tpi(self) -> float:
        return half_up(INCH / self.pitch, 1)

    @property
    def _row(self) -> tables.Row:
        return _table().get(self._D, {}).get(self.tpi, {})

    @property
    def standard(self) -> bool:
        return bool(self._row)

    @property
    def series(self) -> str:
        return _series(self._D, self.tpi)

    @property
    def rarity(self) -> float:
        return {"UNC": 0.4, "UNF": 0.8, "UNEF": 2}.get(self.series, 3)

    def _diameter(self, depth: float) -> float:
        """D − 2·depth·H in inches, unrounded."""
        return self._D - 2 * depth * _H / self.tpi

    @property
    def H(self) -> float:
        return from_inches(_H / self.tpi)

    @property
    def H1(self) -> float:
        return from_inches(5 / 8 * _H / self.tpi)

    @cached_property
    def d2(self) -> float:
        return from_inches(self._diameter(3 / 8))

    @cached_property
    def d1(self) -> float:
        return from_inches(self._diameter(5 / 8))

    @property
    def profile(self) -> Profile:
        basic = Outline(60, 3 / 8 * _H, (5 / 8 - 3 / 8) * _H)
        return Profile(basic, basic)

    @property
    def default_fit(self) -> tuple[str, str]:
        return "2B", "2A"

    def _limits(self, name: str, internal: bool) -> Limits:
        D, P = self._D, 1 / self.tpi
        if name[0] == "1" and D < 0.25:
            raise NotInStandardError(f"ASME B1.1 does not give class {name} below 1/4 in.")
        by_diameter = self.series in ("UNC", "UNF") or (self.series == "UN" and self.tpi <= 8)
        D2, D1 = self._diameter(3 / 8), self._diameter(5 / 8)
        return _asme_b1_1.limits(name, D, P, D2, D1, LE=D if by_diameter else 9 * P)

    @property
    def stress_area(self) -> float:
        D2, H = half_up(self._diameter(3 / 8), 4), _H / self.tpi
        area = 3.1416 * (D2 / 2 - 3 * H / 16) ** 2
        if printed := _printed_areas().get(self._D, {}).get(self.tpi):
            area = float(printed["As"])
        return half_up(half_up(area, self._places_of(area)) * INCH**2)

    def square_inches(self, area: float) -> float:
        return half_up(area / INCH**2, 5)

    def _places_of(self, area: float) -> int:
        """As the standard prints an area: three figures, or four where the first is a low 1."""
        least_for = {2: 1.6, 3: 0.16, 4: 0.015 if self.series == "UNF" else 0.01, 5: 0}
        return next(places for places, least in least_for.items() if area >= least)

    @cached_property
    def _drill(self) -> tuple[float | None, str | None]:
        """The tap drill in inches, and its trade name."""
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
        if name := self._row.get("drill"):
            return float(self._row["drill_in"] or read_inches(name)), name
        ideal = self._D - 1 / self.tpi
        nearest = round(ideal * 64) / 64
        fits = self.limits("2B", "in").minor.holds(nearest)
        return (nearest, fraction(nearest)) if fits else (ideal, None)

    @property
    def tap_drill(self) -> float | None:
        return self._drill[0] and from_inches(self._drill[0])

    @property
    def tap_drill_name(self) -> str | None:
        return self._drill[1]
