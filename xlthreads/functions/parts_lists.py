"""Parts lists"""

from collections.abc import Iterable
from datetime import date
from typing import Annotated

from ..cells import Grid, error_in, on_ranges
from ..core.errors import ThreadError
from ..core.numbers import read_unit
from ..lists.fields import DEFAULT_QUANTITIES, RECORD, block, names_in
from ..lists.grid import DATE
from ..lists.in_a_range import columns_beside

Parts = Annotated[Grid, "The whole parts list with its header, such as A1:F200 or A:F."]
Fields = Annotated[
    Grid | None,
    'The quantities, as in "d2,tap_drill" or as a range. By default: pitch, d2, d1 and d3.',
]
Unit = Annotated[Grid | None, 'The unit of lengths: "mm" (the default) or "in".']


@on_ranges
def THREAD_FILL(parts: Parts, fields: Fields = None, unit: Unit = None) -> Grid:
    """Spills each row's thread beside a parts list: the designation, its figures and a note. Type
    it in the row where the range starts.

    It reads the list as the command `fill` does, with its headers, its pitch columns and what its
    other rows suggest. A row in doubt gets a note that starts with "Review", and no figures. To
    settle it, type the designation with its pitch, or "none", in a column of your own headed
    "Thread". A note counts the range's first column as A. Lists side by side give #VALUE!.

    >>> THREAD_FILL("Hex nut ISO 8673 M12x1,5", "d2")
    [['M12x1.5', 11.026, '']]
    """
    units = list(_texts_in(unit)) or ["mm"]
    if len(units) > 1:
        raise ThreadError("The unit is one cell: mm or in.")
    names = names_in(_texts_in(fields)) or DEFAULT_QUANTITIES
    added_fields = [field for field in block(names, read_unit(units[0])) if field != RECORD]
    if not any(field.is_figure for field in added_fields):
        raise ThreadError("Name at least one quantity among the fields, such as d2.")
    lines = columns_beside([[_as_text(cell) for cell in row] for row in parts], added_fields)
    return [["" if content is None else content for content in line] for line in lines]


def _texts_in(cells: Grid | None) -> Iterable[str]:
    """Return the texts of a range's non-blank cells, row by row. An omitted range has none."""
    return filter(None, (_as_text(cell) for row in cells or () for cell in row))


def _as_text(cell: object) -> str:
    """Convert a cell's value to the text that `fill` would read for that cell from a file.

    A blank becomes "", a bool "TRUE" or "FALSE", any date the placeholder `DATE`, and an error its
    text, such as "#N/A". A float keeps Excel's 15 significant figures, so 12.0 becomes "12".
    """
    if isinstance(cell, str):
        return cell.strip()
    if cell is None:
        return ""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, date):
        return DATE
    return error_in(cell) or (f"{cell:.15g}" if isinstance(cell, float) else str(cell))
