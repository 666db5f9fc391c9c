"""The catalogue of quantities: every value that can be asked of a thread by name.

`QUANTITIES` is the one list behind THREAD_VALUE, THREAD_INFO, `show`, `fill` and the workbooks.
Each entry has a name, a label, a unit and a way to get its value from a `Thread`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from difflib import get_close_matches
from enum import StrEnum
from functools import lru_cache, partial

from . import holes, machining, nut_factor, part_figures, strength, tightening, wires
from .errors import NotInTablesError, NoValueError, ThreadError, either, quoted
from .families import as_thread
from .holes import HOLE_SERIES
from .limits import DIAMETERS, Limits
from .model import Thread
from .numbers import INCH, half_up, read_unit
from .parts import UNKNOWN_PART, Part

Value = float | str | bool | None


class Group(StrEnum):
    """The headings under which quantities are shown."""

    SIZE = "Size"
    BASIC = "Basic dimensions"
    DESIGN = "Design values"
    HOLES = "Drills and holes"
    BOLT = "Bolt loads"
    INSPECTION = "Over wires"
    SCREW = "Screw limits"
    NUT = "Nut limits"
    HEADS = "Heads"
    RUNOUTS = "Run-outs and undercuts"
    INSERTS = "Wire inserts"
    INCH_TORQUE = "Torques by nut factor"
    SEATS = "Seats of heads"


@dataclass(frozen=True)
class Quantity:
    """One entry of the catalogue, such as d2 or the tap drill, with how to get and show it."""

    name: str  #: what a user types to ask for the quantity, such as "stress_area"
    symbol: str  #: such as "As", or "" if there is none
    label: str  #: such as "Stress area"
    unit: str  #: the unit of the value when lengths are in mm
    group: Group
    #: Returns a thread's value. By default, the thread's attribute called `name` is read.
    get: Callable[[Thread], Value] | None = None
    places: int | None = 3  #: decimals to show in mm; None shows the value as it is
    aliases: tuple[str, ...] = ()  #: other names that a user may type
    #: The decimals in inches, if the quantity needs more than the family's other lengths.
    inch_places: int | None = None
    tabulated: bool = True  #: whether the quantity is worth a column in a table of sizes
    #: Whether the value comes from a suffix such as "-6g-LH": the hand, a class or its limits.
    depends_on_suffix: bool = False
    #: "nut" or "screw", if a class written for that side may change the value, as a nut's class
    #: may change the tap drill. Otherwise "".
    follows: str = ""
    property_class: str = ""  #: for a load or a torque, the class or grade that it holds for
    #: Says which parts the quantity holds for. None means every part that has the thread.
    part_rule: part_figures.PartRule | None = None

    def of(self, thread: Thread, unit: str = "mm", part: Part = UNKNOWN_PART) -> Value:
        """Return this quantity's value for a thread on a part, or None if there is none.

        `unit` is "mm" or "in", and changes only lengths and areas.
        """
        try:
            value_in_mm = self._value_in_mm(thread)
        except NoValueError:
            return None
        if self.part_rule and not isinstance(value_in_mm, str):
            value_in_mm = self.part_rule(thread, part, value_in_mm)
        return value_in_mm if unit == "mm" else self.in_inches(value_in_mm, thread)

    def _value_in_mm(self, thread: Thread) -> Value:
        """Return the value with lengths in mm. A missing value is None or a `NoValueError`."""
        return self.get(thread) if self.get else getattr(thread, self.name, None)

    def why_not(self, thread: Thread) -> NoValueError:
        """Return, without raising it, the error that explains why a thread lacks this quantity."""
        try:
            self._value_in_mm(thread)
            if self.follows:
                thread.written_limits()  # raises if the written class has no limits
        except NoValueError as error:
            return error
        return NotInTablesError(f"xlthreads has no '{self.label}' for {thread}.")

    def in_inches(self, value_in_mm: Value, thread: Thread) -> Value:
        """Convert a thread's value of this quantity from mm to inches, or from mm² to in².

        Any other value, such as an angle, a load or a text, is returned unchanged.
        """
        if not isinstance(value_in_mm, float):
            return value_in_mm
        if self.unit == "mm":
            if self.inch_places:
                return half_up(value_in_mm / INCH, self.inch_places)
            return thread.inches(value_in_mm)
        if self.unit == "mm²":
            return thread.square_inches(value_in_mm)
        return value_in_mm

    @property
    def follows_unit(self) -> bool:
        """Whether the quantity is a length or an area, and so differs between mm and inches."""
        return "mm" in self.unit

    def unit_in(self, unit: str) -> str:
        """Return this quantity's unit, such as "in²", when lengths are in `unit` ("mm" or "in")."""
        return self.unit.replace("mm", unit)

    def places_in(self, unit: str, inch_places: int = 4) -> int | None:
        """Return the decimals to show when lengths are in `unit`, or None to show them all.

        `inch_places` is the number of decimals that the thread's family prints in inches.
        """
        if unit == "in" and self.unit == "mm":
            return wires.INCH_PLACES if self.group is Group.INSPECTION else inch_places
        return self.places

    @property
    def caption(self) -> str:
        """The label followed by the symbol, such as "Pitch diameter d2"."""
        return f"{self.label} {self.symbol}".strip()


