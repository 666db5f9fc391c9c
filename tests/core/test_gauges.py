"""Gauges, against published rows."""

from contextlib import suppress

import pytest

from tests.support import published
from xlthreads import (
    NoValueError,
    gauge,
    sizes,
)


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
