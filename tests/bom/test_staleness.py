"""No number that may be stale, and no record in the wrong row, goes without a word."""

import re

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.bom.support import SHEET, add_table, change, edit, read, rows_of, save, write
from tests.support import libreoffice, parts
from xlthreads import FileError, fill
from xlthreads.bom.formats import refusals

HEAD = ["Description", "Qty"]  # our columns are then C to H, and the record is I
LIST = [HEAD, ["Screw M8x25", 4], ["M8 sensor", 1], ["Hex nut M6", 8], ["Bolt M10x40", 2]]
NOTE = 7


@pytest.fixture(params=["xlsx", "csv"])
def filled(request, tmp_path):
    def filled(rows=LIST, **options):
        return fill(save(tmp_path / f"bom.{request.param}", rows), in_place=True, **options).output

    return filled


def refill(path):
    """The warnings, as one text."""
    warnings = fill(path, in_place=True).warnings
    once = path.read_bytes()
    assert fill(path, in_place=True).output.read_bytes() == once
    return " ".join(warnings)


def sort_the_visible_columns(path):
    head, *rows = rows_of(path)
    visible = sorted((row[:-1] for row in rows), key=lambda row: row[0].lower())
    save(path, [head, *([*one, row[-1]] for one, row in zip(visible, rows, strict=True))])


def designations(path):
    return [row[2] for row in rows_of(path)[1:]]


@pytest.mark.parametrize("fields", [(), "tap_drill"])
def test_figures_follow_their_text_after_a_sort_of_the_visible_columns(filled, fields):
    path = filled(fields=fields)
    sort_the_visible_columns(path)
    assert not refill(path)
    change(path, {(1, 0): "Spacer", (2, 0): "Hex nut M12"})
    assert not refill(path) and designations(path) == ["", "M12", "", "M8"]


@pytest.mark.parametrize("text", ["M8 sensor", "Plate"])
def test_a_typed_answer_survives_beside_the_record_of_its_thread(filled, text):
    path = filled([HEAD, ["Screw M8x25", 4], [text, 1]])
    change(path, {(2, 2): "M8"})
    sort_the_visible_columns(path)
    refill(path)
    assert designations(path) == ["M8", "M8"] and rows_of(path)[1][NOTE] == "Typed as M8."


def test_our_cells_that_are_copied_to_another_part_are_kept_with_one_warning(filled):
    path = filled()
    change(path, {(2, at): one or None for at, one in enumerate(rows_of(path)[1][2:8], 2)})
    assert "It is not known whether C3 was typed" in refill(path)
    assert designations(path)[1] == "M8" and not refill(path)


def test_one_cell_that_agrees_by_chance_does_not_make_a_column_ours(filled):
    path = filled()
    change(path, {(0, 3): "Boxes", (1, 3): 2, (3, 3): 1, (4, 3): None})  # M6 has the pitch 1
    assert "Column D stands where fill wrote 'Thread pitch (mm)'" in refill(path)
    change(path, {(3, 0): "Hex nut M12"})
    refill(path)
    assert [str(row[3]).removesuffix(".0") for row in rows_of(path)] == ["Boxes", "2", "", "1", ""]


SUPPLIED = [["Description", "Supplier", "Qty"], ["Plate", "M8x1", 1], ["Shaft", "M10x1", 2]]


@pytest.mark.parametrize("has_a_header", [True, False])
def test_a_refill_remembers_the_named_column(filled, has_a_header):
    rows = [[*row, "like bolt M6"] for row in SUPPLIED[1:]]
    path = filled([[*SUPPLIED[0], "Remarks"], *rows] if has_a_header else rows, column="B")
    assert not refill(path) and [row[4] for row in rows_of(path)[-2:]] == ["M8x1", "M10x1"]


def test_the_named_column_is_followed_by_its_header_or_else_missed_aloud(filled):
    path = filled(SUPPLIED, column="B")
    save(path, [["x", *row] for row in rows_of(path)])
    assert not refill(path) and rows_of(path)[1][4] == "M8x1"
    save(path, [[*row[:2], *row[3:]] for row in rows_of(path)])
    assert "name its --column again" in refill(path)


