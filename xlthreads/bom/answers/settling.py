"""Turns an answer into a row's finding. Every answer, from either sheet, is checked here."""

import re
from contextlib import suppress
from dataclasses import replace

from ...callouts import Case, CaseType, Finding, PartialResult, accepted
from ...core.errors import ThreadError
from ...core.families import thread
from ...core.families.metric import coarse_pitch, standard_pitches
from ...core.families.tapping import numbered
from ...core.model import Thread
from ...core.nominal import size_of
from ...core.numbers import plain
from ...lists.stated import Stated

#: For the drop-down. Any other family's or series' name will do too.
CHOICES = ("none", "coarse", "fine", "UNC", "UNF", "8UN", "BSW", "BSF", "G", "R", "NPT", "ST")
_IN_INCHES = {"COARSE": "UNC", "FINE": "UNF"}
_CONSTANT_PITCH = re.compile(r"([0-9]{1,2})[ -]?UN", re.IGNORECASE)
_RIGHT_HAND = re.compile(r"(?<![A-Za-z])RH\b", re.IGNORECASE)


def partial_result_of(finding: Finding) -> PartialResult:
    """Return what a finding knows of its part, whichever thread an answer gives it."""
    if not (named := finding.thread):
        return finding.doubted
    return PartialResult(
        sizes=(size_of(named.size),),
        is_left=named.left_hand,
        length=finding.length,
        property_class=finding.property_class,
        pitches=() if finding.assumes_pitch else (named.pitch,),
    )


def is_a_series(answer: str) -> bool:
    """Return whether an answer names a series or a family, such as "fine" or "8UN", and no size."""
    return answer.isalpha() or bool(_CONSTANT_PITCH.fullmatch(answer))


def answered(answer: str, before: Finding, stated: Stated, remark: Case) -> Finding:
    """Return a row's finding for an answer that is a series or a designation.

    `before` is the row's finding without any answer, and `remark` names the answer in its note.
    Raise `ThreadError` with the cause if the answer does not fit, or conflicts with the row.
    """
    if is_a_series(answer) and stated.names_a_tool:
        raise ThreadError("The text names a tool, which gets no thread from a series.")
    named = _in_series(answer, stated.sizes) if is_a_series(answer) else thread(answer)
    known = partial_result_of(before)
    if (known.is_left or stated.is_left_hand(named)) and not _RIGHT_HAND.search(answer):
        named = replace(named, left_hand=True)
    named = _with_the_written_class(named, before.thread)
    if named == before.thread and is_a_series(answer):
        return before
    if conflict := stated.conflict(named):
        raise ThreadError(conflict)
    remarks = [remark]
    if stated.mentions_left and not named.left_hand:
        remarks.append(Case(CaseType.LEFT_IS_MENTIONED))
    remarks += [case for case in before.remarks if case.kind is CaseType.LONE_L]
    return accepted(named, None, remarks, known.length, known.property_class)


def _with_the_written_class(named: Thread, written: Thread | None) -> Thread:
    """Give an answer's thread the row's tolerance class, as in M12-6g, unless it has its own."""
    has_a_class = named.internal_class or named.external_class
    if has_a_class or not written or written.family != named.family:
        return named
    return replace(
        named, internal_class=written.internal_class, external_class=written.external_class
    )


def _in_series(series: str, sizes: tuple[str, ...]) -> Thread:
    """Return the one standard thread of a size in a series, or raise `ThreadError`."""
    if len(sizes) != 1:
        raise ThreadError("A series needs a text with one size; type the whole designation.")
    with suppress(ThreadError):
        if (named := thread(_designation(series.upper(), sizes[0]))).standard:
            return named
    raise ThreadError(
        f"The size {sizes[0]} has no single thread in that series; type the designation."
    )


def _designation(series: str, size: str) -> str:
    """Spell a size in a series that is given in capitals. The result is "" if there is none."""
    if size.startswith("M"):
        d = float(size[1:])
        fine = [pitch for pitch in standard_pitches(d) if pitch != coarse_pitch(d)]
        if series == "FINE" and len(fine) == 1:
            return f"{size}x{plain(fine[0])}"
        return size if series in ("COARSE", "M") else ""
    if series == "ST":
        return (size.startswith("#") and numbered(float(size[1:]))) or ""
    inches = size if size.startswith("#") else f'{size}"'
    if constant := _CONSTANT_PITCH.fullmatch(series):
        return f"{inches}-{constant[1]} UN"
    if series in ("G", "R", "RC", "RP"):
        return f"{series.title()}{size}"
    return f"{inches} {_IN_INCHES.get(series, series)}"
