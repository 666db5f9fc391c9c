import math

import pytest

from tests.support import published
from xlthreads import (
    NoValueError,
    ThreadError,
    engagement,
    k_torque,
    preload,
    thread,
    tightening_torque,
    torque_for_preload,
    value,
)

POUND_FORCE = 4.44822


def test_the_printed_table_of_vdi_2230():
    exact = 0
    for row in published("vdi2230_preload_torque"):
        bolt = f"M{row['d']}x{row['P']}", row["class"], row["mu"]
        pairs = [(preload(*bolt) / 1000, row["FM_kN"], 0.1 if row["d"] <= 16 else 1)]
        if row["dw"] and row["flag"] != "M misprint":
            pairs.append((tightening_torque(*bolt), row["MA_Nm"], 0.1 if row["d"] <= 8 else 1))
        for ours, printed, last_digit in pairs:
            assert ours == pytest.approx(printed, abs=last_digit * bool(row["flag"]) + 1e-9), row
            exact += ours == pytest.approx(printed)
    assert exact > 600


def test_the_head_has_its_own_friction():
    # Each 0.01 of it adds FM·0.01·(dw + dh)/4, with the table's dw and dh.
    more = tightening_torque("M20", 8.8, 0.12, 0.22) - tightening_torque("M20", 8.8, 0.12)
    assert more == pytest.approx(preload("M20", 8.8, 0.12) * 0.1 * (28.19 + 22) / 4000, abs=2)


def test_preload_follows_the_least_yield():
    for name, least_yield in {"A2-70": 450, "A4-80": 600, "a2 50": 210, 4.6: 240}.items():
        scaled = preload("M16", 8.8, 0.12) * least_yield / 640
        assert preload("M16", name, 0.12) == pytest.approx(scaled, abs=100)


@pytest.mark.parametrize(
    "arguments",
    [
        *(("M1.6", 8.8, 0.12), ("M42", 8.8, 0.12), ("M20", 9.8, 0.12), ("1/2-13", 8, 0.12)),
        *(("M12", 8.8, 0.07), ("M12", 8.8, 0.25), ("M12", 8.8, 0.12, 0.3), ("M7", 8.8, 0.12)),
        *(("M16xPh3P1.5", 8.8, 0.12), ("M12x0.5", 8.8, 0.12), ("M12", 5, 0.12)),
    ],
)
def test_there_is_no_torque_outside_the_table(arguments):
    with pytest.raises(NoValueError):
        tightening_torque(*arguments)


def test_published_proof_loads_of_inch_screws():
    for row in published("inch_loads"):
        load = thread(f"{row['d']:.4f}-{row['tpi']:g}").proof_load(row["grade"])
        assert load / POUND_FORCE == pytest.approx(row["proof_lbf"], rel=0.007), row
    assert value("1/2-13", "proof_load_grade_8") == thread("1/2-13").proof_load("SAE Gr. 8")


@pytest.mark.parametrize(
    ("text", "name"), [("#10-24", 5), ("2-4.5", 8), ("M12", "A2-70"), ("M12", 8)]
)
def test_a_proof_load_is_never_borrowed(text, name):
    with pytest.raises(NoValueError):
        thread(text).proof_load(name)


def test_the_worked_examples_of_fed_std_h28_2b():
    assert engagement("1 1/8-7 UNC", 60000, 20000, "in") == 1.729  # paragraph 90.2
    # Paragraph 90.1 finds 0.777 in by formula (14) for a screw with a bore of 0.792 in.
    solid = 0.777 * 1.492 / (1.492 - math.pi / 4 * 0.792**2)
    by_13 = 4 * 1.492 / (math.pi * 1.4188)
    assert engagement("1 1/2-8 UN", 1, 5, "in") == pytest.approx(max(solid, by_13), abs=0.001)


def test_engagement_refuses_what_it_does_not_cover():
    with pytest.raises(NoValueError):
        engagement("Tr20x4", 800, 300)
    with pytest.raises(ThreadError, match="more than zero"):
        engagement("M12", 800, 0)


@pytest.mark.parametrize(("name", "tensile"), [(10.9, 1040), ("8,8", 800), ("A2-70", 700)])
def test_engagement_reads_a_metric_class(name, tensile):
    assert engagement("M10", name, 270) == engagement("M10", tensile, 270)


def test_engagement_takes_ksi():
    assert engagement("M10", 70, 35) == engagement("M10", 700, 350)


@pytest.mark.parametrize("alloy", [2024, 6061, 7075, 4140])
def test_an_alloys_number_is_no_strength_beside_a_class(alloy):
    with pytest.raises(ThreadError, match="alloy"):
        engagement("M10", 8.8, alloy)
    assert engagement("M10", 120000, 10 * alloy) > 0  # both in psi


def test_torques_of_inch_bolts():
    for row in published("inch_torques"):
        load = 0.75 * thread(row["thread"]).proof_load(row["grade"], "lbf")
        assert load == pytest.approx(row["clamp_lbf"], rel=0.004)
        for K, printed in ((0.2, row["ftlb_K020"]), (0.15, row["ftlb_K015"])):
            if printed:
                found = k_torque(row["thread"], row["grade"], K, "ft-lbf")
                assert found == pytest.approx(printed, rel=0.01)


def test_units_and_grades_of_inch_bolts():
    feet = k_torque("3/4-10", "A490", 0.2, "ft-lbf")
    assert feet == k_torque("3/4-10", 8, 0.2, "lbf·ft") == k_torque("3/4-10", 8.2, 0.2, "ft lbs")
    assert k_torque("3/4-10", 8, 0.2, "in-lbf") == pytest.approx(12 * feet, rel=0.001)
    assert k_torque("3/4-10", 8, 0.2) == pytest.approx(1.3558 * feet, rel=0.001)
    assert thread("1 1/4-7").proof_load("A325", "lbf") == pytest.approx(85000 * 0.969, rel=0.001)
    assert thread("1-14 UNF") == thread("1-14 UNS") and k_torque("1-14 UNF", 8, 0.2)
    assert preload("M12", 8.8, 0.12, "lbf") == pytest.approx(43000 / 4.448, abs=1)


def test_small_stainless_screws():
    rows = [r for r in published("small_stainless_torques") if r["d"] >= 2 and r["friction"] < 0.3]
    assert len(rows) == 18
    for row in rows:
        bolt = f"M{row['d']:g}", row["class"], row["friction"]
        assert preload(*bolt) == pytest.approx(1000 * row["preload_kN"], rel=0.025)
        assert tightening_torque(*bolt) == pytest.approx(row["torque_Nm"], rel=0.035, abs=0.006)


def test_the_torque_for_the_greatest_preload_is_the_greatest_torque():
    for size in ("M3", "M8", "M12x1.5", "M36"):
        found = torque_for_preload(size, preload(size, 10.9, 0.1), 0.1, 0.14)
        assert found == pytest.approx(tightening_torque(size, 10.9, 0.1, 0.14), rel=0.005)
