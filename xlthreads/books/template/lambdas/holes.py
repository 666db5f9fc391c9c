"""Clearance holes and tap drills. The hole for a percentage follows `core/machining.py`."""

from ....core.machining import LEAST_PERCENT, PITCHES_FOR_A_PERCENT
from ....core.numbers import INCH
from .tables import Formulas, Tables

FUNCTIONS = ("THREAD_TAP_DRILL", "THREAD_CLEARANCE_HOLE")


def formulas(tables: Tables) -> Formulas:
    at = tables.sizes.at
    series = '"clearance_hole_" & IF(TRIM(series) = "", "medium", TRIM(series))'
    yield "THREAD_CLEARANCE_HOLE", f"XLTHREADS_VALUE(designation, {series}, unit)"
    # Whether a hole lies within the nut's class, if one is written.
    yield (
        "XLTHREADS_TAPS",
        """LAMBDA(typed, found, hole,
            IF(XLTHREADS_SIDE(XLTHREADS_FIT(XLTHREADS_TAIL(typed)), found, TRUE) = "", TRUE, LET(
                line, XLTHREADS_ROW(typed, "nut"),
                AND(hole >= XLTHREADS_END(line, 5), hole <= XLTHREADS_END(line, 6)))))""",
    )
    yield (
        "THREAD_TAP_DRILL",
        f"""IF(percent = "", XLTHREADS_VALUE(designation, "tap_drill", unit), LET(
            found, XLTHREADS_SIZE(designation),
            share, IF(XLTHREADS_NUMBER(percent) <= 1, 100 * percent, percent),
            hole, {at("found", "d mm")}
                - {PITCHES_FOR_A_PERCENT} * share * {at("found", "pitch mm")},
            IF(OR(share < {LEAST_PERCENT}, share > 100), #VALUE!,
                IF(AND({at("found", "Family")} <> "M", {at("found", "Family")} <> "UN"), NA(),
                    IF(NOT(XLTHREADS_TAPS(designation, found, ROUND(hole, 3))), #VALUE!,
                        IF(XLTHREADS_INCHES(unit), ROUND(hole / {INCH}, 4), ROUND(hole, 3)))))))""",
    )
