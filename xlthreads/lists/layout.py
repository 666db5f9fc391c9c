"""Finds the lists on a sheet: Excel tables, and runs of rows under a header.

Each Excel table is a list. The cells outside the tables are divided in four steps:

1. into *zones*: ranges of columns with an empty column between them, and headers in different rows;
2. into runs of rows, wherever a table interrupts a zone;
3. into lists that are stacked one under the other, at each header row;
4. into lists that stand side by side under one header row.

A *band* is a run of adjacent columns.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise
from typing import TypeVar

from ..callouts import find_thread_alone
from . import headers
from .grid import BELOW_ALL, Area, Table
from .header_rows import find_header_rows, names_a_thread
from .headers import NAMES_THE_PART
from .pages import Page, Row, Rows, cell, trimmed

#: The rows above a header are a list if this many of them name a thread. One such row is a title.
_MIN_PARTS_ABOVE_A_HEADER = 2
_SAMPLE_ROWS = 200  # at the top of a list, which show how it is laid out
_ROWS_TO_SEARCH = 2000  # at the top of a sheet, for the header of a list beside another
_COLUMNS_TO_COMPARE = 50  # on either side of a gap in a header, to see if it separates two lists
_T = TypeVar("_T")


@dataclass(frozen=True, eq=False)
class PartsList:
    """One list: where it lies on its sheet, its headers and its rows."""

    header_row: int | None  #: None if it has no header; the lower row, if its header has two
    headers: dict[int, str]  #: the header's texts, by column
    columns: range
    rows: Rows  #: its rows that have content. They may have cells outside `columns` too.
    table: Table | None = None  #: the Excel table that it is, or that it continues
    #: If it has no header, the row above it that can take the headers of the added columns. That
    #: is 0 if the list starts in row 1, and None for an Excel table.
    free_row: int | None = None

    @cached_property
    def area(self) -> Area:
        """The list's rectangle, from its header row or its free row down to its last part."""
        top = self.header_row or self.free_row or self.rows.top
        return Area(self.columns[0], top, self.columns[-1], max(self.rows.bottom, top))

    @property
    def span(self) -> range:
        """The numbers of the rows of the list's area, which includes its header row."""
        return self.area.rows

    def sample(self) -> list[Row]:
        """Return the list's first rows, which show how it is laid out."""
        return list(islice(self.rows.values(), _SAMPLE_ROWS))


def find_lists(rows: Rows, merges: Sequence[Area], tables: Sequence[Table]) -> list[PartsList]:
    """Return every list on a sheet, from top to bottom and then from left to right.

    `merges` are the sheet's merged cells, and `tables` its Excel tables.
    """
    rows = _with_merges_filled_down(rows, merges)
    tables = [table for table in tables if not _is_part_of_a_larger_list(table, rows)]
    table_lists = [_list_of_table(table, rows, tables) for table in tables]
    table_cells = [
        (table.area.rows, parts.columns) for table, parts in zip(tables, table_lists, strict=True)
    ]
    outside_tables = without(rows, table_cells)
    merges_by_row: dict[int, list[Area]] = {}
    for area in merges:
        merges_by_row.setdefault(area.top, []).append(area)

    lists: list[PartsList] = []
    zones = _zones(outside_tables)
    for zone in zones:
        zone_rows = _only_columns(outside_tables, zone) if len(zones) > 1 else outside_tables
        for run in _split_at_tables(zone_rows, zone, table_lists):
            for stacked in _stacked_lists(run, zone, merges_by_row, table_lists):
                lists += _split_side_by_side(stacked)

    # A table that is continued by rows under it is among the lists already.
    continued_tables = {parts.table for parts in lists}
    lists += [parts for parts in table_lists if parts.table not in continued_tables]
    return sorted(lists, key=lambda parts: (parts.area.top, parts.area.left))


def ranges_overlap(first: range, second: range) -> bool:
    """Return whether two ranges of rows, or of columns, overlap."""
    return first.start < second.stop and second.start < first.stop


def overlapping(items: Iterable[_T], rows_of: Callable[[_T], range]) -> Iterator[tuple[_T, _T]]:
    """Yield each pair of items that share a row. `rows_of` gives the rows that an item covers.

    The pairs are found in one walk down the sheet, and the item that starts higher comes first.
    """
    still_open: list[_T] = []  # the earlier items that reach down to the current item
    for item in sorted(items, key=lambda item: rows_of(item).start):
        still_open = [
            earlier for earlier in still_open if ranges_overlap(rows_of(earlier), rows_of(item))
        ]
        for earlier in still_open:
            yield earlier, item
        still_open.append(item)


