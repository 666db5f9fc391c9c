"""The colours, fonts and cell styles that the workbooks share, and helpers that apply them."""

from functools import cache
from itertools import zip_longest
from textwrap import wrap
from typing import Any

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

NAVY = "1F3A5F"
STEEL = "4A6FA5"  # the colour of the screw
BRASS = "8A6410"  # the colour of the nut
GREY = "5F6B7A"
RED = "B3261E"
PALE_STEEL = "DCE6F4"
PALE_BRASS = "F7EBCB"
PALE_GREY = "EEF1F5"
LINE_HEIGHT = 13  # points, for text of size 10
_LETTERS_IN_A_WIDTH_UNIT = 1.15  # letters of size 10 that fit in one unit of a column's width
NO_VALUE = "–"

#: Attributes to set on an openpyxl cell, such as "font" or "alignment", by name.
Style = dict[str, Any]


@cache
def font(size: float = 10, colour: str = "000000", bold: bool = False) -> Font:
    """Return the workbooks' font in a size in points and an RGB colour such as "1F3A5F"."""
    return Font(name="Calibri", size=size, color=f"FF{colour}", bold=bold)


@cache
def fill(colour: str) -> PatternFill:
    """Return a solid cell background in an RGB colour such as "1F3A5F"."""
    return PatternFill("solid", fgColor=f"FF{colour}")


RULE = Side(style="thin", color="FFD5DAE1")
DIVIDER = Side(style="thin", color=f"FF{NAVY}")

DIVIDED: Style = {"border": Border(left=DIVIDER)}
LEFT: Style = {"alignment": Alignment(horizontal="left", vertical="center", indent=1)}
RIGHT: Style = {"alignment": Alignment(horizontal="right", vertical="center", indent=1)}
# LibreOffice 7 loses a right indent between cells of unlike formats, so a number's format pads it.
NUMBER: Style = {"alignment": Alignment(horizontal="right", vertical="center")}
PAD = "_W"  # in a number format, a blank as wide as the letter W
CENTRE: Style = {"alignment": Alignment(horizontal="center", vertical="center")}
CENTRE_WRAPPED: Style = {"alignment": Alignment("center", "center", wrap_text=True)}
SHRUNK: Style = {"alignment": Alignment(vertical="center", shrink_to_fit=True)}
WRAP: Style = {"alignment": Alignment(vertical="top", wrap_text=True)}
INDENTED: Style = {"alignment": Alignment("left", "center", wrap_text=True, indent=1)}

TITLE: Style = {"font": font(18, NAVY, bold=True)}
NOTE: Style = {"font": font(10, GREY)}
HEADING: Style = {"font": font(11, "FFFFFF", bold=True), "fill": fill(NAVY)}
BODY: Style = {"font": font(11), "border": Border(bottom=RULE)}
HEADER: Style = {
    "font": font(10, NAVY, bold=True),
    "fill": fill(PALE_GREY),
    "alignment": Alignment(horizontal="center", vertical="center", wrap_text=True),
}
_LINK = Font(name="Calibri", size=10, color=f"FF{STEEL}", underline="single")
INPUT: Style = {"fill": fill("FFF9DB"), "border": Border(DIVIDER, DIVIDER, DIVIDER, DIVIDER)}


def dress(cell: Any, *styles: Style, **attributes: object) -> None:
    """Apply styles, and then single attributes, to a cell. A later setting overrides an earlier."""
    merged: Style = {}
    for style in (*styles, attributes):
        merged |= style
    for name, setting in merged.items():
        setattr(cell, name, setting)


def put(
    sheet: Worksheet, address: str, value: object, *styles: Style, **attributes: object
) -> None:
    """Write a value to a cell, and apply styles and single attributes as `dress` does."""
    dress(sheet[address], *styles, value=value, **attributes)


def put_text(
    sheet: Worksheet, address: str, text: str, *styles: Style, **attributes: object
) -> None:
    """Write and style a user's text, which stays text even if it starts like a formula."""
    put(sheet, address, text, *styles, **attributes)
    sheet[address].data_type = "s"


