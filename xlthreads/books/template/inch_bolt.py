"""The design sheet for an inch bolt, tightened as its charts have it."""

from functools import partial

from ...core import strength
from ...core.catalogue import DRY_NUT_FACTOR
from ...core.families import sizes
from ...core.nut_factor import NUT_FACTORS, SHARE_OF_PROOF
from .calculation import Calculation
from .inputs import LOAD, Between, OneOf, Readable
from .terms import Term, call, gives_a_number

TITLE = "Inch bolt"
INTRO = "Holes, clamp load and torque for one inch bolt. Change the yellow cells."
_ASSUMPTIONS = (
    "The torque is K·D·F, for a clamp load F of 75% of the proof load. K is a convention, and the "
    "real clamp load scatters widely about F.",
    "The margin is a first check. It lets the whole axial load relieve the parts, and leaves out "
    "that scatter, settling, fatigue, shear and stripping.",
    "#N/A means that the standards have no value, as for the name of a hole that no drill fits.",
)


def write(page: Calculation) -> None:
    """Fill the sheet: the inputs, the holes, the torque and the margin."""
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

    page.heading("Holes")
    hole = partial(page.result, unit="in", places=4)
    hole("Tap drill", call("THREAD_TAP_DRILL", size, "in"))
    page.result("Tap drill name", call("THREAD_VALUE", size, "tap_drill_name"))
    hole("Clearance hole", call("THREAD_CLEARANCE_HOLE", size, "normal", "in"))
    hole("Counterbore for a socket head", call("THREAD_VALUE", size, "counterbore", "in"))

    page.heading("Tightening")
    page.result("Stress area", call("THREAD_STRESS_AREA", size, "in"), symbol="As", unit="in²")
    proof = page.result("Proof load", proof_load, unit="lbf", places=0)
    F = page.result("Clamp load", SHARE_OF_PROOF * proof, symbol="F", unit="lbf", places=0)
    for unit in ("ft-lbf", "in-lbf", "N·m"):
        torque = call("THREAD_K_TORQUE", size, grade, K, unit)
        page.result("Tightening torque", torque, unit=unit, places=1)

    page.heading("Margin: under 1, the joint fails")
    page.margin("Against opening", F, load)
    page.finish("Assumptions", *_ASSUMPTIONS)


def _has_an_inch_class(size: Term) -> Term:
    """Build the test that a thread is Unified, which only those with class 2A are."""
    return gives_a_number(call("THREAD_MAX", size, "pitch", "2A"))
