"""Sheets with several lists, two-row headers, merges and cells that cannot be read."""

from datetime import date

import openpyxl
import pytest

from tests.bom.support import HEADERS, PARTS, SHEET, add_table, answers, edit, read, save, write
from tests.support import libreoffice, parts
from xlthreads import FileError, fill

HEAD = ["Description", "Size", "Pitch"]
PLAIN = [["Description", "Qty"], ["M8x25 screw", 4], ["M6 nut", 2], ["M5x10 screw", 1]]


def filled(path, **options):
    """The report, after a check that a second run changes nothing."""
    report = fill(path, **options)
    again = fill(report.output, **options).output
    assert again.read_bytes() == report.output.read_bytes()
    return report


def merges(*merged):
    return lambda book, sheet: [sheet.merge_range(*one, book.add_format()) for one in merged]


def tables(*several):
    return lambda book, sheet: [add_table(sheet, *one) for one in several]


def a_date(book, sheet):
    sheet.write_datetime("C2", date(2026, 5, 1), book.add_format({"num_format": "dd.mmm"}))


ROWS = {
    "odd pitches": (
        [HEAD, *(["Bolt", "M12", p] for p in ("01.Mai", "x1.5", "ca. 1.5", "#N/A", "1,5 mm", "-"))],
        {2: "review", 3: "M12x1.5", 4: "review", 5: "review", 6: "M12x1.5", 7: "M12"},
    ),
    "a pitch with an exponent": ([HEAD, ["Bolt", "M6", "7.50E-01"]], {2: "M6x0.75"}),
    "a pitch that contradicts": (
        [
            [*HEAD, "TPI"],
            ["Bolt", "M10x1.5", 1.25],
            ["Bolt", "1/2 UNC", "", 20],
            ["Nut", "G1/2", 1],
        ],
        {2: "review", 3: "review", 4: "review"},
    ),
    "threads per inch as the pitch": (
        [HEAD, ["Bolt", "1/4", 28], ["Bolt", "1/4-20", 20], ["Bolt", "3/8", "UNF"]],
        {2: "1/4-28 UNF", 3: "1/4-20 UNC", 4: "3/8-24 UNF"},
    ),
    "an error for a description": ([PLAIN[0], ["#REF!", 1], PLAIN[1]], {2: "review", 3: "M8"}),
    "two header rows": (
        [["Description", "Thread"], ["", "Size", "Pitch"], ["Bolt", "M10", 1.25]],
        {3: "M10x1.25"},
    ),
    "two header rows, the lower one fuller": (
        [["Description", "Thread"], ["", "Size", "Pitch", "Qty", "Note"], ["Sensor", "M12", "", 1]],
        {3: "review"},
    ),
    "a second list": (
        [HEAD, ["Bolt", "M10", 1.25], [], ["Description", "Size", "Qty"], ["Bolt", "M8", 1]],
        {2: "M10x1.25", 5: "M8"},
    ),
    "a second list without a gap": (
        [HEAD, ["Bolt", "M10", 1.25], ["Screw", "Size", "Qty"], ["Bolt", "M8", 1]],
        {2: "M10x1.25", 4: "M8"},
    ),
    "a second list under a title": (
        [*PLAIN[:2], ["Bought parts"], ["Qty", "Description"], [4, "M6 nut"]],
        {2: "M8", 5: "M6"},
    ),
    "a second list in another language": (
        [["Nimike", "Kpl"], ["Ruuvi M6x9", 3], [], ["Kpl", "Nimike"], [1, "Ruuvi M8x20"]],
        {2: "M6", 5: "M8"},
    ),
    "parts above the first header": (
        [*PLAIN[1:], [], *PLAIN[:2]],
        {1: "M8", 2: "M6", 3: "M5", 6: "M8"},
    ),
    "a header with a pitch": (
        [["Name", "Thread/Pitch"], ["Bolt", "M8x1"], ["M6 nut"]],
        {2: "M8x1", 3: "M6"},
    ),
    "a header with a length": (
        [["Name", "Thread x length"], ["Bolt", "M8x25"], ["M6 nut"]],
        {2: "M8", 3: "M6"},
    ),
    "a header with a word to skip": ([["Stock item", "Qty"], ["M8x25 screw", 2]], {2: "M8"}),
    "a group row": (
        [["Item", *HEAD], [1, "Bolt", "M12", 1.5], ["Hardware", "Total"], [2, "Bolt", "M10", 1.25]],
        {2: "M12x1.5", 4: "M10x1.25"},
    ),
    "subtotals and remarks between gaps": (
        [
            *(HEAD, ["Bolt", "M12", 1.5], [], ["Parts", "Subtotal"], [], ["Note", "Material"]),
            *(["Bolt", "M10", 1.25], [], ["Hardware"], ["Nut", "M8", 1]),
        ],
        {2: "M12x1.5", 7: "M10x1.25", 10: "M8x1"},
    ),
    "a header on every page, and a page without threads": (
        [*PLAIN[:2], [], PLAIN[0], ["Plate", 1], [], PLAIN[0], PLAIN[2]],
        {2: "M8", 8: "M6"},
    ),
    "names under levels": (
        [["Level 1", "Level 2", "Qty"], ["Gearbox", "", 1], ["", "Screw M8x25", 4]],
        {3: "M8"},
    ),
    "names indented under one header": (
        [["Name", "", "Size"], ["Bolt", "", "M12"], ["", "Inductive sensor", "M12"]],
        {2: "M12", 3: "review"},
    ),
    "a pitch headed P": ([[*HEAD[:2], "P (mm)"], ["Bolt", "M10", 1.25]], {2: "M10x1.25"}),
    "a series": (
        [
            [*HEAD[:2], "Thread series"],
            *(["Bolt", "M10", series] for series in ("Fine", "MF", "coarse")),
            ["Bolt", "1/4", "UNF"],
        ],
        {2: "review", 3: "review", 4: "M10", 5: "1/4-28 UNF"},
    ),
    "a hand": (
        [
            [*HEAD[:2], "Hand", "On hand"],
            *(["Bolt", "M10", hand, "left"] for hand in ("LH", "L", "RH")),
            ["Bolt", "M10 LH", "right"],
        ],
        {2: "M10-LH", 3: "M10-LH", 4: "M10", 5: "review"},
    ),
    "a lead, starts and a class": (
        [
            ["Name", "Lead", "Starts", "Thread class"],
            *(["Screw Tr40x7", 14], ["Screw Tr40x7", "", 2], ["Bolt M10", 30, "", "4g6g"]),
            ["Bolt M10", "", 2],
        ],
        {2: "Tr40x14(P7)", 3: "Tr40x14(P7)", 4: "M10-4g6g", 5: "review"},
    ),
    "no header": ([["Bracket"], ["Plate"], ["M8x25 screw"], ["Cover"]], {3: "M8"}),
    "a fine-pitch standard in its own column": (
        [["Name", "Standard"], ["Bolt M12x40", "DIN 961"]],
        {2: "review"},
    ),
}


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("case", ROWS)
def test_a_layout_of_plain_cells(tmp_path, case, suffix):
    rows, expected = ROWS[case]
    assert answers(filled(save(tmp_path / f"bom.{suffix}", rows))) == expected


