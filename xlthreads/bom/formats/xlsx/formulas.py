"""Finds out whether formulas may use cells that a refill changes, and so hold stale results.

In case of doubt the answer is yes, since a needless warning costs less than a stale number.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from ....lists.grid import Table, column_number
from .markup import area_of, attributes, decoded, elements

# A formula that has text, as in <f t="shared" ref="B2:C9">A2*2</f>, with any namespace prefix.
# The groups are its attributes and its text.
_FORMULA = re.compile(rb"<(?:\w+:)?f((?: [^<>]*)?)(?<!/)>([^<]+)<")
_STRING_LITERAL = re.compile(r'"[^"]*"')  # a string literal in a formula
_COLUMN = r"\$?([A-Z]{1,3})\$?"  # the group is the column's letters
# A range such as A1:C9 or A:C, or a cell such as B2, but no function such as LOG10(. The groups are
# the first and the last column of a range, and the column of a single cell.
_REFERENCE = re.compile(rf"(?<![\w.])(?:{_COLUMN}[0-9]*:{_COLUMN}[0-9]*|{_COLUMN}[0-9]+)(?![\w(])")
_WHOLE_ROWS = re.compile(r"(?<![\w$])\$?[0-9]+:\$?[0-9]+")  # such as 2:5 or $2:$5
_COMPUTED_REFERENCES = ("indirect(", "offset(")
# Parts[Price] or Parts[[#This Row],[Price]]. The group is the column's name.
_ONE_TABLE_COLUMN = re.compile(r"\w+\[(?:\[#[\w ]+\],)?\[?([^\[\]#]+)\]?\](?!:)")
_LONGEST_FORMULA = 2**17  # bytes, with every one of Excel's 8,192 characters escaped


class StoredFormula(NamedTuple):
    """A formula as the XML of a sheet holds it, without the leading "="."""

    text: str
    #: For a shared formula, how many further columns on its right use it, with shifted references.
    reach: int


class Change(NamedTuple):
    """The columns of one sheet in which cells change, with that sheet's tables and names."""

    sheet: str
    columns: Collection[int]
    tables: Collection[Table]
    names: Collection[str]  #: the defined names that refer to the sheet


def formulas_in(blocks: Iterable[bytes]) -> Iterator[StoredFormula]:
    """Yield the formulas in the blocks of a sheet's XML. A formula may be yielded twice."""
    buffer = b""
    for block in blocks:
        # The end of the previous block is searched again, for a formula that the blocks cut in two.
        buffer = buffer[-_LONGEST_FORMULA:] + block
        for attribute_text, text in set(_FORMULA.findall(buffer)):
            area = area_of(attributes(attribute_text.decode(errors="replace")).get("ref", ""))
            reach = len(area.columns) - 1 if area else 0
            yield StoredFormula(decoded(text.decode(errors="replace")), reach)


def names_referring_to(workbook_xml: str, sheet: str) -> list[str]:
    """Return the defined names in the workbook's XML that refer to the sheet with this name."""
    return [
        decoded(attributes(attribute_text).get("name", ""))
        for attribute_text, target in elements("definedName").findall(workbook_xml)
        if _mentions_sheet(decoded(target), sheet)
    ]


def may_use(formula: StoredFormula, sheet: str, change: Change) -> bool:
    """Return whether a formula on the sheet named `sheet` may use a cell that changes.

    >>> change = Change("Parts", columns={5}, tables=[], names=[])
    >>> [may_use(StoredFormula(text, 0), "Parts", change) for text in ("E2*2", "SUM(A:F)", "B2*C2")]
    [True, True, False]
    """
    text = _STRING_LITERAL.sub("", formula.text)
    if _may_use_indirectly(text, change):
        return True
    if sheet != change.sheet and not _mentions_sheet(text, change.sheet):
        return False
    if _WHOLE_ROWS.search(text):
        return True
    for first, last, single in _REFERENCE.findall(text):
        left, right = sorted(map(column_number, (first or single, last or single)))
        if any(left <= column <= right + formula.reach for column in change.columns):
            return True
    return False


def with_full_calculation(workbook_xml: str) -> str:
    """Return the workbook's XML with a request to calculate every formula on opening.

    A workbook without a calcPr element stays as it is, since Excel calculates it anyway.
    """

    def with_request(tag: re.Match[str]) -> str:
        """Return the matched calcPr tag with fullCalcOnLoad="1" in place of any old value."""
        other_attributes = re.sub(r' fullCalcOnLoad="[^"]*"', "", tag[1])
        return f'<calcPr fullCalcOnLoad="1"{other_attributes}{tag[2]}'

    # The groups are the attributes of the calcPr tag, and its end: ">" or "/>".
    return re.sub(r"<calcPr\b([^>]*?)(/?>)", with_request, workbook_xml)


def _mentions_sheet(text: str, sheet: str) -> bool:
    """Return whether a formula refers to a sheet by its name, as in Parts!A1 or 'My parts'!A1."""
    return f"{sheet}!" in text or "{}'!".format(sheet.replace("'", "''")) in text


def _may_use_indirectly(text: str, change: Change) -> bool:
    """Return whether a formula may reach a changed cell without giving its address.

    It may do so through a defined name, a table, or a function such as INDIRECT. A reference to a
    single table column that does not change, such as Parts[Price], does not count.
    """
    tables = [table for table in change.tables if set(table.area.columns) & set(change.columns)]
    unchanged = {
        name
        for table in tables
        for column, name in zip(table.area.columns, table.column_names, strict=False)
        if column not in change.columns
    }
    text = _ONE_TABLE_COLUMN.sub(lambda match: "" if match[1] in unchanged else match[0], text)
    text = text.lower()
    names = {name.lower() for name in (*change.names, *(table.name for table in tables))}
    is_computed = any(function in text for function in _COMPUTED_REFERENCES)
    words = re.findall(r"[\w.\\]+", text)  # a defined name may contain points and backslashes
    return is_computed or not names.isdisjoint(words)
