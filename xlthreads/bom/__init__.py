"""Fills parts lists: finds each row's thread, and adds its dimensions in new columns.

- `run` holds `fill`, which reads a file, has it planned, and writes the result.
- `formats` reads and writes the file formats, and `text_hints` helps it to guess at text files.
- `record` finds what earlier runs wrote, and tells that from what the user has typed.
- `plan` decides which cells get what.
- `answers` applies a file of answers, and `kinds` groups parts by the first words of their names.
- `summary` makes the counts and warnings of a run, and `report` holds their public types.
- `totals_book` writes the workbook of `--summary`, with the pieces of all the lists.
- `earlier_result` checks that replacing an earlier output loses no typed cell.
"""

from ..files import FileError
from .report import ListReport, Report, Review, SheetReport
from .run import default_output, fill

__all__ = ["FileError", "ListReport", "Report", "Review", "SheetReport", "default_output", "fill"]
