"""Parses what all inch families share: the size, and a length after it."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.model import Thread
from ..cues import Cue
from ..tokens import FAMILIES
from .notation import Match
from .tail import Step

_LONGEST_BARE_LENGTH = 12  # in diameters: a longer length without a unit may be in mm


class Size(NamedTuple):
    """An inch size, and how it is written."""

    text: str  #: spelt as the function `thread` expects it, such as 1 1/4, 2" or #10
    is_marked: bool  #: a fraction, an inch mark or a number sign shows that it is an inch size
    is_decimal: bool  #: it is written with a decimal point, as in .250
    #: The 1/4 of "2 1/4", where no dash joins the two numbers and the 2 may thus be a count.
    loose_fraction: str | None


def size_in(match: Match) -> Size | None:
    """Return the inch size in the part of a match that the form names `size`.

    Return None if the size's first number belongs to the text before it, as in XK3/8.
    """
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
    has_a_dash = any(token.type == "-" and token.is_attached for token in tokens)
    return Size(
        text,
        is_marked=tokens[-1].type in ("inch", "fraction") or tokens[0].type == "#",
        is_decimal=numbers[0].type == "decimal",
        loose_fraction=numbers[1].text if is_mixed and not has_a_dash else None,
    )


def _continues_a_word(match: Match) -> bool:
    """Return whether the match starts with a size that is attached to a word or another number.

    Examples are the 3/8 of XK3/8 and the 4 of 1/4.
    """
    first = match.first
    before = match.before()
    starts_with_the_size = match.spans["size"][0] == match.start
    if not (starts_with_the_size and first.is_attached):
        return False
    is_in_a_word = before.means(Cue.UNKNOWN) or before.type in (*FAMILIES, "#") or before.is_number
    is_a_denominator = before.type == "/" and match.before(2).is_number
    return (is_in_a_word and first.type != "#") or is_a_denominator


def _whole_number_is_taken(match: Match) -> bool:
    """Return whether the whole number of an apparent mixed number belongs to something else.

    In "x2 1/4", "A-2 1/4", "02 1/4" and "M 2 1/4", the 2 is not part of a size 2 1/4.
    """
    index = match.spans["size"][0]
    number = match.passage[index]
    before = match.passage[index - 1]
    earlier = match.passage[max(0, index - 2)]
    follows_an_x = before.type == "x" and number.is_attached
    is_a_count = follows_an_x and not (before.is_attached or earlier.is_number)
    ends_a_code = number.is_attached and before.type == "-" and index == match.start
    has_a_leading_zero = number.text[0] == "0"
    return is_a_count or ends_a_code or has_a_leading_zero or before.type == "M"


def ends_a_length(match: Match) -> bool:
    """Return whether the match starts with the fraction of a length, as in 3/4 x 2 1/2 UNC."""
    whole_offset = 2 if match.before().type == "-" else 1
    follows_a_whole_number = (
        match.first.type == "fraction" and match.before(whole_offset).type == "whole"
    )
    size = match.before(whole_offset + 2)
    follows_a_size = match.before(whole_offset + 1).type == "x" and (
        size.is_number or size.type == "inch"
    )
    return follows_a_whole_number and follows_a_size


def length_of(thread: Thread | None, steps: Sequence[Step]) -> float | None:
    """Return the part's length in mm from the numbers after an inch thread: 1/4-20 x 1 1/2.

    Return None if there is no thread or no length, or if the number may be something else: one of
    several dimensions, a count, or a length that is already in mm.
    """
    if not (thread and steps and steps[0].sign == "x"):
        return None
    step = steps[0]
    length = step.millimetres("inch")
    has_more_dimensions = len(steps) > 1 and steps[1].sign == "x"
    if has_more_dimensions or not length:
        return None
    if step.unit or step.number.type == "decimal":
        return length
    may_be_something_else = step.is_spaced_off or length > _LONGEST_BARE_LENGTH * thread.d
    return None if may_be_something_else else length
