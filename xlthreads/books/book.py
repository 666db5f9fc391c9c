"""An openpyxl workbook whose formulas are saved with their values, the same bytes every time."""

import io
import re
import zipfile
from collections.abc import Sequence
from datetime import datetime

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from .. import files
from .cell_xml import DYNAMIC_ARRAYS, IS_DYNAMIC, Body, Calculated, Spilling, cell_xml
from .paper import PAPERS

_STAMP = datetime(2026, 1, 1)
_TITLE_HEIGHT = 26  # points
_FORMULA_CELL = re.compile(r'<c r="(\w+)"(?: s="(\d+)")?><f>[^<]*</f><v ?(?:/>|></v>)</c>')
_DIMENSION = re.compile(r'<dimension ref="[^"]*"')
_FONT, _PROPERTY = re.compile(r"<font>(.*?)</font>"), re.compile(r"(<(\w+)[^>]*/>)")
_FONT_ORDER = ("b", "i", "u", "sz", "color", "name", "family", "scheme")
_METADATA_TYPE = (
    '<Override PartName="/xl/metadata.xml" ContentType="application/'
    'vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"/>'
)
_METADATA_RELATION = (
    '<Relationship Id="rIdMetadata" Target="metadata.xml" '
    'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/sheetMetadata"/>'
)


class Book:
    """Without saved values, Protected View, previews and pandas would show empty cells."""

    def __init__(self, title: str, paper: str = "a4") -> None:
        self.paper = PAPERS[paper]
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        properties = self.workbook.properties
        properties.title, properties.creator = title, "xlthreads"
        properties.created = properties.modified = _STAMP
        self._formulas: dict[str, dict[str, Calculated | Spilling]] = {}
        self._bodies: dict[str, Body] = {}

    def sheet(self, title: str) -> Worksheet:
        """A new last sheet."""
        sheet: Worksheet = self.workbook.create_sheet(title)
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.paperSize = self.paper.code
        sheet.row_dimensions[1].height = _TITLE_HEIGHT
        self._formulas[title] = {}
        return sheet

    def body(self, sheet: Worksheet) -> Body:
        """A place for the many rows at the foot of a sheet."""
        return self._bodies.setdefault(sheet.title, Body())

    def formula(self, sheet: Worksheet, address: str, formula: str, value: object) -> Cell:
        """Put a formula in a cell, with the value that it has now."""
        self._formulas[sheet.title][address] = Calculated(formula, value)
        cell: Cell = sheet[address]
        cell.value = f"={formula}"
        return cell

    def spill(
        self, sheet: Worksheet, address: str, formula: str, values: Sequence[Sequence[object]]
    ) -> None:
        """Put a formula that gives a table at its top left corner, with the values that it has."""
        corner = sheet[address]
        for down, line in enumerate(values):
            for across, value in enumerate(line):
                cell = corner.offset(down, across)
                self.formula(sheet, cell.coordinate, formula, value)
                self._formulas[sheet.title][cell.coordinate] = Calculated("", value)
        area = f"{address}:{cell.coordinate}"
        self._formulas[sheet.title][address] = Spilling(formula, values[0][0], area)

    def name(self, name: str, formula: str, comment: str | None = None) -> None:
        """Define a name for the whole workbook."""
        self.workbook.defined_names[name] = DefinedName(name, comment=comment, attr_text=formula)

    def to_bytes(self) -> bytes:
        draft, result = io.BytesIO(), io.BytesIO()
        ExcelWriter(self.workbook, zipfile.ZipFile(draft, "w")).save()
        with zipfile.ZipFile(draft) as archive:
            parts = {name: archive.read(name).decode() for name in archive.namelist()}
        for sheet in self.workbook.worksheets:
            parts[sheet.path[1:]] = self._completed(sheet.title, parts[sheet.path[1:]])
        parts["xl/styles.xml"] = _FONT.sub(_in_schema_order, parts["xl/styles.xml"])
        if any(IS_DYNAMIC in part for part in parts.values()):
            _declare_dynamic_arrays(parts)
        with zipfile.ZipFile(result, "w") as archive:
            for name, part in parts.items():
                archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
        files.seal(result)
        return result.getvalue()

    def _completed(self, title: str, xml: str) -> str:
        """A sheet with its formulas' values and its body."""
        formulas = self._formulas[title]
        xml = _FORMULA_CELL.sub(lambda c: cell_xml(c[1], formulas[c[1]], int(c[2] or 0)), xml)
        xml = xml.replace(' t="n"', "")  # the default; ironcalc reads an empty cell with it as 0
        if body := self._bodies.get(title):
            xml = _DIMENSION.sub(f'<dimension ref="A1:{body.corner}"', xml, count=1)
            xml = xml.replace("</sheetData>", f"{body.xml()}</sheetData>")
        return xml


def _in_schema_order(font: re.Match[str]) -> str:
    """openpyxl writes a font's properties in an order that Excel takes and validators refuse."""
    properties = sorted(_PROPERTY.findall(font[1]), key=lambda found: _FONT_ORDER.index(found[1]))
    return f"<font>{''.join(xml for xml, _ in properties)}</font>"


def _declare_dynamic_arrays(parts: dict[str, str]) -> None:
    parts["xl/metadata.xml"] = DYNAMIC_ARRAYS
    for name, entry, end in (
        ("[Content_Types].xml", _METADATA_TYPE, "</Types>"),
        ("xl/_rels/workbook.xml.rels", _METADATA_RELATION, "</Relationships>"),
    ):
        parts[name] = parts[name].replace(end, entry + end)
