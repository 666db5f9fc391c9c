"""THREAD_SUMMARY and `fill --summary`: a total is never silently short or wrong."""

import random
from collections import Counter

import openpyxl
import pytest
from typer.testing import CliRunner

from tests.bom.support import change, read, read_all, write
from tests.books.validate import errors_in
from tests.support import SAMPLES, needs_samples
from xlthreads import FileError, fill
from xlthreads.cli import app
from xlthreads.udfs import THREAD_SUMMARY

PIECES, TOOL, REMARK = 4, 5, 6
GEARBOX = [
    ["Description", "Qty"],
    ["Hex bolt DIN 933 M12x40 8.8", 4],
    ["Hex nut M12x1.5", 4],
    ["ISO 4762 M8x25-8.8", 8],
    ["Plate", 1],
    ["Socket head screw M8x25 8.8", "2 pcs"],
    ["ISO 4762 M8x16-8.8", "some"],
    ["Washer M14", 2],
    ["M12 sensor", 1],
]


def items(lines):
    return [line for line in lines[1:] if line[0] not in ("", "Counted", "Not counted")]


def closing(lines):
    return {line[1]: line[REMARK] for line in lines if line[0] in ("Counted", "Not counted")}


def run(*arguments):
    return CliRunner().invoke(app, ["fill", *map(str, arguments)])


def test_the_lines_and_their_remarks():
    lines = THREAD_SUMMARY(GEARBOX)
    assert [line[:REMARK] for line in items(lines)] == [
        ["M8", "socket head screw", 16, "8.8", "", "key 6"],
        ["M8", "socket head screw", 25, "8.8", 10, "key 6"],
        ["M12", "hexagon head screw", 40, "8.8", 4, "spanner 19"],
        ["M12x1.5", "nut", "", "", 4, ""],
        ["M14", "washer", "", "", 2, ""],
    ]
    unread, plain, bolt, nut, washer = (line[REMARK] for line in items(lines))
    assert "unread" in unread and plain == "" and "preferred" in washer
    assert bolt.endswith("pitch: M12x1.5.") and nut.endswith("pitch: M12.")
    assert closing(lines)["rows with no thread"].startswith("1 row")
    assert closing(lines)["rows in review"] == "1 row (the range's row 9)."
    assert closing(lines)["unread quantities"] == "1 row (the range's row 7)."


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ([4, "4 pcs", "4x", "x4", "4 Stk.", "4个", "2,0", "10.0000000", 0], [4] * 6 + [2, 10, 0]),
        (["1 000", "1'000", "1.000.000", 3.0000000000000004], [1000, 1000, 1000000, 3]),
        (["1.000", "2,0"], [1000, 2]),
        (["1,000", "2.00"], [1000, 2]),
        (["1.000", "1250.000"], [1, 1250]),
        (["1.000", "4"], ["", 4]),
        (["1,000", "4.0", 2.5], ["", 4, ""]),  # a stored number has a point in any language
        (["1.000", "2,0", "2.00"], ["", 2, 2]),
        (["", "AR", "2 packs", "4+2", "2-3", -2, ".5", "2 m", "1/2", "<5", "5%", "4?"], [""] * 12),
    ],
)
def test_quantities_as_people_type_them(typed, expected):
    rows = [[f"Bolt M8x{20 + 5 * index}", text] for index, text in enumerate(typed)]
    lines = THREAD_SUMMARY([["Description", "Qty"], *rows])
    assert [line[PIECES] for line in items(lines)] == expected
    assert closing(lines)["unread quantities"].startswith(f"{expected.count('')} row")


