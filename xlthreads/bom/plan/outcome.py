"""What goes into our columns in one row, given its thread and what the user has typed there."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from ...callouts import NOTHING, Case, CaseType, Finding, accepted, refused, review
from ...core.errors import ThreadError, either
from ...core.families import thread
from ...core.nominal import has_size
from ...lists import fields, record
from ...lists.fields import DESIGNATION, NO_THREAD, NOTE, RECORD, Header
from ...lists.grid import DATE, UNCALCULATED, Content, Formula
from ...lists.record import Record, TypedChecksums
from ..formats.sheet import KEEP, Keep, Look, RowEdit, Write
from ..record import notes
from ..record.added_columns import Ownership

_shared_edit = lru_cache(maxsize=1 << 14)(RowEdit)


@dataclass(frozen=True, eq=False)
class RowPlan:
    """The writes for a row, and what the summary says of it. Its columns are 0 if there is none."""

    finding: Finding  #: from the text, or from a typed designation
    edit: RowEdit | None
    answer: int = 0  #: the column of a typed designation
    is_contradicted: bool = False  #: the text names another thread than that
    odd_figure: int = 0  #: the column of a typed figure that is not the thread's
    spoilt_record: int = 0  #: the record's column, if something else stands in it
    first_typed: int = 0  #: the column of the first typed designation or figure
    has_new_text: bool = False  #: the text has changed since that was typed
    may_be_ours: bool = False  #: that may not be typed at all, but the record cannot tell


class RowInput(NamedTuple):
    """What the user's own cells say of a row."""

    finding: Finding
    classes: tuple[str, ...] = ()  #: the property classes that it states
    text: str = ""  #: a checksum. Only a row with typed cells needs it.


@dataclass(frozen=True)
class RowPlanner:
    """Plans the rows of one list."""

    setting: record.ColumnLayout
    new_columns: Collection[int]
    as_stored: Callable[[str], str]

    @cached_property
    def columns(self) -> dict[int, Header]:
        """Ours, from left to right."""
        return {place.column: place.header for place in self.setting.places}

    def outcome(
        self, found: RowInput, old: Mapping[int, str], owners: Ownership, merged: Collection[int]
    ) -> RowPlan:
        """Plan one row. `old` is what our columns hold; the `merged` ones cannot be written."""
        old_note = self._old_note(old)
        typed = self._really_typed(owners, found.finding, old_note)
        answer = self._answer(typed)
        finding = _as_typed(typed[answer], found.finding) if answer else found.finding
        if self._at_record in typed or self._at_record in merged:
            # Whatever we wrote would count as typed later.
            is_missed = finding.status != "none" or len(typed) > 1
            return RowPlan(NOTHING, None, spoilt_record=self._at_record if is_missed else 0)

        values = {c: text for c, text in typed.items() if self.columns[c].field != NOTE}
        typing = self._typing(values, found.text, owners, old_note)
        other = _other_thread(finding, found.finding) if answer else ""
        odd = [c for c in values if _is_odd(values[c], self.columns[c], finding)]
        has_new_text = typing is not None and typing.text != found.text
        remarks = _remarks(other, [self.columns[c].field.name for c in odd], has_new_text)
        contents = self._contents(finding.with_remarks(*remarks), found.classes, typed, merged)
        if typing and not any(self.columns[column].field == NOTE for column in contents):
            typing = typing._replace(text=found.text)  # with no note to delete, we warn only once
        contents[self._at_record] = self._record(contents, typing)

        is_contradicted = bool(other and finding.thread)
        # Beside such a note, or the user's own, a person has been at work.
        is_accounted_for = (
            notes.typed_as(old_note) or notes.is_a_review(old_note) or typed != values
        )
        return RowPlan(
            finding,
            self._edit(contents, old, finding.status == "review"),
            answer=answer,
            is_contradicted=is_contradicted,
            odd_figure=min(odd, default=0),
            first_typed=min(values, default=0),
            has_new_text=has_new_text and not (odd or is_contradicted),
            may_be_ours=bool(values) and owners.is_rebuilt and not is_accounted_for,
        )

    @cached_property
    def _at_record(self) -> int:
        return next(column for column, header in self.columns.items() if header.field == RECORD)

    def _contents(
        self,
        finding: Finding,
        classes: Sequence[str],
        typed: Mapping[int, str],
        merged: Collection[int],
    ) -> dict[int, Content]:
        """What each cell gets that we may write, but for the record."""
        filled = fields.contents(
            [header.field for header in self.columns.values()], finding, classes
        )
        if isinstance(note := filled[NOTE], str):
            filled[NOTE] = self.as_stored(note)
        return {
            column: filled[field]
            for column, (field, _) in self.columns.items()
            if field != RECORD and column not in merged
            # A note in our very words is ours, wherever it was pasted from.
            if column not in typed or (field == NOTE and typed[column] == filled[NOTE])
        }

    def _record(self, contents: Mapping[int, Content], typing: TypedChecksums | None) -> str | None:
        written = {
            self.columns[c]: record.brief(self.columns[c], one) for c, one in contents.items()
        }
        has_any = typing or any(written.values())
        return str(Record(self.setting, written, typing)) if has_any else None

    def _answer(self, typed: Collection[int]) -> int:
        """The column of the typed designation, or 0."""
        return max((c for c in typed if self.columns[c].field == DESIGNATION), default=0)

    def _old_note(self, old: Mapping[int, str]) -> str:
        return next((text for c, text in old.items() if self.columns[c].field == NOTE), "")

    def _really_typed(self, owners: Ownership, found: Finding, old_note: str) -> dict[int, str]:
        """In a row without its record, a cell that holds just what we would write is ours."""
        if not owners.is_rebuilt:
            return owners.typed

        def differing(finding: Finding) -> dict[int, str]:
            return {
                column: text
                for column, text in owners.typed.items()
                if isinstance(text, Formula)
                or not _holds(text, self.columns[column].field.content(finding))
            }

        answer = self._answer(owners.typed)
        if not (answer and notes.typed_as(old_note)):
            answer = self._answer(differing(found))
        if not answer:
            return differing(found)
        return differing(_as_typed(owners.typed[answer], found)) | {answer: owners.typed[answer]}

    def _typing(
        self, values: Mapping[int, str], text: str, owners: Ownership, old_note: str
    ) -> TypedChecksums | None:
        """What to record of the typed cells. They keep their text until the user confirms them."""
        if not values:
            return None
        cells = sorted(f"{self.columns[c].key}={record.value_of(v)}" for c, v in values.items())
        now = TypedChecksums(record.checksum(" ".join(cells)), text)
        has_deleted_the_note = owners.had_a_note and not old_note
        if owners.typing and owners.typing.cells == now.cells and not has_deleted_the_note:
            return owners.typing
        return now

    def _edit(
        self, contents: Mapping[int, Content], old: Mapping[int, str], for_review: bool
    ) -> RowEdit | None:
        """A cell that is right already keeps its bytes. Only its highlight may change."""
        changes = {
            column: content
            for column, content in contents.items()
            if column in self.new_columns or not _holds(old.get(column, ""), content)
        }
        if not changes and len(contents) == len(self.columns):
            return None
        writes = []
        for column, (field, _) in self.columns.items():
            content: Content | Keep = changes.get(column, KEEP)
            look = Look(
                field.places,
                is_prose=field == NOTE,
                is_centred=field.is_figure,
                is_hidden=field == RECORD,
                stands_out=for_review,
            )
            if column in contents or old.get(column):
                writes.append(Write(column, content, look))
        return _shared_edit(tuple(writes))


