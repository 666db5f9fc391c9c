"""The types that hold the limits of size of a screw or a nut."""

from typing import NamedTuple

from .errors import pick
from .numbers import half_up

DIAMETERS = ("major", "pitch", "minor")


class Span(NamedTuple):
    """The least and greatest size. None is an end that the standard leaves open.

    Sizes are in mm, unless the function that returns the span was asked for inches.
    """

    min: float | None
    max: float | None

    @property
    def middle(self) -> float:
        """The size halfway between the two limits. Neither end may be open."""
        assert self.min and self.max, "an open span has no middle"
        return (self.min + self.max) / 2

    def holds(self, size: float) -> bool:
        """Return whether a size is within the limits, inclusive. An open end sets no limit."""
        return (self.min or size) <= size <= (self.max or size)


OPEN = Span(None, None)


class Limits(NamedTuple):
    """The limits of a screw or a nut in one tolerance class."""

    tolerance_class: str
    internal: bool  #: True for a nut, and False for a screw
    major: Span
    pitch: Span  #: the limits of the pitch diameter
    minor: Span

    def of(self, diameter: str) -> Span:
        """Return the limits of the diameter that a user names: "major", "pitch" or "minor"."""
        span: Span = getattr(self, pick(diameter, DIAMETERS, "diameter"))
        return span


def above(basic: float, deviation_um: float, tolerance_um: float | None) -> Span:
    """Return the limits in mm of a nut's diameter: from basic + EI upwards by the tolerance.

    `basic` is in mm. The lower deviation EI and the tolerance are in µm. Without a tolerance, the
    upper end is open.
    """
    least = basic + deviation_um / 1000
    greatest = None if tolerance_um is None else half_up(least + tolerance_um / 1000)
    return Span(half_up(least), greatest)


def below(basic: float, deviation_um: float, tolerance_um: float) -> Span:
    """Return the limits in mm of a screw's diameter: from basic + es downwards by the tolerance.

    `basic` is in mm. The upper deviation es, which is zero or negative, and the tolerance are in
    µm.
    """
    greatest = basic + deviation_um / 1000
    return Span(half_up(greatest - tolerance_um / 1000), half_up(greatest))
