"""Printing and error handling for the commands.

Results go to standard output and messages to standard error, always as plain text.
"""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

import typer

from ..core.errors import ThreadError
from ..files import FileError

#: Substitutes for the signs that a legacy console cannot encode.
_ASCII = str.maketrans({"²": "2", "°": "deg", "·": "*"})


def printable(text: str, stream: TextIO) -> str:
    """Return the text in a form that is safe to print on `stream`.

    Control characters, which could steer a terminal, become spaces. If the stream cannot encode the
    text, the signs ², ° and · are spelled in ASCII.
    """
    text = "".join(c if c.isprintable() else " " for c in text)
    try:
        text.encode(stream.encoding or "utf-8")
    except UnicodeEncodeError:
        return text.translate(_ASCII)
    return text


def say(text: str = "") -> None:
    """Print one line of a result on standard output."""
    print(printable(text, sys.stdout))


def say_kept(replaced: Path, kept: Path | None) -> None:
    """Report that the earlier file at `replaced` was saved as `kept`, unless that is None."""
    if kept:
        say(f"Kept the earlier {replaced.name} as {kept.name}, since it may hold your work.")


def warn(text: str) -> None:
    """Print one line on standard error, after any results that are still buffered."""
    sys.stdout.flush()
    print(printable(text, sys.stderr), file=sys.stderr)


def show_table(
    title: str, headers: Sequence[str], rows: Iterable[Sequence[str]], right_aligned: Sequence[int]
) -> None:
    """Print a table. `right_aligned` holds the indexes of the columns of numbers.

    An empty title is left out, and so is a row of headers that are all empty.
    """
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console(highlight=False)
    if title:
        console.print(Text(title, style="bold"), soft_wrap=True)
    rule = box.SIMPLE_HEAD if console.is_terminal else None
    table = Table(box=rule, show_header=any(headers), show_edge=False)
    for index, header in enumerate(headers):
        table.add_column(
            header, justify="right" if index in right_aligned else "left", overflow="fold"
        )
    for row in rows:
        table.add_row(*(Text(printable(cell, sys.stdout)) for cell in row))
    console.print(table)


@contextmanager
def mistakes_reported() -> Iterator[None]:
    """Turn a `ThreadError` or `FileError` in the block into its message and exit status 1."""
    try:
        yield
    except (ThreadError, FileError) as error:
        warn(str(error))
        raise typer.Exit(1) from error


@contextmanager
def option_checked(option: str) -> Iterator[None]:
    """Turn a `ThreadError` in the block into a usage error for `option`, with exit status 2."""
    try:
        yield
    except ThreadError as error:
        raise typer.BadParameter(str(error), param_hint=option) from error


@contextmanager
def progress_shown() -> Iterator[Callable[[str, float], None]]:
    """Show a progress bar during the block, and yield the function that updates the bar.

    That function takes the name of the current step and the share that is done, from 0 to 1. It
    does nothing if standard error is not a terminal.
    """
    if not sys.stderr.isatty():
        yield lambda step, share: None
        return
    from rich import console, markup, progress

    with progress.Progress(console=console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Opening", total=1)
        yield lambda step, share: bar.update(
            task,
            description=markup.escape(printable(step, sys.stderr)),
            completed=min(share, 0.999),
        )
