"""What `fill` prints."""

import re
from pathlib import Path
from typing import TYPE_CHECKING

from .output import say, say_kept, warn

if TYPE_CHECKING:
    from ..bom import ListReport, Report, Review
    from ..bom.answers import Answers

_MANY_REVIEWS = 10  # more than anyone likes to settle row by row
_MOST_KINDS = 20  # of review, to list for each sheet
_MOST_ADDRESSES = 3  # for each kind
_MOST_LISTS = 10  # for each sheet
# What differs between reviews of one kind: sizes, quoted texts and lists of candidates.
_PARTICULARS = re.compile(r"'.*'|\S*[0-9]\S*(?: UN\w*| or)?")


def print_advice(reviews: int, answers: "Answers | None") -> None:
    if answers and (count := answers.open_questions):
        say(f"Questions to answer in {answers.path}: {count:,}. Then run this again.")
    elif reviews >= _MANY_REVIEWS and not answers:
        say("To answer each question once, and not row by row, add --answers answers.xlsx.")
    elif reviews:
        say("To settle a review, type its Thread designation in the result, and fill that.")


def print_report(source: Path, report: "Report") -> None:
    say_kept(report.output, report.kept)
    say(f"{source} -> {report.output}")
    for sheet in report.sheets:
        lists = [one for one in sheet.lists if one.written]
        for one in lists[:_MOST_LISTS]:
            _print_list(sheet.name, one)
        if (more := len(lists) - _MOST_LISTS) > 0:
            say(f"  {sheet.name}: {more:,} more lists")
        _print_reviews(sheet.reviews)
    say(f"  {report.filled} filled, {report.review} for review, {report.no_thread} with no thread")
    for warning in report.warnings:
        warn(f"Warning: {warning}")


def _print_list(sheet: str, one: "ListReport") -> None:
    header = f"header in row {one.header_row}" if one.header_row else "no header"
    read = ", ".join(f"{at} ({name})" if name else at for at, name in one.read.items())
    first, *_, last = one.written
    say(f"  {sheet}: {header}; read {read or 'no callouts'}; wrote {first} to {last}")
    if not one.header_row:
        say(f"    Columns: {', '.join(f'{at} {name}' for at, name in one.written.items())}")


def _print_reviews(reviews: list["Review"]) -> None:
    """One line for each kind of review, the commonest first."""
    kind_of = {
        note: " ".join(_PARTICULARS.sub("", note).split()) for note in {r.note for r in reviews}
    }
    kinds: dict[str, list[Review]] = {}
    for review in reviews:
        kinds.setdefault(kind_of[review.note], []).append(review)
    ordered = sorted(kinds.values(), key=len, reverse=True)
    for alike in ordered[:_MOST_KINDS]:
        cells = ", ".join(review.address for review in alike[:_MOST_ADDRESSES])
        if len(alike) == 1:
            say(f"    Review {cells}: {alike[0].note}")
        else:
            etc = ", ..." * (len(alike) > _MOST_ADDRESSES)
            say(f"    Review {len(alike):,} rows like {cells}{etc}: {_common_note(alike)}")
    if more := sum(map(len, ordered[_MOST_KINDS:])):
        say(f"    ... and {more:,} more; filter the note column for 'Review'.")


def _common_note(alike: list["Review"]) -> str:
    """What holds for all of them: one size's candidates would mislead about another's."""
    if len({review.note for review in alike}) == 1:
        return alike[0].note
    doubt = alike[0].note.partition(";")[0].removesuffix(".")
    return (
        re.sub(r"\.\.\.(?: \.\.\.)+", "...", _PARTICULARS.sub("...", doubt))
        + "; see each row's note."
    )
