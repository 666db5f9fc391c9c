"""Plans what goes into which cell of a sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from ...lists import fields, record
from ...lists.fields import DESIGNATION, NOTE, RECORD, Field, Header
from ...lists.headers import SECONDARY_ROLES
from ...lists.pages import Row, cell
from ...lists.reading import ParsedList
from ...lists.row_result import NO_RESULT, RowResult
from ...lists.strengths import class_reader
from ..formats.sheet import Edits, Look, RowEdit, Write
from ..record.added_columns import AddedColumns
from .outcome import RowInput, RowPlan, RowPlanner
from .placement import Placer, keep_together
from .survey import SheetContents

_WIDEST = 100  # characters of a column; a longer note is wrapped
_NARROWEST_NOTE = 40  # characters, for the notes of later runs
_FILTER_BUTTON = 4  # characters


@dataclass(frozen=True)
class Options:
    """What the user has asked for."""

    columns: Sequence[str] = ()
    quantities: Sequence[str] = ()
    unit: str | None = None

    def wanted(self, existing: Sequence[Field] = ()) -> list[Field]:
        """The fields to write. What is not asked for follows the columns of an earlier run."""
        earlier = [field for field in existing if field.is_figure]
        if earlier and not (self.quantities or self.unit):
            return [DESIGNATION, *earlier, NOTE, RECORD]
        names = self.quantities or [field.name for field in earlier] or fields.DEFAULT_QUANTITIES
        unit = self.unit or ("in" if any(field.unit == "in" for field in earlier) else "mm")
        return fields.block(names, unit)


@dataclass
class FilledList:
    """A list, with our columns and what each of its rows gets."""

    read: ParsedList
    columns: dict[int, Header] = field(default_factory=dict)
    outcomes: list[RowPlan | None] = field(default_factory=list)  #: None: our columns miss the row

    def rows(self) -> Iterator[tuple[int, RowResult, RowPlan | None]]:
        """Each row's number on the sheet, its verdict and its outcome."""
        return zip(self.read.parts.rows, self.read.results, self.outcomes, strict=False)


