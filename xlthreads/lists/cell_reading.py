"""Parses one cell of a list according to the role of its column.

The same text means different things under different headers: 1.5 is a pitch under "Pitch", and
says nothing under "Part no.". `read_cell` keeps only what bears on the row's thread.
"""

import re
from functools import cache
from typing import NamedTuple

from ..callouts import (
    NO_CLUES,
    Case,
    CaseType,
    Clues,
    Cue,
    ParsedText,
    decide,
    may_name_a_thread,
    read,
)
from ..core.errors import quoted
from ..core.families import sizes
from ..core.numbers import INCH
from ..core.spelling import NUMBER, normalise
from .columns import SQUARE_OR_CUBIC_METRE, ColumnRoles
from .grid import DATE, EMPTY_RESULT, UNCALCULATED, letters
from .headers import SECONDARY_ROLES, Role

#: A spreadsheet's error value in any language, such as #N/A, #REF!, #¡VALOR! or Calc's Err:502.
_ERROR_VALUE = re.compile(r"#(?:N/[AD]|NV|[^\W\d][\w/]*[!?]|[¡¿].*)|Err:[0-9]{3}")
_MAX_ERROR_LENGTH = 20  # characters of an error value that a note quotes
#: The first characters of the error values, and of `DATE` and `UNCALCULATED`, for a quick test.
_FAULT_INITIALS = "#E\ue000"
#: What people put under "Pitch" when they state none.
_NO_PITCH = re.compile(r"[-–—0 ./]*|n/?a|none|std|standard", re.IGNORECASE)
#: A figure such as "1.5", "x1.5", "P=1.5 mm" or "20 TPI". The groups are its number and its unit.
_FIGURE = re.compile(
    rf"(?:x|P ?=?)? ?({NUMBER}(?:E[-+]?[0-9]{{1,2}})?) ?(mm|P|TPI)?", re.IGNORECASE
)
#: The number at the end of a text, with any x before it. A plus or an ellipsis may mark a cut.
_LAST_NUMBER = re.compile(r"[xXхХ*×]? ?[0-9][0-9.,/]{0,9}[+…]?$")
_ROUNDING_ERROR = 0.01  # as a share: 0.049 in is within that of 1.25 mm
#: Abbreviations that mean "fine" under a header such as "Thread type".
_FINE_ABBREVIATIONS = ("F", "MF", "MB")
#: Columns with these roles may hold anything, so a date or an error value there is no doubt.
_ROLES_THAT_IGNORE_FAULTS = (*SECONDARY_ROLES, Role.NAME, Role.LEAD, Role.HAND, Role.FIT)


class ParsedCell(NamedTuple):
    """What one cell says about its row's thread.

    It leaves out all else, so that many rows have equal cells and can share one cached decision.
    """

    column: int
    role: Role  #: its column's, unless the text shows another, as "20 TPI" does under "Pitch"
    parsed: ParsedText = ParsedText()  #: the passages and clues of its text
    text: str = ""  #: kept only where `parsed` is not enough, as in a thread column
    number: float | None = None  #: a pitch, a lead, the starts or the threads per inch
    fault: Case | None = None  #: why the cell cannot be read, if it cannot

    @property
    def clues_as_secondary(self) -> Clues:
        """The clues that this cell gives to other columns if it is a code or a remark.

        Only clues about the pitch and the hand count. If the cell has a callout itself, its clues
        belong to that callout, and it gives none.
        """
        return NO_CLUES if self.parsed.passages else self.parsed.clues.about_the_thread()


