"""Why a file is refused: the limits on its size, and the reasons as the user reads them."""

from ...files import FileError

MOST_COLUMNS = 16_384  # as in Excel
MOST_ROWS = 1_048_576  # as in Excel
MOST_LINES = 3_000_000  # in a text file, and rows with content in all sheets of a workbook
MOST_CHARACTERS = 1_000_000  # in one cell that we leave as it is
MOST_CONVERTED_CHARACTERS = 32_767  # in one cell of a workbook that we make, as in Excel
#: In the sheets that are read, counting the empty cells left of each row's last.
MOST_CELLS = 25_000_000
#: In an .xls, .xlsb or .ods file, counting each sheet's whole rectangle.
MOST_CONVERTED_CELLS = 5_000_000
#: Bytes that an archive unpacks to. A full sheet of ten columns is about 0.5 GB.
MOST_UNPACKED = 2 * 10**9
MOST_TEXT = 300 * 10**6  # bytes of a text file, or of a workbook's texts
LONGEST_ROW = 16 * 10**6  # bytes of XML, or characters of a text file
#: Bytes of XML that are held at once: a part other than a sheet or its texts.
LARGEST_PIECE = 64 * 10**6

ENCRYPTED = "it is encrypted; save a copy without the password"
DAMAGED = "it is damaged or cut short; save or download it again"
HAS_DTD = "it holds a DTD, which no spreadsheet program writes and which is unsafe to read"


def check(count: int, limit: int, what: str) -> None:
    """Refuse a file that is past a limit."""
    if count > limit:
        raise FileError(over(limit, what))


def over(limit: int, what: str) -> str:
    """The reason for refusing a file that is past a limit."""
    return f"it has more than the limit of {limit:,} {what}"


def check_cell(length: int) -> None:
    """Refuse a cell of so many characters, if that is too long."""
    check(length, MOST_CHARACTERS, "characters in a cell")


def check_cells(count: int) -> None:
    """Refuse a file of so many cells, if that is too many."""
    check(count, MOST_CELLS, "cells")


def check_piece(size: int) -> None:
    """Refuse a part of so many bytes, if it is too large to hold at once."""
    check(size, LARGEST_PIECE, "bytes in one small part")


def check_row(size: int) -> None:
    """Refuse a row of so many bytes, if that is too long."""
    check(size, LONGEST_ROW, "bytes in one row")
