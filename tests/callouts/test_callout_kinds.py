"""Kinds of text from professional lists. The texts are our own, and model-labelled."""

import csv
import string

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import ROOT
from xlthreads import find_thread, sizes, thread
from xlthreads.bom.record import notes
from xlthreads.callouts import may_name_a_thread
from xlthreads.core.families import FAMILIES

with (ROOT / "tests/data/callout_kinds.csv").open(encoding="utf-8", newline="") as file:
    KINDS = list(csv.DictReader(file))

STATUSES = {"REVIEW": {"review"}, "NONE": {"none"}, "NO NUMBER": {"review", "none"}}


@pytest.mark.parametrize("row", KINDS, ids=lambda row: row["text"])
def test_kind(row):
    finding = find_thread(row["text"])
    if row["expected"] in STATUSES:
        assert finding.status in STATUSES[row["expected"]], row["kind"]
    else:
        assert str(finding.thread) == row["expected"], row["kind"]
        assert may_name_a_thread(row["text"])
    assert not (finding.thread and finding.note) or notes.is_written_by_fill(finding.note)


@pytest.mark.parametrize(
    ("text", "length", "property_class"),
    [
        ("ISO 4762 M8x25-8.8", 25, "8.8"),
        ("hex bolt M12x1.5x60 A2-70", 60, "A2-70"),
        ("Болт М8-6gx25.58 ГОСТ 7798", 25, "5.8"),
        ("1/4-20 x 1/2 screw", 12.7, None),
        ("M10 nut, class 8", None, "8"),
        ("M12x1.5 bolt", None, None),
        ("M3x8 / M3x10 screws", None, None),
        ("M8x20 screw, 8.8 or 10.9", 20, None),
        ("washer M8x16", None, None),
    ],
)
def test_length_and_property_class(text, length, property_class):
    finding = find_thread(text)
    assert finding.thread and (finding.length, finding.property_class) == (length, property_class)


@pytest.mark.parametrize(
    "text",
    [
        *("nut M10, left-hand thread", "Mutter M10 Linksgewinde", "écrou M10 pas à gauche"),
        *("tuerca M10 rosca izquierda", "porca M10 rosca esquerda", "dado M10 sinistrorso"),
        *(
            "nakrętka M10 gwint lewy",
            "гайка М10 левая резьба",
            "螺母 M10 左旋",
            "ナット M10 左ねじ",
        ),
    ],
)
def test_the_hand_in_every_language(text):
    assert find_thread(text).thread == thread("M10-LH")


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("bolt MJ10x1.25", ["MJ"]),
        ("stud 3/8-24 UNJF", ["UNJ"]),
        ("plug 1/4 NPTF", ["NPTF"]),
        ("elbow 9/16-18 JIC", ["JIC"]),
        ("plug 3/4-16 O-ring boss", ["O-ring boss"]),
        ("tap M6 STI", ["insert"]),
        ("adapter M20x1.5 to 1/2 NPT", ["M20x1.5", "1/2-14 NPT"]),
    ],
)
def test_a_review_names_what_it_saw(text, named):
    finding = find_thread(text)
    assert finding.status == "review" and all(name in finding.note for name in named)


@pytest.mark.parametrize(
    ("text", "name"),
    [("M12 x 0.5P", "M12x0.5"), ("MF12x1.5", "M12x1.5"), ("M12x1.25 fine", "M12x1.25")],
)
def test_further_spellings(text, name):
    assert thread(text).designation == name


WHOLE = [
    size for family in FAMILIES for size in sizes(family.family) if size.rarity < 2 and size.d < 60
]
NOISE = st.one_of(
    st.sampled_from(["zorvex", "Qwil", "KLAMP", "blau", "rev B", "SS316", "lot A7"]),
    st.builds("{}{:.2f}".format, st.sampled_from(["$", "€ ", "price "]), st.floats(0.01, 500)),
    st.builds(str.format, st.sampled_from(["qty {}", "{} pcs", "({} off)"]), st.integers(1, 500)),
    st.builds(
        str.format,
        st.sampled_from(["{} mm long", "OD {} mm", '{}" LG', "{} bar", "{} kg", "40x{}x5 mm"]),
        st.integers(1, 300),
    ),
)


@settings(max_examples=600)
@given(
    st.sampled_from(WHOLE),
    st.lists(NOISE, max_size=2),
    st.lists(NOISE, max_size=3),
    st.sampled_from([" ", ", ", "; "]),
)
def test_noise_never_makes_another_thread(size, before, after, gap):
    written = f"M{size.d:g}x{size.pitch:g}" if size.family == "M" else size.designation
    # Without such a word, R1 is a resistor and ST8 a steel.
    part = {"G": "valve", "R": "valve", "NPT": "valve", "ST": "screw"}.get(size.family, "part")
    finding = find_thread(gap.join([*before, f"{part} {written}", *after]))
    assert finding.status == "review" or finding.thread == size


@pytest.mark.parametrize(
    "text",
    ["G3/8L", "bolt M10L", "nut M10x1.5L", "1/2-20 UNF L", "TR20x4L", "гайка М10Л", "nut M8 L/H"],
)
def test_a_lone_l_is_never_passed_over(text):
    finding = find_thread(text)
    assert "may mean a left hand" in finding.note and notes.is_written_by_fill(finding.note)


@pytest.mark.parametrize("text", ["bolt M8x20L", "bolt M8 L=20", "bolt M8 L 20"])
def test_an_l_with_a_figure_is_a_length(text):
    finding = find_thread(text)
    assert (finding.length, finding.note) == (20, "")


@pytest.mark.parametrize("callout", ["M12x1.5", "M12x1,25", "M12-1.5", "M8 x 0.75", "1/4-28"])
def test_no_letter_or_unit_after_a_fine_thread_makes_it_coarse(callout):
    followers = [*string.ascii_letters, "pc", "bar", "kg", "DC", '"', "%"]
    texts = [f"nut {callout}{gap}{word}" for word in followers for gap in ("", " ")]
    found = {find_thread(text + end).thread for text in texts for end in ("", "5", " 5", " zinc")}
    assert {one.pitch for one in found if one} == {thread(callout).pitch}
