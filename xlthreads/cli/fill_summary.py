"""Prints the summary of the command `fill`: a report for each file, and then some advice."""

from pathlib import Path
from typing import TYPE_CHECKING

from .output import say, say_kept, warn

if TYPE_CHECKING:
    from ..bom import ListReport, Report, Review
    from ..bom.answers import Answers

_MANY_REVIEWS = 10  # more reviews than anyone likes to settle row by row
_MANY_FILLED_ROWS = 50  # more filled rows than anyone reads through
# The limits below keep the summary short.
_MOST_FILLED_KINDS = 5  # kinds of part for each file
_MOST_REVIEW_GROUPS = 20  # groups of similar reviews for each sheet
_MOST_ADDRESSES = 3  # cell addresses for each group of reviews
_MOST_LISTS = 10  # lists for each sheet


def print_advice(review_count: int, filled_count: int, answers: "Answers | None") -> None:
    """Print what the user can do next. The two counts are of rows, over all the files."""
    if answers:
        for warning in answers.warnings_of_kinds():
            warn(f"Warning: {warning}")
        if count := answers.open_questions:
            say(f"Questions to answer in {answers.path}: {count:,}. Then run this again.")
        say(f"To correct a whole kind of part, see the sheet Kinds in {answers.path}.")
    elif review_count >= _MANY_REVIEWS or filled_count >= _MANY_FILLED_ROWS:
        say(
            "To answer each question once, or to correct similar parts, add --answers answers.xlsx."
        )
    elif review_count:
        say(
            "To settle a review, type the thread in the result's column Thread designation. "
            "Then fill that file with --in-place."
        )


def print_report(source: Path, report: "Report") -> None:
    """Print what was read and written in one file, its reviews, and its warnings."""
    say_kept(report.output, report.kept)
    say(f"{source} -> {report.output}")
    for sheet in report.sheets:
        lists = [list_report for list_report in sheet.lists if list_report.written]
        for list_report in lists[:_MOST_LISTS]:
            _print_list(sheet.name, list_report)
        if (more := len(lists) - _MOST_LISTS) > 0:
            say(f"  {sheet.name}: {more:,} more lists")
        _print_reviews(sheet.reviews, report.gists)
    say(f"  {report.filled} filled, {report.review} for review, {report.no_thread} with no thread")
    if report.filled >= _MANY_FILLED_ROWS:
        _print_kinds(report)
    for warning in report.warnings:
        warn(f"Warning: {warning}")


def _print_kinds(report: "Report") -> None:
    """Print the commonest kinds of part that were filled, with their commonest threads.

    This lets the user see at once if a whole kind should not have been filled.
    """
    filled = [(words, tally) for words, tally in report.kinds.items() if tally.filled]
    commonest = sorted(filled, key=lambda kind: -kind[1].filled)[:_MOST_FILLED_KINDS]
    if commonest:
        say("  The commonest kinds that were filled:")
    for words, tally in commonest:
        say(f"    {words}: {tally.filled:,} rows, {tally.commonest_threads}")


def _print_list(sheet: str, list_report: "ListReport") -> None:
    """Print one list's header row, the columns that were read, and the columns that were added."""
    header = f"header in row {list_report.header_row}" if list_report.header_row else "no header"
    columns_read = ", ".join(
        f"{letter} ({name})" if name else letter for letter, name in list_report.read.items()
    )
    first, *_, last = list_report.written
    say(f"  {sheet}: {header}; read {columns_read or 'no threads'}; wrote {first} to {last}")
    if not list_report.header_row:
        added_columns = ", ".join(
            f"{letter} {name}" for letter, name in list_report.written.items()
        )
        say(f"    Columns: {added_columns}")


def _print_reviews(reviews: list["Review"], gists: dict[str, str]) -> None:
    """Print one line for each group of similar reviews, the largest group first.

    `gists` maps a review's note to its general wording, without the details of one row. Reviews
    with the same general wording form a group.
    """
    groups: dict[str, list[Review]] = {}
    for review in reviews:
        groups.setdefault(gists[review.note], []).append(review)
    largest_first = sorted(groups.values(), key=len, reverse=True)
    for group in largest_first[:_MOST_REVIEW_GROUPS]:
        note = group[0].note
        # Where the notes differ, the candidates for one row's size would mislead about the others.
        if any(review.note != note for review in group):
            note = f"{gists[note]}; see each row's note."
        cells = ", ".join(review.address for review in group[:_MOST_ADDRESSES])
        if len(group) > _MOST_ADDRESSES:
            cells += ", ..."
        where = cells if len(group) == 1 else f"{len(group):,} rows like {cells}"
        say(f"    Review {where}: {note}")
    if more := sum(map(len, largest_first[_MOST_REVIEW_GROUPS:])):
        say(f"    ... and {more:,} more; filter the note column for 'Review'.")
