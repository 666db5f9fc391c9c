"""Bolted joints"""

from typing import Annotated

from ..cells import per_cell
from ..core import fatigue, stripping, tightening
from ..core import nut_factor as k_method
from ..core.catalogue import Value, required_value
from ..core.families import thread
from .arguments import Designation, Unit

PropertyClass = Annotated[
    str | float,
    'A property class, such as 8.8, 10.9 or "A2-70". Above M24, stainless classes 70 and 80 may be '
    "weaker: agree their strength with the maker.",
]
_GRADES = '1, 2, 5, 8, 8.2, "A325", "A490" or "A574"'
Grade = Annotated[str | float, f"The grade: {_GRADES}."]
ClassOrGrade = Annotated[
    str | float, f"A property class such as 8.8, or for an inch screw the grade {_GRADES}."
]
Preload = Annotated[float, "The preload that you want, in N."]
NutFactor = Annotated[float, "The nut factor K. Charts take 0.20 dry, and 0.15 lubricated."]
ForceUnit = Annotated[str, 'The unit of the result: "N" (the default) or "lbf".']
TorqueUnit = Annotated[str, 'The unit of the result: "N·m" (the default), "ft-lbf" or "in-lbf".']
ThreadFriction = Annotated[float, "The lowest friction expected in the thread, from 0.08 to 0.24."]
HeadFriction = Annotated[float | None, "The friction under the head, if it differs."]
ScrewStrength = Annotated[
    float | str, "The screw's tensile strength in any unit, or a metric class such as 10.9."
]
NutStrength = Annotated[
    float,
    "The tensile strength of the nut or tapped part: in the same unit, or in MPa for a class.",
]


@per_cell
def THREAD_STRESS_AREA(designation: Designation, unit: Unit = "mm") -> Value:
    """Tensile stress area As, in mm² or in².

    For M (ISO 898-1) it is (π/4)·((d2 + d3)/2)², from unrounded diameters, to three figures. Tr
    uses the same formula; the more cautious (π/4)·d3² is the quantity "core_area". For UN
    (ASME B1.1) it is 3.1416·(d2/2 − 3·H/16)². The other families have none. It is the nominal
    area in every class, so an undersize 6az screw has less.

    >>> THREAD_STRESS_AREA("M12")
    84.3
    """
    return required_value(designation, "stress_area", unit)


@per_cell
def THREAD_PROOF_LOAD(
    designation: Designation, property_class: ClassOrGrade, unit: ForceUnit = "N"
) -> float:
    """Proof load of a steel bolt: ISO 898-1 for metric, SAE J429 or ASTM for inch.

    It is the proof stress times As, for the sizes that the class or grade covers. It assumes a head
    that can carry the full load, at room temperature. A grade 2 bolt longer than 6 in counts as
    grade 1. An A325 bolt above 1 in that was made before 2016 is weaker. Stainless
    screws have no proof load.

    >>> THREAD_PROOF_LOAD("M12", 8.8)
    48900.0
    """
    return thread(designation).proof_load(property_class, unit)


@per_cell
def THREAD_PRELOAD(
    designation: Designation,
    property_class: PropertyClass,
    friction: ThreadFriction,
    unit: ForceUnit = "N",
) -> float:
    """Assembly preload by VDI 2230. It is a maximum, for a hexagon-head bolt at 90% of yield.

    There is no safety factor in it. The least preload is this divided by the tightening factor of
    your method. It does not hold for countersunk or low heads, or for waisted shanks. Outside M2 to
    M39, or a friction of 0.08 to 0.24, the result is #N/A. Below M4, only published rows for
    stainless screws confirm it; a published steel M1.6 is up to 7% lower than the formula.

    >>> THREAD_PRELOAD("M12", 8.8, 0.12)
    43000.0
    """
    return tightening.preload(designation, property_class, friction, unit)


@per_cell
def THREAD_TIGHTENING_TORQUE(
    designation: Designation,
    property_class: PropertyClass,
    friction: ThreadFriction,
    head_friction: HeadFriction = None,
) -> float:
    """Tightening torque in N·m by VDI 2230. It is a maximum, for a hexagon head at 90% of yield.

    It gives the preload of THREAD_PRELOAD, and has the same bounds. The head is that of ISO 4014,
    on the medium hole of ISO 273.

    >>> THREAD_TIGHTENING_TORQUE("M12", 8.8, 0.12)
    84.0
    """
    return tightening.tightening_torque(designation, property_class, friction, head_friction)


@per_cell
def THREAD_TORQUE_FOR_PRELOAD(
    designation: Designation,
    preload: Preload,
    friction: ThreadFriction,
    head_friction: HeadFriction = None,
) -> float:
    """Tightening torque in N·m for a preload that you choose, as for aluminium or a gasket.

    Formula, head and bounds are those of THREAD_TIGHTENING_TORQUE. It does not know the bolt's
    class, so keep the preload under THREAD_PRELOAD. More than class 12.9 takes is #N/A.

    >>> THREAD_TORQUE_FOR_PRELOAD("M12", 20000, 0.12)
    38.85
    """
    return tightening.torque_for_preload(designation, preload, friction, head_friction)


@per_cell
def THREAD_K_TORQUE(
    designation: Designation, grade: Grade, nut_factor: NutFactor, unit: TorqueUnit = "N·m"
) -> float:
    """Tightening torque of an inch bolt as its charts have it: K·D·F, at 75% of the proof load.

    K is a convention, and the real preload scatters widely. Some charts take 75% of the yield
    instead. Structural joints of A325 and A490 bolts are pretensioned by their own rules.

    >>> THREAD_K_TORQUE("1/2-13", 5, 0.2, "ft-lbf")
    75.38
    """
    return k_method.k_torque(designation, grade, nut_factor, unit)


@per_cell
def THREAD_ENGAGEMENT(
    designation: Designation,
    screw_strength: ScrewStrength,
    nut_strength: NutStrength,
    unit: Unit = "mm",
) -> float:
    """The engaged length at which the screw breaks before a thread strips, by FED-STD-H28/2B.
    It has no margin.

    It is the largest of the standard's three formulas, for M and UN, at the limits of the written
    or the default fit. The standard calls it approximate: it rests on tests in steel and brass,
    takes a solid screw, and ignores that a thin nut widens. A number that may be an inch grade
    or a class for the nut gives #VALUE!, and so do strengths that seem to be in different units.
    Beside a class, so does a nut's strength above 2,000 MPa, such as the alloy 6061.

    >>> THREAD_ENGAGEMENT("1 1/8-7 UNC", 60000, 20000, "in")
    1.729
    """
    return stripping.engagement(designation, screw_strength, nut_strength, unit)


@per_cell
def THREAD_FATIGUE_LIMIT(designation: Designation) -> float:
    """The stress amplitude in MPa that a metric steel bolt bears without limit, if it was rolled
    before heat treatment. It has no safety factor.

    It is σASV = 0.85·(150/d + 45) of VDI 2230, on the stress area and from 2·10⁶ cycles. It holds
    for classes 8.8 to 12.9 up to M39, and not for stainless or hot-dip galvanised bolts.

    >>> THREAD_FATIGUE_LIMIT("M12")
    48.9
    """
    return fatigue.fatigue_limit(designation)
