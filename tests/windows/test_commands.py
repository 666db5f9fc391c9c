"""The other commands on Windows Python."""

import subprocess
import sys

import openpyxl
import pytest

from tests.support import ROOT
from tests.windows.support import xlthreads


def test_workbook(tmp_path):
    assert xlthreads("workbook", cwd=tmp_path).returncode == 0
    book = openpyxl.load_workbook(tmp_path / "thread-reference.xlsx", read_only=True)
    assert any(11.026 in row for row in book["Metric"].values)
    book.close()


def test_fill_with_a_wildcard(tmp_path):
    done = xlthreads("fill", ROOT / "workbook" / "example-b*.xlsx", "-o", tmp_path)
    assert "6 filled, 1 for review" in done.stdout
    rows = openpyxl.load_workbook(tmp_path / "example-bom.threads.xlsx").active.values
    assert any(11.026 in row for row in rows)


@pytest.mark.parametrize("arguments", [["M8"] * 100, ["M8", "--json"]])
def test_a_closed_pipe(arguments):
    command = [sys.executable, "-P", "-m", "xlthreads", "show", *arguments]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, **pipes) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
