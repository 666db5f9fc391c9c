"""The LAMBDA functions that read one quantity of a size: THREAD_VALUE and its shortcuts.

In the formulas, `found` is a size's row in the table of sizes, `entry` a quantity's row in the
table of quantities, and `scale` the unit of lengths.
"""

from dataclasses import replace

from ....core.catalogue import BY_NAME, QUANTITIES, Group, Quantity, Value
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
#: The quantities that a tolerance class in the designation may change, such as the tap drill.
_BY_CLASS = [quantity for quantity in QUANTITIES if quantity.follows]
_FIRST_VALUE_COLUMN = 3  # in the table of sizes, after the designation and the family


def formulas(tables: Tables) -> Formulas:
    """Write the tables of quantities, and yield each function's and helper's name and formula."""
    names = tables.data.add(
        ["Quantity", "Column", "Inch column", "Changes with", "Column by class", "Inch places"],
        _quantity_rows(),
    )
    by_class = tables.data.add(
        [quantity.name for quantity in _BY_CLASS],
        [_values_in_class(*row) for row in tables.limits.rows],
    )
    # TRUE for inches, FALSE for mm or a blank, and #VALUE! for any other unit.
    yield (
        "XLTHREADS_INCHES",
        """LAMBDA(scale, IF(OR(TRIM(scale) = "in", TRIM(scale) = "inch"), TRUE,
            IF(OR(TRIM(scale) = "mm", TRIM(scale) = ""), FALSE, #VALUE!)))""",
    )
    # The value of the quantity named `wanted`. `is_written` means that the designation has a class
    # that changes the value. `is_other` means that its suffix makes the plain size's value wrong,
    # and that no table has the right value.
    yield (
        "XLTHREADS_VALUE",
        f"""LAMBDA(typed, wanted, scale, LET(
            found, XLTHREADS_SIZE(typed),
            entry, MATCH(SUBSTITUTE({without_wildcards("wanted")}, " ", "_"), {names.area(0)}, 0),
            IF(ISERROR(entry), #VALUE!, LET(
                place, INDEX({names.area()}, entry, 2 + XLTHREADS_INCHES(scale)),
                cause, {names.value_at("entry", "Changes with")},
                tail, IF(cause = "-", "", XLTHREADS_TAIL(typed)),
                fit, XLTHREADS_FIT(tail),
                is_written, IF(OR(cause = "nut", cause = "screw"),
                    XLTHREADS_SIDE(fit, found, cause = "nut") <> "", FALSE),
                is_other, OR(AND(cause = "suffix", tail <> ""), AND(cause = "screw", fit <> ""),
                    ISNUMBER(FIND(cause, fit))),
                IF(is_written, XLTHREADS_OF_CLASS(typed, entry, scale), IF(is_other, NA(),
                    XLTHREADS_GIVEN(INDEX({tables.sizes.area()}, found, place))))))))""",
    )
    # The value of a quantity for the class in the designation.
    yield (
        "XLTHREADS_OF_CLASS",
        f"""LAMBDA(typed, entry, scale, LET(
            line, XLTHREADS_ROW(typed, {names.value_at("entry", "Changes with")}),
            result, XLTHREADS_GIVEN(
                INDEX({by_class.area()}, line, {names.value_at("entry", "Column by class")})),
            IF(AND(XLTHREADS_INCHES(scale), ISNUMBER(result)),
                ROUND(result / {INCH}, {names.value_at("entry", "Inch places")}), result)))""",
    )
    yield "THREAD_VALUE", "XLTHREADS_VALUE(designation, quantity, unit)"
    for name, quantity in SHORTCUTS.items():
        unit = "unit" if BY_NAME[quantity].follows_unit else '""'
        yield name, f'XLTHREADS_VALUE(designation, "{quantity}", {unit})'


def _quantity_rows() -> list[list[object]]:
    """Return a row for each name or alias of a quantity, which tells where its values are."""
    column_numbers = {
        column: number for number, column in enumerate(VALUE_COLUMNS, _FIRST_VALUE_COLUMN)
    }
    rows = []
    for name, quantity in BY_NAME.items():
        mm_column = column_numbers[quantity, "mm"]
        inch_column = column_numbers.get((quantity, "in"), mm_column)
        row: list[object] = [name, mm_column, inch_column, _changes_with(quantity)]
        if quantity.follows:
            row += [_BY_CLASS.index(quantity) + 1, quantity.places_in("in")]
        rows.append(row)
    return rows


def _changes_with(quantity: Quantity) -> str:
    """Return the code for the part of a designation, after its size, that changes a quantity.

    It is "nut" or "screw" for that side's class, "suffix" for any class or hand, "6az" for that
    undersize class alone, and "-" for nothing.
    """
    if quantity.follows:
        return quantity.follows
    if quantity.depends_on_suffix:
        return "suffix"
    return "6az" if quantity.group is Group.BOLT else "-"


def _values_in_class(size: Thread, side: str, class_name: str) -> list[Value]:
    """Return the values of `_BY_CLASS` for a size with this class of its "screw" or "nut".

    A quantity of the other side gets None. The list is empty if no designation can have the class.
    """
    if class_name not in (size.internal_classes if side == "nut" else size.external_classes):
        return []
    if side == "nut":
        with_class = replace(size, internal_class=class_name)
    else:
        with_class = replace(size, external_class=class_name)
    return [quantity.of(with_class) if quantity.follows == side else None for quantity in _BY_CLASS]
