"""The design sheets are the same for every host."""

from io import BytesIO

import openpyxl
import pytest

from tests.support import generated
from xlthreads import ThreadError
from xlthreads.books import template_workbook
from xlthreads.calc.build import SERVICE

CALCULATIONS = ["Bolted joint", "Power screw", "Inch bolt", "Thread card"]


def contents(sheet):
    cells = (cell.value for row in sheet for cell in row if cell.value is not None)
    return [str(getattr(cell, "text", cell)).replace(f"{SERVICE}.", "") for cell in cells]


@pytest.mark.slow
@pytest.mark.parametrize("host", ["addin", "calc"])
def test_the_same_sheets_without_names_or_data(host):
    book = openpyxl.load_workbook(BytesIO(template_workbook(host)))
    template = openpyxl.load_workbook(generated("thread-template.xlsx"), read_only=True)
    assert book.sheetnames == ["Design", *CALCULATIONS, "Parts list"] and not book.defined_names
    for title in CALCULATIONS:
        assert contents(book[title]) == contents(template[title])


def test_every_margin_turns_red_under_its_required_value():
    book = openpyxl.load_workbook(BytesIO(template_workbook("addin")))
    for sheet in book["Bolted joint"], book["Power screw"], book["Inch bolt"]:
        margins = [f"C{cell.row}" for cell in sheet["B"] if str(cell.value).startswith("Against")]
        rules = {str(one.sqref): one.rules[0].formula for one in sheet.conditional_formatting}
        assert margins and all(f"{cell}<D{cell[1:]}" in rules[cell][0] for cell in margins)


def test_an_unknown_host():
    with pytest.raises(ThreadError, match="addin"):
        template_workbook("sheets")
