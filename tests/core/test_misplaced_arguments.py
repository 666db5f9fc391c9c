"""A number in the wrong place or unit is refused, and gives no plausible result."""

import pytest

from xlthreads import ThreadError, engagement, k_torque, preload, thread, torque_for_preload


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
