"""The steps of VDI 2230 for a concentric joint, from a bolt's dimensions to its checks.

Names follow the standard's symbols. Lengths are in mm, forces in N and stresses in MPa.
"""

from functools import partial
from typing import NamedTuple

from ....core.tightening import FLANK_FACTOR
from ..calculation import Steps
from ..terms import (
    NO_VALUE,
    PI,
    Term,
    all_of,
    any_of,
    call,
    choose,
    figure_of,
    is_number,
    largest,
    logarithm,
    smallest,
    square_root,
)
from ..verdict import Check, Design
from .geometry import SMALL_UP_TO, BoltTables, Geometry, Settling, geometry_of
from .inputs import STEEL_MODULUS, Joint

_MILLION = 10**6  # a resilience is shown in 10⁻⁶ mm/N, and an expansion in 10⁻⁶/K
_THOUSAND = 1000  # µm in a mm, and mm in a metre
_WIDEST_CONE = 8  # DA/dW: the formulas for the cone's angle are not confirmed beyond this
_CLASSES_WITH_A_FATIGUE_LIMIT = ("8.8", "9.8", "10.9", "12.9")


class _Stiffness(NamedTuple):
    """How a joint shares its load."""

    resilience: Term  #: δS + δP, in 10⁻⁶ mm/N
    phi: Term  #: the load factor Φ
    worst_phi: Term  #: the load factor for n = 1


class _Preloads(NamedTuple):
    """The forces in the bolt before any working load."""

    allowed: Term  #: FM zul
    greatest: Term  #: FM max, as tightened
    settled: Term  #: FV min: the least preload, after all losses
    least_FZ: Term  #: the loss by settling without a transverse load
    gain_by_heat: Term
    MG: Term  #: the torque in the thread, in N·m
    MA: Term  #: the tightening torque, in N·m


def work_out(joint: Joint, tables: BoltTables, steps: Steps, size: Term | str) -> Design:
    """Write the working for one size, and return its checks."""
    bolt, parts, loads = joint
    geometry = geometry_of(joint, tables, steps, size)
    steps.shown("Tap drill", call("THREAD_TAP_DRILL", size), unit="mm", places=2)
    for label, quantity in (
        ("Counterbore for a socket head", "counterbore"),
        ("Counterbore depth", "counterbore_depth"),
    ):
        steps.shown(label, call("THREAD_VALUE", size, quantity), unit="mm", places=1)
    stiffness = _stiffness(joint, geometry, steps)

    steps.heading("Preload and torque")
    force = partial(steps.result, unit="N", places=0)
    by_the_flange = 2 * _THOUSAND * loads.torque / (loads.bolts * loads.circle)
    FQ = force(
        "Whole transverse load",
        loads.FQ + choose(loads.torque.equals(""), 0, by_the_flange),
        symbol="FQ max",
        remark="FQ + 2·MY / (i·Dt)",
    )
    preloads = _preloads(joint, tables, geometry, stiffness, FQ, steps, size)

    steps.heading("Under load")
    stress = partial(steps.result, unit="MPa", places=1)
    phi, FA, FM = stiffness.phi, loads.FA_max, preloads.greatest
    relief = force("Relief of the parts", (1 - phi) * FA, symbol="FPA")
    FKR = force("Clamp force that remains", largest(0, preloads.settled - relief), symbol="FKR")
    closed = FM + phi * FA + preloads.gain_by_heat
    FS = force("Greatest force in the bolt", largest(closed, FA), symbol="FS max")
    As = steps.result(
        "Stress area", figure_of(size, "THREAD_STRESS_AREA"), symbol="As", unit="mm²", places=1
    )
    sigma = stress("Tensile stress", FS / As, symbol="σz")
    dS = ((geometry.d2 + geometry.d3) / 2).named("dS")
    torsion = 16 * _THOUSAND * preloads.MG / (PI * dS**3)
    tau = stress(
        "Torsional stress", torsion.named("16·MG / (π·dS³), with dS = (d2 + d3)/2"), symbol="τ"
    )
    # Half of the torsion from tightening is taken to remain in service.
    reduced = stress("Equivalent stress", square_root(sigma**2 + 3 * (tau / 2) ** 2), symbol="σred")
    grade = bolt.grade.followed_by("")  # a pasted 8.8 is a number
    is_small = geometry.d <= SMALL_UP_TO
    least_yield = choose(
        is_small, tables.yield_if_small.exact(grade), tables.yield_if_large.exact(grade)
    )
    Rp = stress("Yield strength", least_yield.named("ISO 898-1 or 3506-1"), symbol="Rp0.2")

    def amplitude(load_factor: Term) -> Term:
        """Build σa. Once the joint has opened, the bolt carries the whole axial load.

        The lowest force may come out negative. It is not held at zero, since a bolt with a higher
        preload would then see the whole swing.
        """
        highest = largest(preloads.settled + load_factor * FA, FA)
        lowest = largest(preloads.settled + load_factor * loads.FA_min, loads.FA_min)
        return (highest - lowest) / (2 * As)

    sigma_a = stress(
        "Stress amplitude",
        amplitude(phi),
        symbol="σa",
        remark="Φ·(FA max − FA min) / (2·As), and more if the joint opens",
    )
    worst_sigma_a = stress(
        "Stress amplitude for n of 1",
        amplitude(stiffness.worst_phi),
        symbol="σa1",
        remark="With ΦK",
    )
    has_a_limit = any_of(*(grade.equals(name) for name in _CLASSES_WITH_A_FATIGUE_LIMIT))
    limit = choose(has_a_limit, figure_of(size, "THREAD_FATIGUE_LIMIT"), NO_VALUE)
    sigma_ASV = stress("Fatigue limit", limit.named("0.85·(150 / d + 45)"), symbol="σASV")

    bearing_area = PI / 4 * (geometry.least_dW**2 - geometry.dha**2)
    Ap = steps.result("Bearing area", bearing_area, symbol="Ap", unit="mm²", places=1)
    p = stress("Pressure under the head", largest(FM, FS - preloads.least_FZ) / Ap, symbol="p")
    unloading = force("Relief of the bolt", phi * largest(0, 0 - loads.FA_min), symbol="FSA")
    needed = call("THREAD_ENGAGEMENT", size, bolt.grade, parts.Rm)
    m_needed = steps.result("Engaged length needed", needed, symbol="m min", unit="mm", places=1)

    has_a_nut = parts.joint.equals("through")
    checks = [
        Check("yield", Rp, reduced, advice="With the torsion from tightening"),
        Check("fatigue", sigma_ASV, sigma_a),
        Check("Fatigue margin if n = 1", sigma_ASV, worst_sigma_a, None, "No part of the verdict"),
        Check("opening", preloads.settled, relief + loads.FK),
        Check("going slack", preloads.settled, unloading, advice="If the least load presses"),
        Check("slipping", FKR * parts.mu_T, FQ, 1.2, "Ask for 1.8 if the load alternates"),
        Check("pressure under the head", parts.pG, p),
        Check(
            "stripping",
            geometry.engaged,
            m_needed,
            advice="In a tapped part. If it fails, type a longer bolt",
            is_not_needed=has_a_nut,
        ),
        Check(
            "overtightening",
            preloads.allowed,
            FM,
            advice="For a chosen preload",
            is_not_needed=bolt.chosen_preload.equals(""),
        ),
    ]
    has_this_class = is_number(Rp)  # class 9.8, for example, ends at M16
    fits = all_of(has_this_class, *(condition for _, condition, _ in geometry.conditions))
    key_results = [
        ("Torque to tighten to", preloads.MA, "N·m"),
        ("Bolt length for these margins", geometry.length, "mm"),
    ]
    has_a_load = any_of(FA > 0, loads.FA_min < 0, FQ > 0, loads.FK > 0)
    return Design(checks, fits, key_results, has_a_load)


