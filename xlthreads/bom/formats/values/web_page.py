"""Reads the tables of a web page onto one sheet, one under the other."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from html.parser import HTMLParser

from ....lists.grid import Area
from .. import refusals
from .sheets import Values, check_cells, typed

_UNSEEN = ("script", "style", "title")
_BREAKS = ("br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")


@dataclass(slots=True)
class _Cell:
    columns: int = 1
    rows: int = 1
    text: str = ""


@dataclass
class _Table:
    rows: list[list[_Cell]] = field(default_factory=list)
    open_cell: _Cell | None = None


def read(name: str, lines: Iterable[str]) -> Values:
    """The tables in the lines of a web page, as one sheet of this name."""
    parser = _Parser(Values(name))
    for line in lines:
        parser.feed(line)
    parser.close()
    return parser.sheet


class _Parser(HTMLParser):
    """End tags are optional in HTML, so a start tag also ends the cell or row before it."""

    def __init__(self, sheet: Values) -> None:
        super().__init__()
        self.sheet = sheet
        self._tables: list[_Table] = []  # the open ones, the innermost last
        self._outside = _Cell()  # a title or a remark
        self._is_unseen, self._cells = False, 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._is_unseen = tag in _UNSEEN
        if tag in _BREAKS:
            self.handle_data(" ")
        elif tag == "table":
            self._tables.append(_Table())
        elif tag in ("tr", "td", "th") and self._tables:
            table, spans = self._tables[-1], dict(attrs)
            if tag == "tr" or not table.rows:
                table.rows.append([])
            table.open_cell = None
            if tag != "tr":
                self._cells += 1
                check_cells(self._cells)
                table.open_cell = _Cell(_span(spans.get("colspan")), _span(spans.get("rowspan")))
                table.rows[-1].append(table.open_cell)

    def handle_endtag(self, tag: str) -> None:
        self._is_unseen = False
        if tag in _BREAKS:
            self.handle_data(" ")
        elif tag in ("tr", "td", "th") and self._tables:
            self._tables[-1].open_cell = None
        elif tag == "table" and self._tables:
            rows = self._tables.pop().rows
            is_a_list = len(rows) > 1 and max(map(len, rows)) > 1
            if self._tables and not is_a_list:  # it only lays out the text of a cell
                self.handle_data(" ".join(["", *(cell.text for row in rows for cell in row), ""]))
            else:
                self._put(rows)

    def handle_data(self, data: str) -> None:
        if not self._is_unseen:
            cell = (self._tables[-1].open_cell if self._tables else None) or self._outside
            if not (data.isspace() and cell.text[-1:].isspace()):
                cell.text += data
                refusals.check_cell(len(cell.text))

    def close(self) -> None:
        super().close()
        while self._tables:
            self.handle_endtag("table")
        self._put([])

    def _put(self, rows: list[list[_Cell]]) -> None:
        """Add a table to the sheet, under any text that came before it."""
        if self._outside.text.strip():
            rows, self._outside = [[self._outside], *rows], _Cell()
        top = len(self.sheet.rows) + 1
        last, covered_to = top + len(rows) - 1, dict[int, int]()
        for number, row in enumerate(rows, top):
            column = 1
            for cell in row:
                while covered_to.get(column, 0) >= number:
                    column += 1
                bottom = min(number + cell.rows - 1, last)
                area = Area(column, number, column + cell.columns - 1, bottom)
                refusals.check(area.right, refusals.MOST_COLUMNS, "columns")
                self.sheet.put(number, column, typed(" ".join(cell.text.split())))
                if (area.right, area.bottom) != (column, number):
                    self.sheet.merges.append(area)
                    covered_to |= dict.fromkeys(area.columns, bottom)
                column = area.right + 1
        self.sheet.rows += ([] for _ in range(len(self.sheet.rows), last))


def _span(text: str | None) -> int:
    digits = (text or "").strip()[:7]
    return max(1, int(digits)) if digits.isdecimal() else 1
