"""Finds the columns that an earlier run wrote, by their record. People rename and move them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...lists import fields, headers, record
from ...lists.fields import RECORD, Header
from ...lists.grid import BELOW_ALL, RECORD_MARK
from ...lists.pages import Row, Rows, cell
from ...lists.record import NamedColumn, TypedChecksums
from . import strays
from .following import LostColumn, follow
from .strays import ListRecords

SAMPLE = 500  #: rows that show whether a column still holds what we wrote


class Ownership(NamedTuple):
    """Whose the cells in our columns are, in one row."""

    typed: dict[int, str]  #: the user's, by column
    is_rebuilt: bool = False  #: the row had no record of its own, so it was judged by its cells
    typing: TypedChecksums | None = None  #: as its record has it
    had_a_note: bool = False  #: by its record


@dataclass(frozen=True, eq=False)
class AddedColumns:
    """Our columns beside one list."""

    header_row: int  #: 0 if there was no room for headers
    stop: int  #: the first row that is no longer theirs
    headers: dict[int, Header]  #: as we wrote them, from left to right
    record_of: Callable[[Row], str]
    rank: int | None = None  #: as in the record
    lost: dict[int, LostColumn] = field(default_factory=dict)  #: perhaps ours, but not followed
    sources: tuple[NamedColumn, ...] = ()  #: as in the record
    has_moved: bool = False  #: columns have been added or deleted on the left of the record
    records: ListRecords | None = None  #: None where `record_of` makes them up from the cells

    @property
    def rows(self) -> range:
        """Those under the headers."""
        return range(self.header_row + 1, self.stop)

    def typed_in(self, row: Row) -> dict[int, str]:
        """The user's cells among ours."""
        texts = {column: cell(row, column) for column in self.headers}
        return self.ownership(self.record_of(row), texts).typed

    def ownership(self, record_text: str, texts: Mapping[int, str]) -> Ownership:
        """Judge what our columns hold in one row, by the record that stands beside it."""
        found = record.parse(record_text)
        written, is_rebuilt = found.written if found else {}, self.records is None
        if self.records:
            cells = {self.headers[column]: text for column, text in texts.items()}
            if (ours := strays.recovered(cells, written, self.records)) is not None:
                found, written, is_rebuilt = None, ours, True
        return Ownership(
            typed={
                c: t for c, t in texts.items() if not record.is_ours(t, self.headers[c], written)
            },
            is_rebuilt=is_rebuilt,
            typing=found.typing if found else None,
            had_a_note=any(header.field == fields.NOTE for header in written),
        )


@dataclass
class _Stretch:
    """A column of records, from one header to the next."""

    header_row: int = 0
    stop: int = BELOW_ALL
    is_headed: bool = False  #: by one of our own headers
    sample: list[Row] = field(default_factory=list)


def recorded_columns(rows: Rows) -> list[AddedColumns]:
    """Each set of our columns on a sheet that has a record."""
    columns = sorted({column for _, column in cells_starting(rows, RECORD_MARK)})
    found = [
        _own_columns(rows, c, one) for c in columns for one in _stretches(rows, c) if one.sample
    ]
    # A row that was pasted from another list may have left its record in one of our other columns.
    headed = [own for own in found if own.header_row]
    return headed + [
        own for own in found if not (own.header_row or any(_collide(own, one) for one in headed))
    ]


def cells_starting(rows: Rows, mark: str) -> Iterator[tuple[int, int]]:
    """Yield the row and column of each cell that starts with `RECORD_MARK` or `HEADER_MARK`."""
    for page in rows.pages:
        if mark in page.marks:
            for number, row in zip(page.numbers, page.rows, strict=True):
                yield from ((number, c) for c, text in enumerate(row) if text.startswith(mark))


def is_another_header(row: Row, column: int) -> bool:
    """Whether a row heads another list that reaches into this column."""
    if not headers.is_all_header_words(cell(row, column)):
        return False
    return 2 * sum(map(headers.is_all_header_words, row)) > sum(map(bool, row)) > 2


def _stretches(rows: Rows, column: int) -> Iterator[_Stretch]:
    one, first = _Stretch(), column
    for number, row in rows.items():
        text = cell(row, column)
        if text and (found := record.parse(text)):
            one.stop = BELOW_ALL
            if not one.sample:
                first = min((place.column for place in found.setting.places), default=column)
            if len(one.sample) < SAMPLE:
                one.sample.append(row)
        elif _heads_the_record(row, column):
            one.stop = min(one.stop, number)
            yield one
            one = _Stretch(number, is_headed=True)
        elif text and not (one.sample or one.is_headed):
            one.header_row = number  # all our headers have been renamed
        elif one.sample and len(row) > first and is_another_header(row, first):
            one.stop = min(one.stop, number)
    yield one


def _heads_the_record(row: Row, column: int) -> bool:
    """By its own header, or by that of the column on its left."""
    own, left = fields.headed(cell(row, column)), fields.headed(cell(row, column - 1))
    return own.field == RECORD if own else left is not None


def _collide(one: AddedColumns, other: AddedColumns) -> bool:
    share_rows = one.header_row < other.stop and other.header_row < one.stop
    return share_rows and not one.headers.keys().isdisjoint(other.headers)


def _own_columns(rows: Rows, record_column: int, stretch: _Stretch) -> AddedColumns:
    def record_of(row: Row) -> str:
        return cell(row, record_column)

    followed = follow(rows.get(stretch.header_row), stretch.sample, record_column)
    every_row = rows.between(stretch.header_row + 1, stretch.stop)
    return AddedColumns(
        stretch.header_row,
        stretch.stop,
        followed.columns,
        record_of,
        rank=followed.setting.rank,
        lost=followed.lost,
        sources=followed.setting.sources,
        has_moved=followed.has_moved,
        records=ListRecords(map(record_of, every_row.values()), followed.columns.values()),
    )
