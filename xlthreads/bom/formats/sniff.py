"""Detects a file's format from its content, and refuses a misnamed, encrypted or unsafe file."""

import mmap
import re
import zipfile
from enum import Enum
from pathlib import Path

from ...files import FileError
from . import refusals
from .refusals import ENCRYPTED, HAS_DTD


class FileFormat(Enum):
    """The format of a file's content. Each value is the format's name in messages."""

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


#: The formats that a file may hold, by its suffix, where we can write the same format back.
_WORKBOOKS = {".xlsx": [FileFormat.XLSX], ".xlsm": [FileFormat.XLSX]}
#: The same for the formats that we cannot write, whose result is an .xlsx file of their values.
VALUES_ONLY = {
    ".xls": [FileFormat.XLS, FileFormat.TEXT, FileFormat.WEB_PAGE, FileFormat.SPREADSHEET_XML],
    ".xlsb": [FileFormat.XLSB],
    ".ods": [FileFormat.ODS],
    ".htm": [FileFormat.WEB_PAGE],
    ".html": [FileFormat.WEB_PAGE],
    ".xml": [FileFormat.SPREADSHEET_XML],
}
_HEAD_BYTES = 2**16  # how much of a file's start is examined
_PROLOG_BYTES = 4096  # how much of an XML member's start is searched for a DTD
_MANIFEST_BYTES = 10**6  # how much of an .ods file's manifest is searched for encryption
_ZIP_SIGNATURE = b"PK\x03\x04"
# The container of an .xls file, and also of an .xlsx file that has a password.
_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_ZIP_ENCRYPTED_FLAG = 1
# A "<" after nothing but a byte order mark and white space.
_MARKUP_START = re.compile(rb"[\xef\xbb\xbf\xfe\xff\s]*<")
# The root of XML Spreadsheet 2003: <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet".
_SPREADSHEET_ROOT = re.compile(rb"<(?:\w+:)?Workbook\s[^<>]*microsoft-com:office:spreadsheet")
# The start of a tag that is typical of a web page, such as <html> or <table border=1>.
_HTML_TAG = re.compile(rb"<(?:!doctype html|html|head|meta|style|body|table)[\s>]", re.IGNORECASE)


def is_text_suffix(suffix: str) -> bool:
    """Return whether a file with this suffix is read as delimited text.

    That is so for every suffix that belongs to no other format, such as .csv, .txt or .bom.
    """
    return suffix.lower() not in _WORKBOOKS | VALUES_ONLY


def checked_format(path: Path, suffix: str) -> FileFormat:
    """Return the format of a file's content, after checking that it agrees with the suffix.

    Raise `FileError` if the file cannot be read as a list. The message gives only the reason, such
    as "it is empty", so the caller must add the file's name.
    """
    detected = _detect_format(path)
    if detected in (_WORKBOOKS | VALUES_ONLY).get(suffix.lower(), [FileFormat.TEXT]):
        return detected
    if detected in (FileFormat.PDF, FileFormat.OTHER_XML, FileFormat.OTHER_ARCHIVE):
        raise FileError(
            f"it holds {detected.value}, and fill reads only spreadsheets and text lists"
        )
    raise FileError(f"it is named {suffix} but holds {detected.value}; rename it or save it again")


def _detect_format(path: Path) -> FileFormat:
    """Return the format that a file's first bytes show. Refuse an empty or encrypted file."""
    with path.open("rb") as file:
        start = file.read(_HEAD_BYTES)
    if not start:
        raise FileError("it is empty")
    if start.startswith(_ZIP_SIGNATURE):
        return _format_of_archive(path)
    if start.startswith(_OLE_SIGNATURE):
        with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            if data.find("EncryptedPackage".encode("utf-16-le")) >= 0:
                raise FileError(ENCRYPTED)
        return FileFormat.XLS
    if start.startswith(b"%PDF"):
        return FileFormat.PDF
    # Without its NUL bytes, markup in UTF-16 or UTF-32 reads like ASCII.
    return _format_of_text(start.replace(b"\0", b""))


def _format_of_text(start: bytes) -> FileFormat:
    """Return whether a text file is a web page, XML or plain text, given its first bytes."""
    if not _MARKUP_START.match(start):
        return FileFormat.TEXT
    if _SPREADSHEET_ROOT.search(start):
        return FileFormat.SPREADSHEET_XML
    if _HTML_TAG.search(start):
        return FileFormat.WEB_PAGE
    return FileFormat.OTHER_XML if b"<?xml" in start else FileFormat.TEXT


def _format_of_archive(path: Path) -> FileFormat:
    """Return the format of a zip archive, judged by the names of its members.

    Raise `FileError` if the archive is encrypted, unpacks to too many bytes, or holds a DTD.
    """
    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
        unpacked = sum(member.file_size for member in members)
        refusals.check(unpacked, refusals.MOST_UNPACKED, "bytes when unpacked")
        if any(member.flag_bits & _ZIP_ENCRYPTED_FLAG for member in members):
            raise FileError(ENCRYPTED)
        for member in members:
            if member.filename.endswith((".xml", ".rels")):
                with archive.open(member) as part:
                    prolog = part.read(_PROLOG_BYTES).replace(b"\0", b"")
                # OpenOffice names a DTD of its own in some members of an .ods file.
                if b"<!DOCTYPE" in prolog and b"OpenOffice.org//DTD" not in prolog:
                    raise FileError(HAS_DTD)
        names = {name.lower() for name in archive.namelist()}
        if "content.xml" in names:
            if "meta-inf/manifest.xml" in names:
                with archive.open("META-INF/manifest.xml") as manifest:
                    if b"encryption-data" in manifest.read(_MANIFEST_BYTES):
                        raise FileError(ENCRYPTED)
            return FileFormat.ODS
    if "xl/workbook.bin" in names:
        return FileFormat.XLSB
    if "_rels/.rels" in names and not names & {"word/document.xml", "ppt/presentation.xml"}:
        return FileFormat.XLSX
    return FileFormat.OTHER_ARCHIVE
