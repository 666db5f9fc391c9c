"""Limits of size for trapezoidal threads, from the tables of ISO 2903."""

from .. import tables
from ..errors import NotInStandardError, NotInTablesError
from ..limits import Limits, above, below
from ..model import Thread
from ..numbers import half_up, plain

INTERNAL_CLASSES = ("7H", "8H", "9H")
EXTERNAL_CLASSES = ("7e", "8e", "9e", "7c", "8c", "9c")


def limits(thread: Thread, class_name: str, internal: bool) -> Limits:
    """Return the limits of size in mm, for a class such as 7e. `internal` is True for a nut.

    The class's position (its letter) shifts only the pitch diameter.
    """
    grade = class_name[0]
    position = class_name[1]
    single_start_tolerance = _pitch_diameter_tolerance(thread, "TD2" if internal else "Td2", grade)
    pitch_tolerance = half_up(single_start_tolerance * _multistart_factor(thread.starts), 0)
    (pitch_row,) = tables.covering("iso2903_by_pitch", thread.d, thread.pitch)
    assert thread.d3 and thread.d4  # every tabulated pitch has a crest clearance
    if internal:
        return Limits(
            class_name,
            True,
            major=above(thread.d4, 0, None),
            pitch=above(thread.needed_d2(), 0, pitch_tolerance),
            minor=above(thread.d1, 0, float(pitch_row["TD1_4_um"])),
        )
    es = float(pitch_row[f"es_{position}_um"])
    (root_tolerances,) = tables.covering("iso2903_root_tol", thread.d, thread.pitch)
    return Limits(
        class_name,
        False,
        major=below(thread.d, 0, float(pitch_row["Td_4_um"])),
        pitch=below(thread.needed_d2(), es, pitch_tolerance),
        minor=below(thread.d3, 0, float(root_tolerances[class_name])),
    )


def _pitch_diameter_tolerance(thread: Thread, quantity: str, grade: str) -> float:
    """Return the pitch diameter tolerance of a single-start thread in µm, for a grade such as "7".

    `quantity` is "TD2" for a nut, or "Td2" for a screw.
    """
    rows = tables.covering("iso2903_pitch_dia_tol", thread.d, thread.pitch)
    if not rows:
        raise NotInStandardError(
            f"ISO 2903 does not give limits for {thread.size}: "
            f"at this diameter its tables have no pitch {plain(thread.pitch)}."
        )
    for row in rows:
        if (row["quantity"], row["grade"]) == (quantity, grade):
            return float(row["tol_um"])
    raise NotInTablesError(
        f"xlthreads lacks grade {grade} for the screw {thread.size}, since its source contradicts "
        "itself there; take it from ISO 2903."
    )


def _multistart_factor(starts: int) -> float:
    """Return the factor by which several starts widen the pitch diameter tolerance, or 1."""
    rows = tables.rows("iso2903_multistart")
    return max((float(row["factor"]) for row in rows if int(row["starts"]) <= starts), default=1)