class Plan:
    """The edits that fill the chosen ones among a sheet's lists."""

    def __init__(
        self, name: str, sheet: SheetContents, chosen: list[ParsedList], options: Options
    ) -> None:
        self._grid, self._options, self._placer = sheet.grid, options, Placer(name, sheet)
        self.edits = Edits([None] * (sheet.grid.rows.bottom + 1))
        self.lists = {one: FilledList(one, {}, [None] * len(one.results)) for one in chosen}
        self.warnings: list[str] = []
        sharing: dict[AddedColumns, list[ParsedList]] = {}
        for one in chosen:
            for own in sheet.added_columns_of.get(one) or [_no_columns_yet(one)]:
                sharing.setdefault(own, []).append(one)
        for own in sorted(sharing, key=lambda own: sharing[own][0].parts.area.left):
            self._fill(own, sharing[own])
        for one, filled in self.lists.items():
            beside = (other for other in self.lists.values() if other.read.parts in one.beside)
            theirs = [column for other in beside for column in other.columns]
            self.warnings += keep_together(one, filled.columns, theirs, self._grid, self.edits)

    def _fill(self, own: AddedColumns, lists: list[ParsedList]) -> None:
        """Several lists may stand under one set of our columns."""
        planned = self.edits.rows[own.header_row]
        top = dict(enumerate(self._grid.rows.get(own.header_row)))
        top |= {write.column: str(write.content) for write in planned.writes} if planned else {}
        new = self._new_columns(own, lists, top)
        columns = dict(sorted((own.headers | new).items()))
        renamed = {c: top[c] for c, h in columns.items() if top.get(c, "") not in ("", str(h))}
        places = tuple(
            record.RecordedColumn(h, c, record.checksum(renamed.get(c, "")))
            for c, h in columns.items()
        )
        first = lists[0]
        setting = record.ColumnLayout(
            places,
            rank=first.rank,
            neighbour=record.checksum(top.get(min(columns) - 1, "")),
            sources=tuple(
                record.NamedColumn(column, record.checksum(first.parts.headers.get(column, "")))
                for column in first.roles.sources
            ),
        )
        edits = self._write_rows(own, lists, RowPlanner(setting, new, self._grid.as_stored))
        self._set_widths(new, edits)
        for one in lists:
            number = own.header_row if one is lists[0] else one.parts.header_row or 0
            self._write_headers(number, columns)
            self.lists[one].columns |= columns

    def _new_columns(
        self, own: AddedColumns, lists: list[ParsedList], top: dict[int, str]
    ) -> dict[int, Header]:
        present = {
            header.field
            for column, header in own.headers.items()
            # The manual tells people to answer under this header, so it must be there.
            if header.field != DESIGNATION or top.get(column, "") in ("", str(header))
        }
        texts = [*top.values(), *map(str, own.headers.values())]
        texts += [name for one in lists if one.parts.table for name in one.parts.table.column_names]
        taken = {" ".join(text.lower().split()) for text in texts}
        rows = range(
            own.header_row or lists[0].parts.span.start, min(own.stop, lists[-1].parts.span.stop)
        )
        wanted = self._options.wanted([header.field for header in own.headers.values()])
        missing = [field for field in wanted if field not in present]
        return {self._placer.column_for(one, rows): fields.unique(one, taken) for one in missing}

    def _write_rows(
        self, own: AddedColumns, lists: list[ParsedList], planner: RowPlanner
    ) -> set[RowEdit | None]:
        """Every row of our columns, also one whose text has been deleted."""

        @lru_cache(maxsize=1 << 14, typed=True)  # typed, since a formula's text equals a plain one
        def outcome(
            row_result: RowResult,
            classes: tuple[str, ...],
            text: str,
            merged: frozenset[int],
            earlier: str,
            *old: str,
        ) -> RowPlan:
            texts = dict(zip(own.headers, old, strict=False))
            found = RowInput(row_result.finding, classes, text)
            return planner.outcome(found, texts, own.ownership(earlier, texts), merged)

        merged = self._placer.merged_among(planner.columns)
        has_loads = any(header.field.property_class for header in planner.columns.values())
        readers = {one: class_reader(one.parts, one.roles) for one in lists if has_loads}
        listed = ((n, one, at) for one in lists for at, n in one.numbered(own.rows))
        upcoming, edits = next(listed, None), set()
        for number, row in self._grid.rows.between(own.rows.start, own.stop).items():
            old = (
                [own.record_of(row), *[cell(row, c) for c in own.headers]] if own.headers else [""]
            )
            if upcoming and upcoming[0] == number:
                (_, one, at), upcoming = upcoming, next(listed, None)
                row_result = one.results[at]
                classes = readers[one](_without(row, own), row_result.finding) if has_loads else ()
                result = outcome(row_result, classes, "", merged(number), *old)
                if result.first_typed:
                    text = _checksum_of_the_text(one, number)
                    result = outcome(row_result, classes, text, merged(number), *old)
                self.lists[one].outcomes[at] = result
            else:
                result = outcome(NO_RESULT, (), "", merged(number), *old)
                was_filled = (known := record.parse(old[0])) and (known.written or known.typing)
                if not (was_filled or result.finding.thread):
                    continue  # outside a list, a remark in our columns is no answer
            self._add(number, result.edit)
            edits.add(result.edit)
        return edits

    def _write_headers(self, number: int, columns: dict[int, Header]) -> None:
        """Those that are missing, unless the row has held a part until now."""
        row, merged = self._grid.rows.get(number), self._placer.merged_among(columns)(number)
        planned = self.edits.rows[number]
        if not number or (planned and any(write.column in columns for write in planned.writes)):
            return
        texts = {c: str(h) for c, h in columns.items() if not cell(row, c) and c not in merged}
        writes = tuple(
            Write(column, text, _header_look(columns[column])) for column, text in texts.items()
        )
        self._add(number, RowEdit(writes) if writes else None)

    def _add(self, number: int, edit: RowEdit | None) -> None:
        earlier = self.edits.rows[number]
        self.edits.rows[number] = _joined(earlier, edit) if earlier and edit else earlier or edit

    def _set_widths(self, new: dict[int, Header], edits: set[RowEdit | None]) -> None:
        """Room for the longest text, and for the header with a filter button."""
        widths = self.edits.new_columns
        for column, header in new.items():
            least = _NARROWEST_NOTE if header.field == NOTE else len(str(header)) + _FILTER_BUTTON
            widths[column] = max(widths.get(column, 0), least)
        for column, content, _ in (write for edit in edits if edit for write in edit.writes):
            if column in new and isinstance(content, str):
                widths[column] = max(widths[column], min(_WIDEST, len(content)))
        self.edits.hidden_columns |= {c for c, header in new.items() if header.field == RECORD}


def _without(row: Row, own: AddedColumns) -> Row:
    return tuple("" if column in own.headers else text for column, text in enumerate(row))


def _checksum_of_the_text(one: ParsedList, number: int) -> str:
    """Of the cells that describe a row's part, in whichever order their columns stand."""
    row = one.parts.rows.get(number)
    telling = (column for column, role in one.roles.read.items() if role not in SECONDARY_ROLES)
    texts = (str(record.value_of(text)) for column in telling if (text := cell(row, column)))
    return record.checksum(" ".join(sorted(texts)))


def _no_columns_yet(one: ParsedList) -> AddedColumns:
    top = one.parts.header_row or one.parts.free_row or 0
    return AddedColumns(top, one.parts.span.stop, {}, lambda row: "")


@lru_cache(maxsize=1 << 12)
def _joined(one: RowEdit, other: RowEdit) -> RowEdit:
    """The writes of two lists that stand side by side."""
    return RowEdit(tuple(sorted(one.writes + other.writes, key=lambda write: write.column)))


def _header_look(header: Header) -> Look:
    field = header.field
    return Look(is_header=True, is_centred=field.is_figure, is_hidden=field == RECORD)
