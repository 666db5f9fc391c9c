"""No answer from the file of answers may go against what its row states."""

from random import Random

import openpyxl
import pytest

from tests.bom.support import answers, save
from xlthreads import fill, thread

HEADERS = ["Description", "Remark", "Pitch", "Thread type", "Hand", "Size", "Thread class"]


def fill_with_answers(folder, rows, for_questions=lambda: None, kinds=()):
    """Fill some rows, answer every question and add lines to Kinds, and fill them again."""
    source, book = save(folder / "list.csv", [HEADERS, *rows]), folder / "answers.xlsx"
    before = answers(fill(source, answers=book))
    loaded = openpyxl.load_workbook(book)
    for row in loaded["Questions"].iter_rows(min_row=2):
        row[3].value = for_questions()
    for words, answer in kinds:
        loaded["Kinds"].append([words, None, None, None, None, answer])
    loaded.save(book)
    return before, fill(source, answers=book)


@pytest.mark.parametrize(
    ("row", "answer"),
    [
        (["Nipple G1/2"], "NPT"),
        (["Nipple Rc1/2"], "Rp1/2"),
        (["Nipple 1/2 BSP"], "NPT"),
        (["Nipple 5/8 NPT"], "coarse"),
        (["Nipple 1/2 NPTF"], "coarse"),
        (["Nipple 1/2", "NPT"], "G"),
        (["Nipple 1/2", "", "", "G"], "NPT"),
        (["Nipple 1/2 ISO 228"], "NPT"),
        (["Nipple 1/2", "ISO 7-1"], "NPT"),
        (["Nipple 1/2", "", "", "PT"], "NPT"),
        (["Nipple 1/2 tapered"], "G"),
        (["Nipple 1/2 JIC"], "UNF"),
        (["Sensor M12", "", "", "", "", "M18"], "M12x1"),
        (['Bolt 1/2"', "", "", "", "", "", "2A"], "BSW"),
        (["Bolt 1/4 extra fine"], "UNF"),
        (["Bolt 1 1/4 fine"], "8UN"),
        (["Nut T8 single start"], "Tr8x8(P2)"),
        (["Bolt MJ8x1"], "M8x1"),
        (["Bolt 1/4-20 UNC"], "BSW"),
        (["Bolt 1/4 fine"], "UNC"),
        (['Bolt 1/4"', "coarse"], "UNF"),
        (["Nut M12 MB"], "coarse"),
        (["Sensor M12", "M12x1.5"], "M12x1"),
        (["Bolt M12x1.5", "", 1.25], "M12x1.5"),
        (["Lead screw Tr8x8(P2)"], "Tr8x2"),
        (["Lead screw T8, 4 starts"], "Tr8x2"),
        (["Spindle Tr40x14"], "Tr40x7"),
        (["Sensor M12 RH"], "M12x1-LH"),
        (["Sensor M12", "", "", "", "R"], "M12x1-LH"),
        (["Sensor M12 LH"], "M12x1-RH"),
    ],
)
def test_an_answer_that_conflicts_leaves_the_row_and_is_reported(tmp_path, row, answer):
    words = row[0].split()[0]
    before, report = fill_with_answers(tmp_path, [row], lambda: answer, [(words, answer)])
    assert answers(report) == before
    assert any(f"'{answer}'" in warning for warning in report.warnings)


@pytest.mark.parametrize(
    ("row", "answer", "expected"),
    [
        (["Sensor M12", "held by M4 fine screws"], "coarse", "M12"),
        (["Sensor M12", "left-hand thread"], "M12x1", "M12x1-LH"),
        (["Sensor M8, cable pitch 2.54"], "M8x1", "M8x1"),
        (["Nipple 1/2 JIC"], "3/4-16", "3/4-16 UNF"),
        (["Washer M12x1.5"], "coarse", "M12"),
        (['Globe valve RP 1/4"'], "NPT", "1/4-18 NPT"),
        (["Adapter G1/2 to 1/2 NPT"], "NPT", "1/2-14 NPT"),
        (["Adapter 7/16-20 JIC"], "UNF", "7/16-20 UNF"),
        (["Spindle Tr40x14"], "Tr40x14(P7)", "Tr40x14(P7)"),
        (["Link rod M8 LH/RH"], "coarse", "M8"),
    ],
)
def test_a_question_can_settle_what_its_row_leaves_open(tmp_path, row, answer, expected):
    before, report = fill_with_answers(tmp_path, [row], lambda: answer)
    assert (before, answers(report)) == ({2: "review"}, {2: expected}) and not report.warnings


