"""The LAMBDA functions for bolts: proof loads, preloads and tightening torques.

Proof loads and strengths are read from tables. The preload and torque by VDI 2230 follow
`core/tightening.py`, and the torque by nut factor follows `core/nut_factor.py`. In the formulas,
`found` is a size's row in the tables, and `mu` a friction coefficient.
"""

from collections.abc import Callable

from ....core import nut_factor, strength, tightening
from ....core.errors import NoValueError
from ....core.model import Thread
from ....core.numbers import POUND_FORCE, TORQUES, read_torque_unit, significant
from ...data_sheet import Block
from .engagement import engagement
from .tables import Formulas, Tables, without_wildcards

FUNCTIONS = (
    "THREAD_PROOF_LOAD",
    "THREAD_PRELOAD",
    "THREAD_TIGHTENING_TORQUE",
    "THREAD_TORQUE_FOR_PRELOAD",
    "THREAD_K_TORQUE",
    "THREAD_ENGAGEMENT",
)
#: The spellings that THREAD_K_TORQUE accepts as its unit.
_TORQUE_UNITS = (
    *TORQUES,
    "Nm",
    "N-m",
    "N.m",
    "ft-lb",
    "ft-lbs",
    "lbf-ft",
    "in-lb",
    "in-lbs",
    "lbf-in",
)
_GEOMETRY_HEADERS = ["Exact d2", "d0", "Preload places", "Torque places", "Head radius"]


def formulas(tables: Tables) -> Formulas:
    """Write the tables for bolts, and yield the name and formula of each function and helper."""
    class_by_spelling = _class_spellings()
    classes = list(dict.fromkeys(class_by_spelling.values()))
    class_table = tables.data.add(
        ["Property class", "Column", "As a number"],
        [
            [spelling, classes.index(class_name) + 1, _family_using_number(spelling)]
            for spelling, class_name in class_by_spelling.items()
        ],
    )
    proof_loads = _add_table_by_class(tables, classes, "Proof load", _proof_load)
    yield_strengths = _add_table_by_class(tables, classes, "Yield", _yield_strength)
    tensile_strengths = _add_table_by_class(tables, classes, "Tensile", _tensile_strength)
    geometry = tables.data.add(_GEOMETRY_HEADERS, [_geometry(size) for size in tables.threads])

    yield from _general_helpers(tables, class_table)
    yield from _vdi_helpers(tables, geometry, yield_strengths)
    yield "THREAD_PROOF_LOAD", _proof_load_formula(proof_loads)
    yield from _vdi_functions(tables, geometry)
    yield "THREAD_K_TORQUE", _k_torque_formula(tables, proof_loads)
    yield "THREAD_ENGAGEMENT", engagement(tables, tensile_strengths)


def _general_helpers(tables: Tables, class_table: Block) -> Formulas:
    """Yield the helpers that read arguments and round results. Other topics call some of them.

    `class_table` has a row for each spelling of a property class or an inch grade.
    """
    typed_class = without_wildcards('SUBSTITUTE(class, ",", ".")')
    class_row = f"MATCH({typed_class}, {class_table.area('Property class')}, 0)"
    # A figure that was read from a table, or #N/A if its cell is empty.
    yield "XLTHREADS_GIVEN", 'LAMBDA(figure, IF(figure = "", NA(), figure))'
    # The column of a class or grade in the tables by class, or #VALUE! if it is unknown.
    yield (
        "XLTHREADS_GRADE",
        f"LAMBDA(class, IFERROR({class_table.value_at(class_row, 'Column')}, #VALUE!))",
    )
    # A positive number, rounded to `count` significant figures.
    yield (
        "XLTHREADS_FIGURES",
        "LAMBDA(figure, count, ROUND(figure, count - 1 - INT(LOG10(figure))))",
    )
    # The row of a bolt's size, or #N/A for class 6az, which is undersize.
    yield (
        "XLTHREADS_BOLT",
        'LAMBDA(typed, IF(ISNUMBER(FIND("6az", typed)), NA(), XLTHREADS_SIZE(typed)))',
    )
    # A number, or #VALUE! if it is also a class of this size's family, such as 8.8 given as a load.
    yield (
        "XLTHREADS_NO_CLASS",
        f"""LAMBDA(found, class, IF(
            IFERROR({class_table.value_at(class_row, "As a number")}, "")
                = {tables.sizes.value_at("found", "Family")}, #VALUE!, XLTHREADS_NUMBER(class)))""",
    )
    # A force in N, converted to the unit `scale` and rounded to four significant figures.
    yield (
        "XLTHREADS_FORCE",
        f"""LAMBDA(newtons, scale, XLTHREADS_FIGURES(newtons / IF(OR(scale = "", scale = "N"), 1,
            IF(OR(scale = "lbf", scale = "lb", scale = "lbs"), {POUND_FORCE}, #VALUE!)), 4))""",
    )


