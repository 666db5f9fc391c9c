"""`fill` overwrites only what it has recorded writing."""

import re

import openpyxl
import pytest
from openpyxl.styles import Border, Side

from tests.bom.support import HEADERS, M8, PARTS, SHEET, answers, change, read, rows_of, save, write
from tests.support import libreoffice, parts
from xlthreads import FileError, fill
from xlthreads.bom.formats.sheet import Look, RowEdit, Write
from xlthreads.bom.plan.outcome import RowPlanner

LIST = [PARTS[0], ["Screw M8x25", 4], ["M12 inductive sensor", 1], ["Hex nut M6", 8]]
SIZES = [["Description", "Size"], ["Screw", "M8"], ["Nut", "M10"]]


@pytest.fixture(params=["xlsx", "csv"])
def filled(request, tmp_path):
    def filled(rows=LIST, **options):
        return fill(save(tmp_path / f"bom.{request.param}", rows), in_place=True, **options).output

    return filled


def refill(path):
    report = fill(path, in_place=True)
    once = path.read_bytes()
    assert fill(path, in_place=True).output.read_bytes() == once
    return report


@pytest.mark.parametrize(
    ("fields", "rows"),
    [
        (
            "length,property_class",
            [["Gearbox"], ["Description", "Size", "Qty", "Price"], ["Screw M8x25", "M8", 4, 0.12]],
        ),
        (
            "tap_drill",
            [["Name", "Hole", "Tap drill"], ["Screw M8", "M8", 6.8], ["Plate", "M10", 8.5]],
        ),
        ((), [["Gearbox"], ["Name", "Thread", "Pitch", "d2", "d1", "d3"], ["Shaft", *M8[:5]]]),
        ((), [["Screw M8x25", *M8[:5]], ["Shaft", *M8[:5]]]),
        (
            (),
            [
                ["Name", HEADERS[0], HEADERS[1], HEADERS[5]],
                ["Screw M8", *M8[:2]],
                ["Plate", *M8[:2]],
            ],
        ),
    ],
)
def test_a_first_fill_changes_no_cell_that_has_content(tmp_path, fields, rows):
    result = read(fill(write(tmp_path / "bom.xlsx", rows), fields=fields).output)
    assert [now[: len(was)] for now, was in zip(result, rows, strict=True)] == rows


def test_the_record_is_the_last_column_and_hidden(tmp_path):
    path = fill(write(tmp_path / "bom.xlsx"), fields="d2").output
    sheet = openpyxl.load_workbook(path).active
    assert (sheet.max_column, sheet["F1"].value) == (6, "Thread record")
    assert sheet.column_dimensions["F"].hidden and not sheet.column_dimensions["E"].hidden
    assert re.fullmatch(
        r"~xlt3~.*~C:designation=M8~D:d2=7.188~E:note=~F:record=", sheet["F2"].value
    )
    assert b"definedName" not in parts(path)["xl/workbook.xml"]


@pytest.mark.parametrize(
    ("columns", "fault"), [([2], "cell B2 .* be overwritten"), ([5, 5], "cell E2 .* written twice")]
)
def test_the_gate_stops_a_faulty_plan(tmp_path, monkeypatch, columns, fault):
    edit = RowEdit(tuple(Write(column, "M8", Look()) for column in columns))
    monkeypatch.setattr(RowPlanner, "_edit", lambda *_: edit)
    path = write(tmp_path / "bom.xlsx")
    with pytest.raises(FileError, match=fault):
        fill(path)
    assert list(tmp_path.iterdir()) == [path]


def test_a_title_above_a_bordered_list_gets_each_cell_once(tmp_path):
    rows = [
        [None, "Variant A", None, None, 1],
        [1, "Meter", "pc", 1, "a"],
        [2, "Screw M8", "pc", 4, "b"],
    ]
    book = openpyxl.load_workbook(write(tmp_path / "bom.xlsx", rows))
    for cell in (cell for row in book.active["A1:E3"] for cell in row):
        cell.border = Border(bottom=Side("thin"))
    book.save(tmp_path / "bom.xlsx")
    report = refill(tmp_path / "bom.xlsx")
    cells = re.findall(rb'<c r="(\w+)"', parts(report.output)[SHEET])
    assert len(cells) == len(set(cells)) and answers(report) == {3: "M8"}


@pytest.mark.slow
def test_a_formula_in_our_columns_is_the_users_whatever_it_gives(tmp_path):
    path = fill(write(tmp_path / "bom.xlsx")).output
    change(path, {(1, 3): "=5/4", (1, 0): "Bolt M10"})
    (calculated,) = libreoffice([path], tmp_path / "out")
    assert "typed figure in D2 is kept" in refill(calculated).warnings[0]
    assert openpyxl.load_workbook(calculated).active["D2"].value == "=5/4"


