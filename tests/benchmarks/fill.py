"""Times `fill` beside openpyxl, as whole processes: python -m tests.benchmarks.fill [LIST]

With an .xlsx list it times that one; without, lists of its own making. With the word "scale" it
measures a million rows, and how the time grows. It needs Linux or macOS, and takes some minutes.
"""

import compileall
import csv
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import xlsxwriter
from python_calamine import CalamineWorkbook

from tests.support import ROOT

HEADERS = ["Item", "Part number", "Description", "Qty", "Material"]
HEADERS += ["Supplier", "Unit price", "Total", "Mass", "Remarks"]
KINDS = ["Socket screw ISO 4762", "Hex bolt DIN 933", "Set screw", "Stud", "Bracket", "Plate"]

OPENPYXL = """
import sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1])
first = book.active.max_column + 1
for row in range(1, book.active.max_row + 1):
    for column, value in enumerate(("M8", 1.25, 7.188, 6.647, 6.466, None), first):
        book.active.cell(row, column, value)
book.save(sys.argv[2])
"""
REZIP = """
import shutil, sys, zipfile
with zipfile.ZipFile(sys.argv[1]) as old, zipfile.ZipFile(sys.argv[2], "w", 8) as new:
    for name in old.namelist():
        with new.open(name, "w") as part:
            shutil.copyfileobj(old.open(name), part)
"""
# A small process does the measuring, since a child's peak memory starts at its parent's.
MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(time.perf_counter() - start, peak / (2**20 if sys.platform == "darwin" else 2**10))
"""


def write_list(path, rows, distinct, columns=10):
    """Up to ten columns with shared strings, as Excel saves them. Every part number differs."""
    pick = random.Random(1)

    def description(n):
        kind = pick.choice(KINDS)
        size = "" if kind in KINDS[-2:] else f"M{pick.choice([3, 4, 5, 6, 8, 10, 12, 16])}x"
        return f"{kind} {size}{pick.randrange(10, 120)}, zinc plated, lot {n}"

    texts = [description(n) for n in range(distinct)]
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADERS[:columns])
        for n in range(rows):
            count, price = pick.randrange(1, 50), pick.randrange(1, 999) / 100
            remark = pick.choice(["stock", "order early", "see drawing"])
            cells = [n + 1, f"PN-{n:07}", texts[n % distinct], count, "Steel", "Fastener Co"]
            cells += [price, count * price, price / 7, remark]
            sheet.write_row(n + 1, 0, cells[:columns])
    return path


def measure(*arguments, repeat=1):
    """The best time in seconds, and the peak memory in MB."""
    command = [sys.executable, "-c", MEASURE, sys.executable, *arguments]
    runs = (subprocess.check_output(command, text=True).split() for _ in range(repeat))
    return min((float(seconds), float(peak)) for seconds, peak in runs)


def fill(path, out, repeat=2):
    return measure("-m", "xlthreads", "fill", path, "-o", out, repeat=repeat)


def beside_openpyxl(path, out):
    """The two take turns, so that a slow spell of the machine falls on both."""
    turns = [(fill(path, out), measure("-c", OPENPYXL, path, out)) for _ in range(2)]
    with_a_summary = ("-m", "xlthreads", "fill", path, "-o", out, "--summary", out.with_stem("sum"))
    ours, theirs = zip(*turns, strict=True)
    return {
        "fill": min(*ours, fill(path, out, 1)),
        "fill with a summary": measure(*with_a_summary, repeat=3),
        "fill of that result again": fill(out, out, 1),
        "openpyxl load, append and save": min(theirs),
        "bare unzip and zip": measure("-c", REZIP, path, out, repeat=3),
    }


def show(title, results):
    print(title)
    first = next(iter(results.values()))[0]
    for name, (seconds, peak) in results.items():
        print(f"  {name:32} {seconds:6.2f} s {seconds / first:6.1f}x {peak:6.0f} MB", flush=True)


def as_text(path, rows):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def million_rows(folder):
    for name, distinct in (("3,000 descriptions", 3_000), ("all distinct", 1_000_000)):
        path = write_list(folder / "list.xlsx", 1_000_000, distinct, columns=5)
        text = as_text(
            folder / "list.csv", CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
        )
        for one in (path, text):
            out = one.with_stem(f"out{distinct}")
            results = {"fill": fill(one, out, 1), "fill of that result again": fill(out, out, 1)}
            show(f"1,000,000 rows of five columns in {one.suffix}, {name}", results)


def growth(folder):
    """The time for a job four times the size, over that for the job, without the start-up."""
    page = [HEADERS[:4], [1, "A-1", "Screw M8x20", 1], []]
    jobs = {
        "repeated page headers": lambda n: page * n,
        "columns": lambda n: [
            ["Description", *(f"c{i}" for i in range(n))],
            *[["Screw M8", *[1] * n]] * 50,
        ],
        "length of a cell": lambda n: [
            ["Description"],
            *([f"M8 {i}" + "-" * 2 * n] for i in range(50)),
        ],
    }
    print("Four times the size takes")
    for name, rows in jobs.items():
        idle, small, large = (
            fill(as_text(folder / f"{n}.csv", rows(n)), folder / f"{n}.out.csv", 1)[0]
            for n in (1, 4000, 16000)
        )
        print(f"  {name:32} {(large - idle) / (small - idle):4.1f}x")


def main(lists):
    compileall.compile_dir(ROOT / "xlthreads", quiet=1)  # as pip has done for openpyxl
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        out, made = folder / "out.xlsx", folder / "list.xlsx"
        if lists == ["scale"]:
            growth(folder)
            million_rows(folder)
            return
        for path in lists:
            show(path, beside_openpyxl(path, out))
        for distinct in () if lists else (3_000, 100_000):
            results = beside_openpyxl(write_list(made, 100_000, distinct), out)
            show(f"100,000 rows, {distinct:,} distinct descriptions", results)


if __name__ == "__main__":
    main(sys.argv[1:])
