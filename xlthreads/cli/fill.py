"""`fill`."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from glob import glob
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..files import FileError, exists, is_a_kept_copy, is_folder
from .fill_summary import print_advice, print_report
from .options import UNIT, argument
from .output import option_checked, progress_shown, warn

if TYPE_CHECKING:
    from ..bom.answers import Answers


def fill(
    files: Annotated[list[str], argument("FILE")],
    output: Annotated[
        str | None,
        typer.Option(
            "-o", "--output", metavar="PATH", help="The file or folder; else NAME.threads.EXT."
        ),
    ] = None,
    in_place: Annotated[bool, typer.Option("--in-place", help="Replace the input.")] = False,
    sheet: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this sheet. Repeatable.")
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="The callouts' column: header or letter. Repeatable."),
    ] = None,
    fields: Annotated[
        list[str] | None,
        typer.Option(metavar="NAMES", help="The quantities to add, such as d2,tap_drill."),
    ] = None,
    unit: Annotated[str | None, UNIT] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 if a row needs review.")] = False,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="A .csv file's encoding.")
    ] = None,
    separator: Annotated[
        str | None, typer.Option(metavar="SIGN", help="A .csv file's separator.")
    ] = None,
    answers: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A workbook in which to answer questions and kinds."),
    ] = None,
) -> None:
    """Find each row's thread in parts lists, and add its dimensions.

    A list may be an .xlsx, .xlsm, .xls or .ods file, or a .csv or other text.
    """
    from .. import bom

    sources = [one for one in _expanded(files) if not _is_among_others(one, answers, files)]
    _check_output(sources, output, in_place)
    book, succeeded, reviews, filled = _opened(answers), True, 0, 0
    written: set[str] = set()
    for source in sources:
        try:
            _claim_output(source, output, in_place, written)
            with option_checked("--fields"), progress_shown() as progress, _without_collection():
                report = bom.fill(
                    source,
                    output,
                    in_place=in_place,
                    sheet=sheet or (),
                    column=column or (),
                    fields=fields or (),
                    unit=unit,
                    encoding=encoding,
                    separator=separator,
                    progress=progress,
                    answers=book,
                )
        except FileError as error:
            is_meant_as_output = len(files) == 2 and source == Path(files[1]) and not exists(source)
            warn(
                f"{error} To name the output, put -o before it."
                if is_meant_as_output
                else str(error)
            )
            succeeded = False
        else:
            written.add(os.path.realpath(report.output))
            print_report(source, report)
            succeeded &= not (strict and report.review)
            reviews += report.review
            filled += report.filled
    print_advice(reviews, filled, book)
    if not succeeded:
        raise typer.Exit(1)


def _expanded(patterns: list[str]) -> list[Path]:
    """Expand wildcards, as a Windows shell does not. Lock files, results and copies drop out."""
    from ..bom import default_output

    paths: list[Path] = []
    for pattern in patterns:
        is_pattern = not exists(pattern) and any(sign in pattern for sign in "*?")
        matches = sorted(glob(pattern.replace("[", "[[]"))) if is_pattern else []  # noqa: PTH207
        paths += map(Path, matches or [pattern])
    outputs = {default_output(path) for path in paths if path.name}
    lists = [
        path
        for path in paths
        if not (path in outputs or is_a_kept_copy(path) or path.name.startswith("~$"))
    ]
    for path in map(Path, patterns) if lists else ():
        if path in outputs:
            warn(f"Skipped {path}: it is the result of another list. Fill it with --in-place.")
        elif is_a_kept_copy(path):
            warn(f"Skipped {path}: it is a copy that was kept. To fill it, name it alone.")
    return list(dict.fromkeys(lists or paths))


def _is_among_others(path: Path, answers: Path | None, patterns: list[str]) -> bool:
    """Whether this is the file of answers, which a wildcard has caught with the lists."""
    is_the_answers = answers and os.path.realpath(path) == os.path.realpath(answers)
    return bool(is_the_answers) and (len(patterns) > 1 or Path(patterns[0]) != path)


def _opened(answers: Path | None) -> "Answers | None":
    if answers is None:
        return None
    from ..bom.answers import Answers

    try:
        return Answers(answers)
    except FileError as error:
        warn(str(error))
        raise typer.Exit(1) from error


def _check_output(sources: list[Path], output: str | None, in_place: bool) -> None:
    if output and in_place:
        raise typer.BadParameter("Give -o or --in-place, not both.")
    if output and len(sources) > 1 and not is_folder(output):
        raise typer.BadParameter("With several files, -o must be a folder that exists.")


def _claim_output(source: Path, output: str | None, in_place: bool, written: set[str]) -> None:
    """Stop a.xls from replacing the result of a.xlsx."""
    from ..bom import default_output

    if written and source.name and not in_place:
        target = default_output(Path(output, source.name) if output else source)
        if os.path.realpath(target) in written:
            raise FileError(f"Cannot fill {source}: another list has just gone to {target}.")


@contextmanager
def _without_collection() -> Iterator[None]:
    """A large list is millions of objects, which Python would search for cycles again and again."""
    gc.collect()  # what the last file has left
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.unfreeze()  # these two make them old, so that the next search can wait
        gc.enable()
