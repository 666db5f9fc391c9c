"""The clearance hole for a screw, the recess for its head, and the size of its spanner or key.

Lengths are in mm. The figures come from tables for M and UN screws. Except for `clearance_hole`, a
function returns None for a size that its tables lack.
"""

from . import tables
from .basic import BasicSize
from .errors import NotInStandardError, pick
from .numbers import INCH, from_inches, plain
from .spelling import read_inches

#: ISO 273's names for the three series of clearance holes, and ASME B18.2.8's.
HOLE_SERIES = {"fine": "close", "medium": "normal", "coarse": "loose"}


def read_series(text: object) -> str:
    """Return ISO's name for a series of clearance holes, given ISO's or ASME's name."""
    name = pick(text, [*HOLE_SERIES, *HOLE_SERIES.values()], "series of holes")
    return next(iso for iso, asme in HOLE_SERIES.items() if name in (iso, asme))


def clearance_hole(thread: BasicSize, series: str = "medium") -> float:
    """Return the through hole's diameter in mm, by ISO 273 for M and ASME B18.2.8 for UN.

    `series` is "fine", "medium" or "coarse", or ASME's name for it. A size that neither standard
    lists raises `NotInStandardError`.
    """
    name = read_series(series)
    if diameter := _metric_figure(thread, "iso273_clearance", name):
        return diameter
    if diameter := _inch_length(thread, name, "asme_b18_2_8_clearance"):
        return diameter
    raise NotInStandardError(f"No standard gives a clearance hole for {thread.size}.")


def counterbore(thread: BasicSize) -> float | None:
    """Return the diameter in mm of the recess for a socket head, by DIN 974-1 or ASME B18.3."""
    return _metric_figure(thread, "din974_1_counterbore", "diameter") or _inch_length(
        thread, "counterbore"
    )


def counterbore_depth(thread: BasicSize) -> float | None:
    """Return the depth in mm of the recess for a socket head.

    A metric screw's is from DIN 974-1. For an inch screw it is the head's height, which equals the
    screw's diameter.
    """
    inch_head_height = thread.d if _inch_length(thread, "counterbore") else None
    return _metric_figure(thread, "din974_1_counterbore", "depth") or inch_head_height


def socket_countersink(thread: BasicSize) -> float | None:
    """Return the least diameter in mm of a countersink in which a socket head lies flush.

    The head is that of ISO 10642 or ASME B18.3, measured to its theoretical sharp edge.
    """
    metric = _metric_figure(thread, "iso10642_countersunk", "sharp_head")
    return metric or _inch_length(thread, "sharp_head", "asme_b18_3_countersunk")


def socket_countersink_angle(thread: BasicSize) -> float | None:
    """Return the included angle in degrees of the countersink for a countersunk socket head."""
    if angle := _inch_cell(thread, "angle", "asme_b18_3_countersunk"):
        return float(angle)
    return _metric_figure(thread, "iso10642_countersunk", "angle")


def bearing_face(thread: BasicSize) -> float | None:
    """Return the least diameter dw in mm of a metric hexagon head's bearing face, by ISO 4014."""
    return _metric_figure(thread, "iso4014_bearing_face", "dw")


def across_flats(thread: BasicSize, standard: str) -> float | None:
    """Return the width across flats in mm of a metric hexagon head or nut.

    `standard` is "iso" for ISO 4014 and 4032, or "din" for DIN 931.
    """
    return _metric_figure(thread, "iso4014_across_flats", standard)


def hex_key(thread: BasicSize) -> float | None:
    """Return the size in mm of the key for a socket head cap screw, by ISO 4762 or ASME B18.3."""
    return _metric_figure(thread, "iso4014_across_flats", "hex_key") or _inch_length(
        thread, "hex_key"
    )


def _metric_figure(thread: BasicSize, table: str, column: str) -> float | None:
    """Return a table's number for an M thread's diameter, or None for other or unlisted threads."""
    text = tables.by(table, "d").get(plain(thread.d), {}).get(column)
    return float(text) if text and thread.family == "M" else None


def _inch_length(
    thread: BasicSize, column: str, table: str = "asme_b18_3_socket_head"
) -> float | None:
    """Return an inch table's length for a UN thread, converted to mm, or None if it has none."""
    text = _inch_cell(thread, column, table)
    return from_inches(read_inches(text)) if text else None


def _inch_cell(thread: BasicSize, column: str, table: str) -> str | None:
    """Return an inch table's text for a UN thread's diameter. It is None or "" if there is none."""
    if thread.family != "UN":
        return None
    return tables.by(table, "d").get(plain(thread.d / INCH), {}).get(column)
