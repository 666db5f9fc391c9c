"""The limits on a file's size, and the reasons for refusing a file, as the user reads them.

A reason is the second half of a sentence. The caller of the formats adds the file's name.
"""

from ...files import FileError

MOST_COLUMNS = 16_384  # as in Excel
MOST_ROWS = 1_048_576  # as in Excel
#: Lines of a text file, or rows with content in all the sheets of a workbook.
MOST_LINES = 3_000_000
MOST_CHARACTERS = 1_000_000  # in one cell that we leave as it is
MOST_CONVERTED_CHARACTERS = 32_767  # in one cell of a workbook that we make, as in Excel
#: Cells in all the sheets that are read, counting the empty cells left of each row's last cell.
MOST_CELLS = 25_000_000
#: Cells in an .xls, .xlsb or .ods file, counting each sheet's whole rectangle.
MOST_CONVERTED_CELLS = 5_000_000
#: Bytes that an archive unpacks to. A full sheet of ten columns is about 0.5 GB.
MOST_UNPACKED = 2 * 10**9
MOST_TEXT = 300 * 10**6  # bytes of a text file, or of a workbook's texts
LONGEST_ROW = 16 * 10**6  # bytes of XML, or characters of a text file
#: Bytes of XML that are held in memory at once. Only rows and shared strings are read in blocks.
LARGEST_PIECE = 64 * 10**6

ENCRYPTED = "it is encrypted; save a copy without the password"
DAMAGED = "it is damaged or cut short; save or download it again"
HAS_DTD = "it holds a DTD, which no spreadsheet program writes and which is unsafe to read"


def check(count: int, limit: int, unit: str) -> None:
    """Raise `FileError` if a count exceeds its limit. `unit` names what is counted, as "rows"."""
    if count > limit:
        raise FileError(limit_reason(limit, unit))


def limit_reason(limit: int, unit: str) -> str:
    """Return the reason for refusing a file that exceeds a limit of some unit, such as "rows"."""
    return f"it has more than the limit of {limit:,} {unit}"


def check_cell(length: int) -> None:
    """Raise `FileError` if a cell's length, in characters, exceeds the limit."""
    check(length, MOST_CHARACTERS, "characters in a cell")


def check_cells(count: int) -> None:
    """Raise `FileError` if a file's number of cells exceeds the limit."""
    check(count, MOST_CELLS, "cells")


def check_piece(size: int) -> None:
    """Raise `FileError` if some XML of this size, in bytes, is too large to hold in memory."""
    check(size, LARGEST_PIECE, "bytes in one inner file of the workbook")


def check_row(size: int) -> None:
    """Raise `FileError` if a row's size, in bytes of XML or characters, exceeds the limit."""
    check(size, LONGEST_ROW, "bytes in one row")
