"""Detects the encoding of a text file, and reads its lines.

An encoding is accepted only if the lines encode back to the same bytes, so copying loses nothing.
"""

import codecs
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from io import SEEK_END, TextIOWrapper
from itertools import islice
from typing import BinaryIO

from ...core.errors import quoted
from ...files import FileError
from . import refusals

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "gbk", "cp932", "cp950", "cp949", "cp850", "mac-roman")
_BLOCK_BYTES = 2**20  # read at a time
_SAMPLE_LINES = 300  # the lines by which the code pages are ranked
_SAMPLE_LINE_BYTES = 1000  # how much of each of those lines is used
#: The error handler with which invalid bytes survive decoding and encoding.
KEEP_STRAY_BYTES = "surrogateescape"


class TextFile:
    """An open text file, with its detected `encoding` and any `byte_order_mark`.

    A byte order mark decides the encoding, and otherwise `stated_encoding` does. Without either,
    the encoding is guessed with `plausibility`, which scores a decoded line by how many plausible
    words and signs it has. `FileError` is raised if the file is too large, or does not decode.
    """

    def __init__(
        self, file: BinaryIO, stated_encoding: str | None, plausibility: Callable[[str], int]
    ) -> None:
        self._file = file
        self.size = file.seek(0, SEEK_END)
        refusals.check(self.size, refusals.MOST_TEXT, "bytes")
        file.seek(0)
        start = file.read(4)
        self.byte_order_mark = next(
            (mark for mark in _BYTE_ORDER_MARKS if start.startswith(mark)), b""
        )
        encoding = _BYTE_ORDER_MARKS.get(self.byte_order_mark) or stated_encoding
        candidates = [encoding] if encoding else self._likely_encodings(plausibility)
        for name in candidates:
            self.encoding = name.lower().removesuffix("-sig")
            if self._round_trips():
                return
        raise FileError(f"it is not text in {self.encoding}; name its encoding with --encoding")

    def start(self) -> str:
        """Return the text of the file's first megabyte, which is enough to detect its dialect."""
        return next(self._decoded_blocks(self.encoding, self._errors), "")

    def lines(self) -> Iterator[str]:
        """Yield every line with its line end. Raise `FileError` for a line that is too long."""
        self._file.seek(len(self.byte_order_mark))
        text = TextIOWrapper(self._file, self.encoding, self._errors, newline="")
        try:
            for line in iter(partial(text.readline, refusals.LONGEST_ROW + 1), ""):
                refusals.check_row(len(line))
                yield line
        finally:
            if not self._file.closed:
                text.detach()  # or it would close the file

    def share_read(self) -> float:
        """Return how far the file has been read, from 0 to 1."""
        return self._file.tell() / self.size

    @property
    def _errors(self) -> str:
        """The error handler for decoding. Only UTF-8 may have stray bytes, which are kept."""
        return KEEP_STRAY_BYTES if self.encoding == "utf-8" else "strict"

    def _blocks(self) -> Iterator[bytes]:
        """Rewind the file, and return its bytes in blocks, without the byte order mark."""
        self._file.seek(len(self.byte_order_mark))
        return iter(partial(self._file.read, _BLOCK_BYTES), b"")

    def _decoded_blocks(self, encoding: str, errors: str) -> Iterator[str]:
        """Rewind the file, and return its text in blocks, decoded with this error handler."""
        return codecs.iterdecode(self._blocks(), encoding, errors)

    def _likely_encodings(self, plausibility: Callable[[str], int]) -> list[str]:
        """Return the encodings to try for a file without a byte order mark, the likeliest first.

        Code pages are ranked by the score that `plausibility` gives to the lines that are not
        ASCII.
        """
        start = next(self._blocks(), b"")[:2000]
        # UTF-16 has a NUL byte in each ASCII character, so over 5% of NUL bytes give it away.
        if start.count(0) > len(start) / 20:
            is_little_endian = start[1::2].count(0) > start[::2].count(0)
            return ["utf-16-le" if is_little_endian else "utf-16-be"]
        if self._is_mostly_utf_8():
            return ["utf-8"]
        all_lines = (line for block in self._blocks() for line in block.splitlines())
        sample = islice(filter(_has_non_ascii, all_lines), _SAMPLE_LINES)
        lines = [line[:_SAMPLE_LINE_BYTES] for line in sample]
        scores = {
            name: sum(plausibility(line.decode(name, "replace")) for line in lines)
            for name in _CODE_PAGES
        }
        # Latin-1 is the last resort, since it decodes any bytes.
        return [*sorted(_CODE_PAGES, key=lambda name: -scores[name]), "latin-1"]

    def _is_mostly_utf_8(self) -> bool:
        """Return whether the file is UTF-8, perhaps with a few stray bytes.

        Such a file has at least twice as many valid non-ASCII characters as invalid bytes. In a
        code page, most non-ASCII bytes are invalid as UTF-8.
        """
        non_ascii = 0
        invalid = 0
        for text in filter(_has_non_ascii, self._decoded_blocks("utf-8", KEEP_STRAY_BYTES)):
            non_ascii += len(text) - len(text.encode("ascii", "ignore"))
            invalid += len(text) - len(text.encode("utf-8", "ignore").decode())
        return 2 * invalid <= non_ascii - invalid

    def _round_trips(self) -> bool:
        """Return whether the file decodes in `self.encoding`, and encodes back to the same bytes.

        Raise `FileError` if there is no such encoding, or if the text has NUL characters.
        """
        original_crc = 0
        encoded_crc = 0
        has_nul = False
        for block in self._blocks():
            original_crc = zlib.crc32(block, original_crc)
        try:
            "".encode(self.encoding)  # some codecs are not for text
            for text in self._decoded_blocks(self.encoding, self._errors):
                encoded_crc = zlib.crc32(text.encode(self.encoding, KEEP_STRAY_BYTES), encoded_crc)
                has_nul |= "\0" in text
        except UnicodeError:
            return False
        except (LookupError, ValueError) as error:
            advice = "try cp1252 or utf-8"
            raise FileError(f"{quoted(self.encoding)} is not an encoding; {advice}") from error
        if has_nul and original_crc == encoded_crc:
            raise FileError("it holds NUL bytes, so it is damaged or not text")
        return original_crc == encoded_crc


def _has_non_ascii(text: str | bytes) -> bool:
    """Return whether a text has any character or byte outside ASCII."""
    return not text.isascii()
