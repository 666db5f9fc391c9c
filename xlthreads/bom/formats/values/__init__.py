"""Turns the formats that we cannot write into an .xlsx of their values.

Those are .xls, .xlsb and .ods, and what ERP systems save as .xls: web pages, XML and plain text.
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
from .sheets import NOT_WRITTEN, REFUSED, TOO_MANY_CELLS, Values, save, typed

_DECLARED_ENCODING = re.compile(
    rb"""<(?:meta|\?xml) [^<>]*(?:charset|encoding)=["']?([\w-]+)""", re.I
)
_HEAD = 10_000  # bytes in which a file declares its encoding


class NotWrittenError(Exception):
    """The values could not be saved. The message is the system's reason."""


def convert(source: Path, kind: FileFormat, options: dialect.TextOptions, target: Path) -> None:
    """Write the values of a file of this kind into a new .xlsx file."""
    if kind not in (FileFormat.TEXT, FileFormat.WEB_PAGE, FileFormat.SPREADSHEET_XML):
        return _convert_apart(source, target)
    with source.open("rb") as file:
        text = _text_of(file, options)
        if kind is FileFormat.SPREADSHEET_XML:
            sheets = spreadsheet_xml.read(text.lines())
        elif kind is FileFormat.WEB_PAGE:
            sheets = [web_page.read(source.stem, text.lines())]
        else:
            sheets = [_delimited(source.stem, text, options)]
    try:
        with lxml_failures_as_os_errors():
            return save(sheets, target)
    except OSError as error:
        raise NotWrittenError(error.strerror) from error


def _text_of(file: BinaryIO, options: dialect.TextOptions) -> TextFile:
    """A file may declare an encoding that it does not have."""
    if not options.encoding and (declared := _DECLARED_ENCODING.search(file.read(_HEAD))):
        with suppress(FileError):
            return TextFile(file, declared[1].decode(), options.sense)
    return TextFile(file, options.encoding, options.sense)


def _delimited(name: str, text: TextFile, options: dialect.TextOptions) -> Values:
    separator, sheet = dialect.find_separator(text.start(), "\t", options), Values(name)
    records: Iterator[dialect.Record] = dialect.records(text.lines(), separator)
    for row, (record, _) in enumerate(records, 1):
        for column, field in enumerate(dialect.split(record, separator), 1):
            sheet.put(row, column, typed(dialect.unquoted(field)))
    return sheet


def _convert_apart(source: Path, target: Path) -> None:
    """The reader of binary formats ends its process if it finds no memory, so it gets its own."""
    done = subprocess.run(
        [sys.executable, "-P", "-m", f"{__package__}.binary", source.absolute(), target],
        input=b"",
        capture_output=True,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
    )
    reason = done.stdout.decode(errors="replace").strip()
    if done.returncode == NOT_WRITTEN:
        raise NotWrittenError(reason)
    if done.returncode:
        is_explained = done.returncode == REFUSED and reason
        raise FileError(reason if is_explained else f"it is damaged, or {TOO_MANY_CELLS}")
