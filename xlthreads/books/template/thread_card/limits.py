"""The card's lines for measuring the thread: limits with their verdicts, wires and gauges."""

from collections.abc import Callable

from ....core.limits import DIAMETERS
from ... import style
from ...style import NO_VALUE
from ..calculation import Calculation
from ..inputs import Between
from ..status import MAY_JUDGE
from ..terms import (
    Operand,
    Term,
    all_of,
    any_of,
    call,
    choose,
    gives_a_number,
    if_error,
    is_false,
    is_number,
)
from .job import LENGTH, Ends, Job, or_dash

_MEASURED = Between(0.01, 1100)  # in mm or inches: up to just over the largest thread
_UNIT_COLUMN = "F"
_NO_WIRES = "These wires would not rest on the flanks and stand above the crests: take others."
_GAUGE_LIMITS = ("min", "max", "worn")


def write_limits(
    page: Calculation, job: Job, title: str, limits_of: Callable[[str], Ends]
) -> dict[str, Ends]:
    """Write a table of the limits of the three diameters, and of the measurement over wires.

    `limits_of` gives the formulas for the "major", "pitch" or "minor" diameter. The result holds
    the cells of the limits by those names.
    """
    page.heading(title, "min", "max", "Measured", "", "Result")
    cells = {}
    for diameter in DIAMETERS:
        least, greatest = limits_of(diameter)
        label = f"{diameter.capitalize()} diameter"
        cells[diameter] = _write_checked_line(
            page, job, label, Ends(or_dash(least), or_dash(greatest))
        )
    _write_wires(page, job, cells["pitch"], crest=cells["major"].greatest)
    return cells


def _write_wires(page: Calculation, job: Job, pitch: Ends, crest: Term) -> None:
    """Write the limits of the measurement over three wires, from a screw's `pitch` limits.

    Both must exceed `crest`, the greatest major diameter. Otherwise a micrometer could read the
    same over the crests of a good screw, so the line shows dashes and a warning instead.
    """
    least, greatest = (
        call("THREAD_OVER_WIRES", job.designation, job.wire, end, job.unit) for end in pitch
    )
    are_wanted = all_of(job.part.equals("screw"), is_number(pitch.least))
    can_measure = if_error(all_of(least > crest, greatest > crest), False)
    has_limits = choose(are_wanted, can_measure, False)
    limits = Ends(choose(has_limits, least, NO_VALUE), choose(has_limits, greatest, NO_VALUE))
    cells = _write_checked_line(page, job, "Over three wires", limits)
    lacks_limits = all_of(are_wanted, is_false(is_number(cells.least)))
    page.warning_at(f"B{page.row}", lacks_limits, _NO_WIRES)


def _write_checked_line(page: Calculation, job: Job, label: str, limits: Ends) -> Ends:
    """Write a line with two limits, an input for the measured value, and the verdict on it.

    Return the cells of the two limits.
    """
    row = page.row
    page.line(label, job.unit, unit_in=_UNIT_COLUMN)
    cells = Ends(
        page.result_at(f"C{row}", limits.least, LENGTH),
        page.result_at(f"D{row}", limits.greatest, LENGTH),
    )
    name = f"Measured in E{row}"
    measured = page.input_at(f"E{row}", name, None, _MEASURED, may_be_blank=True)
    verdict = page.result_at(f"G{row}", _verdict(measured, cells), LENGTH, only_if=MAY_JUDGE)
    style.red_if(page.sheet, verdict.formula, verdict.equals("FAIL").formula)
    return cells


def _verdict(measured: Term, limits: Ends) -> Term:
    """Return a formula that judges a measured value. It is blank while nothing is measured.

    Only a value between two limits gets "pass", and a value beyond a limit gets "FAIL". Otherwise
    the verdict says which limit is missing, or that nothing was judged.
    """
    has_least, has_greatest = is_number(limits.least), is_number(limits.greatest)
    is_outside = any_of(
        choose(has_least, measured < limits.least, False),
        choose(has_greatest, measured > limits.greatest, False),
    )
    with_least = choose(has_greatest, "pass", "not under min; no max")
    without_least = choose(has_greatest, "not over max; no min", "not judged")
    judged = choose(is_outside, "FAIL", choose(has_least, with_least, without_least))
    return choose(measured.equals(""), "", judged)


def write_gauges(page: Calculation, job: Job) -> None:
    """Write the pitch diameters of the gauges of the class, and of the ring for a plated screw."""

    def gauge(which: str, limit: str, side: Operand = job.side) -> Term:
        """Return the "min", "max" or "worn" size of the "go" or "not go" gauge for a class."""
        return call("THREAD_GAUGE", job.designation, which, limit, side, job.unit)

    def at_basic_size(limit: str) -> Term:
        """Return a size of the GO ring for a plated screw, or a dash if plating keeps the
        allowance.

        That ring is of the class with no allowance: 3A for an inch screw, or else 6h.
        """
        ring = if_error(gauge("go", limit, "3A"), gauge("go", limit, "6h"))
        is_wanted = all_of(job.takes_allowance, gives_a_number(gauge("go", limit)))
        return choose(is_wanted, ring, NO_VALUE)

    page.heading("Gauges, pitch diameter", "min", "max", "Worn")
    lines = {
        "GO": [gauge("go", limit) for limit in _GAUGE_LIMITS],
        "NOT GO": [gauge("not go", limit) for limit in _GAUGE_LIMITS],
        "GO, with the allowance plated": [at_basic_size(limit) for limit in _GAUGE_LIMITS],
    }
    for label, limits in lines.items():
        row = page.row
        page.line(label, job.unit, unit_in=_UNIT_COLUMN)
        for letter, limit in zip("CDE", limits, strict=True):
            page.result_at(f"{letter}{row}", or_dash(limit), LENGTH)
