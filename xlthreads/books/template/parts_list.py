"""A small parts list that one formula fills, for the hosts that have THREAD_FILL."""

from openpyxl.utils import get_column_letter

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
)
_FIELDS = "pitch,d2,tap_drill"
_TOP, _ROWS = 5, 30  # the header's row, and the rows that the formula covers with it
_FIRST_RESULT = "D"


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
    style.fit_to_page(sheet, landscape=True)


def _look(column: int, is_typed: bool, is_header: bool) -> list[style.Style]:
    """Return the styles for a cell of the list. `is_typed` is false for the formula's results."""
    is_prose = get_column_letter(column) in "AH"
    place = style.INDENTED if is_prose else style.CENTRE_WRAPPED
    if is_header:
        return [style.HEADER if is_typed else style.HEADING, place]
    # A text format, or Excel would turn a typed 10-32 into a date.
    as_text = {"number_format": "@"} if is_typed and _HEADERS[column - 1] != "Qty" else {}
    return [style.BODY, {"font": style.font()}, place, as_text]
