"""An Excel table, which must grow with the list or a sort leaves our columns behind."""

from ....files import FileError
from ....lists.grid import Table
from ..refusals import DAMAGED
from .markup import (
    appended,
    area_of,
    children,
    decoded,
    element,
    encoded,
    settings_of,
    whole_number,
    widened,
)


def read_table(part: str) -> Table:
    """The name, area and columns in a table's part."""
    settings = settings_of(part, "table")
    if not (area := area_of(settings.get("ref", ""))):
        raise FileError(DAMAGED)
    columns = children(part, "tableColumns", "tableColumn")
    return Table(
        name=decoded(settings.get("displayName", "")),
        area=area,
        column_names=tuple(decoded(column.get("name", "")) for column, _ in columns),
        has_header=settings.get("headerRowCount") != "0",
        has_totals=bool(whole_number(settings.get("totalsRowCount"))),
        # A table that a query or an XML map feeds lists its columns in further parts.
        can_grow=settings.get("tableType", "worksheet") == "worksheet",
    )


def grown(part: str, names: list[str]) -> str:
    """The part, with these columns added on the right."""
    right = read_table(part).area.right + len(names)
    for name in ("table", "autoFilter", "sortState"):
        part = widened(part, name, right)
    ids = [whole_number(old.get("id")) for old, _ in children(part, "tableColumns", "tableColumn")]
    columns = [
        element("tableColumn", {"id": str(number), "name": encoded(name)})
        for number, name in enumerate(names, max(ids, default=0) + 1)
    ]
    return appended(part, "tableColumns", columns, len(ids) + len(names))
