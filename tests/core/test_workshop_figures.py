"""Gauges, coatings, torques and further limits, against published rows."""

import math
from contextlib import suppress

import pytest

from xlthreads import (
    NoValueError,
    ThreadError,
    find_thread,
    gauge,
    k_torque,
    preload,
    sizes,
    thread,
    tightening_torque,
    torque_for_preload,
    value,
)

from ..support import published

ENDS = [(diameter, end) for diameter in ("major", "pitch", "minor") for end in ("min", "max")]


def text(cell):
    return f"{cell:g}" if isinstance(cell, float) else cell


def assert_limits(limits, row, prefix="", within=1e-9):
    for diameter, end in ENDS:
        if printed := row.get(f"{prefix}{diameter}_{end}"):
            found = getattr(limits.of(diameter), end)
            assert found == pytest.approx(printed, abs=within), (row, diameter, end)


def test_gauges_of_iso_1502():
    for row in published("iso1502_gauges"):
        for which in ("go", "notgo"):
            for limit in ("min", "max", "worn"):
                assert gauge(row["thread"], which, limit) == row[f"{which}_{limit}"]


def test_gauges_of_asme_b1_2():
    for row in published("asme_b1_2_gauges"):
        for column, name, which, starts_at in (
            ("plug_go", "2B", "go", "min"),
            ("plug_notgo_2B", "2B", "not go", "max"),
            ("plug_notgo_3B", "3B", "not go", "max"),
            *((f"ring_go_{name}", name, "go", "max") for name in ("2A", "3A")),
            *((f"ring_notgo_{name}", name, "not go", "min") for name in ("2A", "3A")),
        ):
            ends = {end: gauge(row["thread"], which, end, name, "in") for end in ("min", "max")}
            is_older = (row["thread"], name) == ("5/8-11", "2A")
            assert ends[starts_at] == pytest.approx(row[column] - 0.0001 * is_older)
            assert ends["max"] - ends["min"] == pytest.approx(row["class_x"])


@pytest.mark.parametrize("name", ["M10-4H", "M10-5g6g", "Tr40x7-7e", "1/4-20-2B", "G1/2 A"])
def test_there_is_no_wear_limit_beyond_grade_6(name):
    with pytest.raises(NoValueError):
        gauge(name, "go", "worn")


def test_every_size_has_its_gauges_or_a_reason():
    for size in (*sizes("M"), *sizes("UN")):
        for side in ("screw", "nut"):
            with suppress(NoValueError):
                assert gauge(size, "go", "min", side) < gauge(size, "go", "max", side)


def test_a_coating_moves_each_limit_by_its_own_thickness():
    screw = thread("M12-6g").limits(coating=0.008)  # from 11.701 to 11.966, and 10.679 to 10.829
    assert screw[2:4] == ((11.685, 11.942), (10.647, 10.781))
    nut = thread("M12-6H").limits(coating="8 µm")  # from 10.863 to 11.063, and 10.106 to 10.441
    assert nut[2:] == ((12.024, None), (10.911, 11.095), (10.13, 10.457))
    assert thread("M12-6g").limits(coating=0) == thread("M12-6g").limits()
    moved = (
        thread("Tr40x7-7e").limits().pitch.min - thread("Tr40x7-7e").limits(coating=0.01).pitch.min
    )
    assert moved == pytest.approx(0.0773)  # 2·t/sin 15°


def test_hot_dip_classes():
    for row in published("hot_dip_limits"):
        assert_limits(thread(f"M{row['d']:g}-{row['class']}").limits(), row)
    for row in published("hot_dip_deviations"):
        for size in (thread(f"M{d}") for d in text(row["sizes"]).split()):
            found = [round(1000 * (end - size.d2)) for end in size.limits("6AX").pitch]
            assert found == [row["AX_EI_um"], row["AX_pitch_ES_um"]]
    for name in ("M8-6AZ", "M12x1.5-6az"):
        with pytest.raises(NoValueError):
            thread(name).limits()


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


def test_grade_9_of_trapezoidal_threads():
    assert thread("Tr40x7-9H").limits().pitch == (36.5, 37.25)
    assert thread("Tr40x7-9c").limits()[3:] == ((35.69, 36.25), (31.05, 32))
    for doubtful in ("Tr20x4-9e", "Tr44x12-9c"):
        with pytest.raises(NoValueError):
            thread(doubtful).limits()


