import pytest
from screw_thread_lib.data import ASME_UN_2A2B_dict

from tests.support import published
from xlthreads import (
    NotInStandardError,
    NotInTablesError,
    NoValueError,
    ThreadError,
    sizes,
    thread,
)
from xlthreads.core import tables


def test_published_metric_screws():
    for row in published("metric_limits_external"):
        limits = thread(f"M{row['d']}x{row['P']}").limits("external")
        assert limits.tolerance_class == row["class"]
        assert limits.major == (row["dmin"], row["dmax"])
        assert limits.pitch == (row["d2min"], row["d2max"])
        assert limits.minor == (None, None)


def test_published_metric_nuts():
    for row in published("metric_limits_internal"):
        limits = thread(f"M{row['d']}x{row['P']}").limits("internal")
        assert limits.tolerance_class == row["class"]
        assert limits.pitch == (row["D2min"], row["D2max"])
        assert limits.minor == (row["D1min"], row["D1max"])
        assert limits.major == (row["d"], None)


def test_other_metric_grades_and_positions():
    m10 = thread("M10")
    assert (m10.limits("4H").pitch.max, m10.limits("8H").pitch.max) == (9.138, 9.306)
    assert m10.limits("6G").minor == (8.408, 8.708)  # 8.376 + EI 32, TD1 300
    assert m10.limits("5g6g").pitch == (8.888, 8.994)  # 9.026 - es 32, Td2 106
    assert m10.limits("5g6g").major == m10.limits("6g").major
    assert thread("M125x8").limits("6g").major == (124.19, 124.9)  # es 100, Td 710


def test_transcribed_rows_agree_with_the_formulas_of_iso_965_1():
    grade = {"4": 0.63, "5": 0.8, "6": 1, "7": 1.25, "8": 1.6}
    sixth = {"Td": 180 * 8 ** (2 / 3) - 3.15 / 8**0.5, "TD1": 230 * 8**0.7}
    rows = tables.covering("iso965_1_crest_tol", 125, 8)
    assert len(rows) == 8
    for row in rows:
        formula = grade[row["grade"]] * sixth[row["quantity"]]
        assert float(row["tol_um"]) == pytest.approx(formula, rel=0.04)
    for row in tables.rows("iso965_1_engagement"):
        P = float(row["P"])
        d = min(t.d for t in sizes("M") if t.d > float(row["d_over"]) and t.pitch == P)
        unit = P * d**0.2
        ends = float(row["N_over"]), float(row["N_upto"])
        assert ends == pytest.approx((2.24 * unit, 6.7 * unit), rel=0.12)
    assert (thread("M12").engagement_min, thread("M12").engagement_max) == (6, 18)


@pytest.mark.parametrize("table", ["tr_limits_7e_7H", "tr_limits_7e_7H_above_40"])
def test_published_trapezoidal_limits(table):
    names = [
        "dmin",
        "dmax",
        "d2min",
        "d2max",
        "d3min",
        "d3max",
        "D4min",
        "D4max",
        "D2min",
        "D2max",
        "D1min",
        "D1max",
    ]
    for row in published(table):
        t = thread(f"Tr{row['d']}x{row['P']}")
        ours = [end for side in ("7e", "7H") for span in t.limits(side)[2:] for end in span]
        for name, limit in zip(names, ours, strict=True):
            assert row.get(name) in (None, limit), (t, name)
        assert t.limits("7H").major.max is None


def test_several_starts_widen_the_pitch_diameter_alone():
    single, double = thread("Tr40x7").limits("7e"), thread("Tr40x14(P7)").limits("7e")
    assert double.pitch == (35.977, 36.375)  # 355 x 1.12
    assert (double.major, double.minor) == (single.major, single.minor)
    assert thread("Tr40x42(P7)").limits("7H").pitch == (36.5, 37.26)  # 475 x 1.6


def test_published_unified_limits():
    for row in published("un_limits_2003_2019"):
        limits = thread(f"{row['D_in']:.4f}-{row['tpi']:g}").limits(row["class"], "in")
        ours = [*limits.pitch, *(limits.minor if limits.internal else limits.major)]
        for name, limit in zip(("pd_min", "pd_max", "crest_min", "crest_max"), ours, strict=True):
            assert row[name] in (None, limit), (row, name)
    assert thread("1/4-20").limits("2B", "in").pitch.max == 0.2224
    assert thread("#10-24").limits("2B", "in").minor.max == 0.155


def test_unified_limits_equal_those_of_screw_thread_lib():
    for name, row in ASME_UN_2A2B_dict.items():
        screw, nut = thread(name).limits("2A", "in"), thread(name).limits("2B", "in")
        expected = [row[key] for key in ("d2min", "d2max", "d1max", "D2min", "D2max")]
        assert [*screw.pitch, screw.minor.max, *nut.pitch] == expected


def test_unified_class_1():
    # As machiningdoctor.com publishes them.
    assert thread("1/4-20").limits("1A", "in").pitch == (0.2108, 0.2164)
    assert thread("1/4-20").limits("1B", "in").pitch == (0.2175, 0.2248)


def test_parallel_pipe_classes():
    t = thread("G1/2")
    assert t.limits("A").pitch == (19.651, 19.793)
    assert t.limits("B").pitch == (19.509, 19.793)
    assert t.limits("internal").minor == (18.631, 19.172)


def test_the_class_comes_from_the_argument_or_else_the_designation():
    fit = thread("M20x2-7H/5g6g")
    assert [fit.limits(side).tolerance_class for side in ("internal", "External", "4h")] == [
        *("7H", "5g6g", "4h")
    ]
    assert thread("M12-4h").limits().tolerance_class == "4h"
    for t in (fit, thread("M12")):
        with pytest.raises(ThreadError, match="which side") as caught:
            t.limits()
        assert not isinstance(caught.value, NoValueError)


def test_fit():
    assert thread("M20x2-6H/5g6g").fit() == (0.038, 0.375)  # es 38; 38 + 212 + 125


@pytest.mark.parametrize(
    ("text", "error", "reason"),
    [
        ("M1-6H", NotInStandardError, "does not give.*only grade 4 or 5"),
        ("M2-6e", NotInStandardError, "does not give"),
        ("M12-7g", NotInStandardError, "Td has only grade 4, 6 or 8"),
        ("M40x0.75-6g", NotInStandardError, "no pitch 0.75"),
        ("Tr8x1-7e", NotInStandardError, "no pitch 1"),
        ("#4-40 UNC-1A", NotInStandardError, "does not give"),
        ("R1/2", NotInStandardError, "gauged"),
        ("Tr20x4-9c", NotInTablesError, "xlthreads lacks"),
        ("M12-6d", NotInTablesError, "xlthreads lacks"),
    ],
)
def test_a_missing_class_says_whose_gap_it_is(text, error, reason):
    with pytest.raises(error, match=reason):
        thread(text).limits()


ENDS = [(diameter, end) for diameter in ("major", "pitch", "minor") for end in ("min", "max")]


def text(cell):
    return f"{cell:g}" if isinstance(cell, float) else cell


def assert_limits(limits, row, prefix="", within=1e-9):
    for diameter, end in ENDS:
        if printed := row.get(f"{prefix}{diameter}_{end}"):
            found = getattr(limits.of(diameter), end)
            assert found == pytest.approx(printed, abs=within), (row, diameter, end)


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
