"""Takes a row's thread from the most trusted column that names one. The others add their clues."""

from collections.abc import Sequence
from dataclasses import replace

from ..callouts import NOTHING, Case, CaseType, Clues, Cue, Finding, accepted, decide, refused
from ..core.errors import ThreadError
from ..core.families import thread
from .cell_reading import ParsedCell
from .columns import ColumnRoles
from .headers import SECONDARY_ROLES, Role
from .row_result import NO_RESULT, RowResult

#: The columns that may name the thread, the best first, each with the remark that it earns.
_RANKS = {
    Role.THREAD: None,
    Role.DESCRIPTION: None,
    Role.NAME: None,
    Role.OTHER: CaseType.FROM_OTHER,
    Role.CODE: CaseType.FROM_CODE,
    Role.UNKNOWN_CODE: CaseType.FROM_OTHER,
    Role.REMARKS: CaseType.FROM_REMARKS,
}
_IN_A_THREAD_COLUMN = Clues.of(Cue.THREADED, Cue.SIZE_COLUMN)
_IN_A_SIZE_COLUMN = Clues.of(Cue.SIZE_COLUMN)
_COARSEST_BOLT_PITCH = 8  # mm


def best_result(cells: Sequence[ParsedCell], roles: ColumnRoles) -> RowResult:
    """That of the best columns that say anything. A lesser one may know what they cannot read."""
    sources = [one for one in cells if not one.fault and roles.may_name_the_thread(one.column)]
    unread = NO_RESULT
    for role in sorted({one.role for one in sources} & _RANKS.keys()):
        alike = [one for one in sources if one.role is role]
        if not (row_result := _verdict_of(alike, cells, roles)):
            continue
        if row_result.finding.status != "none" and row_result.finding.kind is not CaseType.UNREAD:
            return row_result
        if unread is NO_RESULT:
            unread = replace(row_result, is_unread=True)
    return unread


def _verdict_of(
    alike: Sequence[ParsedCell], row: Sequence[ParsedCell], roles: ColumnRoles
) -> RowResult | None:
    """What the cells of one role say, or None if they say nothing."""
    role = alike[0].role
    with_callouts = [one for one in alike if one.reading.passages]
    if role in SECONDARY_ROLES and not with_callouts:
        return None
    columns = {one.column for one in alike}
    context = [_as_context(one) for one in row if one.column not in columns]
    if role is Role.THREAD:
        finding = _of_a_thread_column(alike, context)
    else:
        if any(one.column in roles.of_sizes for one in with_callouts):
            context.append(_IN_A_SIZE_COLUMN)
        finding = decide([one.reading for one in alike], context)
    if finding.status == "none" and (role in SECONDARY_ROLES or not finding.remarks):
        return None
    row_result = RowResult(finding, (with_callouts or alike)[0].column)
    return _of_an_aside(row_result, alike[0]) if role in SECONDARY_ROLES else row_result


def _of_an_aside(row_result: RowResult, first: ParsedCell) -> RowResult | None:
    """A code or a remark is trusted less. One that only looks like a size is passed over."""
    finding, role = row_result.finding, first.role
    is_just_a_size = finding.kind is not CaseType.WHOLE_CALLOUT and not finding.length
    if not finding.thread:
        if finding.kind is CaseType.NO_REASON or not finding.doubted.sizes:
            return None
    elif role is Role.UNKNOWN_CODE and is_just_a_size and first.reading.has_no_words:  # bin M4
        return None
    elif is_just_a_size if role is Role.REMARKS else finding.kind is CaseType.SIZE_AND_FAMILY_APART:
        doubt = Case.of(CaseType.OUTSIDE_THE_DESCRIPTION, finding.thread)
        return RowResult.doubting(finding.thread, doubt, row_result.column)
    remark = _RANKS[role]
    return row_result.with_remarks(Case(remark)) if remark else row_result


def _as_context(other: ParsedCell) -> Clues:
    """What a cell adds to a callout that stands in another column."""
    if not other.number:
        return other.clues_as_secondary if other.role in SECONDARY_ROLES else other.reading.clues
    figure = (other.number,)
    if other.role is Role.PITCH:
        # No pitch is as coarse as the fewest threads per inch of a bolt.
        return Clues(pitches=figure, tpis=figure if other.number > _COARSEST_BOLT_PITCH else ())
    if other.role is Role.TPI:
        return Clues(tpis=figure)
    return Clues(leads=figure) if other.role is Role.LEAD else Clues(starts=figure)


def _of_a_thread_column(cells: Sequence[ParsedCell], context: Sequence[Clues]) -> Finding:
    """Here even R1 or 1-8 is a thread, and a text with a digit that is none needs review."""
    finding = decide([one.reading for one in cells], [_IN_A_THREAD_COLUMN, *context])
    if finding.status != "none" and finding.kind is not CaseType.UNREAD:
        return finding
    for one in cells:
        is_yes_or_no = one.text in ("0", "1")
        if any(map(str.isdigit, one.text)) and not is_yes_or_no:
            try:
                return accepted(thread(one.text))
            except ThreadError as error:
                return refused(error)
    return NOTHING
