"""Finds the thread of each row of a list.

A row takes three steps. `best_column` finds the thread in the most trusted column that names one.
`checks` compares it with the row's other cells. And once all rows are read, a list that is full of
fasteners settles the rows in which only a length suggests a thread.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from ..callouts import NO_CLUES, Case, CaseType, Clues, Cue, ParsedText
from ..callouts.clues import PERHAPS_LEFT
from ..callouts.evidence import SourceText, with_word
from . import pages
from .cell_reading import ParsedCell, read_cell
from .checks import checked_result
from .columns import ColumnRoles
from .grid import letters
from .headers import SECONDARY_ROLES, Role
from .layout import PartsList
from .pages import Page, Row
from .row_result import NO_RESULT, RowResult

#: A made-up cell, in no real column, which tells the rules that the row's list holds fasteners.
_AMONG_FASTENERS_CELL = ParsedCell(0, Role.SERIES, ParsedText(clues=Clues.of(Cue.AMONG_FASTENERS)))
_ONLY_A_NUMBER = Clues.of(Cue.A_NUMBER)
#: A list is one of fasteners if it has this many accepted threads with a length for each row in
#: which only a length suggests a thread.
_MIN_FASTENERS_PER_DOUBT = 4
_CACHE_SIZE = 1 << 15  # entries in each cache of cells, rows or results

#: Builds a `RowResult`, and returns the same object again for equal arguments.
_shared_result = lru_cache(maxsize=_CACHE_SIZE)(RowResult)


def row_results(parts: PartsList, roles: ColumnRoles) -> list[RowResult]:
    """Return the result of each row of a list, in order. Rows that parse alike share one object."""
    reader = _ListReader(parts, roles)
    results = [result for page in parts.rows.pages for result in reader.read_page(page)]
    counts = Counter(results)
    doubt_count = sum(count for result, count in counts.items() if result.among_fasteners)
    fastener_count = sum(count for result, count in counts.items() if result.finding.length)
    if doubt_count > 0 and fastener_count >= _MIN_FASTENERS_PER_DOUBT * doubt_count:
        return [result.among_fasteners or result for result in results]
    return results


class _ListReader:
    """Reads the rows of one list. It caches each text and each row, since lists repeat them."""

    def __init__(self, parts: PartsList, roles: ColumnRoles) -> None:
        self._headers = parts.headers
        self._roles = roles
        self._cached_cell = lru_cache(maxsize=_CACHE_SIZE)(self._read_cell)
        self._cached_row = lru_cache(maxsize=_CACHE_SIZE)(self._read_row)
        self._cached_with_cases = lru_cache(maxsize=_CACHE_SIZE)(_with_cases)

    def read_page(self, page: Page) -> list[RowResult]:
        """Return the result of each row of a page.

        For speed the page is parsed column by column, and each distinct text only once.
        """
        parsed_columns = []  # for each column that says anything, its parsed cells in row order
        for column, texts in page.columns(self._roles.read):
            cell_by_text = {text: self._cached_cell(text, column) for text in set(texts)}
            if any(cell_by_text.values()):
                parsed_columns.append(map(cell_by_text.__getitem__, texts))
        if not parsed_columns:
            return [NO_RESULT] * len(page.numbers)
        results = map(self._cached_row, *parsed_columns)
        return [
            self._with_quoted_words(result, row) if result.finding.note else result
            for result, row in zip(results, page.rows, strict=True)
        ]

    def _read_cell(self, text: str, column: int) -> ParsedCell | None:
        """Parse one cell of this list, or return None if it says nothing."""
        return read_cell(text, column, self._roles)

    def _read_row(self, *cells: ParsedCell | None) -> RowResult:
        """Return the result for one row's parsed cells. A cell that says nothing is None."""
        return _result_of_row([cell for cell in cells if cell], self._roles)

    def _with_quoted_words(self, result: RowResult, row: Row) -> RowResult:
        """Return a result whose note quotes the words that it rests on, as this row spells them.

        The cached result knows only their cues, since it is shared by rows with other words.
        """
        finding = result.finding
        doubt = finding.case if finding.status == "review" else None
        if not any(case and case.cues for case in (doubt, *finding.remarks)):
            return result
        case = with_word(doubt, self._source_texts(row, result.column)) if doubt else finding.case
        remarks = (
            with_word(remark, self._source_texts(row, result.column)) for remark in finding.remarks
        )
        return self._cached_with_cases(result, case, *remarks)

    def _source_texts(self, row: Row, callout_column: int) -> Iterator[SourceText]:
        """Yield the texts of a row in which to look for a word that a note rests on.

        The callout's cell comes first. The other cells that are read follow in the order of their
        roles, each with a name for its column, such as "B (Material)".
        """
        yield SourceText(pages.cell(row, callout_column))
        for column in sorted(self._roles.read, key=self._roles.read.__getitem__):
            if column != callout_column and (text := pages.cell(row, column)):
                header = self._headers.get(column)
                column_name = f"{letters(column)} ({header})" if header else letters(column)
                yield SourceText(text, column_name)


