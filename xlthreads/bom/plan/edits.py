"""Plans all the writes of one sheet: the new columns, their headers and widths, and the rows.

`placement` says where a new column goes, and `outcome` decides the content of each row.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from ...callouts import Finding
from ...core.parts import Part
from ...lists import fields, record
from ...lists.fields import DESIGNATION, NOTE, RECORD, Field, Header
from ...lists.headers import SECONDARY_ROLES
from ...lists.pages import Row, cell
from ...lists.part_columns import part_reader
from ...lists.reading import ParsedList
from ...lists.row_result import NO_RESULT, RowResult
from ...lists.strengths import class_reader
from ..formats.sheet import Edits, Look, RowEdit, Write
from ..record.added_columns import NO_HEADER_ROW, AddedColumns
from .outcome import RowInput, RowPlan, RowPlanner
from .placement import ColumnPlacer, extend_table_or_filter
from .survey import SheetContents

# Widths of columns, in characters.
_MAX_COLUMN_WIDTH = 100  # a longer note is wrapped
_MIN_NOTE_WIDTH = 40  # leaves room for the notes of later runs
_FILTER_BUTTON_WIDTH = 4

#: Stands for a row that `fill` could not write, so that the summary counts it among the reviews.
_NOT_FILLED = Finding("review")


@dataclass(frozen=True)
class FillOptions:
    """The user's choice of the columns to read, and of the figures to write."""

    columns: Sequence[str] = ()  #: from --column: headers, letters or numbers
    quantities: Sequence[str] = ()  #: from --fields: names such as "d2"
    unit: str | None = None  #: from --unit: "mm" or "in"
    wants_totals: bool = False  #: from --summary

    def wanted_fields(self, existing: Sequence[Field] = ()) -> list[Field]:
        """Return the fields to write: the designation, the figures, the note and the record.

        `existing` are the fields of an earlier run. They supply the figures or the unit where the
        user has named none. In a first run, the defaults do.
        """
        earlier_figures = [field for field in existing if field.is_figure]
        if earlier_figures and not (self.quantities or self.unit):
            return [DESIGNATION, *earlier_figures, NOTE, RECORD]
        earlier_names = [field.name for field in earlier_figures]
        earlier_unit = "in" if any(field.unit == "in" for field in earlier_figures) else "mm"
        names = self.quantities or earlier_names or fields.DEFAULT_QUANTITIES
        return fields.block(names, self.unit or earlier_unit)


@dataclass
class FilledList:
    """A parsed list together with its added columns, and the plan for each of its rows."""

    parsed_list: ParsedList
    columns: dict[int, Header] = field(default_factory=dict)  #: the added columns, by number
    #: One for each row of the list. It is None for a row that the added columns do not reach.
    row_plans: list[RowPlan | None] = field(default_factory=list)

    def rows(self) -> Iterator[tuple[int, RowResult, RowPlan | None]]:
        """Yield each row's number on the sheet, the result for its text, and its plan."""
        parsed = self.parsed_list
        return zip(parsed.parts.rows, parsed.results, self.row_plans, strict=False)

    def findings_to_add_up(self) -> Iterator[Finding]:
        """Yield the finding of each row. A row that could not be filled counts as a review."""
        for _, row_result, row_plan in self.rows():
            if row_plan is None:
                is_left_out = row_result.finding.status != "none"
                yield _NOT_FILLED if is_left_out else row_result.finding
            elif row_plan.blocked_record_column is not None:
                yield _NOT_FILLED
            else:
                yield row_plan.finding


