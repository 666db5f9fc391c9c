"""Reads and edits XML as text, in the standard spelling that `respelling` describes.

Parsing a part into a tree and writing it again would rename the prefixes that `mc:Ignorable`
relies on, and is many times slower. Values and content stay escaped until `decoded` is called.
"""

import html
import re
from functools import cache

from ....files import FileError
from ....lists.grid import Area, column_number, letters
from ..refusals import DAMAGED, MOST_ROWS

# An attribute after its space, as in ` ref="A1"`. The groups are its name and its value.
_ATTRIBUTE = re.compile(r' ([^\s=]+)="([^"]*)"')
# An entity, such as &#215; or &#xD7; or &amp;.
_ENTITY = re.compile(r"&(?:#[0-9]{1,9}|#x[0-9a-fA-F]{1,9}|\w+);")
# Excel's code for a character, such as _x000D_. The group is the hexadecimal number.
_CHARACTER_CODE = re.compile(r"_x([0-9A-Fa-f]{4})_")
# A character that XML cannot hold, or an underscore that would be read as the start of a code.
_NEEDS_CODE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
# A cell's address, such as B2 or $B$2. The groups are its letters and its row.
_ADDRESS = r"\$?([A-Z]{1,3})\$?([0-9]{1,7})"
_WHOLE_COLUMNS = re.compile(r"\$?([A-Z]{1,3}):\$?([A-Z]{1,3})")  # such as A:C or $A:$C
_AREA = re.compile(rf"{_ADDRESS}(?::{_ADDRESS})?")  # such as B2 or A1:C9

Attributes = dict[str, str]  #: an element's attributes by name, with their values still escaped


@cache
def elements(name: str) -> re.Pattern[str]:
    """Return a pattern for the elements with this name, which must not nest in each other.

    Group 1 is the text of the attributes. Group 2 is the content, and is unmatched in <name/>.
    """
    return re.compile(rf"<{name}(?=[ />])([^>]*?)(?:/>|>(.*?)</{name}>)", re.DOTALL)


def children(xml: str, parent: str, child: str) -> list[tuple[Attributes, str]]:
    """Return the attributes and content of each `child` element in the first `parent` element."""
    match = elements(parent).search(xml)
    pairs = elements(child).findall(match[2] or "") if match else []
    return [(attributes(attribute_text), content) for attribute_text, content in pairs]


def attributes(text: str) -> Attributes:
    """Return the attributes in the text of a start tag, such as ` r="A1" s="2"`, by name."""
    return dict(_ATTRIBUTE.findall(text))


def attributes_of(xml: str, name: str) -> Attributes:
    """Return the attributes of the first element with this name that has any, or else {}."""
    match = re.search(rf"<{name}( [^>]*)>", xml)
    return attributes(match[1]) if match else {}


def element(name: str, attrs: Attributes, content: str = "") -> str:
    """Return the XML of an element. Its attribute values and content must be escaped already."""
    start = "<" + name + "".join(f' {key}="{value}"' for key, value in attrs.items())
    return f"{start}>{content}</{name}>" if content else f"{start}/>"


def appended(xml: str, name: str, added: list[str], count: int) -> str:
    """Return the XML with more children at the end of the first element with this name.

    `count` is the new total of children, for the element's attribute of that name.
    """

    def with_children(match: re.Match[str]) -> str:
        """Return the matched element with the added children and the new count."""
        attrs = attributes(match[1]) | {"count": str(count)}
        return element(name, attrs, "".join([match[2] or "", *added]))

    return elements(name).sub(with_children, xml, count=1) if added else xml


def widened(xml: str, name: str, column: int) -> str:
    """Return the XML with the `ref` range of each element of this name extended to a column."""

    def with_wider_ref(match: re.Match[str]) -> str:
        """Return the matched text with its range extended, or unchanged if it is no range."""
        area = area_of(match[2])
        return match[1] + reference(reaching(area, column)) if area else match[0]

    # The groups are the start tag as far as ref=", and the value of that attribute.
    return re.sub(rf'(<{name}(?: [^>]*?)? ref=")([^"]*)', with_wider_ref, xml)


def reaching(area: Area, column: int) -> Area:
    """Return an area extended to the right as far as a column. It never gets narrower."""
    return area._replace(right=max(area.right, column))


def area_of(text: str) -> Area | None:
    """Return the area of a reference such as B2, $A$1:$C$9 or A:C, or None for any other text."""
    if columns := _WHOLE_COLUMNS.fullmatch(text):
        text = f"{columns[1]}1:{columns[2]}{MOST_ROWS}"
    if not (match := _AREA.fullmatch(text)):
        return None
    left, right = sorted(map(column_number, (match[1], match[3] or match[1])))
    top, bottom = sorted(map(int, (match[2], match[4] or match[2])))
    return Area(left, top, right, bottom)


def reference(area: Area, dollar: str = "") -> str:
    """Return the reference to an area, as A1:C9 or B2. With `dollar="$"` it is absolute."""
    corners = ((area.left, area.top), (area.right, area.bottom))
    texts = (f"{dollar}{letters(column)}{dollar}{row}" for column, row in corners)
    return ":".join(dict.fromkeys(texts))  # a single cell is named only once


def whole_number(text: str | None) -> int:
    """Return an attribute's value as an integer, or 0 if the attribute is absent or empty.

    Raise `FileError` if the value is negative or no integer.
    """
    try:
        number = int(text or 0)
    except ValueError as error:
        raise FileError(DAMAGED) from error
    if number < 0:
        raise FileError(DAMAGED)
    return number


def is_true(text: str | None) -> bool:
    """Return whether the value of a boolean attribute is true. An absent attribute is false."""
    return text in ("1", "true")


def decoded(content: str) -> str:
    """Return the text that some XML stands for, with its entities and _xHHHH_ codes resolved.

    >>> decoded("8&#215;20 &amp; nut_x000D_")
    '8×20 & nut\\r'
    """
    if "&" in content:
        content = _ENTITY.sub(lambda entity: html.unescape(entity[0]), content)
    return without_codes(content)


def without_codes(text: str) -> str:
    """Replace each _xHHHH_, Excel's code for a character that XML forbids, by that character."""
    return _CHARACTER_CODE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def encoded(text: str) -> str:
    """Escape a text for use as content or as an attribute's value. This reverses `decoded`."""
    coded = _NEEDS_CODE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    return html.escape(coded, quote=False).replace('"', "&quot;")
