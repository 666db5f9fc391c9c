"""One decision from all the evidence about a part. A number needs a reason."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from ..core.model import Thread
from ..core.nominal import size_of
from ..core.numbers import INCH
from .cases import Case, CaseType
from .clues import PERHAPS_LEFT, SURELY_LEFT, Clues, combined
from .cues import Cue
from .finding import NOTHING, Finding, PartialResult, accepted, review
from .forms.result import Callout, Strength, thread_named
from .reading import ParsedText, callouts_in
from .rules import leftovers

_T = TypeVar("_T")
#: Beside these, a number such as 6.8 is a size: of a drill, a rivet or a hole.
_NO_BOLT = (Cue.TAP, Cue.HOLE, Cue.WASHER, Cue.NUT, Cue.TAPPING, Cue.SELF_CUTTING, Cue.PLAIN)


def decide(readings: Sequence[ParsedText], context: Iterable[Clues] = ()) -> Finding:
    """The finding for the cells that describe a part. The context adds clues, but no callouts."""
    clues = combined([*[cell.clues for cell in readings], *context])
    if clues.has(Cue.TOO_LONG):
        return review(Case(CaseType.TOO_LONG))
    cells = [
        [
            found
            for passage in cell.passages
            for found in callouts_in(passage, clues, cell.has_no_words)
        ]
        for cell in readings
    ]
    if not (callouts := _callouts_that_count(cells, clues)):
        return NOTHING
    if doubt := _doubt(callouts):
        known = _what_is_known(callouts, cells, clues)
        states_nothing = _is_a_wood_screw(readings, clues) and not known.pitches
        if states_nothing or doubt.kind is CaseType.MAKERS_THREAD:  # nobody could name its thread
            remark = Case(CaseType.MAKERS_THREAD, cues=(Cue.SELF_CUTTING,))
            return replace(NOTHING, doubted=known).with_remarks(remark)
        return review(doubt, known).with_remarks(*_other_threads(callouts))
    finding = _accepted(callouts, clues)
    if finding.thread and finding.thread.left_hand and clues.has(Cue.RIGHT):  # link rod M8 LH/RH
        known = replace(_what_is_known(callouts, cells, clues), is_left=False)
        return review(Case(CaseType.BOTH_HANDS, cues=(Cue.RIGHT,)), known)
    if finding.thread and clues.has(Cue.PIPE) and _may_be_a_pipe_thread(finding.thread):
        doubt = Case(
            CaseType.SIZE_WITHOUT_FAMILY, (size_of(finding.thread.size),), cues=(Cue.PIPE,)
        )
        return review(doubt, _what_is_known(callouts, cells, clues))
    return finding


def _may_be_a_pipe_thread(thread: Thread) -> bool:
    """Return whether a special Unified thread has a pipe thread's size and pitch, as 1/2-14 has."""
    if thread.series != "UNS":
        return False
    pipes = (thread_named(f"{family} {size_of(thread.size)}") for family in ("G", "NPT"))
    return any(pipe and pipe.tpi == thread.tpi for pipe in pipes)


def _is_a_wood_screw(readings: Sequence[ParsedText], clues: Clues) -> bool:
    """Return whether the part is a screw for wood or plastic, and no cell speaks against that.

    Beside "Hex screw M8x30", a group that is named "Wood screws etc" does not settle it.
    """
    names_another_screw = any(
        cell.passages and cell.clues.has(Cue.SCREW) and not cell.clues.has(Cue.SELF_CUTTING)
        for cell in readings
    )
    return clues.has(Cue.SELF_CUTTING) and not names_another_screw


def _callouts_that_count(cells: Sequence[Sequence[Callout]], clues: Clues) -> list[Callout]:
    """Each has its reason or its doubt. What no callout took may add one more."""
    if not (callouts := list(_fullest(cells))):
        return leftovers.from_pieces([piece for cell in cells for piece in cell], clues)
    objection = leftovers.objection(cells, callouts, clues)
    return [*callouts, objection] if objection else callouts


def _fullest(cells: Sequence[Sequence[Callout]]) -> Iterator[Callout]:
    """The callouts with a size. A name's M16 gives way to the M16x1 in another cell."""
    with_pitch = [{c.size for c in cell if c.thread and not c.implies_pitch} for cell in cells]
    for cell, here in zip(cells, with_pitch, strict=True):
        for callout in cell:
            is_elsewhere = callout.size not in here and any(callout.size in s for s in with_pitch)
            if callout.strength >= Strength.BARE and not (callout.implies_pitch and is_elsewhere):
                yield callout


