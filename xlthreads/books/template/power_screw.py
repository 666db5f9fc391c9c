"""The design sheet for a screw that raises and lowers a load."""

from functools import partial
from typing import NamedTuple

from ...core import slender_screws
from ...core.families import sizes
from .calculation import Calculation, Steps
from .inputs import LOAD, Between, OneOf, Readable
from .terms import (
    NO_VALUE,
    PI,
    Term,
    all_of,
    call,
    choose,
    figure_of,
    gives_a_number,
    largest,
    smallest,
    square_root,
)
from .verdict import NO_LOAD, Check, Design, write_design

TITLE = "Power screw"
INTRO = "Torque, power and margins of a steel screw that moves a load. Change the yellow cells."
_USUAL_SIZES = (
    *("Tr10x2", "Tr12x3", "Tr16x4", "Tr20x4", "Tr24x5"),
    *("Tr30x6", "Tr36x6", "Tr40x7", "Tr50x8", "Tr60x9"),
)
_MM_IN_A_METRE, _SECONDS_IN_A_MINUTE = 1000, 60
#: In diameters. The first turns of a nut carry most of its load, so a longer nut earns no credit.
_LONGEST_USEFUL_NUT = 2.5
_ASSUMPTIONS = (
    "The screw turns at a steady speed against an axial load. The thread is taken as an inclined "
    "plane with constant friction. Starting from rest takes more torque.",
    "The friction, the yield strength and the limits for pressure and pv are examples: put in your "
    "own. For a rolling thrust bearing, set the collar's friction near zero.",
    "Self-locking holds for a steady load and the friction given. Vibration or better lubrication "
    "can undo it, so it does not replace a brake. A negative lowering torque means that the load "
    "drives the screw, and a brake must hold that much. Self-locking is no part of the verdict.",
    "The core is taken as a plain bar of the root diameter, without notches. All turns of the nut "
    "are taken to carry alike. Those of a long nut do not, so at most "
    f"{_LONGEST_USEFUL_NUT} diameters of its length count. Fatigue, wear and the heat in the nut "
    "are not checked. The other sizes have one start each, so compare their leads with yours.",
    "Buckling follows Euler or Johnson, for a straight screw under a centred load, with E = "
    "206,000 MPa. The factors for the ends are the theoretical 0.25, 1, 2 and 4. Real bearings are "
    "less stiff, so Shigley advises 1.2 in place of 2 and 4. Compression lowers the critical "
    "speed, which is zero at the buckling load. Tension earns no credit.",
)


class _Inputs(NamedTuple):
    """The yellow cells, apart from the thread."""

    F: Term
    is_in_tension: Term  #: a condition, and no cell
    n: Term
    L: Term
    ends: Term
    mu: Term
    mu_C: Term
    dC: Term
    Re: Term
    m: Term
    p_allowed: Term
    pv_allowed: Term


def write(page: Calculation) -> None:
    """Fill the sheet: the inputs, the margins and other sizes, and then the working."""
    page.heading("Inputs")
    usual = [screw.designation for screw in (*sizes("Tr"), *sizes("Acme"))]
    wanted = "a thread with a pitch and a root diameter, such as Tr40x7"
    size = page.input("Thread", "Tr40x7", Readable(wanted, _has_its_diameters, usual))
    inputs = _ask_for_the_rest(page)
    is_long_enough = figure_of(size, "THREAD_D") <= inputs.L
    page.require(inputs.L, is_long_enough, "Free length needs to be in mm, and over the diameter.")
    has_a_whole_turn = figure_of(size, "THREAD_PITCH") <= inputs.m
    page.require(inputs.m, has_a_whole_turn, "Length of the nut needs to be at least one pitch.")
    verdict = write_design(page, size, _USUAL_SIZES, partial(_work_out, inputs))
    page.finish("Assumptions", *_ASSUMPTIONS, verdict=verdict)


def _ask_for_the_rest(page: Calculation) -> _Inputs:
    """Write the inputs after the thread, and return their cells."""
    return _Inputs(
        F=page.input("Axial load", 10000, LOAD, symbol="F", unit="N"),
        is_in_tension=page.input(
            "The load compresses the screw",
            "yes",
            OneOf(("yes", "no")),
            remark="Say yes if it does so at any time",
        ).equals("no"),
        n=page.input("Speed", 120, Between(0, 6000), symbol="n", unit="rev/min"),
        L=page.input(
            "Free length",
            800,
            Between(10, 20000),
            symbol="L",
            unit="mm",
            remark="The greatest, between the supports or from support to nut",
        ),
        ends=page.input(
            "End fixing",
            "pinned-pinned",
            OneOf(slender_screws.end_fixings()),
            remark="A jack with an unguided load is fixed-free",
        ),
        mu=page.input("Friction in the thread", 0.1, Between(0.01, 0.5)),
        mu_C=page.input("Friction at the collar", 0.01, Between(0, 0.5), symbol="μC"),
        dC=page.input("Mean diameter of the collar", 50, Between(1, 1000), symbol="dC", unit="mm"),
        Re=page.input(
            "Yield strength of the screw",
            300,
            Between(*slender_screws.YIELD_STRENGTHS),
            symbol="Re",
            unit="MPa",
        ),
        m=page.input("Length of the nut", 60, Between(1, 1000), symbol="m", unit="mm"),
        p_allowed=page.input(
            "Pressure allowed on the flanks",
            10,
            Between(0.5, 200),
            unit="MPa",
            remark="From the nut's maker, for your speed and duty",
        ),
        pv_allowed=page.input(
            "Limit of pv",
            60,
            Between(0.1, 2000),
            unit="MPa·m/min",
            remark="Only an example: take it from the nut's maker",
            may_be_blank=True,
        ),
    )


