"""Find the standard threads that match a screw's measured diameter and pitch."""

import re
from typing import NamedTuple

from .errors import ThreadError
from .families import FAMILIES, sizes
from .model import Thread
from .numbers import INCH, half_up, read_length, read_positive, read_unit
from .spelling import normalise, read_inches

_CALIPER_ERROR = 0.03  # mm that a reading may be off
_PITCH_ERROR = 0.015  # the share by which a measured pitch may be off
_MAX_ERROR = 3  # a size is ruled out beyond this many times either of the errors above

_INCH_FRACTION = re.compile(r'((?:[0-9][ -])?[0-9]{1,2}/[0-9]{1,2}) ?(?:in|inch|")?', re.IGNORECASE)


class Candidate(NamedTuple):
    """A possible thread, and the measurement minus its basic size, in the unit measured."""

    thread: Thread
    diameter_difference: float
    pitch_difference: float | None


def identify(
    diameter: float, pitch: float | None = None, *, tpi: float | None = None, unit: str = "mm"
) -> list[Thread]:
    """Return the threads that match a screw's outside diameter and pitch or TPI, the best first.

    The diameter and the pitch are in `unit`, "mm" or "in". The list is empty if no size is close.

    >>> identify(11.85, pitch=1.5)[0]
    thread('M12x1.5')
    """
    return [candidate.thread for candidate in candidates(diameter, pitch, tpi=tpi, unit=unit)]


def candidates(
    diameter: object, pitch: object = None, *, tpi: object = None, unit: str = "mm"
) -> list[Candidate]:
    """Return the threads that match a measurement, the best first, each with its differences.

    The arguments are those of `identify`. A length may also be a text with its own unit, and the
    diameter a fraction of an inch, such as "3/8".
    """
    unit = read_unit(unit)
    scale = INCH if unit == "in" else 1
    places = 4 if unit == "in" else 3
    if pitch is not None and tpi is not None:
        raise ThreadError("Give the pitch or the threads per inch, not both.")
    if match := _INCH_FRACTION.fullmatch(normalise(str(diameter))):
        diameter = f"{read_inches(match[1])} in"
    d = read_length(diameter, unit, "diameter")
    P = None if pitch is None else read_length(pitch, unit, "pitch")
    if tpi is not None:
        P = INCH / read_positive(tpi, "threads per inch")
    all_sizes = (
        size for family in FAMILIES for size in (*sizes(family.family), *family.trade_sizes())
    )
    scores = {size: _mismatch(size, d, P) for size in all_sizes}
    matching = {size: score for size, score in scores.items() if score is not None}
    return [
        Candidate(
            size,
            half_up((d - size.d) / scale, places),
            None if P is None else half_up((P - size.pitch) / scale, places),
        )
        for size in sorted(matching, key=matching.__getitem__)
    ]


def _mismatch(size: Thread, d: float, pitch: float | None) -> float | None:
    """Score how badly a size fits a measured diameter `d` and pitch in mm. Lower is better.

    The score adds the squared errors of diameter and pitch, each as a multiple of what a
    measurement may be off, to penalties for an undersize screw and for a rare size. Return None if
    either error rules the size out.
    """
    smallest, largest = size.outside
    # A real screw lies under its basic size by up to about the depth of class 6g.
    usual_undersize: float = 0.22 * size.pitch ** (2 / 3)
    oversize_error = (d - largest) / _CALIPER_ERROR
    undersize_error = (smallest - usual_undersize - d) / (_CALIPER_ERROR + usual_undersize / 6)
    diameter_error = max(0, oversize_error, undersize_error)
    pitch_error = abs(pitch / size.pitch - 1) / _PITCH_ERROR if pitch else 0
    if max(diameter_error, pitch_error) > _MAX_ERROR:
        return None
    # Of two sizes that both allow the diameter, prefer that whose basic size is nearer.
    undersize_penalty = 0.5 * max(0, smallest - d) / usual_undersize
    return diameter_error**2 + pitch_error**2 + undersize_penalty + size.rarity
