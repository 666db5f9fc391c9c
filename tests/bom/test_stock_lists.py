"""Rows of stock lists, where most sizes are something else. The labels are a model's."""

import csv

import openpyxl
import pytest

from tests.bom.support import answers, read, save
from tests.support import ROOT
from xlthreads import fill
from xlthreads.lists.headers import Role, role

with (ROOT / "tests/data/stock_rows.csv").open(encoding="utf-8", newline="") as file:
    CASES = list(csv.DictReader(file))
SILENT = {"H-#06-32-500-PAN|cover foot"}  # a thread that only a part number shows
SCREWS = [[f"Screw M6x{length}", 1] for length in range(10, 50, 5)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["text"])
def test_a_row_comes_out_as_labelled(tmp_path, case):
    header, texts = case["header"].split("|"), case["text"].split("|")
    plain = [*[""] * (len(texts) - 1), "Hex bolt M20x80", 1]
    report = fill(save(tmp_path / "list.csv", [[*header, "Qty"], [*texts, 1], plain]))
    found = answers(report).get(2, "NONE").replace("review", "REVIEW")
    assert found in case["expected"].split(" or ") + ["NONE"] * (case["text"] in SILENT)


def filled(tmp_path, rows):
    return read(fill(save(tmp_path / "list.xlsx", rows), fields="pitch").output)


def test_a_list_of_fasteners_vouches_for_a_size_with_a_usual_length(tmp_path):
    rows = [["Description", "Qty"], ["Zorvex M3x10", 1], ["Wheel M3x41", 1]]
    rows.append(["Channel M12, L=1500", 1])
    assert [row[2] for row in filled(tmp_path, rows)[1:]] == ["", "", ""]
    _, vouched, odd, channel, *_ = filled(tmp_path, rows + SCREWS * 2)
    assert (vouched[2], odd[2], channel[2]) == ("M3", "", "")
    assert "like the list's other sizes" in vouched[4]


def test_a_column_of_unknown_codes_never_outranks_the_description(tmp_path):
    rows = [["Zzz", "Description"], ["M4", "Bolt M10"], ["M5", "Seal"], ["A-M8x1", "Bush"]]
    rows += [[f"B{n}", "Seal"] for n in range(9)]
    _, bolt, seal, bush, *_ = filled(tmp_path, rows)
    assert (bolt[2:], seal[2:]) == (["M10", 1.5, ""], ["", "", ""])
    assert bush[2] == "M8x1" and "an unknown header" in bush[4]


def test_a_column_of_units_names_no_thread(tmp_path):
    rows = [["Zzz", "Yyy"], ["Sand", "M3"], ["Tiles", "M2"], ["Bolt M8", "PCS"]]
    assert answers(fill(save(tmp_path / "list.xlsx", rows))) == {4: "M8"}


def test_a_fine_pitch_in_a_remark_is_not_overlooked(tmp_path):
    _, row = filled(tmp_path, [["Name", "Notes"], ["Bolt M12", "order as M12x1.5"]])
    assert row[2] == "" and "column B says M12x1.5" in row[4]


@pytest.mark.parametrize(
    ("name", "note"), [("hex bolt M8x20", ""), ("B-M8x1", "Taken from the part number.")]
)
def test_names_under_part_number_need_no_note(tmp_path, name, note):
    assert filled(tmp_path, [["Part number", "Description"], [name, "steel"]])[1][4] == note


def cut_to_30(texts):
    others = [f"{word} for the upper conveyor, left of the press" for word in "ABCDE"]
    return [text[:30] for text in (*texts, *others)]


