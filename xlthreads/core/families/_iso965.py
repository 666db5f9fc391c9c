"""Limits of size for metric threads, from the tables of ISO 965-1, and by ISO 965-4 and -5."""

from functools import lru_cache

from .. import tables
from ..errors import NotInStandardError, NotInTablesError, either
from ..limits import OPEN, Limits, above, below
from ..model import Thread
from ..numbers import plain


def _class_names(positions: str, pitch_grades: str, crest_grades: str) -> tuple[str, ...]:
    """Return every class name that combines these positions and grades, each one character.

    A class names the pitch diameter's grade and then the crest's, as in 5g6g. If the two grades are
    equal, it names the grade once, as in 6g.
    """
    names = []
    for position in positions:
        for pitch_grade in pitch_grades:
            names.append(pitch_grade + position)
            for crest_grade in crest_grades:
                if crest_grade != pitch_grade:
                    names.append(pitch_grade + position + crest_grade + position)
    return tuple(names)


#: The classes for hot-dip galvanising, each with the terms (a, b) of its deviation a + b·P in µm.
#: All three have grade 6.
HOT_DIP = {"6az": (-300, -20), "6AZ": (300, 20), "6AX": (-20, 220)}
_HOT_DIP_SIZES = (10, 64)  # the smallest and the largest diameter in mm

INTERNAL_CLASSES = (*_class_names("GH", "45678", "45678"), "6AZ", "6AX")
EXTERNAL_CLASSES = (*_class_names("abcdefgh", "3456789", "468"), "6az")


@lru_cache(maxsize=256)
def _figures(
    table: str, quantity: str, key_column: str, d: float, pitch: float
) -> dict[str, float]:
    """Return one size's tolerances by grade, or its deviations by position, in µm.

    `table` is the end of the table's name, and `key_column` is "grade" or "position". In a table
    with several quantities, `quantity` selects the rows, such as "Td2". `d` and `pitch` are in mm.
    """
    rows = tables.covering(f"iso965_1_{table}", d, pitch)
    return {
        row[key_column]: float(row.get("tol_um") or row["deviation_um"])
        for row in rows
        if row.get("quantity", quantity) == quantity
    }


def limits(thread: Thread, class_name: str, internal: bool) -> Limits:
    """Return the limits of size in mm, for a class such as 6g. `internal` is True for a nut.

    A class such as 5g6g has one grade for the pitch diameter and another for the crest diameter.
    """
    pitch_grade = class_name[0]
    position = class_name[1]
    crest_grade = pitch_grade if class_name in HOT_DIP else class_name[-2]
    if position in "abcd" and class_name not in HOT_DIP:
        raise NotInTablesError(
            f"xlthreads lacks position {position}; it has e to h, G and H, from ISO 965-1:1998."
        )

    def look_up(table: str, quantity: str, key_column: str, key: str) -> float:
        """Return the figure in µm for one grade or position, or raise `NotInStandardError`."""
        figures = _figures(table, quantity, key_column, thread.d, thread.pitch)
        if key not in figures:
            if figures:
                available = f"only {key_column} {either(figures)}"
            else:
                available = f"no pitch {plain(thread.pitch)}"
            raise NotInStandardError(
                f"ISO 965-1 does not give class {class_name} for {thread.size}: "
                f"at this size its table of {quantity} has {available}."
            )
        return figures[key]

    if class_name in HOT_DIP:
        deviation = _hot_dip_deviation(thread, class_name)
    else:
        deviation = look_up("deviations", "deviations", "position", position)
    pitch_tolerance = look_up("pitch_dia_tol", "TD2" if internal else "Td2", "grade", pitch_grade)
    crest_tolerance = look_up("crest_tol", "TD1" if internal else "Td", "grade", crest_grade)
    if internal:
        major = above(thread.d, deviation, None)
        minor = above(thread.d1, deviation, crest_tolerance)
        return Limits(
            class_name, True, major, above(thread.needed_d2(), deviation, pitch_tolerance), minor
        )
    # The standard bounds a screw's root by its contour, not by a pair of diameters.
    major = below(thread.d, deviation, crest_tolerance)
    return Limits(
        class_name, False, major, below(thread.needed_d2(), deviation, pitch_tolerance), OPEN
    )


def _hot_dip_deviation(thread: Thread, class_name: str) -> float:
    """Return the deviation a + b·P in µm of a hot-dip class, such as 6az.

    Raise `NotInStandardError` unless the thread is coarse, has one start, and is M10 to M64.
    """
    least, greatest = _HOT_DIP_SIZES
    is_coarse_bolt = thread.series == "coarse" and thread.starts == 1
    if not (is_coarse_bolt and least <= thread.d <= greatest):
        raise NotInStandardError(
            f"Class {class_name} is for the coarse bolts M{least} to M{greatest}, "
            f"and not {thread.size}."
        )
    a, b = HOT_DIP[class_name]
    return a + b * thread.pitch
