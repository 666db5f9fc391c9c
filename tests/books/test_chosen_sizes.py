"""A company's own reference workbook."""

from io import BytesIO

import openpyxl
import pytest

from tests.bom.support import change, save
from tests.books.validate import errors_in
from tests.calc import office
from xlthreads import FileError, ThreadError, fill, thread, tightening_torque
from xlthreads.books import reference_workbook
from xlthreads.books.reference.options import contents_of

SIZES = ["M12-6g", "M12-6G", "M10-4e-LH", "M16xPh3P1.5", "M40x0.75", "Tr40x14(P7)", "1/2-13", "M30"]
TITLE = "=Smith & Sons"


def opened(**options):
    return openpyxl.load_workbook(BytesIO(reference_workbook(**options)), data_only=True)


def rows_of(sheet):
    """Each row under a header that starts with Thread or Designation, by its headers."""
    found, headers = {}, ()
    for row in sheet.values:
        if row[0] in ("Thread", "Designation"):
            headers = [" ".join(str(text).split()) for text in row]
        elif row[0] and row[1] is not None and headers:
            found.setdefault(row[0], {}).update(zip(headers, row, strict=True))
    return found


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("own") / "own.xlsx"
    loads = {"frictions": [0.1, "0,14"], "property_classes": [8.8, "a4-80", "grade 5"]}
    path.write_bytes(reference_workbook(sizes=SIZES, title=TITLE, paper="letter", **loads))
    return path


@pytest.fixture(scope="module")
def book(path):
    return openpyxl.load_workbook(path, data_only=True)


def test_it_has_one_chart_and_the_families_in_use_and_is_valid(book, path):
    assert book.sheetnames[:-1] == ["Lookup", "Chart", "Metric", "Trapezoidal", "Unified", "About"]
    assert set(rows_of(book["Chart"])) == {thread(size).designation for size in SIZES}
    assert not errors_in(path)


def test_the_title_stays_text_and_heads_every_page(book):
    assert book["Lookup"]["B1"].value == TITLE and book["Chart"]["A1"].value.startswith(TITLE)
    assert {sheet.oddHeader.right.text for sheet in book} == {"=Smith && Sons"}
    assert {sheet.page_setup.paperSize for sheet in book} == {1}


def test_the_chart_has_the_torques_that_were_asked_for(book):
    chart = rows_of(book["Chart"])
    assert chart["M12-6g"]["Torque, class 8.8, friction 0.1 N·m"] == 73  # VDI 2230, Table A1
    assert chart["M12-6g"]["Torque, class 8.8, friction 0.14 N·m"] == 93
    stainless = "Torque, class A4-80, friction 0.1 N·m"
    assert chart["M30"][stainless] == float(f"{tightening_torque('M30', 'A4-80', 0.1):.3g}")
    assert chart["M40x0.75"][stainless] == chart["M40x0.75"]["Hex key mm"] == "–"
    assert chart["1/2-13 UNC"]["Torque, grade 5, K 0.20 ft-lbf"] == 75.4
    assert not any("10.9" in header or "grade 8" in header for r in chart.values() for header in r)
    notes = " ".join(str(row[0]) for row in book["Chart"].values)
    assert "M40x0.75: Not a standard size" in notes and "Above M24" in notes


def test_a_written_class_gives_its_rows_limits(book):
    rows = rows_of(book["Metric"])
    assert (rows["M12-6g"]["Nut class"], rows["M12-6G"]["Nut class"]) == ("6H", "6G")
    assert rows["M12-6G"]["Nut D2 min (mm)"] == 10.897  # 10.863 and a deviation of 34 µm
    assert rows["M40x0.75"]["Standard size"] == "no"


def test_lookup_recalculates_to_the_cores_figures(path):
    names = [thread(size).designation for size in SIZES]
    unknown = ["M12", "M10", "M16x1.5", "m12-6g", "M8"]  # each would lose a class, hand or start
    cases = [(["Lookup"], {"B4": text}) for text in [*names, "1/2 - 13", *unknown]]
    with office.scratch_folder() as folder:
        shown = [one["Lookup"] for one in office.retyped(folder, path, cases)]
    assert [rows[3][2] for rows in shown] == [*names, "1/2-13 UNC", *[""] * len(unknown)]
    for size, rows in zip(map(thread, names), shown, strict=False):
        listed = {row[1]: row[2] for row in rows}
        assert listed["Pitch diameter d2"] == size.d2
        for side in ("screw", "nut"):
            limits = next(row[8:10] for row in rows if str(row[7]).startswith(side.title() + " p"))
            assert limits == (list(size.limits(side).pitch) if size.standard else ["–", "–"])


def test_about_names_what_is_in_use_and_the_options(book):
    about = " ".join(str(cell) for row in book["About"].values for cell in row)
    assert '--title "=Smith & Sons" --friction 0.1 --friction 0.14' in about
    assert "ISO 3506-1" in about and "NPT" not in about and "BS 84" not in about


def test_one_unit_throughout():
    chart = rows_of(opened(sizes=["M12", "1/2-13"], unit="in")["Chart"])
    assert chart["M12"]["Torque, class 8.8, friction 0.12 ft-lbf"] == 62  # 84 N·m
    assert chart["1/2-13 UNC"]["Proof load, grade 5 lbf"] == 12060  # 85 ksi on 0.1419 in²
    row = rows_of(opened(sizes="1/2-13", unit="mm")["Unified"])["1/2-13 UNC"]
    assert (row["Major diameter d (mm)"], row["Torque, grade 5, K 0.20 (N·m)"]) == (12.7, 102)


def test_the_threads_of_a_list_with_its_answers(tmp_path):
    rows = [["Name", "Qty"], ["Bolt M8x20", 1], *([f"Sensor M{d}", 1] for d in (12, 18, 30))]
    answers = tmp_path / "answers.xlsx"
    result = fill(save(tmp_path / "job.xlsx", rows), answers=answers).output
    change(result, {(2, 2): "M12x1"})
    change(answers, {(2, 3): "M18x1"})
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    book = opened(lists=result, answers=answers, sizes="G1/4")
    assert list(rows_of(book["Chart"])) == ["M8", "M12x1", "M18x1", "G1/4"]
    about = " ".join(str(cell) for row in book["About"].values for cell in row)
    assert "1 row needs review" in about and "--from job.threads.xlsx" in about
    assert tmp_path.name not in about
    assert before == {file: file.read_bytes() for file in tmp_path.iterdir()}


def test_an_answer_for_a_kind_that_does_not_work_is_reported(tmp_path):
    source = save(tmp_path / "job.xlsx", [["Name", "Qty"], ["Guide bolt M12x30", 1]])
    fill(source, answers=(answers := tmp_path / "answers.xlsx"))
    loaded = openpyxl.load_workbook(answers)
    loaded["Kinds"]["F2"] = "M12x1;5"
    loaded.save(answers)
    (warning,) = contents_of(lists=source, answers=answers).warnings
    assert "'M12x1;5' for the kind 'guide bolt'" in warning


@pytest.mark.parametrize(
    "options",
    [
        *({"sizes": "M12x"}, {"frictions": 12}, {"frictions": "dry"}, {"property_classes": "9.9"}),
        *({"paper": "a3"}, {"unit": "cm"}, {"title": "x" * 200}, {"title": "a\x01"}),
        *({"answers": "a.xlsx"}, {"lists": "no such.xlsx"}, {"families": "M", "sizes": "G1"}),
    ],
)
def test_a_bad_option_is_one_sentence(options):
    with pytest.raises((ThreadError, FileError)) as raised:
        reference_workbook(**options)
    assert ". " not in str(raised.value)
