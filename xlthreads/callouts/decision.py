"""Makes one finding from all the callouts and clues of a part.

The rules have already judged each callout singly. This module compares the callouts with each
other. It accepts a thread only if there is a reason for it, and no callout or clue raises a doubt.
"""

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
#: With any of these cues, a number such as 6.8 is the size of a drill, a rivet or a hole, and not a
#: bolt's property class.
_NOT_A_BOLT = (Cue.TAP, Cue.HOLE, Cue.WASHER, Cue.NUT, Cue.TAPPING, Cue.SELF_CUTTING, Cue.PLAIN)


def decide(parsed_texts: Sequence[ParsedText], context: Iterable[Clues] = ()) -> Finding:
    """Return the finding for one part, given the parsed text of each cell that describes it.

    `context` holds the clues of further cells, whose callouts are not to be used.
    """
    clues = combined([*[parsed.clues for parsed in parsed_texts], *context])
    if clues.has(Cue.TOO_LONG):
        return review(Case(CaseType.TOO_LONG))
    callouts_by_cell = [
        [
            callout
            for passage in parsed.passages
            for callout in callouts_in(passage, clues, parsed.has_no_words)
        ]
        for parsed in parsed_texts
    ]
    callouts = _callouts_that_count(callouts_by_cell, clues)
    if not callouts:
        return NOTHING

    if doubt := _first_doubt(callouts):
        partial = _partial_result(callouts, callouts_by_cell, clues)
        is_a_plain_wood_screw = _is_a_wood_screw(parsed_texts, clues) and not partial.pitches
        if is_a_plain_wood_screw or doubt.kind is CaseType.MAKERS_THREAD:
            # A review would be of no use, since nobody could name a standard thread for the part.
            remark = Case(CaseType.MAKERS_THREAD, cues=(Cue.SELF_CUTTING,))
            return replace(NOTHING, doubted=partial).with_remarks(remark)
        return review(doubt, partial).with_remarks(*_remarks_on_other_threads(callouts))

    finding = _accepted_finding(callouts, clues)
    thread = finding.thread
    if thread and thread.left_hand and clues.has(Cue.RIGHT):  # link rod M8 LH/RH
        partial = replace(_partial_result(callouts, callouts_by_cell, clues), is_left=False)
        return review(Case(CaseType.BOTH_HANDS, cues=(Cue.RIGHT,)), partial)
    if thread and clues.has(Cue.PIPE) and _may_be_a_pipe_thread(thread):  # pipe plug 1/2-14 UNS
        doubt = Case(CaseType.SIZE_WITHOUT_FAMILY, (size_of(thread.size),), cues=(Cue.PIPE,))
        return review(doubt, _partial_result(callouts, callouts_by_cell, clues))
    return finding


def _may_be_a_pipe_thread(thread: Thread) -> bool:
    """Return whether a special Unified thread has a pipe thread's size and pitch, as 1/2-14 has."""
    if thread.series != "UNS":
        return False
    pipes = (thread_named(f"{family} {size_of(thread.size)}") for family in ("G", "NPT"))
    return any(pipe and pipe.tpi == thread.tpi for pipe in pipes)


def _is_a_wood_screw(parsed_texts: Sequence[ParsedText], clues: Clues) -> bool:
    """Return whether the part is a screw for wood or plastic, and no cell speaks against that.

    Beside "Hex screw M8x30", a product group that is named "Wood screws etc" does not settle it.
    """
    names_another_screw = any(
        parsed.passages and parsed.clues.has(Cue.SCREW) and not parsed.clues.has(Cue.SELF_CUTTING)
        for parsed in parsed_texts
    )
    return clues.has(Cue.SELF_CUTTING) and not names_another_screw


def _callouts_that_count(
    callouts_by_cell: Sequence[Sequence[Callout]], clues: Clues
) -> list[Callout]:
    """Return the callouts to decide between.

    Leftovers, such as a stray size or family name, may add a callout that forces a review. If there
    are only leftovers, they may make one callout together, as the 1/2 and the NPT of two cells do.
    """
    callouts = list(_main_callouts(callouts_by_cell))
    if not callouts:
        fragments = [callout for cell in callouts_by_cell for callout in cell]
        return leftovers.from_pieces(fragments, clues)
    conflicting_leftover = leftovers.conflicting_leftover(callouts_by_cell, callouts, clues)
    return [*callouts, conflicting_leftover] if conflicting_leftover else callouts


def _main_callouts(callouts_by_cell: Sequence[Sequence[Callout]]) -> Iterator[Callout]:
    """Yield the callouts that can name a thread by themselves, unlike a lone size or family.

    A size without a pitch is skipped if only another cell gives that size with its pitch: the M16
    of a part's name gives way to the M16x1 of its description.
    """
    sizes_with_pitch_by_cell = [
        {callout.size for callout in cell if callout.thread and not callout.implies_pitch}
        for cell in callouts_by_cell
    ]
    for cell, sizes_with_pitch in zip(callouts_by_cell, sizes_with_pitch_by_cell, strict=True):
        for callout in cell:
            gives_way = (
                callout.implies_pitch
                and callout.size not in sizes_with_pitch
                and any(callout.size in sizes for sizes in sizes_with_pitch_by_cell)
            )
            if callout.strength >= Strength.BARE and not gives_way:
                yield callout


