"""How a spreadsheet's cells meet Python functions: ranges, blanks and errors."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any

from .core.errors import NoValueError, ThreadError

#: Excel's errors and their numbers in VBA. In Python they travel as these strings.
ERRORS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
}
_COM_ERROR = -2146828288  # xlwings passes the newer errors as this plus their number
_AS_TEXT: dict[object, str] = {
    **{name: name for name in ERRORS},
    **{_COM_ERROR + number: name for name, number in ERRORS.items()},
}

Grid = list[list[Any]]
WorksheetFunction = Callable[..., object]


def per_cell(function: Callable[..., object]) -> WorksheetFunction:
    """Make a worksheet function of one that takes single values. It then takes ranges too."""
    return _on_cells(function, each)


def spilled(function: Callable[..., Grid]) -> WorksheetFunction:
    """Make a worksheet function of one that takes single values and returns a table."""
    return _on_cells(function, spill)


def on_ranges(function: Callable[..., Grid]) -> WorksheetFunction:
    """Make a worksheet function of one that takes each argument as a whole grid.

    It gets the first with any errors in it. An error in another argument is the result.
    """

    @wraps(function)
    def on_cells(*arguments: object, **named: object) -> object:
        given = inspect.signature(function).bind(*arguments, **named)
        given.apply_defaults()
        first, *others = map(as_grid, given.args)
        errors = (error_in(cell) for grid in others for row in grid for cell in row)
        return next(filter(None, errors), None) or _or_error(function, first, *others)

    return on_cells


def error_in(cell: object) -> str | None:
    """The error that a cell holds, as its text, such as "#N/A"."""
    return _AS_TEXT.get(cell)


def _on_cells(function: Callable[..., object], apply: Callable[..., object]) -> WorksheetFunction:
    signature = inspect.signature(function)
    defaults = [None if p.default is p.empty else p.default for p in signature.parameters.values()]

    def with_defaults(*values: object) -> object:
        """A blank cell counts as an omitted argument."""
        pairs = zip(values, defaults, strict=True)
        return function(*[default if value is None else value for value, default in pairs])

    @wraps(function)
    def on_cells(*arguments: object, **named: object) -> object:
        given = signature.bind(*arguments, **named)
        given.apply_defaults()
        return apply(with_defaults, *given.args)

    return on_cells


def each(function: Callable[..., object], *arguments: object) -> object:
    """Call a function cell by cell, and return the shape that came in.

    As in Excel, a single cell, row or column is repeated to match a larger argument.

    >>> each(pow, [[2], [3], [None], ["#REF!"]], [[1, 2]])
    [[2, 4], [3, 9], ['', ''], ['#REF!', '#REF!']]
    """
    grids = [as_grid(argument) for argument in arguments]
    height, width = max(map(len, grids)), max(len(grid[0]) for grid in grids)
    if any(len(grid) not in (1, height) or len(grid[0]) not in (1, width) for grid in grids):
        return "#VALUE!"
    known: dict[tuple[object, ...], object] = {}

    def result(cells: tuple[object, ...]) -> object:
        key = (*cells, *map(type, cells))  # TRUE is not 1
        if key not in known:
            known[key] = _call(function, cells)
        return known[key]

    flat = [[cell for row in _stretch(grid, height, width) for cell in row] for grid in grids]
    results = [result(cells) for cells in zip(*flat, strict=True)]
    if len(results) == 1:
        return results[0]
    return [results[start : start + width] for start in range(0, len(results), width)]


def spill(function: Callable[..., Grid], *arguments: object) -> object:
    """Call a function that makes a table from single cells. An empty table is #N/A."""
    grids = [as_grid(argument) for argument in arguments]
    if any(len(grid) > 1 or len(grid[0]) > 1 for grid in grids):
        return "#VALUE!"
    table = _call(function, tuple(grid[0][0] for grid in grids))
    if not isinstance(table, list):
        return table
    return [["#N/A" if cell is None else cell for cell in row] for row in table] or "#N/A"


def as_grid(argument: object) -> Grid:
    """A rectangle of at least one cell. Short rows end in blanks."""
    if not isinstance(argument, list | tuple):
        return [[argument]]
    if not any(isinstance(row, list | tuple) for row in argument):
        return [list(argument) or [None]]
    rows = [list(row) if isinstance(row, list | tuple) else [row] for row in argument]
    width = max(1, *map(len, rows))
    return [row + [None] * (width - len(row)) for row in rows]


def _stretch(grid: Grid, height: int, width: int) -> Grid:
    rows = grid if len(grid[0]) == width else [row * width for row in grid]
    return rows if len(rows) == height else rows * height


def _call(function: Callable[..., object], cells: tuple[object, ...]) -> object:
    for cell in cells:
        if error := error_in(cell):
            return error
    values = [None if isinstance(cell, str) and not cell.strip() else cell for cell in cells]
    if values[0] is None:
        return ""
    return _or_error(function, *values)


def _or_error(function: Callable[..., object], *values: object) -> object:
    try:
        result = function(*values)
    except NoValueError:
        return "#N/A"
    except ThreadError:
        return "#VALUE!"
    return "#N/A" if result is None else result
