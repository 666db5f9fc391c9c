"""What a sheet holds: the columns of an earlier run, the lists, and each row's thread."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ...lists.columns import ColumnRoles, column_roles
from ...lists.layout import PartsList, find_lists, meet, overlapping, without
from ...lists.rows import Verdict, verdicts
from ..formats.sheet import Grid
from ..record.old_formats import migrated_columns
from ..record.own_columns import OwnColumns, recorded_columns
from .sources import find_columns, remembered_sources


@dataclass(eq=False)
class ReadList:
    parts: PartsList
    roles: ColumnRoles
    verdicts: list[Verdict]  #: one for each of its rows
    own: list[OwnColumns] = field(default_factory=list)
    beside: list[PartsList] = field(default_factory=list)  #: the lists that share rows with it

    @cached_property
    def sources(self) -> set[int]:
        """The columns that name a thread, or may."""
        return {verdict.column for verdict in set(self.verdicts)} - {0}

    @cached_property
    def has_threads(self) -> bool:
        return any(verdict.column and not verdict.is_unread for verdict in set(self.verdicts))

    def numbered(self, rows: range) -> Iterator[tuple[int, int]]:
        """Its rows among these, each as its place in the list and its number on the sheet."""
        above = len(self.parts.rows.between(0, rows.start))
        return enumerate(self.parts.rows.between(rows.start, rows.stop), above)

    @property
    def rank(self) -> int:
        return sum(other.area.left < self.parts.area.left for other in self.beside)


@dataclass
class Survey:
    grid: Grid
    own: list[OwnColumns]
    lists: list[ReadList]
    orphans: list[OwnColumns]  #: those of no list
    lost_sources: list[int]  #: the columns that --column once named, and that are gone


def earlier_columns(grid: Grid) -> list[OwnColumns]:
    recorded = recorded_columns(grid.rows)
    return [*recorded, *migrated_columns(grid.rows, grid.bookmarks, recorded)]


def survey(grid: Grid, named_columns: Sequence[str]) -> Survey:
    """Our earlier columns are hidden from the reading, so a refill sees what a first fill would."""
    own = earlier_columns(grid)
    hidden = [(range(one.header_row, one.stop), list(one.headers)) for one in own]
    found = find_lists(without(grid.rows, hidden), grid.merges, grid.tables)
    ours = {column: str(header) for one in own for column, header in one.headers.items()}
    sources, lost_sources = remembered_sources(own, found)
    if named_columns:
        sources, lost_sources = find_columns(named_columns, found, ours), []
    lists = []
    for parts in found:
        roles = column_roles(parts, sources.get(parts, ()))
        is_asked_for = parts in sources or not named_columns
        lists.append(ReadList(parts, roles, verdicts(parts, roles) if is_asked_for else []))
    for one, other in overlapping(lists, lambda one: one.parts.span):
        one.beside.append(other.parts)
        other.beside.append(one.parts)
    _give_columns_to_lists(own, lists)
    used = {columns for one in lists for columns in one.own}
    asked_for = [one for one in lists if one.parts in sources or not named_columns]
    orphans = [columns for columns in own if columns not in used]
    return Survey(grid, own, asked_for, orphans, lost_sources)


def _give_columns_to_lists(own: list[OwnColumns], lists: list[ReadList]) -> None:
    """Lists that stand one under the other may share columns. Those side by side cannot."""
    served: dict[OwnColumns, dict[PartsList, ReadList]] = {columns: {} for columns in own}
    taken: dict[ReadList, list[range]] = {one: [] for one in lists}
    for one, columns in sorted(_in_the_same_rows(own, lists), key=lambda pair: _misfit(*pair)):
        has_others = any(meet(columns.rows, rows) for rows in taken[one])
        if not has_others and served[columns].keys().isdisjoint(one.beside):
            taken[one].append(columns.rows)
            served[columns][one.parts] = one
    for columns, sharing in served.items():
        first = min(sharing, key=lambda parts: parts.area.top, default=None)
        for one in sharing.values():
            if one.parts is first or one.sources:  # others merely stand under the columns
                one.own.append(columns)


def _in_the_same_rows(
    own: list[OwnColumns], lists: list[ReadList]
) -> Iterator[tuple[ReadList, OwnColumns]]:
    def rows(one: ReadList | OwnColumns) -> range:
        return one.parts.span if isinstance(one, ReadList) else range(one.header_row, one.stop)

    every: list[ReadList | OwnColumns] = [*lists, *own]
    for pair in overlapping(every, rows):
        for one, columns in (pair, pair[::-1]):
            if isinstance(one, ReadList) and isinstance(columns, OwnColumns):
                yield one, columns


def _misfit(one: ReadList, columns: OwnColumns) -> tuple[int, ...]:
    """Where the record does not tell, the list on the right had the first columns."""
    has_moved, is_bare = columns.rank not in (None, one.rank), not one.has_threads
    return has_moved + is_bare, is_bare, min(columns.headers), -one.parts.area.left