def test_an_answer_keeps_the_note_on_a_word_for_left(tmp_path):
    _, report = fill_with_answers(tmp_path, [["Sensor M12", "left hand"]], lambda: "M12x1")
    assert answers(report) == {2: "M12x1"} and "check the hand" in report.output.read_text()


#: For each size: ways to state something of it, each with what must then be true of the thread.
STATEMENTS = {
    "M12": {
        "M12": {},
        "M12x1.5": {"pitch": {1.5}},
        "M12x1.75": {"pitch": {1.75}},
        "M12 fine": {"pitch": {1, 1.25, 1.5}},
        "M12 coarse": {"pitch": {1.75}},
        "M12 pitch 1.25": {"pitch": {1.25}},
        "M12 LH": {"hand": {"left"}},
        "M12 RH": {"hand": {"right"}},
    },
    '1/2"': {
        '1/2"': {},
        "G1/2": {"family": {"G"}},
        "R1/2": {"family": {"R"}},
        "1/2 BSP": {"family": {"G", "R"}},
        "1/2 NPT": {"family": {"NPT"}},
        "1/2 BSW": {"family": {"BSW"}},
        "1/2 UNF": {"size": {"1/2-20 UNF"}},
        "1/2-13": {"tpi": {13}},
        '1/2" 20 TPI': {"tpi": {20}},
        "1/2-20 UNJF": {"family": set()},
    },
    "Tr8": {"Tr8": {}, "Tr8x2": {"lead": {2}}, "Tr8x8(P2)": {"lead": {8}, "pitch": {2}}},
}
PARTS = {"M12": ["Sensor", "Bolt"], '1/2"': ["Nipple", "Bolt"], "Tr8": ["Spindle"]}
ANSWERS = [
    *("coarse", "fine", "UNC", "UNF", "BSW", "G", "R", "NPT", "M12", "M12x1", "M12x1.5-LH", "M10"),
    *("Tr8x2", "Tr8x8(P2)", "Tr8x1.5", "1/2-13", "G1/2"),
]


@pytest.mark.parametrize("seed", range(12))
def test_whatever_the_answers_no_result_contradicts_its_row(tmp_path, seed):
    pick, rows, truths = Random(seed), [], []
    for _ in range(150):
        size = pick.choice(list(STATEMENTS))
        text, remark = pick.choices(list(STATEMENTS[size]), k=2)
        text, remark = pick.choice([(text, ""), (size, remark), (text, remark)])
        rows.append([f"{pick.choice(PARTS[size])} {text}", remark])
        truths.append([STATEMENTS[size][text], STATEMENTS[size].get(remark, {})])
    kinds = [(part, pick.choice(ANSWERS)) for part in ("sensor", "bolt", "spindle")]
    kinds.append(("nipple", pick.choice(["G", "R", "NPT", "coarse"])))
    before, report = fill_with_answers(tmp_path, rows, lambda: pick.choice(ANSWERS), kinds)
    changed = {
        number: thread(result)
        for number, result in answers(report).items()
        if result not in (before.get(number), "review")
    }
    assert changed
    for number, result in changed.items():
        for name, allowed in (item for truth in truths[number - 2] for item in truth.items()):
            assert getattr(result, name) in allowed, (rows[number - 2], result)
        assert result.size.startswith(("M12", "Tr8")) or "1/2" in rows[number - 2][0]
