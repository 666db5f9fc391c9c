"""Which sheets of a file, and which lists on them, get filled."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...files import FileError
from ...lists.grid import letters
from .. import summary
from ..formats.sheet import Edits, Sheet
from ..record import gate
from ..report import SheetReport
from .edits import Options, Plan
from .sources import NoSuchColumnError
from .survey import ReadList, Survey, survey

if TYPE_CHECKING:
    from ..answers import Answers


class Filling(NamedTuple):
    edits: dict[Sheet, Edits]
    reports: list[SheetReport]
    warnings: list[str]


def filling_of(
    sheets: Sequence[Sheet], names: list[str], options: Options, answers: "Answers | None"
) -> Filling:
    """What to write into each sheet that has threads, and what to say of it."""
    surveys = _surveyed(_named(sheets, names), options)
    every = [one for found in surveys.values() for one in found.lists]
    if answers:
        for one in every:
            answers.apply(one)
    with_threads = [one for one in every if one.has_threads or one.own]
    # A note that mentions a thread, or a list of unreadable cells, is the last resort.
    chosen = (
        {one for one in with_threads if not _is_prose(one)}
        or set(with_threads)
        or {one for one in every if one.sources}
    )
    if not chosen:
        skipped = next((text for one in every for text in summary.skipped_columns(one)), "")
        advice = skipped[0].lower() + skipped[1:-1] if skipped else _NAME_IT
        raise FileError(f"no thread was found in it; {advice}")
    filling = Filling({}, [], [])
    for sheet, found in surveys.items():
        texts = [text for one in found.lists for text in summary.skipped_columns(one)]
        if not chosen.isdisjoint(found.lists):
            chosen |= {one for one in found.lists if one.sources and not _is_prose(one)}
            ours = [one for one in found.lists if one in chosen]
            plan = Plan(sheet.name, found, ours, options)
            filling.edits[sheet] = gate.checked(sheet.name, found.grid.rows, found.own, plan.edits)
            filling.reports.append(summary.report(sheet.name, found, plan))
            texts += summary.warnings(found, plan)
            if answers:
                answers.count(plan.lists.values())
        texts += [_left_out(one) for one in found.lists if one.sources and one not in chosen]
        filling.warnings.extend(f"Sheet '{sheet.name}': {text}" for text in dict.fromkeys(texts))
    return filling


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


def _surveyed(sheets: list[Sheet], options: Options) -> dict[Sheet, Survey]:
    surveys, lacking = {}, []
    for sheet in sheets:
        try:
            surveys[sheet] = survey(sheet.read(), options.columns)
        except NoSuchColumnError as error:
            lacking.append(error)
    if lacking and not surveys:
        raise lacking[0]
    return surveys


def _is_prose(one: ReadList) -> bool:
    """A cover or a note: no header, few columns, and a single thread."""
    is_bare = not (one.parts.headers or one.own) and len(one.parts.columns) <= 2
    return is_bare and sum(bool(verdict.column) for verdict in one.verdicts) == 1


def _left_out(one: ReadList) -> str:
    rows = zip(one.parts.rows, one.verdicts, strict=True)
    number, verdict = next((number, verdict) for number, verdict in rows if verdict.column)
    what = "cannot be read" if verdict.is_unread else "mentions a thread"
    address = f"{letters(verdict.column)}{number}"
    return f"{address} {what}, but was not filled; use --sheet or --column for it."
