"""The design sheets for Calc, recalculated in LibreOffice with other inputs."""

import math

import openpyxl
import pytest

from tests.books import bad_inputs, designs
from tests.calc import office
from tests.support import generated, libreoffice
from xlthreads import thread, udfs
from xlthreads.signatures import signatures

pytestmark = pytest.mark.slow

NAME = "thread-design-calc.xlsx"
LABEL, UNIT, VERDICT = 1, 5, 6  # columns, from 0
SCREW_IN_INCHES = {"Part": "screw", "Unit of all lengths": "in"}
PLATED = {"Part": "screw", "Plating may take up the allowance": "yes"}
TO_CUT, FINISHED = 0, 1

#: Each case's sheet, and what is typed beside which label. A measured value has its table too.
CASES = {
    "start": ("Design", {}),
    "steel": (
        "Bolted joint",
        {"Thread": "M16", "Property class": "10.9", "Greatest axial load FA max": 90000},
    ),
    "aluminium": (
        "Bolted joint",
        {
            "Thread": "M8",
            "Friction under the head μK": 0.16,
            "Chosen preload": 9000,
            "Engaged length": 8,
            "Tensile strength of the tapped part": 270,
        },
    ),
    "inch": ("Inch bolt", {"Thread": "3/8-24 UNF", "Grade": "8", "Nut factor K": 0.15}),
    "power": ("Power screw", {"Thread": "Tr24x10(P5)", "Friction in the thread": 0.08}),
    "coated screw": (
        "Thread card",
        {"Thread": "M10x1.25", "Part": "screw", "Class": "6g", "Coating, least thickness": 0.008}
        | {("Major diameter", TO_CUT): 9.96, ("Pitch diameter", TO_CUT): 9.05}
        | {("Minor diameter", TO_CUT): 8, ("Major diameter", FINISHED): 9.96},
    ),
    "inch nut": ("Thread card", {"Thread": "7/8-14", "Class": "3B", "Unit of all lengths": "in"}),
    "thick coat": ("Thread card", {"Thread": "M12", "Coating, least thickness": 0.04}),
    "two classes": ("Thread card", {"Thread": "M12-6G", "Class": "6H"}),
    "a screw's class on a nut": ("Thread card", {"Thread": "M12-6g", "Class": ""}),
    "joint": ("Bolted joint", {}),
    "mild steel": ("Bolted joint", {"Limiting pressure under the head pG": 490}),
    "low factor": ("Bolted joint", {"Tightening factor αA": 0.6}),
    "share of two": ("Bolted joint", {"Chosen load factor": 2}),
    "class 9.8": ("Bolted joint", {"Thread": "M20", "Property class": "9.8"}),
    "opened": ("Bolted joint", {"Chosen preload": 10000, "Greatest axial load FA max": 60000}),
    "overloaded": ("Power screw", {"Thread": "Tr12x3", "Axial load F": 50000}),
    "one side": (
        "Thread card",
        {("Major diameter", TO_CUT): 120, ("Major diameter", FINISHED): 11.9},
    ),
    "acme": (
        "Thread card",
        {"Thread": "1/2-10 ACME", "Class": "2G", ("Over three wires", TO_CUT): 0.499}
        | SCREW_IN_INCHES,
    ),
    "acme, larger wires": (
        "Thread card",
        {"Thread": "1/2-10 ACME", "Class": "2G", "Wire": 0.06, ("Over three wires", TO_CUT): 0.499}
        | SCREW_IN_INCHES,
    ),
    "plated": (
        "Thread card",
        {"Thread": "3/4-10", "Class": "2A", "Coating, least thickness": 0.0002}
        | {("Pitch diameter", TO_CUT): 0.6845, ("Pitch diameter", FINISHED): 0.6845}
        | SCREW_IN_INCHES
        | PLATED,
    ),
    "thickly plated": (
        "Thread card",
        {"Thread": "M14", "Class": "4g6g", "Coating, least thickness": 0.008} | PLATED,
    ),
    "plated 1A": ("Thread card", {"Thread": "3/4-10", "Class": "1A"} | PLATED),
    "plated nut": ("Thread card", PLATED | {"Part": "nut"}),
}


@pytest.fixture(scope="module")
def sheets(folder):
    """The rows of each case's sheet."""
    book = openpyxl.load_workbook(generated(NAME))

    def address(title, key):
        label, table = key if isinstance(key, tuple) else (key, None)
        rows = [cell.row for cell in book[title]["B"] if cell.value == label]
        return f"C{rows[0]}" if table is None else f"E{rows[table]}"

    cases = [
        ([title], {address(title, key): content for key, content in typed.items()})
        for title, typed in CASES.values()
    ]
    grids = office.retyped(folder, generated(NAME), cases)
    return {name: grid[CASES[name][0]] for name, grid in zip(CASES, grids, strict=True)}


def lines(rows, label, width=1):
    """The cells beside each line that has a label."""
    return [row[LABEL + 1 : LABEL + 1 + width] for row in rows if row[LABEL] == label]


def value(rows, label):
    return lines(rows, label)[0][0]


