"""Gives a record to a list that has none: one of format 1 or 2, or one whose record was deleted.

Such a list needs format 2's bookmarks, or our headers from the designation to the note. A row is
ours only if all its figures are exactly those of its thread. In doubt, a cell is the user's.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from ...callouts import Finding, find_thread, may_name_a_thread
from ...core.catalogue import Group
from ...core.errors import ThreadError
from ...core.families import thread
from ...core.model import Thread
from ...core.numbers import INCH
from ...lists import fields, record
from ...lists.fields import DESIGNATION, NOTE, RECORD, Field, Header
from ...lists.grid import BELOW_ALL, HEADER_MARK, Formula
from ...lists.pages import Row, Rows, cell
from ..formats.sheet import Bookmarks
from . import notes
from .added_columns import SAMPLE, AddedColumns, cells_starting, is_another_header

Columns = dict[int, Header]

_BOOKMARK = re.compile(r"[0-9]+\.(?P<name>.+)\.(?P<unit>mm|in)\.(?P<number>[0-9]{1,4})")
_TYPED_BOOKMARK = re.compile(r"typed\.((?:[0-9a-f]{2})+)")
_SPARE_NOTE = "Thread note by xlthreads"  # format 2 repeated our note there, in a .csv file
_DEFAULTS = [Field(name) for name in fields.DEFAULT_QUANTITIES]
_HALF_A_DIGIT = 0.51  # with room for the error of a float
_ENOUGH_FIGURES = 2  # that are looked up: nobody has so many under our headers by chance


def migrated_columns(
    rows: Rows, bookmarks: Bookmarks, recorded: Sequence[AddedColumns]
) -> Iterator[AddedColumns]:
    """Our columns on a sheet that are not among the `recorded` ones."""
    marks = _marks_by_row(bookmarks)
    codes = (found[1] for name in bookmarks if (found := _TYPED_BOOKMARK.fullmatch(name)))
    typed = {bytes.fromhex(code).decode(errors="replace") for code in codes}
    tops = {number for number, _ in cells_starting(rows, HEADER_MARK)} | marks.keys()
    for top in sorted(tops - {own.header_row for own in recorded}):
        groups = _groups(rows.get(top), marks.get(top, {}))
        for group in groups:
            stop = next((n for n, row in rows.below(top) if _ends(group, row)), BELOW_ALL)
            filled = (r for r in rows.between(top + 1, stop).values() if len(r) > min(group))
            sample = list(islice(filled, SAMPLE))
            columns = _members(group, rows.get(top), sample)
            own = AddedColumns(top, stop, columns, partial(_record, columns, typed))
            is_marked = top in marks or RECORD in (header.field for header in columns.values())
            # Before another group of ours, it may be the reason why that one was numbered.
            if is_marked or _is_shown(own, sample, is_doubted=group is not groups[-1]):
                yield own


def _marks_by_row(bookmarks: Bookmarks) -> dict[int, Columns]:
    marks: dict[int, Columns] = {}
    for name, place in bookmarks.items():
        if place and (parts := _BOOKMARK.fullmatch(name)):
            header = Header(Field(parts["name"], parts["unit"]), int(parts["number"]))
            if header.field in fields.every().values():
                marks.setdefault(place[0], {})[place[1]] = header
    return marks


def _groups(top: Row, marks: Columns) -> list[Columns]:
    """Our headers in a row, list by list. Each list's start with its designation."""
    present = {column: header for column, text in enumerate(top) if (header := fields.headed(text))}
    if marks:  # a bookmark follows a renamed column, unless a program has left it behind
        is_true = all(present.get(column, header) == header for column, header in marks.items())
        kept = {c: h for c, h in present.items() if h in marks.values() or h.field == RECORD}
        gone = {c: h for c, h in marks.items() if h not in kept.values() and cell(top, c)}
        present = dict(sorted((kept | gone if is_true else kept).items()))
    groups: list[Columns] = [{}]
    for column, header in present.items():
        if header.field == DESIGNATION and _column_of(DESIGNATION, groups[-1]):
            groups.append({})
        groups[-1][column] = header
    is_whole = [_column_of(DESIGNATION, one) and _column_of(NOTE, one) for one in groups]
    return [one for one, whole in zip(groups, is_whole, strict=True) if whole or (one and marks)]


def _column_of(field: Field, columns: Columns) -> int:
    return max((column for column, header in columns.items() if header.field == field), default=0)


def _ends(group: Columns, row: Row) -> bool:
    first = min(group)
    return bool(fields.headed(cell(row, first))) or is_another_header(row, first)


def _members(group: Columns, top: Row, sample: list[Row]) -> Columns:
    """A figure that was moved left of the designation, or renamed, must show that it is ours."""
    start = _column_of(DESIGNATION, group)
    named = [(row, one) for row in sample if (one := _designated(cell(row, start)))]

    def agrees(column: int, field: Field) -> bool:
        cells = [(text, one) for row, one in named if (text := cell(row, column))]
        return 2 * sum(_was_written(field, *pair) for pair in cells) > len(cells)

    columns = {
        column: header
        for column, header in group.items()
        if column == _column_of(header.field, group)
        and (column >= start or not header.field.quantity or agrees(column, header.field))
    }
    for column in sorted(set(range(start or max(group), max(group))) - columns.keys()):
        missing = (field for field in _DEFAULTS if not _column_of(field, columns))
        if renamed := next((field for field in missing if agrees(column, field)), None):
            columns[column] = Header(renamed)
    if _SPARE_NOTE in top[min(group) :]:
        numbers = (header.number for header in group.values())
        columns[top.index(_SPARE_NOTE, min(group))] = Header(NOTE, max(numbers) + 1)
    return dict(sorted(columns.items()))


