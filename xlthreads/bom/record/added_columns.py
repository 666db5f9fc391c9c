"""Finds the columns that an earlier run added, by their records, and the cells typed into them.

People rename and move these columns, so the search starts from the cells that hold a record.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...lists import fields, headers, record
from ...lists.fields import RECORD, Header
from ...lists.grid import BELOW_ALL, RECORD_MARK
from ...lists.pages import Row, Rows, cell
from ...lists.record import NamedColumn, TypedChecksums
from . import strays
from .following import LostColumn, locate_columns
from .strays import ListRecords

SAMPLE_ROWS = 500  #: enough rows to show whether a column still holds what `fill` wrote
#: The header row of columns that have no headers. Rows count from 1, so this lies above them all.
NO_HEADER_ROW = 0


class Ownership(NamedTuple):
    """Which cells in the added columns of one row are the user's, and what the record adds."""

    #: The user's texts, by column. If the record is lost, some may really be from `fill`.
    typed_cells: dict[int, str]
    has_lost_its_record: bool = False  #: so the row was judged by its cells instead
    typed_checksums: TypedChecksums | None = None  #: from the row's record
    had_a_note: bool = False  #: the record says that `fill` wrote a note in this row


@dataclass(frozen=True, eq=False)
class AddedColumns:
    """One set of columns that `fill` has added beside a list, at their present positions."""

    header_row: int  #: `NO_HEADER_ROW` if there was no room for headers
    stop_row: int  #: the first row below the columns
    headers: dict[int, Header]  #: as `fill` wrote them, by column, from left to right
    record_text_of: Callable[[Row], str]  #: gives a row's record, or "" if it has none
    rank: int | None = None  #: how many lists stood left of their list, if a record says so
    #: The columns that may once have belonged to this set, but now count as the user's.
    lost_columns: dict[int, LostColumn] = field(default_factory=dict)
    sources: tuple[NamedColumn, ...] = ()  #: the columns that --column named in the earlier run
    has_moved: bool = False  #: columns have been inserted or deleted to the left of the records
    #: None for a list without records, where `record_text_of` makes them up from the cells.
    list_records: ListRecords | None = None

    @property
    def rows(self) -> range:
        """The numbers of the rows under the headers."""
        return range(self.header_row + 1, self.stop_row)

    @property
    def rows_with_header(self) -> range:
        """The numbers of the header row and of the rows under it."""
        return range(self.header_row, self.stop_row)

    def typed_cells_in(self, row: Row) -> dict[int, str]:
        """Return the texts that the user has typed into these columns in a row, by column."""
        texts = {column: cell(row, column) for column in self.headers}
        return self.ownership(self.record_text_of(row), texts).typed_cells

    def ownership(self, record_text: str, texts: Mapping[int, str]) -> Ownership:
        """Tell the typed cells of a row from the written ones, by comparing them with its record.

        `texts` is what these columns hold in the row. If the record turns out to be another
        row's, it is ignored, and `strays` judges the row by its cells.
        """
        row_record = record.parse(record_text)
        written = row_record.written if row_record else {}
        has_lost_its_record = self.list_records is None
        if self.list_records is not None:
            cells = {self.headers[column]: text for column, text in texts.items()}
            recovered = strays.recover_written_values(cells, written, self.list_records)
            if recovered is not None:
                row_record = None
                written = recovered
                has_lost_its_record = True
        typed_cells = {
            column: text
            for column, text in texts.items()
            if not record.may_overwrite(text, self.headers[column], written)
        }
        return Ownership(
            typed_cells,
            has_lost_its_record,
            typed_checksums=row_record.typed_checksums if row_record else None,
            had_a_note=any(header.field == fields.NOTE for header in written),
        )


@dataclass
class _Section:
    """The part of a column of records that lies between one header and the next."""

    header_row: int = NO_HEADER_ROW
    stop_row: int = BELOW_ALL  #: the first row below the section
    has_fill_header: bool = False  #: its header row was recognised by a header that `fill` writes
    sample: list[Row] = field(default_factory=list)  #: its first rows that have a record


