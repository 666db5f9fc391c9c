"""Limits before a coating."""

import pytest

from xlthreads import ThreadError, thread


def test_a_coating_in_inches_is_not_taken_as_mm():
    screw = thread("1/4-20-2A")
    with pytest.raises(ThreadError, match="under 1 µm"):
        screw.limits(coating=0.0002)
    assert screw.limits(coating="0.0005 mm") == screw.limits(coating="0.5 µm") != screw.limits()
    assert screw.limits(coating=0) == screw.limits()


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