@pytest.mark.parametrize(
    ("headers", "cells", "pieces", "said"),
    [
        (["Price"], [7], 1, "each row counts as one"),
        (["Preis/Stück", "Stückzahl"], [2, 7], 7, "column C"),
        (["Qty", "Total qty"], [2, 7], 7, "column C"),
        (["Pack qty", "Qty", "Amount"], [1, 7, 30], 7, "column C"),
        (["Pack qty", "Qty"], [100, 7], "", "may count packs"),
        (["Sold in Packs of", "Total Used", "Quantity to Buy"], [100, 212, 3], 212, "column C"),
        (["Qty required", "Total qty in stock"], [10, 400], 10, "column B"),
        (["Quantity", "Qty needed"], [1, 60], 60, "column C"),
        (["Qty", "Remark"], [2, "25er Pack"], "", "column B"),
        (["Qty needed", "Remark"], [2, "pack of 50"], 2, "column B"),
        (["Qty", "Quantity unit"], [7, "kg"], "", "column B"),
        (["Qty", "Base unit of measure"], [7, "kg"], "", "column B"),
        (["Unit qty", "Total qty"], [2, 7], 7, "column C"),
        (["Qty [kg]"], [7], "", "column B"),
        (["Qty (100 pcs)"], [7], "", "column B"),
        (["Qty", "Unit"], [7, "100 pcs"], "", "column B"),
        (["Qty left", "Qty right"], [2, 7], 1, "may be in column"),
        (["Qty", "Unit"], [7, "kg"], "", "column B"),
        (["Qty", "UoM", "Unit price"], [7, "EA", "2 EUR"], 7, "column B"),
        (["Qty", "Level"], [7, 2], 7, "as they stand"),
    ],
)
def test_which_column_holds_the_quantities(headers, cells, pieces, said):
    lines = THREAD_SUMMARY([["Description", *headers], ["Hex nut M8", *cells]])
    assert lines[1][PIECES] == pieces and said in closing(lines)[""]


def test_parts_that_are_bought_apart_stay_apart():
    rows = [
        ["Nut M8", "", 1],
        ["Nut M8 LH", "", 1],
        ["Nyloc nut M8", "", 1],
        ["Nylon nut M8", "", 1],
    ]
    rows += [["Bolt M8x20", "8.8", 1], ["Bolt M8x20", "10.9", 1], ["Bolt M8x20 A2", "", 1]]
    rows += [["Bolt M8x20 A4", "", 1]]
    assert len(items(THREAD_SUMMARY([["Description", "Class", "Qty"], *rows]))) == len(rows)


@pytest.mark.parametrize(
    "texts",
    [
        ("M6x20 carriage bolt", "M6x20 thumb screw"),
        ("Tap M8x1", "Grease nipple M8x1"),
        ("ISO 4762 M6", "ISO 4762 M6"),
    ],
)
def test_a_vague_line_quotes_what_it_adds_up(texts):
    line = THREAD_SUMMARY([["Description", "Qty"], *([text, 2] for text in texts)])[1]
    assert line[PIECES] == 4 and all(text in line[REMARK] for text in texts)


def test_a_typed_part_counts(tmp_path):
    source = write(tmp_path / "bom.xlsx", [["Description", "Qty"], ["Screw M6x20", 4]])
    path = fill(source, fields="part,hex_key,tightening_torque_8.8").output
    change(path, {(1, 3): "countersunk screw"})
    assert not fill(path, in_place=True, summary=tmp_path / "buy.xlsx").warnings
    assert read(path)[1][3:6] == ["countersunk screw", 4, ""]
    assert read_all(tmp_path / "buy.xlsx")[2][1] == "countersunk screw"


def test_a_file_that_is_named_twice_is_added_once(tmp_path):
    path = write(tmp_path / "a.xlsx", [["Description", "Qty"], ["Nut M8", 4]])
    again = tmp_path / ".." / tmp_path.name / "a.xlsx"
    assert run(path, again, "--in-place", "--summary", tmp_path / "buy.xlsx").exit_code == 0
    assert read_all(tmp_path / "buy.xlsx")[2][PIECES] == 4


def test_a_line_has_no_tool_if_its_rows_differ():
    rows = [["Description", "Qty"], ["DIN 933 M10x30", 1], ["ISO 4017 M10x30", 1]]
    line = THREAD_SUMMARY(rows)[1]
    assert line[TOOL] == "" and "spanner 16, spanner 17" in line[REMARK]


def test_a_subtotal_or_a_merged_quantity_is_not_added_twice(tmp_path):
    rows = [["Description", "Qty"], ["Nut M8"], ["Nut M8"], ["Nut M8 Total", 5]]

    def merge(book, sheet):
        sheet.merge_range("B2:B3", 5, book.add_format())

    fill(write(tmp_path / "bom.xlsx", rows, merge), summary=tmp_path / "buy.xlsx")
    lines = read_all(tmp_path / "buy.xlsx")[1:]
    assert lines[1][PIECES] == 5 and closing(lines)["unread quantities"].startswith("2 rows")