def recorded_columns(rows: Rows) -> list[AddedColumns]:
    """Return each set of added columns on a sheet that has records."""
    record_columns = sorted({column for _, column in cells_starting_with(rows, RECORD_MARK)})
    column_sets = [
        _added_columns_for(rows, column, section)
        for column in record_columns
        for section in _sections(rows, column)
        if section.sample
    ]
    with_headers = [added for added in column_sets if added.header_row != NO_HEADER_ROW]
    # A row that was pasted from another list may have left its record in a column of figures or
    # notes. That looks like a second set of columns, without headers, on top of the real set.
    without_headers = [
        added
        for added in column_sets
        if added.header_row == NO_HEADER_ROW
        and not any(_overlap(added, other) for other in with_headers)
    ]
    return with_headers + without_headers


def cells_starting_with(rows: Rows, mark: str) -> Iterator[tuple[int, int]]:
    """Yield the row and column of each cell that starts with `mark`.

    The mark must be `RECORD_MARK` or `HEADER_MARK`, since only these are indexed by the pages.
    """
    for page in rows.pages:
        if mark in page.marks:
            for number, row in zip(page.numbers, page.rows, strict=True):
                for column, text in enumerate(row):
                    if text.startswith(mark):
                        yield number, column


def is_header_of_another_list(row: Row, column: int) -> bool:
    """Return whether a row is the header row of another list that reaches into this column.

    The row needs a header in this column, and three texts or more, most of which are headers.
    """
    if not headers.is_all_header_words(cell(row, column)):
        return False
    text_count = sum(map(bool, row))
    header_count = sum(map(headers.is_all_header_words, row))
    return text_count >= 3 and 2 * header_count > text_count


def _sections(rows: Rows, record_column: int) -> Iterator[_Section]:
    """Split a column that holds records at its headers, and yield the sections from the top down.

    Lists that stand one under the other have a section each. A section may have no records.
    """
    section = _Section()
    first_added_column = record_column
    for number, row in rows.items():
        text = cell(row, record_column)
        if text and (row_record := record.parse(text)):
            section.stop_row = BELOW_ALL  # whatever seemed to end the section did not
            if not section.sample:
                columns = (recorded.column for recorded in row_record.layout.places)
                first_added_column = min(columns, default=record_column)
            if len(section.sample) < SAMPLE_ROWS:
                section.sample.append(row)
        elif _is_fill_header_row(row, record_column):
            section.stop_row = min(section.stop_row, number)
            yield section
            section = _Section(number, has_fill_header=True)
        elif not section.sample:
            if text and not section.has_fill_header:
                # If the user has renamed every header, the last text above the records is one.
                section.header_row = number
        elif len(row) > first_added_column and is_header_of_another_list(row, first_added_column):
            section.stop_row = min(section.stop_row, number)
    yield section


def _is_fill_header_row(row: Row, record_column: int) -> bool:
    """Return whether a row holds the header that `fill` writes above a column of records.

    If that header was renamed or cleared, a header of `fill` in the cell on its left will do.
    """
    if header := fields.parse_header(cell(row, record_column)):
        return header.field == RECORD
    return fields.parse_header(cell(row, record_column - 1)) is not None


def _overlap(first: AddedColumns, second: AddedColumns) -> bool:
    """Return whether two sets of added columns have a cell in common."""
    share_rows = first.header_row < second.stop_row and second.header_row < first.stop_row
    return share_rows and not first.headers.keys().isdisjoint(second.headers)


def _added_columns_for(rows: Rows, record_column: int, section: _Section) -> AddedColumns:
    """Return the set of added columns that the records in one section describe."""

    def record_text_of(row: Row) -> str:
        return cell(row, record_column)

    located = locate_columns(rows.get(section.header_row), section.sample, record_column)
    section_rows = rows.between(section.header_row + 1, section.stop_row)
    record_texts = map(record_text_of, section_rows.values())
    return AddedColumns(
        section.header_row,
        section.stop_row,
        located.headers,
        record_text_of,
        rank=located.layout.rank,
        lost_columns=located.lost_columns,
        sources=located.layout.sources,
        has_moved=located.has_moved,
        list_records=ListRecords(record_texts, located.headers.values()),
    )
