"""The functions that read one quantity of a size."""

from dataclasses import replace

from ....core.catalogue import BY_NAME, QUANTITIES, Group, Value
from ....core.model import Thread
from ....core.numbers import INCH
from ...size_values import VALUE_COLUMNS
from .tables import Formulas, Tables, without_wildcards

#: The functions that are THREAD_VALUE for one quantity.
SHORTCUTS = {
    "THREAD_D": "d",
    "THREAD_PITCH": "pitch",
    "THREAD_LEAD": "lead",
    "THREAD_TPI": "tpi",
    "THREAD_D2": "d2",
    "THREAD_D1": "d1",
    "THREAD_D3": "d3",
    "THREAD_D4": "d4",
    "THREAD_STRESS_AREA": "stress_area",
    "THREAD_LEAD_ANGLE": "lead_angle",
    "THREAD_WIRE": "best_wire",
}
FUNCTIONS = (*SHORTCUTS, "THREAD_VALUE")
_BY_CLASS = [q for q in QUANTITIES if q.follows]


def formulas(tables: Tables) -> Formulas:
    at = {column: number for number, column in enumerate(VALUE_COLUMNS, 3)}
    names = tables.data.add(
        ["Quantity", "Column", "Inch column", "Changes with", "Column by class", "Inch places"],
        [
            [
                *(name, at[q, "mm"], at.get((q, "in"), at[q, "mm"])),
                q.follows or ("suffix" if q.by_suffix else "6az" if q.group is Group.BOLT else "-"),
                *([_BY_CLASS.index(q) + 1, q.places_in("in")] if q.follows else []),
            ]
            for name, q in BY_NAME.items()
        ],
    )
    by_class = tables.data.add(
        [q.name for q in _BY_CLASS], [_of_a_class(*row) for row in tables.limits.rows]
    )
    yield (
        "XLTHREADS_INCHES",
        """LAMBDA(scale, IF(OR(TRIM(scale) = "in", TRIM(scale) = "inch"), TRUE,
            IF(OR(TRIM(scale) = "mm", TRIM(scale) = ""), FALSE, #VALUE!)))""",
    )
    yield (
        "XLTHREADS_VALUE",
        f"""LAMBDA(typed, wanted, scale, LET(
            found, XLTHREADS_SIZE(typed),
            entry, MATCH(SUBSTITUTE({without_wildcards("wanted")}, " ", "_"), {names.area(0)}, 0),
            IF(ISERROR(entry), #VALUE!, LET(
                place, INDEX({names.area()}, entry, 2 + XLTHREADS_INCHES(scale)),
                cause, {names.at("entry", "Changes with")},
                tail, IF(cause = "-", "", XLTHREADS_TAIL(typed)),
                fit, XLTHREADS_FIT(tail),
                is_written, IF(OR(cause = "nut", cause = "screw"),
                    XLTHREADS_SIDE(fit, found, cause = "nut") <> "", FALSE),
                is_other, OR(AND(cause = "suffix", tail <> ""), AND(cause = "screw", fit <> ""),
                    ISNUMBER(FIND(cause, fit))),
                IF(is_written, XLTHREADS_OF_CLASS(typed, entry, scale), IF(is_other, NA(),
                    XLTHREADS_GIVEN(INDEX({tables.sizes.area()}, found, place))))))))""",
    )
    yield (
        "XLTHREADS_OF_CLASS",
        f"""LAMBDA(typed, entry, scale, LET(
            line, XLTHREADS_ROW(typed, {names.at("entry", "Changes with")}),
            result, XLTHREADS_GIVEN(
                INDEX({by_class.area()}, line, {names.at("entry", "Column by class")})),
            IF(AND(XLTHREADS_INCHES(scale), ISNUMBER(result)),
                ROUND(result / {INCH}, {names.at("entry", "Inch places")}), result)))""",
    )
    yield "THREAD_VALUE", "XLTHREADS_VALUE(designation, quantity, unit)"
    for name, quantity in SHORTCUTS.items():
        unit = "unit" if BY_NAME[quantity].follows_unit else '""'
        yield name, f'XLTHREADS_VALUE(designation, "{quantity}", {unit})'


def _of_a_class(size: Thread, side: str, name: str) -> list[Value]:
    """The quantities that follow a class, where it is written."""
    if name not in (size.internal_classes if side == "nut" else size.external_classes):
        return []
    one = (
        replace(size, internal_class=name) if side == "nut" else replace(size, external_class=name)
    )
    return [q.of(one) if q.follows == side else None for q in _BY_CLASS]
