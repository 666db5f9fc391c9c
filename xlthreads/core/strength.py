"""The strength of a screw's steel: ISO property classes, stainless classes and inch grades."""

import re
from functools import cache

from . import tables
from .basic import BasicSize
from .errors import NotInStandardError, NotInTablesError, ThreadError, either, quoted
from .numbers import FORCES, INCH, POUND_FORCE, half_up, plain, read_force_unit, significant

_STAINLESS = re.compile(r"(?:a[24] ?-? ?)?(?P<name>[578]0)")
_GRADE = re.compile(r"(?:sae|astm|j429|f3125|grade|gr\.?|class|[ _-])*(?P<name>.*)")
_BOLT_SERIES = ("UNC", "UNF")
_HEAVY_SERIES_TPI = 8  # the grades also cover the series 8-UN
_OLD_FINE_INCH = "1-14 UNS"  # and this size, the former fine thread of 1 in
_LARGEST_SURE_STAINLESS = 24  # mm: older editions of ISO 3506-1 end classes 70 and 80 by here


@cache
def _distinct_values(table: str, column: str) -> tuple[str, ...]:
    """Return the texts in a column of a table, each once, in table order."""
    return tuple(dict.fromkeys(row[column] for row in tables.rows(table)))


def property_classes() -> tuple[str, ...]:
    """Return the bolt classes of ISO 898-1, such as '8.8'. The strongest is last."""
    return _distinct_values("iso898_1_classes", "class")


def stainless_classes() -> tuple[str, ...]:
    """Return the stainless classes of ISO 3506-1, such as the '70' of A2-70, weakest first."""
    return _distinct_values("iso3506_1_classes", "class")


def inch_grades() -> tuple[str, ...]:
    """Return the grades of inch bolts by SAE J429 and ASTM, such as '5' and 'A574'."""
    return _distinct_values("inch_grades", "grade")


def read_class(given: object) -> str:
    """Return the tables' name for a user's property class or grade, or raise `ThreadError`.

    >>> [read_class(name) for name in (8.8, "10,9", "A4-80", "SAE grade 5", 8.0, "ASTM A574")]
    ['8.8', '10.9', '80', '5', '8', 'A574']
    """
    text = str(given).strip().lower().replace(",", ".").removesuffix(".0")
    match = _STAINLESS.fullmatch(text) or _GRADE.fullmatch(text)
    name = match["name"].upper() if match else ""
    if name in (*property_classes(), *stainless_classes(), *inch_grades()):
        return name
    stainless = [f"A2-{name}" for name in stainless_classes()]
    raise ThreadError(
        f"{quoted(given)} is not a property class; "
        f"use {either([*property_classes(), *stainless])}, "
        f"or for an inch screw the grade {either(inch_grades())}."
    )


def looks_like_a_class(thread: BasicSize, number: object) -> bool:
    """Return whether a number is also a class or grade of this thread's family, as 8.8 is for M.

    The number 1 never counts, although there is a grade 1, since people use it as a unit load.
    """
    names = {"M": property_classes(), "UN": inch_grades()}.get(thread.family, ())
    text = plain(number) if isinstance(number, int | float) else str(number).replace(",", ".")
    return text.strip() in names and number != 1


def refuse_class(thread: BasicSize, number: object, description: str) -> None:
    """Raise `ThreadError` if an argument that should be a load looks like a class or grade.

    The mistake is easy to make, since several functions take a class in the place where others take
    a number. `description` names the argument in the message, such as "load in N".
    """
    if looks_like_a_class(thread, number):
        raise ThreadError(
            f"{quoted(number)} looks like a class or grade, but this is the {description}; "
            "for a bolt's torque use THREAD_TIGHTENING_TORQUE or THREAD_K_TORQUE."
        )


def least(strength: str, thread: BasicSize, property_class: object) -> float:
    """Return a metric screw's minimum strength in MPa, by ISO 898-1 or ISO 3506-1.

    `strength` is "yield" or "tensile". The result is the least that the class allows at this
    diameter, and not the nominal value.
    """
    name = read_class(property_class)
    for table in ("iso898_1_classes", "iso3506_1_classes"):
        for row in tables.covering(table, thread.d):
            if row["class"] == name:
                return float(row[strength])
    raise NotInStandardError(
        f"The standards for bolts give no strength for {thread.size} in class {name}."
    )


def caveat(thread: BasicSize, property_class: object) -> str:
    """Return a warning to show beside a load or a torque in this class, or "" if none applies.

    Only the stainless classes 70 and 80 have one, above M24.
    """
    name = read_class(property_class)
    if name in stainless_classes()[1:] and thread.d > _LARGEST_SURE_STAINLESS:
        return f"Above M24, class {name} may be weaker; agree its strength with the maker."
    return ""


def check_full_size(thread: BasicSize) -> None:
    """Raise `NotInTablesError` for a screw of tolerance class 6az.

    The loads of the property classes rest on the basic size, and 6az is cut well below it.
    """
    if thread.external_class == "6az":
        raise NotInTablesError("xlthreads lacks the loads of an undersize 6az screw.")


def proof_load(thread: BasicSize, property_class: object, unit: str = "N") -> float:
    """Return the proof load in "N" or "lbf": the proof stress times the stress area.

    A metric load is rounded to three figures in N, as ISO 898-1 prints it. ISO 3506-1 gives
    stainless screws no proof stress, so they raise `NotInStandardError`.
    """
    newtons = unrounded_proof_load(thread, property_class)
    if thread.family == "M":
        newtons = significant(newtons)
    return significant(newtons / FORCES[read_force_unit(unit)], 4)


def unrounded_proof_load(thread: BasicSize, property_class: object) -> float:
    """Return the proof stress times the stress area, in N and without rounding.

    The stress is from ISO 898-1 for a metric bolt, and from SAE J429 or ASTM for an inch bolt. A
    size that the class or grade does not cover raises `NotInStandardError`.
    """
    name = read_class(property_class)
    area = thread.stress_area
    check_full_size(thread)
    is_metric_bolt = thread.family == "M" and thread.standard and thread.starts == 1
    if area and is_metric_bolt:
        for row in tables.covering("iso898_1_classes", thread.d):
            if row["class"] == name:
                return area * float(row["proof"])
    elif area and _is_an_inch_bolt(thread):
        d = half_up(thread.d / INCH, 4)
        for row in tables.rows("inch_grades"):
            if row["grade"] == name and float(row["d_from"]) <= d <= float(row["d_upto"]):
                # The table's stress is in ksi, which is 1000 lbf/in².
                return area / INCH**2 * 1000 * float(row["proof"]) * POUND_FORCE
    raise NotInStandardError(f"No standard gives a proof load for {thread.size} in class {name}.")


def _is_an_inch_bolt(thread: BasicSize) -> bool:
    """Return whether the inch grades cover a thread: a standard UNC, UNF or 8-UN, or 1-14 UNS."""
    is_heavy = thread.series == "UN" and round(INCH / thread.pitch) == _HEAVY_SERIES_TPI
    is_listed = thread.standard and (thread.series in _BOLT_SERIES or is_heavy)
    return is_listed or thread.size == _OLD_FINE_INCH
