"""One family's sheet of the reference workbook: an Excel table with a row for each size.

Column A holds the designations, and every further column one quantity. Neighbouring columns on one
subject form a *band*, such as "Nut limits", whose title stands in a coloured row above their
headers. Most bands are the catalogue's groups; the others repeat columns in a second unit.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate, groupby, takewhile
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

_BAND_ROW = 4
_HEADER_ROW = 5
_FIRST_VALUE_COLUMN = 2  # column B, since A holds the designations
_HEADER_LINES = 3  # the most lines that a header may wrap to
_LEAST_WIDTH = 10  # this column width keeps a header's last line clear of its filter button
_PADDING = 3.5  # characters beside a column's longest value
#: A sheet in inches repeats these quantities in mm.
_ALSO_IN_MM = ("d", "pitch", "d2", "d1", "gauge_length", "stress_area", "tap_drill")
#: The dimensions and limits, which are all that a long table prints.
_PRINTED_GROUPS = (Group.SIZE, Group.BASIC, Group.SCREW, Group.NUT)
_FIRST_GROUPS = (*_PRINTED_GROUPS, Group.HOLES, Group.DESIGN, Group.BOLT, Group.INSPECTION)
#: These groups stand last, so that a user's formula which counts columns keeps working.
_LATER_GROUPS = (Group.HEADS, Group.RUNOUTS, Group.INSERTS, Group.INCH_TORQUE, Group.SEATS)
#: The groups and quantities that a family gained after a release stand last for the same reason.
_ADDED_AFTER_RELEASE: dict[str, tuple[str, ...]] = {
    "UN": ("counterbore", "counterbore_depth"),
    **dict.fromkeys(("BSW", "BSF", "Pg"), (Group.SCREW, Group.NUT)),
}
_LEAST_SCALE = 0.71  # at this print scale, text of 10 points is still above 7
_SIDE_MARGIN = 0.35  # inches
_ROWS_ON_A_PAGE = 35  # in landscape
_BAND_COLOURS: dict[str, str] = {Group.SCREW: style.STEEL, Group.NUT: style.BRASS}
_LINK_COLUMNS = "EGI"  # of the links to Lookup, to the previous family and to the next


@dataclass
class Column:
    """A column of a family's table, with the value of one quantity for each size."""

    band: str  #: the title of the band that the column belongs to
    quantity: Quantity
    unit: str  #: "mm" or "in"
    values: list[float | str | None]
    inch_places: int  #: the decimal places of the family's lengths in inches

    @cached_property
    def places(self) -> list[int | None]:
        """The decimal places to show in each row, or None where the value is not a number."""
        return [
            decimals(self.quantity, value, self.unit, self.inch_places) for value in self.values
        ]

    @property
    def header(self) -> str:
        """The column's header, with its unit. A limit gets a short one: "Screw d2 min (mm)"."""
        quantity = self.quantity
        is_a_limit = quantity.depends_on_suffix  # a limit depends on the class after the size
        if is_a_limit and quantity.symbol:
            side = quantity.label.split()[0]
            name = f"{side} {quantity.symbol}"
        else:
            name = quantity.caption
        return f"{name} ({quantity.unit_in(self.unit)})" if quantity.unit else name

    @cached_property
    def most_places(self) -> int:
        """The most decimal places that any value of the column shows."""
        return max(filter(None, self.places), default=0)

    @property
    def width(self) -> float:
        """The column width that fits both the wrapped header and the longest value."""
        header_width = _LEAST_WIDTH
        while len(wrap(self.header, header_width)) > _HEADER_LINES:
            header_width += 1
        texts = [
            f"{value:.{self.most_places}f}" if isinstance(value, float) else str(value or "")
            for value in set(self.values)
        ]
        return max(header_width + 0.5, max(map(len, texts)) + _PADDING)


