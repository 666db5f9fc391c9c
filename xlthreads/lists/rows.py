"""Finds each row's thread from the cells of its list."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from ..callouts import (
    JOINED,
    NO_CLUES,
    NO_REASON,
    NOTHING,
    ONLY_A_LENGTH,
    UNREAD,
    WHOLE_CALLOUT,
    Clues,
    Doubted,
    Finding,
    Reading,
    accepted,
    decide,
    review,
)
from ..core.errors import ThreadError
from ..core.families import thread
from ..core.model import Thread
from ..core.numbers import INCH, plain
from ..core.spelling import size_of
from . import notes
from .cell_reading import CUT_SHORT, Cell, read_cell
from .columns import ColumnRoles
from .grid import DATE, letters
from .headers import ASIDES, Role
from .layout import PartsList

# The columns that may name the thread, the best first, each with the note that it earns.
_RANKS = {
    Role.THREAD: "",
    Role.DESCRIPTION: "",
    Role.NAME: "",
    Role.OTHER: notes.FROM_OTHER,
    Role.CODE: notes.FROM_CODE,
    Role.UNKNOWN_CODE: notes.FROM_OTHER,
    Role.REMARKS: notes.FROM_REMARKS,
}
_IN_A_THREAD_COLUMN = Clues(frozenset({"threaded", "size_column"}))
_IN_A_SIZE_COLUMN = Clues(frozenset({"size_column"}))
_AMONG_FASTENERS = Clues(frozenset({"among_fasteners"}))
_FASTENERS_FOR_EACH_OTHER = 4  # among a list's sizes with a length, to vouch for the others
_COARSEST_BOLT_PITCH = 8  # mm
_SAME_PITCH = 0.01  # as a share, since people round the pitch of an inch thread
_REMEMBERED = 1 << 15  # cells, and sets of them


@dataclass(frozen=True, eq=False, slots=True)
class Verdict:
    finding: Finding
    column: int = 0  #: where it came from
    is_unread: bool = False  #: it is for review, but names no size that we can read
    is_contradicted: bool = False  #: the description names another thread than its column
    telling: tuple[int, ...] = ()  #: for a review, the columns that bear on it
    among_fasteners: "Verdict | None" = None  #: where only a length suggests a thread


NO_VERDICT = Verdict(NOTHING)
_shared = lru_cache(maxsize=_REMEMBERED)(Verdict)


def verdicts(parts: PartsList, roles: ColumnRoles) -> list[Verdict]:
    """The verdict on each row of a list. Rows that read alike share one."""

    @lru_cache(maxsize=_REMEMBERED)
    def cell_of(text: str, column: int) -> Cell | None:
        return read_cell(text, column, roles)

    @lru_cache(maxsize=_REMEMBERED)
    def verdict(*cells: Cell | None) -> Verdict:
        return _for_a_row(list(filter(None, cells)), roles)

    every: list[Verdict] = []
    for page in parts.rows.pages:
        columns = []
        for column, texts in page.columns(roles.read):
            cells = {text: cell_of(text, column) for text in set(texts)}
            if any(cells.values()):
                columns.append(map(cells.__getitem__, texts))
        every += map(verdict, *columns) if columns else [NO_VERDICT] * len(page.numbers)
    counts = Counter(every)
    weak = sum(n for one, n in counts.items() if one.among_fasteners)
    strong = sum(n for one, n in counts.items() if one.finding.length)
    is_vouched_for = 0 < _FASTENERS_FOR_EACH_OTHER * weak <= strong
    return [one.among_fasteners or one for one in every] if is_vouched_for else every


def _for_a_row(cells: list[Cell], roles: ColumnRoles) -> Verdict:
    found = _checked(cells, roles)
    if found.finding.status != "review":
        return _shared(found.finding, found.column, False, found.is_contradicted)
    vouched = None
    if found.finding.note.startswith(ONLY_A_LENGTH):
        vouched = _checked([*cells, Cell(0, Role.SERIES, Reading(clues=_AMONG_FASTENERS))], roles)
        vouched = _noted(vouched, notes.AMONG_FASTENERS) if vouched.finding.thread else None
    telling = tuple(
        one.column
        for one in cells
        if one.column == found.column or one.role not in ASIDES or _of_the_thread(one) != NO_CLUES
    )
    # No answer can settle a cell that cannot be read, since what it hides differs from row to row.
    is_open = not any(one.fault for one in cells)
    return _shared(found.finding, found.column, found.is_unread, False, telling * is_open, vouched)


def _checked(cells: list[Cell], roles: ColumnRoles) -> Verdict:
    """The row's verdict, unless a cell that should bear on it is unreadable or contradicts it."""
    verdict = _verdict(cells, roles)
    for one in cells:
        if one.fault and _matters(one, verdict, cells):
            finding = review(f"Column {letters(one.column)} {one.fault}", verdict.finding.doubted)
            return Verdict(finding, one.column, is_unread=not verdict.column and one.text != DATE)
    if not (found := verdict.finding.thread) or len(cells) == 1:
        return verdict
    for one in cells:
        if said := _contradiction(one, verdict):
            return _doubting(found, f"column {letters(one.column)} says {said}", one.column)
        if one.role is Role.FIT:
            finding = replace(verdict.finding, thread=_in(found, one.text))
            verdict = replace(verdict, finding=finding)
    return _against_the_description(verdict, cells, roles)


