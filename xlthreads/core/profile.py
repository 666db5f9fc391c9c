"""The outline of a screw and its nut, for drawing. All lengths are in pitches."""

import math
from typing import NamedTuple


class Outline(NamedTuple):
    """The shape of a screw's or a nut's thread in an axial section. Lengths are in pitches.

    "Over" is away from the axis, so it is the screw's crest but the nut's root.
    """

    flank_angle: float  #: the included angle, in degrees
    over: float  #: how far the outline reaches over the pitch line
    under: float  #: how far it reaches under the pitch line
    round_over: bool = False  #: whether the tip over the pitch line is rounded, and not flat
    round_under: bool = False  #: the same for the tip under the pitch line

    def height(self, x: float) -> float:
        """Return the height over the pitch line, `x` pitches from the middle of a screw's crest.

        >>> acme_like = Outline(30, over=0.25, under=0.3)
        >>> [acme_like.height(x) for x in (0, 0.25, 0.5, 1)]
        [0.25, 0.0, -0.3, 0.25]
        """
        x = abs(x - round(x))  # the distance to the nearest crest
        if x <= 0.25:  # the flank crosses the pitch line a quarter of a pitch from the crest
            return self._tip_height(x, self.over, self.round_over)
        return -self._tip_height(0.5 - x, self.under, self.round_under)

    @property
    def rounded_height(self) -> float:
        """How far below the crest the straight flank ends, in pitches. It is 0 for a flat crest."""
        half_angle = math.radians(self.flank_angle / 2)
        return self._tip_radius(self.over) * (1 - math.sin(half_angle)) if self.round_over else 0

    def _tip_radius(self, reach: float) -> float:
        """Return the radius of the arc that touches both flanks, `reach` from the pitch line.

        `reach` is measured to the top of the arc. Both lengths are in pitches.
        """
        half_angle = math.radians(self.flank_angle / 2)
        return (0.25 / math.tan(half_angle) - reach) / (1 / math.sin(half_angle) - 1)

    def _tip_height(self, x: float, reach: float, rounded: bool) -> float:
        """Return the outline's distance from the pitch line, `x` pitches from a tip's middle.

        The tip is a crest or a root. It ends `reach` from the pitch line, in an arc if `rounded`,
        and otherwise in a flat.
        """
        half_angle = math.radians(self.flank_angle / 2)
        flank = (0.25 - x) / math.tan(half_angle)
        radius = self._tip_radius(reach)
        if rounded and x < radius * math.cos(half_angle):
            return reach - radius + math.sqrt(radius**2 - x**2)
        return min(flank, reach)


class Profile(NamedTuple):
    """The outlines of a screw and of the nut that it fits."""

    screw: Outline
    nut: Outline


_WHITWORTH_FORM = Outline(55, 0.640327 / 2, 0.640327 / 2, round_over=True, round_under=True)
WHITWORTH = Profile(_WHITWORTH_FORM, _WHITWORTH_FORM)
