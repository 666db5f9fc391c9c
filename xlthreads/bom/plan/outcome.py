"""What goes into our columns in one row, given its thread and what the user has typed there."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from ...callouts import NOTHING, Finding, accepted, review
from ...core.errors import ThreadError, either
from ...core.families import thread
from ...core.identify import has_size
from ...lists import fields, notes
from ...lists.fields import DESIGNATION, NOTE, RECORD, Header
from ...lists.grid import DATE, UNCALCULATED, Content, Formula
from ..formats.sheet import KEEP, Keep, Look, RowEdit, Write
from ..record import record
from ..record.own_columns import Ownership
from ..record.record import Record, Typing

NO_THREAD = ("-", "–", "—", "none", "no", "n/a", "no thread")
_shared_edit = lru_cache(maxsize=1 << 14)(RowEdit)


@dataclass(frozen=True, eq=False)
class Outcome:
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


class Found(NamedTuple):
    """What the user's own cells say of a row."""

    finding: Finding
    classes: tuple[str, ...] = ()  #: the property classes that it states
    text: str = ""  #: a checksum. Only a row with typed cells needs it.


@dataclass(frozen=True)
class RowPlanner:
    """Plans the rows of one list."""

    setting: record.Setting
    new_columns: Collection[int]
    as_stored: Callable[[str], str]

    @cached_property
    def columns(self) -> dict[int, Header]:
        """Ours, from left to right."""
        return {place.column: place.header for place in self.setting.places}

    def outcome(
        self, found: Found, old: Mapping[int, str], owners: Ownership, merged: Collection[int]
    ) -> Outcome:
        """Plan one row. `old` is what our columns hold; the `merged` ones cannot be written."""
        old_note = self._old_note(old)
        typed = self._really_typed(owners, found.finding, old_note)
        answer = self._answer(typed)
        finding = _as_typed(typed[answer], found.finding) if answer else found.finding
        (at_record,) = (c for c, header in self.columns.items() if header.field == RECORD)
        if at_record in typed or at_record in merged:  # what we wrote would count as typed later
            is_missed = finding.status != "none" or len(typed) > 1
            return Outcome(NOTHING, None, spoilt_record=at_record if is_missed else 0)

        values = {c: text for c, text in typed.items() if self.columns[c].field != NOTE}
        typing = self._typing(values, found.text, owners, old_note)
        has_new_text = typing is not None and typing.text != found.text
        other = _other_thread(finding, found.finding) if answer else ""
        odd = [c for c in values if _is_odd(values[c], self.columns[c], finding)]
        filled = fields.contents([h.field for h in self.columns.values()], finding, found.classes)
        sentences = [notes.for_finding(finding), other, filled.remark]
        if odd:
            sentences.append(notes.KEPT.format(", ".join(self.columns[c].field.name for c in odd)))
        if has_new_text and not (other or odd):
            sentences.append(notes.CHANGED)
        note = self.as_stored(notes.joined(sentences))

        contents: dict[int, Content] = {}
        for column, header in self.columns.items():
            is_free = column not in typed or (header.field == NOTE and typed[column] == note)
            if is_free and column not in merged and column != at_record:
                contents[column] = note or None if header.field == NOTE else filled.of(header.field)
        if typing and not any(self.columns[column].field == NOTE for column in contents):
            typing = typing._replace(text=found.text)  # with no note to delete, we warn only once
        written = {self.columns[c]: record.brief(self.columns[c], v) for c, v in contents.items()}
        has_record = typing or any(written.values())
        contents[at_record] = str(Record(self.setting, written, typing)) if has_record else None
        # Beside such a note, or the user's own, a person has been at work.
        is_accounted_for = notes.TYPED_AS.match(old_note) or old_note.startswith(notes.REVIEW)
        is_accounted_for = is_accounted_for or len(typed) > len(values)
        return Outcome(
            finding,
            self._edit(contents, old, finding.status == "review"),
            answer=answer,
            is_contradicted=bool(other and finding.thread),
            odd_figure=min(odd, default=0),
            first_typed=min(values, default=0),
            has_new_text=has_new_text and not (odd or (other and finding.thread)),
            may_be_ours=bool(values) and owners.is_rebuilt and not is_accounted_for,
        )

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
        if not (answer and notes.TYPED_AS.match(old_note)):
            answer = self._answer(differing(found))
        if not answer:
            return differing(found)
        return differing(_as_typed(owners.typed[answer], found)) | {answer: owners.typed[answer]}

    def _typing(
        self, values: Mapping[int, str], text: str, owners: Ownership, old_note: str
    ) -> Typing | None:
        """What to record of the typed cells. They keep their text until the user confirms them."""
        if not values:
            return None
        cells = sorted(f"{self.columns[c].key}={record.value_of(v)}" for c, v in values.items())
        now = Typing(record.checksum(" ".join(cells)), text)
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


def _as_typed(text: str, found: Finding) -> Finding:
    if text.casefold() in NO_THREAD:
        return replace(NOTHING, note=notes.TYPED.format("no thread"))
    if text in (DATE, UNCALCULATED):
        return review("The typed designation is a date or has no value; format the cell as text.")
    known = found if found.thread else found.doubted
    try:
        typed = accepted(thread(text), "", known.length, known.property_class)
    except ThreadError as error:
        return review(str(error))
    return replace(typed, note=notes.joined([notes.TYPED.format(typed.thread), typed.note]))


def _other_thread(typed: Finding, found: Finding) -> str:
    """The sentence for a text that names another thread than the typed one."""
    if typed.status == "review" or found.thread == typed.thread:
        return ""
    if found.thread:
        return notes.DIFFERS.format(found.thread)
    if not typed.thread:
        return ""
    sizes = found.doubted.sizes
    is_named = not sizes or any(has_size(typed.thread, size) for size in sizes)
    return "" if is_named else notes.DIFFERS.format(either(sizes))


def _is_odd(text: str, header: Header, finding: Finding) -> bool:
    """Whether a typed figure is not the thread's. A length that the text lacks is no such one."""
    if not (finding.thread and header.field.is_figure):
        return False
    figure = header.field.content(finding)
    return (figure is not None or header.field.quantity is not None) and not _holds(text, figure)
