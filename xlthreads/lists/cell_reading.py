"""What one cell says about its row's thread, given the role of its column."""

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
from .columns import A_POWER, ColumnRoles
from .grid import DATE, EMPTY_RESULT, UNCALCULATED, letters
from .headers import SECONDARY_ROLES, Role

_ERROR = re.compile(r"#(?:N/[AD]|NV|[^\W\d][\w/]*[!?]|[¡¿].*)|Err:[0-9]{3}")
_LONGEST_ERROR = 20  # characters
_NO_PITCH = re.compile(r"[-–—0 ./]*|n/?a|none|std|standard", re.IGNORECASE)
_PITCH = re.compile(rf"(?:x|P ?=?)? ?({NUMBER}(?:E[-+]?[0-9]{{1,2}})?) ?(mm|P|TPI)?", re.IGNORECASE)
_LAST_NUMBER = re.compile(r"[xXхХ*×]? ?[0-9][0-9.,/]{0,9}[+…]?$")  # a plus may mark the cut
_ROUNDING_ERROR = 0.01  # as a share: 0.049 in is within that of 1.25 mm
_FINE_SERIES = ("F", "MF", "MB")
_MAY_BE_ANYTHING = (*SECONDARY_ROLES, Role.NAME, Role.LEAD, Role.HAND, Role.FIT)


class ParsedCell(NamedTuple):
    """What matters of a cell. Many rows are the same in that, and share one decision."""

    column: int
    role: Role
    reading: ParsedText = ParsedText()
    text: str = ""  #: kept only where the reading is not enough
    number: float | None = None  #: a pitch, a lead, the starts or the threads per inch
    fault: Case | None = None  #: why it cannot be read

    @property
    def clues_as_secondary(self) -> Clues:
        """In a code or a remark only the pitch and hand count, and not beside its own callout."""
        return NO_CLUES if self.reading.passages else self.reading.clues.about_the_thread()


def read_cell(text: str, column: int, roles: ColumnRoles) -> ParsedCell | None:
    """None for a cell that says nothing, such as most part numbers."""
    if text in ("", EMPTY_RESULT) or (column in roles.of_units and A_POWER.fullmatch(text)):
        return None
    role = roles.read[column]
    if text[0] in "#E\ue000" and (fault := _fault(text, letters(column))):
        bears_on_it = column in roles.with_sure_role and role not in _MAY_BE_ANYTHING
        return ParsedCell(column, role, text=text, fault=fault) if bears_on_it else None
    if role in (Role.DESCRIPTION, Role.NAME):
        if text.isdigit():
            return None
        is_cut = len(text) == roles.cut_at.get(column)
        return _cut(text, column, role) if is_cut else ParsedCell(column, role, read(text))
    cell = _READERS.get(role, _aside)(text, column, role)
    if cell and cell.number and column in roles.in_inches and "mm" not in text.lower():
        return _converted_from_inches(cell, cell.number, text)
    return cell


