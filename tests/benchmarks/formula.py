"""THREAD_FILL against `fill`, for the same 10,000 rows: python -m tests.benchmarks.formula [LIST]

Each is timed in a new process, from after its imports, so that both start with empty caches.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.bom.support import read_all, write
from xlthreads import fill, sizes
from xlthreads.udfs import THREAD_FILL

ROWS, RUNS = 10_000, 3


def generated():
    bolts = sizes("M", "coarse")
    parts = ([n, f"Bolt {bolts[n % len(bolts)]}x{50 + n // 10 * 5}", n % 7] for n in range(ROWS))
    return [["Item", "Description", "Qty"], *parts]


def time_one(which, path):
    rows, start = read_all(path), time.perf_counter()
    THREAD_FILL(rows) if which == "formula" else fill(path)
    print(time.perf_counter() - start)


def seconds(which, path):
    command = [sys.executable, "-m", __spec__.name, "--time", which, path]
    return min(float(subprocess.check_output(command)) for _ in range(RUNS))


if __name__ == "__main__" and sys.argv[1:2] == ["--time"]:
    time_one(sys.argv[2], Path(sys.argv[3]))
elif __name__ == "__main__":
    rows = read_all(Path(sys.argv[1]))[: ROWS + 1] if sys.argv[1:] else generated()
    with tempfile.TemporaryDirectory() as folder:
        path = write(Path(folder, "list.xlsx"), rows)
        formula, command = seconds("formula", path), seconds("fill", path)
    print(
        f"THREAD_FILL {formula:.2f} s, fill {command:.2f} s: {formula / command:.2f} times as long"
    )
