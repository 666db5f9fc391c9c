"""The sheet Kinds, on which one answer speaks for every row with some words."""

import openpyxl
import pytest
from openpyxl.worksheet.table import Table

from tests.bom.support import answers, save
from tests.support import libreoffice
from xlthreads import FileError, fill

HEADERS = ["Words", "Filled", "Review", "Threads", "Example", "Answer", "Where"]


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
    assert second == ["hex nut", 1, 0, "M8", "Hex nut M8", None, "at the start"]


@pytest.mark.parametrize(
    "rows",
    [
        [["Discription", "Qty"], ["Guide bolt M12x30", 1], ["Flat plate", 1]],
        [
            ["Branch name", "Item name", "Size"],
            ["North", "Guide bolt", "M12"],
            ["North", "Mat", ""],
        ],
        [["Machine Type", "Material Long Description"], ["Lathe 2", "Guide bolt type 40"]],
        [["Storage name", "Description"], ["Rack M4 upper", "Guide bolt M4x30"]],
        [["Item name", "Spec"], ["Guide bolt", "M12x30 zinc"], ["Guide bolt", "M12x40 black"]],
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


def test_of_two_lines_of_equal_length_the_first_in_the_text_wins(run):
    report = run(["Guide bolt M12x30", "Bolt guide M12x30"], ("bolt", "ok"), ("guide", "none"))
    assert answers(report) == {3: "M12"} and not report.warnings


def test_answers_for_the_same_words_conflict_only_if_their_results_differ(run):
    lines = ("bolt", "ok"), ("bolt", "coarse"), ("nut", "ok"), ("nut", "none")
    report = run(["Bolt M12x30", "Nut M8"], *lines)
    assert answers(report) == {2: "M12", 3: "review"}
    assert len(report.warnings) == 1 and "'nut' contradict" in report.warnings[0]


def answer_line(book, words, answer):
    """Type an answer beside a line that `fill` wrote, and return the rows that it shows."""
    loaded = openpyxl.load_workbook(book)
    (line,) = (row for row in loaded["Kinds"] if row[0].value == words)
    line[5].value = answer
    loaded.save(book)
    return line[1].value + line[2].value


MIXED = [
    *("Nipple 1/2", "Hex nipple 1/2", "Sensor with nipple M12", "Bolt M8", "Bolt guide M8"),
    *("Hexagon socket head cap screw M8x20", "Hexagon socket countersunk screw M8x20"),
    *("Hexagon socket set screw M8x20", "Hexagon socket button head screw M8x20"),
    *("Parafuso cabeca chata M4x30", "Parafuso cabeca chata auto atarraxante 4.2x16"),
    *("Parafuso cabeca chata mad 4x30", "Parafuso cabeca chata soberba 4x30"),
]


def test_each_line_changes_just_the_rows_that_it_shows(run, book):
    before = answers(run(MIXED))
    lines = [line[0] for line in kinds(book)[1:]]
    assert len(lines) == len(before)  # no two of these parts read alike
    for words in lines:
        shown = answer_line(book, words, "none")
        assert len(before) - len(answers(run(MIXED))) == shown == 1, words
        answer_line(book, words, None)


def test_an_answered_line_holds_for_next_months_rows_and_is_not_split(run, book):
    run(["Nipple 1/2"])
    answer_line(book, "nipple", "G")
    report = run(["Nipple brass 1/4", "Hex nipple 1/4"])
    assert answers(report) == {2: "G1/4", 3: "review"}
    assert [line[:3] for line in kinds(book)[1:]] == [["nipple", 0, 1], ["hex nipple", 0, 1]]


def test_a_line_can_be_set_to_match_anywhere_and_then_shows_those_rows(run, book):
    texts = ["Nipple 1/2", "Hex nipple 1/4"]
    run(texts)
    loaded = openpyxl.load_workbook(book)
    loaded["Kinds"]["F3"], loaded["Kinds"]["G3"] = "G", "anywhere"
    loaded.save(book)
    assert answers(run(texts)) == {2: "G1/2", 3: "G1/4"} and kinds(book)[2][:3] == ["nipple", 0, 2]


@pytest.mark.parametrize("text", ['Hex socket bit wrench 3/4"', 'Bolt extractor with ratchet 3/4"'])
def test_a_series_gives_a_tool_no_thread(run, text):
    report = run([text, 'Hex bolt 3/4"'], ("hex", "coarse"), ("bolt", "coarse"))
    assert answers(report) == {2: "review", 3: "3/4-10 UNC"} and "tool" in report.warnings[0]


def test_an_answer_for_screws_leaves_a_wood_screw(run):
    report = run(["Wood screw M4x30", "Tapping screw M4x30", "Screw 4x30"], ("screw", "coarse"))
    assert answers(report) == {3: "review", 4: "M4"}


def add_a_title(book):
    book["Kinds"].insert_rows(1, 2)
    book["Kinds"]["A1"] = "Checked"


def add_an_unanswered_copy(book):
    copy = book.copy_worksheet(book["Kinds"])
    copy["F2"] = None
    book.move_sheet(copy, -2)


def add_a_second_header_on_the_left(book):
    book["Kinds"].insert_cols(1, 3)
    book["Kinds"]["A1"] = "Answer"


def merge_cells_below(book):
    book["Kinds"].merge_cells("A3:G4")
    book["Questions"].merge_cells("A2:E2")


def respell_a_header_and_delete_a_column(book):
    book["Kinds"]["F1"] = "ANSWER "
    book["Kinds"].delete_cols(4)
    book["Kinds"].title = "Ours"


@pytest.mark.parametrize(
    "edit",
    [
        add_a_title,
        add_a_second_header_on_the_left,
        add_an_unanswered_copy,
        merge_cells_below,
        respell_a_header_and_delete_a_column,
    ],
)
def test_an_edited_sheet_is_still_read_and_appended_to(run, book, edit):
    run(["Guide bolt M12"])
    answer_line(book, "guide bolt", "none")
    loaded = openpyxl.load_workbook(book)
    edit(loaded)
    loaded.save(book)
    report = run(["Guide bolt M12", "Sensor M8"])
    assert answers(report) == {3: "review"} and not report.warnings
    after = openpyxl.load_workbook(book)
    assert after.sheetnames == loaded.sheetnames
    assert "sensor" in list(after.worksheets[-1].values)[-1]


def test_a_sheet_without_its_header_is_refused_and_a_second_answered_one_named(run, book):
    run(["Guide bolt M12"])
    answer_line(book, "guide bolt", "none")
    loaded = openpyxl.load_workbook(book)
    loaded["Kinds"]["F1"] = "Antwort"
    loaded.save(book)
    with pytest.raises(FileError, match="'Kinds' lacks the header Answer"):
        run(["Guide bolt M12"])
    loaded["Kinds"]["F1"] = "Answer"
    loaded.copy_worksheet(loaded["Kinds"])
    loaded.save(book)
    assert "Only the answers in 'Kinds'" in run(["Guide bolt M12", "Nut M6"]).warnings[0]


@pytest.mark.parametrize("as_table", [False, True])
def test_a_sheet_of_0_4_keeps_matching_anywhere_and_gains_the_column(run, book, as_table):
    run(["Nipple 1/2"])
    answer_line(book, "nipple", "G")
    loaded = openpyxl.load_workbook(book)
    loaded["Kinds"].delete_cols(7)
    loaded.save(book)
    with pytest.raises(FileError, match="lacks the header Where"):
        run(["Nipple 1/2"])
    loaded.defined_names.clear()
    loaded["Kinds"].auto_filter.ref = None if as_table else "A:F"
    if as_table:
        loaded["Kinds"].add_table(Table(displayName="Lines", ref="A1:F2"))
    loaded.save(book)
    for _ in range(2):
        assert answers(run(["Hex nipple 1/2", "Nut M6"])) == {2: "G1/2", 3: "M6"}
    sheet = openpyxl.load_workbook(book)["Kinds"]
    assert [cell.value for cell in sheet["G"]] == ["Where", None, "at the start", "at the start"]
    if as_table:
        assert (sheet.tables["Lines"].ref, sheet.tables["Lines"].column_names) == ("A1:G4", HEADERS)
    else:
        assert sheet.auto_filter.ref == "A:G"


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


@pytest.mark.slow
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


def test_a_line_shows_a_size_from_another_column_and_follows_its_threads(tmp_path, book):
    for size in ("M8", "M10"):
        fill(save(tmp_path / "list.csv", [["Name", "Size"], ["Bolt MM", size]]), answers=book)
    assert kinds(book)[1][:5] == ["bolt mm", 1, 0, "M10", "Bolt MM | M8"]
