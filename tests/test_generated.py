from io import BytesIO
from xml.etree.ElementTree import canonicalize

import pytest

from scripts.generate import FILES
from tests.support import ROOT, parts
from xlthreads import __version__


def essence(name, content):
    """What must not change, whichever XML writer and compressor made the file."""
    if name.endswith(".md"):
        return content
    return {
        part: hash(canonicalize(data, rewrite_prefixes=True))
        for part, data in parts(BytesIO(content)).items()
        if part != "docProps/app.xml"
    }


@pytest.mark.parametrize("name", FILES)
def test_the_committed_file_is_current(name):
    committed, fresh = (ROOT / name).read_bytes(), FILES[name]()
    is_current = committed == fresh or essence(name, committed) == essence(name, fresh)
    assert is_current, "run: python -m scripts.generate"


def test_the_ready_made_extension_is_of_this_release():
    """It is written at a release only: xlthreads calc build -o workbook/xlthreads.oxt"""
    extension = parts(ROOT / "workbook" / "xlthreads.oxt")
    assert f'<version value="{__version__}"/>'.encode() in extension["description.xml"]
    assert b"THREAD_FILL" in extension["functions.idl"]
