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

INPUTS = {"screw": "I4", "nut": "K4"}  #: the cells in which the user types each side's class
_INCH_PLACES = 4
# The part after the semicolon pads a text, such as the dash, as a number is padded.
_MM_FORMAT = {"number_format": f"{style.number_format(3)};@{style.PAD}"}
_INCH_FORMAT = {"number_format": f"{style.number_format(_INCH_PLACES)};@{style.PAD}"}


class LimitsPanel:
    """Writes the inputs for the classes and the table of limits, in columns H to L of Lookup."""

    def __init__(self, book: Book, sheet: Worksheet, data: DataSheet, choice: Choice) -> None:
        """Write the tables of limits to the data sheet. `sheet` is the Lookup sheet."""
        self.book = book
        self.sheet = sheet
        self.data = data
        self.choice = choice
        self.tables = LimitTables(data, choice.families, choice.threads)

    def write(self, row: int) -> int:
        """Write the inputs, and the table with its heading in `row`. Return its last row."""
        titles = "Limits of size", "min (mm)", "max (mm)", "min (in)", "max (in)"
        style.heading(self.sheet, row, "HIJKL", *titles)
        pitch_cells: dict[str, list[Calculated]] = {}
        for side in SIDES:
            class_cell, limits_row = self._write_input(side)
            default = default_class(self.choice.default, side)
            saved = limits_of(self.choice.default, side, default) if default else [None] * len(ENDS)
            for diameter in DIAMETERS:
                row += 1
                columns = [ENDS.index(f"{diameter} {end}") for end in ("min", "max")]
                ends = [self._limit(limits_row, column, saved[column]) for column in columns]
                symbol = quantity(f"{side}_{diameter}_min").symbol.split()[0]
                label = f"{side.capitalize()} {diameter} diameter {symbol}"
                label_with_class = Calculated(
                    f'"{label}"&IF({limits_row}=0,"",", "&{class_cell})',
                    f"{label}, {default}" if default else label,
                )
                cells = self._write_line(row, label_with_class, ends)
                if diameter == "pitch":
                    pitch_cells[side] = cells
        nut_min, nut_max = pitch_cells["nut"]
        screw_min, screw_max = pitch_cells["screw"]
        clearance = [_difference(nut_min, screw_max), _difference(nut_max, screw_min)]
        label = "Clearance of the pitch diameters"
        self._write_line(row + 1, Calculated(f'"{label}"', label), clearance)
        return row + 1

    def _write_input(self, side: str) -> tuple[str, str]:
        """Write the input for the class of the "screw" or the "nut", with a hint below it.

        Return references to two cells of the data sheet. The first holds the class in use. The
        second holds that class's row in the table of limits, or 0 if it has none.
        """
        sheet = self.sheet
        choice = self.choice
        starts = self.tables.starts
        address = INPUTS[side]
        letter = address[0]
        font = style.font(16, bold=True)
        style.put(sheet, f"{letter}3", f"{side.capitalize()} class", style.NOTE)
        style.put(sheet, address, None, style.INPUT, style.CENTRE, font=font, number_format="@")
        self._offer_classes(side, address)

        # An entry such as "016g" is a class's position among the size's rows, and then its name.
        typed = f"TRIM({sheet.title}!${letter}${address[1:]})"
        entry_formula = self.tables.class_entry(typed, choice.value("family"), side)
        entry = self.data.add_cell("Typed class", entry_formula, "")
        usual_class = starts.value_at(choice.row, f"{side} class")
        class_name = f'IF({choice.row}=0,"",IF({typed}="",{usual_class}&"",TRIM(MID({entry},3,9))))'
        usual_position = starts.value_at(choice.row, side)
        position = f'IF({typed}="",{usual_position},IFERROR(VALUE(LEFT({entry},2)),0))'
        rows_before = starts.value_at(choice.row, "Rows before")
        default = default_class(choice.default, side)
        limits_row = self.data.add_cell(
            "Row of limits",
            f"IF({choice.row}=0,0,IF({position}=0,0,{rows_before}+{position}))",
            self.tables.row_of(choice.default, side, default),
        )

        is_unknown = f"AND({choice.row}>0,{limits_row}=0)"
        blank = (
            "Leave blank for the size's own class."
            if choice.contents.chosen
            else "Leave blank for the usual class."
        )
        hint = f'IF({typed}="","{blank}",IF({is_unknown},"No such class here.",""))'
        hint_cell = f"{letter}5"
        style.dress(self.book.formula(sheet, hint_cell, hint, blank), style.NOTE)
        red = Font(color=f"FF{style.RED}", bold=True)
        style.style_if(sheet, hint_cell, f'{address}<>""', font=red)
        return self.data.add_cell("Chosen class", class_name, default or ""), limits_row

    def _offer_classes(self, side: str, address: str) -> None:
        """Give a side's input cell a drop-down with the classes of the chosen size's family."""
        lists = [
            self.data.add_list(f"{family.family} {side}", offered_classes(family, side) or [None])
            for family in self.choice.families
        ]
        name = f"{side.capitalize()}Classes"
        family_number = self.choice.table.value_at(f"MAX({self.choice.row},1)", "family")
        self.book.name(name, f"CHOOSE({family_number},{','.join(lists)})")
        style.drop_down(self.sheet, address, name)

    def _limit(self, row: str, column: int, saved_value: object) -> Calculated:
        """Return a formula that reads a limit in mm from the table of limits, or shows a dash.

        `row` refers to the cell with the row's number, and `column` is an index into `ENDS`.
        """
        cell = self.tables.limits.value_at(row, column)
        formula = f'IF({row}=0,"{NO_VALUE}",IF({cell}="","{NO_VALUE}",{cell}))'
        return Calculated(formula, saved_value or NO_VALUE)

    def _write_line(self, row: int, label: Calculated, ends: list[Calculated]) -> list[Calculated]:
        """Write a label, and the least and greatest length in `ends`, both in mm and in inches.

        Return references to the two cells in mm, with their values.
        """
        in_mm = [
            Calculated(f"{letter}{row}", end.value) for letter, end in zip("IJ", ends, strict=True)
        ]
        style.dress(self.book.formula(self.sheet, f"H{row}", *label), style.BODY, style.LEFT)
        for letter, content in zip("IJKL", [*ends, *map(_in_inches, in_mm)], strict=True):
            cell = self.book.formula(self.sheet, f"{letter}{row}", *content)
            style.dress(
                cell, style.BODY, style.NUMBER, _MM_FORMAT if letter in "IJ" else _INCH_FORMAT
            )
        return in_mm


def _in_inches(mm: Calculated) -> Calculated:
    """Return a formula and value that convert a length in mm to inches. A dash stays a dash."""
    formula = f'IFERROR(ROUND({mm.formula}/{INCH},{_INCH_PLACES}),"{NO_VALUE}")'
    return Calculated(
        formula, half_up(mm.value / INCH, _INCH_PLACES) if isinstance(mm.value, float) else NO_VALUE
    )


def _difference(nut: Calculated, screw: Calculated) -> Calculated:
    """Return a formula and value for a nut's limit minus a screw's, or a dash without both."""
    formula = f'IFERROR(ROUND({nut.formula}-{screw.formula},6),"{NO_VALUE}")'
    if isinstance(nut.value, float) and isinstance(screw.value, float):
        return Calculated(formula, half_up(nut.value - screw.value, 6))
    return Calculated(formula, NO_VALUE)