def _doubting(named: Thread, objection: str, column: int) -> Verdict:
    doubted = Doubted((size_of(named.size),), named.left_hand)
    return Verdict(review(f"The text names {named}, but {objection}.", doubted), column)


def _noted(verdict: Verdict, note: str) -> Verdict:
    finding = replace(verdict.finding, note=notes.joined([verdict.finding.note, note]))
    return replace(verdict, finding=finding)


def _matters(faulty: Cell, verdict: Verdict, cells: list[Cell]) -> bool:
    if faulty.fault == CUT_SHORT:  # another column may have the text in full
        return not verdict.finding.thread
    if faulty.role is Role.THREAD or verdict.column:
        return True
    if faulty.role is Role.DESCRIPTION:
        return faulty.text != DATE or any(one.reading.clues.fastener for one in cells)
    return False


def _contradiction(one: Cell, verdict: Verdict) -> str:
    """What a cell says that is not true of the thread."""
    found = verdict.finding.thread
    assert found
    if one.role in (*ASIDES, Role.NAME) and verdict.finding.reason != WHOLE_CALLOUT:
        other = decide([one.reading]).thread if one.reading.passages else None
        return str(other) if other and other.d == found.d and other.pitch != found.pitch else ""
    if one.role is Role.HAND:
        return "right-hand" * (found.left_hand and one.reading.clues.has("right"))
    if not one.number or (one.role is Role.LEAD and found.family not in ("Tr", "Acme")):
        return ""  # beside a bolt, "Lead" is the days to delivery
    # A pitch column may hold a lead, and for an inch thread inches or threads per inch.
    in_inches = [found.tpi, found.pitch / INCH] * (found.family not in ("M", "Tr"))
    readings: dict[Role, list[float]] = {
        Role.PITCH: [found.pitch, found.lead, *in_inches],
        Role.TPI: [found.tpi],
        Role.LEAD: [found.lead, found.lead / INCH],
        Role.STARTS: [found.starts],
    }
    agrees = any(abs(one.number / reading - 1) < _SAME_PITCH for reading in readings[one.role])
    return "" if agrees else plain(one.number) + " threads per inch" * (one.role is Role.TPI)


def _in(found: Thread, tolerance_class: str) -> Thread:
    """The thread in a class, if it has none yet and the text is one of its family's."""
    if not (found.internal_class or found.external_class):
        with suppress(ThreadError):
            fit = thread(f"{found.size}-{tolerance_class}")
            return replace(fit, left_hand=found.left_hand) if fit.size == found.size else found
    return found