class SheetPlan:
    """The plan for filling some lists of one sheet. The constructor does all the planning.

    The results are `edits`, which a format writes, `lists`, which holds a `FilledList` for each
    chosen list, and `warnings`, about tables, filters and drawings.
    """

    def __init__(
        self,
        sheet_name: str,
        sheet: SheetContents,
        chosen_lists: list[ParsedList],
        options: FillOptions,
    ) -> None:
        self._grid = sheet.grid
        self._options = options
        self._placer = ColumnPlacer(sheet_name, sheet)
        self.edits = Edits([None] * (sheet.grid.rows.bottom + 1))
        self.lists = {
            parsed: FilledList(parsed, {}, [None] * len(parsed.results)) for parsed in chosen_lists
        }
        self.warnings: list[str] = []

        lists_under: dict[AddedColumns, list[ParsedList]] = {}
        for parsed in chosen_lists:
            for added in sheet.added_columns_of.get(parsed) or [_empty_added_columns(parsed)]:
                lists_under.setdefault(added, []).append(parsed)
        # Of lists that stand side by side, the leftmost gets the first free columns.
        for added in sorted(lists_under, key=lambda added: lists_under[added][0].parts.area.left):
            self._plan_columns(added, lists_under[added])

        columns_by_list = {parsed.parts: filled.columns for parsed, filled in self.lists.items()}
        for parsed, filled in self.lists.items():
            neighbours_columns = [
                column for other in parsed.beside for column in columns_by_list.get(other, ())
            ]
            self.warnings += extend_table_or_filter(
                parsed, filled.columns, neighbours_columns, self._grid, self.edits
            )

    def _plan_columns(self, added: AddedColumns, lists: list[ParsedList]) -> None:
        """Plan one set of added columns: any new columns, and then the rows, widths and headers.

        `added` holds the columns that exist already. `lists` are the lists that share them, one
        under the other. Usually that is a single list.
        """
        header_texts = self._planned_texts(added.header_row)
        new_columns = self._place_missing_columns(added, lists, header_texts)
        columns = dict(sorted((added.headers | new_columns).items()))
        layout = _column_layout(columns, header_texts, lists[0])
        planner = RowPlanner(layout, new_columns, self._grid.as_stored)
        row_edits = self._plan_rows(added, lists, planner)
        self._plan_widths(new_columns, row_edits)
        for parsed in lists:
            header_row = added.header_row if parsed is lists[0] else parsed.parts.header_row
            if header_row:
                self._plan_headers(header_row, columns)
            self.lists[parsed].columns |= columns

    def _planned_texts(self, row_number: int) -> dict[int, str]:
        """Return a row's texts by column, as they will be after the writes planned so far."""
        texts = dict(enumerate(self._grid.rows.get(row_number)))
        if planned := self.edits.rows[row_number]:
            texts |= {write.column: str(write.content) for write in planned.writes}
        return texts

    def _place_missing_columns(
        self, added: AddedColumns, lists: list[ParsedList], header_texts: dict[int, str]
    ) -> dict[int, Header]:
        """Give each wanted field that `added` lacks a free column, and a header that is not in use.

        `header_texts` is the header row by column. Return the new headers by column.
        """
        present_fields = set()
        for column, header in added.headers.items():
            # The manual tells people to answer under the designation's header. So if the user has
            # renamed that column, a new one is added.
            if header.field != DESIGNATION or not _is_renamed(header, header_texts.get(column, "")):
                present_fields.add(header.field)

        headers_in_use = [*header_texts.values(), *map(str, added.headers.values())]
        for parsed in lists:
            if parsed.parts.table:
                headers_in_use += parsed.parts.table.column_names
        taken_headers = {" ".join(text.lower().split()) for text in headers_in_use}

        first_row = added.header_row
        if first_row == NO_HEADER_ROW:
            first_row = lists[0].parts.span.start
        rows = range(first_row, min(added.stop_row, lists[-1].parts.span.stop))
        existing_fields = [header.field for header in added.headers.values()]
        new_columns = {}
        for wanted in self._options.wanted_fields(existing_fields):
            if wanted not in present_fields:
                column = self._placer.reserve_column(wanted, rows)
                new_columns[column] = fields.unique(wanted, taken_headers)
        return new_columns

    def _plan_rows(
        self, added: AddedColumns, lists: list[ParsedList], planner: RowPlanner
    ) -> set[RowEdit | None]:
        """Plan every row under a set of added columns, and return the different edits made.

        This includes rows that belong to no list, such as a row whose text has been deleted, so
        that their stale figures are cleared.
        """

        # A `Formula` compares equal to a plain text. `typed` keeps the two apart in the cache, but
        # only for direct arguments, which is why the cells are not passed as one tuple.
        @lru_cache(maxsize=1 << 14, typed=True)
        def plan_row(
            row_result: RowResult,
            part: Part | None,
            property_classes: tuple[str, ...],
            text_checksum: str,
            merged_columns: frozenset[int],
            old_record: str,
            *old_cells: str,
        ) -> RowPlan:
            """Plan a row, given what its added columns hold now. Equal rows share one plan."""
            old_texts = dict(zip(added.headers, old_cells, strict=False))
            finding = replace(row_result.finding, part=part) if part else row_result.finding
            row_input = RowInput(finding, property_classes, text_checksum)
            ownership = added.ownership(old_record, old_texts)
            return planner.plan_row(row_input, old_texts, ownership, merged_columns)

        merged_columns_in = self._placer.merged_columns_finder(planner.columns)
        # Only a load or a torque depends on the property classes that a row states.
        class_readers = {}
        if any(header.field.property_class for header in planner.columns.values()):
            class_readers = {parsed: class_reader(parsed.parts, parsed.roles) for parsed in lists}
        part_readers = {}
        if any(header.field.depends_on_the_part for header in planner.columns.values()):
            part_readers = {parsed: part_reader(parsed.roles) for parsed in lists}

        # Walk down the sheet's rows and the lists' rows side by side.
        list_rows = (
            (number, parsed, index)
            for parsed in lists
            for index, number in parsed.numbered(added.rows)
        )
        next_list_row = next(list_rows, None)
        row_edits = set()
        for number, row in self._grid.rows.between(added.rows.start, added.stop_row).items():
            merged = merged_columns_in(number)
            old_record = added.record_text_of(row)
            old_cells = [cell(row, column) for column in added.headers]
            if next_list_row and next_list_row[0] == number:
                _, parsed, index = next_list_row
                next_list_row = next(list_rows, None)
                row_result = parsed.results[index]
                classes: tuple[str, ...] = ()
                part = None
                if class_readers or part_readers:
                    original_row = _without_added_columns(row, added)
                    if class_readers:
                        classes = class_readers[parsed](original_row, row_result.finding)
                    # A row without a thread needs its part only for a typed designation.
                    if part_readers and (row_result.finding.thread or any(old_cells)):
                        part = part_readers[parsed](original_row, row_result)
                # The checksum differs from row to row, and would defeat the cache. So it is only
                # computed for a row that turns out to have typed cells.
                row_plan = plan_row(row_result, part, classes, "", merged, old_record, *old_cells)
                if row_plan.first_typed_column is not None:
                    checksum = _text_checksum(parsed, number)
                    row_plan = plan_row(
                        row_result, part, classes, checksum, merged, old_record, *old_cells
                    )
                self.lists[parsed].row_plans[index] = row_plan
            else:
                row_plan = plan_row(NO_RESULT, None, (), "", merged, old_record, *old_cells)
                if not (_was_filled(old_record) or row_plan.finding.thread):
                    continue  # outside a list, a user's remark in an added column is no answer
            self._add_edit(number, row_plan.edit)
            row_edits.add(row_plan.edit)
        return row_edits

    def _plan_headers(self, row_number: int, columns: dict[int, Header]) -> None:
        """Write the headers of the added columns into those cells of a row that are empty.

        A row that already has writes in these columns gets none: it held a part until now.
        """
        planned = self.edits.rows[row_number]
        if planned and any(write.column in columns for write in planned.writes):
            return
        row = self._grid.rows.get(row_number)
        merged_columns = self._placer.merged_columns_finder(columns)(row_number)
        writes = tuple(
            Write(column, str(header), _header_look(header))
            for column, header in columns.items()
            if not cell(row, column) and column not in merged_columns
        )
        if writes:
            self._add_edit(row_number, RowEdit(writes))

    def _add_edit(self, row_number: int, edit: RowEdit | None) -> None:
        """Add an edit to a row's plan, keeping any writes for a list that stands beside it."""
        if edit:
            earlier = self.edits.rows[row_number]
            self.edits.rows[row_number] = _joined_edits(earlier, edit) if earlier else edit

    def _plan_widths(self, new_columns: dict[int, Header], row_edits: set[RowEdit | None]) -> None:
        """Make each new column wide enough for its longest text, and hide a new record column.

        A column is at least as wide as its header with a filter button.
        """
        widths = self.edits.new_columns
        for column, header in new_columns.items():
            if header.field == NOTE:
                min_width = _MIN_NOTE_WIDTH
            else:
                min_width = len(str(header)) + _FILTER_BUTTON_WIDTH
            widths[column] = max(widths.get(column, 0), min_width)
            if header.field == RECORD:
                self.edits.hidden_columns.add(column)
        for edit in filter(None, row_edits):
            for column, content, _ in edit.writes:
                if column in new_columns and isinstance(content, str):
                    widths[column] = max(widths[column], min(_MAX_COLUMN_WIDTH, len(content)))


