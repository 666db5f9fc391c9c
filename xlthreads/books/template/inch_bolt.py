"""The design sheet for an inch bolt, tightened as its charts have it."""

from functools import partial

from ...core import strength
from ...core.catalogue import DRY_NUT_FACTOR
from ...core.families import sizes
from ...core.nut_factor import NUT_FACTORS, SHARE_OF_PROOF
from .calculation import Calculation, Steps
from .inputs import LOAD, Between, OneOf, Readable
from .terms import Term, call, gives_a_number
from .verdict import Check, Design, write_design

TITLE = "Inch bolt"
INTRO = (
    "Holes, clamp load and torque for one inch bolt under a steady load. Change the yellow cells."
)
_USUAL_SIZES = (
    *("#10-24", "1/4-20", "5/16-18", "3/8-16", "7/16-14"),
    *("1/2-13", "5/8-11", "3/4-10", "7/8-9", "1-8"),
)
_ASSUMPTIONS = (
    "The torque is K·D·F, for a clamp load F of 75% of the proof load. K is a convention, and the "
    "real clamp load scatters widely about F.",
    "The margin is a first check. It lets the whole axial load relieve the parts, and leaves out "
    "that scatter, settling, fatigue, shear and stripping.",
    "#N/A means that the standards have no value, as for the name of a hole that no drill fits.",
)


def write(page: Calculation) -> None:
    """Fill the sheet: the inputs, the margin and other sizes, and then the holes and torque."""
    page.heading("Inputs")
    usual = [bolt.designation for bolt in sizes("UN") if bolt.series in ("UNC", "UNF")]
    wanted = "a Unified thread, such as 1/2-13"
    size = page.input("Thread", "1/2-13 UNC", Readable(wanted, _has_an_inch_class, usual))
    grade = page.input("Grade", "5", OneOf(strength.inch_grades()))
    proof_load = call("THREAD_PROOF_LOAD", size, grade, "lbf")
    page.require(grade, gives_a_number(proof_load), "Grade does not cover this thread.")
    K = page.input(
        "Nut factor",
        DRY_NUT_FACTOR,
        Between(*NUT_FACTORS),
        symbol="K",
        remark="0.20 dry; 0.15 lubricated or plated",
    )
    load = page.input("Axial load", 4000, LOAD, unit="lbf", remark="On this one bolt")

    work_out = partial(_work_out, grade, K, load)
    verdict = write_design(page, size, _USUAL_SIZES, work_out, "Only opening is checked.")
    page.finish("Assumptions", *_ASSUMPTIONS, verdict=verdict)


def _work_out(grade: Term, K: Term, load: Term, steps: Steps, size: Term | str) -> Design:
    """Write the holes and the tightening of one size, and return its check against opening."""
    steps.heading("Holes")
    hole = partial(steps.shown, unit="in", places=4)
    hole("Tap drill", call("THREAD_TAP_DRILL", size, "in"))
    steps.shown("Tap drill name", call("THREAD_VALUE", size, "tap_drill_name"))
    hole("Clearance hole", call("THREAD_CLEARANCE_HOLE", size, "normal", "in"))
    hole("Counterbore for a socket head", call("THREAD_VALUE", size, "counterbore", "in"))

    steps.heading("Tightening")
    steps.shown("Stress area As", call("THREAD_STRESS_AREA", size, "in"), unit="in²")
    proof_load = call("THREAD_PROOF_LOAD", size, grade, "lbf")
    proof = steps.result("Proof load", proof_load, unit="lbf", places=0)
    F = steps.result("Clamp load", SHARE_OF_PROOF * proof, symbol="F", unit="lbf", places=0)
    for unit in ("ft-lbf", "in-lbf", "N·m"):
        torque = call("THREAD_K_TORQUE", size, grade, K, unit)
        steps.shown("Tightening torque", torque, unit=unit, places=1)
    return Design([Check("opening", F, load, advice="Raise it for the scatter of K")])


def _has_an_inch_class(size: Term) -> Term:
    """Build the test that a thread is Unified, which only those with class 2A are."""
    return gives_a_number(call("THREAD_MAX", size, "pitch", "2A"))
