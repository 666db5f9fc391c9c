"""Reads the cells of a file's sheets, and writes cells into them. It knows nothing of threads.

The modules, in reading order:

- `sheet` defines what every format implements, and the data that goes in and out.
- `refusals` holds the limits on a file's size, and the reasons for refusing a file.
- `sniff` detects a file's format from its content.
- `page_builder` stores the rows that are read, compressed if the file is large.
- `text_file` detects the encoding of a text file, and reads its lines.
- `dialect` splits those lines into fields, and detects the separator and the decimal sign.
- `delimited` reads and writes .csv and .tsv files.
- `xlsx` reads and writes .xlsx and .xlsm files.
- `values` converts the formats that we cannot write, such as .xls and .ods, to .xlsx.
"""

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
    """Open a workbook or a text file, which stays open until `stack` is closed.

    `suffix`, such as ".xlsx", is the format that the content must have, or `FileError` is raised.
    A format that we cannot write, such as .xls, is first converted to a temporary .xlsx file.
    """
    file_format = sniff.checked_format(path, suffix)
    if suffix.lower() in VALUES_ONLY:
        converted = Path(stack.enter_context(tempfile.TemporaryDirectory()), "values.xlsx")
        values.convert(path, file_format, options, converted)
        path = converted
    elif file_format is FileFormat.TEXT:
        text = TextFile(
            stack.enter_context(path.open("rb")), options.encoding, options.plausibility
        )
        return DelimitedFile(path, text, options, progress)
    return Workbook(stack.enter_context(zipfile.ZipFile(path)), progress)
