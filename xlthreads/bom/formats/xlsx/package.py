"""Reads the parts of a workbook's zip archive, and the relationships between those parts."""

import html
import posixpath
import zipfile
from collections.abc import Callable, Iterator
from typing import NamedTuple
from urllib.parse import unquote

from ....files import FileError
from .. import refusals
from .markup import attributes, elements
from .respelling import respelled

_BLOCK_BYTES = 2**18


class Link(NamedTuple):
    """A relationship that leads to another part, such as from a sheet to one of its tables."""

    id: str
    type: str  #: the last word of the type's URI, such as "table", which strict OOXML shares
    part: str  #: the name of the part that it leads to


class Package:
    """A workbook's zip archive. A *part* is a file in it, named by a path like "xl/styles.xml"."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        # Some programs write backslashes, or another case than the links have.
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def size(self, part: str) -> int:
        """Return the number of bytes that a part unpacks to."""
        return self.archive.getinfo(part).file_size

    def blocks(self, part: str, progress: Callable[[float], None] | None = None) -> Iterator[bytes]:
        """Yield a part's bytes in blocks. `progress` is called with the share read, 0 to 1."""
        with self.archive.open(part) as file:
            while block := file.read(_BLOCK_BYTES):
                if progress:
                    progress(file.tell() / self.size(part))
                yield block

    def read(self, part: str) -> str:
        """Return the whole XML of a small part, in the standard spelling of `respelling`."""
        refusals.check_piece(self.size(part))
        return b"".join(respelled(self.blocks(part))).decode()

    def links(self, part: str) -> list[Link]:
        """Return a part's relationships to other parts. For those of the package, pass "".

        A link to a missing part is left out, but a missing worksheet raises `FileError`.
        """
        folder, name = posixpath.split(part.replace("\\", "/"))
        rels_part = self._names.get(posixpath.join(folder, "_rels", f"{name}.rels").lower())
        xml = self.read(rels_part) if rels_part else ""
        links = []
        for attribute_text, _ in elements("Relationship").findall(xml):
            link = attributes(attribute_text)
            link_type = link.get("Type", "").rpartition("/")[2]
            if member := self._resolve(folder, html.unescape(link.get("Target", ""))):
                links.append(Link(link.get("Id", ""), link_type, member))
            elif link_type == "worksheet":
                raise FileError(refusals.DAMAGED)
        return links

    def linked(self, part: str, link_type: str) -> list[str]:
        """Return the names of the parts of one type, such as "table", that a part refers to."""
        return [link.part for link in self.links(part) if link.type == link_type]

    def _resolve(self, folder: str, target: str) -> str | None:
        """Return the archive's name for the target of a link, or None if there is no such part.

        The target is absolute or relative to `folder`. It may differ in case, or be URL-encoded.
        """
        path = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
        return self._names.get(path.lower()) or self._names.get(unquote(path).lower())
