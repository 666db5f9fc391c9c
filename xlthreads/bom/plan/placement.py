"""Where new columns go, and which tables and filters must grow over them."""

from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import pairwise

from ...files import FileError
from ...lists.fields import Field, Header
from ...lists.grid import Area, Table, letters
from ...lists.pages import cell
from ...lists.reading import ParsedList
from ..formats.refusals import MOST_COLUMNS
from ..formats.sheet import Edits, Grid
from .survey import SheetContents

#: Empty columns after which a cell is a stray one. A merge this wide is a band across the sheet.
_FAR = 100
_NO_COLUMNS = frozenset[int]()


class Placer:
    """Hands out columns right of everything. Lists that stand one under the other share theirs."""

    def __init__(self, name: str, sheet: SheetContents) -> None:
        self._name, grid = name, sheet.grid
        merged = (area.right for area in grid.merges if len(area.columns) < _FAR)
        ours = [column for own in sheet.own for column in own.headers]
        tables = (table.area.right for table in grid.tables)
        used = sorted({0, *grid.used_columns, *merged, *tables, *ours})
        headed = max([1, *ours, *(column for one in sheet.lists for column in one.parts.headers)])
        gaps = [(a, b) for a, b in pairwise(used) if b - a > _FAR and a >= headed]
        self._last, self._stop = gaps[0] if gaps else (used[-1], MOST_COLUMNS + 1)
        self._height = grid.rows.bottom + 1
        self._given: dict[Field, dict[int, bytearray]] = {}  # each column's rows: 1 if taken
        self._merges: dict[int, list[Area]] = {}  # by row
        first = min([self._last + 1, *ours])
        for area in (area for area in grid.merges if area.right >= first):
            for number in range(area.top, min(area.bottom + 1, self._height)):
                self._merges.setdefault(number, []).append(area)

    def column_for(self, field: Field, rows: range) -> int:
        """A column for a field that is free in these rows."""
        given = self._given.setdefault(field, {})
        free = (c for c, taken in given.items() if taken.find(1, rows.start, rows.stop) < 0)
        if (column := next(free, None)) is None:
            column = self._last = self._last + 1
            if column >= self._stop:
                raise FileError(f"sheet '{self._name}' has no free columns on the right")
            given[column] = bytearray(self._height)
        given[column][rows.start : rows.stop] = b"\1" * len(rows)
        return column

    def merged_among(self, columns: Collection[int]) -> Callable[[int], frozenset[int]]:
        """For a row, those of the columns whose cell is hidden under another."""

        def hidden(number: int) -> frozenset[int]:
            if number not in self._merges:
                return _NO_COLUMNS
            return frozenset(
                column
                for area in self._merges[number]
                for column in columns
                if column in area.columns and (column, number) != (area.left, area.top)
            )

        return hidden


def keep_together(
    one: ParsedList,
    columns: Mapping[int, Header],
    theirs: Collection[int],
    grid: Grid,
    edits: Edits,
) -> Iterator[str]:
    """Let a sort take our columns along, and warn of each thing that stands in the way.

    `columns` are ours for this list, and `theirs` are ours for the lists beside it.
    """
    area = one.parts.area
    reach = area._replace(right=max(columns))
    is_apart = any(other.area.overlaps(reach) for other in one.beside) or any(
        column in reach.columns for column in theirs
    )
    new = [column for column in columns if column in edits.new_columns]
    added = area._replace(left=min(new), right=max(new)) if new else None
    if one.parts.table:
        yield from _grow_table(one.parts.table, columns, grid, edits)
    if added and is_apart:
        yield f"The threads of the list in {_span(area)} are in {_span(added)}."
    if not one.parts.table:
        yield from _grow_filter(area, reach.right, is_apart, grid, edits)
    if added and any(drawing.overlaps(added) for drawing in grid.drawings):
        yield f"A chart or picture lies over {_span(added)}; move it to see the threads."
    if any(pivot.overlaps(area) for pivot in grid.pivot_tables):
        yield (
            f"The list in {_span(area)} is a pivot table. Its rows move when it is refreshed, and "
            "our cells stay, so fill again after each refresh."
        )


def _grow_table(
    table: Table, columns: Mapping[int, Header], grid: Grid, edits: Edits
) -> Iterator[str]:
    if not (outside := [column for column in columns if column not in table.area.columns]):
        return
    names = [str(columns[column]) for column in outside]
    is_next = outside == list(range(table.area.right + 1, max(columns) + 1))
    if not table.can_grow:
        cause = "a query feeds it"
    elif not is_next:
        cause = "other cells are in the way"
    elif table.has_header and names != _headers_after(edits, table.area.top, outside, grid):
        cause = "their headers are not ours"  # Excel wants each to be a text, and unique
    else:
        edits.table_columns[table] = names
        return
    yield (
        f"Table {table.name} cannot grow over the new columns, because {cause}. "
        "After sorting it, fill again."
    )


def _headers_after(edits: Edits, number: int, columns: list[int], grid: Grid) -> list[object]:
    """What some cells of a row hold once the edits are made."""
    row, planned = grid.rows.get(number), edits.rows[number]
    written = {write.column: write.content for write in planned.writes} if planned else {}
    return [written.get(column, cell(row, column)) for column in columns]


def _grow_filter(area: Area, right: int, is_apart: bool, grid: Grid, edits: Edits) -> Iterator[str]:
    if not (grid.filter and grid.filter.overlaps(area) and grid.filter.right < right):
        return
    wider = grid.filter._replace(right=right)
    if is_apart or any(table.area.overlaps(wider) for table in grid.tables):
        yield (
            "The filter cannot grow over the new columns, because another list is in the way. "
            "After sorting, fill again."
        )
    else:
        edits.filter_right = max(edits.filter_right, right)


def _span(area: Area) -> str:
    return f"columns {letters(area.left)} to {letters(area.right)}"