def add_family_sheet(book: Book, family: type[Thread], contents: Contents) -> Worksheet:
    """Append a family's sheet, with its title, its table of sizes and its print setup."""
    threads = contents.sizes_of(family)
    columns = _columns(family, threads, contents)
    sheet = book.sheet(family.title)
    has_preferred_sizes = any(size.preferred for size in threads)
    legend = " Preferred sizes are bold and shaded." if has_preferred_sizes else ""
    subtitle = f"{family.standards}. Flank angle {family.flank_angle}°."
    style.put(sheet, "A1", f"{family.title} threads", style.TITLE)
    style.put(sheet, "A2", subtitle + legend, style.NOTE)
    style.put(sheet, "A3", family.remark, style.NOTE)
    _write_headers(sheet, columns, threads)
    _write_preload_note(sheet, columns, threads, contents)
    _write_rows(book, sheet, columns, threads)
    _add_excel_table(sheet, family, len(columns), len(threads))
    sheet.freeze_panes = f"B{_HEADER_ROW + 1}"
    _set_up_printing(sheet, columns, len(threads), book.paper.columns_across(_SIDE_MARGIN))
    assert sheet.oddHeader is not None and sheet.oddFooter is not None
    # In a page's header or footer, &B switches bold, &P is the page and &N the number of pages.
    sheet.oddHeader.left.text = f"&B{family.title} threads&B   {subtitle}"
    sheet.oddFooter.center.text = f"{family.remark}{legend}   Page &P of &N"
    return sheet


def link_family_sheets(sheets: Sequence[Worksheet]) -> None:
    """Write links beside each title: to Lookup, which lists every sheet, and to both neighbours."""
    for index, sheet in enumerate(sheets):
        previous = sheets[index - 1].title  # the first and the last sheet are neighbours
        following = sheets[(index + 1) % len(sheets)].title
        links = [("Lookup", "All sheets")]
        if len(sheets) > 1:
            links.append((previous, f"← {previous}"))
        if len(sheets) > 2:  # of two sheets, the following is also the previous
            links.append((following, f"{following} →"))
        for letter, (target, text) in zip(_LINK_COLUMNS, links, strict=False):
            style.link(sheet, f"{letter}1", target, text)


def _columns(family: type[Thread], threads: Sequence[Thread], contents: Contents) -> list[Column]:
    """Return the columns of a family's table from left to right, without the designations."""
    figures = [contents.figures(size) for size in threads]
    if contents.chosen:
        hole_figures = figures
    else:  # a row stands for R, Rc and Rp, of which only a nut has a drill
        hole_figures = [contents.figures(_variant_with_a_drill(size)) for size in threads]

    def make_column(band: str, name: str, unit: str) -> Column:
        """Return the column of the quantity called `name`, with its values in `unit`."""
        quantity = contents.quantities[unit][name]
        rows = hole_figures if quantity.group is Group.HOLES else figures
        values = [shown(row[unit][name]) for row in rows]
        return Column(band, quantity, unit, values, family.inch_places)

    unit = contents.unit_of(family)
    # Released workbooks have inch bolts' loads in N, and people's formulas name those columns.
    # So unless the user chose a unit or sizes, forces are in N. The unit "mm" stands for that.
    unit_for_forces = unit if contents.unit or contents.chosen else "mm"
    columns = []
    for group in (*_FIRST_GROUPS, *_LATER_GROUPS):
        for quantity in contents.quantities[unit].values():
            if quantity.group is not group or not quantity.tabulated:
                continue
            column_unit = unit_for_forces if quantity.unit in FORCES else unit
            column = make_column(group, quantity.name, column_unit)
            if _is_worth_showing(column, threads):
                columns.append(column)

    # A sheet in inches repeats its main dimensions in mm.
    quantities = [column.quantity for column in columns]
    if unit != "mm":
        for quantity in quantities:
            if quantity.name in _ALSO_IN_MM:
                columns.append(make_column("In millimetres", quantity.name, "mm"))

    # Columns that came with later releases go behind the older ones, in their present order.
    standing_last = {*_LATER_GROUPS, *_ADDED_AFTER_RELEASE.get(family.family, ())}
    columns.sort(
        key=lambda column: column.band in standing_last or column.quantity.name in standing_last
    )

    # The forces in pounds are the newest columns of all.
    if unit_for_forces != unit:
        for quantity in quantities:
            if quantity.unit in FORCES:
                columns.append(make_column("In pounds", quantity.name, unit))

    if contents.chosen:
        for column in columns:
            column.values = [style.NO_VALUE if value is None else value for value in column.values]
        if any(size.caveat for size in threads):
            columns.insert(0, _standard_size_column(threads))
    return columns


