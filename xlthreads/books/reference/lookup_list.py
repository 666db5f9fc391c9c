"""The Lookup sheet's list of values, which shows only the lines that the chosen size has.

To do so without gaps, the data sheet gets three tables: every line that any size shows, every
distinct sequence of those lines, and the sequence of each size. Each row of the list looks its line
up there. Conditional formats then style the row by the line's display code in column A.
"""

from typing import NamedTuple

from openpyxl.styles import Alignment, Border, Font, PatternFill
from openpyxl.styles.numbers import NumberFormat
from openpyxl.worksheet.worksheet import Worksheet

from ...core.catalogue import Group
from ...core.model import Thread
from .. import style
from ..book import Book
from ..data_sheet import DataSheet
from ..size_values import decimals
from .lookup_choice import Choice, differs_in_inches

_GROUPS = (
    *(Group.BASIC, Group.HOLES, Group.INSERTS, Group.RUNOUTS, Group.HEADS, Group.SEATS),
    *(Group.DESIGN, Group.BOLT, Group.INCH_TORQUE, Group.INSPECTION),
)
_MOST_PLACES = 4
# The display codes of lines that have no fixed number of decimal places.
_HEADING = "heading"
_TEXT = "text"  # a load counts as text, since it is shown as it is
_FIRST_CUSTOM_FORMAT = 200  # above the numbers that openpyxl gives to the formats of cells


class _Line(NamedTuple):
    """A line of the list: the heading of a group, or a quantity."""

    display: int | str  #: the display code: a number of decimal places, `_HEADING` or `_TEXT`
    name: str  #: of a quantity or a group


def write_list(book: Book, sheet: Worksheet, data: DataSheet, choice: Choice, top: int) -> int:
    """Write the list to columns A to F from row `top` on, and return its last row.

    Column A holds each line's display code, invisibly. B has the label, C and D have the value in
    mm and its unit, and E and F the same in inches.
    """
    sequences = [_lines(size, choice) for size in choice.threads]
    length = max(map(len, sequences))
    distinct_lines = dict.fromkeys(line for sequence in sequences for line in sequence)
    row_of_line = {line: row for row, line in enumerate(distinct_lines, 1)}
    row_of_sequence = {sequence: row for row, sequence in enumerate(dict.fromkeys(sequences), 1)}
    line_table = data.add(
        ["Look", "Label", "Column", "Unit", "Inch column", "Inch unit"],
        [_line_table_row(line, choice) for line in row_of_line],
    )
    sequence_table = data.add(
        [f"Line {index + 1}" for index in range(length)],
        [[row_of_line[line] for line in sequence] for sequence in row_of_sequence],
    )
    sequence_by_size = data.add(["List"], [[row_of_sequence[sequence]] for sequence in sequences])
    chosen_sequence = sequence_by_size.value_at(choice.row, 0)
    default_lines = _lines(choice.default, choice)
    for index in range(length):
        default_line = default_lines[index] if index < len(default_lines) else None
        line_row = data.add_cell(
            "Shown line",
            f"IF({choice.row}=0,0,{sequence_table.value_at(chosen_sequence, index)})",
            row_of_line[default_line] if default_line else 0,
        )
        saved_values = _default_cells(default_line, choice)
        for column, (letter, value) in enumerate(zip("ABCDEF", saved_values, strict=True)):
            entry = line_table.value_at(line_row, column)
            # For C and E, the entry is the number of the column that holds the size's value.
            shown = f'IF({entry}=0,"",{choice.fetch(entry)})' if letter in "CE" else f'{entry}&""'
            formula = f'IF({line_row}=0,"",{shown})'
            cell = book.formula(sheet, f"{letter}{top + index}", formula, value)
            style.dress(cell, _COLUMN_STYLES[letter])
    bottom = top + length - 1
    _add_conditional_formats(sheet, top, bottom)
    return bottom


