"""Our columns for a range of cells, as a formula spills them beside it."""

from collections.abc import Sequence

from ..core.errors import ThreadError
from . import fields
from .earlier_fill import read_list_of_a_range
from .fields import Field
from .grid import Content
from .layout import find_lists
from .pages import Page, Rows, trimmed
from .reading import ParsedList, link_neighbours, worth_filling
from .row_result import RowResult
from .strengths import class_reader

Line = list[Content]


def columns_beside(texts: Sequence[Sequence[str]], wanted: Sequence[Field]) -> list[Line]:
    """One line for each row of a range: our headers, a part's fields, or nothing.

    It raises `ThreadError` if lists stand side by side, since a row can have only one thread.

    >>> wanted = [fields.DESIGNATION, Field("d2")]
    >>> columns_beside([["Description", "Qty"], ["Hex nut M8", "4"], ["Plate", "1"]], wanted)
    [['Thread designation', 'Thread d2 (mm)'], ['M8', 7.188], [None, None]]
    """
    rows = _rows_of(texts)
    lists = [read_list_of_a_range(parts) for parts in find_lists(rows, merges=(), tables=())]
    link_neighbours(lists)
    # Until it names a thread, a list still gets its headers.
    chosen = worth_filling([lists]) or set(lists[:1])
    if any(other.parts in one.beside for one in chosen for other in chosen):
        raise ThreadError(
            "The range holds lists side by side; give each a formula of its own, over its columns."
        )
    lines: dict[int, Line] = {}
    for one in chosen:
        if top := one.parts.header_row or one.parts.free_row:
            taken = {" ".join(text.lower().split()) for text in rows.get(top)}
            lines[top] = [str(fields.unique(field, taken)) for field in wanted]
        lines |= _lines_of_the_parts(one, wanted)
    empty: Line = [None] * len(wanted)
    return [lines.get(number, empty) for number in range(1, len(texts) + 1)]


def _rows_of(texts: Sequence[Sequence[str]]) -> Rows:
    rows = {number: row for number, one in enumerate(texts, 1) if (row := trimmed(("", *one)))}
    return Rows([Page(list(rows), list(rows.values()))])


def _lines_of_the_parts(one: ParsedList, wanted: Sequence[Field]) -> dict[int, Line]:
    has_loads = any(field.property_class for field in wanted)
    classes_of = class_reader(one.parts, one.roles) if has_loads else None
    known: dict[tuple[RowResult, tuple[str, ...]], Line] = {}  # many rows are alike
    lines = {}
    for (number, row), row_result in zip(one.parts.rows.items(), one.results, strict=True):
        classes = classes_of(row, row_result.finding) if classes_of else ()
        if (row_result, classes) not in known:
            contents = fields.contents(wanted, row_result.finding, classes)
            known[row_result, classes] = [contents[field] for field in wanted]
        lines[number] = known[row_result, classes]
    return lines
