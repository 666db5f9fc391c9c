"""Follows our columns to where they stand now. People rename, move and delete them.

A column is ours by its header. One that was renamed must stand in its old place among the others,
and hold what we wrote. Any other column is the user's, and gets a warning if it may have been ours.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...lists import record
from ...lists.fields import RECORD, Header
from ...lists.pages import Row, cell
from ...lists.record import ColumnLayout, RecordedColumn


class LostColumn(NamedTuple):
    """A column that may have been ours."""

    header: Header
    holds_ours: bool  #: or else it only stands in the place of ours


class LocatedColumns(NamedTuple):
    """Our columns beside one list."""

    setting: ColumnLayout  #: as most of the records have it
    columns: dict[int, Header]  #: from left to right
    lost: dict[int, LostColumn]  #: perhaps ours, but not followed
    has_moved: bool  #: the record is not where it was


def follow(header_row: Row, sample: Sequence[Row], record_column: int) -> LocatedColumns:
    """Find our columns, from the headers and some rows that each have a record."""
    search = _Search(header_row, sample, record_column)
    for step in (search.by_header, search.by_its_cells, search.by_its_place_alone):
        for place in search.missing():
            if column := step(place):
                search.found[place] = column
    lost = {
        column: one for place in search.missing() for column, one in search.traces(place).items()
    }
    columns = dict(sorted((column, place.header) for place, column in search.found.items()))
    return LocatedColumns(search.setting, columns, lost, has_moved=search.shift != 0)


class _Search:
    """Each step takes a place from the record, and gives its column of today, or 0."""

    def __init__(self, header_row: Row, sample: Sequence[Row], record_column: int) -> None:
        self._rows = [(row, found) for row in sample if (found := record.parse(row[record_column]))]
        ((self.setting, _),) = Counter(found.setting for _, found in self._rows).most_common(1)
        self._headers = [record.checksum(text) for text in header_row]
        self._width = max(len(header_row), *map(len, sample))
        anchors = (place for place in self.setting.places if place.header.field == RECORD)
        self._anchor = next(anchors, RecordedColumn(Header(RECORD), record_column))
        self.shift = record_column - self._anchor.column
        self.found = {self._anchor: record_column}
        #: The user's column that stood left of ours, or 0.
        self._neighbour = max(self._headed(self.setting.neighbour), default=0)

    def missing(self) -> list[RecordedColumn]:
        """Those that are not found yet, the nearest to the record first."""
        places = (place for place in self.setting.places if place not in self.found)
        return sorted(places, key=lambda place: abs(place.column - self._anchor.column))

    def by_header(self, place: RecordedColumn) -> int:
        """The nearest with our header, or the only one with the header that the user gave it."""
        named = self._headed(record.checksum(str(place.header)))
        is_unique = [other.renamed for other in self.setting.places].count(place.renamed) == 1
        if not named and is_unique and len(renamed := self._headed(place.renamed)) == 1:
            named = [column for column in renamed if column > self._neighbour]
        return min(named, key=lambda column: abs(column - place.column - self.shift), default=0)

    def by_its_cells(self, place: RecordedColumn) -> int:
        """One in its old place that holds what we wrote."""
        return next((at for at in self._old_places(place) if self._holds_ours(at, place)), 0)

    def by_its_place_alone(self, place: RecordedColumn) -> int:
        """One in its old place whose header is blank or as we last saw it, if nothing has moved."""
        column = self._unmoved_place(place)
        header = self._headers[column] if column < len(self._headers) else ""
        was_used = any(place.header in found.written for _, found in self._rows)
        is_empty = not any(cell(row, column) for row, _ in self._rows)
        is_as_it_was = header == place.renamed != ""
        return column if is_as_it_was or (not header and (is_empty or not was_used)) else 0

    def traces(self, place: RecordedColumn) -> dict[int, LostColumn]:
        """The columns that may once have been this one: by their cells, or by their place."""
        free = (at for at in range(1, self._width) if at not in self.found.values())
        alike = [column for column in free if self._holds_ours(column, place)]
        if not alike and (column := self._unmoved_place(place)):
            return {column: LostColumn(place.header, holds_ours=False)}
        return dict.fromkeys(alike, LostColumn(place.header, holds_ours=True))

    def _headed(self, checksum: str) -> list[int]:
        return [column for column, one in enumerate(self._headers) if one and one == checksum]

    def _shifts(self) -> list[int]:
        return sorted({column - place.column for place, column in self.found.items()})

    def _old_places(self, place: RecordedColumn) -> list[int]:
        """Where it would stand if it had moved with one of those that are found.

        If one of ours is deleted, the user's next column takes its place, and may look the same.
        """
        shifts, leftmost = self._shifts(), min(other.column for other in self.setting.places)
        first = self._neighbour + 1 if self._neighbour else leftmost + max(0, shifts[0])
        columns = (place.column + shift for shift in (*shifts, 0))
        return [at for at in columns if at >= first and at not in self.found.values()]

    def _unmoved_place(self, place: RecordedColumn) -> int:
        """Its old place, if all that are found stand to each other as they did."""
        column = place.column + self.shift
        return column if len(self._shifts()) == 1 and column in self._old_places(place) else 0

    def _holds_ours(self, column: int, place: RecordedColumn) -> bool:
        """Most of what we wrote is there, and not by chance, as a pitch of 1 among quantities."""
        recorded, agreeing, others = 0, [], 0
        for row, found in self._rows:
            recorded += place.header in found.written
            if text := cell(row, column):
                if record.is_ours(text, place.header, found.written):
                    agreeing.append(text)
                else:
                    others += 1
        may_be_chance = all(text.isdigit() for text in agreeing) and len(agreeing) <= others
        return 2 * len(agreeing) > recorded and not may_be_chance
