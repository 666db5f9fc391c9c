"""A small parts list with THREAD_FILL and THREAD_SUMMARY, for the hosts that have them."""

from collections.abc import Sequence

from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from ...signatures import signatures
from .. import style
from ..book import Book
from .hosts import Host

TITLE = "Parts list"
INTRO = "The thread of every row, from one formula. Type or paste your own parts."
_ADVICE = (
    "The formula is in the first blue header, and follows the list as you type. To settle a "
    'review, type the designation with its pitch, or "none", under Thread.'
)
_HEADERS = ("Description", "Qty", "Thread")
_PARTS = (
    ("Socket head screw ISO 4762 M8x25-8.8", 8, None),
    ("Hex nut ISO 8673 M12x1,5", 2, None),
    ("Base plate, S235, 200 x 120 x 12", 1, None),
    ("Lead screw Tr20x4, 400 long", 1, None),
    ("M12 inductive sensor", 2, None),
    ("M8 inductive sensor", 2, "M8x1"),
    ("Push-in fitting G1/8, 6 mm tube", 4, None),
    ("Hex bolt DIN 933 M12x40 8.8", 2, None),
    ("Button head screw ISO 7380 M4x10", 12, None),
    ("Socket head screw M8x25 8.8, cover", 4, None),
)
_FIELDS = "pitch,d2,tap_drill"
_TOP, _ROWS = 5, 30  # the header's row, and the rows that the formula covers with it
_FIRST_RESULT = "D"
_SUMMARY_WIDTHS = {"J": 13, "K": 22, "L": 9, "M": 8, "N": 8, "O": 12, "P": 60}
#: A formula does not grow in Calc, so it has a line for every row, and room for the closing lines.
_SUMMARY_ROWS = _ROWS + 7


def write(book: Book, host: Host) -> None:
    """Add the sheet with an example list and its THREAD_FILL formula to a workbook."""
    sheet = book.sheet(TITLE)
    style.set_widths(sheet, A=38, B=6, C=11, D=13, E=12, F=12, G=12, H=60)
    style.put(sheet, "A1", TITLE, style.TITLE)
    style.put(sheet, "A2", INTRO, style.NOTE)
    style.put(sheet, "A3", _ADVICE, style.NOTE)
    parts = [_HEADERS, *_PARTS, *[(None,) * len(_HEADERS)] * (_ROWS - 1 - len(_PARTS))]
    results = signatures()["THREAD_FILL"].call(parts, _FIELDS)
    assert isinstance(results, list)
    formula = f'THREAD_FILL(A{_TOP}:C{_TOP + _ROWS - 1},"{_FIELDS}")'
    book.spill(sheet, f"{_FIRST_RESULT}{_TOP}", host.as_saved(formula), results)
    for row, (part, result) in enumerate(zip(parts, results, strict=True), _TOP):
        for column, content in enumerate([*part, *result], 1):
            cell = sheet[f"{get_column_letter(column)}{row}"]
            is_typed = column <= len(_HEADERS)
            if is_typed:
                cell.value = content
            style.dress(cell, *_look(column, is_typed, is_header=row == _TOP))
    sheet.row_dimensions[_TOP].height = 2.4 * style.LINE_HEIGHT
    for row, result in enumerate(results[1:], _TOP + 1):
        if result[-1]:
            sheet.row_dimensions[row].height = 2.4 * style.LINE_HEIGHT
    area = f"{_FIRST_RESULT}{_TOP + 1}:H{_TOP + _ROWS - 1}"
    style.amber_if(sheet, area, f'LEFT($H{_TOP + 1},7)="Review:"')
    style.link(sheet, "H1", "Design", "Back to the start")
    _write_summary(book, sheet, host, parts)
    style.fit_to_page(sheet, landscape=True)
    sheet.page_setup.fitToWidth = 2  # the list, and then its summary
    sheet.col_breaks.append(Break(id=sheet["I1"].column))


def _write_summary(
    book: Book, sheet: Worksheet, host: Host, parts: Sequence[Sequence[object]]
) -> None:
    """Write the THREAD_SUMMARY formula to the right of the list."""
    first, *_, last = _SUMMARY_WIDTHS
    style.set_widths(sheet, I=3, **_SUMMARY_WIDTHS)
    style.put(sheet, f"{first}1", "Summary", style.TITLE)
    style.put(
        sheet,
        f"{first}2",
        "What to buy and which tools it takes, from one more formula.",
        style.NOTE,
    )
    lines = signatures()["THREAD_SUMMARY"].call(parts)
    assert isinstance(lines, list)
    lines += [[""] * len(_SUMMARY_WIDTHS)] * (_SUMMARY_ROWS - len(lines))
    formula = f"THREAD_SUMMARY(A{_TOP}:C{_TOP + _ROWS - 1})"
    book.spill(sheet, f"{first}{_TOP}", host.as_saved(formula), lines)
    for row in range(_TOP, _TOP + _SUMMARY_ROWS):
        for letter in _SUMMARY_WIDTHS:
            place = style.CENTRE_WRAPPED if letter in "LMN" else style.INDENTED
            looks = [style.HEADING] if row == _TOP else [style.BODY, {"font": style.font()}]
            style.dress(sheet[f"{letter}{row}"], *looks, place)
    # Calc shows #N/A in the rows that the result does not reach.
    area = f"{first}{_TOP + 1}:{last}{_TOP + _SUMMARY_ROWS - 1}"
    style.style_if(sheet, area, f"ISNA({first}{_TOP + 1})", font=Font(color="FFFFFFFF"))


def _look(column: int, is_typed: bool, is_header: bool) -> list[style.Style]:
    """Return the styles for a cell of the list. `is_typed` is false for the formula's results."""
    is_prose = get_column_letter(column) in "AH"
    place = style.INDENTED if is_prose else style.CENTRE_WRAPPED
    if is_header:
        return [style.HEADER if is_typed else style.HEADING, place]
    # A text format, or Excel would turn a typed 10-32 into a date.
    as_text = {"number_format": "@"} if is_typed and _HEADERS[column - 1] != "Qty" else {}
    return [style.BODY, {"font": style.font()}, place, as_text]
