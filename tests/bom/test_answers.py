"""`fill --answers`."""

import shutil

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.worksheet.table import Table

from tests.bom.support import answers, change, read, save
from tests.support import ROOT, libreoffice
from xlthreads import FileError, fill

STOCK = [
    ["Part no", "Description", "Qty"],
    ["A-1", 'STUD BOLT (1/2"xL80)', 4],
    ["A-2", 'STUD BOLT (1 1/4"xL210)', 8],
    ["A-3", 'STUD BOLT (1 1/4"xL330), 20 pcs', 2],
    ["A-4", "Sensor M12", 1],
    ["A-5", 'STUD BOLT FINE (1/2"xL80)', 4],
    ["A-6", "Bolt M8x20", 4],
]


@pytest.fixture
def book(tmp_path):
    return tmp_path / "answers.xlsx"


@pytest.fixture
def run(tmp_path, book):
    return lambda rows=STOCK, **options: fill(
        save(tmp_path / "list.csv", rows), answers=book, **options
    )


def answer(book, **given):
    """By a word of the example, with _ for a space."""
    loaded = openpyxl.load_workbook(book)
    for word, text in given.items():
        next(row for row in loaded.active if word.lstrip("_") in row[0].value)[3].value = text
    loaded.save(book)


def test_each_question_is_asked_once_and_the_commonest_first(run, book):
    assert run().review == 5
    top, *rows = read(book)
    assert top[:4] == ["Example", "Rows", "Doubt", "Answer"]
    assert [row[1] for row in rows] == [2, 1, 1, 1] and "1 1/4-8 UN" in rows[0][2]
    sheet = openpyxl.load_workbook(book).active
    (choices,) = sheet.data_validations.dataValidation
    assert sheet["D2"].number_format == "@" and "D2" in choices and "8UN" in choices.formula1
    assert not choices.showErrorMessage  # a designation is not in the drop-down


@pytest.mark.slow
def test_answers_settle_this_list_and_next_months(run, book, tmp_path):
    run()
    answer(book, L210="8UN", Sensor="M12x1", FINE="fine")
    (saved,) = libreoffice([book], tmp_path / "out")
    saved.replace(book)
    report = run()
    assert answers(report) == {
        2: "review",
        3: "1 1/4-8 UN",
        4: "1 1/4-8 UN",
        5: "M12x1",
        6: "1/2-20 UNF",
        7: "M8",
    }
    assert "Answered as 8UN" in report.output.read_text() and not report.warnings
    later = [STOCK[0], ["B-9", 'Stud bolt (1 1/4" x L 95)', 1], ["B-8", "Sensor M18", 1]]
    assert answers(run(later)) == {2: "1 1/4-8 UN", 3: "review"}
    assert [row[1] for row in read(book)[1:]] == [1, 0, 0, 0, 1]


@pytest.mark.parametrize(
    ("text", "given", "expected"),
    [
        ('1/2" bolt', "UNC", "1/2-13 UNC"),
        ('1" bolt', "8-UN", "1-8 UNC"),
        ("#10 screw", "coarse", "#10-24 UNC"),
        ("3/16 screw", "#10-24", "#10-24 UNC"),
        ("#8 screw", "ST", "ST4.2"),
        ("Nipple 1/4", "G", "G1/4"),
        ("Nipple 1/4", "npt", "1/4-18 NPT"),
        ("Bracket M12 LH", "coarse", "M12-LH"),
        ("Sensor M6", "fine", "M6x0.75"),
        ("screw 5x20", "coarse", "M5"),
        ("Panel, car M4", "none", None),
    ],
)
def test_an_answer_that_fits(run, book, text, given, expected):
    rows = [["Name", "Qty"], [text, 1], ["Bolt M8", 1]]
    run(rows)
    change(book, {(1, 3): given})
    report = run(rows)
    assert answers(report).get(2) == expected and not (report.review or report.warnings)


@pytest.mark.parametrize(
    ("text", "given"),
    [
        *(('1/2" bolt', given) for given in ("8UN", "3/8-16", "M12", "ask")),
        *(("Sensor M12", given) for given in ("UNC", "fine", "G", "M8x1")),
        ("M8 to M5 insert", "coarse"),
    ],
)
def test_an_answer_that_does_not_fit_is_reported_and_fills_nothing(run, book, text, given):
    run([["Name", "Qty"], [text, 1]])
    change(book, {(1, 3): given})
    report = run([["Name", "Qty"], [text, 1]])
    assert answers(report) == {2: "review"} and "does not answer" in report.warnings[0]


@pytest.mark.parametrize(
    "texts",
    [
        ("Bolt M12x40x1.5", "Bolt M12x40x1.25"),
        ("Nipple 3/4 x 1/2", "Nipple 3/4 x 3/8"),
        ("Sensor M12", "Sensor M12 LH"),
        ("Spindle Tr40x14", "Spindle Tr40x21"),
        ("Bolt M10x4", "Bolt M10x3"),
        ("Lead screw T8 P2 L8", "Lead screw T8 P2 L2"),
    ],
)
def test_what_may_tell_threads_apart_makes_two_questions(run, book, texts):
    run([["Name", "Qty"], *([text, 1] for text in texts)])
    assert len(read(book)) == 3


def test_an_answer_typed_in_the_list_wins(run, book):
    result = run().output
    answer(book, L210="8UN")
    change(result, {(2, 3): "1 1/4-7"})
    found = answers(fill(result, in_place=True, answers=book))
    assert (found[3], found[4]) == ("1 1/4-7", "1 1/4-8 UN")


