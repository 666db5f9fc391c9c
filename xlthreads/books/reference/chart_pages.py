"""Lays a workshop chart's tables out on pages, so that they print large enough for a wall."""

from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from ...core.catalogue import shown
from ...core.model import Thread
from ...core.spelling import fraction
from .. import style
from ..book import Book
from ..size_values import decimals
from .caveats import caveats, left_out, of_odd_sizes
from .contents import Contents

_LEAST_SCALE = 0.81  # at which the smallest text, of 10 points, prints above 8
_SIDE_MARGIN, _TOP_MARGIN = 0.4, 0.55  # inches
_WIDTH, _LEAST_FIRST_WIDTH = 9.4, 14  # of the columns
_LEAST_COLUMNS = 9  # that the notes run across
_LETTERS_IN_A_HEADER = 9  # on one line
_TITLE_HEIGHT, _BAND_HEIGHT, _ROW_HEIGHT, _GAP = 26, 17, 17, 8  # points


class Column(NamedTuple):
    """One column of a chart."""

    header: str
    name: str  #: of a quantity
    unit: str
    starts_group: bool = False
    stands_out: bool = False
    is_a_fraction: bool = False


class Table(NamedTuple):
    """One table of a chart."""

    title: str
    columns: Sequence[Column]
    threads: Sequence[Thread]


