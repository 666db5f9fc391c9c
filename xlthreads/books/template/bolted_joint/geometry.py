"""The dimensions of one size of bolt in a joint, and whether it can be fitted."""

from contextlib import suppress
from functools import partial
from typing import NamedTuple

from ....core import strength, tables
from ....core.errors import NoValueError
from ....core.families import thread
from ..calculation import Calculation, Steps
from ..terms import (
    PI,
    Lookup,
    Term,
    any_of,
    call,
    choose,
    figure_of,
    if_no_value,
    is_number,
    largest,
    sine,
    smallest,
)
from .inputs import Joint, property_classes

SMALL_UP_TO = 16  # mm: above this diameter, class 8.8 is stronger and class 9.8 ends
_USUAL_PROTRUSION = 1.5  # diameters beyond the clamp length, which is enough for any nut
_CORNERS_PER_FACE = 1.2  # a hexagon's width across corners is about so many times its bearing face


class Settling(NamedTuple):
    """How far each contact settles in µm, by the roughness, for one direction of load."""

    thread: Lookup
    bearing_face: Lookup
    interface: Lookup


class BoltTables(NamedTuple):
    """The standards' tables that no THREAD function gives, in hidden columns of the sheet."""

    socket_bearing_face: Lookup  #: by diameter
    nut_height: Lookup  #: by diameter
    yield_if_small: Lookup  #: by class, for sizes up to `SMALL_UP_TO`
    yield_if_large: Lookup
    axial_settling: Settling
    shear_settling: Settling

    @classmethod
    def written_to(cls, page: Calculation) -> "BoltTables":
        """Write the tables onto a sheet, and return them."""

        def by_diameter(table: str, column: str) -> Lookup:
            return page.hidden_table({float(r["d"]): float(r[column]) for r in tables.rows(table)})

        def settling(load: str) -> Settling:
            rows = [row for row in tables.rows("vdi2230_embedding") if row["load"] == load]
            columns = ("thread", "per_bearing_face", "per_interface")
            entries = ({float(row["Rz_from"]): float(row[c]) for row in rows} for c in columns)
            return Settling(*map(page.hidden_table, entries))

        return cls(
            by_diameter("iso4762_bearing_face", "dw"),
            by_diameter("iso4032_nut_height", "m"),
            page.hidden_table(_yield_strengths("M16")),
            page.hidden_table(_yield_strengths("M20")),
            settling("axial"),
            settling("shear"),
        )


def _yield_strengths(size: str) -> dict[str, float]:
    """Return the least yield strength in MPa of each class that covers a size."""
    strengths = {}
    for name in property_classes():
        with suppress(NoValueError):
            strengths[name] = strength.least("yield", thread(size), name)
    return strengths


class Geometry(NamedTuple):
    """The cells of a bolt's dimensions, in mm."""

    d: Term
    P: Term
    d2: Term
    d3: Term
    dW: Term  #: the head's bearing face
    least_dW: Term  #: the smaller of that and the nut's
    dh: Term  #: the hole
    dha: Term  #: the hole with its chamfer
    length: Term  #: under the head
    l1: Term  #: the shank
    engaged: Term  #: the length of full thread in a tapped part
    #: What must hold for the bolt to fit: the input to mark, a condition, and the sentence if not.
    conditions: list[tuple[Term, Term, str]]


