"""The key, spanner or Torx bit that turns a part, by its product standard or else by its shape."""

from functools import cache, lru_cache
from typing import NamedTuple

from . import tables
from .model import Thread
from .nominal import size_of
from .numbers import from_inches
from .parts import Drive, Part, PartType, Shape, part_of_standard
from .spelling import read_inches

#: The table's names for the inch standards of each part. The small and the large nuts have two.
_INCH_STANDARDS = {
    (PartType.SCREW, Shape.SOCKET, Drive.KEY): ["ASME B18.3 socket cap"],
    (PartType.SCREW, Shape.COUNTERSUNK, Drive.KEY): ["ASME B18.3 flat head"],
    (PartType.SCREW, Shape.BUTTON, Drive.KEY): ["ASME B18.3 button head"],
    (PartType.SET_SCREW, None, Drive.KEY): ["ASME B18.3 set screw"],
    (PartType.SCREW, Shape.HEXAGON, Drive.SPANNER): ["ASME B18.2.1 hex cap screw"],
    (PartType.NUT, Shape.HEXAGON, Drive.SPANNER): [
        "ASME B18.2.2 hex nut",
        "ASME B18.2.2 machine screw nut",
    ],
}
#: Several standards describe each of these parts, and the table has only some of them. So their
#: tool is known only from the number of the standard.
_NEEDS_A_STANDARD = (Shape.FLANGE, Shape.LOCK_NUT)


class Tool(NamedTuple):
    """A tool and its size."""

    drive: Drive
    size: str  #: as the table writes it, such as "2.5", "3/16" or "T20"
    is_in_inches: bool

    def __str__(self) -> str:
        """Return the tool as people name it: "key 2.5", "spanner 7/16 in" or "T20"."""
        if self.drive is Drive.TORX:
            return self.size
        return f"{self.drive} {self.size} in" if self.is_in_inches else f"{self.drive} {self.size}"

    @property
    def width(self) -> float:
        """The width across flats of a key or a spanner, in mm."""
        return from_inches(read_inches(self.size)) if self.is_in_inches else float(self.size)


def tool_for(thread: Thread, part: Part) -> Tool | None:
    """Return the tool for a part, or None unless every standard that it may follow gives that tool.

    So a hexagon head M8 has a tool, but M10 needs its standard: ISO has 16 there, and DIN has 17.

    >>> from xlthreads import thread
    >>> print(tool_for(thread("M4"), part_of_standard("ISO 7380")))
    key 2.5
    """
    if part.has_unknown_standard:
        return None
    size = size_of(thread.size)
    tools_by_standard = _tools_by_standard()
    if thread.family == "UN":
        standards = (
            _INCH_STANDARDS.get((part.type, part.shape, part.drive), []) if part.drive else []
        )
        tools = {tools_by_standard[name].get(size) for name in standards} - {None}
    elif thread.family != "M":
        return None
    elif any(name in tools_by_standard for name in part.standards):
        tools = {tools_by_standard.get(name, {}).get(size) for name in part.standards}
    else:
        tools = {tools_by_standard[name].get(size) for name in _standards_like(part)} - {None}
    return tools.pop() if len(tools) == 1 else None


@lru_cache(maxsize=1 << 10)
def _standards_like(part: Part) -> list[str]:
    """Return the table's metric standards for the same type of part, shape and drive."""
    if part.shape in _NEEDS_A_STANDARD:
        return []
    standards = []
    for name in _tools_by_standard():
        other = part_of_standard(name)
        if other and (other.type, other.shape, other.drive) == (part.type, part.shape, part.drive):
            standards.append(name)
    return standards


@cache
def _tools_by_standard() -> dict[str, dict[str, Tool]]:
    """Load the table of tools, by standard and then by nominal size."""
    tools: dict[str, dict[str, Tool]] = {}
    for row in tables.rows("drive_tools"):
        tool = Tool(Drive(row["drive"]), row["value"], row["standard"].startswith("ASME"))
        tools.setdefault(row["standard"], {})[row["size"]] = tool
    return tools
