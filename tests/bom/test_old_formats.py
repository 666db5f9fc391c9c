"""Lists without a record: those of formats 1 and 2, and users' lists that look like them."""

import shutil
from pathlib import Path

import pytest

from tests.bom.support import (
    HEADERS,
    M8,
    PARTS,
    change,
    read,
    rows_of,
    save,
    without_the_record,
    write,
)
from tests.support import ROOT, libreoffice, parts
from xlthreads import fill

M10 = ["M10", 1.5, 9.026, 8.376, 8.16, ""]  # ISO 724
M8X1 = ["M8x1", 1, 7.35, 6.917, 6.773]


@pytest.fixture(params=["xlsx", "csv"])
def refilled(request, tmp_path):
    """Fills these rows, which have no record, and checks that a second run changes nothing."""

    def refilled(rows, **options):
        path = save(tmp_path / f"bom.{request.param}", rows)
        once = fill(path, in_place=True, **options).output.read_bytes()
        assert fill(path, in_place=True, **options).output.read_bytes() == once
        return [list(map(as_number, row)) for row in without_the_record(rows_of(path))]

    return refilled


def as_number(text):
    try:
        return float(text)
    except ValueError:
        return text


@pytest.mark.parametrize(
    ("headers", "cells", "designation"),
    [
        ([HEADERS[0], HEADERS[1], HEADERS[5]], ["M10", 1.5, "from drawing"], "M10"),
        ([HEADERS[0], HEADERS[1], HEADERS[5]], ["M10", 1.5, ""], "M10"),
        (["Thread Designation", "Thread TPI", "Thread Note"], ["1/4-20", 20, "glue"], "1/4-20 UNC"),
        ([HEADERS[0], "Thread tpi", HEADERS[5]], ["1/4-20 UNC", 20, "glue"], "1/4-20 UNC"),
        ([HEADERS[0], HEADERS[2], HEADERS[5]], ["M10", 9.026, "looked up"], "M10"),
    ],
)
def test_a_users_columns_with_our_headers_are_the_source(refilled, headers, cells, designation):
    _, row = refilled([["Description", *headers], ["Bolt", *cells]])
    assert row[:5] == ["Bolt", *cells, designation]


@pytest.mark.parametrize(
    "order",
    [[1, 0, 2, 3, 4, 5], [1, 2, 3, 4, 5, 0], [0, 2, 3, 5]],
    ids=["pitch moved", "designation moved", "two deleted"],
)
def test_columns_that_were_deleted_or_moved_are_no_input(refilled, order):
    top, row = refilled(
        [["Description", *(HEADERS[at] for at in order)], ["M10 screw", *(M8[at] for at in order)]]
    )
    assert top[1:] == [HEADERS[at] for at in order] and row[1:] == [M10[at] for at in order]


def test_a_renamed_figure_follows(refilled):
    top = ["Description", HEADERS[0], "Pitch", *HEADERS[2:]]
    assert refilled([top, ["M10 screw", *M8]]) == [top, ["M10 screw", *M10]]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        (["Thread", *HEADERS[1:]], M8),
        (HEADERS[1:], M8[1:]),
        (HEADERS[:3], M8[:3]),
        ([HEADERS[0], HEADERS[2], HEADERS[5]], [M8[0], M8[2], ""]),
    ],
    ids=["designation renamed", "designation deleted", "note deleted", "one figure"],
)
def test_columns_in_doubt_are_kept_and_cannot_overrule_the_text(tmp_path, headers, cells):
    report = fill(write(tmp_path / "bom.xlsx", [["Description", *headers], ["M10 screw", *cells]]))
    assert read(report.output)[1][1 : len(cells) + 1] == cells
    assert "earlier fill" in report.sheets[0].reviews[0].note
    assert "fill no longer updates them" in report.warnings[0]


@pytest.fixture(params=["0.1.xlsx", "0.1.csv", "0.2.xlsx", "0.2.csv"])
def stored(request, tmp_path):
    """A list that a release filled: a screw, a sensor, a nut, a G1/2 fitting and a plate."""
    return Path(shutil.copy(ROOT / "tests" / "data" / f"short-list-{request.param}", tmp_path))


def numbers(path):
    return [list(map(as_number, row)) for row in without_the_record(rows_of(path))]


def test_a_stored_list_gains_its_record_and_loses_nothing(stored):
    before, report = numbers(stored), fill(stored, in_place=True)
    assert [row[:7] for row in numbers(stored)] == [row[:7] for row in before]
    assert rows_of(stored)[0][-1] == "Thread record" and not report.warnings
    assert stored.suffix == ".csv" or b"_xlthreads" not in parts(stored)["xl/workbook.xml"]