def verdicts(rows, label):
    return [row[VERDICT] for row in rows if row[LABEL] == label]


def status(rows):
    return rows[bad_inputs.STATUS_ROW][LABEL]


@pytest.fixture(scope="module")
def engine(folder):
    def engine(trials):
        grids = office.retyped(
            folder, generated(NAME), [([trial.sheet], trial.typed) for trial in trials]
        )
        return [grid[trial.sheet] for trial, grid in zip(trials, grids, strict=True)]

    return engine


def test_no_bad_input_gives_a_pass(engine):
    bad_inputs.check_changed_inputs(engine)


def test_no_greater_load_gives_a_greater_margin(engine):
    bad_inputs.check_growing_loads(engine)


@pytest.mark.parametrize(
    ("case", "named"),
    [
        ("low factor", "Tightening factor"),
        ("share of two", "Chosen load factor"),
        ("class 9.8", "Property class"),
        ("two classes", "Class"),
        ("a screw's class on a nut", "Class"),
        ("plated 1A", "Plating"),
        ("plated nut", "Plating"),
    ],
)
def test_the_status_names_a_bad_input_and_no_result_shows(sheets, case, named):
    rows = sheets[case]
    assert status(rows).startswith(f"No results: {named}")
    first_result = next(
        at for at, row in enumerate(rows) if row[LABEL] in ("Dimensions", "Cutting")
    )
    assert not any(isinstance(cell, float) for row in rows[first_result:] for cell in row[:7])


@pytest.fixture(scope="module")
def designed(engine):
    return designs.worked_out(engine)


@pytest.mark.parametrize("check", designs.CHECKS)
def test_whole_designs(designed, check):
    check(designed)


def test_the_self_test_passes(sheets):
    count = len(signatures())
    assert sheets["start"][3][LABEL] == f"Self-test: {count} of {count} functions agree."


def test_without_the_extension_the_self_test_fails_and_nothing_is_judged(tmp_path):
    (opened,) = libreoffice([generated(NAME)], tmp_path)
    book = openpyxl.load_workbook(opened, data_only=True)
    assert book["Design"]["B4"].value.startswith("Self-test: 0 of ")
    for title in bad_inputs.SHEETS:
        rows = list(book[title].values)
        assert "functions are missing" in status(rows) and not bad_inputs.judgements(rows)


def test_the_example_joint_passes_and_mild_steel_does_not_bear_its_head(sheets):
    assert status(sheets["joint"]).startswith("Passes")
    assert status(sheets["mild steel"]) == "Fails: pressure under the head."
    # VDI 2230's 43 kN for M12 in 8.8, on ISO 4014's face and ISO 273's hole
    pressure = 43000 / (math.pi / 4 * (16.63**2 - 13.5**2))
    margin = value(sheets["mild steel"], "Against pressure under the head")
    assert margin == pytest.approx(490 / pressure) and margin < 1


def test_the_bolt_of_an_opened_joint_carries_the_whole_load(sheets):
    assert value(sheets["opened"], "Greatest force in the bolt FS max") == 60000


def test_the_parts_list_follows_what_is_typed(folder):
    typed = {"A6": "Hex nut M6", "C10": "M12x1", "A20": "Bolt M10x40"}
    (grids,) = office.retyped(folder, generated(NAME), [(["Parts list"], typed)])
    rows = grids["Parts list"]
    assert rows[4][3] == "Thread designation" and rows[5][3:7] == ["M6", 1, 5.35, 5]
    assert (rows[9][3], rows[19][3]) == ("M12x1", "M10")
    summary = [row[9:14] for row in rows[4:]]
    assert ["M6", "nut", "", "", 8] in summary and ["M12x1", "other", "", "", 2] in summary
    assert ["Not counted", "unread quantities"] in [line[:2] for line in summary]


def test_a_joint_at_its_greatest_preload(sheets):
    rows, preload = sheets["steel"], udfs.THREAD_PRELOAD("M16", 10.9, 0.12)
    torque = udfs.THREAD_TIGHTENING_TORQUE("M16", 10.9, 0.12)
    assert value(rows, "Torque to tighten to") == pytest.approx(torque, rel=0.01)
    assert value(rows, "Greatest preload FM") == preload and value(rows, "Against slipping") == 0


def test_a_joint_with_a_chosen_preload_in_a_soft_part(sheets):
    rows, torque = sheets["aluminium"], udfs.THREAD_TORQUE_FOR_PRELOAD("M8", 9000, 0.12, 0.16)
    assert value(rows, "Greatest preload FM") == 9000
    assert value(rows, "Tightening torque MA") == pytest.approx(torque, rel=0.01)
    needed = udfs.THREAD_ENGAGEMENT("M8", 8.8, 270)
    assert value(rows, "Against stripping") == pytest.approx(8 / needed) and needed > 8


def test_an_inch_bolt(sheets):
    units = ("ft-lbf", "in-lbf", "N·m")
    torques = [[udfs.THREAD_K_TORQUE("3/8-24", 8, 0.15, unit)] for unit in units]
    assert lines(sheets["inch"], "Tightening torque") == torques
    proof = udfs.THREAD_PROOF_LOAD("3/8-24", 8, "lbf")
    assert value(sheets["inch"], "Clamp load F") == 0.75 * proof