def test_a_number_at_the_cut_of_an_export_is_not_trusted(tmp_path):
    texts = cut_to_30(
        [
            "Socket cap screw, low head, M12x40",  # M1 is left
            "Socket cap screw, zinced, M8x16",  # M8x1 is left
            "Socket cap screw, zinc, M8x120",  # whole, but it may have been longer
            "Socket cap screw M8x16",
        ]
    )
    path = save(tmp_path / "list.xlsx", [["Description"], *[[text] for text in texts]])
    rows = read(fill(path, fields="length").output)[1:5]
    assert [row[1:3] for row in rows] == [["", ""], ["", ""], ["M8", ""], ["M8", 16]]
    assert all("cuts its texts short" in row[3] for row in rows[:2])


def test_a_cut_text_gives_way_to_the_whole_one(tmp_path):
    whole = "Socket cap screw, low head, M12x40"
    rows = [["Description", "Long description"], *[[text, ""] for text in cut_to_30([whole])]]
    rows[1][1] = whole
    assert answers(fill(save(tmp_path / "list.xlsx", rows))) == {2: "M12"}


@pytest.mark.parametrize(
    ("header", "numbers", "found"),
    [("Item", ("8.7", "8.8"), ["", ""]), ("Spec", ("10.9", "8.8"), ["M4", "8.8"])],
)
def test_an_item_number_is_no_property_class(tmp_path, header, numbers, found):
    rows = [[header, "Description"], *zip(numbers, ("Bolt M8x20", "Part M4"), strict=True)]
    report = fill(save(tmp_path / "list.xlsx", rows), fields="property_class")
    assert read(report.output)[2][2:4] == found


@pytest.mark.parametrize("units", [("KG", "M-2", "M 3"), ("M3", "M3", "M2")])
def test_a_unit_is_no_thread_however_it_is_spelt(tmp_path, units):
    rows = [["Description", "Yyy"], *zip(("Bolt M8", "Tiles", "Nut"), units, strict=True)]
    report = fill(save(tmp_path / "list.xlsx", rows))
    assert answers(report) == {2: "M8"}


def test_a_cut_is_seen_among_longer_texts(tmp_path):
    cut = [f"Part{a}{b} for a left door"[:15] for a in "abcde" for b in "abcde"]
    rows = [["Description"], ["PARAFUSO M8 X 1"], ["Flange nut M12x1.5, zinc plated"]]
    rows += [[text] for text in cut]
    assert answers(fill(save(tmp_path / "list.xlsx", rows))) == {2: "review", 3: "M12x1.5"}


@pytest.mark.parametrize("header", ["Part number", "Stock item", "Level 2"])
def test_a_small_size_among_short_names_is_no_unit(tmp_path, header):
    names = ("Bracket", "Plate", "M3", "Bolt M8x20")
    rows = [["Level 1", header, "Qty"], *[["", name, 1] for name in names]]
    assert answers(fill(save(tmp_path / "list.xlsx", rows))) == {4: "M3", 5: "M8"}


@pytest.mark.parametrize("text", ["Wood screw 4x30", "Wood screw #8", "Wood screw 5 mm, pitch 2.2"])
def test_a_wood_screw_gets_a_plain_note(tmp_path, text):
    note = filled(tmp_path, [["Description", "Qty"], [text, 1], ["Nut M8", 1]])[1][4]
    assert note.startswith("A screw for wood")


@pytest.mark.parametrize("header", [["品名", "本数"], ["Ürün Adı", "Ürün Adedi"]])
def test_headers_in_japanese_and_turkish(tmp_path, header):
    assert [role(text) for text in header] == [Role.DESCRIPTION, Role.IGNORED]
    assert filled(tmp_path, [header, ["M8x20 DIN 933", 4]])[1][2:5] == ["M8", 1.25, ""]


def test_a_header_lines_up_with_its_cells(tmp_path):
    report = fill(save(tmp_path / "list.xlsx", [["Description", "Qty"], ["Bolt M8", 1]]))
    top, row = openpyxl.load_workbook(report.output).active.iter_rows(min_col=3, max_col=7)
    aligned = [[cell.alignment.horizontal for cell in line] for line in (top, row)]
    assert aligned[0] == aligned[1] == ["left", *["center"] * 4]
