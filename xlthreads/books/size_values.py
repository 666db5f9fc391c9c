"""The core's values for whole tables of sizes, cached because several sheets show them."""

from collections.abc import Iterable
from functools import cache

from ..core.catalogue import QUANTITIES, Quantity, Value
from ..core.families import sizes
from ..core.model import Thread
from ..core.numbers import places_for, plain

#: The quantity and the unit of each column of a table of sizes. Every quantity comes in mm, and
#: then those that depend on the unit come again in inches.
VALUE_COLUMNS = [
    *((quantity, "mm") for quantity in QUANTITIES),
    *((quantity, "in") for quantity in QUANTITIES if quantity.follows_unit),
]
_AREA_FIGURES = 3  # an area shows at least this many significant figures


def standard_threads(families: Iterable[type[Thread]]) -> list[Thread]:
    """Return the standard threads of the given families, with variants such as Rc and Rp."""
    return [
        variant for family in families for size in sizes(family.family) for variant in size.variants
    ]


@cache
def figures(size: Thread) -> dict[str, dict[str, Value]]:
    """Return the value of every quantity for a size, as in `figures(size)["mm"]["d2"]`."""
    mm = {quantity.name: quantity.of(size) for quantity in QUANTITIES}
    inches = {
        quantity.name: quantity.in_inches(mm[quantity.name], size)
        for quantity in QUANTITIES
        if quantity.follows_unit
    }
    return {"mm": mm, "in": mm | inches}


def decimals(
    quantity: Quantity, value: object, unit: str = "mm", inch_places: int = 4
) -> int | None:
    """Return the decimal places that show a value as its standard prints it.

    The result is None if the value is not a number. `inch_places` is the number of places that the
    thread's family uses for lengths in inches.
    """
    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    if (places := quantity.places_in(unit, inch_places)) is not None:
        return places
    places_of_value = len(plain(value).partition(".")[2])
    if quantity.unit == "mm²":
        return max(places_of_value, places_for(value, _AREA_FIGURES))
    return places_of_value
