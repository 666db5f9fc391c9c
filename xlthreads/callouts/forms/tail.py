"""Parses the tail of a callout: the numbers, tolerance class and hand that follow its size.

In M8x1x25-6g-LH, the tail has the two steps x1 and x25, and the suffix "-6g-LH".
"""

import re
from collections.abc import Sequence
from itertools import dropwhile
from typing import NamedTuple

from ...core.numbers import INCH, half_up
from ..cues import Cue
from ..tokens import EDGE, Token
from .notation import pattern_of

#: The token types that may stand between the numbers of a tail.
_SIGNS = ("x", "-", "_", "/", ",", "(", ")", "=", "and", "sign", "long", "pitch")
#: The token types that may stand between a size and its hand.
_BEFORE_THE_HAND = ("x", "-", "_", "(", ")", "fit", "inch")
#: How a token starts if it holds the decimals of a pitch and more, as the 5/64 of x1,5/64 does.
_DECIMALS_OF_PITCHES = ("5/", "25/", "75/", "5.", "25.", "75.")
_LABELS = ("pitch", "long")
_MOST_SIGNS = 3  # between two numbers, as in " x L=20"
_METRES = ("m", "м", "meter", "meters", "metre", "metres", "米")

# REACH matches the part of a shape that a tail can cover: at most four numbers, and nothing from
# a count or weight onwards, such as (50 pcs).
_SIGN = f"{pattern_of('|'.join(_SIGNS))}{{0,{_MOST_SIGNS}}}"
_PACK = pattern_of("< ( quantity? whole|decimal|strength|/|x* || NUMBER > unit")
_NUMBER = pattern_of("< [ whole -? ] fraction || NUMBER > mm|inch|M? pitch|long?")
_SUFFIX = f"(?:{_SIGN}{pattern_of('fit|LH|RH')})*"
TAIL_PATTERN = re.compile(f"{_SUFFIX}(?:(?!{_PACK}){_SIGN}{_NUMBER}{_SUFFIX}){{0,4}}")


class Step(NamedTuple):
    """One number after a size, such as the x25 of M8x25, with its sign, unit and label."""

    sign: str | None  #: the type of the first sign before it, such as "x", or None without a sign
    number: Token
    value: float  #: the number's value, including the fraction of a mixed number such as 1-1/2
    unit: str | None  #: "mm", "inch", "m" or "other", if it has a unit
    label: str | None  #: "pitch", "long" or "dimension", if a word says what the number is
    end: int  #: how many tokens lie between the size and the end of this step
    is_spaced_off: bool  #: a space comes before its sign and none after, as in a count: " x2"

    @property
    def is_a_dimension(self) -> bool:
        """Whether an x joins this number to the previous one, and it is not written as a count."""
        return self.sign == "x" and not self.is_spaced_off

    def millimetres(self, usual_unit: str = "mm") -> float | None:
        """Return the number as a length in mm. `usual_unit` applies if no unit is written.

        Return None if the number is zero, or if its unit or label shows that it is no length.
        """
        scale = {"mm": 1, "inch": INCH, "m": 1000}.get(self.unit or usual_unit)
        is_length = self.label in (None, "long") and self.value > 0
        return half_up(self.value * scale, 4) if scale and is_length else None


class Tail(NamedTuple):
    """The numbers, the tolerance class and the hand that follow a size."""

    steps: list[Step]
    suffix: str  #: the class and the hand as a designation writes them, such as "-6g-LH"


NO_TAIL = Tail([], "")


def read_tail(tokens: Sequence[Token]) -> Tail:
    """Parse the tokens after a size, up to the first token that cannot be part of its tail."""
    steps: list[Step] = []
    classes: list[str] = []
    hand = ""
    index = 0
    # The padding lets the loop and its helpers look ahead without checking for the end.
    padded = [*tokens, *[EDGE] * (_MOST_SIGNS + 4)]
    while True:
        start = index
        while padded[index].type in _SIGNS and index - start < _MOST_SIGNS:
            index += 1
        token = padded[index]
        signs = padded[start:index]
        if token.is_number:
            steps.append(_read_step(signs, padded, index))
            index = steps[-1].end
            continue
        if token.type == "fit" and all(sign.type in ("-", "/", "_", ")") for sign in signs):
            has_a_slash = any(sign.type == "/" for sign in signs)
            classes.append(f"/{token.text}" if has_a_slash else token.text)
        elif token.type == "LH" and padded[index + 1].type != "=":  # LH=200 is a dimension
            hand = "-LH"
        elif token.type != "RH":
            return Tail(steps, f"-{''.join(classes)}{hand}" if classes else hand)
        index += 1


