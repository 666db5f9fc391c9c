"""An openpyxl workbook whose formulas are saved with their values.

openpyxl cannot save a formula's value. So `Book` remembers the values, lets openpyxl write a draft,
and then edits the draft's XML. The same content always gives the same bytes.
"""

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

_FIXED_DATE = datetime(2026, 1, 1)  # instead of the present time, so that the bytes never vary
_TITLE_HEIGHT = 26  # points
#: A formula without a value, as openpyxl writes it. The groups are its address and its style id.
_FORMULA_CELL = re.compile(r'<c r="(\w+)"(?: s="(\d+)")?><f>[^<]*</f><v ?(?:/>|></v>)</c>')
_DIMENSION = re.compile(r'<dimension ref="[^"]*"')
_FONT = re.compile(r"<font>(.*?)</font>")
_FONT_PROPERTY = re.compile(r"(<(\w+)[^>]*/>)")  # the groups are the whole element and its tag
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
    """A workbook under construction, which remembers the value of each of its formulas.

    Without saved values, Protected View, previews and pandas would show empty cells.
    """

    def __init__(self, title: str, paper: str = "a4") -> None:
        """Start a workbook without sheets. `paper` is "a4" or "letter"."""
        self.paper = PAPERS[paper]
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        properties = self.workbook.properties
        properties.title = title
        properties.creator = "xlthreads"
        properties.created = properties.modified = _FIXED_DATE
        # Both are keyed by the title of a sheet, and a sheet's formulas by their address.
        self._formulas: dict[str, dict[str, Calculated | Spilling]] = {}
        self._bodies: dict[str, Body] = {}

    def sheet(self, title: str) -> Worksheet:
        """Append an empty sheet, without grid lines and with a tall first row for a title."""
        sheet: Worksheet = self.workbook.create_sheet(title)
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.paperSize = self.paper.code
        sheet.row_dimensions[1].height = _TITLE_HEIGHT
        self._formulas[title] = {}
        return sheet

    def body(self, sheet: Worksheet) -> Body:
        """Return the fast writer for a sheet's long table, which goes below all its other rows."""
        return self._bodies.setdefault(sheet.title, Body())

    def formula(self, sheet: Worksheet, address: str, formula: str, value: object) -> Cell:
        """Write a formula, given without its equals sign, and return the cell.

        `value` is saved as the formula's result. With None, no result is saved.
        """
        self._formulas[sheet.title][address] = Calculated(formula, value)
        cell: Cell = sheet[address]
        cell.value = f"={formula}"
        return cell

    def spill(
        self, sheet: Worksheet, address: str, formula: str, values: Sequence[Sequence[object]]
    ) -> None:
        """Write a formula whose result spills over a range with its top left cell at `address`.

        `values` are the rows of that result, which are saved in the cells of the range.
        """
        corner = sheet[address]
        for row_offset, row_values in enumerate(values):
            for column_offset, value in enumerate(row_values):
                cell = corner.offset(row_offset, column_offset)
                # The formula only makes openpyxl write this cell. It is saved as a bare value.
                self.formula(sheet, cell.coordinate, formula, value)
                self._formulas[sheet.title][cell.coordinate] = Calculated("", value)
        area = f"{address}:{cell.coordinate}"
        self._formulas[sheet.title][address] = Spilling(formula, values[0][0], area)

    def name(self, name: str, formula: str, comment: str | None = None) -> None:
        """Define a name for a formula or a range, valid in the whole workbook."""
        self.workbook.defined_names[name] = DefinedName(name, comment=comment, attr_text=formula)

    def to_bytes(self) -> bytes:
        """Return the finished .xlsx file, sealed so that xlthreads recognises its own output."""
        draft = io.BytesIO()
        ExcelWriter(self.workbook, zipfile.ZipFile(draft, "w")).save()
        with zipfile.ZipFile(draft) as archive:
            parts = {name: archive.read(name).decode() for name in archive.namelist()}
        for sheet in self.workbook.worksheets:
            part_name = sheet.path.removeprefix("/")
            parts[part_name] = self._completed_sheet_xml(sheet.title, parts[part_name])
        parts["xl/styles.xml"] = _FONT.sub(_in_schema_order, parts["xl/styles.xml"])
        if any(IS_DYNAMIC in part for part in parts.values()):
            _declare_dynamic_arrays(parts)
        result = io.BytesIO()
        with zipfile.ZipFile(result, "w") as archive:
            for name, part in parts.items():
                archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
        files.seal(result)
        return result.getvalue()

    def _completed_sheet_xml(self, title: str, xml: str) -> str:
        """Return openpyxl's XML of a sheet, with the formulas' values and the `Body` rows added."""
        formulas = self._formulas[title]

        def with_value(match: re.Match[str]) -> str:
            address, style_id = match.groups()
            return cell_xml(address, formulas[address], int(style_id or 0))

        xml = _FORMULA_CELL.sub(with_value, xml)
        xml = xml.replace(' t="n"', "")  # the default; ironcalc reads an empty cell with it as 0
        if body := self._bodies.get(title):
            xml = _DIMENSION.sub(f'<dimension ref="A1:{body.corner}"', xml, count=1)
            xml = xml.replace("</sheetData>", f"{body.xml()}</sheetData>")
        return xml


def _in_schema_order(font: re.Match[str]) -> str:
    """Return a matched <font> element with its properties in the order of the OOXML schema.

    openpyxl writes them in an order that Excel accepts, but that validators refuse.
    """
    properties = _FONT_PROPERTY.findall(font[1])
    properties.sort(key=lambda xml_and_tag: _FONT_ORDER.index(xml_and_tag[1]))
    return f"<font>{''.join(xml for xml, _ in properties)}</font>"


def _declare_dynamic_arrays(parts: dict[str, str]) -> None:
    """Add the metadata that dynamic array formulas need to `parts`, the file's XML by path."""
    parts["xl/metadata.xml"] = DYNAMIC_ARRAYS
    for name, entry, closing_tag in (
        ("[Content_Types].xml", _METADATA_TYPE, "</Types>"),
        ("xl/_rels/workbook.xml.rels", _METADATA_RELATION, "</Relationships>"),
    ):
        parts[name] = parts[name].replace(closing_tag, entry + closing_tag)
