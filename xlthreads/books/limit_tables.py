"""Limits of size in every usual tolerance class, as tables that formulas can read.

A *side* is "screw" or "nut". Each size has a run of consecutive rows in the table of limits, with a
row for each class of each side. A class's *position* is its row within that run, from 1. As in the
worksheet formulas that read these numbers, 0 means that there is no such row.
"""

from collections.abc import Sequence
from functools import cache

from ..core.errors import NoValueError, ThreadError
from ..core.families import sizes
from ..core.limits import DIAMETERS
from ..core.model import Thread
from .data_sheet import DataSheet

SIDES = ("screw", "nut")
#: The columns of the table of limits, from "major min" to "minor max".
ENDS = [f"{diameter} {end}" for diameter in DIAMETERS for end in ("min", "max")]
LONGEST_CLASS = 6  # letters, as in medium

# The core has 250 metric classes. These are those that ISO 965-1 recommends, 4g6g, and those for
# hot-dip galvanising. The list only chooses rows, and holds no figure.
_METRIC_CLASSES = {
    "screw": "6g 6h 6f 6e 4g 4h 8g 8e 3h4h 4g6g 5g4g 5g6g 5h4h 5h6h 7e6e 7g6g 7h6h 9e8e 9g8g 6az",
    "nut": "6H 4H 5H 7H 8H 5G 6G 7G 8G 6AZ 6AX",
}


def _writable_classes(family: type[Thread], side: str) -> tuple[str, ...]:
    """Return the classes of one side that a family's designations may have, such as 6g."""
    return family.internal_classes if side == "nut" else family.external_classes


def default_class(size: Thread, side: str) -> str | None:
    """Return the class of one side as the designation gives it, or else the family's usual class.

    The result is None for a family without limits.
    """
    if size.default_fit is None:
        return None
    usual_for_nut, usual_for_screw = size.default_fit
    if side == "screw":
        return size.external_class or usual_for_screw
    return size.internal_class or usual_for_nut


@cache
def usual_classes(family: type[Thread], side: str) -> list[str]:
    """Return the classes of one side for which a workbook has limits.

    The nut of a G thread has a single class, which is included though no designation names it.
    """
    if not (default := default_class(sizes(family.family)[0], side)):
        return []
    if family.family == "M":
        return _METRIC_CLASSES[side].split()
    return list(_writable_classes(family, side)) or [default]


def offered_classes(family: type[Thread], side: str) -> list[str]:
    """Return the classes for a drop-down: the usual classes that a designation may have."""
    return [
        class_name
        for class_name in usual_classes(family, side)
        if class_name in _writable_classes(family, side)
    ]


@cache
def _position_in_family(family: type[Thread], side: str, class_name: str | None) -> int:
    """Return a usual class's position among the rows of any size of a family, or else 0."""
    rows = [(row_side, name) for row_side in SIDES for name in usual_classes(family, row_side)]
    return rows.index((side, class_name)) + 1 if class_name and (side, class_name) in rows else 0


def _sides_and_classes(size: Thread) -> list[tuple[str, str]]:
    """Return the side and the class of each of a size's rows in the table of limits.

    The usual classes come first, and then any other class that the designation gives.
    """
    usual = [(side, class_name) for side in SIDES for class_name in usual_classes(type(size), side)]
    defaults = [(side, class_name) for side in SIDES if (class_name := default_class(size, side))]
    return usual + [row for row in defaults if row not in usual]


def _position_in_size(size: Thread, side: str, class_name: str | None) -> int:
    """Return a class's position among the rows of one size, or 0 if it has no row.

    Unlike `_position_in_family`, this also finds an unusual class that the designation gives.
    """
    rows = _sides_and_classes(size)
    return rows.index((side, class_name)) + 1 if class_name and (side, class_name) in rows else 0


