"""The extension, installed in a real LibreOffice."""

from datetime import datetime

import pytest
import xlsxwriter
from openpyxl.utils import get_column_letter

from tests.calc import office
from tests.function_cases import CASES, Error
from xlthreads import calc
from xlthreads.cells import ERRORS
from xlthreads.signatures import signatures

pytestmark = pytest.mark.slow

SAVED_AS = ["ods", "xlsx", "xls"]
MAKES_ERROR = {"#N/A": "=NA()", "#DIV/0!": "=1/0"}

TYPED = [
    ({"formula": '=THREAD_D2("M12x1.5")'}, 11.026),
    ({"formula": "=THREAD_IDENTIFY(6.25;;20)"}, "1/4-20 UNC"),
    ({"formula": '=IFERROR(THREAD_D2("junk");5)+THREAD_D("M8")'}, 13),
    ({"formula": '=THREAD_D2(THREAD_FIND("nut M8"))'}, 7.188),
    ({"formula": '=THREAD_CHECK("M8")&""="OK"'}, 1),
    ({"formula": '=COUNTIF(A1:A1;"M8")', "cells": {"A1": '=THREAD_FIND("nut M8")&""'}}, 1),
    ({"formula": "=THREAD_D(A1:A2)", "cells": {"A1": "M8", "A2": "=NA()"}}, "Err:504"),
    (
        {
            "formula": '=THREAD_D(IFERROR(A1:A2;""))',
            "cells": {"A1": "M8", "A2": "=NA()"},
            "shape": (2, 1),
        },
        [[8], [""]],
    ),
    (
        {
            "formula": '=THREAD_FILL(IFERROR(A1:B4&"";"#N/A");"d")',
            "cells": {"A1": "Name", "B1": "Qty", "A2": "=NA()", "A4": "Nut M8", "B4": 2},
            "shape": (4, 2),
        },
        [["Thread designation", "Thread d (mm)"], ["", ""], ["", ""], ["M8", 8]],
    ),
    (
        {"formula": '=THREAD_FILL(A:A;"d")', "cells": {"A1": "Nut M8"}, "shape": (1, 2)},
        [["M8", 8]],
    ),
]


def as_grid(value):
    return value if isinstance(value, list | tuple) else [[value]]


def in_cells(name, arguments):
    """A shared case, with each argument in cells of its own."""
    cells, references, left = {}, [], 1
    for argument in map(as_grid, arguments):
        for row, values in enumerate(argument, 1):
            for column, value in enumerate(values, left):
                if value is not None:
                    cells[f"{get_column_letter(column)}{row}"] = typed(value)
        first, left = f"{get_column_letter(left)}1", left + len(argument[0])
        last = f"{get_column_letter(left - 1)}{len(argument)}"
        references.append(first if first == last else f"{first}:{last}")
    case = {"formula": f"={name}({';'.join(references)})", "cells": cells}
    result = signatures()[name].call(*arguments)
    return case | {"shape": (len(result), len(result[0]))} if isinstance(result, list) else case


def typed(value):
    if isinstance(value, datetime):
        return f"=DATE({value.year};{value.month};{value.day})"
    if isinstance(value, bool):
        return f"={value}()".upper()
    return MAKES_ERROR[value] if isinstance(value, Error) else value


def calc_can_pass(argument):
    """Calc has no #SPILL!, and refuses a range that holds an error."""
    if isinstance(argument, tuple):
        return not any(isinstance(cell, Error) for row in argument for cell in row)
    return not isinstance(argument, Error) or argument in MAKES_ERROR


SHARED = [
    (in_cells(f"THREAD_{name}", arguments), expected)
    for name, arguments, expected in CASES
    if all(map(calc_can_pass, arguments))
]
EVERY = [*TYPED, *SHARED]


@pytest.fixture(scope="module")
def evaluated(folder):
    return office.drive(folder, "evaluate", cases=[case for case, _ in EVERY], save_as=SAVED_AS)


def plain(grid):
    """Errors as text. A text that only looks like an error would be a fault."""
    assert not any(cell in ERRORS for row in grid for cell in row if isinstance(cell, str))
    rows = [[cell["error"] if isinstance(cell, dict) else cell for cell in row] for row in grid]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


@pytest.mark.parametrize("at", range(len(EVERY)), ids=[case["formula"] for case, _ in EVERY])
def test_a_formula_in_a_cell(evaluated, at):
    assert plain(evaluated["typed"][at]) == EVERY[at][1]


def test_every_function_was_called():
    assert {case["formula"][1:].partition("(")[0] for case, _ in SHARED} == set(signatures())


@pytest.mark.parametrize("kind", SAVED_AS)
def test_a_saved_file_recalculates_to_the_same(evaluated, kind):
    assert evaluated[kind] == evaluated["typed"]


def test_the_function_wizard_has_the_help(evaluated):
    assert evaluated["help"] == {
        name: [function.help, [list(argument) for argument in function.arguments]]
        for name, function in signatures().items()
    }


def test_a_whole_column(folder):
    case = {"formula": "=SUMPRODUCT(THREAD_D(A:A))", "cells": {"A1": "M12", "A5": "M8"}}
    assert office.drive(folder, "evaluate", cases=[case], save_as=[])["typed"] == [[[20]]]


def test_the_manuals_find_and_replace_revives_excels_formulas(folder):
    with xlsxwriter.Workbook(folder / "excel.xlsx") as book:
        sheet = book.add_worksheet()
        for row, prefix in enumerate(("", "[1]!", "_xludf.")):
            sheet.write_formula(row, 0, f'{prefix}THREAD_D2("M12x1.5")')
    office.hand_over(folder / "excel.xlsx")
    find = r"(\[\d+\]!|_xludf\.)?thread_"
    values = office.drive(folder, "replace", name="excel.xlsx", find=find, by="THREAD_")
    assert values == [11.026] * 3


def test_install_and_remove_can_be_repeated(folder):
    profile = folder / "second"
    with office.as_plain_user(folder):
        calc.install(profile)
        calc.install(profile)
        assert [calc.remove(profile), calc.remove(profile)] == [True, False]
