"""The LAMBDA functions THREAD_MIN and THREAD_MAX, which choose a class as `Thread.limits` does.

In the formulas, `found` is a size's row in the table of sizes, and `line` a row in the table of
limits. `fit` is the class or classes in the designation. `wanted` is the argument that names a
class, a side or both, such as "6g screw".
"""

from ....core.coatings import MAX_THICKNESS_RATIO, MIN_THICKNESS_MM, pitch_diameter_factor
from ....core.model import Thread
from ....core.numbers import INCH
from .tables import Formulas, Tables

FUNCTIONS = ("THREAD_MIN", "THREAD_MAX")


def formulas(tables: Tables) -> Formulas:
    """Write the table for coatings, and yield the name and formula of each function and helper."""
    starts = tables.limits.starts
    usual_for_nut = starts.value_at("found", "nut")
    usual_for_screw = starts.value_at("found", "screw")
    # The side that a word names: "nut", "screw", or "" for any other word.
    yield (
        "XLTHREADS_TOLD",
        """LAMBDA(word, IF(OR(word = "internal", word = "nut"), "nut",
            IF(OR(word = "external", word = "screw"), "screw", "")))""",
    )
    # The position of the class that is meant among the size's rows of limits, or 0 for none.
    # It is #VALUE! unless the arguments fit exactly one side, screw or nut.
    yield (
        "XLTHREADS_PLACE",
        f"""LAMBDA(found, fit, wanted, LET(
            gap, FIND(" ", wanted & " "),
            former, LEFT(wanted, gap - 1),
            latter, MID(wanted, gap + 1, LEN(wanted)),
            told, IF(XLTHREADS_TOLD(former) = "", XLTHREADS_TOLD(latter), XLTHREADS_TOLD(former)),
            class, IF(told = "", wanted, IF(XLTHREADS_TOLD(former) = "", former, latter)),
            nut, IF(class = "", XLTHREADS_SIDE(fit, found, TRUE),
                XLTHREADS_CLASS(class, found, TRUE)),
            screw, IF(class = "", XLTHREADS_SIDE(fit, found, FALSE),
                XLTHREADS_CLASS(class, found, FALSE)),
            by_side, AND(class = "", told <> ""),
            is_nut, IF(by_side, told = "nut", AND(nut <> "", told <> "screw")),
            is_screw, IF(by_side, told = "screw", AND(screw <> "", told <> "nut")),
            entry, IF(is_nut, nut, screw),
            usual, IF(is_nut, {usual_for_nut}, {usual_for_screw}),
            IF(usual = 0, 0, IF(is_nut = is_screw, #VALUE!,
                IF(entry = "", usual, VALUE(LEFT(entry, 2)))))))""",
    )
    # That class's row in the table of limits, and in the other tables with a row for each class.
    yield (
        "XLTHREADS_ROW",
        f"""LAMBDA(typed, wanted, LET(
            found, XLTHREADS_SIZE(typed),
            place, XLTHREADS_PLACE(found, XLTHREADS_FIT(XLTHREADS_TAIL(typed)), TRIM(wanted)),
            IF(place = 0, NA(), {starts.value_at("found", 0)} + place)))""",
    )
    # A limit in mm. `end` counts from 1: major min and max, pitch min and max, minor min and max.
    yield (
        "XLTHREADS_END",
        f"LAMBDA(line, end, XLTHREADS_GIVEN(INDEX({tables.limits.limits.area()}, line, end)))",
    )
    # How far a coating moves the limit at least material, for each unit of its thickness.
    coating_table = tables.data.add(
        ["Coating, crests", "Coating, flanks", "Thinnest coating, mm"],
        [
            [*_coating_factors(size, side), MIN_THICKNESS_MM if size.unit == "in" else 0]
            for size, side, _ in tables.limits.rows
        ],
    )
    # A limit in the unit `scale`, before a coating of `thickness`, as in `core/coatings.py`. It is
    # #VALUE! if the coating leaves no tolerance, or is so thin that it must be meant in inches.
    yield (
        "XLTHREADS_LIMIT",
        f"""LAMBDA(typed, which, wanted, scale, thickness, is_max, LET(
            least, IF(which = "major", 1, IF(which = "pitch", 3, IF(which = "minor", 5, #VALUE!))),
            line, XLTHREADS_ROW(typed, wanted),
            inches, XLTHREADS_INCHES(scale),
            exact, XLTHREADS_END(line, least + is_max),
            limit, IF(inches, ROUND(exact / {INCH}, 4), exact),
            IF(OR(thickness = "", thickness = 0), limit, LET(
                factor, INDEX({coating_table.area()}, line, IF(least = 3, 2, 1)),
                move, factor * XLTHREADS_NUMBER(thickness),
                used, thickness * ABS({coating_table.value_at("line", 1)}) * IF(inches, {INCH}, 1),
                room, XLTHREADS_END(line, 4) - XLTHREADS_END(line, 3),
                at_most_material, IF(move < 0, is_max = 1, is_max = 0),
                is_in_inches, AND(NOT(inches), thickness < {coating_table.value_at("line", 2)}),
                IF(OR(is_in_inches, ROUND(used * {MAX_THICKNESS_RATIO - 1} - room, 9) >= 0),
                    #VALUE!,
                    ROUND(limit + move * IF(at_most_material, {MAX_THICKNESS_RATIO}, 1),
                        4 + inches))))))""",
    )
    for is_max, name in ((0, "THREAD_MIN"), (1, "THREAD_MAX")):
        arguments = "designation, TRIM(diameter), tolerance_class, unit, coating"
        yield name, f"XLTHREADS_LIMIT({arguments}, {is_max})"


def _coating_factors(size: Thread, side: str) -> list[float]:
    """Return how far a unit of coating moves the size to cut: at the crests, and on the flanks.

    Both are changes of diameter. They are positive for a nut, which is cut larger, and negative for
    a screw.
    """
    direction = 1 if side == "nut" else -1
    return [2 * direction, round(pitch_diameter_factor(size.flank_angle), 9) * direction]
