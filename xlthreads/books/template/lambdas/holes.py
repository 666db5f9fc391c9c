"""The LAMBDA functions for clearance holes and tap drills.

The hole for a percentage of thread follows `core/machining.py`.
"""

from ....core.machining import LEAST_PERCENT, PITCHES_FOR_A_PERCENT
from ....core.numbers import INCH
from .tables import Formulas, Tables

FUNCTIONS = ("THREAD_TAP_DRILL", "THREAD_CLEARANCE_HOLE")


def formulas(tables: Tables) -> Formulas:
    """Yield the name and formula of each function for holes, and of their helper."""
    # In the formulas, `found` is the row of the designation's size.
    family = tables.sizes.value_at("found", "Family")
    d = tables.sizes.value_at("found", "d mm")
    pitch = tables.sizes.value_at("found", "pitch mm")
    series = '"clearance_hole_" & IF(TRIM(series) = "", "medium", TRIM(series))'
    yield "THREAD_CLEARANCE_HOLE", f"XLTHREADS_VALUE(designation, {series}, unit)"
    # Whether a hole in mm lies within the nut's minor limits. It is TRUE if no class is written.
    yield (
        "XLTHREADS_TAPS",
        """LAMBDA(typed, found, hole,
            IF(XLTHREADS_SIDE(XLTHREADS_FIT(XLTHREADS_TAIL(typed)), found, TRUE) = "", TRUE, LET(
                line, XLTHREADS_ROW(typed, "nut"),
                AND(hole >= XLTHREADS_END(line, 5), hole <= XLTHREADS_END(line, 6)))))""",
    )
    # A `percent` up to 1 is a fraction, as a cell that shows 75% holds 0.75.
    yield (
        "THREAD_TAP_DRILL",
        f"""IF(percent = "", XLTHREADS_VALUE(designation, "tap_drill", unit), LET(
            found, XLTHREADS_SIZE(designation),
            share, IF(XLTHREADS_NUMBER(percent) <= 1, 100 * percent, percent),
            hole, {d} - {PITCHES_FOR_A_PERCENT} * share * {pitch},
            IF(OR(share < {LEAST_PERCENT}, share > 100), #VALUE!,
                IF(AND({family} <> "M", {family} <> "UN"), NA(),
                    IF(NOT(XLTHREADS_TAPS(designation, found, ROUND(hole, 3))), #VALUE!,
                        IF(XLTHREADS_INCHES(unit), ROUND(hole / {INCH}, 4), ROUND(hole, 3)))))))""",
    )