FEATURES = {
    "a pitch that is a date": ([HEAD, ["Bolt", "M12"]], a_date, {2: "review"}),
    "a merged header": (
        [["Description"], [None, "Size", "Pitch"], ["Bolt", "M10", 1.25]],
        merges(("B1:C1", "Thread"), ("A1:A2", "Description")),
        {3: "M10x1.25"},
    ),
    "a merged pitch": (
        [HEAD, ["Bolt", "M10"], ["Nut", "M10"]],
        merges(("C2:C3", 1.25)),
        {2: "M10x1.25", 3: "M10x1.25"},
    ),
    "a merged name": (
        [HEAD[:2], [None, "M8"], [None, "M12"]],
        merges(("A2:A3", "Inductive sensor")),
        {2: "review", 3: "review"},
    ),
    "a merged description": (
        [PLAIN[0], [None, 4], [None, 2]],
        merges(("A2:A3", "M8x25 screw")),
        {2: "M8", 3: "M8"},
    ),
    "bands merged across the sheet": (
        [[], *PLAIN[:2], [], PLAIN[2]],
        merges(("A1:XFD1", "Parts list"), ("A4:XFD4", "Nuts")),
        {3: "M8", 5: "M6"},
    ),
    "stacked tables": (
        [],
        tables(
            (0, 0, [HEAD, ["Bolt", "M10", 1.25]]),
            (3, 0, [["Description", "Size", "Qty"], ["Bolt", "M8", 1]]),
        ),
        {2: "M10x1.25", 5: "M8"},
    ),
    "stacked tables in another order": (
        [],
        tables((0, 0, PLAIN[:2]), (3, 0, [["Qty", "Description"], [4, "M6 nut"]])),
        {2: "M8", 5: "M6"},
    ),
    "a remark under a table": (
        [[], [], [], [None, None, "checked"], ["Bolt", "M12", 1.5]],
        tables((0, 0, [HEAD, ["Bolt", "M10", 1.25]])),
        {2: "M10x1.25", 5: "M12x1.5"},
    ),
    "a leftover table inside a list": (
        [HEAD, *[["Bolt", "M10", 1.25]] * 3],
        lambda book, sheet: sheet.add_table("A3:C3", {"header_row": False}),
        dict.fromkeys((2, 3, 4), "M10x1.25"),
    ),
    "a row typed under a table": (
        [[], [], ["Bolt", "M12", 1.5]],
        tables((0, 0, [HEAD, ["Bolt", "M10", 1.25]])),
        {2: "M10x1.25", 3: "M12x1.5"},
    ),
}


