"""The columns that `fill` wrote, inside the range that is given to THREAD_FILL.

Their designations may be out of date, since the text may have changed after the fill. So the list
is read without these columns, and each old designation is then compared with its row.
"""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from ..callouts import NOTHING, Case, CaseType, accepted, review
from ..callouts.forms.result import thread_named
from ..core.errors import quoted
from . import fields, record
from .fields import DESIGNATION, NO_THREAD, RECORD, Field, Header
from .grid import RECORD_MARK, letters
from .layout import PartsList, without
from .pages import Row, cell
from .reading import ParsedList, read_list
from .row_result import RowResult
from .stated import stated_in

_MAX_RENAMED_COLUMNS = 5  # columns before the note: by default, the designation and four figures
_UNKNOWN_FIGURE = Header(Field("d"))  # stands for a figure whose header is no longer known


class _ColumnsOfAFill(NamedTuple):
    """The columns of a list that look like those of `fill`."""

    headers: dict[int, Header]  #: by column, as `fill` wrote them
    designation: int | None  #: the column of the designations
    record: int | None  #: the column of the records

    @property
    def are_surely_from_fill(self) -> bool:
        """Whether there is more than one such header, which a user may have chosen too."""
        return self.record is not None or (self.designation is not None and len(self.headers) > 1)


def read_list_of_a_range(parts: PartsList) -> ParsedList:
    """Read a list as `read_list` does, but check any designations from an earlier fill.

    A lone column "Thread designation" may be the user's own, so it is read as a thread column. If
    the range ends with it, the other columns of a fill may lie outside, and its rows get a note.
    """
    added = _added_columns(parts)
    if not added.headers:
        return read_list(parts)
    without_added = replace(
        parts,
        headers={
            column: text for column, text in parts.headers.items() if column not in added.headers
        },
        rows=without(parts.rows, [(parts.span, added.headers)]),
    )
    if not without_added.rows:  # the designations are all that the list has
        return read_list(parts)
    fresh = read_list(without_added)  # from the row's text alone
    by_number = dict(zip(without_added.rows, fresh.results, strict=True))
    results = [by_number.get(number, RowResult(NOTHING)) for number in parts.rows]
    rows = list(parts.rows.values())
    if added.are_surely_from_fill:
        checked_result = [
            _checked_against_old_designation(*pair, added, fresh)
            for pair in zip(rows, results, strict=True)
        ]
        return ParsedList(parts, fresh.roles, checked_result)
    trusting = read_list(parts)  # with the designations as a thread column
    if added.designation is not None and added.designation == parts.columns[-1]:
        pairs = zip(trusting.results, results, strict=True)
        trusting.results = [_with_may_be_old_remark(*pair, added.designation) for pair in pairs]
    return trusting


def _added_columns(parts: PartsList) -> _ColumnsOfAFill:
    """Find the columns of `fill` by their headers, and those without one by the records."""
    headers = {
        column: header
        for column, text in parts.headers.items()
        if (header := fields.parse_header(text))
    }
    layouts = Counter(
        (column, parsed.layout)
        for row in parts.rows.values()
        for column, text in enumerate(row)
        if text.startswith(RECORD_MARK) and (parsed := record.parse(text))
    )
    record_column = None
    if layouts:
        (record_column, layout), _ = layouts.most_common(1)[0]
        headers = _renamed_columns(parts, record_column, layout, headers) | headers
    lacks_the_designation = len(headers) > 1 and Header(DESIGNATION) not in headers.values()
    if lacks_the_designation and not layouts:
        headers = _renamed_first_columns(parts, min(headers)) | headers
    designations = [column for column, header in headers.items() if header.field == DESIGNATION]
    return _ColumnsOfAFill(headers, max(designations, default=None), record_column)


def _renamed_first_columns(parts: PartsList, first_headed: int) -> dict[int, Header]:
    """Without records, find a renamed column of designations, and the figures that follow it.

    `first_headed` is the first column that still has a header of `fill`. The search goes left.
    """
    nearest_first = range(first_headed - 1, max(0, first_headed - 1 - _MAX_RENAMED_COLUMNS), -1)
    for column in nearest_first:
        if _holds_designations(parts, column):
            figures = dict.fromkeys(range(column + 1, first_headed), _UNKNOWN_FIGURE)
            return {column: Header(DESIGNATION)} | figures
    return {}


def _holds_designations(parts: PartsList, column: int) -> bool:
    """Return whether most of a column's texts are designations, spelt just as `fill` does."""
    texts = [text for row in parts.sample() if (text := cell(row, column))]
    return 2 * sum(str(thread_named(text)) == text for text in texts) > len(texts)


def _renamed_columns(
    parts: PartsList, record_column: int, layout: record.ColumnLayout, headed: dict[int, Header]
) -> dict[int, Header]:
    """Return the recorded columns that have lost their header, but still hold what was written.

    `record_column` is where the records are now, and `layout` is where they say the columns stood.
    `headed` are the columns that still have a header of `fill`.
    """
    old_record_columns = (old.column for old in layout.places if old.header.field == RECORD)
    shift = record_column - next(old_record_columns, record_column)
    columns = {record_column: Header(RECORD)}
    for header, old_column, _ in layout.places:
        column = old_column + shift
        if header in headed.values() or column not in parts.columns:
            continue
        written = (
            (cell(row, column), record.written_in(cell(row, record_column)))
            for row in parts.rows.values()
        )
        if any(text and record.may_overwrite(text, header, values) for text, values in written):
            columns[column] = header
    return columns


def _checked_against_old_designation(
    row: Row, fresh: RowResult, added: _ColumnsOfAFill, parsed_list: ParsedList
) -> RowResult:
    """Return a row's result after comparing its old designation with `fresh`, from its text alone.

    If the two differ, the result is what `fill` would make of the row where the record shows who
    wrote the designation, and else a review.
    """
    column = added.designation
    finding = fresh.finding
    if column is None or not (text := cell(row, column)):
        return fresh
    if text.casefold() in NO_THREAD:  # `fill` never writes that, so it was typed
        return RowResult(NOTHING.with_remarks(Case.of(CaseType.TYPED, "no thread")), column)
    old_thread = thread_named(text)
    if old_thread and old_thread == finding.thread:
        return fresh
    if added.record is not None and (row_record := record.parse(cell(row, added.record))):
        if record.may_overwrite(text, added.headers[column], row_record.written):
            return fresh
        stated = stated_in(row, parsed_list.roles, finding)
        settles_a_review = finding.status == "review" and stated.sizes
        if old_thread and settles_a_review and not stated.conflict(old_thread):
            remark = Case.of(CaseType.TYPED, old_thread)
            partial = finding.doubted
            typed = accepted(old_thread, None, [remark], partial.length, partial.property_class)
            return RowResult(typed, column)
    return RowResult(
        review(Case.of(CaseType.OLD_DESIGNATION, letters(column), quoted(text))), column
    )


def _with_may_be_old_remark(trusting: RowResult, fresh: RowResult, column: int) -> RowResult:
    """Add a remark if a row's thread depends on a column that may be left from an earlier fill.

    `trusting` is the row's result with that column, and `fresh` its result without it.
    """
    thread = trusting.finding.thread
    if not thread or thread == fresh.finding.thread:
        return trusting
    return trusting.with_remarks(Case.of(CaseType.MAY_BE_OLD, letters(column)))
