"""A worksheet's XML as its head, runs of whole rows, and its tail."""

import re
from collections.abc import Iterator

from .. import refusals
from .respelling import respelled

KEEP_BYTES = "surrogateescape"

_OPENING = re.compile(rb'<sheetData((?: (?!xmlns)[\w:.-]+="[^"<>]*")*) ?(/?)>')
_CLOSING = b"</sheetData>"
_OTHER_SPELLING = re.compile(rb"""<!|<\?(?!xml )|encoding\s*=\s*["'](?!(?i:utf-8))""")
_ROW = b'<row r="'


class OtherSpellingError(Exception):
    """The XML is not spelt as we expect. It may be valid all the same."""


def _has_rows(start: bytearray, newest: int) -> bool:
    """Whether the sheetData tag came before the newest bytes, so that all of it is there."""
    return start.find(b"sheetData", max(0, len(start) - 3 * newest), -newest) >= 0


class SheetStream:
    """Reads the blocks of one part, once. It raises `OtherSpellingError` for unusual XML."""

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks = blocks = filter(None, blocks)
        start = bytearray()
        for block in blocks:
            start += block
            if len(start) > refusals.LARGEST_PIECE or _has_rows(start, len(block)):
                break
        found = _OPENING.search(bytes(start))
        if not found or _OTHER_SPELLING.search(start, 0, found.start()):
            raise OtherSpellingError
        self._head = found.string[: found.start()] + b"<sheetData" + found[1] + b">"
        self._start = _CLOSING * bool(found[2]) + found.string[found.end() :]
        self._tail = b""

    def runs(self) -> Iterator[str]:
        """All that is in the sheetData element, cut before rows."""
        held, block = bytearray(), self._start
        while True:
            searched = max(0, len(held) - len(_CLOSING))
            held += block
            if (end := held.find(_CLOSING, searched)) >= 0:
                break
            if (cut := held.rfind(_ROW, searched)) > 0:
                yield held[:cut].decode(errors=KEEP_BYTES)
                held = held[cut:]
            if held.startswith(_ROW) and held.find(b"row", len(_ROW) + searched) < 0:
                refusals.check_row(len(held))  # one row, and not many in another spelling
            if len(held) > refusals.LARGEST_PIECE or not (block := next(self._blocks, b"")):
                raise OtherSpellingError
        yield held[:end].decode(errors=KEEP_BYTES)
        self._tail = bytes(held[end:])
        for block in self._blocks:
            self._tail += block
            refusals.check_piece(len(self._tail))

    def frame(self) -> tuple[str, str]:
        """What comes before and after the runs, in our spelling. It is known after them."""
        whole = b"".join(respelled([self._head, b" ", self._tail])).decode()
        head, closing, tail = whole.partition(f" {_CLOSING.decode()}")
        if not closing:
            raise OtherSpellingError
        return head, closing.lstrip() + tail
