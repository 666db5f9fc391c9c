"""Compares the thread from a row's best column with the row's other cells.

A cell that cannot be read, or that disagrees with the thread, turns the result into a review.
"""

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

_FIGURE_TOLERANCE = 0.01  # as a share, since people round the pitch of an inch thread


def checked_result(cells: Sequence[ParsedCell], roles: ColumnRoles) -> RowResult:
    """Return a row's result: the one from its best column, checked against all of its cells.

    The thread also takes on the tolerance class from a column such as "Thread class".
    """
    result = best_result(cells, roles)
    if result.finding.status != "none" and any(map(_says_no_thread, cells)):
        return RowResult(NOTHING.with_remarks(Case.of(CaseType.TYPED, "no thread")))
    for cell in cells:
        if cell.fault and _fault_matters(cell, cell.fault, result, cells):
            is_unread = not result.column and cell.fault.kind is not CaseType.DATE_CELL
            return RowResult(review(cell.fault, result.finding.doubted), cell.column, is_unread)

    thread = result.finding.thread
    if not thread or len(cells) == 1:
        return result
    is_whole_callout = result.finding.kind is CaseType.WHOLE_CALLOUT
    for cell in cells:
        if contradiction := _contradiction(cell, thread, is_whole_callout):
            doubt = Case.of(CaseType.CONTRADICTED, thread, letters(cell.column), contradiction)
            return RowResult.review_of(thread, doubt, cell.column)
        if cell.role is Role.FIT:
            finding = replace(result.finding, thread=_with_tolerance_class(thread, cell.text))
            result = replace(result, finding=finding)
    return _compared_with_description(result, cells, roles)


def _says_no_thread(cell: ParsedCell) -> bool:
    """Return whether a cell of a thread column says in words that the part has no thread.

    A dash does not count, since it only means that nobody has filled the cell in.
    """
    return cell.role is Role.THREAD and cell.text.casefold() in ("none", "no thread")


def _fault_matters(
    faulty_cell: ParsedCell, fault: Case, result: RowResult, cells: Sequence[ParsedCell]
) -> bool:
    """Return whether a cell that cannot be read may hide the row's thread, or a part of it.

    `fault` is that cell's fault, and `result` is what the readable ones among `cells` gave.
    """
    if fault.kind is CaseType.CUT_CELL:  # another column may have the text in full
        return not result.finding.thread
    if faulty_cell.role is Role.THREAD or result.column:
        return True
    if faulty_cell.role is not Role.DESCRIPTION:
        return False
    # Excel turns a size such as 3/8 into a date, but only a fastener's row makes that likely.
    is_a_fastener = any(cell.parsed.clues.names_a_fastener for cell in cells)
    return is_a_fastener or fault.kind is not CaseType.DATE_CELL


def _contradiction(cell: ParsedCell, thread: Thread, is_whole_callout: bool) -> str | None:
    """Return what a cell says against a thread, worded for the note, or None if it agrees.

    If the thread comes from a whole callout, another pitch in a code or a remark is ignored.
    """
    if cell.role in SECONDARY_ROLES or cell.role is Role.NAME:
        # The description says M12, and the part number says M12x1.5 or M12-LH.
        other = decide([cell.parsed]).thread if cell.parsed.passages else None
        if not other or other.d != thread.d:
            return None
        has_another_pitch = other.pitch != thread.pitch and not is_whole_callout
        has_another_hand = other.left_hand and not thread.left_hand
        return str(other) if has_another_pitch or has_another_hand else None
    if cell.role is Role.HAND:
        return "right-hand" if thread.left_hand and cell.parsed.clues.has(Cue.RIGHT) else None
    if not cell.number or is_figure_of(thread, cell.role, cell.number):
        return None
    return f"{plain(cell.number)} threads per inch" if cell.role is Role.TPI else plain(cell.number)


def is_figure_of(thread: Thread, role: Role, number: float) -> bool:
    """Return whether a number under a header such as Pitch or Lead is true of a thread."""
    figures = _figures_for(role, thread)
    return not figures or any(abs(number / figure - 1) < _FIGURE_TOLERANCE for figure in figures)


def _figures_for(role: Role, thread: Thread) -> list[float]:
    """Return the figures of a thread that a column of this role may hold, in any likely unit.

    An empty list means that the column is not about this thread, and may hold any number.
    """
    if role is Role.TPI:
        return [thread.tpi]
    if role is Role.STARTS:
        return [thread.starts]
    if role is Role.LEAD:  # beside a bolt, "Lead" is the days to delivery
        return [thread.lead, thread.lead / INCH] if thread.family in ("Tr", "Acme") else []
    inch_figures = [] if thread.family in ("M", "Tr") else [thread.tpi, thread.pitch / INCH]
    return [thread.pitch, thread.lead, *inch_figures]


def _with_tolerance_class(thread: Thread, tolerance_class: str) -> Thread:
    """Return a thread with a tolerance class, such as "6g", added to it.

    The thread is unchanged if it has a class already, or if its family has no such class.
    """
    if thread.internal_class or thread.external_class:
        return thread
    with_class = thread_named(f"{thread.size}-{tolerance_class}")
    if with_class and with_class.size == thread.size:
        return replace(with_class, left_hand=thread.left_hand)
    return thread


def _compared_with_description(
    result: RowResult, cells: Sequence[ParsedCell], roles: ColumnRoles
) -> RowResult:
    """Return a result that has a thread, marked if the description alone gives another thread.

    A thread column may overrule the description, and then the result gets a remark. Columns that
    an earlier fill has left without a record may be out of date, so there it becomes a review.
    """
    chosen = result.finding.thread
    assert chosen
    earlier_fill_cells = [cell for cell in cells if cell.column in roles.unrecorded_fill_columns]
    overruling_cells = earlier_fill_cells or [cell for cell in cells if cell.role is Role.THREAD]
    if not overruling_cells:
        return result
    describing_cells = [
        cell for cell in cells if cell not in overruling_cells and cell.role not in SECONDARY_ROLES
    ]
    described = best_result(describing_cells, roles).finding.thread
    if not described or described.size == chosen.size:
        return result
    if earlier_fill_cells:
        column = earlier_fill_cells[0].column
        doubt = Case.of(CaseType.LEFT_BY_A_FILL, described, letters(column), chosen)
        return RowResult.review_of(described, doubt, column)
    if described.d == chosen.d and described.series == "coarse":
        return result  # the description only leaves the pitch out, as M12 does beside M12x1.5
    with_remark = result.with_remarks(Case.of(CaseType.DIFFERS, described))
    return replace(with_remark, is_contradicted=True)
