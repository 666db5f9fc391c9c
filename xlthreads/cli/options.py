"""Options that several commands share."""

from typing import Annotated, Any

import typer

from ..core.numbers import read_unit
from .output import option_checked


def _checked_unit(unit: str | None) -> str | None:
    """Return --unit as "mm" or "in", or None if absent. A bad unit is a usage error."""
    with option_checked("--unit"):
        return None if unit is None else read_unit(unit)


def argument(name: str) -> Any:
    """Declare a positional argument that appears as `name` in the usage line.

    The argument is hidden from the help's list, where Typer would show its Python type. So the
    command's own docstring must explain it.
    """
    return typer.Argument(metavar=name, hidden=True)


UNIT = typer.Option(callback=_checked_unit, metavar="mm|in", help="The unit of lengths.")
OUTPUT = typer.Option("-o", "--output", metavar="FILE", help="The file to write.")

Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
