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

_TEXT_WIDTH = 100
_LONGEST_LINE = 3000  # characters: about as many as the tallest row shows

Section = tuple[str, list[tuple[str, str]]]


def add_about_sheet(book: Book, contents: Contents) -> None:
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
        for key, text in lines:
            row += 1
            style.put(sheet, f"B{row}", key or None, style.WRAP, font=style.font(bold=True))
            style.put_text(sheet, f"C{row}", text, style.WRAP, font=style.font())
            sheet.row_dimensions[row].height = 2 + style.LINE_HEIGHT * math.ceil(
                len(text) / (1.15 * _TEXT_WIDTH)
            )
    style.fit_to_page(sheet, landscape=False, pages_tall=0)


def _sections(contents: Contents) -> Iterator[Section]:
    if contents.options:
        made = [("Options", shorten(contents.options, _LONGEST_LINE))]
        if contents.reviews:
            made.append(("Left out", left_out(contents.reviews)))
        yield "How it was made", made
    rounding = (
        "Each value is computed from the standard's formula and rounded once, half up, to the "
        "places that the standard prints. Inch figures are converted exactly, at 25.4 mm. "
        "Torques are shown with three figures."
    )
    limits = "Limits are for uncoated threads, and start from the rounded basic size."
    gaps = "An empty cell or a dash means that the standard, or our source for it, has no value."
    yield "Numbers", [("Rounding", rounding), ("Limits", limits), ("Gaps", gaps)]
    if notes := caveats(contents, contents.threads):
        yield "Workshop values", list(notes.items())
    for family in contents.families:
        formulas = [("" if at else "Formulas", text) for at, text in enumerate(family.formulas)]
        yield family.title, [("Standards", family.standards), *formulas, ("Note", family.remark)]
    used = contents.in_use(contents.threads)
    symbols = [(q.symbol, q.label) for q in used if q.symbol and not q.by_suffix]
    case = ("d, D", "A small letter is the screw's diameter, and a capital the nut's")
    yield "Symbols", [case, *symbols, ("Td2, TD2, es", "Tolerances, and the upper deviation")]
    sources = [
        (content.partition(",")[0].partition(" for ")[0], f"{content} Source: {source}")
        for content, source in sources_of(contents)
    ]
    yield "Sources of the tables", [("All of them", NOT_OPENED), *sources]