def _is_shown(own: AddedColumns, sample: list[Row], is_doubted: bool) -> bool:
    """Users choose the same headers, so there must be a row that is ours, or none at all."""
    if is_doubted:
        own = replace(own, record_of=lambda row: _record(own.headers, (), row, reads_text=False))
    return not sample or any(record.written_in(own.record_of(row)) for row in sample)


def _record(columns: Columns, typed: Collection[str], row: Row, reads_text: bool = True) -> str:
    texts = {h: text for c, h in columns.items() if not isinstance(text := cell(row, c), Formula)}
    if not any(texts.values()):
        return ""
    others = [text for c, text in enumerate(row) if text and c not in columns and reads_text]
    found = map(find_thread, filter(may_name_a_thread, [" | ".join(others), *others]))
    ours = _our_cells(texts, [finding for finding in found if finding.thread], typed)
    written = {header: record.brief(header, texts[header]) for header in ours}
    places = tuple(record.RecordedColumn(header, column) for column, header in columns.items())
    return str(record.Record(record.ColumnLayout(places), written))


def _our_cells(
    texts: dict[Header, str], in_text: list[Finding], typed: Collection[str]
) -> set[Header]:
    """Which of a row's cells we wrote. `typed` are the designations that format 2 knew as typed."""
    our_notes = {h: text for h, text in texts.items() if h.field == NOTE and notes.is_ours(text)}
    if any(map(notes.is_a_review, our_notes.values())):
        return set(our_notes)  # we wrote nothing else beside a review
    designation = next((text for header, text in texts.items() if header.field == DESIGNATION), "")
    noted_as_typed = next(filter(None, map(notes.typed_as, our_notes.values())), "")
    figures = {header: text for header, text in texts.items() if header.field.quantity}
    named = [finding.thread for finding in in_text if finding.thread]
    if not (owner := _thread_of(figures, noted_as_typed, named, designation)):
        return set(our_notes)
    ours = {*our_notes, *figures, *_of_the_part(texts, in_text)}
    has_a_typed_note = any(h.field == NOTE and texts[h] and h not in our_notes for h in texts)
    may_be_an_answer = owner not in named and (designation in typed or has_a_typed_note)
    if designation == owner.designation and not (noted_as_typed or may_be_an_answer):
        ours |= {header for header in texts if header.field == DESIGNATION}
    return ours


def _thread_of(
    figures: dict[Header, str], noted_as_typed: str, named: list[Thread], designation: str
) -> Thread | None:
    """The thread for which we wrote these figures: the typed one, the text's, or the one there.

    The text may have changed since. Then only enough figures show that we wrote the designation.
    """
    looked_up = sum(bool(text) for header, text in figures.items() if header.field.is_looked_up)
    earlier = _designated(designation) if looked_up >= _ENOUGH_FIGURES else None
    candidates = [_designated(noted_as_typed), *named, earlier]
    return next((one for one in candidates if one and _are_written(figures, one)), None)


def _of_the_part(texts: dict[Header, str], in_text: list[Finding]) -> Iterator[Header]:
    """The length and the property class, where they are those of the text."""
    for header, text in texts.items():
        if header.field.name in fields.OF_THE_PART:
            stated = (record.brief(header, header.field.content(one)) for one in in_text)
            if any(record.is_same(text, one) for one in stated):
                yield header


def _designated(text: str) -> Thread | None:
    with suppress(ThreadError):
        return thread(text) if text else None
    return None


def _are_written(figures: dict[Header, str], owner: Thread) -> bool:
    """A later version may have a figure where an earlier had none, but not a basic dimension."""
    return all(
        _was_written(header.field, text, owner)
        for header, text in figures.items()
        if text or header.field.name in fields.DEFAULT_QUANTITIES
    )


def _was_written(field: Field, text: str, owner: Thread) -> bool:
    """Whether an earlier release may have written this text as a figure of this thread."""
    now, then = field.value(owner), record.number_in(text)
    if record.is_same(text, record.brief(Header(field), now)):
        return True
    if (owner.internal_class or owner.external_class) and _ignored_class(field):
        plain = replace(owner, internal_class=None, external_class=None)
        return _was_written(field, text, plain)
    if then is None or not isinstance(now, float):
        return (field.name, text) == ("preferred", "no")
    # These formats showed fewer decimals than some figures have, and a .csv is saved as shown.
    decimals = len(text.replace(",", ".").partition(".")[2])
    is_as_shown = decimals == field.places and abs(then - now) <= _HALF_A_DIGIT * 10**-decimals
    return is_as_shown or _was_corrected(field, then, now, owner)


def _ignored_class(field: Field) -> bool:
    """Whether these formats gave a figure that took no notice of a written class."""
    return bool(field.quantity and field.quantity.follows)


def _was_corrected(field: Field, then: float, now: float, owner: Thread) -> bool:
    """Whether this is a figure that a later version corrected."""
    scale = INCH if field.unit == "in" else 1
    if field.name == "tap_drill" and owner.family == "M" and owner.series != "coarse":
        return abs(then * scale - (owner.d - owner.pitch)) < 0.002
    if field.name == "forming_drill" and owner.family == "UN":
        return abs(then - now) * scale < 0.06
    if field.name in ("d2", "d1", "d3") and owner.family == "BA":
        return abs(then - now) * scale < 0.005
    if field.name == "stress_area" and owner.family == "UN":
        return abs(then / now - 1) < 0.01
    is_limit = field.quantity is not None and field.quantity.group in (Group.SCREW, Group.NUT)
    most_in_mm = {"UN": 0.0011 * INCH, "Tr": 0.011}.get(owner.family, 0)
    return is_limit and abs(then - now) * scale < most_in_mm
