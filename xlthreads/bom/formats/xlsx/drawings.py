"""Finds the cells that a sheet's charts and pictures cover."""

import re
from collections.abc import Iterator

from ....lists.grid import Area
from .markup import attributes_of, elements, whole_number

# The default size of a cell, in the unit of drawings, the EMU. A pixel is 9525 EMU.
_COLUMN_WIDTH = 64 * 9525
_ROW_HEIGHT = 20 * 9525
# <col>3</col> or <row>7</row>, counted from 0. The groups are the tag and the number.
_COORDINATE = re.compile(r"<(col|row)>([^<]*)<")


def drawn_areas(drawing: str) -> Iterator[Area]:
    """Yield the area of cells under each chart or picture, given the XML of a drawing part.

    An anchor gives two corners, or one corner and a size, from which the area is estimated.
    """
    for _, anchor in elements("twoCellAnchor").findall(drawing):
        yield Area(*_corner(anchor, "from"), *_corner(anchor, "to"))
    for _, anchor in elements("oneCellAnchor").findall(drawing):
        left, top = _corner(anchor, "from")
        size = attributes_of(anchor, "ext")
        width = whole_number(size.get("cx"))
        height = whole_number(size.get("cy"))
        yield Area(left, top, left + width // _COLUMN_WIDTH, top + height // _ROW_HEIGHT)


def _corner(anchor: str, name: str) -> tuple[int, int]:
    """Return the (column, row), counted from 1, of an anchor's corner "from" or "to"."""
    corner = elements(name).search(anchor)
    position = dict(_COORDINATE.findall(corner[2] or "")) if corner else {}
    return whole_number(position.get("col")) + 1, whole_number(position.get("row")) + 1
