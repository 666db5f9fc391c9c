"""What every thread has. Each family is a subclass that adds its grammar, formulas and sizes."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import ClassVar, Self

from . import coatings, holes, mechanics, strength
from .errors import NotInStandardError, NotInTablesError, ThreadError, quoted
from .limits import Limits, Span
from .numbers import INCH, half_up, read_number, read_unit, significant, square_inches
from .profile import Profile
from .spelling import normalise

_SIDES = {"internal": True, "nut": True, "external": False, "screw": False}
_NO_FORCE = 1e-9  # N: less than this is the error of a float


@lru_cache(maxsize=512)
def _class_and_sides(wanted: str) -> tuple[str, frozenset[bool]]:
    """The two parts of a text such as "3G external". True is the nut's side."""
    words = normalise(wanted).split()
    sides = frozenset(_SIDES[word.lower()] for word in words if word.lower() in _SIDES)
    return " ".join(word for word in words if word.lower() not in _SIDES), sides


@dataclass(frozen=True, repr=False)
class Thread(ABC):
    """One screw thread. Lengths are in mm, and None where the standard gives no value."""

    size: str  #: the designation without class and hand
    d: float
    pitch: float
    starts: int = 1
    left_hand: bool = False
    internal_class: str | None = None
    external_class: str | None = None
    engagement: str | None = None

    family: ClassVar[str]
    title: ClassVar[str]
    standards: ClassVar[str]
    example: ClassVar[str]
    formulas: ClassVar[tuple[str, ...]]
    remark: ClassVar[str]  #: what a reader of this family's figures must know
    flank_angle: ClassVar[float]
    #: What stands before the number of a nominal size, such as "M". A size in inches has nothing.
    size_prefix: ClassVar[str] = ""
    unit: ClassVar[str] = "mm"  #: the unit that the standard prints
    inch_places: ClassVar[int] = 4
    internal_classes: ClassVar[tuple[str, ...]] = ()
    external_classes: ClassVar[tuple[str, ...]] = ()
    class_help: ClassVar[str] = "it has no tolerance classes"
    without_limits: ClassVar[str] = ""  #: why the standard sets none, if it does not

    # The family as a whole

    @classmethod
    @abstractmethod
    def parse(cls, text: str) -> Self | None:
        """Read normalised text. None if it is not this family's; an error if it is, but wrong."""

    @classmethod
    @abstractmethod
    def sizes(cls) -> Sequence[Self]:
        """Every standard size, in table order."""

    @classmethod
    def trade_sizes(cls) -> Sequence[Self]:
        """Sizes that are widely sold, though the standard lacks them."""
        return ()

    @classmethod
    def read_class(cls, text: str) -> str:
        """The canonical form of one tolerance class."""
        name = text.replace(" ", "")
        if name[:2] == name[2:]:
            name = name[:2]
        if name in cls.internal_classes or name in cls.external_classes:
            return name
        raise ThreadError(
            f"{quoted(text)} is not a tolerance class for {cls.family}: {cls.class_help}."
        )

    # Names

    @cached_property
    def designation(self) -> str:
        """The canonical text, in ASCII. It parses back to an equal thread."""
        fit = "/".join(filter(None, dict.fromkeys((self.internal_class, self.external_class))))
        hand = "LH" if self.left_hand else None
        return "-".join(filter(None, (self.size, fit, self.engagement, hand)))

    @property
    def spellings(self) -> tuple[str, ...]:
        """Usual ways to write the size, for a table that cannot parse."""
        return (self.size,)

    @property
    def variants(self) -> list["Thread"]:
        """The threads that share this row of the standard's table, such as R, Rc and Rp."""
        return [self]

    @property
    def hand(self) -> str:
        return "left" if self.left_hand else "right"

    def __str__(self) -> str:
        return self.designation

    def __repr__(self) -> str:
        return f"thread({self.designation!r})"

    # Place in the standard

    @property
    def standard(self) -> bool:
        """False for a size outside the tables, whose values come from the formulas alone."""
        return True

    @property
    def caveat(self) -> str:
        """What to say beside the figures of a size outside the tables."""
        return "" if self.standard else "Not a standard size; computed from the formulas."

    @property
    def series(self) -> str | None:
        return None

    @property
    def preferred(self) -> bool | None:
        """Whether to choose this size first, or None where our sources do not say."""
        return None

    @property
    @abstractmethod
    def rarity(self) -> float:
        """How seldom one meets the size, from 0 to about 3. It breaks ties in `identify`."""

    # Basic dimensions

    @property
    def lead(self) -> float:
        return half_up(self.pitch * self.starts, 6)

    @property
    def tpi(self) -> float:
        """Threads per inch."""
        return half_up(INCH / self.pitch)

    @property
    @abstractmethod
    def d2(self) -> float | None:
        """Pitch diameter, d2 = D2."""

    def needed_d2(self) -> float:
        """The pitch diameter, for a formula that cannot do without it."""
        if self.d2 is None:
            raise NotInStandardError(f"{self.size} has no pitch diameter.")
        return self.d2

    @property
    @abstractmethod
    def d1(self) -> float:
        """Basic minor diameter, which is the nut's D1."""

    @property
    def d3(self) -> float | None:
        """Root diameter of the screw."""
        return None

    @property
    def d4(self) -> float | None:
        """Major diameter of the nut."""
        return self.d

    @property
    def outside(self) -> tuple[float, float]:
        """The smallest and largest basic diameter over the crests. A taper has two."""
        return self.d, self.d

    @property
    @abstractmethod
    def profile(self) -> Profile:
        """The outlines of screw and nut."""

    def inches(self, mm: float) -> float:
        """One of this thread's lengths in inches: for an inch family, the printed figure."""
        return half_up(mm / INCH, self.inch_places)

    def square_inches(self, area: float) -> float:
        """One of this thread's areas, from mm²."""
        return square_inches(area / INCH**2)

    def _in_unit(self, span: Span, unit: str) -> Span:
        if unit == "mm":
            return span
        return Span(*(None if end is None else self.inches(end) for end in span))

    # Limits of size

    @property
    def default_fit(self) -> tuple[str, str] | None:
        """The nut's and the screw's class when none is written."""
        return None

    def limits(
        self, tolerance_class: str | None = None, unit: str = "mm", coating: float | None = None
    ) -> Limits:
        """Limits of size in a class, in the written class, or for "external" or "internal".

        A side takes its class from the designation, or else the standard's default. Where screw
        and nut have the same classes, give both, as in "3G external". With the least thickness of
        a coating, they are the limits to cut to before it.

        >>> from xlthreads import thread
        >>> thread("M12").limits("6g").pitch
        Span(min=10.679, max=10.829)
        """
        unit = read_unit(unit)
        found = self._limits(*self._choose_class(tolerance_class))
        if unit != "mm":
            found = Limits(*found[:2], *(self._in_unit(span, unit) for span in found[2:]))
        if coating is None:
            return found
        if self.unit == "in" and unit == "mm":
            coatings.refuse_inches_as_mm(coating)
        return coatings.limits_before(found, coating, self.flank_angle, unit)

    def written_limits(self) -> list[Limits]:
        """The limits of each side whose class the designation names."""
        written = {"internal": self.internal_class, "external": self.external_class}
        return [self.limits(side) for side, name in written.items() if name]

    def fit(self, unit: str = "mm") -> Span:
        """The least and greatest clearance between the pitch diameters of nut and screw."""
        nut, screw = self.limits("internal").pitch, self.limits("external").pitch
        assert nut.min and nut.max and screw.min and screw.max  # a pitch diameter has both ends
        clearance = Span(half_up(nut.min - screw.max, 6), half_up(nut.max - screw.min, 6))
        return self._in_unit(clearance, read_unit(unit))

    def _choose_class(self, wanted: str | None) -> tuple[str, bool]:
        """The name of the class that is meant, and whether it is a nut's."""
        if self.without_limits:
            raise NotInStandardError(f"{self.size} has no limits of size: {self.without_limits}.")
        if self.default_fit is None:
            raise NotInTablesError(
                f"xlthreads lacks the limits of {self.family}, for want of a source."
            )
        text, sides = _class_and_sides("" if wanted is None else str(wanted))
        name = self.read_class(text) if text else None
        if name:
            has = {True: name in self.internal_classes, False: name in self.external_classes}
        else:
            has = {
                True: bool(self.internal_class or sides),
                False: bool(self.external_class or sides),
            }
        possible = [side for side in sides or has if has[side]]
        if name and len(sides) == 1 and not possible:
            raise ThreadError(
                f"{name} is not the class of a {'nut' if True in sides else 'screw'}."
            )
        if len(possible) != 1:
            is_named_alike = self.internal_classes == self.external_classes
            fix = "" if is_named_alike else f"a class such as {self.default_fit[1]}, or "
            raise ThreadError(
                f"{self} does not say which side is meant, screw or nut; "
                f"give {fix}'external' or 'internal'."
            )
        (internal,) = possible
        written = self.internal_class if internal else self.external_class
        return name or written or self.default_fit[not internal], internal

    def _limits(self, name: str, internal: bool) -> Limits:
        """The limits in mm. A family that has a default fit provides them."""
        raise NotImplementedError

    # Design values

    @property
    def stress_area(self) -> float | None:
        """Tensile stress area in mm²."""
        return None

    @property
    def tap_drill(self) -> float | None:
        """Drill for a cutting tap. It lies within the limits of a written nut class."""
        return None

    def clearance_hole(self, series: str = "medium") -> float:
        """The through hole, in the series "fine", "medium" or "coarse"."""
        return holes.clearance_hole(self, series)

    def proof_load(self, property_class: str | float, unit: str = "N") -> float:
        """The proof load, in "N" or "lbf"."""
        return strength.proof_load(self, property_class, unit)

    @property
    def lead_angle(self) -> float:
        """Lead angle at the pitch diameter, in degrees."""
        return half_up(math.degrees(mechanics.lead_angle(self.lead, self.needed_d2())), 2)

    def efficiency(self, friction: float) -> float:
        """Efficiency in raising a load: tan φ / tan(φ + ρ')."""
        phi, rho = self._angles(friction)
        return half_up(math.tan(phi) / mechanics.effort(phi, rho))

    def torque(self, load: float, friction: float) -> float:
        """Torque in N·m that raises a load in N, thread friction alone: F·(d2/2)·tan(φ + ρ')."""
        return self._torque(load, mechanics.effort(*self._angles(friction)))

    def lowering_torque(self, load: float, friction: float) -> float:
        """Torque in N·m that lowers a load in N, thread friction alone: F·(d2/2)·tan(ρ' − φ).

        It is negative where the load drives the screw, and is then the torque that holds it.
        """
        phi, rho = self._angles(friction)
        return self._torque(load, math.tan(rho - phi))

    def _torque(self, load: float, effort: float) -> float:
        """In N·m, where each N of the load takes a force of `effort` at the pitch diameter."""
        strength.refuse_class(self, load, "load in N")
        force = read_number(load, "load") * effort
        if abs(force) < _NO_FORCE:
            return 0.0
        return math.copysign(significant(abs(force) * self.needed_d2() / 2 / 1000, 5), force)

    def self_locking(self, friction: float) -> bool:
        """Whether a steady load cannot turn the screw: φ < ρ'."""
        phi, rho = self._angles(friction)
        return phi < rho

    def _angles(self, friction: float) -> tuple[float, float]:
        phi = mechanics.lead_angle(self.lead, self.needed_d2())
        return phi, mechanics.friction_angle(friction, self.flank_angle)
