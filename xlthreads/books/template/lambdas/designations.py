"""The LAMBDA helpers that read a designation, and THREAD_NAME, which writes it in standard form.

A designation starts with a size from the table of spellings. The rest is its *tail*, which may hold
LH and a *fit*: a tolerance class, or two as in 6H/6g. In the formulas, `found` is a size's row in
the table of sizes.
"""

from dataclasses import replace

from ....core.families import FAMILIES, sizes
from ....core.model import Thread
from ...limit_tables import LONGEST_CLASS
from ...spellings import tidied
from .tables import Formulas, Tables

FUNCTIONS = ("THREAD_NAME",)
_LONGEST = 40  # characters in a designation
_FIT_PLACEHOLDER = "?"  # stands for the fit in a family's endings, until THREAD_NAME fills it in


def formulas(tables: Tables) -> Formulas:
    """Write the table of endings, and yield the name and formula of THREAD_NAME and each helper."""
    spellings = tables.spellings
    limits = tables.limits
    # A typed designation, normalised for the table of spellings.
    yield "XLTHREADS_TIDY", f"LAMBDA(typed, {tidied('typed')})"
    # The row of a size's family in the tables that have a row for each family.
    family_symbol = tables.sizes.value_at("found", "Family")
    family = f"MATCH({family_symbol}, {limits.classes.area('Family')}, 0)"
    yield "XLTHREADS_FAMILY", f"LAMBDA(found, {family})"
    # A class's entry, such as "016g": its position among the size's rows of limits in two digits,
    # and then its standard spelling. It is "" if this side of the size has no such class.
    yield (
        "XLTHREADS_CLASS",
        f"""LAMBDA(class, found, is_nut, LET(family, XLTHREADS_FAMILY(found), IF(is_nut,
            {limits.class_entry("class", "family", "nut")},
            {limits.class_entry("class", "family", "screw")})))""",
    )
    # The fit in a tail, which is the tail without LH and dashes.
    yield (
        "XLTHREADS_FIT",
        f"""LAMBDA(tail, LET(
            hand, IFERROR(SEARCH("LH", tail), 0),
            rest, IF(hand = 0, tail, LEFT(tail, hand - 1) & " " & MID(tail, hand + 2, {_LONGEST})),
            TRIM(SUBSTITUTE(rest, "-", " "))))""",
    )
    # The entry of the class that a fit gives one side, or "". The nut's stands before a slash.
    yield (
        "XLTHREADS_SIDE",
        f"""LAMBDA(fit, found, is_nut, LET(
            slash, IFERROR(FIND("/", fit), 0),
            part, IF(is_nut, LEFT(fit, MAX(0, slash - 1)), MID(fit, slash + 1, {_LONGEST})),
            XLTHREADS_CLASS(IF(slash = 0, fit, part), found, is_nut)))""",
    )
    # Whether `head` is a size, and `tail` a class, a fit or LH that it can have.
    yield (
        "XLTHREADS_SPLITS",
        f"""LAMBDA(head, tail, LET(
            hit, MATCH(head, {spellings.area(0)}, 0),
            IF(OR(ISERROR(hit), tail = "", ISNUMBER(FIND(LEFT(tail, 1), "0123456789")),
                  RIGHT(tail, 1) = "-"), FALSE, LET(
                found, {spellings.value_at("hit", 1)},
                fit, XLTHREADS_FIT(tail),
                sides, (XLTHREADS_SIDE(fit, found, TRUE) <> "")
                    + (XLTHREADS_SIDE(fit, found, FALSE) <> ""),
                OR(fit = "", sides > ISNUMBER(FIND("/", fit)) * 1)))))""",
    )
    # The length of the size in a tidy designation, or 0 if it cannot be read.
    yield (
        "XLTHREADS_CUT",
        f"""LAMBDA(tidy, IF(ISNUMBER(MATCH(tidy, {spellings.area(0)}, 0)), LEN(tidy),
            IF(LEN(tidy) > {_LONGEST}, 0, MAX(MAP(SEQUENCE(LEN(tidy) + 1), LAMBDA(cut,
                cut * XLTHREADS_SPLITS(LEFT(tidy, cut), MID(tidy, cut + 1, {_LONGEST}))))))))""",
    )
    # The row of a designation's size, or an error.
    yield (
        "XLTHREADS_SIZE",
        f"""LAMBDA(typed, LET(tidy, XLTHREADS_TIDY(typed), cut, XLTHREADS_CUT(tidy),
            hit, MATCH(LEFT(tidy, cut), {spellings.area(0)}, 0),
            IF(cut = 0, #VALUE!, {spellings.value_at("hit", 1)})))""",
    )
    # The tail of a designation, such as "-6g-LH".
    yield (
        "XLTHREADS_TAIL",
        f"""LAMBDA(typed, LET(
            tidy, XLTHREADS_TIDY(typed), MID(tidy, XLTHREADS_CUT(tidy) + 1, {_LONGEST})))""",
    )
    endings = tables.data.add(["With a fit", "With LH", "With both"], [*map(_endings, FAMILIES)])
    # `kind` is the column of the endings: 1 for a fit, 2 for LH, and 3 for both.
    yield (
        "THREAD_NAME",
        f"""LET(
            found, XLTHREADS_SIZE(designation),
            tail, XLTHREADS_TAIL(designation),
            size, {tables.sizes.value_at("found", "Designation")},
            IF(tail = "", size, LET(
                fit, XLTHREADS_FIT(tail),
                nut, TRIM(MID(XLTHREADS_SIDE(fit, found, TRUE), 3, {LONGEST_CLASS})),
                screw, TRIM(MID(XLTHREADS_SIDE(fit, found, FALSE), 3, {LONGEST_CLASS})),
                both, IF(EXACT(nut, screw), nut, SUBSTITUTE(TRIM(nut & " " & screw), " ", "/")),
                kind, (fit <> "") + 2 * ISNUMBER(SEARCH("LH", tail)),
                ending, INDEX({endings.area()}, XLTHREADS_FAMILY(found), kind),
                size & SUBSTITUTE(ending, "{_FIT_PLACEHOLDER}", both))))""",
    )


def _endings(family: type[Thread]) -> list[str]:
    """Return what a family writes after a size for a fit, for a left hand, and for both."""
    size = sizes(family.family)[0]
    variants = (
        replace(size, external_class=_FIT_PLACEHOLDER, left_hand=False),
        replace(size, external_class=None, left_hand=True),
        replace(size, external_class=_FIT_PLACEHOLDER, left_hand=True),
    )
    return [variant.designation.removeprefix(size.designation) for variant in variants]