def _vdi_helpers(tables: Tables, geometry: Block, yield_strengths: str) -> Formulas:
    """Yield the helpers that compute the unrounded preload and torque by VDI 2230.

    `geometry` has the rows of `_geometry`, and `yield_strengths` refers to a table by class.
    """
    least_friction, most_friction = tightening.FRICTIONS
    pitch = tables.sizes.value_at("found", "pitch mm")
    d2 = geometry.value_at("found", "Exact d2")
    d0 = geometry.value_at("found", "d0")
    head_radius = geometry.value_at("found", "Head radius")
    # A friction coefficient, or #N/A if it is outside the range that the method covers.
    yield (
        "XLTHREADS_BOLT_FRICTION",
        f"""LAMBDA(mu, IF(ROUND(XLTHREADS_NUMBER(mu), 9) < {least_friction}, NA(),
            IF(ROUND(mu, 9) > {most_friction}, NA(), mu)))""",
    )
    # tan(φ + ρ'), where φ is the lead angle and ρ' the angle of friction on the flanks.
    yield (
        "XLTHREADS_THREAD_TERM",
        f"""LAMBDA(found, mu, TAN(
            ATAN({pitch} / PI() / {d2})
            + ATAN({tightening.FLANK_FACTOR} * XLTHREADS_BOLT_FRICTION(mu))))""",
    )
    # The preload in N at which tension and torsion together reach the allowed share of the yield
    # strength. `twist` is the ratio of the torsional stress to the tensile stress.
    yield (
        "XLTHREADS_PRELOAD",
        f"""LAMBDA(found, class, mu, LET(
            strength, XLTHREADS_GIVEN(INDEX({yield_strengths}, found, XLTHREADS_GRADE(class))),
            core, {d0},
            twist, 1.5 * {d2} / core * XLTHREADS_THREAD_TERM(found, mu),
            area, PI() / 4 * core ^ 2,
            {tightening.SHARE_OF_YIELD} * strength * area / SQRT(1 + 3 * twist ^ 2)))""",
    )
    # The torque in N·m for each N of preload: the share under the head, plus that in the thread.
    yield (
        "XLTHREADS_LEVER",
        f"""LAMBDA(found, mu, mu_head, (
            XLTHREADS_GIVEN({head_radius}) * XLTHREADS_BOLT_FRICTION(IF(mu_head = "", mu, mu_head))
            + XLTHREADS_THREAD_TERM(found, mu) * {d2} / 2) / 1000)""",
    )


def _proof_load_formula(proof_loads: str) -> str:
    """Return the formula of THREAD_PROOF_LOAD. `proof_loads` refers to the table by class, in N."""
    return f"""LET(
        found, XLTHREADS_BOLT(designation),
        XLTHREADS_FORCE(
            XLTHREADS_GIVEN(INDEX({proof_loads}, found, XLTHREADS_GRADE(property_class))),
            TRIM(unit)))"""


def _vdi_functions(tables: Tables, geometry: Block) -> Formulas:
    """Yield the worksheet functions for a metric bolt's preload and torque by VDI 2230."""
    preload_places = geometry.value_at("found", "Preload places")
    torque_places = geometry.value_at("found", "Torque places")
    stress_area = tables.sizes.value_at("found", "stress_area mm²")
    strongest_class = strength.property_classes()[-1]
    yield (
        "THREAD_PRELOAD",
        f"""LET(
            found, XLTHREADS_BOLT(designation),
            XLTHREADS_FORCE(
                ROUND(XLTHREADS_PRELOAD(found, property_class, friction), {preload_places}),
                TRIM(unit)))""",
    )
    yield (
        "THREAD_TIGHTENING_TORQUE",
        f"""LET(
            found, XLTHREADS_BOLT(designation),
            ROUND(XLTHREADS_PRELOAD(found, property_class, friction)
                * XLTHREADS_LEVER(found, friction, head_friction), {torque_places}))""",
    )
    # A preload above that of the strongest class is #N/A, and an implausibly low one is #VALUE!.
    yield (
        "THREAD_TORQUE_FOR_PRELOAD",
        f"""LET(
            found, XLTHREADS_BOLT(designation),
            force, XLTHREADS_NO_CLASS(found, preload),
            most, XLTHREADS_PRELOAD(found, "{strongest_class}", friction),
            IF(force > ROUND(most, {preload_places}), NA(),
                IF(force / {stress_area} < {tightening.LEAST_STRESS}, #VALUE!, XLTHREADS_FIGURES(
                    force * XLTHREADS_LEVER(found, friction, head_friction), 4))))""",
    )


