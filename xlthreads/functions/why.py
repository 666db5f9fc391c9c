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
# Without their decorators, the functions raise an error with its message instead of returning
# a cell's error value.
_UNDECORATED_FUNCTIONS = {
    name: inspect.unwrap(function)
    for topic in TOPICS
    for name, function in vars(topic).items()
    if name.startswith("THREAD_")
}

FunctionName = Annotated[str, 'The name of a function, such as "THREAD_PRELOAD".']
Argument = Annotated[str | float | None, "That function's next argument."]


def _per_cell_except_for_lists(why: Callable[..., str]) -> WorksheetFunction:
    """Decorate THREAD_WHY as `per_cell` does, except when it is asked about a parts list.

    For any other function, a range as an argument gives one answer for each cell. THREAD_FILL and
    THREAD_SUMMARY take whole ranges, so their arguments are passed on whole.
    """
    for_each_cell = per_cell(why)

    @wraps(why)
    def on_cells(function_name: object, *arguments: object, **named: object) -> object:
        """Call THREAD_WHY with the cells or ranges that the host passes."""
        names = [_full_function_name(cell) for row in as_grid(function_name) for cell in row]
        if names not in (["THREAD_FILL"], ["THREAD_SUMMARY"]):
            return for_each_cell(function_name, *arguments, **named)
        grids = (as_grid(argument) for argument in arguments)
        # A single blank cell stands for an omitted argument.
        return why(names[0], *(None if grid == [[None]] else grid for grid in grids), **named)

    return on_cells


@_per_cell_except_for_lists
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
    name = _full_function_name(function_name)
    if name not in _UNDECORATED_FUNCTIONS:
        return (
            f"{quoted(function_name)} is not a function to ask about; write one such as THREAD_D2."
        )
    try:
        arguments = _bind_arguments(name, [first, second, third, fourth, fifth])
        result = _UNDECORATED_FUNCTIONS[name](**arguments)
    except ThreadError as error:
        return str(error)
    if result == []:
        return "No standard thread matches."
    if "property_class" in arguments and (caveat := strength.caveat(thread(str(first)), second)):
        return f"OK. {caveat}"
    return "OK"


def _full_function_name(written_name: object) -> str:
    """Return a function's full name, such as "THREAD_D2" for "d2" or "=THREAD_D2()"."""
    return "THREAD_" + str(written_name).strip(" =()").upper().removeprefix("THREAD_")


def _bind_arguments(name: str, arguments: list[str | float | None]) -> dict[str, str | float]:
    """Match positional arguments to the parameters of the worksheet function called `name`.

    Return the arguments that are not blank, by parameter name. Raise `ThreadError` if there are too
    many, or if a required argument is blank.
    """
    parameters = inspect.signature(_UNDECORATED_FUNCTIONS[name]).parameters
    if any(argument is not None for argument in arguments[len(parameters) :]):
        raise ThreadError(f"{name} takes no more than {', '.join(parameters)}.")
    named = {
        parameter_name: argument
        for parameter_name, argument in zip(parameters, arguments, strict=False)
        if argument is not None
    }
    for parameter_name, parameter in parameters.items():
        if parameter_name not in named and parameter.default is parameter.empty:
            raise ThreadError(
                f"{name} needs its {parameter_name.replace('_', ' ')}, which is blank."
            )
    return named