def _doubt(callouts: Sequence[Callout]) -> Case | None:
    """The first callout's that has one; or else that they name several threads."""
    if doubt := next((callout.doubt for callout in callouts if callout.doubt), None):
        return doubt
    if len({(thread.size, thread.left_hand) for thread in _threads(callouts)}) > 1:
        return Case(CaseType.SEVERAL_THREADS, candidates=_names(callouts))
    return None


def _other_threads(callouts: Sequence[Callout]) -> list[Case]:
    """The remark for a text in which one callout is in doubt, and others are not."""
    if any(callout.doubt for callout in callouts) and (names := _names(callouts)):
        return [Case.of(CaseType.ALSO_NAMES, " and ".join(names))]
    return []


def _what_is_known(
    callouts: Sequence[Callout], cells: Sequence[Sequence[Callout]], clues: Clues
) -> PartialResult:
    pieces = [piece for cell in cells for piece in cell if piece.size]
    if sizes := [callout.size for callout in callouts if callout.size]:
        is_a_hint = all(callout.strength is Strength.HINT for callout in callouts)
        is_size_open = is_a_hint and any(piece.strength is Strength.SIZE for piece in pieces)
    else:
        sizes = [piece.size for piece in pieces]
        is_size_open = clues.has(Cue.TUBE) or any(
            leftovers.may_be_a_length(s, clues) for s in sizes
        )
    return PartialResult(
        sizes=tuple(dict.fromkeys(sizes)),
        is_left=clues.has(*SURELY_LEFT) or any(callout.is_left for callout in callouts),
        length=_length(callouts, clues),
        property_class=_property_class(callouts, clues),
        pitches=tuple(_stated_pitches(callouts, clues)),
        is_size_open=is_size_open,
    )


def _stated_pitches(callouts: Sequence[Callout], clues: Clues) -> Iterator[float]:
    yield from clues.pitches
    yield from (INCH / tpi for tpi in clues.tpis if tpi)
    for callout in callouts:
        if callout.thread and not callout.implies_pitch:
            yield callout.thread.pitch
        elif callout.stated_pitch:
            yield callout.stated_pitch


def _accepted(callouts: Sequence[Callout], clues: Clues) -> Finding:
    first, thread = callouts[0], _threads(callouts)[0]
    if len(_names(callouts)) > 1:  # a screw and its nut, in two classes
        thread = replace(thread, internal_class=None, external_class=None)
    remarks = first.remarks
    if not thread.left_hand and clues.has(Cue.LEFT_HAND, *PERHAPS_LEFT):
        thread = replace(thread, left_hand=clues.has(*SURELY_LEFT))
        if not clues.has(Cue.LEFT_HAND):  # a plain word for left may be the part's side
            remarks += (Case(CaseType.LEFT_IS_MENTIONED, cues=clues.among(*PERHAPS_LEFT)),)
    return accepted(
        thread,
        reason=first.reason or Case(CaseType.SIZE_AND_FAMILY_APART),
        remarks=remarks,
        length=_length(callouts, clues),
        property_class=_property_class(callouts, clues),
        assumes_pitch=all(c.implies_pitch for c in callouts) and not clues.has(Cue.COARSE_THREAD),
    )


def _threads(callouts: Sequence[Callout]) -> list[Thread]:
    return [callout.thread for callout in callouts if callout.thread]


def _names(callouts: Sequence[Callout]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(thread.designation for thread in _threads(callouts)))


def _length(callouts: Sequence[Callout], clues: Clues) -> float | None:
    return _if_all_agree([*(callout.length for callout in callouts), *clues.lengths])


def _property_class(callouts: Sequence[Callout], clues: Clues) -> str | None:
    """On a metric bolt, as in M20x80 4.6, even a loose number is the class."""
    stated = [*(callout.property_class for callout in callouts), *clues.property_classes]
    if any(stated) or not clues.loose_classes:
        return _if_all_agree(stated)
    is_metric = all(callout.size.startswith("M") for callout in callouts)
    is_a_bolt = clues.has(Cue.SCREW) or any(callout.has_dimensions for callout in callouts)
    if is_metric and is_a_bolt and not clues.has(*_NO_BOLT):
        return _if_all_agree(clues.loose_classes)
    return None


def _if_all_agree(values: Iterable[_T | None]) -> _T | None:
    distinct = set(values) - {None}
    return distinct.pop() if len(distinct) == 1 else None
