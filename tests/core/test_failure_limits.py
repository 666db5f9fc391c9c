"""Fatigue limit, buckling load and critical speed, against published examples."""

import math
from itertools import pairwise

import pytest

from tests.support import published
from xlthreads import NoValueError, ThreadError, buckling_load, critical_speed, fatigue_limit
from xlthreads.core.slender_screws import end_fixings

EXAMPLES = {(row["example"], row["name"]): row["value"] for row in published("design_examples")}


@pytest.mark.parametrize(("size", "printed"), [("M12", 48.9), ("M8", 54), ("M20", 44.6)])
def test_the_fatigue_limits_of_examples_b1_b4_and_b5_of_vdi_2230(size, printed):
    assert fatigue_limit(size) == pytest.approx(printed, rel=0.005)


def test_misumis_screw_with_a_root_of_12_5_mm():
    """Misumi allows half the buckling load, and 80% of the critical speed."""
    load = EXAMPLES["Misumi-buckling-fixed-fixed", "F_allowed"]
    assert buckling_load("Tr16x3", 820, "fixed-fixed", 300) / 2 == pytest.approx(load, rel=0.005)
    speed = EXAMPLES["Misumi-speed", "n_allowed"]
    assert 0.8 * critical_speed("Tr16x3", 790, "fixed-pinned") == pytest.approx(speed, rel=0.005)


def test_a_short_screw_follows_johnson():
    """Shigley's example 4-19: a slenderness of 83 and 75 ksi give 20,000 lbf on 0.475 in²."""
    psi, d3 = 0.00689476, 15.5
    load = buckling_load("Tr20x4", 83.14 * d3 / 4, "pinned-pinned", 75000 * psi)
    assert load / (math.pi / 4 * d3**2) == pytest.approx(20000 / 0.475 * psi, rel=0.005)


@pytest.mark.parametrize("ends", end_fixings())
def test_a_longer_screw_never_bears_more_and_none_more_than_its_yield(ends):
    loads = [buckling_load("Tr20x4", length, ends, 300) for length in range(20, 3000, 7)]
    assert all(longer <= shorter for shorter, longer in pairwise(loads))
    assert loads[0] == pytest.approx(300 * math.pi / 4 * 15.5**2, rel=0.01)


@pytest.mark.parametrize(
    "arguments",
    [
        ("Tr20x4", 0.8, "pinned-pinned", 300),
        ("Tr20x4", 800, "pinned", 300),
        ("Tr20x4", 800, "fixed-free", 8.8),
        ("Tr20x4", 800, "fixed-free", 43500),
    ],
)
def test_a_length_in_metres_or_a_strength_in_other_units_is_refused(arguments):
    with pytest.raises(ThreadError):
        buckling_load(*arguments)


@pytest.mark.parametrize("size", ["G1/2", "1/2-13", "Tr8x1"])
def test_a_thread_without_a_solid_root_has_no_value(size):
    with pytest.raises(NoValueError):
        critical_speed(size, 800, "fixed-free")


@pytest.mark.parametrize("size", ["M42", "1/2-13", "Tr20x4", "M12-6az", "M12-6AZ", "M12-6AX"])
def test_only_a_metric_bolt_up_to_m39_has_a_fatigue_limit(size):
    with pytest.raises(NoValueError):
        fatigue_limit(size)