@pytest.mark.parametrize(
    ("table", "name", "within"), [("bsf_limits", "{} BSF", 0.0016), ("pg_limits", "Pg{}", 1e-9)]
)
def test_limits_of_bsf_and_pg(table, name, within):
    for row in published(table):
        size = thread(name.format(text(row["size"])))
        assert_limits(size.limits("external"), row, within=within)
        assert_limits(size.limits("internal"), row, "nut_", within)


def test_a_whitworth_size_with_its_pitch_is_computed():
    for row in published("whitworth_more_sizes"):
        size = thread(f"{row['size']}-{row['tpi']:g} {row['series']}")
        assert not size.standard and size.d2 == pytest.approx(row["printed_d2_mm"], abs=0.005)
        assert thread(size.designation) == size
    for slip in ("1/2-13 BSW", "W3/8x25", "1 5/8 BSW", "1/4-2 BSW"):
        with pytest.raises(ThreadError):
            thread(slip)


def test_ba_diameters_equal_the_printed_ones():
    for row in published("ba_diameters"):
        size = thread(f"{row['number']:g} BA")
        assert (size.pitch, size.d, size.d2, size.d1) == (row["P"], row["d"], row["d2"], row["d1"])


@pytest.mark.parametrize(
    ("size", "unit", "diameter", "angle"),
    [("M6", "mm", 13.44, 90), ("M20x1.5", "mm", 40.32, 90), ("1/4-20", "in", 0.531, 82)],
)
def test_the_countersink_of_a_socket_head(size, unit, diameter, angle):
    assert value(size, "socket_countersink", unit) == diameter
    assert value(size, "socket_countersink_angle", unit) == angle


@pytest.mark.parametrize(
    ("size", "friction"), [("Tr40x7", 0.1), ("Tr8x8", 0.1), ("1-5 ACME", 0.15)]
)
def test_the_lowering_torque_follows_the_textbook_form(size, friction):
    screw = thread(size)
    mu, around = friction / math.cos(math.radians(screw.flank_angle / 2)), math.pi * screw.d2
    expected = 5 * screw.d2 / 2 * (mu * around - screw.lead) / (around + mu * screw.lead)
    assert screw.lowering_torque(5000, friction) == pytest.approx(expected, rel=1e-4)
    assert (expected > 0) == screw.self_locking(friction)


def test_ba_sizes():
    for row in published("ba_sizes"):
        found = [value(f"{row['number']:g}BA", name, row["unit"]) for name in ("d", "pitch")]
        assert found[0] == pytest.approx(row["d"], abs=0.001)
        assert found[1] == pytest.approx(row["P"], abs=0.00005)


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("Screw 4BA x 1/2 brass", "4 BA"),
        ("2 BA nut", "2 BA"),
        ("lamp 12 BA", None),
        ("washer 304 BA", None),
        ("screw M3x6 BA", "M3"),
    ],
)
def test_ba_in_a_text(line, name):
    assert find_thread(line).thread == (name and thread(name))


def test_heads_runouts_and_inserts():
    printed = {
        **{"across_flats": 16, "across_flats_din": 17, "hex_key": 8},
        **{"runout": 3.8, "runout_to_shoulder": 4.5, "blind_hole_extra": 7.3},
        **{"undercut_screw": 7.7, "undercut_screw_width": 5.2, "undercut_radius": 0.8},
        **{"undercut_nut": 10.5, "undercut_nut_width": 7.8, "insert_drill": 10.5},
    }
    assert {name: value("M10", name) for name in printed} == printed
    inch = {"hex_key": 0.1875, "counterbore": 0.4375, "insert_drill": 0.266, "runout": None}
    assert {name: value("1/4-20", name, "in") for name in inch} == inch
    assert value("M16xPh3P1.5", "runout") is value("1/2-13", "insert_drill") is None


def test_no_insert_drill_is_under_the_least_minor_diameter():
    for size in (*sizes("M"), *sizes("UN")):
        for name in ("insert_drill", "insert_drill_aluminium"):
            least = size.d + 0.216506 * size.pitch
            assert (value(size, name) or least) > least - 0.013, size  # half a printed 0.001 in
