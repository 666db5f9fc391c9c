"""The command line. Each command imports what it needs, so that all of them start quickly."""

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
    """Its usage line says FILE..., where Typer's says {FILE}..."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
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


def _print_version(wanted: bool) -> None:
    if wanted:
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
    pass


def main(arguments: list[str] | None = None) -> None:
    """Run a command: by default, the one that the program was started with."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console lacks many characters
    try:
        try:
            # We expand wildcards ourselves: M12*1.5 is a designation, not a pattern.
            app(arguments, prog_name="xlthreads", windows_expand_args=False)
        finally:
            gc.freeze()  # or Python would search all our caches for cycles as it ends
            sys.stdout.flush()
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        # Python flushes once more as it ends.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _is_closed_pipe(error: OSError) -> bool:
    """Windows calls a write to a closed pipe an invalid argument."""
    return error.errno in (errno.EPIPE, errno.EINVAL) and error.filename is None
