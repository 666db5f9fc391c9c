"""The yellow cells of the sheet Bolted joint."""

from typing import NamedTuple

from ....core import strength, tightening
from ....core.catalogue import USUAL_FRICTION, value
from ....core.families import sizes
from ....core.holes import HOLE_SERIES
from ..calculation import Calculation
from ..inputs import LOAD, STRENGTH, Between, OneOf, Readable, WholeNumber
from ..terms import Term, all_of, any_of, call, gives_a_number, is_false, joined, replaced, single

_RAREST_OFFERED = 1.5  # of `Thread.rarity`: first and second choice, with the usual fine pitches
_MODULUS = Between(30_000, 450_000)  # MPa: the method is for metals, from magnesium to tungsten
_EXPANSION = Between(0.5, 30)  # in 10⁻⁶/K, from Invar to zinc
_LENGTH = Between(1, 1000)  # mm
STEEL_MODULUS = 205_000  # MPa, as in VDI 2230's examples


class Bolt(NamedTuple):
    """The cells that describe the bolt and its tightening, apart from its size."""

    grade: Term
    head: Term
    length: Term  #: may be blank
    shank: Term
    mu_G: Term
    mu_K: Term
    alpha_A: Term
    chosen_preload: Term  #: may be blank


class Parts(NamedTuple):
    """The cells that describe the clamped parts, and the tapped one."""

    joint: Term
    lK: Term
    DA: Term
    hole_series: Term
    chamfer: Term
    EP: Term
    Rz: Term
    interfaces: Term
    pG: Term
    mu_T: Term
    Rm: Term
    EM: Term  #: may be blank
    engaged: Term  #: may be blank

    @property
    def is_tapped(self) -> Term:
        """The condition that the bolt goes into a tapped part, and has no nut."""
        return self.joint.equals("tapped")


class Loads(NamedTuple):
    """The cells of the loads. Those of the flange and the load factor may be blank."""

    FA_max: Term
    FA_min: Term
    FQ: Term
    FK: Term
    n: Term
    chosen_phi: Term
    delta_T: Term
    alpha_S: Term
    alpha_P: Term
    bolts: Term
    circle: Term
    torque: Term


class Joint(NamedTuple):
    """All the inputs, apart from the thread."""

    bolt: Bolt
    parts: Parts
    loads: Loads


def property_classes() -> list[str]:
    """Return the classes that the sheet offers, such as "8.8" and "A2-70"."""
    stainless = [f"{steel}-{n}" for steel in ("A2", "A4") for n in strength.stainless_classes()]
    return [*strength.property_classes(), *stainless]


def ask_for_the_joint(page: Calculation) -> tuple[Term, Joint]:
    """Write all the inputs. Return the cell of the thread, and the other cells."""
    page.heading("Bolt")
    usual = [
        bolt.designation
        for bolt in sizes("M")
        if bolt.rarity < _RAREST_OFFERED and value(bolt, "tightening_torque_8.8")
    ]
    wanted = "a metric bolt from M2 to M39, such as those in its list"
    size = page.input("Thread", "M12", Readable(wanted, _has_a_torque, usual))
    page.require(
        size,
        _is_only_a_size(size),
        "Thread needs to be only the size, such as M12 or M12x1.5, without a length or a class.",
    )
    return size, Joint(
        _ask_for_the_bolt(page, size), _ask_for_the_parts(page), _ask_for_loads(page)
    )


def _has_a_torque(size: Term, grade: Term | str = "8.8") -> Term:
    """Build the test that VDI 2230's preload and torque cover a size in a class."""
    return gives_a_number(call("THREAD_TIGHTENING_TORQUE", size, grade, USUAL_FRICTION))


