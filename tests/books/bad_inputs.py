"""Bad inputs and growing loads for the design sheets. ironcalc and Calc each run all of them.

An engine is a function from trials to grids: for each trial, the rows of its sheet after typing.
"""

import random
from itertools import groupby, pairwise
from typing import NamedTuple

import openpyxl

from tests.support import generated

SHEETS = ("Bolted joint", "Power screw", "Inch bolt", "Thread card")
LABEL, VALUE, VERDICT = 1, 2, 6  # columns, from 0
STATUS_ROW = 2
YELLOW = "FFFFF9DB"
KINDS = ("blank", "text", "zero", "negative", "hundredfold")

#: Typed before each trial, so that no input is blank, and the card has something to pass.
START = {
    "Bolted joint": {"Chosen preload": 40000},
    "Thread card": {
        "Part": "screw",
        "Class": "6g",
        "Coating, least thickness": 0.004,
        "Wire": 1.05,
        "Measured major diameter": 11.8,
    },
}
#: What an engineer would let pass. Every other change is a bad input.
FAIR = {
    "Axial load FA": {"zero", "hundredfold"},
    "Transverse load FQ": {"zero", "hundredfold"},
    "Axial load F": {"zero", "hundredfold"},
    "Axial load": {"zero", "hundredfold"},
    "Chosen preload": {"blank"},
    "Speed n": {"zero"},
    "Friction at the collar μC": {"zero"},
    "Class": {"blank"},
    "Coating, least thickness": {"blank", "zero"},
    "Depth of full thread": {"blank"},
    "Wire": {"blank"},
    "Measured major diameter": {"blank"},
    "Drawing or job": set(KINDS),
}
LOADS = {
    "Bolted joint": ("Axial load FA", "Transverse load FQ"),
    "Power screw": ("Axial load F",),
    "Inch bolt": ("Axial load",),
}


class Trial(NamedTuple):
    sheet: str
    label: str
    kind: str
    typed: dict  #: contents by address


def inputs():
    """Each sheet's yellow cells by label. The first measured value stands for all of them."""
    book = openpyxl.load_workbook(generated("thread-design-calc.xlsx"))
    found = {title: {} for title in SHEETS}
    for title, cells in found.items():
        for row in book[title].iter_rows(max_col=VERDICT):
            for cell in row:
                if cell.fill.fgColor.rgb == YELLOW:
                    label = row[LABEL].value
                    is_measured = cell.column - 1 != VALUE
                    name = f"Measured {label.lower()}" if is_measured else label
                    if not is_measured or label == "Major diameter":
                        cells.setdefault(name, cell)
    return found


def changed_inputs():
    """Each input in turn as a blank, a text, zero, a negative and a hundred times its value."""
    chance = random.Random(22)
    for title, cells in inputs().items():
        start = {cells[label].coordinate: value for label, value in START.get(title, {}).items()}
        for label, cell in cells.items():
            value = start.get(cell.coordinate, cell.value)
            number = value if isinstance(value, int | float) else chance.randint(2, 9)
            text = chance.choice(("n/a", "10 kN", "0,1 or so", "*", "?"))
            for kind, content in zip(KINDS, ("", text, 0, -number, 100 * number), strict=True):
                yield Trial(title, label, kind, start | {cell.coordinate: content})


def growing_loads(steps=3):
    """Each load from 100 N to 1 MN, in rising order."""
    chance, cells = random.Random(22), inputs()
    for title, labels in LOADS.items():
        for label in labels:
            exponents = sorted(chance.uniform(2, 6) for _ in range(steps))
            for exponent in (2, *exponents, 6):
                yield Trial(title, label, "load", {cells[title][label].coordinate: 10**exponent})


def margins(rows):
    return {row[LABEL]: row[VALUE] for row in rows if str(row[LABEL]).startswith("Against")}


def judgements(rows):
    """Every margin, efficiency and verdict that a sheet shows."""
    judged = ("Against", "Efficiency", "Self-locking")
    shown = [row[VALUE] for row in rows if str(row[LABEL]).startswith(judged)]
    shown += [row[VERDICT] for row in rows if row[VERDICT] != "Result"]
    return [cell for cell in shown if cell not in ("", None, "–")]


def check_changed_inputs(engine, kinds_for_each=None):
    """Tries every change, or a seeded choice of so many for each input."""
    trials, chance = [], random.Random(22)
    for _, of_one_input in groupby(changed_inputs(), lambda trial: trial[:2]):
        trials += chance.sample(list(of_one_input), kinds_for_each or len(KINDS))
    assert len({trial[:2] for trial in trials}) > 35
    for trial, rows in zip(trials, engine(trials), strict=True):
        status = rows[STATUS_ROW][LABEL]
        if trial.kind in FAIR.get(trial.label, ()):
            assert status == "Every input is in its range.", trial
            assert judgements(rows) or trial.label.startswith("Measured"), trial
        else:
            assert status.startswith(f"No results: {trial.label.split()[0].rstrip(',')}"), trial
            assert not judgements(rows), trial


def check_growing_loads(engine):
    trials = list(growing_loads())
    series = {}
    for trial, rows in zip(trials, engine(trials), strict=True):
        series.setdefault((trial.sheet, trial.label), []).append(margins(rows))
    for load, found in series.items():
        for lighter, heavier in pairwise(found):
            assert all(heavier[name] <= lighter[name] for name in lighter), load
        assert min(found[0].values()) >= 1 > min(found[-1].values()), load
