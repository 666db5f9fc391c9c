"""The workbook that `fill --summary` writes: one sheet with the totals of a whole run."""

import io
import os
import zipfile
from collections.abc import Sequence
from pathlib import Path
from textwrap import wrap
from typing import Any

from .. import files
from ..files import FileError
from ..lists import totals_table
from ..lists.grid import Line
from ..lists.totals import Totals
from .formats.values.sheets import legal_text

_TITLE = "Summary of threaded parts"
#: Stands in the workbook's properties, where it survives a save by Excel or Calc.
_MARK = "Summary by xlthreads"
_WIDTHS = (17, 29, 15, 9, 10, 17, 62)  # of the columns, in characters
_ALIGNMENTS = ("left", "left", "center", "center", "center", "left", "left")
_HEADER_ROW = 1  # XlsxWriter counts from 0
_MOST_PROPERTY_BYTES = 10_000  # far more than the properties of any summary take
_LINE_HEIGHT = 13.5  # points, for a font of 10
_NAVY, _GREY, _PALE_GREY = "#1F3864", "#8C96A5", "#DDE2E9"


class SummaryBook:
    """Collects the totals of the lists of one run, and then writes them."""

    def __init__(self, path: str | os.PathLike[str], unit: str | None = None) -> None:
        """Start a summary with lengths in `unit`. Raise `FileError` if `path` is not usable."""
        self.path = Path(path)
        self.totals = Totals()
        self._unit = unit or "mm"
        if self.path.suffix.lower() != ".xlsx":
            raise FileError(f"Cannot write {self.path}: a summary's name must end in .xlsx.")
        if not files.is_folder(self.path.parent):
            raise FileError(f"Cannot write {self.path}: its folder does not exist.")
        files.refuse_if_open(self.path)
        self._as_found = files.Snapshot.of(self.path)

    def refuse_to_replace(self, *paths: Path) -> None:
        """Raise `FileError` if the summary would replace one of the other files of the run."""
        if files.is_among(self.path, paths):
            raise FileError(f"Cannot use {self.path} for the summary: it needs a file of its own.")

    def save(self) -> Path | None:
        """Write the workbook. Return the copy that was kept of an earlier file, or None."""
        return files.write(
            self.path, self._content, ".xlsx", keep_work=True, as_read=self._as_found
        )

    def _content(self) -> bytes:
        """Return the bytes of the workbook, sealed so that a later run may replace it."""
        import xlsxwriter  # most runs do without it

        content = io.BytesIO()
        with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
            book.set_properties({"title": _TITLE, "subject": _MARK, "author": "xlthreads"})
            _write_sheet(book, self.totals, self._unit)
        files.seal(content)
        return content.getvalue()


def _write_sheet(book: Any, totals: Totals, unit: str) -> None:
    """Add the summary's sheet to a workbook of XlsxWriter, ready to print."""

    def formats(**look: object) -> list[Any]:
        """Return the format of each column, for rows with this look."""
        cell = {"font_size": 10, "valign": "top", "text_wrap": True, **look}
        return [book.add_format(cell | {"align": alignment}) for alignment in _ALIGNMENTS]

    header = formats(bold=True, font_color="white", bg_color=_NAVY)
    first_of_a_thread = formats(top=1, top_color=_GREY)
    further = formats(top=1, top_color=_PALE_GREY)
    sheet = book.add_worksheet("Summary")
    title = book.add_format({"bold": True, "font_size": 14, "font_color": _NAVY})
    sheet.write_string(0, 0, _TITLE, title)
    _write_line(sheet, _HEADER_ROW, totals_table.header_line(unit), header)

    items = totals_table.item_lines(totals, unit)
    previous_thread = None
    for row, line in enumerate(items, _HEADER_ROW + 1):
        _write_line(sheet, row, line, further if line[0] == previous_thread else first_of_a_thread)
        previous_thread = line[0]
    last_item_row = _HEADER_ROW + len(items)
    # An empty row keeps the last lines out of a sort.
    for row, line in enumerate(totals_table.closing_lines(totals), last_item_row + 2):
        _write_line(sheet, row, line, further)

    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    sheet.autofilter(_HEADER_ROW, 0, last_item_row, len(_WIDTHS) - 1)
    sheet.freeze_panes(_HEADER_ROW + 1, 0)
    sheet.hide_gridlines(2)  # on the screen and on paper
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)  # one page wide, and as many tall as it takes
    sheet.repeat_rows(_HEADER_ROW)
    sheet.set_footer("&CPage &P of &N")


def _write_line(sheet: Any, row: int, line: Line, formats: Sequence[Any]) -> None:
    """Write one line into a row, and make the row as tall as its wrapped texts need."""
    text_lines = 1
    for column, (content, cell_format) in enumerate(zip(line, formats, strict=True)):
        if not isinstance(content, str):
            sheet.write(row, column, content, cell_format)
            continue
        # A text stays text, even if a file's name makes it look like a formula.
        sheet.write_string(row, column, legal_text(content), cell_format)
        if len(content) > _WIDTHS[column]:
            text_lines = max(text_lines, len(wrap(content, _WIDTHS[column])))
    sheet.set_row(row, text_lines * _LINE_HEIGHT)


def is_a_summary(path: Path) -> bool:
    """Return whether a file is a summary from an earlier run, which is no parts list."""
    if path.suffix.lower() != ".xlsx":
        return False
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
            return _MARK.encode() in properties.read(_MOST_PROPERTY_BYTES)
    except Exception:  # `fill` reports an unreadable file itself, whatever is wrong with it
        return False
