"""Decides where new columns go, and which tables and filters must grow over them."""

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

#: A cell beyond so many empty columns is a stray one, such as a space in XFD2, and new columns go
#: before it. A merge this wide is a band across the sheet, and is not counted as content.
_WIDE_GAP = 100
_NO_COLUMNS = frozenset[int]()


class ColumnPlacer:
    """Hands out free columns to the right of a sheet's content.

    Lists that stand one under the other get the same column for the same field.
    """

    def __init__(self, sheet_name: str, sheet: SheetContents) -> None:
        """Find the sheet's free columns. `sheet_name` is used in the error for a full sheet."""
        self._sheet_name = sheet_name
        grid = sheet.grid
        added_columns = [column for added in sheet.added_columns for column in added.headers]
        # The free columns lie between these two, which are not free themselves.
        self._last_used_column, self._stop_column = _free_gap(sheet, added_columns)
        self._row_count = grid.rows.bottom + 1
        #: The columns handed out for each field. Each has a byte for every row: 1 if reserved.
        self._reserved: dict[Field, dict[int, bytearray]] = {}
        #: The merges that may reach into an added column, old or new.
        self._merges_by_row: dict[int, list[Area]] = {}
        first_added_column = min([self._last_used_column + 1, *added_columns])
        for area in grid.merges:
            if area.right >= first_added_column:
                for number in range(area.top, min(area.bottom + 1, self._row_count)):
                    self._merges_by_row.setdefault(number, []).append(area)

    def reserve_column(self, field: Field, rows: range) -> int:
        """Reserve a column for a field in these rows, and return its number.

        A column that this run gave to the same field in other rows is used again. Raise
        `FileError` if the sheet has no free column left.
        """
        reserved = self._reserved.setdefault(field, {})
        reusable = (
            column
            for column, row_flags in reserved.items()
            if row_flags.find(1, rows.start, rows.stop) == -1
        )
        column = next(reusable, None)
        if column is None:
            self._last_used_column += 1
            column = self._last_used_column
            if column >= self._stop_column:
                raise FileError(f"sheet '{self._sheet_name}' has no free columns on the right")
            reserved[column] = bytearray(self._row_count)
        reserved[column][rows.start : rows.stop] = b"\1" * len(rows)
        return column

    def merged_columns_finder(self, columns: Collection[int]) -> Callable[[int], frozenset[int]]:
        """Return a function that gives, for a row number, the `columns` that a merge hides there.

        A merge hides all its cells except the one at its top left.
        """

        def merged_columns_in(row_number: int) -> frozenset[int]:
            """Return the columns whose cell in this row is hidden by a merge."""
            if row_number not in self._merges_by_row:
                return _NO_COLUMNS
            return frozenset(
                column
                for area in self._merges_by_row[row_number]
                for column in columns
                if column in area.columns and (column, row_number) != (area.left, area.top)
            )

        return merged_columns_in


def _free_gap(sheet: SheetContents, added_columns: list[int]) -> tuple[int, int]:
    """Return the two column numbers between which new columns may go. Neither is itself free.

    That is the first wide gap to the right of all headers, or else the rest of the sheet.
    """
    grid = sheet.grid
    merge_ends = (area.right for area in grid.merges if len(area.columns) < _WIDE_GAP)
    table_ends = (table.area.right for table in grid.tables)
    used_columns = sorted({0, *grid.used_columns, *merge_ends, *table_ends, *added_columns})
    header_columns = (column for parsed in sheet.lists for column in parsed.parts.headers)
    last_header_column = max([1, *added_columns, *header_columns])
    for left, right in pairwise(used_columns):
        if right - left > _WIDE_GAP and left >= last_header_column:
            return left, right
    return used_columns[-1], MOST_COLUMNS + 1


def extend_table_or_filter(
    parsed: ParsedList,
    added_columns: Mapping[int, Header],
    neighbours_columns: Collection[int],
    grid: Grid,
    edits: Edits,
) -> Iterator[str]:
    """Widen a list's table or filter in `edits`, so that a sort takes its added columns along.

    Yield a warning for each thing that separates the list from these columns, or covers them.
    `neighbours_columns` are the added columns of the lists that stand beside this list.
    """
    area = parsed.parts.area
    full_area = area._replace(right=max(added_columns))
    has_list_between = any(other.area.overlaps(full_area) for other in parsed.beside)
    has_columns_between = any(column in full_area.columns for column in neighbours_columns)
    is_separated = has_list_between or has_columns_between
    new_columns = [column for column in added_columns if column in edits.new_columns]
    new_area = area._replace(left=min(new_columns), right=max(new_columns)) if new_columns else None

    if parsed.parts.table:
        yield from _extend_table(parsed.parts.table, added_columns, grid, edits)
    if new_area and is_separated:
        yield f"The threads of the list in {_columns_text(area)} are in {_columns_text(new_area)}."
    if not parsed.parts.table:
        yield from _extend_filter(area, full_area.right, is_separated, grid, edits)
    if new_area and any(drawing.overlaps(new_area) for drawing in grid.drawings):
        yield f"A chart or picture lies over {_columns_text(new_area)}; move it to see the threads."
    if any(pivot.overlaps(area) for pivot in grid.pivot_tables):
        yield (
            f"The list in {_columns_text(area)} is a pivot table. Its rows move when it is "
            "refreshed, and the added cells stay, so fill again after each refresh."
        )


def _extend_table(
    table: Table, added_columns: Mapping[int, Header], grid: Grid, edits: Edits
) -> Iterator[str]:
    """Widen an Excel table over the added columns in `edits`, or yield why that is impossible."""
    outside = [column for column in added_columns if column not in table.area.columns]
    if not outside:
        return
    names = [str(added_columns[column]) for column in outside]
    are_adjacent = outside == list(range(table.area.right + 1, max(added_columns) + 1))
    if not table.can_grow:
        cause = "it is filled by a query"
    elif not are_adjacent:
        cause = "other cells are in the way"
    elif table.has_header and names != _cells_after_edits(edits, table.area.top, outside, grid):
        cause = "their headers were changed"  # Excel wants each to be a text, and unique
    else:
        edits.table_columns[table] = names
        return
    yield (
        f"Table {table.name} cannot grow over the new columns, because {cause}. "
        "After sorting it, fill again."
    )


def _cells_after_edits(
    edits: Edits, row_number: int, columns: list[int], grid: Grid
) -> list[object]:
    """Return what these columns of a row will hold once the edits are made."""
    row = grid.rows.get(row_number)
    planned = edits.rows[row_number]
    written = {write.column: write.content for write in planned.writes} if planned else {}
    return [written.get(column, cell(row, column)) for column in columns]


def _extend_filter(
    list_area: Area, last_column: int, is_separated: bool, grid: Grid, edits: Edits
) -> Iterator[str]:
    """Widen a list's filter to `last_column` in `edits`, or yield why that is impossible.

    `is_separated` says that another list, or its added columns, would fall inside the filter.
    """
    if not grid.filter or not grid.filter.overlaps(list_area):
        return
    if grid.filter.right >= last_column:
        return
    wider_filter = grid.filter._replace(right=last_column)
    if is_separated or any(table.area.overlaps(wider_filter) for table in grid.tables):
        yield (
            "The filter cannot grow over the new columns, because another list is in the way. "
            "After sorting, fill again."
        )
    else:
        edits.filter_right = max(edits.filter_right, last_column)


def _columns_text(area: Area) -> str:
    """Name an area's columns for a message, as in "columns C to H"."""
    return f"columns {letters(area.left)} to {letters(area.right)}"