def _column_layout(
    columns: dict[int, Header], header_texts: dict[int, str], parsed: ParsedList
) -> record.ColumnLayout:
    """Return the layout to store in a list's records, by which a later run finds the columns.

    `columns` are the added columns, and `header_texts` is the header row as the user sees it.
    """
    recorded_columns = []
    for column, header in columns.items():
        text = header_texts.get(column, "")
        renamed_checksum = record.checksum(text) if _is_renamed(header, text) else ""
        recorded_columns.append(record.RecordedColumn(header, column, renamed_checksum))
    return record.ColumnLayout(
        tuple(recorded_columns),
        rank=parsed.rank,
        neighbour=record.checksum(header_texts.get(min(columns) - 1, "")),
        sources=tuple(
            record.NamedColumn(column, record.checksum(parsed.parts.headers.get(column, "")))
            for column in parsed.roles.sources
        ),
    )


def _is_renamed(header: Header, text: str) -> bool:
    """Return whether a header cell holds another text than `header`. An empty cell does not."""
    return text not in ("", str(header))


def _was_filled(record_text: str) -> bool:
    """Return whether a row's record shows any written or typed cell from an earlier run."""
    row_record = record.parse(record_text)
    return row_record is not None and bool(row_record.written or row_record.typed_checksums)


