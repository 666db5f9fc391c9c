"""British Standard Whitworth and Fine threads by BS 84."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import ClassVar, Self

from .. import tables
from ..errors import NotInTablesError, ThreadError, either
from ..limits import Limits
from ..model import Thread
from ..numbers import INCH, from_inches, half_up, plain
from ..profile import WHITWORTH, Profile
from ..spelling import INCH_MARK, INCHES, NUMBER, fraction, read_inches, read_nominal
from . import _bs84
from .grammar import inch_spellings, named_size, with_suffix

_TPI = rf"(?P<tpi>{NUMBER}(?: [0-9]/[0-9])?)(?![/\"])"
_SIZE = rf"(?P<size>{INCHES}){INCH_MARK}?(?: ?(?P<sign>[-x]) ?{_TPI})?"
_DEPTH = 0.640327  # the depth of the thread, in pitches
#: 1/2 is the one size at which BSW (12 threads per inch) and UNC (13) differ. So 1/2-13 BSW is
#: refused as a mix-up, and is not computed as a special size.
_HALF_INCH_UNC = ("1/2", 13)


@cache
def _table(series: str) -> dict[str, tables.Row]:
    """Return the table rows of the series "BSW" or "BSF", keyed by a size such as "1/2"."""
    return {row["size"]: row for row in tables.rows("bs84_whitworth") if row["series"] == series}


@cache
def _designation_pattern(names: tuple[str, ...]) -> re.Pattern[str]:
    """Return the pattern of a designation that has one of `names` before or after its size."""
    return named_size(_SIZE, names, names)


@dataclass(frozen=True, repr=False)
class _Bs84(Thread):
    """The base class of BSW and BSF.

    A diameter has one standard pitch in each series. The dimensions for any other pitch are
    computed from the formulas.
    """

    nominal: str = ""  #: the size alone, such as "1/2"

    standards = "BS 84"
    formulas = (
        "P = 1/n, h = 0.640327·P, to four places in inches",
        "Crest and root have the radius 0.137329·P",
        "d2 = D2 = d − h, d1 = D1 = d3 = d − 2·h",
        "T = 0.002·d^(1/3) + 0.003·√d + 0.005·√P; a medium screw has T on d2, a normal nut 1.5·T",
        "Screws up to 3/4 in have an allowance of 0.3·T, and their limits hold before plating",
    )
    flank_angle = 55
    unit = "in"
    internal_classes = (_bs84.NUT,)
    external_classes = (_bs84.SCREW,)
    class_help = "the screw is medium, and the nut normal"
    names: ClassVar[tuple[str, ...]]  #: the names that may stand before or after the size

    @classmethod
    def of(cls, d: float, tpi: float) -> Self:
        """Build the thread that is `d` inches across and has `tpi` threads per inch."""
        # The last term refuses a pitch that is too coarse for the diameter.
        is_plausible = 1 / 16 <= d <= 12 and 2 <= tpi <= 80 and tpi * d > 3.5
        if not is_plausible:
            raise ThreadError(
                f"No Whitworth thread is {plain(d)} in across with {plain(tpi)} threads per inch; "
                f"write the size, then the threads per inch, as in {cls.example}."
            )
        nominal = fraction(d) or plain(d)
        size = f"{nominal}-{plain(tpi)} {cls.family}"
        return cls(size, from_inches(d, 6), half_up(INCH / tpi, 6), nominal=nominal)

    @classmethod
    def _from_row(cls, row: tables.Row) -> Self:
        """Build the thread of a table row."""
        return cls.of(float(row["d"]), float(row["tpi"]))

    @classmethod
    def parse(cls, text: str) -> Self | None:
        """Parse a designation such as 1/2-12 BSW, or return None if it is not of this family."""
        if not (match := _designation_pattern(cls.names).fullmatch(text)):
            return None
        d = read_nominal(match["size"])
        tpi = read_inches(match["tpi"]) if match["tpi"] else None
        row = _table(cls.family).get(fraction(d) or "")
        # Only a number after a dash may give a special pitch. After an x, a number that is not the
        # series' pitch may be a length, as in W3/8x25.
        allows_special_pitch = match["sign"] == "-" and (fraction(d), tpi) != _HALF_INCH_UNC
        if tpi and allows_special_pitch:
            return with_suffix(cls.of(d, tpi), match["suffix"])
        if not row:
            raise ThreadError(
                f"{cls.family} has no size {match['size']}; add a dash and its threads per inch, "
                f"or use {either(_table(cls.family))}."
            )
        base = cls._from_row(row)
        if tpi and tpi != base.tpi:
            raise ThreadError(
                f"{base.nominal} {cls.family} has {plain(base.tpi)} threads per inch, "
                f"not {match['tpi']}; write {base.size}."
            )
        return with_suffix(base, match["suffix"])

    @classmethod
    def read_class(cls, text: str) -> str:
        """Return the class "medium" or "normal", written in any letter case.

        The standard's classes "close" and "free" raise `NotInTablesError`.
        """
        if text.lower() in ("close", "free"):
            raise NotInTablesError(f"xlthreads lacks the {text} class, since it has no source.")
        return super().read_class(text.lower())

    @classmethod
    def sizes(cls) -> list[Self]:
        """Return every standard size of this series, in table order."""
        return [cls._from_row(row) for row in _table(cls.family).values()]

    @property
    def spellings(self) -> tuple[str, ...]:
        """The usual ways to write this size, such as 1/2 BSW, 1/2-12 BSW and W1/2."""
        endings = ("", '"', f"-{plain(self.tpi)}")
        sizes = [size + ending for size in inch_spellings(self.nominal) for ending in endings]
        prefix = self.names[0]
        return (*(f"{size} {self.family}" for size in sizes), *(prefix + size for size in sizes))

    @property
    def _row(self) -> tables.Row:
        """This size's row in the table, or an empty dict if the size is not standard."""
        row = _table(self.family).get(self.nominal, {})
        return row if row and float(row["tpi"]) == self.tpi else {}

    @property
    def standard(self) -> bool:
        """Whether this series lists this diameter and pitch."""
        return bool(self._row)

    @cached_property
    def tpi(self) -> float:
        """The threads per inch."""
        return half_up(INCH / self.pitch)

    def _diameter(self, column: str, depths: int) -> float:
        """Return a diameter in mm, from the table's `column` if the size is standard.

        For any other size it is d − depths·h, where the thread's depth is h = 0.640327·P.
        """
        computed = self.d / INCH - depths * half_up(_DEPTH / self.tpi, 4)
        return from_inches(float(self._row.get(column, computed)))

    @cached_property
    def d2(self) -> float:
        """The pitch diameter in mm: d − h."""
        return self._diameter("d2", 1)

    @cached_property
    def d1(self) -> float:
        """The minor diameter in mm: d − 2·h."""
        return self._diameter("d1", 2)

    @property
    def d3(self) -> float:
        """The screw's root diameter in mm, which equals d1."""
        return self.d1

    @property
    def profile(self) -> Profile:
        """The rounded 55° Whitworth outline, for both screw and nut."""
        return WHITWORTH

    @property
    def tap_drill(self) -> float | None:
        """The tap drill in mm, or None if the table has none for this size."""
        return float(drill) if (drill := self._row.get("tap_drill_mm")) else None

    @property
    def default_fit(self) -> tuple[str, str]:
        """The classes of nut and screw when none is written: normal and medium."""
        return _bs84.NUT, _bs84.SCREW

    def _limits(self, name: str, internal: bool) -> Limits:
        """Return the limits in mm by BS 84. Each side has one class, so `name` is unused."""
        return _bs84.limits(self, internal)


@dataclass(frozen=True, repr=False)
class Bsw(_Bs84):
    """A British Standard Whitworth thread, which is the coarse series of BS 84."""

    family = title = "BSW"
    example = "1/2-12 BSW"
    remark = (
        "1/2 BSW has 12 threads per inch, and 1/2 UNC has 13. The limits follow BS 84's formulas, "
        "which published rows confirm for BSF alone. DIN 11 has other limits."
    )
    names = ("W", "BSW", "WW", "Whitworth")

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every BSW size."""
        return 2


@dataclass(frozen=True, repr=False)
class Bsf(_Bs84):
    """A British Standard Fine thread, which is the fine series of BS 84."""

    family = title = "BSF"
    example = "1/2-16 BSF"
    remark = "The limits are for a medium screw and a normal nut, up to 3 in."
    names = ("BSF",)

    @property
    def rarity(self) -> float:
        """How seldom the size is met; the same for every BSF size."""
        return 2.4