def without(rows: Rows, holes: Iterable[tuple[range, Collection[int]]]) -> Rows:
    """Return the rows with some cells emptied. Each hole is a range of rows and some columns."""

    def empty_bands(row: Row, bands: list[range]) -> Row:
        """Return a row with its cells in these bands emptied."""
        for band in reversed(bands):
            rest = row[band.stop :]
            blanks = ("",) * len(band) if rest else ()
            row = row[: band.start] + blanks + rest
        return trimmed(row)

    changes = [(span, _bands(sorted(columns))) for span, columns in holes]
    return rows.changed(changes, empty_bands)


def _only_columns(rows: Rows, columns: range) -> Rows:
    """Return the rows with all cells outside these columns emptied. The rest keep their columns."""

    def keep_columns(row: Row, left_margin: Row) -> Row:
        """Return a row's texts in the columns after a margin of empty cells, or an empty row."""
        texts = trimmed(row[columns.start : columns.stop])
        return left_margin + texts if texts else ()

    all_rows = range(BELOW_ALL)
    return rows.changed([(all_rows, ("",) * columns.start)], keep_columns)


def _with_merges_filled_down(rows: Rows, merges: Sequence[Area]) -> Rows:
    """Return the rows with the text of each cell that is merged downwards in all of its rows."""

    def put_text(row: Row, column_and_text: tuple[int, str]) -> Row:
        """Return a row with a text in one column. A row that ends before it is lengthened."""
        column, text = column_and_text
        padding = [""] * (column - len(row))
        return (*row[:column], *padding, text, *row[column + 1 :])

    tall_merges = [area for area in merges if area.bottom > area.top]
    changes = []
    for area in sorted(tall_merges, key=lambda area: area.top):
        if text := cell(rows.get(area.top), area.left):
            changes.append((area.rows[1:], (area.left, text)))
    return rows.changed(changes, put_text)


def _is_part_of_a_larger_list(table: Table, rows: Rows) -> bool:
    """Return whether an Excel table has no real header, and touches other rows above or below.

    Such a table is left over in the middle of a list, and is no list itself. A header row that
    names a thread is really a row of parts.
    """
    area = table.area

    def cells_in_table_columns(number: int) -> Row:
        return rows.get(number)[area.left : area.right + 1]

    if table.has_header and not names_a_thread(cells_in_table_columns(area.top)):
        return False
    return any(cells_in_table_columns(area.top - 1)) or any(cells_in_table_columns(area.bottom + 1))


def _list_of_table(table: Table, rows: Rows, tables: Sequence[Table]) -> PartsList:
    """Return the list that an Excel table holds, without its row of totals.

    The list also takes in the columns with a header that touch the table on the right, up to the
    start of another list or of another of the sheet's `tables`.
    """
    area = table.area
    header = rows.get(area.top) if table.has_header else ()
    other_areas = [other.area for other in tables if other is not table]
    right = area.right
    while next_header := cell(header, right + 1):
        if _repeats_a_name_header(next_header, header[area.left : right + 1]):
            break
        widened = area._replace(right=right + 1)
        if any(other.overlaps(widened) for other in other_areas):
            break
        right += 1
    columns = range(area.left, right + 1)

    body_start = area.top + 1 if table.has_header else area.top
    body_stop = area.bottom if table.has_totals else area.bottom + 1
    body = _only_columns(rows.between(body_start, body_stop), columns)
    texts = {column: " ".join(text.split()) for column in columns if (text := cell(header, column))}
    header_row = area.top if table.has_header else None
    return PartsList(header_row, texts, columns, body, table)


def _repeats_a_name_header(header: str, headers_on_the_left: Collection[str]) -> bool:
    """Return whether a header is a second "Description" or the like, which starts another list."""
    return header in headers_on_the_left and headers.role(header) in NAMES_THE_PART


