"""Makes up records for a filled list that has none, so that it can be refilled like any other.

Records came with format 3. Format 1 left only its headers, and format 2 also marked the header
cells with bookmarks, which are hidden names. A user may also have deleted the column of records.

Such added columns are recognised by the bookmarks, or by the headers of `fill` from the
designation to the note. A row counts as written by `fill` only if all its figures are exactly
those of its thread. In doubt, a cell is the user's.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from ...callouts import Finding, find_thread_alone, may_name_a_thread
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
from .added_columns import (
    SAMPLE_ROWS,
    AddedColumns,
    cells_starting_with,
    is_header_of_another_list,
)

Columns = dict[int, Header]  #: the headers of some added columns, by column number

#: Format 2's bookmark on a header cell, such as "1.d2.mm.1".
_HEADER_BOOKMARK = re.compile(r"[0-9]+\.(?P<name>.+)\.(?P<unit>mm|in)\.(?P<number>[0-9]{1,4})")
#: Format 2's bookmark for a typed designation, in hexadecimal: "typed.4d38" stands for M8.
_TYPED_BOOKMARK = re.compile(r"typed\.((?:[0-9a-f]{2})+)")
_SPARE_NOTE_HEADER = "Thread note by xlthreads"  # format 2 repeated its note there, in a .csv file
_DEFAULT_FIELDS = [Field(name) for name in fields.DEFAULT_QUANTITIES]
_HALF_A_DIGIT = 0.51  # the error of rounding, with room for the error of a float
#: Nobody has so many correct figures such as d2 and d3 under the headers of `fill` by chance.
_MIN_LOOKED_UP_FIGURES = 2


def unrecorded_columns(
    rows: Rows, bookmarks: Bookmarks, recorded: Sequence[AddedColumns]
) -> Iterator[AddedColumns]:
    """Yield each set of added columns on a sheet that has no records.

    `recorded` are the sets that have records. Their header rows are not searched again.
    """
    bookmarked = _bookmarked_headers(bookmarks)
    typed_designations = {
        bytes.fromhex(match[1]).decode(errors="replace")
        for name in bookmarks
        if (match := _TYPED_BOOKMARK.fullmatch(name))
    }
    header_rows = {number for number, _ in cells_starting_with(rows, HEADER_MARK)}
    header_rows |= bookmarked.keys()
    header_rows -= {added.header_row for added in recorded}
    for header_row in sorted(header_rows):
        header_cells = rows.get(header_row)
        groups = _header_groups(header_cells, bookmarked.get(header_row, {}))
        for group in groups:
            stop_row = _stop_row(rows, header_row, group)
            rows_under = rows.between(header_row + 1, stop_row).values()
            long_enough = (row for row in rows_under if len(row) > min(group))
            sample = list(islice(long_enough, SAMPLE_ROWS))
            columns = _confirmed_columns(group, header_cells, sample)
            record_text_of = partial(_made_up_record, columns, typed_designations)
            added = AddedColumns(header_row, stop_row, columns, record_text_of)
            has_record_header = any(header.field == RECORD for header in columns.values())
            is_certain = header_row in bookmarked or has_record_header
            # A group left of another may be the user's own columns, and the very reason why `fill`
            # numbered the headers of the later group, as in "Thread note #2".
            if is_certain or _has_a_written_row(added, sample, is_strict=group is not groups[-1]):
                yield added


def _bookmarked_headers(bookmarks: Bookmarks) -> dict[int, Columns]:
    """Return the `Header` of each added column in a list that 0.2.0 filled, by row and column.

    That release marked each header cell with a hidden defined name, here called a bookmark. A name
    whose cell is deleted, or whose field is unknown, is left out.
    """
    by_row: dict[int, Columns] = {}
    for name, position in bookmarks.items():
        if position and (match := _HEADER_BOOKMARK.fullmatch(name)):
            header = Header(Field(match["name"], match["unit"]), int(match["number"]))
            if header.field in fields.by_header().values():
                row_number, column = position
                by_row.setdefault(row_number, {})[column] = header
    return by_row


def _header_groups(header_cells: Row, bookmarked: Columns) -> list[Columns]:
    """Return the headers of `fill` in a row, split into one group for each list.

    A second designation starts a new group. Unless the row has `bookmarked` headers, a group
    counts only if it has both a designation and a note.
    """
    headers = {
        column: header
        for column, text in enumerate(header_cells)
        if (header := fields.parse_header(text))
    }
    if bookmarked:
        headers = _reconcile_with_bookmarks(headers, bookmarked, header_cells)
    groups: list[Columns] = [{}]
    for column, header in headers.items():
        if header.field == DESIGNATION and _has_field(DESIGNATION, groups[-1]):
            groups.append({})
        groups[-1][column] = header
    if bookmarked:
        return [group for group in groups if group]
    return [group for group in groups if _has_field(DESIGNATION, group) and _has_field(NOTE, group)]


def _reconcile_with_bookmarks(headers: Columns, bookmarked: Columns, header_cells: Row) -> Columns:
    """Return the `headers` of a row that a bookmark confirms, plus the columns since renamed.

    A bookmark stays with its column when that is renamed. But some programs move columns and leave
    the bookmarks behind, so their positions are used only if none contradicts a header.
    """
    confirmed = {
        column: header
        for column, header in headers.items()
        if header in bookmarked.values() or header.field == RECORD
    }
    renamed = {
        column: header
        for column, header in bookmarked.items()
        if header not in confirmed.values() and cell(header_cells, column)
    }
    if all(headers.get(column, header) == header for column, header in bookmarked.items()):
        confirmed |= renamed
    return dict(sorted(confirmed.items()))


def _column_of(field: Field, columns: Columns) -> int | None:
    """Return the rightmost of some columns that holds a field, or None."""
    matching = (column for column, header in columns.items() if header.field == field)
    return max(matching, default=None)


def _has_field(field: Field, columns: Columns) -> bool:
    """Return whether any of some columns holds a field."""
    return _column_of(field, columns) is not None


def _stop_row(rows: Rows, header_row: int, group: Columns) -> int:
    """Return the number of the next header row under a group of columns, or else `BELOW_ALL`."""
    first_column = min(group)
    for number, row in rows.below(header_row):
        if fields.parse_header(cell(row, first_column)) or is_header_of_another_list(
            row, first_column
        ):
            return number
    return BELOW_ALL


def _confirmed_columns(group: Columns, header_cells: Row, sample: list[Row]) -> Columns:
    """Return the columns that `fill` really added, given a group of its headers and some rows.

    A column of figures that stands left of the designation, or that was renamed, counts only if
    most of its cells are the figures for their row's designation.
    """
    designation_column = _column_of(DESIGNATION, group)
    rows_and_threads = []
    if designation_column is not None:
        for row in sample:
            if row_thread := _thread_or_none(cell(row, designation_column)):
                rows_and_threads.append((row, row_thread))

    def holds_figures(column: int, field: Field) -> bool:
        """Return whether most texts in a column are this field's figure for their row."""
        matches = [
            _may_be_written_figure(field, text, row_thread)
            for row, row_thread in rows_and_threads
            if (text := cell(row, column))
        ]
        return 2 * sum(matches) > len(matches)

    columns = {}
    for column, header in group.items():
        if column != _column_of(header.field, group):
            continue  # of two columns for one field, `fill` wrote the one on the right
        is_left_of_designation = designation_column is not None and column < designation_column
        needs_proof = is_left_of_designation and header.field.quantity
        if not needs_proof or holds_figures(column, header.field):
            columns[column] = header

    if designation_column is not None:
        # A column with another header, in the midst of the group, may be a renamed default figure.
        for column in sorted(set(range(designation_column, max(group))) - columns.keys()):
            for field in _DEFAULT_FIELDS:
                if not _has_field(field, columns) and holds_figures(column, field):
                    columns[column] = Header(field)
                    break

    if _SPARE_NOTE_HEADER in header_cells[min(group) :]:
        spare_column = header_cells.index(_SPARE_NOTE_HEADER, min(group))
        columns[spare_column] = Header(NOTE, max(header.number for header in group.values()) + 1)
    return dict(sorted(columns.items()))


