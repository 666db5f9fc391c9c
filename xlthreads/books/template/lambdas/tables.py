"""The tables of the data sheet that the formulas of several topics read."""

from collections.abc import Iterator, Sequence

from ....core.families import FAMILIES
from ....core.model import Thread
from ...data_sheet import DataSheet
from ...limit_tables import LimitTables
from ...size_values import VALUE_COLUMNS, figures
from ...spellings import add_spellings

Formulas = Iterator[tuple[str, str]]  #: yields the name and the formula of each function


class Tables:
    """The data sheet, and the positions of the shared tables on it."""

    def __init__(self, data: DataSheet, threads: Sequence[Thread]) -> None:
        """Write the tables of sizes, spellings and limits, with the sizes in the given order."""
        self.data = data
        self.threads = threads
        headers = [
            f"{quantity.name} {quantity.unit_in(unit)}".strip() for quantity, unit in VALUE_COLUMNS
        ]
        rows = []
        for size in threads:
            size_figures = figures(size)
            values = [size_figures[unit][quantity.name] for quantity, unit in VALUE_COLUMNS]
            rows.append([size.designation, size.family, *values])
        #: A row for each thread, with headers such as "Family" and "d2 mm".
        self.sizes = data.add(["Designation", "Family", *headers], rows)
        self.spellings = add_spellings(data, threads)
        self.limits = LimitTables(data, FAMILIES, threads)


def without_wildcards(text: str) -> str:
    """Return a formula that trims the formula `text` and replaces MATCH's wildcards with "!"."""
    return f'SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(TRIM({text}), "*", "!"), "?", "!"), "~", "!")'
