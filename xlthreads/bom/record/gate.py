"""The gate between the plan and the file. Whatever the plan got wrong, no cell gets lost here."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from ...files import FileError
from ...lists.grid import letters
from ...lists.pages import Row, Rows, cell
from ..formats.sheet import KEEP, Edits, RowEdit
from .added_columns import AddedColumns


def checked(name: str, rows: Rows, earlier: Sequence[AddedColumns], edits: Edits) -> Edits:
    """Refuse a plan unless it writes each cell once, and only one that is empty or as recorded."""
    for address, fault in _faults(rows, earlier, edits):
        raise FileError(
            f"cell {address} of sheet '{name}' would be {fault}, which is a fault in xlthreads; "
            "name the list's --column, or copy the list to a sheet of its own"
        )
    return edits


def _faults(rows: Rows, earlier: Sequence[AddedColumns], edits: Edits) -> Iterator[tuple[str, str]]:
    for edit in filter(None, dict.fromkeys(edits.rows)):
        columns = [write.column for write in edit.writes]
        for column in (a for a, b in pairwise(columns) if a >= b):
            yield f"{letters(column)}{edits.rows.index(edit)}", "written twice"
    waiting = sorted(earlier, key=lambda own: -own.header_row)
    reached: list[AddedColumns] = []
    for number, row in rows.between(0, len(edits.rows)).items():
        if (planned := edits.rows[number]) and len(row) > planned.writes[0].column:
            while waiting and waiting[-1].header_row < number:
                reached = [own for own in (*reached, waiting.pop()) if number < own.stop]
            if filled := {column for column in _overwritten(planned) if cell(row, column)}:
                for column in filled - _as_recorded(row, number, reached):
                    yield f"{letters(column)}{number}", "overwritten"


@lru_cache(maxsize=1 << 12)
def _overwritten(edit: RowEdit) -> list[int]:
    return [write.column for write in edit.writes if write.content is not KEEP]


def _as_recorded(row: Row, number: int, near: Sequence[AddedColumns]) -> set[int]:
    here = (own for own in near if number in own.rows)
    return {column for own in here for column in own.headers.keys() - own.typed_in(row).keys()}
