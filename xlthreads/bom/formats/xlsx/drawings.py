"""Where a sheet's charts and pictures lie."""

import re
from collections.abc import Iterator

from ....lists.grid import Area
from .markup import elements, settings_of, whole_number

# A column and a row of the usual size, in the drawing's unit: 9525 to a pixel.
_COLUMN_WIDTH, _ROW_HEIGHT = 64 * 9525, 20 * 9525
_PLACE = re.compile(r"<(col|row)>([^<]*)<")


def drawn_areas(drawing: str) -> Iterator[Area]:
    """The cells under each chart or picture of a drawing's part."""
    for _, anchor in elements("twoCellAnchor").findall(drawing):
        yield Area(*_corner(anchor, "from"), *_corner(anchor, "to"))
    for _, anchor in elements("oneCellAnchor").findall(drawing):
        (left, top), size = _corner(anchor, "from"), settings_of(anchor, "ext")
        width, height = whole_number(size.get("cx")), whole_number(size.get("cy"))
        yield Area(left, top, left + width // _COLUMN_WIDTH, top + height // _ROW_HEIGHT)


def _corner(anchor: str, name: str) -> tuple[int, int]:
    found = elements(name).search(anchor)
    place = dict(_PLACE.findall(found[2] or "")) if found else {}
    return whole_number(place.get("col")) + 1, whole_number(place.get("row")) + 1
