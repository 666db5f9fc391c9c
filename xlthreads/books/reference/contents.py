"""What one reference workbook holds: its sizes, its loads, and how it is printed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ...core import catalogue, strength
from ...core.catalogue import QUANTITIES, USUAL_CLASSES, USUAL_FRICTION, Quantity, Value
from ...core.families import sizes
from ...core.for_people import in_display_units
from ...core.model import Thread
from ..size_values import figures, standard_threads

USUAL_TITLE = "Screw thread reference"
_UNITS = ("mm", "in")

Figures = dict[str, dict[str, Value]]  #: by the unit of lengths, and then by a quantity's name


@dataclass
class Contents:
    """The checked options of a reference workbook, with the sizes and values that they select."""

    families: Sequence[type[Thread]]
    chosen: Sequence[Thread] = ()  #: the sizes that the user asked for; empty means every size
    title: str = ""
    frictions: Sequence[float] = ()
    classes: Sequence[str] = ()  #: property classes and inch grades
    unit: str | None = None  #: "mm" or "in"; None shows each family in the unit of its standard
    paper: str = "a4"
    options: str = ""  #: the options as they would be typed on the command line, without folders
    reviews: int = 0  #: the number of rows of the parts lists that need review, and are left out
    warnings: Sequence[str] = ()  #: from reading the lists
    _figures: dict[Thread, Figures] = field(default_factory=dict)

    def sizes_of(self, family: type[Thread]) -> Sequence[Thread]:
        """Return the sizes on a family's sheet: those chosen, or else all its standard sizes."""
        return [size for size in self.chosen if type(size) is family] or sizes(family.family)

    def unit_of(self, family: type[Thread]) -> str:
        """Return the unit in which to show a family's lengths, "mm" or "in"."""
        return self.unit or family.unit

    @cached_property
    def threads(self) -> list[Thread]:
        """The threads that the Lookup sheet offers: those chosen, or else all of the families."""
        return list(self.chosen) or standard_threads(self.families)

    @cached_property
    def quantities(self) -> dict[str, dict[str, Quantity]]:
        """The workbook's quantities, by the unit of lengths and then by name.

        The loads and torques are those of the requested classes and frictions. They are restated in
        the units of force and torque that people use with that unit of length.
        """
        without_class = [quantity for quantity in QUANTITIES if not quantity.property_class]
        loads = list(self._loads())
        return {
            unit: {
                quantity.name: in_display_units(quantity, unit)
                for quantity in (*without_class, *loads)
            }
            for unit in _UNITS
        }

    def figures(self, size: Thread) -> Figures:
        """Return a size's value for each quantity, as in `figures(size)["mm"]["d2"]`."""
        if size not in self._figures:
            by_unit = {}
            for unit in _UNITS:
                loads = {
                    quantity.name: quantity.of(size)
                    for quantity in self.quantities[unit].values()
                    if quantity.property_class
                }
                by_unit[unit] = figures(size)[unit] | loads
            self._figures[size] = by_unit
        return self._figures[size]

    def in_use(self, threads: Iterable[Thread]) -> list[Quantity]:
        """Return the quantities for which at least one of the threads has a value."""
        rows = [self.figures(size)["mm"] for size in threads]
        quantities = self.quantities["mm"].values()
        return [
            quantity
            for quantity in quantities
            if any(row[quantity.name] is not None for row in rows)
        ]

    def _loads(self) -> Iterable[Quantity]:
        """Yield the proof loads, preloads and torques for the requested classes and frictions.

        Where the user named no class or no friction, the usual classes or friction are taken.
        """
        grades = [name for name in self.classes if name in strength.inch_grades()]
        metric_classes = [name for name in self.classes or USUAL_CLASSES if name not in grades]
        if self.classes:
            yield from map(catalogue.proof_load_in, self.classes)
            yield from map(catalogue.k_torque_in, grades)
        else:
            yield from (
                quantity
                for quantity in QUANTITIES
                if quantity.name.startswith(("proof_load", "k_torque"))
            )
        for make_quantity in (catalogue.preload_in, catalogue.torque_in):
            for friction in self.frictions or [USUAL_FRICTION]:
                yield from (make_quantity(name, friction) for name in metric_classes)
