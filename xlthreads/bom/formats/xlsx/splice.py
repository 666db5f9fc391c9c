"""Copies a worksheet's XML, and splices the cells that we write into its rows.

The XML of a new cell has a placeholder for its row number, so that it can be cached and used in
many rows. A new cell copies the format of its *neighbour*, the row's last cell on its left.
"""

import re
from array import array
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache

from ....core.numbers import plain
from ....lists.grid import Content, column_number, letters
from ..sheet import KEEP, Edits, RowEdit, Write
from .markup import Attributes, attributes, element, elements, encoded, whole_number, widened
from .stream import KEEP_BYTES
from .styles import Styles

_ROW_PLACEHOLDER = "\0"  # stands for the row's number, and cannot occur in XML
# A row's start tag. The groups are the whole tag and the row's number.
_ROW_TAG = re.compile(r'(<row r="([0-9]+)"[^>]*>)')
# A whole cell. The groups are its column's letters, its other attributes, and any content.
_CELL = re.compile(r'<c r="([A-Z]+)[0-9]+"([^>]*?)(?:/>|>(.*?)</c>)', re.DOTALL)
# The start of a cell. The groups are its column's letters, and the index of its format, if any.
_CELL_START = re.compile(r'<c r="([A-Z]+)[0-9]+"(?:[^>]*? s="([0-9]+)")?')
# A row's attribute spans="1:5": an optional hint of its columns, which new cells would make wrong.
_SPANS = re.compile(r' spans="[0-9: ]*"(?=[^<>]*>)')

_column_number = cache(column_number)


def spliced(
    frame: tuple[str, str], chunks: Iterable[str], edits: Edits, styles: Styles
) -> Iterator[bytes]:
    """Yield the XML of a worksheet with the edits applied, in blocks.

    `frame` is the old XML before and after the rows. `chunks` are the old rows, as `SheetStream`
    gives them. Any new cell formats are added to `styles`.
    """
    head, tail = frame
    head = widened(head, "dimension", max(edits.new_columns, default=0))
    yield _with_widths(head, edits.new_columns, edits.hidden_columns).encode()
    rows = _RowSplicer(edits, styles)
    for chunk in chunks:
        yield rows.edited(chunk).encode(errors=KEEP_BYTES)
    if edits.filter_right:
        for name in ("autoFilter", "sortState"):
            tail = widened(tail, name, edits.filter_right)
    yield (rows.missing_rows_before(None) + tail).encode()


