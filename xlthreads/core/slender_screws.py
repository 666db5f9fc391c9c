"""Buckling and critical speed of a long steel screw, taken as a plain bar of its root diameter."""

import math

from . import tables
from .errors import NotInStandardError, ThreadError, pick
from .families import as_thread
from .model import Thread
from .numbers import read_length, read_positive, significant

MODULUS = 206_000  # MPa, of steel, as in THK's catalogue
#: n = this·β²·d3/L² in rev/min and mm, for steel of that modulus and 7,850 kg/m³.
SPEED_CONSTANT = 1.223e7
#: In MPa. A lower number is a property class or in ksi, and a higher one is in psi.
YIELD_STRENGTHS = (100, 2000)
#: The families whose screws are solid bars. A pipe thread, for one, is cut on a tube.
SOLID_FAMILIES = ("M", "Tr", "Acme", "Stub Acme", "BSW", "BSF", "BA")
DIGITS = 4  # significant ones, in a result


def end_fixings() -> list[str]:
    """Return the ways in which a screw's ends can be held, such as "fixed-free"."""
    return [row["ends"] for row in tables.rows("end_fixing")]


def buckling_load(thread: Thread | str, length: float, ends: str, yield_strength: float) -> float:
    """Return the axial load in N at which a straight steel screw buckles, with no safety factor.

    `length` is the free length in mm, and `yield_strength` is in MPa. The slenderness is
    λ = 4·L/(d3·√C). From λ = π·√(2·E/Re) up, Euler's σK = π²·E/λ² holds, and below that Johnson's
    σK = Re − (Re·λ/2π)²/E. The load is σK·(π/4)·d3². The source is Shigley, chapter 4.

    >>> buckling_load("Tr20x4", 800, "pinned-pinned", 300)
    9001.0
    """
    d3, L = _root_diameter_and_length(thread, length)
    C, E = _constant_of(ends, "C"), MODULUS
    Re = read_positive(yield_strength, "yield strength")
    if not YIELD_STRENGTHS[0] <= Re <= YIELD_STRENGTHS[1]:
        raise ThreadError(
            f"Give the steel's yield strength in MPa, from {YIELD_STRENGTHS[0]} to "
            f"{YIELD_STRENGTHS[1]}, and not {Re:g}."
        )
    slenderness = 4 * L / (d3 * math.sqrt(C))
    if slenderness >= math.pi * math.sqrt(2 * E / Re):
        stress = math.pi**2 * E / slenderness**2
    else:
        stress = Re - (Re * slenderness / (2 * math.pi)) ** 2 / E
    return significant(stress * math.pi / 4 * d3**2, DIGITS)


def critical_speed(thread: Thread | str, length: float, ends: str) -> float:
    """Return the speed in rev/min at which a steel screw starts to whirl, with no safety factor.

    `length` is the free length in mm. The speed is 1.223·10⁷·β²·d3/L², as in the catalogues of THK
    and Misumi. It ignores any axial load.

    >>> critical_speed("Tr20x4", 800, "pinned-pinned")
    2924.0
    """
    d3, L = _root_diameter_and_length(thread, length)
    return significant(SPEED_CONSTANT * _constant_of(ends, "beta") ** 2 * d3 / L**2, DIGITS)


def root_diameter(thread: Thread) -> float:
    """Return the diameter in mm of a screw's solid core, or raise `NotInStandardError`."""
    if thread.family not in SOLID_FAMILIES or thread.d3 is None:
        raise NotInStandardError(f"{thread.size} has no root diameter of a solid screw.")
    return thread.d3


def _root_diameter_and_length(given: Thread | str, length: float) -> tuple[float, float]:
    """Return a screw's root diameter and its free length, both in mm."""
    thread = as_thread(given)
    d3, L = root_diameter(thread), read_length(length, "mm", "length")
    if thread.d > L:
        raise ThreadError(
            f"{L:g} mm is shorter than {thread.size} is thick; give the length in mm."
        )
    return d3, L


def _constant_of(ends: str, column: str) -> float:
    """Return the constant "C" or "beta" for a way of holding the ends."""
    name = pick(ends, end_fixings(), "way to hold the ends")
    return float(tables.by("end_fixing", "ends")[name][column])
