"""The worksheet functions as data, read from their definitions so that no host can drift."""

import ast
import inspect
from typing import NamedTuple, get_args

from .cells import WorksheetFunction
from .functions import TOPICS

CATEGORY = "Screw threads"


class Argument(NamedTuple):
    """One argument of a worksheet function."""

    name: str
    help: str
    optional: bool


class Signature(NamedTuple):
    """One worksheet function: its name, its help and the function itself."""

    name: str
    help: str
    details: str
    example: str  #: a call, which reads the same in Python and in a cell
    arguments: list[Argument]
    topic: str
    call: WorksheetFunction

    @property
    def example_arguments(self) -> list[object]:
        """The arguments of the example, as values."""
        return list(ast.literal_eval(f"[{self.example.removeprefix(self.name)[1:-1]}]"))

    @property
    def formula(self) -> str:
        """The example as a file saves it, without spaces between the arguments."""
        written = (f'"{a}"' if isinstance(a, str) else str(a) for a in self.example_arguments)
        return f"{self.name}({','.join(written)})"

    def __str__(self) -> str:
        names = (f"[{a.name}]" if a.optional else a.name for a in self.arguments)
        return f"{self.name}({', '.join(names)})"


def signatures() -> dict[str, Signature]:
    """Every worksheet function by name, topic by topic."""
    return {
        name: signature_of(function)
        for topic in TOPICS
        for name, function in vars(topic).items()
        if name.startswith("THREAD_")
    }


def signature_of(function: WorksheetFunction) -> Signature:
    """What one function's definition says of it."""
    prose, _, example = (inspect.getdoc(function) or "").partition(">>> ")
    summary, _, details = prose.partition("\n\n")
    return Signature(
        name=function.__name__,
        help=" ".join(summary.split()),
        details=" ".join(details.split()),
        example=example.partition("\n")[0],
        arguments=[
            Argument(p.name, get_args(p.annotation)[1], p.default is not p.empty)
            for p in inspect.signature(function).parameters.values()
        ],
        topic=inspect.getmodule(function).__doc__ or "",
        call=function,
    )
