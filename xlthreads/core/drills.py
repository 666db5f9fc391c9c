"""Choose a tap drill that lies within the limits of a nut's minor diameter."""

from functools import cache

from . import tables
from .limits import Span
from .numbers import half_up
from .spelling import fraction

_METRIC_STEPS = (0.5, 0.1, 0.05, 0.01)  # mm: the coarser, the easier to buy


def metric_within(minor: Span) -> float:
    """Return the roundest drill size near the middle of a nut's minor-diameter limits, in mm.

    >>> metric_within(Span(10.441, 10.776)), metric_within(Span(2.459, 2.539))
    (10.5, 2.5)
    """
    sizes = (half_up(half_up(minor.middle / step, 0) * step) for step in _METRIC_STEPS)
    return next(size for size in sizes if minor.holds(size))


def inch_within(minor: Span) -> tuple[float, str | None]:
    """Return the size and name of the drill nearest the middle of a nut's minor-diameter limits.

    The limits and the size are in inches. If no number, letter or fractional drill lies within the
    limits, return their middle, to be bored, and None for the name.

    >>> inch_within(Span(0.798, 0.8067)), inch_within(Span(0.196, 0.2067))
    ((0.8024, None), (0.201, '#7'))
    """
    middle = minor.middle
    sixty_fourth = round(middle * 64) / 64
    names = {sixty_fourth: fraction(sixty_fourth)} | _drill_names()
    nearest = min(names, key=lambda size: abs(size - middle))
    is_within = minor.holds(half_up(nearest, 4))
    return (nearest, names[nearest]) if is_within else (half_up(middle, 4), None)


@cache
def _drill_names() -> dict[float, str | None]:
    """Return the names of the inch drills, such as "#7", by their diameter in inches."""
    return {float(row["d_in"]): row["name"] for row in tables.rows("drill_sizes")}