def test_a_number_that_was_saved_in_another_way_is_still_ours(tmp_path):
    path = fill(save(tmp_path / "bom.csv", LIST)).output
    change(path, {(1, 3): "1.250", (1, 4): "7,188", (1, 0): "Screw M10x25"})
    assert not refill(path).warnings and rows_of(path)[1][2:5] == ["M10", "1.5", "9.026"]


def test_a_text_that_names_another_size_than_the_answer_is_noted(filled):
    path = filled()
    change(path, {(2, 2): "M12x1"})
    assert not refill(path).warnings
    change(path, {(2, 0): "M18 inductive sensor"})
    assert "another thread than the one in C3" in refill(path).warnings[0]
    assert rows_of(path)[2][7] == "Typed as M12x1. The text names M18."


def test_a_settled_review_no_longer_stands_out(tmp_path):
    path = fill(write(tmp_path / "bom.xlsx", [PARTS[0], ["M8 sensor", 1]])).output
    change(path, {(1, 2): "M8x1", (1, 7): "from the data sheet"})
    report = refill(path)
    assert answers(report) == {2: "M8x1"} and (report.filled, report.review) == (1, 0)
    assert not any(cell.fill.fill_type for cell in openpyxl.load_workbook(path).active[2])


def test_every_header_of_ours_may_be_renamed(filled):
    path = filled()
    names = ["Gewinde", "P", "d2", "d1", "d3", "Notiz", "X"]
    change(path, {(0, at): name for at, name in enumerate(names, 2)})
    change(path, {(1, 0): "Screw M10x25"})
    assert not refill(path).warnings
    top, row, *_ = rows_of(path)
    assert (row[2], float(row[4]), row[9], top[9:]) == ("M10", 9.026, "M10", [HEADERS[0] + " #2"])


def test_a_column_that_was_renamed_and_moved_gets_a_warning(filled):
    path = filled()
    rows = [[row[4], *row[:4], *row[5:]] for row in rows_of(path)]
    rows[0][0] = "d2"
    assert (
        "Column A holds what fill wrote as 'Thread d2 (mm)'" in refill(save(path, rows)).warnings[0]
    )


@pytest.mark.parametrize("inserted", [[], ["x"], ["x", "y"]])
def test_a_users_column_that_moves_into_the_place_of_ours_stays_theirs(filled, inserted):
    path = filled(SIZES)
    save(path, [[*inserted, *row[:2], *row[3:]] for row in rows_of(path)])
    assert answers(refill(path)) == {2: "M8", 3: "M10"}
    assert [row[len(inserted) + 1] for row in rows_of(path)] == ["Size", "M8", "M10"]


def test_a_list_without_headers_keeps_its_fields_and_answers(filled):
    path = filled(LIST[1:], fields="tap_drill", unit="in")
    change(path, {(0, 0): "Screw 1/4-20", (1, 2): "M12x1"})
    refill(path)
    first, second, _ = rows_of(path)
    assert (first[2], float(first[3]), len(first)) == ("1/4-20 UNC", 0.201, 6)
    assert second[4] == "Typed as M12x1."


def test_a_row_whose_record_was_typed_over_is_left_alone(filled):
    path = filled()
    change(path, {(1, 8): "mine", (1, 0): "Screw M10x25"})
    assert "The row of I2 is not updated" in refill(path).warnings[0]
    assert (rows_of(path)[1][2], rows_of(path)[1][8]) == ("M8", "mine")


def test_a_record_of_a_later_format_is_refused(filled):
    path = filled()
    change(path, {(1, 8): rows_of(path)[1][8].replace("~xlt3", "~xlt4")})
    with pytest.raises(FileError, match="later version"):
        fill(path)


def test_a_note_in_a_code_page_is_known_again(tmp_path):
    path = tmp_path / "bom.csv"
    path.write_bytes("Thread,Qty\nM8 é½?,1\nM6,1\n5é,1\n".encode("cp1252"))
    fill(path, in_place=True)
    path.write_bytes(path.read_bytes().replace("\n5é".encode("cp1252"), b"\nM5"))
    assert refill(path).filled >= 2 and b"\nM5,1,M5,0.8,4.48,4.134,4.019,," in path.read_bytes()


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("typed", [{(2, 2): "M12x1"}, {(1, 7): "checked"}, {(1, 9): "order"}])
def test_a_result_with_typed_cells_is_never_replaced(tmp_path, suffix, typed):
    source = save(tmp_path / f"bom.{suffix}", LIST)
    result = fill(source, fields="d2,d1,d3,tap_drill").output
    change(result, typed)
    for _ in range(2):
        before = result.read_bytes()
        with pytest.raises(FileError, match=r"typed there.*fill --in-place"):
            fill(source)
        assert result.read_bytes() == before and len(list(tmp_path.iterdir())) == 2
        fill(result, in_place=True)
    copy = fill(result).output
    assert fill(result, fields="pitch").output == copy  # it holds the same typed cells
