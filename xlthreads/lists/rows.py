"""Finds each row's thread from the cells of its list.

A row takes three steps. `best_column` finds the thread in the most trusted column that names one.
`checks` holds it against the row's other cells. And once all rows are read, the list as a whole may
vouch for those in which only a length suggests a thread.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from ..callouts import NO_CLUES, Case, CaseType, Clues, Cue, ParsedText
from ..callouts.clues import PERHAPS_LEFT
from ..callouts.evidence import SourceText, with_word
from .cell_reading import ParsedCell, read_cell
from .checks import checked
from .columns import ColumnRoles
from .grid import letters
from .headers import SECONDARY_ROLES, Role
from .layout import PartsList
from .pages import Page, Row, cell
from .row_result import NO_RESULT, RowResult

_AMONG_FASTENERS = ParsedCell(0, Role.SERIES, ParsedText(clues=Clues.of(Cue.AMONG_FASTENERS)))
_ONLY_A_NUMBER = Clues.of(Cue.A_NUMBER)
_FASTENERS_FOR_EACH_OTHER = 4  # among a list's sizes with a length, to vouch for the others
_REMEMBERED = 1 << 15  # cells, and sets of them

_shared = lru_cache(maxsize=_REMEMBERED)(RowResult)


def results(parts: PartsList, roles: ColumnRoles) -> list[RowResult]:
    """The verdict on each row of a list. Rows that read alike share one."""
    reader = _Reader(parts, roles)
    every = [row_result for page in parts.rows.pages for row_result in reader.results_on(page)]
    counts = Counter(every)
    weak = sum(count for row_result, count in counts.items() if row_result.among_fasteners)
    strong = sum(count for row_result, count in counts.items() if row_result.finding.length)
    if 0 < _FASTENERS_FOR_EACH_OTHER * weak <= strong:
        return [row_result.among_fasteners or row_result for row_result in every]
    return every


class _Reader:
    """Reads one list. It remembers each text and each set of cells, since lists repeat them."""

    def __init__(self, parts: PartsList, roles: ColumnRoles) -> None:
        self._headers, self._roles = parts.headers, roles
        self._cell = lru_cache(maxsize=_REMEMBERED)(self._read_cell)
        self._verdict = lru_cache(maxsize=_REMEMBERED)(self._read_row)
        self._with_cases = lru_cache(maxsize=_REMEMBERED)(_with_cases)

    def results_on(self, page: Page) -> list[RowResult]:
        columns = []
        for column, texts in page.columns(self._roles.read):
            cells = {text: self._cell(text, column) for text in set(texts)}
            if any(cells.values()):
                columns.append(map(cells.__getitem__, texts))
        if not columns:
            return [NO_RESULT] * len(page.numbers)
        return [
            self._explained(row_result, row) if row_result.finding.note else row_result
            for row_result, row in zip(map(self._verdict, *columns), page.rows, strict=True)
        ]

    def _read_cell(self, text: str, column: int) -> ParsedCell | None:
        return read_cell(text, column, self._roles)

    def _read_row(self, *cells: ParsedCell | None) -> RowResult:
        return _for_a_row([one for one in cells if one], self._roles)

    def _explained(self, row_result: RowResult, row: Row) -> RowResult:
        """The verdict with the words that its note rests on, as this row spells them."""
        finding = row_result.finding
        doubt = finding.case if finding.status == "review" else None
        if not any(case and case.cues for case in (doubt, *finding.remarks)):
            return row_result
        case = with_word(doubt, self._places(row, row_result.column)) if doubt else finding.case
        remarks = (with_word(one, self._places(row, row_result.column)) for one in finding.remarks)
        return self._with_cases(row_result, case, *remarks)

    def _places(self, row: Row, own_column: int) -> Iterator[SourceText]:
        """The texts that were read: the callout's own first, and then by their columns' rank."""
        yield SourceText(cell(row, own_column))
        for column in sorted(self._roles.read, key=self._roles.read.__getitem__):
            if column != own_column and (text := cell(row, column)):
                header = self._headers.get(column)
                yield SourceText(
                    text, f"{letters(column)} ({header})" if header else letters(column)
                )


def _with_cases(row_result: RowResult, case: Case | None, *remarks: Case) -> RowResult:
    return replace(row_result, finding=row_result.finding.with_cases(case, remarks))


def _for_a_row(cells: list[ParsedCell], roles: ColumnRoles) -> RowResult:
    row_result = checked(cells, roles)
    return _shared(
        row_result.finding,
        row_result.column,
        is_unread=row_result.is_unread,
        is_contradicted=row_result.is_contradicted,
        columns_read=_telling_columns(cells, row_result),
        columns_without_clues=_idle_columns(cells, row_result),
        among_fasteners=_if_among_fasteners(cells, roles, row_result),
    )


def _telling_columns(cells: Sequence[ParsedCell], row_result: RowResult) -> tuple[int, ...]:
    """No answer can settle a cell that cannot be read, since what it hides differs row by row."""
    if any(one.fault for one in cells):
        return ()
    return tuple(
        one.column
        for one in cells
        if one.column == row_result.column
        or one.role not in SECONDARY_ROLES
        or _changes_the_thread(one)
    )


def _changes_the_thread(aside: ParsedCell) -> bool:
    """Return whether a remark or a code states a pitch or a hand. A "left" only adds a note."""
    clues = aside.clues_as_secondary
    return clues._replace(cues=clues.cues.difference(PERHAPS_LEFT)) != NO_CLUES


def _idle_columns(cells: Sequence[ParsedCell], row_result: RowResult) -> tuple[int, ...]:
    """Such as "Stock item" beside a full description. By a bare size, any word names the part."""
    is_bare = any(one.column == row_result.column and one.reading.has_no_words for one in cells)
    if is_bare or not row_result.column:
        return ()
    return tuple(
        one.column
        for one in cells
        if one.column != row_result.column
        and not (one.number or one.text or one.reading.passages)
        and one.reading.clues in (NO_CLUES, _ONLY_A_NUMBER)
    )


def _if_among_fasteners(
    cells: list[ParsedCell], roles: ColumnRoles, review: RowResult
) -> RowResult | None:
    """What a row would get if its list vouched for it."""
    if review.finding.kind is not CaseType.ONLY_A_LENGTH:
        return None
    vouched = checked([*cells, _AMONG_FASTENERS], roles)
    if not vouched.finding.thread:
        return None
    vouched = replace(vouched, columns_read=_telling_columns(cells, vouched))
    return vouched.with_remarks(Case(CaseType.AMONG_FASTENERS))
