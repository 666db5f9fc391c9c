"""Finds where the added columns stand now, since people rename, move and delete them.

A list's records say which columns `fill` added, and where they stood at that time. The column of
the records is known already. Each of the others is searched for in three ways, in this order:

1. by its header, wherever it stands;
2. if it was renamed, by its old position among the others, and by cells that match the records;
3. if its cells prove nothing, by its old position alone, as long as the columns stand together.

Any other column is the user's. If it may once have been an added column, the user gets a warning.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...lists import record
from ...lists.fields import RECORD, Header
from ...lists.pages import Row, cell
from ...lists.record import ColumnLayout, Record, RecordedColumn


class LostColumn(NamedTuple):
    """A column that may once have been an added column, but now counts as the user's."""

    header: Header  #: of the added column that it may have been
    #: True if its cells match the records. False if it merely stands at the recorded position.
    matches_records: bool


class LocatedColumns(NamedTuple):
    """Where the added columns of one list stand now."""

    layout: ColumnLayout  #: where they stood when they were written, according to most records
    headers: dict[int, Header]  #: by present column number, from left to right
    lost_columns: dict[int, LostColumn]  #: by present column number
    has_moved: bool  #: the column of the records is not at its recorded position


def locate_columns(header_row: Row, sample: Sequence[Row], record_column: int) -> LocatedColumns:
    """Find the present positions of a list's added columns.

    `header_row` is the list's row of headers. `sample` holds some of its rows, each with a record
    in the column `record_column`.
    """
    search = _ColumnSearch(header_row, sample, record_column)
    for find in (search.find_by_header, search.find_by_cells, search.find_by_position):
        for recorded in search.missing_columns():
            column = find(recorded)
            if column is not None:
                search.located[recorded] = column

    lost_columns: dict[int, LostColumn] = {}
    for recorded in search.missing_columns():
        lost_columns |= search.possible_remains(recorded)
    headers = dict(sorted((column, recorded.header) for recorded, column in search.located.items()))
    return LocatedColumns(search.layout, headers, lost_columns, has_moved=search.record_shift != 0)


