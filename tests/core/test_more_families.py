"""Acme, Stub Acme, BSW, BSF, Pg and the constant-pitch Unified series."""

import pytest

from tests.support import published
from xlthreads import (
    NotInTablesError,
    ThreadError,
    find_thread,
    identify,
    sizes,
    thread,
    value,
)


@pytest.mark.parametrize(
    ("canonical", "texts"),
    [
        ("1/2-10 ACME", ['1/2"-10 Acme', "ACME 1/2-10", ".500-10 acme", "1/2 x 10 ACME"]),
        ("1/2-10 ACME-2G", ["1/2-10 ACME 2G", "1/2-10-2G ACME", "0.5-10-ACME-2g"]),
        ("1 1/4-5 ACME-3G-LH", ["1-1/4-5 ACME-3G LH"]),
        ("1 1/8-0.2P-0.8L ACME", ["1.125-0.2P-0.8L-ACME"]),
        ("3/8-0.0833P-0.25L ACME", ["3/8-.0833P-.25L Acme"]),
        ("1/4-16 Stub Acme", ["1/4-16 STUB ACME", "Stub Acme .25-16"]),
        ("1/2-12 BSW", ["1/2 BSW", "W1/2", 'W 1/2"', "WW 1/2", "1/2 Whitworth", "1/2 WW"]),
        ("1 1/4-7 BSW-LH", ["W1-1/4 LH", "1 1/4 BSW-LH"]),
        ("4 1/2-2.875 BSW", ["4 1/2 BSW", "4 1/2-2 7/8 BSW"]),
        ("1/4-26 BSF", ["1/4 BSF", "BSF 1/4", '1/4" x 26 BSF']),
        ("Pg13.5", ["PG 13,5", "pg13.5"]),
        ("Pg7", ["PG07"]),
        ("1 1/16-12 UN", ["1-1/16-12", '1 1/16"-12 UN']),
    ],
)
def test_spellings(canonical, texts):
    assert {thread(text).designation for text in (canonical, *texts)} == {canonical}


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1/2-13 BSW", "has 12 threads per inch"),
        ("1/2 ACME", "needs its threads per inch"),
        ("1/2-10 ACME-2A", "not a tolerance class"),
        ("1/2-0.1P-0.25L ACME", "whole multiple"),
        ("8x2 ACME 7e", "tolerance class"),
        ("Pg12", "no size 12"),
        ("13/16 BSF", "no size"),
        ("1/2 UN", "needs its threads per inch"),
    ],
)
def test_what_is_refused(text, reason):
    with pytest.raises(ThreadError, match=reason):
        thread(text)


def test_basic_acme_diameters():
    for row, full, stub in zip(
        published("acme_sizes"), sizes("Acme"), sizes("Stub Acme"), strict=True
    ):
        ours = [value(t, name, "in") for t in (full, stub) for name in ("d2", "d1")]
        assert ours == [row["d2"], row["d1"], row["stub_d2"], row["stub_d1"]]


def test_published_acme_limits():
    for row in published("acme_limits"):
        limits = thread(f"{row['d']}-{row['tpi']:g} ACME-{row['class']}").limits(row["part"], "in")
        for diameter in ("major", "pitch", "minor"):
            for end, ours in zip(("min", "max"), limits.of(diameter), strict=True):
                assert row[f"{diameter}_{end}"] in (None, ours), (row, diameter, end)


def test_acme_limits_need_the_side():
    t = thread("1/2-10 ACME-3G")
    for name in (None, "2G"):
        with pytest.raises(ThreadError, match="which side"):
            t.limits(name)
    assert [t.limits(name)[:2] for name in ("nut", "4G external")] == [("3G", True), ("4G", False)]


@pytest.mark.parametrize("text", ["1/4-16 Stub Acme", "1/2-8 ACME", "1/8 BSW", "2 BA"])
def test_limits_are_never_borrowed(text):
    with pytest.raises(NotInTablesError):
        thread(text).limits("external")


def test_whitworth_rows_follow_the_formulas():
    assert [value("1/2 BSW", name, "in") for name in ("tpi", "d2", "d1")] == [12, 0.4466, 0.3932]
    for t in (*sizes("BSW"), *sizes("BSF")):
        h = 0.640327 * t.pitch
        assert (t.d2, t.d1) == pytest.approx((t.d - h, t.d - 2 * h), abs=0.004)


def test_pg():
    t = thread("Pg11")
    assert (t.d, t.d1, t.tpi, t.flank_angle) == (18.6, 17.26, 18, 80)


def test_the_constant_pitch_series_are_standard():
    for row in published("un_constant_pitch"):
        assert thread(f"{row['d']:.4f}-{row['tpi']:g} UN") in sizes("UN", "UN")


@pytest.mark.parametrize(
    ("diameter", "options", "best"),
    [
        (9.4, {"tpi": 16}, "3/8-16 UNC"),
        (25.2, {}, "1-8 UNC"),
        (15.8, {"pitch": 2}, "M16"),
        (12.55, {"tpi": 12}, "1/2-12 BSW"),
        (12.65, {"tpi": 10}, "1/2-10 ACME"),
        (18.5, {"tpi": 18}, "Pg11"),
        (26.85, {"tpi": 12}, "1 1/16-12 UN"),
    ],
)
def test_identify_knows_them_and_prefers_common_sizes(diameter, options, best):
    assert identify(diameter, **options)[0].designation == best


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
