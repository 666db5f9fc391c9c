"""The pitch diameter of thread gauges: a plug for a nut's class, and a ring for a screw's."""

from typing import NamedTuple

from . import tables
from .errors import NotInStandardError, NotInTablesError, pick
from .families import as_thread
from .limits import Limits
from .model import Thread
from .numbers import INCH, from_inches, half_up, plain, read_unit

GAUGES = ("go", "not go")
_OTHER_NAMES = {"nogo": "not go", "notgo": "not go"}  # by their letters alone, as for "No-Go"
# For other tolerance grades, sources disagree on the tolerance T that picks the table's row.
_CONFIRMED_GRADE = "6"


class Gauge(NamedTuple):
    """The pitch-diameter limits of a new gauge, and the size at which it is worn out, in mm."""

    min: float
    max: float
    worn: float | None = None


def gauge(
    thread: Thread | str,
    which: str,
    limit: str,
    tolerance_class: str | None = None,
    unit: str = "mm",
) -> float:
    """Return a limit of a gauge's pitch diameter, in "mm" or "in".

    `which` is "go" or "not go", and `limit` is "min", "max" or "worn". A nut's class gives the
    plug, and a screw's the ring. The class is chosen as in `Thread.limits`.

    >>> gauge("M8-6H", "go", "max"), gauge("1/4-20-2A", "not go", "min", unit="in")
    (7.2055, 0.2127)
    """
    thread = as_thread(thread)
    unit = read_unit(unit)
    letters = "".join(filter(str.isalpha, str(which))).casefold()
    is_go = pick(_OTHER_NAMES.get(letters, which), GAUGES, "gauge") == "go"
    limit = pick(limit, Gauge._fields, "limit of a gauge")
    go, not_go = gauges(thread, tolerance_class)
    size: float | None = getattr(go if is_go else not_go, limit)
    if size is None:
        raise NotInStandardError("ASME B1.2 has no wear limit beyond a gauge's own tolerance.")
    return size if unit == "mm" else half_up(size / INCH, 5)


def gauges(thread: Thread, tolerance_class: str | None) -> tuple[Gauge, Gauge]:
    """Return the go and the not-go gauge of a class: by ISO 1502 for M, and ASME B1.2 for UN."""
    if thread.family not in ("M", "UN") or thread.starts > 1:
        raise NotInTablesError("xlthreads has gauges for M and UN threads only with one start.")
    calculate = _iso_1502 if thread.family == "M" else _asme_b1_2
    workpiece = thread.limits(tolerance_class)
    return calculate(thread, workpiece, is_go=True), calculate(thread, workpiece, is_go=False)


def _iso_1502(thread: Thread, workpiece: Limits, is_go: bool) -> Gauge:
    """Return the go or the not-go gauge for a metric workpiece's limits, by ISO 1502.

    The workpiece's pitch-diameter tolerance T picks a row of the table. The row gives the gauge's
    tolerance (TPL for a plug, TR for a ring), the go gauge's distance from the workpiece's limit
    (ZPL or ZR), and the wear (WGO or WNG). Tolerance and wear both count from the middle of the new
    gauge.
    """
    least, greatest = workpiece.pitch
    assert least and greatest
    if not workpiece.tolerance_class.startswith(_CONFIRMED_GRADE):
        raise NotInTablesError(
            f"xlthreads has the gauges of ISO 1502 for grade 6, "
            f"and not for {workpiece.tolerance_class}."
        )
    T = round((greatest - least) * 1000)  # in µm, as the table is
    (row,) = (r for r in tables.rows("iso1502_gauges") if int(r["T_over"]) < T <= int(r["T_upto"]))
    mm = {symbol: float(micrometres) / 1000 for symbol, micrometres in row.items()}
    if workpiece.internal:  # a plug, which wears smaller
        half_tolerance = mm["TPL"] / 2
        wear = -mm["WGO_plug" if is_go else "WNG_plug"]
        middle = least + mm["ZPL"] if is_go else greatest + half_tolerance
    else:  # a ring, which wears larger
        half_tolerance = mm["TR"] / 2
        wear = mm["WGO_ring" if is_go else "WNG_ring"]
        middle = greatest - mm["ZR"] if is_go else least - half_tolerance
    return Gauge(
        min=half_up(middle - half_tolerance, 4),
        max=half_up(middle + half_tolerance, 4),
        worn=half_up(middle + wear, 4),
    )


def _asme_b1_2(thread: Thread, workpiece: Limits, is_go: bool) -> Gauge:
    """Return the go or the not-go gauge for a Unified workpiece's limits, by ASME B1.2.

    A gauge starts at one limit of the workpiece's pitch diameter, and its class X tolerance lies
    inside the workpiece's limits.
    """
    least, greatest = workpiece.pitch
    assert least and greatest
    row = tables.by("asme_b1_2_class_x", "tpi").get(plain(thread.tpi), {})
    # A column such as "upto_1.5" holds the tolerance for diameters up to 1.5 in.
    bands = {
        float(column.removeprefix("upto_")): text
        for column, text in row.items()
        if column.startswith("upto_")
    }
    tolerance = next((text for upto, text in bands.items() if thread.inches(thread.d) <= upto), "")
    if not tolerance:
        raise NotInTablesError(f"xlthreads lacks the class X tolerance of {thread.size}.")
    X = from_inches(float(tolerance))
    is_at_lower_limit = is_go == workpiece.internal  # a go plug, or a not-go ring
    gauge_min = least if is_at_lower_limit else greatest - X
    return Gauge(half_up(gauge_min, 6), half_up(gauge_min + X, 6))
