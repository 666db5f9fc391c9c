"""Reads and writes .xlsx and .xlsm files.

Such a file is a zip archive of XML files, called *parts*. Only the parts that must change are
edited, and as text. All the other parts keep their bytes. The modules, in reading order:

- `package` finds the parts of the archive, and the relationships between them.
- `respelling` rewrites any valid XML in the one spelling that our regular expressions expect.
- `markup` has the helpers that read and edit XML in that spelling.
- `worksheet` reads and writes one sheet, with the help of the next four modules.
- `stream` cuts a sheet's XML into chunks of whole rows.
- `strings` reads the shared strings, which cells refer to by index.
- `cell_reader` reads the cells in the chunks.
- `splice` copies the chunks with the new cells in them.
- `styles` adds the formats of the new cells, and `colours` checks that their text is legible.
- `table`, `names` and `drawings` handle Excel tables, defined names, and charts and pictures.
- `formulas` finds out whether an edit leaves formulas with stale results.
"""

import zipfile
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import IO, BinaryIO

from ....files import FileError
from ..page_builder import PageBuilder
from ..refusals import DAMAGED
from ..sheet import Document, Edits, Progress, Sheet
from . import formulas, names
from .cell_reader import CellReader
from .markup import attributes_of, children, decoded, is_true
from .package import Package
from .strings import shared_strings
from .styles import Styles
from .table import with_added_columns
from .worksheet import Worksheet

# A part of more bytes than this may pass 2 GB once our cells are added, and so needs ZIP64.
_MAY_PASS_2_GB = 5 * 10**8
_STALE_RESULTS = (
    "Cells have changed that formulas may use. Excel is asked to calculate them as it opens the "
    "file, but LibreOffice and previews show their old results: in Calc, press Ctrl+Shift+F9."
)


class Workbook(Document):
    """An open .xlsx or .xlsm file, with its worksheets in the order of their tabs."""

    sheets: list[Worksheet]

    def __init__(self, archive: zipfile.ZipFile, progress: Progress) -> None:
        """Read the list of sheets, the styles and the shared strings, but no sheet's cells."""
        package = Package(archive)
        self._package = package
        if not (workbook_parts := package.linked("", "officeDocument")):
            raise FileError(DAMAGED)
        self._workbook_part = workbook_parts[0]
        self._workbook_xml = package.read(self._workbook_part)
        links = package.links(self._workbook_part)
        parts = {link.type: link.part for link in links}
        worksheets = {link.id: link.part for link in links if link.type == "worksheet"}
        self._styles_part = parts.get("styles")
        self._styles = Styles(package.read(self._styles_part)) if self._styles_part else Styles()
        strings = shared_strings(package, parts.get("sharedStrings"))
        is_uncalculated = is_true(attributes_of(self._workbook_xml, "calcPr").get("fullCalcOnLoad"))
        reader = partial(CellReader, strings, self._styles, PageBuilder(), is_uncalculated)
        self.sheets = []
        # Each part's index among all the sheets, chart sheets too. Defined names refer to it.
        self._sheet_indexes: dict[str, int] = {}
        for sheet_index, (entry, _) in enumerate(children(self._workbook_xml, "sheets", "sheet")):
            # The attribute is usually r:id, but the prefix may differ.
            link_id = next((value for key, value in entry.items() if key.endswith(":id")), "")
            if part := worksheets.pop(link_id, None):
                name = decoded(entry.get("name", ""))
                bookmarks = names.bookmarks(self._workbook_xml, sheet_index)
                sheet = Worksheet(name, part, package, reader, bookmarks, progress)
                sheet.hidden = entry.get("state") in ("hidden", "veryHidden")
                self.sheets.append(sheet)
                self._sheet_indexes[part] = sheet_index

    def write(self, edits: Mapping[Sheet, Edits], file: BinaryIO) -> list[str]:
        """Write a copy of the archive with these edits to `file`. Return any warnings."""
        package = self._package
        edited = {sheet: edits[sheet] for sheet in self.sheets if sheet in edits}
        stale = [
            sheet.name for sheet, edit in edited.items() if self._leaves_stale_results(sheet, edit)
        ]
        changed = self._changed_small_parts(edited, has_stale_results=bool(stale))
        changed |= {
            sheet.part: sheet.edited(edit, self._styles)
            for sheet, edit in edited.items()
            if any(edit.rows) or edit.filter_right
        }
        # The styles go last, once the sheets have asked for their formats.
        members = dict.fromkeys(package.archive.namelist())  # in order, without duplicates
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
            for name in sorted(members, key=lambda name: name == self._styles_part):
                if name == self._styles_part and self._styles.is_changed:
                    changed[name] = [self._styles.to_text().encode()]
                with copy.open(name, "w", force_zip64=package.size(name) > _MAY_PASS_2_GB) as part:
                    _write_in_background(changed.get(name) or package.blocks(name), part)
        warnings = [f"Sheet '{name}': {_STALE_RESULTS}" for name in stale]
        if any(name.startswith("_xmlsignatures/") for name in members):
            warnings.append(
                "The workbook is signed, and the signature will not hold for the result."
            )
        return warnings

    def _leaves_stale_results(self, sheet: Worksheet, edits: Edits) -> bool:
        """Return whether a formula on any sheet may use a cell that the edits rewrite."""
        if not (columns := edits.rewritten_columns()):
            return False
        defined_names = formulas.names_referring_to(self._workbook_xml, sheet.name)
        change = formulas.Change(sheet.name, columns, sheet.table_parts.keys(), defined_names)
        return any(
            formulas.may_use(formula, other.name, change)
            for other in self.sheets
            for formula in other.formulas()
        )

    def _changed_small_parts(
        self, edited: dict[Worksheet, Edits], has_stale_results: bool
    ) -> dict[str, Iterable[bytes]]:
        """Return the new bytes of the table parts and the workbook part that change, by name.

        With `has_stale_results`, the workbook asks Excel to calculate all formulas on opening.
        """
        texts = {}
        workbook = self._workbook_xml
        read_sheets = {self._sheet_indexes[sheet.part] for sheet in self.sheets if sheet.was_read}
        workbook = names.without_bookmarks(workbook, read_sheets)
        if has_stale_results:
            workbook = formulas.with_full_calculation(workbook)
        for sheet, edit in edited.items():
            sheet_index = self._sheet_indexes[sheet.part]
            if edit.filter_right:
                workbook = names.with_wider_filter(workbook, sheet_index, edit.filter_right)
            for table, column_names in edit.table_columns.items():
                part = sheet.table_parts[table]
                texts[part] = with_added_columns(self._package.read(part), column_names)
        if workbook != self._workbook_xml:
            texts[self._workbook_part] = workbook
        return {part: [text.encode()] for part, text in texts.items()}


def _write_in_background(blocks: Iterable[bytes], part: IO[bytes]) -> None:
    """Write blocks to a part, compressing each on a second thread while the next is made."""
    with ThreadPoolExecutor(1) as worker:
        pending_write = worker.submit(part.write, b"")
        for block in blocks:
            pending_write.result()
            pending_write = worker.submit(part.write, block)
        pending_write.result()
