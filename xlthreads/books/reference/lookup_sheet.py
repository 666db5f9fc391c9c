"""The first sheet of the reference workbook: type a designation, and see its thread."""

from openpyxl.styles import Font
from openpyxl.worksheet.worksheet import Worksheet

from ...core.errors import either
from ...core.model import Thread
from .. import style
from ..book import Book
from ..data_sheet import DataSheet
from .caveats import caveats
from .contents import USUAL_TITLE, Contents
from .lookup_choice import Choice
from .lookup_limits import LimitsPanel
from .lookup_list import write_list
from .profile_drawing import profile_chart

INPUT = "B4"
_TOP = 7  # the row of the first headings
_CHART_ROWS = 13
_ROW_HEIGHT = 15
_WIDTHS: dict[str, float] = {"A": 1, "B": 39, "C": 10, "D": 5, "E": 10, "F": 5, "G": 1, "H": 31}
_WIDTHS |= dict.fromkeys("IJKL", 9.5) | {"M": 3, "N": 16}  # so narrow that it prints at 7 points
_EXAMPLES = 4


def fill_lookup_sheet(book: Book, sheet: Worksheet, data: DataSheet, contents: Contents) -> None:
    choice = Choice(data, contents, typed="Designation")
    style.set_widths(sheet, **_WIDTHS)
    _write_input(book, sheet, choice)
    bottom = write_list(book, sheet, data, choice, _TOP)
    row = LimitsPanel(book, sheet, data, choice).write(_TOP) + 2
    style.heading(sheet, row, "HIJKL", "Profile, to scale", "", "", "", "mm")
    sheet.add_chart(profile_chart(data, choice), f"H{row + 1}")
    bottom = max(bottom, _write_notes(book, sheet, data, choice, row + _CHART_ROWS + 1))
    for row in range(_TOP, bottom + 1):
        sheet.row_dimensions[row].height = _ROW_HEIGHT
    _write_links(book, sheet)
    sheet.print_area = f"A1:L{bottom}"
    sheet.print_options.horizontalCentered = True
    style.fit_to_page(sheet, landscape=False, pages_tall=0)
    sheet.page_margins.left = sheet.page_margins.right = 0.3


def _write_notes(book: Book, sheet: Worksheet, data: DataSheet, choice: Choice, top: int) -> int:
    """One cell with the notes that apply to the chosen size. Returns its last row."""

    def notes(size: Thread) -> str:
        own = " ".join(filter(None, (f"{size.standards}.", size.remark, size.caveat)))
        return "\n\n".join([own, *caveats(choice.contents, [size]).values()])

    texts = [notes(size) for size in choice.threads]
    distinct = {text: row for row, text in enumerate(dict.fromkeys(texts), 1)}
    table = data.add(["Notes"], [[text] for text in distinct])
    of_size = data.add(["Its notes"], [[distinct[text]] for text in texts])
    formula = f'IF({choice.row}=0,"",{table.at(of_size.at(choice.row, 0), 0)})'
    style.dress(
        book.formula(sheet, f"H{top}", formula, notes(choice.default)), style.NOTE, style.WRAP
    )
    width = sum(_WIDTHS[letter] for letter in "HIJKL")
    tallest = max(
        sum(style.paragraph_height(line or ".", width) for line in text.split("\n"))
        for text in distinct
    )
    bottom = top + int(tallest / _ROW_HEIGHT)
    sheet.merge_cells(f"H{top}:L{bottom}")
    return bottom


def _write_input(book: Book, sheet: Worksheet, choice: Choice) -> None:
    contents = choice.contents
    examples = either(family.example for family in choice.families[:_EXAMPLES])
    asked = "Pick a size." if contents.chosen else f"Pick or type a size, such as {examples}."
    style.put_text(sheet, "B1", contents.title or USUAL_TITLE, style.TITLE, style.SHRUNK)
    sheet.merge_cells("B1:L1")
    style.put(sheet, "B3", asked, style.NOTE)
    big = style.font(16, bold=True)
    # A text cell, or Excel would turn 10-32 into a date.
    style.put(sheet, INPUT, choice.default.designation, style.INPUT, style.LEFT, font=big)
    sheet[INPUT].number_format = "@"
    sheet.row_dimensions[4].height = 28
    style.select(sheet, INPUT)
    book.name("Designation", f"{sheet.title}!$B$4")
    book.name("Sizes", choice.table.area(0))
    style.drop_down(sheet, INPUT, "Sizes")
    name = book.formula(sheet, "C4", choice.value("designation"), choice.now("designation"))
    style.dress(name, style.LEFT, font=style.font(16, style.NAVY, bold=True))
    advice = "Pick one." if contents.chosen else "Type it without class, hand or length."
    unknown = f"That is not a size in this workbook. {advice}"
    message = f'IF({choice.row}=0,"{unknown}",{choice.value("summary")})'
    style.dress(book.formula(sheet, "B5", message, choice.now("summary")), font=style.font(11))
    style.style_if(sheet, "B5", '$C$4=""', font=Font(color=f"FF{style.RED}", bold=True))


def _write_links(book: Book, sheet: Worksheet) -> None:
    style.heading(sheet, _TOP, "N", "Sheets")
    others = [s for s in book.workbook.worksheets if s.sheet_state == "visible" and s is not sheet]
    for row, other in enumerate(others, _TOP + 1):
        style.link(sheet, f"N{row}", other.title)