def _against_the_description(verdict: Verdict, cells: list[Cell], roles: ColumnRoles) -> Verdict:
    """A thread column that overrules the text gets a note. One of an earlier fill may be stale."""
    found = verdict.finding.thread
    assert found
    old = [one for one in cells if one.column in roles.left_by_a_fill]
    rivals = old or [one for one in cells if one.role is Role.THREAD]
    others = [one for one in cells if one not in rivals and one.role not in ASIDES]
    named = _verdict(others, roles).finding.thread if rivals else None
    if not named or named.size == found.size:
        return verdict
    if old:
        source = f"column {letters(old[0].column)}, which may be from an earlier fill,"
        return _doubting(named, f"{source} makes it {found}", old[0].column)
    if (named.d, named.series) == (found.d, "coarse"):  # the text only leaves the pitch out
        return verdict
    return replace(_noted(verdict, notes.DIFFERS.format(named)), is_contradicted=True)


def _verdict(cells: list[Cell], roles: ColumnRoles) -> Verdict:
    """That of the best columns that say anything. A lesser one may know what they cannot read."""
    allowed = [c for c in cells if not c.fault and (c.column in roles.sources or not roles.sources)]
    unread = NO_VERDICT
    for role in sorted({one.role for one in allowed} & _RANKS.keys()):
        named = [one for one in allowed if one.role is role]
        if role in ASIDES and not any(one.reading.passages for one in named):
            continue
        columns = {one.column for one in named}
        context = list(_context([one for one in cells if one.column not in columns]))
        if role is Role.THREAD:
            finding = _of_thread_column(named, context)
        else:
            has_size = any(one.column in roles.of_sizes and one.reading.passages for one in named)
            finding = decide(
                [one.reading for one in named], context + [_IN_A_SIZE_COLUMN] * has_size
            )
        if finding.status == "none" or (role in ASIDES and not _may_stand(finding, role, named)):
            continue
        column = next((one for one in named if one.reading.passages), named[0]).column
        is_slight = _is_just_a_size(finding) if role is Role.REMARKS else finding.reason == JOINED
        if role in ASIDES and finding.thread and is_slight:
            return _doubting(finding.thread, "outside the description", column)
        verdict = (
            _noted(Verdict(finding, column), _RANKS[role])
            if _RANKS[role]
            else Verdict(finding, column)
        )
        if finding.note != UNREAD:
            return verdict
        unread = unread if unread.column else replace(verdict, is_unread=True)
    return unread


def _may_stand(finding: Finding, role: Role, named: list[Cell]) -> bool:
    """A code that only looks like a size is left blank. So is a remark that names no size."""
    if not finding.thread:
        return bool(finding.doubted.sizes) and not finding.note.startswith(NO_REASON)
    return not (role is Role.UNKNOWN_CODE and _is_just_a_size(finding) and named[0].reading.is_bare)


def _is_just_a_size(finding: Finding) -> bool:
    return finding.reason != WHOLE_CALLOUT and not finding.length


def _context(cells: list[Cell]) -> Iterator[Clues]:
    for one in cells:
        if one.number:
            figure = (one.number,)
            # No pitch is as coarse as the fewest threads per inch of a bolt.
            is_tpi = one.role is Role.PITCH and one.number > _COARSEST_BOLT_PITCH
            yield Clues(
                pitches=figure * (one.role is Role.PITCH),
                leads=figure * (one.role is Role.LEAD),
                starts=figure * (one.role is Role.STARTS),
                tpis=figure * (is_tpi or one.role is Role.TPI),
            )
        else:
            yield _of_the_thread(one) if one.role in ASIDES else one.reading.clues


def _of_the_thread(aside: Cell) -> Clues:
    """Only the pitch and hand count, and not if the cell has a callout of its own."""
    return NO_CLUES if aside.reading.passages else aside.reading.clues.about_the_thread()


def _of_thread_column(cells: list[Cell], context: list[Clues]) -> Finding:
    """Here even R1 or 1-8 is a thread, and a text with a digit that is none needs review."""
    finding = decide([one.reading for one in cells], [_IN_A_THREAD_COLUMN, *context])
    if finding.status != "none" and finding.note != UNREAD:
        return finding
    for one in cells:
        if one.text not in ("0", "1") and any(map(str.isdigit, one.text)):
            try:
                return accepted(thread(one.text))
            except ThreadError as error:
                return review(str(error))
    return NOTHING
