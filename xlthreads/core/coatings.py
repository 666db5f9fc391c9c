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

THICKEST = 1.5  #: times the least thickness, where only that is stated
THINNEST = 0.001  #: in mm. A bare number under it, for an inch thread, was meant in inches.
_PLACES = {"mm": 4, "in": 5}
_IN_MICROMETRES = re.compile(r"(.*?) *(?:[µμu]m|microns?)", re.IGNORECASE)


def limits_before(coated: Limits, coating: object, flank_angle: float, unit: str) -> Limits:
    """`coated`, the coating's least thickness and the result are all in `unit`."""
    t = _read(coating, unit) / (INCH if unit == "in" else 1)
    if not t:
        return coated

    def before(span: Span, factor: float) -> Span:
        thinnest, thickest = factor * t, factor * t * THICKEST
        shifts = (thickest, thinnest) if coated.internal else (-thinnest, -thickest)
        least, greatest = (
            end and half_up(end + shift, _PLACES[unit])
            for end, shift in zip(span, shifts, strict=True)
        )
        if least and greatest and least >= greatest:
            raise ThreadError(
                f"A coating of {t:g} {unit} leaves no tolerance to cut to in class "
                f"{coated.tolerance_class}; check its unit, as 8 µm is 0.008 mm or 0.0003 in."
            )
        return Span(least, greatest)

    return coated._replace(
        major=before(coated.major, 2),
        pitch=before(coated.pitch, on_flanks(flank_angle)),
        minor=before(coated.minor, 2),
    )


def refuse_inches_as_mm(coating: object) -> None:
    """Stop at a thickness such as 0.0002, given for an inch thread whose lengths are in mm."""
    names_its_unit = unit_written(coating) or _IN_MICROMETRES.fullmatch(str(coating))
    if not names_its_unit and 0 < (t := read_number(coating, "coating")) < THINNEST:
        raise ThreadError(
            f"A coating of {t:g} mm is under 1 µm; if it is in inches, give the unit 'in'."
        )


def on_flanks(flank_angle: float) -> float:
    """What a coating adds to the pitch diameter, over its thickness."""
    return 2 / math.sin(math.radians(flank_angle / 2))


def _read(coating: object, unit: str) -> float:
    """A thickness in mm. It may be zero, and may name its own unit."""
    if found := _IN_MICROMETRES.fullmatch(str(coating)):
        return read_length(found[1], "mm", "coating") / 1000
    return 0 if coating in (0, "0") else read_length(coating, unit, "coating")
