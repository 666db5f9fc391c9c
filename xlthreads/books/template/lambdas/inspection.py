"""The LAMBDA functions for inspection: gauges, and the measurement over three wires.

Gauges are read from a table. The measurement follows `core/wires.py`, which has the equations.
"""

from ....core import gauges, wires
from ....core.errors import NoValueError
from ....core.model import Thread
from ....core.numbers import INCH
from ...limit_tables import as_argument
from .tables import Formulas, Tables

FUNCTIONS = ("THREAD_OVER_WIRES", "THREAD_GAUGE")
_ROUNDS = 8  # iterations for the wire's position: enough for the steepest thread of one start


def formulas(tables: Tables) -> Formulas:
    """Write the tables for inspection, and yield each function's and helper's name and formula."""
    data = tables.data
    # In the formulas, `found` is the row of the designation's size.
    d = tables.sizes.value_at("found", "d mm")
    d2 = tables.sizes.value_at("found", "d2 mm")
    pitch = tables.sizes.value_at("found", "pitch mm")
    flank_angle = tables.sizes.value_at("found", "flank_angle °")
    best_wire = tables.sizes.value_at("found", "best_wire mm")
    headers = [f"{which} {limit}" for which in gauges.GAUGES for limit in gauges.Gauge._fields]
    gauge_table = data.add(headers, [_gauges(*row) for row in tables.limits.rows])
    yield (
        "THREAD_GAUGE",
        f"""LET(
            word, SUBSTITUTE(SUBSTITUTE(gauge, " ", ""), "-", ""),
            first, IF(word = "go", 0, IF(OR(word = "notgo", word = "nogo"), 3, #VALUE!)),
            end, TRIM(limit),
            place, first + IF(end = "min", 1, IF(end = "max", 2, IF(end = "worn", 3, #VALUE!))),
            size, XLTHREADS_GIVEN(
                INDEX({gauge_table.area()}, XLTHREADS_ROW(designation, tolerance_class), place)),
            IF(XLTHREADS_INCHES(unit), ROUND(size / {INCH}, 5), size))""",
    )
    # The radius of the wire's centre. Each round improves it, and the angle of the contact.
    # In the symbols of `core/wires.py`, `size` is w, `aim` d2, `half` a, `centre` c and `turn` u.
    yield (
        "XLTHREADS_CENTRE",
        """LAMBDA(size, aim, pitch, half, centre, turn, rounds, IF(rounds = 0, centre, LET(
            gap, SQRT((size / 2) ^ 2 - (centre * SIN(turn)) ^ 2) / COS(half),
            rise, (gap - pitch / 4 - turn * pitch / 2 / PI()) / TAN(half),
            better, (aim / 2 + rise) / COS(turn),
            pull, COS(half) * SQRT((size / 2) ^ 2 - (better * SIN(turn)) ^ 2),
            sine, -pull * pitch / 2 / PI() / (better * (better * COS(turn) - pull * TAN(half))),
            XLTHREADS_CENTRE(size, aim, pitch, half, better, ASIN(sine), rounds - 1))))""",
    )
    rounded_heights = data.add(
        ["Rounded height"], [[size.profile.screw.rounded_height] for size in tables.threads]
    )
    # `size` is the wire's diameter, `aim` the pitch diameter to measure, and `over` the result.
    # It is #VALUE! if `aim` is more than a pitch from the basic size, or if the wire would lie
    # below the crests or touch above the straight flanks.
    yield (
        "THREAD_OVER_WIRES",
        f"""LET(
            found, XLTHREADS_SIZE(designation),
            fit, XLTHREADS_FIT(XLTHREADS_TAIL(designation)),
            line, XLTHREADS_ROW(designation, "screw"),
            scale, IF(XLTHREADS_INCHES(unit), {INCH}, 1),
            pitch, {pitch},
            half, RADIANS({flank_angle} / 2),
            basic, IF({best_wire} = "", NA(), {d2}),
            size, IF(wire = "", pitch / 2 / COS(half), XLTHREADS_NUMBER(wire) * scale),
            aim, IF(pitch_diameter <> "", XLTHREADS_NUMBER(pitch_diameter) * scale,
                IF(fit = "", basic, IF(XLTHREADS_SIDE(fit, found, FALSE) = "", NA(),
                    (XLTHREADS_END(line, 3) + XLTHREADS_END(line, 4)) / 2))),
            crest, MAX(IF(aim < basic, IFERROR(XLTHREADS_END(line, 1), 0), 0),
                {d} - MAX(0, basic - aim)),
            over, size + 2 * XLTHREADS_CENTRE(size, aim, pitch, half, aim / 2, 0, {_ROUNDS}),
            flank_end, crest - 2 * pitch * {rounded_heights.value_at("found", 0)},
            IF(ABS(aim - basic) > pitch, #VALUE!,
                IF(IFERROR(OR(crest >= over, over - size * (1 + SIN(half)) > flank_end), TRUE),
                    #VALUE!, ROUND(ROUND(over, {wires.PLACES}) / scale, {wires.INCH_PLACES}))))""",
    )


def _gauges(size: Thread, side: str, class_name: str) -> list[float | None]:
    """Return the min, max and worn size in mm of a class's GO gauge and then its NOT GO gauge.

    The list is empty if the class has no gauges. `side` is "screw" or "nut".
    """
    try:
        go_and_not_go = gauges.gauges(size, as_argument(size, side, class_name))
    except NoValueError:
        return []
    return [limit for gauge in go_and_not_go for limit in gauge]
