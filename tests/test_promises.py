"""What earlier releases gave people keeps working. Add to these; never change them."""

import shutil

from tests.bom.support import change, read
from tests.support import ROOT
from xlthreads import fill
from xlthreads.signatures import signatures

RELEASED = """
THREAD_D(designation, [unit])
THREAD_PITCH(designation, [unit])
THREAD_LEAD(designation, [unit])
THREAD_STARTS(designation)
THREAD_TPI(designation)
THREAD_D2(designation, [unit])
THREAD_D1(designation, [unit])
THREAD_D3(designation, [unit])
THREAD_D4(designation, [unit])
THREAD_VALUE(designation, quantity, [unit])
THREAD_INFO(designation, [unit])
THREAD_NAME(designation)
THREAD_CHECK(designation, [tolerance_class])
THREAD_FIND(text)
THREAD_SIZES(family, [series])
THREAD_PITCHES(designation, [unit])
THREAD_IDENTIFY(diameter, [pitch], [tpi], [unit])
THREAD_MIN(designation, diameter, [tolerance_class], [unit])
THREAD_MAX(designation, diameter, [tolerance_class], [unit])
THREAD_LIMITS(designation, [tolerance_class], [unit])
THREAD_FIT(designation, [unit])
THREAD_STRESS_AREA(designation, [unit])
THREAD_PROOF_LOAD(designation, property_class)
THREAD_TAP_DRILL(designation, [unit])
THREAD_CLEARANCE_HOLE(designation, [series], [unit])
THREAD_LEAD_ANGLE(designation)
THREAD_EFFICIENCY(designation, friction)
THREAD_TORQUE(designation, load, friction)
THREAD_SELF_LOCKING(designation, friction)
"""

RELEASED_IN_0_2 = """
THREAD_PRELOAD(designation, property_class, friction)
THREAD_TIGHTENING_TORQUE(designation, property_class, friction, [head_friction])
THREAD_ENGAGEMENT(designation, screw_strength, nut_strength, [unit])
THREAD_WIRE(designation, [unit])
THREAD_OVER_WIRES(designation, [wire], [pitch_diameter], [unit])
THREAD_D2_FROM_WIRES(designation, measurement, [wire], [unit])
"""

RELEASED_IN_0_3 = """
THREAD_MIN(designation, diameter, [tolerance_class], [unit], [coating])
THREAD_MAX(designation, diameter, [tolerance_class], [unit], [coating])
THREAD_LIMITS(designation, [tolerance_class], [unit], [coating])
THREAD_PROOF_LOAD(designation, property_class, [unit])
THREAD_PRELOAD(designation, property_class, friction, [unit])
THREAD_TORQUE_FOR_PRELOAD(designation, preload, friction, [head_friction])
THREAD_K_TORQUE(designation, grade, nut_factor, [unit])
THREAD_GAUGE(designation, gauge, limit, [tolerance_class], [unit])
THREAD_WHY(function_name, [first], [second], [third], [fourth], [fifth])
"""

RELEASED_IN_0_4 = """
THREAD_TAP_DRILL(designation, [unit], [percent])
THREAD_LOWERING_TORQUE(designation, load, friction)
THREAD_FILL(parts, [fields], [unit])
"""


def test_released_functions_keep_their_arguments():
    released = RELEASED + RELEASED_IN_0_2 + RELEASED_IN_0_3 + RELEASED_IN_0_4
    for line in filter(None, released.splitlines()):
        assert str(signatures()[line.partition("(")[0]]).startswith(line.removesuffix(")"))


def test_a_list_filled_by_0_1_refills_in_its_own_columns(tmp_path):
    stored = ROOT / "tests" / "data" / "filled-by-0.1.xlsx"
    before, after = read(stored), read(fill(stored, tmp_path).output)
    assert after[2] == before[2] and len(after[2]) > 50
    assert [row[:6] for row in after] == [row[:6] for row in before]


def test_a_list_filled_by_0_2_refills_and_keeps_what_was_typed(tmp_path):
    stored = ROOT / "tests" / "data" / "filled-by-0.2.xlsx"
    before, after = read(stored), read(fill(stored, tmp_path).output)
    assert after[0] == before[0] and len(after[0]) > 70
    assert [row[:5] for row in after] == [row[:5] for row in before]
    typed = {row[0]: (row[2], row[-1]) for row in after if "sensor" in row[0]}
    assert typed == {
        "M12 sensor": ("M12x1", "Typed as M12x1."),
        "M8 sensor": ("M8x1", "from the data sheet"),
    }


def test_a_list_filled_by_0_3_follows_its_text_and_keeps_what_was_typed(tmp_path):
    stored = ROOT / "tests" / "data" / "filled-by-0.3.xlsx"
    edited = tmp_path / stored.name
    shutil.copyfile(stored, edited)
    change(edited, {(1, 0): "Socket screw ISO 4762 M10x1x25"})
    before, after = read(stored), read(fill(edited).output)
    assert after[0] == before[0] and len(after[0]) == 90
    assert after[1][2:4] == ["M10x1", "fine"]
    assert [row[:5] for row in after[2:]] == [row[:5] for row in before[2:]]
    typed = {row[0]: row[2] for row in after if "sensor" in row[0]}
    assert typed == {"M12 sensor": "M12x1", "M8 sensor": "M8x1"}
    assert "from the data sheet" in (row[-1] for row in after)


def test_a_list_and_its_answers_from_0_4_refill(tmp_path):
    filled, answers = (
        shutil.copy(ROOT / "tests" / "data" / f"{name}-by-0.4.xlsx", tmp_path / f"{name}.xlsx")
        for name in ("filled", "answers")
    )
    before = read(filled)
    change(filled, {(1, 0): "Socket screw ISO 4762 M10x1x25"})
    report = fill(filled, in_place=True, answers=answers)
    after = read(filled)
    assert after[0] == before[0] and len(after[0]) > 90 and not report.warnings
    assert {row[0]: row[2] for row in after[1:]} == {
        "Socket screw ISO 4762 M10x1x25": "M10x1",
        "M12 sensor": "M12x1",  # typed
        "M8 switch": "M8x1",  # the answer to a question
        "Guide bolt M12x30": "",  # the answer for a kind
        "Wheel bolt M14x40": "M14x1.5",  # likewise
    }
