import re
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import ROOT
from xlthreads import (
    ThreadError,
    find_thread,
    sizes,
    thread,
    value,
)
from xlthreads.core.catalogue import values
from xlthreads.core.families import FAMILIES

SPELLINGS = {
    "M12": ["m 12", "M12x1.75", " M12\u00a0", "M12mm", "M12 RH", "M12x40", "M-12", "M12.0"],
    "M12x1.5": [
        *("M12 × 1,5", "M12*1.5", "M12-1.5", "M12 P1.5", "М12х1,5", "Ｍ１２×１．５", "M12X1.50"),
        *(
            "M12–1.5",
            "M12\u202fx\u00a01.5 mm",
            "м12Х1,5",
            "M12xP1.5",
            "M12x1,5 мм",
            "M12xPh1.5P1.5",
        ),
    ],
    "M20x2-6H/5g6g": ["m20 x 2 - 6H / 5g6g"],
    "M10x1-5g6g": ["M10 x 1 5g 6g"],
    "M10-6g": ["M10-6g6g", "M10 6g", "M10x30-6g", "М10-6gх25"],
    "M10-6G": [],
    "M6x0.75-5h6h-S-LH": ["M6x0.75 5h6h S lh"],
    "M16x1-6G-LH": ["M16x1 LH-6G", "M16x1LH-6G"],
    "M16xPh3P1.5": ["M16x3(P1.5)", "M16 x Ph3 P1.5", "M16x3P1.5"],
    "M8": ["M8x25", "M8-1.25x30", "M8x25mm"],
    "M3": ["M3x3", "M3-10"],
    "M8x1": ["M8x1x25", "M8x1.0 x 25 mm"],
    "M40x0.75": ["M40x.75"],
    "Tr40x7": ["TR 40 x 7", "tr40*7", "Тр40х7", "Tr40x7(P7)", "Tr40x7x1000", "Tr40x7 mm"],
    "Tr40x14(P7)-7e-LH": ["Tr40x14(P7)LH-7e", "Tr 40 x 14 (P 7) 7e LH"],
    "Tr40x14(P7)-7H/7e-LH": ["Tr40x14P7-7H/7e-LH"],
    "Tr40x14(P14)": [],
    "Tr8x8(P2)": ["Tr8x8"],
    "Tr8x4(P2)": ["TR8*4"],
    "1/4-20 UNC": [
        "1/4-20",
        "¼-20",
        "0.2500-20 UNC",
        ".25-20",
        "1/4 UNC",
        "1/4x20 UNC",
        "1/4-20NC",
    ],
    "1/4-20 UNC-2A": ['1/4"-20 UNC-2A', "1/4″ – 20 unc 2a", "1/4-20-2A"],
    "1/4-20 UNC-2B/2A-LH": ["1/4-20 UNC-2A/2B LH"],
    "#10-32 UNF": ["#10-32", "10-32", "No. 10-32", "10 UNF", "0.190-32"],
    "#10-24 UNC": ["10-24 UNC"],
    "1/2-20 UNF": ["1/2 UNF", "UNF 1/2", "1/2 UNF"],
    "5/16-18 UNC": [".312-18", "0.313-18"],
    "1 1/4-7 UNC": ["1-1/4-7", "1 1/4-7", "1¼-7", "1-1/4 UNC"],
    "#6-32 UNC": ["#6-32 x 1/4", '6-32x1 1/2"'],
    "#1-64 UNC": ["1-64"],
    "1-8 UNC": ["1-8", '1"-8', '1" UNC'],
    "2-4.5 UNC": ["2-4 1/2", "2-4-1/2", "2-4½ UNC"],
    "9/16-16 UN": ["9/16-16"],
    "1-14 UNS": ["1-14"],
    "G1/2": ["1/2 BSPP", "PF1/2", 'g 1/2"', "G½", "G1/2-14"],
    "G1 1/2 A": ["G 1½ A", "G1-1/2A", "G 1.1/2 a"],
    "G1/2 B-LH": ["G 1/2 B LH"],
    "R1/2": ["1/2 BSPT", "PT1/2", 'R 1/2"'],
    "Rc1/2": ["RC 1/2"],
    "Rp1/2": ["rp1/2", "PS1/2"],
    "1/8-27 NPT": ["1/8 NPT", '1/8" MNPT', "1/8FNPT", "NPT 1/8"],
    "1 1/4-11.5 NPT": ["1-1/4 NPT", "1 1/4-11 1/2 NPT", "1¼-11½ NPT"],
    "1-11.5 NPT": ["1 NPT", "1-11-1/2 NPT"],
}

