"""Streams a worksheet's XML in three sections, so that a large sheet is never in memory at once.

The *head* ends with the tag <sheetData>. The rows come in *chunks*, each a text of whole rows. The
*tail* starts with </sheetData>.
"""

import re
from collections.abc import Iterator

from .. import refusals
from .respelling import respelled

#: The error handler with which invalid bytes survive decoding and encoding.
KEEP_BYTES = "surrogateescape"

# <sheetData> or <sheetData/>. The groups are its attributes, none of them xmlns, and the slash.
_SHEET_DATA_START = re.compile(rb'<sheetData((?: (?!xmlns)[\w:.-]+="[^"<>]*")*) ?(/?)>')
_SHEET_DATA_END = b"</sheetData>"
# A comment, CDATA or a DTD; a processing instruction; or an encoding other than UTF-8.
_OTHER_SPELLING = re.compile(rb"""<!|<\?(?!xml )|encoding\s*=\s*["'](?!(?i:utf-8))""")
_ROW_START = b'<row r="'


class OtherSpellingError(Exception):
    """The XML is not in the standard spelling that `respelling` describes.

    It may be valid all the same, so the caller respells it and tries again.
    """


def _has_sheet_data_tag(start: bytearray, block_size: int) -> bool:
    """Return whether the bytes read so far are sure to hold the whole <sheetData> tag.

    That is so once the tag's name comes before the newest block, whose size in bytes is given.
    """
    return start.find(b"sheetData", max(0, len(start) - 3 * block_size), -block_size) >= 0


class SheetStream:
    """Reads the blocks of a worksheet's part, once: call `chunks` first, and then `frame`.

    Every method raises `OtherSpellingError` if the XML is not in the standard spelling.
    """

    def __init__(self, blocks: Iterator[bytes]) -> None:
        """Read the blocks as far as the <sheetData> tag, and keep the head."""
        self._blocks = filter(None, blocks)
        start = bytearray()
        for block in self._blocks:
            start += block
            if len(start) > refusals.LARGEST_PIECE or _has_sheet_data_tag(start, len(block)):
                break
        tag = _SHEET_DATA_START.search(bytes(start))
        if not tag or _OTHER_SPELLING.search(start, 0, tag.start()):
            raise OtherSpellingError
        self._head = tag.string[: tag.start()] + b"<sheetData" + tag[1] + b">"
        self._after_head = tag.string[tag.end() :]
        if tag[2]:  # <sheetData/> becomes <sheetData></sheetData>
            self._after_head = _SHEET_DATA_END + self._after_head
        self._tail = b""

    def chunks(self) -> Iterator[str]:
        """Yield the content of the sheetData element in chunks of whole rows, and keep the tail."""
        buffer = bytearray()
        block = self._after_head
        while True:
            # Search only the new block, and enough before it for a tag that the blocks cut in two.
            search_from = max(0, len(buffer) - len(_SHEET_DATA_END))
            buffer += block
            if (end := buffer.find(_SHEET_DATA_END, search_from)) >= 0:
                break
            if (cut := buffer.rfind(_ROW_START, search_from)) > 0:
                yield buffer[:cut].decode(errors=KEEP_BYTES)
                buffer = buffer[cut:]
            # The limit is for a single row, and not for many rows in another spelling.
            if (
                buffer.startswith(_ROW_START)
                and buffer.find(b"row", len(_ROW_START) + search_from) < 0
            ):
                refusals.check_row(len(buffer))
            if len(buffer) > refusals.LARGEST_PIECE or not (block := next(self._blocks, b"")):
                raise OtherSpellingError
        yield buffer[:end].decode(errors=KEEP_BYTES)
        self._tail = bytes(buffer[end:])
        for block in self._blocks:
            self._tail += block
            refusals.check_piece(len(self._tail))

    def frame(self) -> tuple[str, str]:
        """Return the head and the tail in the standard spelling, once `chunks` is exhausted."""
        # The space keeps the empty element from being respelled as <sheetData/>.
        whole = b"".join(respelled([self._head, b" ", self._tail])).decode()
        head, closing, tail = whole.partition(f" {_SHEET_DATA_END.decode()}")
        if not closing:
            raise OtherSpellingError
        return head, closing.lstrip() + tail
