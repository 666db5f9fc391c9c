"""The `xlthreads` command line, built on Typer. This module registers the commands.

Each command imports its heavy modules only when it runs, so that all commands start quickly. The
docstring of a command is its help text. The modules, in reading order:

- `output` prints results, warnings, tables and progress, and turns errors into exit statuses.
- `options` defines the options that several commands share.
- `look_up` has the commands `show`, `find` and `identify`.
- `books` has the commands `workbook` and `template`.
- `fill` has the command `fill`, and `fill_summary` prints its report.
- `addin` and `calc` have the commands for the Excel add-in and the LibreOffice extension.
"""

import errno
import gc
import io
import os
import re
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from .. import __version__
from . import addin, books, calc, fill, look_up
from .output import say


class _PlainCommand(TyperCommand):
    """A command whose usage line shows an argument as FILE... instead of Typer's {FILE}..."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """Return the parts of the usage line, without Typer's braces."""
        return [re.sub("[{}]", "", piece) for piece in super().collect_usage_pieces(ctx)]


app = typer.Typer(
    help="Screw-thread data for spreadsheets.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,  # the boxed help shows Python's types
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    look_up.show,
    look_up.find,
    look_up.identify,
    books.workbook,
    books.template,
    fill.fill,
):
    app.command(cls=_PlainCommand)(command)
app.add_typer(addin.app, name="addin")
app.add_typer(calc.app, name="calc")


def _print_version(is_requested: bool) -> None:
    """Print the version and exit, if --version was given."""
    if is_requested:
        say(f"xlthreads {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Declare the options that come before a command's name."""


def main(arguments: list[str] | None = None) -> None:
    """Run the command in `arguments`, or by default the command in `sys.argv`.

    If the reader of the output closes the pipe early, as `head` does, exit quietly with status 1.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console lacks many characters
    try:
        try:
            # We expand wildcards ourselves: M12*1.5 is a designation, not a pattern.
            app(arguments, prog_name="xlthreads", windows_expand_args=False)
        finally:
            gc.freeze()  # otherwise Python searches all our caches for cycles at exit
            sys.stdout.flush()
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        # Python flushes standard output again at exit, which must not hit the closed pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _is_closed_pipe(error: OSError) -> bool:
    """Return whether an error came from writing to a closed pipe, which is EINVAL on Windows."""
    return error.errno in (errno.EPIPE, errno.EINVAL) and error.filename is None
