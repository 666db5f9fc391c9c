"""The size that the Lookup sheet shows, and the formulas that fetch its values."""

from contextlib import suppress

from ...core.catalogue import Group, Quantity, shown
from ...core.errors import ThreadError
from ...core.families import thread
from ...core.model import Thread
from ..data_sheet import DataSheet
from ..spellings import add_spellings, spellings_of, tidied
from .contents import Contents

_DEFAULT_DIAMETER = 12  # mm: the workbook opens with a common size near this diameter
#: The columns before the quantities in the table of sizes. "family" is a number, from 1.
_LEADING_COLUMNS = ["designation", "family", "summary"]


class Choice:
    """The size that the user has typed on the Lookup sheet, as formulas see it.

    This writes a table of all the sizes to the data sheet, and a cell that finds the typed size's
    row. Formulas are saved with their values for `default`, the size that the workbook opens with.
    """

    def __init__(self, data: DataSheet, contents: Contents, typed: str) -> None:
        """Write the tables. `typed` is the name of the cell in which the user types a size."""
        self.contents = contents
        self.families = contents.families
        self.threads = contents.threads
        self.default = min(
            self.threads, key=lambda size: size.rarity + abs(size.d - _DEFAULT_DIAMETER)
        )
        #: The name of the quantity and the unit of lengths, for each column of values.
        self._columns: list[tuple[str, str]] = []
        headers = list(_LEADING_COLUMNS)
        for unit, quantities in contents.quantities.items():
            for quantity in quantities.values():
                if quantity.depends_on_suffix:  # such as limits, which have tables of their own
                    continue
                if unit == "mm" or differs_in_inches(quantity):
                    self._columns.append((quantity.name, unit))
                    headers.append(f"{quantity.name} {quantity.unit_in(unit)}")
        self._default_cells = self._cells(self.default)
        self.table = data.add(headers, [self._cells(size) for size in self.threads])
        #: A reference to the cell with the chosen size's row in `table`, or with 0 for none.
        self.row = data.add_cell(
            "Chosen row", self._row_formula(typed, data), self.threads.index(self.default) + 1
        )

    def _row_formula(self, typed: str, data: DataSheet) -> str:
        """Write tables of spellings, and return a formula for the typed size's row, or for 0.

        In a workbook of chosen sizes, a designation may have a class. It is then found only exactly
        as written, because MATCH ignores case and would take 6g for 6G.
        """
        if not self.contents.chosen:
            spellings = add_spellings(data, self.threads)
            match = f"MATCH({tidied(typed)},{spellings.area(0)},0)"
            return f"IFERROR({spellings.value_at(match, 1)},0)"
        numbered = list(enumerate(self.threads, 1))
        exact = data.add(["As written", "Row"], [(size.designation, row) for row, size in numbered])
        rows = [(text, row) for row, size in numbered for text in _exact_spellings(size)]
        # The table needs a row. "?" never matches, since `tidied` replaces that sign.
        spellings = data.add(["Spelling", "Row"], rows or [("?", 0)])
        match = f"MATCH({tidied(typed)},{spellings.area(0)},0)"
        as_written = f"SUMPRODUCT(EXACT({exact.area(0)},TRIM({typed}))*{exact.area(1)})"
        return f"IF({as_written}>0,{as_written},IFERROR({spellings.value_at(match, 1)},0))"

    def _cells(self, size: Thread) -> list[object]:
        """Return a size's row of the table: the leading columns, and then its values."""
        figures = self.contents.figures(size)
        return [
            size.designation,
            self.families.index(type(size)) + 1,
            _summary(size, self.contents),
            *(shown(figures[unit][name]) for name, unit in self._columns),
        ]

    def column(self, name: str, unit: str = "mm") -> int:
        """Return the table's column, from 1, of a quantity or of a leading column by its name."""
        if name in _LEADING_COLUMNS:
            return 1 + _LEADING_COLUMNS.index(name)
        return 1 + len(_LEADING_COLUMNS) + self._columns.index((name, unit))

    def fetch(self, column: int | str) -> str:
        """Return a formula for the chosen size's cell in a column, or for "" if none is chosen.

        `column` counts from 1, and may itself be a formula.
        """
        cell = f"INDEX({self.table.area()},{self.row},{column})"
        return f'IF({self.row}=0,"",IF({cell}="","",{cell}))'

    def value(self, name: str) -> str:
        """Return a formula for the chosen size's value in mm of a quantity, or a leading column."""
        return self.fetch(self.column(name))

    def default_value(self, name: str, unit: str = "mm") -> object:
        """Return the default size's value of a quantity or a leading column, to save with a
        formula.
        """
        return self._default_cells[self.column(name, unit) - 1]


def differs_in_inches(quantity: Quantity) -> bool:
    """Return whether a quantity has another value in inch units, as lengths and loads do."""
    return quantity.follows_unit or bool(quantity.property_class)


def _exact_spellings(size: Thread) -> list[str]:
    """Return the spellings that mean exactly this thread, with its class, hand and starts."""
    kept = []
    for text in spellings_of(size):
        with suppress(ThreadError):
            if thread(text) == size:
                kept.append(text)
    return kept


def _summary(size: Thread, contents: Contents) -> str:
    """Return a line with a size's family and facts other than dimensions, such as its series."""
    values = contents.figures(size)["mm"]
    facts = [f"{size.title} thread"]
    for quantity in contents.quantities["mm"].values():
        if quantity.group is not Group.SIZE or quantity.name in ("starts", "hand"):
            continue
        value = values[quantity.name]
        if value is None or value is False:
            continue
        if quantity.name == "tpi" and size.tpi * 2 % 1 != 0:
            continue  # neither whole nor a half, so it is merely converted from a pitch in mm
        label = quantity.label.lower()
        if value is True:
            facts.append(label)
        else:
            text = f"{value:g}" if isinstance(value, float) else value
            facts.append(f"{label} {text}{quantity.unit}")
    return " · ".join(facts)
