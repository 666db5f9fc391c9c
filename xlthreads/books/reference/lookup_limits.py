"""The Lookup sheet's limits and clearance, for the screw class and nut class that a user picks."""

from openpyxl.styles import Font
from openpyxl.worksheet.worksheet import Worksheet

from ...core.catalogue import quantity
from ...core.limits import DIAMETERS
from ...core.numbers import INCH, half_up
from .. import style
from ..book import Book
from ..cell_xml import Calculated
from ..data_sheet import DataSheet
from ..limit_tables import ENDS, SIDES, LimitTables, default_class, limits_of, offered_classes
from ..style import NO_VALUE
from .lookup_choice import Choice

INPUTS = {"screw": "I4", "nut": "K4"}
_MM, _INCH = ({"number_format": f"{style.number_format(n)};@{style.PAD}"} for n in (3, 4))
_INCH_PLACES = 4


class LimitsPanel:
    """Fills columns H to L."""

    def __init__(self, book: Book, sheet: Worksheet, data: DataSheet, choice: Choice) -> None:
        self.book, self.sheet, self.data, self.choice = book, sheet, data, choice
        self.tables = LimitTables(data, choice.families, choice.threads)

    def write(self, row: int) -> int:
        """Returns the last row."""
        titles = "Limits of size", "min (mm)", "max (mm)", "min (in)", "max (in)"
        style.heading(self.sheet, row, "HIJKL", *titles)
        pitch: dict[str, list[Calculated]] = {}
        for side in SIDES:
            name, limits_row = self._write_input(side)
            default = default_class(self.choice.default, side)
            now = limits_of(self.choice.default, side, default) if default else [None] * len(ENDS)
            for at, diameter in enumerate(DIAMETERS):
                row += 1
                ends = [self._limit(limits_row, 2 * at + end, now[2 * at + end]) for end in (0, 1)]
                symbol = quantity(f"{side}_{diameter}_min").symbol.split()[0]
                label = f"{side.capitalize()} {diameter} diameter {symbol}"
                graded = f'"{label}"&IF({limits_row}=0,"",", "&{name})'
                cells = self._line(
                    row, Calculated(graded, f"{label}, {default}" if default else label), ends
                )
                if diameter == "pitch":
                    pitch[side] = cells
        label = "Clearance of the pitch diameters"
        clearance = list(map(_difference, pitch["nut"], reversed(pitch["screw"])))
        self._line(row + 1, Calculated(f'"{label}"', label), clearance)
        return row + 1

    def _write_input(self, side: str) -> tuple[str, str]:
        """A side's input. Returns the cells with its class and with its row of limits, or 0."""
        sheet, choice, tables, address = self.sheet, self.choice, self.tables, INPUTS[side]
        big, family = style.font(16, bold=True), choice.value("family")
        style.put(sheet, f"{address[0]}3", f"{side.capitalize()} class", style.NOTE)
        style.put(sheet, address, None, style.INPUT, style.CENTRE, font=big, number_format="@")
        self._offer_classes(side, address)
        typed, default = (
            f"TRIM({sheet.title}!${address[0]}${address[1:]})",
            default_class(choice.default, side),
        )
        entry = self.data.add_cell("Typed class", tables.entry(typed, family, side), "")
        usual = tables.starts.at(choice.row, f"{side} class")
        name = f'IF({choice.row}=0,"",IF({typed}="",{usual}&"",TRIM(MID({entry},3,9))))'
        at = (
            f'IF({typed}="",{tables.starts.at(choice.row, side)},IFERROR(VALUE(LEFT({entry},2)),0))'
        )
        found = f"IF({choice.row}=0,0,IF({at}=0,0,{tables.starts.at(choice.row, 0)}+{at}))"
        row = self.data.add_cell(
            "Row of limits", found, tables.row_of(choice.default, side, default)
        )
        lacks = f"AND({choice.row}>0,{row}=0)"
        blank = "Blank is its own class." if choice.contents.chosen else "Blank is the usual class."
        hint = f'IF({typed}="","{blank}",IF({lacks},"No such class here.",""))'
        below = f"{address[0]}5"
        style.dress(self.book.formula(sheet, below, hint, blank), style.NOTE)
        style.style_if(sheet, below, f'{address}<>""', font=Font(color=f"FF{style.RED}", bold=True))
        return self.data.add_cell("Chosen class", name, default or ""), row

    def _offer_classes(self, side: str, address: str) -> None:
        """A drop-down whose choices follow the family."""
        lists = [
            self.data.add_list(f"{f.family} {side}", offered_classes(f, side) or [None])
            for f in self.choice.families
        ]
        name, family = (
            f"{side.capitalize()}Classes",
            self.choice.table.at(f"MAX({self.choice.row},1)", "family"),
        )
        self.book.name(name, f"CHOOSE({family},{','.join(lists)})")
        style.drop_down(self.sheet, address, name)

    def _limit(self, row: str, column: int, now: object) -> Calculated:
        cell = self.tables.limits.at(row, column)
        formula = f'IF({row}=0,"{NO_VALUE}",IF({cell}="","{NO_VALUE}",{cell}))'
        return Calculated(formula, now or NO_VALUE)

    def _line(self, row: int, label: Calculated, ends: list[Calculated]) -> list[Calculated]:
        """Write a least and a greatest length in both units, and return their cells in mm."""
        in_mm = [Calculated(f"{x}{row}", end.value) for x, end in zip("IJ", ends, strict=True)]
        style.dress(self.book.formula(self.sheet, f"H{row}", *label), style.BODY, style.LEFT)
        for letter, content in zip("IJKL", [*ends, *map(_in_inches, in_mm)], strict=True):
            cell = self.book.formula(self.sheet, f"{letter}{row}", *content)
            style.dress(cell, style.BODY, style.NUMBER, _MM if letter in "IJ" else _INCH)
        return in_mm


def _in_inches(mm: Calculated) -> Calculated:
    formula = f'IFERROR(ROUND({mm.formula}/{INCH},{_INCH_PLACES}),"{NO_VALUE}")'
    return Calculated(
        formula, half_up(mm.value / INCH, _INCH_PLACES) if isinstance(mm.value, float) else NO_VALUE
    )


def _difference(nut: Calculated, screw: Calculated) -> Calculated:
    formula = f'IFERROR(ROUND({nut.formula}-{screw.formula},6),"{NO_VALUE}")'
    if isinstance(nut.value, float) and isinstance(screw.value, float):
        return Calculated(formula, half_up(nut.value - screw.value, 6))
    return Calculated(formula, NO_VALUE)
