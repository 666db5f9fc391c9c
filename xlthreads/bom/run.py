"""Runs `fill`: reads a parts list, has it planned, and writes it with its threads' dimensions."""

import lzma
import os
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from .. import files
from ..core.errors import ThreadError
from ..core.model import Thread
from ..core.numbers import read_unit
from ..files import FileError
from ..lists.fields import names_in
from ..lists.record import LaterFormatError
from . import text_hints
from .earlier_result import first_lost_cell
from .formats import open_document
from .formats.dialect import TextOptions
from .formats.refusals import DAMAGED
from .formats.sheet import Progress, Sheet
from .formats.sniff import VALUES_ONLY, is_text_suffix
from .formats.values import NotWrittenError
from .plan.choice import FillPlan, plan_fill
from .plan.edits import FillOptions
from .report import Report
from .totals_book import SummaryBook

if TYPE_CHECKING:
    from .answers import Answers

StrPath = str | os.PathLike[str]

# What Python's reader of archives raises for a damaged one.
_DAMAGED_FILE_ERRORS = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, struct.error),
    *(EOFError, NotImplementedError, UnicodeError, OverflowError),
)


def default_output(source: Path) -> Path:
    """Return the path that `fill` writes to by default: NAME.threads.EXT, beside the input.

    An input whose format can only be read, such as .xls, gives an .xlsx file.
    """
    suffix = ".xlsx" if source.suffix.lower() in VALUES_ONLY else source.suffix
    return source.with_name(f"{source.stem}.threads{suffix}")


def fill(
    path: StrPath,
    output: StrPath | None = None,
    *,
    in_place: bool = False,
    sheet: str | Sequence[str] = (),
    column: str | Sequence[str] = (),
    fields: str | Sequence[str] = (),
    unit: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    progress: Progress = lambda step, share: None,
    answers: "StrPath | Answers | None" = None,
    summary: StrPath | SummaryBook | None = None,
) -> Report:
    """Add each row's thread and its dimensions to a parts list.

    The arguments are those of the command `xlthreads fill`. `progress` is called with the name of
    a step and the share of it that is done. `answers` is the path of a file of answers, or an
    `Answers` object that serves several lists in turn. `summary` is the path of a summary to
    write, or a `SummaryBook` that collects several lists and that the caller then saves.

    Raise `FileError` for a file that cannot be used, and `ThreadError` for an unknown field or
    unit. Nothing has then been written, unless it is the summary that failed.
    """
    source = Path(path)
    field_names = names_in(_as_list(fields))
    options = FillOptions(
        _as_list(column), field_names, unit and read_unit(unit), summary is not None
    )
    if not any(field.is_figure for field in options.wanted_fields()):
        raise ThreadError("Name at least one quantity among the fields, such as d2.")
    text_options = _text_options(encoding, separator)
    summary_book = None if summary is None else _open_summary(summary, options.unit)
    try:
        mode = files.readable_mode(source)
        with _explaining_errors(source):
            target = _output_path(source, output, in_place)
        open_answers = None if answers is None else _open_answers(answers, source, target)
        if summary_book:
            summary_book.refuse_to_replace(
                source, target, *([open_answers.path] if open_answers else [])
            )
        make_plan = partial(
            plan_fill, sheet_names=_as_list(sheet), options=options, answers=open_answers
        )
        is_in_place = files.exists(target) and target.samefile(source)
        with files.replacing(target, mode, keep_work=not is_in_place) as draft:
            with _refusing_a_change(source):
                plan = _plan_and_write(source, make_plan, text_options, progress, draft.file)
            # A seal marks a workbook as pure output, which a later run may replace without a copy.
            # Filled in place, it may be the only copy of what somebody has added to it.
            is_workbook = not is_text_suffix(target.suffix)
            if is_workbook and (not is_in_place or files.is_sealed(target)):
                files.seal(draft.file)
            if files.exists(target) and not is_in_place:
                _refuse_to_lose_typed_cells(target, draft.file, text_options)
    except NotWrittenError as error:
        raise FileError(f"Cannot write {target}: {str(error).lower()}.") from error
    warnings = plan.warnings
    if source.suffix.lower() in VALUES_ONLY:
        warnings.insert(
            0,
            f"The result is a new .xlsx of the {source.suffix.lower()} file's values, without its "
            "formulas, formats and pictures. To keep those, save the list as .xlsx and fill that.",
        )
    if open_answers:
        warnings += open_answers.save()
        # A caller that passes an `Answers` object asks for these itself, after its last list.
        if open_answers is not answers:
            warnings += open_answers.warnings_of_kinds()
    if summary_book:
        summary_book.totals.add(plan.totals, source.name)
        if summary_book is not summary and (kept := summary_book.save()):
            warnings.append(f"The earlier {summary_book.path.name} was kept as {kept.name}.")
    return Report(target, plan.reports, warnings, draft.kept, plan.gists, plan.kinds)


def threads_of(path: StrPath, answers: StrPath | None = None) -> tuple[set[Thread], Report]:
    """Return the threads that `fill` would give a list's rows, and its report. Write nothing."""
    source = Path(path)
    files.readable_mode(source)  # raises `FileError` if the file cannot be read
    open_answers = None
    if answers is not None:
        files.readable_mode(Path(answers))
        open_answers = _open_answers(answers, source)
    text_options = _text_options(encoding=None, separator=None)
    with ExitStack() as stack, _explaining_errors(source, verb="read"):
        document = open_document(
            source, source.suffix, text_options, lambda step, share: None, stack
        )
        plan = plan_fill(document.sheets, [], FillOptions([], [], None), open_answers)
    warnings = plan.warnings
    if open_answers:
        warnings += open_answers.warnings_of_questions() + open_answers.warnings_of_kinds()
    return plan.threads, Report(source, plan.reports, warnings)


