"""Which sheets of a file, and which lists on them, get filled."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...core.model import Thread
from ...files import FileError
from ...lists.grid import letters
from ...lists.reading import ParsedList, worth_filling
from .. import summary
from ..formats.sheet import Edits, Sheet
from ..kinds import Tally, count_kinds
from ..record import gate
from ..report import SheetReport
from .edits import Options, Plan
from .sources import NoSuchColumnError
from .survey import SheetContents, survey

if TYPE_CHECKING:
    from ..answers import Answers


class FillPlan(NamedTuple):
    """What to write into a file, and what to say of it."""

    edits: dict[Sheet, Edits]
    reports: list[SheetReport]
    warnings: list[str]
    gists: dict[str, str]  #: as in `Report`
    kinds: dict[str, Tally]  #: likewise
    threads: set[Thread]  #: of the rows that are filled


def plan_fill(
    sheets: Sequence[Sheet], names: list[str], options: Options, answers: "Answers | None"
) -> FillPlan:
    """Plan the sheets with these names, or else every visible one that has threads."""
    surveys = _surveyed(_named(sheets, names), options)
    if answers:
        for found in surveys.values():
            for one in found.lists:
                answers.apply(one)
    chosen = _chosen_lists(list(surveys.values()))
    filling = FillPlan({}, [], [], {}, {}, set())
    for sheet, found in surveys.items():
        warnings = [text for one in found.lists for text in summary.skipped_columns(one)]
        if lists := [one for one in found.lists if one in chosen]:
            plan = Plan(sheet.name, found, lists, options)
            filling.edits[sheet] = gate.checked(sheet.name, found.grid.rows, found.own, plan.edits)
            filling.reports.append(summary.report(sheet.name, found, plan))
            filling.gists.update(summary.gists(plan))
            filling.threads.update(summary.threads(plan))
            warnings += summary.warnings(found, plan)
            if answers:
                answers.count(plan.lists.values())
            else:
                for one in lists:
                    count_kinds(one, filling.kinds)
        warnings += [_left_out(one) for one in found.lists if one.sources and one not in chosen]
        filling.warnings.extend(f"Sheet '{sheet.name}': {text}" for text in dict.fromkeys(warnings))
    return filling


def _chosen_lists(surveys: list[SheetContents]) -> set[ParsedList]:
    """It raises `FileError`, with advice, if there are none."""
    filled_before = {one for found in surveys for one in found.added_columns_of}
    if chosen := worth_filling([found.lists for found in surveys], filled_before):
        return chosen
    every = (one for found in surveys for one in found.lists)
    skipped = next((text for one in every for text in summary.skipped_columns(one)), "")
    advice = skipped[0].lower() + skipped[1:-1] if skipped else _NAME_IT
    raise FileError(f"no thread was found in it; {advice}")


_NAME_IT = "if there is one, name its --sheet or --column"


def _named(sheets: Sequence[Sheet], names: list[str]) -> list[Sheet]:
    """The sheets with these names or numbers, or else the visible ones."""
    known = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    known |= {sheet.name.strip().casefold(): sheet for sheet in sheets}
    for name in names:
        if name.strip().casefold() not in known:
            there = ", ".join(sheet.name for sheet in sheets)
            raise FileError(f"there is no sheet '{name}'; it has {there}")
    named = dict.fromkeys(known[name.strip().casefold()] for name in names)
    return list(named) or [sheet for sheet in sheets if not sheet.hidden]


def _surveyed(sheets: list[Sheet], options: Options) -> dict[Sheet, SheetContents]:
    surveys, lacking = {}, []
    for sheet in sheets:
        try:
            surveys[sheet] = survey(sheet.read(), options.columns)
        except NoSuchColumnError as error:
            lacking.append(error)
    if lacking and not surveys:
        raise lacking[0]
    return surveys


def _left_out(one: ParsedList) -> str:
    rows = zip(one.parts.rows, one.results, strict=True)
    number, row_result = next(
        (number, row_result) for number, row_result in rows if row_result.column
    )
    what = "cannot be read" if row_result.is_unread else "mentions a thread"
    address = f"{letters(row_result.column)}{number}"
    return f"{address} {what}, but was not filled; use --sheet or --column for it."
