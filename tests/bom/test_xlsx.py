"""Nothing in a workbook is lost."""

import re
import shutil

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.bom.support import (
    BLANK,
    FILLED,
    HEADERS,
    M8,
    PARTS,
    SHEET,
    assert_nothing_lost,
    edit,
    read,
    write,
)
from tests.support import ROOT, SAMPLES, libreoffice, needs_samples, parts
from xlthreads import fill

STRINGS = "xl/sharedStrings.xml"
EVERY_PART = [SHEET, STRINGS, "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"]
MAIN = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def checked(path):
    output = fill(path).output
    assert_nothing_lost(path, output)
    return output


def loaded(path):
    return openpyxl.load_workbook(checked(path)).worksheets[0]


@pytest.mark.slow
def test_every_feature_survives(tmp_path):
    def features(book, sheet):
        sheet.write_formula("B5", "=SUM(B2:B4)", None, 7)
        sheet.write_rich_string("A6", "Bolt ", book.add_format({"bold": True}), "M", "8")
        sheet.write_formula("A7", '="Nut M"&8', None, "Nut M8")
        sheet.write_comment("A2", "Zinc plated")
        sheet.data_validation("B2:B4", {"validate": "integer", "criteria": ">", "value": 0})
        sheet.conditional_format("B2:B4", {"type": "data_bar", "data_bar_2010": True})
        sheet.insert_image("K2", str(ROOT / "docs/images/bom-before.png"))
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Parts!$B$2:$B$4"})
        sheet.insert_chart("K20", chart)
        book.add_chartsheet().set_chart(chart_of_its_own := book.add_chart({"type": "pie"}))
        chart_of_its_own.add_series({"values": "=Parts!$B$2:$B$4"})

    path = edit(write(tmp_path / "bom.xlsm", more=features), "xl/vbaProject.bin", lambda _: b"\0\1")
    output = checked(path)
    (reopened,) = libreoffice([output], tmp_path / "out")
    for result in (read(output), read(reopened)):
        assert result[:4] == FILLED and result[4][1] == 7
        assert result[5][2:] == result[6][2:] == M8


def prefixed(data, prefix=b"x"):
    tags = re.sub(rb"<(/?)(?=\w)", rb"<\1%b:" % prefix, data)
    return tags.replace(b'xmlns="', b'xmlns:%b="' % prefix)


DIALECTS = {
    "a prefix": ([SHEET, STRINGS, "xl/styles.xml", "xl/workbook.xml"], prefixed),
    "no addresses": ([SHEET], lambda data: re.sub(rb' r="\w+"', b"", data)),
    "address last": ([SHEET], lambda data: re.sub(rb'( r="\w+")([^>]*)', rb"\2\1", data)),
    "single quotes": ([SHEET], lambda data: data.replace(b'"', b"'")),
    "indented": ([SHEET, STRINGS], lambda data: data.replace(b"><", b">\n  <")),
    "no dimension": ([SHEET], lambda data: re.sub(rb"<dimension[^>]*>", b"", data)),
    "a comment": ([SHEET], lambda data: data.replace(b"</row>", b"<!-- </row> --></row>")),
    "CDATA": ([STRINGS], lambda data: data.replace(b"Bolt M8x20", b"<![CDATA[Bolt M8x20]]>")),
    "entities": ([STRINGS], lambda data: data.replace(b"M12x", b"&#77;12_x0078_")),
    "phonetics": (
        [STRINGS],
        lambda data: data.replace(b"Plate</t>", b'Plate</t><rPh sb="0" eb="1"><t> M5</t></rPh>'),
    ),
    "spaces in tags": (
        EVERY_PART,
        lambda data: re.sub(rb"(</?\w[^>]*?)(/?>)", rb"\1\n \2", data).replace(b'r="', b'r = "'),
    ),
    "single quotes everywhere": (EVERY_PART, lambda data: data.replace(b'"', b"'")),
    "an odd prefix": (EVERY_PART[:4], lambda data: prefixed(data, b"a-b.c")),
    "a prefix on one row": (
        [SHEET],
        lambda data: re.sub(rb"<row (.*?)</row>", rb'<y:row xmlns:y="%b" \1</y:row>' % MAIN, data),
    ),
    "signs in attributes": ([SHEET], lambda data: data.replace(b"<c r", b'<c x="/>" r')),
    "an instruction": ([SHEET], lambda data: data.replace(b"</row>", b"<?x </row> ?></row>")),
    "a coded index": ([SHEET], lambda data: data.replace(b"<v>2<", b"<v>&#50;<")),
    "a row extension": ([SHEET], lambda data: data.replace(b"</row>", b"<extLst/></row>")),
}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_xml_as_other_programs_write_it(tmp_path, dialect):
    path, (names, change) = write(tmp_path / "bom.xlsx"), DIALECTS[dialect]
    for name in names:
        edit(path, name, change)
    output = checked(path)
    assert [row[2:] for row in read(output)] == [row[2:] for row in FILLED]
    assert b"<extLst/><" not in parts(output)[SHEET].replace(b"<extLst/></row>", b"")