@lru_cache(maxsize=2048)
def _cached_limits(thread: Thread, side: str) -> Limits:
    """Return the limits in mm of a thread's "screw" or "nut", which seven quantities share."""
    return thread.limits(side)


def _limit_of_size(side: str, diameter: str, end: str, thread: Thread) -> float | None:
    """Return one limit in mm, or None if the standard leaves that end open.

    `side` is "screw" or "nut", `diameter` is "major", "pitch" or "minor", and `end` is "min" or
    "max".
    """
    size: float | None = getattr(_cached_limits(thread, side).of(diameter), end)
    return size


def _limit_quantities(side: str, group: Group, symbols: tuple[str, str, str]) -> list[Quantity]:
    """Return the quantities for the class and the six limits of the "screw" or the "nut".

    They use the class that the designation names, or else the default class. `symbols` are those of
    the major, pitch and minor diameter.
    """
    part = side.capitalize()
    entry = partial(Quantity, group=group, depends_on_suffix=True)

    def tolerance_class(thread: Thread) -> str:
        return _cached_limits(thread, side).tolerance_class

    quantities = [entry(f"{side}_class", "", f"{part} class", "", get=tolerance_class)]
    for diameter, symbol in zip(DIAMETERS, symbols, strict=True):
        for end in ("min", "max"):
            quantities.append(
                entry(
                    f"{side}_{diameter}_{end}",
                    f"{symbol} {end}",
                    f"{part} {diameter} diameter",
                    "mm",
                    get=partial(_limit_of_size, side, diameter, end),
                )
            )
    return quantities


#: The friction at which preloads and torques are listed.
USUAL_FRICTION = 0.12
DRY_NUT_FACTOR = 0.2
USUAL_CLASSES = ("8.8", "10.9", "12.9")
USUAL_GRADES = ("5", "8")
_MAX_SUGGESTIONS = 5  # names offered in the message for an unknown quantity
_PITCH_INCH_PLACES = 6  # more than for other lengths, since a pitch's error adds up turn by turn

# Constructors of `Quantity`, each with the defaults that several entries below share.
_size_property = partial(Quantity, group=Group.SIZE, places=None)
_length = partial(Quantity, unit="mm", group=Group.BASIC)
_design_value = partial(Quantity, group=Group.DESIGN, places=None)
_hole = partial(Quantity, symbol="", unit="mm", group=Group.HOLES, places=2)
_drill = partial(_hole, follows="nut")
_load = partial(Quantity, symbol="", unit="N", group=Group.BOLT, places=0)
_head = partial(Quantity, unit="mm", group=Group.HEADS, places=1)
_flats = partial(_head, symbol="s", part_rule=part_figures.across_flats)
_counterbore = partial(_hole, places=1, part_rule=part_figures.counterbore)
_runout = partial(Quantity, unit="mm", group=Group.RUNOUTS, places=2)
_seat = partial(_hole, group=Group.SEATS)
_wire_length = partial(
    Quantity, unit="mm", group=Group.INSPECTION, places=wires.PLACES, inch_places=wires.INCH_PLACES
)


