"""Decides what goes into the added columns of one row.

Two things decide that: the finding for the row's text, and what the user has typed into the added
columns since an earlier run. A typed cell is never overwritten. A typed designation takes the
place of the text's thread, so the figures follow the designation. Where typed cells disagree with
the text or with the thread, the note says so.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from ...callouts import NOTHING, Case, CaseType, Finding, accepted, refused, review
from ...callouts.parts import part_typed_as
from ...core.errors import ThreadError, either
from ...core.families import thread
from ...core.nominal import has_size
from ...lists import fields, record
from ...lists.fields import DESIGNATION, NO_THREAD, NOTE, PART, RECORD, Header
from ...lists.grid import DATE, UNCALCULATED, Content, Formula
from ...lists.record import Record, TypedChecksums
from ..formats.sheet import KEEP, Keep, Look, RowEdit, Write
from ..record import notes
from ..record.added_columns import Ownership

#: Rows with equal writes get the same `RowEdit` object, so that a format prepares it only once.
_shared_edit = lru_cache(maxsize=1 << 14)(RowEdit)


@dataclass(frozen=True, eq=False)
class RowPlan:
    """The writes for one row, and the facts about the row that the summary warns of.

    Each attribute that ends in `_column` is a column number, or None if the row has no such cell.
    """

    finding: Finding  #: from the row's text, or from a typed designation
    edit: RowEdit | None  #: None if nothing in the row is to be written or restyled
    typed_designation_column: int | None = None
    is_contradicted: bool = False  #: the text names another thread than the typed designation
    wrong_figure_column: int | None = None  #: the first typed figure that is not the thread's
    #: The record's cell, if it is merged or holds other content, so that the row is not updated.
    blocked_record_column: int | None = None
    first_typed_column: int | None = None  #: the first typed designation or figure
    has_new_text: bool = False  #: the row's text has changed since those cells were typed
    #: The row has lost its record, so cells that count as typed may really be from an earlier fill.
    may_be_from_earlier_fill: bool = False


class RowInput(NamedTuple):
    """What a row says in the list's original columns, as opposed to the added columns."""

    finding: Finding
    property_classes: tuple[str, ...] = ()  #: that the row states, such as "8.8"
    text_checksum: str = ""  #: of the row's descriptions; only a row with typed cells needs it


