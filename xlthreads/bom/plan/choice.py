"""Chooses the sheets of a file, and the lists on them, that get filled, and has each planned."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...core.model import Thread
from ...files import FileError
from ...lists.grid import letters
from ...lists.reading import ParsedList, worth_filling
from ...lists.totals import Totals
from .. import summary
from ..formats.sheet import Edits, Sheet
from ..kinds import Tally, count_kinds
from ..record import gate
from ..report import SheetReport
from .edits import FillOptions, SheetPlan
from .sources import NoSuchColumnError
from .survey import SheetContents, survey

if TYPE_CHECKING:
    from ..answers import Answers

_DEFAULT_ADVICE = "if it has threads, name their --sheet or --column"


class FillPlan(NamedTuple):
    """What to write into a file, and what to tell the user about it."""

    edits: dict[Sheet, Edits]
    reports: list[SheetReport]
    warnings: list[str]
    gists: dict[str, str]  #: see `Report.gists`
    kinds: dict[str, Tally]  #: see `Report.kinds`
    threads: set[Thread]  #: the different threads that the rows get
    totals: Totals  #: it stays empty unless the options ask for totals


def plan_fill(
    sheets: Sequence[Sheet],
    sheet_names: list[str],
    options: FillOptions,
    answers: "Answers | None",
) -> FillPlan:
    """Plan the filling of the named sheets, or with no names, of every visible one with threads.

    Any `answers` are applied to the rows first. Nothing is written. Raise `FileError` if a named
    sheet or column does not exist, or if no thread is found.
    """
    contents_of = _survey_sheets(_select_sheets(sheets, sheet_names), options)
    if answers:
        for contents in contents_of.values():
            for parsed in contents.lists:
                answers.apply(parsed)
    chosen = _choose_lists(list(contents_of.values()))

    fill_plan = FillPlan(
        edits={}, reports=[], warnings=[], gists={}, kinds={}, threads=set(), totals=Totals()
    )
    for sheet, contents in contents_of.items():
        warnings: list[str] = []
        for parsed in contents.lists:
            warnings += summary.skipped_column_warnings(parsed)
        if lists := [parsed for parsed in contents.lists if parsed in chosen]:
            plan = SheetPlan(sheet.name, contents, lists, options)
            gate.check_edits(sheet.name, contents.grid.rows, contents.added_columns, plan.edits)
            fill_plan.edits[sheet] = plan.edits
            fill_plan.reports.append(summary.sheet_report(sheet.name, contents, plan))
            fill_plan.gists.update(summary.gists(plan))
            fill_plan.threads.update(summary.threads(plan))
            warnings += summary.sheet_warnings(contents, plan)
            if options.wants_totals:
                for parsed, filled in plan.lists.items():
                    findings = filled.findings_to_add_up()
                    fill_plan.totals.add_list(parsed, findings, sheet.name, contents.grid.merges)
            if answers:
                answers.count_rows(plan.lists.values())
            else:
                for parsed in lists:
                    count_kinds(parsed, fill_plan.kinds)
        for parsed in contents.lists:
            if parsed.sources and parsed not in chosen:
                warnings.append(_unfilled_list_warning(parsed))
        for warning in dict.fromkeys(warnings):
            fill_plan.warnings.append(f"Sheet '{sheet.name}': {warning}")
    return fill_plan


def _choose_lists(sheets: list[SheetContents]) -> set[ParsedList]:
    """Return the lists that are worth filling. Raise `FileError` with advice if there are none."""
    filled_before = {parsed for sheet in sheets for parsed in sheet.added_columns_of}
    if chosen := worth_filling([sheet.lists for sheet in sheets], filled_before):
        return chosen
    skipped_warnings = (
        warning
        for sheet in sheets
        for parsed in sheet.lists
        for warning in summary.skipped_column_warnings(parsed)
    )
    advice = _DEFAULT_ADVICE
    if warning := next(skipped_warnings, None):
        advice = warning[0].lower() + warning[1:-1]  # a clause: no capital, and no full stop
    raise FileError(f"no thread was found in it; {advice}")


def _select_sheets(sheets: Sequence[Sheet], names: list[str]) -> list[Sheet]:
    """Return the sheets with these names or numbers, or all visible sheets if `names` is empty.

    Numbers count from 1, and letter case does not matter. Raise `FileError` for an unknown name.
    """
    by_name = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    by_name |= {sheet.name.strip().casefold(): sheet for sheet in sheets}
    for name in names:
        if name.strip().casefold() not in by_name:
            all_names = ", ".join(sheet.name for sheet in sheets)
            raise FileError(f"there is no sheet '{name}'; it has {all_names}")
    if names:
        return list(dict.fromkeys(by_name[name.strip().casefold()] for name in names))
    return [sheet for sheet in sheets if not sheet.hidden]


def _survey_sheets(sheets: list[Sheet], options: FillOptions) -> dict[Sheet, SheetContents]:
    """Read the sheets and parse their lists, leaving out any sheet that lacks a named column.

    Raise `NoSuchColumnError` if that leaves no sheet at all.
    """
    contents_of = {}
    errors = []
    for sheet in sheets:
        try:
            contents_of[sheet] = survey(sheet.read(), options.columns)
        except NoSuchColumnError as error:
            errors.append(error)
    if errors and not contents_of:
        raise errors[0]
    return contents_of


def _unfilled_list_warning(parsed: ParsedList) -> str:
    """Return the warning for a list that was not chosen, naming its first possible thread."""
    rows = zip(parsed.parts.rows, parsed.results, strict=True)
    number, row_result = next((number, result) for number, result in rows if result.column)
    problem = "cannot be read" if row_result.is_unread else "mentions a thread"
    address = f"{letters(row_result.column)}{number}"
    return f"{address} {problem}, but was not filled; use --sheet or --column for it."
