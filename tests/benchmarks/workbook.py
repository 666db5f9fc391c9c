"""Times `xlthreads workbook` beside release 0.2.0: python -m tests.benchmarks.workbook"""

import compileall
import os
import subprocess
import tempfile

from tests.benchmarks.fill import measure
from tests.support import ROOT

RELEASE_0_2 = "ffcecff"


def time_in(source, folder, *options):
    compileall.compile_dir(f"{source}/xlthreads", quiet=1)
    os.chdir(source)  # `python -m` then takes the package from there
    return measure("-m", "xlthreads", "workbook", "-o", f"{folder}/reference.xlsx", *options)[0]


def main():
    with tempfile.TemporaryDirectory() as old:
        archive = subprocess.check_output(["git", "archive", RELEASE_0_2, "xlthreads"], cwd=ROOT)
        subprocess.run(["tar", "x", "-C", old], input=archive, check=True)
        dozen = [f"--size=M{d}" for d in (3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 30)]
        turns = [
            (time_in(old, old), time_in(ROOT, old), time_in(ROOT, old, *dozen)) for _ in range(5)
        ]
    before, now, chosen = map(min, zip(*turns, strict=True))
    print(f"0.2.0: {before:.2f} s; now: {now:.2f} s, or {now / before:.2f} of that")
    print(f"A dozen sizes: {chosen:.2f} s, or {chosen / now:.2f} of the full workbook")


if __name__ == "__main__":
    main()
