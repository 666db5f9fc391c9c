"""The one list of quantities behind THREAD_VALUE, THREAD_INFO, `show`, `fill` and the workbooks."""

from collections.abc import Callable
from dataclasses import dataclass
from difflib import get_close_matches
from enum import StrEnum
from functools import lru_cache, partial

from . import holes, machining, nut_factor, strength, tightening, wires
from .errors import NotInTablesError, NoValueError, ThreadError, either, quoted
from .families import as_thread
from .holes import HOLE_SERIES
from .limits import DIAMETERS, Limits
from .model import Thread
from .numbers import INCH, half_up, read_unit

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
    """Something that a thread may have a value for."""

    name: str
    symbol: str
    label: str
    unit: str
    group: Group
    get: Callable[[Thread], Value] | None = None  #: by default, the attribute of the same name
    places: int | None = 3  #: decimals to show in mm; None shows the value as it is
    aliases: tuple[str, ...] = ()
    inch_places: int | None = None  #: where it needs more than the family's lengths
    tabulated: bool = True  #: worth a column in a table of sizes
    by_suffix: bool = False  #: is the written hand or fit, or a limit of it
    follows: str = ""  #: "nut" or "screw", if a class written for that side may change it
    property_class: str = ""  #: for a load or a torque, the class or grade that it holds for

    def of(self, thread: Thread, unit: str = "mm") -> Value:
        """The value, or None where the thread has none. `unit` is "mm" or "in"."""
        try:
            found = self._in_mm(thread)
        except NoValueError:
            return None
        return found if unit == "mm" else self.in_inches(found, thread)

    def _in_mm(self, thread: Thread) -> Value:
        return self.get(thread) if self.get else getattr(thread, self.name, None)

    def why_not(self, thread: Thread) -> NoValueError:
        """The reason why a thread has no value."""
        try:
            self._in_mm(thread)
            if self.follows:
                thread.written_limits()
        except NoValueError as error:
            return error
        return NotInTablesError(f"xlthreads has no '{self.label}' for {thread}.")

    def in_inches(self, found: Value, thread: Thread) -> Value:
        """A thread's value, from mm."""
        if not isinstance(found, float):
            return found
        if self.unit == "mm":
            return (
                half_up(found / INCH, self.inch_places)
                if self.inch_places
                else thread.inches(found)
            )
        return thread.square_inches(found) if self.unit == "mm²" else found

    @property
    def follows_unit(self) -> bool:
        """Whether the value differs between mm and inches."""
        return "mm" in self.unit

    def unit_in(self, unit: str) -> str:
        """This quantity's unit when lengths are in `unit`."""
        return self.unit.replace("mm", unit)

    def places_in(self, unit: str, inch_places: int = 4) -> int | None:
        """The decimals to show when lengths are in `unit`."""
        is_wire = self.group is Group.INSPECTION
        in_inches = wires.INCH_PLACES if is_wire else inch_places
        return in_inches if unit == "in" and self.unit == "mm" else self.places

    @property
    def caption(self) -> str:
        """The label with its symbol."""
        return f"{self.label} {self.symbol}".strip()


@lru_cache(maxsize=2048)
def _limits(thread: Thread, side: str) -> Limits:
    return thread.limits(side)


def _limit(side: str, diameter: str, end: str, thread: Thread) -> float | None:
    found: float | None = getattr(_limits(thread, side).of(diameter), end)
    return found


def _limits_of(side: str, group: Group, symbols: tuple[str, str, str]) -> list[Quantity]:
    """One side's class and limits: of the written fit, or else of the default one."""
    part = side.capitalize()
    entry = partial(Quantity, group=group, by_suffix=True)
    return [
        entry(f"{side}_class", "", f"{part} class", "", get=lambda t: _limits(t, side)[0]),
        *(
            entry(
                f"{side}_{diameter}_{end}",
                f"{symbol} {end}",
                f"{part} {diameter} diameter",
                "mm",
                get=partial(_limit, side, diameter, end),
            )
            for diameter, symbol in zip(DIAMETERS, symbols, strict=True)
            for end in ("min", "max")
        ),
    ]


#: The friction at which preloads and torques are listed.
USUAL_FRICTION = 0.12
DRY_NUT_FACTOR = 0.2
USUAL_CLASSES = ("8.8", "10.9", "12.9")
USUAL_GRADES = ("5", "8")
_MOST_SUGGESTED = 5
_TURN_BY_TURN = 6  # places in inches: the error of a pitch adds up

