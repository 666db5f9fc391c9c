"""Finds the lists on a sheet: Excel tables, and runs of rows under a header."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise
from typing import TypeVar

from ..callouts import find_thread
from . import headers
from .grid import BELOW_ALL, Area, Table
from .header_rows import find_header_rows, names_a_thread
from .headers import NAMES_THE_PART
from .pages import Page, Row, Rows, cell, trimmed

_FEWEST_PARTS = 2  # above a header: one row that names a thread is a title
_SAMPLE = 200  # rows that show how a list is laid out
_HEAD = 2000  # rows among which a list beside another has its header
_WIDEST = 50  # columns on either side of a gap that show whether it parts two lists
_T = TypeVar("_T")


@dataclass(frozen=True, eq=False)
class PartsList:
    """Where one list lies on its sheet, and its rows."""

    header_row: int | None  #: of two, the lower
    headers: dict[int, str]
    columns: range
    rows: Rows  #: those with content. They may have cells in other columns too.
    table: Table | None = None
    free_row: int | None = None  #: with no header, a row above it that can take ours

    @cached_property
    def area(self) -> Area:
        """From its header, or the row that can take ours, to its last part."""
        top = self.header_row or self.free_row or self.rows.top
        return Area(self.columns[0], top, self.columns[-1], max(self.rows.bottom, top))

    @property
    def span(self) -> range:
        """The rows of its area."""
        return self.area.rows

    def sample(self) -> list[Row]:
        """Its first rows, which show how it is laid out."""
        return list(islice(self.rows.values(), _SAMPLE))


def find_lists(rows: Rows, merges: Sequence[Area], tables: Sequence[Table]) -> list[PartsList]:
    """Every list, from top to bottom."""
    rows = _merged_down(rows, merges)
    tables = [table for table in tables if not _is_left_over(table, rows)]
    in_tables = [_table_list(table, rows, tables) for table in tables]
    loose = without(rows, [(t.area.rows, one.columns) for t, one in zip(tables, in_tables)])  # noqa: B905
    by_row: dict[int, list[Area]] = {}
    for area in merges:
        by_row.setdefault(area.top, []).append(area)
    zones = _zones(loose)
    lists = [
        piece
        for zone in zones
        for run in _cut_at_tables(_within(loose, zone) if zones[1:] else loose, zone, in_tables)
        for stacked in _stacked(run, zone, by_row, in_tables)
        for piece in _side_by_side(stacked)
    ]
    continued = {one.table for one in lists}
    lists += [one for one in in_tables if one.table not in continued]
    return sorted(lists, key=lambda one: (one.area.top, one.area.left))


def meet(one: range, other: range) -> bool:
    """Whether two runs of rows share any."""
    return one.start < other.stop and other.start < one.stop


def overlapping(things: Iterable[_T], rows: Callable[[_T], range]) -> Iterator[tuple[_T, _T]]:
    """Each pair of things that share rows, found in one walk down the sheet."""
    reached: list[_T] = []
    for one in sorted(things, key=lambda one: rows(one).start):
        reached = [other for other in reached if meet(rows(other), rows(one))]
        yield from ((other, one) for other in reached)
        reached.append(one)


def without(rows: Rows, holes: Iterable[tuple[range, Collection[int]]]) -> Rows:
    """The rows with the cells in some rows and columns blanked."""

    def blanked(row: Row, bands: list[range]) -> Row:
        for band in reversed(bands):
            rest = row[band.stop :]
            row = row[: band.start] + ("",) * (len(band) if rest else 0) + rest
        return trimmed(row)

    return rows.changed([(span, _bands(sorted(columns))) for span, columns in holes], blanked)


def _within(rows: Rows, columns: range) -> Rows:
    def cut(row: Row, margin: Row) -> Row:
        texts = trimmed(row[columns.start : columns.stop])
        return texts and margin + texts

    return rows.changed([(range(BELOW_ALL), ("",) * columns.start)], cut)


def _merged_down(rows: Rows, merges: Sequence[Area]) -> Rows:
    """A cell that is merged downwards belongs to each of its rows."""

    def filled(row: Row, merged: tuple[int, str]) -> Row:
        column, text = merged
        return (*row[:column], *[""] * (column - len(row)), text, *row[column + 1 :])

    tall = sorted((area for area in merges if area.bottom > area.top), key=lambda area: area.top)
    texts = ((area, cell(rows.get(area.top), area.left)) for area in tall)
    return rows.changed([(a.rows[1:], (a.left, text)) for a, text in texts if text], filled)


def _is_left_over(table: Table, rows: Rows) -> bool:
    """A table without a header of its own, amid other rows, is part of their list."""
    area = table.area
    if table.has_header and not names_a_thread(rows.get(area.top)[area.left : area.right + 1]):
        return False
    return any(
        any(rows.get(n)[area.left : area.right + 1]) for n in (area.top - 1, area.bottom + 1)
    )


def _table_list(table: Table, rows: Rows, tables: Sequence[Table]) -> PartsList:
    """A table, with the headed columns that touch it on the right."""
    area = table.area
    top = rows.get(area.top) if table.has_header else ()
    others = [other.area for other in tables if other is not table]
    right = area.right
    while (text := cell(top, right + 1)) and not _starts_a_list(text, top[area.left : right + 1]):
        if any(other.overlaps(area._replace(right=right + 1)) for other in others):
            break
        right += 1
    columns = range(area.left, right + 1)
    first = area.top + 1 if table.has_header else area.top
    body = rows.between(first, area.bottom if table.has_totals else area.bottom + 1)
    texts = {column: " ".join(cell(top, column).split()) for column in columns if cell(top, column)}
    header_row = area.top if table.has_header else None
    return PartsList(header_row, texts, columns, _within(body, columns), table)


def _starts_a_list(header: str, earlier: Collection[str]) -> bool:
    """A second "Description" in a header starts a second list."""
    return header in earlier and headers.role(header) in NAMES_THE_PART


def _zones(rows: Rows) -> list[range]:
    """Columns that an empty one parts are a zone of their own if their header is in another row."""
    bands = _bands(_used_columns(rows))
    if len(bands) < 2:
        return bands
    numbers, texts = zip(*islice(rows.items(), _HEAD), strict=True)
    head = Page(numbers, texts)
    zones: list[range] = []
    zone_headers: set[int] = set()
    for band in bands:
        cut = head.with_rows([trimmed(("", *row[band.start : band.stop])) for row in texts])
        found = find_header_rows(Rows([cut]), {}) if len(band) > 1 else []
        own = {number for header in found if header.is_sure for number in header.rows}
        if not zones or (own and zone_headers and own.isdisjoint(zone_headers)):
            zones.append(band)
            zone_headers = own
        else:
            zones[-1] = range(zones[-1].start, band.stop)
            zone_headers |= own
    return zones


def _used_columns(rows: Rows) -> list[int]:
    used: set[int] = set()
    for page in rows.pages:
        unseen = sorted(set(range(1, max(map(len, page.rows)))) - used)
        used |= {column for column, texts in page.columns(unseen) if any(texts)}
    return sorted(used)


def _bands(columns: Sequence[int]) -> list[range]:
    """Runs of adjacent columns."""
    starts = [b for a, b in pairwise([-1, *columns]) if b > a + 1]
    ends = [a for a, b in pairwise([*columns, -1]) if b != a + 1]
    return [range(start, end + 1) for start, end in zip(starts, ends, strict=True)]


def _cut_at_tables(rows: Rows, columns: range, tables: Sequence[PartsList]) -> list[Rows]:
    """Cut the rows outside the Excel tables into runs, wherever a table interrupts them.

    Otherwise the titles above two tables would make one list that runs through the upper table.
    """
    cuts = sorted(
        table.span.start
        for table in tables
        if meet(table.columns, columns) and not rows.between(table.span.start, table.span.stop)
    )
    runs = (rows.between(start, stop) for start, stop in pairwise([0, *cuts, BELOW_ALL]))
    return [run for run in runs if run]


def _stacked(
    rows: Rows, columns: range, merges: dict[int, list[Area]], tables: Sequence[PartsList]
) -> Iterator[PartsList]:
    """The lists of a zone, one under the other."""
    tables = [one for one in tables if one.area.left in columns and one.area.top < rows.top]
    table = max(tables, key=lambda one: one.area.top, default=None)
    found = find_header_rows(rows, merges, is_headed=bool(table and table.headers))
    stops = [*(header.rows.start for header in found), BELOW_ALL]
    above = rows.between(0, stops[0])
    # Rows that were typed under a table, and that it has not grown over, continue its list.
    if table and (under := above.between(table.span.stop, BELOW_ALL)):
        wider = range(min(columns[0], table.columns[0]), max(columns.stop, table.columns.stop))
        yield replace(table, columns=wider, rows=Rows([*table.rows.pages, *under.pages]))
        above = above.between(0, table.span.stop)
    if above and (not found or _are_parts(above)):
        first = _first_part(above)
        yield PartsList(None, {}, columns, above.between(first, BELOW_ALL), free_row=first - 1)
    for header, stop in zip(found, stops[1:], strict=True):
        body = rows.between(header.rows.stop, stop)
        yield PartsList(header.rows[-1], header.texts, columns, body)


def _are_parts(rows: Rows) -> bool:
    return len(list(islice(filter(names_a_thread, rows.values()), _FEWEST_PARTS))) == _FEWEST_PARTS


def _first_part(rows: Rows) -> int:
    """In a list without a header: the first row that is no short title."""
    head = dict(islice(rows.items(), _SAMPLE))
    counts = {number: sum(map(bool, row)) for number, row in head.items()}
    widest = max(counts.values())
    return next(n for n, count in counts.items() if count > widest / 2 or names_a_thread(head[n]))


def _side_by_side(one: PartsList) -> Iterator[PartsList]:
    """One header row may head several lists."""
    headed = [] if one.table else sorted(one.headers)
    bands = {band.start: band for band in _bands(headed)}
    starts, left = [one.columns[0]], list[str]()
    for column in headed:
        is_new = bool(left) and _repeats(one, left, column)
        if left and column in bands and not is_new:
            near = range(max(starts[-1], column - _WIDEST), column)
            is_new = _is_another_list(one, near, bands[column][:_WIDEST])
        if is_new:
            starts.append(column)
            left = []
        left.append(one.headers[column])
    if len(starts) == 1:
        yield one
        return
    for columns in map(range, starts, [*starts[1:], one.columns[-1] + 1]):
        texts = {column: one.headers[column] for column in columns if column in one.headers}
        yield replace(one, headers=texts, columns=columns, rows=_within(one.rows, columns))


def _repeats(one: PartsList, left: list[str], start: int) -> bool:
    """Whether the headers from a column on are again those on its left."""
    return len(left) > 1 and all(one.headers.get(at) == text for at, text in enumerate(left, start))


def _is_another_list(one: PartsList, left: range, right: range) -> bool:
    """After a gap in the header: do the columns name parts of their own?"""
    sample = one.sample()
    if len(right) < 2 or any(cell(row, right.start - 1) for row in sample):
        return False
    names = [one.headers[c] for c in right if headers.role(one.headers[c]) in NAMES_THE_PART]
    earlier = {one.headers[column] for column in left if column in one.headers}
    if any(_starts_a_list(name, earlier) for name in names):
        return True
    pairs = [
        (ours.d, theirs.d)
        for row in sample
        if (theirs := find_thread(" | ".join(row[right.start : right.stop])).thread)
        and (ours := find_thread(" | ".join(row[left.start : left.stop])).thread)
    ]
    if pairs:
        return 2 * sum(a == b for a, b in pairs) < len(pairs)
    is_named_twice = names and any(headers.role(text) in NAMES_THE_PART for text in earlier)
    return bool(is_named_twice) and not earlier.isdisjoint(one.headers[c] for c in right)
