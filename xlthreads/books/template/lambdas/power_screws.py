"""The inclined plane of `core/mechanics.py`."""

from ....core import mechanics
from .tables import Formulas, Tables

FUNCTIONS = ("THREAD_EFFICIENCY", "THREAD_TORQUE", "THREAD_LOWERING_TORQUE", "THREAD_SELF_LOCKING")


def formulas(tables: Tables) -> Formulas:
    angles = tables.data.add(
        ["Lead angle, rad"], [[t.d2 and mechanics.lead_angle(t.lead, t.d2)] for t in tables.threads]
    )
    # Text is refused, since Excel would read "1/4" as a date, and so as a large number.
    yield (
        "XLTHREADS_NUMBER",
        "LAMBDA(given, IF(ISNUMBER(given), IF(given < 0, #VALUE!, given), #VALUE!))",
    )
    half_flank = f"RADIANS({tables.sizes.at('found', 'flank_angle °')} / 2)"
    start = f"""LET(
        found, XLTHREADS_SIZE(designation),
        phi, XLTHREADS_GIVEN({angles.at("found", 0)}),
        rho, IF(XLTHREADS_NUMBER(friction) > 1, #VALUE!, ATAN(friction / COS({half_flank}))),"""
    yield "THREAD_EFFICIENCY", f"{start} ROUND(TAN(phi) / TAN(phi + rho), 3))"
    yield "THREAD_SELF_LOCKING", f"{start} phi < rho)"
    for name, angle in (("THREAD_TORQUE", "phi + rho"), ("THREAD_LOWERING_TORQUE", "rho - phi")):
        yield (
            name,
            f"""{start}
                force, XLTHREADS_NO_CLASS(found, load) * TAN({angle}),
                torque, force * {tables.sizes.at("found", "d2 mm")} / 2000,
                IF(torque = 0, 0, SIGN(torque) * XLTHREADS_FIGURES(ABS(torque), 5)))""",
        )
