"""The commands `calc build`, `install` and `remove`, for the LibreOffice extension."""

from pathlib import Path
from typing import Annotated

import typer

from .. import files
from .options import OUTPUT
from .output import mistakes_reported, say

app = typer.Typer(help="The extension for LibreOffice Calc.", no_args_is_help=True)

Profile = Annotated[
    Path | None,
    typer.Option(metavar="PATH", help="LibreOffice's profile folder, if it is not the usual one."),
]


@app.command()
def build(output: Annotated[Path, OUTPUT] = Path("xlthreads.oxt")) -> None:
    """Write the extension as a file that you can hand on."""
    from .. import calc

    with mistakes_reported():
        files.write(output, calc.build, ".oxt")
    say(f"Wrote {output}")


@app.command()
def install(profile: Profile = None) -> None:
    """Add the extension to LibreOffice: for you, or as root for all users."""
    from .. import calc

    with mistakes_reported():
        calc.install(profile)
    scope = " for all users" if calc.is_for_all_users() else ""
    say(f'Installed the extension{scope}. Restart LibreOffice and try =THREAD_D2("M12x1.5").')


@app.command()
def remove(profile: Profile = None) -> None:
    """Take the extension out of LibreOffice."""
    from .. import calc

    with mistakes_reported():
        was_installed = calc.remove(profile)
    say("Removed the extension." if was_installed else "The extension was not installed.")
