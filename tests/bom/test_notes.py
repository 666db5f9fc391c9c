"""Every note that `fill` writes is known again without its record, and a user's note is not."""

from random import Random

import pytest

from tests.bom.support import answers, change, rows_of, save
from tests.support import ROOT
from xlthreads import ThreadError, fill, sizes, thread
from xlthreads.bom.record import notes
from xlthreads.callouts import Case, CaseType, refused, sentences
from xlthreads.core.families import FAMILIES

EXTRAS = [{}, {"candidates": ("M12x1.75", "M12x1.5")}, {"perhaps": "1/2-13 UNC", "word": "bolt"}]


def sentence(kind, **extras):
    return sentences.sentence(Case(kind, ("M12x1.5", "C", "1.25"), **extras))


@pytest.mark.parametrize("kind", sentences.DOUBTS)
@pytest.mark.parametrize("extras", EXTRAS)
def test_every_doubt_is_known(kind, extras):
    note = sentences.REVIEW + sentence(kind, **extras)
    assert notes.is_written_by_fill(note) and notes.is_written_by_fill(
        f"{note} {sentence(CaseType.ALSO_NAMES)}"
    )
    assert not notes.is_written_by_fill(f"{note} Ask the supplier.")


@pytest.mark.parametrize("kind", sentences.REMARKS)
def test_every_remark_is_known(kind):
    note = thread("M2.3").caveat if kind is CaseType.CAVEAT else sentence(kind)
    assert notes.is_written_by_fill(note) and not notes.is_written_by_fill(
        f"{note} Ask the supplier."
    )


def test_every_caveat_and_every_refusal_of_a_garbled_designation_is_known():
    pick = Random(30)
    for family in FAMILIES:
        for _ in range(200):
            text = pick.choice(sizes(family.family)).designation
            at = pick.randrange(len(text) + 1)
            text = text[:at] + pick.choice(["", "9", "x3", "-6q", "/", " BSP"]) + text[at + 1 :]
            try:
                note = thread(text).caveat
            except ThreadError as error:
                note = sentences.REVIEW + refused(error).note
            assert not note or notes.is_written_by_fill(note), note


def test_the_notes_of_0_4_are_known():
    stored = (ROOT / "tests/data/notes-by-0.4.txt").read_text(encoding="utf-8").splitlines()
    assert stored and [note for note in stored if not notes.is_written_by_fill(note)] == []


def test_an_old_review_goes_when_its_text_is_corrected_and_its_record_deleted(tmp_path):
    path = save(tmp_path / "list.csv", [["Description"], ["screw 5x20"], ["Hex nut M6"]])
    rows = [row[:-1] for row in rows_of(fill(path, in_place=True).output)]
    rows[1][0] = "screw M5x20"
    assert answers(fill(save(path, rows), in_place=True)) == {2: "M5", 3: "M6"}


@pytest.mark.parametrize(
    "note",
    ["Review: this is not a stock item.", "Review: Rev 2 may be obsolete; use rev C."],
)
def test_a_users_note_that_sounds_like_ours_stays(tmp_path, note):
    path = save(tmp_path / "list.csv", [["Description"], ["Bolt M8x20"]])
    fill(path, in_place=True)
    change(path, {(1, 0): "Bolt M10x20", (1, 6): note})
    row = rows_of(fill(path, in_place=True).output)[1]
    assert (row[1], row[6]) == ("M10", note)
