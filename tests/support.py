"""What several test modules share: published rows, LibreOffice and the sample files."""

import atexit
import csv
import os
import shutil
import subprocess
import tempfile
import zipfile
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT.parent / "shared" / "samples"

needs_samples = pytest.mark.skipif(not SAMPLES.is_dir(), reason="../shared/samples is absent")


def published(name):
    """The rows of a table in tests/data, with numbers as floats and empty cells as None."""

    def read(text):
        try:
            return float(text) if text else None
        except ValueError:
            return text

    with (ROOT / "tests" / "data" / f"{name}.csv").open(encoding="utf-8") as file:
        return [{key: read(text) for key, text in row.items()} for row in csv.DictReader(file)]


@cache
def generated(name):
    """The path of one of the workbooks in workbook/, made by today's code in a temporary folder."""
    from scripts.generate import WORKBOOKS  # it is slow to load

    folder = Path(tempfile.mkdtemp(prefix="xlthreads-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    (folder / name).write_bytes(WORKBOOKS[name]())
    return folder / name


def parts(path):
    """Every part of a zip archive, by name."""
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def lacking(reason):
    """Skip a test for want of LibreOffice, or fail it where the run must include it."""
    (pytest.fail if os.environ.get("XLTHREADS_NEED_LIBREOFFICE") else pytest.skip)(reason)


def libreoffice(paths, folder, *options, to="xlsx"):
    """Open files in headless LibreOffice, which calculates them, and save them in a folder."""
    program = shutil.which("soffice") or lacking("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", *options, "--convert-to", to]
    subprocess.run(
        [*command, "--outdir", folder, *paths], check=True, capture_output=True, timeout=600
    )
    return [folder / f"{path.stem}.{to}" for path in paths]
