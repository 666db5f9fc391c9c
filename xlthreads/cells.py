"""Adapts plain Python functions to a spreadsheet's ranges, blank cells and errors.

The worksheet functions in `functions/` use one of three decorators: `per_cell`, `spilled` or
`on_ranges`. A range arrives as a list of rows, a blank cell as None, and an error as its text.
"""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any

from .core.errors import NoValueError, ThreadError

#: Excel's errors and their numbers in VBA. In Python an error is one of these strings.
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
_COM_ERROR_BASE = -2146828288  # xlwings passes a newer error as this plus the error's number
#: The text of an error, by each value that can stand for it in a cell.
_ERROR_TEXTS: dict[object, str] = {
    **{name: name for name in ERRORS},
    **{_COM_ERROR_BASE + number: name for name, number in ERRORS.items()},
}

Grid = list[list[Any]]  #: the values of a range, as a list of rows of equal length
WorksheetFunction = Callable[..., object]


def per_cell(function: Callable[..., object]) -> WorksheetFunction:
    """Decorate a function of single values so that it also takes ranges, cell by cell."""
    return _worksheet_function(function, each)


def spilled(function: Callable[..., Grid]) -> WorksheetFunction:
    """Decorate a function that takes single values and returns a table to spill into the sheet."""
    return _worksheet_function(function, spill)


def on_ranges(function: Callable[..., Grid]) -> WorksheetFunction:
    """Decorate a function that takes each of its arguments as a whole grid.

    The first argument is passed on even if it holds errors. If any other argument holds an error,
    the function is not called, and that error is the result.
    """

    @wraps(function)
    def on_cells(*arguments: object, **named: object) -> object:
        """Turn the arguments into grids, check them for errors, and call the function."""
        bound = inspect.signature(function).bind(*arguments, **named)
        bound.apply_defaults()
        first_grid, *other_grids = map(as_grid, bound.args)
        for grid in other_grids:
            for row in grid:
                for cell in row:
                    if error := error_in(cell):
                        return error
        return _result_or_error(function, first_grid, *other_grids)

    return on_cells


def error_in(cell: object) -> str | None:
    """Return the text of the error that a cell holds, such as "#N/A", or None for any other."""
    return _ERROR_TEXTS.get(cell)


def _worksheet_function(
    function: Callable[..., object], apply: Callable[..., object]
) -> WorksheetFunction:
    """Wrap a function of single values so that it takes cells, and blank cells get its defaults.

    `apply` is `each` or `spill`, and decides how the function is applied to the cells.
    """
    signature = inspect.signature(function)
    defaults = [
        None if parameter.default is parameter.empty else parameter.default
        for parameter in signature.parameters.values()
    ]

    def with_defaults(*values: object) -> object:
        """Call the function, treating each blank cell as an omitted argument."""
        pairs = zip(values, defaults, strict=True)
        return function(*[default if value is None else value for value, default in pairs])

    @wraps(function)
    def on_cells(*arguments: object, **named: object) -> object:
        """Put the arguments in the order of the parameters, and apply the function to them."""
        bound = signature.bind(*arguments, **named)
        bound.apply_defaults()
        return apply(with_defaults, *bound.args)

    return on_cells


def each(function: Callable[..., object], *arguments: object) -> object:
    """Call a function cell by cell, and return a grid of the results, or the only result.

    As in Excel, a single cell, row or column is repeated to match a larger argument. Ranges whose
    sizes do not match in that way give #VALUE!.

    >>> each(pow, [[2], [3], [None], ["#REF!"]], [[1, 2]])
    [[2, 4], [3, 9], ['', ''], ['#REF!', '#REF!']]
    """
    grids = [as_grid(argument) for argument in arguments]
    height = max(len(grid) for grid in grids)
    width = max(len(grid[0]) for grid in grids)
    if any(len(grid) not in (1, height) or len(grid[0]) not in (1, width) for grid in grids):
        return "#VALUE!"
    cache: dict[tuple[object, ...], object] = {}

    def cached_result(cells: tuple[object, ...]) -> object:
        """Return the result for one cell of each argument. A repeat is not calculated again."""
        key = (*cells, *map(type, cells))  # the types keep TRUE apart from 1, which equals it
        if key not in cache:
            cache[key] = _call_with_cells(function, cells)
        return cache[key]

    cells_by_argument = [
        [cell for row in _broadcast(grid, height, width) for cell in row] for grid in grids
    ]
    results = [cached_result(cells) for cells in zip(*cells_by_argument, strict=True)]
    if len(results) == 1:
        return results[0]
    return [results[start : start + width] for start in range(0, len(results), width)]


def spill(function: Callable[..., Grid], *arguments: object) -> object:
    """Call a function that makes a table from single cells, and return the table.

    An argument of several cells gives #VALUE!. An empty table gives #N/A, and so does each None in
    a table.
    """
    grids = [as_grid(argument) for argument in arguments]
    if any(len(grid) > 1 or len(grid[0]) > 1 for grid in grids):
        return "#VALUE!"
    table = _call_with_cells(function, tuple(grid[0][0] for grid in grids))
    if not isinstance(table, list):  # an error, or "" for a blank first argument
        return table
    if not table:
        return "#N/A"
    return [["#N/A" if cell is None else cell for cell in row] for row in table]


def as_grid(argument: object) -> Grid:
    """Return a value, a flat list or a list of rows as a rectangular grid of at least one cell.

    A flat list becomes one row. Short rows are padded with blanks.
    """
    if not isinstance(argument, list | tuple):
        return [[argument]]
    if not any(isinstance(row, list | tuple) for row in argument):
        return [list(argument) or [None]]
    rows = [list(row) if isinstance(row, list | tuple) else [row] for row in argument]
    width = max(1, *map(len, rows))
    return [row + [None] * (width - len(row)) for row in rows]


def _broadcast(grid: Grid, height: int, width: int) -> Grid:
    """Return a grid with its single column or single row repeated to the given width and height."""
    rows = grid if len(grid[0]) == width else [row * width for row in grid]
    return rows if len(rows) == height else rows * height


def _call_with_cells(function: Callable[..., object], cells: tuple[object, ...]) -> object:
    """Call a function with one cell for each argument, and return the value for the result cell.

    An error in any cell is the result. A text of only spaces counts as blank, and a blank first
    argument gives "", so that a formula can be filled down past the end of a list.
    """
    for cell in cells:
        if error := error_in(cell):
            return error
    values = [None if isinstance(cell, str) and not cell.strip() else cell for cell in cells]
    if values[0] is None:
        return ""
    return _result_or_error(function, *values)


def _result_or_error(function: Callable[..., object], *values: object) -> object:
    """Call a function, and return its result, or #N/A if it has none, or #VALUE! for bad input."""
    try:
        result = function(*values)
    except NoValueError:
        return "#N/A"
    except ThreadError:
        return "#VALUE!"
    return "#N/A" if result is None else result