def _without_added_columns(row: Row, added: AddedColumns) -> Row:
    """Return a row with its cells in the added columns made empty."""
    return tuple("" if column in added.headers else text for column, text in enumerate(row))


def _text_checksum(parsed: ParsedList, row_number: int) -> str:
    """Return a checksum of the cells that describe a row's part, to notice when they change.

    Secondary columns do not count, and neither does the order of the columns.
    """
    row = parsed.parts.rows.get(row_number)
    texts = []
    for column, role in parsed.roles.read.items():
        if role not in SECONDARY_ROLES and (text := cell(row, column)):
            texts.append(str(record.value_of(text)))
    return record.checksum(" ".join(sorted(texts)))


def _empty_added_columns(parsed: ParsedList) -> AddedColumns:
    """Return a set of added columns with no column in it, for a list that was never filled."""
    header_row = parsed.parts.header_row or parsed.parts.free_row or NO_HEADER_ROW
    return AddedColumns(
        header_row, parsed.parts.span.stop, headers={}, record_text_of=lambda row: ""
    )


@lru_cache(maxsize=1 << 12)
def _joined_edits(first: RowEdit, second: RowEdit) -> RowEdit:
    """Return one edit with the writes of both, sorted by column, for lists side by side."""
    return RowEdit(tuple(sorted(first.writes + second.writes, key=lambda write: write.column)))


def _header_look(header: Header) -> Look:
    """Return the style of an added column's header cell."""
    field = header.field
    return Look(is_header=True, is_centred=field.is_figure, is_hidden=field == RECORD)
