"""The recipe for a new family in docs/architecture.md, followed in a copy of the package."""

import shutil
import subprocess
import sys

import openpyxl
import pytest

from tests.bom.support import rows_of, save
from tests.support import ROOT

# An invented family. Its letters are among those that the reader knows as a family that we lack.
TABLE = """# Invented sizes. In mm.
# Source: a test.
# Used for: SM
d,P
12,2
"""
FAMILY = """
import re
from dataclasses import dataclass

from .. import tables
from ..model import Thread
from ..profile import Outline, Profile


@dataclass(frozen=True, repr=False)
class Invented(Thread):
    family = title = size_prefix = "SM"
    standards, example, formulas, remark = "None", "SM12", ("d2 = d - P/2",), "It is invented."
    flank_angle, rarity = 60, 3
    profile = Profile(Outline(60, 0.25, 0.25), Outline(60, 0.25, 0.25))
    d2 = property(lambda self: self.d - self.pitch / 2)
    d1 = property(lambda self: self.d - self.pitch)

    @classmethod
    def sizes(cls):
        return [cls(f"SM{r['d']}", float(r["d"]), float(r["P"])) for r in tables.rows("invented")]

    @classmethod
    def parse(cls, text):
        return next((size for size in cls.sizes() if re.fullmatch(size.size, text, re.I)), None)
"""
FORM = """
from .registry import callout
from .result import Callout, CalloutStyle


@callout("SM size=whole")
def invented(match, clues):
    return Callout.of(CalloutStyle.UNMISTAKABLE, f"SM{match.token('size').text}")
"""


@pytest.mark.slow
def test_four_files_make_a_family(tmp_path):
    package = shutil.copytree(ROOT / "xlthreads", tmp_path / "xlthreads")
    (package / "core/tables/invented.csv").write_text(TABLE)
    (package / "core/families/invented.py").write_text(FAMILY)
    (package / "callouts/forms/invented.py").write_text(FORM)
    registry = package / "core/families/__init__.py"
    text = registry.read_text(encoding="utf-8")
    text = text.replace("from .ba import", "from .invented import Invented\nfrom .ba import")
    registry.write_text(text.replace("Ba),", "Ba, Invented),"), encoding="utf-8")

    def python(*arguments):
        command = [sys.executable, *arguments]
        return subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, text=True)

    save(tmp_path / "list.csv", [["Description"], ["Nut SM12"]])
    python("-m", "xlthreads", "fill", "list.csv", "--in-place")
    assert rows_of(tmp_path / "list.csv")[1][1:4] == ["SM12", "2", "11"]
    python("-m", "xlthreads", "workbook", "--family", "SM", "-o", "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    assert "SM" in book.sheetnames and "Invented sizes" in str(list(book["About"].values))
    size = python("-c", "from xlthreads.core.nominal import size_of; print(size_of('SM12'))")
    assert size.stdout.strip() == "SM12"
