"""One family's sheet of the reference workbook: every size, as an Excel table."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate, count, groupby, takewhile
from textwrap import wrap

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Border
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.filters import AutoFilter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.table import Table, TableColumn, TableStyleInfo
from openpyxl.worksheet.worksheet import Worksheet

from ...core.catalogue import Group, Quantity, shown
from ...core.model import Thread
from ...core.numbers import FORCES
from .. import style
from ..book import Book
from ..size_values import decimals
from .caveats import caveats
from .contents import Contents

_BAND, _HEADER = 4, 5  # rows
_HEADER_LINES = 3
_LEAST_WIDTH = 10  # which keeps a header's last line clear of its filter button
_PADDING = 3.5  # characters beside a column's longest value
_ALSO_IN_MM = ("d", "pitch", "d2", "d1", "gauge_length", "stress_area", "tap_drill")
_STANDARD_GROUPS = (Group.SIZE, Group.BASIC, Group.SCREW, Group.NUT)
_ORDER = (*_STANDARD_GROUPS, Group.HOLES, Group.DESIGN, Group.BOLT, Group.INSPECTION)
_LATER_GROUPS = (Group.HEADS, Group.RUNOUTS, Group.INSERTS, Group.INCH_TORQUE, Group.SEATS)
#: Groups and quantities that a family gained after a release. They stand last, like the later
#: groups, so that a formula which counts columns keeps working.
_GAINED: dict[str, tuple[str, ...]] = {
    "UN": ("counterbore", "counterbore_depth"),
    **dict.fromkeys(("BSW", "BSF", "Pg"), (Group.SCREW, Group.NUT)),
}
_LEAST_SCALE = 0.71  # at which text of 10 points prints above 7
_SIDE_MARGIN = 0.35  # inches
_ROWS_ON_A_PAGE = 35  # in landscape
_PART_COLOURS: dict[str, str] = {Group.SCREW: style.STEEL, Group.NUT: style.BRASS}
_LINK_COLUMNS = "EGI"


@dataclass
class Column:
    band: str
    quantity: Quantity
    unit: str
    values: list[float | str | None]
    inch_places: int

    @cached_property
    def places(self) -> list[int | None]:
        return [decimals(self.quantity, v, self.unit, self.inch_places) for v in self.values]

    @property
    def header(self) -> str:
        q = self.quantity
        name = f"{q.label.split()[0]} {q.symbol}" if q.by_suffix and q.symbol else q.caption
        return f"{name} ({q.unit_in(self.unit)})" if q.unit else name

    @cached_property
    def room(self) -> int:
        """The most decimals of any value."""
        return max(filter(None, self.places), default=0)

    @property
    def width(self) -> float:
        texts = (
            f"{v:.{self.room}f}" if isinstance(v, float) else str(v or "") for v in {*self.values}
        )
        fitting = (n for n in count(_LEAST_WIDTH) if len(wrap(self.header, n)) <= _HEADER_LINES)
        return max(next(fitting) + 0.5, max(map(len, texts)) + _PADDING)


def add_family_sheet(book: Book, family: type[Thread], contents: Contents) -> Worksheet:
    threads = contents.sizes_of(family)
    columns = _columns(family, threads, contents)
    sheet = book.sheet(family.title)
    marked = " Preferred sizes are bold and shaded." if any(t.preferred for t in threads) else ""
    about = f"{family.standards}. Flank angle {family.flank_angle}°."
    style.put(sheet, "A1", f"{family.title} threads", style.TITLE)
    style.put(sheet, "A2", about + marked, style.NOTE)
    style.put(sheet, "A3", family.remark, style.NOTE)
    _write_headers(sheet, columns, threads)
    if preload := next((at for at, c in enumerate(columns) if "preload" in c.quantity.name), None):
        notes = caveats(contents, threads, [columns[preload].quantity.name])
        style.put(sheet, f"{get_column_letter(preload + 2)}3", " ".join(notes.values()), style.NOTE)
    _write_rows(book, sheet, columns, threads)
    corner = f"{get_column_letter(len(columns) + 1)}{_HEADER + len(threads)}"
    name = f"Threads_{family.family.replace(' ', '_')}"
    look = TableStyleInfo(name="TableStyleLight1", showRowStripes=False)
    table = Table(displayName=name, ref=f"A{_HEADER}:{corner}", tableStyleInfo=look)
    table.autoFilter = AutoFilter(table.ref)
    table.tableColumns = [
        TableColumn(n, name=str(c.value)) for n, c in enumerate(sheet[_HEADER], 1)
    ]
    sheet.add_table(table)
    sheet.freeze_panes = f"B{_HEADER + 1}"
    _set_up_printing(sheet, columns, len(threads), book.paper.columns_across(_SIDE_MARGIN))
    assert sheet.oddHeader is not None and sheet.oddFooter is not None
    sheet.oddHeader.left.text = f"&B{family.title} threads&B   {about}"
    sheet.oddFooter.center.text = f"{family.remark}{marked}   Page &P of &N"
    return sheet


def link_family_sheets(sheets: Sequence[Worksheet]) -> None:
    """Beside each title: links to Lookup, which lists every sheet, and to both neighbours."""
    for at, sheet in enumerate(sheets):
        before, after = sheets[at - 1].title, sheets[(at + 1) % len(sheets)].title
        links = [("Lookup", "All sheets"), (before, f"← {before}"), (after, f"{after} →")]
        for letter, link in zip(_LINK_COLUMNS, links[: len(sheets)], strict=False):
            style.link(sheet, f"{letter}1", *link)


def _columns(family: type[Thread], threads: Sequence[Thread], contents: Contents) -> list[Column]:
    plain = drilled = [contents.figures(t) for t in threads]
    if not contents.chosen:  # a row stands for R, Rc and Rp, of which only a nut has a drill
        nuts = (next((v for v in t.variants if v.tap_drill), t) for t in threads)
        drilled = [contents.figures(t) for t in nuts]

    def column(band: str, name: str, unit: str) -> Column:
        q = contents.quantities[unit][name]
        values = [row[unit][name] for row in (drilled if q.group is Group.HOLES else plain)]
        return Column(band, q, unit, list(map(shown, values)), family.inch_places)

    unit = contents.unit_of(family)
    # Released workbooks have inch bolts' loads in N, and people's formulas name those columns.
    force_unit = unit if contents.unit or contents.chosen else "mm"
    every = contents.quantities[unit].values()
    groups = (*_ORDER, *_LATER_GROUPS)
    tabulated = (q for group in groups for q in every if q.group is group and q.tabulated)
    columns = [column(q.group, q.name, force_unit if q.unit in FORCES else unit) for q in tabulated]
    columns = [c for c in columns if _says_something(c, threads)]
    forces = [c.quantity for c in columns if c.quantity.unit in FORCES and force_unit != unit]
    if unit != "mm":
        twice = [c.quantity for c in columns if c.quantity.name in _ALSO_IN_MM]
        columns += [column("In millimetres", q.name, "mm") for q in twice]
    last = {*_LATER_GROUPS, *_GAINED.get(family.family, ())}
    columns.sort(key=lambda c: c.band in last or c.quantity.name in last)
    columns += [column("In pounds", q.name, unit) for q in forces]
    if contents.chosen:
        for one in columns:
            one.values = [style.NO_VALUE if value is None else value for value in one.values]
        if any(size.caveat for size in threads):
            columns.insert(0, _standard_or_not(threads))
    return columns


def _standard_or_not(threads: Sequence[Thread]) -> Column:
    q = Quantity("standard", "", "Standard size", "", Group.SIZE, places=None)
    return Column(q.group, q, "mm", [shown(size.standard) for size in threads], 0)


def _says_something(column: Column, threads: Sequence[Thread]) -> bool:
    if column.quantity.name == "d4" and all(size.d4 == size.d for size in threads):
        return False
    if column.quantity.name == "tpi":
        return threads[0].family not in ("M", "Tr")
    return any(value is not None for value in column.values)


def _write_headers(sheet: Worksheet, columns: list[Column], threads: Sequence[Thread]) -> None:
    style.put(sheet, f"A{_BAND}", None, style.HEADING)
    style.put(sheet, f"A{_HEADER}", "Designation", style.HEADER)
    style.set_widths(sheet, A=max(14, *(len(size.designation) + 2 for size in threads)))
    for at, column in enumerate(columns):
        letter, is_first = get_column_letter(at + 2), _starts_band(columns, at)
        edge = style.DIVIDED if is_first else {}
        band = style.fill(_PART_COLOURS.get(column.band, style.NAVY))
        title = str(column.band) if is_first else None
        style.put(sheet, f"{letter}{_BAND}", title, style.HEADING, style.LEFT, edge, fill=band)
        style.put(sheet, f"{letter}{_HEADER}", column.header, style.HEADER, edge)
        is_alone = [other.band for other in columns].count(column.band) == 1
        least = len(column.band) + _PADDING if is_alone else 0
        sheet.column_dimensions[letter].width = max(column.width, least)
    sheet.row_dimensions[_HEADER].height = 6 + _HEADER_LINES * style.LINE_HEIGHT


def _write_rows(
    book: Book, sheet: Worksheet, columns: list[Column], threads: Sequence[Thread]
) -> None:
    @cache
    def style_of(is_preferred: bool, has_divider: bool, places: int | None, room: int) -> int:
        side = style.CENTRE if places is None else style.NUMBER
        shown_as = {"number_format": style.number_format(places, room)}
        return _style_id(sheet, is_preferred, has_divider, side | shown_as)

    of_name = {bold: _style_id(sheet, bold, False, style.LEFT) for bold in (False, True)}
    dividers = [_starts_band(columns, at) for at in range(len(columns))]
    body = book.body(sheet)
    for n, size in enumerate(threads):
        bold = bool(size.preferred)
        values = [size.designation, *(column.values[n] for column in columns)]
        styles = [style_of(bold, dividers[at], c.places[n], c.room) for at, c in enumerate(columns)]
        body.add(_HEADER + 1 + n, 1, values, [of_name[bold], *styles])


def _style_id(sheet: Worksheet, is_preferred: bool, has_divider: bool, look: style.Style) -> int:
    cell = WriteOnlyCell(sheet)
    border = Border(bottom=style.RULE, left=style.DIVIDER if has_divider else None)
    shade = {"fill": style.fill(style.PALE_STEEL)} if is_preferred else {}
    style.dress(cell, look, shade, font=style.font(bold=is_preferred), border=border)
    return int(cell.style_id)


def _starts_band(columns: list[Column], at: int) -> bool:
    return at == 0 or columns[at].band != columns[at - 1].band


def _set_up_printing(sheet: Worksheet, columns: list[Column], rows: int, across: float) -> None:
    """Break pages between bands, and scale so that the widest page fits the paper.

    A long table prints its dimensions and limits alone. The workshop charts have the rest.
    """
    is_long = rows > _ROWS_ON_A_PAGE
    printed = list(takewhile(lambda c: c.band in _STANDARD_GROUPS or not is_long, columns))
    first, *widths = (
        sheet.column_dimensions[get_column_letter(n + 1)].width for n in range(len(printed) + 1)
    )
    pages = _pages(printed, widths, across / _LEAST_SCALE - first)
    for end in accumulate(map(len, pages[:-1])):
        sheet.col_breaks.append(Break(id=end + 1))
    sheet.print_area = f"A{_BAND}:{get_column_letter(len(printed) + 1)}{_HEADER + rows}"
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.scale = min(100, int(100 * across / (first + max(map(sum, pages)))))
    sheet.page_margins.left = sheet.page_margins.right = _SIDE_MARGIN
    sheet.page_margins.top = sheet.page_margins.bottom = 0.75
    sheet.page_margins.header = sheet.page_margins.footer = 0.35
    sheet.print_options.horizontalCentered = True
    sheet.print_title_rows = f"{_BAND}:{_HEADER}"
    sheet.print_title_cols = "A:A"


def _pages(columns: list[Column], widths: list[float], room: float) -> list[list[float]]:
    """The widths of the columns on each page. A band is cut only if it is wider than a page."""
    pages: list[list[float]] = [[]]
    for _, members in groupby(zip(columns, widths, strict=True), key=lambda pair: pair[0].band):
        band = [width for _, width in members]
        if sum(band) <= room < sum(pages[-1]) + sum(band):
            pages.append([])
        for width in band:
            if sum(pages[-1]) + width > room:
                pages.append([])
            pages[-1].append(width)
    return pages
