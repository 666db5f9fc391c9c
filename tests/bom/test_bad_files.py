"""Each gets one clear sentence, and leaves the folder as it was."""

import errno
import os
import re
import subprocess
import sys
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.bom.support import FILLED, PARTS, SHEET, add_table, edit, read, write
from tests.support import libreoffice, parts
from xlthreads import FileError, fill
from xlthreads.bom.formats import refusals

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504)
DTD = b'<!DOCTYPE x [<!ENTITY a "aaaa">]>'


def assert_refused(path, reason, **options):
    before = {file: file.read_bytes() for file in path.parent.iterdir()}
    with pytest.raises(FileError, match=reason) as caught:
        fill(path, **options)
    assert "\n" not in str(caught.value)
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == before


@pytest.fixture
def bom(tmp_path):
    return write(tmp_path / "bom.xlsx")


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("bom.xlsx", b"", "is empty"),
        ("bom.xlsx", b"Name,Qty\nM8,1\n", "named .xlsx but holds text"),
        ("bom.csv", b"<html><table>", "named .csv but holds a web page"),
        ("bom.xls", b"<html><table>", "no thread"),
        ("bom.xls", b'<?xml version="1.0"?><order/>', "another kind of XML"),
        ("bom.png", b"\x89PNG" + bytes(range(255)), "not text"),
        ("bom.xlsx", OLE, "holds an old .xls"),
        ("bom.xlsx", OLE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        ("bom.xls", OLE, "damaged"),
        ("bom.csv", bytes(range(255)), "not text"),
        ("bom.csv", b"Name,Qty\nPlate,1\n", "no thread"),
        ("bom.pdf", b"%PDF", "reads only"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_content(tmp_path, name, content, reason):
    (tmp_path / name).write_bytes(content)
    assert_refused(tmp_path / name, reason)


def test_missing_truncated_and_mislabelled(bom):
    assert_refused(bom.with_name("other.xlsx"), "no such file")
    assert_refused(bom, "cannot be out.csv", output=bom.with_name("out.csv"))
    assert_refused(bom, "folder does not exist", output=bom.parent / "none" / "out.xlsx")
    bom.with_suffix(".csv").write_bytes(bom.read_bytes())
    assert_refused(bom.with_suffix(".csv"), "named .csv but holds an .xlsx")
    bom.write_bytes(bom.read_bytes()[:-300])
    assert_refused(bom, "cut short")


@pytest.mark.parametrize(
    "part", [SHEET, "xl/sharedStrings.xml", "xl/workbook.xml", "xl/styles.xml"]
)
@pytest.mark.parametrize("padding", [b"", b" " * 9000], ids=["early", "late"])
def test_a_dtd(bom, part, padding):
    assert_refused(edit(bom, part, lambda data: data.replace(b"?>", b"?>" + padding + DTD)), "DTD")


@pytest.mark.parametrize("change", [lambda data: data[:-200], lambda data: None])
def test_a_sheet_that_is_cut_short_or_missing(bom, change):
    assert_refused(edit(bom, SHEET, change), "damaged")


def test_an_archive_that_unpacks_past_the_limit(bom, monkeypatch):
    monkeypatch.setattr(refusals, "MOST_UNPACKED", 10**6)
    assert_refused(edit(bom, "big.bin", lambda _: bytes(10**6)), "more than the limit")


def test_a_file_that_is_open_in_excel(bom):
    bom.with_name("~$bom.xlsx").write_bytes(b"owner")
    assert_refused(bom, "open in Excel", in_place=True)


def test_a_full_disk_leaves_the_earlier_output(bom, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    fill(bom)
    monkeypatch.setattr(os, "fsync", full)
    assert_refused(bom, r"Cannot write .*no space left")


def test_a_kill_in_mid_write_leaves_the_input(bom):
    before = bom.read_bytes()
    code = (
        "import os, sys, xlthreads; xlthreads.fill(sys.argv[1], in_place=True,"
        "progress=lambda step, share: step.startswith('Writing') and os._exit(9))"
    )
    assert subprocess.run([sys.executable, "-c", code, bom]).returncode == 9
    assert bom.read_bytes() == before


def rich(book, sheet):
    book.set_properties({"created": datetime(2026, 1, 1)})  # the same bytes in every run
    add_table(sheet, 5, 0, PARTS, totals=True)
    sheet.merge_range("A12:B13", "M8 nut", book.add_format({"bg_color": "red"}))
    sheet.autofilter("A1:B4")
    sheet.insert_textbox("D2", "Checked")


JUNK = [b"", b'"', b"<", b">", b"9" * 30, b"ZZZZ", b"\xff", b"-1", b"/", b"&", b"</row>", b"\0"]


@pytest.mark.slow
@settings(max_examples=int(os.environ.get("XLTHREADS_FUZZ", 150)))
@given(st.randoms(use_true_random=False), st.booleans())
def test_a_garbled_file_gives_a_result_or_a_sentence(tmp_path_factory, pick, was_filled):
    """Set XLTHREADS_FUZZ for a longer run."""

    def garbled(data):
        marks = [found.end() for found in re.finditer(rb'="|<|>', data)]
        at = pick.choice(marks) if marks and pick.random() < 0.7 else pick.randrange(len(data))
        return data[:at] + pick.choice(JUNK) + data[at + pick.randrange(4) :]

    path = write(tmp_path_factory.mktemp("any") / "bom.xlsx", more=rich)
    if was_filled:
        fill(path, in_place=True)
    if part := pick.choice([None, *parts(path), *[SHEET] * 8]):
        edit(path, part, garbled)
    else:
        path.write_bytes(garbled(path.read_bytes()))
    try:
        assert fill(path).output.exists()
    except FileError:
        assert list(path.parent.iterdir()) == [path]


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_old_formats_become_an_xlsx_of_values(tmp_path, suffix):
    path = write(tmp_path / "bom.xlsx", more=lambda _, sheet: sheet.write_string("A5", "=1+1"))
    (old,) = libreoffice([path], tmp_path / "old", to=suffix)
    report = fill(old)
    assert report.output.name == "bom.threads.xlsx" and "values" in report.warnings[0]
    assert read(report.output)[:4] == FILLED and read(report.output)[4][0] == "=1+1"
    with pytest.raises(FileError, match=r"result is a \.xlsx"):
        fill(old, in_place=True)


def test_a_negative_index_does_not_borrow_another_cell_s_text(bom):
    plate = b'<c r="A3" t="s"><v>'
    edit(bom, SHEET, lambda xml: xml.replace(plate + b"3<", plate + b"-1<"))
    assert_refused(bom, "damaged")
