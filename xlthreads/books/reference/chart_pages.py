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
from .caveats import caveats, left_out, nonstandard_size_notes
from .contents import Contents

_LEAST_SCALE = 0.81  # at this print scale the smallest text, of 10 points, is still above 8
# Margins, in inches.
_SIDE_MARGIN = 0.4
_TOP_MARGIN = 0.55
# Widths, in units of column width. The first column holds the designations.
_COLUMN_WIDTH = 9.4
_LEAST_FIRST_WIDTH = 14
_LEAST_COLUMNS = 9  # the notes run across this many columns, even under a narrower table
_LETTERS_IN_A_HEADER = 9  # on one line
# Heights, in points. The band is the dark row with a table's title.
_TITLE_HEIGHT = 26
_BAND_HEIGHT = 17
_ROW_HEIGHT = 17
_GAP = 8


class Column(NamedTuple):
    """A column of a chart, which shows one quantity in one unit."""

    header: str
    name: str  #: of a quantity
    unit: str  #: "mm" or "in"
    starts_group: bool = False  #: has a dividing line on its left
    is_highlighted: bool = False  #: is printed in bold
    is_a_fraction: bool = False  #: shows inches to the nearest 64th, such as 5/32


class Table(NamedTuple):
    """A titled table of a chart, with a row for each thread."""

    title: str
    columns: Sequence[Column]
    threads: Sequence[Thread]


