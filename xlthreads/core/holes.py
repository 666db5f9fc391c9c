"""What a screw needs around it: its clearance hole, the recess for its head, its key. In mm."""

from . import tables
from .basic import BasicSize
from .errors import NotInStandardError, pick
from .numbers import INCH, from_inches, plain
from .spelling import read_inches

#: ISO 273's names for the three series of clearance holes, and ASME B18.2.8's.
HOLE_SERIES = {"fine": "close", "medium": "normal", "coarse": "loose"}


def read_series(text: object) -> str:
    """ISO's name for a series of clearance holes."""
    name = pick(text, [*HOLE_SERIES, *HOLE_SERIES.values()], "series of holes")
    return next(iso for iso, asme in HOLE_SERIES.items() if name in (iso, asme))


def clearance_hole(thread: BasicSize, series: str = "medium") -> float:
    """The through hole, by ISO 273 for a metric screw and ASME B18.2.8 for a Unified one."""
    name = read_series(series)
    found = _metric(thread, "iso273_clearance", name)
    if found := found or _inch(thread, name, "asme_b18_2_8_clearance"):
        return found
    raise NotInStandardError(f"No standard gives a clearance hole for {thread.size}.")


def counterbore(thread: BasicSize) -> float | None:
    """The diameter of the recess for a socket head."""
    return _metric(thread, "din974_1_counterbore", "diameter") or _inch(thread, "counterbore")


def counterbore_depth(thread: BasicSize) -> float | None:
    """Its depth. For an inch screw it is the head's height, which is the screw's diameter."""
    flush = thread.d if _inch(thread, "counterbore") else None
    return _metric(thread, "din974_1_counterbore", "depth") or flush


def socket_countersink(thread: BasicSize) -> float | None:
    """The least countersink that takes a socket head of ISO 10642 or ASME B18.3 flush."""
    metric = _metric(thread, "iso10642_countersunk", "sharp_head")
    return metric or _inch(thread, "sharp_head", "asme_b18_3_countersunk")


def socket_countersink_angle(thread: BasicSize) -> float | None:
    """Its included angle, in degrees."""
    if angle := _inch_text(thread, "angle", "asme_b18_3_countersunk"):
        return float(angle)
    return _metric(thread, "iso10642_countersunk", "angle")


def bearing_face(thread: BasicSize) -> float | None:
    """The least diameter dw on which a metric hexagon head bears."""
    return _metric(thread, "iso4014_bearing_face", "dw")


def across_flats(thread: BasicSize, standard: str) -> float | None:
    """The width of a metric hexagon head or nut, by "iso" or "din"."""
    return _metric(thread, "iso4014_across_flats", standard)


def hex_key(thread: BasicSize) -> float | None:
    """The key for a socket head cap screw."""
    return _metric(thread, "iso4014_across_flats", "hex_key") or _inch(thread, "hex_key")


def _metric(thread: BasicSize, table: str, column: str) -> float | None:
    text = tables.by(table, "d").get(plain(thread.d), {}).get(column)
    return float(text) if text and thread.family == "M" else None


def _inch(thread: BasicSize, column: str, table: str = "asme_b18_3_socket_head") -> float | None:
    text = _inch_text(thread, column, table)
    return from_inches(read_inches(text)) if text else None


def _inch_text(thread: BasicSize, column: str, table: str) -> str | None:
    if thread.family != "UN":
        return None
    return tables.by(table, "d").get(plain(thread.d / INCH), {}).get(column)
