"""THREAD_FILL spills what `fill` writes."""

from datetime import datetime

import pytest

from tests.bom.support import read, read_all, write
from tests.support import SAMPLES, needs_samples
from xlthreads import FileError, fill
from xlthreads.udfs import THREAD_FILL

LISTS = {
    "a title and a pitch column": [["Gearbox"], [], ["Name", "Pitch"], ["Nut M12", 1.25], ["Pin"]],
    "no header": [["Hex nut M8", 4], ["Plate", 1], ["M12 sensor", 2]],
    "two lists": [["Name", "Qty"], ["Nut M8", 4], [], ["Description", "Qty"], ["Bolt M6x20", 1]],
    "the list's evidence": [["Name"], *([f"Bolt M8x{n}0"] for n in range(1, 6)), ["Widget M6x20"]],
    "our header": [["Description", "Thread note"], ["Hex nut M8", "mine"]],
    "another class": [["Description", "Grade"], ["Bolt M20x80", 4.6], ["Bolt M20x80", 8.8]],
}


def assert_the_same(rows, path, **options):
    width = max(map(len, rows))
    written = [
        row[width:] for row in read(fill(path, path.with_name("out.xlsx"), **options).output)
    ]
    spilled = THREAD_FILL(rows, options.get("fields"), options.get("unit"))
    assert spilled[: len(written)] == written and len(spilled) == len(rows)


@pytest.mark.parametrize("name", LISTS)
@pytest.mark.parametrize("options", [{}, {"fields": "length,preload_8.8,d", "unit": "in"}])
def test_it_equals_fill(tmp_path, name, options):
    assert_the_same(LISTS[name], write(tmp_path / "bom.xlsx", LISTS[name]), **options)


@needs_samples
def test_it_equals_fill_on_the_real_lists(tmp_path):
    compared = 0
    for source in sorted(SAMPLES.glob("boms/*.xlsx")):
        rows = [[one if type(one) in (str, float) else "" for one in r] for r in read_all(source)]
        path = write(tmp_path / "values.xlsx", rows)
        try:
            assert_the_same(read_all(path), path)
            compared += 1
        except FileError:  # the first sheet is a cover
            assert not any(isinstance(one, float) for row in THREAD_FILL(rows) for one in row)
    assert compared > 6


def test_a_note_names_the_word_and_the_other_column():
    rows = [
        ["Description", "Material"],
        ["Hex bolt M10x40", "steel, fine"],
        ["M8 sensor", "steel"],
    ]
    _, bolt, sensor = (row[-1] for row in THREAD_FILL(rows))
    assert bolt.endswith("This rests on 'fine' in column B (Material).")
    assert sensor.endswith("This rests on 'sensor'.")


def test_a_size_that_became_a_date_is_for_review():
    rows = [["Name", "Thread"], ["Screw", datetime(2032, 10, 1)], ["Nut", "M6"]]
    assert "holds a date" in THREAD_FILL(rows)[1][-1]


def test_a_list_without_threads_gets_its_headers_and_an_empty_range_nothing():
    assert THREAD_FILL([["Description", "Qty"], ["Plate", 1]], "d2")[0][0] == "Thread designation"
    assert THREAD_FILL([[None, None]] * 2, "d2") == [["", "", ""]] * 2


def test_an_error_in_the_fields_is_the_result():
    assert THREAD_FILL([["Nut M8"]], "#REF!") == "#REF!"
