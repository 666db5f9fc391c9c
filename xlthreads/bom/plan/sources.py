"""Finds the source columns: those that --column names, in this run or in an earlier one."""

import re
from collections.abc import Sequence

from ...files import FileError
from ...lists import record
from ...lists.grid import column_number
from ...lists.layout import PartsList, ranges_overlap
from ..record.added_columns import AddedColumns


class NoSuchColumnError(FileError):
    """A sheet lacks a column that --column names."""


def find_named_columns(
    names: Sequence[str], lists: Sequence[PartsList], added_headers: dict[int, str]
) -> dict[PartsList, list[int]]:
    """Return the numbers of the columns that `names` refer to, for each list that has any.

    A name is a header, or if no list has that header, a column's letter or number.
    `added_headers` holds the headers of the sheet's added columns. Raise `NoSuchColumnError` for
    a name that means an added column, or no column of any list.
    """
    sources: dict[PartsList, list[int]] = {}
    for name in names:
        wanted = " ".join(name.split()).casefold()
        matches = {
            parts: column
            for parts in lists
            for column, header in reversed(parts.headers.items())  # so that the first one wins
            if header.casefold() == wanted
        }
        if not matches:
            number = _parse_column(wanted)
            if number in added_headers or wanted in map(str.casefold, added_headers.values()):
                raise NoSuchColumnError(
                    f"column '{name}' is one that fill writes; name one of yours"
                )
            if number is not None:
                matches = {parts: number for parts in lists if number in parts.columns}
        if not matches:
            headers = dict.fromkeys(header for parts in lists for header in parts.headers.values())
            choices = ", ".join(headers) or "no headers, so give a letter"
            raise NoSuchColumnError(f"there is no column '{name}'; the list has {choices}")
        for parts, column in matches.items():
            sources.setdefault(parts, []).append(column)
    return sources


def _parse_column(name: str) -> int | None:
    """Return the column number for lower-case letters such as "ab", or for digits, or else None."""
    if re.fullmatch("[a-z]{1,3}", name):
        return column_number(name.upper())
    if re.fullmatch("[0-9]{1,5}", name):
        return int(name)
    return None


def remembered_sources(
    added_columns: list[AddedColumns], lists: list[PartsList]
) -> tuple[dict[PartsList, list[int]], list[int]]:
    """Find the columns that --column named in an earlier run, which the records remember.

    Return their present numbers by list, and the old numbers of the columns that are gone.
    A column is recognised by its header. Failing that, its old position counts, as long as no
    column has been inserted or deleted since.
    """
    sources: dict[PartsList, list[int]] = {}
    lost_columns = []
    for added in added_columns:
        for source in added.sources:
            lists_in_rows = [parts for parts in lists if ranges_overlap(parts.span, added.rows)]
            candidates = [
                (parts, column)
                for parts in lists_in_rows
                for column, header in parts.headers.items()
                if record.checksum(header) == source.header
            ]
            if not candidates and not added.has_moved:
                candidates = [
                    (parts, source.column)
                    for parts in lists_in_rows
                    if source.column in parts.columns
                ]
            if candidates:
                # Of several columns with that header, take the nearest to the old position.
                parts, column = min(candidates, key=lambda pair: abs(pair[1] - source.column))
                sources.setdefault(parts, []).append(column)
            else:
                lost_columns.append(source.column)
    return sources, lost_columns