def test_every_piece_is_in_a_total_or_its_row_is_counted():
    chance = random.Random(33)
    texts = ["Nut M6", "ISO 4762 M6x20", "Bolt M6x20", "M12 sensor", "Plate", "Washer M8"]
    rows = [[chance.choice(texts), chance.choice([1, 2, 12, "?"])] for _ in range(300)]
    lines = THREAD_SUMMARY([["Description", "Qty"], *rows])
    counts = [count for text, count in rows if text not in ("M12 sensor", "Plate")]
    assert sum(line[PIECES] for line in items(lines)) == sum(n for n in counts if n != "?")
    assert closing(lines)["unread quantities"].startswith(f"{counts.count('?')} rows")
    reviews = sum(text == "M12 sensor" for text, _ in rows)
    assert closing(lines)["rows in review"].startswith(f"{reviews} rows")


def test_the_workbook_has_what_the_formula_has_and_follows_typed_designations(tmp_path):
    summary = tmp_path / "buy.xlsx"
    path = fill(write(tmp_path / "bom.xlsx", GEARBOX), summary=summary).output
    written, spilled = items(read_all(summary)[1:]), items(THREAD_SUMMARY(GEARBOX))
    assert [line[:REMARK] for line in written] == [line[:REMARK] for line in spilled]
    assert not list(errors_in(summary))
    change(path, {(8, 2): "M12x1", (7, 2): "none"})
    fill(path, in_place=True, summary=summary)
    assert items(read_all(summary)[1:])[-1][:5] == ["M12x1", "other", "", "", 1]


def test_a_run_adds_up_its_lists_and_names_those_that_failed(tmp_path):
    for name in ("a", "=b"):
        write(tmp_path / f"{name}.xlsx", [["Description", "Qty"], ["Nut M8", 4]])
    (tmp_path / "broken.xlsx").write_bytes(b"PK")
    for _ in range(2):  # the second time, the wildcard also catches the summary and the results
        assert run(tmp_path / "*.xlsx", "--summary", tmp_path / "buy.xlsx").exit_code == 1
        lines = read_all(tmp_path / "buy.xlsx")[1:]
        assert lines[1][PIECES] == 8 and "broken.xlsx" in closing(lines)["file"]
    sheet = openpyxl.load_workbook(tmp_path / "buy.xlsx").active
    assert all(cell.data_type != "f" for row in sheet for cell in row)
    assert not list(tmp_path.glob("*kept*"))


def test_no_work_is_lost(tmp_path):
    source, summary = write(tmp_path / "bom.xlsx", GEARBOX), tmp_path / "buy.xlsx"
    for taken in (source, tmp_path / "bom.threads.xlsx", tmp_path / "buy.csv"):
        with pytest.raises(FileError, match=r"file of its own|must end in"):
            fill(source, summary=taken)
    assert list(tmp_path.iterdir()) == [source]
    fill(source, summary=summary)
    change(summary, {(2, 7): "ordered"})
    assert "buy.kept-1.xlsx" in run(source, "--summary", summary).output
    assert read_all(tmp_path / "buy.kept-1.xlsx")[2][7] == "ordered"


@needs_samples
@pytest.mark.parametrize("name", ["olsk_printer_v3", "rigorini", "stormwalker"])
def test_the_totals_of_real_lists_equal_a_sum_over_their_filled_rows(tmp_path, name):
    summary = tmp_path / "buy.xlsx"
    report = fill(SAMPLES / "boms" / f"{name}.xlsx", tmp_path, summary=summary)
    titles = openpyxl.load_workbook(report.output, read_only=True).sheetnames
    expected = Counter()
    for sheet in report.sheets:
        if sheet.header_row:
            headers, *rows = read(report.output, titles.index(sheet.name))[sheet.header_row - 1 :]
            quantity = next(at for at, text in enumerate(headers) if text in ("Qty", "Quantity"))
            for row in rows:
                if designation := row[headers.index("Thread designation")]:
                    expected[designation] += (
                        row[quantity] if isinstance(row[quantity], float) else 0
                    )
    totals = Counter()
    for line in items(read_all(summary)[1:]):
        totals[line[0]] += line[PIECES] or 0
    assert totals == expected and totals.total() > 50
