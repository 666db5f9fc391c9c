"""`workbook` and `template`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from .. import files
from ..core.errors import either, pick
from ..core.families import FAMILIES, family_named
from .options import OUTPUT
from .output import mistakes_reported, option_checked, progress_shown, say, say_kept

_FAMILY = typer.Option(help=f"Only this family: {either(f.family for f in FAMILIES)}. Repeatable.")
_HOST = typer.Option(
    "--for", help="Where the functions come from: lambda (the file itself), addin or calc."
)
_FILE_NAMES = {
    "lambda": "thread-template.xlsx",
    "addin": "thread-design-addin.xlsx",
    "calc": "thread-design-calc.xlsx",
}


def workbook(
    output: Annotated[Path, OUTPUT] = Path("thread-reference.xlsx"),
    family: Annotated[list[str] | None, _FAMILY] = None,
) -> None:
    """Write the reference workbook, which needs no macros and no add-in."""
    from ..books import reference_workbook

    with option_checked("--family"):
        names = [family_named(name).family for given in family or () for name in given.split(",")]
    with mistakes_reported(), progress_shown() as progress:
        make = partial(reference_workbook, names, progress)
        kept = files.write(output, make, ".xlsx", keep_work=True)
    say_kept(output, kept)
    say(f"Wrote {output}")


def template(
    output: Annotated[Path | None, OUTPUT] = None, host: Annotated[str, _HOST] = "lambda"
) -> None:
    """Write the design sheets: a bolted joint, a power screw, an inch bolt and a thread card."""
    from ..books import template_workbook

    with option_checked("--for"):
        host = pick(host, list(_FILE_NAMES), "host of the functions")
    output = output or Path(_FILE_NAMES[host])
    with mistakes_reported():
        kept = files.write(output, partial(template_workbook, host), ".xlsx", keep_work=True)
    say_kept(output, kept)
    say(f"Wrote {output}")