class Chart:
    """The sheet of a workshop chart. A table too wide or too long for a page is split up."""

    def __init__(self, book: Book, contents: Contents, name: str, tables: Sequence[Table]) -> None:
        """Append an empty sheet called `name`, and work out the columns that the tables need."""
        self.sheet: Worksheet = book.sheet(name)
        self._contents = contents
        self._page_width = book.paper.columns_across(_SIDE_MARGIN)  # in units of column width
        self._page_height = book.paper.points_down(_TOP_MARGIN)  # in points
        longest_name = max(len(size.designation) for table in tables for size in table.threads)
        first_width = max(_LEAST_FIRST_WIDTH, longest_name + 4)
        most_columns = int((self._page_width / _LEAST_SCALE - first_width) / _COLUMN_WIDTH)
        self._tables = [part for table in tables for part in _split_by_columns(table, most_columns)]
        column_count = max(_LEAST_COLUMNS, *(len(table.columns) for table in self._tables))
        self._widths: dict[str, float] = {"A": first_width}
        for index in range(column_count):
            self._widths[get_column_letter(index + 2)] = _COLUMN_WIDTH
        self._letters = "".join(self._widths)

    def write(self, heading: str) -> None:
        """Fill the sheet. Each page has the heading, its tables, and the notes that they need."""
        sheet = self.sheet
        style.set_widths(sheet, **self._widths)
        style.put_text(sheet, "A1", heading, style.TITLE, style.SHRUNK)
        sheet.merge_cells(f"A1:{self._letters[-1]}1")
        style.link(sheet, f"{get_column_letter(len(self._widths) + 1)}1", "Lookup", "All sheets")
        pages = list(self._pages())
        row = 2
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
        sheet.print_area = f"A1:{self._letters[-1]}{row - 1}"
        sheet.print_title_rows = "1:1"
        scale_to_fit_width = self._page_width / sum(self._widths.values())
        scale_to_fit_height = self._page_height / max(map(self._height_of, pages))
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.scale = int(100 * min(1, scale_to_fit_width, scale_to_fit_height))
        sheet.page_margins.left = sheet.page_margins.right = _SIDE_MARGIN
        sheet.page_margins.top = sheet.page_margins.bottom = _TOP_MARGIN
        sheet.print_options.horizontalCentered = True

    def _pages(self) -> Iterator[list[Table]]:
        """Yield the tables of each printed page, putting as many on a page as fit."""
        page: list[Table] = []
        for table in self._tables:
            for part in self._split_by_rows(table):
                if page and not self._fits([*page, part]):
                    yield page
                    page = []
                page.append(part)
        yield page

    def _split_by_rows(self, table: Table) -> list[Table]:
        """Return a table in parts that each fit a page, by halving its rows again and again."""
        if self._fits([table]) or len(table.threads) == 1:
            return [table]
        middle = (len(table.threads) + 1) // 2
        halves = (table.threads[:middle], table.threads[middle:])
        return [
            part for half in halves for part in self._split_by_rows(table._replace(threads=half))
        ]

    def _fits(self, page: Sequence[Table]) -> bool:
        """Return whether the tables and their notes fit on a page at the least allowed scale."""
        return self._height_of(page) * _LEAST_SCALE <= self._page_height

    def _height_of(self, page: Sequence[Table]) -> float:
        """Return the unscaled height in points of a page: its title, tables and notes."""
        tables_height = sum(
            _GAP + _BAND_HEIGHT + self._header_height(table) + _ROW_HEIGHT * len(table.threads)
            for table in page
        )
        width = sum(self._widths.values())
        notes_height = sum(style.paragraph_height(note, width) for note in self._notes(page))
        return _TITLE_HEIGHT + tables_height + _GAP + notes_height + _ROW_HEIGHT  # one row to spare

    def _notes(self, page: Sequence[Table]) -> list[str]:
        """Return the notes to print under a page's tables: on figures, sizes and omitted rows."""
        notes: dict[str, str] = {}
        for table in page:
            notes |= caveats(
                self._contents, table.threads, (column.name for column in table.columns)
            )
        on_sizes = nonstandard_size_notes(
            list(dict.fromkeys(size for table in page for size in table.threads))
        )
        on_omitted_rows = [left_out(self._contents.reviews)] if self._contents.reviews else []
        return [*notes.values(), *on_sizes, *on_omitted_rows]

    def _header_lines(self, column: Column) -> list[str]:
        """Return a column's header wrapped into lines, with its unit, if any, as the last line."""
        unit = self._contents.quantities[column.unit][column.name].unit_in(column.unit)
        lines = wrap(column.header, _LETTERS_IN_A_HEADER, break_long_words=False)
        return [*lines, unit] if unit else lines

    def _header_height(self, table: Table) -> float:
        """Return the height in points of a table's row of headers."""
        return 5 + style.LINE_HEIGHT * max(
            len(self._header_lines(column)) for column in table.columns
        )

    def _write_table(self, top: int, table: Table) -> int:
        """Write a table with its title in row `top`, and return the first row below the table."""
        sheet = self.sheet
        letters = self._letters[: len(table.columns) + 1]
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
        self, letter: str, header_row: int, column: Column, threads: Sequence[Thread]
    ) -> None:
        """Write a column's header, and below it each thread's value or a dash."""
        quantity = self._contents.quantities[column.unit][column.name]
        divider = style.DIVIDED if column.starts_group else {}
        header = "\n".join(self._header_lines(column))
        style.put(self.sheet, f"{letter}{header_row}", header, style.HEADER, divider)
        values = []
        for size in threads:
            value = shown(self._contents.figures(size)[column.unit][quantity.name])
            if column.is_a_fraction and isinstance(value, float):
                value = fraction(round(value * 64) / 64)
            values.append(value)
        places_by_row = [decimals(quantity, value, column.unit) for value in values]
        most_places = max(filter(None, places_by_row), default=0)
        font = style.font(11, bold=column.is_highlighted)
        for offset, (value, places) in enumerate(zip(values, places_by_row, strict=True), 1):
            alignment = style.CENTRE if places is None else style.NUMBER
            style.put(
                self.sheet,
                f"{letter}{header_row + offset}",
                value or style.NO_VALUE,
                _stripe(offset + 1) | alignment | divider,
                font=font,
                number_format=style.number_format(places, most_places),
            )


def _split_by_columns(table: Table, most_columns: int) -> list[Table]:
    """Return a table in parts of at most `most_columns`, cut between groups where possible."""
    if len(table.columns) <= most_columns:
        return [table]
    group_starts = [i for i in range(1, most_columns + 1) if table.columns[i].starts_group]
    cut = max(group_starts, default=most_columns)
    rest = table._replace(columns=table.columns[cut:])
    return [table._replace(columns=table.columns[:cut]), *_split_by_columns(rest, most_columns)]


def _stripe(rows_below_title: int) -> style.Style:
    """Return the style that shades every second row of a table, counted from its title row."""
    return {"fill": style.fill(style.PALE_STEEL)} if rows_below_title % 2 else {}
