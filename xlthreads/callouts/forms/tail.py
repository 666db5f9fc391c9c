"""What follows a size: more numbers, a tolerance class and the hand."""

import re
from collections.abc import Sequence
from itertools import dropwhile
from typing import NamedTuple

from ...core.numbers import INCH, half_up
from ..cues import Cue
from ..tokens import EDGE, Token
from .notation import pattern_of

_SIGNS = ("x", "-", "_", "/", ",", "(", ")", "=", "and", "sign", "long", "pitch")
_OF_THE_THREAD = ("x", "-", "_", "(", ")", "fit", "inch")  # they may part a size from its hand
_DECIMALS_OF_PITCHES = ("5/", "25/", "75/", "5.", "25.", "75.")
_LABELS = ("pitch", "long")
_MOST_SIGNS = 3  # between two numbers, as in " x L=20"
_METRES = ("m", "м", "meter", "meters", "metre", "metres", "米")


# How far a tail can matter: over four numbers at most, and up to a count or weight, as in (50 pcs).
_SIGN = f"{pattern_of('|'.join(_SIGNS))}{{0,{_MOST_SIGNS}}}"
_PACK = pattern_of("< ( quantity? whole|decimal|strength|/|x* || NUMBER > unit")
_NUMBER = pattern_of("< [ whole -? ] fraction || NUMBER > mm|inch|M? pitch|long?")
_SUFFIX = f"(?:{_SIGN}{pattern_of('fit|LH|RH')})*"
REACH = re.compile(f"{_SUFFIX}(?:(?!{_PACK}){_SIGN}{_NUMBER}{_SUFFIX}){{0,4}}")


class Step(NamedTuple):
    """One further number."""

    sign: str  #: the first sign before it, such as "x", or "" for a space
    number: Token
    value: float  #: with the fraction of a mixed number
    unit: str  #: "", "mm", "inch", "m" or "other"
    label: str  #: "pitch", "long" or "dimension", if a word says what it is
    end: int  #: the tokens up to here
    is_spaced_off: bool  #: a space comes before its sign and none after, as in a count: " x2"

    @property
    def is_a_dimension(self) -> bool:
        """Whether an x joins it to the number before, and it is not written as a count."""
        return self.sign == "x" and not self.is_spaced_off

    def millimetres(self, usual_unit: str = "mm") -> float | None:
        """The number as a length, in its own unit or else in the usual one. None if it is none."""
        scale = {"mm": 1, "inch": INCH, "m": 1000}.get(self.unit or usual_unit)
        is_length = self.label in ("", "long") and self.value > 0
        return half_up(self.value * scale, 4) if scale and is_length else None


class Tail(NamedTuple):
    """All that follows a size and belongs to it."""

    steps: list[Step]
    suffix: str  #: class and hand, as a designation writes them


NO_TAIL = Tail([], "")


def read_tail(tokens: Sequence[Token]) -> Tail:
    """Read up to the first token that belongs to something else."""
    steps: list[Step] = []
    fits: list[str] = []
    hand, at = "", 0
    padded = [*tokens, *[EDGE] * (_MOST_SIGNS + 4)]
    while True:
        start = at
        while padded[at].type in _SIGNS and at - start < _MOST_SIGNS:
            at += 1
        token, signs = padded[at], padded[start:at]
        if token.is_number:
            steps.append(_step(signs, padded, at))
            at = steps[-1].end
            continue
        if token.type == "fit" and all(sign.type in ("-", "/", "_", ")") for sign in signs):
            has_a_slash = any(sign.type == "/" for sign in signs)
            fits.append(f"/{token.text}" if has_a_slash else token.text)
        elif token.type == "LH" and padded[at + 1].type != "=":  # LH=200 is a dimension
            hand = "-LH"
        elif token.type != "RH":
            return Tail(steps, f"-{''.join(fits)}{hand}" if fits else hand)
        at += 1


def has_a_lone_l(tokens: Sequence[Token], pitch: float) -> bool:
    """Whether an L follows the thread and measures nothing: M10L, but not M8x20L or M8 L=20."""
    rest = dropwhile(lambda token: token.type in _OF_THE_THREAD or token.value == pitch, tokens)
    padded = [*rest, EDGE, EDGE, EDGE]
    return padded[0].means(Cue.LEFT_INITIAL) and not _number_follows(padded, 0)


def may_be_decimals(tokens: Sequence[Token]) -> bool:
    """Whether a comma and a pitch's decimals follow, in the guise of a fraction: x1,5/64."""
    comma, number, *_ = *tokens, EDGE, EDGE
    return comma.type == "," and number.is_attached and number.text.startswith(_DECIMALS_OF_PITCHES)


def _step(signs: Sequence[Token], tokens: Sequence[Token], at: int) -> Step:
    """Read the number at a place, with the signs before it and the unit and word after it."""
    number = tokens[at]
    value, end, has_a_fraction = _mixed_number(tokens, at)
    if unit := _unit(tokens[end], tokens[end + 1]):
        end += 1
    elif has_a_fraction:
        unit = "inch"
    kinds, follower = [sign.type for sign in signs], tokens[end]
    label = next((kind for kind in _LABELS if kind in kinds), "")
    if not label and follower.type in _LABELS and not _number_follows(tokens, end):
        label, end = follower.type, end + 1
    elif not label and follower.means(Cue.DIMENSION) and unit:
        label = "dimension"
    sign = kinds[0] if kinds and kinds[0] not in _LABELS else ""
    is_spaced_off = bool(signs) and not signs[0].is_attached and number.is_attached
    return Step(sign, number, value, unit, label, end, is_spaced_off)


def _mixed_number(tokens: Sequence[Token], at: int) -> tuple[float, int, bool]:
    """The value of 2, 1/2 or 1-1/2 at a place, where it ends, and whether it has a fraction."""
    number = tokens[at]
    next_number = at + 2 if tokens[at + 1].type == "-" else at + 1
    if number.type == "whole" and tokens[next_number].type == "fraction":
        return number.value + tokens[next_number].value, next_number + 1, True
    return number.value, at + 1, number.type == "fraction"


def _number_follows(tokens: Sequence[Token], at: int) -> bool:
    following = tokens[at + 2] if tokens[at + 1].type == "=" else tokens[at + 1]
    return following.is_number


def _unit(token: Token, following: Token) -> str:
    if token.type == "mm":
        return "mm"
    if token.type == "inch":  # a word "in" after a space may be just that
        return (
            "inch" if token.is_attached or token.text.lower() != "in" or following is EDGE else ""
        )
    if following.is_attached and following.type in ("whole", "serial", "/"):  # N3086, V8, W/
        return ""
    is_glued_metre = (
        token.text in _METRES and token.is_attached and not following.is_attached
    )  # 1m 10
    if not (is_unit(token, following) or is_glued_metre):
        return ""
    return "m" if token.text in _METRES else "other"


def is_unit(token: Token, following: Token) -> bool:
    """G in "12 G1/4" is no gram, nor is M in "4 M8" a metre."""
    return token.means(Cue.UNIT) and (token.type == "unit" or not following.is_number)
