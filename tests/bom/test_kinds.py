"""The sheet Kinds, on which one answer speaks for every row with some words."""

import openpyxl
import pytest

from tests.bom.support import answers, save
from tests.support import libreoffice
from xlthreads import fill

HEADERS = ["Words", "Filled", "Review", "Threads", "Example", "Answer"]


@pytest.fixture
def book(tmp_path):
    return tmp_path / "answers.xlsx"


@pytest.fixture
def run(tmp_path, book):
    """Fill some descriptions, after adding lines of (words, answer) to the sheet Kinds."""

    def run(texts, *lines):
        source = save(tmp_path / "list.csv", [["Description", "Qty"], *([t, 1] for t in texts)])
        if lines:
            fill(source, answers=book)
            loaded = openpyxl.load_workbook(book)
            for words, answer in lines:
                loaded["Kinds"].append([words, None, None, None, None, answer])
            loaded.save(book)
        return fill(source, answers=book)

    return run


def kinds(book):
    return [list(row) for row in openpyxl.load_workbook(book)["Kinds"].values]


def test_the_kinds_of_most_rows_come_first(run, book):
    run(["Hex nut M8", "GUIDE BOLT M12x30", "Guide bolt M12x40", "guide bolt M10x1x2", "Plate"])
    top, first, second = kinds(book)
    assert top == HEADERS
    assert first[0] == "guide bolt" and first[1] + first[2] == 3 and first[3].startswith("M12")
    assert second == ["hex nut", 1, 0, "M8", "Hex nut M8", None]


@pytest.mark.parametrize(
    "rows",
    [
        [["Discription", "Qty"], ["Guide bolt M12x30", 1], ["Flat plate", 1]],
        [
            ["Branch name", "Item name", "Size"],
            ["North", "Guide bolt", "M12"],
            ["North", "Mat", ""],
        ],
    ],
)
def test_the_words_come_from_the_column_that_names_the_part(tmp_path, book, rows):
    fill(save(tmp_path / "list.csv", rows), answers=book)
    assert [line[0] for line in kinds(book)[1:]] == ["guide bolt"]


def test_rare_kinds_share_a_line_so_that_forty_cover_most_rows(run, book):
    names = [f"{a}{b}{c}" for a in "qz" for b in "aeiou" for c in "qzjkvwy"]
    run([f"{part} {name} M8" for part in ("Bolt", "Nut") for name in names])
    assert [line[:2] for line in kinds(book)[1:]] == [["bolt", 70], ["nut", 70]]


@pytest.mark.parametrize(
    ("text", "answer", "expected"),
    [
        ("Guide bolt M12x30", "none", None),
        ("Guide bolt M12x30", "review", "review"),
        ("Guide bolt M12x30", "M12x1.5", "M12x1.5"),
        ("Guide bolt M12x30 LH", "M12x1.5", "M12x1.5-LH"),
        ("Guide bolt M12-6g", "M12x1.5", "M12x1.5-6g"),
        ("Guide bolt M6x30", "fine", "M6x0.75"),
        ('Guide bolt 1/2"', "UNF", "1/2-20 UNF"),
        ("Sensor for a GUIDE-BOLT, M12", "coarse", "M12"),
    ],
)
def test_an_answer_overrides_us_and_the_note_says_so(run, text, answer, expected):
    report = run([text, "Guide plate for a bolt M12x30"], ("guide bolt", answer))
    assert answers(report).get(2) == expected and answers(report)[3] == "M12"
    assert "kind (guide bolt)" in report.output.read_text().splitlines()[1] and not report.warnings


@pytest.mark.parametrize(
    ("text", "answer", "stays"),
    [
        ("Guide bolt M12x30", "ok", "M12"),
        ("Guide bolt M12x1.25x30", "M12x1.5", "M12x1.25"),
        ("Guide bolt M12x1.75x30", "M12x1.5", "M12"),
        ("Guide bolt M12x1.5x30", "coarse", "M12x1.5"),
        ("Guide bolt M12x30, coarse", "M12x1.5", "M12"),
        ("Guide bolt 1/2-13", "UNF", "1/2-13 UNC"),
        ("Guide bolt M10x30", "M12x1.5", "M10"),
        ("Guide bolt M12 fine", "coarse", "review"),
        ("Guide bolt M12x125x30", "coarse", "review"),
        ('Guide bolt UNC, dia 38, length of thread 1"', "coarse", "review"),
        ('Guide bolt 1/2", or 12x30', "coarse", "review"),
        ('Guide bolt, NPT, with 3/8" push-on for tube', "NPT", "review"),
    ],
)
def test_an_answer_never_overrides_the_size_or_pitch_of_a_row(run, text, answer, stays):
    assert answers(run([text], ("guide bolt", answer))) == {2: stays}


def test_fine_takes_back_the_coarse_thread_where_it_names_no_one_pitch(run):
    report = run(["Guide bolt M12x30"], ("guide bolt", "fine"))
    assert answers(report) == {2: "review"} and "does not fit" in report.warnings[0]


def test_the_answer_with_more_words_wins(run):
    report = run(["Guide bolt M12", "Hex bolt M12"], ("bolt", "none"), ("HEX BOLT", "ok"))
    assert answers(report) == {3: "M12"} and not report.warnings


def test_designations_of_several_sizes_share_their_words(run):
    lines = ("sensor", "M12x1"), ("sensor", "M30x1.5")
    report = run(["Sensor M12", "Sensor M30", "Sensor M18"], *lines)
    assert answers(report) == {2: "M12x1", 3: "M30x1.5", 4: "review"} and not report.warnings


def test_a_questions_answer_wins_over_a_kinds(run, book):
    run(["Sensor M12"])
    loaded = openpyxl.load_workbook(book)
    loaded["Questions"]["D2"], loaded["Kinds"]["F2"] = "M12x1", "none"
    loaded.save(book)
    assert answers(run(["Sensor M12", "Sensor M18"])) == {2: "M12x1"}


def test_answers_that_contradict_each_other_give_a_review(run):
    report = run(["Guide bolt M12x30"], ("guide", "none"), ("bolt", "ok"))
    assert answers(report) == {2: "review"} and "contradict" in report.warnings[0]


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        (("guide roller", "none"), "matches no row"),
        (("gui", "none"), "matches no row"),
        (("guide bolt", "M10x1"), "fits no row"),
        (("guide bolt", "UNC"), "does not fit"),
        (("guide bolt", "no idea!"), "is not ok, none"),
    ],
)
def test_an_answer_that_does_nothing_is_reported(run, line, warning):
    report = run(["Guide bolt M12x30"], line)
    assert answers(report) == {2: "M12"} and warning in report.warnings[0]


def test_a_refill_follows_an_answer_and_its_removal(run, book, tmp_path):
    result = run(["Guide bolt M12x30", "Nut M8"]).output
    for answer, expected in (("M12x1.5", "M12x1.5"), ("none", None), (None, "M12")):
        loaded = openpyxl.load_workbook(book)
        loaded["Kinds"]["F2"] = answer
        loaded.save(book)
        (saved,) = libreoffice([book], tmp_path / "out")
        saved.replace(book)
        assert answers(fill(result, in_place=True, answers=book)).get(2) == expected
    assert [line[0] for line in kinds(book)[1:]] == ["guide bolt", "nut"]