_fact = partial(Quantity, group=Group.SIZE, places=None)
_length = partial(Quantity, unit="mm", group=Group.BASIC)
_design = partial(Quantity, group=Group.DESIGN, places=None)
_hole = partial(Quantity, symbol="", unit="mm", group=Group.HOLES, places=2)
_drill = partial(_hole, follows="nut")
_load = partial(Quantity, symbol="", unit="N", group=Group.BOLT, places=0)
_head = partial(Quantity, unit="mm", group=Group.HEADS, places=1)
_runout = partial(Quantity, unit="mm", group=Group.RUNOUTS, places=2)
_seat = partial(_hole, group=Group.SEATS)
_wires = partial(
    Quantity, unit="mm", group=Group.INSPECTION, places=wires.PLACES, inch_places=wires.INCH_PLACES
)


def _steel(name: str) -> str:
    """A class or grade as a label has it: "class 8.8", "class A2-70", "grade 5" or "A574"."""
    if name not in strength.inch_grades():
        return f"class {name}"
    return name if name.startswith("A") else f"grade {name}"


def _key(name: str, friction: float = USUAL_FRICTION) -> str:
    """The end of a load's name: "8.8", "grade_5", or at another friction "8.8_0.14"."""
    steel = _steel(name).removeprefix("class ").replace(" ", "_")
    return steel if friction == USUAL_FRICTION else f"{steel}_{friction:g}"


def proof_load_in(name: str) -> Quantity:
    """The proof load in a property class or an inch grade."""
    return _load(
        f"proof_load_{_key(name)}",
        label=f"Proof load, {_steel(name)}",
        get=partial(strength.proof_load, property_class=name),
        property_class=strength.read_class(name),
    )


def preload_in(name: str, friction: float) -> Quantity:
    """A metric bolt's greatest preload, in a class and at a friction."""
    return _load(
        f"preload_{_key(name, friction)}",
        label=f"Preload, {_steel(name)}, friction {friction:g}",
        get=partial(tightening.preload, property_class=name, friction=friction),
        property_class=strength.read_class(name),
    )


def torque_in(name: str, friction: float) -> Quantity:
    """The torque that gives that preload."""
    return _load(
        f"tightening_torque_{_key(name, friction)}",
        label=f"Torque, {_steel(name)}, friction {friction:g}",
        unit="N·m",
        get=partial(tightening.tightening_torque, property_class=name, friction=friction),
        places=None,
        property_class=strength.read_class(name),
    )


def k_torque_in(grade: str) -> Quantity:
    """A dry inch bolt's torque in a grade."""
    return _design(
        f"k_torque_{_key(grade)}",
        "",
        f"Torque, {_steel(grade)}, K {DRY_NUT_FACTOR:.2f}",
        "ft-lbf",
        group=Group.INCH_TORQUE,
        get=partial(nut_factor.k_torque, grade=grade, nut_factor=DRY_NUT_FACTOR, unit="ft-lbf"),
        property_class=grade,
    )


