"""Reads and edits a workbook's defined names: old bookmarks, and the range of a sheet's filter.

A *bookmark* is a hidden name with which format 2, an earlier way in which `fill` stored its work,
marked a cell. `workbook_xml` is the text of the workbook part, and a sheet's index counts from 0.
"""

import re
from collections.abc import Collection

from ..sheet import Bookmarks
from .markup import area_of, attributes, element, elements, reaching, reference, whole_number

_BOOKMARK_PREFIX = "_xlthreads."


def bookmarks(workbook_xml: str, sheet_index: int) -> Bookmarks:
    """Return the (row, column) of each bookmark of a sheet, or None where the cell is deleted."""
    cells: Bookmarks = {}
    for attribute_text, target in elements("definedName").findall(workbook_xml):
        if name := _bookmark_name(attribute_text, sheet_index):
            area = area_of(target.rpartition("!")[2])
            cells[name] = (area.top, area.left) if area and "#REF!" not in target else None
    return cells


def without_bookmarks(workbook_xml: str, sheet_indexes: Collection[int]) -> str:
    """Return the workbook's XML without the bookmarks of some sheets.

    Excel reserves the prefix of their names, so they are removed once records take their place.
    """

    def unless_bookmark(match: re.Match[str]) -> str:
        """Return the XML of a definedName element, or "" if it is a bookmark to remove."""
        sheet_index = whole_number(attributes(match[1]).get("localSheetId"))
        is_removed = sheet_index in sheet_indexes and _bookmark_name(match[1], sheet_index)
        return "" if is_removed else match[0]

    remaining = elements("definedName").sub(unless_bookmark, workbook_xml)
    if remaining == workbook_xml or elements("definedName").search(remaining):
        return remaining
    return elements("definedNames").sub("", remaining)  # the element must not be empty


def with_wider_filter(workbook_xml: str, sheet_index: int, column: int) -> str:
    """Return the workbook's XML with the range of a sheet's filter extended to a column.

    Excel keeps that range under the hidden name _xlnm._FilterDatabase.
    """

    def widen_filter(match: re.Match[str]) -> str:
        """Return the XML of a definedName element, widened if it is the sheet's filter."""
        sheet_name, separator, target = (match[2] or "").rpartition("!")
        area = area_of(target)
        if not (area and _local_name(match[1], sheet_index).endswith("_FilterDatabase")):
            return match[0]
        target = reference(reaching(area, column), "$")
        return element("definedName", attributes(match[1]), sheet_name + separator + target)

    return elements("definedName").sub(widen_filter, workbook_xml)


def _local_name(attribute_text: str, sheet_index: int) -> str:
    """Return the name in the attributes of a definedName if it is local to this sheet, or ""."""
    attrs = attributes(attribute_text)
    return attrs.get("name", "") if attrs.get("localSheetId") == str(sheet_index) else ""


def _bookmark_name(attribute_text: str, sheet_index: int) -> str:
    """Return a bookmark's name without its prefix, given the attributes of a definedName.

    The result is "" if the defined name is no bookmark of this sheet.
    """
    name = _local_name(attribute_text, sheet_index)
    return name.removeprefix(_BOOKMARK_PREFIX) if name.startswith(_BOOKMARK_PREFIX) else ""
