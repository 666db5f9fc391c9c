"""A list with the verdict on each of its rows, and the choice of the lists that get columns."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from .columns import ColumnRoles, column_roles
from .layout import PartsList, overlapping
from .rows import verdicts
from .verdict import Verdict

_WIDEST_NOTE = 2  # columns of a cover or a note, which is no list


@dataclass(eq=False)
class ReadList:
    """One list, and what was found in it."""

    parts: PartsList
    roles: ColumnRoles
    verdicts: list[Verdict]  #: one for each of its rows
    beside: list[PartsList] = field(default_factory=list)  #: the lists that share rows with it

    @cached_property
    def sources(self) -> set[int]:
        """The columns that name a thread, or may."""
        return {verdict.column for verdict in set(self.verdicts)} - {0}

    @cached_property
    def has_threads(self) -> bool:
        """Whether any row names a size, with or without a doubt."""
        return any(verdict.column and not verdict.is_unread for verdict in set(self.verdicts))

    @property
    def rank(self) -> int:
        """How many lists stand on its left."""
        return sum(other.area.left < self.parts.area.left for other in self.beside)

    @property
    def is_prose(self) -> bool:
        """Whether it is a cover or a note: no header, few columns, and a single thread."""
        is_bare = not self.parts.headers and len(self.parts.columns) <= _WIDEST_NOTE
        return is_bare and sum(bool(verdict.column) for verdict in self.verdicts) == 1

    def numbered(self, rows: range) -> Iterator[tuple[int, int]]:
        """Its rows among these, each as its place in the list and its number on the sheet."""
        above = len(self.parts.rows.between(0, rows.start))
        return enumerate(self.parts.rows.between(rows.start, rows.stop), above)


def read_list(parts: PartsList, sources: Collection[int] = ()) -> ReadList:
    """Read every row. If any `sources` are given, only those columns may name the thread."""
    roles = column_roles(parts, sources)
    return ReadList(parts, roles, verdicts(parts, roles))


def introduce_neighbours(lists: Sequence[ReadList]) -> None:
    """Tell each list of a sheet which others stand beside it."""
    for one, other in overlapping(lists, lambda one: one.parts.span):
        one.beside.append(other.parts)
        other.beside.append(one.parts)


def worth_filling(
    sheets: Sequence[Sequence[ReadList]], filled_before: Collection[ReadList] = ()
) -> set[ReadList]:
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
