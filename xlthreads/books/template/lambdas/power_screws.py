"""The LAMBDA functions for power screws, which follow the inclined plane of `core/mechanics.py`.

In the formulas, `phi` is the lead angle and `rho` the angle of friction on the flanks. `found` is
the row of the designation's size.
"""

from ....core import mechanics
from .tables import Formulas, Tables

FUNCTIONS = ("THREAD_EFFICIENCY", "THREAD_TORQUE", "THREAD_LOWERING_TORQUE", "THREAD_SELF_LOCKING")


def formulas(tables: Tables) -> Formulas:
    """Write the table of lead angles, and yield each function's and helper's name and formula."""
    lead_angles = tables.data.add(
        ["Lead angle, rad"],
        [[size.d2 and mechanics.lead_angle(size.lead, size.d2)] for size in tables.threads],
    )
    # A number that is not negative, or else #VALUE!.
    # Text is refused, since Excel would read "1/4" as a date, and so as a large number.
    yield (
        "XLTHREADS_NUMBER",
        "LAMBDA(given, IF(ISNUMBER(given), IF(given < 0, #VALUE!, given), #VALUE!))",
    )
    half_flank = f"RADIANS({tables.sizes.value_at('found', 'flank_angle °')} / 2)"
    # The opening of a LET, which each function completes.
    let_angles = f"""LET(
        found, XLTHREADS_SIZE(designation),
        phi, XLTHREADS_GIVEN({lead_angles.value_at("found", 0)}),
        rho, IF(XLTHREADS_NUMBER(friction) > 1, #VALUE!, ATAN(friction / COS({half_flank}))),"""
    yield "THREAD_EFFICIENCY", f"{let_angles} ROUND(TAN(phi) / TAN(phi + rho), 3))"
    yield "THREAD_SELF_LOCKING", f"{let_angles} phi < rho)"
    # The torque in N·m is the force at the pitch diameter, times d2 / 2 in metres.
    for name, angle in (("THREAD_TORQUE", "phi + rho"), ("THREAD_LOWERING_TORQUE", "rho - phi")):
        yield (
            name,
            f"""{let_angles}
                force, XLTHREADS_NO_CLASS(found, load) * TAN({angle}),
                torque, force * {tables.sizes.value_at("found", "d2 mm")} / 2000,
                IF(torque = 0, 0, SIGN(torque) * XLTHREADS_FIGURES(ABS(torque), 5)))""",
        )