def _class_label(property_class: str) -> str:
    """Return a class or grade as labels write it: "class 8.8", "class A2-70", "grade 5", "A574"."""
    if property_class not in strength.inch_grades():
        return f"class {property_class}"
    return property_class if property_class.startswith("A") else f"grade {property_class}"


def _name_suffix(property_class: str, friction: float = USUAL_FRICTION) -> str:
    """Return the end of the name of a load or a torque, such as "8.8" or "grade_5".

    A friction other than the usual one is appended, as in "8.8_0.14".
    """
    suffix = _class_label(property_class).removeprefix("class ").replace(" ", "_")
    return suffix if friction == USUAL_FRICTION else f"{suffix}_{friction:g}"


def proof_load_in(property_class: str) -> Quantity:
    """Return the quantity for the proof load in N, in a property class or an inch grade."""
    return _load(
        f"proof_load_{_name_suffix(property_class)}",
        label=f"Proof load, {_class_label(property_class)}",
        get=partial(strength.proof_load, property_class=property_class),
        part_rule=part_figures.bolt_load,
        property_class=strength.read_class(property_class),
    )


def preload_in(property_class: str, friction: float) -> Quantity:
    """Return the quantity for a metric bolt's greatest preload in N, at a class and a friction."""
    return _load(
        f"preload_{_name_suffix(property_class, friction)}",
        label=f"Preload, {_class_label(property_class)}, friction {friction:g}",
        get=partial(tightening.preload, property_class=property_class, friction=friction),
        part_rule=part_figures.preload,
        property_class=strength.read_class(property_class),
    )


def torque_in(property_class: str, friction: float) -> Quantity:
    """Return the quantity for the torque in N·m that tightens a bolt to its greatest preload."""
    return _load(
        f"tightening_torque_{_name_suffix(property_class, friction)}",
        label=f"Torque, {_class_label(property_class)}, friction {friction:g}",
        unit="N·m",
        get=partial(tightening.tightening_torque, property_class=property_class, friction=friction),
        part_rule=part_figures.torque,
        places=None,
        property_class=strength.read_class(property_class),
    )


def k_torque_in(grade: str) -> Quantity:
    """Return the quantity for the tightening torque in ft-lbf of a dry inch bolt of a grade."""
    return _design_value(
        f"k_torque_{_name_suffix(grade)}",
        "",
        f"Torque, {_class_label(grade)}, K {DRY_NUT_FACTOR:.2f}",
        "ft-lbf",
        group=Group.INCH_TORQUE,
        get=partial(nut_factor.k_torque, grade=grade, nut_factor=DRY_NUT_FACTOR, unit="ft-lbf"),
        property_class=grade,
        part_rule=part_figures.preload,  # the nut factor takes no account of the head
    )


def _clearance_hole_in(iso_series: str, asme_series: str) -> Quantity:
    """Return the quantity for the clearance hole of a series, given both names of that series."""
    aliases = [f"clearance_hole_{asme_series}"]
    if iso_series == "medium":  # the default series
        aliases.append("clearance_hole")
    return _hole(
        f"clearance_hole_{iso_series}",
        label=f"Clearance hole, {iso_series}",
        get=partial(holes.clearance_hole, series=iso_series),
        places=1,
        aliases=tuple(aliases),
    )


