"""Finds each row's thread from the cells of its list.

A row takes three steps. `best_column` finds the thread in the most trusted column that names one.
`checks` holds it against the row's other cells. And once all rows are read, the list as a whole may
vouch for those in which only a length suggests a thread.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from ..callouts import NO_CLUES, Case, Clues, Cue, Kind, Reading
from ..callouts.clues import PERHAPS_LEFT
from ..callouts.evidence import Place, with_word
from .cell_reading import Cell, read_cell
from .checks import checked
from .columns import ColumnRoles
from .grid import letters
from .headers import ASIDES, Role
from .layout import PartsList
from .pages import Page, Row, cell
from .verdict import NO_VERDICT, Verdict

_AMONG_FASTENERS = Cell(0, Role.SERIES, Reading(clues=Clues.of(Cue.AMONG_FASTENERS)))
_ONLY_A_NUMBER = Clues.of(Cue.A_NUMBER)
_FASTENERS_FOR_EACH_OTHER = 4  # among a list's sizes with a length, to vouch for the others
_REMEMBERED = 1 << 15  # cells, and sets of them

_shared = lru_cache(maxsize=_REMEMBERED)(Verdict)


def verdicts(parts: PartsList, roles: ColumnRoles) -> list[Verdict]:
    """The verdict on each row of a list. Rows that read alike share one."""
    reader = _Reader(parts, roles)
    every = [verdict for page in parts.rows.pages for verdict in reader.verdicts_on(page)]
    counts = Counter(every)
    weak = sum(count for verdict, count in counts.items() if verdict.among_fasteners)
    strong = sum(count for verdict, count in counts.items() if verdict.finding.length)
    if 0 < _FASTENERS_FOR_EACH_OTHER * weak <= strong:
        return [verdict.among_fasteners or verdict for verdict in every]
    return every


class _Reader:
    """Reads one list. It remembers each text and each set of cells, since lists repeat them."""

    def __init__(self, parts: PartsList, roles: ColumnRoles) -> None:
        self._headers, self._roles = parts.headers, roles
        self._cell = lru_cache(maxsize=_REMEMBERED)(self._read_cell)
        self._verdict = lru_cache(maxsize=_REMEMBERED)(self._read_row)
        self._with_cases = lru_cache(maxsize=_REMEMBERED)(_with_cases)

    def verdicts_on(self, page: Page) -> list[Verdict]:
        columns = []
        for column, texts in page.columns(self._roles.read):
            cells = {text: self._cell(text, column) for text in set(texts)}
            if any(cells.values()):
                columns.append(map(cells.__getitem__, texts))
        if not columns:
            return [NO_VERDICT] * len(page.numbers)
        return [
            self._explained(verdict, row) if verdict.finding.note else verdict
            for verdict, row in zip(map(self._verdict, *columns), page.rows, strict=True)
        ]

    def _read_cell(self, text: str, column: int) -> Cell | None:
        return read_cell(text, column, self._roles)

    def _read_row(self, *cells: Cell | None) -> Verdict:
        return _for_a_row([one for one in cells if one], self._roles)

    def _explained(self, verdict: Verdict, row: Row) -> Verdict:
        """The verdict with the words that its note rests on, as this row spells them."""
        finding = verdict.finding
        doubt = finding.case if finding.status == "review" else None
        if not any(case and case.cues for case in (doubt, *finding.remarks)):
            return verdict
        case = with_word(doubt, self._places(row, verdict.column)) if doubt else finding.case
        remarks = (with_word(one, self._places(row, verdict.column)) for one in finding.remarks)
        return self._with_cases(verdict, case, *remarks)

    def _places(self, row: Row, own_column: int) -> Iterator[Place]:
        """The texts that were read: the callout's own first, and then by their columns' rank."""
        yield Place(cell(row, own_column))
        for column in sorted(self._roles.read, key=self._roles.read.__getitem__):
            if column != own_column and (text := cell(row, column)):
                header = self._headers.get(column)
                yield Place(text, f"{letters(column)} ({header})" if header else letters(column))


def _with_cases(verdict: Verdict, case: Case | None, *remarks: Case) -> Verdict:
    return replace(verdict, finding=verdict.finding.with_cases(case, remarks))


def _for_a_row(cells: list[Cell], roles: ColumnRoles) -> Verdict:
    verdict = checked(cells, roles)
    return _shared(
        verdict.finding,
        verdict.column,
        is_unread=verdict.is_unread,
        is_contradicted=verdict.is_contradicted,
        telling=_telling_columns(cells, verdict),
        idle=_idle_columns(cells, verdict),
        among_fasteners=_if_among_fasteners(cells, roles, verdict),
    )


def _telling_columns(cells: Sequence[Cell], verdict: Verdict) -> tuple[int, ...]:
    """No answer can settle a cell that cannot be read, since what it hides differs row by row."""
    if any(one.fault for one in cells):
        return ()
    return tuple(
        one.column
        for one in cells
        if one.column == verdict.column or one.role not in ASIDES or _changes_the_thread(one)
    )


def _changes_the_thread(aside: Cell) -> bool:
    """Return whether a remark or a code states a pitch or a hand. A "left" only adds a note."""
    clues = aside.as_an_aside
    return clues._replace(cues=clues.cues.difference(PERHAPS_LEFT)) != NO_CLUES


def _idle_columns(cells: Sequence[Cell], verdict: Verdict) -> tuple[int, ...]:
    """Such as "Stock item" beside a full description. By a bare size, any word names the part."""
    is_bare = any(one.column == verdict.column and one.reading.is_bare for one in cells)
    if is_bare or not verdict.column:
        return ()
    return tuple(
        one.column
        for one in cells
        if one.column != verdict.column
        and not (one.number or one.text or one.reading.passages)
        and one.reading.clues in (NO_CLUES, _ONLY_A_NUMBER)
    )


def _if_among_fasteners(cells: list[Cell], roles: ColumnRoles, review: Verdict) -> Verdict | None:
    """What a row would get if its list vouched for it."""
    if review.finding.kind is not Kind.ONLY_A_LENGTH:
        return None
    vouched = checked([*cells, _AMONG_FASTENERS], roles)
    if not vouched.finding.thread:
        return None
    vouched = replace(vouched, telling=_telling_columns(cells, vouched))
    return vouched.remarking(Case(Kind.AMONG_FASTENERS))
