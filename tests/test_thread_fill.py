"""THREAD_FILL spills what `fill` writes."""

from datetime import datetime

import pytest

from tests.bom.support import change, read, read_all, write
from tests.support import SAMPLES, needs_samples
from xlthreads import FileError, fill
from xlthreads.udfs import THREAD_FILL

LISTS = {
    "a title and a pitch column": [["Gearbox"], [], ["Name", "Pitch"], ["Nut M12", 1.25], ["Pin"]],
    "no header": [["Hex nut M8", 4], ["Plate", 1], ["M12 sensor", 2]],
    "two lists": [["Name", "Qty"], ["Nut M8", 4], [], ["Description", "Qty"], ["Bolt M6x20", 1]],
    "the list's evidence": [["Name"], *([f"Bolt M8x{n}0"] for n in range(1, 6)), ["Widget M6x20"]],
    "our header": [["Description", "Thread note"], ["Hex nut M8", "mine"]],
    "another class": [["Description", "Grade"], ["Bolt M20x80", 4.6], ["Bolt M20x80", 8.8]],
}


def assert_the_same(rows, path, **options):
    width = max(map(len, rows))
    written = [
        row[width:] for row in read(fill(path, path.with_name("out.xlsx"), **options).output)
    ]
    spilled = THREAD_FILL(rows, options.get("fields"), options.get("unit"))
    assert spilled[: len(written)] == written and len(spilled) == len(rows)


@pytest.mark.parametrize("name", LISTS)
@pytest.mark.parametrize("options", [{}, {"fields": "length,preload_8.8,d", "unit": "in"}])
def test_it_equals_fill(tmp_path, name, options):
    assert_the_same(LISTS[name], write(tmp_path / "bom.xlsx", LISTS[name]), **options)


@needs_samples
def test_it_equals_fill_on_the_real_lists(tmp_path):
    compared = 0
    for source in sorted(SAMPLES.glob("boms/*.xlsx")):
        rows = [[one if type(one) in (str, float) else "" for one in r] for r in read_all(source)]
        path = write(tmp_path / "values.xlsx", rows)
        try:
            assert_the_same(read_all(path), path)
            compared += 1
        except FileError:  # the first sheet is a cover
            assert not any(isinstance(one, float) for row in THREAD_FILL(rows) for one in row)
    assert compared > 6


def test_a_note_names_the_word_and_the_other_column():
    rows = [
        ["Description", "Material"],
        ["Hex bolt M10x40", "steel, fine"],
        ["M8 sensor", "steel"],
    ]
    _, bolt, sensor = (row[-1] for row in THREAD_FILL(rows))
    assert bolt.endswith("The cause is the word 'fine' in column B (Material).")
    assert sensor.endswith("The cause is the word 'sensor'.")


def test_a_size_that_became_a_date_is_for_review():
    rows = [["Name", "Thread"], ["Screw", datetime(2032, 10, 1)], ["Nut", "M6"]]
    assert "holds a date" in THREAD_FILL(rows)[1][-1]


def test_a_list_without_threads_gets_its_headers_and_an_empty_range_nothing():
    assert THREAD_FILL([["Description", "Qty"], ["Plate", 1]], "d2")[0][0] == "Thread designation"
    assert THREAD_FILL([[None, None]] * 2, "d2") == [["", "", ""]] * 2


def test_an_error_in_the_fields_is_the_result():
    assert THREAD_FILL([["Nut M8"]], "#REF!") == "#REF!"


def test_none_under_thread_cancels_a_row_that_would_be_filled():
    rows = [["Description", "Thread"], ["Guide bolt M12", "none"], ["Plate", "none"]]
    assert THREAD_FILL(rows, "d2")[1:] == [["", "", "Typed as no thread."], ["", "", ""]]


