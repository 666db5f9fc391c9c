"""Errors"""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated

from ..cells import WorksheetFunction, as_grid, per_cell
from ..core import strength
from ..core.errors import ThreadError, quoted
from ..core.families import thread
from . import bolts, designations, dimensions, holes, inspection, limits, parts_lists, power_screws

#: The topics whose functions can be asked about.
TOPICS = (dimensions, designations, limits, holes, bolts, power_screws, inspection, parts_lists)
_DEFINITIONS = {
    name: inspect.unwrap(function)
    for topic in TOPICS
    for name, function in vars(topic).items()
    if name.startswith("THREAD_")
}

FunctionName = Annotated[str, 'The name of a function, such as "THREAD_PRELOAD".']
Argument = Annotated[str | float | None, "That function's next argument."]


def _per_cell_but_for_lists(why: Callable[..., str]) -> WorksheetFunction:
    """Ask about each cell of a range in turn, but about THREAD_FILL's range as a whole."""
    for_each_cell = per_cell(why)

    @wraps(why)
    def on_cells(function_name: object, *arguments: object, **named: object) -> object:
        names = [_name_of(cell) for row in as_grid(function_name) for cell in row]
        if names != ["THREAD_FILL"]:
            return for_each_cell(function_name, *arguments, **named)
        grids = (as_grid(argument) for argument in arguments)
        return why(names[0], *(None if grid == [[None]] else grid for grid in grids), **named)

    return on_cells


@_per_cell_but_for_lists
def THREAD_WHY(
    function_name: FunctionName,
    first: Argument = None,
    second: Argument = None,
    third: Argument = None,
    fourth: Argument = None,
    fifth: Argument = None,
) -> str:
    """OK, or the reason why a call gives an error. Give the function's name, then its arguments.

    Where a bolt's class has a caveat, it follows the OK.

    >>> THREAD_WHY("THREAD_PRELOAD", "M12", 8.8, 0.5)
    "VDI 2230's table covers friction from 0.08 to 0.24, not 0.5."
    """
    name = _name_of(function_name)
    if name not in _DEFINITIONS:
        return (
            f"{quoted(function_name)} is not a function to ask about; write one such as THREAD_D2."
        )
    try:
        arguments = _by_name(name, [first, second, third, fourth, fifth])
        result = _DEFINITIONS[name](**arguments)
    except ThreadError as error:
        return str(error)
    if result == []:
        return "No standard thread matches."
    if "property_class" in arguments and (caveat := strength.caveat(thread(str(first)), second)):
        return f"OK. {caveat}"
    return "OK"


def _name_of(function: object) -> str:
    """People write "d2", "THREAD_D2" or "=THREAD_D2()"."""
    return "THREAD_" + str(function).strip(" =()").upper().removeprefix("THREAD_")


def _by_name(name: str, given: list[str | float | None]) -> dict[str, str | float]:
    """The arguments that are not blank."""
    parameters = inspect.signature(_DEFINITIONS[name]).parameters
    if any(one is not None for one in given[len(parameters) :]):
        raise ThreadError(f"{name} takes no more than {', '.join(parameters)}.")
    named = {key: one for key, one in zip(parameters, given, strict=False) if one is not None}
    for key, parameter in parameters.items():
        if key not in named and parameter.default is parameter.empty:
            raise ThreadError(f"{name} needs its {key.replace('_', ' ')}, which is blank.")
    return named