def read_cell(text: str, column: int, roles: ColumnRoles) -> ParsedCell | None:
    """Parse a cell by its column's role. Return None if it says nothing, like most part numbers."""
    if text in ("", EMPTY_RESULT):
        return None
    if column in roles.unit_columns and SQUARE_OR_CUBIC_METRE.fullmatch(text):
        return None
    role = roles.read[column]
    if text[0] in _FAULT_INITIALS and (fault := _fault_in(text, letters(column))):
        if column in roles.with_sure_role and role not in _ROLES_THAT_IGNORE_FAULTS:
            return ParsedCell(column, role, text=text, fault=fault)
        return None
    if role in (Role.DESCRIPTION, Role.NAME):
        if text.isdigit():
            return None
        if len(text) == roles.cut_widths.get(column):
            return _read_cut_description(text, column, role)
        return ParsedCell(column, role, read(text))
    cell = _READER_BY_ROLE.get(role, _read_secondary)(text, column, role)
    if cell and cell.number:
        is_in_inches = column in roles.inch_columns and "mm" not in text.lower()
        if is_in_inches:
            return _converted_from_inches(cell, cell.number, text)
    return cell


def _converted_from_inches(cell: ParsedCell, inches: float, text: str) -> ParsedCell:
    """Return a cell whose pitch or lead is in inches, with that figure in mm or threads per inch.

    Such a figure is rounded: 0.0591 stands for 1.5 mm, and 0.0769 for 13 threads per inch. A pitch
    that is close to no standard one makes the row a review, whose note quotes the cell's `text`.
    """
    millimetres = inches * INCH
    if cell.role is Role.LEAD:
        rounded = round(2 * millimetres) / 2  # metric leads go in steps of 0.5 mm
        is_metric = abs(rounded / millimetres - 1) < _ROUNDING_ERROR
        return cell._replace(number=rounded if is_metric else millimetres)
    if cell.role is not Role.PITCH:
        return cell
    if inches > 1:  # no pitch is so coarse, so the column counts the threads per inch
        return cell._replace(role=Role.TPI)
    nearest_pitch = min(_metric_pitches(), key=lambda pitch: abs(pitch - millimetres))
    nearest_tpi = min(_counts_per_inch(), key=lambda tpi: abs(tpi - 1 / inches))
    pitch_error = abs(nearest_pitch / millimetres - 1)
    tpi_error = abs(nearest_tpi * inches - 1)
    if min(pitch_error, tpi_error) > _ROUNDING_ERROR:
        fault = Case.of(CaseType.NO_PLAIN_PITCH, letters(cell.column), quoted(text))
        return ParsedCell(cell.column, cell.role, fault=fault)
    if tpi_error < pitch_error:
        return cell._replace(role=Role.TPI, number=nearest_tpi)
    return cell._replace(number=nearest_pitch)


@cache
def _metric_pitches() -> set[float]:
    """Return every pitch of a standard metric or trapezoidal thread, in mm."""
    return {thread.pitch for family in ("M", "Tr") for thread in sizes(family)}


@cache
def _counts_per_inch() -> set[float]:
    """Return the threads per inch of every standard inch thread."""
    return {thread.tpi for family in ("UN", "BSW", "BSF", "G", "NPT") for thread in sizes(family)}


def _fault_in(text: str, column_letters: str) -> Case | None:
    """Return the doubt for a date, an error value or a formula without its value, or else None."""
    if text == DATE:
        return Case.of(CaseType.DATE_CELL, column_letters)
    if text == UNCALCULATED:
        return Case.of(CaseType.UNCALCULATED_CELL, column_letters)
    if _ERROR_VALUE.fullmatch(text):
        return Case.of(CaseType.ERROR_CELL, column_letters, text[:_MAX_ERROR_LENGTH])
    return None


def _read_cut_description(text: str, column: int, role: Role) -> ParsedCell:
    """Parse a description that an export may have cut short.

    Its last number may lack digits, as in M1 for M12. So the text is parsed with and without that
    number, and the cell gets a fault if its thread depends on the number.
    """
    in_full = read(text)
    without_last_number = read(_LAST_NUMBER.sub("", text))
    thread = decide([in_full]).thread
    if not thread:
        return ParsedCell(column, role, in_full)
    if thread != decide([without_last_number]).thread:
        fault = Case.of(CaseType.CUT_CELL, letters(column))
        return ParsedCell(column, role, ParsedText(clues=without_last_number.clues), fault=fault)
    return ParsedCell(column, role, without_last_number)