@pytest.mark.parametrize(
    ("typed", "text"), [({(2, 2): "M8x1"}, "Plate"), ({(2, 2): "none"}, "M16 bracket")]
)
def test_a_typed_cell_beside_a_changed_text_has_a_note_until_that_is_deleted(filled, typed, text):
    path = filled()
    change(path, typed)
    assert not refill(path)
    change(path, {(2, 0): text})
    assert "text has changed beside what was typed in C3" in refill(path)
    assert "The text has changed" in rows_of(path)[2][NOTE]
    change(path, {(2, NOTE): None})
    assert not refill(path) and "changed" not in rows_of(path)[2][NOTE]


def test_a_typed_figure_is_noted_when_its_thread_goes(filled):
    path = filled()
    change(path, {(1, 4): 7.1})
    refill(path)
    change(path, {(1, 0): "Spacer"})
    assert "typed in E2" in refill(path) and "The text has changed" in rows_of(path)[1][NOTE]


def test_a_typed_none_beside_a_thread_says_what_the_text_names(filled):
    path = filled()
    change(path, {(1, 2): "none"})
    refill(path)
    assert rows_of(path)[1][NOTE] == "Typed as no thread. The text names M8."


@pytest.mark.parametrize("text", ["Spacer", "bracket M12"])
def test_an_old_list_with_one_figure_is_warned_of(text, tmp_path):
    head = [*HEAD, "Thread designation", "Thread tap drill (mm)", "Thread note"]
    rows = [head, [text, 4, "M12", 10.2], ["Hex nut M6", 8, "M6", 5]]
    assert "It is not known whether C2" in refill(save(tmp_path / "old.xlsx", rows))


@pytest.mark.parametrize(
    ("sheet", "formula", "is_warned_of"),
    [
        ("Parts", "=E2*2", True),
        ("Parts", "=SUM(2:2)", True),
        ("Parts", "=B2*2", False),
        ("Other", "=VLOOKUP(A1,Parts!A:E,5,0)", True),
        ("Other", "=SUM(Figures)", True),
        ("Other", "=E2*2", False),
    ],
)
def test_formulas_over_changed_figures(tmp_path, sheet, formula, is_warned_of):
    path = fill(write(tmp_path / "bom.xlsx", LIST), in_place=True).output
    book = openpyxl.load_workbook(path)
    book.create_sheet("Other")
    book.defined_names.add(DefinedName("Figures", attr_text="Parts!$E:$E"))
    book[sheet]["K9"], book["Parts"]["A2"] = formula, "Screw M16x20"
    book.calculation.fullCalcOnLoad = None
    book.save(path)
    assert ("Ctrl+Shift+F9" in refill(path)) == is_warned_of
    assert (b'fullCalcOnLoad="1"' in parts(path)["xl/workbook.xml"]) == is_warned_of
    assert not refill(path)


@pytest.mark.parametrize(("column", "is_warned_of"), [("Qty", False), ("Thread d2 (mm)", True)])
def test_formulas_over_a_tables_columns(tmp_path, column, is_warned_of):
    def more(book, sheet):
        add_table(sheet, 0, 0, LIST)
        book.add_worksheet("Sums").write_formula("A1", f"=SUM(Table1[{column}])")

    path = fill(write(tmp_path / "bom.xlsx", [], more), in_place=True).output
    change(path, {(1, 0): "Screw M16x20"})
    assert ("Ctrl+Shift+F9" in refill(path)) == is_warned_of


@pytest.mark.parametrize(
    ("row", "torque", "stated"),
    [
        (["M20x80 4.6", ""], "", "4.6"),
        (["Bolt 5,8 M20x80 DIN 933", ""], "", "5.8"),
        (["Bolt M20x80 10.9", ""], "", "10.9"),
        (["Bolt M20x80 A2", ""], "", "A2"),
        (["Bolt M20x80", 4.8], "", "4.8"),
        (["Bolt M20x80", "A4-80"], "", "A4-80"),
        (["Bolt M20x80 8.8", ""], 415, ""),  # VDI 2230
        (["Bolt M20x80", ""], 415, ""),
    ],
)
def test_a_torque_is_left_out_where_the_row_states_another_class(tmp_path, row, torque, stated):
    rows = [["Description", "Grade", "Price"], [*row, 4.6], ["Nut M8", "", 0.1]]
    result = read(
        fill(write(tmp_path / "bom.xlsx", rows), fields="tightening_torque_8.8,d2").output
    )
    assert result[1][3:6] == ["M20", torque, 18.376]
    assert result[1][6].startswith(f"The row states {stated},") if stated else not result[1][6]