def _converted_from_inches(cell: ParsedCell, inches: float, text: str) -> ParsedCell:
    """Return the cell for a pitch or a lead that is given in inches.

    Such a figure is rounded: 0.0591 stands for 1.5 mm, and 0.0769 for 13 threads per inch. A pitch
    that is close to no standard one makes the row a review.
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
    pitch = min(_metric_pitches(), key=lambda pitch: abs(pitch - millimetres))
    tpi = min(_counts_per_inch(), key=lambda tpi: abs(tpi - 1 / inches))
    pitch_error, tpi_error = abs(pitch / millimetres - 1), abs(tpi * inches - 1)
    if min(pitch_error, tpi_error) > _ROUNDING_ERROR:
        fault = Case.of(CaseType.NO_PLAIN_PITCH, letters(cell.column), quoted(text))
        return ParsedCell(cell.column, cell.role, fault=fault)
    if tpi_error < pitch_error:
        return cell._replace(role=Role.TPI, number=tpi)
    return cell._replace(number=pitch)


@cache
def _metric_pitches() -> set[float]:
    """Return every pitch of a standard metric or trapezoidal thread, in mm."""
    return {thread.pitch for family in ("M", "Tr") for thread in sizes(family)}


@cache
def _counts_per_inch() -> set[float]:
    """Return the threads per inch of every standard inch thread."""
    return {thread.tpi for family in ("UN", "BSW", "BSF", "G", "NPT") for thread in sizes(family)}


def _fault(text: str, column: str) -> Case | None:
    if text == DATE:
        return Case.of(CaseType.DATE_CELL, column)
    if text == UNCALCULATED:
        return Case.of(CaseType.UNCALCULATED_CELL, column)
    return (
        Case.of(CaseType.ERROR_CELL, column, text[:_LONGEST_ERROR])
        if _ERROR.fullmatch(text)
        else None
    )


def _cut(text: str, column: int, role: Role) -> ParsedCell:
    """Its last number may lack digits, as in M1 for M12. The thread must not depend on that."""
    whole, sure = read(text), read(_LAST_NUMBER.sub("", text))
    named = decide([whole]).thread
    if named and named != decide([sure]).thread:
        return ParsedCell(
            column,
            role,
            ParsedText(clues=sure.clues),
            fault=Case.of(CaseType.CUT_CELL, letters(column)),
        )
    return ParsedCell(column, role, sure if named else whole)


def _aside(text: str, column: int, role: Role) -> ParsedCell | None:
    """A part number, a remark or a cell under a header that we do not know."""
    is_code = role in (Role.CODE, Role.UNKNOWN_CODE)
    if text.isdigit() or (is_code and not may_name_a_thread(text)):
        return None
    reading = read(text)
    if not (reading.passages and may_name_a_thread(text)):
        reading = ParsedText(clues=reading.clues.about_the_thread())
    return (
        ParsedCell(column, role, reading) if reading.passages or reading.clues != NO_CLUES else None
    )


def _whole_text(text: str, column: int, role: Role) -> ParsedCell:
    return ParsedCell(column, role, read(text), text)


def _pitch(text: str, column: int, role: Role) -> ParsedCell | None:
    if _NO_PITCH.fullmatch(text):
        return None
    if found := _PITCH.fullmatch(normalise(text)):
        is_tpi = role is Role.TPI or (found[2] or "").upper() == "TPI"
        return ParsedCell(column, Role.TPI if is_tpi else Role.PITCH, number=float(found[1]))
    reading = read(text)
    if decide([reading]).thread:  # the whole callout
        return ParsedCell(column, Role.THREAD, reading, text)
    is_a_series = reading.passages or reading.clues.has(Cue.FINE_THREAD, Cue.COARSE_THREAD)
    if is_a_series and not any(map(str.isdigit, text)):
        return _series(text, column, role)
    return ParsedCell(
        column, role, fault=Case.of(CaseType.NO_PLAIN_PITCH, letters(column), quoted(text))
    )


def _series(text: str, column: int, role: Role) -> ParsedCell:
    """UNF or "fine" counts as it would in the description."""
    return ParsedCell(
        column, Role.DESCRIPTION, read("fine" if text.upper() in _FINE_SERIES else text)
    )


def _number(text: str, column: int, role: Role) -> ParsedCell | None:
    found = _PITCH.fullmatch(normalise(text))
    return ParsedCell(column, role, number=float(found[1])) if found and float(found[1]) else None


def _hand(text: str, column: int, role: Role) -> ParsedCell | None:
    clues = read(text).clues
    is_left = text.upper() == "L" or clues.has(Cue.LEFT, Cue.LEFT_BEFORE_NOUN, Cue.LEFT_HAND)
    is_right = text.upper() == "R" or clues.has(Cue.RIGHT)
    if is_left == is_right:
        return None
    hand = Clues.of(Cue.LEFT, Cue.LEFT_IS_THE_HAND) if is_left else Clues.of(Cue.RIGHT)
    return ParsedCell(column, role, ParsedText(clues=hand))


_READERS = {
    Role.THREAD: _whole_text,
    Role.FIT: _whole_text,
    Role.PITCH: _pitch,
    Role.TPI: _pitch,
    Role.SERIES: _series,
    Role.LEAD: _number,
    Role.STARTS: _number,
    Role.HAND: _hand,
}
