"""Sizes that need a reason, and those with a remark of their own."""

import pytest

from xlthreads import NoValueError, find_thread, thread, value


@pytest.mark.parametrize("text", ["CEILING PANEL, PASSENGER CAR M4", "WHEEL M3X41", "bracket M12"])
def test_without_a_reason_there_is_no_number(text):
    assert find_thread(text).status == "review"


@pytest.mark.parametrize(("size", "pitch"), [("M1.7", 0.35), ("M2.3", 0.4), ("M2.6", 0.45)])
def test_an_old_metric_size_has_its_own_pitch_and_a_note(size, pitch):
    finding = find_thread(f"screw {size}x8")
    assert finding.thread == thread(size) and finding.thread.pitch == pitch
    assert "not ISO's" in finding.note


def test_a_tapping_screw_has_limits_but_no_pitch_diameter():
    screw = thread("ST 4,2x16")  # ISO 1478
    assert (screw.pitch, screw.d, screw.d3, screw.d2) == (1.4, 4.22, 3.1, None)
    assert screw.limits()[2:] == ((4.04, 4.22), (None, None), (2.95, 3.1))
    assert value(screw, "over_wires") is value(screw, "lead_angle") is None
    for lacking in (screw.fit, lambda: screw.limits("nut"), lambda: screw.efficiency(0.1)):
        with pytest.raises(NoValueError):
            lacking()
