"""What `fill` chose and what it found."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .kinds import Tally


class Review(NamedTuple):
    """A cell that a person must look at."""

    address: str
    note: str


class ListReport(NamedTuple):
    """One list on a sheet. Each of its rows is filled, for review, or without a thread."""

    header_row: int | None
    read: dict[str, str]  #: the columns that held callouts: letter and header
    written: dict[str, str]  #: our columns: letter and header
    filled: int
    reviews: list[Review]
    no_thread: int


@dataclass(frozen=True)
class SheetReport:
    """The sum of a sheet's lists. The header row is that of the first one that was filled."""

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
        """The report for a sheet of this name, from those of its lists."""
        return cls(
            name=name,
            header_row=next((one.header_row for one in lists if one.written), None),
            read={letter: header for one in lists for letter, header in one.read.items()},
            written={letter: header for one in lists for letter, header in one.written.items()},
            filled=sum(one.filled for one in lists),
            reviews=[review for one in lists for review in one.reviews],
            no_thread=sum(one.no_thread for one in lists),
            lists=lists,
        )


@dataclass(frozen=True)
class Report:
    """What one run of `fill` did with one file."""

    output: Path
    sheets: list[SheetReport]
    warnings: list[str]
    kept: Path | None = None  #: the copy of an earlier file of that name, which may hold work
    #: For the note of each review, what holds for all reviews of its kind.
    gists: dict[str, str] = field(default_factory=dict)
    #: Without a file of answers, the kinds of part by their leading words.
    kinds: dict[str, Tally] = field(default_factory=dict)

    @property
    def filled(self) -> int:
        """The rows that have a thread."""
        return sum(sheet.filled for sheet in self.sheets)

    @property
    def review(self) -> int:
        """The rows that a person must decide."""
        return sum(len(sheet.reviews) for sheet in self.sheets)

    @property
    def no_thread(self) -> int:
        """The other rows of the lists."""
        return sum(sheet.no_thread for sheet in self.sheets)