QUANTITIES: tuple[Quantity, ...] = (
    _size_property("series", "", "Series", ""),
    _size_property("choice", "", "Diameter choice", ""),
    _size_property("preferred_pitch", "", "Preferred pitch", ""),
    _size_property("preferred", "", "Preferred size", ""),
    _size_property("tpi", "n", "Threads per inch", ""),
    _size_property("starts", "", "Starts", "", tabulated=False),
    _size_property("hand", "", "Hand", "", tabulated=False, depends_on_suffix=True),
    _size_property("flank_angle", "", "Flank angle", "°", tabulated=False),
    _size_property("taper", "", "Taper on diameter", ""),
    _length("d", "d", "Major diameter", aliases=("major",)),
    _length("pitch", "P", "Pitch", aliases=("P",), inch_places=_PITCH_INCH_PLACES),
    _length("lead", "Ph", "Lead", aliases=("Ph",), inch_places=_PITCH_INCH_PLACES, tabulated=False),
    _length("d2", "d2", "Pitch diameter", aliases=("E1",)),
    _length("d1", "d1", "Minor diameter", aliases=("minor",)),
    _length("d3", "d3", "Screw root diameter"),
    _length("d4", "D4", "Nut major diameter"),
    _length("H", "H", "Triangle height"),
    _length("H1", "H1", "Flank overlap"),
    _length("h3", "h3", "Screw thread depth"),
    _length("H4", "H4", "Nut thread depth"),
    _length("z", "z", "Crest to pitch line"),
    _length("ac", "ac", "Crest clearance", places=2),
    _length("R1", "R1 max", "Crest radius", places=2, aliases=("R1_max",)),
    _length("R2", "R2 max", "Root radius", places=2, aliases=("R2_max",)),
    _length("E0", "E0", "Small-end pitch diameter"),
    _length("gauge_length", "", "Gauge length", aliases=("L1",)),
    _length("L2", "L2", "Effective thread length"),
    _design_value("lead_angle", "", "Lead angle", "°", places=2),
    _design_value("typical_efficiency", "", "Efficiency at friction 0.1", "", places=3),
    _design_value("stress_area", "As", "Stress area", "mm²", aliases=("As",)),
    _design_value("core_area", "A3", "Core area", "mm²", aliases=("A3",)),
    _design_value("engagement_min", "", "Normal engagement, over", "mm", places=1),
    _design_value("engagement_max", "", "Normal engagement, up to", "mm", places=1),
    _drill("tap_drill", label="Tap drill"),
    _drill("tap_drill_name", label="Tap drill name", unit="", places=None),
    _drill("forming_drill", label="Forming drill", get=machining.forming_drill),
    *(_clearance_hole_in(iso, asme) for iso, asme in HOLE_SERIES.items()),
    _counterbore("counterbore", label="Counterbore", get=holes.counterbore),
    _counterbore("counterbore_depth", label="Counterbore depth", get=holes.counterbore_depth),
    *(proof_load_in(name) for name in (*USUAL_CLASSES, *USUAL_GRADES, "A574")),
    *(preload_in(name, USUAL_FRICTION) for name in USUAL_CLASSES),
    *(torque_in(name, USUAL_FRICTION) for name in USUAL_CLASSES),
    _wire_length("best_wire", "w", "Best wire", get=wires.best_wire, aliases=("wire",)),
    _wire_length("over_wires", "M", "Over the best wires", get=wires.over_wires, follows="screw"),
    *_limit_quantities("screw", Group.SCREW, ("d", "d2", "d3")),
    *_limit_quantities("nut", Group.NUT, ("D", "D2", "D1")),
    _flats("across_flats", label="Across flats", get=partial(holes.across_flats, standard="iso")),
    _flats(
        "across_flats_din",
        label="Across flats, DIN",
        get=partial(holes.across_flats, standard="din"),
    ),
    _head("hex_key", "", "Hex key", get=holes.hex_key, part_rule=part_figures.hex_key),
    *(
        _runout(name, symbol, label, get=partial(machining.runout, symbol=symbol))
        for name, symbol, label in (
            ("runout", "x", "Screw run-out"),
            ("runout_to_shoulder", "a", "Full thread to shoulder"),
            ("blind_hole_extra", "e1", "Blind hole, extra depth"),
        )
    ),
    _runout("undercut_screw", "dg", "Screw undercut", get=machining.screw_undercut),
    _runout("undercut_nut", "Dg", "Nut undercut", get=machining.nut_undercut, follows="nut"),
    *(
        _runout(name, symbol, label, get=partial(machining.undercut, column=column))
        for name, symbol, label, column in (
            ("undercut_screw_width", "g2", "Screw undercut width", "A_g2"),
            ("undercut_nut_width", "g2", "Nut undercut width", "C_g2"),
            ("undercut_radius", "r", "Undercut radius", "r"),
        )
    ),
    *(
        _hole(
            name,
            label=label,
            group=Group.INSERTS,
            get=partial(machining.insert_drill, material=material),
        )
        for name, label, material in (
            ("insert_drill", "Insert drill, steel", "steel"),
            ("insert_drill_aluminium", "Insert drill, aluminium", "aluminium"),
        )
    ),
    *map(k_torque_in, USUAL_GRADES),
    _seat(
        "socket_countersink",
        label="Countersink, socket head ISO 10642 or B18.3",
        get=holes.socket_countersink,
        part_rule=part_figures.countersink,
    ),
    _seat(
        "socket_countersink_angle",
        label="Countersink angle, socket head",
        unit="°",
        places=None,
        get=holes.socket_countersink_angle,
        part_rule=part_figures.countersink,
    ),
    _seat(
        "bearing_face",
        symbol="dw",
        label="Hexagon head, bearing face",
        get=holes.bearing_face,
        part_rule=part_figures.bearing_face,
    ),
)