def _with_cases(result: RowResult, case: Case | None, *remarks: Case) -> RowResult:
    """Return a result whose finding has this case and these remarks instead of its present ones."""
    return replace(result, finding=result.finding.with_cases(case, remarks))


def _result_of_row(cells: list[ParsedCell], roles: ColumnRoles) -> RowResult:
    """Return the checked result for a row's cells, with the columns that it depends on."""
    result = checked_result(cells, roles)
    return _shared_result(
        result.finding,
        result.column,
        is_unread=result.is_unread,
        is_contradicted=result.is_contradicted,
        columns_read=_columns_read(cells, result),
        columns_without_clues=_columns_without_clues(cells, result),
        among_fasteners=_result_among_fasteners(cells, roles, result),
    )


def _columns_read(cells: Sequence[ParsedCell], result: RowResult) -> tuple[int, ...]:
    """Return the columns whose texts bear on a row's thread, and so make up the row's question.

    A secondary column counts only if it gave the result, or states a pitch or a hand. A row with a
    cell that cannot be read has no such columns. No answer can settle it, since what the cell hides
    differs from row to row.
    """
    if any(cell.fault for cell in cells):
        return ()
    return tuple(
        cell.column
        for cell in cells
        if cell.column == result.column
        or cell.role not in SECONDARY_ROLES
        or _changes_the_thread(cell)
    )


def _changes_the_thread(secondary_cell: ParsedCell) -> bool:
    """Return whether a remark or a code states a pitch or a hand. A "left" only adds a note."""
    clues = secondary_cell.clues_as_secondary
    return clues._replace(cues=clues.cues.difference(PERHAPS_LEFT)) != NO_CLUES


def _columns_without_clues(cells: Sequence[ParsedCell], result: RowResult) -> tuple[int, ...]:
    """Return the columns that add nothing to a result, as "Stock item" beside a full description.

    There are none if the result comes from a bare size, since then any word may name the part.
    """
    is_bare_size = any(cell.column == result.column and cell.parsed.has_no_words for cell in cells)
    if is_bare_size or not result.column:
        return ()
    return tuple(
        cell.column for cell in cells if cell.column != result.column and _has_no_clues(cell)
    )


def _has_no_clues(cell: ParsedCell) -> bool:
    """Return whether a cell has no figure, no possible callout and no keyword."""
    has_content = cell.number or cell.text or cell.parsed.passages
    return not has_content and cell.parsed.clues in (NO_CLUES, _ONLY_A_NUMBER)


def _result_among_fasteners(
    cells: list[ParsedCell], roles: ColumnRoles, result: RowResult
) -> RowResult | None:
    """Return the result that a row gets instead if its list proves to be one of fasteners.

    Return None unless the row's doubt is that only a length suggests a thread, and such a list
    would settle that doubt.
    """
    if result.finding.kind is not CaseType.ONLY_A_LENGTH:
        return None
    settled = checked_result([*cells, _AMONG_FASTENERS_CELL], roles)
    if not settled.finding.thread:
        return None
    settled = replace(settled, columns_read=_columns_read(cells, settled))
    return settled.with_remarks(Case(CaseType.AMONG_FASTENERS))
