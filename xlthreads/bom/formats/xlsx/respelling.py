"""Brings any valid XML to the one spelling that Excel uses, which the other modules rely on.

That is UTF-8, no prefix on the root's namespace, double quotes, one space before each attribute,
and no comments or CDATA. In a sheet, every row and cell starts with its address. Other prefixes
stay as they are, because `mc:Ignorable` names them.
"""

from collections.abc import Iterable, Iterator
from xml.parsers import expat

from ....files import FileError
from ....lists.grid import letters
from .. import refusals
from ..refusals import DAMAGED, HAS_DTD
from .markup import area_of, whole_number

_BETWEEN = "\x1f"  # parts of an expanded name: the namespace, the name and any prefix
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_IN_TEXT = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}
_TEXT = str.maketrans(_IN_TEXT)
_VALUE = str.maketrans(_IN_TEXT | {'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def new_parser() -> expat.XMLParserType:
    """A parser that refuses a DTD. `local_name` reads the names that it gives."""

    def refuse(*_: object) -> None:
        raise FileError(HAS_DTD)

    parser = expat.ParserCreate(namespace_separator=_BETWEEN)
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    return parser


def local_name(name: str) -> str:
    """An element's name without its namespace."""
    return name.rpartition(_BETWEEN)[2]


def feed(parser: expat.XMLParserType, block: bytes) -> None:
    """Parse the next bytes. None at all end the document."""
    try:
        parser.Parse(block, not block)
    except (expat.ExpatError, LookupError, ValueError) as error:  # the last two: its encoding
        raise FileError(DAMAGED) from error


def respelled(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """A document in our spelling, piece by piece."""
    writer = _Writer()
    for block in filter(None, blocks):
        feed(writer.parser, block)
        yield writer.taken()
    feed(writer.parser, b"")
    yield writer.taken()


class _Writer:
    def __init__(self) -> None:
        parser = self.parser = new_parser()
        parser.namespace_prefixes = True
        parser.StartNamespaceDeclHandler = self._declare
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        self._pieces = [_DECLARATION]
        self._declared: dict[str, str] = {}
        self._open: list[tuple[str, str]] = []  # each open element's tag and default namespace
        self._tag_is_open = False  # the last start tag still lacks its end: ">" or "/>"
        self._row = self._column = 0

    def taken(self) -> bytes:
        text, self._pieces = "".join(self._pieces), []
        return text.encode()

    def _declare(self, prefix: str | None, namespace: str | None) -> None:
        if prefix:
            self._declared[f"xmlns:{prefix}"] = namespace or ""

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        namespace, tag = _written(name)
        outer = self._open[-1][1] if self._open else ""
        if namespace == (self._open[0][1] if self._open else namespace):
            tag = tag.rpartition(":")[2]
        default = outer if ":" in tag else namespace
        settings = self._address(tag, attributes.get("r"))
        settings |= {"xmlns": default} if default != outer else {}
        settings |= self._declared
        for key, value in attributes.items():
            settings.setdefault(_written(key)[1], value)
        text = "".join(f' {key}="{value.translate(_VALUE)}"' for key, value in settings.items())
        self._pieces.append(f"{'>' * self._tag_is_open}<{tag}{text}")
        self._open.append((tag, default))
        self._declared, self._tag_is_open = {}, True

    def _address(self, tag: str, given: str | None) -> dict[str, str]:
        """A row or cell that has no address follows the one before it."""
        parent = self._open[-1][0] if self._open else ""
        if (parent, tag) == ("sheetData", "row"):
            self._row, self._column = whole_number(given) or self._row + 1, 0
            return {"r": str(self._row)}
        if (parent, tag) == ("row", "c"):
            area = area_of(given.strip().upper()) if given else None
            self._column = area.left if area else self._column + 1
            refusals.check(self._column, refusals.MOST_COLUMNS, "columns")
            return {"r": f"{letters(self._column)}{self._row}"}
        return {}

    def _end(self, name: str) -> None:
        tag, _ = self._open.pop()
        self._pieces.append("/>" if self._tag_is_open else f"</{tag}>")
        self._tag_is_open = False

    def _text(self, text: str) -> None:
        self._pieces.append(">" * self._tag_is_open + text.translate(_TEXT))
        self._tag_is_open = False


def _written(name: str) -> tuple[str, str]:
    """An expanded name's namespace, and the name as it was written."""
    match name.split(_BETWEEN):
        case [namespace, local, prefix]:
            return namespace, f"{prefix}:{local}"
        case [namespace, local]:
            return namespace, local
    return "", name
