"""Limits of size in every usual class, as tables that formulas can read."""

from collections.abc import Sequence
from functools import cache

from ..core.errors import NoValueError, ThreadError
from ..core.families import sizes
from ..core.limits import DIAMETERS
from ..core.model import Thread
from .data_sheet import DataSheet

SIDES = ("screw", "nut")
ENDS = [f"{diameter} {end}" for diameter in DIAMETERS for end in ("min", "max")]
LONGEST_CLASS = 6  # letters, as in medium

# The core has 250 metric classes. These are those that ISO 965-1 recommends, 4g6g, and those for
# hot-dip galvanising. The list only chooses rows, and holds no figure.
_METRIC_CLASSES = {
    "screw": "6g 6h 6f 6e 4g 4h 8g 8e 3h4h 4g6g 5g4g 5g6g 5h4h 5h6h 7e6e 7g6g 7h6h 9e8e 9g8g 6az",
    "nut": "6H 4H 5H 7H 8H 5G 6G 7G 8G 6AZ 6AX",
}


def _readable(family: type[Thread], side: str) -> tuple[str, ...]:
    return family.internal_classes if side == "nut" else family.external_classes


def default_class(size: Thread, side: str) -> str | None:
    """The class that is written, or else the usual one."""
    written = size.external_class if side == "screw" else size.internal_class
    return size.default_fit and (written or size.default_fit[side == "screw"])


@cache
def usual_classes(family: type[Thread], side: str) -> list[str]:
    """The classes that a workbook has limits for. The nut of G has one, which nobody writes."""
    if not (default := default_class(sizes(family.family)[0], side)):
        return []
    if family.family == "M":
        return _METRIC_CLASSES[side].split()
    return list(_readable(family, side)) or [default]


def offered_classes(family: type[Thread], side: str) -> list[str]:
    """Those of the usual classes that one can write."""
    return [name for name in usual_classes(family, side) if name in _readable(family, side)]


@cache
def _place(family: type[Thread], side: str, name: str | None) -> int:
    """A class's row among those of a size, from 1, or 0 if it has none."""
    rows = [(one, each) for one in SIDES for each in usual_classes(family, one)]
    return rows.index((side, name)) + 1 if name and (side, name) in rows else 0


def _rows_of(size: Thread) -> list[tuple[str, str]]:
    """The side and class of each of a size's rows. A written class that is not usual comes last."""
    usual = [(side, name) for side in SIDES for name in usual_classes(type(size), side)]
    own = [(side, name) for side in SIDES if (name := default_class(size, side))]
    return usual + [row for row in own if row not in usual]


def _place_in(size: Thread, side: str, name: str | None) -> int:
    """As `_place`, but also for the class that is written."""
    rows = _rows_of(size)
    return rows.index((side, name)) + 1 if name and (side, name) in rows else 0


class LimitTables:
    """Three tables: the limits, where each size's rows start, and each family's classes."""

    def __init__(
        self, data: DataSheet, families: Sequence[type[Thread]], threads: Sequence[Thread]
    ) -> None:
        #: The size, side and class of each row of limits.
        self.rows: list[tuple[Thread, str, str]] = []
        starts: list[list[object]] = []
        self._rows_before: dict[Thread, int] = {}
        for size in threads:
            self._rows_before[size] = len(self.rows)
            defaults = [default_class(size, side) for side in SIDES]
            places = map(_place_in, (size, size), SIDES, defaults)
            starts.append([len(self.rows), *defaults, *places])
            self.rows += [(size, side, name) for side, name in _rows_of(size)]
        self.limits = data.add(ENDS, [limits_of(*row) for row in self.rows] or [[]])
        self.starts = data.add(["Rows before", "screw class", "nut class", *SIDES], starts)
        self.classes = data.add(
            ["Family", *SIDES], [[f.family, *(_index(f, side) for side in SIDES)] for f in families]
        )

    def row_of(self, size: Thread, side: str, name: str | None) -> int:
        """The row in the table of limits, from 1, or 0 if there is none."""
        place = _place_in(size, side, name)
        return place and self._rows_before[size] + place

    def entry(self, name: str, family: str, side: str) -> str:
        """A formula for a class's place and standard spelling, such as "016g  ", or for ""."""
        index = self.classes.at(family, side)  # FIND, unlike MATCH, tells 6g from 6G
        start = f'FIND("~"&{name}&"=",{index})+LEN({name})+2'
        return f'IFERROR(MID({index},{start},{2 + LONGEST_CLASS}),"")'


def as_argument(size: Thread, side: str, name: str) -> str:
    """A class as the core takes it."""
    return f"{name} {side}" if _readable(type(size), side) else side


def limits_of(size: Thread, side: str, name: str) -> list[object]:
    """The limits in the order of `ENDS`."""
    try:
        limits = size.limits(as_argument(size, side, name))
    except NoValueError:
        return [None] * len(ENDS)
    return [*limits.major, *limits.pitch, *limits.minor]


def _index(family: type[Thread], side: str) -> str:
    """A side's classes as "~2a=022A  ~", also in lower case where that means the same."""

    def means(spelling: str, name: str) -> bool:
        try:
            return family.read_class(spelling) == name
        except ThreadError:
            return False

    entries = (
        f"~{spelling}={_place(family, side, name):02}{name:{LONGEST_CLASS}}"
        for name in _readable(family, side)
        for spelling in dict.fromkeys((name, name.lower(), name.replace("X", "x")))
        if means(spelling, name) or spelling == name.replace("X", "x")  # as `tidied` leaves 6AX
    )
    return "".join(entries) + "~"
