"""The commands `addin build`, `install`, `remove` and `doctor`, for the Excel add-in."""

from pathlib import Path
from typing import Annotated

import typer

from .. import files
from .options import OUTPUT
from .output import mistakes_reported, say

app = typer.Typer(help="The add-in for Excel on Windows.", no_args_is_help=True)

Folder = Annotated[
    Path | None,
    typer.Option(metavar="PATH", help="Excel's start-up folder, if it is not the usual XLSTART."),
]


@app.command()
def build(output: Annotated[Path, OUTPUT] = Path("xlthreads.xlam")) -> None:
    """Write the add-in for this Python, without installing it."""
    from .. import addin

    with mistakes_reported():
        files.write(output, addin.build, ".xlam")
    say(f"Wrote {output}")


@app.command()
def install(folder: Folder = None) -> None:
    """Put the add-in into Excel's start-up folder, and "Send to > xlthreads fill" into Explorer."""
    from .. import addin
    from ..addin import shortcut

    with mistakes_reported():
        path = addin.install(folder or addin.startup_folder())
        say(f'Installed {path}. Restart Excel and try =THREAD_D2("M12x1.5").')
        if not folder:
            shortcut.add()


@app.command()
def remove(folder: Folder = None) -> None:
    """Take the add-in out of Excel's start-up folder, and the entry out of "Send to"."""
    from .. import addin
    from ..addin import shortcut

    with mistakes_reported():
        was_installed = addin.remove(folder or addin.startup_folder())
        if not folder:
            shortcut.remove()
    say("Removed the add-in." if was_installed else "The add-in was not installed.")


@app.command()
def doctor(folder: Folder = None) -> None:
    """Check the add-in, start it as Excel does, and print the fix for what fails."""
    from .. import addin
    from ..addin.launcher import IF_DENIED

    with mistakes_reported():
        checks = list(addin.examine(folder or addin.startup_folder()))
    for check in checks:
        say(f"{'ok    ' if check.passed else 'FAILED'}  {check.claim}")
        if not check.passed:
            say(f"        {check.fix}")
    say('Excel itself was not tried. There, =THREAD_CHECK("M12") gives the reason for a #NAME?.')
    say(IF_DENIED)
    if not all(check.passed for check in checks):
        raise typer.Exit(1)
