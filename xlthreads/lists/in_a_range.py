"""Computes what THREAD_FILL and THREAD_SUMMARY spill for a range of cells."""

from collections.abc import Sequence
from dataclasses import replace

from ..core.errors import ThreadError
from ..core.parts import UNKNOWN_PART, Part
from . import fields, totals_table
from .earlier_fill import read_list_of_a_range
from .fields import Field
from .grid import Line
from .layout import find_lists
from .pages import Page, Rows, trimmed
from .part_columns import part_reader
from .reading import ParsedList, link_neighbours, worth_filling
from .row_result import RowResult
from .strengths import class_reader
from .totals import Totals


def columns_beside(texts: Sequence[Sequence[str]], wanted: Sequence[Field]) -> list[Line]:
    """Return a line for each row of a range: the wanted fields' headers, their values, or Nones.

    `texts` are the range's cells, row by row. Raise `ThreadError` if lists stand side by side,
    since a row can have only one thread.

    >>> wanted = [fields.DESIGNATION, Field("d2")]
    >>> columns_beside([["Description", "Qty"], ["Hex nut M8", "4"], ["Plate", "1"]], wanted)
    [['Thread designation', 'Thread d2 (mm)'], ['M8', 7.188], [None, None]]
    """
    rows = _rows_of(texts)
    chosen = _lists_in(rows)
    if any(other.parts in parsed.beside for parsed in chosen for other in chosen):
        raise ThreadError(
            "The range holds lists side by side; give each a formula of its own, over its columns."
        )
    lines: dict[int, Line] = {}
    for parsed in chosen:
        if header_row := parsed.parts.header_row or parsed.parts.free_row:
            taken_headers = {" ".join(text.lower().split()) for text in rows.get(header_row)}
            lines[header_row] = [str(fields.unique(field, taken_headers)) for field in wanted]
        lines |= _lines_of_the_parts(parsed, wanted)
    empty_line: Line = [None] * len(wanted)
    return [lines.get(number, empty_line) for number in range(1, len(texts) + 1)]


def summary_of(texts: Sequence[Sequence[str]], unit: str) -> list[Line]:
    """Return the summary of the lists in a range, with its headers. Lengths are in `unit`."""
    totals = Totals()
    for parsed in _lists_in(_rows_of(texts)):
        totals.add_list(parsed, [result.finding for result in parsed.results])
    return [
        totals_table.header_line(unit),
        *totals_table.item_lines(totals, unit),
        *totals_table.closing_lines(totals),
    ]


def _lists_in(rows: Rows) -> list[ParsedList]:
    """Return the lists of a range that name threads, or else its first list, in their order."""
    lists = [read_list_of_a_range(parts) for parts in find_lists(rows, merges=(), tables=())]
    link_neighbours(lists)
    chosen = worth_filling([lists]) or lists[:1]
    return [parsed for parsed in lists if parsed in chosen]


def _rows_of(texts: Sequence[Sequence[str]]) -> Rows:
    """Return a range's cells as `Rows`, as if the range started in A1."""
    rows = {}
    for number, row_texts in enumerate(texts, 1):
        if row := trimmed(("", *row_texts)):
            rows[number] = row
    return Rows([Page(list(rows), list(rows.values()))])


def _lines_of_the_parts(parsed: ParsedList, wanted: Sequence[Field]) -> dict[int, Line]:
    """Return the values of the wanted fields for each row of a list, by row number."""
    needs_classes = any(field.property_class for field in wanted)  # for a load or a torque
    classes_of = class_reader(parsed.parts, parsed.roles) if needs_classes else None
    needs_parts = any(field.depends_on_the_part for field in wanted)
    part_of = part_reader(parsed.roles) if needs_parts else None
    line_cache: dict[tuple[RowResult, tuple[str, ...], Part], Line] = {}  # many rows are alike
    lines = {}
    for (number, row), result in zip(parsed.parts.rows.items(), parsed.results, strict=True):
        classes = classes_of(row, result.finding) if classes_of else ()
        part = part_of(row, result) if part_of and result.finding.thread else UNKNOWN_PART
        if (result, classes, part) not in line_cache:
            contents = fields.contents(wanted, replace(result.finding, part=part), classes)
            line_cache[result, classes, part] = [contents[field] for field in wanted]
        lines[number] = line_cache[result, classes, part]
    return lines
