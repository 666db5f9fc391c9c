"""The report that `fill` returns: which columns it read and wrote, and what it found."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .kinds import Tally


class Review(NamedTuple):
    """A cell that a person must look at, because its thread is in doubt."""

    address: str  #: such as "B7"
    note: str  #: says what the doubt is


class ListReport(NamedTuple):
    """The result for one list. Each of its rows is filled, is a review, or has no thread."""

    header_row: int | None  #: None if the list has no headers
    read: dict[str, str]  #: the headers of the columns that held callouts, by column letter
    written: dict[str, str]  #: the headers of the added columns, by column letter
    filled: int  #: the number of rows that have a thread
    reviews: list[Review]
    no_thread: int  #: the number of the remaining rows


@dataclass(frozen=True)
class SheetReport:
    """The result for one sheet: the sum of its `lists`, with the same attributes as they have.

    The header row is that of the first list that was filled.
    """

    name: str
    header_row: int | None
    read: dict[str, str]
    written: dict[str, str]
    filled: int
    reviews: list[Review]
    no_thread: int
    lists: list[ListReport] = field(default_factory=list)

    @classmethod
    def of(cls, name: str, lists: list[ListReport]) -> "SheetReport":
        """Add up the reports of a sheet's lists. `name` is the name of the sheet."""
        return cls(
            name=name,
            header_row=next((report.header_row for report in lists if report.written), None),
            read={letter: header for report in lists for letter, header in report.read.items()},
            written={
                letter: header for report in lists for letter, header in report.written.items()
            },
            filled=sum(report.filled for report in lists),
            reviews=[review for report in lists for review in report.reviews],
            no_thread=sum(report.no_thread for report in lists),
            lists=lists,
        )


@dataclass(frozen=True)
class Report:
    """What one run of `fill` did with one file."""

    output: Path
    sheets: list[SheetReport]
    warnings: list[str]
    #: Where an earlier file with the output's name was kept, since it may hold somebody's work.
    kept: Path | None = None
    #: For the note of each review, its gist: the doubt without that row's details. Reviews with
    #: the same gist can be shown together.
    gists: dict[str, str] = field(default_factory=dict)
    #: The counts for each kind of part, by its leading words. Empty with a file of answers.
    kinds: dict[str, Tally] = field(default_factory=dict)

    @property
    def filled(self) -> int:
        """The number of rows that have a thread."""
        return sum(sheet.filled for sheet in self.sheets)

    @property
    def review(self) -> int:
        """The number of rows that a person must decide."""
        return sum(len(sheet.reviews) for sheet in self.sheets)

    @property
    def no_thread(self) -> int:
        """The number of rows that have neither a thread nor a review."""
        return sum(sheet.no_thread for sheet in self.sheets)
