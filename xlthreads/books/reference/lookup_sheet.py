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

INPUT = "B4"  #: the cell in which the user types a designation
_HEADING_ROW = 7  # the row of the first headings
_CHART_ROWS = 13  # the rows that the drawing covers
_ROW_HEIGHT = 15  # points
_WIDTHS: dict[str, float] = {"A": 1, "B": 39, "C": 10, "D": 5, "E": 10, "F": 5, "G": 1, "H": 31}
_WIDTHS |= dict.fromkeys("IJKL", 9.5) | {"M": 3, "N": 16}  # narrow, to print at 7 points
_EXAMPLE_COUNT = 4


def fill_lookup_sheet(book: Book, sheet: Worksheet, data: DataSheet, contents: Contents) -> None:
    """Fill the empty Lookup sheet, and write the tables that it reads to the data sheet.

    Call this after all the other sheets are added, since Lookup links to each of them.
    """
    choice = Choice(data, contents, typed="Designation")
    style.set_widths(sheet, **_WIDTHS)
    _write_input(book, sheet, choice)
    bottom = write_list(book, sheet, data, choice, _HEADING_ROW)
    row = LimitsPanel(book, sheet, data, choice).write(_HEADING_ROW) + 2
    style.heading(sheet, row, "HIJKL", "Profile, to scale", "", "", "", "mm")
    sheet.add_chart(profile_chart(data, choice), f"H{row + 1}")
    bottom = max(bottom, _write_notes(book, sheet, data, choice, row + _CHART_ROWS + 1))
    for row in range(_HEADING_ROW, bottom + 1):
        sheet.row_dimensions[row].height = _ROW_HEIGHT
    _write_links(book, sheet)
    sheet.print_area = f"A1:L{bottom}"
    sheet.print_options.horizontalCentered = True
    style.fit_to_page(sheet, landscape=False, pages_tall=0)
    sheet.page_margins.left = sheet.page_margins.right = 0.3


def _write_notes(book: Book, sheet: Worksheet, data: DataSheet, choice: Choice, top: int) -> int:
    """Write the chosen size's notes to a merged cell from row `top` on, and return its last row.

    The cell is made tall enough for the longest notes of any size.
    """

    def notes(size: Thread) -> str:
        """Return a size's standards, remark and caveats, as paragraphs."""
        about_size = " ".join(filter(None, (f"{size.standards}.", size.remark, size.caveat)))
        return "\n\n".join([about_size, *caveats(choice.contents, [size]).values()])

    texts = [notes(size) for size in choice.threads]
    row_of_text = {text: row for row, text in enumerate(dict.fromkeys(texts), 1)}
    table = data.add(["Notes"], [[text] for text in row_of_text])
    row_by_size = data.add(["Its notes"], [[row_of_text[text]] for text in texts])
    formula = f'IF({choice.row}=0,"",{table.value_at(row_by_size.value_at(choice.row, 0), 0)})'
    style.dress(
        book.formula(sheet, f"H{top}", formula, notes(choice.default)), style.NOTE, style.WRAP
    )
    width = sum(_WIDTHS[letter] for letter in "HIJKL")
    tallest = max(
        sum(style.paragraph_height(line or ".", width) for line in text.split("\n"))
        for text in row_of_text
    )
    bottom = top + int(tallest / _ROW_HEIGHT)
    sheet.merge_cells(f"H{top}:L{bottom}")
    return bottom


def _write_input(book: Book, sheet: Worksheet, choice: Choice) -> None:
    """Write the title, the input cell with its drop-down, and the size's name and summary.

    If the typed size is unknown, a message in red takes the place of the summary.
    """
    contents = choice.contents
    examples = either(family.example for family in choice.families[:_EXAMPLE_COUNT])
    prompt = "Pick a size." if contents.chosen else f"Pick or type a size, such as {examples}."
    style.put_text(sheet, "B1", contents.title or USUAL_TITLE, style.TITLE, style.SHRUNK)
    sheet.merge_cells("B1:L1")
    style.put(sheet, "B3", prompt, style.NOTE)
    large_font = style.font(16, bold=True)
    # A text cell, or Excel would turn 10-32 into a date.
    style.put(sheet, INPUT, choice.default.designation, style.INPUT, style.LEFT, font=large_font)
    sheet[INPUT].number_format = "@"
    sheet.row_dimensions[4].height = 28
    style.select(sheet, INPUT)
    book.name("Designation", f"{sheet.title}!$B$4")
    book.name("Sizes", choice.table.area(0))
    style.drop_down(sheet, INPUT, "Sizes")
    name = book.formula(
        sheet, "C4", choice.value("designation"), choice.default_value("designation")
    )
    style.dress(name, style.LEFT, font=style.font(16, style.NAVY, bold=True))
    advice = "Pick one." if contents.chosen else "Type it without class, hand or length."
    unknown = f"That is not a size in this workbook. {advice}"
    message = f'IF({choice.row}=0,"{unknown}",{choice.value("summary")})'
    style.dress(
        book.formula(sheet, "B5", message, choice.default_value("summary")), font=style.font(11)
    )
    style.style_if(sheet, "B5", '$C$4=""', font=Font(color=f"FF{style.RED}", bold=True))


def _write_links(book: Book, sheet: Worksheet) -> None:
    """Write a link to each of the other visible sheets, in column N."""
    style.heading(sheet, _HEADING_ROW, "N", "Sheets")
    others = [
        other
        for other in book.workbook.worksheets
        if other.sheet_state == "visible" and other is not sheet
    ]
    for row, other in enumerate(others, _HEADING_ROW + 1):
        style.link(sheet, f"N{row}", other.title)
