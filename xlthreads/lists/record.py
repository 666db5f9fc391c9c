"""Writes and parses the record: the hidden cell in which `fill` stores what it wrote in a row.

The record lets a later fill tell those values from what the user has typed. This is format 3:

    ~xlt3~0~5f0c2a71~C:designation=M8~D:d2=7.188~E:note=~F:record=

After the mark and the format's number come the number of lists on the left of this list, and a
checksum of the header left of the added columns. Then each added column follows with its letters,
its field and the value that was written, if any. A note is long, so it is stored as a checksum. So
is a header that the user has changed: `D:d2@9ab4c001=`.

Two more parts may stand before the columns, and version 0.3.0 ignores them:

    ~source=B@1c291ca3          a column that --column named, and the checksum of its header
    ~typed=0d4a1185-7e01b2c9    checksums of the row's typed cells, and of the row's text

All of it is ASCII, and no sign in it separates fields in a .csv file.
"""

import re
import zlib
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ..core.errors import ThreadError
from ..core.numbers import plain
from . import fields
from .fields import NOTE, RECORD, Header
from .grid import RECORD_MARK, Content, Formula, column_number, letters

_VERSION = 3
# The parts of a record, as shown above: its start, one added column, and the two optional parts.
_HEAD = re.compile(rf"{RECORD_MARK}([0-9]{{1,4}})~([0-9]{{1,5}})~(\w*)(?=~)")
_ENTRY = re.compile(r"~([A-Z]{1,3}):([^~=@]+)@?(\w*)=([^~]*)")
_SOURCE = re.compile(r"~source=([A-Z]{1,3})@(\w*)")
_TYPED = re.compile(r"~typed=(\w+)-(\w*)")

WrittenValues = Mapping[Header, str]  #: what `fill` wrote in a row, as `recorded_form` gives it


class LaterFormatError(ThreadError):
    """Raised for a record in a later format, which this version cannot know how to read."""


class RecordedColumn(NamedTuple):
    """One added column, and where it stood when the record was written."""

    header: Header
    column: int
    renamed: str = ""  #: the checksum of the header that the user has given it, if any


class NamedColumn(NamedTuple):
    """A column that the user has named as the one with the threads."""

    column: int
    header: str  #: the checksum of its header


class ColumnLayout(NamedTuple):
    """Where a list's added columns stood. This is the same in all the records of the list."""

    places: tuple[RecordedColumn, ...]
    rank: int = 0  #: how many lists stood on the left of this list
    neighbour: str = ""  #: the checksum of the header on the left of the added columns
    sources: tuple[NamedColumn, ...] = ()  #: the columns that --column named


class TypedChecksums(NamedTuple):
    """Checksums of what the user typed in a row's added columns, and of the row's text then."""

    cells: str
    text: str


class Record(NamedTuple):
    """The parsed record of one row. `str` gives the text of its cell."""

    layout: ColumnLayout
    written: WrittenValues
    typed_checksums: TypedChecksums | None = (
        None  #: only where the user has typed in the added columns
    )

    def __str__(self) -> str:
        layout = self.layout
        parts = [f"{RECORD_MARK}{_VERSION}", str(layout.rank), layout.neighbour]
        parts += [f"source={letters(column)}@{header}" for column, header in layout.sources]
        if self.typed_checksums:
            parts.append(f"typed={self.typed_checksums.cells}-{self.typed_checksums.text}")
        for header, column, renamed in layout.places:
            key = f"{header.key}@{renamed}" if renamed else header.key
            parts.append(f"{letters(column)}:{key}={self.written.get(header, '')}")
        return "~".join(parts)


@lru_cache(maxsize=1 << 12)
def parse(text: str) -> Record | None:
    """Return the record that a cell holds, or None for any other text.

    Columns of unknown fields are left out. Raise `LaterFormatError` for a record in a later format.
    """
    if not (head := _HEAD.match(text)):
        return None
    if int(head[1]) > _VERSION:
        raise LaterFormatError("a later version of xlthreads has filled it; upgrade to refill it")
    entries = {
        RecordedColumn(header, column_number(column), renamed): value
        for column, key, renamed, value in _ENTRY.findall(text)
        if (header := fields.with_key(key))
    }
    sources = (NamedColumn(column_number(name), header) for name, header in _SOURCE.findall(text))
    typing = _TYPED.search(text)
    return Record(
        ColumnLayout(tuple(entries), rank=int(head[2]), neighbour=head[3], sources=tuple(sources)),
        written={column.header: value for column, value in entries.items() if value},
        typed_checksums=TypedChecksums(*typing.groups()) if typing else None,
    )


def written_in(text: str) -> WrittenValues:
    """Return the values that a record's text says `fill` wrote. Any other text gives no values."""
    record = parse(text)
    return record.written if record else {}


def recorded_form(header: Header, content: Content) -> str:
    """Return a cell's content as the record stores it: a checksum for a note, and else its text."""
    if isinstance(content, str):
        return checksum(content) if header.field == NOTE else content
    return "" if content is None else plain(content)


def checksum(text: str) -> str:
    """Return eight hex digits that stand for a text, whatever its spacing, or "" for no text."""
    if not text:
        return ""
    single_spaced = " ".join(text.split())
    return f"{zlib.crc32(single_spaced.encode(errors='replace')):08x}"


def may_overwrite(text: str, header: Header, written: WrittenValues) -> bool:
    """Return whether `fill` may overwrite a cell with this text, in the added column of `header`.

    This is the only rule for that: the cell must be empty, or still hold what the row's record says
    was `written`. A formula is always the user's, and a record is always from `fill`.
    """
    if not text:
        return True
    if isinstance(text, Formula):
        return False
    if header.field == RECORD:
        return parse(text) is not None
    return is_same(recorded_form(header, text), written.get(header, ""))


def is_same(first: str, second: str) -> bool:
    """Return whether two texts are equal, or are one number that a spreadsheet saved in two ways.

    >>> is_same("1,250", "1.25"), is_same("7.1879999999999997", "7.188"), is_same("6.75", "6.8")
    (True, True, False)
    """
    if first == second:
        return True
    number = number_in(first)
    return number is not None and number == number_in(second)


def number_in(text: str) -> float | None:
    """Parse a text as a number with a decimal point or comma, or return None if it is no number."""
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def value_of(text: str) -> float | str:
    """Return a cell's number, or else its text, so that "1,250" and "1.25" give equal values."""
    number = number_in(text)
    return text if number is None else number
