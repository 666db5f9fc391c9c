"""What ERP systems save under a name that does not say what it is."""

import openpyxl
import pytest

from tests.bom.support import FILLED, answers, read, write
from tests.support import libreoffice
from xlthreads import FileError, fill

SPACE = "urn:schemas-microsoft-com:office:spreadsheet"


def filled(tmp_path, text, encoding="utf-8", name="bom.xls"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return fill(tmp_path / name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1251"])
def test_text_named_xls(tmp_path, encoding):
    report = filled(
        tmp_path, "No\tName\tQty\r\n007\tГайка М12х1,5\t4\r\n=1+1\tx\t1.10\r\n", encoding
    )
    assert report.output.name == "bom.threads.xlsx" and "values" in report.warnings[0]
    _, nut, other = read(report.output)
    assert nut[:4] == ["007", "Гайка М12х1,5", 4, "M12x1.5"] and other[:3] == ["=1+1", "x", "1.10"]


@pytest.mark.slow
def test_the_web_page_that_libreoffice_exports(tmp_path):
    (exported,) = libreoffice([write(tmp_path / "bom.xlsx")], tmp_path / "out", to="html")
    assert read(fill(exported.rename(tmp_path / "erp.xls")).output) == FILLED


def test_a_web_page_with_spans_loose_tags_and_a_table_in_a_cell(tmp_path):
    page = """<meta charset="windows-1251"><style>td {color: red}</style><h1>Склад</h1>
    <table><tr><th>Name<th colspan=2>Size<th>Pitch
    <tr><td><table><tr><td>Болт</td></tr></table><td>M10<td><td rowspan="2">1.25
    <tr><td>Hex<br>nut&nbsp;<td>M10<td>&lt;b&gt;"""
    report = filled(tmp_path, page, "cp1251")
    assert answers(report) == {3: "M10x1.25", 4: "M10x1.25"}
    assert [row[0] for row in read(report.output)] == ["Склад", "Name", "Болт", "Hex nut"]


def test_an_xml_spreadsheet_with_gaps_merges_a_date_and_a_comment(tmp_path):
    def cell(text, settings="", kind="String", more=""):
        return f'<Cell {settings}><Data ss:Type="{kind}">{text}</Data>{more}</Cell>'

    rows = [
        cell("Name", 'ss:MergeAcross="1"') + cell("Size") + cell("Pitch"),
        cell("Bolt", more="<Comment><Data>M4</Data></Comment>")
        + cell("M10", 'ss:Index="3"')
        + cell("1.25", kind="Number"),
        cell("Bolt")
        + cell("M12", 'ss:Index="3"')
        + cell("2026-05-01T00:00:00.000", kind="DateTime"),
    ]
    table = f'<Row>{rows[0]}</Row><Row ss:Index="3">{rows[1]}</Row><Row>{rows[2]}</Row>'
    book = f'<Workbook xmlns="{SPACE}" xmlns:ss="{SPACE}"><Worksheet ss:Name="A"><Table>{table}'
    report = filled(tmp_path, f'\n<?xml version="1.0"?>{book}</Table></Worksheet></Workbook>')
    assert answers(report) == {3: "M10x1.25", 4: "review"}
    assert openpyxl.load_workbook(report.output).sheetnames == ["A"]
    for text, reason in ((book, "damaged"), (f"<!DOCTYPE a>{book}", "DTD")):
        with pytest.raises(FileError, match=reason):
            filled(tmp_path, text)


def test_a_cell_that_is_too_long_for_excel_is_refused_and_not_cut(tmp_path):
    rows = f"<tr><td>Hex nut M8</td></tr><tr><td>{'a' * 40000}</td></tr>"
    with pytest.raises(FileError, match="32,767 characters"):
        filled(tmp_path, f"<table>{rows}</table>")


def test_a_text_list_keeps_any_other_suffix(tmp_path):
    report = filled(tmp_path, "Name\tQty\nBolt M8\t4\n", name="gearbox.bom")
    assert report.output.name == "gearbox.threads.bom"
    assert "\nBolt M8\t4\tM8\t1.25\t" in report.output.read_text()