def _has_a_written_row(added: AddedColumns, sample: list[Row], is_strict: bool) -> bool:
    """Return whether `fill` wrote any row of the sample, or the columns have no rows at all.

    Users choose the same headers as `fill`, so the headers alone prove nothing. With `is_strict`,
    the added columns must prove it by themselves, without help from the row's text.
    """
    record_text_of = added.record_text_of
    if is_strict:
        record_text_of = partial(_made_up_record, added.headers, (), reads_text=False)
    return not sample or any(record.written_in(record_text_of(row)) for row in sample)


def _made_up_record(
    columns: Columns, typed_designations: Collection[str], row: Row, reads_text: bool = True
) -> str:
    """Return the record that a row would have, judged by its cells, or "" if they are empty.

    `typed_designations` are those that format 2 knew as typed. With `reads_text`, the figures are
    also compared with the threads that the row's other cells name.
    """
    texts = {
        header: text
        for column, header in columns.items()
        if not isinstance(text := cell(row, column), Formula)
    }
    if not any(texts.values()):
        return ""
    other_texts = []
    if reads_text:
        other_texts = [text for column, text in enumerate(row) if text and column not in columns]
    # The thread may have come from one cell, or from several together.
    candidates = filter(may_name_a_thread, [" | ".join(other_texts), *other_texts])
    text_findings = [finding for finding in map(find_thread_alone, candidates) if finding.thread]
    written = {
        header: record.recorded_form(header, texts[header])
        for header in _written_cells(texts, text_findings, typed_designations)
    }
    recorded = tuple(record.RecordedColumn(header, column) for column, header in columns.items())
    return str(record.Record(record.ColumnLayout(recorded), written))


