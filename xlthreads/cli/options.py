"""Options that several commands share."""

from typing import Annotated, Any

import typer

from ..core.numbers import read_unit
from .output import option_checked


def _checked_unit(unit: str | None) -> str | None:
    with option_checked("--unit"):
        return None if unit is None else read_unit(unit)


def argument(name: str) -> Any:
    """One that the command's own text explains, since Typer would list it with its Python type."""
    return typer.Argument(metavar=name, hidden=True)


UNIT = typer.Option(callback=_checked_unit, metavar="mm|in", help="The unit of lengths.")
OUTPUT = typer.Option("-o", "--output", metavar="FILE", help="The file to write.")

Unit = Annotated[str, UNIT]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
