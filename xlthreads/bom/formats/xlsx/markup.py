"""Reads and edits XML as text, in the spelling that `respelling` describes.

Parsing a part into a tree and writing it again would rename the prefixes that `mc:Ignorable`
relies on, and is many times slower.
"""

import html
import re
from functools import cache

from ....files import FileError
from ....lists.grid import Area, column_number, letters
from ..refusals import DAMAGED, MOST_ROWS

_ATTRIBUTE = re.compile(r' ([^\s=]+)="([^"]*)"')
_ENTITY = re.compile(r"&(?:#[0-9]{1,9}|#x[0-9a-fA-F]{1,9}|\w+);")
_CODED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_CODE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ADDRESS = r"\$?([A-Z]{1,3})\$?([0-9]{1,7})"
_WHOLE_COLUMNS = re.compile(r"\$?([A-Z]{1,3}):\$?([A-Z]{1,3})")
_AREA = re.compile(rf"{_ADDRESS}(?::{_ADDRESS})?")

Attributes = dict[str, str]


@cache
def elements(name: str) -> re.Pattern[str]:
    """Matches an element that does not nest. The groups are its attributes and its content."""
    return re.compile(rf"<{name}(?=[ />])([^>]*?)(?:/>|>(.*?)</{name}>)", re.DOTALL)


def children(text: str, parent: str, child: str) -> list[tuple[Attributes, str]]:
    """The attributes and content of the children of the first element with this name."""
    found = elements(parent).search(text)
    pairs = elements(child).findall(found[2] or "") if found else []
    return [(attributes(settings), content) for settings, content in pairs]


def attributes(text: str) -> Attributes:
    """The attributes in the text of a start tag, by name."""
    return dict(_ATTRIBUTE.findall(text))


def settings_of(text: str, name: str) -> Attributes:
    """The attributes of the first element with this name."""
    found = re.search(rf"<{name}( [^>]*)>", text)
    return attributes(found[1]) if found else {}


def element(name: str, settings: Attributes, content: str = "") -> str:
    """An element as text. The attributes and the content are XML already."""
    start = "<" + name + "".join(f' {key}="{value}"' for key, value in settings.items())
    return f"{start}>{content}</{name}>" if content else f"{start}/>"


def appended(text: str, name: str, added: list[str], count: int) -> str:
    """A part with more children in the first element of this name, and their new count."""

    def longer(found: re.Match[str]) -> str:
        settings = attributes(found[1]) | {"count": str(count)}
        return element(name, settings, "".join([found[2] or "", *added]))

    return elements(name).sub(longer, text, count=1) if added else text


def widened(text: str, name: str, column: int) -> str:
    """A part in which the `ref` of each element of this name reaches a column."""

    def wider(found: re.Match[str]) -> str:
        area = area_of(found[2])
        return found[1] + reference(reaching(area, column)) if area else found[0]

    return re.sub(rf'(<{name}(?: [^>]*?)? ref=")([^"]*)', wider, text)


def reaching(area: Area, column: int) -> Area:
    """An area, widened to the right as far as a column."""
    return area._replace(right=max(area.right, column))


def area_of(text: str) -> Area | None:
    """The area of a reference such as B2, $A$1:$C$9 or A:C."""
    if columns := _WHOLE_COLUMNS.fullmatch(text):
        text = f"{columns[1]}1:{columns[2]}{MOST_ROWS}"
    if not (found := _AREA.fullmatch(text)):
        return None
    left, right = sorted(map(column_number, (found[1], found[3] or found[1])))
    top, bottom = sorted(map(int, (found[2], found[4] or found[2])))
    return Area(left, top, right, bottom)


def reference(area: Area, fixed: str = "") -> str:
    """An area's text. `fixed` is "$" for an absolute one."""
    corners = ((area.left, area.top), (area.right, area.bottom))
    texts = (f"{fixed}{letters(column)}{fixed}{row}" for column, row in corners)
    return ":".join(dict.fromkeys(texts))


def whole_number(text: str | None) -> int:
    """An attribute that must be a whole number, or 0 if it is absent."""
    try:
        number = int(text or 0)
    except ValueError as error:
        raise FileError(DAMAGED) from error
    if number < 0:
        raise FileError(DAMAGED)
    return number


def is_true(text: str | None) -> bool:
    """Whether an attribute says yes."""
    return text in ("1", "true")


def decoded(content: str) -> str:
    """The text that an element's content stands for.

    >>> decoded("8&#215;20 &amp; nut_x000D_")
    '8×20 & nut\\r'
    """
    if "&" in content:
        content = _ENTITY.sub(lambda entity: html.unescape(entity[0]), content)
    return without_codes(content)


def without_codes(text: str) -> str:
    """Excel writes a character that XML forbids as _xHHHH_."""
    return _CODED.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def encoded(text: str) -> str:
    """Content that stands for this text, and can be nothing but text."""
    coded = _NEEDS_CODE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    return html.escape(coded, quote=False).replace('"', "&quot;")