def _stiffness(joint: Joint, geometry: Geometry, steps: Steps) -> _Stiffness:
    """Write the resiliences of the bolt and of the parts, and the load factor."""
    bolt, parts, loads = joint
    d, d3, dW, dh, l1 = geometry.d, geometry.d3, geometry.dW, geometry.dh, geometry.l1
    lK, DA, is_tapped = parts.lK, parts.DA, parts.is_tapped
    resilience = partial(steps.result, unit="10⁻⁶ mm/N", places=3)
    AN, A3, ES = PI / 4 * d**2, PI / 4 * d3**2, STEEL_MODULUS

    steps.heading("Resilience and load factor")
    EM = choose(parts.EM.equals(""), parts.EP, parts.EM)
    delta_M = resilience(
        "Resilience of the nut or tapped thread",
        _MILLION * choose(is_tapped, 0.33 * d / (EM * AN), 0.4 * d / (ES * AN)),
        symbol="δM",
        remark="0.4·d / (ES·AN) for a nut, and 0.33·d / (EM·AN) if tapped",
    )
    head = choose(bolt.head.equals("socket"), 0.4, 0.5) * d
    delta_S = resilience(
        "Resilience of the bolt",
        _MILLION * ((head + l1) / (ES * AN) + (lK - l1 + 0.5 * d) / (ES * A3)) + delta_M,
        symbol="δS",
        remark="(k·d + l1) / (ES·AN) + (lK − l1 + d/2) / (ES·A3) + δM; ES = 205,000",
    )

    beta, y = lK / dW, smallest(DA / dW, _WIDEST_CONE)
    if_tapped = 0.348 + 0.013 * logarithm(beta) + 0.193 * logarithm(largest(y, 1))
    if_through = 0.362 + 0.032 * logarithm(beta / 2) + 0.153 * logarithm(largest(y, 1))
    t = steps.result(
        "Angle of the pressure cone",
        choose(is_tapped, if_tapped, if_through),
        symbol="tan φ",
        places=3,
        remark="From lK / dW, confirmed from 0.3 to 8, and DA / dW, held from 1 to 8",
    )
    w = choose(is_tapped, 2, 1)
    D = steps.result(
        "Diameter that the cone reaches",
        largest(dW, smallest(DA, dW + w * lK * t)),
        symbol="D",
        unit="mm",
        places=1,
        remark="DA, held between dW and dW + w·lK·tan φ; w is 1, or 2 if tapped",
    )
    cone = 2 / (w * dh * t) * logarithm((dW + dh) * (D - dh) / ((dW - dh) * (D + dh)))
    sleeve = 4 * (lK - (D - dW) / (w * t)) / (DA**2 - dh**2)
    delta_P = resilience(
        "Resilience of the parts",
        _MILLION * (cone + sleeve) / (PI * parts.EP),
        symbol="δP",
        remark="A cone up to D, and a sleeve of DA for the rest of lK",
    )

    total = delta_S + delta_P
    phi_K = steps.result(
        "Load factor for n of 1",
        (delta_P + (w - 1) * delta_M) / total,
        symbol="ΦK",
        places=3,
        remark="(δP + (w − 1)·δM) / (δS + δP)",
    )
    phi = steps.result(
        "Load factor",
        choose(loads.chosen_phi.equals(""), loads.n * phi_K, loads.chosen_phi),
        symbol="Φ",
        places=3,
        remark="The chosen one, or else n·ΦK",
    )
    return _Stiffness(total, phi, largest(phi_K, phi))


