"""What a workshop needs besides the tap drill: other drills, run-outs and undercuts. In mm."""

from . import tables
from .errors import NotInStandardError, ThreadError
from .model import Thread
from .numbers import INCH, from_inches, half_up, plain, read_number, read_unit

_COARSEST_FORMED_PITCH = 3.5  # mm: where the makers' charts end
#: What each percent of thread takes from the hole's diameter, in pitches: the tap makers' rule.
PITCHES_FOR_A_PERCENT = 0.01299
#: Far below the charts' 50 to 85. A number under it is meant as something else.
LEAST_PERCENT = 10


def hole_for_percent(thread: Thread, percent: float | str, unit: str = "mm") -> float:
    """The hole that leaves a percentage of a 60° thread: d − 0.01299·p·P, in "mm" or "in".

    A percentage may be 75, "75%", or the 0.75 that a cell holds when it shows 75%. If a nut's class
    is written, the hole must lie within it.

    >>> from xlthreads import thread
    >>> hole_for_percent(thread("1/4-20"), 75, "in")
    0.2013
    """
    p = _read_percent(percent)
    if thread.family not in ("M", "UN"):
        raise NotInStandardError(f"The rule for a percentage is for M and UN, not {thread.size}.")
    hole = thread.d - PITCHES_FOR_A_PERCENT * p * thread.pitch
    if thread.internal_class and not thread.limits("internal").minor.holds(half_up(hole)):
        raise ThreadError(
            f"The hole for {p:g}% of thread lies outside class {thread.internal_class}; "
            "leave out the percentage or the class."
        )
    return half_up(hole / INCH, 4) if read_unit(unit) == "in" else half_up(hole)


def _read_percent(given: float | str) -> float:
    text = str(given).strip()
    percent = read_number(text.removesuffix("%"), "percentage of thread")
    if percent <= 1 and not text.endswith("%"):
        percent *= 100
    if not LEAST_PERCENT <= percent <= 100:
        raise ThreadError(f"{text} is no percentage of thread; give {LEAST_PERCENT} to 100.")
    return percent


def forming_drill(thread: Thread) -> float | None:
    """The hole for a forming tap: a maker's figure, or else Vergnano's rule d2 + P/5.

    The rule is up to 0.23 mm off for G, so it serves for 60° threads alone. A written nut class
    that lies above the basic size, such as 6G, widens the hole by as much.
    """
    if thread.starts > 1 or thread.family not in ("M", "UN", "G"):
        return None
    d2 = thread.needed_d2()
    if row := tables.by("forming_drill", "thread").get(_as_charts_write(thread)):
        drill = float(row["drill"])
    elif thread.family != "G" and thread.pitch <= _COARSEST_FORMED_PITCH:
        drill = d2 + thread.pitch / 5
    else:
        return None
    least = thread.limits("internal").pitch.min if thread.internal_class else None
    return half_up(drill + (least or d2) - d2, 2)


def insert_drill(thread: Thread, material: str) -> float | None:
    """The hole for a wire insert's tap, in "steel" or "aluminium"."""
    text = tables.by("insert_drill", "thread").get(_as_charts_write(thread), {}).get(material)
    if not text or thread.starts > 1:
        return None
    return from_inches(float(text)) if thread.unit == "in" else float(text)


def runout(thread: Thread, symbol: str) -> float | None:
    """e1 for a blind hole; x, or a up to a shoulder, for a screw."""
    return _by_pitch(thread, "din76_1_runouts", symbol)


def undercut(thread: Thread, column: str) -> float | None:
    """A width or the radius."""
    return _by_pitch(thread, "din76_1_undercuts", column)


def screw_undercut(thread: Thread) -> float | None:
    """The diameter dg."""
    depth = undercut(thread, "d_minus_dg")
    return depth and half_up(thread.d - depth)


def nut_undercut(thread: Thread) -> float | None:
    """The diameter Dg. It must clear the nut's root, which it does not in most of class 6AX."""
    if not (depth := undercut(thread, "Dg_minus_D")):
        return None
    root = thread.limits("internal").major.min if thread.internal_class else None
    diameter = half_up(thread.d + depth)
    return diameter if diameter > (root or 0) else None


def _by_pitch(thread: Thread, table: str, column: str) -> float | None:
    text = tables.by(table, "P").get(plain(thread.pitch), {}).get(column)
    return float(text) if text and thread.family == "M" and thread.starts == 1 else None


def _as_charts_write(thread: Thread) -> str:
    if thread.family == "M":
        return f"M{plain(thread.d)}x{plain(thread.pitch)}"
    return thread.size.split(" U")[0]
