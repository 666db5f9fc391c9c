"""The Lookup sheet's list of values. It has the lines that the chosen size has, without gaps."""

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
_HEADING, _TEXT = "heading", "text"  # a load counts as text, since it is shown as it is
_FIRST_CUSTOM_FORMAT = 200  # above the numbers that openpyxl gives to the formats of cells


class _Line(NamedTuple):
    look: int | str  #: the decimal places, or what it is if not a number
    name: str  #: of a quantity or a group


def write_list(book: Book, sheet: Worksheet, data: DataSheet, choice: Choice, top: int) -> int:
    """Fill columns A to F, and return the last row. A is unseen, and holds each line's look."""
    lists = [_lines(size, choice) for size in choice.threads]
    length = max(map(len, lists))
    lines = {
        line: row for row, line in enumerate(dict.fromkeys(x for one in lists for x in one), 1)
    }
    distinct = {one: row for row, one in enumerate(dict.fromkeys(lists), 1)}
    contents = data.add(
        ["Look", "Label", "Column", "Unit", "Inch column", "Inch unit"],
        [_content(line, choice) for line in lines],
    )
    orders = data.add(
        [f"Line {n + 1}" for n in range(length)],
        [[lines[line] for line in one] for one in distinct],
    )
    of_size = data.add(["List"], [[distinct[one]] for one in lists])
    now = _lines(choice.default, choice)
    for at in range(length):
        line = now[at] if at < len(now) else None
        chosen = f"IF({choice.row}=0,0,{orders.at(of_size.at(choice.row, 0), at)})"
        row = data.add_cell("Shown line", chosen, lines[line] if line else 0)
        for column, (letter, value) in enumerate(zip("ABCDEF", _now(line, choice), strict=True)):
            cell = contents.at(row, column)
            shown = f'IF({cell}=0,"",{choice.fetch(cell)})' if letter in "CE" else f'{cell}&""'
            formula = f'IF({row}=0,"",{shown})'
            style.dress(book.formula(sheet, f"{letter}{top + at}", formula, value), _LOOKS[letter])
    _format_by_look(sheet, top, top + length - 1)
    return top + length - 1


_BODY = {"font": style.font(11)}
_UNIT = style.NOTE | {"alignment": Alignment(vertical="center")}
_LOOKS: dict[str, style.Style] = {
    "A": {"number_format": ";;;"},
    "B": _BODY | style.LEFT,
    "C": _BODY | style.NUMBER | {"number_format": style.number_format(None)},
    "D": _UNIT,
    "E": _BODY | style.NUMBER | {"number_format": f"0.0000??{style.PAD}"},
    "F": _UNIT,
}


def _lines(size: Thread, choice: Choice) -> tuple[_Line, ...]:
    values, lines = choice.contents.figures(size)["mm"], []
    having = [q for q in choice.contents.quantities["mm"].values() if values[q.name] is not None]
    for group in _GROUPS:
        if members := [q for q in having if q.group is group and q.tabulated]:
            lines.append(_Line(_HEADING, group))
        for q in members:
            places = None if q.property_class else decimals(q, values[q.name])
            lines.append(_Line(_TEXT if places is None else min(places, _MOST_PLACES), q.name))
    return tuple(lines)


def _content(line: _Line, choice: Choice) -> list[object]:
    if line.look == _HEADING:
        return [line.look, str(line.name)]
    q, in_inches = (choice.contents.quantities[unit][line.name] for unit in ("mm", "in"))
    inches = [choice.column(q.name, "in"), in_inches.unit_in("in")] if differs_in_inches(q) else []
    return [line.look, q.caption, choice.column(q.name), q.unit or None, *inches]


def _now(line: _Line | None, choice: Choice) -> list[object]:
    """What a line shows for the default size."""
    if line is None or line.look == _HEADING:
        return [*map(str, line or ("", "")), "", "", "", ""]
    q, in_inches = (choice.contents.quantities[unit][line.name] for unit in ("mm", "in"))
    inches = (
        [choice.now(q.name, "in"), in_inches.unit_in("in")] if differs_in_inches(q) else ["", ""]
    )
    return [str(line.look), q.caption, choice.now(q.name), q.unit, *inches]


def _format_by_look(sheet: Worksheet, top: int, bottom: int) -> None:
    look = f"$A{top}"
    navy = PatternFill("solid", bgColor=f"FF{style.NAVY}")
    for places in range(_MOST_PLACES + 1):
        code = NumberFormat(
            _FIRST_CUSTOM_FORMAT + places, style.number_format(places, _MOST_PLACES)
        )
        condition, ruled = f'{look}="{places}"', Border(bottom=style.RULE)
        style.style_if(sheet, f"C{top}:C{bottom}", condition, numFmt=code, border=ruled)
    as_it_is = NumberFormat(_FIRST_CUSTOM_FORMAT + _MOST_PLACES + 1, style.number_format(None))
    style.style_if(sheet, f"E{top}:E{bottom}", f'{look}="{_TEXT}"', numFmt=as_it_is, border=ruled)
    # LibreOffice applies one set of conditions to a cell, so the ranges must not overlap.
    for cells in (f"{letter}{top}:{letter}{bottom}" for letter in "BCDEF"):
        white = Font(color="FFFFFFFF", bold=True)
        style.style_if(sheet, cells, f'{look}="{_HEADING}"', font=white, fill=navy)
        style.style_if(sheet, cells, f'{look}<>""', border=Border(bottom=style.RULE))