#: The quantities by name and by alias, in lower case: a spreadsheet cannot tell d2 from D2.
BY_NAME = {name.lower(): entry for entry in QUANTITIES for name in (entry.name, *entry.aliases)}


def key_of(name: str) -> str:
    """Return a name as a key of `BY_NAME`: "Tap drill" and "tap-drill" become "tap_drill"."""
    return "_".join(str(name).lower().replace("-", " ").split())


def quantity(name: str) -> Quantity:
    """Return the quantity with a name or alias, or raise a `ThreadError` that suggests others."""
    key = key_of(name)
    if key in BY_NAME:
        return BY_NAME[key]
    # Prefer names that have the user's text as whole words: "drill" suggests "tap_drill".
    containing_key = [candidate for candidate in BY_NAME if f"_{key}_" in f"_{candidate}_"]
    suggestions = (
        containing_key[:_MAX_SUGGESTIONS]
        or get_close_matches(key[:40], BY_NAME)  # cut short, since long texts compare slowly
        or ["d2", "pitch", "stress_area"]
    )
    raise ThreadError(f"{quoted(name)} is not a quantity; try {either(suggestions)}.")


def value(thread: Thread | str, name: str, unit: str = "mm") -> Value:
    """Return any quantity of a thread by name, or None where the standard gives no value.

    `unit` is "mm" or "in", and changes only lengths and areas.

    >>> value("Tr40x7", "ac"), value("1/4-20", "d2", unit="in")
    (0.5, 0.2175)
    """
    return quantity(name).of(as_thread(thread), read_unit(unit))


def required_value(thread: Thread | str, name: str, unit: str = "mm") -> Value:
    """Return a thread's quantity by name, or raise a `NoValueError` that says why it has none."""
    if (result := value(thread, name, unit)) is None:
        raise quantity(name).why_not(as_thread(thread))
    return result


def values(thread: Thread, unit: str = "mm") -> dict[Quantity, Value]:
    """Return all the quantities that a thread has, with their values, in the catalogue's order."""
    unit = read_unit(unit)
    return {entry: result for entry in QUANTITIES if (result := entry.of(thread, unit)) is not None}


def shown(result: Value) -> float | str | None:
    """Return a value as a table shows it: "yes" or "no" for a bool, and anything else unchanged."""
    if isinstance(result, bool):
        return "yes" if result else "no"
    return result
