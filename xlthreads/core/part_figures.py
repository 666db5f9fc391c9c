"""Which parts a quantity of the catalogue holds for, and what other parts get instead.

Each public function here is a `PartRule`. It takes a thread, a part, and the *usual* figure, which
the catalogue has for that thread. It returns the figure for this part, or None if we have none.
What the part leaves unsaid is taken to be as usual, so an unknown part gets the usual figure.
"""

from collections.abc import Callable
from dataclasses import replace

from . import holes
from .model import Thread
from .parts import Drive, Part, PartType, Shape
from .tools import tool_for

PartRule = Callable[[Thread, Part, float | None], float | None]

_HEXAGON_OR_UNSAID = (None, Shape.HEXAGON)
#: These heads are stronger than their thread. ISO 898-1 gives all flatter heads lower loads.
_FULL_STRENGTH_HEADS = (*_HEXAGON_OR_UNSAID, Shape.HEAVY_HEXAGON, Shape.FLANGE, Shape.SOCKET)
#: A nut of the usual height bears the full preload of its bolt.
_FULL_HEIGHT_NUTS = (*_HEXAGON_OR_UNSAID, Shape.HEAVY_HEXAGON, Shape.FLANGE)


def bolt_load(thread: Thread, part: Part, usual: float | None) -> float | None:
    """A bolt's own load holds for a stud or a screw with a full-strength head, of plain steel."""
    is_a_bolt = part.may_be_a_screw or part.type is PartType.STUD
    has_full_strength = part.shape in _FULL_STRENGTH_HEADS and not part.has_reduced_class
    if part.drive is Drive.SCREWDRIVER:  # a slot or a cross recess is only found in flatter heads
        return None
    return usual if is_a_bolt and has_full_strength and not part.material else None


def preload(thread: Thread, part: Part, usual: float | None) -> float | None:
    """A preload holds for the same bolts as `bolt_load`, and for their nuts of plain steel."""
    if part.type is PartType.NUT:
        return usual if part.shape in _FULL_HEIGHT_NUTS and not part.material else None
    return bolt_load(thread, part, usual)


def torque(thread: Thread, part: Part, usual: float | None) -> float | None:
    """A torque holds where its preload does, except under a flange, which rubs further out."""
    return None if part.shape is Shape.FLANGE else preload(thread, part, usual)


def hex_key(thread: Thread, part: Part, usual: float | None) -> float | None:
    """The usual key is a socket head's. Other heads and set screws take theirs from a table."""
    if part.drive not in (None, Drive.KEY):
        return None
    if part.may_be_a_screw and part.shape in (None, Shape.SOCKET):
        return usual
    tool = tool_for(thread, replace(part, drive=Drive.KEY))
    return tool.width if tool else None


def across_flats(thread: Thread, part: Part, usual: float | None) -> float | None:
    """The usual width is that of a hexagon head or nut. A named standard gives its own width."""
    if part.drive not in (None, Drive.SPANNER):
        return None
    if part.has_unknown_standard and part.type is not PartType.UNKNOWN:
        return None  # such as a structural bolt, whose hexagon is wider
    if part.standards and (tool := tool_for(thread, part)):
        return tool.width
    is_a_screw_or_nut = part.may_be_a_screw or part.type is PartType.NUT
    if not is_a_screw_or_nut or part.shape not in _HEXAGON_OR_UNSAID:
        return None
    if part.standards and _depends_on_the_standard(thread):
        return None  # the table lacks this size, so we do not know which of the two widths it has
    return usual


def bearing_face(thread: Thread, part: Part, usual: float | None) -> float | None:
    """The bearing face is that of a hexagon head with ISO's width across flats."""
    if not part.may_be_a_screw or part.shape not in _HEXAGON_OR_UNSAID:
        return None
    iso_width = holes.across_flats(thread, "iso")
    return usual if across_flats(thread, part, iso_width) == iso_width else None


def counterbore(thread: Thread, part: Part, usual: float | None) -> float | None:
    """The counterbore is that of a socket head cap screw."""
    return usual if part.may_be_a_screw and part.shape in (None, Shape.SOCKET) else None


def countersink(thread: Thread, part: Part, usual: float | None) -> float | None:
    """The countersink is that of a countersunk socket head. DIN 7991's head is another size."""
    may_be_countersunk = part.may_be_a_screw and part.shape in (None, Shape.COUNTERSUNK)
    may_follow_iso = all(name == "ISO 10642" for name in part.standards)
    may_have_a_socket = part.drive in (None, Drive.KEY)
    return usual if may_be_countersunk and may_have_a_socket and may_follow_iso else None


def _depends_on_the_standard(thread: Thread) -> bool:
    """Return whether ISO and DIN give a size different widths across flats, as they do M10."""
    return holes.across_flats(thread, "iso") != holes.across_flats(thread, "din")
