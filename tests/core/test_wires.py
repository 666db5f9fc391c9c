import math

import pytest

from tests.support import published
from xlthreads import (
    NoValueError,
    ThreadError,
    best_wire,
    d2_from_wires,
    over_wires,
    sizes,
    thread,
)
from xlthreads.core.families.acme import Acme

BY_ANGLE = {60: "M20", 55: "1 BSW", 30: "Tr200x4", 29: "5-2 ACME"}


def test_published_measurements_of_60_degree_screws():
    """They leave out the lead angle, so the handbook's correction is added to them."""
    for row in (row for row in published("three_wire") if row["model"] == "simple"):
        name, unit = row["thread"].removesuffix(" basic"), row["unit"]
        tangent = row["P"] / (math.pi * row["d2"])
        expected = row["M_published"] + 0.75 * row["wire"] * tangent**2
        ours = over_wires(name, row["wire"], row["d2"], unit)
        assert ours == pytest.approx(expected, abs=0.00007 if unit == "in" else 0.0005), row


def test_published_measurements_of_steep_acme_screws():
    for row in (row for row in published("three_wire") if row["model"] == "exact"):
        screw = Acme.of(round(row["d2"] + row["P"] / 2, 6), 1 / row["P"], int(row["starts"]))
        tolerance = 0.0003 if row["starts"] == 4 else 0.0001
        ours = over_wires(screw, row["wire"], row["d2"], "in")
        assert ours == pytest.approx(row["M_published"], abs=tolerance), row
        back = d2_from_wires(screw, row["M_published"], row["wire"], "in")
        assert back == pytest.approx(row["d2"], abs=tolerance)


def test_published_wire_sizes():
    for row in (row for row in published("three_wire_constants") if row["angle"] in BY_ANGLE):
        screw = thread(BY_ANGLE[row["angle"]])
        assert best_wire(screw) == pytest.approx(row["best"] * screw.pitch, abs=0.0001)
        if row["least"]:
            for share in (1.01 * row["least"], 0.99 * row["greatest"]):
                assert over_wires(screw, share * screw.pitch) > screw.d
            with pytest.raises(ThreadError, match="above the crests"):
                over_wires(screw, 0.99 * row["least"] * screw.pitch)
            with pytest.raises(ThreadError, match="on the flanks"):
                over_wires(screw, 1.04 * row["greatest"] * screw.pitch)


@pytest.mark.parametrize("family", ["M", "Tr", "UN", "G", "Acme", "Stub Acme", "BSW", "Pg"])
def test_the_inverse_gives_every_basic_pitch_diameter_back(family):
    for screw in sizes(family):
        assert d2_from_wires(screw, over_wires(screw)) == pytest.approx(screw.d2, abs=0.00011)


@pytest.mark.parametrize("text", ["M1.6", "M12", "Tr8x1.5", "Tr40x14(P7)", "#0-80", "1/2-10 ACME"])
def test_the_limits_can_feed_it(text):
    least, greatest = (over_wires(text, None, d2) for d2 in thread(text).limits("external").pitch)
    assert least < greatest <= over_wires(text)


def test_what_cannot_be_measured():
    for text in ("R1/2", "1/2 NPT"):
        with pytest.raises(NoValueError):
            over_wires(text)
    for wire, d2 in ((0, None), (1e9, None), (1e-3, None), (None, 0.43)):
        with pytest.raises(ThreadError):
            over_wires("M12", wire, d2)
    with pytest.raises(ThreadError, match="its unit"):
        d2_from_wires("M12", 0.49)


def test_wires_aim_at_the_middle_of_a_written_class():
    assert over_wires("M12-6g") == over_wires("M12", pitch_diameter=(10.679 + 10.829) / 2)
    with pytest.raises(NoValueError, match="is a nut"):
        over_wires("M12-6H")