def has_a_lone_l(tokens: Sequence[Token], pitch: float) -> bool:
    """Return whether an L that may mean "left" follows a thread: M10L, but not M8x20L or M8 L=20.

    `tokens` are those after the size. A number equal to `pitch` (in mm) may stand before the L.
    """
    rest = dropwhile(lambda token: token.type in _BEFORE_THE_HAND or token.value == pitch, tokens)
    padded = [*rest, EDGE, EDGE, EDGE]
    return padded[0].means(Cue.LEFT_INITIAL) and not _number_follows(padded, 0)


def may_be_decimals(tokens: Sequence[Token]) -> bool:
    """Return whether the tokens after a whole pitch start with a comma and the pitch's decimals.

    In M22x1,5/64 the 5/64 is tokenised as a fraction, although the pitch is probably 1.5.
    """
    comma, number, *_ = *tokens, EDGE, EDGE
    return comma.type == "," and number.is_attached and number.text.startswith(_DECIMALS_OF_PITCHES)


def _read_step(signs: Sequence[Token], tokens: Sequence[Token], index: int) -> Step:
    """Parse the number at `index`, with the signs before it and any unit and label after it."""
    number = tokens[index]
    value, end, has_a_fraction = _mixed_number(tokens, index)
    if unit := _unit(tokens[end], tokens[end + 1]):
        end += 1
    elif has_a_fraction:
        unit = "inch"
    sign_types = [sign.type for sign in signs]
    follower = tokens[end]
    label = next((name for name in _LABELS if name in sign_types), None)  # L=20
    if not label and follower.type in _LABELS and not _number_follows(tokens, end):  # 20 long
        label = follower.type
        end += 1
    elif not label and follower.means(Cue.DIMENSION) and unit:
        label = "dimension"
    sign = sign_types[0] if sign_types and sign_types[0] not in _LABELS else None
    is_spaced_off = bool(signs) and not signs[0].is_attached and number.is_attached
    return Step(sign, number, value, unit, label, end, is_spaced_off)


def _mixed_number(tokens: Sequence[Token], index: int) -> tuple[float, int, bool]:
    """Parse a number such as 2, 1/2 or 1-1/2 that starts at `index`.

    Return its value, the index of the token after it, and whether it has a fraction.
    """
    number = tokens[index]
    next_number = index + 2 if tokens[index + 1].type == "-" else index + 1
    if number.type == "whole" and tokens[next_number].type == "fraction":
        return number.value + tokens[next_number].value, next_number + 1, True
    return number.value, index + 1, number.type == "fraction"


def _number_follows(tokens: Sequence[Token], index: int) -> bool:
    """Return whether a number follows the token at `index`, directly or after an equals sign."""
    following = tokens[index + 2] if tokens[index + 1].type == "=" else tokens[index + 1]
    return following.is_number


def _unit(token: Token, following: Token) -> str | None:
    """Return the unit that the token after a number names: "mm", "inch", "m", "other" or None.

    `following` is the next token, which may show that `token` is a word or the start of a code.
    """
    if token.type == "mm":
        return "mm"
    if token.type == "inch":
        may_be_the_word_in = token.text.lower() == "in" and not token.is_attached  # M8x20 in steel
        return None if may_be_the_word_in and following is not EDGE else "inch"
    if following.is_attached and following.type in ("whole", "serial", "/"):  # N3086, V8, W/
        return None
    # The m of "1m 10" is a metre, although a number follows it.
    is_attached_metre = token.text in _METRES and token.is_attached and not following.is_attached
    if not (is_unit(token, following) or is_attached_metre):
        return None
    return "m" if token.text in _METRES else "other"


def is_unit(token: Token, following: Token) -> bool:
    """Return whether a token is a unit of measurement, given the token that follows it.

    A thread's symbol before a number is not: G in "12 G1/4" is no gram, nor M in "4 M8" a metre.
    """
    return token.means(Cue.UNIT) and (token.type == "unit" or not following.is_number)
