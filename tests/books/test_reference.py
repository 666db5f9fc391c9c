import re
from io import BytesIO

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from tests.calc import office
from tests.support import generated, parts, published
from xlthreads import sizes, thread
from xlthreads.books import reference_workbook
from xlthreads.books.size_values import standard_threads
from xlthreads.books.spellings import spellings_of
from xlthreads.core import tables
from xlthreads.core.catalogue import Group, values
from xlthreads.core.families import FAMILIES
from xlthreads.core.for_people import in_display_units

pytestmark = pytest.mark.slow

NAME = "thread-reference.xlsx"
INPUT_CELLS, ROWS_OF_FORMULAS = ("B4", "I4", "K4"), 400
KNOWN = ["M12", "m 10 × 1,25", "10-32", "Rc1/2", "1/2-10 acme", "PG 13,5", "ST4.2", "2 BA"]
UNKNOWN = ["M1*", ""]
CLASSED = [("1/4-20", "3a", "3B"), ("Tr40x7", "8c", "8H"), ("G1/2", "B", "")]
MISCLASSED = [("M12", "2A", "6g")]


def cells(path, sheet):
    return CalamineWorkbook.from_path(path).get_sheet_by_name(sheet).to_python(False)


@pytest.fixture(scope="module")
def book():
    return openpyxl.load_workbook(generated(NAME))


@pytest.fixture(scope="module")
def recalculated():
    """The Lookup and the top of its data in LibreOffice, by what was typed."""
    inputs = KNOWN + UNKNOWN + CLASSED + MISCLASSED
    typed = ([text] if isinstance(text, str) else text for text in inputs)
    cases = [(["Lookup", "Data"], dict(zip(INPUT_CELLS, one, strict=False))) for one in typed]
    with office.scratch_folder() as folder:
        return dict(
            zip(
                inputs,
                office.retyped(folder, generated(NAME), cases, ROWS_OF_FORMULAS),
                strict=True,
            )
        )


@pytest.mark.parametrize("text", KNOWN)
def test_lookup_follows_its_input(recalculated, text):
    t, rows = thread(text), recalculated[text]["Lookup"]
    assert rows[3][2] == t.designation
    listed = {row[1]: (row[2], row[4]) for row in rows[6:]}
    for q in values(t):
        if q.group not in (Group.SIZE, Group.SCREW, Group.NUT) and q.tabulated:
            in_mm, in_inches = (in_display_units(q, unit).of(t, unit) for unit in ("mm", "in"))
            has_two = "mm" in q.unit or q.property_class
            assert listed[q.caption] == (in_mm, in_inches if has_two else ""), q.name
    labels = [row[1] for row in rows[6:]]
    assert all(labels[: sum(map(bool, labels))]), "the list has a gap"
    limits = next(row[8:10] for row in rows if str(row[7]).startswith("Screw pitch"))
    expected = t.limits("external").pitch if t.default_fit else (None, None)
    assert limits == [end or "–" for end in expected]
    chart_labels = recalculated[text]["Data"][4]
    assert any(str(label).startswith(f"d = {t.d:.2f}"[:-1]) for label in chart_labels)


@pytest.mark.parametrize("case", CLASSED)
def test_lookup_shows_the_limits_and_clearance_of_two_classes(recalculated, case):
    t, rows = thread(case[0]), recalculated[case]["Lookup"]
    for unit, columns in (("mm", slice(8, 10)), ("in", slice(10, 12))):
        screw, nut = t.limits(case[1], unit), t.limits(case[2] or "nut", unit)
        expected = [[end or "–" for end in span] for span in (*screw[2:], *nut[2:])]
        assert [row[columns] for row in rows[7:13]] == expected
    screw, nut = t.limits(case[1]).pitch, t.limits(case[2] or "nut").pitch
    assert rows[13][8:10] == pytest.approx([nut.min - screw.max, nut.max - screw.min])
    assert rows[7][7].endswith(t.limits(case[1]).tolerance_class)


@pytest.mark.parametrize("case", MISCLASSED)
def test_a_class_of_another_kind_gives_no_limits(recalculated, case):
    rows = recalculated[case]["Lookup"]
    assert rows[4][8] == rows[4][10] == "No such class here."
    assert {cell for row in rows[7:14] for cell in row[8:12]} == {"–"}


@pytest.mark.parametrize("text", UNKNOWN)
def test_an_unknown_size_gives_a_sentence_and_no_errors(recalculated, text):
    rows = recalculated[text]["Lookup"]
    assert rows[4][1].startswith("That is not a size")
    assert not any(isinstance(cell, float) for row in rows for cell in row)
    shown = [cell for sheet in recalculated[text].values() for row in sheet for cell in row]
    assert not any(re.fullmatch(r"#[A-Z/0]+[!?]?|Err:\d+", str(cell)) for cell in shown)


