"""Converts the formats that we cannot write into an .xlsx file of their values.

Those are .xls, .xlsb and .ods, and what ERP systems save as .xls: web pages, XML and plain text.
`convert` chooses the reader. The modules, in reading order:

- `sheets` holds a sheet's values in memory, and saves them as a workbook.
- `spreadsheet_xml` reads XML Spreadsheet 2003.
- `web_page` reads the tables of an HTML file.
- `binary` reads .xls, .xlsb and .ods, in a process of its own.
"""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from ....files import FileError, lxml_failures_as_os_errors
from .. import dialect
from ..sniff import FileFormat
from ..text_file import TextFile
from . import spreadsheet_xml, web_page
from .sheets import NOT_WRITTEN, REFUSED, TOO_MANY_CELLS, SheetValues, number_or_text, save

# The encoding's name in <meta charset="utf-8"> or in <?xml version="1.0" encoding="utf-8"?>.
_DECLARED_ENCODING = re.compile(
    rb"""<(?:meta|\?xml) [^<>]*(?:charset|encoding)=["']?([\w-]+)""", re.I
)
_HEAD_BYTES = 10_000  # how much of a file's start is searched for that declaration


class NotWrittenError(Exception):
    """The converted workbook could not be saved. The message is the operating system's reason."""


def convert(
    source: Path, file_format: FileFormat, options: dialect.TextOptions, target: Path
) -> None:
    """Write the values of `source`, which has this format, into the new .xlsx file `target`.

    Raise `FileError` if the source cannot be read, and `NotWrittenError` if saving fails.
    """
    if file_format not in (FileFormat.TEXT, FileFormat.WEB_PAGE, FileFormat.SPREADSHEET_XML):
        return _convert_in_subprocess(source, target)
    with source.open("rb") as file:
        text = _open_text(file, options)
        if file_format is FileFormat.SPREADSHEET_XML:
            sheets = spreadsheet_xml.read(text.lines())
        elif file_format is FileFormat.WEB_PAGE:
            sheets = [web_page.read(source.stem, text.lines())]
        else:
            sheets = [_read_delimited(source.stem, text, options)]
    try:
        with lxml_failures_as_os_errors():
            return save(sheets, target)
    except OSError as error:
        raise NotWrittenError(error.strerror) from error


def _open_text(file: BinaryIO, options: dialect.TextOptions) -> TextFile:
    """Open a file as text, in the encoding that the user states or else the file declares.

    A file may declare an encoding that it does not have. Then the encoding is guessed.
    """
    if not options.encoding and (declared := _DECLARED_ENCODING.search(file.read(_HEAD_BYTES))):
        with suppress(FileError):
            return TextFile(file, declared[1].decode(), options.plausibility)
    return TextFile(file, options.encoding, options.plausibility)


def _read_delimited(name: str, text: TextFile, options: dialect.TextOptions) -> SheetValues:
    """Return the fields of delimited text as a sheet with this name. Tabs are the default."""
    separator = dialect.find_separator(text.start(), "\t", options)
    sheet = SheetValues(name)
    records: Iterator[dialect.Record] = dialect.records(text.lines(), separator)
    for row, (record, _) in enumerate(records, 1):
        for column, field in enumerate(dialect.split(record, separator), 1):
            sheet.put(row, column, number_or_text(dialect.unquoted(field)))
    return sheet


def _convert_in_subprocess(source: Path, target: Path) -> None:
    """Convert an .xls, .xlsb or .ods file by running the module `binary` in a subprocess.

    The library that reads these formats ends its whole process if it runs out of memory.
    """
    process = subprocess.run(
        [sys.executable, "-P", "-m", f"{__package__}.binary", source.absolute(), target],
        input=b"",
        capture_output=True,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
    )
    reason = process.stdout.decode(errors="replace").strip()
    if process.returncode == NOT_WRITTEN:
        raise NotWrittenError(reason)
    if process.returncode:
        is_explained = process.returncode == REFUSED and reason
        raise FileError(reason if is_explained else f"it is damaged, or {TOO_MANY_CELLS}")
