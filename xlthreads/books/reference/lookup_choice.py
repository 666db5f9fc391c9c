"""The size that the Lookup sheet shows, and the formulas that fetch its values."""

from contextlib import suppress

from ...core.catalogue import Group, Quantity, shown
from ...core.errors import ThreadError
from ...core.families import thread
from ...core.model import Thread
from ..data_sheet import DataSheet
from ..spellings import add_spellings, spellings_of, tidied
from .contents import Contents

_DEFAULT_DIAMETER = 12  # mm
_TEXTS = ["designation", "family", "summary"]


class Choice:
    """Writes every size to the data sheet, and finds the row of the one typed into a cell."""

    def __init__(self, data: DataSheet, contents: Contents, typed: str) -> None:
        self.contents, self.families, self.threads = contents, contents.families, contents.threads
        self.default = min(self.threads, key=lambda t: t.rarity + abs(t.d - _DEFAULT_DIAMETER))
        self._columns = [
            (q.name, unit)
            for unit, quantities in contents.quantities.items()
            for q in quantities.values()
            if not q.by_suffix and (unit == "mm" or differs_in_inches(q))
        ]
        self._default_cells = self._cells(self.default)
        units = (contents.quantities[unit][name].unit_in(unit) for name, unit in self._columns)
        self.table = data.add(
            _TEXTS
            + [f"{name} {unit}" for (name, _), unit in zip(self._columns, units, strict=True)],
            [self._cells(size) for size in self.threads],
        )
        #: The cell with the chosen size's row, or 0 for none.
        self.row = data.add_cell(
            "Chosen row", self._row_of(typed, data), self.threads.index(self.default) + 1
        )

    def _row_of(self, typed: str, data: DataSheet) -> str:
        """A formula. A size with a class is found only as it is written: MATCH takes 6g for 6G."""
        if not self.contents.chosen:
            spellings = add_spellings(data, self.threads)
            return f"IFERROR({spellings.at(f'MATCH({tidied(typed)},{spellings.area(0)},0)', 1)},0)"
        numbered = list(enumerate(self.threads, 1))
        exact = data.add(["As written", "Row"], [(size.designation, at) for at, size in numbered])
        rows = [(text, at) for at, size in numbered for text in _spellings_meaning(size)]
        loose = data.add(["Spelling", "Row"], rows or [("?", 0)])  # `tidied` leaves no such sign
        match = f"MATCH({tidied(typed)},{loose.area(0)},0)"
        as_written = f"SUMPRODUCT(EXACT({exact.area(0)},TRIM({typed}))*{exact.area(1)})"
        return f"IF({as_written}>0,{as_written},IFERROR({loose.at(match, 1)},0))"

    def _cells(self, size: Thread) -> list[object]:
        found = self.contents.figures(size)
        return [
            size.designation,
            self.families.index(type(size)) + 1,
            _summary(size, self.contents),
            *(shown(found[unit][name]) for name, unit in self._columns),
        ]

    def column(self, name: str, unit: str = "mm") -> int:
        """The column of a quantity, or of one of the texts that head each row, from 1."""
        return 1 + (
            _TEXTS.index(name)
            if name in _TEXTS
            else len(_TEXTS) + self._columns.index((name, unit))
        )

    def fetch(self, column: int | str) -> str:
        """A formula for a column of the chosen row, which is empty while no size is chosen."""
        cell = f"INDEX({self.table.area()},{self.row},{column})"
        return f'IF({self.row}=0,"",IF({cell}="","",{cell}))'

    def value(self, name: str) -> str:
        return self.fetch(self.column(name))

    def now(self, name: str, unit: str = "mm") -> object:
        """The value for the default size."""
        return self._default_cells[self.column(name, unit) - 1]


def differs_in_inches(q: Quantity) -> bool:
    """Whether a quantity has another value for those who measure in inches."""
    return q.follows_unit or bool(q.property_class)


def _spellings_meaning(size: Thread) -> list[str]:
    """Those that lose neither its class, nor its hand, nor its starts."""
    kept = []
    for text in spellings_of(size):
        with suppress(ThreadError):
            if thread(text) == size:
                kept.append(text)
    return kept


def _summary(size: Thread, contents: Contents) -> str:
    """The facts about a size that are not dimensions, on one line."""

    def is_told(q: Quantity, value: object) -> bool:
        is_plain = q.name in ("starts", "hand") or (q.name == "tpi" and size.tpi * 2 % 1)
        return q.group is Group.SIZE and not is_plain and value is not None and value is not False

    facts = [f"{size.title} thread"]
    for q in contents.quantities["mm"].values():
        if is_told(q, value := contents.figures(size)["mm"][q.name]):
            text = f"{value:g}" if isinstance(value, float) else value
            facts.append(q.label.lower() + ("" if value is True else f" {text}{q.unit}"))
    return " · ".join(facts)
