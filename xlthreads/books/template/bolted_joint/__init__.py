"""The design sheet for one bolt of a concentric joint, by VDI 2230.

- `inputs` writes the yellow cells.
- `geometry` finds a bolt's dimensions, and whether it fits the joint.
- `working` goes from those to the resiliences, the forces, the stresses and the checks.
"""

from functools import partial

from ..calculation import Calculation, HiddenSteps
from ..verdict import write_design
from .geometry import BoltTables, geometry_of
from .inputs import ask_for_the_joint
from .working import work_out

TITLE = "Bolted joint"
INTRO = (
    "One metric bolt of a concentric joint, by VDI 2230. Change the yellow cells. A load that acts "
    "off the bolt's axis, as on a bracket or an open flange, can be several times worse than shown."
)
_USUAL_SIZES = ("M4", "M5", "M6", "M8", "M10", "M12", "M16", "M20", "M24", "M30")
_ASSUMPTIONS = (
    "The parts are solid, of one modulus, and have no gasket or washer. The formulas come from "
    "public transcriptions of VDI 2230-1:2015; the standard itself was not opened. Bending is left "
    "out. Settling is that of uncoated steel, and is greater for other surfaces.",
    "The preload that the class allows takes the bolt to 90% of its yield as it is tightened. A "
    "change of temperature counts only where it does harm. Once the joint opens, the bolt carries "
    "the whole axial load. A typed load factor, preload or length holds for the other sizes too.",
    "Fatigue is checked for uncoated bolts of classes 8.8 to 12.9, rolled before heat treatment, "
    "and is unknown for other classes. A nut of the bolt's class is taken not to strip. A tapped "
    "thread must let the bolt break first, by FED-STD-H28/2B.",
    "Limiting pressures of VDI 2230:2015 in MPa: S235 490, S355 760, 42CrMo4 1300, grey iron "
    "GJL-250 850, aluminium 6082 360. Their moduli: steel 205,000, GJL-250 110,000, aluminium "
    "75,000.",
)


def write(page: Calculation) -> None:
    """Fill the sheet: the inputs, the margins and other sizes, and then the working."""
    size, joint = ask_for_the_joint(page)
    tables = BoltTables.written_to(page)
    # The page shows no working while an input is bad, so these checks need a copy of their own.
    for cell, condition, fault in geometry_of(joint, tables, HiddenSteps(page), size).conditions:
        page.require(cell, condition, fault)
    verdict = write_design(page, size, _USUAL_SIZES, partial(work_out, joint, tables))
    page.finish("Assumptions", *_ASSUMPTIONS, verdict=verdict)
