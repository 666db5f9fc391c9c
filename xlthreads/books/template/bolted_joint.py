"""The design sheet for one bolt of a joint."""

from functools import partial

from ...core import strength, tightening
from ...core.catalogue import USUAL_FRICTION, value
from ...core.families import sizes
from ...core.holes import HOLE_SERIES
from .calculation import Calculation
from .inputs import LOAD, STRENGTH, Between, OneOf, Readable
from .terms import PI, Term, any_of, call, choose, gives_a_number, largest

TITLE = "Bolted joint"
INTRO = "Holes, preload, torque and margins for one metric bolt. Change the yellow cells."
_RAREST_OFFERED = 1.5  # of `Thread.rarity`: first and second choice, with the usual fine pitches
_ASSUMPTIONS = (
    "The bolt has a hexagon head and a full shank, and is at room temperature. Preload and torque "
    "are the maxima of VDI 2230, at 90% of yield and with no safety factor. They cover M2 to M39, "
    "and friction from 0.08 to 0.24. The torque is for the medium hole.",
    "The loads are static and act on the bolt's axis. Once the joint opens, the bolt carries the "
    "whole axial load. The tightening factor, the bolt's share and the friction between the parts "
    "are examples: put in your own.",
    "The head bears on the part itself, with no washer and no chamfer. As examples of the limiting "
    "pressure, Bossard quotes from VDI 2230:2003 490 MPa for S235, 760 for S355 and 900 for grey "
    "iron GJL-250, and an unconfirmed 260 for aluminium 6082.",
    "The engaged length that is needed lets the bolt break before a thread strips, whatever the "
    "preload. It follows FED-STD-H28/2B, and has no margin.",
    "This is a first check, and not the whole of VDI 2230. It leaves out settling, fatigue, "
    "bending, and the torsion left from tightening. #N/A means that the standards have no value, "
    "as for the proof load of a stainless bolt.",
)


