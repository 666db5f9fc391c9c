"""The thread that an answer gives a row: a designation, none, or a series for the row's size."""

import re
from contextlib import suppress
from dataclasses import replace

from ...callouts import NOTHING, Case, Doubted, Finding, Kind, accepted
from ...core.errors import ThreadError, either
from ...core.families import thread
from ...core.families.metric import coarse_pitch, standard_pitches
from ...core.families.tapping import numbered
from ...core.identify import has_size
from ...core.model import Thread
from ...core.numbers import plain
from ...core.spelling import NUMBER, normalise, size_of
from ..plan.outcome import NO_THREAD

#: For the drop-down. Any other family's or series' name will do too.
CHOICES = ("none", "coarse", "fine", "UNC", "UNF", "8UN", "BSW", "BSF", "G", "R", "NPT", "ST")
_DIMENSIONS = re.compile(rf"(?<![0-9./])({NUMBER}) ?[xX] ?({NUMBER})(?! ?[/\"])")
_NEAR = 0.15  # as a share: ST4.2 is sold as 4
_IN_INCHES = {"COARSE": "UNC", "FINE": "UNF"}
_CONSTANT_PITCH = re.compile(r"([0-9]{1,2})[ -]?UN", re.IGNORECASE)


def known_of(finding: Finding) -> Doubted:
    """What holds for a row, whichever thread an answer gives it."""
    if not (named := finding.thread):
        return finding.doubted
    return Doubted(
        sizes=(size_of(named.size),),
        is_left=named.left_hand,
        length=finding.length,
        property_class=finding.property_class,
        pitches=() if finding.assumes_pitch else (named.pitch,),
    )


def is_a_series(answer: str) -> bool:
    """Whether an answer names a series or a family, such as "fine" or "8UN", and no size."""
    return answer.isalpha() or bool(_CONSTANT_PITCH.fullmatch(answer))


def settled(answer: str, known: Doubted, text: str) -> Finding:
    """The finding for a question's answer. It raises `ThreadError` for one that does not fit."""
    if answer.casefold() in NO_THREAD:
        return NOTHING.remarking(Case.of(Kind.ANSWERED, "no thread"))
    found = in_series(answer, known.sizes) if is_a_series(answer) else thread(answer)
    if known.sizes and not any(has_size(found, size) for size in known.sizes):
        raise ThreadError(f"The text names the size {either(known.sizes)}.")
    if not known.sizes and (written := _DIMENSIONS.search(normalise(text))):
        _check_diameter(found, written)
    found = replace(found, left_hand=found.left_hand or known.is_left)
    remark = Case.of(Kind.ANSWERED, answer if is_a_series(answer) else found)
    return accepted(found, None, [remark], known.length, known.property_class)


def _check_diameter(found: Thread, dimensions: re.Match[str]) -> None:
    """In a text such as "screw 4x30", one of the numbers is near the diameter, or is its name."""
    for number in dimensions.groups():
        is_near = abs(float(number) / found.d - 1) < _NEAR
        if is_near or has_size(found, number) or has_size(found, f"#{number}"):
            return
    raise ThreadError(f"The text names the size {dimensions[0]}.")


def in_series(series: str, sizes: tuple[str, ...]) -> Thread:
    """The one standard thread of a size in a series, or else a `ThreadError`."""
    if len(sizes) != 1:
        raise ThreadError("A series needs a text with one size; type the whole designation.")
    with suppress(ThreadError):
        if (found := thread(_designation(series.upper(), sizes[0]))).standard:
            return found
    raise ThreadError(
        f"The size {sizes[0]} has no one thread in that series; type the designation."
    )


def _designation(series: str, size: str) -> str:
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