def _k_torque_formula(tables: Tables, proof_loads: str) -> str:
    """Write the table of torque units, and return the formula of THREAD_K_TORQUE.

    The torque is K·D·F, where F is a share of the proof load. It is only for Unified threads.
    """
    units = tables.data.add(
        ["Unit", "In N·m"], [[unit, TORQUES[read_torque_unit(unit)]] for unit in _TORQUE_UNITS]
    )
    unit_row = f"MATCH({without_wildcards('unit')}, {units.area('Unit')}, 0)"
    least_factor, most_factor = nut_factor.NUT_FACTORS
    family = tables.sizes.value_at("found", "Family")
    d = tables.sizes.value_at("found", "d mm")
    return f"""LET(
        found, XLTHREADS_BOLT(designation),
        scale, IF(TRIM(unit) = "", 1, IFERROR({units.value_at(unit_row, "In N·m")}, #VALUE!)),
        factor, XLTHREADS_NUMBER(nut_factor),
        force, XLTHREADS_GIVEN(INDEX({proof_loads}, found, XLTHREADS_GRADE(grade))),
        IF(OR(factor < {least_factor}, factor > {most_factor}), #VALUE!,
            IF({family} <> "UN", NA(), XLTHREADS_FIGURES(
                factor * {d} / 1000 * {nut_factor.SHARE_OF_PROOF} * force / scale, 4))))"""


def _add_table_by_class(
    tables: Tables, classes: list[str], title: str, figure: Callable[[Thread, str], float | None]
) -> str:
    """Write a table of `figure(size, class)`, and return a reference to the table.

    It has a row for each size and a column for each class. A cell without a value stays empty.
    """
    rows = []
    for size in tables.threads:
        if size.stress_area:
            rows.append([_or_none(figure, size, class_name) for class_name in classes])
        else:
            rows.append([])
    return tables.data.add([f"{title} {class_name}" for class_name in classes], rows).area()


def _family_using_number(spelling: str) -> str:
    """Return the family in which a bare number may be meant as a class or grade, or "-" for none.

    For example, "8.8" gives "M" and "5" gives "UN". A 1 is always taken as a plain number.
    """
    if spelling in strength.property_classes():
        return "M"
    if spelling in strength.inch_grades() and spelling != "1":
        return "UN"
    return "-"


def _proof_load(size: Thread, class_name: str) -> float:
    """Return a bolt's proof load in N. Only a metric one is rounded, as its standard prints it."""
    newtons = strength.unrounded_proof_load(size, class_name)
    return significant(newtons) if size.family == "M" else newtons


def _yield_strength(size: Thread, class_name: str) -> float:
    """Return a class's least yield strength in MPa. Raise `NoValueError` outside VDI 2230."""
    return strength.least("yield", tightening.as_bolt(size), class_name)


def _tensile_strength(size: Thread, class_name: str) -> float | None:
    """Return a class's least tensile strength in MPa, or None if the thread is not metric."""
    return strength.least("tensile", size, class_name) if size.family == "M" else None


def _class_spellings() -> dict[str, str]:
    """Return the standard name of each class and grade by its usual spellings, such as "SAE 5"."""
    stainless = [
        f"{steel}{class_name}"
        for class_name in strength.stainless_classes()
        for steel in ("", "A2-", "A4-")
    ]
    prefixes = ("", "grade ", "SAE ", "SAE grade ", "ASTM ")
    grades = [
        f"{prefix}{class_name}" for class_name in strength.inch_grades() for prefix in prefixes
    ]
    return {
        text: strength.read_class(text)
        for text in (*strength.property_classes(), *stainless, *grades)
    }


def _or_none(figure: Callable[..., float | None], *arguments: object) -> float | None:
    """Return `figure(*arguments)`, or None if that raises `NoValueError`."""
    try:
        return figure(*arguments)
    except NoValueError:
        return None


def _geometry(size: Thread) -> list[float | None]:
    """Return a size's row for `_GEOMETRY_HEADERS`, or an empty row if VDI 2230 does not cover it.

    The row holds the unrounded d2, the diameter d0 of the stress area, the decimal places of the
    preload and of the torque, and the radius at which the head's friction acts. Lengths are in mm.
    """
    try:
        bolt = tightening.as_bolt(size)
    except NoValueError:
        return []
    d2, d3 = bolt.unrounded_diameters
    places = tightening.preload_places(bolt), tightening.torque_places(bolt)
    return [d2, (d2 + d3) / 2, *places, _or_none(tightening.head_radius, bolt)]
