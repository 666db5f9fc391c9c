"""Adds up the pieces of parts lists, for each thread, part, length and class.

A row whose pieces are not in a total is always counted among the reviews or the unread rows.
`totals_table` turns the result into the lines of the summary.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..callouts import Finding
from ..core.errors import either
from ..core.model import Thread
from ..core.parts import UNKNOWN_PART, Part
from . import headers
from .counts import CountColumn, columns_of_counts, is_a_subtotal
from .grid import Area, letters
from .headers import Role, Word
from .pages import cell
from .part_columns import part_reader
from .reading import ParsedList
from .strengths import sure_class_reader


class Item(NamedTuple):
    """What the rows of one line of the summary have in common."""

    thread: Thread
    part_name: str  #: as `Part.name` gives it
    length: float | None  #: in mm
    property_class: str


class Place(NamedTuple):
    """A row of a list, for a remark to point to."""

    source: str  #: the file and the sheet, or "" for the range of a formula
    row: int


@dataclass
class Total:
    """The rows of one item."""

    pieces: int | None = None  #: None until a row's quantity has been read
    parts: set[Part] = field(default_factory=set)  #: they may differ in their standard or drive
    row_count: int = 0
    texts: dict[str, None] = field(default_factory=dict)  #: their different texts, in order
    unread: list[Place] = field(default_factory=list)  #: the rows whose quantity is not in `pieces`
    rows_counted_as_one: int = 0  #: the rows of lists without a column of quantities


@dataclass
class Totals:
    """The totals of any number of lists."""

    by_item: dict[Item, Total] = field(default_factory=dict)
    reviews: list[Place] = field(default_factory=list)
    without_a_thread: int = 0  #: the number of the other rows, such as plates
    #: For each list, its source and what a reader must know of how its pieces were counted.
    explanations: list[tuple[str, str]] = field(default_factory=list)
    failed_sources: list[str] = field(default_factory=list)  #: the files that could not be filled

    def add_list(
        self,
        parsed: ParsedList,
        findings: Iterable[Finding],
        source: str = "",
        merges: Sequence[Area] = (),
    ) -> None:
        """Add the rows of one list, given the finding of each, and its sheet's merged cells."""
        parts_list = parsed.parts
        candidates = columns_of_counts(parts_list)
        counts = CountColumn(parts_list, candidates[0]) if len(candidates) == 1 else None
        part_of = part_reader(parsed.roles)
        class_of = sure_class_reader(parts_list)
        # A merged cell shows in each of its rows, but its pieces must be added only once.
        shares_a_count = _rows_under_merges(merges, counts.column) if counts else set()
        rows = zip(parts_list.rows.items(), parsed.results, findings, strict=True)
        for (number, row), result, finding in rows:
            if finding.status == "review":
                self.reviews.append(Place(source, number))
            if finding.status == "none":
                self.without_a_thread += 1
            if not finding.thread:
                continue
            # `fill` has read the part already if a field needs it, and it may be a typed one.
            part = part_of(row, result) if finding.part is UNKNOWN_PART else finding.part
            property_class = finding.property_class or class_of(row, result.column)
            total = self._total_of(Item(finding.thread, part.name, finding.length, property_class))
            total.parts.add(part)
            total.row_count += 1
            total.texts[cell(row, result.column)] = None
            if number in shares_a_count or is_a_subtotal(cell(row, result.column)):
                pieces = None
            elif counts:
                pieces = counts.pieces_in(row)
            else:
                pieces = 1
                total.rows_counted_as_one += 1
            if pieces is None:
                total.unread.append(Place(source, number))
            else:
                total.pieces = (total.pieces or 0) + pieces
        explanation = _explanation_of(parsed, candidates)
        if counts and counts.pack_columns:
            explanation += (
                f" Where column {letters(counts.pack_columns[0])} gives a pack of several, they "
                'may count packs, and are unread. If they are pieces, name the column "Qty needed".'
            )
        if counts and counts.ambiguous_example:
            text, value = counts.ambiguous_example
            explanation += f" Going by the column's other numbers, {text} is read as {value}."
        self.explanations.append((source, explanation))

    def add(self, other: "Totals", file_name: str) -> None:
        """Add the totals of one file, whose sources are the names of its sheets."""

        def in_the_file(places: list[Place]) -> list[Place]:
            return [Place(_source_in(file_name, sheet), row) for sheet, row in places]

        for item, further in other.by_item.items():
            total = self._total_of(item)
            if further.pieces is not None:
                total.pieces = (total.pieces or 0) + further.pieces
            total.parts |= further.parts
            total.row_count += further.row_count
            total.texts |= further.texts
            total.unread += in_the_file(further.unread)
            total.rows_counted_as_one += further.rows_counted_as_one
        self.without_a_thread += other.without_a_thread
        self.reviews += in_the_file(other.reviews)
        self.explanations += [
            (_source_in(file_name, sheet), text) for sheet, text in other.explanations
        ]

    def _total_of(self, item: Item) -> Total:
        """Return an item's total, which is created if the item is new."""
        if item not in self.by_item:
            self.by_item[item] = Total()
        return self.by_item[item]


def _source_in(file_name: str, sheet_name: str) -> str:
    """Return the name of a sheet with its file. A text file's sheet has the file's name."""
    return file_name if file_name.startswith(f"{sheet_name}.") else f"{file_name}, {sheet_name}"


def _rows_under_merges(merges: Sequence[Area], column: int) -> set[int]:
    """Return the rows in which a column's cell is merged with the cell above."""
    return {row for area in merges if column in area.columns for row in area.rows[1:]}


def _explanation_of(parsed: ParsedList, count_columns: list[int]) -> str:
    """Return some sentences that say where a list's numbers of pieces come from."""
    names = [f"{letters(column)} ({parsed.parts.headers[column]})" for column in count_columns]
    if not names:
        return "There is no column of quantities, so each row counts as one piece."
    if len(names) > 1:
        return (
            f"The quantities may be in column {either(names)}, so each row counts as one piece. "
            'Name one of them "Qty needed".'
        )
    explanation = f"The quantities are from column {names[0]}."
    if _has_assembly_levels(parsed):
        explanation += (
            " The list has assembly levels. Its quantities were added as they stand, and not "
            "multiplied by those of their assemblies."
        )
    return explanation


def _has_assembly_levels(parsed: ParsedList) -> bool:
    """Return whether a list has a column of levels, or item numbers such as 2, 2.1 and 2.2."""
    for column, header in parsed.parts.headers.items():
        if Word.LEVEL in headers.categories(header):
            return True
        if parsed.roles.read.get(column) is Role.CODE or header.casefold().startswith("pos"):
            numbers = {cell(row, column) for row in parsed.parts.sample()}
            if any(f"{number}.1" in numbers for number in numbers if number.isdigit()):
                return True
    return False
