"""Cells as XML: formulas with their values, which openpyxl cannot save, and large tables."""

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
IS_DYNAMIC = ' cm="1"'
_CALL_IN_EXCEL = re.compile(r"(?<![.\w])THREAD_")  # in Calc, the service's name comes first


class Calculated(NamedTuple):
    """A formula without its equals sign, and the value that it has now, or None to save none."""

    formula: str  #: "" in the further cells of a formula that spills
    value: object


class Spilling(NamedTuple):
    """A formula that gives a table, with the value of its first cell."""

    formula: str
    value: object
    area: str  #: the cells that it spills over


def cell_xml(address: str, content: object, style: int = 0) -> str:
    """One cell with a text, a number or a `Calculated`. `style` is its place among the formats.

    >>> cell_xml("A1", " A")
    '<c r="A1" t="inlineStr"><is><t xml:space="preserve"> A</t></is></c>'
    >>> cell_xml("B2", Calculated("1<2", True), style=3)
    '<c r="B2" s="3" t="b"><f>1&lt;2</f><v>1</v></c>'
    """
    start = f'<c r="{address}" s="{style}"' if style else f'<c r="{address}"'
    if type(content) in (float, int):
        return f"{start}><v>{content}</v></c>"
    if content is None:
        return f"{start}/>" if style else ""
    if isinstance(content, str):
        return f'{start} t="inlineStr"><is>{_text_xml(content)}</is></c>'
    formula = ""
    if isinstance(content, Calculated | Spilling):
        is_dynamic = bool(_CALL_IN_EXCEL.search(content.formula))
        if is_dynamic:
            start += IS_DYNAMIC
        array = f' t="array" ref="{address}"' if is_dynamic else ""
        if isinstance(content, Spilling):
            array = f' t="array" ref="{content.area}"'
        formula = f"<f{array}>{escape(content.formula)}</f>" if content.formula else ""
        content = content.value
    if content is None:
        return f"{start}>{formula}</c>"
    if isinstance(content, bool):
        return f'{start} t="b">{formula}<v>{int(content)}</v></c>'
    kind = ' t="str"' if isinstance(content, str) else ""
    return f"{start}{kind}>{formula}<v>{escape(str(content))}</v></c>"


def _text_xml(text: str) -> str:
    """Excel drops the spaces at a text's ends, unless it is told to keep them."""
    keep = ' xml:space="preserve"' if text != text.strip() else ""
    return f"<t{keep}>{escape(text)}</t>"


class Body:
    """The rows under those that openpyxl writes. It takes several times as long for each cell."""

    def __init__(self) -> None:
        self._rows: defaultdict[int, list[str]] = defaultdict(list)
        self._right = 1

    def add(
        self, row: int, left: int, contents: Sequence[object], styles: Iterable[int] = repeat(0)
    ) -> None:
        """Add cells to a row, to the right of those that it has."""
        self._right = max(self._right, left + len(contents) - 1)
        self._rows[row] += [
            cell_xml(f"{get_column_letter(column)}{row}", content, style)
            for column, (content, style) in enumerate(zip(contents, styles, strict=False), left)
            if style or content is not None
        ]

    @property
    def corner(self) -> str:
        return f"{get_column_letter(self._right)}{max(self._rows)}"

    def xml(self) -> str:
        return "".join(f'<row r="{n}">{"".join(self._rows[n])}</row>' for n in sorted(self._rows))
