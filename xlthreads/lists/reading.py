"""A list with the verdict on each of its rows, and the choice of the lists that get columns."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from .columns import ColumnRoles, column_roles
from .layout import PartsList, overlapping
from .row_result import RowResult
from .rows import results

_WIDEST_NOTE = 2  # columns of a cover or a note, which is no list


@dataclass(eq=False)
class ParsedList:
    """One list, and what was found in it."""

    parts: PartsList
    roles: ColumnRoles
    results: list[RowResult]  #: one for each of its rows
    beside: list[PartsList] = field(default_factory=list)  #: the lists that share rows with it

    @cached_property
    def sources(self) -> set[int]:
        """The columns that name a thread, or may."""
        return {row_result.column for row_result in set(self.results)} - {0}

    @cached_property
    def has_threads(self) -> bool:
        """Whether any row names a size, with or without a doubt."""
        return any(
            row_result.column and not row_result.is_unread for row_result in set(self.results)
        )

    @property
    def rank(self) -> int:
        """How many lists stand on its left."""
        return sum(other.area.left < self.parts.area.left for other in self.beside)

    @property
    def is_prose(self) -> bool:
        """Whether it is a cover or a note: no header, few columns, and a single thread."""
        is_bare = not self.parts.headers and len(self.parts.columns) <= _WIDEST_NOTE
        return is_bare and sum(bool(row_result.column) for row_result in self.results) == 1

    def numbered(self, rows: range) -> Iterator[tuple[int, int]]:
        """Its rows among these, each as its place in the list and its number on the sheet."""
        above = len(self.parts.rows.between(0, rows.start))
        return enumerate(self.parts.rows.between(rows.start, rows.stop), above)


def read_list(parts: PartsList, sources: Collection[int] = ()) -> ParsedList:
    """Read every row. If any `sources` are given, only those columns may name the thread."""
    roles = column_roles(parts, sources)
    return ParsedList(parts, roles, results(parts, roles))


def link_neighbours(lists: Sequence[ParsedList]) -> None:
    """Tell each list of a sheet which others stand beside it."""
    for one, other in overlapping(lists, lambda one: one.parts.span):
        one.beside.append(other.parts)
        other.beside.append(one.parts)


def worth_filling(
    sheets: Sequence[Sequence[ParsedList]], filled_before: Collection[ParsedList] = ()
) -> set[ParsedList]:
    """Those lists of some sheets that get our columns. It is none if no row names a thread.

    A note that mentions a thread, or a list of unreadable cells, is the last resort. But once a
    sheet is filled, so is each list on it that has anything to review.
    """
    every = [one for sheet in sheets for one in sheet]
    real = {one for one in every if one in filled_before or not one.is_prose}
    with_threads = {one for one in every if one.has_threads or one in filled_before}
    chosen = with_threads & real or with_threads or {one for one in every if one.sources}
    for sheet in sheets:
        if not chosen.isdisjoint(sheet):
            chosen |= {one for one in sheet if one.sources and one in real}
    return chosen
