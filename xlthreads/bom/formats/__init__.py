"""File formats. They give a sheet's cells and write cells into it, and know nothing of threads."""

import tempfile
import zipfile
from contextlib import ExitStack
from pathlib import Path

from . import sniff, values
from .delimited import DelimitedFile
from .dialect import TextOptions
from .sheet import Document, Progress
from .sniff import VALUES_ONLY, FileFormat
from .text_file import TextFile
from .xlsx import Workbook


def open_document(
    path: Path, suffix: str, options: TextOptions, progress: Progress, stack: ExitStack
) -> Document:
    """Open a file of the format that the suffix claims. It stays open as long as the stack."""
    kind = sniff.checked_format(path, suffix)
    if suffix.lower() in VALUES_ONLY:
        source, path = path, Path(stack.enter_context(tempfile.TemporaryDirectory()), "values.xlsx")
        values.convert(source, kind, options, path)
    elif kind is FileFormat.TEXT:
        text = TextFile(stack.enter_context(path.open("rb")), options.encoding, options.sense)
        return DelimitedFile(path, text, options, progress)
    return Workbook(stack.enter_context(zipfile.ZipFile(path)), progress)
