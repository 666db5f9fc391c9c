"""Reads a whole list into a `ParsedList`, and chooses the lists that get added columns."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from .columns import ColumnRoles, column_roles
from .layout import PartsList, overlapping
from .row_result import RowResult
from .rows import row_results

_MAX_PROSE_COLUMNS = 2  # a cover page or a note, which is no real list, is no wider than this


@dataclass(eq=False)
class ParsedList:
    """One list, with the roles of its columns and the result of each row."""

    parts: PartsList
    roles: ColumnRoles
    results: list[RowResult]  #: one for each of `parts.rows`, in order
    beside: list[PartsList] = field(default_factory=list)  #: the lists that share rows with it

    @cached_property
    def sources(self) -> set[int]:
        """The columns that name a thread, or raise a doubt, in at least one row."""
        return {result.column for result in set(self.results) if result.column}

    @cached_property
    def has_threads(self) -> bool:
        """Whether any row names a size, with or without a doubt."""
        return any(result.column and not result.is_unread for result in set(self.results))

    @property
    def rank(self) -> int:
        """How many lists stand beside this list on its left."""
        return sum(other.area.left < self.parts.area.left for other in self.beside)

    @property
    def is_prose(self) -> bool:
        """Whether this is only a cover page or a note: no header, few columns, a single thread."""
        if self.parts.headers or len(self.parts.columns) > _MAX_PROSE_COLUMNS:
            return False
        return sum(bool(result.column) for result in self.results) == 1

    def numbered(self, rows: range) -> Iterator[tuple[int, int]]:
        """Yield (index in `results`, row number) for the list's rows in a range of row numbers."""
        first_index = len(self.parts.rows.between(0, rows.start))
        return enumerate(self.parts.rows.between(rows.start, rows.stop), first_index)


def read_list(parts: PartsList, sources: Collection[int] = ()) -> ParsedList:
    """Read every row of a list. If `sources` are given, only those columns may name the thread."""
    roles = column_roles(parts, sources)
    return ParsedList(parts, roles, row_results(parts, roles))


def link_neighbours(lists: Sequence[ParsedList]) -> None:
    """Add to `beside`, for each list of one sheet, the other lists that share rows with it."""
    for first, second in overlapping(lists, lambda parsed: parsed.parts.span):
        first.beside.append(second.parts)
        second.beside.append(first.parts)


def worth_filling(
    sheets: Sequence[Sequence[ParsedList]], filled_before: Collection[ParsedList] = ()
) -> set[ParsedList]:
    """Return the lists that get added columns. `sheets` has the lists of each sheet.

    Those are the real lists that name a thread, and the lists that were `filled_before`. If there
    are none, a note that mentions a thread will do, and as the last resort a list of unreadable
    cells. Once a sheet has a chosen list, each real list on it with anything to review is chosen
    too. The set is empty if no row says anything about a thread.
    """
    lists = [parsed for sheet in sheets for parsed in sheet]
    real_lists = {parsed for parsed in lists if parsed in filled_before or not parsed.is_prose}
    with_threads = {parsed for parsed in lists if parsed.has_threads or parsed in filled_before}
    chosen = with_threads & real_lists
    if not chosen:
        chosen = with_threads
    if not chosen:
        chosen = {parsed for parsed in lists if parsed.sources}
    for sheet in sheets:
        if not chosen.isdisjoint(sheet):
            chosen |= {parsed for parsed in sheet if parsed.sources and parsed in real_lists}
    return chosen
