"""No command replaces a file that may hold somebody's work, without keeping a copy."""

import os
import zipfile

import openpyxl
import pytest
from typer.testing import CliRunner

from tests.bom.support import PARTS, change, rows_of, save
from xlthreads import FileError, bom, files, fill
from xlthreads.cli import app

ENCRYPTED = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "EncryptedPackage".encode("utf-16-le")


def run(*words):
    done = CliRunner().invoke(app, list(map(str, words)))
    assert done.exit_code == 0, done.output
    return done.output


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def add_a_sheet(path):
    book = openpyxl.load_workbook(path)
    book.create_sheet("Order").append(["my work"])
    book.save(path)


def insert_a_column(path):
    book = openpyxl.load_workbook(path)
    book.active.insert_cols(2)
    book.active["B1"] = "Checked"
    book.save(path)


def add_a_part_and_keep_the_comment(path):
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("customXml/item1.xml", "<mine/>")


@pytest.mark.parametrize(
    "work",
    [
        add_a_sheet,
        insert_a_column,
        add_a_part_and_keep_the_comment,
        lambda path: path.write_bytes(ENCRYPTED),
        lambda path: (add_a_sheet(path), fill(path, in_place=True)),
    ],
)
def test_a_result_that_was_worked_in_is_kept(tmp_path, work):
    source = save(tmp_path / "bom.xlsx", PARTS)
    for number in (1, 2):
        work(result := fill(source).output)
        before = result.read_bytes()
        report = fill(source)
        assert report.kept == tmp_path / f"bom.threads.kept-{number}.xlsx"
        assert report.kept.read_bytes() == before != result.read_bytes()


def test_an_untouched_workbook_or_an_equal_file_leaves_no_copy(tmp_path):
    book, text = save(tmp_path / "a.xlsx", PARTS), save(tmp_path / "b.csv", PARTS)
    fill(fill(book).output, in_place=True)
    fill(text)
    assert not fill(book, fields="tap_drill").kept and not fill(text).kept
    assert not fill(book, in_place=True).kept
    assert names(tmp_path) == ["a.threads.xlsx", "a.xlsx", "b.csv", "b.threads.csv"]


def test_a_text_file_has_no_seal_so_another_one_is_kept(tmp_path):
    source = save(tmp_path / "bom.csv", PARTS)
    change(fill(source).output, {(1, 1): "40"})
    assert ",40," in fill(source).kept.read_text()


@pytest.mark.parametrize("command", [["template", "--for", "calc"], ["workbook", "--family", "G"]])
def test_a_generated_workbook_is_kept_only_once_it_is_edited(tmp_path, command):
    path = tmp_path / "mine.xlsx"
    run("workbook", "--family", "Pg", "-o", path)
    assert "Kept" not in run(*command, "-o", path)
    add_a_sheet(path)
    work = path.read_bytes()
    assert "Kept the earlier mine.xlsx as mine.kept-1.xlsx" in run(*command, "-o", path)
    assert (tmp_path / "mine.kept-1.xlsx").read_bytes() == work and files.is_sealed(path)


def test_a_batch_skips_the_copies(tmp_path):
    source = save(tmp_path / "bom.xlsx", PARTS)
    add_a_sheet(fill(source).output)
    assert "Kept the earlier" in run("fill", tmp_path / "*.xlsx")
    run("fill", tmp_path / "*.xlsx")
    assert "is a copy that was kept" in run("fill", *tmp_path.iterdir())
    assert names(tmp_path) == ["bom.threads.kept-1.xlsx", "bom.threads.xlsx", "bom.xlsx"]


def test_no_copy_of_an_add_in_is_left_for_excel_to_load(tmp_path):
    (tmp_path / "xlthreads.xlam").write_bytes(b"an earlier one")
    run("addin", "install", "--folder", tmp_path)
    assert names(tmp_path) == ["xlthreads.xlam"]


@pytest.mark.skipif(not hasattr(os, "geteuid") or os.geteuid() != 0, reason="it needs root")
def test_a_file_keeps_its_owner_and_group(tmp_path):
    path = save(tmp_path / "bom.xlsx", PARTS)
    os.chown(path, 1234, 5678)
    status = fill(path, in_place=True).output.stat()
    assert (status.st_uid, status.st_gid) == (1234, 5678)


def save_while_planning(monkeypatch, action):
    """Let somebody act after `fill` has read a list, and before it writes."""
    plan = bom.run.plan_fill

    def plan_and_act(*arguments, **options):
        filling = plan(*arguments, **options)
        action()
        return filling

    monkeypatch.setattr(bom.run, "plan_fill", plan_and_act)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("in_place", [True, False])
def test_a_list_that_is_saved_during_a_run_is_left(tmp_path, monkeypatch, suffix, in_place):
    source = save(tmp_path / f"list.{suffix}", PARTS)
    save_while_planning(monkeypatch, lambda: save(source, [["Title"], *PARTS, ["New row", 1]]))
    with pytest.raises(FileError, match="was changed while"):
        fill(source, in_place=in_place)
    assert rows_of(source)[-1][0] == "New row" and names(tmp_path) == [source.name]


@pytest.mark.parametrize("exists_before", [True, False])
def test_a_result_that_is_saved_during_a_run_is_left(tmp_path, monkeypatch, exists_before):
    source, result = save(tmp_path / "list.csv", PARTS), tmp_path / "list.threads.csv"
    if exists_before:
        fill(source)
    save_while_planning(monkeypatch, lambda: result.write_text("my work"))
    with pytest.raises(FileError, match="was changed while"):
        fill(source)
    assert result.read_text() == "my work"


def test_a_list_that_is_opened_during_a_run_is_left(tmp_path, monkeypatch):
    source = save(tmp_path / "list.xlsx", PARTS)
    before = source.read_bytes()
    save_while_planning(monkeypatch, (tmp_path / "~$list.xlsx").touch)
    with pytest.raises(FileError, match="open in Excel"):
        fill(source, in_place=True)
    assert source.read_bytes() == before


def test_a_file_of_answers_that_is_saved_during_a_run_is_left(tmp_path, monkeypatch):
    source, book = save(tmp_path / "list.csv", PARTS), tmp_path / "answers.xlsx"
    fill(source, answers=book)
    save(source, [*PARTS, ["Sensor M12", 1]])
    save_while_planning(monkeypatch, lambda: add_a_sheet(book))
    (warning,) = fill(source, answers=book).warnings
    assert "was changed while" in warning and "Order" in openpyxl.load_workbook(book).sheetnames
