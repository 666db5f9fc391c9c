"""Describes each worksheet function as data: its name, arguments, help and example.

All of this is read from the functions' definitions. The Excel add-in, the Calc extension, the
template and the documentation are built from it, so they always agree.
"""

import ast
import inspect
from typing import NamedTuple, get_args

from .cells import WorksheetFunction
from .functions import TOPICS

CATEGORY = "Screw threads"  #: the category under which a spreadsheet lists the functions


class Argument(NamedTuple):
    """One argument of a worksheet function."""

    name: str
    help: str
    optional: bool


class Signature(NamedTuple):
    """One worksheet function: its name, its help and the function itself."""

    name: str
    help: str  #: the first paragraph of the docstring
    details: str  #: the rest of the docstring, up to the example
    example: str  #: an example call, which reads the same in Python and in a cell
    arguments: list[Argument]
    topic: str  #: the docstring of the module that defines the function
    call: WorksheetFunction

    @property
    def example_arguments(self) -> list[object]:
        """The arguments of the example call, as Python values."""
        between_parentheses = self.example.removeprefix(self.name)[1:-1]
        return list(ast.literal_eval(f"[{between_parentheses}]"))

    @property
    def formula(self) -> str:
        """The example call as a workbook stores a formula, without spaces between the arguments."""
        literals = (
            f'"{value}"' if isinstance(value, str) else str(value)
            for value in self.example_arguments
        )
        return f"{self.name}({','.join(literals)})"

    def __str__(self) -> str:
        names = (
            f"[{argument.name}]" if argument.optional else argument.name
            for argument in self.arguments
        )
        return f"{self.name}({', '.join(names)})"


def signatures() -> dict[str, Signature]:
    """Return the signature of every worksheet function by its name, ordered by topic."""
    return {
        name: signature_of(function)
        for topic in TOPICS
        for name, function in vars(topic).items()
        if name.startswith("THREAD_")
    }


def signature_of(function: WorksheetFunction) -> Signature:
    """Read the signature of a worksheet function from its docstring and its annotations.

    Each parameter must be annotated as `Annotated[type, "help text"]`.
    """
    prose, _, example = (inspect.getdoc(function) or "").partition(">>> ")
    summary, _, details = prose.partition("\n\n")
    return Signature(
        name=function.__name__,
        help=" ".join(summary.split()),
        details=" ".join(details.split()),
        example=example.partition("\n")[0],
        arguments=[
            Argument(
                name=parameter.name,
                help=get_args(parameter.annotation)[1],
                optional=parameter.default is not parameter.empty,
            )
            for parameter in inspect.signature(function).parameters.values()
        ],
        topic=inspect.getmodule(function).__doc__ or "",
        call=function,
    )
