"""Turns the totals of parts lists into the lines of the summary, with the remarks for a checker."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from ..core.errors import quoted
from ..core.model import Thread
from ..core.parts import PartType, Shape
from ..core.tools import tool_for
from .fields import length_in
from .grid import Line
from .totals import Item, Place, Total, Totals

_MOST_PLACES = 5  # the rows that a remark names; it only counts any further ones
_MOST_TEXTS = 3  # the texts that a remark quotes
_TYPE_ORDER = list(PartType)


def header_line(unit: str) -> Line:
    """Return the headers of the summary, whose lengths are in "mm" or "in"."""
    return ["Thread", "Part", f"Length ({unit})", "Class", "Pieces", "Tool", "Remark"]


def item_lines(totals: Totals, unit: str) -> list[Line]:
    """Return a line for each thread, part, length and class, from the smallest thread up."""
    other_pitches = _other_pitches({item.thread for item in totals.by_item})
    # If only some lists have quantities, a line says which of its pieces are merely rows.
    all_pieces = sum(total.pieces or 0 for total in totals.by_item.values())
    has_real_counts = all_pieces != sum(
        total.rows_counted_as_one for total in totals.by_item.values()
    )
    lines: list[Line] = []
    for item, total in sorted(totals.by_item.items(), key=lambda pair: _order(*pair)):
        thread = item.thread
        length = length_in(unit, item.length) if item.length else None
        tools = {str(tool_for(thread, part) or "") for part in total.parts}
        remarks = [*_remarks_on_the_thread(thread, other_pitches), *_remarks_on_rows(total, tools)]
        if _may_mix_parts(item, total):
            remarks.append(
                f"Adds up {total.row_count} rows that may differ: {_quoted(total.texts)}."
            )
        if total.rows_counted_as_one and has_real_counts:
            remarks.append(
                f"Includes {_rows(total.rows_counted_as_one)} counted as one piece each."
            )
        tool = tools.pop() if len(tools) == 1 else ""
        texts = [item.part_name, length, item.property_class]
        line = [thread.designation, *texts, total.pieces, tool, " ".join(remarks)]
        lines.append([None if content == "" else content for content in line])
    return lines


def closing_lines(totals: Totals) -> list[Line]:
    """Return the lines under the items: how each list was counted, and what is not in the totals.

    Their column of pieces is empty, so that a sum over that column stays right.
    """
    unread = sorted(place for total in totals.by_item.values() for place in total.unread)

    def line(heading: str, subject: str | None, remark: str) -> Line:
        return [heading, subject, None, None, None, None, remark]

    lines = []
    for source, explanation in dict.fromkeys(totals.explanations):
        lines.append(line("Counted", None, f"{source}: {explanation}" if source else explanation))
    for name in totals.failed_sources:
        lines.append(line("Not counted", "file", f"{name} could not be filled."))
    if totals.without_a_thread:
        remark = (
            f"{_rows(totals.without_a_thread)}, such as plates or a washer without a thread size."
        )
        lines.append(line("Not counted", "rows with no thread", remark))
    lines.append(line("Not counted", "rows in review", _counted(totals.reviews)))
    lines.append(line("Not counted", "unread quantities", _counted(unread)))
    return lines


def _order(item: Item, total: Total) -> tuple[object, ...]:
    """Return the key that sorts by diameter, the coarse pitch first, and then by part."""
    thread = item.thread
    part_type = next(iter(total.parts)).type  # the parts of one item have the same type
    return (
        (thread.d, -thread.pitch, thread.designation),
        (_TYPE_ORDER.index(part_type), item.part_name),
        (item.length or 0, item.property_class),
    )


def _other_pitches(threads: Iterable[Thread]) -> dict[Thread, list[str]]:
    """Return, for each thread, the sizes of the same family and diameter with another pitch."""
    by_diameter: dict[tuple[str, float], list[Thread]] = {}
    for thread in threads:
        by_diameter.setdefault((thread.family, thread.d), []).append(thread)
    return {
        thread: sorted({other.size for other in group if other.pitch != thread.pitch})
        for group in by_diameter.values()
        for thread in group
    }


def _remarks_on_the_thread(thread: Thread, other_pitches: dict[Thread, list[str]]) -> Iterator[str]:
    """Yield what a checker looks for: a size that is not preferred, and a second pitch."""
    if not thread.standard:
        yield "Not a standard size."
    elif thread.preferred is False:  # None means that the family has no preferred sizes
        yield "Not a preferred size."
    if others := other_pitches[thread]:
        yield f"This diameter also occurs with another pitch: {', '.join(others)}."


def _remarks_on_rows(total: Total, tools: set[str]) -> Iterator[str]:
    """Yield the remarks on a line's rows. `tools` are theirs, with "" for one that is not known."""
    if total.unread:
        yield f"Not counted, since the quantity is unread: {_counted(total.unread)}"
    standards = {part.standards for part in total.parts if part.standards}
    if len(standards) > 1:
        names = sorted({name for of_a_row in standards for name in of_a_row})
        yield f"Adds up parts of {', '.join(names)}."
    if len(tools) > 1:
        tool_names = sorted(tool or "unknown" for tool in tools)
        yield f"The tool depends on the row: {', '.join(tool_names)}."


def _may_mix_parts(item: Item, total: Total) -> bool:
    """Return whether a line adds up several rows, and is too vague to show that they are alike."""
    part = next(iter(total.parts))
    if part.type is PartType.UNKNOWN or (part.is_a_screw and not item.length):
        return total.row_count > 1  # even equal texts may stand beside different lengths
    has_no_head = part.type is PartType.SCREW and part.shape is None
    is_vague = part.type is PartType.OTHER or part.shape is Shape.SPECIAL or has_no_head
    return is_vague and len(total.texts) > 1


def _quoted(texts: Collection[str]) -> str:
    """Return the first few of some texts in quotes, and the number of the others."""
    shown = [quoted(text) for text in list(texts)[:_MOST_TEXTS]]
    more = len(texts) - _MOST_TEXTS
    return ", ".join(shown) + (f" and {more} more" if more > 0 else "")


def _counted(places: Sequence[Place]) -> str:
    """Return how many rows these are, and where the first stand, as in "1 row (a.csv row 9)"."""
    if not places:
        return "0 rows."
    by_source: dict[str, list[str]] = {}
    for source, row in places[:_MOST_PLACES]:
        by_source.setdefault(source or "the range's", []).append(str(row))
    where = "; ".join(f"{source} row {', '.join(rows)}" for source, rows in by_source.items())
    more = ", ..." if len(places) > _MOST_PLACES else ""
    return f"{_rows(len(places))} ({where}{more})."


def _rows(count: int) -> str:
    """Return a number of rows in words, such as "1 row" or "12 rows"."""
    return "1 row" if count == 1 else f"{count} rows"