@dataclass(frozen=True)
class RowPlanner:
    """Plans the rows under one set of added columns."""

    layout: record.ColumnLayout  #: where the added columns stand; it goes into every record
    new_columns: Collection[int]  #: the added columns that this run creates
    as_stored: Callable[[str], str]  #: gives a text as the file's encoding will store it

    @cached_property
    def columns(self) -> dict[int, Header]:
        """The headers of the added columns by column number, from left to right."""
        return {recorded.column: recorded.header for recorded in self.layout.places}

    def plan_row(
        self,
        row: RowInput,
        old_texts: Mapping[int, str],
        ownership: Ownership,
        merged_columns: Collection[int],
    ) -> RowPlan:
        """Return what to write into the added columns of one row, and what to warn of.

        `old_texts` is what the added columns hold now, and `ownership` says which of those cells
        are typed. The cells in `merged_columns` lie hidden under a merge, and cannot be written.
        """
        old_note = self._old_note(old_texts)
        typed_cells = self._typed_cells(ownership, row.finding, old_note)
        designation_column = self._designation_column(typed_cells)
        finding = row.finding
        other_thread = None
        if designation_column is not None:
            finding = _finding_for_typed_designation(typed_cells[designation_column], row.finding)
            other_thread = _other_thread_in_text(finding, row.finding)
        for column, text in typed_cells.items():
            if self.columns[column].field == PART:  # the tool and the loads follow a typed part
                finding = replace(finding, part=part_typed_as(text, finding.part))

        if self._record_column in typed_cells or self._record_column in merged_columns:
            # No record can be written, so any other cell that we wrote would count as typed later.
            # That deserves a warning if the row has a thread, a review or further typed cells.
            needs_warning = finding.status != "none" or len(typed_cells) > 1
            blocked_column = self._record_column if needs_warning else None
            return RowPlan(NOTHING, None, blocked_record_column=blocked_column)

        # Compare the typed designation and figures with the thread, and with the row's text.
        typed_values = {
            column: text
            for column, text in typed_cells.items()
            if self.columns[column].field != NOTE
        }
        wrong_columns = [
            column
            for column, text in typed_values.items()
            if _is_wrong_figure(text, self.columns[column], finding)
        ]
        checksums = self._typed_checksums(typed_values, row.text_checksum, ownership, old_note)
        has_new_text = checksums is not None and checksums.text != row.text_checksum
        wrong_figures = [self.columns[column].field.name for column in wrong_columns]
        remarks = _remarks_on_typed_cells(other_thread, wrong_figures, has_new_text)

        contents = self._new_contents(
            finding.with_remarks(*remarks), row.property_classes, typed_cells, merged_columns
        )
        if checksums and not any(self.columns[column].field == NOTE for column in contents):
            # The user confirms typed cells for a new text by deleting our note. We cannot write a
            # note in this row, so we record the new text right away, and thus warn only once.
            checksums = checksums._replace(text=row.text_checksum)
        contents[self._record_column] = self._record_text(contents, checksums)

        # A typed "none" is meant to overrule the text, so it gets a remark but no warning.
        is_contradicted = bool(other_thread and finding.thread)
        may_be_from_earlier_fill = False
        if typed_values and ownership.has_lost_its_record:
            may_be_from_earlier_fill = not self._note_shows_typing(old_note, typed_cells)
        return RowPlan(
            finding,
            self._edit(contents, old_texts, finding.status == "review"),
            typed_designation_column=designation_column,
            is_contradicted=is_contradicted,
            wrong_figure_column=min(wrong_columns, default=None),
            first_typed_column=min(typed_values, default=None),
            has_new_text=has_new_text and not (wrong_columns or is_contradicted),
            may_be_from_earlier_fill=may_be_from_earlier_fill,
        )

    def _note_shows_typing(self, old_note: str, typed_cells: Mapping[int, str]) -> bool:
        """Return whether a row's note proves that the user typed the values beside it.

        `fill` writes no values of its own beside a review or a "Typed as" note. A note in the
        user's own words shows that the user has worked on the row.
        """
        if notes.typed_as(old_note) or notes.is_a_review(old_note):
            return True
        return any(self.columns[column].field == NOTE for column in typed_cells)

    @cached_property
    def _record_column(self) -> int:
        """The number of the hidden column that holds the records."""
        return next(column for column, header in self.columns.items() if header.field == RECORD)

    def _new_contents(
        self,
        finding: Finding,
        property_classes: Sequence[str],
        typed_cells: Mapping[int, str],
        merged_columns: Collection[int],
    ) -> dict[int, Content]:
        """Return the content for each added column that may be written in a row.

        Typed and merged cells are left out. So is the record, which is made from this result.
        """
        wanted_fields = [header.field for header in self.columns.values()]
        by_field = fields.contents(wanted_fields, finding, property_classes)
        if isinstance(note := by_field[NOTE], str):
            by_field[NOTE] = self.as_stored(note)
        contents = {}
        for column, (field, _) in self.columns.items():
            if field == RECORD or column in merged_columns:
                continue
            # A note in exactly the words that we would write is not the user's, even if pasted.
            is_our_note = field == NOTE and typed_cells.get(column) == by_field[NOTE]
            if column not in typed_cells or is_our_note:
                contents[column] = by_field[field]
        return contents

    def _record_text(
        self, contents: Mapping[int, Content], checksums: TypedChecksums | None
    ) -> str | None:
        """Return the record of a row's new contents, or None if nothing is written or typed."""
        written = {
            self.columns[column]: record.recorded_form(self.columns[column], content)
            for column, content in contents.items()
        }
        if not checksums and not any(written.values()):
            return None
        return str(Record(self.layout, written, checksums))

    def _designation_column(self, columns: Collection[int]) -> int | None:
        """Return the rightmost of `columns` that is a designation column, or None."""
        matching = (column for column in columns if self.columns[column].field == DESIGNATION)
        return max(matching, default=None)

    def _old_note(self, old_texts: Mapping[int, str]) -> str:
        """Return the text that a row's note column holds before this run. It may be empty."""
        for column, text in old_texts.items():
            if self.columns[column].field == NOTE:
                return text
        return ""

    def _typed_cells(
        self, ownership: Ownership, text_finding: Finding, old_note: str
    ) -> dict[int, str]:
        """Return the texts that the user has typed into a row's added columns, by column.

        Usually the record settles that. In a row that has lost its record, a cell that holds
        exactly what this run would write does not count as typed.
        """
        if not ownership.has_lost_its_record:
            return ownership.typed_cells

        def cells_differing_from(finding: Finding) -> dict[int, str]:
            """Return the possibly typed cells that are not what a finding would put there."""
            return {
                column: text
                for column, text in ownership.typed_cells.items()
                if isinstance(text, Formula)
                or not _cell_holds(text, self.columns[column].field.content(finding))
            }

        # The designation is typed if our old note says so, or if it is not the text's thread.
        designation_column = self._designation_column(ownership.typed_cells)
        if designation_column is None or not notes.typed_as(old_note):
            designation_column = self._designation_column(cells_differing_from(text_finding))
        if designation_column is None:
            return cells_differing_from(text_finding)
        designation = ownership.typed_cells[designation_column]
        typed_finding = _finding_for_typed_designation(designation, text_finding)
        return cells_differing_from(typed_finding) | {designation_column: designation}

    def _typed_checksums(
        self,
        typed_values: Mapping[int, str],
        text_checksum: str,
        ownership: Ownership,
        old_note: str,
    ) -> TypedChecksums | None:
        """Return the checksums to record for a row's typed values, or None if it has none.

        They tie the typed values to the text that the row had when they were typed. The earlier
        checksums stay until the user confirms the values, by changing one or by deleting our note.
        """
        if not typed_values:
            return None
        entries = sorted(
            f"{self.columns[column].key}={record.value_of(text)}"
            for column, text in typed_values.items()
        )
        current = TypedChecksums(record.checksum(" ".join(entries)), text_checksum)
        recorded = ownership.typed_checksums
        are_values_unchanged = recorded is not None and recorded.cells == current.cells
        has_deleted_the_note = ownership.had_a_note and not old_note
        if are_values_unchanged and not has_deleted_the_note:
            return recorded
        return current

    def _edit(
        self, contents: Mapping[int, Content], old_texts: Mapping[int, str], is_review: bool
    ) -> RowEdit | None:
        """Return the writes that give a row its new contents, or None if it needs none.

        A cell that is typed, or already right, keeps its bytes. Only its look may change, since
        the cells of a review are highlighted.
        """
        changes = {
            column: content
            for column, content in contents.items()
            if column in self.new_columns or not _cell_holds(old_texts.get(column, ""), content)
        }
        is_every_cell_writable = len(contents) == len(self.columns)
        if is_every_cell_writable and not changes:
            return None
        writes = []
        for column, (field, _) in self.columns.items():
            content: Content | Keep = changes.get(column, KEEP)
            look = Look(
                field.places,
                is_prose=field == NOTE,
                is_centred=field.is_figure,
                is_hidden=field == RECORD,
                is_highlighted=is_review,
            )
            if column in contents or old_texts.get(column):
                writes.append(Write(column, content, look))
        return _shared_edit(tuple(writes))