def test_a_power_screw_of_two_starts(sheets):
    rows, torque = sheets["power"], udfs.THREAD_TORQUE("Tr24x10(P5)", 10000, 0.08) + 2.5
    assert [value(rows, "Feed"), value(rows, "Self-locking")] == [1200, "no"]
    assert value(rows, "Power") == pytest.approx(torque * 2 * math.pi * 2)


def test_a_power_screw_that_its_load_drives(sheets):
    rows = sheets["power"]
    in_the_thread = value(rows, "Lowering torque in the thread ML")
    assert in_the_thread == udfs.THREAD_LOWERING_TORQUE("Tr24x10(P5)", 10000, 0.08) < 0
    assert value(rows, "Lowering torque with the collar") == pytest.approx(in_the_thread + 2.5)


def test_an_overloaded_power_screw_fails_both_margins(sheets):
    margins = bad_inputs.margins(sheets["overloaded"])
    flanks = 30 / 3 * math.pi * 10.5 * 1.5  # the 10 turns in 2.5·d, with d2 and H1 of ISO 2904
    assert margins["Against pressure on the flanks"] == pytest.approx(10 / (50000 / flanks))
    assert margins["Against yield"] < 300 / (50000 / (math.pi / 4 * 8.5**2)) < 1


def test_the_card_of_a_coated_screw(sheets):
    rows, size = sheets["coated screw"], "M10x1.25-6g"
    ends = (udfs.THREAD_MIN, udfs.THREAD_MAX)
    pitch = [[end(size, "pitch", None, "mm", coating) for end in ends] for coating in (0.008, 0)]
    assert lines(rows, "Pitch diameter", 2) == pitch
    wires = [[udfs.THREAD_OVER_WIRES(size, None, end) for end in span] for span in pitch]
    assert lines(rows, "Over three wires", 2) == wires
    gauge = [udfs.THREAD_GAUGE(size, "go", limit) for limit in ("min", "max", "worn")]
    assert lines(rows, "GO", 3) == [gauge]
    assert value(rows, "Undercut diameter") == udfs.THREAD_VALUE(size, "undercut_screw")
    assert value(rows, "Tap drill") == "–"


def test_measured_values_pass_or_fail(sheets):
    rows = sheets["coated screw"]
    assert verdicts(rows, "Major diameter") == ["FAIL", "pass"]
    assert verdicts(rows, "Pitch diameter") == ["pass", ""]
    assert verdicts(rows, "Minor diameter") == ["not judged", ""]


def test_a_limit_on_one_side_gives_no_pass(sheets):
    assert verdicts(sheets["one side"], "Major diameter") == ["not under min; no max", "FAIL"]


def test_wires_under_the_crests_judge_nothing(sheets):
    def warnings(rows):
        return sum("stand above the crests" in str(row[LABEL]) for row in rows)

    rows, larger = sheets["acme"], sheets["acme, larger wires"]
    assert verdicts(rows, "Over three wires")[TO_CUT] == "not judged" and warnings(rows) == 2
    assert lines(rows, "Over three wires", 2) == [["–", "–"]] * 2
    assert verdicts(larger, "Over three wires")[TO_CUT] == "FAIL" and not warnings(larger)


def test_plating_takes_up_the_allowance(sheets):
    rows = sheets["plated"]  # Machinery's Handbook 27, p. 1776
    assert [limits[1] for limits in lines(rows, "Pitch diameter", 2)] == [0.6832, 0.6850]
    assert verdicts(rows, "Pitch diameter") == ["FAIL", "pass"]
    assert lines(rows, "GO, with the allowance plated", 2)[0][1] == 0.6850


def test_a_coating_that_needs_more_than_the_allowance_starts_from_the_basic_size(sheets):
    to_cut, finished = lines(sheets["thickly plated"], "Pitch diameter", 2)
    assert to_cut == [12.569, 12.653] and finished[1] == 12.701  # the example of ASME B1.13M


def test_the_unit_stands_beside_each_length(sheets):
    rows = sheets["inch nut"]
    assert lines(rows, "Tap drill", 2)[0][1] == lines(rows, "Wire", 2)[0][1] == "in"
    assert {row[UNIT] for row in rows if row[LABEL] in ("Minor diameter", "GO")} == {"in"}


def test_the_card_of_an_inch_nut(sheets):
    rows, minor = sheets["inch nut"], thread("7/8-14").limits("3B", "in").minor
    assert lines(rows, "Minor diameter", 2) == [list(minor)] * 2
    ((drill, _, warning),) = lines(rows, "Tap drill", 3)
    assert minor.min <= drill <= minor.max and not warning


def test_a_drill_that_a_coating_makes_too_small_gets_a_warning(sheets):
    ((drill, _, warning),) = lines(sheets["thick coat"], "Tap drill", 3)
    assert drill < value(sheets["thick coat"], "Minor diameter") and "bore to them" in warning