def _work_out(given: _Inputs, steps: Steps, size: Term | str) -> Design:
    """Write the working for one size, and return its checks."""
    Ph, M, self_locking = _motion_and_drive(given, steps, size)
    length = partial(steps.result, unit="mm", places=3)
    stress = partial(steps.result, unit="MPa", places=1)

    steps.heading("Stress in the core")
    d3 = length("Root diameter", figure_of(size, "THREAD_D3"), symbol="d3")
    sigma = stress("Axial stress", given.F / (PI / 4 * d3**2), symbol="σ")
    tau = stress("Torsional stress", 16 * M * _MM_IN_A_METRE / (PI * d3**3), symbol="τ")
    equivalent = stress("Equivalent stress", square_root(sigma**2 + 3 * tau**2))

    steps.heading("Buckling and whirling")
    buckling = call("THREAD_BUCKLING_LOAD", size, given.L, given.ends, given.Re)
    FK = steps.result("Buckling load", buckling, symbol="FK", unit="N", places=0)
    whirling = call("THREAD_CRITICAL_SPEED", size, given.L, given.ends)
    speed = partial(steps.result, unit="rev/min", places=0)
    n_unloaded = speed("Critical speed without load", whirling, symbol="n0")
    compressed = n_unloaded * square_root(largest(0, 1 - given.F / FK))
    n_critical = speed(
        "Critical speed",
        choose(given.is_in_tension, n_unloaded, compressed),
        symbol="nK",
        remark="n0·√(1 − F / FK) in compression, and otherwise n0",
    )

    steps.heading("Pressure and sliding in the nut")
    P = length("Pitch", figure_of(size, "THREAD_PITCH"), symbol="P")
    d2 = length("Pitch diameter", figure_of(size, "THREAD_D2"), symbol="d2")
    d = length("Major diameter", figure_of(size, "THREAD_D"), symbol="d")
    overlap = (d - figure_of(size, "THREAD_D1")) / 2
    H1 = length("Flank overlap", overlap, symbol="H1")
    m_useful = length(
        "Useful length of the nut", smallest(given.m, _LONGEST_USEFUL_NUT * d), symbol="mU"
    )
    p = stress("Pressure on the flanks", given.F * P / (m_useful * PI * d2 * H1), symbol="p")
    one_turn = square_root((PI * d2) ** 2 + Ph**2)  # along the helix: π·d2/cos φ
    v = steps.result(
        "Sliding speed", one_turn * given.n / _MM_IN_A_METRE, symbol="v", unit="m/min", places=2
    )
    pv = steps.result("Pressure times speed", p * v, symbol="pv", unit="MPa·m/min", places=1)

    pv_limit = choose(given.pv_allowed.equals(""), NO_VALUE, given.pv_allowed).named("limit")
    return Design(
        [
            Check("yield", given.Re, equivalent),
            Check("buckling", FK, given.F, 2, "THK allows half the load", given.is_in_tension),
            Check("critical speed", n_critical, given.n, 1.25, "Makers allow 80% of the speed"),
            Check("pressure on the flanks", given.p_allowed, p),
            Check("pressure times speed", pv_limit, pv, advice="Not proven without a limit"),
        ],
        fits=all_of(d <= given.L, given.m >= P),
        key_results=[
            ("Torque to drive", M, "N·m"),
            ("Holds its load by friction", self_locking, ""),
        ],
    )


def _motion_and_drive(given: _Inputs, steps: Steps, size: Term | str) -> tuple[Term, Term, Term]:
    """Write the lead, the torques and the efficiency.

    Return the lead, the driving torque, and "yes" or "no" for whether the screw is self-locking.
    """
    F, mu = given.F, given.mu
    steps.heading("Motion")
    Ph = steps.result("Lead", figure_of(size, "THREAD_LEAD"), symbol="Ph", unit="mm", places=3)
    steps.shown("Lead angle", figure_of(size, "THREAD_LEAD_ANGLE"), unit="°", places=2)
    steps.shown("Feed", Ph * given.n, unit="mm/min", places=0)
    locks = call("THREAD_SELF_LOCKING", size, mu)
    self_locking = choose(locks, "yes", "no")
    steps.shown("Self-locking", self_locking.named(locks.symbols))

    steps.heading("Drive")
    torque = partial(steps.result, unit="N·m", places=2)
    MT = torque("Torque in the thread", call("THREAD_TORQUE", size, F, mu), symbol="MT")
    at_the_collar = F * given.mu_C * given.dC / 2 / _MM_IN_A_METRE
    MC = torque("Torque at the collar", at_the_collar, symbol="MC")
    M = torque("Driving torque", MT + MC, symbol="M")
    steps.shown("Power", M * 2 * PI * given.n / _SECONDS_IN_A_MINUTE, unit="W", places=0)
    steps.shown("Efficiency of the thread", call("THREAD_EFFICIENCY", size, mu), places=3)
    overall = F * Ph / _MM_IN_A_METRE / (2 * PI * M)
    with_a_load = choose(M.equals(0), NO_LOAD, overall).named(overall.symbols)
    steps.shown("Efficiency with the collar", with_a_load, places=3)
    lowering = call("THREAD_LOWERING_TORQUE", size, F, mu)
    steps.shown("Lowering torque in the thread ML", lowering, unit="N·m", places=2)
    steps.shown(
        "Lowering torque with the collar", (lowering + MC).named("ML + MC"), unit="N·m", places=2
    )
    return Ph, M, self_locking.named("Self-locking is no part of the verdict")


def _has_its_diameters(size: Term) -> Term:
    """Build the test that a thread has a pitch diameter and a root diameter."""
    return gives_a_number(call("THREAD_D2", size) + call("THREAD_D3", size))
