"""Parts lists"""

from collections.abc import Iterable
from datetime import date
from typing import Annotated

from ..cells import Grid, error_in, on_ranges
from ..core.errors import ThreadError
from ..core.numbers import read_unit
from ..lists.fields import DEFAULT_QUANTITIES, RECORD, block, names_in
from ..lists.grid import DATE, Line
from ..lists.in_a_range import columns_beside, summary_of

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
    names = names_in(_texts_in(fields)) or DEFAULT_QUANTITIES
    added_fields = [field for field in block(names, _unit_in(unit)) if field != RECORD]
    if not any(field.is_figure for field in added_fields):
        raise ThreadError("Name at least one quantity among the fields, such as d2.")
    return _as_grid(columns_beside(_texts_by_row(parts), added_fields))


@on_ranges
def THREAD_SUMMARY(parts: Parts, unit: Unit = None) -> Grid:
    """Spills a summary of a parts list to buy and assemble from: a line for each thread, part,
    length and class, with its pieces, its tool and a remark.

    It reads the list as THREAD_FILL does. The last lines say which column held the quantities, and
    count the rows that are in no total: those in review, and those whose quantity cannot be read.
    A remark counts the range's first row as 1.

    >>> THREAD_SUMMARY("Hex nut ISO 4032 M10")
    [['Thread', 'Part', ...], ['M10', 'nut', '', '', 1, 'spanner 16', ''], ...]
    """
    return _as_grid(summary_of(_texts_by_row(parts), _unit_in(unit)))


def _unit_in(cells: Grid | None) -> str:
    """Return the unit that an argument names, which is "mm" if it is omitted or blank."""
    units = list(_texts_in(cells)) or ["mm"]
    if len(units) > 1:
        raise ThreadError("The unit is one cell: mm or in.")
    return read_unit(units[0])


def _texts_by_row(cells: Grid) -> list[list[str]]:
    """Return the text of every cell of a range, row by row."""
    return [[_as_text(cell) for cell in row] for row in cells]


def _as_grid(lines: list[Line]) -> Grid:
    """Return lines as a result to spill, with an empty text for each None, which would show 0."""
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
