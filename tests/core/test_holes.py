from dataclasses import replace

import pytest

from tests.support import published
from xlthreads import (
    NoValueError,
    ThreadError,
    find_thread,
    sizes,
    thread,
    value,
)
from xlthreads.core.machining import hole_for_percent


def test_every_metric_drill_lies_within_the_limits_of_the_minor_diameter():
    charted = {"M8": 6.8, "M26x1.5": 24.5, "M10x1.25": 8.8, "M8x0.75": 7.2}
    assert {text: thread(text).tap_drill for text in charted} == charted
    for t in sizes("M"):
        finest = "4H" if t.pitch == 0.2 else "5H" if t.pitch < 0.3 else "6H"
        least, greatest = t.limits(finest).minor
        assert least <= t.tap_drill <= greatest, t


def test_every_unified_drill_lies_within_a_thousandth_of_the_2b_limits():
    t = thread("1/4-20")
    assert (t.tap_drill_name, value(t, "tap_drill", "in")) == ("#7", 0.201)
    for t in sizes("UN"):
        least, greatest = t.limits("2B", "in").minor
        assert least <= value(t, "tap_drill", "in") <= greatest + 0.001, t


def test_every_g_drill_lies_within_the_limits():
    drilled = [t for t in sizes("G") if t.tap_drill]
    assert len(drilled) == 24 and thread("G1/2").tap_drill == 19
    for t in drilled:
        least, greatest = t.limits("internal").minor
        assert least <= t.tap_drill <= greatest, t


def test_taper_drills_agree_with_the_makers_bounds():
    for row in published("pipe_hole_limits"):
        if row["K0_in"]:
            assert value(row["thread"], "tap_drill", "in") == pytest.approx(row["K0_in"], abs=0.013)
        else:
            assert row["greatest_mm"] - 0.45 < thread(row["thread"]).tap_drill <= row["greatest_mm"]
    assert thread("1/8 NPT").tap_drill_name == "Q"
    assert thread("R1/2").tap_drill is thread("Rp1/2").tap_drill is None


def test_whitworth_drills_leave_most_of_the_thread():
    for t in (t for family in ("BSW", "BSF") for t in sizes(family) if t.tap_drill):
        assert 0.6 < (t.d - t.tap_drill) / (t.d - t.d1) < 0.95, t


def test_forming_drills():
    charted = {"M6": 5.55, "M10x1.25": 9.4, "1/4-20": 5.8, "G1/4": 12.5}
    assert {text: value(text, "forming_drill") for text in charted} == charted
    for t in (*sizes("M"), *sizes("UN")):
        if drill := value(t, "forming_drill"):
            assert drill == pytest.approx(t.d - 0.45 * t.pitch, abs=0.055) and drill > t.tap_drill
    assert {value(text, "forming_drill") for text in ("G2", "M64", "Tr20x4", "1/2 NPT")} == {None}


def test_clearance_holes():
    for text, unit, holes in (
        ("M12", "mm", [13, 13.5, 14.5]),
        ("#10-32", "in", [0.2055, 0.221, 0.238]),
    ):
        for names in (("Fine", "medium", "coarse"), ("close", "normal", "loose")):
            assert [value(text, f"clearance_hole_{name}", unit) for name in names] == holes
    assert thread("M12").clearance_hole() == thread("M12").clearance_hole("Normal") == 13.5
    for text in ("M9", "#12-24", "Tr20x4", "1/2 BSW"):
        with pytest.raises(NoValueError):
            thread(text).clearance_hole()


def test_counterbores():
    assert [value("M8x1", name) for name in ("counterbore", "counterbore_depth")] == [15, 8.6]
    assert value("M2.5", "counterbore") is value("Tr8x2", "counterbore") is None


@pytest.mark.parametrize("family", ["M", "UN", "BSW", "BSF"])
def test_the_tap_drill_lies_within_every_written_class(family):
    changed = 0
    for size in filter(lambda size: size.tap_drill, sizes(family)):
        for name in size.internal_classes:
            nut = replace(size, internal_class=name)
            try:
                minor = nut.limits().minor
            except NoValueError:
                assert nut.tap_drill is None
                continue
            assert minor.min <= nut.tap_drill <= minor.max, nut
            assert nut.tap_drill == size.tap_drill or not minor.min <= size.tap_drill <= minor.max
            changed += nut.tap_drill != size.tap_drill
    assert changed >= 80 or family in ("BSW", "BSF")


def test_a_drills_name_follows_the_class():
    assert value("7/8-14 UNF", "tap_drill_name") == "13/16"  # 0.8125, where 3B ends at 0.8067
    assert value("7/8-14 UNF-3B", "tap_drill_name") is None


def test_an_oversize_nut_gets_wider_holes():
    assert value("M12-6AZ", "forming_drill") == pytest.approx(11.2 + 0.335, abs=0.006)
    assert value("M24-6AX", "undercut_nut") is None  # 24.5, under a root of 24.64
    assert find_thread("Nut M12-6AZ hot-dip").thread == thread("M12-6AZ")


def test_small_forming_drills_leave_enough_thread():
    for size in (t for t in sizes("UN") if t.d < 4):  # the trade's share: (d − drill)/(0.68·P)
        assert 0.6 < (size.d - value(size, "forming_drill")) / (0.68 * size.pitch) < 0.72


def test_the_hole_for_a_percentage_stays_within_a_written_class():
    # ISO 965-2 gives M12-6H a minor diameter of 10.106 to 10.441.
    assert 10.106 < hole_for_percent(thread("M12-6H"), "75%") < 10.441
    with pytest.raises(ThreadError, match="outside class 6H"):
        hole_for_percent(thread("M12-6H"), 50)


@pytest.mark.parametrize(
    ("size", "unit", "diameter", "angle"),
    [("M6", "mm", 13.44, 90), ("M20x1.5", "mm", 40.32, 90), ("1/4-20", "in", 0.531, 82)],
)
def test_the_countersink_of_a_socket_head(size, unit, diameter, angle):
    assert value(size, "socket_countersink", unit) == diameter
    assert value(size, "socket_countersink_angle", unit) == angle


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
