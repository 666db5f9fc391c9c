"""Chooses the sizes and the columns of the workshop charts, which are for pinning to a wall.

A full workbook has a metric chart and an inch chart of the common sizes. A workbook of chosen sizes
has a single chart of those sizes.
"""

from collections.abc import Iterator, Sequence

from ...core.families import sizes
from ...core.families.metric import Metric
from ...core.model import Thread
from ...core.numbers import INCH
from ..book import Book
from .chart_pages import Chart, Column, Table
from .contents import Contents

# A chart is made only if the workbook has all of its families.
_METRIC_FAMILIES = {"M"}
_INCH_FAMILIES = {"UN", "G", "R", "NPT"}
# The major diameters that the charts cover.
_COARSE_SIZES = (2, 39)  # mm
_LARGEST_FINE = 24  # mm
_UNIFIED_SIZES = (0.086, 1)  # inches: from #2
_PIPE_SIZES = (9, 61)  # mm: the pipe sizes from 1/8 to 2
_PIPE_TITLES = {"G": "G (BSPP)", "R": "Rc (BSPT)", "NPT": "NPT"}


def add_charts(book: Book, contents: Contents) -> None:
    """Append the chart of the chosen sizes, or else the metric chart and the inch chart."""
    symbols = {family.family for family in contents.families}

    def add(name: str, subject: str, tables: Iterator[Table]) -> None:
        """Append a chart on a sheet called `name`, headed by the user's title and `subject`."""
        heading = ": ".join(filter(None, (contents.title, subject)))
        Chart(book, contents, name, list(tables)).write(heading)

    if contents.chosen:
        add("Chart", "Workshop chart", _chosen_tables(contents))
        return
    if symbols >= _METRIC_FAMILIES:
        add("Metric chart", "Metric threads", _metric_tables(contents))
    if symbols >= _INCH_FAMILIES:
        add("Inch chart", "Inch and pipe threads", _inch_tables(contents))


def _chosen_tables(contents: Contents) -> Iterator[Table]:
    """Yield a table of the chosen sizes of each family."""
    for family in contents.families:
        threads = contents.sizes_of(family)
        yield _table(contents, family.title, threads, contents.unit_of(family))


def _metric_tables(contents: Contents) -> Iterator[Table]:
    """Yield the tables of the metric chart: the selected sizes in coarse and in fine pitch."""
    smallest, largest = _COARSE_SIZES
    selected = [size for size in Metric.sizes() if size.selected and smallest <= size.d <= largest]
    coarse = [size for size in selected if size.series == "coarse"]
    fine = [size for size in selected if size.series == "fine" and size.d <= _LARGEST_FINE]
    yield _table(contents, "Coarse pitch", coarse, contents.unit or "mm")
    yield _table(contents, "Fine pitch", fine, contents.unit or "mm")


def _inch_tables(contents: Contents) -> Iterator[Table]:
    """Yield the tables of the inch chart: UNC, UNF, and the internal pipe threads."""
    smallest, largest = _UNIFIED_SIZES
    unit = contents.unit or "in"
    common = [size for size in sizes("UN") if smallest <= round(size.d / INCH, 4) <= largest]
    for series, title in (("UNC", "Unified coarse"), ("UNF", "Unified fine")):
        yield _table(contents, title, [size for size in common if size.series == series], unit)
    for family, title in _PIPE_TITLES.items():
        pipes = []
        for size in sizes(family):
            for variant in size.variants:
                is_in_range = _PIPE_SIZES[0] < variant.d < _PIPE_SIZES[1]
                if variant.tap_drill and is_in_range and not _is_rare_pipe(variant):
                    pipes.append(variant)
        yield _table(contents, title, pipes, unit)


def _is_rare_pipe(size: Thread) -> bool:
    """Return whether this is a G size that the R family lacks, such as 5/8 or 1 1/8."""
    return size.family == "G" and size.d not in [taper.d for taper in sizes("R")]


