"""The card's lines for making the thread: drill, depth, run-out and undercut."""

from ...style import NO_VALUE
from ..calculation import Calculation
from ..terms import Operand, Term, all_of, any_of, call, choose, is_number
from .job import LENGTH, Ends, Job, or_dash


def write_cutting(page: Calculation, job: Job) -> Term:
    """Write the card's "Cutting" section, and return the cell of the tap drill."""

    def line(label: str, term: Term, unit: Operand = job.unit) -> Term:
        """Write the next line with its label, result and unit, and return the result's cell."""
        return page.result_at(page.line(label, unit), term, LENGTH)

    page.heading("Cutting")
    line("Designation", call("THREAD_NAME", job.designation), unit="")
    usual_class = or_dash(call("THREAD_VALUE", job.size, job.part.followed_by("_class")))
    line("Class", choose(job.tolerance_class.equals(""), usual_class, job.tolerance_class), unit="")
    drill = line("Tap drill", job.by_part(nut=job.value("tap_drill")))
    line("Tap drill name", job.by_part(nut=job.value("tap_drill_name")), unit="")
    extra_depth = call("THREAD_VALUE", job.designation, "blind_hole_extra", job.unit)
    depth_to_drill = choose(job.depth.equals(""), NO_VALUE, or_dash(job.depth + extra_depth))
    line("Depth to drill", job.by_part(nut=depth_to_drill))
    line("Run-out, at most", job.by_part(screw=job.value("runout")))
    line("Undercut diameter", job.by_part(job.value("undercut_nut"), job.value("undercut_screw")))
    widths = job.value("undercut_nut_width"), job.value("undercut_screw_width")
    line("Undercut width, at most", job.by_part(*widths))
    line("Undercut radius", job.value("undercut_radius"))
    best_wire = or_dash(call("THREAD_WIRE", job.size, job.unit))
    wire = choose(job.wire.equals(""), best_wire, job.wire)
    line("Wire for the limits below", job.by_part(screw=wire))
    return drill


def warn_of_drill(page: Calculation, drill: Term, minor: Ends) -> None:
    """Write a warning beside the tap drill, shown if the drill is outside the `minor` limits.

    This can happen with a coating, which raises the limits to cut to but not the drill.
    """
    are_numbers = all_of(is_number(drill), is_number(minor.least), is_number(minor.greatest))
    is_outside = choose(are_numbers, any_of(drill < minor.least, drill > minor.greatest), False)
    warning_address = drill.formula.replace("C", "E")
    page.warning_at(
        warning_address, is_outside, "Outside the minor diameter's limits: bore to them."
    )
