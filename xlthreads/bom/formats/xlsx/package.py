"""The parts of a workbook's archive, and the relationships between them."""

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

_BLOCK = 2**18


class Link(NamedTuple):
    """A relationship from one part to another."""

    id: str
    kind: str  #: the last word of the relationship's type, which is the same in strict OOXML
    part: str


class Package:
    """A workbook's archive. Parts are named by their paths in it."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def size(self, part: str) -> int:
        """The bytes that a part unpacks to."""
        return self.archive.getinfo(part).file_size

    def blocks(self, part: str, told: Callable[[float], None] | None = None) -> Iterator[bytes]:
        """A part's bytes, piece by piece. `told` hears the share that has been read."""
        with self.archive.open(part) as file:
            while block := file.read(_BLOCK):
                if told:
                    told(file.tell() / self.size(part))
                yield block

    def read(self, part: str) -> str:
        """A small XML part, in our spelling."""
        refusals.check_piece(self.size(part))
        return b"".join(respelled(self.blocks(part))).decode()

    def links(self, part: str) -> list[Link]:
        """The parts that a part refers to. The package itself is the part with no name."""
        folder, name = posixpath.split(part.replace("\\", "/"))
        listing = self._names.get(posixpath.join(folder, "_rels", f"{name}.rels").lower())
        found = []
        for settings, _ in elements("Relationship").findall(self.read(listing) if listing else ""):
            link = attributes(settings)
            kind = link.get("Type", "").rpartition("/")[2]
            if member := self._member(folder, html.unescape(link.get("Target", ""))):
                found.append(Link(link.get("Id", ""), kind, member))
            elif kind == "worksheet":
                raise FileError(refusals.DAMAGED)
        return found

    def linked(self, part: str, kind: str) -> list[str]:
        """The parts of one kind, such as "table", that a part refers to."""
        return [link.part for link in self.links(part) if link.kind == kind]

    def _member(self, folder: str, target: str) -> str | None:
        path = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
        return self._names.get(path.lower()) or self._names.get(unquote(path).lower())
