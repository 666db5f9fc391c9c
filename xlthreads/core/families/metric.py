"""ISO metric threads: the sizes of ISO 261 and the basic dimensions of ISO 724."""

import math
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

from .. import drills, tables
from ..errors import MissingPitchError, NoValueError, ThreadError, either
from ..limits import Limits
from ..model import Thread
from ..numbers import half_up, plain, significant
from ..profile import Outline, Profile
from ..spelling import NUMBER
from ..strength import property_classes
from . import _iso965
from .grammar import count_starts, read_mm, with_suffix

_H = math.sqrt(3) / 2  # the fundamental triangle's height for a pitch of 1

#: After the diameter, the three alternatives are a lead with its pitch (M16xPh3P1.5), a number that
#: is marked as the pitch (M12xP1.5), and a bare number, which is a pitch (M12x1.5) or a length
#: (M12x40). A dash before a class, as in M12-6g, starts the suffix instead.
_DESIGNATION = re.compile(
    rf"""M(?P<fine>F)?[ -]?(?P<d>{NUMBER})(?:\ ?mm)?
    (?: \ ?[x-]?\ ?(?:Ph\ ?|(?<=[x\ -]))(?P<lead>{NUMBER})\ ?
            (?P<bracket>\(\ ?)?P\ ?=?\ ?(?P<lead_pitch>{NUMBER})(?(bracket)\ ?\))
      | \ ?[x-]?\ ?P\ ?=?\ ?(?P<pitch>{NUMBER})
      | \ ?(?:x|-(?!\ ?[0-9][a-h]))\ ?(?P<number>{NUMBER})
    )?(?:\ ?mm)?(?P<is_pitch>\ ?P(?:itch)?\b)?(?:[\ ,-]*\(?(?P<series>fine|coarse)\)?)?
    (?P<suffix>.*)""",
    re.IGNORECASE | re.VERBOSE,
)

#: `_table()[d][P]` is the row of a standard size.
_table = partial(tables.indexed, "iso261_sizes", "d", "P")


def standard_pitches(d: float) -> list[float]:
    """Return the pitches that ISO 261 lists for a diameter, in mm, the coarsest first."""
    return list(_table().get(d, ()))


@lru_cache(maxsize=1 << 10)
def coarse_pitch(d: float) -> float | None:
    """Return the coarse pitch of a diameter in mm, or None if ISO 261 gives it none."""
    for pitch, row in _table().get(d, {}).items():
        if row["series"] == "coarse":
            return pitch
    return None


def old_pitch(d: float) -> float | None:
    """Return the pitch in mm of M1.7, M2.3 or M2.6, or None for any other diameter.

    These old sizes are still sold, though ISO never had them.
    """
    return next(iter(tables.indexed("din13_old_sizes", "d", "P").get(d, ())), None)


def _implied_pitch(d: float) -> float:
    """Return the pitch in mm that a bare diameter such as M12 implies: its coarse or old pitch.

    Raise `MissingPitchError` if the diameter has neither.
    """
    if pitch := coarse_pitch(d) or old_pitch(d):
        return pitch
    name = f"M{plain(d)}"
    if listed := [f"{name}x{plain(pitch)}" for pitch in standard_pitches(d)]:
        raise MissingPitchError(f"{name} has no coarse pitch; write {either(listed)}.", listed)
    raise MissingPitchError(f"{name} is not an ISO 261 size; add its pitch.")


def _pitch_or_length(d: float, text: str) -> float:
    """Return the pitch in mm of M<d>x<text>, where the number in `text` may be a length.

    A number of at least d/2 is the screw's length, as in M12x40, so the pitch is the implied pitch.
    A number of at most d/4 is the pitch, unless it spells a property class such as 8.8. Any other
    number raises `ThreadError`.
    """
    if float(text) >= d / 2:
        return _implied_pitch(d)
    number = read_mm(text, "pitch")
    if number > d / 4:
        raise ThreadError(
            f"In M{plain(d)}x{text}, {text} is too coarse for a pitch and too short for a length; "
            f"write M{plain(d)} without the length, or give the real pitch."
        )
    if text in property_classes():
        raise ThreadError(f"{text} looks like a property class, not a pitch; leave it out.")
    return number


def _check_series(d: float, pitch: float, written: str | None) -> None:
    """Raise `ThreadError` if the written word "fine" or "coarse" contradicts the pitch.

    `written` is None if the designation has neither word.
    """
    is_fine = pitch != coarse_pitch(d)
    if written and is_fine != (written.lower() == "fine"):
        series_pitches = [p for p in standard_pitches(d) if (p != coarse_pitch(d)) != is_fine]
        names = [f"M{plain(d)}x{plain(p)}" for p in series_pitches] or ["its pitch alone"]
        raise ThreadError(f"A {written.lower()} thread needs its own pitch; write {either(names)}.")


