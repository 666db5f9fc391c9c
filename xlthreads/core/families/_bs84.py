"""Limits of size for BSW and BSF, by the formulas of BS 84: a medium screw and a normal nut.

The formulas work in inches, and assume a length of engagement of one diameter. The other classes
are left out because no published table row confirms them. The rounding was chosen to reproduce the
published rows of BSF.
"""

from ..errors import NotInStandardError, NotInTablesError
from ..limits import Limits, Span
from ..model import Thread
from ..numbers import INCH, from_inches, half_even

NUT = "normal"
SCREW = "medium"
# The next three limits are major diameters in inches.
_LARGEST_DIAMETER = {"BSW": 6, "BSF": 3}  # where the standard's tables stop
_LARGEST_WITH_ALLOWANCE = 0.75
_LARGEST_FROM_ROUNDED_T = 1.5  # up to here, T is rounded before a screw's tolerances are derived
#: The diameter and threads per inch of 1/4 BSF. Smaller BSF screws take the allowance of this size.
_QUARTER_INCH_BSF = (0.25, 26)
#: The tolerance of a nut's minor diameter is 0.2·P plus a constant in inches. Each key is the least
#: number of threads per inch to which its constant applies.
_MINOR_CONSTANTS = {26: 0.004, 22: 0.005, 0: 0.007}


def limits(thread: Thread, internal: bool) -> Limits:
    """Return the limits of size in mm: of a normal nut if `internal`, or else a medium screw."""
    d = round(thread.d / INCH, 6)
    n = thread.tpi
    if d > _LARGEST_DIAMETER[thread.family]:
        raise NotInStandardError(f"BS 84 gives {thread.family} no limits at {thread.size}.")
    d_major = half_even(d, 4)
    d2 = thread.needed_d2() / INCH
    d1 = thread.d1 / INCH
    T = _basic_tolerance(d, n)
    if internal:
        constant = next(value for least_tpi, value in _MINOR_CONSTANTS.items() if n >= least_tpi)
        return Limits(
            NUT,
            True,
            major=Span(from_inches(d_major), None),
            pitch=_above(d2, 1.5 * T),
            minor=_above(d1, 0.2 / n + constant),
        )
    es = _allowance(thread, d)
    if d <= _LARGEST_FROM_ROUNDED_T:
        T = half_even(T, 4)
    return Limits(
        SCREW,
        False,
        major=_below(d_major - es, T + 0.01 / n**0.5),
        pitch=_below(d2 - es, T),
        minor=_below(d1 - es, T + 0.02 / n**0.5),
    )


def _basic_tolerance(d: float, n: float) -> float:
    """Return T = 0.002·d^(1/3) + 0.003·√d + 0.005·√P in inches, unrounded.

    T is the pitch diameter tolerance of a medium screw that is `d` inches across and has `n`
    threads per inch.
    """
    return float(0.002 * d ** (1 / 3) + 0.003 * d**0.5 + 0.005 / n**0.5)


def _allowance(thread: Thread, d: float) -> float:
    """Return the allowance in inches of a screw `d` inches across: 0.3·T, or 0 above 3/4 in.

    Below 1/4 in, only the standard BSF sizes have a known allowance. Other sizes raise
    `NotInTablesError`.
    """
    if d > _LARGEST_WITH_ALLOWANCE:
        return 0
    if d >= _QUARTER_INCH_BSF[0]:
        return half_even(0.3 * _basic_tolerance(d, thread.tpi), 4)
    if thread.family == "BSF" and thread.standard:
        return half_even(0.3 * _basic_tolerance(*_QUARTER_INCH_BSF), 4)
    raise NotInTablesError(f"xlthreads lacks the allowance of the screw {thread.size}.")


def _above(least: float, tolerance: float) -> Span:
    """Return the span in mm from `least` up to `least + tolerance`, which are in inches."""
    return Span(from_inches(least), from_inches(least + half_even(tolerance, 4)))


def _below(greatest: float, tolerance: float) -> Span:
    """Return the span in mm from `greatest - tolerance` up to `greatest`, which are in inches."""
    return Span(from_inches(greatest - half_even(tolerance, 4)), from_inches(greatest))