def geometry_of(joint: Joint, tables: BoltTables, steps: Steps, size: Term | str) -> Geometry:
    """Write the dimensions of one size in a joint, and return them."""
    bolt, parts, loads = joint
    length = partial(steps.result, unit="mm", places=2)
    is_socket = bolt.head.equals("socket")

    steps.heading("Dimensions")
    d = length("Nominal diameter", figure_of(size, "THREAD_D"), symbol="d")
    P = length("Pitch", figure_of(size, "THREAD_PITCH"), symbol="P")
    d2 = length("Pitch diameter", figure_of(size, "THREAD_D2"), symbol="d2", places=3)
    d3 = length("Root diameter", figure_of(size, "THREAD_D3"), symbol="d3", places=3)
    of_a_hexagon = figure_of(size, "THREAD_VALUE", "bearing_face")
    of_the_head = choose(is_socket, tables.socket_bearing_face.exact(d), of_a_hexagon)
    dW = length("Bearing face of the head", of_the_head.named("ISO 4014 or 4762"), symbol="dW")
    least_dW = length(
        "Smallest bearing face",
        smallest(dW, parts.DA, choose(parts.is_tapped, dW, of_a_hexagon)),
        symbol="dW min",
        remark="Of the head, a nut, or a sleeve of DA. A nut bears like a hexagon head",
    )
    dh = length(
        "Clearance hole", call("THREAD_CLEARANCE_HOLE", size, parts.hole_series), symbol="dh"
    )
    dha = length("Hole with its chamfer", dh + parts.chamfer.named("chamfer"), symbol="dha")

    usual_length = parts.lK + _USUAL_PROTRUSION * d
    bolt_length = length(
        "Length that is used",
        choose(bolt.length.equals(""), usual_length, bolt.length),
        symbol="l",
        remark=f"The typed one, or else {usual_length.symbols}",
    )
    # ISO 888 gives a hexagon bolt's thread length, by the bolt's length. ISO 4762 has one rule.
    beyond_2d = choose(bolt_length <= 125, 6, choose(bolt_length <= 200, 12, 25))
    b = 2 * d + choose(is_socket, 12, beyond_2d)
    l1 = length(
        "Length of the shank",
        choose(bolt.shank.equals("none"), 0, largest(0, bolt_length - b)),
        symbol="l1",
        remark="l − b, with the standard's thread length b",
    )
    protrusion = bolt_length - parts.lK
    engaged = length(
        "Engaged length that is used",
        choose(parts.engaged.equals(""), protrusion - P, parts.engaged),
        symbol="m",
        remark="Only in a tapped part. One pitch is left for the bolt's chamfer",
    )

    # Where we lack a nut's height, its diameter stands in, since every nut of the table is lower.
    nut_height = if_no_value(tables.nut_height.exact(d), d)
    is_long_enough = choose(parts.is_tapped, protrusion > P, protrusion >= nut_height)
    engages_as_typed = any_of(parts.engaged.equals(""), parts.engaged <= protrusion - P)
    is_no_flange = loads.bolts.equals("")
    spacing = loads.circle * sine(PI / loads.bolts)  # from one bolt's axis straight to the next
    has_room = choose(is_no_flange, True, spacing > _CORNERS_PER_FACE * dW)
    ends_before_the_next_bolt = choose(is_no_flange, True, 2 * spacing > parts.DA)
    conditions = [
        (bolt.head, is_number(dW), "Head: xlthreads lacks a socket head of this size."),
        (bolt.length, is_long_enough, "Length of the bolt is too short for the clamp length."),
        (
            bolt.length,
            l1 <= parts.lK,
            "Length of the bolt leaves a shank beyond the clamp length; shorten it, or take none.",
        ),
        (parts.DA, dha < parts.DA, "Outer diameter of the parts needs to be more than the hole."),
        (parts.chamfer, dha < least_dW, "Chamfer of the hole leaves the head nothing to bear on."),
        (
            parts.engaged,
            choose(parts.is_tapped, engages_as_typed, True),
            "Engaged length is more than the bolt's full thread beyond the clamp length.",
        ),
        (loads.circle, has_room, "Flange: the heads of so many bolts overlap on that circle."),
        (
            parts.DA,
            ends_before_the_next_bolt,
            "Outer diameter of the parts reaches beyond the next bolt of the flange.",
        ),
    ]
    return Geometry(d, P, d2, d3, dW, least_dW, dh, dha, bolt_length, l1, engaged, conditions)
