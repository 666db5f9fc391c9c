"""Whole designs on the design sheets, with what must come out. ironcalc and Calc each run them.

`bad_inputs` explains what an engine is.
"""

import pytest

from tests.books.bad_inputs import LABEL, STATUS_ROW, VALUE, Trial, inputs, margins
from tests.support import published

PRINTED = {(row["example"], row["name"]): row["value"] for row in published("design_examples")}
JOINT, SCREW, INCH = "Bolted joint", "Power screw", "Inch bolt"

#: The inputs of examples B1 and B2 of VDI 2230.
B1 = {
    **{"Thread": "M12", "Property class": "10.9", "Head": "socket", "Length of the bolt l": 60},
    **{"Friction in the thread μG": 0.1, "Friction under the head μK": 0.1},
    **{"Tightening factor αA": 1.8, "Joint": "tapped", "Clamp length lK": 42, "Roughness Rz": 16},
    **{"Outer diameter of the parts DA": 80, "Limiting pressure under the head pG": 1300},
    **{"Greatest axial load FA max": 24900, "Transverse load FQ": 0},
    **{"Clamp force needed to seal FK": 1000, "Load introduction factor n": 0.35},
}
B2 = {
    **{"Thread": "M16", "Property class": "10.9", "Head": "hexagon", "Length of the bolt l": 80},
    **{"Tightening factor αA": 1.6, "Joint": "through", "Clamp length lK": 60, "Roughness Rz": 8},
    **{"Outer diameter of the parts DA": 99, "Series of the hole": "fine"},
    **{"Chamfer of the hole": 0.7, "Modulus of the parts EP": 110000},
    **{"Limiting pressure under the head pG": 850, "Friction between the parts μT": 0.15},
    **{"Greatest axial load FA max": 0, "Transverse load FQ": 8400},
}
AS_A_FLANGE = {  # 2·MY / (i·Dt) is B2's 8,400 N
    **{"Transverse load FQ": 0, "Flange: number of bolts i": 10},
    **{"Flange: bolt circle Dt": 250, "Flange: torque MY": 10500},
}
IN_ALUMINIUM = {"Expansion of the clamped parts αP": 23.2}
STAINLESS = {"Property class": "A2-70", "Transverse load FQ": 0}
HOT = IN_ALUMINIUM | {"Change of temperature ΔT": 80}
PRESSED = {
    **{"Chosen preload": 12000, "Greatest axial load FA max": 2000},
    **{"Least axial load FA min": -100000, "Transverse load FQ": 0},
}
SLENDER = {"Thread": "Tr20x4", "Axial load F": 20000, "Free length L": 800, "Speed n": 30}

