import csv
import re
import zipfile
from xml.etree import ElementTree

import openpyxl
import xlsxwriter
from python_calamine import CalamineWorkbook

from tests.support import parts
from xlthreads.lists.grid import column_number

SHEET = "xl/worksheets/sheet1.xml"
HEADERS = ["Thread designation", *(f"Thread {q} (mm)" for q in ("pitch", "d2", "d1", "d3"))]
HEADERS.append("Thread note")
RECORD = ("Thread record", "~xlt3~")  # how its header and its cells start
M8 = ["M8", 1.25, 7.188, 6.647, 6.466, ""]
M12_FINE = ["M12x1.5", 1.5, 11.026, 10.376, 10.16, ""]
BLANK = [""] * 6
PARTS = [["Description", "Qty"], ["Bolt M8x20", 4], ["Plate", 1], ["Nut M12x1.5", 2]]
FILLED = [row + ours for row, ours in zip(PARTS, [HEADERS, M8, BLANK, M12_FINE], strict=True)]


def write(path, rows=PARTS, more=None):
    """A workbook by XlsxWriter. `more` may add to it."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Parts")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        if more:
            more(book, sheet)
    return path


def read_all(path, sheet=0):
    with CalamineWorkbook.from_path(path) as book:
        return book.get_sheet_by_index(sheet).to_python(skip_empty_area=False)


def without_the_record(rows):
    hidden = {at for row in rows for at, one in enumerate(row) if str(one).startswith(RECORD)}
    return [[one for at, one in enumerate(row) if at not in hidden] for row in rows]


def read(path, sheet=0):
    """The cells that a person sees."""
    return without_the_record(read_all(path, sheet))


def edit(path, part, change):
    """Rewrite one part of an archive. None removes it."""
    content = parts(path)
    content[part] = change(content.get(part, b""))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in content.items():
            if data is not None:
                archive.writestr(name, data)
    return path


def assert_nothing_lost(source, output):
    """Every old cell and part survives, and what changed is XML that Excel would accept."""
    old, new = parts(source), parts(output)
    assert old.keys() == new.keys()
    for name in (name for name in old if old[name] != new[name]):
        assert re.fullmatch(r"xl/(worksheets/\w+|tables/\w+|styles|workbook)\.xml", name)
        before, after = ElementTree.fromstring(old[name]), ElementTree.fromstring(new[name])
        if "worksheets" in name:
            _assert_sheet_kept(before, after)
        for listing in ("cellXfs", "numFmts", "tableColumns"):
            was, now = (list(root.iterfind(f"{{*}}{listing}/*")) for root in (before, after))
            assert [_shape(e) for e in now[: len(was)]] == [_shape(e) for e in was]
            if len(now) > len(was):
                assert after.find(f"{{*}}{listing}").get("count") == str(len(now))
    for number in range(len(CalamineWorkbook.from_path(source).sheet_names)):
        for was, now in zip(read_all(source, number), read_all(output, number), strict=False):
            assert now[: len(was)] == was or all(
                a in ("", b) for a, b in zip(was, now, strict=False)
            )


def _shape(element):
    settings = {name: value for name, value in element.items() if name != "r"}
    return element.tag, settings, element.text, [_shape(child) for child in element]


def _assert_sheet_kept(before, after):
    cells = after.findall("{*}sheetData/{*}row/{*}c")
    places = [(int(row), len(column), column) for c in cells for column, row in _address(c)]
    assert places == sorted(set(places)) and len(places) == len(cells)
    remaining = map(_shape, cells)
    for cell in before.iterfind("{*}sheetData/{*}row/{*}c"):
        assert len(cell) == 0 or _shape(cell) in remaining
    ends = [int(col.get(end)) for col in after.iterfind("{*}cols/*") for end in ("min", "max")]
    assert ends == sorted(ends) and all(a < b for a, b in zip(ends[1::2], ends[2::2], strict=False))
    ours = ("dimension", "cols", "sheetData", "autoFilter", "sortState")
    others = [[_shape(e) for e in root if not e.tag.endswith(ours)] for root in (before, after)]
    assert others[0] == others[1]


def _address(cell):
    return re.findall(r"([A-Z]+)([0-9]+)", cell.get("r"))


def rows_of(path):
    """The cells of a .csv file or of a workbook's first sheet."""
    if path.suffix != ".csv":
        return read_all(path)
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def save(path, rows, more=None):
    """As `write`, or as a .csv file."""
    if path.suffix != ".csv":
        return write(path, rows, more)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def add_table(sheet, top, left, rows, totals=False):
    area = top, left, top + len(rows) - 1 + totals, left + len(rows[0]) - 1
    columns = [{"header": text} for text in rows[0]]
    sheet.add_table(*area, {"columns": columns, "data": rows[1:], "total_row": totals})


def answers(report):
    """For each row that `fill` wrote into, its designation or "review", by the row's number."""
    rows, found = rows_of(report.output), {}
    for one in report.sheets[0].lists:
        places = {text.split(" #")[0]: column_number(at) - 1 for at, text in one.written.items()}
        for number, row in enumerate(rows, 1) if places else ():
            cells = [*row, *[""] * 20]
            if cells[places["Thread note"]].startswith("Review: "):
                found[number] = "review"
            elif (name := cells[places["Thread designation"]]) and "designation" not in name:
                found[number] = name
    return found


def change(path, cells, deleted=None):
    """Type into cells, given by row and column from 0, and perhaps delete a column."""
    if path.suffix == ".csv":
        rows = rows_of(path)
        for (row, column), value in cells.items():
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = value
        save(path, [[text for at, text in enumerate(row) if at != deleted] for row in rows])
        return
    book = openpyxl.load_workbook(path)
    for (row, column), value in cells.items():
        book.active.cell(row + 1, column + 1).value = value
    if deleted is not None and not book.active.tables:
        book.active.delete_cols(deleted + 1)
    book.save(path)
