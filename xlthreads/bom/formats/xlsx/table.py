"""Reads and extends the definition of an Excel table.

A table must grow to include the added columns, or sorting it would leave them behind.
"""

from ....files import FileError
from ....lists.grid import Table
from ..refusals import DAMAGED
from .markup import (
    appended,
    area_of,
    attributes_of,
    children,
    decoded,
    element,
    encoded,
    whole_number,
    widened,
)


def read_table(xml: str) -> Table:
    """Return the table that the XML of a table part defines."""
    attrs = attributes_of(xml, "table")
    if not (area := area_of(attrs.get("ref", ""))):
        raise FileError(DAMAGED)
    columns = children(xml, "tableColumns", "tableColumn")
    return Table(
        name=decoded(attrs.get("displayName", "")),
        area=area,
        column_names=tuple(decoded(column.get("name", "")) for column, _ in columns),
        has_header=attrs.get("headerRowCount") != "0",
        has_totals=bool(whole_number(attrs.get("totalsRowCount"))),
        # A table that a query or an XML map feeds lists its columns in further parts.
        can_grow=attrs.get("tableType", "worksheet") == "worksheet",
    )


def with_added_columns(xml: str, names: list[str]) -> str:
    """Return the XML of a table part, with columns of these names added on the right."""
    right = read_table(xml).area.right + len(names)
    for name in ("table", "autoFilter", "sortState"):
        xml = widened(xml, name, right)
    old_columns = children(xml, "tableColumns", "tableColumn")
    ids = [whole_number(column.get("id")) for column, _ in old_columns]
    columns = [
        element("tableColumn", {"id": str(number), "name": encoded(name)})
        for number, name in enumerate(names, max(ids, default=0) + 1)
    ]
    return appended(xml, "tableColumns", columns, len(ids) + len(names))