def _is_only_a_size(size: Term) -> Term:
    """Build the test that a cell holds a diameter and perhaps a pitch, and nothing more.

    The functions read M12x35 as M12, but the sheet would then work with another length than 35.
    """

    def in_one_spelling(text: Term) -> Term:
        return replaced(replaced(replaced(text, " ", ""), ",", "."), "×", "x")

    without_pitch = joined("M", single(call("THREAD_D", size)))
    with_pitch = joined(without_pitch, "x", single(call("THREAD_PITCH", size)))
    spellings = (in_one_spelling(text) for text in (without_pitch, with_pitch))
    return any_of(*(in_one_spelling(size).equals(spelling) for spelling in spellings))


def _ask_for_the_bolt(page: Calculation, size: Term) -> Bolt:
    """Write the inputs for the bolt and its tightening, and return their cells."""
    grade = page.input(
        "Property class",
        "8.8",
        OneOf(property_classes()),
        remark="Above M24, agree stainless classes 70 and 80 with the maker",
    )
    page.require(grade, _has_a_torque(size, grade), "Property class does not cover this thread.")
    friction = Between(*tightening.FRICTIONS)
    bolt = Bolt(
        grade,
        head=page.input("Head", "hexagon", OneOf(("hexagon", "socket")), remark="ISO 4014 or 4762"),
        length=page.input(
            "Length of the bolt",
            None,
            _LENGTH,
            symbol="l",
            unit="mm",
            remark="Under the head. Blank takes lK + 1.5·d, for each size",
            may_be_blank=True,
        ),
        shank=page.input(
            "Shank",
            "standard",
            OneOf(("standard", "none")),
            remark="Choose none for a bolt that is threaded to its head",
        ),
        mu_G=page.input(
            "Friction in the thread",
            USUAL_FRICTION,
            friction,
            symbol="μG",
            remark=f"The lowest expected, from {friction.least} to {friction.most}",
        ),
        mu_K=page.input("Friction under the head", USUAL_FRICTION, friction, symbol="μK"),
        alpha_A=page.input(
            "Tightening factor",
            1.7,
            Between(1, 4),
            symbol="αA",
            remark="Torque wrench 1.6 to 2, or 1.4 to 1.6 after tests; impact wrench 2.5 to 4",
        ),
        chosen_preload=page.input(
            "Chosen preload",
            None,
            Between(1, LOAD.most),
            unit="N",
            remark="The greatest, FM. Blank takes the most that the class allows",
            may_be_blank=True,
        ),
    )
    is_usable = gives_a_number(
        call("THREAD_TORQUE_FOR_PRELOAD", size, bolt.chosen_preload, bolt.mu_G)
    )
    page.require(
        bolt.chosen_preload,
        any_of(bolt.chosen_preload.equals(""), is_usable),
        "Chosen preload needs to be in N, and no more than class 12.9 takes.",
    )
    return bolt


def _ask_for_the_parts(page: Calculation) -> Parts:
    """Write the inputs for the clamped parts and the tapped part, and return their cells."""
    page.heading("Parts")
    return Parts(
        joint=page.input(
            "Joint", "tapped", OneOf(("through", "tapped")), remark="A through bolt has a nut"
        ),
        lK=page.input("Clamp length", 30, _LENGTH, symbol="lK", unit="mm"),
        DA=page.input(
            "Outer diameter of the parts",
            60,
            Between(3, 2000),
            symbol="DA",
            unit="mm",
            remark="Round one bolt: twice its edge distance, or at most the bolts' spacing",
        ),
        hole_series=page.input("Series of the hole", "medium", OneOf(list(HOLE_SERIES))),
        chamfer=page.input(
            "Chamfer of the hole",
            0,
            Between(0, 10),
            unit="mm",
            remark="What it adds to the diameter",
        ),
        EP=page.input("Modulus of the parts", STEEL_MODULUS, _MODULUS, symbol="EP", unit="MPa"),
        Rz=page.input("Roughness", 16, Between(0.1, 159), symbol="Rz", unit="µm"),
        interfaces=page.input(
            "Interfaces between the parts",
            1,
            WholeNumber(1, 10),
            remark="Each one settles. Only one is taken to carry friction",
        ),
        pG=page.input(
            "Limiting pressure under the head",
            760,
            STRENGTH,
            symbol="pG",
            unit="MPa",
            remark="The example is S355; see the assumptions for others",
        ),
        mu_T=page.input("Friction between the parts", 0.1, Between(0.01, 0.8), symbol="μT"),
        Rm=page.input("Tensile strength of the tapped part", 510, STRENGTH, unit="MPa"),
        EM=page.input(
            "Modulus of the tapped part",
            None,
            _MODULUS,
            symbol="EM",
            unit="MPa",
            remark="Blank takes EP",
            may_be_blank=True,
        ),
        engaged=page.input(
            "Engaged length",
            None,
            Between(0.5, 200),
            unit="mm",
            remark="Of full thread in the tapped part. Blank takes l − lK − P",
            may_be_blank=True,
        ),
    )


