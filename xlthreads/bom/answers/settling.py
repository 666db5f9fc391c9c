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

#: The answers in the drop-down list. Any other family's or series' name will do too.
CHOICES = ("none", "coarse", "fine", "UNC", "UNF", "8UN", "BSW", "BSF", "G", "R", "NPT", "ST")
_INCH_SERIES = {"COARSE": "UNC", "FINE": "UNF"}
_CONSTANT_PITCH = re.compile(r"([0-9]{1,2})[ -]?UN", re.IGNORECASE)
_RIGHT_HAND = re.compile(r"(?<![A-Za-z])RH\b", re.IGNORECASE)


def partial_result_of(finding: Finding) -> PartialResult:
    """Return the facts in a finding that hold whatever the answer is, such as size and length."""
    named_thread = finding.thread
    if not named_thread:
        return finding.doubted
    return PartialResult(
        sizes=(size_of(named_thread.size),),
        is_left=named_thread.left_hand,
        length=finding.length,
        property_class=finding.property_class,
        pitches=() if finding.assumes_pitch else (named_thread.pitch,),
    )


def is_a_series(answer: str) -> bool:
    """Return whether an answer names a series or a family, such as "fine" or "8UN", and no size."""
    return answer.isalpha() or bool(_CONSTANT_PITCH.fullmatch(answer))


def finding_for_answer(answer: str, original: Finding, stated: Stated, remark: Case) -> Finding:
    """Return a row's finding for an answer that is a series or a designation.

    `original` is the row's finding without any answer, and `remark` names the answer in its note.
    Raise `ThreadError` with the cause if the answer does not fit, or conflicts with the row.
    """
    if is_a_series(answer) and stated.names_a_tool:
        raise ThreadError("The text names a tool, which gets no thread from a series.")
    named_thread = _in_series(answer, stated.sizes) if is_a_series(answer) else thread(answer)
    part = partial_result_of(original)
    is_left_hand = part.is_left or stated.is_left_hand(named_thread)
    if is_left_hand and not _RIGHT_HAND.search(answer):
        named_thread = replace(named_thread, left_hand=True)
    named_thread = _with_the_written_class(named_thread, original.thread)
    if named_thread == original.thread and is_a_series(answer):
        return original
    if conflict := stated.conflict(named_thread):
        raise ThreadError(conflict)
    remarks = [remark]
    if stated.mentions_left and not named_thread.left_hand:
        remarks.append(Case(CaseType.LEFT_IS_MENTIONED))
    remarks += [case for case in original.remarks if case.kind is CaseType.LONE_L]
    return accepted(named_thread, None, remarks, part.length, part.property_class)


def _with_the_written_class(named_thread: Thread, written: Thread | None) -> Thread:
    """Give an answer's thread the row's tolerance class, as in M12-6g, unless it has its own."""
    has_a_class = named_thread.internal_class or named_thread.external_class
    if has_a_class or not written or written.family != named_thread.family:
        return named_thread
    return replace(
        named_thread, internal_class=written.internal_class, external_class=written.external_class
    )


def _in_series(series: str, sizes: tuple[str, ...]) -> Thread:
    """Return the one standard thread of a size in a series, or raise `ThreadError`."""
    if len(sizes) != 1:
        raise ThreadError("A series needs a text with one size; type the whole designation.")
    with suppress(ThreadError):
        if (named_thread := thread(_designation(series.upper(), sizes[0]))).standard:
            return named_thread
    raise ThreadError(
        f"The size {sizes[0]} has no single thread in that series; type the designation."
    )


def _designation(series: str, size: str) -> str:
    """Return the designation of a size in a series, or "" if there is none.

    `series` is in capitals. For a metric size, "FINE" needs exactly one standard fine pitch.
    """
    if size.startswith("M"):
        d = float(size[1:])
        fine = [pitch for pitch in standard_pitches(d) if pitch != coarse_pitch(d)]
        if series == "FINE" and len(fine) == 1:
            return f"{size}x{plain(fine[0])}"
        return size if series in ("COARSE", "M") else ""
    if series == "ST":
        if not size.startswith("#"):
            return ""
        return numbered(float(size[1:])) or ""
    inches = size if size.startswith("#") else f'{size}"'
    if constant := _CONSTANT_PITCH.fullmatch(series):
        return f"{inches}-{constant[1]} UN"
    if series in ("G", "R", "RC", "RP"):
        return f"{series.title()}{size}"
    return f"{inches} {_INCH_SERIES.get(series, series)}"
