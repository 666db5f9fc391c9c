"""What is written counts, and a number in the wrong place is refused."""

from dataclasses import replace

import pytest

from xlthreads import (
    NoValueError,
    ThreadError,
    engagement,
    find_thread,
    k_torque,
    over_wires,
    preload,
    sizes,
    thread,
    torque_for_preload,
    value,
)
from xlthreads.cells import each
from xlthreads.core.machining import hole_for_percent
from xlthreads.functions.dimensions import THREAD_D
from xlthreads.functions.why import THREAD_WHY
from xlthreads.signatures import signatures

from ..function_cases import CASES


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


def test_wires_aim_at_the_middle_of_a_written_class():
    assert over_wires("M12-6g") == over_wires("M12", pitch_diameter=(10.679 + 10.829) / 2)
    with pytest.raises(NoValueError, match="is a nut"):
        over_wires("M12-6H")


def test_small_forming_drills_leave_enough_thread():
    for size in (t for t in sizes("UN") if t.d < 4):  # the trade's share: (d − drill)/(0.68·P)
        assert 0.6 < (size.d - value(size, "forming_drill")) / (0.68 * size.pitch) < 0.72


@pytest.mark.parametrize(("name", "tensile"), [(10.9, 1040), ("8,8", 800), ("A2-70", 700)])
def test_engagement_reads_a_metric_class(name, tensile):
    assert engagement("M10", name, 270) == engagement("M10", tensile, 270)


def test_engagement_takes_ksi():
    assert engagement("M10", 70, 35) == engagement("M10", 700, 350)


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        *((engagement, ("1/2-13", grade, 40)) for grade in (5, 8, "grade 5", 10.9)),
        *((engagement, ("M10", *pair)) for pair in ((70, 270), (10.9, 8), (10.9, 39000))),
        (engagement, ("1/2-13", 120000, 270)),
        (engagement, ("M10", 270, 10.9)),
        (engagement, ("1/2-13", 120, 8)),
        (thread("M12").torque, (8.8, 0.12)),
        (thread("1/2-13").torque, (5, 0.12)),
        *((torque_for_preload, ("M12", force, 0.12)) for force in (8.8, 43, 100000)),
        (torque_for_preload, ("M2", 8.8, 0.12)),
        *((k_torque, ("1/2-13", *pair)) for pair in ((0.2, 5), (5, 20))),
        (k_torque, ("1/2-13", 5, 0.2, "in")),
        (preload, ("M12", 8.8, 0.12, 0.14)),
        (preload, ("M10-6az", 8.8, 0.12)),
        (thread("M10-6az").proof_load, (8.8,)),
        (thread("M12-6g").limits, (None, "mm", 8)),
        (thread("1/4-20-2A").limits, (None, "in", 0.008)),
        (thread("M12-6AZ/6az").fit, ()),
    ],
)
def test_a_likely_slip_is_refused(function, arguments):
    with pytest.raises(ThreadError):
        function(*arguments)


@pytest.mark.parametrize("text", ["6-20", "2-32", "3-28", "5-20", "1-32", "4-20", "6-20 x 1/2"])
def test_a_size_that_may_be_a_tapping_screw_has_two_readings(text):
    with pytest.raises(ThreadError, match=r"two readings.* UN .*ST"):
        thread(text)


@pytest.mark.parametrize(
    ("text", "inches"),
    [("6-20 UN", 6), ('2"-32', 2), ("1-32-2A", 1), ("6-16", 6), ("1-28", 1), ("6-32", 0.138)],
)
def test_a_series_an_inch_mark_or_a_class_leaves_one_reading(text, inches):
    assert value(text, "d", "in") == inches


@pytest.mark.parametrize("alloy", [2024, 6061, 7075, 4140])
def test_an_alloys_number_is_no_strength_beside_a_class(alloy):
    with pytest.raises(ThreadError, match="alloy"):
        engagement("M10", 8.8, alloy)
    assert engagement("M10", 120000, 10 * alloy) > 0  # both in psi


def test_a_coating_in_inches_is_not_taken_as_mm():
    screw = thread("1/4-20-2A")
    with pytest.raises(ThreadError, match="under 1 µm"):
        screw.limits(coating=0.0002)
    assert screw.limits(coating="0.0005 mm") == screw.limits(coating="0.5 µm") != screw.limits()
    assert screw.limits(coating=0) == screw.limits()


def test_the_hole_for_a_percentage_stays_within_a_written_class():
    # ISO 965-2 gives M12-6H a minor diameter of 10.106 to 10.441.
    assert 10.106 < hole_for_percent(thread("M12-6H"), "75%") < 10.441
    with pytest.raises(ThreadError, match="outside class 6H"):
        hole_for_percent(thread("M12-6H"), 50)


def test_why_agrees_with_every_call():
    for name, arguments, expected in CASES:
        is_single = all(isinstance(one, str | float | None) for one in arguments)
        if is_single and name != "WHY" and arguments[0] and "#" not in str(arguments):
            is_an_error = str(expected) in ("#N/A", "#VALUE!")
            assert (THREAD_WHY(name, *arguments) != "OK") == is_an_error, (name, arguments)


def test_why_has_room_for_the_arguments_of_every_function():
    *others, why = (len(function.arguments) for function in signatures().values())
    assert max(others) < why


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("THREAD_PRELOAD", "M30", "A2-70", 0.12), "OK. Above M24"),
        (("THREAD_OVER_WIRES", "M12", 3), "take a smaller one"),
        (("THREAD_TAP_DRILL", "M1-6H"), "does not give class 6H"),
        (("THREAD_MAX", "M12-6H", "major"), "sets no max"),
        (("THREAD_FIND", "M12 sensor"), "fine pitch"),
        (("THREAD_PRELOAD", "M12", 8.8), "needs its friction"),
        (("THREAD_CLEARANCE_HOLE", "M12", "in"), "not a series of holes"),
        (("THREAD_TPI", "M12", "in"), "takes no more"),
        (("SUM", 1), "not a function"),
    ],
)
def test_why_gives_the_sentence(arguments, words):
    assert words in THREAD_WHY(*arguments)


def test_ragged_and_empty_ranges():
    assert THREAD_D([["M6", "M8"], ["M10"], []]) == [[6, 8], [10, ""], ["", ""]]
    assert THREAD_D([[]]) == THREAD_D([]) == ""
    assert each(str, [["a"], "b"]) == [["a"], ["b"]]
