"""The command `fill`, which runs `bom.fill` on each parts list that the user names."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from glob import glob
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..core.numbers import read_unit
from ..files import FileError, exists, is_a_kept_copy, is_among, is_folder
from .fill_summary import print_advice, print_report
from .options import UNIT, argument
from .output import mistakes_reported, option_checked, progress_shown, say, say_kept, warn

if TYPE_CHECKING:
    from ..bom.answers import Answers
    from ..bom.totals_book import SummaryBook


def fill(
    files: Annotated[list[str], argument("FILE")],
    output: Annotated[
        str | None,
        typer.Option(
            "-o",
            "--output",
            metavar="PATH",
            help="The file or folder to write. Default: NAME.threads.EXT.",
        ),
    ] = None,
    in_place: Annotated[bool, typer.Option("--in-place", help="Replace the input.")] = False,
    sheet: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this sheet. Repeatable.")
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="The column with the threads: header or letter. Repeatable."
        ),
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
        typer.Option(metavar="FILE", help="A workbook in which one answer settles many rows."),
    ] = None,
    summary: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A workbook to write, with the pieces of all the lists."),
    ] = None,
) -> None:
    """Find each row's thread in parts lists, and add its dimensions.

    A list may be an .xlsx, .xlsm, .xls or .ods file, or a .csv or other text.
    """
    from .. import bom

    sources = [
        path
        for path in _expand_wildcards(files)
        if not _is_stray_answers_file(path, answers, files)
    ]
    sources = _without_summaries(sources)
    _check_output(sources, output, in_place)
    summary_book = _start_summary(summary, unit, [*sources, *([answers] if answers else [])])
    opened_answers = _open_answers(answers)
    succeeded = True
    review_count = 0
    filled_count = 0
    written_paths: set[str] = set()
    for source in sources:
        try:
            _refuse_repeated_output(source, output, in_place, written_paths)
            with (
                option_checked("--fields"),
                progress_shown() as progress,
                _garbage_collection_paused(),
            ):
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
                    answers=opened_answers,
                    summary=summary_book,
                )
        except FileError as error:
            # With "fill list.xlsx result.xlsx", the user has probably forgotten the -o.
            is_meant_as_output = len(files) == 2 and source == Path(files[1]) and not exists(source)
            if is_meant_as_output:
                warn(f"{error} To name the output, put -o before it.")
            else:
                warn(str(error))
            succeeded = False
            if summary_book:
                summary_book.totals.failed_sources.append(source.name)
        else:
            written_paths.add(os.path.realpath(report.output))
            print_report(source, report)
            if strict and report.review:
                succeeded = False
            review_count += report.review
            filled_count += report.filled
    print_advice(review_count, filled_count, opened_answers)
    if summary_book and written_paths:
        _save_summary(summary_book)
    if not succeeded:
        raise typer.Exit(1)


def _expand_wildcards(patterns: list[str]) -> list[Path]:
    """Return the files that the arguments name, with * and ? expanded, and without duplicates.

    A Windows shell does not expand wildcards itself. Excel's lock files, the results of the other
    lists and the copies that xlthreads kept are left out, unless no other file would remain. A
    warning names each skipped result or copy that the user gave by name.
    """
    from ..bom import default_output

    paths: list[Path] = []
    for pattern in patterns:
        is_pattern = not exists(pattern) and any(sign in pattern for sign in "*?")
        # A bracket in a file's name is literal, so it is escaped for `glob`.
        matches = sorted(glob(pattern.replace("[", "[[]"))) if is_pattern else []  # noqa: PTH207
        paths += map(Path, matches or [pattern])
    outputs = {default_output(path) for path in paths if path.name}
    lists = [
        path
        for path in paths
        if not (path in outputs or is_a_kept_copy(path) or path.name.startswith("~$"))
    ]
    if not lists:
        return list(dict.fromkeys(paths))
    for path in map(Path, patterns):
        if path in outputs:
            warn(f"Skipped {path}: it is the result of another list. Fill it alone.")
        elif is_a_kept_copy(path):
            warn(f"Skipped {path}: it is a copy that was kept. To fill it, name it alone.")
    first_by_file: dict[str, Path] = {}  # two paths may lead to one file
    for path in lists:
        first_by_file.setdefault(os.path.realpath(path), path)
    return list(first_by_file.values())


def _is_stray_answers_file(path: Path, answers: Path | None, patterns: list[str]) -> bool:
    """Return whether `path` is the file of answers, which a wildcard has caught with the lists.

    `patterns` holds the command's FILE arguments. The result is False if they name that file alone.
    """
    if answers is None or not is_among(path, [answers]):
        return False
    is_named_alone = len(patterns) == 1 and Path(patterns[0]) == path
    return not is_named_alone


def _open_answers(answers: Path | None) -> "Answers | None":
    """Open the file of answers, if one was given. Exit with status 1 if it cannot be used."""
    if answers is None:
        return None
    from ..bom.answers import Answers

    with mistakes_reported():
        return Answers(answers)


def _without_summaries(paths: list[Path]) -> list[Path]:
    """Return the files that are no summaries of earlier runs, unless only such files are named.

    A wildcard may catch a summary, whose pieces would then be counted twice.
    """
    from ..bom.totals_book import is_a_summary

    lists = [path for path in paths if not is_a_summary(path)] if len(paths) > 1 else paths
    return lists or paths


def _start_summary(path: Path | None, unit: str | None, inputs: list[Path]) -> "SummaryBook | None":
    """Start the summary, if one is wanted. Exit with status 1 if its file cannot be used."""
    if path is None:
        return None
    from ..bom.totals_book import SummaryBook

    with mistakes_reported():
        summary_book = SummaryBook(path, unit and read_unit(unit))
        summary_book.refuse_to_replace(*inputs)
    return summary_book


def _save_summary(summary_book: "SummaryBook") -> None:
    """Write the summary, and say what it leaves out. Exit with status 1 if it cannot be written."""
    with mistakes_reported():
        say_kept(summary_book.path, summary_book.save())
    totals = summary_book.totals
    unread_count = sum(len(total.unread) for total in totals.by_item.values())
    say(f"Wrote the summary {summary_book.path}. Its last lines say how the pieces were counted.")
    if totals.reviews or unread_count:
        say(
            f"  Not counted: {len(totals.reviews):,} in review, "
            f"{unread_count:,} with an unread quantity"
        )


def _check_output(sources: list[Path], output: str | None, in_place: bool) -> None:
    """Raise a usage error if -o conflicts with --in-place, or is no folder for several lists."""
    if output and in_place:
        raise typer.BadParameter("Give -o or --in-place, not both.")
    if output and len(sources) > 1 and not is_folder(output):
        raise typer.BadParameter("With several files, -o must be a folder that exists.")


def _refuse_repeated_output(
    source: Path, output: str | None, in_place: bool, written_paths: set[str]
) -> None:
    """Raise `FileError` if the result of `source` would replace a result of this same run.

    For example, a.xls and a.xlsx have the same result file. `written_paths` holds the real paths of
    the results so far.
    """
    from ..bom import default_output

    if written_paths and source.name and not in_place:
        target = default_output(Path(output, source.name) if output else source)
        if os.path.realpath(target) in written_paths:
            raise FileError(f"Cannot fill {source}: another list has just gone to {target}.")


@contextmanager
def _garbage_collection_paused() -> Iterator[None]:
    """Turn off Python's cycle collector for the duration of the block.

    A large list is millions of objects, which the collector would search again and again.
    """
    gc.collect()  # free the garbage that the previous file left
    gc.disable()
    try:
        yield
    finally:
        # Freezing and unfreezing moves all objects to the oldest generation, which postpones the
        # next collection.
        gc.freeze()
        gc.unfreeze()
        gc.enable()