@pytest.mark.parametrize(
    ("text", "header", "figure", "expected"),
    [
        ("Hex bolt M12", "Pitch (in)", 0.0591, "M12x1.5"),
        ("Hex bolt M12", "Pitch, inch", 0.049, "M12x1.25"),
        ("Hex bolt M12", "Pitch (in)", "1.5 mm", "M12x1.5"),
        ("Hex bolt M12", "Pitch (in)", 0.06, ""),
        ("Hex bolt M12", "Pitch", 0.0591, ""),
        ('Hex bolt 1/2"', "Pitch (in)", 0.0769, "1/2-13 UNC"),
        ('Hex bolt 1/2"', "Pitch (in)", 20, "1/2-20 UNF"),
        ("Bolt M8", "P (in)", 0.0394, "M8x1"),
        ('Hex bolt 1/2"', "Pitch (in)", 0.08, ""),
        ('Pipe nipple 1/2"', "TPI", 14, ""),
        ("Lead screw T8", "Lead (in)", 0.315, "Tr8x8(P2)"),
    ],
)
def test_the_unit_in_a_header_counts(text, header, figure, expected):
    designation, *_, note = THREAD_FILL([["Description", header], [text, figure]])[1]
    assert designation == expected and (expected or note.startswith("Review"))


def test_a_left_hand_in_a_remark_is_noted_or_reviewed():
    rows = [["Description", "Remark"], ["Hex nut M12", "left hand"], ["Nut M12x1", "M12x1-LH"]]
    _, noted, doubted = THREAD_FILL(rows)
    assert "check the hand" in noted[-1] and doubted[-1].startswith("Review")


@pytest.mark.parametrize("grade", [datetime(2026, 6, 4), "04. Jun", "04.06.2026", 46177])
def test_a_class_that_became_a_date_gets_no_torque(grade):
    rows = [["Description", "Grade"], ["Bolt M12x40", grade], ["Bolt M12x40", 8.8]]
    _, lost, kept = THREAD_FILL(rows, "tightening_torque_8.8")
    assert lost[1] == "" and "date" in lost[2] and kept[1] > 0


#: A row's text when it is filled, its text afterwards, and what is typed as its designation.
EDITS = [
    ("Hex nut M8", "Hex nut M8", None),
    ("Hex nut M8 LH", "Hex nut M8", None),
    ("Hex nut M8x1", "Hex nut M8", None),
    ("Screw M6x20", "Plate", None),
    ("Screw M6x20", "", None),
    ("Sensor M12x1", "Sensor M12", None),
    ("Sensor M12", "Bolt M12", None),
    ("Guide bolt M12", "Guide bolt M12", "none"),
    ("Sensor M12", "Sensor M12", "M12x1"),
    ("Hex nut M8", "Hex nut M8", "M10"),
]


@pytest.mark.parametrize("has_record", [True, False])
@pytest.mark.parametrize("header", ["Thread designation", "Gewinde", "Zzz"])
def test_over_a_result_of_fill_it_agrees_with_fill_or_is_a_review(tmp_path, has_record, header):
    path = write(tmp_path / "a.xlsx", [["Description", "Qty"], *([old, 1] for old, _, _ in EDITS)])
    fill(path, in_place=True)
    cells = {(at, 0): new or None for at, (_, new, _) in enumerate(EDITS, 1)}
    cells |= {(at, 2): typed for at, (_, _, typed) in enumerate(EDITS, 1) if typed}
    change(path, cells | {(0, 2): header})
    spilled = THREAD_FILL(read_all(path) if has_record else read(path))[1:]
    fill(path, in_place=True)
    written = [row[2] for row in read(path)[1:]]
    reviews = [at for at, line in enumerate(spilled) if line[-1].startswith("Review")]
    for at, line in enumerate(spilled):
        assert at in reviews or line[0] == written[at].replace("none", ""), EDITS[at]
    assert reviews == ([5, 9] if has_record else [1, 2, 3, 4, 5, 8, 9])


def test_a_last_column_that_may_be_from_fill_is_used_with_a_note():
    rows = [["Description", "Thread designation"], ["Plate", "M6"], ["Nut M8", "M8"]]
    _, plate, nut = THREAD_FILL(rows)
    assert plate[0] == "M6" and "earlier fill" in plate[-1] and not nut[-1]


@pytest.mark.parametrize(
    "headers",
    [
        ["Thread designation", "Thread pitch (mm)"],
        ["Gewinde", "Pitch", "Thread d2 (mm)", "Thread note"],
    ],
)
def test_a_stale_row_is_a_review_in_a_range_that_is_cut_short_or_renamed(headers):
    rows = [["Description", *headers], ["Bolt M10x20", "M8", 1.25], ["Cable tie", "M6", 1]]
    assert all(line[-1].startswith("Review") for line in THREAD_FILL(rows)[1:])
