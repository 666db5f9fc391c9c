"""From a caliper reading to the standard threads that it could be."""

import re
from typing import NamedTuple

from .errors import ThreadError
from .families import FAMILIES, sizes
from .model import Thread
from .numbers import INCH, half_up, read_length, read_positive, read_unit
from .spelling import normalise, read_inches

_CALIPER = 0.03  # mm that a reading may be off
_PITCH_ERROR = 0.015  # the share by which a measured pitch may be off
_TOO_FAR = 3  # such errors, in diameter or in pitch, rule a size out

_INCH_FRACTION = re.compile(r'((?:[0-9][ -])?[0-9]{1,2}/[0-9]{1,2}) ?(?:in|inch|")?', re.IGNORECASE)


class Candidate(NamedTuple):
    """A possible thread, and the measurement minus its basic size, in the unit measured."""

    thread: Thread
    diameter_difference: float
    pitch_difference: float | None


def identify(
    diameter: float, pitch: float | None = None, *, tpi: float | None = None, unit: str = "mm"
) -> list[Thread]:
    """The threads that match a screw's outside diameter and its pitch or TPI, the best first.

    >>> identify(11.85, pitch=1.5)[0]
    thread('M12x1.5')
    """
    return [found.thread for found in candidates(diameter, pitch, tpi=tpi, unit=unit)]


def candidates(
    diameter: object, pitch: object = None, *, tpi: object = None, unit: str = "mm"
) -> list[Candidate]:
    """As `identify`, with each thread's differences from the measurement."""
    unit = read_unit(unit)
    scale, places = (INCH, 4) if unit == "in" else (1, 3)
    if pitch is not None and tpi is not None:
        raise ThreadError("Give the pitch or the threads per inch, not both.")
    if inches := _INCH_FRACTION.fullmatch(normalise(str(diameter))):
        diameter = f"{read_inches(inches[1])} in"
    d = read_length(diameter, unit, "diameter")
    P = None if pitch is None else read_length(pitch, unit, "pitch")
    if tpi is not None:
        P = INCH / read_positive(tpi, "threads per inch")
    known = (size for f in FAMILIES for size in (*sizes(f.family), *f.trade_sizes()))
    costs = {size: _cost(size, d, P) for size in known}
    close = {size: cost for size, cost in costs.items() if cost is not None}
    return [
        Candidate(
            size,
            half_up((d - size.d) / scale, places),
            None if P is None else half_up((P - size.pitch) / scale, places),
        )
        for size in sorted(close, key=close.__getitem__)
    ]


def _cost(size: Thread, d: float, pitch: float | None) -> float | None:
    """How badly a size explains the measurement, or None if it cannot."""
    smallest, largest = size.outside
    # A real screw lies under its basic size by up to about the depth of class 6g.
    under: float = 0.22 * size.pitch ** (2 / 3)
    over_by = (d - largest) / _CALIPER
    under_by = (smallest - under - d) / (_CALIPER + under / 6)
    diameter_error = max(0, over_by, under_by)
    pitch_error = abs(pitch / size.pitch - 1) / _PITCH_ERROR if pitch else 0
    if max(diameter_error, pitch_error) > _TOO_FAR:
        return None
    nearness = 0.5 * max(0, smallest - d) / under
    return diameter_error**2 + pitch_error**2 + nearness + size.rarity
