"""What `fill` prints."""

from pathlib import Path
from typing import TYPE_CHECKING

from .output import say, say_kept, warn

if TYPE_CHECKING:
    from ..bom import ListReport, Report, Review
    from ..bom.answers import Answers

_MANY_REVIEWS = 10  # more than anyone likes to settle row by row
_A_LARGE_LIST = 50  # filled rows: more than anyone reads through
_MOST_FILLED_KINDS = 5
_MOST_KINDS = 20  # of review, to list for each sheet
_MOST_ADDRESSES = 3  # for each kind
_MOST_LISTS = 10  # for each sheet


def print_advice(reviews: int, filled: int, answers: "Answers | None") -> None:
    """Say what to do next, once every list is filled."""
    if answers:
        for warning in answers.warnings_of_kinds():
            warn(f"Warning: {warning}")
        if count := answers.open_questions:
            say(f"Questions to answer in {answers.path}: {count:,}. Then run this again.")
        say(f"To correct a whole kind of part, see the sheet Kinds in {answers.path}.")
    elif reviews >= _MANY_REVIEWS or filled >= _A_LARGE_LIST:
        say("To answer each question once, or to correct a whole kind, add --answers answers.xlsx.")
    elif reviews:
        say("To settle a review, type its Thread designation in the result. Fill that --in-place.")


def print_report(source: Path, report: "Report") -> None:
    """Say what was read and written in one file, and warn of what needs a look."""
    say_kept(report.output, report.kept)
    say(f"{source} -> {report.output}")
    for sheet in report.sheets:
        lists = [one for one in sheet.lists if one.written]
        for one in lists[:_MOST_LISTS]:
            _print_list(sheet.name, one)
        if (more := len(lists) - _MOST_LISTS) > 0:
            say(f"  {sheet.name}: {more:,} more lists")
        _print_reviews(sheet.reviews, report.gists)
    say(f"  {report.filled} filled, {report.review} for review, {report.no_thread} with no thread")
    if report.filled >= _A_LARGE_LIST:
        _print_kinds(report)
    for warning in report.warnings:
        warn(f"Warning: {warning}")


def _print_kinds(report: "Report") -> None:
    """The owner sees at once if a whole kind should not have been filled."""
    filled = [(words, tally) for words, tally in report.kinds.items() if tally.filled]
    commonest = sorted(filled, key=lambda kind: -kind[1].filled)[:_MOST_FILLED_KINDS]
    if commonest:
        say("  The commonest kinds that were filled:")
    for words, tally in commonest:
        say(f"    {words}: {tally.filled:,} rows, {tally.commonest_threads}")


def _print_list(sheet: str, one: "ListReport") -> None:
    header = f"header in row {one.header_row}" if one.header_row else "no header"
    read = ", ".join(f"{at} ({name})" if name else at for at, name in one.read.items())
    first, *_, last = one.written
    say(f"  {sheet}: {header}; read {read or 'no callouts'}; wrote {first} to {last}")
    if not one.header_row:
        say(f"    Columns: {', '.join(f'{at} {name}' for at, name in one.written.items())}")


def _print_reviews(reviews: list["Review"], gists: dict[str, str]) -> None:
    """One line for each kind of review, the commonest first."""
    kinds: dict[str, list[Review]] = {}
    for review in reviews:
        kinds.setdefault(gists[review.note], []).append(review)
    ordered = sorted(kinds.values(), key=len, reverse=True)
    for alike in ordered[:_MOST_KINDS]:
        note = alike[0].note
        if any(review.note != note for review in alike):  # one size's candidates would mislead
            note = f"{gists[note]}; see each row's note."
        cells = ", ".join(review.address for review in alike[:_MOST_ADDRESSES])
        if len(alike) > _MOST_ADDRESSES:
            cells += ", ..."
        where = cells if len(alike) == 1 else f"{len(alike):,} rows like {cells}"
        say(f"    Review {where}: {note}")
    if more := sum(map(len, ordered[_MOST_KINDS:])):
        say(f"    ... and {more:,} more; filter the note column for 'Review'.")