def _read_secondary(text: str, column: int, role: Role) -> ParsedCell | None:
    """Parse a part number, a remark or a cell under an unknown header.

    Of a text without a callout, only the clues about the pitch and the hand are kept. Return None
    if that leaves nothing.
    """
    is_code = role in (Role.CODE, Role.UNKNOWN_CODE)
    if text.isdigit() or (is_code and not may_name_a_thread(text)):
        return None
    parsed = read(text)
    if parsed.passages and may_name_a_thread(text):
        return ParsedCell(column, role, parsed)
    clues = parsed.clues.about_the_thread()
    if clues == NO_CLUES:
        return None
    return ParsedCell(column, role, ParsedText(clues=clues))


def _read_keeping_text(text: str, column: int, role: Role) -> ParsedCell:
    """Parse a cell and keep its text too, which may be a designation or a tolerance class."""
    return ParsedCell(column, role, read(text), text)


def _read_pitch(text: str, column: int, role: Role) -> ParsedCell | None:
    """Parse a cell under "Pitch" or "TPI". Return None for a placeholder, such as a dash.

    Instead of a figure, the cell may hold a whole callout, or a series such as UNF or "fine". Any
    other text gives the cell a fault.
    """
    if _NO_PITCH.fullmatch(text):
        return None
    if match := _FIGURE.fullmatch(normalise(text)):
        unit = match[2] or ""
        is_tpi = role is Role.TPI or unit.upper() == "TPI"
        return ParsedCell(column, Role.TPI if is_tpi else Role.PITCH, number=float(match[1]))
    parsed = read(text)
    if decide([parsed]).thread:  # a whole callout, such as M12x1.5
        return ParsedCell(column, Role.THREAD, parsed, text)
    is_a_series = parsed.passages or parsed.clues.has(Cue.FINE_THREAD, Cue.COARSE_THREAD)
    if is_a_series and not any(map(str.isdigit, text)):
        return _read_series(text, column, role)
    fault = Case.of(CaseType.NO_PLAIN_PITCH, letters(column), quoted(text))
    return ParsedCell(column, role, fault=fault)


def _read_series(text: str, column: int, role: Role) -> ParsedCell:
    """Parse a series, such as UNF or "fine", as if it were part of the description."""
    words = "fine" if text.upper() in _FINE_ABBREVIATIONS else text
    return ParsedCell(column, Role.DESCRIPTION, read(words))


def _read_number(text: str, column: int, role: Role) -> ParsedCell | None:
    """Parse a cell under "Lead" or "Starts". Return None if it is no number, or is zero."""
    match = _FIGURE.fullmatch(normalise(text))
    if not match or float(match[1]) == 0:
        return None
    return ParsedCell(column, role, number=float(match[1]))


def _read_hand(text: str, column: int, role: Role) -> ParsedCell | None:
    """Parse a cell under "Hand". Return None if it says neither left nor right, or says both."""
    clues = read(text).clues
    is_left = text.upper() == "L" or clues.has(Cue.LEFT, Cue.LEFT_BEFORE_NOUN, Cue.LEFT_HAND)
    is_right = text.upper() == "R" or clues.has(Cue.RIGHT)
    if is_left == is_right:
        return None
    hand = Clues.of(Cue.LEFT, Cue.LEFT_IS_THE_HAND) if is_left else Clues.of(Cue.RIGHT)
    return ParsedCell(column, role, ParsedText(clues=hand))


#: `read_cell` parses descriptions and names itself, and gives other roles to `_read_secondary`.
_READER_BY_ROLE = {
    Role.THREAD: _read_keeping_text,
    Role.FIT: _read_keeping_text,
    Role.PITCH: _read_pitch,
    Role.TPI: _read_pitch,
    Role.SERIES: _read_series,
    Role.LEAD: _read_number,
    Role.STARTS: _read_number,
    Role.HAND: _read_hand,
}