@pytest.mark.parametrize("case", FEATURES)
def test_a_layout_that_needs_a_workbook(tmp_path, case):
    rows, more, expected = FEATURES[case]
    assert answers(filled(write(tmp_path / "bom.xlsx", rows, more))) == expected


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_merges_count_in_the_formats_that_we_cannot_write(tmp_path, suffix):
    rows, more, expected = FEATURES["a merged pitch"]
    (old,) = libreoffice([write(tmp_path / "bom.xlsx", rows, more)], tmp_path / "old", to=suffix)
    assert answers(fill(old)) == expected


@pytest.mark.parametrize(
    ("side", "filled_rows"),
    [((1, 3, [["Material", "Price"], ["Steel", 3]], True), 3), ((0, 3, PARTS[::2]), 3)],
)
def test_a_table_beside_the_list_stays_as_it_is(tmp_path, side, filled_rows):
    path = write(tmp_path / "bom.xlsx", [], tables((0, 0, PLAIN), side))
    report = filled(path)
    assert answers(report) == {2: "M8", 3: "M6", 4: "M5"} and report.filled == filled_rows
    assert parts(report.output)["xl/tables/table2.xml"] == parts(path)["xl/tables/table2.xml"]
    assert "cannot grow" in report.warnings[0]


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("gap", [[], [""]])
def test_two_lists_side_by_side_each_get_their_columns(tmp_path, suffix, gap):
    rows = [[*left, *gap, *right] for left, right in zip(PLAIN, PARTS, strict=True)]
    report = filled(save(tmp_path / f"bom.{suffix}", rows))
    left, right = report.sheets[0].lists
    assert (left.filled, right.filled, right.no_thread) == (3, 2, 1)
    assert left.written.keys().isdisjoint(right.written)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([HEAD, ["Bolt", "M10", "=5/4"]], {2: "review"}),
        ([PLAIN[0], ['="Screw M"&8', 1], PLAIN[2]], {2: "review", 3: "M6"}),
    ],
)
def test_a_formula_without_a_saved_value(tmp_path, rows, expected):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "empty.xlsx")
    for path in (tmp_path / "empty.xlsx", write(tmp_path / "zero.xlsx", rows)):
        report = filled(path)
        assert answers(report) == expected and "save it" in report.sheets[0].reviews[0].note


def test_every_row_is_counted(tmp_path):
    rows = [*PLAIN, ["", 7], ["M12 sensor", 1], [], *PARTS[::2]]
    report = fill(write(tmp_path / "bom.xlsx", rows))
    assert (report.filled, report.review, report.no_thread) == (3, 1, 2)


def test_a_skipped_column_that_holds_callouts_is_named(tmp_path):
    rows = [["Name", "Supplier"], ["Bolt M6", "M8x25 screw"]]
    assert "Column B (Supplier)" in fill(write(tmp_path / "bom.xlsx", rows)).warnings[0]
    with pytest.raises(FileError, match="use --column B"):
        fill(write(tmp_path / "bom.xlsx", [rows[0], ["Bolt", "M8x25 screw"]]))


def test_our_cells_can_be_read_and_reviews_stand_out(tmp_path):
    def white(book, sheet):
        sheet.write_column("C1", ["key", 1, 2], book.add_format({"font_color": "white"}))

    path = write(tmp_path / "bom.xlsx", [*PLAIN[:2], ["M8 sensor", 1]], white)
    sheet = openpyxl.load_workbook(filled(path).output).active
    assert {sheet[address].font.color.theme for address in ("D1", "D2", "I3")} == {1}
    assert [sheet[address].fill.fill_type for address in ("D2", "D3", "I3")] == [
        None,
        *["solid"] * 2,
    ]


def test_a_chart_over_our_columns_is_named(tmp_path):
    def chart(book, sheet):
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Parts!$B$2:$B$4"})
        sheet.insert_chart("C1", chart)

    assert "chart" in fill(write(tmp_path / "bom.xlsx", PLAIN, chart)).warnings[0]


def test_a_stray_cell_in_the_last_column(tmp_path):
    for text in (" ", "x"):
        path = write(tmp_path / "bom.xlsx", PLAIN, lambda _, s, text=text: s.write("XFD2", text))
        assert read(filled(path).output)[0][2:8] == HEADERS


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("xl/workbook.xml", b"<sheet ", b'<sheet state="show" '),
        (SHEET, b"<sheetData>", b'<sheetData xml:space="preserve">'),
    ],
)
def test_what_other_programs_write(tmp_path, part, old, new):
    path = edit(write(tmp_path / "bom.xlsx", PLAIN), part, lambda data: data.replace(old, new))
    assert filled(path).filled == 3


def test_a_thread_column_that_overrules_the_description_is_noted(tmp_path):
    rows = [["Name", "Thread"], ["Bolt M6", "M8"], ["Bolt M8", "M8x1"], ["Bolt M8x1", "M8"]]
    report = fill(write(tmp_path / "bom.xlsx", rows))
    notes = [row[-1] for row in read(report.output)[1:]]
    assert notes == ["The text names M6.", "", "The text names M8x1."]
    assert "B2 and 1 more" in report.warnings[0]
