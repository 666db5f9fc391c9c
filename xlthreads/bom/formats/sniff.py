"""Tells from a file's content what it holds, whether its name agrees, and if it is safe to open."""

import mmap
import re
import zipfile
from enum import Enum
from pathlib import Path

from ...files import FileError
from . import refusals
from .refusals import ENCRYPTED, HAS_DTD


class FileFormat(Enum):
    """What a file holds, as a message names it."""

    XLSX = "an .xlsx workbook"
    XLSB = "an .xlsb workbook"
    XLS = "an old .xls workbook"
    ODS = "an .ods spreadsheet"
    TEXT = "text"
    WEB_PAGE = "a web page"
    SPREADSHEET_XML = "an XML spreadsheet"
    OTHER_XML = "another kind of XML"
    PDF = "a PDF"
    OTHER_ARCHIVE = "another kind of archive"


_WORKBOOKS = {".xlsx": [FileFormat.XLSX], ".xlsm": [FileFormat.XLSX]}
#: We cannot write these, so the result is an .xlsx of their values.
VALUES_ONLY = {
    ".xls": [FileFormat.XLS, FileFormat.TEXT, FileFormat.WEB_PAGE, FileFormat.SPREADSHEET_XML],
    ".xlsb": [FileFormat.XLSB],
    ".ods": [FileFormat.ODS],
    ".htm": [FileFormat.WEB_PAGE],
    ".html": [FileFormat.WEB_PAGE],
    ".xml": [FileFormat.SPREADSHEET_XML],
}
_HEAD = 2**16  # bytes
_MARKUP = re.compile(rb"[\xef\xbb\xbf\xfe\xff\s]*<")
_SPREADSHEET_ROOT = re.compile(rb"<(?:\w+:)?Workbook\s[^<>]*microsoft-com:office:spreadsheet")
_HTML_TAG = re.compile(rb"<(?:!doctype html|html|head|meta|style|body|table)[\s>]", re.IGNORECASE)


def names_text(suffix: str) -> bool:
    """Any suffix that we do not know may be a text list's, as .bom is."""
    return suffix.lower() not in _WORKBOOKS | VALUES_ONLY


def checked_format(path: Path, suffix: str) -> FileFormat:
    """It raises `FileError`, with the reason alone, unless the file can be read."""
    kind = _kind(path)
    if kind in (_WORKBOOKS | VALUES_ONLY).get(suffix.lower(), [FileFormat.TEXT]):
        return kind
    if kind in (FileFormat.PDF, FileFormat.OTHER_XML, FileFormat.OTHER_ARCHIVE):
        raise FileError(f"it holds {kind.value}, and fill reads only spreadsheets and text lists")
    raise FileError(f"it is named {suffix} but holds {kind.value}; rename it or save it again")


def _kind(path: Path) -> FileFormat:
    with path.open("rb") as file:
        start = file.read(_HEAD)
    if not start:
        raise FileError("it is empty")
    if start.startswith(b"PK\x03\x04"):
        return _kind_of_archive(path)
    if start.startswith(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"):
        with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            if data.find("EncryptedPackage".encode("utf-16-le")) >= 0:
                raise FileError(ENCRYPTED)
        return FileFormat.XLS
    return FileFormat.PDF if start.startswith(b"%PDF") else _kind_of_text(start.replace(b"\0", b""))


def _kind_of_text(start: bytes) -> FileFormat:
    if not _MARKUP.match(start):
        return FileFormat.TEXT
    if _SPREADSHEET_ROOT.search(start):
        return FileFormat.SPREADSHEET_XML
    if _HTML_TAG.search(start):
        return FileFormat.WEB_PAGE
    return FileFormat.OTHER_XML if b"<?xml" in start else FileFormat.TEXT


def _kind_of_archive(path: Path) -> FileFormat:
    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
        unpacked = sum(member.file_size for member in members)
        refusals.check(unpacked, refusals.MOST_UNPACKED, "bytes when unpacked")
        if any(member.flag_bits & 1 for member in members):
            raise FileError(ENCRYPTED)
        for member in members:
            if member.filename.endswith((".xml", ".rels")):
                with archive.open(member) as part:
                    prolog = part.read(4096).replace(b"\0", b"")
                if b"<!DOCTYPE" in prolog and b"OpenOffice.org//DTD" not in prolog:
                    raise FileError(HAS_DTD)
        names = {name.lower() for name in archive.namelist()}
        if "content.xml" in names:
            if "meta-inf/manifest.xml" in names:
                with archive.open("META-INF/manifest.xml") as manifest:
                    if b"encryption-data" in manifest.read(10**6):
                        raise FileError(ENCRYPTED)
            return FileFormat.ODS
    if "xl/workbook.bin" in names:
        return FileFormat.XLSB
    if "_rels/.rels" in names and not names & {"word/document.xml", "ppt/presentation.xml"}:
        return FileFormat.XLSX
    return FileFormat.OTHER_ARCHIVE
