"""What sort of part carries a thread, such as a countersunk screw of brass.

A thread's dimensions are the same on every part, but its tool and its loads are not.
"""

from dataclasses import dataclass
from enum import StrEnum, auto
from functools import lru_cache

from . import tables


class PartType(StrEnum):
    """The types of part. The summary of a list shows them in this order."""

    SCREW = "screw"  #: a screw or a bolt with a head
    SET_SCREW = "set screw"
    STUD = "stud"  #: also a threaded rod
    NUT = "nut"
    WASHER = "washer"
    INSERT = "insert"
    OTHER = "other"  #: no fastener, such as a sensor, a fitting or a tap
    UNKNOWN = "unknown"


class Shape(StrEnum):
    """The head of a screw, or the style of a nut or a washer."""

    HEXAGON = auto()
    HEAVY_HEXAGON = auto()  #: a hexagon of another width than the usual one
    FLANGE = auto()  #: a hexagon with a flange
    SOCKET = auto()  #: the cylindrical head of a cap screw
    LOW_HEAD = auto()
    COUNTERSUNK = auto()
    BUTTON = auto()
    PAN = auto()  #: also a cheese head
    LOCK_NUT = auto()
    THIN_NUT = auto()
    CAP_NUT = auto()
    WING_NUT = auto()
    SQUARE_NUT = auto()
    T_NUT = auto()
    LOCK_WASHER = auto()
    SPECIAL = auto()  #: such as a shoulder screw, an eye bolt or a weld nut


class Drive(StrEnum):
    """The tool that turns a part."""

    KEY = auto()
    SPANNER = auto()
    TORX = auto()
    SCREWDRIVER = auto()  #: for a slot or a cross recess


class Material(StrEnum):
    """The materials for which the property classes of plain steel do not hold."""

    STAINLESS = auto()
    BRASS = auto()
    COPPER = auto()  #: also bronze
    ALUMINIUM = auto()
    TITANIUM = auto()
    PLASTIC = auto()


_NAMES = {
    (PartType.SCREW, Shape.HEXAGON): "hexagon head screw",
    (PartType.SCREW, Shape.HEAVY_HEXAGON): "heavy hexagon screw",
    (PartType.SCREW, Shape.FLANGE): "flange screw",
    (PartType.SCREW, Shape.SOCKET): "socket head screw",
    (PartType.SCREW, Shape.LOW_HEAD): "low head screw",
    (PartType.SCREW, Shape.COUNTERSUNK): "countersunk screw",
    (PartType.SCREW, Shape.BUTTON): "button head screw",
    (PartType.SCREW, Shape.PAN): "pan or cheese head screw",
    (PartType.SCREW, Shape.SPECIAL): "special screw",
    (PartType.NUT, Shape.HEAVY_HEXAGON): "heavy nut",
    (PartType.NUT, Shape.FLANGE): "flange nut",
    (PartType.NUT, Shape.LOCK_NUT): "lock nut",
    (PartType.NUT, Shape.THIN_NUT): "thin nut",
    (PartType.NUT, Shape.CAP_NUT): "cap nut",
    (PartType.NUT, Shape.WING_NUT): "wing nut",
    (PartType.NUT, Shape.SQUARE_NUT): "square nut",
    (PartType.NUT, Shape.T_NUT): "T-nut",
    (PartType.NUT, Shape.SPECIAL): "special nut",
    (PartType.WASHER, Shape.LOCK_WASHER): "lock washer",
}


@dataclass(frozen=True, slots=True)
class Part:
    """What a text says about a part, apart from its thread. None means that it does not say."""

    type: PartType = PartType.UNKNOWN
    shape: Shape | None = None
    drive: Drive | None = None
    material: Material | None = None
    standards: tuple[str, ...] = ()  #: the known product standards that it names, as "DIN 933"
    #: It names a standard, but none that we know for it. So its tool may be an unusual one.
    has_unknown_standard: bool = False
    #: Its class has a leading zero, as 08.8 has, which marks a head that is weaker than the thread.
    has_reduced_class: bool = False

    @property
    def name(self) -> str:
        """The part in a few words, or "" if its type is unknown.

        >>> Part(PartType.SCREW, Shape.BUTTON, material=Material.BRASS).name
        'button head screw, brass'
        """
        if self.type is PartType.UNKNOWN:
            return ""
        name = _NAMES.get((self.type, self.shape), str(self.type)) if self.shape else str(self.type)
        return f"{name}, {self.material}" if self.material else name

    @property
    def is_a_screw(self) -> bool:
        """Whether the part is a screw, a set screw or a stud."""
        return self.type in (PartType.SCREW, PartType.SET_SCREW, PartType.STUD)

    @property
    def may_be_a_screw(self) -> bool:
        """Whether the part is a screw with a head, or is of an unknown type."""
        return self.type in (PartType.SCREW, PartType.UNKNOWN)


UNKNOWN_PART = Part()


@lru_cache(maxsize=1 << 10)
def part_of_standard(standard: str) -> Part | None:
    """Return the part that a product standard such as "DIN 933" describes, or None if unknown."""
    row = tables.by("product_standards", "standard").get(standard)
    if row is None:
        return None
    shape = Shape(row["shape"]) if row["shape"] else None
    drive = Drive(row["drive"]) if row["drive"] else None
    return Part(PartType(row["type"]), shape, drive, standards=(standard,))