_BODY = {"font": style.font(11)}
_UNIT = style.NOTE | {"alignment": Alignment(vertical="center")}
_COLUMN_STYLES: dict[str, style.Style] = {
    "A": {"number_format": ";;;"},  # this format hides any value
    "B": _BODY | style.LEFT,
    "C": _BODY | style.NUMBER | {"number_format": style.number_format(None)},
    "D": _UNIT,
    "E": _BODY | style.NUMBER | {"number_format": f"0.0000??{style.PAD}"},
    "F": _UNIT,
}


def _lines(size: Thread, choice: Choice) -> tuple[_Line, ...]:
    """Return the lines that a size shows: its quantities with a value, under their headings."""
    values = choice.contents.figures(size)["mm"]
    lines = []
    with_value = [
        quantity
        for quantity in choice.contents.quantities["mm"].values()
        if values[quantity.name] is not None
    ]
    for group in _GROUPS:
        if members := [
            quantity for quantity in with_value if quantity.group is group and quantity.tabulated
        ]:
            lines.append(_Line(_HEADING, group))
        for quantity in members:
            places = None if quantity.property_class else decimals(quantity, values[quantity.name])
            lines.append(
                _Line(_TEXT if places is None else min(places, _MOST_PLACES), quantity.name)
            )
    return tuple(lines)


def _line_table_row(line: _Line, choice: Choice) -> list[object]:
    """Return a line's row in the table of lines, which names columns of the table of sizes."""
    if line.display == _HEADING:
        return [line.display, str(line.name)]
    quantity = choice.contents.quantities["mm"][line.name]
    column = choice.column(line.name)
    row: list[object] = [line.display, quantity.caption, column, quantity.unit or None]
    if differs_in_inches(quantity):
        inch_unit = choice.contents.quantities["in"][line.name].unit_in("in")
        row += [choice.column(line.name, "in"), inch_unit]
    return row


def _default_cells(line: _Line | None, choice: Choice) -> list[object]:
    """Return what columns A to F show in a line of the default size. None is an unused line."""
    if line is None:
        return ["", "", "", "", "", ""]
    if line.display == _HEADING:
        return [_HEADING, str(line.name), "", "", "", ""]
    quantity = choice.contents.quantities["mm"][line.name]
    in_inches: list[object] = ["", ""]
    if differs_in_inches(quantity):
        inch_unit = choice.contents.quantities["in"][line.name].unit_in("in")
        in_inches = [choice.default_value(line.name, "in"), inch_unit]
    value = choice.default_value(line.name)
    return [str(line.display), quantity.caption, value, quantity.unit, *in_inches]


def _add_conditional_formats(sheet: Worksheet, top: int, bottom: int) -> None:
    """Style each row from `top` to `bottom` by its display code: decimals, rules and headings."""
    display = f"$A{top}"
    navy = PatternFill("solid", bgColor=f"FF{style.NAVY}")
    ruled = Border(bottom=style.RULE)
    for places in range(_MOST_PLACES + 1):
        number_format = NumberFormat(
            _FIRST_CUSTOM_FORMAT + places, style.number_format(places, _MOST_PLACES)
        )
        condition = f'{display}="{places}"'
        style.style_if(sheet, f"C{top}:C{bottom}", condition, numFmt=number_format, border=ruled)
    general_format = NumberFormat(
        _FIRST_CUSTOM_FORMAT + _MOST_PLACES + 1, style.number_format(None)
    )
    style.style_if(
        sheet, f"E{top}:E{bottom}", f'{display}="{_TEXT}"', numFmt=general_format, border=ruled
    )
    # LibreOffice applies one set of conditions to a cell, so the ranges must not overlap.
    for cells in (f"{letter}{top}:{letter}{bottom}" for letter in "BCDEF"):
        white = Font(color="FFFFFFFF", bold=True)
        style.style_if(sheet, cells, f'{display}="{_HEADING}"', font=white, fill=navy)
        style.style_if(sheet, cells, f'{display}<>""', border=Border(bottom=style.RULE))