def _written_cells(
    texts: dict[Header, str], text_findings: list[Finding], typed_designations: Collection[str]
) -> set[Header]:
    """Return the headers of those cells in a row's added columns that `fill` wrote.

    `texts` are the cells, and `text_findings` the threads that the row's other cells name.
    `typed_designations` are those that format 2 knew as typed.
    """
    written_notes = {
        header: text
        for header, text in texts.items()
        if header.field == NOTE and notes.is_written_by_fill(text)
    }
    if any(map(notes.is_a_review, written_notes.values())):
        return set(written_notes)  # `fill` writes nothing else beside a review

    designation = next((text for header, text in texts.items() if header.field == DESIGNATION), "")
    noted_as_typed = next(filter(None, map(notes.typed_as, written_notes.values())), "")
    figures = {header: text for header, text in texts.items() if header.field.quantity}
    text_threads = [finding.thread for finding in text_findings if finding.thread]
    figures_thread = _thread_of_figures(figures, noted_as_typed, text_threads, designation)
    if not figures_thread:
        return set(written_notes)
    written = {*written_notes, *figures, *_written_length_and_class(texts, text_findings)}

    # The figures follow a typed designation too, so they do not show who wrote the designation.
    has_typed_note = any(
        header.field == NOTE and text and header not in written_notes
        for header, text in texts.items()
    )
    has_sign_of_typing = designation in typed_designations or has_typed_note
    may_be_typed = noted_as_typed or (has_sign_of_typing and figures_thread not in text_threads)
    if designation == figures_thread.designation and not may_be_typed:
        written |= {header for header in texts if header.field == DESIGNATION}
    return written


def _thread_of_figures(
    figures: dict[Header, str], noted_as_typed: str, text_threads: list[Thread], designation: str
) -> Thread | None:
    """Return the thread for which `fill` wrote a row's figures, or None if it did not write them.

    The candidates are the designation that the note calls typed, the threads in the row's text,
    and the designation in the row. The last is for a text that has changed since, and counts only
    if there are enough figures to rule out chance.
    """
    candidates = [_thread_or_none(noted_as_typed), *text_threads]
    looked_up = [text for header, text in figures.items() if text and header.field.is_looked_up]
    if len(looked_up) >= _MIN_LOOKED_UP_FIGURES:
        candidates.append(_thread_or_none(designation))
    for candidate in candidates:
        if candidate and _are_figures_of(figures, candidate):
            return candidate
    return None