def _zones(rows: Rows) -> list[range]:
    """Divide the used columns into zones, each of which is searched for lists by itself.

    A band after an empty column starts a new zone if both it and the zone on its left have sure
    headers, and none of those are in the same row. Otherwise the band joins that zone.
    """
    bands = _bands(_used_columns(rows))
    if len(bands) < 2:
        return bands
    numbers, top_rows = zip(*islice(rows.items(), _ROWS_TO_SEARCH), strict=True)
    top_page = Page(numbers, top_rows)
    zones: list[range] = []
    zone_header_rows: set[int] = set()  # of the last zone
    for band in bands:
        band_header_rows = _sure_header_rows_in(band, top_page)
        both_have_headers = bool(band_header_rows and zone_header_rows)
        starts_a_zone = both_have_headers and band_header_rows.isdisjoint(zone_header_rows)
        if starts_a_zone or not zones:
            zones.append(band)
            zone_header_rows = band_header_rows
        else:
            zones[-1] = range(zones[-1].start, band.stop)
            zone_header_rows |= band_header_rows
    return zones


def _sure_header_rows_in(band: range, page: Page) -> set[int]:
    """Return the numbers of a page's rows that are surely headers, going by one band alone."""
    if len(band) < 2:  # a sure header has several cells
        return set()
    band_page = page.with_rows([trimmed(("", *row[band.start : band.stop])) for row in page.rows])
    header_rows = find_header_rows(Rows([band_page]), merges={})
    return {number for header in header_rows if header.is_sure for number in header.rows}


def _used_columns(rows: Rows) -> list[int]:
    """Return the columns that have a text in any row, in order."""
    used: set[int] = set()
    for page in rows.pages:
        longest_row = max(map(len, page.rows))
        not_yet_used = sorted(set(range(1, longest_row)) - used)
        used |= {column for column, texts in page.columns(not_yet_used) if any(texts)}
    return sorted(used)


def _bands(columns: Sequence[int]) -> list[range]:
    """Group some sorted columns into runs of adjacent columns.

    >>> _bands([1, 2, 3, 5])
    [range(1, 4), range(5, 6)]
    """
    bands: list[range] = []
    for column in columns:
        if bands and bands[-1].stop == column:
            bands[-1] = range(bands[-1].start, column + 1)
        else:
            bands.append(range(column, column + 1))
    return bands


def _split_at_tables(rows: Rows, zone: range, table_lists: Sequence[PartsList]) -> list[Rows]:
    """Split a zone's rows outside the Excel tables into runs, wherever a table interrupts them.

    Otherwise the titles above two tables would make one list that runs through the upper table.
    A table that has some of these rows beside it does not interrupt them.
    """
    cuts = sorted(
        table.span.start
        for table in table_lists
        if ranges_overlap(table.columns, zone)
        and not rows.between(table.span.start, table.span.stop)
    )
    runs = (rows.between(start, stop) for start, stop in pairwise([0, *cuts, BELOW_ALL]))
    return [run for run in runs if run]


def _stacked_lists(
    rows: Rows, zone: range, merges: dict[int, list[Area]], table_lists: Sequence[PartsList]
) -> Iterator[PartsList]:
    """Yield the lists that stand one under the other in a run of a zone's rows.

    Each header starts a list. The rows before the first header may continue an Excel table above
    them, or be a list without a header, or be only a title. `merges` are the merged cells by their
    top row, and `table_lists` are the lists of the sheet's Excel tables.
    """
    tables_above = [
        table for table in table_lists if table.area.left in zone and table.area.top < rows.top
    ]
    table = max(tables_above, key=lambda table: table.area.top, default=None)  # the nearest
    header_rows = find_header_rows(rows, merges, has_header_above=bool(table and table.headers))
    header_tops = [header.rows.start for header in header_rows]
    stops = [*header_tops, BELOW_ALL]  # each list ends where the next header starts
    leading_rows = rows.between(0, stops[0])

    # Rows that were typed under a table, and that it has not grown over, continue its list.
    if table and (under_table := leading_rows.between(table.span.stop, BELOW_ALL)):
        columns = range(min(zone[0], table.columns[0]), max(zone.stop, table.columns.stop))
        yield replace(table, columns=columns, rows=Rows([*table.rows.pages, *under_table.pages]))
        leading_rows = leading_rows.between(0, table.span.stop)

    if leading_rows and (not header_rows or _are_parts(leading_rows)):
        first = _first_part_row(leading_rows)
        yield PartsList(None, {}, zone, leading_rows.between(first, BELOW_ALL), free_row=first - 1)

    for header, stop in zip(header_rows, stops[1:], strict=True):
        body = rows.between(header.rows.stop, stop)
        yield PartsList(header.rows[-1], header.texts, zone, body)


