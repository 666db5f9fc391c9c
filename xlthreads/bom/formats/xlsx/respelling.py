"""Rewrites any valid XML in the *standard spelling*, which the other modules' patterns rely on.

That is the spelling that Excel uses: UTF-8, no prefix on the root's namespace, double quotes, one
space before each attribute, and no comments or CDATA. In a sheet, every row and cell starts with
its address. Other prefixes stay as they are, because `mc:Ignorable` names them.
"""

from collections.abc import Iterable, Iterator
from xml.parsers import expat

from ....files import FileError
from ....lists.grid import letters
from .. import refusals
from ..refusals import DAMAGED, HAS_DTD
from .markup import area_of, whole_number

_NAME_SEPARATOR = "\x1f"  # the parser puts it between a namespace, a name and any prefix
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}
_TEXT_ESCAPES = str.maketrans(_ENTITIES)
_ATTRIBUTE_ESCAPES = str.maketrans(_ENTITIES | {'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def new_parser() -> expat.XMLParserType:
    """Return an expat parser that raises `FileError` for a DTD.

    The names that it reports include their namespaces. `local_name` removes those.
    """

    def refuse(*_: object) -> None:
        raise FileError(HAS_DTD)

    parser = expat.ParserCreate(namespace_separator=_NAME_SEPARATOR)
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    return parser


def local_name(name: str) -> str:
    """Return an element's name, as the parser reports it, without its namespace."""
    return name.rpartition(_NAME_SEPARATOR)[2]


def feed(parser: expat.XMLParserType, block: bytes) -> None:
    """Parse the next block of a document, which an empty block ends. Bad XML is a `FileError`."""
    try:
        parser.Parse(block, not block)
    except (expat.ExpatError, LookupError, ValueError) as error:  # the last two: a bad encoding
        raise FileError(DAMAGED) from error


def respelled(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Yield an XML document in the standard spelling, block by block."""
    writer = _Writer()
    for block in filter(None, blocks):
        feed(writer.parser, block)
        yield writer.take_output()
    feed(writer.parser, b"")
    yield writer.take_output()


class _Writer:
    """Writes what its `parser` is fed in the standard spelling. `take_output` gives the result."""

    def __init__(self) -> None:
        parser = new_parser()
        self.parser = parser
        parser.namespace_prefixes = True
        parser.StartNamespaceDeclHandler = self._declare
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        self._pieces = [_DECLARATION]
        self._declared: dict[str, str] = {}  # the xmlns attributes for the next start tag
        self._open_elements: list[
            tuple[str, str]
        ] = []  # each open element's tag and default namespace
        self._tag_is_open = False  # the last start tag still lacks its end: ">" or "/>"
        self._row = 0
        self._column = 0

    def take_output(self) -> bytes:
        """Return the XML that has been written since the last call, and forget it."""
        text = "".join(self._pieces)
        self._pieces = []
        return text.encode()

    def _declare(self, prefix: str | None, namespace: str | None) -> None:
        """Remember the declaration of a namespace prefix, to write it in the next start tag."""
        if prefix:
            self._declared[f"xmlns:{prefix}"] = namespace or ""

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        """Write a start tag without its final ">", since the element may prove to be empty."""
        namespace, tag = _split_name(name)
        outer_namespace = self._open_elements[-1][1] if self._open_elements else ""
        root_namespace = self._open_elements[0][1] if self._open_elements else namespace
        if namespace == root_namespace:
            tag = tag.rpartition(":")[2]
        default_namespace = outer_namespace if ":" in tag else namespace
        new_attributes = self._address(tag, attributes.get("r"))
        if default_namespace != outer_namespace:
            new_attributes["xmlns"] = default_namespace
        new_attributes |= self._declared
        for key, value in attributes.items():
            new_attributes.setdefault(_split_name(key)[1], value)
        text = "".join(
            f' {key}="{value.translate(_ATTRIBUTE_ESCAPES)}"'
            for key, value in new_attributes.items()
        )
        self._pieces.append(f"><{tag}{text}" if self._tag_is_open else f"<{tag}{text}")
        self._open_elements.append((tag, default_namespace))
        self._declared = {}
        self._tag_is_open = True

    def _address(self, tag: str, given: str | None) -> dict[str, str]:
        """Return the attribute `r`, the address, for a row or a cell, and {} for other elements.

        `given` is the address in the source. Without it, a row or cell follows the previous one.
        """
        parent = self._open_elements[-1][0] if self._open_elements else ""
        if (parent, tag) == ("sheetData", "row"):
            self._row = whole_number(given) or self._row + 1
            self._column = 0
            return {"r": str(self._row)}
        if (parent, tag) == ("row", "c"):
            area = area_of(given.strip().upper()) if given else None
            self._column = area.left if area else self._column + 1
            refusals.check(self._column, refusals.MOST_COLUMNS, "columns")
            return {"r": f"{letters(self._column)}{self._row}"}
        return {}

    def _end(self, name: str) -> None:
        """Write an end tag, or close the start tag with "/>" if the element is empty."""
        tag, _ = self._open_elements.pop()
        self._pieces.append("/>" if self._tag_is_open else f"</{tag}>")
        self._tag_is_open = False

    def _text(self, text: str) -> None:
        """Write the text inside an element, escaped."""
        if self._tag_is_open:
            self._pieces.append(">")
        self._pieces.append(text.translate(_TEXT_ESCAPES))
        self._tag_is_open = False


def _split_name(name: str) -> tuple[str, str]:
    """Split a name that the parser reports into its namespace and its name with any prefix."""
    match name.split(_NAME_SEPARATOR):
        case [namespace, local, prefix]:
            return namespace, f"{prefix}:{local}"
        case [namespace, local]:
            return namespace, local
    return "", name
