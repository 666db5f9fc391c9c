"""The fatigue limit, buckling load and critical speed, as formulas that follow the core."""

from contextlib import suppress

from ....core import slender_screws
from ....core import tables as core_tables
from ....core.errors import NoValueError
from ....core.fatigue import fatigue_limit
from ....core.model import Thread
from .tables import Formulas, Tables, without_wildcards

FUNCTIONS = ("THREAD_FATIGUE_LIMIT", "THREAD_BUCKLING_LOAD", "THREAD_CRITICAL_SPEED")


def formulas(tables: Tables) -> Formulas:
    """Add the tables that these functions need, and yield each function's name and formula."""
    by_size = tables.data.add(["Fatigue limit", "Solid core"], list(map(_figures, tables.threads)))
    fixings = tables.data.add(
        ["Ends", "Buckling factor", "Beta"],
        [
            [row["ends"], float(row["C"]), float(row["beta"])]
            for row in core_tables.rows("end_fixing")
        ],
    )
    uncoated = (
        f"XLTHREADS_GIVEN({by_size.value_at('XLTHREADS_SIZE(designation)', 'Fatigue limit')})"
    )
    is_hot_dip = 'ISNUMBER(SEARCH("6a", designation))'  # the classes 6az, 6AZ and 6AX
    yield "THREAD_FATIGUE_LIMIT", f"IF({is_hot_dip}, NA(), {uncoated})"
    start = f"""LET(
        found, XLTHREADS_SIZE(designation),
        core, XLTHREADS_GIVEN({by_size.value_at("found", "Solid core")}),
        span, IF(XLTHREADS_NUMBER(length) < {tables.sizes.value_at("found", "d mm")},
            #VALUE!, length),
        fixing, IFERROR(MATCH({without_wildcards("ends")}, {fixings.area(0)}, 0), #VALUE!),"""
    weakest, strongest = slender_screws.YIELD_STRENGTHS
    modulus, digits = slender_screws.MODULUS, slender_screws.DIGITS
    yield (
        "THREAD_BUCKLING_LOAD",
        f"""{start}
            steel, IF(OR(XLTHREADS_NUMBER(yield_strength) < {weakest},
                yield_strength > {strongest}), #VALUE!, yield_strength),
            slender, 4 * span / (core * SQRT({fixings.value_at("fixing", "Buckling factor")})),
            stress, IF(slender >= PI() * SQRT(2 * {modulus} / steel),
                PI() ^ 2 * {modulus} / slender ^ 2,
                steel - (steel * slender / (2 * PI())) ^ 2 / {modulus}),
            XLTHREADS_FIGURES(stress * PI() / 4 * core ^ 2, {digits}))""",
    )
    yield (
        "THREAD_CRITICAL_SPEED",
        f"""{start} XLTHREADS_FIGURES({slender_screws.SPEED_CONSTANT:.0f}
            * {fixings.value_at("fixing", "Beta")} ^ 2 * core / span ^ 2, {digits}))""",
    )


def _figures(thread: Thread) -> list[float | None]:
    """Return a size's fatigue limit and the diameter of its core. Each is None if it has none."""
    limit = core = None
    with suppress(NoValueError):
        limit = fatigue_limit(thread)
    with suppress(NoValueError):
        core = slender_screws.root_diameter(thread)
    return [limit, core]
