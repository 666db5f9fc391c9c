"""`Thread`, the base class of all threads.

Each family is a subclass that adds its grammar, formulas and sizes.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, lru_cache
from typing import ClassVar, Self

from . import coatings, holes, mechanics, strength
from .errors import NotInStandardError, NotInTablesError, ThreadError, quoted
from .limits import Limits, Span
from .numbers import INCH, half_up, read_number, read_unit, significant, square_inches
from .profile import Profile
from .spelling import normalise


class _Side(Enum):
    """One of the two mating parts: the internal thread or the external thread."""

    NUT = auto()
    SCREW = auto()


_BOTH_SIDES = tuple(_Side)
_SIDE_BY_WORD = {
    "internal": _Side.NUT,
    "nut": _Side.NUT,
    "external": _Side.SCREW,
    "screw": _Side.SCREW,
}
_NO_FORCE = 1e-9  # N: less than this is the error of a float


@lru_cache(maxsize=512)
def _split_class_and_sides(text: str) -> tuple[str, frozenset[_Side]]:
    """Split a text such as "3G external" into its tolerance class and the sides that it names.

    Either part may be empty.
    """
    words = normalise(text).split()
    sides = frozenset(
        _SIDE_BY_WORD[word.lower()] for word in words if word.lower() in _SIDE_BY_WORD
    )
    return " ".join(word for word in words if word.lower() not in _SIDE_BY_WORD), sides


@dataclass(frozen=True, repr=False)
class Thread(ABC):
    """One screw thread. Lengths are in mm, and None where the standard gives no value."""

    size: str  #: the designation without class and hand
    d: float  #: the basic major diameter
    pitch: float
    starts: int = 1
    left_hand: bool = False
    internal_class: str | None = None  #: the nut's tolerance class, if the designation names it
    external_class: str | None = None  #: the screw's tolerance class, likewise
    engagement: str | None = None  #: the letter for the length of engagement, if one is written

    family: ClassVar[str]  #: the family's symbol, such as "M" or "UN"
    title: ClassVar[str]  #: the family's name in headings
    standards: ClassVar[str]  #: the standards that define the family
    example: ClassVar[str]  #: a typical designation
    formulas: ClassVar[tuple[str, ...]]  #: the family's formulas, as text for the manual
    remark: ClassVar[str]  #: what a reader of this family's figures must know
    flank_angle: ClassVar[float]  #: the included angle α between the flanks, in degrees
    #: What stands before the number of a nominal size, such as "M". A size in inches has nothing.
    size_prefix: ClassVar[str] = ""
    unit: ClassVar[str] = "mm"  #: the unit that the standard prints
    inch_places: ClassVar[int] = 4  #: the decimals of a length in inches
    internal_classes: ClassVar[tuple[str, ...]] = ()  #: the tolerance classes of a nut
    external_classes: ClassVar[tuple[str, ...]] = ()  #: the tolerance classes of a screw
    #: The end of the message for a tolerance class that the family does not have.
    class_help: ClassVar[str] = "it has no tolerance classes"
    #: Why the standard sets no limits of size, or "" if it does set them.
    without_limits: ClassVar[str] = ""

    # The family as a whole

    @classmethod
    @abstractmethod
    def parse(cls, text: str) -> Self | None:
        """Parse a designation that has been through `spelling.normalise`.

        Return None if the text is not written as this family's designations are. Raise
        `ThreadError` if it is, but names no valid thread.
        """

    @classmethod
    @abstractmethod
    def sizes(cls) -> Sequence[Self]:
        """Return every standard size of the family, in table order."""

    @classmethod
    def trade_sizes(cls) -> Sequence[Self]:
        """Return the sizes that are widely sold, though the standard lacks them."""
        return ()

    @classmethod
    def read_class(cls, text: str) -> str:
        """Return the canonical spelling of one tolerance class, or raise `ThreadError`."""
        name = text.replace(" ", "")
        if name[:2] == name[2:]:  # 6g6g is the same as 6g
            name = name[:2]
        if name in cls.internal_classes or name in cls.external_classes:
            return name
        raise ThreadError(
            f"{quoted(text)} is not a tolerance class for {cls.family}: {cls.class_help}."
        )

    # Names

    @cached_property
    def designation(self) -> str:
        """The canonical designation in ASCII, such as "M12-6g". It parses to an equal thread."""
        # A class that nut and screw share, such as Acme's 2G, is written once.
        classes = dict.fromkeys((self.internal_class, self.external_class))
        fit = "/".join(filter(None, classes))
        hand = "LH" if self.left_hand else None
        return "-".join(filter(None, (self.size, fit, self.engagement, hand)))

    @property
    def spellings(self) -> tuple[str, ...]:
        """The usual ways to write the size, for workbooks whose formulas must look it up."""
        return (self.size,)

    @property
    def variants(self) -> list["Thread"]:
        """The threads that share this row of the standard's table, such as R, Rc and Rp."""
        return [self]

    @property
    def hand(self) -> str:
        """The direction of the thread: "left" or "right"."""
        return "left" if self.left_hand else "right"

    def __str__(self) -> str:
        return self.designation

    def __repr__(self) -> str:
        return f"thread({self.designation!r})"

    # Place in the standard

    @property
    def standard(self) -> bool:
        """Whether the size is in the standard's tables. Any other is computed from formulas."""
        return True

    @property
    def caveat(self) -> str:
        """A warning to show beside the figures of a non-standard size, or "" if none applies."""
        return "" if self.standard else "Not a standard size; computed from the formulas."

    @property
    def series(self) -> str | None:
        """The pitch series, such as "fine" or "UNC", or None if the thread belongs to none."""
        return None

    @property
    def preferred(self) -> bool | None:
        """Whether the size is a first choice, or None where the sources do not say."""
        return None

    @property
    @abstractmethod
    def rarity(self) -> float:
        """How seldom one meets the size, from 0 to about 3. It breaks ties in `identify`."""

    # Basic dimensions

    @property
    def lead(self) -> float:
        """The lead Ph in mm, the travel in one turn: the pitch times the number of starts."""
        return half_up(self.pitch * self.starts, 6)

    @property
    def tpi(self) -> float:
        """The number of threads per inch, 25.4/P."""
        return half_up(INCH / self.pitch)

    @property
    @abstractmethod
    def d2(self) -> float | None:
        """The basic pitch diameter d2 = D2 in mm, or None if the family has none."""

    def needed_d2(self) -> float:
        """Return the pitch diameter in mm, or raise `NotInStandardError` if there is none."""
        if self.d2 is None:
            raise NotInStandardError(f"{self.size} has no pitch diameter.")
        return self.d2

    @property
    @abstractmethod
    def d1(self) -> float:
        """The basic minor diameter in mm, which is the nut's D1."""

    @property
    def d3(self) -> float | None:
        """The root diameter of the screw in mm, or None if the standard gives none."""
        return None

    @property
    def d4(self) -> float | None:
        """The major diameter of the nut in mm. It equals d unless there is a crest clearance."""
        return self.d

    @property
    def outside(self) -> tuple[float, float]:
        """The smallest and largest basic diameter over the crests in mm. They differ on a taper."""
        return self.d, self.d

    @property
    @abstractmethod
    def profile(self) -> Profile:
        """The outlines of the screw's and the nut's teeth, for drawing and for seating wires."""

    def inches(self, mm: float) -> float:
        """Convert one of this thread's lengths from mm to inches.

        For an inch family, the rounding gives the figure that the standard prints.
        """
        return half_up(mm / INCH, self.inch_places)

    def square_inches(self, area: float) -> float:
        """Convert one of this thread's areas from mm² to in², and round it."""
        return square_inches(area / INCH**2)

    def _span_in_unit(self, span: Span, unit: str) -> Span:
        """Convert a span from mm to `unit`, which is "mm" or "in". An open end stays open."""
        if unit == "mm":
            return span
        return Span(*(None if end is None else self.inches(end) for end in span))

    # Limits of size

    @property
    def default_fit(self) -> tuple[str, str] | None:
        """The nut's and the screw's class to use where the designation names none.

        It is None for a family whose limits of size are not available.
        """
        return None

    def limits(
        self, tolerance_class: str | None = None, unit: str = "mm", coating: float | None = None
    ) -> Limits:
        """Return the limits of size of the screw or the nut, in "mm" or "in".

        `tolerance_class` is a class such as "6g", or a side, "external" or "internal", or None for
        the class that the designation names. A side takes its class from the designation, or else
        the standard's default. Where screw and nut have the same classes, give both class and side,
        as in "3G external". With `coating`, a coating's least thickness in `unit`, the result is
        the limits to cut to before coating.

        >>> from xlthreads import thread
        >>> thread("M12").limits("6g").pitch
        Span(min=10.679, max=10.829)
        """
        unit = read_unit(unit)
        limits = self._limits(*self._choose_class(tolerance_class))
        if unit != "mm":
            limits = limits._replace(
                major=self._span_in_unit(limits.major, unit),
                pitch=self._span_in_unit(limits.pitch, unit),
                minor=self._span_in_unit(limits.minor, unit),
            )
        if coating is None:
            return limits
        if self.unit == "in" and unit == "mm":
            coatings.refuse_inches_as_mm(coating)
        return coatings.limits_before(limits, coating, self.flank_angle, unit)

    def written_limits(self) -> list[Limits]:
        """Return the limits in mm of each class that the designation names, the nut's first."""
        written = {"internal": self.internal_class, "external": self.external_class}
        return [self.limits(side) for side, name in written.items() if name]

    def fit(self, unit: str = "mm") -> Span:
        """Return the least and greatest clearance between the pitch diameters of nut and screw.

        They are D2 min − d2 max and D2 max − d2 min, in "mm" or "in".
        """
        nut = self.limits("internal").pitch
        screw = self.limits("external").pitch
        assert nut.min and nut.max and screw.min and screw.max  # a pitch diameter has both ends
        clearance = Span(half_up(nut.min - screw.max, 6), half_up(nut.max - screw.min, 6))
        return self._span_in_unit(clearance, read_unit(unit))

    def _choose_class(self, wanted: str | None) -> tuple[str, bool]:
        """Return the name of the tolerance class that a user means, and whether it is a nut's.

        `wanted` is the `tolerance_class` of `limits`. Raise `NoValueError` if the family has no
        limits, and `ThreadError` if the class is invalid or the side is unclear.
        """
        if self.without_limits:
            raise NotInStandardError(f"{self.size} has no limits of size: {self.without_limits}.")
        if self.default_fit is None:
            raise NotInTablesError(
                f"xlthreads lacks the limits of {self.family}, since it has no source."
            )
        default_nut_class, default_screw_class = self.default_fit
        text, named_sides = _split_class_and_sides("" if wanted is None else str(wanted))
        name = self.read_class(text) if text else None

        if name:  # "6g" or "3G external": the sides that have this class
            sides = [side for side in named_sides or _BOTH_SIDES if name in self._classes_of(side)]
            if len(named_sides) == 1 and not sides:  # "6g internal"
                part = "nut" if _Side.NUT in named_sides else "screw"
                raise ThreadError(f"{name} is not the class of a {part}.")
        elif named_sides:  # "external"
            sides = list(named_sides)
        else:  # nothing is asked for, so the designation must say, as M12-6g does
            sides = [side for side in _BOTH_SIDES if self._written_class(side)]
        if len(sides) != 1:
            is_named_alike = self.internal_classes == self.external_classes
            fix = "" if is_named_alike else f"a class such as {default_screw_class}, or "
            raise ThreadError(
                f"{self} does not say which side is meant, screw or nut; "
                f"give {fix}'external' or 'internal'."
            )

        (side,) = sides
        is_nut = side is _Side.NUT
        default_class = default_nut_class if is_nut else default_screw_class
        return name or self._written_class(side) or default_class, is_nut

    def _classes_of(self, side: _Side) -> tuple[str, ...]:
        """Return the tolerance classes that the family has for the nut or for the screw."""
        return self.internal_classes if side is _Side.NUT else self.external_classes

    def _written_class(self, side: _Side) -> str | None:
        """Return the class that the designation names for the nut or the screw, or None."""
        return self.internal_class if side is _Side.NUT else self.external_class

    def _limits(self, name: str, internal: bool) -> Limits:
        """Return the limits in mm of the class `name`: a nut's if `internal`, or else a screw's.

        Every family that has a `default_fit` overrides this method.
        """
        raise NotImplementedError

    # Design values

    @property
    def stress_area(self) -> float | None:
        """The tensile stress area As in mm², or None if the family has none."""
        return None

    @property
    def tap_drill(self) -> float | None:
        """The drill for a cutting tap in mm, or None. It lies within a written nut class."""
        return None

    def clearance_hole(self, series: str = "medium") -> float:
        """Return the through hole's diameter in mm, in the series "fine", "medium" or "coarse"."""
        return holes.clearance_hole(self, series)

    def proof_load(self, property_class: str | float, unit: str = "N") -> float:
        """Return the proof load in "N" or "lbf", for a class such as 8.8 or an inch grade."""
        return strength.proof_load(self, property_class, unit)

    @property
    def lead_angle(self) -> float:
        """The lead angle φ at the pitch diameter, in degrees: tan φ = Ph / (π·d2)."""
        return half_up(math.degrees(mechanics.lead_angle(self.lead, self.needed_d2())), 2)

    def efficiency(self, friction: float) -> float:
        """Return the efficiency in raising a load, from 0 to 1: tan φ / tan(φ + ρ').

        φ is the lead angle, and ρ' the friction angle for the coefficient `friction`.
        """
        phi, rho = self._lead_and_friction_angles(friction)
        return half_up(math.tan(phi) / mechanics.effort(phi, rho))

    def torque(self, load: float, friction: float) -> float:
        """Return the torque in N·m that raises a load F in N: F·(d2/2)·tan(φ + ρ').

        `friction` is the coefficient on the flanks. Friction under a head or collar is left out.
        """
        return self._thread_torque(
            load, mechanics.effort(*self._lead_and_friction_angles(friction))
        )

    def lowering_torque(self, load: float, friction: float) -> float:
        """Return the torque in N·m that lowers a load F in N: F·(d2/2)·tan(ρ' − φ).

        Only friction on the flanks is counted. The result is negative where the load drives the
        screw, and is then the torque that holds the load.
        """
        phi, rho = self._lead_and_friction_angles(friction)
        return self._thread_torque(load, math.tan(rho - phi))

    def _thread_torque(self, load: float, force_ratio: float) -> float:
        """Return the torque F·force_ratio·d2/2 in N·m for an axial load F in N, to five figures.

        `force_ratio` is the tangential force at the pitch diameter for each N of load. It may be
        negative, and then so is the torque.
        """
        strength.refuse_class(self, load, "load in N")
        force = read_number(load, "load") * force_ratio
        if abs(force) < _NO_FORCE:
            return 0.0
        return math.copysign(significant(abs(force) * self.needed_d2() / 2 / 1000, 5), force)

    def self_locking(self, friction: float) -> bool:
        """Return whether a steady load cannot turn the screw: lead angle φ < friction angle ρ'."""
        phi, rho = self._lead_and_friction_angles(friction)
        return phi < rho

    def _lead_and_friction_angles(self, friction: float) -> tuple[float, float]:
        """Return the lead angle φ and the friction angle ρ', both in radians."""
        phi = mechanics.lead_angle(self.lead, self.needed_d2())
        return phi, mechanics.friction_angle(friction, self.flank_angle)
