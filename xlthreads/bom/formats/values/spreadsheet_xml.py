"""Reads XML Spreadsheet 2003."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import dropwhile
from typing import Any
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from ....files import FileError
from ....lists.grid import Area
from .. import refusals
from .sheets import Values, check_cells

_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"
_VISIBLE = "{urn:schemas-microsoft-com:office:excel}Visible"
_PIECE = 2**16  # characters to parse at once, since a file may be one line


def read(lines: Iterable[str]) -> list[Values]:
    """The sheets in the lines of an XML Spreadsheet 2003."""
    try:
        return list(_sheets(_elements(lines)))
    except (ParseError, ValueError) as error:
        raise FileError(refusals.DAMAGED) from error


def _elements(lines: Iterable[str]) -> Iterator[Any]:
    """Each start and end, with its element."""
    parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
    for line in dropwhile(str.isspace, lines):
        if "<!DOCTYPE" in line:
            raise FileError(refusals.HAS_DTD)
        for at in range(0, len(line), _PIECE):
            parser.feed(line[at : at + _PIECE])
            yield from parser.read_events()
    parser.close()


def _sheets(elements: Iterable[tuple[str, Element]]) -> Iterator[Values]:
    sheet, row, column, cells = Values(""), 0, 0, 0
    for event, element in elements:
        match event, element.tag.removeprefix(_SS):
            case "start", "Worksheet":
                sheet, row = Values(element.get(f"{_SS}Name", "Sheet")), 0
            case "start", "Row":
                row, column = _count(element, "Index") or row + 1, 0
            case "end", "Cell":
                column = _count(element, "Index") or column + 1
                sheet.put(row, column, _value(element.find(f"{_SS}Data")))
                across, down = _count(element, "MergeAcross"), _count(element, "MergeDown")
                if across or down:
                    sheet.merges.append(Area(column, row, column + across, row + down))
                column += across
                element.clear()
            case "end", "Row":
                row += _count(element, "Span")
                element.clear()
            case "end", "Worksheet":
                check_cells(cells := cells + sheet.cells)
                sheet.is_visible = "Hidden" not in element.findtext(f"*/{_VISIBLE}", "")
                yield sheet


def _count(element: Element, name: str) -> int:
    count = int(element.get(_SS + name, 0))
    if not 0 <= count <= refusals.MOST_ROWS:
        raise FileError(refusals.DAMAGED)
    return count


def _value(data: Element | None) -> object:
    text = "" if data is None else "".join(data.itertext())
    kind = data.get(f"{_SS}Type") if data is not None and text.strip() else None
    if kind == "Number":
        return float(text)
    if kind == "DateTime":
        return datetime.fromisoformat(text.strip()).replace(tzinfo=None)
    return text == "1" if kind == "Boolean" else text