class LimitTables:
    """The three tables from which formulas read limits of size.

    - `limits` has a row for each size, side and class, with the columns of `ENDS` in mm.
    - `starts` has a row for each size. It holds the number of rows in `limits` before the size's
      run, the default class of each side, and the positions of those two classes.
    - `classes` has a row for each family, with a searchable text of the classes of each side.
    """

    def __init__(
        self, data: DataSheet, families: Sequence[type[Thread]], threads: Sequence[Thread]
    ) -> None:
        """Write the three tables to the data sheet."""
        #: The size, side and class of each row of limits.
        self.rows: list[tuple[Thread, str, str]] = []
        starts: list[list[object]] = []
        self._rows_before: dict[Thread, int] = {}
        for size in threads:
            self._rows_before[size] = len(self.rows)
            defaults = [default_class(size, side) for side in SIDES]
            positions = [_position_in_size(size, side, default_class(size, side)) for side in SIDES]
            starts.append([len(self.rows), *defaults, *positions])
            self.rows += [(size, side, class_name) for side, class_name in _sides_and_classes(size)]
        self.limits = data.add(ENDS, [limits_of(*row) for row in self.rows] or [[]])
        self.starts = data.add(["Rows before", "screw class", "nut class", *SIDES], starts)
        self.classes = data.add(
            ["Family", *SIDES],
            [
                [family.family, *(_class_index(family, side) for side in SIDES)]
                for family in families
            ],
        )

    def row_of(self, size: Thread, side: str, class_name: str | None) -> int:
        """Return the row of a size's class in the table of limits, from 1, or 0 if it has none."""
        position = _position_in_size(size, side, class_name)
        return self._rows_before[size] + position if position else 0

    def class_entry(self, typed_class: str, family_row: str, side: str) -> str:
        """Return a formula that looks a typed class up among those of a family's side.

        `typed_class` and `family_row` are formulas; the latter gives a row of `classes`. The result
        is the class's position in two digits and its standard spelling, padded with spaces, such
        as "016g    ". It is "" for an unknown class.
        """
        index = self.classes.value_at(family_row, side)  # FIND, unlike MATCH, tells 6g from 6G
        start = f'FIND("~"&{typed_class}&"=",{index})+LEN({typed_class})+2'
        return f'IFERROR(MID({index},{start},{2 + LONGEST_CLASS}),"")'


def as_argument(size: Thread, side: str, class_name: str) -> str:
    """Return a class and its side as `Thread.limits` takes them, such as "6g screw".

    If the side's class is never written, as for the nut of a G thread, return the side alone.
    """
    return f"{class_name} {side}" if _writable_classes(type(size), side) else side


def limits_of(size: Thread, side: str, class_name: str) -> list[object]:
    """Return a class's six limits in mm, in the order of `ENDS`, with None for any it lacks."""
    try:
        limits = size.limits(as_argument(size, side, class_name))
    except NoValueError:
        return [None] * len(ENDS)
    return [*limits.major, *limits.pitch, *limits.minor]


def _class_index(family: type[Thread], side: str) -> str:
    """Return the text in which `LimitTables.class_entry` searches for a class of one side.

    Each entry reads "~spelling=", the position in two digits and the padded standard spelling, as
    in "~2a=022A    ". Lower case gets an entry only where it means the same class, as 2a does.
    """

    def is_read_as(spelling: str, class_name: str) -> bool:
        """Return whether the core reads a spelling as this class of the family."""
        try:
            return family.read_class(spelling) == class_name
        except ThreadError:
            return False

    entries = []
    for class_name in _writable_classes(family, side):
        position = _position_in_family(family, side, class_name)
        as_tidied = class_name.replace("X", "x")  # `spellings.tidied` turns 6AX into 6Ax
        for spelling in dict.fromkeys((class_name, class_name.lower(), as_tidied)):
            if is_read_as(spelling, class_name) or spelling == as_tidied:
                entries.append(f"~{spelling}={position:02}{class_name:{LONGEST_CLASS}}")
    return "".join(entries) + "~"
