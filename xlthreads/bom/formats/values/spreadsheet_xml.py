"""Reads the values of a file in Excel's format XML Spreadsheet 2003."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import dropwhile
from typing import Any
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from ....files import FileError
from ....lists.grid import Area
from .. import refusals
from .sheets import SheetValues, check_cells

_NAMESPACE = "{urn:schemas-microsoft-com:office:spreadsheet}"
_VISIBLE = "{urn:schemas-microsoft-com:office:excel}Visible"
_CHUNK_CHARACTERS = 2**16  # parsed at a time, since a file may be one line


def read(lines: Iterable[str]) -> list[SheetValues]:
    """Return the sheets of an XML Spreadsheet, given its lines. Raise `FileError` if damaged."""
    try:
        return list(_sheets(_parse_events(lines)))
    except (ParseError, ValueError) as error:
        raise FileError(refusals.DAMAGED) from error


def _parse_events(lines: Iterable[str]) -> Iterator[Any]:
    """Parse lines of XML, and yield ("start", element) and ("end", element). Refuse a DTD."""
    parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
    for line in dropwhile(str.isspace, lines):
        if "<!DOCTYPE" in line:
            raise FileError(refusals.HAS_DTD)
        for start in range(0, len(line), _CHUNK_CHARACTERS):
            parser.feed(line[start : start + _CHUNK_CHARACTERS])
            yield from parser.read_events()
    parser.close()


def _sheets(events: Iterable[tuple[str, Element]]) -> Iterator[SheetValues]:
    """Yield the values of each worksheet, given the parser's start and end events.

    A row or a cell follows the previous one, unless its attribute Index gives its position.
    """
    sheet = SheetValues("")
    row = 0
    column = 0
    total_cells = 0
    for event, element in events:
        match event, element.tag.removeprefix(_NAMESPACE):
            case "start", "Worksheet":
                sheet = SheetValues(element.get(f"{_NAMESPACE}Name", "Sheet"))
                row = 0
            case "start", "Row":
                row = _count_attribute(element, "Index") or row + 1
                column = 0
            case "end", "Cell":
                column = _count_attribute(element, "Index") or column + 1
                sheet.put(row, column, _cell_value(element.find(f"{_NAMESPACE}Data")))
                across = _count_attribute(element, "MergeAcross")
                down = _count_attribute(element, "MergeDown")
                if across or down:
                    sheet.merges.append(Area(column, row, column + across, row + down))
                column += across
                element.clear()
            case "end", "Row":
                row += _count_attribute(element, "Span")  # further rows like this row
                element.clear()
            case "end", "Worksheet":
                total_cells += sheet.cell_count
                check_cells(total_cells)
                sheet.is_visible = "Hidden" not in element.findtext(f"*/{_VISIBLE}", "")
                yield sheet


def _count_attribute(element: Element, name: str) -> int:
    """Return an attribute that is a position or a number of rows or columns, or 0 if absent."""
    count = int(element.get(_NAMESPACE + name, 0))
    if not 0 <= count <= refusals.MOST_ROWS:
        raise FileError(refusals.DAMAGED)
    return count


def _cell_value(data: Element | None) -> object:
    """Return the number, date, boolean or text in a cell's Data element, which may be None."""
    text = "" if data is None else "".join(data.itertext())
    data_type = data.get(f"{_NAMESPACE}Type") if data is not None and text.strip() else None
    if data_type == "Number":
        return float(text)
    if data_type == "DateTime":
        return datetime.fromisoformat(text.strip()).replace(tzinfo=None)
    if data_type == "Boolean":
        return text == "1"
    return text