@dataclass(frozen=True, repr=False)
class Metric(Thread):
    """An ISO general-purpose metric thread."""

    family = "M"
    size_prefix = "M"
    title = "Metric"
    standards = "ISO 724:1993 and 2023, ISO 261; limits by ISO 965-1:1998"
    example = "M12x1.5"
    formulas = (
        "H = (√3/2)·P",
        "d2 = D2 = d − 2·(3/8)·H",
        "d1 = D1 = d − 2·(5/8)·H",
        "d3 = d − (17/12)·H, H1 = (5/8)·H, h3 = (17/24)·H",
        "As = (π/4)·((d2 + d3)/2)², from unrounded diameters, to three figures (ISO 898-1)",
        "Tap drill: the trade's charts, or d − P where they have no other figure",
        "Default fit: 5H/6h up to M1.4, 6H/6g above",
        "M78x2: ISO 724:1993 prints d2 = 76.700. Its formula gives 76.70096, so we give 76.701.",
    )
    remark = "The standard gives no limits for the screw's root, and no 6H for the finest pitches."
    flank_angle = 60
    internal_classes = _iso965.INTERNAL_CLASSES
    external_classes = _iso965.EXTERNAL_CLASSES
    class_help = (
        "a nut has 4 to 8 with G or H, as in 6H; a screw 3 to 9 with e to h, as in 6g; "
        "hot-dip classes are 6AZ, 6AX and 6az"
    )

    @classmethod
    def of(cls, d: float, pitch: float, starts: int = 1) -> "Metric":
        """Build the thread with this major diameter and pitch in mm, and this number of starts."""
        if pitch > d / 4:
            raise ThreadError(
                f"A pitch of {plain(pitch)} is too coarse for M{plain(d)}; d/4 is the most."
            )
        size = f"M{plain(d)}"
        if starts > 1:
            size += f"xPh{plain(pitch * starts)}P{plain(pitch)}"
        elif pitch != coarse_pitch(d):
            size += f"x{plain(pitch)}"
        return cls(size, d, pitch, starts)

    @classmethod
    def parse(cls, text: str) -> "Metric | None":
        """Parse a designation such as M12x1.5-6g, or return None if it is not of this family."""
        if not (match := _DESIGNATION.fullmatch(text)):
            return None
        d = read_mm(match["d"], "diameter")
        starts = 1
        has_length = False
        if match["lead"]:
            pitch = read_mm(match["lead_pitch"], "pitch")
            starts = count_starts(read_mm(match["lead"], "lead"), pitch)
        elif match["pitch"] or (match["number"] and match["is_pitch"]):
            pitch = read_mm(match["pitch"] or match["number"], "pitch")
        elif match["number"]:
            pitch = _pitch_or_length(d, match["number"])
            has_length = pitch != float(match["number"])
        else:
            pitch = _implied_pitch(d)
        _check_series(d, pitch, "fine" if match["fine"] else match["series"])
        base = cls.of(d, pitch, starts)
        return with_suffix(base, match["suffix"], engagement=True, length=not has_length)

    @classmethod
    def sizes(cls) -> list["Metric"]:
        """Return every size of ISO 261, in table order."""
        return [cls.of(d, pitch) for d, pitches in _table().items() for pitch in pitches]

    @property
    def spellings(self) -> tuple[str, ...]:
        """The usual ways to write this size, such as M6, M6x1, M6x1.00 and M6-1.0."""
        two_places = f"{self.pitch:.2f}"
        d = plain(self.d)
        pitches = (plain(self.pitch), two_places.removesuffix("0"))  # such as "1" and "1.0"
        with_pitch = [f"M{d}{sign}{pitch}" for sign in "x-" for pitch in pitches]
        return (self.size, f"M{d}x{two_places}", *with_pitch)

    @property
    def _row(self) -> tables.Row:
        """This size's row in the table, or an empty dict if the size is not standard."""
        return _table().get(self.d, {}).get(self.pitch, {})

    @property
    def standard(self) -> bool:
        """Whether ISO 261 lists this diameter and pitch."""
        return bool(self._row)

    @property
    def caveat(self) -> str:
        """The warning to show beside the figures of an old or non-standard size, or ""."""
        if self.pitch == old_pitch(self.d):
            return "An old size that is not ISO's; computed with ISO's profile, so d1 may differ."
        return super().caveat

    @property
    def series(self) -> str | None:
        """The series, "coarse" or "fine", or None if the size is not standard."""
        return self._row.get("series")

    @property
    def choice(self) -> int | None:
        """The diameter's rank as a first, second or third choice (1 to 3), or None if unknown."""
        return int(choice) if (choice := self._row.get("choice")) else None

    @property
    def selected(self) -> bool:
        """Whether ISO 262 selects the size for screws, bolts and nuts."""
        return self._row.get("selected") == "1"

    @property
    def preferred(self) -> bool:
        """Whether the diameter is a first choice and ISO 262 selects the size."""
        return self.choice == 1 and self.selected

    @property
    def rarity(self) -> float:
        """How seldom the size is met: 0 for a coarse first choice, and more for any other size."""
        if self.series == "coarse":
            pitch_rarity = 0.0
        elif self.selected:
            pitch_rarity = 0.5
        else:
            pitch_rarity = 1.0
        choice = self.choice or 2  # a size that has no choice counts as a second choice
        return pitch_rarity + 0.7 * (choice - 1)

    def _diameter(self, depth: float) -> float:
        """Return d − 2·depth·H in mm, unrounded. `depth` is a share of the triangle height H."""
        return self.d - 2 * depth * _H * self.pitch

    @property
    def H(self) -> float:
        """The height of the fundamental triangle in mm: (√3/2)·P."""
        return half_up(_H * self.pitch)

    @property
    def H1(self) -> float:
        """The flank overlap in mm: (5/8)·H."""
        return half_up(5 / 8 * _H * self.pitch)

    @property
    def h3(self) -> float:
        """The depth of the screw's thread in mm: (17/24)·H."""
        return half_up(17 / 24 * _H * self.pitch)

    @cached_property
    def d2(self) -> float:
        """The pitch diameter in mm: d − 2·(3/8)·H."""
        return half_up(self._diameter(3 / 8))

    @cached_property
    def d1(self) -> float:
        """The basic minor diameter in mm: d − 2·(5/8)·H."""
        return half_up(self._diameter(5 / 8))

    @cached_property
    def d3(self) -> float:
        """The screw's root diameter in mm: d − 2·(17/24)·H."""
        return half_up(self._diameter(17 / 24))

    @property
    def profile(self) -> Profile:
        """The outlines of the screw, which has a rounded root, and of the nut."""
        screw = Outline(60, 3 / 8 * _H, (17 / 24 - 3 / 8) * _H, round_under=True)
        return Profile(screw, Outline(60, 3 / 8 * _H, (5 / 8 - 3 / 8) * _H))

    @property
    def default_fit(self) -> tuple[str, str]:
        """The classes of nut and screw when none is written: 5H/6h up to M1.4, and 6H/6g above."""
        return ("5H", "6h") if self.d <= 1.4 else ("6H", "6g")

    def _limits(self, name: str, internal: bool) -> Limits:
        """Return the limits of size in mm by ISO 965, in the class `name`.

        Raise `ThreadError` if the designation gives both the nut and the screw a hot-dip class.
        """
        if {self.internal_class, self.external_class} <= set(_iso965.HOT_DIP):
            raise ThreadError("A 6az screw goes with a plain nut, and never with 6AZ or 6AX.")
        return _iso965.limits(self, name, internal)

    def _normal_engagement(self, column: str) -> float | None:
        """Return one bound of the normal length of engagement in mm, or None if not tabulated.

        `column` is "N_over" for the lower bound, or "N_upto" for the upper bound.
        """
        rows = tables.covering("iso965_1_engagement", self.d, self.pitch)
        return float(rows[0][column]) if rows else None

    @property
    def engagement_min(self) -> float | None:
        """The length in mm above which an engagement is normal (group N), or None."""
        return self._normal_engagement("N_over")

    @property
    def engagement_max(self) -> float | None:
        """The length in mm up to which an engagement is normal (group N), or None."""
        return self._normal_engagement("N_upto")

    @property
    def unrounded_diameters(self) -> tuple[float, float]:
        """The diameters d2 and d3 in mm without rounding, as strength calculations need them."""
        return self._diameter(3 / 8), self._diameter(17 / 24)

    @property
    def stress_area(self) -> float:
        """The tensile stress area in mm²: (π/4)·((d2 + d3)/2)², to three figures."""
        d2, d3 = self.unrounded_diameters
        return significant(math.pi / 4 * ((d2 + d3) / 2) ** 2)

    @property
    def core_area(self) -> float:
        """The cross-section at the screw's root in mm²: (π/4)·d3², to three figures."""
        return significant(math.pi / 4 * self._diameter(17 / 24) ** 2)

    @property
    def tap_drill(self) -> float | None:
        """The drill for a cutting tap, in mm.

        If the designation names a nut class, the drill lies within that class's limits of the minor
        diameter. The result is None if those limits are unknown.
        """
        if not self.internal_class:
            return self._usual_drill
        try:
            minor = self.limits("internal").minor
        except NoValueError:
            return None
        return self._usual_drill if minor.holds(self._usual_drill) else drills.metric_within(minor)

    @property
    def _usual_drill(self) -> float:
        """The tap drill in mm from the trade's charts, or d − P for a size that they lack."""
        for chart in ("tap_drill_coarse", "tap_drill_fine"):
            if row := tables.indexed(chart, "d", "P").get(self.d, {}).get(self.pitch):
                return float(row["drill"])
        return half_up(self.d - self.pitch)