class Chart:
    """One sheet. A table that is too wide or too long goes on in another."""

    def __init__(self, book: Book, contents: Contents, name: str, tables: Sequence[Table]) -> None:
        self.sheet: Worksheet = book.sheet(name)
        self._contents = contents
        longest = max(len(size.designation) for table in tables for size in table.threads)
        first = max(_LEAST_FIRST_WIDTH, longest + 4)
        self._across = book.paper.columns_across(_SIDE_MARGIN)
        self._down = book.paper.points_down(_TOP_MARGIN)
        most = int((self._across / _LEAST_SCALE - first) / _WIDTH)
        self._tables = [part for table in tables for part in _narrowed(table, most)]
        count = max(_LEAST_COLUMNS, *(len(table.columns) for table in self._tables))
        self._widths = {get_column_letter(n + 1): _WIDTH if n else first for n in range(count + 1)}
        self._letters = "".join(self._widths)

    def write(self, heading: str) -> None:
        """Fill the sheet. Each page has the heading, its tables, and the notes that they need."""
        sheet, row = self.sheet, 2
        style.set_widths(sheet, **self._widths)
        style.put_text(sheet, "A1", heading, style.TITLE, style.SHRUNK)
        sheet.merge_cells(f"A1:{self._letters[-1]}1")
        style.link(sheet, f"{get_column_letter(len(self._widths) + 1)}1", "Lookup", "All sheets")
        pages = list(self._pages())
        for page in pages:
            for table in page:
                sheet.row_dimensions[row].height = _GAP
                row = self._write_table(row + 1, table)
            sheet.row_dimensions[row].height = _GAP
            for note in self._notes(page):
                row += 1
                style.paragraph(sheet, row, self._letters, note)
            if page is not pages[-1]:
                sheet.row_breaks.append(Break(id=row))
            row += 1
        sheet.print_area, sheet.print_title_rows = f"A1:{self._letters[-1]}{row - 1}", "1:1"
        scale = min(
            self._across / sum(self._widths.values()), self._down / max(map(self._height, pages))
        )
        sheet.page_setup.orientation, sheet.page_setup.scale = "landscape", int(100 * min(1, scale))
        sheet.page_margins.left = sheet.page_margins.right = _SIDE_MARGIN
        sheet.page_margins.top = sheet.page_margins.bottom = _TOP_MARGIN
        sheet.print_options.horizontalCentered = True

    def _pages(self) -> Iterator[list[Table]]:
        page: list[Table] = []
        for table in (part for whole in self._tables for part in self._shortened(whole)):
            if page and not self._fits([*page, table]):
                yield page
                page = []
            page.append(table)
        yield page

    def _shortened(self, table: Table) -> list[Table]:
        """A table in halves, and those in halves, until each fits a page."""
        if self._fits([table]) or len(table.threads) == 1:
            return [table]
        middle = (len(table.threads) + 1) // 2
        halves = (table.threads[:middle], table.threads[middle:])
        return [part for half in halves for part in self._shortened(table._replace(threads=half))]

    def _fits(self, page: Sequence[Table]) -> bool:
        return self._height(page) * _LEAST_SCALE <= self._down

    def _height(self, page: Sequence[Table]) -> float:
        tables = sum(
            _GAP + _BAND_HEIGHT + self._header_height(table) + _ROW_HEIGHT * len(table.threads)
            for table in page
        )
        width = sum(self._widths.values())
        notes = sum(style.paragraph_height(note, width) for note in self._notes(page))
        return _TITLE_HEIGHT + tables + _GAP + notes + _ROW_HEIGHT  # one row to spare

    def _notes(self, page: Sequence[Table]) -> list[str]:
        notes: dict[str, str] = {}
        for table in page:
            notes |= caveats(self._contents, table.threads, (c.name for c in table.columns))
        odd = of_odd_sizes(list(dict.fromkeys(size for one in page for size in one.threads)))
        missing = [left_out(self._contents.reviews)] if self._contents.reviews else []
        return [*notes.values(), *odd, *missing]

    def _header(self, column: Column) -> list[str]:
        unit = self._contents.quantities[column.unit][column.name].unit_in(column.unit)
        lines = wrap(column.header, _LETTERS_IN_A_HEADER, break_long_words=False)
        return [*lines, unit] if unit else lines

    def _header_height(self, table: Table) -> float:
        return 5 + style.LINE_HEIGHT * max(len(self._header(column)) for column in table.columns)

    def _write_table(self, top: int, table: Table) -> int:
        """Returns the next free row."""
        sheet, letters = self.sheet, self._letters[: len(table.columns) + 1]
        style.heading(sheet, top, letters, table.title)
        style.put(sheet, f"A{top + 1}", "Thread", style.HEADER, style.LEFT)
        sheet.row_dimensions[top].height = _BAND_HEIGHT
        sheet.row_dimensions[top + 1].height = self._header_height(table)
        for row, size in enumerate(table.threads, top + 2):
            bold = style.font(11, bold=True)
            style.put(sheet, f"A{row}", size.designation, _stripe(row - top), style.LEFT, font=bold)
            sheet.row_dimensions[row].height = _ROW_HEIGHT
        for letter, column in zip(letters[1:], table.columns, strict=True):
            self._write_column(letter, top + 1, column, table.threads)
        return top + 2 + len(table.threads)

    def _write_column(
        self, letter: str, top: int, column: Column, threads: Sequence[Thread]
    ) -> None:
        q = self._contents.quantities[column.unit][column.name]
        edge = style.DIVIDED if column.starts_group else {}
        style.put(self.sheet, f"{letter}{top}", "\n".join(self._header(column)), style.HEADER, edge)
        values = [shown(self._contents.figures(size)[column.unit][q.name]) for size in threads]
        if column.is_a_fraction:
            values = [fraction(round(v * 64) / 64) if isinstance(v, float) else v for v in values]
        places = [decimals(q, value, column.unit) for value in values]
        room, font = max(filter(None, places), default=0), style.font(11, bold=column.stands_out)
        for down, (value, own) in enumerate(zip(values, places, strict=True), 1):
            side = style.CENTRE if own is None else style.NUMBER
            look = _stripe(down + 1) | side | edge
            more = {"font": font, "number_format": style.number_format(own, room)}
            style.put(self.sheet, f"{letter}{top + down}", value or style.NO_VALUE, look, more)


def _narrowed(table: Table, most: int) -> list[Table]:
    """A table of too many columns in parts. The first ends with a whole group, if it can."""
    if len(table.columns) <= most:
        return [table]
    cut = next((at for at in range(most, 0, -1) if table.columns[at].starts_group), most)
    rest = table._replace(columns=table.columns[cut:])
    return [table._replace(columns=table.columns[:cut]), *_narrowed(rest, most)]


def _stripe(number: int) -> style.Style:
    return {"fill": style.fill(style.PALE_STEEL)} if number % 2 else {}
