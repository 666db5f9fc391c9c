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

_MOST_RENAMED = 5  # columns before the note: by default, the designation and four figures
_SOME_FIGURE = Header(Field("d"))  # stands for a figure whose header is no longer known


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
    own_columns_only = replace(
        parts,
        headers={c: text for c, text in parts.headers.items() if c not in added.headers},
        rows=without(parts.rows, [(parts.span, added.headers)]),
    )
    if not own_columns_only.rows:  # the designations are all that the list has
        return read_list(parts)
    fresh = read_list(own_columns_only)
    by_number = dict(zip(own_columns_only.rows, fresh.results, strict=True))
    results = [by_number.get(number, RowResult(NOTHING)) for number in parts.rows]
    rows = list(parts.rows.values())
    if added.are_surely_from_fill:
        checked = [_checked(*pair, added, fresh) for pair in zip(rows, results, strict=True)]
        return ParsedList(parts, fresh.roles, checked)
    trusting = read_list(parts)
    if added.designation is not None and added.designation == parts.columns[-1]:
        pairs = zip(trusting.results, results, strict=True)
        trusting.results = [_noted(*pair, added.designation) for pair in pairs]
    return trusting


def _added_columns(parts: PartsList) -> _ColumnsOfAFill:
    """Find the columns of `fill` by their headers, and those without one by the records."""
    headers = {c: header for c, text in parts.headers.items() if (header := fields.headed(text))}
    settings = Counter(
        (column, parsed.setting)
        for row in parts.rows.values()
        for column, text in enumerate(row)
        if text.startswith(RECORD_MARK) and (parsed := record.parse(text))
    )
    record_column = None
    if settings:
        (record_column, setting), _ = settings.most_common(1)[0]
        headers = _renamed_columns(parts, record_column, setting, headers) | headers
    lacks_the_designation = len(headers) > 1 and Header(DESIGNATION) not in headers.values()
    if lacks_the_designation and not settings:
        headers = _renamed_first_columns(parts, min(headers)) | headers
    designations = [column for column, header in headers.items() if header.field == DESIGNATION]
    return _ColumnsOfAFill(headers, max(designations, default=None), record_column)


def _renamed_first_columns(parts: PartsList, first_known: int) -> dict[int, Header]:
    """Without records, find a renamed column of designations, and the figures that follow it."""
    nearest_first = range(first_known - 1, max(0, first_known - 1 - _MOST_RENAMED), -1)
    for column in nearest_first:
        if _holds_designations(parts, column):
            figures = dict.fromkeys(range(column + 1, first_known), _SOME_FIGURE)
            return {column: Header(DESIGNATION)} | figures
    return {}


def _holds_designations(parts: PartsList, column: int) -> bool:
    """Return whether most of a column's texts are designations, spelt just as `fill` does."""
    texts = [text for row in parts.sample() if (text := cell(row, column))]
    return 2 * sum(str(thread_named(text)) == text for text in texts) > len(texts)


def _renamed_columns(
    parts: PartsList, record_column: int, setting: record.ColumnLayout, headed: dict[int, Header]
) -> dict[int, Header]:
    """Return the recorded columns that have lost their header, but still hold what was written."""
    recorded_at = (place.column for place in setting.places if place.header.field == RECORD)
    shift = record_column - next(recorded_at, record_column)
    columns = {record_column: Header(RECORD)}
    for header, old_column, _ in setting.places:
        column = old_column + shift
        if header in headed.values() or column not in parts.columns:
            continue
        written = (
            (cell(row, column), record.written_in(cell(row, record_column)))
            for row in parts.rows.values()
        )
        if any(text and record.is_ours(text, header, values) for text, values in written):
            columns[column] = header
    return columns


def _checked(
    row: Row, fresh: RowResult, added: _ColumnsOfAFill, parts_list: ParsedList
) -> RowResult:
    """Return a row's verdict, given the one from its own text and its old designation.

    That is what `fill` would make of the row where the record settles it, and else a review.
    """
    column, finding = added.designation, fresh.finding
    if column is None or not (text := cell(row, column)):
        return fresh
    if text.casefold() in NO_THREAD:  # `fill` never writes that, so it was typed
        return RowResult(NOTHING.with_remarks(Case.of(CaseType.TYPED, "no thread")), column)
    named = thread_named(text)
    if named and named == finding.thread:
        return fresh
    if added.record is not None and (row_record := record.parse(cell(row, added.record))):
        if record.is_ours(text, added.headers[column], row_record.written):
            return fresh
        stated = stated_in(row, parts_list.roles, finding)
        settles_a_review = finding.status == "review" and stated.sizes
        if named and settles_a_review and not stated.conflict(named):
            remark, known = Case.of(CaseType.TYPED, named), finding.doubted
            typed = accepted(named, None, [remark], known.length, known.property_class)
            return RowResult(typed, column)
    return RowResult(
        review(Case.of(CaseType.OLD_DESIGNATION, letters(column), quoted(text))), column
    )


def _noted(trusting: RowResult, fresh: RowResult, column: int) -> RowResult:
    """Add a note if a row's thread comes from a column that may be the user's own or an old one."""
    thread = trusting.finding.thread
    if not thread or thread == fresh.finding.thread:
        return trusting
    return trusting.with_remarks(Case.of(CaseType.MAY_BE_OLD, letters(column)))