def _table(contents: Contents, title: str, threads: Sequence[Thread], unit: str) -> Table:
    """Return the chart table for threads of one family, with the columns that suit the family.

    A column in which no thread has a value is left out, except that of the tap drill.
    """
    family = threads[0].family
    if family == "M":
        columns = [*_metric_columns(unit), *_load_columns(contents, "tightening_torque", unit)]
    elif family == "UN":
        # Only the first inch grade's proof load is shown. A metric load's header says "class".
        proof_loads = [
            column
            for column in _load_columns(contents, "proof_load", unit)
            if "class" not in column.header
        ]
        columns = [
            *_unified_columns(unit),
            *proof_loads[:1],
            *_load_columns(contents, "k_torque", unit),
        ]
    else:
        columns = list(_other_columns(threads[0], unit))
    used = {"tap_drill", *(quantity.name for quantity in contents.in_use(threads))}
    return Table(title, [column for column in columns if column.name in used], threads)


def _load_columns(contents: Contents, name_prefix: str, unit: str) -> list[Column]:
    """Return a group of columns for the loads or torques whose names start with `name_prefix`.

    Each header names its property class, and its friction or nut factor.
    """
    loads = [
        quantity
        for quantity in contents.quantities[unit].values()
        if quantity.name.startswith(name_prefix)
    ]
    return [
        Column(quantity.label, quantity.name, unit, starts_group=quantity is loads[0])
        for quantity in loads
    ]


def _metric_columns(unit: str) -> Iterator[Column]:
    """Yield a metric table's columns, up to the torques. Tools are in mm whatever the `unit`."""
    yield Column("Pitch", "pitch", "mm")
    yield from _drill_columns("mm", unit)
    yield Column("Forming drill", "forming_drill", unit)
    yield Column("Blind hole, extra depth", "blind_hole_extra", unit)
    yield from _hole_columns(("fine", "medium", "coarse"), unit)
    yield Column("Counter-bore depth", "counterbore_depth", unit)
    yield Column("Hex key", "hex_key", "mm")
    yield Column("Across flats, ISO", "across_flats", "mm")
    yield Column("Stress area", "stress_area", unit, starts_group=True)


def _unified_columns(unit: str) -> Iterator[Column]:
    """Yield a Unified table's columns, up to the proof load and the torques."""
    yield Column("Major diameter", "d", unit)
    yield from _drill_columns("in", unit)
    yield Column("Forming drill", "forming_drill", unit)
    yield from _hole_columns(("close", "normal", "loose"), unit)
    yield Column("Hex key", "hex_key", "in", is_a_fraction=True)
    yield Column("Stress area", "stress_area", unit, starts_group=True)


def _other_columns(size: Thread, unit: str) -> Iterator[Column]:
    """Yield the columns for a family other than M and UN, of which `size` is any member."""
    if size.unit == "in" or size.family in _PIPE_TITLES:
        yield Column("Threads per inch", "tpi", unit)
    yield Column("Pitch", "pitch", unit)
    yield Column("Major diameter", "d", unit)
    if size.family not in _PIPE_TITLES:  # on a taper it holds at one plane, and is no size to drill
        yield Column("Minor diameter", "d1", unit)
    yield from _drill_columns(size.unit, unit)
    yield Column("Forming drill", "forming_drill", unit)


def _drill_columns(drill_unit: str, chart_unit: str) -> Iterator[Column]:
    """Yield the tap drill's columns: in bold as the drill is bought, and then converted.

    `drill_unit` is the unit in which the family's drills are sold. An inch drill is always given in
    mm too, but a metric drill is given in inches only if `chart_unit` is "in".
    """
    if drill_unit == "in":
        yield Column(
            "Tap drill name", "tap_drill_name", "in", starts_group=True, is_highlighted=True
        )
        yield Column("Tap drill", "tap_drill", "in")
        yield Column("Tap drill", "tap_drill", "mm")
    else:
        yield Column("Tap drill", "tap_drill", "mm", starts_group=True, is_highlighted=True)
        if chart_unit == "in":
            yield Column("Tap drill", "tap_drill", "in")


def _hole_columns(names: tuple[str, str, str], unit: str) -> Iterator[Column]:
    """Yield the columns of the three clearance holes and the counterbore's diameter.

    `names` are the standard's words for the three series of holes, from the smallest to the
    largest.
    """
    small, medium, large = (f"Hole, {name}" for name in names)
    yield Column(small, "clearance_hole_fine", unit, starts_group=True)
    yield Column(medium, "clearance_hole_medium", unit, is_highlighted=True)
    yield Column(large, "clearance_hole_coarse", unit)
    yield Column("Counter-bore diameter", "counterbore", unit, starts_group=True)
