"""The columns that --column names, in this run or in an earlier one."""

import re
from collections.abc import Sequence

from ...files import FileError
from ...lists import record
from ...lists.grid import column_number
from ...lists.layout import PartsList, meet
from ..record.added_columns import AddedColumns


class NoSuchColumnError(FileError):
    """A sheet lacks a column that was asked for."""


def find_columns(
    names: Sequence[str], lists: Sequence[PartsList], ours: dict[int, str]
) -> dict[PartsList, list[int]]:
    """For each list, the columns with these headers, or else with these letters or numbers."""
    found: dict[PartsList, list[int]] = {}
    for name in names:
        wanted = " ".join(name.split()).casefold()
        place = _place(wanted)
        headed = {
            one: column
            for one in lists
            for column, header in reversed(one.headers.items())
            if header.casefold() == wanted
        }
        if not headed and (place in ours or wanted in map(str.casefold, ours.values())):
            raise NoSuchColumnError(f"column '{name}' is one that fill writes; name one of yours")
        if not (matches := headed or {one: place for one in lists if place in one.columns}):
            known = dict.fromkeys(header for one in lists for header in one.headers.values())
            there = ", ".join(known) or "no headers, so give a letter"
            raise NoSuchColumnError(f"there is no column '{name}'; the list has {there}")
        for one, column in matches.items():
            found.setdefault(one, []).append(column)
    return found


def _place(name: str) -> int:
    if re.fullmatch("[a-z]{1,3}", name):
        return column_number(name.upper())
    return int(name) if re.fullmatch("[0-9]{1,5}", name) else 0


def remembered_sources(
    own: list[AddedColumns], lists: list[PartsList]
) -> tuple[dict[PartsList, list[int]], list[int]]:
    """The columns that --column named in an earlier run, by list; and those that are gone.

    One is known by its header, or else by its letter if no column has been added or deleted.
    """
    sources: dict[PartsList, list[int]] = {}
    lost = []
    for columns, source in ((one, source) for one in own for source in one.sources):
        near = [one for one in lists if meet(one.span, columns.rows)]
        places = [
            (one, column)
            for one in near
            for column, header in one.headers.items()
            if record.checksum(header) == source.header
        ]
        if not places and not columns.has_moved:
            places = [(one, source.column) for one in near if source.column in one.columns]
        if places:
            one, column = min(places, key=lambda place: abs(place[1] - source.column))
            sources.setdefault(one, []).append(column)
        else:
            lost.append(source.column)
    return sources, lost
