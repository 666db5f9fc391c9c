"""What the inch families share: the size, and a length after it."""

from typing import NamedTuple

from ...core.model import Thread
from ..tokens import FAMILIES
from .notation import Match
from .tail import Step

_LONGEST_BARE_LENGTH = 12  # diameters: above it, a number without a unit may be in mm


class Size(NamedTuple):
    text: str  #: as `thread` reads it
    is_marked: bool  #: a fraction, an inch mark or a number sign shows that it is an inch size
    is_decimal: bool
    loose_fraction: str  #: the fraction alone, if only a space joins it to a whole number


def size_in(match: Match) -> Size | None:
    """The match's `size`, or None if its first number belongs to something before it."""
    tokens = match.tokens("size")
    first, at = tokens[0], match.spans["size"][0]
    before, earlier = match.passage[at - 1], match.passage[max(0, at - 2)]
    numbers = [token for token in tokens if token.is_number]
    if at == match.start and first.is_glued:
        is_in_word = before.means("unknown") or before.kind in (*FAMILIES, "#") or before.is_number
        if (is_in_word and first.kind != "#") or (before.kind == "/" and earlier.is_number):
            return None
    is_count = before.kind == "x" and first.is_glued and not (before.is_glued or earlier.is_number)
    is_ended = first.is_glued and before.kind == "-" and at == match.start
    if len(numbers) > 1 and (is_count or is_ended or first.text[0] == "0" or before.kind == "M"):
        return None
    is_joined = any(token.kind == "-" and token.is_glued for token in tokens)
    is_marked = tokens[-1].kind in ("inch", "fraction") or first.kind == "#"
    mark = '"' if tokens[-1].kind == "inch" and first.kind != "#" else ""
    return Size(
        text="#" * (first.kind == "#") + " ".join(token.text for token in numbers) + mark,
        is_marked=is_marked,
        is_decimal=numbers[0].kind == "decimal",
        loose_fraction=numbers[1].text if len(numbers) > 1 and not is_joined else "",
    )


def length_of(thread: Thread | None, steps: list[Step]) -> float | None:
    """The length in mm of 1/4-20 x 1 1/2."""
    if not (thread and steps and steps[0].sign == "x") or (steps[1:] and steps[1].sign == "x"):
        return None
    length = steps[0].millimetres("inch")
    is_sure = steps[0].unit or steps[0].number.kind == "decimal"
    if length and not is_sure:
        is_count = steps[0].is_spaced_off
        return None if is_count or length > _LONGEST_BARE_LENGTH * thread.d else length
    return length