class _RowSplicer:
    """Applies the edits of one sheet to the XML of its rows, from top to bottom."""

    def __init__(self, edits: Edits, styles: Styles) -> None:
        self._edits = edits
        self._styles = styles
        # The numbers of the rows that are still to be edited. The next is last, for a quick pop.
        self._pending = array("L", edits.numbers())[::-1]
        self._adapted_style = cache(styles.adapted)
        self._appended_cells = lru_cache(maxsize=1 << 14)(self._make_appended_cells)
        self._new_cell = lru_cache(maxsize=1 << 14)(self._make_new_cell)

    def edited(self, chunk: str) -> str:
        """Return a chunk of rows with their edits applied. Chunks must be passed in order."""
        pending = self._pending
        # Each row gives three pieces: its start tag, its number, and all up to the next row.
        before_rows, *pieces = _ROW_TAG.split(_SPANS.sub("", chunk))
        has_extensions = "extLst" in chunk  # an <extLst> must stay after the cells of its row
        output = [before_rows]
        for tag, number_text, body in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True):
            number = int(number_text)
            if pending and pending[-1] < number:
                output.append(self.missing_rows_before(number))
            if pending and pending[-1] == number:
                if tag.endswith("/>"):  # an empty row: <row/> becomes <row></row>
                    tag = tag[:-2] + ">"
                    body = "</row>" + body
                cells, end, rest = body.rpartition("</row>")
                edit = self._edits.rows[pending.pop()]
                assert edit
                last_cell = _CELL_START.match(cells, cells.rfind('<c r="'))
                if (
                    last_cell
                    and _column_number(last_cell[1]) < edit.writes[0].column
                    and not has_extensions
                ):  # the usual case: the new cells can simply follow the row's last cell
                    cells += number_text.join(self._appended_cells(edit, last_cell[2]))
                else:
                    cells = self._merged_cells(cells, edit).replace(_ROW_PLACEHOLDER, number_text)
                body = cells + end + rest
            output += tag, body
        return "".join(output)

    def missing_rows_before(self, number: int | None) -> str:
        """Return the XML of the edited rows above row `number` that the old sheet does not have.

        With None, return all the edited rows that remain.
        """
        rows = []
        while self._pending and (number is None or self._pending[-1] < number):
            missing = self._pending.pop()
            cells = self._merged_cells("", self._edits.rows[missing] or RowEdit(()))
            rows.append(f'<row r="{missing}">{cells.replace(_ROW_PLACEHOLDER, str(missing))}</row>')
        return "".join(rows)

    def _make_appended_cells(self, edit: RowEdit, neighbour: str | None) -> list[str]:
        """Return the XML of an edit's cells, split wherever the row number belongs.

        This is for the usual case, in which they all come after the row's last cell. `neighbour` is
        the attribute `s` of that last cell, its format's index, or None if it has none.
        """
        cells = "".join(self._new_cell(write, whole_number(neighbour)) for write in edit.writes)
        return cells.split(_ROW_PLACEHOLDER)

    def _merged_cells(self, cells: str, edit: RowEdit) -> str:
        """Return the XML of a row's cells with an edit applied, and placeholders for the number.

        This is for the general case, in which the row may have cells in or beyond the edited
        columns. `cells` is the old XML inside the row.
        """
        old_cells = {_column_number(cell[1]): cell for cell in _CELL.finditer(cells)}
        edited_columns = {write.column for write in edit.writes}
        # The neighbour is the last cell with content on the left of the edited columns.
        on_the_left = [
            cell for column, cell in old_cells.items() if column < min(edited_columns) and cell[3]
        ]
        neighbour = _style_index(on_the_left[-1][2]) if on_the_left else 0
        new_cells = {column: cell[0] for column, cell in old_cells.items()}
        for write in edit.writes:
            if old_cell := old_cells.get(write.column):
                new_cells[write.column] = self._replaced_cell(old_cell, write, neighbour)
            else:
                new_cells[write.column] = self._new_cell(write, neighbour)
        # Whatever follows the last cell, such as an <extLst>, stays at the end.
        rest = cells[max((cell.end() for cell in old_cells.values()), default=0) :]
        return "".join(new_cells[column] for column in sorted(new_cells)) + rest

    def _replaced_cell(self, old_cell: re.Match[str], write: Write, neighbour: int) -> str:
        """Return the XML that replaces an existing cell, given that cell's match of `_CELL`.

        In a new column the cell is formatted like its neighbour, whose format's index is given. In
        a column of an earlier run it keeps its format, except for the highlight.
        """
        old_xml = old_cell[0]
        column_letters, attribute_text, old_content = old_cell.groups()
        if write.column in self._edits.new_columns:
            is_left_alone = write.content is None and not write.look.is_highlighted
            return old_xml if is_left_alone else self._new_cell(write, neighbour)
        # People may have restyled our cells since the last run.
        old_style = _style_index(attribute_text)
        style = self._styles.highlighted(old_style, write.look.is_highlighted, neighbour)
        if write.content is not KEEP:
            return _cell_xml(write.column, write.content, style)
        if style == old_style:
            return old_xml
        attrs = {"r": column_letters + _ROW_PLACEHOLDER} | attributes(attribute_text)
        attrs["s"] = str(style)
        return element("c", attrs, old_content or "")

    def _make_new_cell(self, write: Write, neighbour: int) -> str:
        """Return the XML of a new cell, formatted like the format at the index `neighbour`.

        Return "" for an empty cell that would show no fill, border or highlight.
        """
        content = None if write.content is KEEP else write.content
        is_plain = content is None and not write.look.is_highlighted
        if is_plain and not self._styles.shows_when_empty(neighbour):
            return ""
        return _cell_xml(write.column, content, self._adapted_style(neighbour, write.look))


@lru_cache(maxsize=1 << 14)
def _cell_xml(column: int, content: Content, style: int) -> str:
    """Return the XML of a cell with this content and format index, and a row placeholder."""
    attrs = {"r": letters(column) + _ROW_PLACEHOLDER}
    if style:
        attrs["s"] = str(style)
    if content is None:
        return element("c", attrs)
    if isinstance(content, str):
        return element("c", attrs | {"t": "inlineStr"}, f"<is><t>{encoded(content)}</t></is>")
    return element("c", attrs, f"<v>{plain(content)}</v>")


@lru_cache(maxsize=1024)
def _style_index(attribute_text: str) -> int:
    """Return the index of a cell's format, given the text of the cell's attributes."""
    return whole_number(attributes(attribute_text).get("s"))


def _with_widths(head: str, widths: dict[int, int], hidden: set[int]) -> str:
    """Return the XML before a sheet's rows, with the new columns' widths and visibility set.

    `widths` gives each new column's width in characters. The new columns must be adjacent. An old
    <col> range that overlaps them is split, and they keep its format.
    """
    if not widths:
        return head
    first = min(widths)
    last = max(widths)
    spans = []  # each <col> element to write, as its first column, last column and attributes
    styles: dict[int, Attributes] = {}
    for attribute_text, _ in elements("col").findall(head):
        attrs = attributes(attribute_text)
        low = whole_number(attrs.get("min"))
        high = whole_number(attrs.get("max"))
        # Keep the pieces left and right of the new columns. Empty pieces are dropped below.
        spans += [(low, min(high, first - 1), attrs), (max(low, last + 1), high, attrs)]
        if "style" in attrs:
            for column in widths:
                if low <= column <= high:
                    styles[column] = {"style": attrs["style"]}
    for column, width in widths.items():
        attrs = {"width": str(width), "customWidth": "1"} | styles.get(column, {})
        if column in hidden:
            attrs["hidden"] = "1"
        spans.append((column, column, attrs))
    columns = "".join(
        element("col", attrs | {"min": str(low), "max": str(high)})
        for low, high, attrs in sorted(spans, key=lambda span: span[0])
        if low <= high
    )
    before, tag, after = elements("cols").sub("", head).rpartition("<sheetData")
    return before + element("cols", {}, columns) + tag + after
