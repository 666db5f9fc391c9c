"""Generated sheets, with random headers, merges and tables, and edits between the runs."""

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.bom.support import HEADERS, add_table, answers, change, rows_of, save
from xlthreads import fill

pytestmark = pytest.mark.slow

TEXTS = st.sampled_from(
    [
        *("M8x25 screw", "M10 nut", "Bolt M12x1.5", "M8 sensor", "Plate", "1/4-20 screw"),
        *("Ring M40x0.75", "Fitting G1/4", "Lead screw Tr8x8", "Cover"),
    ]
)
OTHER_HEADERS = [*HEADERS, "Thread tpi", "Qty", "Pitch", "Remarks", "Supplier", "Size", "Zzz"]
OTHER_CELLS = st.sampled_from(
    ["", "", "", "glue", "M8", "M10", 1.25, 1.5, 20, 7.188, "Review: ask"]
)


@st.composite
def lists(draw):
    others = draw(st.lists(st.sampled_from(OTHER_HEADERS), max_size=3, unique=True))
    rows = [
        [draw(TEXTS), *(draw(OTHER_CELLS) for _ in others)] for _ in range(draw(st.integers(1, 4)))
    ]
    return [["Description", *others], ["M6 nut", *[""] * len(others)], *rows]


@st.composite
def sheets(draw):
    """Rows, and what makes a workbook's tables or merges of them."""
    several = draw(st.lists(lists(), min_size=1, max_size=2))
    kind = draw(st.sampled_from(["csv", "plain", "tables", "merge"]))
    rows, tops = [["Parts of the jig"], []] * draw(st.booleans()), []
    for one in several:
        tops.append(len(rows))
        rows += [*one, []]

    def more(book, sheet):
        for top, one in zip(tops, several, strict=True):
            if kind == "tables":
                add_table(sheet, top, 0, one)
            elif kind == "merge" and len(one[0]) > 1:
                sheet.merge_range(top + 1, 1, top + 2, 1, one[2][1], book.add_format())

    return "csv" if kind == "csv" else "xlsx", rows, more


def cells_of(path):
    rows = enumerate(rows_of(path))
    return {(r, c): text for r, row in rows for c, text in enumerate(row) if text != ""}


def descriptions(rows):
    return [at for at, row in enumerate(rows) if row and row[0] not in FIXED]


FIXED = ("Description", "Parts of the jig", "M6 nut")


def place_of(report, header):
    letters = [at for at, text in report.sheets[0].written.items() if text.startswith(header)]
    return openpyxl.utils.column_index_from_string(letters[0]) - 1


@settings(max_examples=50)
@given(sheets(), st.data())
def test_no_cell_of_the_users_changes_and_a_second_run_changes_nothing(
    tmp_path_factory, sheet, data
):
    suffix, rows, more = sheet
    path = save(tmp_path_factory.mktemp("any") / f"bom.{suffix}", rows, more)
    users = cells_of(path)
    report = fill(path, in_place=True)
    for _ in range(2):
        assert users.items() <= cells_of(path).items()
        once = path.read_bytes()
        assert fill(path, in_place=True).output.read_bytes() == once
        row = data.draw(st.sampled_from(descriptions(rows)))
        typed = {
            (row, 0): data.draw(TEXTS),
            (row, place_of(report, "Thread designation")): data.draw(
                st.sampled_from(["M14x1", "?"])
            ),
            (row, place_of(report, "Thread note")): "asked the maker",
            (row, place_of(report, "Thread d1")): "measured",
        }
        chosen = data.draw(st.sets(st.sampled_from(sorted(typed)), min_size=1))
        change(path, {place: typed[place] for place in chosen})
        users |= {place: typed[place] for place in chosen}
        report = fill(path, in_place=True)
    assert users.items() <= cells_of(path).items()


@settings(max_examples=50)
@given(sheets(), st.data())
def test_a_refill_equals_a_first_fill_of_the_same_texts(tmp_path_factory, sheet, data):
    suffix, rows, more = sheet
    folder = tmp_path_factory.mktemp("any")
    fresh = save(folder / f"bom.{suffix}", rows, more)
    report = fill(fresh)
    texts = data.draw(st.dictionaries(st.sampled_from(descriptions(rows)), TEXTS, max_size=3))
    retyped = {(row, 0): text for row, text in texts.items()}
    header = data.draw(st.sampled_from([None, *HEADERS]))
    change(fresh, retyped)
    change(report.output, retyped, header and place_of(report, header))
    assert answers(fill(report.output, in_place=True)) == answers(fill(fresh, in_place=True))
