"""Reads a workbook's shared strings: the table of texts that its cells refer to by index."""

import re
from array import array
from collections.abc import Iterable

from .. import refusals
from .markup import decoded, without_codes
from .package import Package
from .respelling import feed, local_name, new_parser

# The usual start of the part: an XML declaration of UTF-8, and the tag <sst> without a prefix.
_PLAIN_START = re.compile(rb"""<\?xml [^<>]*encoding="(?i:utf-8)"[^<>]*>\s*<sst [^<>]*>""")
# A string without formatting, as in <si><t>Nut</t></si>. The group is its text.
_PLAIN_ITEM = re.compile(r'<si><t(?: xml:space="preserve")?>([^<]*+)</t></si>')
_TAGS_IN_AN_ITEM = 4  # <si>, <t>, </t> and </si>
_OTHER_TAGS = 3  # the XML declaration, <sst> and </sst>
_PLAIN_BYTES = 20 * 10**6  # a smaller part keeps its texts in a list, which is quicker to read


class _PackedTexts:
    """A compact list of texts, stored end to end as UTF-8.

    A plain list needs about 60 bytes more for each text.
    """

    def __init__(self) -> None:
        self._bytes = bytearray()
        self._ends = array("I", [0])  # text i lies between the offsets at i and i + 1

    def __len__(self) -> int:
        return len(self._ends) - 1

    def __getitem__(self, index: int) -> str:
        """Return the text at an index, which must not be negative."""
        return self._bytes[self._ends[index] : self._ends[index + 1]].decode(errors="surrogatepass")

    def append(self, text: str) -> None:
        """Add a text at the end."""
        self._bytes += text.encode(errors="surrogatepass")
        self._ends.append(len(self._bytes))

    def extend(self, texts: Iterable[str]) -> None:
        """Add several texts at the end."""
        for text in texts:
            self.append(text)


Texts = list[str] | _PackedTexts  #: the shared strings, by index


class _Collector:
    """The handlers of an XML parser that append each shared string to `texts`.

    A string is an <si> element. Rich text has several <t> elements in it, which are joined. Those
    in a phonetic guide, <rPh>, are left out.
    """

    def __init__(self, texts: Texts) -> None:
        self.texts = texts
        self._text = ""
        self._in_text = False
        self._in_phonetic_guide = False

    def start(self, name: str, attributes: object) -> None:
        """Handle a start tag: note whether the text that follows belongs to the string."""
        tag = local_name(name)
        self._in_phonetic_guide |= tag == "rPh"
        self._in_text = tag == "t" and not self._in_phonetic_guide

    def end(self, name: str) -> None:
        """Handle an end tag: store the finished string, or leave a phonetic guide."""
        tag = local_name(name)
        self._in_text = False
        if tag == "si":
            self.texts.append(without_codes(self._text).strip())
            self._text = ""
        elif tag == "rPh":
            self._in_phonetic_guide = False

    def text(self, text: str) -> None:
        """Handle character data: add it to the current string if it belongs there."""
        if self._in_text:
            self._text += text
            refusals.check_cell(len(self._text))


def shared_strings(package: Package, part: str | None) -> Texts:
    """Return the texts of the shared strings part, without outer spaces, or [] if it is None."""
    if part is None:
        return []
    refusals.check(package.size(part), refusals.MOST_TEXT, "bytes of text")
    if plain := _plain_strings(package, part):
        return plain
    collector = _Collector(_empty_container(package, part))
    parser = new_parser()
    parser.StartElementHandler = collector.start
    parser.EndElementHandler = collector.end
    parser.CharacterDataHandler = collector.text
    for block in package.blocks(part):
        feed(parser, block)
    feed(parser, b"")
    return collector.texts


def _empty_container(package: Package, part: str) -> Texts:
    """Return an empty container for a part's texts: a list, or a packed list for a large part."""
    return [] if package.size(part) < _PLAIN_BYTES else _PackedTexts()


def _plain_strings(package: Package, part: str) -> Texts | None:
    """Read the shared strings with a regular expression, which is quicker than an XML parser.

    Return None unless the part has only plain texts in the usual spelling, as most parts do.
    """
    texts = _empty_container(package, part)
    tag_count = 0
    rest = b""  # what follows the last complete string so far
    for block in package.blocks(part):
        if tag_count == 0 and not _PLAIN_START.match(block):
            return None
        if len(rest) > refusals.MOST_CHARACTERS // 2:
            return None  # a very long text is left to the parser, which checks the limit
        items, end, rest = (rest + block).rpartition(b"</si>")
        contents = _PLAIN_ITEM.findall((items + end).decode(errors="replace"))
        has_escapes = b"&" in items or b"_x" in items
        texts.extend(map(str.strip, map(decoded, contents) if has_escapes else contents))
        tag_count += block.count(b"<")
    # Any tag that the pattern has skipped, such as those of rich text, shows in the count.
    is_all_plain = tag_count == _TAGS_IN_AN_ITEM * len(texts) + _OTHER_TAGS
    return texts if is_all_plain and rest.strip() == b"</sst>" else None
