"""Rows that have lost their record. It is hidden, so a sort or a copy may leave it behind.

A row is judged as a whole. If it holds one of our notes or a whole set of our figures, and the
record beside it says otherwise, then that record is another row's.
"""

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property

from ...core.errors import ThreadError
from ...core.families import thread
from ...lists import record
from ...lists.fields import DESIGNATION, NOTE, RECORD, Header
from ...lists.grid import Formula
from ...lists.record import WrittenValues
from . import notes

Cells = Mapping[Header, str]  #: what our columns hold in one row

_NO_COINCIDENCE = 2  # cells: one may have been typed, and equal another row's by chance


class ListRecords:
    """What all the records of one list say. They are read only once a row needs them."""

    def __init__(self, texts: Iterable[str], headers: Collection[Header]) -> None:
        self._texts = texts
        self._figures = [header for header in headers if header.field.is_figure]

    def have_note(self, note: str) -> bool:
        """Whether we wrote this note in any row."""
        return record.checksum(note) in self._notes

    def designations_beside(self, figures: Cells) -> set[str] | None:
        """Those that we wrote beside just these figures, or None if we wrote no such figures."""
        return self._designations.get(self._values(figures))

    def _values(self, cells: Cells) -> tuple[float | str, ...]:
        return tuple(record.value_of(cells.get(header, "")) for header in self._figures)

    @cached_property
    def _every(self) -> list[WrittenValues]:
        return [record.written_in(text) for text in set(self._texts)]

    @cached_property
    def _notes(self) -> set[str]:
        return {text for one in self._every for h, text in one.items() if h.field == NOTE}

    @cached_property
    def _designations(self) -> dict[tuple[float | str, ...], set[str]]:
        found: dict[tuple[float | str, ...], set[str]] = {}
        for written in self._every:
            found.setdefault(self._values(written), set()).add(_designation_in(written))
        return found


def recovered(row: Cells, written: WrittenValues, others: ListRecords) -> WrittenValues | None:
    """None if the record is the row's own. Or else the notes and figures that are surely ours.

    A designation never is, since people type the very one that we would write.
    """
    cells = {
        header: text
        for header, text in row.items()
        if text and header.field != RECORD and not isinstance(text, Formula)
    }
    strange = {h for h, text in cells.items() if not record.is_ours(text, h, written)}
    gone = [header for header, text in row.items() if header in written and not text]
    is_chance = _agrees_by_chance(cells.keys() - strange, gone)
    if not (strange or is_chance):
        return None
    our_notes = {
        header: text
        for header, text in cells.items()
        if header.field == NOTE and (others.have_note(text) or notes.fits_a_template(text))
    }
    our_figures = _a_set_of_figures(row, strange, others)
    strange_values = [header for header in strange if header.field != NOTE]
    has_another_set = our_figures and len(strange_values) >= _NO_COINCIDENCE
    if not (is_chance or has_another_set or strange & our_notes.keys()):
        return None
    return {
        header: record.brief(header, text) for header, text in (our_notes | our_figures).items()
    }


def _agrees_by_chance(agreeing: Collection[Header], gone: Collection[Header]) -> bool:
    """One cell alone is as recorded, as when a typed M8 has come beside the record of an M8.

    The user may instead have cleared the others, but to lose an answer is worse than to ask.
    """
    is_alone = len(agreeing) == 1 and all(header.field != NOTE for header in agreeing)
    return is_alone and any(header.field != NOTE for header in gone)


def _a_set_of_figures(row: Cells, strange: set[Header], others: ListRecords) -> dict[Header, str]:
    """The row's figures, if they are all those of another row, or all those of its designation."""
    figures = {header: text for header, text in row.items() if header.field.is_figure and text}
    if not figures or any(isinstance(text, Formula) for text in figures.values()):
        return {}
    designation, beside_them = _designation_in(row), others.designations_beside(figures)
    if beside_them is not None:
        looked_up = [header for header in strange if header.field.is_looked_up]
        if len(looked_up) >= _NO_COINCIDENCE or (designation and designation in beside_them):
            return figures
    try:
        named = thread(designation)
    except ThreadError:
        return {}
    quantities = {header: text for header, text in row.items() if header.field.quantity}
    for header, text in quantities.items():
        may_be_left_out = header.field.property_class and not text
        if not (
            may_be_left_out or record.is_same(text, record.brief(header, header.field.value(named)))
        ):
            return {}
    return {header: text for header, text in quantities.items() if text}


def _designation_in(cells: Cells) -> str:
    return next((text for header, text in cells.items() if header.field == DESIGNATION), "")