def number_format(places: int | None, room: int = 0) -> str:
    """Return Excel's number format for `places` decimals, or its General format for None.

    The decimals are padded with blanks up to `room` places, so that a column's points line up.

    >>> number_format(2), number_format(1, 3), number_format(0, 1), number_format(None)
    ('0.00_W', '0.0_0_0_W', '0_._0_W', 'General_W')
    """
    if places is None:
        return f"General{PAD}"
    if places:
        point = "."
    elif room:
        point = "_."  # a blank as wide as the point
    else:
        point = ""
    blanks = "_0" * (room - places)
    return f"0{point}{'0' * places}{blanks}{PAD}"


def style_if(sheet: Worksheet, cells: str, condition: str, **formatting: Any) -> None:
    """Add a conditional format to the range `cells`, for when the formula `condition` holds.

    `formatting` takes the arguments of openpyxl's `DifferentialStyle`, such as `font` and `fill`.
    """
    rule = Rule("expression", dxf=DifferentialStyle(**formatting), formula=[condition])
    sheet.conditional_formatting.add(cells, rule)


def red_if(sheet: Worksheet, cells: str, condition: str) -> None:
    """Show a range white on red while the formula `condition` holds, for a check that fails."""
    red = PatternFill("solid", bgColor=f"FF{RED}")
    style_if(sheet, cells, condition, font=Font(color="FFFFFFFF", bold=True), fill=red)


def amber_if(sheet: Worksheet, cells: str, condition: str) -> None:
    """Shade a range amber while the formula `condition` holds, for a row that needs a look."""
    style_if(sheet, cells, condition, fill=PatternFill("solid", bgColor=f"FF{PALE_BRASS}"))


def heading(sheet: Worksheet, row: int, letters: str, *titles: str) -> None:
    """Write a dark heading band across the columns in `letters`, such as "BCD".

    The titles go into those columns in turn. The first is aligned left, and the others right.
    """
    for letter, title in zip_longest(letters, titles):
        alignment = LEFT if letter == letters[0] else RIGHT
        put(sheet, f"{letter}{row}", title or None, HEADING, alignment)


def paragraph(sheet: Worksheet, row: int, letters: str, text: str, *styles: Style) -> None:
    """Write a text that wraps across the merged columns in `letters`, such as "BCD".

    This also sets the row's height, which Excel does not do by itself for merged cells.
    """
    width = sum(sheet.column_dimensions[letter].width for letter in letters)
    put(sheet, f"{letters[0]}{row}", text, {"font": font()}, WRAP, *styles)
    sheet.merge_cells(f"{letters[0]}{row}:{letters[-1]}{row}")
    sheet.row_dimensions[row].height = paragraph_height(text, width)


def paragraph_height(text: str, width: float) -> float:
    """Estimate a text's height in points, when it wraps at `width` units of column width."""
    return 3 + LINE_HEIGHT * len(wrap(text, int(width * _LETTERS_IN_A_WIDTH_UNIT)))


def link(sheet: Worksheet, address: str, target: str, text: str = "") -> None:
    """Write a link to the top of the sheet titled `target`. It shows `text`, or else the title."""
    put(sheet, address, text or target, LEFT, font=_LINK)
    sheet[address].hyperlink = Hyperlink(address, location=f"'{target}'!A1")


def drop_down(sheet: Worksheet, address: str, choices: str) -> None:
    """Give a cell a drop-down of the items of the formula `choices`. Other input is allowed too."""
    validation = DataValidation(type="list", formula1=choices, allow_blank=True)
    validation.add(address)
    sheet.add_data_validation(validation)


def select(sheet: Worksheet, address: str) -> None:
    """Make a cell the selected cell when the sheet is first opened."""
    sheet.sheet_view.selection[0].activeCell = sheet.sheet_view.selection[0].sqref = address


def set_widths(sheet: Worksheet, **widths: float) -> None:
    """Set the widths of columns by their letters, as in `set_widths(sheet, A=2, B=24)`."""
    for letter, width in widths.items():
        sheet.column_dimensions[letter].width = width


def fit_to_page(sheet: Worksheet, *, landscape: bool, pages_tall: int = 1) -> None:
    """Scale a sheet to print one page wide. `pages_tall=0` allows as many pages as it takes."""
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.fitToHeight = pages_tall
    sheet.page_margins.left = sheet.page_margins.right = 0.5
    sheet.page_margins.top = sheet.page_margins.bottom = 0.6