def write(page: Calculation) -> None:
    """Fill the sheet: the inputs, then each step of the calculation, then the margins."""
    page.heading("Inputs")
    size, grade = _ask_for_the_bolt(page)
    friction = Between(*tightening.FRICTIONS)
    mu_G = page.input(
        "Friction in the thread",
        USUAL_FRICTION,
        friction,
        remark=f"The lowest expected, from {friction.least} to {friction.most}",
    )
    mu_K = page.input("Friction under the head", USUAL_FRICTION, friction)
    series = page.input("Series of the hole", "medium", OneOf(list(HOLE_SERIES)))
    alpha_A = page.input(
        "Tightening factor",
        1.7,
        Between(1, 4),
        symbol="αA",
        remark="The greatest preload of your method over its least",
    )
    FA = page.input("Axial load", 10000, LOAD, symbol="FA", unit="N", remark="On this one bolt")
    phi = page.input(
        "Bolt's share of the axial load",
        0.2,
        Between(0.01, 0.9),
        symbol="Φ",
        remark="Smaller for stiff parts and a long bolt",
    )
    FQ = page.input(
        "Transverse load",
        1000,
        LOAD,
        symbol="FQ",
        unit="N",
        remark="On this one bolt, carried by friction in one face",
    )
    mu_T = page.input("Friction between the parts", 0.1, Between(0.01, 0.8), symbol="μT")
    chosen = _ask_for_a_preload(page, size, mu_G)
    engaged = page.input(
        "Engaged length",
        18,
        Between(0.5, 200),
        unit="mm",
        remark="Of full thread, in the tapped part",
    )
    Rm = page.input("Tensile strength of the tapped part", 510, STRENGTH, unit="MPa")
    pG = page.input(
        "Limiting pressure under the head",
        760,
        STRENGTH,
        symbol="pG",
        unit="MPa",
        remark="Of the clamped part; the example is S355",
    )

    page.heading("Holes")
    length = partial(page.result, unit="mm", places=1)
    length("Tap drill", call("THREAD_TAP_DRILL", size), places=2)
    dh = length("Clearance hole", call("THREAD_CLEARANCE_HOLE", size, series), symbol="dh")
    length("Counterbore for a socket head", call("THREAD_VALUE", size, "counterbore"))
    length("Counterbore depth", call("THREAD_VALUE", size, "counterbore_depth"))

    page.heading("Tightening")
    force = partial(page.result, unit="N", places=0)
    page.result("Stress area", call("THREAD_STRESS_AREA", size), symbol="As", unit="mm²", places=1)
    Fp = force("Proof load", call("THREAD_PROOF_LOAD", size, grade), symbol="Fp")
    allowed = call("THREAD_PRELOAD", size, grade, mu_G)
    FM_allowed = force("Preload that the class allows", allowed, symbol="FM zul")
    FM_max = force(
        "Greatest preload",
        choose(chosen.equals(""), FM_allowed, chosen),
        symbol="FM max",
        remark="The chosen one, or else the one allowed",
    )
    torque = choose(
        chosen.equals(""),
        call("THREAD_TIGHTENING_TORQUE", size, grade, mu_G, mu_K),
        call("THREAD_TORQUE_FOR_PRELOAD", size, FM_max, mu_G, mu_K),
    )
    page.result("Tightening torque", torque, symbol="MA", unit="N·m", remark="For FM max")
    FM_min = force("Least preload", FM_max / alpha_A, symbol="FM min")

    page.heading("Under load")
    FS = force("Greatest force in the bolt", largest(FM_max + phi * FA, FA), symbol="FS")
    FP = force("Relief of the parts", (1 - phi) * FA, symbol="FP")
    FK = force("Least clamping force", largest(0, FM_min - FP), symbol="FK")
    FR = force("Force that friction carries", mu_T * FK, symbol="FR")
    bearing_face = call("THREAD_VALUE", size, "bearing_face")
    dw = length("Bearing face of the head", bearing_face, symbol="dw", places=2)
    pressure = FS / (PI / 4 * (dw**2 - dh**2))
    p = page.result("Pressure under the head", pressure, symbol="p", unit="MPa", places=0)
    needed = length("Engaged length needed", call("THREAD_ENGAGEMENT", size, grade, Rm))

    page.heading("Margins: under 1, the joint fails")
    page.margin("Against the proof load", Fp, FS)
    page.margin("Against opening", FM_min, FP)
    page.margin("Against slipping", FR, FQ)
    page.margin("Against overtightening", FM_allowed, FM_max)
    page.margin("Against stripping", engaged, needed)
    page.margin("Against pressure under the head", pG, p)
    page.finish("Assumptions", *_ASSUMPTIONS)


def _ask_for_the_bolt(page: Calculation) -> tuple[Term, Term]:
    """Write the inputs for the thread and the property class, and return their cells."""

    def has_a_torque(size: Term, grade: Term | str = "8.8") -> Term:
        return gives_a_number(call("THREAD_TIGHTENING_TORQUE", size, grade, USUAL_FRICTION))

    usual = [
        bolt.designation
        for bolt in sizes("M")
        if bolt.rarity < _RAREST_OFFERED and value(bolt, "tightening_torque_8.8")
    ]
    wanted = "a metric bolt from M2 to M39, such as those in its list"
    size = page.input("Thread", "M12", Readable(wanted, has_a_torque, usual))
    stainless = [f"{steel}-{n}" for steel in ("A2", "A4") for n in strength.stainless_classes()]
    grade = page.input(
        "Property class",
        "8.8",
        OneOf([*strength.property_classes(), *stainless]),
        remark="Above M24, agree stainless classes 70 and 80 with the maker",
    )
    page.require(grade, has_a_torque(size, grade), "Property class does not cover this thread.")
    return size, grade


def _ask_for_a_preload(page: Calculation, size: Term, friction: Term) -> Term:
    """Write the optional input for a preload of the user's choice, and return its cell."""
    chosen = page.input(
        "Chosen preload",
        None,
        Between(1, LOAD.most),
        unit="N",
        remark="Blank takes the most that the class allows",
        may_be_blank=True,
    )
    has_a_torque = gives_a_number(call("THREAD_TORQUE_FOR_PRELOAD", size, chosen, friction))
    fault = "Chosen preload needs to be in N, and no more than class 12.9 takes."
    page.require(chosen, any_of(chosen.equals(""), has_a_torque), fault)
    return chosen
