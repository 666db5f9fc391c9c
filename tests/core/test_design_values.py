import math

import pytest

from tests.support import published
from xlthreads import (
    NoValueError,
    ThreadError,
    identify,
    thread,
    value,
)


def test_published_stress_areas():
    for row in published("iso898_1_stress_area"):
        assert thread(f"M{row['d']}").stress_area == row["As_mm2"]
    assert thread("M12x1.5").stress_area == 88.1


def test_published_unified_stress_areas():
    different = {}
    for row in published("un_stress_area"):
        t = thread(f"{row['D_in']:.4f}-{row['tpi']:g}")
        if (area := value(t, "As", "in")) != row["As"]:
            different[t.size] = area, row["As"]
    assert different == {}


def test_published_proof_loads():
    rows = [row for row in published("iso898_1_loads") if row["Fp_N"]]
    assert len(rows) > 100
    for row in rows:
        load = thread(f"M{row['d']}x{row['P']}").proof_load(row["class"])
        assert load == pytest.approx(row["Fp_N"], rel=0.01)


def test_a_proof_load_outside_the_standard_has_no_value():
    for text, name in [
        ("M20", "9.8"),
        ("M42", "8.8"),
        ("M16xPh3P1.5", "8.8"),
        ("Tr20x4", "8.8"),
        ("1/4-20", "8.8"),
    ]:
        with pytest.raises(NoValueError):
            thread(text).proof_load(name)
    with pytest.raises(ThreadError, match="not a property class"):
        thread("M12").proof_load("7.7")


def test_power_screw():
    t = thread("Tr40x7")
    assert (t.lead_angle, t.efficiency(0.1), t.efficiency(0)) == (3.49, 0.369, 1)
    assert t.self_locking(0.1) and not thread("Tr8x8").self_locking(0.1)
    assert t.torque(0, 0.1) == 0


def test_torque_equals_the_textbook_form_that_uses_no_angles():
    F, dm, lead, mu = 10_000, 0.0365, 0.014, 0.1 / math.cos(math.radians(15))
    expected = F * dm / 2 * (lead + math.pi * mu * dm) / (math.pi * dm - mu * lead)
    assert thread("Tr40x14(P7)").torque(F, 0.1) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("bad", [-0.1, 12, "much", math.nan, True, None])
def test_bad_friction(bad):
    with pytest.raises(ThreadError, match="friction"):
        thread("Tr40x7").efficiency(bad)


def test_a_load_that_may_hold_a_thousands_comma_is_refused():
    with pytest.raises(ThreadError, match="is unclear"):
        thread("Tr40x7").torque("10,000", 0.1)


@pytest.mark.parametrize(
    ("diameter", "options", "best"),
    [
        (11.85, {"pitch": 1.5}, "M12x1.5"),
        (11.9, {}, "M12"),
        (7.85, {}, "M8"),
        (5.88, {"pitch": 1}, "M6"),
        (6.25, {"tpi": 20}, "1/4-20 UNC"),
        (4.75, {"tpi": 32}, "#10-32 UNF"),
        (4.9, {"pitch": 0.8}, "M5"),
        (0.495, {"tpi": 13, "unit": "in"}, "1/2-13 UNC"),
        (20.8, {"tpi": 14}, "G1/2"),
        (10.2, {"tpi": 27}, "1/8-27 NPT"),
        (39.8, {"pitch": 7}, "Tr40x7"),
    ],
)
def test_identify(diameter, options, best):
    assert identify(diameter, **options)[0].designation == best


def test_a_screw_in_the_middle_of_its_published_limits_is_identified():
    for row in published("metric_limits_external"):
        assert identify((row["dmin"] + row["dmax"]) / 2, row["P"])[0] == thread(f"M{row['d']}")


def test_nothing_close_gives_nothing():
    assert identify(500) == identify(11.85, pitch=0.3) == identify(13.2, pitch=1.75) == []
    with pytest.raises(ThreadError):
        identify(0)


@pytest.mark.parametrize(
    ("size", "friction"), [("Tr40x7", 0.1), ("Tr8x8", 0.1), ("1-5 ACME", 0.15)]
)
def test_the_lowering_torque_follows_the_textbook_form(size, friction):
    screw = thread(size)
    mu, around = friction / math.cos(math.radians(screw.flank_angle / 2)), math.pi * screw.d2
    expected = 5 * screw.d2 / 2 * (mu * around - screw.lead) / (around + mu * screw.lead)
    assert screw.lowering_torque(5000, friction) == pytest.approx(expected, rel=1e-4)
    assert (expected > 0) == screw.self_locking(friction)
