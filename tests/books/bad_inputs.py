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
FREE_TEXTS = ("Drawing or job", "Project", "Author", "Date")
VERDICTS = ("Every input is in its range.", "Passes", "Fails", "Not proven")

#: Typed before each trial, so that no input is blank, and the card has something to pass.
START = {
    "Bolted joint": {
        "Length of the bolt l": 50,
        "Chosen preload": 40000,
        "Modulus of the tapped part EM": 205000,
        "Engaged length": 15,
        "Least axial load FA min": 500,
        "Clamp force needed to seal FK": 100,
        "Chosen load factor": 0.1,
        "Change of temperature ΔT": 20,
        "Chamfer of the hole": 0.2,
        "Flange: number of bolts i": 6,
        "Flange: bolt circle Dt": 200,
        "Flange: torque MY": 60,
    },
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
    "Greatest axial load FA max": {"hundredfold"},
    "Least axial load FA min": {"zero", "negative"},
    "Clamp force needed to seal FK": {"zero", "hundredfold"},
    "Length of the bolt l": {"blank"},
    "Chamfer of the hole": {"zero"},
    "Modulus of the tapped part EM": {"blank"},
    "Engaged length": {"blank"},
    "Chosen load factor": {"blank"},
    "Change of temperature ΔT": {"zero", "negative"},
    "Flange: torque MY": {"zero", "hundredfold"},
    "Limit of pv": {"blank"},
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
    **dict.fromkeys(FREE_TEXTS, frozenset(KINDS)),
}
#: These changes are refused for the sake of another input, whose name starts so.
BLAMED = {("Greatest axial load FA max", "zero"): "Least"}
#: What may never raise a margin as it grows, with the powers of ten that it goes from and to.
LOADS = {
    "Bolted joint": {
        "Greatest axial load FA max": (2, 6),
        "Transverse load FQ": (2, 6),
        "Clamp force needed to seal FK": (2, 6),
    },
    "Power screw": {"Axial load F": (2, 6), "Free length L": (2, 4), "Speed n": (1, 3.7)},
    "Inch bolt": {"Axial load": (2, 6)},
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
                    if label.startswith("Against"):
                        cells[f"Needed margin {label.lower()}"] = cell
                        continue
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
    """Each load, length or speed over its range, in rising order."""
    chance, cells = random.Random(22), inputs()
    for title, labels in LOADS.items():
        for label, (least, most) in labels.items():
            exponents = sorted(chance.uniform(least, most) for _ in range(steps))
            for exponent in (least, *exponents, most):
                yield Trial(title, label, "load", {cells[title][label].coordinate: 10**exponent})


def margins(rows):
    return {row[LABEL]: row[VALUE] for row in rows if str(row[LABEL]).startswith("Against")}


def is_heading(row):
    return str(row[LABEL]).startswith("Other sizes")


def judgements(rows):
    """Every margin, efficiency and verdict that a sheet shows."""
    judged = ("Against", "Efficiency", "Self-locking", "Result", "Smallest size")
    shown = [row[VALUE] for row in rows if str(row[LABEL]).startswith(judged)]
    shown += [row[VERDICT] for row in rows if row[VERDICT] != "Result" and not is_heading(row)]
    return [cell for cell in shown if cell not in ("", None, "–")]


def check_changed_inputs(engine, kinds_for_each=None):
    """Tries every change, or a seeded choice of so many for each input."""
    trials, chance = [], random.Random(22)
    for _, of_one_input in groupby(changed_inputs(), lambda trial: trial[:2]):
        trials += chance.sample(list(of_one_input), kinds_for_each or len(KINDS))
    assert len({trial[:2] for trial in trials}) > 80
    for trial, rows in zip(trials, engine(trials), strict=True):
        status = rows[STATUS_ROW][LABEL]
        if trial.kind in FAIR.get(trial.label, ()):
            assert status.startswith(VERDICTS), (trial, status)
            assert judgements(rows) or trial.label.startswith("Measured"), trial
        else:
            named = BLAMED.get(trial[1:3], trial.label.split()[0].rstrip(","))
            assert status.startswith(f"No results: {named}"), (trial, status)
            assert not judgements(rows), trial


def numbers_among(margins):
    return {name: margin for name, margin in margins.items() if not isinstance(margin, str)}


def check_growing_loads(engine):
    trials = list(growing_loads())
    series = {}
    for trial, rows in zip(trials, engine(trials), strict=True):
        series.setdefault((trial.sheet, trial.label), []).append(numbers_among(margins(rows)))
    for load, found in series.items():
        for lighter, heavier in pairwise(found):
            assert all(heavier[name] <= lighter[name] + 1e-9 for name in lighter), load
        assert min(found[0].values()) >= 1 > min(found[-1].values()), load