def _cell_holds(text: str, content: Content) -> bool:
    """Return whether a cell's text equals `content`. A number is compared at six decimals."""
    if isinstance(content, str | None):
        return record.is_same(text, content or "")
    return record.number_in(text) == round(content, 6)


def _remarks_on_typed_cells(
    other_thread: str | None, wrong_figures: list[str], has_new_text: bool
) -> list[Case]:
    """Return the remarks that a row's note makes about its typed cells.

    `other_thread` is what the text names instead of the typed designation, and `wrong_figures` are
    names of fields. A changed text gets a remark only if there is no more specific one.
    """
    remarks = []
    if other_thread:
        remarks.append(Case.of(CaseType.DIFFERS, other_thread))
    if wrong_figures:
        remarks.append(Case.of(CaseType.ODD_FIGURE, ", ".join(wrong_figures)))
    if has_new_text and not remarks:
        remarks.append(Case(CaseType.NEW_TEXT))
    return remarks


def _finding_for_typed_designation(designation: str, text_finding: Finding) -> Finding:
    """Return the finding for what the user has typed in the designation column.

    A word such as "none" gives no thread. A text that is no designation gives a review, and so
    does a date that Excel has made of "10-32". The part, its length and its class still come from
    the finding for the row's text.
    """
    if designation.casefold() in NO_THREAD:
        return NOTHING.with_remarks(Case.of(CaseType.TYPED, "no thread"))
    if designation in (DATE, UNCALCULATED):
        return review(Case(CaseType.TYPED_DATE))
    # A review keeps the length and the class that it has read in its attribute `doubted`.
    stated = text_finding if text_finding.thread else text_finding.doubted
    try:
        typed = accepted(
            thread(designation), length=stated.length, property_class=stated.property_class
        )
    except ThreadError as error:
        return refused(error)
    remarks = [Case.of(CaseType.TYPED, typed.thread), *typed.remarks]
    typed = replace(typed, part=text_finding.part)
    return typed.with_cases(None, remarks)  # a typed thread needs no reason


def _other_thread_in_text(typed_finding: Finding, text_finding: Finding) -> str | None:
    """Return the thread or the sizes that a row's text names against the typed designation.

    The result is worded for the note, as "M10" or "M8 or M10". It is None if the two agree.
    """
    if typed_finding.status == "review" or text_finding.thread == typed_finding.thread:
        return None
    if text_finding.thread:
        return str(text_finding.thread)
    sizes = text_finding.doubted.sizes
    if not typed_finding.thread or not sizes:
        return None
    if any(has_size(typed_finding.thread, size) for size in sizes):
        return None
    return either(sizes)


def _is_wrong_figure(typed_text: str, header: Header, finding: Finding) -> bool:
    """Return whether a typed cell is a figure that differs from the one for the row's thread.

    A figure of the part, such as its length or its torque, is not wrong where we have none.
    """
    if not (finding.thread and header.field.is_figure) or header.field == PART:
        return False
    figure = header.field.content(finding)
    is_of_the_part = header.field.quantity is None or header.field.depends_on_the_part
    if is_of_the_part and figure is None:
        return False
    return not _cell_holds(typed_text, figure)
