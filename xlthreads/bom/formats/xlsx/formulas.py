"""Whether a workbook's formulas may use cells that a refill changes, and so hold stale results.

In doubt they may: a needless warning costs less than a stale number.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from ....lists.grid import Table, column_number
from .markup import area_of, attributes, decoded, elements

_FORMULA = re.compile(rb"<(?:\w+:)?f((?: [^<>]*)?)(?<!/)>([^<]+)<")
_QUOTED = re.compile(r'"[^"]*"')
_COLUMN = r"\$?([A-Z]{1,3})\$?"
_REFERENCE = re.compile(rf"(?<![\w.])(?:{_COLUMN}[0-9]*:{_COLUMN}[0-9]*|{_COLUMN}[0-9]+)(?![\w(])")
_WHOLE_ROWS = re.compile(r"(?<![\w$])\$?[0-9]+:\$?[0-9]+")
_COMPUTED_REFERENCES = ("indirect(", "offset(")
_ONE_TABLE_COLUMN = re.compile(r"\w+\[(?:\[#[\w ]+\],)?\[?([^\[\]#]+)\]?\](?!:)")
_LONGEST_FORMULA = 2**17  # bytes, with every one of Excel's 8,192 characters escaped


class StoredFormula(NamedTuple):
    """A formula as a sheet holds it."""

    text: str
    reach: int  #: how many columns to the right it is shared with, and its references move


class Change(NamedTuple):
    """The columns of one sheet in which cells change, and the names that may lead to them."""

    sheet: str
    columns: Collection[int]
    tables: Collection[Table]
    names: Collection[str]


def formulas_in(blocks: Iterable[bytes]) -> Iterator[StoredFormula]:
    """The formulas in a sheet's XML. One at the end of a block may come twice."""
    held = b""
    for block in blocks:
        held = held[-_LONGEST_FORMULA:] + block
        for settings, text in set(_FORMULA.findall(held)):
            area = area_of(attributes(settings.decode(errors="replace")).get("ref", ""))
            yield StoredFormula(
                decoded(text.decode(errors="replace")), len(area.columns) - 1 if area else 0
            )


def names_on(workbook: str, sheet: str) -> list[str]:
    """The defined names that refer to a sheet."""
    return [
        decoded(attributes(settings).get("name", ""))
        for settings, target in elements("definedName").findall(workbook)
        if _mentions(decoded(target), sheet)
    ]


def may_use(formula: StoredFormula, sheet: str, change: Change) -> bool:
    """Whether a formula that stands on `sheet` may use a cell that changes.

    >>> change = Change("Parts", columns={5}, tables=[], names=[])
    >>> [may_use(StoredFormula(text, 0), "Parts", change) for text in ("E2*2", "SUM(A:F)", "B2*C2")]
    [True, True, False]
    """
    text = _QUOTED.sub("", formula.text)
    if _uses_a_name(text, change):
        return True
    if sheet != change.sheet and not _mentions(text, change.sheet):
        return False
    if _WHOLE_ROWS.search(text):
        return True
    for first, last, only in _REFERENCE.findall(text):
        left, right = sorted(map(column_number, (first or only, last or only)))
        if any(left <= column <= right + formula.reach for column in change.columns):
            return True
    return False


def with_full_calculation(workbook: str) -> str:
    """Ask for every formula to be calculated on opening. Excel does so if there is no calcPr."""
    return re.sub(
        r"<calcPr\b([^>]*?)(/?>)",
        lambda found: (
            '<calcPr fullCalcOnLoad="1"'
            + re.sub(r' fullCalcOnLoad="[^"]*"', "", found[1])
            + found[2]
        ),
        workbook,
    )


def _mentions(text: str, sheet: str) -> bool:
    return f"{sheet}!" in text or "{}'!".format(sheet.replace("'", "''")) in text


def _uses_a_name(text: str, change: Change) -> bool:
    """By a defined name, a table, or a function that works a reference out."""
    tables = [table for table in change.tables if set(table.area.columns) & set(change.columns)]
    unchanged = {
        name
        for table in tables
        for column, name in zip(table.area.columns, table.column_names, strict=False)
        if column not in change.columns
    }
    text = _ONE_TABLE_COLUMN.sub(lambda one: "" if one[1] in unchanged else one[0], text).lower()
    names = {name.lower() for name in (*change.names, *(table.name for table in tables))}
    is_computed = any(function in text for function in _COMPUTED_REFERENCES)
    return is_computed or not names.isdisjoint(re.findall(r"[\w.\\]+", text))
