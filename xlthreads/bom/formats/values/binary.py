"""Converts an .xls, .xlsb or .ods file to .xlsx, with the library calamine.

It runs as a subprocess: python -m xlthreads.bom.formats.values.binary SOURCE TARGET
"""

import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from xml.etree.ElementTree import iterparse

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from ....files import FileError, lxml_failures_as_os_errors
from ....lists.grid import Area
from .. import refusals
from .sheets import NOT_WRITTEN, REFUSED, TOO_MANY_CELLS, SheetValues, check_cells, save

_MOST_MEMORY = 1500 * 10**6  # bytes; a file at the limit of cells needs about half
_NAMESPACE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def read(source: str) -> list[SheetValues]:
    """Return the values and the merged cells of each worksheet of an .xls, .xlsb or .ods file."""
    with CalamineWorkbook.from_path(source) as book:
        entries = [entry for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]
        sheets = [book.get_sheet_by_name(entry.name) for entry in entries]
        ends = [sheet.end for sheet in sheets if sheet.end]  # last cells, counted from 0
        check_cells(sum((row + 1) * (column + 1) for row, column in ends))
        refusals.check(max((row + 1 for row, _ in ends), default=0), refusals.MOST_ROWS, "rows")
        ods_merges = list(_merges_in_ods(source)) if source.lower().endswith(".ods") else []
        values = []
        for entry, sheet in zip(entries, sheets, strict=True):
            is_visible = entry.visible == SheetVisibleEnum.Visible
            rows = sheet.to_python(skip_empty_area=False)
            merges = [area for name, area in ods_merges if name == entry.name]
            for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
                merges.append(Area(left + 1, top + 1, right + 1, bottom + 1))
            values.append(SheetValues(entry.name, is_visible, rows, merges))
        return values


def _merges_in_ods(source: str) -> Iterator[tuple[str, Area]]:
    """Yield each merged area of an .ods file with its sheet's name. calamine omits these."""
    name = ""
    row = 1
    column = 1
    with zipfile.ZipFile(source) as archive, archive.open("content.xml") as content:
        for event, element in iterparse(content, ("start", "end")):
            # table:number-rows-spanned="2" becomes {"rows-spanned": "2"}.
            counts = {
                key.removeprefix(f"{_NAMESPACE}number-"): value for key, value in element.items()
            }
            match event, element.tag.removeprefix(_NAMESPACE):
                case "start", "table":
                    name = element.get(f"{_NAMESPACE}name", "")
                    row = 1
                case "end", "table-row":
                    row += int(counts.get("rows-repeated", 1))
                    column = 1
                    element.clear()
                case "start", "table-cell" | "covered-table-cell":
                    right = column + int(counts.get("columns-spanned", 1)) - 1
                    bottom = row + int(counts.get("rows-spanned", 1)) - 1
                    if (right, bottom) != (column, row):
                        yield name, Area(column, row, right, bottom)
                    column += int(counts.get("columns-repeated", 1))


def main(source: str, target: str) -> tuple[int, str]:
    """Convert `source` to the .xlsx file `target`, with a limit on the memory that is used.

    Return the exit status, and the reason for a failure, which is empty after a success.
    """
    if sys.platform != "win32":
        import resource

        with suppress(ValueError):  # there is a lower cap already
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    try:
        with lxml_failures_as_os_errors():
            save(read(source), Path(target))
    except FileError as error:
        return REFUSED, str(error)
    except PasswordError:
        return REFUSED, refusals.ENCRYPTED
    except MemoryError:
        return REFUSED, TOO_MANY_CELLS
    except OSError as error:
        return (NOT_WRITTEN, error.strerror) if error.strerror else (REFUSED, refusals.DAMAGED)
    except BaseException:  # a panic in calamine's Rust is no Exception
        return REFUSED, refusals.DAMAGED
    return 0, ""


if __name__ == "__main__":
    status, reason = main(*sys.argv[1:])
    print(reason, flush=True)
    sys.exit(status)