def _variant_with_a_drill(size: Thread) -> Thread:
    """Return a size's first variant that has a tap drill, such as Rc for R, or else the size."""
    for variant in size.variants:
        if variant.tap_drill:
            return variant
    return size


def _standard_size_column(threads: Sequence[Thread]) -> Column:
    """Return a column that says "yes" for each standard size, and "no" for any other."""
    quantity = Quantity("standard", "", "Standard size", "", Group.SIZE, places=None)
    values = [shown(size.standard) for size in threads]
    return Column(quantity.group, quantity, "mm", values, inch_places=0)


def _is_worth_showing(column: Column, threads: Sequence[Thread]) -> bool:
    """Return whether a column tells the reader anything about these sizes.

    It does not if it is empty, if the nut's major diameter d4 merely repeats d, or if it gives
    threads per inch for a family whose pitches are in mm.
    """
    if column.quantity.name == "d4" and all(size.d4 == size.d for size in threads):
        return False
    if column.quantity.name == "tpi":
        return threads[0].family not in ("M", "Tr")
    return any(value is not None for value in column.values)


def _write_headers(sheet: Worksheet, columns: list[Column], threads: Sequence[Thread]) -> None:
    """Write the row of band titles and the row of headers, and set the width of each column."""
    style.put(sheet, f"A{_BAND_ROW}", None, style.HEADING)
    style.put(sheet, f"A{_HEADER_ROW}", "Designation", style.HEADER)
    style.set_widths(sheet, A=max(14, *(len(size.designation) + 2 for size in threads)))
    bands = [column.band for column in columns]
    for index, column in enumerate(columns):
        letter = get_column_letter(_FIRST_VALUE_COLUMN + index)
        starts_band = _starts_band(columns, index)
        divider = style.DIVIDED if starts_band else {}
        title = str(column.band) if starts_band else None
        fill = style.fill(_BAND_COLOURS.get(column.band, style.NAVY))
        band_cell = f"{letter}{_BAND_ROW}"
        style.put(sheet, band_cell, title, style.HEADING, style.LEFT, divider, fill=fill)
        style.put(sheet, f"{letter}{_HEADER_ROW}", column.header, style.HEADER, divider)
        width = column.width
        if bands.count(column.band) == 1:  # the title has no further column to run on into
            width = max(width, len(column.band) + _PADDING)
        sheet.column_dimensions[letter].width = width
    sheet.row_dimensions[_HEADER_ROW].height = 6 + _HEADER_LINES * style.LINE_HEIGHT


def _write_preload_note(
    sheet: Worksheet, columns: list[Column], threads: Sequence[Thread], contents: Contents
) -> None:
    """Write the caveats on preloads and torques above the first column of preloads, if any."""
    for index, column in enumerate(columns):
        if "preload" in column.quantity.name:
            notes = caveats(contents, threads, [column.quantity.name])
            letter = get_column_letter(_FIRST_VALUE_COLUMN + index)
            style.put(sheet, f"{letter}3", " ".join(notes.values()), style.NOTE)
            return


def _write_rows(
    book: Book, sheet: Worksheet, columns: list[Column], threads: Sequence[Thread]
) -> None:
    """Write a row for each size, with its designation and its value in every column."""

    @cache
    def value_style(
        is_preferred: bool, has_divider: bool, places: int | None, most_places: int
    ) -> int:
        """Return the style id for a number with `places` decimals, or for a text if None."""
        alignment = style.CENTRE if places is None else style.NUMBER
        number_format = {"number_format": style.number_format(places, most_places)}
        return _style_id(sheet, is_preferred, has_divider, alignment | number_format)

    plain_name_style = _style_id(sheet, is_preferred=False, has_divider=False, base=style.LEFT)
    preferred_name_style = _style_id(sheet, is_preferred=True, has_divider=False, base=style.LEFT)
    dividers = [_starts_band(columns, index) for index in range(len(columns))]
    body = book.body(sheet)
    for index, size in enumerate(threads):
        is_preferred = bool(size.preferred)
        values: list[object] = [size.designation]
        styles = [preferred_name_style if is_preferred else plain_name_style]
        for column, has_divider in zip(columns, dividers, strict=True):
            values.append(column.values[index])
            places = column.places[index]
            styles.append(value_style(is_preferred, has_divider, places, column.most_places))
        body.add(_HEADER_ROW + 1 + index, 1, values, styles)


