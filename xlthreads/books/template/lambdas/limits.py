"""THREAD_MIN and THREAD_MAX, which choose a class as `Thread.limits` does."""

from ....core.coatings import THICKEST, THINNEST, on_flanks
from ....core.model import Thread
from ....core.numbers import INCH
from .tables import Formulas, Tables

FUNCTIONS = ("THREAD_MIN", "THREAD_MAX")


def formulas(tables: Tables) -> Formulas:
    starts = tables.limits.starts
    yield (
        "XLTHREADS_TOLD",
        """LAMBDA(word, IF(OR(word = "internal", word = "nut"), "nut",
            IF(OR(word = "external", word = "screw"), "screw", "")))""",
    )
    # The place of the class that is meant, among the size's rows of limits, or 0 for none.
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
            usual, IF(is_nut, {starts.at("found", "nut")}, {starts.at("found", "screw")}),
            IF(usual = 0, 0, IF(is_nut = is_screw, #VALUE!,
                IF(entry = "", usual, VALUE(LEFT(entry, 2)))))))""",
    )
    # That class's row in the table of limits, and in those beside it.
    yield (
        "XLTHREADS_ROW",
        f"""LAMBDA(typed, wanted, LET(
            found, XLTHREADS_SIZE(typed),
            place, XLTHREADS_PLACE(found, XLTHREADS_FIT(XLTHREADS_TAIL(typed)), TRIM(wanted)),
            IF(place = 0, NA(), {starts.at("found", 0)} + place)))""",
    )
    # In mm. The ends are those of `ENDS`, from 1.
    yield (
        "XLTHREADS_END",
        f"LAMBDA(line, end, XLTHREADS_GIVEN(INDEX({tables.limits.limits.area()}, line, end)))",
    )
    # How far a coating moves the limit at least material, for each unit of its thickness.
    moves = tables.data.add(
        ["Coating, crests", "Coating, flanks", "Thinnest coating, mm"],
        [
            [*_moves(size, side), THINNEST if size.unit == "in" else 0]
            for size, side, _ in tables.limits.rows
        ],
    )
    yield (
        "XLTHREADS_LIMIT",
        f"""LAMBDA(typed, which, wanted, scale, thickness, is_max, LET(
            least, IF(which = "major", 1, IF(which = "pitch", 3, IF(which = "minor", 5, #VALUE!))),
            line, XLTHREADS_ROW(typed, wanted),
            inches, XLTHREADS_INCHES(scale),
            exact, XLTHREADS_END(line, least + is_max),
            limit, IF(inches, ROUND(exact / {INCH}, 4), exact),
            IF(OR(thickness = "", thickness = 0), limit, LET(
                factor, INDEX({moves.area()}, line, IF(least = 3, 2, 1)),
                move, factor * XLTHREADS_NUMBER(thickness),
                used, thickness * ABS({moves.at("line", 1)}) * IF(inches, {INCH}, 1),
                room, XLTHREADS_END(line, 4) - XLTHREADS_END(line, 3),
                at_most_material, IF(move < 0, is_max = 1, is_max = 0),
                is_in_inches, AND(NOT(inches), thickness < {moves.at("line", 2)}),
                IF(OR(is_in_inches, ROUND(used * {THICKEST - 1} - room, 9) >= 0), #VALUE!,
                    ROUND(limit + move * IF(at_most_material, {THICKEST}, 1), 4 + inches))))))""",
    )
    for is_max, name in enumerate(FUNCTIONS):
        arguments = "designation, TRIM(diameter), tolerance_class, unit, coating"
        yield name, f"XLTHREADS_LIMIT({arguments}, {is_max})"


def _moves(size: Thread, side: str) -> list[float]:
    way = 1 if side == "nut" else -1
    return [2 * way, round(on_flanks(size.flank_angle), 9) * way]
