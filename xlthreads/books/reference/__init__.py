"""The reference workbook: Lookup, workshop charts, one sheet a family, and About."""

from openpyxl.worksheet.worksheet import Worksheet

from ...bom.formats.sheet import Progress
from ...bom.run import StrPath
from ...core.model import Thread
from ..book import Book
from ..data_sheet import DataSheet
from .about_sheet import add_about_sheet
from .contents import USUAL_TITLE, Contents
from .family_sheet import add_family_sheet, link_family_sheets
from .lookup_sheet import fill_lookup_sheet
from .options import Several, contents_of
from .workshop_charts import add_charts


def reference_workbook(
    families: Several[str] = (),
    progress: Progress = lambda step, share: None,
    *,
    sizes: Several[Thread | str] = (),
    lists: Several[StrPath] = (),
    answers: StrPath | None = None,
    title: str = "",
    frictions: Several[float | str] = (),
    property_classes: Several[float | str] = (),
    unit: str | None = None,
    paper: str = "a4",
) -> bytes:
    """The .xlsx file. The arguments are the options of `xlthreads workbook`; `lists` is `--from`.

    `progress` is told each step as it starts, and the share of the steps that is done. It raises
    `ThreadError` for a bad option, and `FileError` for a list that it cannot read.
    """
    contents = contents_of(
        families, sizes, lists, answers, title, frictions, property_classes, unit, paper
    )
    return workbook_of(contents, progress)


def workbook_of(contents: Contents, progress: Progress) -> bytes:
    """The same, for options that are checked already."""
    steps = [*(family.title for family in contents.families), "Lookup", "Saving"]

    def start(step: str) -> None:
        progress(step, steps.index(step) / len(steps))

    book = Book(contents.title or USUAL_TITLE, contents.paper)
    lookup = book.sheet("Lookup")
    add_charts(book, contents)
    sheets = []
    for family in contents.families:
        start(family.title)
        sheets.append(add_family_sheet(book, family, contents))
    link_family_sheets(sheets)
    add_about_sheet(book, contents)
    start("Lookup")
    # Lookup has its own copy of the figures, so people may sort and filter the family sheets.
    data = DataSheet(book, "Data", "The Lookup sheet reads these tables. Do not sort them.")
    data.sheet.sheet_state, data.sheet.print_area = "hidden", None
    fill_lookup_sheet(book, lookup, data, contents)
    if contents.title:
        for sheet in book.workbook.worksheets:
            _head_each_page(sheet, contents.title)
    start("Saving")
    return book.to_bytes()


def _head_each_page(sheet: Worksheet, title: str) -> None:
    assert sheet.oddHeader is not None
    sheet.oddHeader.right.text = title.replace("&", "&&")  # a lone one starts a code
    sheet.page_margins.header = 0.3
