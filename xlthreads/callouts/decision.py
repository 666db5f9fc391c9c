"""One decision from all the evidence about a part. A number needs a reason."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from ..core.errors import either
from ..core.model import Thread
from . import leftovers
from .clues import Clues, combined
from .finding import NOTHING, Doubted, Finding, accepted, review
from .forms.notation import Callout, Evidence
from .reading import Reading, callouts_in

JOINED = "a size, and a family elsewhere in the text"  #: a reason
HAND_NOTE = "Left is mentioned; check the hand of the thread."
_T = TypeVar("_T")


def decide(readings: Sequence[Reading], context: Iterable[Clues] = ()) -> Finding:
    """The finding for the cells that describe a part. The context adds clues, but no callouts."""
    clues = combined([*[cell.clues for cell in readings], *context])
    if clues.has("too_long"):
        return review("The text is too long to search.")
    cells = [
        [found for passage in cell.passages for found in callouts_in(passage, clues, cell.is_bare)]
        for cell in readings
    ]
    every = [callout for cell in cells for callout in cell]
    # 1. The callouts, each of which has its reason or its doubt by now.
    callouts = list(_fullest(cells))
    # 2. Without one, a size and a family that stand apart may make a callout, or ask for review.
    if not callouts:
        callouts = leftovers.from_pieces(every, clues)
    elif objection := leftovers.objection(cells, callouts, clues):
        callouts.append(objection)  # 3. With one, nothing may be left over.
    if not callouts:
        return NOTHING
    # 4. Figures are passed on only where all agree.
    length = _only([*(callout.length for callout in callouts), *clues.lengths])
    classes = [*(callout.property_class for callout in callouts), *clues.property_classes]
    strength = _only(classes if any(classes) else _loose_classes(callouts, clues))
    # 5. There must be one thread, and no doubt.
    threads = [callout.thread for callout in callouts if callout.thread]
    names = list(dict.fromkeys(thread.designation for thread in threads))
    if doubt := _doubt(callouts, names):
        sizes = [callout.size for callout in callouts if callout.size] or [c.size for c in every]
        is_left = clues.has("left_hand", "left_is_the_hand") or any(c.is_left for c in callouts)
        known = Doubted(tuple(dict.fromkeys(filter(None, sizes))), is_left, length, strength)
        return review(doubt, known)
    thread = threads[0]
    if len(names) > 1:  # a screw and its nut, in two classes
        thread = replace(thread, internal_class=None, external_class=None)
    # 6. Words may give the hand.
    thread, hand_note = _with_hand(thread, clues)
    note = f"{callouts[0].note} {hand_note}".strip()
    return accepted(thread, note, length, strength, callouts[0].reason or JOINED)


def _fullest(cells: Sequence[Sequence[Callout]]) -> Iterator[Callout]:
    """The callouts with a size. A name's M16 gives way to the M16x1 in another cell."""
    stated = [{c.size for c in cell if c.thread and not c.implies_pitch} for cell in cells]
    for cell, own in zip(cells, stated, strict=True):
        for callout in cell:
            is_elsewhere = callout.size not in own and any(callout.size in one for one in stated)
            if callout.evidence >= Evidence.BARE and not (callout.implies_pitch and is_elsewhere):
                yield callout


def _loose_classes(callouts: Sequence[Callout], clues: Clues) -> tuple[str, ...]:
    """On a metric bolt, as in M20x80 4.6, such a number is its class. By a tap it is a drill."""
    is_metric = all(callout.size.startswith("M") for callout in callouts)
    is_a_bolt = clues.has("screw") or any(callout.has_dimensions for callout in callouts)
    is_a_size = clues.has("tap", "hole", "washer", "nut", "tapping", "self_cutting", "plain")
    return clues.loose_classes if is_metric and is_a_bolt and not is_a_size else ()


def _doubt(callouts: list[Callout], names: list[str]) -> str:
    if doubts := [callout.note for callout in callouts if not callout.thread]:
        return doubts[0] + (f" The text also names {' and '.join(names)}." if names else "")
    if len({(c.thread.size, c.thread.left_hand) for c in callouts if c.thread}) > 1:
        return f"Several threads are named; candidates: {either(names)}."
    return ""


def _with_hand(thread: Thread, clues: Clues) -> tuple[Thread, str]:
    """A plain word for left may be the part's side, so it gets a note either way."""
    if thread.left_hand or not clues.has("left_hand", "left", "left_before_noun"):
        return thread, ""
    is_left = clues.has("left_hand", "left_is_the_hand")
    return replace(thread, left_hand=is_left), "" if clues.has("left_hand") else HAND_NOTE


def _only(values: Iterable[_T | None]) -> _T | None:
    distinct = set(values) - {None}
    return distinct.pop() if len(distinct) == 1 else None