DESIGNS = {
    "B1": (JOINT, B1),
    "B1 with its load factor": (JOINT, B1 | {"Chosen load factor": 0.056}),
    "B1 in M10": (JOINT, B1 | {"Thread": "M10"}),
    "B2": (JOINT, B2),
    "flange": (JOINT, B2 | AS_A_FLANGE),
    "alternating shear": (JOINT, B2 | {"Needed margin against slipping": 1.8}),
    "cooled": (JOINT, B2 | IN_ALUMINIUM | {"Change of temperature ΔT": -40}),
    "heated": (JOINT, B2 | IN_ALUMINIUM | {"Change of temperature ΔT": 40}),
    "alternating": (JOINT, B1 | {"Least axial load FA min": -24900, "Chosen load factor": 0.2}),
    "broken stainless": (JOINT, STAINLESS | {"Greatest axial load FA max": 70000}),
    "stainless": (JOINT, STAINLESS),
    "steady stainless": (JOINT, STAINLESS | {"Least axial load FA min": 10000}),
    "too short": (JOINT, B2 | {"Length of the bolt l": 70}),
    "shank too long": (JOINT, B2 | {"Length of the bolt l": 110}),
    "no such socket head": (JOINT, B1 | {"Thread": "M27"}),
    "half a flange": (JOINT, {"Flange: torque MY": 100}),
    "crowded flange": (JOINT, AS_A_FLANGE | {"Flange: bolt circle Dt": 56}),
    "wide parts": (JOINT, AS_A_FLANGE | {"Flange: bolt circle Dt": 80}),
    "pressed": (JOINT, PRESSED),
    "length in the thread": (JOINT, {"Thread": "M12x35"}),
    "pitch in the thread": (JOINT, {"Thread": "m12 x 1,75"}),
    "hot-dip": (JOINT, {"Thread": "M12-6AZ"}),
    "engaged chamfer": (JOINT, {"Length of the bolt l": 41, "Engaged length": 11}),
    "no load": (JOINT, {"Greatest axial load FA max": 0, "Transverse load FQ": 0}),
    "hot": (JOINT, HOT | {"Transverse load FQ": 0}),
    "hot and sheared": (JOINT, HOT | {"Transverse load FQ": 100}),
    "slender": (SCREW, SLENDER),
    "pulled": (
        SCREW,
        SLENDER | {"The load compresses the screw": "no", "Pressure allowed on the flanks": 15},
    ),
    "long nut": (SCREW, {"Length of the nut m": 1000, "Axial load F": 60000, "Speed n": 10}),
    "half a turn": (SCREW, {"Length of the nut m": 3, "Axial load F": 500}),
    "whirling": (SCREW, SLENDER | {"Axial load F": 1100, "Speed n": 580, "Free length L": 1600}),
    "no pv": (SCREW, {"Limit of pv": ""}),
    "at rest": (SCREW, {"Axial load F": 0, "Speed n": 0}),
    "inch": (INCH, {"Axial load": 12000}),
}


def worked_out(engine):
    """The rows of each design's sheet."""
    cells = inputs()
    trials = [
        Trial(title, name, "", {cells[title][label].coordinate: typed[label] for label in typed})
        for name, (title, typed) in DESIGNS.items()
    ]
    return dict(zip(DESIGNS, engine(trials), strict=True))


def shown(rows, ending):
    """The value of the last line whose label ends so, as it does with its symbol."""
    return [row[VALUE] for row in rows if f" {row[LABEL]}".endswith(f" {ending}")][-1]


def verdict(rows):
    return rows[STATUS_ROW][LABEL]


def assert_printed(rows, example, symbols, within=0.01):
    for name, symbol in symbols.items():
        assert shown(rows, symbol) == pytest.approx(PRINTED[example, name], rel=within), name


def check_b1(sheets):
    """B1 is tapped, yet uses the cone of a through bolt. The tapped cone gives 0.304 and 0.051."""
    rows = sheets["B1"]
    same = {"dM": "δM", "dS": "δS", "fZ": "fZ", "FMzul": "FM zul", "FSmax": "FS max", "tau": "τ"}
    same |= {"sigma_z": "σz", "sigma_red": "σred", "SF": "Against yield", "sigma_ASV": "σASV"}
    same |= {"Ap": "Ap", "pM": "p", "SP": "Against pressure under the head", "FMmin": "FM min"}
    assert_printed(rows, "VDI-B1", same)
    assert shown(rows, "δP") == pytest.approx(0.304, rel=0.01)
    assert shown(rows, "Φ") == pytest.approx(0.051, rel=0.01)
    # The stiffer cone loses 2% more by settling, and the printed torque is a hexagon head's.
    assert_printed(rows, "VDI-B1", {"FZ": "FZ", "MA": "MA"}, within=0.02)
    assert shown(rows, "σa1") == pytest.approx(24900 * 0.051 / 0.35 / 2 / 84.3, rel=0.01)
    typed = sheets["B1 with its load factor"]
    assert_printed(typed, "VDI-B1", {"sigma_a": "σa"})
    assert shown(typed, "FKR") == pytest.approx(64800 / 1.8 - 0.944 * 24900 - 2415, rel=0.01)
    assert verdict(rows) == "Passes: the lowest margin is 1.15, against yield."
    assert shown(rows, "Smallest size that passes") == "M12"


