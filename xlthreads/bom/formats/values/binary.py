"""Reads .xls, .xlsb and .ods: python -m xlthreads.bom.formats.values.binary SOURCE TARGET"""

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
from .sheets import NOT_WRITTEN, REFUSED, TOO_MANY_CELLS, Values, check_cells, save

_MOST_MEMORY = 1500 * 10**6  # bytes; a file at the limit of cells needs about half
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def read(source: str) -> list[Values]:
    """The sheets of an .xls, .xlsb or .ods file."""
    with CalamineWorkbook.from_path(source) as book:
        listed = [entry for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]
        sheets = [book.get_sheet_by_name(entry.name) for entry in listed]
        ends = [sheet.end for sheet in sheets if sheet.end]
        check_cells(sum((row + 1) * (column + 1) for row, column in ends))
        refusals.check(max((row + 1 for row, _ in ends), default=0), refusals.MOST_ROWS, "rows")
        spans = list(_spans(source)) if source.lower().endswith(".ods") else []
        return [
            Values(
                entry.name,
                entry.visible == SheetVisibleEnum.Visible,
                sheet.to_python(skip_empty_area=False),
                [area for name, area in spans if name == entry.name]
                + [
                    Area(left + 1, top + 1, right + 1, bottom + 1)
                    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ()
                ],
            )
            for entry, sheet in zip(listed, sheets, strict=True)
        ]


def _spans(source: str) -> Iterator[tuple[str, Area]]:
    """The merged cells of an .ods file, which calamine does not give, each with its sheet."""
    name, row, column = "", 1, 1
    with zipfile.ZipFile(source) as archive, archive.open("content.xml") as content:
        for event, element in iterparse(content, ("start", "end")):
            counts = {key.removeprefix(f"{_TABLE}number-"): n for key, n in element.items()}
            match event, element.tag.removeprefix(_TABLE):
                case "start", "table":
                    name, row = element.get(f"{_TABLE}name", ""), 1
                case "end", "table-row":
                    row, column = row + int(counts.get("rows-repeated", 1)), 1
                    element.clear()
                case "start", "table-cell" | "covered-table-cell":
                    right = column + int(counts.get("columns-spanned", 1)) - 1
                    bottom = row + int(counts.get("rows-spanned", 1)) - 1
                    if (right, bottom) != (column, row):
                        yield name, Area(column, row, right, bottom)
                    column += int(counts.get("columns-repeated", 1))


def main(source: str, target: str) -> tuple[int, str]:
    """The exit status and its reason."""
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
