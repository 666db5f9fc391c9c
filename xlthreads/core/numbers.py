"""Rounding as the standards do it, units of length, force and torque, and parsing of numbers."""

import math
import re

from .errors import ThreadError, pick, quoted

INCH = 25.4
UNITS = ("mm", "in")
POUND_FORCE = 4.4482216152605  # N, by definition
#: The size of each unit of force in N, and of each unit of torque in N·m.
FORCES = {"N": 1, "lbf": POUND_FORCE}
TORQUES = {"N·m": 1, "ft-lbf": POUND_FORCE * 12 * INCH / 1000, "in-lbf": POUND_FORCE * INCH / 1000}

# Far above the error of a float and far below any printed place, so that a true half rounds up.
_NUDGE = 1e-7
_WITH_UNIT = re.compile(r'([0-9., ]+)(mm|in|inch|") *', re.IGNORECASE)


def half_up(value: float, places: int = 3) -> float:
    """Round to decimal places with a half going up, as printed tables do.

    Negative places round to tens, hundreds and so on.

    >>> half_up(0.075, 2), round(0.075, 2)
    (0.08, 0.07)
    """
    if places < 0:
        step: int = 10**-places
        return half_up(value / step, 0) * step
    scale: int = 10**places
    return math.floor(value * scale + 0.5 + _NUDGE) / scale


def half_even(value: float, places: int) -> float:
    """Round to decimal places with a half going to the even digit, as some inch standards do.

    >>> half_even(0.21875, 4), half_even(0.23125, 4)
    (0.2188, 0.2312)
    """
    scale: int = 10**places
    # The inner rounding removes the error of a float, so that a true half is seen as a tie.
    return round(round(value * scale, 6)) / scale


def places_for(value: float, figures: int) -> int:
    """Return the decimal places that round a value to this many significant figures.

    The result is negative for a large value: 48894 to three figures needs -2 places.
    """
    return figures - 1 - math.floor(math.log10(value)) if value else 0


def significant(value: float, figures: int = 3) -> float:
    """Round half up to significant figures.

    >>> significant(84.2665), significant(48894)
    (84.3, 48900.0)
    """
    return half_up(value, places_for(value, figures))


def from_inches(inches: float, places: int = 4) -> float:
    """Round inches to the places that an inch standard prints, and convert that exactly to mm.

    >>> from_inches(0.217524)
    5.5245
    """
    return half_up(half_up(inches, places) * INCH, 6)


def square_inches(area: float) -> float:
    """Round an area in square inches to four places, or three figures if that is finer."""
    return half_up(area, max(4, places_for(area, 3)))


def plain(value: float) -> str:
    """Format a number to at most six decimals, without trailing zeros or an exponent.

    >>> plain(12.0), plain(0.75)
    ('12', '0.75')
    """
    return f"{value:.6f}".rstrip("0").rstrip(".")


def to_places(value: float, places: int | None) -> str:
    """Format a number with at least `places` decimals, and with more if it has them, up to six.

    >>> to_places(10.16, 3), to_places(5.5245, 3), to_places(84.3, None)
    ('10.160', '5.5245', '84.3')
    """
    return max(plain(value), f"{value:.{places or 0}f}", key=len)


def unit_written(length: object) -> str | None:
    """Return "mm" or "in" if a user wrote that unit after a number, as in "7.9mm", or else None."""
    match = _WITH_UNIT.fullmatch(str(length))
    if not match:
        return None
    return "mm" if match[2].lower() == "mm" else "in"


def read_length(value: object, unit: str, description: str) -> float:
    """Parse a user's length, which must be positive, and return it in mm.

    The length is in `unit`, "mm" or "in", unless it names its own unit. `description` names the
    argument in an error message.

    >>> read_length("7.9mm", "in", "diameter"), read_length(0.5, "in", "diameter")
    (7.9, 12.7)
    """
    match = _WITH_UNIT.fullmatch(str(value))
    number = read_positive(match[1] if match else value, description)
    return number * INCH if (unit_written(value) or unit) == "in" else number


def read_unit(unit: object) -> str:
    """Return "mm" or "in" for a user's spelling of the unit, or raise `ThreadError`."""
    word = str(unit).strip().casefold()
    return "in" if word in ("inch", "inches") else pick(word, UNITS, "unit")


def read_force_unit(unit: object) -> str:
    """Return "N" or "lbf" for a user's spelling of the unit, or raise `ThreadError`."""
    is_pounds = str(unit).strip().casefold() in ("lb", "lbs")
    return "lbf" if is_pounds else pick(unit, list(FORCES), "unit of force")


def read_torque_unit(unit: object) -> str:
    """Return "N·m", "ft-lbf" or "in-lbf" for a user's spelling of it, or raise `ThreadError`.

    >>> [read_torque_unit(text) for text in ("Nm", "lbf·ft", "in lbs")]
    ['N·m', 'ft-lbf', 'in-lbf']
    """
    letters = re.sub("[^a-z]", "", str(unit).casefold())
    if match := re.fullmatch("(ft|in)lb[fs]?|lb[fs]?(ft|in)", letters):
        return f"{match[1] or match[2]}-lbf"
    return "N·m" if letters == "nm" else pick(unit, list(TORQUES), "unit of torque")


def read_number(value: object, description: str) -> float:
    """Parse a user's number, or a text that holds one, with a decimal point or a decimal comma.

    Raise `ThreadError` if it is no number, is negative or absurdly large, or has an ambiguous
    comma. `description` names the argument in the message, such as "load".
    """
    try:
        number = float(str(value).replace(",", "."))
    except ValueError:
        number = math.nan
    if not 0 <= number < 1e15:
        raise ThreadError(f"The {description} must be a number, zero or more, not {quoted(value)}.")
    whole, comma, decimals = str(value).strip().partition(",")
    # "1,500" may be 1.5 or 1500, but "0,500" can only be 0.5.
    may_separate_thousands = comma and len(decimals) == 3 and whole.strip("0")
    if may_separate_thousands:
        raise ThreadError(
            f"The comma in the {description} {quoted(value)} is unclear; "
            "write a decimal point, or no sign for thousands."
        )
    return number


def read_positive(value: object, description: str) -> float:
    """Parse a user's number as `read_number` does, but also reject zero and anything under 1e-6."""
    if (number := read_number(value, description)) < 1e-6:
        raise ThreadError(f"The {description} must be more than zero.")
    return number
