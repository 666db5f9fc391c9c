"""Checks whether replacing the output of an earlier run would lose cells that were typed there."""

import filecmp
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from ..lists.grid import letters
from .formats import open_document
from .formats.dialect import TextOptions
from .plan.survey import find_added_columns


class _TypedCell(NamedTuple):
    """A cell that somebody has typed into a filled list."""

    sheet: str
    address: str
    text: str


def first_lost_cell(earlier: Path, new: Path, options: TextOptions) -> str | None:
    """Name the first typed cell of the file `earlier` that the file `new` lacks, or return None.

    The result is such as "C5 of sheet 'Parts'". Only texts are compared, since rows may have moved.
    """
    if filecmp.cmp(earlier, new, shallow=False):
        return None
    earlier_cells = list(_typed_cells(earlier, earlier.suffix, options))
    if not earlier_cells:
        return None
    unmatched = Counter(cell.text for cell in _typed_cells(new, earlier.suffix, options))
    for cell in earlier_cells:
        if unmatched[cell.text] == 0:
            return f"{cell.address} of sheet '{cell.sheet}'"
        unmatched[cell.text] -= 1
    return None


def _typed_cells(path: Path, suffix: str, options: TextOptions) -> Iterator[_TypedCell]:
    """Yield the user's cells in a file's added columns, and in other columns right of their start.

    The cells further left came with the list. `suffix` gives the format of the file.
    """
    with ExitStack() as stack:
        for sheet in open_document(path, suffix, options, lambda step, share: None, stack).sheets:
            grid = sheet.read()
            column_sets = find_added_columns(grid)
            all_added = {column for added in column_sets for column in added.headers}
            for added in column_sets:
                first_column = min(added.headers)
                for number, row in grid.rows.between(added.rows.start, added.stop_row).items():
                    if len(row) <= first_column:
                        continue
                    in_other_columns = {
                        column: text
                        for column, text in enumerate(row[first_column:], first_column)
                        if text and column not in all_added
                    }
                    for column, text in (added.typed_cells_in(row) | in_other_columns).items():
                        yield _TypedCell(sheet.name, f"{letters(column)}{number}", text)
