"""The template's design sheets, recalculated in ironcalc."""

import os
import re
import zipfile
from itertools import zip_longest

import ironcalc
import openpyxl
import pytest
from openpyxl.utils.cell import coordinate_to_tuple

from tests.books import bad_inputs, designs
from tests.books.bad_inputs import SHEETS, Trial
from tests.support import generated, parts

pytestmark = pytest.mark.slow

NAME = "thread-template.xlsx"
ROWS, COLUMNS = range(1, 145), range(1, 13)


@pytest.fixture(scope="module")
def engine(tmp_path_factory):
    """ironcalc works out the whole file each time, so the four sheets take turns together."""
    copy = tmp_path_factory.mktemp("design") / NAME
    with zipfile.ZipFile(copy, "w") as archive:
        for name, part in parts(generated(NAME)).items():
            if name.endswith(("sheet1.xml", "sheet6.xml")):  # their examples of each function
                part = re.sub(rb'<c [^>]*cm="1".*?</c>', b"", part)
            archive.writestr(name, part)
    model = ironcalc.load_from_xlsx(str(copy), "en", "UTC", "en")

    def together(trials):
        before = {}
        resting = set(SHEETS) - {trial.sheet for trial in trials}  # without a thread, it is quick
        for trial in (*trials, *(Trial(title, "", "", {"C5": ""}) for title in resting)):
            for address, content in trial.typed.items():
                place = (SHEETS.index(trial.sheet) + 1, *coordinate_to_tuple(address))
                before[place] = model.get_cell_content(*place)
                model.set_user_input(*place, str(content))
        model.evaluate()
        for trial in trials:
            at = SHEETS.index(trial.sheet) + 1
            yield [[model.get_cell_value(at, row, column) for column in COLUMNS] for row in ROWS]
        for place, content in before.items():
            model.set_user_input(*place, content)

    def engine(trials):
        queues = [[at for at, one in enumerate(trials) if one.sheet == title] for title in SHEETS]
        grids = {}
        for places in zip_longest(*queues):
            turn = [at for at in places if at is not None]
            grids.update(zip(turn, together([trials[at] for at in turn]), strict=True))
        return [grids[at] for at in range(len(trials))]

    return engine


def test_no_bad_input_gives_a_pass(engine):
    is_thorough = os.environ.get("XLTHREADS_EVERY_CALL")  # ironcalc is slow
    bad_inputs.check_changed_inputs(engine, kinds_for_each=None if is_thorough else 1)


def test_no_greater_load_gives_a_greater_margin(engine):
    bad_inputs.check_growing_loads(engine)


@pytest.fixture(scope="module")
def designed(engine):
    return designs.worked_out(engine)


@pytest.mark.parametrize("check", designs.CHECKS)
def test_whole_designs(designed, check):
    check(designed)


def test_the_saved_values_are_those_that_the_formulas_give(engine):
    saved = openpyxl.load_workbook(generated(NAME), data_only=True)
    for title, rows in zip(
        SHEETS, engine([Trial(title, "", "", {}) for title in SHEETS]), strict=True
    ):
        for row, calculated in zip(saved[title].values, rows, strict=False):
            for value, result in zip(row, calculated, strict=False):
                if isinstance(value, str) or value is None:
                    assert (value or "") == str(result or "").removesuffix(".0"), (title, row[1])
                else:
                    assert value == pytest.approx(result), (title, row[1])


def test_a_plated_screw_may_reach_the_basic_size(engine):
    cells = bad_inputs.inputs()["Thread card"]
    typed = {
        "Thread": "3/4-10 UNC",
        "Part": "screw",
        "Class": "2A",
        "Unit of all lengths": "in",
        "Plating may take up the allowance": "yes",
    }
    trial = Trial("Thread card", "", "", {cells[key].coordinate: typed[key] for key in typed})
    (rows,) = engine([trial])
    # Machinery's Handbook 27, p. 1776
    assert [row[3] for row in rows if row[1] == "Pitch diameter"] == [0.6832, 0.6850]


def test_every_input_but_the_free_text_has_a_validation():
    book = openpyxl.load_workbook(generated("thread-design-addin.xlsx"))
    for title, cells in bad_inputs.inputs().items():
        rules = {str(rule.sqref): rule for rule in book[title].data_validations.dataValidation}
        for label, cell in cells.items():
            if label not in bad_inputs.FREE_TEXTS:
                rule = rules[cell.coordinate]
                assert rule.showErrorMessage or label in ("Thread", "Class")
                may_be_blank = "blank" in bad_inputs.FAIR.get(label, ())
                assert rule.allow_blank == (may_be_blank or label.startswith("Flange"))
