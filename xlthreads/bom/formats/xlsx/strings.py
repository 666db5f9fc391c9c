"""The texts that a workbook's cells share."""

import re
from array import array
from collections.abc import Iterable

from .. import refusals
from .markup import decoded, without_codes
from .package import Package
from .respelling import feed, local_name, new_parser

_PLAIN_START = re.compile(rb"""<\?xml [^<>]*encoding="(?i:utf-8)"[^<>]*>\s*<sst [^<>]*>""")
_PLAIN_ITEM = re.compile(r'<si><t(?: xml:space="preserve")?>([^<]*+)</t></si>')
_TAGS_IN_AN_ITEM, _OTHER_TAGS = 4, 3
_PLAIN_BYTES = 20 * 10**6  # of a part whose texts stay in a list, which is quicker to read


class _Packed:
    """Texts end to end. Python needs about 60 bytes more for each one in a list."""

    def __init__(self) -> None:
        self._bytes, self._ends = bytearray(), array("I", [0])

    def __len__(self) -> int:
        return len(self._ends) - 1

    def __getitem__(self, at: int) -> str:
        return self._bytes[self._ends[at] : self._ends[at + 1]].decode(errors="surrogatepass")

    def append(self, text: str) -> None:
        self._bytes += text.encode(errors="surrogatepass")
        self._ends.append(len(self._bytes))

    def extend(self, texts: Iterable[str]) -> None:
        for text in texts:
            self.append(text)


Texts = list[str] | _Packed


class _Collector:
    """Joins the runs of each text, and leaves out its phonetic guides."""

    def __init__(self, texts: Texts) -> None:
        self.texts = texts
        self._text = ""
        self._is_reading = self._in_guide = False

    def start(self, name: str, attributes: object) -> None:
        tag = local_name(name)
        self._in_guide |= tag == "rPh"
        self._is_reading = tag == "t" and not self._in_guide

    def end(self, name: str) -> None:
        tag, self._is_reading = local_name(name), False
        if tag == "si":
            self.texts.append(without_codes(self._text).strip())
            self._text = ""
        elif tag == "rPh":
            self._in_guide = False

    def text(self, text: str) -> None:
        if self._is_reading:
            self._text += text
            refusals.check_cell(len(self._text))


def shared_strings(package: Package, part: str | None) -> Texts:
    """The texts of the shared part by their index, or none if there is no such part."""
    if part is None:
        return []
    refusals.check(package.size(part), refusals.MOST_TEXT, "bytes of text")
    if plain := _plain_strings(package, part):
        return plain
    collector, parser = _Collector(_store_for(package, part)), new_parser()
    parser.StartElementHandler, parser.EndElementHandler = collector.start, collector.end
    parser.CharacterDataHandler = collector.text
    for block in package.blocks(part):
        feed(parser, block)
    feed(parser, b"")
    return collector.texts


def _store_for(package: Package, part: str) -> Texts:
    return [] if package.size(part) < _PLAIN_BYTES else _Packed()


def _plain_strings(package: Package, part: str) -> Texts:
    """A quicker way for the usual part, in which every tag is that of a plain text."""
    texts = _store_for(package, part)
    tags, rest = 0, b""
    for block in package.blocks(part):
        if not (tags or _PLAIN_START.match(block)) or len(rest) > refusals.MOST_CHARACTERS // 2:
            return []
        items, end, rest = (rest + block).rpartition(b"</si>")
        found = _PLAIN_ITEM.findall((items + end).decode(errors="replace"))
        has_codes = b"&" in items or b"_x" in items
        texts.extend(map(str.strip, map(decoded, found) if has_codes else found))
        tags += block.count(b"<")
    is_all = tags == _TAGS_IN_AN_ITEM * len(texts) + _OTHER_TAGS
    return texts if is_all and rest.strip() == b"</sst>" else []
