"""The look that the workbooks share."""

from functools import cache, reduce
from itertools import zip_longest
from operator import or_
from textwrap import wrap
from typing import Any

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

NAVY, STEEL, BRASS, GREY = "1F3A5F", "4A6FA5", "8A6410", "5F6B7A"
PALE_STEEL, PALE_BRASS = "DCE6F4", "F7EBCB"
PALE_GREY, RED = "EEF1F5", "B3261E"
LINE_HEIGHT = 13  # points, for text of size 10
_DENSITY = 1.15  # letters of such text in one unit of a column's width
NO_VALUE = "–"

Style = dict[str, Any]


@cache
def font(size: float = 10, colour: str = "000000", bold: bool = False) -> Font:
    return Font(name="Calibri", size=size, color=f"FF{colour}", bold=bold)


@cache
def fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=f"FF{colour}")


RULE = Side(style="thin", color="FFD5DAE1")
DIVIDER = Side(style="thin", color=f"FF{NAVY}")

DIVIDED: Style = {"border": Border(left=DIVIDER)}
LEFT: Style = {"alignment": Alignment(horizontal="left", vertical="center", indent=1)}
RIGHT: Style = {"alignment": Alignment(horizontal="right", vertical="center", indent=1)}
# LibreOffice 7 loses a right indent between cells of unlike formats, so a number's format pads it.
NUMBER: Style = {"alignment": Alignment(horizontal="right", vertical="center")}
PAD = "_W"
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


def dress(cell: Any, *styles: Style, **more: object) -> None:
    """Apply styles to a cell. The later one wins."""
    for name, setting in reduce(or_, (*styles, more)).items():
        setattr(cell, name, setting)


def put(sheet: Worksheet, address: str, value: object, *styles: Style, **more: object) -> None:
    """Write a cell and style it."""
    dress(sheet[address], *styles, value=value, **more)


def put_text(sheet: Worksheet, address: str, text: str, *styles: Style, **more: object) -> None:
    """Likewise for a user's text, which stays text though it may start like a formula."""
    put(sheet, address, text, *styles, **more)
    sheet[address].data_type = "s"


def number_format(places: int | None, room: int = 0) -> str:
    """Excel's format for so many decimals. Blanks fill `room` places, so that points line up.

    >>> number_format(2), number_format(1, 3), number_format(0, 1), number_format(None)
    ('0.00_W', '0.0_0_0_W', '0_._0_W', 'General_W')
    """
    if places is None:
        return f"General{PAD}"
    point = "." if places else "_." * bool(room)
    return f"0{point}{'0' * places}{'_0' * (room - places)}{PAD}"


def style_if(sheet: Worksheet, cells: str, condition: str, **look: Any) -> None:
    """A conditional format."""
    rule = Rule("expression", dxf=DifferentialStyle(**look), formula=[condition])
    sheet.conditional_formatting.add(cells, rule)


def red_if(sheet: Worksheet, cells: str, condition: str) -> None:
    """White on red, for a check that fails."""
    red = PatternFill("solid", bgColor=f"FF{RED}")
    style_if(sheet, cells, condition, font=Font(color="FFFFFFFF", bold=True), fill=red)


def amber_if(sheet: Worksheet, cells: str, condition: str) -> None:
    """Amber, for a row that needs a look."""
    style_if(sheet, cells, condition, fill=PatternFill("solid", bgColor=f"FF{PALE_BRASS}"))


def heading(sheet: Worksheet, row: int, letters: str, *titles: str) -> None:
    """A dark band over some columns. Its first title stands left, and the others right."""
    for letter, title in zip_longest(letters, titles):
        put(
            sheet, f"{letter}{row}", title or None, HEADING, LEFT if letter == letters[0] else RIGHT
        )


def paragraph(sheet: Worksheet, row: int, letters: str, text: str, *styles: Style) -> None:
    """Text that wraps across some columns. Excel does not size a merged row itself."""
    width = sum(sheet.column_dimensions[letter].width for letter in letters)
    put(sheet, f"{letters[0]}{row}", text, {"font": font()}, WRAP, *styles)
    sheet.merge_cells(f"{letters[0]}{row}:{letters[-1]}{row}")
    sheet.row_dimensions[row].height = paragraph_height(text, width)


def paragraph_height(text: str, width: float) -> float:
    """The points that a text takes, wrapped across columns of this width in all."""
    return 3 + LINE_HEIGHT * len(wrap(text, int(width * _DENSITY)))


def link(sheet: Worksheet, address: str, target: str, text: str = "") -> None:
    """A link to the top of another sheet."""
    put(sheet, address, text or target, LEFT, font=_LINK)
    sheet[address].hyperlink = Hyperlink(address, location=f"'{target}'!A1")


def drop_down(sheet: Worksheet, address: str, choices: str) -> None:
    """Offer the choices of a formula, and allow anything else too."""
    validation = DataValidation(type="list", formula1=choices, allow_blank=True)
    validation.add(address)
    sheet.add_data_validation(validation)


def select(sheet: Worksheet, address: str) -> None:
    sheet.sheet_view.selection[0].activeCell = sheet.sheet_view.selection[0].sqref = address


def set_widths(sheet: Worksheet, **widths: float) -> None:
    for letter, width in widths.items():
        sheet.column_dimensions[letter].width = width


def fit_to_page(sheet: Worksheet, *, landscape: bool, pages_tall: int = 1) -> None:
    """Print one page wide. Zero pages tall means as many as it takes."""
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.fitToHeight = pages_tall
    sheet.page_margins.left = sheet.page_margins.right = 0.5
    sheet.page_margins.top = sheet.page_margins.bottom = 0.6
