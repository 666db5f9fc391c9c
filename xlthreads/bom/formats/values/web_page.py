"""Reads the tables of a web page onto a single sheet, each table under the previous table."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from html.parser import HTMLParser

from ....lists.grid import Area
from .. import refusals
from .sheets import SheetValues, check_cells, number_or_text

_INVISIBLE_TAGS = ("script", "style", "title")  # their content is not shown on the page
_LINE_BREAK_TAGS = ("br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")


@dataclass(slots=True)
class _Cell:
    """A cell of an HTML table, with the numbers of columns and rows that it spans."""

    columns: int = 1
    rows: int = 1
    text: str = ""


@dataclass
class _Table:
    """An HTML table that is being parsed. Any text that comes next goes into `open_cell`."""

    rows: list[list[_Cell]] = field(default_factory=list)
    open_cell: _Cell | None = None


def read(name: str, lines: Iterable[str]) -> SheetValues:
    """Return a sheet with this name that holds the tables of a web page, given its lines."""
    parser = _Parser(SheetValues(name))
    for line in lines:
        parser.feed(line)
    parser.close()
    return parser.sheet


class _Parser(HTMLParser):
    """Collects the tables of a web page, and the text between them, in `sheet`.

    End tags are optional in HTML, so a start tag also ends the cell or the row before it.
    """

    def __init__(self, sheet: SheetValues) -> None:
        super().__init__()
        self.sheet = sheet
        self._tables: list[_Table] = []  # the open tables, the innermost last
        self._outside_text = _Cell()  # text outside any cell, such as a title or a remark
        self._is_invisible = False
        self._cell_count = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        """Open a table, a row or a cell. A tag that breaks the line counts as a space."""
        self._is_invisible = tag in _INVISIBLE_TAGS
        if tag in _LINE_BREAK_TAGS:
            self.handle_data(" ")
        elif tag == "table":
            self._tables.append(_Table())
        elif tag in ("tr", "td", "th") and self._tables:
            table = self._tables[-1]
            attributes = dict(attrs)
            if tag == "tr" or not table.rows:
                table.rows.append([])
            table.open_cell = None
            if tag != "tr":
                self._cell_count += 1
                check_cells(self._cell_count)
                table.open_cell = _Cell(
                    columns=_span(attributes.get("colspan")), rows=_span(attributes.get("rowspan"))
                )
                table.rows[-1].append(table.open_cell)

    def handle_endtag(self, tag: str) -> None:
        """Close a cell or a table. A finished table is added to the sheet.

        A nested table with a single row or column only lays out text, so it joins the outer cell.
        """
        self._is_invisible = False
        if tag in _LINE_BREAK_TAGS:
            self.handle_data(" ")
        elif tag in ("tr", "td", "th") and self._tables:
            self._tables[-1].open_cell = None
        elif tag == "table" and self._tables:
            rows = self._tables.pop().rows
            is_a_list = len(rows) > 1 and max(map(len, rows)) > 1
            if self._tables and not is_a_list:
                self.handle_data(" ".join(["", *(cell.text for row in rows for cell in row), ""]))
            else:
                self._add_table(rows)

    def handle_data(self, data: str) -> None:
        """Add visible text to the open cell, or else to the text outside the tables."""
        if not self._is_invisible:
            cell = (self._tables[-1].open_cell if self._tables else None) or self._outside_text
            if not (data.isspace() and cell.text[-1:].isspace()):
                cell.text += data
                refusals.check_cell(len(cell.text))

    def close(self) -> None:
        """Finish the page: close any open tables, and add the text after the last table."""
        super().close()
        while self._tables:
            self.handle_endtag("table")
        self._add_table([])

    def _add_table(self, rows: list[list[_Cell]]) -> None:
        """Add a table's rows to the sheet, under a row with any text that came before it."""
        if self._outside_text.text.strip():
            rows = [[self._outside_text], *rows]
            self._outside_text = _Cell()
        top = len(self.sheet.rows) + 1
        last = top + len(rows) - 1
        covered_to: dict[int, int] = {}  # for each column, the last row that a merged cell covers
        for number, row in enumerate(rows, top):
            column = 1
            for cell in row:
                while covered_to.get(column, 0) >= number:
                    column += 1
                bottom = min(number + cell.rows - 1, last)
                area = Area(column, number, column + cell.columns - 1, bottom)
                refusals.check(area.right, refusals.MOST_COLUMNS, "columns")
                self.sheet.put(number, column, number_or_text(" ".join(cell.text.split())))
                if (area.right, area.bottom) != (column, number):
                    self.sheet.merges.append(area)
                    covered_to |= dict.fromkeys(area.columns, bottom)
                column = area.right + 1
        self.sheet.rows += ([] for _ in range(len(self.sheet.rows), last))


def _span(text: str | None) -> int:
    """Return the number in a colspan or rowspan attribute, or 1 if it is absent or invalid."""
    digits = (text or "").strip()[:7]  # no sheet has a row number of more digits
    return max(1, int(digits)) if digits.isdecimal() else 1
