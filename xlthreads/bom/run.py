"""`fill`: from a parts list to the same list with its threads' dimensions."""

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
from .earlier_result import lost_cell
from .formats import open_document
from .formats.dialect import TextOptions
from .formats.refusals import DAMAGED
from .formats.sheet import Progress, Sheet
from .formats.sniff import VALUES_ONLY, names_text
from .formats.values import NotWrittenError
from .plan.choice import FillPlan, plan_fill
from .plan.edits import Options
from .report import Report

if TYPE_CHECKING:
    from .answers import Answers

StrPath = str | os.PathLike[str]

# What Python's reader of archives raises for a damaged one.
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, struct.error),
    *(EOFError, NotImplementedError, UnicodeError, OverflowError),
)


def default_output(source: Path) -> Path:
    """NAME.threads.EXT, beside the input."""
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
) -> Report:
    """Add each row's thread and its dimensions to a parts list.

    The arguments are those of `xlthreads fill`. It raises `FileError` for a file that it cannot
    use, and `ThreadError` for an unknown field or unit; then nothing has been written.
    """
    source = Path(path)
    names = names_in(_listed(fields))
    options = Options(_listed(column), names, unit and read_unit(unit))
    if not any(field.is_figure for field in options.wanted()):
        raise ThreadError("Name at least one quantity among the fields, such as d2.")
    text = TextOptions(encoding, separator, text_hints.sense, text_hints.is_spoilt_by_cut)
    try:
        mode = files.readable_mode(source)
        with _reading(source):
            target = _target(source, output, in_place)
        book = None if answers is None else _answers(answers, source, target)
        plan = partial(plan_fill, names=_listed(sheet), options=options, answers=book)
        is_in_place = files.exists(target) and target.samefile(source)
        with files.replacing(target, mode, keep_work=not is_in_place) as draft:
            with _refusing_a_change(source):
                filling = _write(source, plan, text, progress, draft.file)
            # Filled in place, a result may be the only copy of what somebody has added to it.
            if not names_text(target.suffix) and (not is_in_place or files.is_sealed(target)):
                files.seal(draft.file)
            if files.exists(target) and not is_in_place:
                _refuse_to_lose_answers(target, draft.file, text)
    except NotWrittenError as error:
        raise FileError(f"Cannot write {target}: {str(error).lower()}.") from error
    warnings = filling.warnings
    if source.suffix.lower() in VALUES_ONLY:
        warnings.insert(
            0,
            f"The result is a new .xlsx of the {source.suffix.lower()} file's values, without its "
            "formulas, formats and pictures. To keep those, save the list as .xlsx and fill that.",
        )
    if book:
        warnings += book.save()
    if book and book is not answers:  # or else its owner asks, once all lists are filled
        warnings += book.warnings_of_kinds()
    return Report(target, filling.reports, warnings, draft.kept, filling.gists, filling.kinds)


def threads_of(path: StrPath, answers: StrPath | None = None) -> tuple[set[Thread], Report]:
    """The threads that `fill` would give a list's rows, and its report. Nothing is written."""
    source = Path(path)
    files.readable_mode(source)
    if answers is not None:
        files.readable_mode(Path(answers))
    book = None if answers is None else _answers(answers, source)
    text = TextOptions(None, None, text_hints.sense, text_hints.is_spoilt_by_cut)
    with ExitStack() as stack, _reading(source, verb="read"):
        document = open_document(source, source.suffix, text, lambda step, share: None, stack)
        filling = plan_fill(document.sheets, [], Options([], [], None), book)
    warnings = filling.warnings + (book.misfits() + book.warnings_of_kinds() if book else [])
    return filling.threads, Report(source, filling.reports, warnings)


def _answers(given: "StrPath | Answers", *lists: Path) -> "Answers":
    from .answers import Answers  # it needs openpyxl, which is slow to load

    path = given.path if isinstance(given, Answers) else Path(given)
    if os.path.realpath(path) in map(os.path.realpath, lists):
        raise FileError(f"Cannot use {path} for the answers: they need a file of their own.")
    return given if isinstance(given, Answers) else Answers(path)


def _write(
    source: Path,
    plan: Callable[[Sequence[Sheet]], FillPlan],
    text: TextOptions,
    progress: Progress,
    file: BinaryIO,
) -> FillPlan:
    """The input is closed afterwards, since Windows cannot replace a file that is open."""
    with ExitStack() as stack:
        with _reading(source):
            document = open_document(source, source.suffix, text, progress, stack)
            filling = plan(document.sheets)
        with _reading(source, system_errors=False):
            filling.warnings.extend(document.write(filling.edits, file))
    return filling


@contextmanager
def _refusing_a_change(source: Path) -> Iterator[None]:
    """Raise `FileError` if somebody saves the list while it is being filled.

    The list is read twice, so our figures could otherwise land beside other parts. A list that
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


def _refuse_to_lose_answers(target: Path, draft: BinaryIO, text: TextOptions) -> None:
    draft.flush()
    try:
        lost = lost_cell(target, Path(draft.name), text)
    except LaterFormatError as error:
        raise FileError(f"Cannot write {target}: {error}.") from error
    except (FileError, *_DAMAGE):
        return  # a file that we cannot read is kept as a copy
    if lost:
        raise FileError(
            f"Cannot write {target}: it holds cells that were typed there, such as {lost}. "
            f'To keep them, run: xlthreads fill --in-place "{target}". '
            "To start again, delete it or name another file with -o."
        )


def _listed(given: str | Sequence[str] | None) -> list[str]:
    return [given] if isinstance(given, str) else list(given or ())


@contextmanager
def _reading(source: Path, system_errors: bool = True, verb: str = "fill") -> Iterator[None]:
    """Turn whatever an unusable input raises into one sentence."""
    try:
        yield
    except (FileError, LaterFormatError) as error:
        raise FileError(f"Cannot {verb} {source}: {error}.") from error
    except _DAMAGE as error:
        raise FileError(f"Cannot {verb} {source}: {DAMAGED}.") from error
    except MemoryError as error:
        raise FileError(f"Cannot {verb} {source}: it is too large for the memory.") from error
    except OSError as error:
        if system_errors:
            raise files.explain(error, source, "read") from error
        raise


def _target(source: Path, output: StrPath | None, in_place: bool) -> Path:
    usual = default_output(source)
    if in_place and output is not None:
        raise FileError("give an output or fill in place, not both")
    target = source if in_place else usual if output is None else Path(output)
    if files.is_folder(target):
        return target / usual.name
    if output is not None and (os.fspath(output).endswith(("/", os.sep)) or not target.suffix):
        raise FileError(f"the folder {target} does not exist")
    suffixes = {target.suffix.lower(), usual.suffix.lower()}
    if len(suffixes) > 1 and not all(map(names_text, suffixes)):
        raise FileError(f"the result is a {usual.suffix} file, so it cannot be {target.name}")
    return target
