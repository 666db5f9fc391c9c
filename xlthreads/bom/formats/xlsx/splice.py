"""Copies a worksheet's XML, and splices our cells into its rows."""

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

_ROW = "\0"  # holds the place of the row's number, and cannot occur in XML
_ROW_TAG = re.compile(r'(<row r="([0-9]+)"[^>]*>)')
_CELL = re.compile(r'<c r="([A-Z]+)[0-9]+"([^>]*?)(?:/>|>(.*?)</c>)', re.DOTALL)
_ADDRESS = re.compile(r'<c r="([A-Z]+)[0-9]+"(?:[^>]*? s="([0-9]+)")?')
_SPANS = re.compile(r' spans="[0-9: ]*"(?=[^<>]*>)')  # an optional hint, which would now be wrong

_column = cache(column_number)


def spliced(
    frame: tuple[str, str], runs: Iterable[str], edits: Edits, styles: Styles
) -> Iterator[bytes]:
    """The new part, from the old one's head and tail and its runs of rows."""
    head, tail = frame
    head = widened(head, "dimension", max(edits.new_columns, default=0))
    yield _with_widths(head, edits.new_columns, edits.hidden_columns).encode()
    rows = _Rows(edits, styles)
    for run in runs:
        yield rows.edited(run).encode(errors=KEEP_BYTES)
    for name in ("autoFilter", "sortState") if edits.filter_right else ():
        tail = widened(tail, name, edits.filter_right)
    yield (rows.missing_before(None) + tail).encode()


class _Rows:
    def __init__(self, edits: Edits, styles: Styles) -> None:
        self._edits, self._styles = edits, styles
        self._pending = array("L", edits.numbers())[::-1]
        self._like = cache(styles.like)
        self._appendix = lru_cache(maxsize=1 << 14)(self._make_appendix)
        self._cell = lru_cache(maxsize=1 << 14)(self._make_cell)

    def edited(self, run: str) -> str:
        pending, (space, *pieces) = self._pending, _ROW_TAG.split(_SPANS.sub("", run))
        has_extensions = "extLst" in run
        done = [space]
        for start, label, body in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True):
            number = int(label)
            if pending and pending[-1] < number:
                done.append(self.missing_before(number))
            if pending and pending[-1] == number:
                if start.endswith("/>"):
                    start, body = start[:-2] + ">", "</row>" + body
                cells, end, rest = body.rpartition("</row>")
                edit = self._edits.rows[pending.pop()]
                assert edit
                last = _ADDRESS.match(cells, cells.rfind('<c r="'))
                if last and _column(last[1]) < edit.writes[0].column and not has_extensions:
                    body = cells + label.join(self._appendix(edit, last[2])) + end + rest
                else:
                    body = self._merged(cells, edit).replace(_ROW, label) + end + rest
            done += start, body
        return "".join(done)

    def missing_before(self, number: int | None) -> str:
        """The rows to write that the sheet lacks, up to this one."""
        rows = []
        while self._pending and (number is None or self._pending[-1] < number):
            missing = self._pending.pop()
            cells = self._merged("", self._edits.rows[missing] or RowEdit(()))
            rows.append(f'<row r="{missing}">{cells.replace(_ROW, str(missing))}</row>')
        return "".join(rows)

    def _make_appendix(self, edit: RowEdit, neighbour: str | None) -> list[str]:
        """The usual case: all our cells come after the row's last. They are cut at each address."""
        return "".join(self._cell(w, whole_number(neighbour)) for w in edit.writes).split(_ROW)

    def _merged(self, cells: str, edit: RowEdit) -> str:
        """The general case: the row may have cells in or beyond our columns."""
        old = {_column(cell[1]): cell for cell in _CELL.finditer(cells)}
        ours = {write.column for write in edit.writes}
        theirs = [cell for at, cell in old.items() if at < min(ours) and cell[3]]
        neighbour = _style(theirs[-1][2]) if theirs else 0
        new = {column: cell[0] for column, cell in old.items()}
        for write in edit.writes:
            cell = old.get(write.column)
            new[write.column] = (
                self._over(cell, write, neighbour) if cell else self._cell(write, neighbour)
            )
        rest = cells[max((cell.end() for cell in old.values()), default=0) :]
        return "".join(new[column] for column in sorted(new)) + rest

    def _over(self, old: re.Match[str], write: Write, neighbour: int) -> str:
        """What becomes of a cell that is there already."""
        if write.column in self._edits.new_columns:
            is_left_alone = write.content is None and not write.look.stands_out
            return old[0] if is_left_alone else self._cell(write, neighbour)
        # People may have restyled our cells since the last run.
        style = self._styles.highlighted(_style(old[2]), write.look.stands_out, neighbour)
        if write.content is not KEEP:
            return _written(write.column, write.content, style)
        if style == _style(old[2]):
            return old[0]
        settings = {"r": old[1] + _ROW} | attributes(old[2]) | {"s": str(style)}
        return element("c", settings, old[3] or "")

    def _make_cell(self, write: Write, neighbour: int) -> str:
        """A new cell, in the look of the one on its left."""
        content = None if write.content is KEEP else write.content
        is_plain = content is None and not write.look.stands_out
        if is_plain and not self._styles.shows_when_empty(neighbour):
            return ""
        return _written(write.column, content, self._like(neighbour, write.look))


@lru_cache(maxsize=1 << 14)
def _written(column: int, content: Content, style: int) -> str:
    settings = {"r": letters(column) + _ROW} | ({"s": str(style)} if style else {})
    if content is None:
        return element("c", settings)
    if isinstance(content, str):
        return element("c", settings | {"t": "inlineStr"}, f"<is><t>{encoded(content)}</t></is>")
    return element("c", settings, f"<v>{plain(content)}</v>")


@lru_cache(maxsize=1024)
def _style(settings: str) -> int:
    return whole_number(attributes(settings).get("s"))


def _with_widths(head: str, widths: dict[int, int], hidden: set[int]) -> str:
    """Give adjacent new columns their widths, and show or hide them. A range over them is split."""
    if not widths:
        return head
    first, last = min(widths), max(widths)
    spans = []
    styles: dict[int, Attributes] = {}
    for found, _ in elements("col").findall(head):
        settings = attributes(found)
        low, high = whole_number(settings.get("min")), whole_number(settings.get("max"))
        spans += [(low, min(high, first - 1), settings), (max(low, last + 1), high, settings)]
        if "style" in settings:
            styles |= {c: {"style": settings["style"]} for c in widths if low <= c <= high}
    for column, width in widths.items():
        settings = {"width": str(width), "customWidth": "1"} | styles.get(column, {})
        spans.append((column, column, settings | ({"hidden": "1"} if column in hidden else {})))
    columns = "".join(
        element("col", settings | {"min": str(low), "max": str(high)})
        for low, high, settings in sorted(spans, key=lambda span: span[0])
        if low <= high
    )
    before, tag, after = elements("cols").sub("", head).rpartition("<sheetData")
    return before + element("cols", {}, columns) + tag + after
