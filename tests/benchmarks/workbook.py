"""Times `xlthreads workbook`, whole and for a dozen sizes: python -m tests.benchmarks.workbook"""

import compileall
import tempfile

from tests.benchmarks.fill import measure
from tests.support import ROOT


def main():
    compileall.compile_dir(ROOT / "xlthreads", quiet=1)
    dozen = [f"--size=M{d}" for d in (3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 30)]
    with tempfile.TemporaryDirectory() as folder:
        command = ["-m", "xlthreads", "workbook", "-o", f"{folder}/reference.xlsx"]
        turns = [(measure(*command)[0], measure(*command, *dozen)[0]) for _ in range(3)]
    whole, chosen = map(min, zip(*turns, strict=True))
    print(f"The full workbook: {whole:.2f} s")
    print(f"A dozen sizes: {chosen:.2f} s, or {chosen / whole:.2f} of that")


if __name__ == "__main__":
    main()