def _preloads(
    joint: Joint,
    tables: BoltTables,
    geometry: Geometry,
    stiffness: _Stiffness,
    FQ: Term,
    steps: Steps,
    size: Term | str,
) -> _Preloads:
    """Write the preload with its losses, and the torque that gives it."""
    bolt, parts, loads = joint
    force = partial(steps.result, unit="N", places=0)
    bearing_faces = choose(parts.is_tapped, 1, 2)

    def settling(table: Settling) -> Term:
        """Build the sum of the settling at the thread, the bearing faces and the interfaces."""
        in_the_thread, at_a_face, at_an_interface = (column.from_step(parts.Rz) for column in table)
        return in_the_thread + bearing_faces * at_a_face + parts.interfaces * at_an_interface

    fZ = steps.result(
        "Settling",
        choose(FQ > 0, settling(tables.shear_settling), settling(tables.axial_settling)),
        symbol="fZ",
        unit="µm",
        places=1,
        remark="Table 5, by Rz. It is greater under a transverse load",
    )
    FZ = force(
        "Loss by settling",
        _THOUSAND * fZ / stiffness.resilience,
        symbol="FZ",
        remark="fZ / (δS + δP)",
    )
    by_heat = parts.lK * (loads.alpha_S - loads.alpha_P) * loads.delta_T / stiffness.resilience
    loss_by_heat = force(
        "Loss by heat", by_heat, symbol="ΔFth", remark=f"{by_heat.symbols}; a gain is negative"
    )
    clamp_force_needed = largest(FQ / parts.mu_T, loads.FK)
    losses = FZ + largest(0, loss_by_heat)
    least_needed = clamp_force_needed + (1 - stiffness.phi) * loads.FA_max + losses
    steps.shown("Least preload needed FM min", least_needed, unit="N", places=0)

    allowed = call("THREAD_PRELOAD", size, bolt.grade, bolt.mu_G)
    FM_allowed = force("Preload that the class allows", allowed, symbol="FM zul")
    FM = force(
        "Greatest preload",
        choose(bolt.chosen_preload.equals(""), FM_allowed, bolt.chosen_preload),
        symbol="FM",
        remark="The chosen one, or else the one allowed",
    )
    settled = force(
        "Least preload after the losses", largest(0, FM / bolt.alpha_A - losses), symbol="FV"
    )

    torque = partial(steps.result, unit="N·m", places=2)
    d2 = geometry.d2
    in_the_thread = FM * d2 / 2 * (geometry.P / (PI * d2) + FLANK_FACTOR * bolt.mu_G)
    MG = torque("Torque in the thread", in_the_thread / _THOUSAND, symbol="MG")
    under_the_head = FM * bolt.mu_K * (geometry.dW + geometry.dha) / 4
    MA = torque("Tightening torque", MG + under_the_head / _THOUSAND, symbol="MA")
    gain_by_heat = largest(0, 0 - loss_by_heat).named("any gain by heat")
    # Settling lowers the pressure under the head. A transverse load must not earn more of that.
    least_FZ = (_THOUSAND * settling(tables.axial_settling) / stiffness.resilience).named("FZ")
    return _Preloads(FM_allowed, FM, settled, least_FZ, gain_by_heat, MG, MA)
