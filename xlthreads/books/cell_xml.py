"""Writes cells directly as XML, for two jobs that openpyxl does not do well.

openpyxl cannot save a formula together with its value, and it is slow for large tables.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import NamedTuple
from xml.sax.saxutils import escape

from openpyxl.utils import get_column_letter

#: The part that `cm="1"` refers to. Without it Excel shows =@THREAD_D2(C5), which does not spill.
DYNAMIC_ARRAYS = (
    '<metadata xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" '
    'xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">'
    '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" '
    'pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" '
    'clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>'
    '<futureMetadata name="XLDAPR" count="1"><bk><extLst>'
    '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">'
    '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>'
    '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>'
)
IS_DYNAMIC = ' cm="1"'  #: the attribute that marks a cell's formula as a dynamic array formula
#: A call of a THREAD function as Excel stores it. Calc puts the service's name and a dot first.
_EXCEL_THREAD_CALL = re.compile(r"(?<![.\w])THREAD_")


class Calculated(NamedTuple):
    """A formula without its equals sign, and the result to save with it."""

    formula: str  #: "" in the further cells of a formula that spills
    value: object  #: None saves no result


class Spilling(NamedTuple):
    """A formula whose result spills over a range, with the value of the range's first cell."""

    formula: str
    value: object
    area: str  #: the cells that it spills over


def cell_xml(address: str, content: object, style: int = 0) -> str:
    """Return the <c> element of a cell, or "" for an empty cell without a style.

    `content` is a text, a number, None, a `Calculated` or a `Spilling`. `style` is the index of the
    cell's format in the workbook, where 0 is the default format.

    >>> cell_xml("A1", " A")
    '<c r="A1" t="inlineStr"><is><t xml:space="preserve"> A</t></is></c>'
    >>> cell_xml("B2", Calculated("1<2", True), style=3)
    '<c r="B2" s="3" t="b"><f>1&lt;2</f><v>1</v></c>'
    """
    open_tag = f'<c r="{address}" s="{style}"' if style else f'<c r="{address}"'
    if type(content) in (float, int):
        return f"{open_tag}><v>{content}</v></c>"
    if content is None:
        return f"{open_tag}/>" if style else ""
    if isinstance(content, str):
        return f'{open_tag} t="inlineStr"><is>{_text_xml(content)}</is></c>'
    formula = ""
    if isinstance(content, Calculated | Spilling):
        is_dynamic = bool(_EXCEL_THREAD_CALL.search(content.formula))
        if is_dynamic:
            open_tag += IS_DYNAMIC
        array_attributes = f' t="array" ref="{address}"' if is_dynamic else ""
        if isinstance(content, Spilling):
            array_attributes = f' t="array" ref="{content.area}"'
        formula = f"<f{array_attributes}>{escape(content.formula)}</f>" if content.formula else ""
        content = content.value
    if content is None:
        return f"{open_tag}>{formula}</c>"
    if isinstance(content, bool):
        return f'{open_tag} t="b">{formula}<v>{int(content)}</v></c>'
    type_attribute = ' t="str"' if isinstance(content, str) else ""
    return f"{open_tag}{type_attribute}>{formula}<v>{escape(str(content))}</v></c>"


def _text_xml(text: str) -> str:
    """Return the <t> element of a text, marked so that Excel keeps any spaces at its ends."""
    keep_spaces = ' xml:space="preserve"' if text != text.strip() else ""
    return f"<t{keep_spaces}>{escape(text)}</t>"


class Body:
    """The rows of a sheet's long table, which go below the rows that openpyxl writes.

    They are kept as XML, because openpyxl takes several times as long for each cell.
    """

    def __init__(self) -> None:
        self._rows: defaultdict[int, list[str]] = defaultdict(list)
        self._last_column = 1

    def add(
        self,
        row: int,
        first_column: int,
        contents: Sequence[object],
        styles: Iterable[int] = repeat(0),
    ) -> None:
        """Add cells to a row, from the column `first_column` on. Both numbers count from 1.

        The cells must lie to the right of those that the row already has. `styles` gives the index
        of each cell's format.
        """
        self._last_column = max(self._last_column, first_column + len(contents) - 1)
        self._rows[row] += [
            cell_xml(f"{get_column_letter(column)}{row}", content, style)
            for column, (content, style) in enumerate(
                zip(contents, styles, strict=False), first_column
            )
            if style or content is not None
        ]

    @property
    def corner(self) -> str:
        """The address of the bottom right cell of the rows added so far."""
        return f"{get_column_letter(self._last_column)}{max(self._rows)}"

    def xml(self) -> str:
        """Return the <row> elements, from top to bottom."""
        return "".join(
            f'<row r="{row}">{"".join(self._rows[row])}</row>' for row in sorted(self._rows)
        )
