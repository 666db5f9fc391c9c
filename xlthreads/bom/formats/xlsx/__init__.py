""".xlsx and .xlsm files. Only the parts that must change are touched; the rest keep their bytes."""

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
from .markup import children, decoded, is_true, settings_of
from .package import Package
from .strings import shared_strings
from .styles import Styles
from .table import grown
from .worksheet import Worksheet

_MAY_PASS_2_GB = 5 * 10**8  # bytes of a part, before our cells are added
_STALE_RESULTS = (
    "Cells have changed that formulas may use. Excel is asked to calculate them as it opens the "
    "file, but LibreOffice and previews show their old results: in Calc, press Ctrl+Shift+F9."
)


class Workbook(Document):
    """An open archive, and its worksheets in their order."""

    sheets: list[Worksheet]

    def __init__(self, archive: zipfile.ZipFile, progress: Progress) -> None:
        package = self._package = Package(archive)
        if not (main := package.linked("", "officeDocument")):
            raise FileError(DAMAGED)
        self._main, self._workbook = main[0], package.read(main[0])
        links = package.links(self._main)
        parts = {link.kind: link.part for link in links}
        worksheets = {link.id: link.part for link in links if link.kind == "worksheet"}
        self._styles_part = parts.get("styles")
        self._styles = Styles(package.read(self._styles_part)) if self._styles_part else Styles()
        strings = shared_strings(package, parts.get("sharedStrings"))
        is_uncalculated = is_true(settings_of(self._workbook, "calcPr").get("fullCalcOnLoad"))
        reader = partial(CellReader, strings, self._styles, PageBuilder(), is_uncalculated)
        self.sheets, self._places = [], {}
        for place, (entry, _) in enumerate(children(self._workbook, "sheets", "sheet")):
            link = next((value for key, value in entry.items() if key.endswith(":id")), "")
            if part := worksheets.pop(link, None):
                name, marks = decoded(entry.get("name", "")), names.bookmarks(self._workbook, place)
                sheet = Worksheet(name, part, package, reader, marks, progress)
                sheet.hidden = entry.get("state") in ("hidden", "veryHidden")
                self.sheets.append(sheet)
                self._places[part] = place

    def write(self, edits: Mapping[Sheet, Edits], file: BinaryIO) -> list[str]:
        """Copy the archive with these changes, and return any warnings."""
        package = self._package
        edited = {sheet: edits[sheet] for sheet in self.sheets if sheet in edits}
        stale = [sheet.name for sheet, edit in edited.items() if self._feeds_formulas(sheet, edit)]
        changed = self._small_parts(edited, has_stale_results=bool(stale))
        changed |= {
            sheet.part: sheet.edited(edit, self._styles)
            for sheet, edit in edited.items()
            if any(edit.rows) or edit.filter_right
        }
        # The styles go last, once the sheets have asked for their formats.
        members = dict.fromkeys(package.archive.namelist())
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
            for name in sorted(members, key=lambda name: name == self._styles_part):
                if name == self._styles_part and self._styles.is_changed:
                    changed[name] = [self._styles.to_text().encode()]
                with new.open(name, "w", force_zip64=package.size(name) > _MAY_PASS_2_GB) as part:
                    _write_behind(changed.get(name) or package.blocks(name), part)
        warnings = [f"Sheet '{name}': {_STALE_RESULTS}" for name in stale]
        if any(name.startswith("_xmlsignatures/") for name in members):
            warnings.append(
                "The workbook is signed, and the signature will not hold for the result."
            )
        return warnings

    def _feeds_formulas(self, sheet: Worksheet, edits: Edits) -> bool:
        """Whether a formula on any sheet may use a cell that a refill changes in this one."""
        if not (columns := edits.rewritten_columns()):
            return False
        known = formulas.names_on(self._workbook, sheet.name)
        change = formulas.Change(sheet.name, columns, sheet.table_parts.keys(), known)
        return any(
            formulas.may_use(formula, other.name, change)
            for other in self.sheets
            for formula in other.formulas()
        )

    def _small_parts(
        self, edited: dict[Worksheet, Edits], has_stale_results: bool
    ) -> dict[str, Iterable[bytes]]:
        """The tables that grow, and the workbook's own part if it changes."""
        texts, workbook = {}, self._workbook
        read = {self._places[sheet.part] for sheet in self.sheets if sheet.was_read}
        workbook = names.without_bookmarks(workbook, read)
        if has_stale_results:
            workbook = formulas.with_full_calculation(workbook)
        for sheet, edit in edited.items():
            place = self._places[sheet.part]
            if edit.filter_right:
                workbook = names.with_wider_filter(workbook, place, edit.filter_right)
            for table, added in edit.table_columns.items():
                part = sheet.table_parts[table]
                texts[part] = grown(self._package.read(part), added)
        if workbook != self._workbook:
            texts[self._main] = workbook
        return {part: [text.encode()] for part, text in texts.items()}


def _write_behind(pieces: Iterable[bytes], part: IO[bytes]) -> None:
    """Compress each piece on a second core while the next is made."""
    with ThreadPoolExecutor(1) as worker:
        written = worker.submit(part.write, b"")
        for piece in pieces:
            written.result()
            written = worker.submit(part.write, piece)
        written.result()