def test_xml_in_utf_16(tmp_path):
    path = write(tmp_path / "bom.xlsx")
    for name in (SHEET, STRINGS):
        edit(path, name, lambda data: data.decode().replace("UTF-8", "UTF-16").encode("utf-16"))
    assert fill(path).filled == 2


def test_inline_strings_and_no_styles(tmp_path):
    book = openpyxl.Workbook()
    for row in PARTS:
        book.active.append(row)
    book.save(tmp_path / "bom.xlsx")
    assert read(checked(edit(tmp_path / "bom.xlsx", "xl/styles.xml", lambda _: None))) == FILLED


def table(sheet, area="A1:B4", **options):
    columns = [{"header": "Description"}, {"header": "Qty"}]
    sheet.add_table(area, {"columns": columns, **options})


def test_tables_grow_and_totals_stay(tmp_path):
    def tables(book, sheet):
        table(sheet, "A1:B5", total_row=True)
        sheet.write("A5", "Total of M8 kit")
        table(sheet, "A7:B8", data=[["Nut M8", 1]])

    sheet = loaded(write(tmp_path / "bom.xlsx", more=tables))
    upper, lower = sheet.tables.values()
    assert (upper.ref, upper.autoFilter.ref, lower.ref) == ("A1:I5", "A1:I4", "A7:I8")
    for row, grown in ((1, upper), (7, lower)):
        assert (
            grown.column_names
            == [cell.value for cell in sheet[row]]
            == [*FILLED[0], "Thread record"]
        )
    assert (sheet["C5"].value, sheet["C8"].value) == (None, "M8")


def test_a_table_with_a_neighbour_stays_as_it_is(tmp_path):
    path = write(tmp_path / "bom.xlsx", more=lambda _, s: (table(s), s.write("D3", "aside")))
    assert "cannot grow" in fill(path).warnings[0]
    sheet = loaded(path)
    assert (sheet.tables["Table1"].ref, sheet["E2"].value) == ("A1:B4", "M8")


def test_a_filter_grows(tmp_path):
    output = checked(write(tmp_path / "bom.xlsx", more=lambda _, s: s.autofilter("A1:B4")))
    assert b'<autoFilter ref="A1:I4"' in parts(output)[SHEET]
    assert b'<dimension ref="A1:I4"' in parts(output)[SHEET]
    assert b"Parts!$A$1:$I$4" in parts(output)["xl/workbook.xml"]


def test_a_filter_never_grows_over_a_table(tmp_path):
    path = write(
        tmp_path / "bom.xlsx", more=lambda _, s: (s.autofilter("A1:B4"), table(s, "D3:E4"))
    )
    assert "filter" in fill(path).warnings[-1]
    assert loaded(path).auto_filter.ref == "A1:B4"


def test_merges_hidden_columns_and_styled_blanks(tmp_path):
    def traps(book, sheet):
        sheet.merge_range("A6:D6", "Checked")
        sheet.set_column("C:XFD", 3, None, {"hidden": True})
        for address in ("E1", "F2", "F3", "Z2"):
            sheet.write_blank(address, None, book.add_format({"italic": True}))

    sheet = loaded(write(tmp_path / "bom.xlsx", more=traps))
    assert [cell.value or "" for cell in sheet[2][4:10]] == M8
    assert [sheet.column_dimensions[c].hidden for c in "CEJKL"] == [True, False, False, True, True]
    assert sheet["Z2"].font.i and sheet["F3"].font.i


def test_our_cells_look_like_their_neighbours_without_their_number_format(tmp_path):
    def styled(book, sheet):
        sheet.write("B1", "Qty", book.add_format({"bold": True}))
        money = book.add_format({"num_format": "$0.00", "border": 1, "font_name": "Arial"})
        sheet.write_column("B2", [4, 1], money)
        sheet.write_url("B4", "https://example.com")

    sheet = loaded(write(tmp_path / "bom.xlsx", more=styled))
    assert sheet["H1"].font.b and not sheet["C4"].font.u
    assert (sheet["E2"].number_format, sheet["C2"].number_format) == ("0.000###", "General")
    assert (sheet["E2"].font.name, sheet["E3"].border.left.style) == ("Arial", "thin")


