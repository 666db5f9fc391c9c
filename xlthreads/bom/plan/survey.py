"""What a sheet holds: the columns of an earlier run, the lists, and each row's thread."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...lists.columns import column_roles
from ...lists.layout import PartsList, find_lists, meet, overlapping, without
from ...lists.reading import ParsedList, link_neighbours, read_list
from ..formats.sheet import Grid
from ..record.added_columns import AddedColumns, recorded_columns
from ..record.old_formats import migrated_columns
from .sources import find_columns, remembered_sources


@dataclass
class SheetContents:
    """One sheet, as it was read."""

    grid: Grid
    own: list[AddedColumns]
    lists: list[ParsedList]
    added_columns_of: dict[
        ParsedList, list[AddedColumns]
    ]  #: for each list that an earlier run has filled
    lost_sources: list[int]  #: the columns that --column once named, and that are gone
    orphans: list[AddedColumns]  #: those of no list


def earlier_columns(grid: Grid) -> list[AddedColumns]:
    """The columns that any release has written on a sheet."""
    recorded = recorded_columns(grid.rows)
    return [*recorded, *migrated_columns(grid.rows, grid.bookmarks, recorded)]


def survey(grid: Grid, named_columns: Sequence[str]) -> SheetContents:
    """Read a sheet's lists, or only those that have the named columns.

    Our earlier columns are hidden from the reading, so a refill sees what a first fill would.
    """
    own = earlier_columns(grid)
    hidden = [(range(one.header_row, one.stop), list(one.headers)) for one in own]
    found = find_lists(without(grid.rows, hidden), grid.merges, grid.tables)
    sources, lost_sources = remembered_sources(own, found)
    if named_columns:
        ours = {column: str(header) for one in own for column, header in one.headers.items()}
        sources, lost_sources = find_columns(named_columns, found, ours), []
    asked_for = [
        read_list(parts, sources.get(parts, ()))
        for parts in found
        if parts in sources or not named_columns
    ]
    read = {one.parts: one for one in asked_for}
    every = [read.get(parts) or ParsedList(parts, column_roles(parts), []) for parts in found]
    link_neighbours(every)
    added_columns_of = _columns_by_list(own, every)
    used = {columns for several in added_columns_of.values() for columns in several}
    orphans = [columns for columns in own if columns not in used]
    return SheetContents(grid, own, asked_for, added_columns_of, lost_sources, orphans)


def _columns_by_list(
    own: list[AddedColumns], lists: list[ParsedList]
) -> dict[ParsedList, list[AddedColumns]]:
    """Lists that stand one under the other may share columns. Those side by side cannot."""
    served: dict[AddedColumns, dict[PartsList, ParsedList]] = {columns: {} for columns in own}
    taken: dict[ParsedList, list[range]] = {one: [] for one in lists}
    for one, columns in sorted(_in_the_same_rows(own, lists), key=lambda pair: _misfit(*pair)):
        has_others = any(meet(columns.rows, rows) for rows in taken[one])
        if not has_others and served[columns].keys().isdisjoint(one.beside):
            taken[one].append(columns.rows)
            served[columns][one.parts] = one
    added_columns_of: dict[ParsedList, list[AddedColumns]] = {}
    for columns, sharing in served.items():
        first = min(sharing, key=lambda parts: parts.area.top, default=None)
        for one in sharing.values():
            if one.parts is first or one.sources:  # others merely stand under the columns
                added_columns_of.setdefault(one, []).append(columns)
    return added_columns_of


def _in_the_same_rows(
    own: list[AddedColumns], lists: list[ParsedList]
) -> Iterator[tuple[ParsedList, AddedColumns]]:
    def rows(one: ParsedList | AddedColumns) -> range:
        return one.parts.span if isinstance(one, ParsedList) else range(one.header_row, one.stop)

    every: list[ParsedList | AddedColumns] = [*lists, *own]
    for pair in overlapping(every, rows):
        for one, columns in (pair, pair[::-1]):
            if isinstance(one, ParsedList) and isinstance(columns, AddedColumns):
                yield one, columns


def _misfit(one: ParsedList, columns: AddedColumns) -> tuple[int, ...]:
    """Return a sort key that puts first the list to which some added columns most likely belong.

    Before format 3, the list on the right had the first set of columns.
    """
    has_moved = columns.rank not in (None, one.rank)
    has_no_threads = not one.has_threads
    has_nothing_to_review = not one.sources
    return (
        has_moved + has_no_threads,
        has_no_threads,
        has_nothing_to_review,
        min(columns.headers),
        -one.parts.area.left,
    )
