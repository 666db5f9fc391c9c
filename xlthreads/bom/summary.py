"""Turns the plan of a sheet into what the user is told: counts, reviews and warnings."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ..callouts import Finding, sentences
from ..core.model import Thread
from ..lists import headers
from ..lists.grid import letters
from ..lists.headers import NAMES_THE_PART, Role
from ..lists.reading import ParsedList
from .plan.edits import FilledList, SheetPlan
from .plan.survey import SheetContents
from .report import ListReport, Review, SheetReport

_PROTECTED = "It is protected. To type in the added columns, or to sort them, unprotect it first."

# Warnings about single cells. The gap takes an address, such as "C5" or "C5 and 2 more".
_CONTRADICTED = "The text names another thread than the one in {}; the note says which."
_WRONG_FIGURE = "The typed figure in {} is kept, but does not belong to that row's thread."
_NEW_TEXT = "The text has changed beside what was typed in {}; check that it still holds."
_MAY_BE_FROM_EARLIER_FILL = (
    "It is not known whether {} was typed or is from an earlier fill, so it is kept as typed. "
    "If it was not typed, clear that row's thread cells and fill again."
)
_BLOCKED_RECORD = "The row of {} is not updated, since fill needs that cell for itself; clear it."
_OUT_OF_REACH = "The row of {} is not filled, since it is outside the added columns; move it there."


def sheet_report(sheet_name: str, sheet: SheetContents, plan: SheetPlan) -> SheetReport:
    """Return the counts and reviews of a sheet. A parts list without threads is counted too."""
    list_reports = []
    for parsed in sheet.lists:
        if parsed in plan.lists:
            list_reports.append(_list_report(plan.lists[parsed]))
        elif _has_headers_of_a_parts_list(parsed):
            list_reports.append(_list_report(FilledList(parsed)))
    return SheetReport.of(sheet_name, list_reports)


def threads(plan: SheetPlan) -> set[Thread]:
    """Return the different threads that the rows of a sheet get."""
    return {finding.thread for finding in _findings(plan) if finding.thread}


def gists(plan: SheetPlan) -> dict[str, str]:
    """Map the note of each review on a sheet to its gist: the doubt without the row's details."""
    reviews = (finding for finding in _findings(plan) if finding.status == "review")
    return {finding.note: sentences.gist(finding.kind) for finding in reviews if finding.kind}


def _findings(plan: SheetPlan) -> list[Finding]:
    """Return the findings of a sheet's rows. Rows that share one `RowPlan` count once."""
    row_plans = {row_plan for filled in plan.lists.values() for row_plan in filled.row_plans}
    return [row_plan.finding for row_plan in row_plans if row_plan]


def sheet_warnings(sheet: SheetContents, plan: SheetPlan) -> Iterator[str]:
    """Yield a sentence for each thing on a filled sheet that the user should know of."""
    yield from plan.warnings
    for parsed in plan.lists:
        if columns := parsed.roles.unrecorded_fill_columns:
            yield _not_updated_warning(columns, "the headers of fill, but no 'Thread record'")
    for added in sheet.orphaned_columns:
        yield _not_updated_warning(added.headers, "figures from fill, but no list")
    for added in sheet.added_columns:
        for column, lost in added.lost_columns.items():
            evidence = (
                "holds what fill wrote as" if lost.matches_records else "stands where fill wrote"
            )
            yield (
                f"Column {letters(column)} {evidence} '{lost.header}', but it may be your own. "
                "It is no longer updated."
            )
    for column in sheet.lost_sources:
        yield (
            f"An earlier run read column {letters(column)}, which is no longer there, so the list "
            "was read as in a first fill; name its --column again."
        )
    if sheet.grid.is_protected:
        yield _PROTECTED
    yield from _cell_warnings(plan)


def skipped_column_warnings(parsed: ParsedList) -> Iterator[str]:
    """Yield a warning for each column of a list that holds callouts, but was not read."""
    for column in parsed.roles.skipped:
        yield (
            f"Column {letters(column)} ({parsed.parts.headers[column]}) names threads, "
            f"but was skipped because of its header; use --column {letters(column)} to read it."
        )


def _cell_warnings(plan: SheetPlan) -> Iterator[str]:
    """Yield each warning about single cells once, with its first cell and a count of the rest."""
    first_addresses: dict[str, str] = {}
    counts = Counter[str]()
    for filled in plan.lists.values():
        for template, column, row_number in _cells_to_warn_of(filled):
            first_addresses.setdefault(template, f"{letters(column)}{row_number}")
            counts[template] += 1
    for template, address in first_addresses.items():
        others = counts[template] - 1
        yield template.format(f"{address} and {others:,} more" if others else address)


def _cells_to_warn_of(filled: FilledList) -> Iterator[tuple[str, int, int]]:
    """Yield the warning's template, the column and the row number for each doubtful cell."""
    for number, row_result, row_plan in filled.rows():
        if not row_plan:
            if row_result.column:
                yield _OUT_OF_REACH, row_result.column, number
            continue
        if row_plan.typed_designation_column is not None:
            if row_plan.is_contradicted:
                yield _CONTRADICTED, row_plan.typed_designation_column, number
        elif row_result.is_contradicted:
            yield _CONTRADICTED, row_result.column, number
        if row_plan.first_typed_column is not None:
            if row_plan.has_new_text:
                yield _NEW_TEXT, row_plan.first_typed_column, number
            if row_plan.may_be_from_earlier_fill:
                yield _MAY_BE_FROM_EARLIER_FILL, row_plan.first_typed_column, number
        if row_plan.wrong_figure_column is not None:
            yield _WRONG_FIGURE, row_plan.wrong_figure_column, number
        if row_plan.blocked_record_column is not None:
            yield _BLOCKED_RECORD, row_plan.blocked_record_column, number


def _not_updated_warning(columns: Iterable[int], what_they_have: str) -> str:
    """Return the warning for columns that look like added columns, but count as the user's."""
    names = ", ".join(map(letters, columns))
    return f"These columns have {what_they_have}, so fill no longer updates them: {names}."


def _has_headers_of_a_parts_list(parsed: ParsedList) -> bool:
    """Return whether a list has a header that names parts, and an ignored one such as "Qty"."""
    roles = set(map(headers.role, parsed.parts.headers.values()))
    return Role.IGNORED in roles and not roles.isdisjoint(NAMES_THE_PART)


def _list_report(filled: FilledList) -> ListReport:
    """Return the counts and reviews of a list, with the columns that were read and written."""
    parsed = filled.parsed_list
    reviews = []
    for number, row_result, row_plan in filled.rows():
        if row_plan and row_plan.finding.status == "review":
            column = row_plan.typed_designation_column or row_result.column
            reviews.append(Review(f"{letters(column)}{number}", row_plan.finding.note))
    filled_count = sum(1 for row_plan in filled.row_plans if row_plan and row_plan.finding.thread)
    list_headers = parsed.parts.headers
    return ListReport(
        header_row=parsed.parts.header_row,
        read={letters(column): list_headers.get(column, "") for column in sorted(parsed.sources)},
        written={letters(column): str(header) for column, header in filled.columns.items()},
        filled=filled_count,
        reviews=reviews,
        no_thread=len(parsed.results) - filled_count - len(reviews),
    )
