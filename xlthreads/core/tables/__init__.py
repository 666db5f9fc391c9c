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

Row = dict[str, str]


def _lines(name: str) -> list[str]:
    return (files(__name__) / f"{name}.csv").read_text(encoding="utf-8").splitlines()


@cache
def rows(name: str) -> tuple[Row, ...]:
    """Every row of a table."""
    return tuple(csv.DictReader(line for line in _lines(name) if not line.startswith("# ")))


@cache
def by(name: str, column: str) -> dict[str, Row]:
    """A table's rows by the text of one column."""
    return {row[column]: row for row in rows(name)}


@cache
def indexed(name: str, outer: str, inner: str) -> dict[float, dict[float, Row]]:
    """A table's rows by two columns of numbers, such as the diameter and then the pitch."""
    index: dict[float, dict[float, Row]] = {}
    for row in rows(name):
        index.setdefault(float(row[outer]), {})[float(row[inner])] = row
    return dict(sorted(index.items()))


@lru_cache(maxsize=256)
def covering(name: str, d: float, pitch: float | None = None) -> list[Row]:
    """The rows for one size. A table without a diameter range or a pitch holds for all."""
    return [
        row
        for row in _by_pitch(name).get(pitch, ())
        if "d_over" not in row or float(row["d_over"]) < d <= float(row["d_upto"])
    ]


@cache
def _by_pitch(name: str) -> dict[float | None, list[Row]]:
    index: dict[float | None, list[Row]] = {}
    for row in rows(name):
        index.setdefault(float(row["P"]) if "P" in row else None, []).append(row)
    return index


def sources() -> dict[str, tuple[str, str]]:
    """For each table, what it holds and where its figures come from."""
    names = sorted(f.name[:-4] for f in files(__name__).iterdir() if f.name.endswith(".csv"))
    return {
        name: (content.removeprefix("# "), source.removeprefix("# Source: "))
        for name in names
        for content, source in [_lines(name)[:2]]
    }


class Use(NamedTuple):
    """What a table is used for, as its third line says."""

    families: list[str]  #: their symbols
    only_with: str  #: "" if every workbook with one of those families uses the table


def use_of(name: str) -> Use | None:
    """Return what a table is used for, or None if the table does not say."""
    for line in _lines(name):
        if line.startswith("# Used for: "):
            families, _, only_with = line.removeprefix("# Used for: ").partition("; only with ")
            return Use([] if families == "none" else families.split(", "), only_with)
    return None