def check_b2(sheets):
    same = {"dS": "δS", "tan_phi": "tan φ", "DAGr": "D", "dP": "δP", "fZ": "fZ", "FZ": "FZ"}
    same |= {"FMmin": "FM min", "FMzul": "FM zul", "FKRmin": "FKR", "SG": "Against slipping"}
    same |= {"Ap": "Ap", "pM": "p", "MA": "MA"}
    for rows in (sheets["B2"], sheets["flange"]):
        assert_printed(rows, "VDI-B2", same)
        assert verdict(rows).startswith("Passes")
        assert shown(rows, "Smallest size that passes") == "M16"


def check_the_table_equals_the_margins_of_that_size(sheets):
    rows = sheets["B1"]
    top = next(at for at, row in enumerate(rows) if str(row[LABEL]).startswith("Other sizes"))
    column = rows[top].index("M10")
    in_the_table = {
        f"Against {row[LABEL].lower()}": row[column] for row in rows[top + 1 : top + 10]
    }
    numbers = {k: v for k, v in margins(sheets["B1 in M10"]).items() if not isinstance(v, str)}
    assert len(numbers) == 5 and numbers == pytest.approx({k: in_the_table[k] for k in numbers})


def check_heat_counts_only_where_it_harms(sheets):
    change = 60 * (23.2 - 11.7) * 40 / (PRINTED["VDI-B2", "dS"] + PRINTED["VDI-B2", "dP"])
    usual, cooled, heated = (sheets[name] for name in ("B2", "cooled", "heated"))
    assert shown(usual, "FKR") - shown(cooled, "FKR") == pytest.approx(change, rel=0.01)
    assert shown(heated, "FS max") - shown(usual, "FS max") == pytest.approx(change, rel=0.01)
    assert shown(heated, "FKR") == shown(usual, "FKR")
    assert shown(cooled, "FS max") == shown(usual, "FS max")
    assert shown(sheets["hot and sheared"], "p") == shown(sheets["hot"], "p")


def check_the_verdicts(sheets):
    starts = {
        "B1 in M10": "Fails: ",
        "alternating shear": "Fails: slipping.",
        "alternating": "Fails: fatigue.",
        "broken stainless": "Fails: yield, opening",
        "stainless": "Not proven: no check could be made of fatigue.",
        "steady stainless": "Passes",
        "too short": "No results: Length of the bolt is too short",
        "shank too long": "No results: Length of the bolt leaves a shank",
        "no such socket head": "No results: Head",
        "half a flange": "No results: Flange",
        "slender": "Fails: buckling",
        "pulled": "Passes",
        "no pv": "Not proven: no check could be made of pressure times speed.",
        "long nut": "Fails: pressure on the flanks",
        "half a turn": "No results: Length of the nut",
        "whirling": "Fails: critical speed.",
        "crowded flange": "No results: Flange: the heads",
        "wide parts": "No results: Outer diameter",
        "pressed": "Fails: fatigue, going slack.",
        "length in the thread": "No results: Thread needs",
        "pitch in the thread": "Passes",
        "hot-dip": "No results: Thread needs to be only the size",
        "engaged chamfer": "No results: Engaged length",
        "no load": "Not proven: there is no load.",
        "at rest": "Not proven: there is no load.",
        "inch": "Fails: opening.",
    }
    assert {name: verdict(sheets[name])[: len(text)] for name, text in starts.items()} == starts
    assert shown(sheets["slender"], "Against buckling") == pytest.approx(9 / 20, rel=0.01)
    assert shown(sheets["no pv"], "Smallest size that passes") == "none of these"
    assert shown(sheets["inch"], "Smallest size that passes") == "5/8-11"


CHECKS = [
    check_b1,
    check_b2,
    check_the_table_equals_the_margins_of_that_size,
    check_heat_counts_only_where_it_harms,
    check_the_verdicts,
]