QUANTITIES: tuple[Quantity, ...] = (
    _fact("series", "", "Series", ""),
    _fact("choice", "", "Diameter choice", ""),
    _fact("preferred_pitch", "", "Preferred pitch", ""),
    _fact("preferred", "", "Preferred size", ""),
    _fact("tpi", "n", "Threads per inch", ""),
    _fact("starts", "", "Starts", "", tabulated=False),
    _fact("hand", "", "Hand", "", tabulated=False, by_suffix=True),
    _fact("flank_angle", "", "Flank angle", "°", tabulated=False),
    _fact("taper", "", "Taper on diameter", ""),
    _length("d", "d", "Major diameter", aliases=("major",)),
    _length("pitch", "P", "Pitch", aliases=("P",), inch_places=_TURN_BY_TURN),
    _length("lead", "Ph", "Lead", aliases=("Ph",), inch_places=_TURN_BY_TURN, tabulated=False),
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
    _design("lead_angle", "", "Lead angle", "°", places=2),
    _design("typical_efficiency", "", "Efficiency at friction 0.1", "", places=3),
    _design("stress_area", "As", "Stress area", "mm²", aliases=("As",)),
    _design("core_area", "A3", "Core area", "mm²", aliases=("A3",)),
    _design("engagement_min", "", "Normal engagement, over", "mm", places=1),
    _design("engagement_max", "", "Normal engagement, up to", "mm", places=1),
    _drill("tap_drill", label="Tap drill"),
    _drill("tap_drill_name", label="Tap drill name", unit="", places=None),
    _drill("forming_drill", label="Forming drill", get=machining.forming_drill),
    *(
        _hole(
            f"clearance_hole_{series}",
            label=f"Clearance hole, {series}",
            get=partial(holes.clearance_hole, series=series),
            places=1,
            aliases=(f"clearance_hole_{other}", *["clearance_hole"] * (series == "medium")),
        )
        for series, other in HOLE_SERIES.items()
    ),
    _hole("counterbore", label="Counterbore", get=holes.counterbore, places=1),
    _hole("counterbore_depth", label="Counterbore depth", get=holes.counterbore_depth, places=1),
    *(proof_load_in(name) for name in (*USUAL_CLASSES, *USUAL_GRADES, "A574")),
    *(preload_in(name, USUAL_FRICTION) for name in USUAL_CLASSES),
    *(torque_in(name, USUAL_FRICTION) for name in USUAL_CLASSES),
    _wires("best_wire", "w", "Best wire", get=wires.best_wire, aliases=("wire",)),
    _wires("over_wires", "M", "Over the best wires", get=wires.over_wires, follows="screw"),
    *_limits_of("screw", Group.SCREW, ("d", "d2", "d3")),
    *_limits_of("nut", Group.NUT, ("D", "D2", "D1")),
    _head("across_flats", "s", "Across flats", get=partial(holes.across_flats, standard="iso")),
    _head(
        "across_flats_din",
        "s",
        "Across flats, DIN",
        get=partial(holes.across_flats, standard="din"),
    ),
    _head("hex_key", "", "Hex key", get=holes.hex_key),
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
            name, label=label, group=Group.INSERTS, get=partial(machining.insert_drill, material=m)
        )
        for name, label, m in (
            ("insert_drill", "Insert drill, steel", "steel"),
            ("insert_drill_aluminium", "Insert drill, aluminium", "aluminium"),
        )
    ),
    *map(k_torque_in, USUAL_GRADES),
    _seat(
        "socket_countersink",
        label="Countersink, socket head ISO 10642 or B18.3",
        get=holes.socket_countersink,
    ),
    _seat(
        "socket_countersink_angle",
        label="Countersink angle, socket head",
        unit="°",
        places=None,
        get=holes.socket_countersink_angle,
    ),
    _seat("bearing_face", symbol="dw", label="Hexagon head, bearing face", get=holes.bearing_face),
)

#: Every name of a quantity, in lower case: a spreadsheet cannot tell d2 from D2.
BY_NAME = {name.lower(): q for q in QUANTITIES for name in (q.name, *q.aliases)}


def key_of(name: str) -> str:
    """A name as `BY_NAME` has it. People write any letter case, and spaces for underscores."""
    return "_".join(str(name).lower().replace("-", " ").split())


def quantity(name: str) -> Quantity:
    """The quantity with this name."""
    key = key_of(name)
    if key in BY_NAME:
        return BY_NAME[key]
    with_the_word = [name for name in BY_NAME if f"_{key}_" in f"_{name}_"][:_MOST_SUGGESTED]
    likely = with_the_word or get_close_matches(key[:40], BY_NAME) or ["d2", "pitch", "stress_area"]
    raise ThreadError(f"{quoted(name)} is not a quantity; try {either(likely)}.")


def value(thread: Thread | str, name: str, unit: str = "mm") -> Value:
    """Any quantity of a thread by name, or None where the standard gives no value.

    >>> value("Tr40x7", "ac"), value("1/4-20", "d2", unit="in")
    (0.5, 0.2175)
    """
    return quantity(name).of(as_thread(thread), read_unit(unit))


def needed_value(thread: Thread | str, name: str, unit: str = "mm") -> Value:
    """As `value`, but where there is none, a `NoValueError` says why."""
    if (found := value(thread, name, unit)) is None:
        raise quantity(name).why_not(as_thread(thread))
    return found


def values(thread: Thread, unit: str = "mm") -> dict[Quantity, Value]:
    """Every quantity that a thread has a value for."""
    unit = read_unit(unit)
    return {q: found for q in QUANTITIES if (found := q.of(thread, unit)) is not None}


def shown(found: Value) -> float | str | None:
    """A value as a table shows it: yes or no for a truth value."""
    return ("yes" if found else "no") if isinstance(found, bool) else found
