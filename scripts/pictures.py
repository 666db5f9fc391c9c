"""Redraws the manual's pictures: python -m scripts.pictures

Needs LibreOffice with its Python support, Poppler, ImageMagick, Xvfb and xdotool.
"""

import csv
import shutil
from pathlib import Path

from openpyxl import Workbook, load_workbook
from openpyxl.styles import Alignment, Font

from tests.calc import office
from tests.support import generated
from xlthreads import fill
from xlthreads.calc.build import SERVICE

ROOT = Path(__file__).parents[1]
IMAGES = ROOT / "docs" / "images"
THREAD_CARD_PAGE = 8

FORMULAS = [
    ("M12x1.5", "THREAD_D2(A{})"),
    ("M12-6g", 'THREAD_MIN(A{},"pitch")'),
    ("1/4-20 UNC", 'THREAD_TAP_DRILL(A{},"in")'),
    ("Tr40x7", "THREAD_EFFICIENCY(A{},0.1)"),
    ("Hex nut ISO 8673 M12x1,5", "THREAD_FIND(A{})"),
    ("M25", "THREAD_D2(A{})"),
]
NO_TIPS = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Misc">
<prop oor:name="ShowTipOfTheDay"><value>false</value></prop></item>
<item oor:path="/org.openoffice.Setup/Product">
<prop oor:name="ooSetupLastVersion"><value>99.0</value></prop></item></oor:items>"""
SCREENSHOT = """soffice -env:UserInstallation=file://$PWD/profile --norestore --nologo design.xlsx &
sleep 20; xdotool search --name design.xlsx windowmove 0 0 windowsize 900 600; sleep 3
import -window root -crop 658x203+0+101 -strip calc.png"""


def photograph_calc(folder: Path) -> None:
    """Real formulas and their results, in a window of Calc with the extension."""
    book = Workbook()
    sheet = book.active
    sheet.append(["Thread", "Result", "Formula in column B"])
    for row, (text, formula) in enumerate(FORMULAS, 2):
        sheet.append([text, f"={SERVICE}.{formula.format(row)}", f"=_xlfn.FORMULATEXT(B{row})"])
    for letter, width in zip("ABC", (28, 12, 46), strict=True):
        sheet.column_dimensions[letter].width = width
        sheet[f"{letter}1"].font = Font(name="Calibri", bold=True)
        for cell in sheet[letter]:
            cell.alignment = Alignment(horizontal="right" if letter == "B" else "left", indent=1)
    sheet.sheet_view.selection[0].activeCell = sheet.sheet_view.selection[0].sqref = "B2"
    book.save(folder / "design.xlsx")
    office.hand_over(folder / "design.xlsx")
    (folder / "profile" / "user" / "registrymodifications.xcu").write_text(NO_TIPS)
    run_in(folder, "xvfb-run", "-a", "-s", "-screen 0 900x600x24", "sh", "-c", SCREENSHOT)
    shutil.copyfile(folder / "calc.png", IMAGES / "calc.png")


def draw(workbook: Path, name: str, folder: Path, page: int = 1) -> None:
    """Save one of a workbook's printed pages, trimmed."""
    shutil.copyfile(workbook, folder / "book.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    border = ["-trim", "-bordercolor", "white", "-border", "12", "-colors", "128", "-strip"]
    run_in(folder, "soffice", profile, "--headless", "--convert-to", "pdf", "book.xlsx")
    run_in(folder, "pdftoppm", "-r", "130", "-f", str(page), "-singlefile", "-png", "book.pdf", "p")
    run_in(folder, "convert", "p.png", *border, "trimmed.png")
    shutil.copyfile(folder / "trimmed.png", IMAGES / f"{name}.png")


def summary_of_the_example(folder: Path) -> Path:
    """Write the summary of the list on the sheet "Parts list", and return its path."""
    sheet = load_workbook(generated("thread-design-calc.xlsx"))["Parts list"]
    with (folder / "gearbox.csv").open("w", newline="") as file:
        csv.writer(file).writerows(sheet.iter_rows(min_row=5, max_col=3, values_only=True))
    fill(folder / "gearbox.csv", summary=folder / "summary.xlsx")
    book = load_workbook(folder / "summary.xlsx")
    book.active.oddFooter.center.text = ""  # or the picture could not be trimmed
    book.save(folder / "summary.xlsx")
    return folder / "summary.xlsx"


def run_in(folder: Path, *command: str) -> None:
    office.runner(folder)(command, check=True)


if __name__ == "__main__":
    with office.installed() as scratch:
        example = generated("example-bom.xlsx")
        photograph_calc(scratch)
        draw(generated("thread-reference.xlsx"), "lookup", scratch)
        draw(generated("example-reference.xlsx"), "chart", scratch, page=2)
        draw(generated("thread-design-calc.xlsx"), "thread-card", scratch, THREAD_CARD_PAGE)
        draw(summary_of_the_example(scratch), "summary", scratch)
        draw(example, "bom-before", scratch)
        draw(fill(example, scratch).output, "bom-after", scratch)
