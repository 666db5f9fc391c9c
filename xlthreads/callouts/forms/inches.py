"""What the inch families share: the size, and a length after it."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.model import Thread
from ..cues import Cue
from ..tokens import FAMILIES
from .notation import Match
from .tail import Step

_LONGEST_BARE_LENGTH = 12  # diameters: above it, a number without a unit may be in mm


class Size(NamedTuple):
    """An inch size, and how it is written."""

    text: str  #: as `thread` reads it
    is_marked: bool  #: a fraction, an inch mark or a number sign shows that it is an inch size
    is_decimal: bool
    loose_fraction: str  #: the fraction alone, if only a space joins it to a whole number


def size_in(match: Match) -> Size | None:
    """The match's `size`, or None if its first number belongs to something before it."""
    tokens = match.tokens("size")
    numbers = [token for token in tokens if token.is_number]
    is_mixed = len(numbers) > 1
    if _continues_a_word(match) or (is_mixed and _whole_number_is_taken(match)):
        return None
    text = " ".join(token.text for token in numbers)
    if tokens[0].type == "#":
        text = f"#{text}"
    elif tokens[-1].type == "inch":
        text = f'{text}"'
    is_joined = any(token.type == "-" and token.is_attached for token in tokens)
    return Size(
        text,
        is_marked=tokens[-1].type in ("inch", "fraction") or tokens[0].type == "#",
        is_decimal=numbers[0].type == "decimal",
        loose_fraction=numbers[1].text if is_mixed and not is_joined else "",
    )


def _continues_a_word(match: Match) -> bool:
    """The size comes first, hard against something else: the 3/8 of XK3/8, the 4 of 1/4."""
    first, before = match.first, match.before()
    if match.spans["size"][0] != match.start or not first.is_attached:
        return False
    is_in_a_word = before.means(Cue.UNKNOWN) or before.type in (*FAMILIES, "#") or before.is_number
    is_a_denominator = before.type == "/" and match.before(2).is_number
    return (is_in_a_word and first.type != "#") or is_a_denominator


def _whole_number_is_taken(match: Match) -> bool:
    """In "x2 1/4", "A-2 1/4", "02 1/4" and "M 2 1/4", the 2 is no part of a mixed number."""
    at = match.spans["size"][0]
    first, before, earlier = match.passage[at], match.passage[at - 1], match.passage[max(0, at - 2)]
    is_a_count = (
        before.type == "x" and first.is_attached and not (before.is_attached or earlier.is_number)
    )
    ends_a_code = first.is_attached and before.type == "-" and at == match.start
    return is_a_count or ends_a_code or first.text[0] == "0" or before.type == "M"


def ends_a_length(match: Match) -> bool:
    """Return whether the match starts with the fraction of a length, as in 3/4 x 2 1/2 UNC."""
    whole_at = 2 if match.before().type == "-" else 1
    follows_a_whole_number = (
        match.first.type == "fraction" and match.before(whole_at).type == "whole"
    )
    size = match.before(whole_at + 2)
    follows_a_size = match.before(whole_at + 1).type == "x" and (
        size.is_number or size.type == "inch"
    )
    return follows_a_whole_number and follows_a_size


def length_of(thread: Thread | None, steps: Sequence[Step]) -> float | None:
    """The length in mm of 1/4-20 x 1 1/2, if the numbers after a thread leave no doubt."""
    if not (thread and steps and steps[0].sign == "x"):
        return None
    step, length = steps[0], steps[0].millimetres("inch")
    has_more_dimensions = len(steps) > 1 and steps[1].sign == "x"
    if has_more_dimensions or not length:
        return None
    if step.unit or step.number.type == "decimal":
        return length
    may_be_something_else = step.is_spaced_off or length > _LONGEST_BARE_LENGTH * thread.d
    return None if may_be_something_else else length