def test_a_users_text_in_a_note_stays_text(tmp_path):
    def hostile(book, sheet):
        sheet.write_string("A2", "=1+<b>&_x0041_")

    cell = loaded(write(tmp_path / "bom.xlsx", [["Thread"]], hostile))["G2"]
    assert cell.data_type == "s" and cell.value.startswith(
        "Review: The thread is not clear. '=1+<b>&"
    )
    assert "_x0041_" in read(tmp_path / "bom.threads.xlsx")[1][6]


CELLS = st.one_of(
    st.none(),
    st.integers(-9, 9999),
    st.booleans(),
    st.sampled_from(["Bolt M8", "M12 sensor", "Name", "Thread", "=1+1", "</row>", ' spans="1:2">']),
    st.text(st.characters(categories=["L", "N", "P", "S", "Zs"]), max_size=8),
)


@pytest.mark.slow
@settings(max_examples=60)
@given(st.lists(st.lists(CELLS, max_size=6), max_size=8))
def test_every_old_cell_survives(tmp_path_factory, rows):
    path = write(tmp_path_factory.mktemp("any") / "bom.xlsx", [*rows, ["Bolt M8"] * 7])
    output = checked(path)
    assert read(output)[-1][7] == "M8"
    assert read(fill(output).output) == read(output)


def test_the_example_list(tmp_path):
    result = read(checked(shutil.copy(ROOT / "workbook/example-bom.xlsx", tmp_path)))
    assert [row[5:] for row in result[2:5]] == [HEADERS, BLANK, M8]


@pytest.mark.slow
@needs_samples
def test_real_lists(tmp_path):
    lists = [path for path in SAMPLES.glob("boms/*.xlsx") if path.stem != "exaspim"]
    outputs = [checked(shutil.copyfile(path, tmp_path / path.name)) for path in lists]
    for output, reopened in zip(outputs, libreoffice(outputs, tmp_path / "out"), strict=True):
        assert openpyxl.load_workbook(output).sheetnames
        again = fill(output)
        assert parts(again.output) == parts(output)
        for ours, theirs in zip(again.sheets, fill(reopened).sheets, strict=True):
            assert (ours.written, ours.filled) == (theirs.written, theirs.filled)


@pytest.mark.slow
@needs_samples
def test_workbooks_that_excel_made(tmp_path):
    outputs = []
    for sample in SAMPLES.glob("features/*.xls[xm]"):
        x = b"x:" if sample.stem == "prefixed" else b""
        row = b'<#row r="99"><#c r="C99" t="inlineStr"><#is><#t>Bolt M8</#t></#is></#c></#row>'
        end = (row + b"</#sheetData>").replace(b"#", x)

        def with_a_bolt(data, x=x, end=end):
            data = data.replace(b"<sheetData/>", b"<sheetData></sheetData>")
            return data.replace(b"</%bsheetData>" % x, end)

        path = edit(shutil.copyfile(sample, tmp_path / sample.name), SHEET, with_a_bolt)
        outputs.append(checked(path))
    for output in [*outputs, *libreoffice(outputs, tmp_path / "out")]:
        assert read(output)[98][-6:-1] == M8[:5] or read(output)[98][-5:] == M8[:5], output.name


@pytest.mark.parametrize(
    "odd", [None, ["nut M6", None, 1], ["nut M6", 2, " "], ["nut M6", "two", 1]]
)
def test_a_long_sheet_of_like_rows_reads_as_any_other(tmp_path, odd):
    rows = [[f"screw M{(4, 5, 8)[n % 3]}x20", n, "A2"] for n in range(6000)]
    rows[4000] = odd or rows[4000]
    path = write(tmp_path / "bom.xlsx", [["Description", "Qty", "Material"], *rows])
    result = read(fill(path).output)
    assert [row[3] for row in result[1:]] == [row[0].split()[1][:2] for row in rows]


@pytest.mark.parametrize("side", ["left", "center", "right"])
def test_the_hidden_record_cannot_run_over_into_the_cells_beside_it(tmp_path, side):
    def aligned(book, sheet):
        sheet.write_column("B1", [row[1] for row in PARTS], book.add_format({"align": side}))

    sheet = openpyxl.load_workbook(fill(write(tmp_path / "list.xlsx", more=aligned)).output).active
    *seen, record = sheet.columns
    looks = [cell.alignment for cell in record if cell.value]
    assert [(look.shrink_to_fit, look.horizontal) for look in looks] == [(True, None)] * 3
    assert not any(cell.alignment.shrink_to_fit for column in seen for cell in column)
