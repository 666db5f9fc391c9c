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
from ..plan.outcome import NO_THREAD

#: For the drop-down. Any other family's or series' name will do too.
CHOICES = ("none", "coarse", "fine", "UNC", "UNF", "8UN", "BSW", "BSF", "G", "R", "NPT", "ST")
_IN_INCHES = {"COARSE": "UNC", "FINE": "UNF"}
_CONSTANT_PITCH = re.compile(r"([0-9]{1,2})[ -]?UN", re.IGNORECASE)


def settled(answer: str, doubted: Doubted) -> Finding:
    """It raises `ThreadError` for an answer that does not fit."""
    if answer.casefold() in NO_THREAD:
        return NOTHING.remarking(Case.of(Kind.ANSWERED, "no thread"))
    is_a_series = answer.isalpha() or _CONSTANT_PITCH.fullmatch(answer)
    found = _in_series(answer, doubted.sizes) if is_a_series else thread(answer)
    if doubted.sizes and not any(has_size(found, size) for size in doubted.sizes):
        raise ThreadError(f"The text names the size {either(doubted.sizes)}.")
    found = replace(found, left_hand=found.left_hand or doubted.is_left)
    remark = Case.of(Kind.ANSWERED, answer if is_a_series else found)
    return accepted(found, None, [remark], doubted.length, doubted.property_class)


def _in_series(series: str, sizes: tuple[str, ...]) -> Thread:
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