def test_what_was_typed_in_the_file_stays_with_its_question(run, book):
    run()
    loaded = openpyxl.load_workbook(book)
    row = next(row for row in loaded.active if "Sensor" in row[0].value)
    row[3].value, row[3].comment = "M12x1", Comment("data sheet", "")
    loaded.active.cell(row[0].row, 7, "asked the maker")
    loaded.create_sheet("Mine")["A1"] = "keep"
    loaded.save(book)
    run([*STOCK, *[STOCK[4]] * 5, ["C-1", "=Sensor M18", 1]])
    loaded = openpyxl.load_workbook(book)
    first = loaded.worksheets[0][row[0].row]  # where it was
    assert [first[at].value for at in (1, 3, 6)] == [6, "M12x1", "asked the maker"]
    assert first[3].comment.text == "data sheet" and loaded["Mine"]["A1"].value == "keep"
    assert loaded.worksheets[0]["A6"].data_type == "s"
    before = book.read_bytes()
    run([*STOCK, *[STOCK[4]] * 5, ["C-1", "=Sensor M18", 1]])
    assert book.read_bytes() == before


def test_a_file_that_is_open_is_still_used(run, book):
    run()
    answer(book, Sensor="M12x1")
    book.with_name("~$answers.xlsx").touch()
    report = run([*STOCK, ["C-1", "Sensor M18", 1]])
    assert answers(report)[5] == "M12x1" and "open in Excel" in report.warnings[0]


def test_another_file_is_never_taken_for_the_answers(tmp_path):
    source, other = save(tmp_path / "a.xlsx", STOCK), save(tmp_path / "b.xlsx", STOCK)
    (tmp_path / "c.xlsx").write_bytes(b"PK\x03\x04")
    before = other.read_bytes()
    for path, reason in (
        (source, "own"),
        (other, "headers"),
        ("c.xlsx", "damaged"),
        ("d.csv", "xlsx"),
    ):
        with pytest.raises(FileError, match=reason):
            fill(source, answers=tmp_path / path)
    assert other.read_bytes() == before and len(list(tmp_path.iterdir())) == 3


def test_the_key_is_shown_and_the_cells_to_type_in_are_marked(run, book):
    run()
    sheet = openpyxl.load_workbook(book)["Questions"]
    assert not any(column.hidden for column in sheet.column_dimensions.values())
    assert sheet["D2"].fill.fgColor.rgb != sheet["C2"].fill.fgColor.rgb
    assert sheet.row_dimensions[2].height > 15  # its doubt takes two lines


def test_a_column_that_says_nothing_of_the_part_splits_no_question(run, book):
    run([["Name", "Notes"], ["Sensor M12", "shelf A"], ["Sensor M12", "ask the stores"]])
    assert [row[1] for row in read(book)[1:]] == [2]


def test_a_new_question_goes_under_the_last_and_a_table_grows_over_it(run, book):
    run()
    loaded = openpyxl.load_workbook(book)
    sheet = loaded["Questions"]
    sheet.auto_filter.ref = None
    sheet.add_table(Table(displayName="Asked", ref="A1:E5"))
    sheet["D5"].number_format = sheet["D90000"].number_format = "General"
    loaded.save(book)
    before = [row[0] for row in read(book)[:5]]
    run([*STOCK, *[["C-1", "Sensor M18", 1]] * 9])
    sheet = openpyxl.load_workbook(book)["Questions"]
    assert [sheet.cell(n, 1).value for n in range(1, 7)] == [*before, "Sensor M18"]
    assert sheet.tables["Asked"].ref == "A1:E6"


@pytest.mark.slow
def test_an_answer_by_formula_survives_a_new_question(run, book, tmp_path):
    run()
    loaded = openpyxl.load_workbook(book)
    cell = next(row for row in loaded.active if "Sensor" in row[0].value)[3]
    cell.value, cell.number_format = '="M12x"&1', "General"
    loaded.save(book)
    (saved,) = libreoffice([book], tmp_path / "out")
    saved.replace(book)
    for size in ("M18", "M30"):
        assert answers(run([*STOCK, ["C-1", f"Sensor {size}", 1]]))[5] == "M12x1"


def test_a_file_of_0_3_keeps_every_answer(book, tmp_path):
    shutil.copy(ROOT / "tests/data/answers-by-0.3.xlsx", book)
    source = shutil.copy(ROOT / "tests/data/asked-by-0.3.csv", tmp_path)
    for _ in range(2):
        assert answers(fill(source, answers=book)) == {
            2: "M12x1",
            3: "ST4.2",  # a wood screw, of which we ask no more
            4: "review",  # its answer never fitted
            5: "Tr8x8(P2)",
            6: "review",  # it shared that question, and has another lead
            7: "M6x0.75",  # filled today without a question
            8: "1 1/4-8 UN",
            9: "M8",
        }


@pytest.mark.slow
def test_a_formula_that_gives_an_empty_answer_gets_no_warning(run, book, tmp_path):
    run()
    loaded = openpyxl.load_workbook(book)
    loaded.active["D2"].value, loaded.active["D2"].number_format = '=IF(B2>5,"UNC","")', "General"
    loaded.save(book)
    assert "no saved value" in run().warnings[0]
    (saved,) = libreoffice([book], tmp_path / "out")
    saved.replace(book)
    for size in ("M18", "M30"):
        assert not run([*STOCK, ["C-1", f"Sensor {size}", 1]]).warnings
