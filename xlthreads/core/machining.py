"""Figures for machining a thread, other than its tap drill: more drills, run-outs, undercuts.

Lengths are in mm. A result of None means that the tables have no figure for the thread.
"""

from . import tables
from .errors import NotInStandardError, ThreadError
from .model import Thread
from .numbers import INCH, from_inches, half_up, plain, read_number, read_unit

_COARSEST_FORMED_PITCH = 3.5  # mm: where the makers' charts end
#: What each percent of thread takes from the hole's diameter, in pitches: the tap makers' rule.
PITCHES_FOR_A_PERCENT = 0.01299
#: The least percentage of thread that is accepted. It is far below the charts' 50 to 85, so a
#: smaller number must have been meant as something else.
LEAST_PERCENT = 10


def hole_for_percent(thread: Thread, percent: float | str, unit: str = "mm") -> float:
    """Return the hole that leaves p percent of a 60° thread: d − 0.01299·p·P, in "mm" or "in".

    This is the tap makers' rule. A percentage may be 75, "75%", or the 0.75 that a cell holds when
    it shows 75%. If the designation names a nut's class, a hole outside that class raises
    `ThreadError`.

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
    """Parse a percentage of thread, so that 75, "75%" and 0.75 all give 75."""
    text = str(given).strip()
    percent = read_number(text.removesuffix("%"), "percentage of thread")
    if percent <= 1 and not text.endswith("%"):
        percent *= 100
    if not LEAST_PERCENT <= percent <= 100:
        raise ThreadError(f"{text} is not a percentage of thread; give {LEAST_PERCENT} to 100.")
    return percent


def forming_drill(thread: Thread) -> float | None:
    """Return the hole in mm for a forming tap: a maker's figure, or else Vergnano's d2 + P/5.

    That rule is up to 0.23 mm off for G, so it serves for 60° threads alone. A written nut class
    that lies above the basic size, such as 6G, widens the hole by as much. Return None if neither
    the chart nor the rule covers the thread.
    """
    if thread.starts > 1 or thread.family not in ("M", "UN", "G"):
        return None
    d2 = thread.needed_d2()
    if row := tables.by("forming_drill", "thread").get(_chart_key(thread)):
        drill = float(row["drill"])
    elif thread.family != "G" and thread.pitch <= _COARSEST_FORMED_PITCH:
        drill = d2 + thread.pitch / 5
    else:
        return None
    least_pitch_diameter = thread.limits("internal").pitch.min if thread.internal_class else None
    return half_up(drill + (least_pitch_diameter or d2) - d2, 2)


def insert_drill(thread: Thread, material: str) -> float | None:
    """Return the hole in mm for a wire insert's tap, in "steel" or "aluminium", if it is listed."""
    text = tables.by("insert_drill", "thread").get(_chart_key(thread), {}).get(material)
    if not text or thread.starts > 1:
        return None
    return from_inches(float(text)) if thread.unit == "in" else float(text)


def runout(thread: Thread, symbol: str) -> float | None:
    """Return a run-out length in mm of a metric thread, by DIN 76-1 or ISO 3508.

    `symbol` is "e1" for a blind hole's extra depth, "x" for a screw's run-out, or "a" for the
    distance from a screw's full thread to a shoulder.
    """
    return _length_for_pitch(thread, "din76_1_runouts", symbol)


def undercut(thread: Thread, column: str) -> float | None:
    """Return a dimension in mm of a metric thread's undercut, by DIN 76-1.

    `column` is "A_g2" for a screw's width, "C_g2" for a nut's, "r" for the radius, or a difference
    of diameters: "d_minus_dg" or "Dg_minus_D".
    """
    return _length_for_pitch(thread, "din76_1_undercuts", column)


def screw_undercut(thread: Thread) -> float | None:
    """Return the diameter dg in mm of a metric screw's undercut, by DIN 76-1."""
    d_minus_dg = undercut(thread, "d_minus_dg")
    return None if d_minus_dg is None else half_up(thread.d - d_minus_dg)


def nut_undercut(thread: Thread) -> float | None:
    """Return the diameter Dg in mm of a metric nut's undercut, by DIN 76-1.

    Return None if the undercut would not clear the nut's root, as in most of class 6AX.
    """
    if not (Dg_minus_D := undercut(thread, "Dg_minus_D")):
        return None
    root = thread.limits("internal").major.min if thread.internal_class else None
    diameter = half_up(thread.d + Dg_minus_D)
    return diameter if diameter > (root or 0) else None


def _length_for_pitch(thread: Thread, table: str, column: str) -> float | None:
    """Return a table's length in mm for the pitch of a single-start M thread, or else None."""
    text = tables.by(table, "P").get(plain(thread.pitch), {}).get(column)
    return float(text) if text and thread.family == "M" and thread.starts == 1 else None


def _chart_key(thread: Thread) -> str:
    """Return a size as drill charts name it: "M12x1.75" with its pitch, "1/4-20" without UNC."""
    if thread.family == "M":
        return f"M{plain(thread.d)}x{plain(thread.pitch)}"
    return thread.size.split(" U")[0]
