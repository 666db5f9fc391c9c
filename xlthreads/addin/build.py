"""Builds xlthreads.xlam by adding our VBA modules and our name to an empty add-in."""

import io
import struct
import sys
import tempfile
import zipfile
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.cfb import CFB
from pyopenvba.vba import VBAModuleKind, compress, decompress

from . import vba
from .launcher import launcher_for

FILE_NAME = "xlthreads.xlam"
_NAME = "xlthreads"
_PROJECT_NAME_RECORD = 4  # in the VBA project's "dir" stream: [MS-OVBA] 2.3.4.2.1
_PROPERTIES = f"""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<cp:coreProperties xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties">
  <dc:title>{_NAME}</dc:title>
  <dc:creator>{_NAME}</dc:creator>
  <dc:description>Screw-thread functions</dc:description>
  <cp:lastModifiedBy>{_NAME}</cp:lastModifiedBy>
</cp:coreProperties>"""


def build(interpreter: str = sys.executable) -> bytes:
    """Return the content of an .xlam file that starts the Python at the path `interpreter`."""
    sources = vba.modules(launcher_for(interpreter))
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder, FILE_NAME)
        with ExcelFile.create_new(draft) as book:
            book.set_module(vba.WORKBOOK, sources[vba.WORKBOOK])
            project = book.vba_project()
            project.delete_module("Module1")
            project.add_module(vba.FUNCTIONS, sources[vba.FUNCTIONS])
            project.add_module(vba.LINK, sources[vba.LINK], kind=VBAModuleKind.other)
            book.save()
        return _named_xlthreads(draft, project.name)


def read_modules(path: Path) -> dict[str, str]:
    """Return the VBA source of each module in an add-in file, keyed by the module's name."""
    with ExcelFile(path) as book:
        return dict(book.vba_modules())


def _named_xlthreads(path: Path, project_name: str) -> bytes:
    """Return the add-in at `path` with "xlthreads" as its title, author and VBA project name.

    `project_name` is the name that its VBA project has so far.
    """
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["docProps/core.xml"] = _PROPERTIES.encode()
    parts["xl/vbaProject.bin"] = _rename_vba_project(parts["xl/vbaProject.bin"], project_name)
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return result.getvalue()


def _rename_vba_project(project: bytes, old_name: str) -> bytes:
    """Return the content of vbaProject.bin, with the project renamed from `old_name` to xlthreads.

    A VBA project holds its name twice: in a binary record and in a line of text.
    """

    def record(name: str) -> bytes:
        return struct.pack("<HI", _PROJECT_NAME_RECORD, len(name)) + name.encode()

    def line(name: str) -> bytes:
        return f'\nName="{name}"'.encode()

    streams = CFB.from_bytes(project)
    records = decompress(streams.get_stream_in_storage("VBA", "dir"))
    records = records.replace(record(old_name), record(_NAME), 1)
    streams.write_stream_in_storage("VBA", "dir", compress(records))
    text = streams.get_stream("PROJECT")
    streams.write_stream("PROJECT", text.replace(line(old_name), line(_NAME), 1))
    return bytes(streams.to_bytes())
