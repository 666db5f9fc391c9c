"""What one reference workbook holds: its sizes, its loads, and how it is printed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ...core import catalogue, strength
from ...core.catalogue import QUANTITIES, USUAL_CLASSES, USUAL_FRICTION, Quantity, Value
from ...core.families import sizes
from ...core.for_people import restated
from ...core.model import Thread
from ..size_values import every_thread, figures

USUAL_TITLE = "Screw thread reference"
_UNITS = ("mm", "in")

Figures = dict[str, dict[str, Value]]  #: by the unit of lengths, and then by a quantity's name


@dataclass
class Contents:
    """The options of a workbook, once they are checked."""

    families: Sequence[type[Thread]]
    chosen: Sequence[Thread] = ()  #: none stands for every size of those families
    title: str = ""
    frictions: Sequence[float] = ()
    classes: Sequence[str] = ()  #: property classes and inch grades
    unit: str | None = None  #: None leaves each family its own
    paper: str = "a4"
    options: str = ""  #: as they would be typed, without folders
    reviews: int = 0  #: rows of the lists that are left out
    warnings: Sequence[str] = ()  #: from reading the lists
    _figures: dict[Thread, Figures] = field(default_factory=dict)

    def sizes_of(self, family: type[Thread]) -> Sequence[Thread]:
        """The rows of a family's sheet."""
        return [size for size in self.chosen if type(size) is family] or sizes(family.family)

    def unit_of(self, family: type[Thread]) -> str:
        """The unit of a family's lengths."""
        return self.unit or family.unit

    @cached_property
    def threads(self) -> list[Thread]:
        """Those that Lookup offers."""
        return list(self.chosen) or every_thread(self.families)

    @cached_property
    def quantities(self) -> dict[str, dict[str, Quantity]]:
        """By unit and name. The loads are those that were asked for, as people read them."""
        fixed = [q for q in QUANTITIES if not q.property_class]
        loads = list(self._loads())
        return {unit: {q.name: restated(q, unit) for q in (*fixed, *loads)} for unit in _UNITS}

    def figures(self, size: Thread) -> Figures:
        """A size's value for each of the quantities."""
        if size not in self._figures:
            self._figures[size] = {
                unit: figures(size)[unit]
                | {q.name: q.of(size) for q in self.quantities[unit].values() if q.property_class}
                for unit in _UNITS
            }
        return self._figures[size]

    def in_use(self, threads: Iterable[Thread]) -> list[Quantity]:
        """The quantities that any of some sizes has a value for."""
        rows = [self.figures(size)["mm"] for size in threads]
        every = self.quantities["mm"].values()
        return [q for q in every if any(row[q.name] is not None for row in rows)]

    def _loads(self) -> Iterable[Quantity]:
        grades = [name for name in self.classes if name in strength.inch_grades()]
        metric = [name for name in self.classes or USUAL_CLASSES if name not in grades]
        if self.classes:
            yield from map(catalogue.proof_load_in, self.classes)
            yield from map(catalogue.k_torque_in, grades)
        else:
            yield from (q for q in QUANTITIES if q.name.startswith(("proof_load", "k_torque")))
        for load_in in (catalogue.preload_in, catalogue.torque_in):
            for friction in self.frictions or [USUAL_FRICTION]:
                yield from (load_in(name, friction) for name in metric)
