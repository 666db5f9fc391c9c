"""The last sheet of the reference workbook: standards, formulas, symbols and sources."""

import math
from collections.abc import Iterator
from textwrap import shorten

from openpyxl.worksheet.pagebreak import Break

from ... import __version__
from .. import style
from ..book import Book
from .caveats import caveats, left_out
from .contents import Contents
from .sources import NOT_OPENED, sources_of

_TEXT_WIDTH = 100  # of column C, in units of column width
_LETTERS_IN_A_LINE = 1.15 * _TEXT_WIDTH
_LONGEST_LINE = 3000  # characters: about as many as the tallest row shows

#: A heading, and the label and the text of each row under it.
Section = tuple[str, list[tuple[str, str]]]


def add_about_sheet(book: Book, contents: Contents) -> None:
    """Append the About sheet, which has labels in column B and their texts in column C."""
    sheet = book.sheet("About")
    style.set_widths(sheet, A=2, B=24, C=_TEXT_WIDTH)
    style.put(sheet, "B1", "About this workbook", style.TITLE)
    made_by = f"Made by xlthreads {__version__}. It has no macros and needs no add-in."
    style.put(sheet, "B2", made_by, style.NOTE)
    style.link(sheet, "B3", "Lookup", "Back to Lookup")
    row = 3
    for title, lines in _sections(contents):
        row += 2
        if title == "Symbols" and not contents.chosen:
            sheet.row_breaks.append(Break(id=row - 1))
        style.put(sheet, f"B{row}", title, style.HEADING)
        style.put(sheet, f"C{row}", None, style.HEADING)
        for label, text in lines:
            row += 1
            style.put(sheet, f"B{row}", label or None, style.WRAP, font=style.font(bold=True))
            style.put_text(sheet, f"C{row}", text, style.WRAP, font=style.font())
            line_count = math.ceil(len(text) / _LETTERS_IN_A_LINE)
            sheet.row_dimensions[row].height = 2 + style.LINE_HEIGHT * line_count
    style.fit_to_page(sheet, landscape=False, pages_tall=0)


def _sections(contents: Contents) -> Iterator[Section]:
    """Yield the sections of the About sheet, from top to bottom."""
    if contents.options:
        provenance = [("Options", shorten(contents.options, _LONGEST_LINE))]
        if contents.reviews:
            provenance.append(("Left out", left_out(contents.reviews)))
        yield "How it was made", provenance
    rounding = (
        "Each value is computed from the standard's formula and rounded once, half up, to the "
        "places that the standard prints. Inch figures are converted exactly, at 25.4 mm. "
        "Torques are shown with three significant digits."
    )
    limits = "Limits are for uncoated threads, and start from the rounded basic size."
    gaps = "An empty cell or a dash means that the standard, or our source for it, has no value."
    yield "Numbers", [("Rounding", rounding), ("Limits", limits), ("Gaps", gaps)]
    if notes := caveats(contents, contents.threads):
        yield "Workshop values", list(notes.items())
    for family in contents.families:
        formulas = [
            ("Formulas" if index == 0 else "", text) for index, text in enumerate(family.formulas)
        ]
        yield family.title, [("Standards", family.standards), *formulas, ("Note", family.remark)]
    used = contents.in_use(contents.threads)
    symbols = [
        (quantity.symbol, quantity.label)
        for quantity in used
        if quantity.symbol and not quantity.depends_on_suffix
    ]
    letter_case = ("d, D", "A small letter is the screw's diameter, and a capital the nut's")
    yield (
        "Symbols",
        [letter_case, *symbols, ("Td2, TD2, es", "Tolerances, and the upper deviation")],
    )
    # A source's label is the start of its description, up to the first comma or " for ".
    sources = [
        (content.partition(",")[0].partition(" for ")[0], f"{content} Source: {source}")
        for content, source in sources_of(contents)
    ]
    yield "Sources of the tables", [("All tables", NOT_OPENED), *sources]