def test_an_inch_bolts_load_is_left_out_for_another_grade(tmp_path):
    rows = [HEAD, ["Bolt 1/2-13 x 2 grade 2", 1], ["Bolt 1/2-13 x 2 grade 5", 1]]
    _, weak, right = read(
        fill(write(tmp_path / "bom.xlsx", rows), fields="k_torque_grade_5").output
    )
    assert (weak[3], right[3]) == ("", pytest.approx(75, abs=0.5)) and "grade 2" in weak[4]


def test_low_classes_are_read_on_a_bolt_and_not_by_a_tap(tmp_path):
    rows = [HEAD, ["M20x80 4.6", 1], ["Hex bolt M8x30 zinc 6.8", 1], ["Tap M8, drill 6.8", 1]]
    result = read(fill(write(tmp_path / "bom.xlsx", rows), fields="property_class").output)
    assert [row[3] for row in result[1:]] == ["4.6", "6.8", ""]


def test_lists_side_by_side_get_their_columns_in_their_own_order(tmp_path):
    rows = [[*HEAD, None, *HEAD], ["Screw M8x25", 4, None, "Nut M6", 1]]
    path = write(tmp_path / "bom.xlsx", rows, lambda book, sheet: sheet.autofilter("D1:E2"))
    assert "The filter cannot grow" in refill(path)
    assert [one for one in read(path)[1] if one in ("M8", "M6")] == ["M8", "M6"]


@pytest.mark.parametrize(("narrow", "wide"), [("A1:H3", "A1:I3"), ("A:H", "A1:I1048576")])
def test_a_filter_grows_over_the_record_on_a_refill(tmp_path, narrow, wide):
    path = fill(write(tmp_path / "bom.xlsx", LIST[:2]), in_place=True).output
    book = openpyxl.load_workbook(path)
    book.active.auto_filter.ref = narrow
    book.save(path)
    assert not refill(path) and openpyxl.load_workbook(path).active.auto_filter.ref == wide


def test_a_table_that_was_narrowed_grows_over_the_record_again(tmp_path):
    def more(book, sheet):
        add_table(sheet, 0, 0, LIST)

    path = fill(write(tmp_path / "bom.xlsx", [], more), in_place=True).output
    narrowed = re.compile(rb'<tableColumn id="9"[^>]*>')
    edit(path, "xl/tables/table1.xml", lambda xml: narrowed.sub(b"", xml).replace(b":I5", b":H5"))
    assert not refill(path)
    (table,) = openpyxl.load_workbook(path).active.tables.values()
    assert (table.ref, table.column_names[-1]) == ("A1:I5", "Thread record")


@pytest.mark.slow
def test_a_table_without_a_header_grows(tmp_path):
    def more(book, sheet):
        sheet.add_table("A1:B4", {"header_row": False, "data": LIST[1:]})

    path = write(tmp_path / "bom.xlsx", [], more)
    assert not refill(path)
    (saved,) = libreoffice([path], tmp_path / "out")
    assert [table.ref for table in openpyxl.load_workbook(saved).active.tables.values()] == [
        "A1:I4"
    ]


def test_a_protected_sheet_is_named(tmp_path):
    assert "protected" in refill(
        write(tmp_path / "bom.xlsx", LIST, lambda _, sheet: sheet.protect())
    )


def test_a_pivot_table_is_named(tmp_path):
    path, base = write(tmp_path / "bom.xlsx", LIST), "http://schemas.openxmlformats.org"
    link = (
        f'<Relationships xmlns="{base}/package/2006/relationships"><Relationship Id="rId1" '
        f'Type="{base}/officeDocument/2006/relationships/pivotTable" Target="../pivot.xml"/>'
        "</Relationships>"
    )
    pivot = b'<pivotTableDefinition name="Sums"><location ref="A1:B5"/></pivotTableDefinition>'
    edit(path, "xl/worksheets/_rels/sheet1.xml.rels", lambda _: link)
    assert "is a pivot table" in refill(edit(path, "xl/pivot.xml", lambda _: pivot))


def test_the_limit_on_text_holds_for_inline_strings(tmp_path, monkeypatch):
    cell = b'<row r="%d"><c r="A%d" t="inlineStr"><is><t>' + b"nut " * 500 + b"</t></is></c></row>"
    rows = b"".join(cell % (number, number) for number in range(6, 60))
    path = write(tmp_path / "bom.xlsx", LIST)
    edit(path, SHEET, lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))
    monkeypatch.setattr(refusals, "MOST_TEXT", 100_000)
    with pytest.raises(FileError, match="100,000 bytes of text"):
        fill(path)
