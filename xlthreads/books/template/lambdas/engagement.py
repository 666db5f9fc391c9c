"""The LAMBDA formula of THREAD_ENGAGEMENT, which follows `core/stripping.py`."""

from ....core import strength, stripping
from ....core.numbers import INCH
from .tables import Tables


def engagement(tables: Tables, tensiles: str) -> str:
    """Return the formula for the engaged length at which a screw breaks before a thread strips.

    `tensiles` refers to the table of tensile strengths by size and class. A strength given as a
    number that may also be a class or grade is refused.

    In the formula, `outer` is the screw's least major diameter and `inner` the nut's greatest minor
    diameter. `of_nut` and `of_screw` are the areas in shear for each mm of engagement.
    XLTHREADS_END counts the limits from 1: major min and max, pitch min and max, minor min and max.
    """
    family = tables.sizes.value_at("found", "Family")
    stress_area = tables.sizes.value_at("found", "stress_area mm²")
    pitch = tables.sizes.value_at("found", "pitch mm")
    d2 = tables.sizes.value_at("found", "d2 mm")
    least_ratio, most_ratio = stripping.RATIOS
    stainless = "~".join(strength.stainless_classes())
    tan_30 = stripping.TAN_30
    return f"""LET(
        found, XLTHREADS_SIZE(designation),
        class, IFERROR(XLTHREADS_GRADE(screw_strength), 0),
        tensile, IF(class = 0, XLTHREADS_NUMBER(screw_strength),
            IF(ISNUMBER(FIND("~" & TRIM(screw_strength) & "~", "~{stainless}~")),
                #VALUE!, XLTHREADS_GIVEN(INDEX({tensiles}, found, class)))),
        ratio, IF(tensile = 0, 0, XLTHREADS_NO_CLASS(found, nut_strength) / tensile),
        area, IF(OR({family} = "M", {family} = "UN"), {stress_area}, NA()),
        pitch, {pitch},
        screw, XLTHREADS_ROW(designation, "screw"),
        nut, XLTHREADS_ROW(designation, "nut"),
        outer, XLTHREADS_END(screw, 1),
        inner, XLTHREADS_END(nut, 6),
        of_nut, PI() / pitch * outer * (pitch / 2 + {tan_30} * (outer - XLTHREADS_END(nut, 4))),
        of_screw, PI() / pitch * inner
            * (pitch / 2 + {tan_30} * (XLTHREADS_END(screw, 3) - inner)),
        is_no_metal, AND(class <> 0, nut_strength > {stripping.STRONGEST_NUT}),
        IF(OR(ratio < {least_ratio}, ratio > {most_ratio}, is_no_metal), #VALUE!, ROUND(
            MAX(4 * area / PI() / {d2}, 2 * area / of_screw,
                2 * area / of_nut / ratio) / IF(XLTHREADS_INCHES(unit), {INCH}, 1), 3)))"""