def _are_parts(rows: Rows) -> bool:
    """Return whether enough of the rows above a header name a thread to be a list, not a title."""
    part_rows = filter(names_a_thread, rows.values())
    return len(list(islice(part_rows, _MIN_PARTS_ABOVE_A_HEADER))) == _MIN_PARTS_ABOVE_A_HEADER


def _first_part_row(rows: Rows) -> int:
    """Return the number of the row at which a list without a header starts, after any titles.

    That is the first row that names a thread, or has over half as many texts as the fullest row.
    """
    top_rows = dict(islice(rows.items(), _SAMPLE_ROWS))
    text_counts = {number: sum(map(bool, row)) for number, row in top_rows.items()}
    most_texts = max(text_counts.values())
    return next(
        number
        for number, row in top_rows.items()
        if text_counts[number] > most_texts / 2 or names_a_thread(row)
    )


def _split_side_by_side(parts: PartsList) -> list[PartsList]:
    """Split a list into the lists that stand side by side under its header row. Most stay whole.

    A new list starts where the headers repeat, or after a gap in the header if the columns beyond
    the gap name other parts. An Excel table is never split.
    """
    if parts.table:
        return [parts]
    headed_columns = sorted(parts.headers)
    band_by_start = {band.start: band for band in _bands(headed_columns)}
    starts = [parts.columns[0]]  # the first column of each list
    current_headers: list[str] = []  # of the last list, as far as the loop has come
    for column in headed_columns:
        starts_a_list = _headers_repeat(parts, current_headers, column)
        follows_a_gap = bool(current_headers) and column in band_by_start
        if follows_a_gap and not starts_a_list:
            left = range(max(starts[-1], column - _COLUMNS_TO_COMPARE), column)
            right = band_by_start[column][:_COLUMNS_TO_COMPARE]
            starts_a_list = _is_another_list(parts, left, right)
        if starts_a_list:
            starts.append(column)
            current_headers = []
        current_headers.append(parts.headers[column])
    if len(starts) == 1:
        return [parts]

    lists = []
    for start, stop in pairwise([*starts, parts.columns[-1] + 1]):
        columns = range(start, stop)
        texts = {column: parts.headers[column] for column in columns if column in parts.headers}
        rows = _only_columns(parts.rows, columns)
        lists.append(replace(parts, headers=texts, columns=columns, rows=rows))
    return lists


def _headers_repeat(parts: PartsList, earlier_headers: list[str], start: int) -> bool:
    """Return whether two or more earlier headers all come again, in order, from column `start`."""
    if len(earlier_headers) < 2:
        return False
    return all(
        parts.headers.get(column) == text for column, text in enumerate(earlier_headers, start)
    )


def _is_another_list(parts: PartsList, left: range, right: range) -> bool:
    """Return whether the columns after a gap in the header list other parts than those before it.

    `left` are the columns up to and including the gap, and `right` the headed columns after it.
    """
    sample = parts.sample()
    gap_has_texts = any(cell(row, right.start - 1) for row in sample)
    if len(right) < 2 or gap_has_texts:
        return False

    # A second "Description" settles it.
    left_headers = {parts.headers[column] for column in left if column in parts.headers}
    right_headers = [parts.headers[column] for column in right]
    if any(_repeats_a_name_header(text, left_headers) for text in right_headers):
        return True

    # Where rows name a thread on both sides, two lists mostly differ in the diameter.
    diameters = [
        (left_thread.d, right_thread.d)
        for row in sample
        if (right_thread := find_thread_alone(" | ".join(row[right.start : right.stop])).thread)
        and (left_thread := find_thread_alone(" | ".join(row[left.start : left.stop])).thread)
    ]
    if diameters:
        equal_count = sum(left_d == right_d for left_d, right_d in diameters)
        return equal_count < len(diameters) / 2

    # Otherwise each side needs a column that names parts, and both must share a header like "Qty".
    left_names_parts = any(headers.role(text) in NAMES_THE_PART for text in left_headers)
    right_names_parts = any(headers.role(text) in NAMES_THE_PART for text in right_headers)
    share_a_header = not left_headers.isdisjoint(right_headers)
    return left_names_parts and right_names_parts and share_a_header
