"""THREAD_ENGAGEMENT, which follows `core/stripping.py`."""

from ....core import strength, stripping
from ....core.numbers import INCH
from .tables import Tables


def engagement(tables: Tables, tensiles: str) -> str:
    """`tensiles` is the table by size and class. A number that may also be a grade is refused."""
    at, (least, most) = tables.sizes.at, stripping.RATIOS
    stainless, tan_30 = "~".join(strength.stainless_classes()), stripping.TAN_30
    return f"""LET(
        found, XLTHREADS_SIZE(designation),
        class, IFERROR(XLTHREADS_GRADE(screw_strength), 0),
        tensile, IF(class = 0, XLTHREADS_NUMBER(screw_strength),
            IF(ISNUMBER(FIND("~" & TRIM(screw_strength) & "~", "~{stainless}~")),
                #VALUE!, XLTHREADS_GIVEN(INDEX({tensiles}, found, class)))),
        ratio, IF(tensile = 0, 0, XLTHREADS_NO_CLASS(found, nut_strength) / tensile),
        area, IF(OR({at("found", "Family")} = "M", {at("found", "Family")} = "UN"),
            {at("found", "stress_area mm²")}, NA()),
        pitch, {at("found", "pitch mm")},
        screw, XLTHREADS_ROW(designation, "screw"),
        nut, XLTHREADS_ROW(designation, "nut"),
        outer, XLTHREADS_END(screw, 1),
        inner, XLTHREADS_END(nut, 6),
        of_nut, PI() / pitch * outer * (pitch / 2 + {tan_30} * (outer - XLTHREADS_END(nut, 4))),
        of_screw, PI() / pitch * inner
            * (pitch / 2 + {tan_30} * (XLTHREADS_END(screw, 3) - inner)),
        is_no_metal, AND(class <> 0, nut_strength > {stripping.STRONGEST_NUT}),
        IF(OR(ratio < {least}, ratio > {most}, is_no_metal), #VALUE!, ROUND(
            MAX(4 * area / PI() / {at("found", "d2 mm")}, 2 * area / of_screw,
                2 * area / of_nut / ratio) / IF(XLTHREADS_INCHES(unit), {INCH}, 1), 3)))"""
