"""Judges a row that has lost its record. A sort or a copy may leave that hidden cell behind.

A row is judged as a whole. If it holds a note or a whole set of figures that `fill` wrote, and the
record beside it says otherwise, then that record is another row's, and must not be believed.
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

Cells = Mapping[Header, str]  #: what the added columns hold in one row
_FigureValues = tuple[float | str, ...]  #: a row's figures in the order of their columns

#: So many cells must differ from the record before they count as copied from another row. A single
#: cell may have been typed, and equal another row's by chance.
_MIN_DIFFERING_CELLS = 2


class ListRecords:
    """An index of all the records of one list. They are parsed only once a row needs them."""

    def __init__(self, record_texts: Iterable[str], headers: Collection[Header]) -> None:
        self._record_texts = record_texts
        self._figure_headers = [header for header in headers if header.field.is_figure]

    def contain_note(self, note: str) -> bool:
        """Return whether `fill` wrote this note in any row of the list."""
        return record.checksum(note) in self._note_checksums

    def designations_beside(self, figures: Cells) -> set[str] | None:
        """Return the designations of the rows in which `fill` wrote exactly these figures.

        Return None if it wrote these figures in no row.
        """
        return self._designations_by_figures.get(self._figure_values(figures))

    def _figure_values(self, cells: Cells) -> _FigureValues:
        """Return a row's figures as a key that is the same however the numbers were saved."""
        return tuple(record.value_of(cells.get(header, "")) for header in self._figure_headers)

    @cached_property
    def _written_rows(self) -> list[WrittenValues]:
        """The values that were written, for each different record of the list."""
        return [record.written_in(text) for text in set(self._record_texts)]

    @cached_property
    def _note_checksums(self) -> set[str]:
        """The checksums of all the notes that were written in the list."""
        return {
            checksum
            for written in self._written_rows
            for header, checksum in written.items()
            if header.field == NOTE
        }

    @cached_property
    def _designations_by_figures(self) -> dict[_FigureValues, set[str]]:
        """For each set of figures that was written, the designations written beside it."""
        designations: dict[_FigureValues, set[str]] = {}
        for written in self._written_rows:
            figures = self._figure_values(written)
            designations.setdefault(figures, set()).add(_designation_in(written))
        return designations


def recover_written_values(
    row: Cells, written: WrittenValues, list_records: ListRecords
) -> WrittenValues | None:
    """Return what `fill` surely wrote in a row whose record is another row's, or is missing.

    `written` is what the record beside the row says. Return None if that record can be believed.
    Only notes and figures are recovered. A designation never is, since people type the very same
    designation that `fill` would write.
    """
    cells = {
        header: text
        for header, text in row.items()
        if text and header.field != RECORD and not isinstance(text, Formula)
    }
    differing = {
        header for header, text in cells.items() if not record.may_overwrite(text, header, written)
    }
    emptied = [header for header, text in row.items() if header in written and not text]
    agrees_by_chance = _agrees_by_chance(cells.keys() - differing, emptied)
    if not (differing or agrees_by_chance):
        return None

    written_notes = {
        header: text
        for header, text in cells.items()
        if header.field == NOTE and (list_records.contain_note(text) or notes.fits_a_template(text))
    }
    written_figures = _written_figures(row, differing, list_records)
    differing_values = [header for header in differing if header.field != NOTE]
    has_other_figures = written_figures and len(differing_values) >= _MIN_DIFFERING_CELLS
    has_other_note = not differing.isdisjoint(written_notes)
    is_record_misplaced = agrees_by_chance or has_other_figures or has_other_note
    if not is_record_misplaced:
        return None
    recovered = written_notes | written_figures
    return {header: record.recorded_form(header, text) for header, text in recovered.items()}


def _agrees_by_chance(agreeing: Collection[Header], emptied: Collection[Header]) -> bool:
    """Return whether just one value of a row matches the record, while others are missing.

    `agreeing` are the cells that match, and `emptied` the recorded cells that are now empty. This
    happens when a sort brings a typed M8 beside the record of a filled M8. The user may instead
    have cleared the other cells, but to lose an answer is worse than to ask.
    """
    only_one_value_agrees = len(agreeing) == 1 and all(header.field != NOTE for header in agreeing)
    return only_one_value_agrees and any(header.field != NOTE for header in emptied)


def _written_figures(
    row: Cells, differing: set[Header], list_records: ListRecords
) -> dict[Header, str]:
    """Return a row's figures if they form a whole set as `fill` writes it, or else an empty dict.

    They must be exactly the figures in some record of the list, or exactly those of the row's
    designation. `differing` are the cells that do not match the record beside the row.
    """
    figures = {header: text for header, text in row.items() if header.field.is_figure and text}
    if not figures or any(isinstance(text, Formula) for text in figures.values()):
        return {}
    designation = _designation_in(row)
    recorded_designations = list_records.designations_beside(figures)
    if recorded_designations is not None:
        # People type a pitch from memory, but hardly two figures such as d2 and d3.
        looked_up = [header for header in differing if header.field.is_looked_up]
        has_same_designation = designation and designation in recorded_designations
        if len(looked_up) >= _MIN_DIFFERING_CELLS or has_same_designation:
            return figures

    try:
        named_thread = thread(designation)
    except ThreadError:
        return {}
    quantities = {header: text for header, text in row.items() if header.field.quantity}
    written = {}
    for header, text in quantities.items():
        if record.is_same(text, record.recorded_form(header, header.field.value(named_thread))):
            written[header] = text
        elif not header.field.depends_on_the_part:  # a key or a torque may rightly be another
            return {}
    return {header: text for header, text in written.items() if text}


def _designation_in(cells: Cells) -> str:
    """Return the text in a row's designation column. It may be empty."""
    return next((text for header, text in cells.items() if header.field == DESIGNATION), "")
