"""The design sheet for a screw that raises and lowers a load."""

from functools import partial

from ...core.families import sizes
from .calculation import Calculation
from .inputs import LOAD, STRENGTH, Between, Readable
from .terms import PI, Term, call, choose, gives_a_number, square_root

TITLE = "Power screw"
INTRO = "Torque, power and margins of a screw that raises a load. Change the yellow cells."
_MM_IN_A_METRE, _SECONDS_IN_A_MINUTE = 1000, 60
_ASSUMPTIONS = (
    "The screw turns at a steady speed against an axial load. The thread is "
    "taken as an inclined plane with constant friction. Starting from rest takes more torque.",
    "The friction, the yield strength and the pressure allowed are examples: put in your own. For "
    "a rolling thrust bearing, set the collar's friction near zero.",
    "Self-locking holds for a steady load and the friction given. Vibration or better lubrication "
    "can undo it, so it does not replace a brake. A negative lowering torque means that the load "
    "drives the screw, and a brake must hold that much.",
    "The core is taken as a plain bar of the root diameter, without notches. All turns of the nut "
    "are taken to carry alike, which those of a long nut do not. Buckling, whirling, wear and the "
    "heat in the nut are not checked.",
)


def write(page: Calculation) -> None:
    """Fill the sheet: the inputs, then motion, drive and stresses, then the margins."""
    page.heading("Inputs")
    usual = [screw.designation for screw in (*sizes("Tr"), *sizes("Acme"))]
    wanted = "a thread with a pitch and a root diameter, such as Tr40x7"
    size = page.input("Thread", "Tr40x7", Readable(wanted, _has_its_diameters, usual))
    F = page.input("Axial load", 10000, LOAD, symbol="F", unit="N")
    n = page.input("Speed", 120, Between(0, 6000), symbol="n", unit="rev/min")
    mu = page.input("Friction in the thread", 0.1, Between(0.01, 0.5))
    mu_C = page.input("Friction at the collar", 0.01, Between(0, 0.5), symbol="μC")
    dC = page.input("Mean diameter of the collar", 50, Between(1, 1000), symbol="dC", unit="mm")
    Re = page.input("Yield strength of the screw", 300, STRENGTH, symbol="Re", unit="MPa")
    m = page.input("Length of the nut", 60, Between(1, 1000), symbol="m", unit="mm")
    p_allowed = page.input(
        "Pressure allowed on the flanks",
        10,
        Between(0.5, 200),
        unit="MPa",
        remark="From the nut's maker, for your speed and duty",
    )

    page.heading("Motion")
    length = partial(page.result, unit="mm", places=3)
    Ph = length("Lead", call("THREAD_LEAD", size), symbol="Ph")
    page.result("Lead angle", call("THREAD_LEAD_ANGLE", size), unit="°", places=2)
    page.result("Feed", Ph * n, unit="mm/min", places=0)
    locks = call("THREAD_SELF_LOCKING", size, mu)
    page.judgement("Self-locking", choose(locks, "yes", "no"), locks.symbols)

    page.heading("Drive")
    torque = partial(page.result, unit="N·m", places=2)
    MT = torque("Torque in the thread", call("THREAD_TORQUE", size, F, mu), symbol="MT")
    MC = torque("Torque at the collar", F * mu_C * dC / 2 / _MM_IN_A_METRE, symbol="MC")
    M = torque("Driving torque", MT + MC, symbol="M")
    page.result("Power", M * 2 * PI * n / _SECONDS_IN_A_MINUTE, unit="W", places=0)
    efficiency = call("THREAD_EFFICIENCY", size, mu)
    page.judgement("Efficiency of the thread", efficiency, efficiency.symbols, places=3)
    overall = F * Ph / _MM_IN_A_METRE / (2 * PI * M)
    shown = choose(M.equals(0), "no load", overall)
    page.judgement("Efficiency with the collar", shown, overall.symbols, places=3)
    lowering = call("THREAD_LOWERING_TORQUE", size, F, mu)
    ML = torque("Lowering torque in the thread", lowering, symbol="ML")
    torque("Lowering torque with the collar", ML + MC)

    page.heading("Stress in the core")
    stress = partial(page.result, unit="MPa", places=1)
    d3 = length("Root diameter", call("THREAD_D3", size), symbol="d3")
    sigma = stress("Axial stress", F / (PI / 4 * d3**2), symbol="σ")
    tau = stress("Torsional stress", 16 * M * _MM_IN_A_METRE / (PI * d3**3), symbol="τ")
    equivalent = stress("Equivalent stress", square_root(sigma**2 + 3 * tau**2))

    page.heading("Pressure in the nut")
    P = length("Pitch", call("THREAD_PITCH", size), symbol="P")
    d2 = length("Pitch diameter", call("THREAD_D2", size), symbol="d2")
    overlap = (call("THREAD_D", size) - call("THREAD_D1", size)) / 2
    H1 = length("Flank overlap", overlap, symbol="H1")
    p = stress("Pressure on the flanks", F * P / (m * PI * d2 * H1), symbol="p")

    page.heading("Margins: under 1, the screw fails")
    page.margin("Against yield", Re, equivalent)
    page.margin("Against pressure on the flanks", p_allowed, p)
    page.finish("Assumptions", *_ASSUMPTIONS)


def _has_its_diameters(size: Term) -> Term:
    """Build the test that a thread has a pitch diameter and a root diameter."""
    return gives_a_number(call("THREAD_D2", size) + call("THREAD_D3", size))
