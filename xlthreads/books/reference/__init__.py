"""The reference workbook: Lookup, workshop charts, a sheet for each family, and About.

- `options` checks the user's options, and turns them into a `Contents`.
- `contents` says which sizes and quantities a workbook holds, and gives their values.
- `family_sheet` writes a family's table of sizes.
- `workshop_charts` chooses the rows and columns of the wall charts, which `chart_pages` lays out.
- `lookup_sheet` writes the first sheet. It finds the typed size with `lookup_choice`, and shows it
  with `lookup_list`, `lookup_limits` and `profile_drawing`.
- `about_sheet` writes the last sheet, with the tables' sources from `sources`.
- `caveats` has the warnings that several sheets print.
"""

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
    """Build the reference workbook, and return the bytes of its .xlsx file.

    The arguments are the options of `xlthreads workbook`; `lists` is `--from`.

    `progress` is told each step as it starts, and the share of the steps that is done. It raises
    `ThreadError` for a bad option, and `FileError` for a list that it cannot read.
    """
    contents = contents_of(
        families, sizes, lists, answers, title, frictions, property_classes, unit, paper
    )
    return workbook_of(contents, progress)


def workbook_of(contents: Contents, progress: Progress) -> bytes:
    """Build the reference workbook from checked options, and return its .xlsx file.

    `progress` is called with each step as it starts, and the share of the steps that is done.
    """
    steps = [*(family.title for family in contents.families), "Lookup", "Saving"]

    def start(step: str) -> None:
        progress(step, steps.index(step) / len(steps))

    book = Book(contents.title or USUAL_TITLE, contents.paper)
    lookup = book.sheet("Lookup")
    add_charts(book, contents)
    family_sheets = []
    for family in contents.families:
        start(family.title)
        family_sheets.append(add_family_sheet(book, family, contents))
    link_family_sheets(family_sheets)
    add_about_sheet(book, contents)
    start("Lookup")
    # Lookup has its own copy of the figures, so people may sort and filter the family sheets.
    data = DataSheet(book, "Data", "The Lookup sheet reads these tables. Do not sort them.")
    data.sheet.sheet_state = "hidden"
    data.sheet.print_area = None
    fill_lookup_sheet(book, lookup, data, contents)
    if contents.title:
        for sheet in book.workbook.worksheets:
            _add_page_header(sheet, contents.title)
    start("Saving")
    return book.to_bytes()


def _add_page_header(sheet: Worksheet, title: str) -> None:
    """Print the workbook's title at the top right of each page of a sheet."""
    assert sheet.oddHeader is not None
    sheet.oddHeader.right.text = title.replace("&", "&&")  # a single & would start a format code
    sheet.page_margins.header = 0.3
