"""The generated files in the repository are current: the pages always, workbooks at a release."""

from xml.etree.ElementTree import canonicalize

import pytest

from scripts.generate import IS_A_RELEASE, PAGES, WORKBOOKS
from tests.support import ROOT, generated, parts
from xlthreads import __version__

at_a_release = pytest.mark.skipif(not IS_A_RELEASE, reason="workbook/ is written at a release")


def essence(path):
    """What must not change in a workbook, whichever XML writer and compressor made the file."""
    return {
        part: hash(canonicalize(data, rewrite_prefixes=True))
        for part, data in parts(path).items()
        if part != "docProps/app.xml"
    }


@pytest.mark.parametrize("name", PAGES)
def test_the_committed_page_is_current(name):
    is_current = (ROOT / "docs" / name).read_bytes() == PAGES[name]()
    assert is_current, "run: python -m scripts.generate"


@at_a_release
@pytest.mark.slow
@pytest.mark.parametrize("name", WORKBOOKS)
def test_the_committed_workbook_is_current(name):
    is_current = essence(ROOT / "workbook" / name) == essence(generated(name))
    assert is_current, "run: python -m scripts.generate"


@at_a_release
def test_the_ready_made_extension_is_of_this_release():
    """It is written with: xlthreads calc build -o workbook/xlthreads.oxt"""
    extension = parts(ROOT / "workbook" / "xlthreads.oxt")
    assert f'<version value="{__version__}"/>'.encode() in extension["description.xml"]
    assert b"THREAD_FILL" in extension["functions.idl"]
