"""Holds a row's thread against its other cells: one that is unreadable or disagrees is a doubt."""

from collections.abc import Sequence
from dataclasses import replace

from ..callouts import NOTHING, Case, CaseType, Cue, decide, review
from ..callouts.forms.result import thread_named
from ..core.model import Thread
from ..core.numbers import INCH, plain
from .best_column import best_result
from .cell_reading import ParsedCell
from .columns import ColumnRoles
from .grid import letters
from .headers import SECONDARY_ROLES, Role
from .row_result import RowResult

_SAME_PITCH = 0.01  # as a share, since people round the pitch of an inch thread


def checked(cells: Sequence[ParsedCell], roles: ColumnRoles) -> RowResult:
    """The verdict on the cells of one row."""
    row_result = best_result(cells, roles)
    if row_result.finding.status != "none" and any(map(_says_no_thread, cells)):
        return RowResult(NOTHING.with_remarks(Case.of(CaseType.TYPED, "no thread")))
    for one in cells:
        if one.fault and _matters(one, one.fault, row_result, cells):
            is_unread = not row_result.column and one.fault.kind is not CaseType.DATE_CELL
            return RowResult(review(one.fault, row_result.finding.doubted), one.column, is_unread)
    if not (named := row_result.finding.thread) or len(cells) == 1:
        return row_result
    is_whole = row_result.finding.kind is CaseType.WHOLE_CALLOUT
    for one in cells:
        if said := _contradiction(one, named, is_whole):
            doubt = Case.of(CaseType.CONTRADICTED, named, letters(one.column), said)
            return RowResult.doubting(named, doubt, one.column)
        if one.role is Role.FIT:
            finding = replace(row_result.finding, thread=_in_class(named, one.text))
            row_result = replace(row_result, finding=finding)
    return _against_the_description(row_result, cells, roles)


def _says_no_thread(cell: ParsedCell) -> bool:
    """A dash in a thread column only means that nobody has filled it in."""
    return cell.role is Role.THREAD and cell.text.casefold() in ("none", "no thread")


def _matters(
    faulty: ParsedCell, fault: Case, row_result: RowResult, cells: Sequence[ParsedCell]
) -> bool:
    """Whether a cell that cannot be read may hide the row's thread, or a part of it."""
    if fault.kind is CaseType.CUT_CELL:  # another column may have the text in full
        return not row_result.finding.thread
    if faulty.role is Role.THREAD or row_result.column:
        return True
    if faulty.role is not Role.DESCRIPTION:
        return False
    is_a_fastener = any(one.reading.clues.names_a_fastener for one in cells)
    return is_a_fastener or fault.kind is not CaseType.DATE_CELL


def _contradiction(cell: ParsedCell, named: Thread, is_whole: bool) -> str:
    """What a cell says that is not true of the thread, or ""."""
    if cell.role in (
        *SECONDARY_ROLES,
        Role.NAME,
    ):  # M12, and the part number says M12x1.5 or M12-LH
        other = decide([cell.reading]).thread if cell.reading.passages else None
        if not other or other.d != named.d:
            return ""
        has_another_pitch = other.pitch != named.pitch and not is_whole
        has_another_hand = other.left_hand and not named.left_hand
        return str(other) if has_another_pitch or has_another_hand else ""
    if cell.role is Role.HAND:
        return "right-hand" if named.left_hand and cell.reading.clues.has(Cue.RIGHT) else ""
    if not cell.number or is_figure_of(named, cell.role, cell.number):
        return ""
    return f"{plain(cell.number)} threads per inch" if cell.role is Role.TPI else plain(cell.number)


def is_figure_of(thread: Thread, role: Role, number: float) -> bool:
    """Return whether a number under a header such as Pitch or Lead is true of a thread."""
    figures = _figures_for(role, thread)
    return not figures or any(abs(number / figure - 1) < _SAME_PITCH for figure in figures)


def _figures_for(role: Role, named: Thread) -> list[float]:
    """The figures of a thread that a column of this role may hold."""
    if role is Role.TPI:
        return [named.tpi]
    if role is Role.STARTS:
        return [named.starts]
    if role is Role.LEAD:  # beside a bolt, "Lead" is the days to delivery
        return [named.lead, named.lead / INCH] if named.family in ("Tr", "Acme") else []
    in_inches = [] if named.family in ("M", "Tr") else [named.tpi, named.pitch / INCH]
    return [named.pitch, named.lead, *in_inches]


def _in_class(named: Thread, tolerance_class: str) -> Thread:
    """The thread in a class, if it has none yet and the text is one of its family's."""
    if named.internal_class or named.external_class:
        return named
    with_class = thread_named(f"{named.size}-{tolerance_class}")
    if with_class and with_class.size == named.size:
        return replace(with_class, left_hand=named.left_hand)
    return named


def _against_the_description(
    row_result: RowResult, cells: Sequence[ParsedCell], roles: ColumnRoles
) -> RowResult:
    """A thread column that overrules the text gets a note. One of an earlier fill may be stale."""
    chosen = row_result.finding.thread
    assert chosen
    unrecorded_fill_columns = [one for one in cells if one.column in roles.unrecorded_fill_columns]
    if not (rivals := unrecorded_fill_columns or [one for one in cells if one.role is Role.THREAD]):
        return row_result
    describing = [one for one in cells if one not in rivals and one.role not in SECONDARY_ROLES]
    described = best_result(describing, roles).finding.thread
    if not described or described.size == chosen.size:
        return row_result
    if unrecorded_fill_columns:
        column = unrecorded_fill_columns[0].column
        doubt = Case.of(CaseType.LEFT_BY_A_FILL, described, letters(column), chosen)
        return RowResult.doubting(described, doubt, column)
    if (described.d, described.series) == (chosen.d, "coarse"):  # it only leaves the pitch out
        return row_result
    return replace(
        row_result.with_remarks(Case.of(CaseType.DIFFERS, described)), is_contradicted=True
    )
