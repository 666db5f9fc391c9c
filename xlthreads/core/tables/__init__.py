"""The standards' tables. Each is a CSV file that starts with three lines of comment:

    # DIN 974-1, counterbores. In mm.
    # Source: where the figures come from, and their edition.
    # Used for: M; only with counterbore

The last line says which reference workbooks name the table among their sources: those that have
one of these families. After "only with" may follow the start of a quantity's name, or "odd size"
or "several starts", which the workbook must then have too.
"""

import csv
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

Row = dict[str, str]  #: the text of each cell, by the header of its column


def _lines(table: str) -> list[str]:
    """Return the lines of a table's CSV file, comments included. `table` is the file's stem."""
    return (files(__name__) / f"{table}.csv").read_text(encoding="utf-8").splitlines()


@cache
def rows(table: str) -> tuple[Row, ...]:
    """Return every row of a table, which is named by its file's stem, such as "iso261_sizes"."""
    return tuple(csv.DictReader(line for line in _lines(table) if not line.startswith("# ")))


@cache
def by(table: str, column: str) -> dict[str, Row]:
    """Return a table's rows in a dictionary, keyed by their text in one column."""
    return {row[column]: row for row in rows(table)}


@cache
def indexed(table: str, outer: str, inner: str) -> dict[float, dict[float, Row]]:
    """Return a table's rows in nested dictionaries, keyed by the numbers in two columns.

    For example, `outer` may be the diameter's column and `inner` the pitch's. The outer keys are in
    ascending order.
    """
    index: dict[float, dict[float, Row]] = {}
    for row in rows(table):
        index.setdefault(float(row[outer]), {})[float(row[inner])] = row
    return dict(sorted(index.items()))


@lru_cache(maxsize=256)
def covering(table: str, d: float, pitch: float | None = None) -> list[Row]:
    """Return the rows of a table that apply to a diameter and a pitch, both in mm.

    A row applies if d_over < d <= d_upto and its P equals `pitch`. A table without the diameter
    columns holds for all diameters. For a table without the column P, leave `pitch` as None.
    """
    return [
        row
        for row in _by_pitch(table).get(pitch, ())
        if "d_over" not in row or float(row["d_over"]) < d <= float(row["d_upto"])
    ]


@cache
def _by_pitch(table: str) -> dict[float | None, list[Row]]:
    """Return a table's rows grouped by their pitch P, or all under None if it has no P."""
    index: dict[float | None, list[Row]] = {}
    for row in rows(table):
        index.setdefault(float(row["P"]) if "P" in row else None, []).append(row)
    return index


def sources() -> dict[str, tuple[str, str]]:
    """Return, by the name of each table, what it holds and where its figures come from."""
    file_names = (file.name for file in files(__name__).iterdir())
    tables = sorted(name.removesuffix(".csv") for name in file_names if name.endswith(".csv"))
    descriptions = {}
    for table in tables:
        content, source = _lines(table)[:2]
        descriptions[table] = (content.removeprefix("# "), source.removeprefix("# Source: "))
    return descriptions


class Use(NamedTuple):
    """Which reference workbooks name a table among their sources, as its "Used for" line says."""

    families: list[str]  #: the symbols of the families that use the table, such as "M"
    #: What else the workbook must have, such as "counterbore", or "" if the family is enough.
    only_with: str


def use_of(table: str) -> Use | None:
    """Return what a table is used for, or None if the table does not say."""
    for line in _lines(table):
        if line.startswith("# Used for: "):
            families, _, only_with = line.removeprefix("# Used for: ").partition("; only with ")
            return Use([] if families == "none" else families.split(", "), only_with)
    return None
