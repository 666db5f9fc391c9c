"""Finds what a sheet holds: the columns that earlier runs added, the lists, and their threads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...lists.columns import column_roles
from ...lists.layout import PartsList, find_lists, overlapping, ranges_overlap, without
from ...lists.reading import ParsedList, link_neighbours, read_list
from ..formats.sheet import Grid
from ..record.added_columns import AddedColumns, recorded_columns
from ..record.old_formats import unrecorded_columns
from .sources import find_named_columns, remembered_sources


@dataclass
class SheetContents:
    """Everything that was read from one sheet, before any write is planned."""

    grid: Grid
    added_columns: list[AddedColumns]  #: every set of columns that an earlier run added
    lists: list[ParsedList]  #: with --column, only the lists that have a named column
    #: The added columns of each list that an earlier run has filled.
    added_columns_of: dict[ParsedList, list[AddedColumns]]
    lost_sources: list[int]  #: the columns that --column once named, and that are gone
    orphaned_columns: list[AddedColumns]  #: the added columns that belong to no list any more


def find_added_columns(grid: Grid) -> list[AddedColumns]:
    """Return every set of columns that any release of `fill` has added to a sheet."""
    recorded = recorded_columns(grid.rows)
    return [*recorded, *unrecorded_columns(grid.rows, grid.bookmarks, recorded)]


def survey(grid: Grid, column_names: Sequence[str]) -> SheetContents:
    """Find and parse a sheet's lists, or if --column gives names, the lists with those columns.

    The columns of earlier runs are hidden from the parser, so a refill sees what a first fill
    would. Raise `NoSuchColumnError` if the sheet lacks a named column.
    """
    added_columns = find_added_columns(grid)
    hidden = [(added.rows_with_header, list(added.headers)) for added in added_columns]
    parts_lists = find_lists(without(grid.rows, hidden), grid.merges, grid.tables)

    if column_names:
        added_headers = {
            column: str(header)
            for added in added_columns
            for column, header in added.headers.items()
        }
        sources = find_named_columns(column_names, parts_lists, added_headers)
        lost_sources: list[int] = []
    else:
        sources, lost_sources = remembered_sources(added_columns, parts_lists)

    wanted_lists = []
    all_lists = []
    for parts in parts_lists:
        if parts in sources or not column_names:
            parsed = read_list(parts, sources.get(parts, ()))
            wanted_lists.append(parsed)
        else:
            # Its rows are not parsed, but it may be a neighbour, or have added columns.
            parsed = ParsedList(parts, column_roles(parts), [])
        all_lists.append(parsed)
    link_neighbours(all_lists)

    added_columns_of = _match_columns_to_lists(added_columns, all_lists)
    matched = {added for column_sets in added_columns_of.values() for added in column_sets}
    orphaned = [added for added in added_columns if added not in matched]
    return SheetContents(
        grid, added_columns, wanted_lists, added_columns_of, lost_sources, orphaned
    )


def _match_columns_to_lists(
    added_columns: list[AddedColumns], lists: list[ParsedList]
) -> dict[ParsedList, list[AddedColumns]]:
    """Return the sets of added columns that belong to each list, for the lists that have any.

    Lists that stand one under the other may share a set, but lists side by side cannot. A list
    has at most one set in any row. The most likely pairs are matched first.
    """
    lists_under: dict[AddedColumns, dict[PartsList, ParsedList]] = {
        added: {} for added in added_columns
    }
    matched_rows: dict[ParsedList, list[range]] = {parsed: [] for parsed in lists}
    pairs = _pairs_sharing_rows(added_columns, lists)
    for parsed, added in sorted(pairs, key=lambda pair: _mismatch(*pair)):
        list_is_taken = any(ranges_overlap(added.rows, rows) for rows in matched_rows[parsed])
        neighbour_has_the_columns = not lists_under[added].keys().isdisjoint(parsed.beside)
        if not list_is_taken and not neighbour_has_the_columns:
            matched_rows[parsed].append(added.rows)
            lists_under[added][parsed.parts] = parsed

    added_columns_of: dict[ParsedList, list[AddedColumns]] = {}
    for added, sharing_lists in lists_under.items():
        topmost = min(sharing_lists, key=lambda parts: parts.area.top, default=None)
        for parsed in sharing_lists.values():
            # A lower list with no possible thread merely happens to stand in the columns' rows.
            if parsed.parts is topmost or parsed.sources:
                added_columns_of.setdefault(parsed, []).append(added)
    return added_columns_of


def _pairs_sharing_rows(
    added_columns: list[AddedColumns], lists: list[ParsedList]
) -> Iterator[tuple[ParsedList, AddedColumns]]:
    """Yield each pair of a list and a set of added columns that have a row in common."""

    def rows_of(item: ParsedList | AddedColumns) -> range:
        return item.parts.span if isinstance(item, ParsedList) else item.rows_with_header

    items: list[ParsedList | AddedColumns] = [*lists, *added_columns]
    for first, second in overlapping(items, rows_of):
        if isinstance(first, ParsedList) and isinstance(second, AddedColumns):
            yield first, second
        elif isinstance(first, AddedColumns) and isinstance(second, ParsedList):
            yield second, first


def _mismatch(parsed: ParsedList, added: AddedColumns) -> tuple[int, ...]:
    """Return a sort key that is lowest for the list to which some added columns likely belong.

    A list fits best if it has threads, and as many lists on its left as the record says. Ties go
    to the leftmost columns and the rightmost list, since before format 3 the list on the right
    had the first set of columns.
    """
    has_other_rank = added.rank not in (None, parsed.rank)
    has_no_threads = not parsed.has_threads
    has_nothing_to_review = not parsed.sources
    return (
        has_other_rank + has_no_threads,
        has_no_threads,
        has_nothing_to_review,
        min(added.headers),
        -parsed.parts.area.left,
    )
