"""Limits of size for Unified threads, by the formulas and the rounding of ASME B1.1-2019.

The formulas work in inches, and the results are converted to mm. Classes 1A and 1B follow the same
rules as the other classes, but there is less data to check them against.
"""

from ..limits import Limits, Span
from ..numbers import from_inches, half_up

INTERNAL_CLASSES = ("1B", "2B", "3B")
EXTERNAL_CLASSES = ("1A", "2A", "3A")

#: Each class's pitch diameter tolerance, as a multiple of the tolerance of class 2A.
_MULTIPLES_OF_2A = {"1A": 1.5, "2A": 1, "3A": 0.75, "1B": 1.95, "2B": 1.3, "3B": 0.975}
#: The diameter of size #6 in inches. From this size up, the limits of a nut's minor diameter have
#: three decimal places instead of four, except for the upper limit of class 3B.
_NUMBER_6_DIAMETER = 0.138


def limits(class_name: str, D: float, P: float, D2: float, D1: float, LE: float) -> Limits:
    """Return the limits of size in mm, for a class such as "2A" or "3B".

    The other arguments are unrounded and in inches: the major diameter D, the pitch P, the pitch
    diameter D2, the minor diameter D1 and the length of engagement LE. The pitch diameter tolerance
    is a multiple of Td2(2A) = 0.0015·D^(1/3) + 0.0015·√LE + 0.015·P^(2/3).
    """
    terms = (0.0015 * D ** (1 / 3), 0.0015 * LE**0.5, 0.015 * P ** (2 / 3))
    Td2_2A = sum(half_up(term, 6) for term in terms)
    pitch_tolerance = _MULTIPLES_OF_2A[class_name] * Td2_2A  # only the finished limit is rounded
    D2 = half_up(D2, 4)
    if class_name in INTERNAL_CLASSES:
        major = Span(from_inches(D), None)
        return Limits(
            class_name,
            True,
            major,
            _span_in_mm(D2, D2 + pitch_tolerance),
            _nut_minor_limits(class_name, D, P, D1),
        )
    # es is the screw's allowance, and Td is the tolerance of its major diameter.
    es = 0 if class_name == "3A" else half_up(0.3 * Td2_2A, 4)
    Td = half_up((0.09 if class_name == "1A" else 0.06) * P ** (2 / 3), 4)
    minor = Span(None, from_inches(D1 - es))
    return Limits(
        class_name,
        False,
        _span_in_mm(D - es - Td, D - es),
        _span_in_mm(D2 - es - pitch_tolerance, D2 - es),
        minor,
    )


def _nut_minor_limits(class_name: str, D: float, P: float, D1: float) -> Span:
    """Return the limits of a nut's minor diameter in mm: from D1 to D1 plus the tolerance TD1.

    The major diameter D, the pitch P and the basic minor diameter D1 are in inches.
    """
    formula_tolerance = min(0.05 * P ** (2 / 3) + 0.03 * P / D - 0.002, 0.394 * P)
    if class_name == "3B":
        # The least tolerance has one formula from 13 threads per inch up, and another below.
        least_tolerance = 0.23 * P - 1.5 * P**2 if P < 1 / 12.5 else 0.12 * P
        TD1 = max(formula_tolerance, least_tolerance)
    else:
        # The least tolerance has one formula from 4 threads per inch up, and another below.
        least_tolerance = 0.25 * P - 0.4 * P**2 if P <= 1 / 4 else 0.15 * P
        TD1 = max(formula_tolerance, least_tolerance) if D < 0.25 else least_tolerance
    places = 4 if D < _NUMBER_6_DIAMETER else 3
    greatest = half_up(D1, 6) + half_up(TD1, 6)
    return Span(from_inches(D1, places), from_inches(greatest, 4 if class_name == "3B" else places))


def _span_in_mm(least: float, greatest: float) -> Span:
    """Round two limits in inches to four places, and return them as a span in mm."""
    return Span(from_inches(least), from_inches(greatest))