def _add_excel_table(
    sheet: Worksheet, family: type[Thread], value_column_count: int, row_count: int
) -> None:
    """Make the headers and rows an Excel table with filter buttons, named as in "Threads_M"."""
    corner = f"{get_column_letter(value_column_count + 1)}{_HEADER_ROW + row_count}"
    table = Table(
        displayName=f"Threads_{family.family.replace(' ', '_')}",
        ref=f"A{_HEADER_ROW}:{corner}",
        tableStyleInfo=TableStyleInfo(name="TableStyleLight1", showRowStripes=False),
    )
    table.autoFilter = AutoFilter(table.ref)
    table.tableColumns = [
        TableColumn(number, name=str(header.value))
        for number, header in enumerate(sheet[_HEADER_ROW], 1)
    ]
    sheet.add_table(table)


def _style_id(sheet: Worksheet, is_preferred: bool, has_divider: bool, base: style.Style) -> int:
    """Register the format of a table cell with the workbook, and return the format's index.

    The format is `base` with a line below. It is bold and shaded for a preferred size, and has a
    line on its left if `has_divider`.
    """
    cell = WriteOnlyCell(sheet)
    border = Border(bottom=style.RULE, left=style.DIVIDER if has_divider else None)
    shade = {"fill": style.fill(style.PALE_STEEL)} if is_preferred else {}
    style.dress(cell, base, shade, font=style.font(bold=is_preferred), border=border)
    return int(cell.style_id)


def _starts_band(columns: list[Column], index: int) -> bool:
    """Return whether the column at `index` is the first of its band."""
    return index == 0 or columns[index].band != columns[index - 1].band


def _set_up_printing(
    sheet: Worksheet, columns: list[Column], row_count: int, page_width: float
) -> None:
    """Break pages between bands, and scale so that the widest page fits the paper.

    A table longer than a page prints only its dimensions and limits. The workshop charts have the
    rest. `page_width` is the printable width, in units of column width.
    """
    printed = columns
    if row_count > _ROWS_ON_A_PAGE:
        printed = list(takewhile(lambda column: column.band in _PRINTED_GROUPS, columns))
    designation_width = sheet.column_dimensions["A"].width  # column A is repeated on every page
    widths = [
        sheet.column_dimensions[get_column_letter(_FIRST_VALUE_COLUMN + index)].width
        for index in range(len(printed))
    ]
    pages = _widths_by_page(printed, widths, page_width / _LEAST_SCALE - designation_width)
    for columns_so_far in accumulate(len(page) for page in pages[:-1]):
        sheet.col_breaks.append(Break(id=columns_so_far + 1))  # 1 for column A
    last_letter = get_column_letter(len(printed) + 1)
    sheet.print_area = f"A{_BAND_ROW}:{last_letter}{_HEADER_ROW + row_count}"
    sheet.page_setup.orientation = "landscape"
    widest_page = designation_width + max(sum(page) for page in pages)
    sheet.page_setup.scale = min(100, int(100 * page_width / widest_page))
    sheet.page_margins.left = sheet.page_margins.right = _SIDE_MARGIN
    sheet.page_margins.top = sheet.page_margins.bottom = 0.75
    sheet.page_margins.header = sheet.page_margins.footer = 0.35
    sheet.print_options.horizontalCentered = True
    sheet.print_title_rows = f"{_BAND_ROW}:{_HEADER_ROW}"
    sheet.print_title_cols = "A:A"


def _widths_by_page(columns: list[Column], widths: list[float], room: float) -> list[list[float]]:
    """Divide the columns among pages that are `room` wide, and return the widths on each page.

    A band is split only if it is wider than a page.
    """
    pages: list[list[float]] = [[]]
    for _, members in groupby(zip(columns, widths, strict=True), key=lambda pair: pair[0].band):
        band_widths = [width for _, width in members]
        fits_an_empty_page = sum(band_widths) <= room
        fits_this_page = sum(pages[-1]) + sum(band_widths) <= room
        if fits_an_empty_page and not fits_this_page:
            pages.append([])
        for width in band_widths:
            if sum(pages[-1]) + width > room:
                pages.append([])
            pages[-1].append(width)
    return pages