def _first_doubt(callouts: Sequence[Callout]) -> Case | None:
    """Return the first doubt of any callout, or else a doubt if they name several threads."""
    for callout in callouts:
        if callout.doubt:
            return callout.doubt
    if len({(thread.size, thread.left_hand) for thread in _threads(callouts)}) > 1:
        return Case(CaseType.SEVERAL_THREADS, candidates=_designations(callouts))
    return None


def _remarks_on_other_threads(callouts: Sequence[Callout]) -> list[Case]:
    """Return a remark that names the clear threads if another callout is in doubt, or no remark."""
    if any(callout.doubt for callout in callouts) and (designations := _designations(callouts)):
        return [Case.of(CaseType.ALSO_NAMES, " and ".join(designations))]
    return []


def _partial_result(
    callouts: Sequence[Callout], callouts_by_cell: Sequence[Sequence[Callout]], clues: Clues
) -> PartialResult:
    """Collect what is known about a part whose thread is in doubt, such as its size and length.

    `callouts` are the callouts that count. `callouts_by_cell` also has the leftovers, whose sizes
    are used if no callout that counts has a size.
    """
    all_with_size = [callout for cell in callouts_by_cell for callout in cell if callout.size]
    sizes = [callout.size for callout in callouts if callout.size]
    if sizes:
        has_only_hints = all(callout.strength is Strength.HINT for callout in callouts)
        has_a_lone_size = any(callout.strength is Strength.SIZE for callout in all_with_size)
        is_size_open = has_only_hints and has_a_lone_size
    else:
        sizes = [callout.size for callout in all_with_size]
        may_be_a_length = any(leftovers.may_be_a_length(size, clues) for size in sizes)
        is_size_open = clues.has(Cue.TUBE) or may_be_a_length
    return PartialResult(
        sizes=tuple(dict.fromkeys(sizes)),
        is_left=clues.has(*SURELY_LEFT) or any(callout.is_left for callout in callouts),
        length=_length(callouts, clues),
        property_class=_property_class(callouts, clues),
        pitches=tuple(_stated_pitches(callouts, clues)),
        is_size_open=is_size_open,
    )


def _stated_pitches(callouts: Sequence[Callout], clues: Clues) -> Iterator[float]:
    """Yield each pitch that the text states, in mm. An assumed coarse pitch is not stated."""
    yield from clues.pitches
    yield from (INCH / tpi for tpi in clues.tpis if tpi)
    for callout in callouts:
        if callout.thread and not callout.implies_pitch:
            yield callout.thread.pitch
        elif callout.stated_pitch:
            yield callout.stated_pitch


def _accepted_finding(callouts: Sequence[Callout], clues: Clues) -> Finding:
    """Return the finding for callouts that agree on one thread. The clues may make it left-hand."""
    first_callout = callouts[0]
    thread = _threads(callouts)[0]
    if len(_designations(callouts)) > 1:  # a screw and its nut, in two tolerance classes
        thread = replace(thread, internal_class=None, external_class=None)
    remarks = first_callout.remarks
    if not thread.left_hand and clues.has(Cue.LEFT_HAND, *PERHAPS_LEFT):
        thread = replace(thread, left_hand=clues.has(*SURELY_LEFT))
        if not clues.has(Cue.LEFT_HAND):  # a plain word for "left" may mean the part's side
            remarks += (Case(CaseType.LEFT_IS_MENTIONED, cues=clues.among(*PERHAPS_LEFT)),)
    lacks_a_pitch = all(callout.implies_pitch for callout in callouts)
    return accepted(
        thread,
        reason=first_callout.reason or Case(CaseType.SIZE_AND_FAMILY_APART),
        remarks=remarks,
        length=_length(callouts, clues),
        property_class=_property_class(callouts, clues),
        assumes_pitch=lacks_a_pitch and not clues.has(Cue.COARSE_THREAD),
    )


def _threads(callouts: Sequence[Callout]) -> list[Thread]:
    """Return the threads of the callouts. A callout that is in doubt has none."""
    return [callout.thread for callout in callouts if callout.thread]


def _designations(callouts: Sequence[Callout]) -> tuple[str, ...]:
    """Return the designations of the callouts' threads, in order and without repeats."""
    return tuple(dict.fromkeys(thread.designation for thread in _threads(callouts)))


def _length(callouts: Sequence[Callout], clues: Clues) -> float | None:
    """Return the part's length in mm, or None if the text gives no length or several."""
    return _if_all_agree([*(callout.length for callout in callouts), *clues.lengths])


def _property_class(callouts: Sequence[Callout], clues: Clues) -> str | None:
    """Return the part's property class, or None if the text gives no class or several.

    An ambiguous number such as 4.6 counts as the class only on a metric bolt, as in M20x80 4.6.
    """
    stated = [*(callout.property_class for callout in callouts), *clues.property_classes]
    if any(stated) or not clues.ambiguous_classes:
        return _if_all_agree(stated)
    is_metric = all(callout.size.startswith("M") for callout in callouts)
    looks_like_a_bolt = clues.has(Cue.SCREW) or any(callout.has_length for callout in callouts)
    if is_metric and looks_like_a_bolt and not clues.has(*_NOT_A_BOLT):
        return _if_all_agree(clues.ambiguous_classes)
    return None


def _if_all_agree(values: Iterable[_T | None]) -> _T | None:
    """Return the only distinct value other than None, or None if there are none or several."""
    distinct = set(values) - {None}
    return distinct.pop() if len(distinct) == 1 else None