def _written_length_and_class(
    texts: dict[Header, str], text_findings: list[Finding]
) -> Iterator[Header]:
    """Yield the headers of the length and the property class, where they match the row's text."""
    for header, text in texts.items():
        if header.field.name in fields.OF_THE_PART:
            stated_values = (
                record.recorded_form(header, header.field.content(finding))
                for finding in text_findings
            )
            if any(record.is_same(text, value) for value in stated_values):
                yield header


def _thread_or_none(designation: str) -> Thread | None:
    """Return the thread with this designation, or None for an empty or invalid text."""
    if not designation:
        return None
    try:
        return thread(designation)
    except ThreadError:
        return None


def _are_figures_of(figures: dict[Header, str], candidate: Thread) -> bool:
    """Return whether an earlier release may have written all of a row's figures for a thread.

    An empty cell is allowed, since a later release may have a figure where an earlier had none.
    That does not hold for the default figures, which are basic dimensions.
    """
    return all(
        _may_be_written_figure(header.field, text, candidate)
        for header, text in figures.items()
        if text or header.field.name in fields.DEFAULT_QUANTITIES
    )


def _may_be_written_figure(field: Field, text: str, candidate: Thread) -> bool:
    """Return whether an earlier release may have written `text` as this figure of a thread."""
    current_value = field.value(candidate)
    if record.is_same(text, record.recorded_form(Header(field), current_value)):
        return True
    has_tolerance_class = candidate.internal_class or candidate.external_class
    if has_tolerance_class and _ignored_tolerance_class(field):
        without_class = replace(candidate, internal_class=None, external_class=None)
        return _may_be_written_figure(field, text, without_class)
    old_value = record.number_in(text)
    if old_value is None or not isinstance(current_value, float):
        # Of the figures that are no numbers, only "preferred" may differ from today's.
        return field.name == "preferred" and text == "no"
    # The old formats showed fewer decimals than some figures have, and a .csv is saved as shown.
    decimals = len(text.replace(",", ".").partition(".")[2])
    if decimals == field.places and abs(old_value - current_value) <= _HALF_A_DIGIT * 10**-decimals:
        return True
    return _was_corrected_since(field, old_value, current_value, candidate)


def _ignored_tolerance_class(field: Field) -> bool:
    """Return whether formats 1 and 2 gave this figure without regard to a class such as 6g."""
    return bool(field.quantity and field.quantity.follows)


def _was_corrected_since(
    field: Field, old_value: float, current_value: float, candidate: Thread
) -> bool:
    """Return whether a correction in a later release explains why a thread's figure has changed.

    Both values are in the field's unit. Each bound below allows for one such correction.
    """
    mm_per_unit = INCH if field.unit == "in" else 1
    change_in_mm = abs(old_value - current_value) * mm_per_unit
    family = candidate.family
    if field.name == "tap_drill" and family == "M" and candidate.series != "coarse":
        # This drill used to be exactly d - P, so the bound only allows for rounding.
        return abs(old_value * mm_per_unit - (candidate.d - candidate.pitch)) < 0.002
    if field.name == "forming_drill" and family == "UN":
        return change_in_mm < 0.06
    if field.name in ("d2", "d1", "d3") and family == "BA":
        return change_in_mm < 0.005
    if field.name == "stress_area" and family == "UN":
        return abs(old_value / current_value - 1) < 0.01  # 1 %
    is_limit = field.quantity is not None and field.quantity.group in (Group.SCREW, Group.NUT)
    if is_limit and family == "UN":
        return change_in_mm < 0.0011 * INCH
    if is_limit and family == "Tr":
        return change_in_mm < 0.011
    return False
