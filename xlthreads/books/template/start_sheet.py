"""The first design sheet: links to the others, and a self-test that calls each function."""

from collections.abc import Iterator, Mapping

from openpyxl.worksheet.worksheet import Worksheet

from ...signatures import signatures
from .. import style
from ..book import Book
from ..cell_xml import Calculated
from .hosts import HOSTS, Host
from .lambdas import FUNCTIONS, example

_COLUMNS = "BCDE"
VERDICT = "B4"


def write_start(book: Book, sheet: Worksheet, host: Host, contents: Mapping[str, str]) -> None:
    """Fill the start sheet. `contents` maps each other sheet's title to its introduction."""
    style.set_widths(sheet, A=2, B=62, C=26, D=26, E=9)
    style.put(sheet, "B1", "Thread design sheets", style.TITLE)
    style.put(sheet, "B2", host.needs, style.NOTE)
    style.put(sheet, "B5", f"If that line is empty, enable editing. {host.remedy}", style.NOTE)
    style.heading(sheet, 7, _COLUMNS, "Start from")
    for row, (title, intro) in enumerate(contents.items(), 8):
        style.link(sheet, f"B{row}", title, f"{title}: {intro[0].lower()}{intro[1:].split('.')[0]}")
    top = 9 + len(contents)
    style.heading(sheet, top, _COLUMNS, "Good to know")
    for row, text in enumerate(host.advice, top + 1):
        style.paragraph(sheet, row, _COLUMNS, text, style.INDENTED)
    _write_self_test(book, sheet, host, top + 2 + len(host.advice))
    style.fit_to_page(sheet, landscape=False)


def _write_self_test(book: Book, sheet: Worksheet, host: Host, top: int) -> None:
    """Write a call of each function beside its expected value, from the row `top` down.

    No result is saved with the file, or the test would pass where nothing was calculated.
    """
    style.heading(sheet, top, _COLUMNS, "Self-test", "Result", "Expected", "Agrees")
    tests, small = list(_tests(host)), {"font": style.font()}
    for row, call in enumerate(tests, top + 1):
        style.put(sheet, f"B{row}", call.formula, style.BODY, small, style.LEFT)
        book.formula(sheet, f"C{row}", host.as_saved(call.formula), None)
        style.put(sheet, f"D{row}", call.value)
        # Calc finds an extension's text equal to no other, until it is joined to something.
        result = f'C{row}&""' if isinstance(call.value, str) else f"C{row}"
        book.formula(sheet, f"E{row}", f'IFERROR(IF({result}=D{row},"yes","NO"),"NO")', None)
        for letter in "CDE":
            style.dress(sheet[f"{letter}{row}"], style.BODY, small, style.RIGHT)
        if len(str(call.value)) > sheet.column_dimensions["C"].width:
            style.dress(sheet[f"C{row}"], style.INDENTED)
            style.dress(sheet[f"D{row}"], style.INDENTED)
            sheet.row_dimensions[row].height = 3 + 3 * style.LINE_HEIGHT
    answers = f"E{top + 1}:E{top + len(tests)}"
    style.red_if(sheet, answers, f'E{top + 1}="NO"')
    agreeing = f'COUNTIF($E${top + 1}:$E${top + len(tests)},"yes")'
    verdict = f'"Self-test: "&{agreeing}&" of {len(tests)} functions agree."'
    style.dress(book.formula(sheet, VERDICT, verdict, None), font=style.font(14, bold=True))
    style.red_if(sheet, VERDICT, f"{agreeing}<{len(tests)}")
    style.dress(sheet[VERDICT], style.LEFT, fill=style.fill(style.PALE_STEEL))
    sheet.row_dimensions[sheet[VERDICT].row].height = 2 * style.LINE_HEIGHT


def _tests(host: Host) -> Iterator[Calculated]:
    """Yield an example formula with its value, for each function that a host has.

    Of a function that returns a table, one cell of its first row is compared.
    """
    for name, signature in signatures().items():
        if host is HOSTS["lambda"]:
            if name in FUNCTIONS:
                yield example(name)
            continue
        formula, result = signature.formula, signature.call(*signature.example_arguments)
        if isinstance(result, list):
            column = min(2, len(result[0]))
            formula, result = f"INDEX({formula},1,{column})", result[0][column - 1]
        yield Calculated(formula, result)
