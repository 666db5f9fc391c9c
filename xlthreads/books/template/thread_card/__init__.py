"""The Thread card: one printed page for a drawing or a job, with what to cut and what to measure.

- `job` writes the inputs, and builds the formulas for the thread that they describe.
- `cutting` writes the lines for making the thread, such as its drill and undercut.
- `limits` writes the limits with their verdicts, the measurement over wires, and the gauges.

The formulas are built from `Term` objects of `template/terms.py`, each of which holds a formula
together with its value.
"""

from ... import style
from ..calculation import Calculation
from .cutting import warn_of_drill, write_cutting
from .job import ask_for_the_job
from .limits import write_gauges, write_limits

TITLE = "Thread card"
INTRO = "Drill, depth, undercut, limits, wires and gauges of one thread. Change the yellow cells."
_NOTES = (
    "A dash means that the line is for the other part, or that xlthreads has no such figure. A "
    "measured value passes only between two limits.",
    "With a coating, cut to the first limits, and the coated thread has the second. Its thickest "
    "spot is taken as 1.5 times the least. Leave it blank for the hot-dip classes.",
    "If plating may take up the allowance, the class holds before plating, and the plated screw "
    "may reach the basic size. For a coating that needs more than the allowance, the limits to cut "
    "to start from the basic size, as in ASME B1.13M.",
    "Run-outs and undercuts are the normal ones of DIN 76-1. Gauges follow ISO 1502 for grade 6, "
    "and ASME B1.2 class X. They are plugs for a nut, and rings for a screw.",
)


def write(page: Calculation) -> None:
    """Fill the sheet: the inputs, then what to cut, the limits and the gauges."""
    style.set_widths(page.sheet, B=34, C=17, D=14, E=14, F=6, G=24)
    job = ask_for_the_job(page)
    drill = write_cutting(page, job)
    minor = write_limits(page, job, "Limits to cut to", job.limits_to_cut)["minor"]
    warn_of_drill(page, drill, minor)
    write_limits(page, job, "Limits when finished", job.finished_limits)
    write_gauges(page, job)
    page.finish("Notes", *_NOTES)
