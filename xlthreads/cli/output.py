"""Results go to standard output and messages to standard error, always as plain text."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

import typer

from ..core.errors import ThreadError
from ..files import FileError

_ASCII = str.maketrans({"²": "2", "°": "deg", "·": "*"})


def printable(text: str, stream: TextIO) -> str:
    """Without control characters, which could steer a terminal, and in the stream's encoding."""
    text = "".join(c if c.isprintable() else " " for c in text)
    try:
        text.encode(stream.encoding or "utf-8")
    except UnicodeEncodeError:
        return text.translate(_ASCII)
    return text


def say(text: str = "") -> None:
    print(printable(text, sys.stdout))


def say_kept(replaced: Path, kept: Path | None) -> None:
    """Say where the old file of this name went, if a copy was kept."""
    if kept:
        say(f"Kept the earlier {replaced.name} as {kept.name}, since it may hold your work.")


def warn(text: str) -> None:
    sys.stdout.flush()
    print(printable(text, sys.stderr), file=sys.stderr)


def show_table(
    title: str, headers: Sequence[str], rows: Iterable[Sequence[str]], numbers: Sequence[int]
) -> None:
    """Print a table. The columns `numbers` are set right."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console(highlight=False)
    if title:
        console.print(Text(title, style="bold"), soft_wrap=True)
    rule = box.SIMPLE_HEAD if console.is_terminal else None
    table = Table(box=rule, show_header=any(headers), show_edge=False)
    for at, header in enumerate(headers):
        table.add_column(header, justify="right" if at in numbers else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(printable(cell, sys.stdout)) for cell in row))
    console.print(table)


@contextmanager
def mistakes_reported() -> Iterator[None]:
    """End with a sentence and status 1 for input that we cannot use."""
    try:
        yield
    except (ThreadError, FileError) as error:
        warn(str(error))
        raise typer.Exit(1) from error


@contextmanager
def option_checked(option: str) -> Iterator[None]:
    """End with status 2 for an option's value that means nothing."""
    try:
        yield
    except ThreadError as error:
        raise typer.BadParameter(str(error), param_hint=option) from error


@contextmanager
def progress_shown() -> Iterator[Callable[[str, float], None]]:
    """On a terminal, a bar for a function that tells its step and the share that is done."""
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
