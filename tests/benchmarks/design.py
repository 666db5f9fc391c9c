"""How long a design sheet takes after a change of its load.

In Calc: python -m tests.benchmarks.design
Through COM: the same on Windows with the add-in installed, or .ci/windows benchmark. Without Excel,
that makes every THREAD call of the sheet, which is more than Excel would repeat.
"""

import re
import sys
from io import BytesIO

import openpyxl

from tests.benchmarks.hosts import timed
from xlthreads.books import template_workbook
from xlthreads.signatures import signatures

LOADS = {
    "Bolted joint": "Greatest axial load FA max",
    "Power screw": "Axial load F",
    "Inch bolt": "Axial load",
}
CALL = re.compile(r"(THREAD_\w+)\(([^()]*)\)")


def calls_of(formulas, values):
    """Each THREAD call on a sheet, as its name and the values of its arguments."""

    def argument(text):
        if text.startswith('"'):
            return text.strip('"')
        return values[text].value if text[0].isalpha() else float(text)

    texts = (str(getattr(cell, "text", cell)) for row in formulas.values for cell in row)
    found = (call for text in texts if text.startswith("=") for call in CALL.findall(text))
    return [(name, [argument(text) for text in texts.split(",")]) for name, texts in found]


def through_com():
    from tests.windows.com import OMITTED, pack
    from tests.windows.support import server_of
    from xlthreads import addin

    def padded(name, arguments):
        """VBA passes a marker for each argument that the formula leaves out."""
        return arguments + [OMITTED] * (len(signatures()[name].arguments) - len(arguments))

    content = template_workbook("addin")
    formulas, values = (openpyxl.load_workbook(BytesIO(content), data_only=o) for o in (0, 1))
    with server_of(addin.startup_folder()) as server:
        for title in LOADS:
            messages = [
                ["CallUDF", *map(pack, ("xlthreads.udfs", name, padded(name, arguments)))]
                for name, arguments in calls_of(formulas[title], values[title])
            ]

            def send_all(messages=messages):
                for message in messages:
                    server.send(*message)

            send_all()  # the first call starts Python
            print(f"{title}: {len(messages)} calls in {timed(send_all):.2f} s")


def in_calc():
    from tests.calc import office

    content = template_workbook("calc")
    book = openpyxl.load_workbook(BytesIO(content))
    cells = {
        title: next(f"C{cell.row}" for cell in book[title]["B"] if cell.value == label)
        for title, label in LOADS.items()
    }
    with office.installed() as folder:
        (folder / "design.xlsx").write_bytes(content)
        office.hand_over(folder / "design.xlsx")
        times = office.drive(folder, "time_changes", name="design.xlsx", cells=cells)
    for title, seconds in times.items():
        print(f"{title}: {seconds:.2f} s")


if __name__ == "__main__":
    through_com() if sys.platform == "win32" else in_calc()