def _ask_for_loads(page: Calculation) -> Loads:
    """Write the inputs for the loads, the temperature and a flange, and return their cells."""
    page.heading("Loads on this one bolt")
    loads = Loads(
        FA_max=page.input("Greatest axial load", 10000, LOAD, symbol="FA max", unit="N"),
        FA_min=page.input(
            "Least axial load",
            0,
            Between(-LOAD.most, LOAD.most),
            symbol="FA min",
            unit="N",
            remark="Negative if it presses. For a steady load, the same as FA max",
        ),
        FQ=page.input("Transverse load", 1000, LOAD, symbol="FQ", unit="N"),
        FK=page.input("Clamp force needed to seal", 0, LOAD, symbol="FK", unit="N"),
        n=page.input(
            "Load introduction factor",
            0.5,
            Between(0.03, 1),
            symbol="n",
            remark="0.7 if the load enters near the head, 0.15 near the interface; 1 is the worst",
        ),
        chosen_phi=page.input(
            "Chosen load factor",
            None,
            Between(0.01, 0.9),
            remark="The bolt's share of the axial load. Blank takes the computed Φ",
            may_be_blank=True,
        ),
        delta_T=page.input(
            "Change of temperature",
            0,
            Between(-200, 300),
            symbol="ΔT",
            unit="K",
            remark="After tightening. The moduli and strengths stay as they are",
        ),
        alpha_S=page.input(
            "Expansion of the bolt",
            11.7,
            _EXPANSION,
            symbol="αS",
            unit="10⁻⁶/K",
            remark="The example is plain steel. A2 and A4 expand more",
        ),
        alpha_P=page.input(
            "Expansion of the clamped parts",
            11.7,
            _EXPANSION,
            symbol="αP",
            unit="10⁻⁶/K",
            remark="Not of the tapped part. Steel has about 11.7, and aluminium about 23",
        ),
        bolts=page.input(
            "Flange: number of bolts",
            None,
            WholeNumber(2, 200),
            symbol="i",
            remark="These three add to FQ. They do not divide the loads above",
            may_be_blank=True,
        ),
        circle=page.input(
            "Flange: bolt circle",
            None,
            Between(5, 10000),
            symbol="Dt",
            unit="mm",
            may_be_blank=True,
        ),
        torque=page.input(
            "Flange: torque",
            None,
            LOAD,
            symbol="MY",
            unit="N·m",
            remark="On the whole flange",
            may_be_blank=True,
        ),
    )
    is_in_order = loads.FA_min <= loads.FA_max
    page.require(loads.FA_min, is_in_order, "Least axial load is more than the greatest.")
    are_blank = [cell.equals("") for cell in (loads.bolts, loads.circle, loads.torque)]
    page.require(
        loads.bolts,
        any_of(all_of(*are_blank), is_false(any_of(*are_blank))),
        "Flange: give the number of bolts, their circle and the torque, or none of them.",
    )
    return loads
