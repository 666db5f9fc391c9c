"""What to tell the user about a filled sheet."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ..callouts import Finding, sentences
from ..core.model import Thread
from ..lists import headers
from ..lists.grid import letters
from ..lists.headers import NAMES_THE_PART, Role
from ..lists.reading import ParsedList
from .plan.edits import FilledList, Plan
from .plan.survey import SheetContents
from .report import ListReport, Review, SheetReport

_CONTRADICTED = "The text names another thread than the one in {}; the note says which."
_ODD_FIGURE = "A typed figure is kept that is not its thread's, in {}."
_NEW_TEXT = "The text has changed beside what was typed in {}; check that it still holds."
_MAY_BE_OURS = (
    "No record shows whether {} was typed or is from an earlier fill, so it is kept as typed. "
    "If it was not typed, clear that row's thread cells and fill again."
)
_PROTECTED = "It is protected. To type in our columns, or to sort them, unprotect it first."
_SPOILT_RECORD = "The row of {} is not updated, since that cell must hold its record; clear it."
_OUT_OF_REACH = "The row of {} is not filled, since it is not under our headers; move it there."


def report(name: str, sheet: SheetContents, plan: Plan) -> SheetReport:
    """The counts and reviews of a sheet. A parts list without threads is counted too."""
    lists = [
        plan.lists.get(one) or FilledList(one)
        for one in sheet.lists
        if one in plan.lists or _is_a_parts_list(one)
    ]
    return SheetReport.of(name, list(map(_list_report, lists)))


def threads(plan: Plan) -> set[Thread]:
    """Those that the rows of a sheet get."""
    return {finding.thread for finding in _findings(plan) if finding.thread}


def gists(plan: Plan) -> dict[str, str]:
    """For the note of each review, what holds for all reviews of its kind."""
    reviews = (finding for finding in _findings(plan) if finding.status == "review")
    return {finding.note: sentences.gist(finding.kind) for finding in reviews if finding.kind}


def _findings(plan: Plan) -> list[Finding]:
    """Those of a sheet's rows. Rows that share an outcome count once."""
    outcomes = {outcome for one in plan.lists.values() for outcome in one.outcomes}
    return [outcome.finding for outcome in outcomes if outcome]


def warnings(sheet: SheetContents, plan: Plan) -> Iterator[str]:
    """Each thing on a sheet that the user should know of, as a sentence."""
    yield from plan.warnings
    for one in plan.lists:
        if one.roles.unrecorded_fill_columns:
            yield _no_longer_updated(
                one.roles.unrecorded_fill_columns, "our headers, but no record"
            )
    for own in sheet.orphans:
        yield _no_longer_updated(own.headers, "our figures, but no list")
    for column, (header, holds_ours) in (lost for own in sheet.own for lost in own.lost.items()):
        trace = "holds what we wrote as" if holds_ours else "stands where we wrote"
        yield (
            f"Column {letters(column)} {trace} '{header}', but we cannot show that "
            "it is ours. It counts as yours now, and is no longer updated."
        )
    for column in sheet.lost_sources:
        yield (
            f"An earlier run read column {letters(column)}, which is no longer there, so the list "
            "was read as in a first fill; name its --column again."
        )
    if sheet.grid.is_protected:
        yield _PROTECTED
    firsts, counts = dict[str, str](), Counter[str]()
    for text, column, number in (odd for one in plan.lists.values() for odd in _odd_cells(one)):
        firsts.setdefault(text, f"{letters(column)}{number}")
        counts[text] += 1
    for text, first in firsts.items():
        yield text.format(f"{first} and {counts[text] - 1:,} more" if counts[text] > 1 else first)


def skipped_columns(one: ParsedList) -> Iterator[str]:
    """A warning for each column that holds callouts, and was not read."""
    for column in one.roles.skipped:
        yield (
            f"Column {letters(column)} ({one.parts.headers[column]}) holds callouts, "
            f"but was skipped for its header; use --column {letters(column)} to read it."
        )


def _odd_cells(filled: FilledList) -> Iterator[tuple[str, int, int]]:
    """The cells to warn of: the warning, the column and the row."""
    for number, row_result, outcome in filled.rows():
        if not outcome:
            if row_result.column:
                yield _OUT_OF_REACH, row_result.column, number
            continue
        if outcome.is_contradicted or (row_result.is_contradicted and not outcome.answer):
            yield _CONTRADICTED, outcome.answer or row_result.column, number
        if outcome.has_new_text:
            yield _NEW_TEXT, outcome.first_typed, number
        if outcome.may_be_ours:
            yield _MAY_BE_OURS, outcome.first_typed, number
        if outcome.odd_figure:
            yield _ODD_FIGURE, outcome.odd_figure, number
        if outcome.spoilt_record:
            yield _SPOILT_RECORD, outcome.spoilt_record, number


def _no_longer_updated(columns: Iterable[int], what: str) -> str:
    names = ", ".join(map(letters, columns))
    return f"These columns have {what}, so they count as yours and are not updated: {names}."


def _is_a_parts_list(one: ParsedList) -> bool:
    roles = set(map(headers.role, one.parts.headers.values()))
    return Role.IGNORED in roles and not roles.isdisjoint(NAMES_THE_PART)


def _list_report(filled: FilledList) -> ListReport:
    one = filled.read
    reviews = [
        Review(f"{letters(outcome.answer or row_result.column)}{number}", outcome.finding.note)
        for number, row_result, outcome in filled.rows()
        if outcome and outcome.finding.status == "review"
    ]
    with_thread = sum(bool(outcome and outcome.finding.thread) for outcome in filled.outcomes)
    return ListReport(
        header_row=one.parts.header_row,
        read={letters(c): one.parts.headers.get(c, "") for c in sorted(one.sources)},
        written={letters(column): str(header) for column, header in filled.columns.items()},
        filled=with_thread,
        reviews=reviews,
        no_thread=len(one.results) - with_thread - len(reviews),
    )