@pytest.mark.parametrize("is_migrated_first", [False, True])
def test_a_stored_list_follows_its_edits(stored, is_migrated_first):
    if is_migrated_first:
        fill(stored, in_place=True)
    change(stored, {(1, 0): "Screw M10x25", (2, 2): "M8x1", (4, 0): "Cover", (5, 2): "M8"})
    for _ in range(2):
        fill(stored, in_place=True)
        rows = [row[2:8] for row in numbers(stored)]
        assert rows[1] == M10 and rows[2][:5] == M8X1 and rows[4] == [""] * 6
        assert rows[5] == [*M8[:5], "Typed as M8."]


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_an_answer_of_format_2_stays_one_though_its_note_was_typed_over(tmp_path, suffix):
    report = fill(ROOT / "tests" / "data" / f"short-list-0.2.{suffix}", tmp_path)
    change(report.output, {(2, 0): "M10 nut"})
    assert "another thread than the one in C3" in fill(report.output, in_place=True).warnings[0]
    assert numbers(report.output)[2][2:8] == [*M8X1, "data sheet"]


@pytest.mark.slow
def test_a_bookmark_follows_a_renamed_column(tmp_path):
    path = Path(shutil.copy(ROOT / "tests" / "data" / "short-list-0.2.xlsx", tmp_path))
    change(path, {(0, 2): "Thread", (0, 3): "Pitch", (1, 0): "M10 screw"})
    (resaved,) = libreoffice([path], tmp_path / "out")
    for one in (path, resaved):
        assert read(fill(one).output)[1][:8] == ["M10 screw", 4, *M10]


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_a_deleted_record_is_made_again(tmp_path, suffix):
    path = fill(save(tmp_path / f"bom.{suffix}", [*PARTS, ["M8 sensor", 1]])).output
    change(path, {(4, 2): "M8x1"})
    fill(path, in_place=True)
    change(path, {(1, 0): "M10 screw"}, deleted=8)
    fill(path, in_place=True)
    rows = numbers(path)
    assert rows[1][2:] == M10 and rows[4][2:] == [*M8X1, "Typed as M8x1."]


def test_a_review_is_answered_where_it_stands(refilled):
    rows = refilled([PARTS[0], ["M8 inductive sensor", 1], ["M8x25 screw", 4]])
    rows[1][2], rows[2][7] = "m8 x 1", "checked against the drawing"
    rows += [[], ["", "", "Status", "released"]]
    for _ in range(2):
        rows = refilled(rows)
        assert rows[1][2:] == ["m8 x 1", *M8X1[1:], "Typed as M8x1."]
        assert rows[2][2:] == [*M8[:5], "checked against the drawing"]
        assert rows[4][2:4] == ["Status", "released"]
    rows[1][2] = ""
    assert refilled(rows)[1][7].startswith("Review: Such parts")


@pytest.mark.parametrize(
    ("text", "old", "typed", "note"),
    [
        ("M8x25 screw", M8, "M8x1", "Typed as M8x1. The text names M8."),
        ("M8x25 screw", M8, "M8-LH", "Typed as M8-LH. The text names M8."),
        ("M8 sensor", [""] * 6, "M8", "Typed as M8."),
        ("M8 sensor", [""] * 6, "none", "Typed as no thread."),
        (
            "M8 sensor",
            [""] * 6,
            "ask",
            "Review: The thread is not clear. 'ask' is not a designation",
        ),
    ],
)
def test_a_typed_designation_is_kept(refilled, text, old, typed, note):
    rows = [["Description", *HEADERS], [text, typed, *old[1:]], ["M10 screw", *M10]]
    row = refilled(rows)[1]
    assert row[1] == typed and row[6].startswith(note)


def test_a_typed_designation_beside_a_typed_note_is_remembered(refilled):
    rows = [["Description", *HEADERS], ["M8 sensor", "M8x1", "", "", "", "", "data sheet"]]
    rows = refilled([*rows, ["M10 screw", *M10]])
    assert refilled(rows)[1][:7] == ["M8 sensor", *M8X1, "data sheet"]


def test_a_row_with_a_typed_figure_is_the_users(refilled):
    typed = [*M8[:2], 7.1, *M8[3:5]]
    row = refilled([["Description", *HEADERS], ["M10 screw", *typed], ["M8 nut", *M8]])[1]
    assert row[1:6] == typed and "text names M10" in row[6] and "typed d2 is kept" in row[6]
