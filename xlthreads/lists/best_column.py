"""Takes a row's thread from the most trusted column that names one.

The columns are tried role by role: a thread column first, then the descriptions, and last the
secondary columns, such as part numbers and remarks. While one role is tried, the row's other cells
are its context: they add clues, such as a pitch or the word "fine", but no callouts.
"""

from collections.abc import Sequence
from dataclasses import replace

from ..callouts import NOTHING, Case, CaseType, Clues, Cue, Finding, accepted, decide, refused
from ..core.errors import ThreadError
from ..core.families import thread
from .cell_reading import ParsedCell
from .columns import ColumnRoles
from .headers import SECONDARY_ROLES, Role
from .row_result import NO_RESULT, RowResult

#: The roles of the columns that may name the thread, the most trusted first, as in `Role`. Each
#: has the remark that tells the user where the thread came from, or None if it needs no remark.
_REMARK_BY_SOURCE_ROLE = {
    Role.THREAD: None,
    Role.DESCRIPTION: None,
    Role.NAME: None,
    Role.OTHER: CaseType.FROM_OTHER,
    Role.CODE: CaseType.FROM_CODE,
    Role.UNKNOWN_CODE: CaseType.FROM_OTHER,
    Role.REMARKS: CaseType.FROM_REMARKS,
}
# The clues that a header such as "Thread" or "Size" gives to the callouts under it.
_THREAD_COLUMN_CLUES = Clues.of(Cue.THREADED, Cue.SIZE_COLUMN)
_SIZE_COLUMN_CLUES = Clues.of(Cue.SIZE_COLUMN)
#: In mm. A larger number under "Pitch", such as 20, may count the threads per inch.
_COARSEST_BOLT_PITCH = 8


def best_result(cells: Sequence[ParsedCell], roles: ColumnRoles) -> RowResult:
    """Return a row's result from the most trusted column that gives a thread or a review.

    If a column gives only a note, such as "A threaded part is named, but no thread can be read",
    the less trusted columns are tried. If they do no better, the first such note is returned with
    `is_unread` set. A row that says nothing about a thread gets `NO_RESULT`. A cell with a fault,
    such as a date or an error value, is passed over here.
    """
    sources = [cell for cell in cells if not cell.fault and roles.may_name_the_thread(cell.column)]
    source_roles = {cell.role for cell in sources} & _REMARK_BY_SOURCE_ROLE.keys()
    fallback = NO_RESULT
    for role in sorted(source_roles):  # the most trusted first
        role_cells = [cell for cell in sources if cell.role is role]
        result = _result_of_role(role_cells, cells, roles)
        if result is None:
            continue
        if _is_conclusive(result.finding):
            return result
        if fallback is NO_RESULT:
            fallback = replace(result, is_unread=True)
    return fallback


def _is_conclusive(finding: Finding) -> bool:
    """Return whether a finding is a thread, or any review but "no thread can be read"."""
    return finding.status != "none" and finding.kind is not CaseType.UNREAD


def _result_of_role(
    role_cells: Sequence[ParsedCell], row_cells: Sequence[ParsedCell], roles: ColumnRoles
) -> RowResult | None:
    """Return the result from a row's cells of one role, or None if they say nothing of a thread.

    `role_cells` are decided together, as "Hex bolt" and "M10x40" in two description columns must
    be. `row_cells` are all the cells of the row, and the rest of them serve as context.
    """
    role = role_cells[0].role
    is_secondary = role in SECONDARY_ROLES
    cells_with_passages = [cell for cell in role_cells if cell.parsed.passages]
    if is_secondary and not cells_with_passages:
        return None

    role_columns = {cell.column for cell in role_cells}
    context = [_context_clues(cell) for cell in row_cells if cell.column not in role_columns]
    if role is Role.THREAD:
        finding = _thread_column_finding(role_cells, context)
    else:
        if any(cell.column in roles.size_columns for cell in cells_with_passages):
            context.append(_SIZE_COLUMN_CLUES)
        finding = decide([cell.parsed for cell in role_cells], context)

    # A finding of no thread is kept only for its remarks, and never from a secondary column.
    if finding.status == "none" and (is_secondary or not finding.remarks):
        return None
    source_cell = cells_with_passages[0] if cells_with_passages else role_cells[0]
    result = RowResult(finding, source_cell.column)
    if is_secondary:
        return _downgrade_secondary_result(result, role_cells[0])
    return result


def _downgrade_secondary_result(result: RowResult, first_cell: ParsedCell) -> RowResult | None:
    """Return a result from a secondary column with the caution that such a column needs.

    That is None if the text only looks like a size, a review if the thread may be another part's,
    and otherwise the result with a remark on where it came from. `first_cell` is the row's first
    cell with the role that gave the result.
    """
    finding = result.finding
    role = first_cell.role
    if finding.thread:
        # A bare size is one such as M4, which is neither a complete designation nor has a length.
        is_bare_size = finding.kind is not CaseType.WHOLE_CALLOUT and not finding.length
        is_bare_code = role is Role.UNKNOWN_CODE and first_cell.parsed.has_no_words
        if is_bare_code and is_bare_size:  # M4 among other codes, which may name a storage bin
            return None
        if role is Role.REMARKS:
            needs_review = is_bare_size  # the remark "M4 screw" may be about another part
        else:  # in a code, a size and a family name that stand apart may have nothing in common
            needs_review = finding.kind is CaseType.SIZE_AND_FAMILY_APART
        if needs_review:
            doubt = Case.of(CaseType.OUTSIDE_THE_DESCRIPTION, finding.thread)
            return RowResult.review_of(finding.thread, doubt, result.column)
    elif finding.kind is CaseType.NO_REASON or not finding.doubted.sizes:
        # This is a review that names no size, or whose only doubt is that nothing shows a thread.
        return None
    remark = _REMARK_BY_SOURCE_ROLE[role]
    return result.with_remarks(Case(remark)) if remark else result


def _context_clues(cell: ParsedCell) -> Clues:
    """Return the clues that a cell adds to a callout in another column of its row."""
    if not cell.number:
        return cell.clues_as_secondary if cell.role in SECONDARY_ROLES else cell.parsed.clues
    figures = (cell.number,)
    if cell.role is Role.PITCH:
        may_be_tpi = cell.number > _COARSEST_BOLT_PITCH
        return Clues(pitches=figures, tpis=figures if may_be_tpi else ())
    if cell.role is Role.TPI:
        return Clues(tpis=figures)
    if cell.role is Role.LEAD:
        return Clues(leads=figures)
    return Clues(starts=figures)  # the only other role with a number is that of the starts


def _thread_column_finding(cells: Sequence[ParsedCell], context: Sequence[Clues]) -> Finding:
    """Return the finding for a row's cells under a header such as "Thread".

    The header says that it is one, so even R1 or 1-8 is a thread here. If no callout is found,
    a text with a digit is parsed as a designation, and gets a review if it is not one.
    """
    finding = decide([cell.parsed for cell in cells], [_THREAD_COLUMN_CLUES, *context])
    if _is_conclusive(finding):
        return finding
    for cell in cells:
        is_yes_or_no = cell.text in ("0", "1")
        if any(map(str.isdigit, cell.text)) and not is_yes_or_no:
            try:
                return accepted(thread(cell.text))
            except ThreadError as error:
                return refused(error)
    return NOTHING