def _holds(text: str, content: Content) -> bool:
    if isinstance(content, str | None):
        return record.is_same(text, content or "")
    return record.number_in(text) == round(content, 6)


def _remarks(other_thread: str, odd_figures: list[str], has_new_text: bool) -> list[Case]:
    """What the note says of typed cells. A changed text is named only if nothing else is."""
    remarks = []
    if other_thread:
        remarks.append(Case.of(CaseType.DIFFERS, other_thread))
    if odd_figures:
        remarks.append(Case.of(CaseType.ODD_FIGURE, ", ".join(odd_figures)))
    return [Case(CaseType.NEW_TEXT)] if has_new_text and not remarks else remarks


def _as_typed(text: str, found: Finding) -> Finding:
    """The finding for a typed designation. The length and the class still come from the text."""
    if text.casefold() in NO_THREAD:
        return NOTHING.with_remarks(Case.of(CaseType.TYPED, "no thread"))
    if text in (DATE, UNCALCULATED):
        return review(Case(CaseType.TYPED_DATE))
    known = found if found.thread else found.doubted
    try:
        typed = accepted(thread(text), length=known.length, property_class=known.property_class)
    except ThreadError as error:
        return refused(error)
    return typed.with_cases(None, [Case.of(CaseType.TYPED, typed.thread), *typed.remarks])


def _other_thread(typed: Finding, found: Finding) -> str:
    """The thread or the sizes that a text names, if they are not the typed one. Or else ""."""
    if typed.status == "review" or found.thread == typed.thread:
        return ""
    if found.thread:
        return str(found.thread)
    sizes = found.doubted.sizes
    if not (typed.thread and sizes) or any(has_size(typed.thread, size) for size in sizes):
        return ""
    return either(sizes)


def _is_odd(text: str, header: Header, finding: Finding) -> bool:
    """Whether a typed figure is not the thread's. A length that the text lacks is no such one."""
    if not (finding.thread and header.field.is_figure):
        return False
    figure = header.field.content(finding)
    return (figure is not None or header.field.quantity is not None) and not _holds(text, figure)
