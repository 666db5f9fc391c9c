"""The size to cut a thread to, so that it has its class's limits once it is coated.

A coating t thick adds 2·t to a crest or root diameter, and 2·t/sin(α/2) to the pitch diameter: 4·t
at 60°. The limit at most material allows for the thickest coating, and the other for the thinnest.
This is the method of ASME B1.1, section 7, for a class that keeps its allowance, as 2AG does.
"""

import math
import re

from .errors import ThreadError
from .limits import Limits, Span
from .numbers import INCH, half_up, read_length, read_number, unit_written

#: A coating's greatest thickness as a multiple of its least, where only the least is stated.
MAX_THICKNESS_RATIO = 1.5
#: The thinnest plausible coating, in mm. For an inch thread, a smaller number was meant in inches.
MIN_THICKNESS_MM = 0.001
_PLACES = {"mm": 4, "in": 5}  # decimals of the limits before coating, by unit
_IN_MICROMETRES = re.compile(r"(.*?) *(?:[µμu]m|microns?)", re.IGNORECASE)


def limits_before(coated: Limits, coating: object, flank_angle: float, unit: str) -> Limits:
    """Return the limits to cut to, so that a thread has the limits `coated` after coating.

    `coating` is the least thickness as the user gave it. Both arguments and the result are in
    `unit`, "mm" or "in", unless the thickness names its own unit, as "8 µm" does. `flank_angle` is
    the included angle α in degrees. A coating that uses up the tolerance raises `ThreadError`.
    """
    t = _read_thickness(coating, unit) / (INCH if unit == "in" else 1)
    if not t:
        return coated

    def shifted(limit: float | None, shift: float) -> float | None:
        """Return a limit moved by `shift` and rounded. An open end stays open."""
        return half_up(limit + shift, _PLACES[unit]) if limit else limit

    def before(span: Span, factor: float) -> Span:
        """Return the uncoated limits of a diameter that changes by `factor` times the thickness."""
        thinnest = factor * t
        thickest = factor * t * MAX_THICKNESS_RATIO
        if coated.internal:  # a nut is cut larger
            least = shifted(span.min, thickest)
            greatest = shifted(span.max, thinnest)
        else:  # a screw is cut smaller
            least = shifted(span.min, -thinnest)
            greatest = shifted(span.max, -thickest)
        if least and greatest and least >= greatest:
            raise ThreadError(
                f"A coating of {t:g} {unit} leaves no tolerance to cut to in class "
                f"{coated.tolerance_class}; check its unit, as 8 µm is 0.008 mm or 0.0003 in."
            )
        return Span(least, greatest)

    return coated._replace(
        major=before(coated.major, 2),
        pitch=before(coated.pitch, pitch_diameter_factor(flank_angle)),
        minor=before(coated.minor, 2),
    )


def refuse_inches_as_mm(coating: object) -> None:
    """Raise `ThreadError` for a thickness without a unit that is too thin to be in mm.

    This check is for an inch thread whose limits are asked for in mm. A user who gives 0.0002 there
    means inches.
    """
    names_its_unit = unit_written(coating) or _IN_MICROMETRES.fullmatch(str(coating))
    if not names_its_unit and 0 < (t := read_number(coating, "coating")) < MIN_THICKNESS_MM:
        raise ThreadError(
            f"A coating of {t:g} mm is under 1 µm; if it is in inches, give the unit 'in'."
        )


def pitch_diameter_factor(flank_angle: float) -> float:
    """Return 2/sin(α/2), the change of the pitch diameter for each unit of coating thickness.

    `flank_angle` is the included angle α in degrees. At 60°, the result is 4.
    """
    return 2 / math.sin(math.radians(flank_angle / 2))


def _read_thickness(coating: object, unit: str) -> float:
    """Parse a coating's thickness, which may be zero, and return it in mm.

    A bare number is in `unit`. A text may name its own unit, as in "8 µm" or "0.0003 in".
    """
    if match := _IN_MICROMETRES.fullmatch(str(coating)):
        return read_length(match[1], "mm", "coating") / 1000
    return 0 if coating in (0, "0") else read_length(coating, unit, "coating")