@pytest.mark.parametrize("sheet", ["Lookup", "Data"])
def test_saved_values_equal_a_recalculation(recalculated, sheet):
    rows = cells(generated(NAME), sheet)[:ROWS_OF_FORMULAS]
    for saved, fresh in zip(rows, recalculated["M12"][sheet], strict=True):
        assert saved == fresh or saved == pytest.approx(fresh)


def test_the_metric_sheet_holds_the_printed_figures():
    headers, *rows = cells(generated(NAME), "Metric")[4:]
    names = [
        "Major diameter d (mm)",
        "Pitch P (mm)",
        "Pitch diameter d2 (mm)",
        "Minor diameter d1 (mm)",
    ]
    shown = {tuple(row[headers.index(name)] for name in names) for row in rows}
    assert shown >= {(r["d"], r["P"], r["d2"], r["d1"]) for r in published("iso724_basic")}


def test_each_family_has_a_table_that_excel_will_accept(book):
    for family in FAMILIES:
        sheet = book[family.title]
        (table,) = sheet.tables.values()
        headers, *rows = ([cell.value for cell in row] for row in sheet[table.ref])
        assert table.name.isidentifier() and headers == table.column_names
        assert len({header.lower() for header in headers}) == len(headers)
        assert [row[0] for row in rows] == [size.designation for size in sizes(family.family)]
        assert table.autoFilter and sheet.freeze_panes == "B6" and sheet.print_title_rows


def test_links_lead_to_every_sheet_and_back(book):
    visible = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    charts, families = ["Metric chart", "Inch chart"], [family.title for family in FAMILIES]
    assert visible == ["Lookup", *charts, *families, "About"]
    for title in visible:
        links = (cell.hyperlink for row in book[title].iter_rows(max_row=30) for cell in row)
        targets = {link.location.split("'")[1] for link in links if link}
        assert set(visible[1:] if title == "Lookup" else ["Lookup"]) <= targets <= set(visible)


def test_the_workshop_charts_hold_published_figures():
    metric = {row[0]: row[1:16] for row in cells(generated(NAME), "Metric chart")}
    assert metric["M12"][:2] == [1.75, 10.2] and metric["M12"][-6:] == [10, 18, 84.3, 84, 123, 144]
    assert metric["M10x1.25"][1] == 8.8 and metric["M2"][1] == 1.6 and metric["M3"][1] == 2.5
    inch = {row[0]: row for row in cells(generated(NAME), "Inch chart")}
    assert inch["1/4-20 UNC"][2:4] == ["#7", 0.201]
    assert inch["1/2-13 UNC"][9:11] == [0.8125, "3/8"]
    assert inch["1/2-14 NPT"][4] == "45/64" and {"G1/2", "Rc1/2"} < set(inch)
    assert inch["1/4-20 UNC"][12:15] == [2703, 8.45, 11.9]  # 85 ksi on 0.0318 in², and K·D·F
    headers = [" ".join(text.split()) for text in metric["Thread"] if text]
    assert "Torque, class 8.8, friction 0.12 N·m" in headers


def test_lookup_has_only_the_notes_of_its_size(recalculated):
    def notes(text):
        return " ".join(str(row[7]) for row in recalculated[text]["Lookup"])

    assert "VDI 2230" in notes("M12") and "K·D·F" not in notes("M12")
    assert "makers' advice" in notes("Rc1/2") and "VDI 2230" not in notes("Rc1/2")


def test_about_says_once_that_no_standard_was_opened():
    symbols = {family.family for family in FAMILIES}
    assert all(set(tables.use_of(name).families) <= symbols for name in tables.sources())
    about = [str(cell) for row in cells(generated(NAME), "About") for cell in row]
    assert sum(text.count("opened") for text in about) == 1
    assert sum(" Source: " in text for text in about) > 35


def test_charts_print_at_8_points_and_tables_at_7(book):
    for sheet in book:
        if sheet.page_setup.scale:
            assert sheet.page_setup.scale >= (80 if "chart" in sheet.title else 70)  # of 10 points


def test_every_tabulated_spelling_means_its_thread():
    for size in standard_threads(FAMILIES):
        assert {thread(text) for text in spellings_of(size)} == {size}


def test_only_old_functions_are_used():
    formulas = b"".join(re.findall(rb"<f>(.*?)</f>", b"".join(parts(generated(NAME)).values())))
    used = {name.decode() for name in re.findall(rb"([A-Z]{2,})\(", formulas)}
    logic = {"IF", "IFERROR", "AND", "INDEX", "MATCH", "ISNUMBER", "ROUND", "VALUE"}
    assert used == logic | {"FIND", "FIXED", "LEFT", "LEN", "MID", "SUBSTITUTE", "TRIM"}


def test_one_family():
    steps = []
    data = reference_workbook(["npt"], lambda step, share: steps.append(step))
    book = openpyxl.load_workbook(BytesIO(data), data_only=True)
    assert steps == ["Pipe NPT", "Lookup", "Saving"]
    assert book.sheetnames == ["Lookup", "Pipe NPT", "About", "Data"]
    assert thread(book["Lookup"]["C4"].value).family == "NPT"
