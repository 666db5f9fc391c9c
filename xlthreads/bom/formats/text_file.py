"""A text file's lines, in the encoding that it turns out to have. They encode to the same bytes."""

import codecs
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from io import TextIOWrapper
from itertools import islice
from typing import BinaryIO

from ...core.errors import quoted
from ...files import FileError
from . import refusals

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "gbk", "cp932", "cp950", "cp949", "cp850", "mac-roman")
_BLOCK = 2**20  # bytes
_SAMPLE, _SAMPLE_LINE = 300, 1000  # lines, and bytes of each
KEEP_STRAY_BYTES = "surrogateescape"


class TextFile:
    """`sense` says how much of a line reads as words and signs that belong there."""

    def __init__(self, file: BinaryIO, stated: str | None, sense: Callable[[str], int]) -> None:
        self._file, self.size = file, file.seek(0, 2)
        refusals.check(self.size, refusals.MOST_TEXT, "bytes")
        file.seek(0)
        start = file.read(4)
        self.mark = next((mark for mark in _MARKS if start.startswith(mark)), b"")
        stated = _MARKS.get(self.mark) or stated
        for name in [stated] if stated else self._likely_encodings(sense):
            self.encoding = name.lower().removesuffix("-sig")
            if self._is_readable():
                return
        raise FileError(f"it is not text in {self.encoding}; name its encoding with --encoding")

    def start(self) -> str:
        """Enough of the text to learn its style from."""
        return next(self._texts(self.encoding, self._errors), "")

    def lines(self) -> Iterator[str]:
        """Each with its line end."""
        self._file.seek(len(self.mark))
        text = TextIOWrapper(self._file, self.encoding, self._errors, newline="")
        try:
            for line in iter(partial(text.readline, refusals.LONGEST_ROW + 1), ""):
                refusals.check_row(len(line))
                yield line
        finally:
            if not self._file.closed:
                text.detach()  # or it would close the file

    def share_read(self) -> float:
        """How far the file has been read, from 0 to 1."""
        return self._file.tell() / self.size

    @property
    def _errors(self) -> str:
        return KEEP_STRAY_BYTES if self.encoding == "utf-8" else "strict"

    def _blocks(self) -> Iterator[bytes]:
        self._file.seek(len(self.mark))
        return iter(partial(self._file.read, _BLOCK), b"")

    def _texts(self, encoding: str, errors: str) -> Iterator[str]:
        return codecs.iterdecode(self._blocks(), encoding, errors)

    def _likely_encodings(self, sense: Callable[[str], int]) -> list[str]:
        start = next(self._blocks(), b"")[:2000]
        if start.count(0) > len(start) / 20:
            return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
        if self._is_mostly_utf_8():
            return ["utf-8"]
        every = (line for block in self._blocks() for line in block.splitlines())
        lines = [line[:_SAMPLE_LINE] for line in islice(filter(_is_foreign, every), _SAMPLE)]
        senses = {
            name: sum(sense(line.decode(name, "replace")) for line in lines) for name in _CODE_PAGES
        }
        return [*sorted(_CODE_PAGES, key=lambda name: -senses[name]), "latin-1"]

    def _is_mostly_utf_8(self) -> bool:
        """With a stray byte it has far more sound letters than broken ones, unlike a code page."""
        foreign = broken = 0
        for text in filter(_is_foreign, self._texts("utf-8", KEEP_STRAY_BYTES)):
            foreign += len(text) - len(text.encode("ascii", "ignore"))
            broken += len(text) - len(text.encode("utf-8", "ignore").decode())
        return 2 * broken <= foreign - broken

    def _is_readable(self) -> bool:
        """Whether the bytes decode, and would be written back as they are."""
        old = new = 0
        has_nul = False
        for block in self._blocks():
            old = zlib.crc32(block, old)
        try:
            "".encode(self.encoding)  # some codecs are not for text
            for text in self._texts(self.encoding, self._errors):
                new = zlib.crc32(text.encode(self.encoding, KEEP_STRAY_BYTES), new)
                has_nul |= "\0" in text
        except UnicodeError:
            return False
        except (LookupError, ValueError) as error:
            advice = "try cp1252 or utf-8"
            raise FileError(f"{quoted(self.encoding)} is not an encoding; {advice}") from error
        if has_nul and old == new:
            raise FileError("it holds NUL bytes, so it is damaged or not text")
        return old == new


def _is_foreign(text: str | bytes) -> bool:
    return not text.isascii()
