"""The design sheets: a start page that tests the functions, and a sheet for each calculation.

- `terms` is arithmetic that gives a formula, its value and its symbols at once.
- `inputs` says what a yellow cell may hold, and `status` reports the first one that does not.
- `calculation` lays out a sheet line by line, for one of the `hosts`.
- `verdict` adds the margins, the table of sizes and the verdict to such a sheet.
- `bolted_joint`, `power_screw`, `inch_bolt` and `thread_card` each fill one such sheet.
- `start_sheet` and `parts_list` write the other two sheets.
- `lambdas` defines the THREAD functions as formulas, for Excel without the add-in.
"""

from collections.abc import Callable

from ...core.errors import pick
from .. import style
from ..book import Book
from ..data_sheet import DataSheet
from . import bolted_joint, inch_bolt, parts_list, power_screw, thread_card
from .calculation import PLAIN_PAGE, TABLE_PAGE, Calculation
from .hosts import HOSTS
from .lambdas import define_functions
from .start_sheet import write_start

_START, _DATA = "Design", "ThreadData"
_CALCULATIONS = (bolted_joint, power_screw, inch_bolt, thread_card)


def template_workbook(
    host: str = "lambda", progress: Callable[[str, float], None] = lambda step, share: None
) -> bytes:
    """Return the design sheets as the bytes of an .xlsx file.

    `host` says where the THREAD functions come from: "lambda" puts them into the file itself,
    "addin" uses the Excel add-in, and "calc" the extension for LibreOffice.
    `progress` is told each step as it starts, and the share of the steps that is done.
    """
    progress("Design sheets", 0)
    chosen = HOSTS[pick(host, list(HOSTS), "host of the functions")]
    book = Book("Screw thread template")
    contents = {module.TITLE: module.INTRO for module in _CALCULATIONS}
    has_its_own_functions = chosen is HOSTS["lambda"]
    if not has_its_own_functions:
        contents[parts_list.TITLE] = parts_list.INTRO
    write_start(book, book.sheet(_START), chosen, contents)
    for calculation in _CALCULATIONS:
        widths = PLAIN_PAGE if calculation is thread_card else TABLE_PAGE
        page = Calculation(book, chosen, calculation.TITLE, calculation.INTRO, widths)
        calculation.write(page)
        style.link(page.sheet, page.link_address, _START, "Back to the start")
    if has_its_own_functions:
        note = "The THREAD functions read these tables. Copy this sheet whole, and do not sort it."
        progress("Thread data", 1 / 3)
        define_functions(book, DataSheet(book, _DATA, note))
    else:
        parts_list.write(book, chosen)
    progress("Saving", 2 / 3)
    return book.to_bytes()