ERRORS = {
    "": "blank",
    "M0": "out of range",
    "M12x0": "out of range",
    "M12x1.5 junk": "Cannot read 'junk'",
    "M10x4": "pitch.*length",
    "M25": "M25x2, M25x1.5 or M25x1",
    "M80": "M80x6, M80x4, M80x3, M80x2 or M80x1.5",
    "M13": "add its pitch",
    "M1²": "Cannot read",
    "M1 2": "Cannot read",
    "M10-": "Cannot read",
    "M10x16g": "tolerance class",
    "M20-4.8": "property class",
    "M3x5x4": "Cannot read",
    "M10-6g/6H": "6H/6g",
    "M10-6g/6h": "one class for the nut",
    "M10-6x": "tolerance class",
    "M10-9H": "tolerance class",
    "M10-5g6h": "tolerance class",
    "M10 LH RH": "Cannot read|tolerance class",
    "M16xPh4P1.5": "whole multiple",
    "Tr20": "Tr20x2, Tr20x3 or Tr20x4",
    "Tr10x20": "too coarse",
    "Tr40x10(P3)": "whole multiple",
    "Tr40x14": r"Tr40x14\(P7\)",
    "Tr40x7-6g": "tolerance class",
    "Tr40x7-7h": "tolerance class",
    "1/4": "1/4-20 UNC, 1/4-28 UNF or 1/4-32 UNEF",
    "1/4-28 UNC": "1/4-28 UNF",
    "1/4-20 UNJC": "another root profile",
    "1/4-20 UNC-4A": "tolerance class",
    "11/4-7": "1 1/2",
    "10/32-20": "not a fraction",
    "1 UNC": "two meanings",
    "10-20": "not a standard",
    "#7-32": "number size",
    "G1/3": "fraction",
    "G7": "no size 7",
    "G1/2-19": "14 threads",
    "1/2 BSP": "parallel or taper",
    "1/8-18 NPT": "27 threads",
    "1/8 NPTF": "tolerance class",
    "Oct-32": "format the cell as text",
    "1/4/2020": "format the cell as text",
    "M" + "1" * 1000: "1,000 characters",
}


@pytest.mark.parametrize("canonical", SPELLINGS)
def test_spellings(canonical):
    for text in (canonical, *SPELLINGS[canonical]):
        assert thread(text).designation == canonical, text


@pytest.mark.parametrize("text", ERRORS, ids=lambda text: text[:20])
def test_an_error_names_the_cause_or_the_fix(text):
    with pytest.raises(ThreadError, match=ERRORS[text]):
        thread(text)


@pytest.mark.parametrize("cell", [datetime(2032, 10, 1), 48488.0])
def test_a_date_is_never_guessed_back(cell):
    with pytest.raises(ThreadError, match="format the cell as text"):
        thread(cell)


def test_starts_hand_and_standing():
    t = thread("Tr40x14(P7)LH")
    assert (t.family, t.pitch, t.lead, t.starts, t.left_hand) == ("Tr", 7, 14, 2, True)
    assert t.standard and not thread("M4x0.75").standard
    assert thread("M10-6g") != thread("M10-6G")


def test_every_standard_designation_parses_back():
    for family in FAMILIES:
        for t in (variant for size in sizes(family.family) for variant in size.variants):
            assert thread(t.designation) == t and t.designation.isascii() and t.standard


def test_whole_inches_never_parse_back_as_a_number_size():
    for inches in range(1, 13):
        for tpi in range(4, 81):
            t = thread(f'{inches}"-{tpi}')
            assert thread(t.designation).d == pytest.approx(25.4 * inches)


SIZES = "0 1 2 3 4 6 8 10 12 14 20 32 40 0.5 0.75 1,5 1/4 1/2 .19 999"
NUMBERS = st.sampled_from(SIZES.split())
SIGNS = st.sampled_from([*'x- /#()"', "", "P", "Ph", "LH", "-6g", "-7H", "-2A", " A", "mm", " UNS"])
NEAR_MISSES = st.builds(
    lambda start, steps: start + "".join(a + b for a, b in steps),
    st.sampled_from(["M", "Tr", "", "#", "G", "Rc", "NPT"]),
    st.lists(st.tuples(NUMBERS, SIGNS), min_size=1, max_size=3),
)


@pytest.mark.slow
@settings(max_examples=2500)
@given(st.one_of(st.text(), NEAR_MISSES, NEAR_MISSES, NEAR_MISSES))
def test_any_text_gives_a_sound_thread_or_a_thread_error(text):
    finding = find_thread(text)
    assert (finding.thread is not None) == (finding.status == "ok")
    try:
        t = thread(text)
    except ThreadError as error:
        assert str(error).endswith(".")
    else:
        assert thread(t.designation) == t
        assert 0 < t.d1 < t.d2 < t.d and values(t, "in")


def test_the_manual_tells_the_truth():
    page = (ROOT / "docs" / "designations.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (`.*?`) \| `?(.*?)`? \|", page, re.MULTILINE)
    assert len(rows) > 20
    for texts, canonical in rows:
        for text in re.findall("`(.*?)`", texts):
            if canonical == "error":
                with pytest.raises(ThreadError):
                    thread(text)
            else:
                assert thread(text).designation == canonical


@pytest.mark.parametrize("text", ["6-20", "2-32", "3-28", "5-20", "1-32", "4-20", "6-20 x 1/2"])
def test_a_size_that_may_be_a_tapping_screw_has_two_readings(text):
    with pytest.raises(ThreadError, match=r"two meanings.* UN .*ST"):
        thread(text)


@pytest.mark.parametrize(
    ("text", "inches"),
    [("6-20 UN", 6), ('2"-32', 2), ("1-32-2A", 1), ("6-16", 6), ("1-28", 1), ("6-32", 0.138)],
)
def test_a_series_an_inch_mark_or_a_class_leaves_one_reading(text, inches):
    assert value(text, "d", "in") == inches
