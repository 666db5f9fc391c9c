"""The record: a cell in each row that says what we wrote there. This is format 3.

    ~xlt3~0~5f0c2a71~C:designation=M8~D:d2=7.188~E:note=~F:record=

After the mark come the list's rank among those beside it, and a checksum of the header left of our
columns. Then each column follows with its place, its field and what we wrote, or nothing. A note is
long, so it stands as a checksum, and so does a header that the user has changed: `D:d2@9ab4c001=`.

Two more parts may stand before the columns, and 0.3.0 passes over them:

    ~source=B@1c291ca3          a column that --column named, and the checksum of its header
    ~typed=0d4a1185-7e01b2c9    checksums of the user's cells among ours, and of the row's text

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
_HEAD = re.compile(rf"{RECORD_MARK}([0-9]{{1,4}})~([0-9]{{1,5}})~(\w*)(?=~)")
_ENTRY = re.compile(r"~([A-Z]{1,3}):([^~=@]+)@?(\w*)=([^~]*)")
_SOURCE = re.compile(r"~source=([A-Z]{1,3})@(\w*)")
_TYPING = re.compile(r"~typed=(\w+)-(\w*)")

WrittenValues = Mapping[Header, str]  #: what we wrote in a row, as `brief` gives it


class LaterFormatError(ThreadError):
    """A record that this version cannot know how to read."""


class RecordedColumn(NamedTuple):
    """One of our columns, and where it stood."""

    header: Header
    column: int
    renamed: str = ""  #: the checksum of the header that it has instead


class NamedColumn(NamedTuple):
    """A column that the user has named as the one with the threads."""

    column: int
    header: str  #: as a checksum


class ColumnLayout(NamedTuple):
    """Where our columns stood. It is the same in all the records of a list."""

    places: tuple[RecordedColumn, ...]
    rank: int = 0  #: how many lists stood left of theirs
    neighbour: str = ""  #: the checksum of the header on their left
    sources: tuple[NamedColumn, ...] = ()


class TypedChecksums(NamedTuple):
    """Checksums of what the user has typed in our columns, and of the row's text at that time."""

    cells: str
    text: str


class Record(NamedTuple):
    """What one record says."""

    setting: ColumnLayout
    written: WrittenValues
    typing: TypedChecksums | None = None

    def __str__(self) -> str:
        setting = self.setting
        parts = [f"{RECORD_MARK}{_VERSION}", str(setting.rank), setting.neighbour]
        parts += [f"source={letters(column)}@{header}" for column, header in setting.sources]
        if self.typing:
            parts.append(f"typed={self.typing.cells}-{self.typing.text}")
        for header, column, renamed in setting.places:
            key = f"{header.key}@{renamed}" if renamed else header.key
            parts.append(f"{letters(column)}:{key}={self.written.get(header, '')}")
        return "~".join(parts)


@lru_cache(maxsize=1 << 12)
def parse(text: str) -> Record | None:
    """The record that a cell holds, or None for any other text."""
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
    typing = _TYPING.search(text)
    return Record(
        ColumnLayout(tuple(entries), rank=int(head[2]), neighbour=head[3], sources=tuple(sources)),
        written={place.header: value for place, value in entries.items() if value},
        typing=TypedChecksums(*typing.groups()) if typing else None,
    )


def written_in(text: str) -> WrittenValues:
    """What a cell's record says that we wrote. A text that is no record says nothing."""
    return found.written if (found := parse(text)) else {}


def brief(header: Header, content: Content) -> str:
    """A cell's content as the record holds it."""
    if isinstance(content, str):
        return checksum(content) if header.field == NOTE else content
    return "" if content is None else plain(content)


def checksum(text: str) -> str:
    """Eight hex digits that stand for a text, whatever its spacing. None stand for no text."""
    return f"{zlib.crc32(' '.join(text.split()).encode(errors='replace')):08x}" if text else ""


def is_ours(text: str, header: Header, written: WrittenValues) -> bool:
    """The one rule: we may write a cell that is empty, or still holds what the record says."""
    if not text or isinstance(text, Formula):
        return not text
    if header.field == RECORD:
        return parse(text) is not None
    return is_same(brief(header, text), written.get(header, ""))


def is_same(one: str, other: str) -> bool:
    """A spreadsheet may save a number in another way.

    >>> is_same("1,250", "1.25"), is_same("7.1879999999999997", "7.188"), is_same("6.75", "6.8")
    (True, True, False)
    """
    return one == other or (number_in(one) is not None and number_in(one) == number_in(other))


def number_in(text: str) -> float | None:
    """The number that a text is, with either decimal sign, or None."""
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def value_of(text: str) -> float | str:
    """A cell's number, or else its text, so that all ways to save it are equal."""
    number = number_in(text)
    return text if number is None else number
