"""The last check before a file is written, so that a bug in the plan cannot destroy a cell."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from ...files import FileError
from ...lists.grid import letters
from ...lists.pages import Row, Rows, cell
from ..formats.sheet import KEEP, Edits, RowEdit
from .added_columns import AddedColumns


def check_edits(
    sheet_name: str, rows: Rows, added_columns: Sequence[AddedColumns], edits: Edits
) -> None:
    """Raise `FileError` if a sheet's edits would write a cell twice, or overwrite a user's cell.

    A cell may be written only if it is empty, or still holds what an earlier run wrote there.
    `added_columns` are the columns of the earlier runs.
    """
    for address, fault in _faults(rows, added_columns, edits):
        raise FileError(
            f"cell {address} of sheet '{sheet_name}' would be {fault}, which is a fault in "
            "xlthreads; name the list's --column, or copy the list to a sheet of its own"
        )


def _faults(
    rows: Rows, added_columns: Sequence[AddedColumns], edits: Edits
) -> Iterator[tuple[str, str]]:
    """Yield the address of each wrongly written cell, with "written twice" or "overwritten"."""
    for edit in filter(None, dict.fromkeys(edits.rows)):
        # The writes of a row must be in strictly rising order of column.
        for write, next_write in pairwise(edit.writes):
            if write.column >= next_write.column:
                yield f"{letters(write.column)}{edits.rows.index(edit)}", "written twice"

    # A sheet may have very many lists, so only the added columns near the current row are searched.
    further_down = sorted(added_columns, key=lambda added: -added.header_row)  # the topmost is last
    nearby: list[AddedColumns] = []
    for number, row in rows.between(0, len(edits.rows)).items():
        planned = edits.rows[number]
        if not planned or len(row) <= planned.writes[0].column:
            continue  # nothing is written, or only to the right of the row's last cell
        while further_down and further_down[-1].header_row < number:
            nearby.append(further_down.pop())
            nearby = [added for added in nearby if number < added.stop_row]
        if occupied := {column for column in _written_columns(planned) if cell(row, column)}:
            for column in occupied - _writable_columns(row, number, nearby):
                yield f"{letters(column)}{number}", "overwritten"


@lru_cache(maxsize=1 << 12)
def _written_columns(edit: RowEdit) -> list[int]:
    """Return the columns whose content an edit replaces, as opposed to only restyling them."""
    return [write.column for write in edit.writes if write.content is not KEEP]


def _writable_columns(row: Row, row_number: int, added_columns: Sequence[AddedColumns]) -> set[int]:
    """Return the added columns that reach a row, and in which the user has typed nothing there."""
    writable: set[int] = set()
    for added in added_columns:
        if row_number in added.rows:
            writable |= added.headers.keys() - added.typed_cells_in(row).keys()
    return writable