class _ColumnSearch:
    """The state of the search for one list's added columns.

    Each `find_` method takes a column as the records describe it, and returns its present column
    number or None. A *shift* is how many columns to the right of its recorded position a column
    stands now. It is negative for a move to the left.
    """

    def __init__(self, header_row: Row, sample: Sequence[Row], record_column: int) -> None:
        self._rows_and_records: list[tuple[Row, Record]] = []
        for row in sample:
            if row_record := record.parse(row[record_column]):
                self._rows_and_records.append((row, row_record))
        # A row that was pasted from another list has another layout, so the majority decides.
        layouts = Counter(row_record.layout for _, row_record in self._rows_and_records)
        self.layout = layouts.most_common(1)[0][0]
        self._header_checksums = [record.checksum(text) for text in header_row]
        self._row_length = max(len(header_row), *map(len, sample))

        #: The entry of the layout for the column of the records, from which the search starts.
        self._anchor = next(
            (recorded for recorded in self.layout.places if recorded.header.field == RECORD),
            RecordedColumn(Header(RECORD), record_column),
        )
        self.record_shift = record_column - self._anchor.column
        #: The present number of each column that has been located so far.
        self.located = {self._anchor: record_column}
        #: The present number of the user's column that stood just left of the added columns.
        self._left_neighbour = max(self._columns_headed(self.layout.neighbour), default=None)

    def missing_columns(self) -> list[RecordedColumn]:
        """Return the recorded columns that are not located yet, nearest to the records first."""
        missing = (recorded for recorded in self.layout.places if recorded not in self.located)
        return sorted(missing, key=lambda recorded: abs(recorded.column - self._anchor.column))

    def find_by_header(self, recorded: RecordedColumn) -> int | None:
        """Return the column with the header that `fill` wrote, or None.

        Of several such columns, take the nearest to the expected position. If there is none, try
        the header that the user had given the column by the time of the last run.
        """
        candidates = self._columns_headed(record.checksum(str(recorded.header)))
        if not candidates:
            return self._find_by_users_header(recorded)
        expected_column = recorded.column + self.record_shift
        return min(candidates, key=lambda column: abs(column - expected_column))

    def _find_by_users_header(self, recorded: RecordedColumn) -> int | None:
        """Return the column with the header to which the user had renamed it, or None.

        The user's other columns may have that header too. So it must be unique, in the records
        and on the sheet, and stand to the right of the list's original columns.
        """
        users_headers = [other.renamed for other in self.layout.places]
        candidates = self._columns_headed(recorded.renamed)
        if users_headers.count(recorded.renamed) != 1 or len(candidates) != 1:
            return None
        column = candidates[0]
        if self._left_neighbour is not None and column <= self._left_neighbour:
            return None
        return column

    def find_by_cells(self, recorded: RecordedColumn) -> int | None:
        """Return the column at an expected position whose cells match the records, or None."""
        for column in self._expected_positions(recorded):
            if self._matches_records(column, recorded):
                return column
        return None

    def find_by_position(self, recorded: RecordedColumn) -> int | None:
        """Return the column at the recorded position if its header allows that, or None.

        The added columns must still stand together. The header must be the user's header that
        the records know, or be blank. Under a blank header, either the column must be empty, or
        `fill` must never have written a value there, as in a note column without any notes.
        """
        column = self._undisturbed_position(recorded)
        if column is None:
            return None
        has_header_cell = column < len(self._header_checksums)
        if has_header_cell and (header_checksum := self._header_checksums[column]):
            return column if header_checksum == recorded.renamed else None
        is_empty = not any(cell(row, column) for row, _ in self._rows_and_records)
        was_written = any(
            recorded.header in row_record.written for _, row_record in self._rows_and_records
        )
        return column if is_empty or not was_written else None

    def possible_remains(self, recorded: RecordedColumn) -> dict[int, LostColumn]:
        """Return the columns to warn of, by number, for a recorded column that was not located.

        They are all other columns whose cells match the records, or if there are none, the column
        that stands at the recorded position.
        """
        matching = [
            column
            for column in range(1, self._row_length)
            if column not in self.located.values() and self._matches_records(column, recorded)
        ]
        if matching:
            return dict.fromkeys(matching, LostColumn(recorded.header, matches_records=True))
        column = self._undisturbed_position(recorded)
        if column is None:
            return {}
        return {column: LostColumn(recorded.header, matches_records=False)}

    def _columns_headed(self, checksum: str) -> list[int]:
        """Return the columns whose header has this checksum. A blank header never matches."""
        if not checksum:
            return []
        return [column for column, other in enumerate(self._header_checksums) if other == checksum]

    def _shifts(self) -> list[int]:
        """Return the different shifts of the columns located so far, in rising order."""
        return sorted({column - recorded.column for recorded, column in self.located.items()})

    def _expected_positions(self, recorded: RecordedColumn) -> list[int]:
        """Return where a column stands if it has moved with a located column, or not at all.

        Positions that are taken are left out, and so are those left of where the added columns
        start. After columns were inserted or deleted, a column of the user's may stand there and
        look the same, such as the user's own pitches.
        """
        shifts = self._shifts()
        if self._left_neighbour is not None:
            first_allowed = self._left_neighbour + 1
        else:
            first_recorded = min(other.column for other in self.layout.places)
            first_allowed = first_recorded + max(0, shifts[0])
        positions = (recorded.column + shift for shift in (*shifts, 0))
        return [
            column
            for column in positions
            if column >= first_allowed and column not in self.located.values()
        ]

    def _undisturbed_position(self, recorded: RecordedColumn) -> int | None:
        """Return a column's position if all located columns have the same shift, or else None.

        The result is also None if that position is taken, or lies among the user's columns.
        """
        column = recorded.column + self.record_shift
        if len(self._shifts()) == 1 and column in self._expected_positions(recorded):
            return column
        return None

    def _matches_records(self, column: int, recorded: RecordedColumn) -> bool:
        """Return whether a column holds more than half of the values written for `recorded`.

        Whole numbers may agree by chance, as a pitch of 1 does with a quantity of 1. So if only
        whole numbers agree, they must also outnumber the column's other cells.
        """
        written_count = 0
        agreeing_texts = []
        differing_count = 0
        for row, row_record in self._rows_and_records:
            if recorded.header in row_record.written:
                written_count += 1
            if text := cell(row, column):
                if record.may_overwrite(text, recorded.header, row_record.written):
                    agreeing_texts.append(text)
                else:
                    differing_count += 1
        only_whole_numbers_agree = all(text.isdigit() for text in agreeing_texts)
        may_be_chance = only_whole_numbers_agree and len(agreeing_texts) <= differing_count
        return 2 * len(agreeing_texts) > written_count and not may_be_chance
