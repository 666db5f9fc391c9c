"""The charts to pin to a wall: of the common sizes, or else one of the sizes that were chosen."""

from collections.abc import Iterator, Sequence

from ...core.families import sizes
from ...core.families.metric import Metric
from ...core.model import Thread
from ...core.numbers import INCH
from ..book import Book
from .chart_pages import Chart, Column, Table
from .contents import Contents

_METRIC_FAMILIES, _INCH_FAMILIES = {"M"}, {"UN", "G", "R", "NPT"}
_COARSE_SIZES, _LARGEST_FINE = (2, 39), 24  # mm
_UNIFIED_SIZES = (0.086, 1)  # inches: from #2
_PIPE_SIZES = (9, 61)  # mm across: from 1/8 to 2
_PIPES = {"G": "G (BSPP)", "R": "Rc (BSPT)", "NPT": "NPT"}


def add_charts(book: Book, contents: Contents) -> None:
    symbols = {family.family for family in contents.families}

    def add(name: str, subject: str, tables: Iterator[Table]) -> None:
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
    for family in contents.families:
        threads = contents.sizes_of(family)
        yield _table(contents, family.title, threads, contents.unit_of(family))


def _metric_tables(contents: Contents) -> Iterator[Table]:
    least, most = _COARSE_SIZES
    selected = [t for t in Metric.sizes() if t.selected and least <= t.d <= most]
    coarse = [t for t in selected if t.series == "coarse"]
    fine = [t for t in selected if t.series == "fine" and t.d <= _LARGEST_FINE]
    yield _table(contents, "Coarse pitch", coarse, contents.unit or "mm")
    yield _table(contents, "Fine pitch", fine, contents.unit or "mm")


def _inch_tables(contents: Contents) -> Iterator[Table]:
    least, most = _UNIFIED_SIZES
    unit = contents.unit or "in"
    common = [t for t in sizes("UN") if least <= round(t.d / INCH, 4) <= most]
    for series, title in (("UNC", "Unified coarse"), ("UNF", "Unified fine")):
        yield _table(contents, title, [t for t in common if t.series == series], unit)
    for family, title in _PIPES.items():
        nuts = (t for size in sizes(family) for t in size.variants if t.tap_drill)
        pipes = [t for t in nuts if _PIPE_SIZES[0] < t.d < _PIPE_SIZES[1] and not _is_rare_pipe(t)]
        yield _table(contents, title, pipes, unit)


def _is_rare_pipe(size: Thread) -> bool:
    """Whether a pipe size is one of those that G alone has, such as 5/8 and 1 1/8."""
    return size.family == "G" and size.d not in [taper.d for taper in sizes("R")]


def _table(contents: Contents, title: str, threads: Sequence[Thread], unit: str) -> Table:
    """Sizes of one family. A column that none of them has is left out, but for the drill's."""
    family = threads[0].family
    if family == "M":
        columns = [*_metric_columns(unit), *_loads(contents, "tightening_torque", unit)]
    elif family == "UN":
        proof_loads = [c for c in _loads(contents, "proof_load", unit) if "class" not in c.header]
        columns = [*_unified_columns(unit), *proof_loads[:1], *_loads(contents, "k_torque", unit)]
    else:
        columns = list(_other_columns(threads[0], unit))
    used = {"tap_drill", *(q.name for q in contents.in_use(threads))}
    return Table(title, [column for column in columns if column.name in used], threads)


def _loads(contents: Contents, start: str, unit: str) -> list[Column]:
    """Each header names its class, and its friction or nut factor."""
    loads = [q for q in contents.quantities[unit].values() if q.name.startswith(start)]
    return [Column(q.label, q.name, unit, starts_group=q is loads[0]) for q in loads]


def _metric_columns(unit: str) -> Iterator[Column]:
    """Tools are bought in mm, whatever the unit."""
    yield Column("Pitch", "pitch", "mm")
    yield from _drills("mm", unit)
    yield Column("Forming drill", "forming_drill", unit)
    yield Column("Blind hole, extra depth", "blind_hole_extra", unit)
    yield from _holes(("fine", "medium", "coarse"), unit)
    yield Column("Counter-bore depth", "counterbore_depth", unit)
    yield Column("Hex key", "hex_key", "mm")
    yield Column("Across flats, ISO", "across_flats", "mm")
    yield Column("Stress area", "stress_area", unit, starts_group=True)


def _unified_columns(unit: str) -> Iterator[Column]:
    yield Column("Major diameter", "d", unit)
    yield from _drills("in", unit)
    yield Column("Forming drill", "forming_drill", unit)
    yield from _holes(("close", "normal", "loose"), unit)
    yield Column("Hex key", "hex_key", "in", is_a_fraction=True)
    yield Column("Stress area", "stress_area", unit, starts_group=True)


def _other_columns(size: Thread, unit: str) -> Iterator[Column]:
    if size.unit == "in" or size.family in _PIPES:
        yield Column("Threads per inch", "tpi", unit)
    yield Column("Pitch", "pitch", unit)
    yield Column("Major diameter", "d", unit)
    if size.family not in _PIPES:  # on a taper it holds at one plane, and is no size to drill
        yield Column("Minor diameter", "d1", unit)
    yield from _drills(size.unit, unit)
    yield Column("Forming drill", "forming_drill", unit)


def _drills(own: str, wanted: str) -> Iterator[Column]:
    """The drill as it is bought stands out. Beside it is its size in the other unit."""
    if own == "in":
        yield Column("Tap drill name", "tap_drill_name", "in", starts_group=True, stands_out=True)
        yield Column("Tap drill", "tap_drill", "in")
        yield Column("Tap drill", "tap_drill", "mm")
    else:
        yield Column("Tap drill", "tap_drill", "mm", starts_group=True, stands_out=True)
        if wanted == "in":
            yield Column("Tap drill", "tap_drill", "in")


def _holes(names: tuple[str, str, str], unit: str) -> Iterator[Column]:
    small, medium, large = (f"Hole, {name}" for name in names)
    yield Column(small, "clearance_hole_fine", unit, starts_group=True)
    yield Column(medium, "clearance_hole_medium", unit, stands_out=True)
    yield Column(large, "clearance_hole_coarse", unit)
    yield Column("Counter-bore diameter", "counterbore", unit, starts_group=True)