def _text_options(encoding: str | None, separator: str | None) -> TextOptions:
    """Return the options for reading a text file. An encoding or separator of None is guessed."""
    return TextOptions(
        encoding, separator, text_hints.plausibility, text_hints.splitting_changes_thread
    )


def _open_answers(answers: "StrPath | Answers", *list_paths: Path) -> "Answers":
    """Load a file of answers, or return `answers` itself if it is loaded already.

    Raise `FileError` if it is the same file as one of `list_paths`, the run's input and output.
    """
    from .answers import Answers  # it needs openpyxl, which is slow to load

    path = answers.path if isinstance(answers, Answers) else Path(answers)
    if files.is_among(path, list_paths):
        raise FileError(f"Cannot use {path} for the answers: they need a file of their own.")
    return answers if isinstance(answers, Answers) else Answers(path)


def _open_summary(summary: StrPath | SummaryBook, unit: str | None) -> SummaryBook:
    """Start a summary at a path, or return `summary` itself if it is started already."""
    return summary if isinstance(summary, SummaryBook) else SummaryBook(summary, unit)


def _plan_and_write(
    source: Path,
    make_plan: Callable[[Sequence[Sheet]], FillPlan],
    text_options: TextOptions,
    progress: Progress,
    output_file: BinaryIO,
) -> FillPlan:
    """Read and plan the file `source`, write the filled copy to `output_file`, and return the plan.

    The input is closed afterwards, since Windows cannot replace a file that is open.
    """
    with ExitStack() as stack:
        with _explaining_errors(source):
            document = open_document(source, source.suffix, text_options, progress, stack)
            plan = make_plan(document.sheets)
        # From here on an `OSError`, such as a full disk, is more likely about the output.
        with _explaining_errors(source, includes_os_errors=False):
            plan.warnings.extend(document.write(plan.edits, output_file))
    return plan


@contextmanager
def _refusing_a_change(source: Path) -> Iterator[None]:
    """Raise `FileError` if somebody saves the list while it is being filled.

    The list is read twice, so the figures could otherwise land beside other parts. A list that
    is saved halfway may also look damaged, and then the change is named as the cause.
    """
    snapshot = files.Snapshot.of(source)
    try:
        yield
    finally:
        if snapshot.is_outdated():
            raise FileError(
                f"Cannot fill {source}: it was changed while xlthreads was working, "
                "so it is left as it is and nothing was written. Run xlthreads again."
            )


def _refuse_to_lose_typed_cells(target: Path, draft: BinaryIO, text_options: TextOptions) -> None:
    """Raise `FileError` if the existing file `target` has typed cells that the new draft lacks."""
    draft.flush()
    try:
        lost_cell = first_lost_cell(target, Path(draft.name), text_options)
    except LaterFormatError as error:
        raise FileError(f"Cannot write {target}: {error}.") from error
    except (FileError, *_DAMAGED_FILE_ERRORS):
        return  # a file that we cannot read is kept as a copy
    if lost_cell:
        raise FileError(
            f"Cannot write {target}: it holds cells that were typed there, such as {lost_cell}. "
            f'To keep them, run: xlthreads fill --in-place "{target}". '
            "To start again, delete it or name another file with -o."
        )


def _as_list(argument: str | Sequence[str] | None) -> list[str]:
    """Return an argument that may be one text, several texts or None as a list of texts."""
    return [argument] if isinstance(argument, str) else list(argument or ())


@contextmanager
def _explaining_errors(
    source: Path, includes_os_errors: bool = True, verb: str = "fill"
) -> Iterator[None]:
    """Turn whatever an unusable input raises into a `FileError` of one sentence that names it.

    The sentence starts "Cannot `verb`". Without `includes_os_errors`, an `OSError` passes through.
    """
    try:
        yield
    except (FileError, LaterFormatError) as error:
        raise FileError(f"Cannot {verb} {source}: {error}.") from error
    except _DAMAGED_FILE_ERRORS as error:
        raise FileError(f"Cannot {verb} {source}: {DAMAGED}.") from error
    except MemoryError as error:
        raise FileError(f"Cannot {verb} {source}: it is too large for the memory.") from error
    except OSError as error:
        if includes_os_errors:
            raise files.explain(error, source, "read") from error
        raise


def _output_path(source: Path, output: StrPath | None, in_place: bool) -> Path:
    """Return the file to write. If `output` is a folder, the file gets its default name there.

    Raise `FileError` if the arguments conflict, the folder is missing, or the format would change.
    """
    default = default_output(source)
    if in_place and output is not None:
        raise FileError("give an output or fill in place, not both")
    if in_place:
        target = source
    elif output is None:
        target = default
    else:
        target = Path(output)
    if files.is_folder(target):
        return target / default.name
    if output is not None:
        looks_like_a_folder = os.fspath(output).endswith(("/", os.sep)) or not target.suffix
        if looks_like_a_folder:
            raise FileError(f"the folder {target} does not exist")
    # A text file may get another text suffix, as from .txt to .csv. Any other suffix must stay.
    suffixes = {target.suffix.lower(), default.suffix.lower()}
    if len(suffixes) > 1 and not all(map(is_text_suffix, suffixes)):
        raise FileError(f"the result is a {default.suffix} file, so it cannot be {target.name}")
    return target
