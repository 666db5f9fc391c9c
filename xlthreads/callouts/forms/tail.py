"""What follows a size: more numbers, a tolerance class and the hand."""

import re
from collections.abc import Sequence
from itertools import dropwhile
from typing import NamedTuple

from ...core.numbers import INCH, half_up
from ..tokens import EDGE, Token
from .notation import pattern_of

_SIGNS = ("x", "-", "_", "/", ",", "(", ")", "=", "and", "sign", "long", "pitch")
_OF_THE_THREAD = ("x", "-", "_", "(", ")", "fit", "inch")  # they may part a size from its hand
_DECIMALS_OF_PITCHES = ("5/", "25/", "75/", "5.", "25.", "75.")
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

    def millimetres(self, usual_unit: str = "mm") -> float | None:
        scale = {"mm": 1, "inch": INCH, "m": 1000}.get(self.unit or usual_unit)
        is_length = self.label in ("", "long") and self.value > 0
        return half_up(self.value * scale, 4) if scale and is_length else None


class Tail(NamedTuple):
    steps: list[Step]
    suffix: str  #: class and hand, as a designation writes them


def read_tail(tokens: Sequence[Token]) -> Tail:
    """Read up to the first token that belongs to something else."""
    steps: list[Step] = []
    fits: list[str] = []
    hand, at = "", 0
    padded = [*tokens, *[EDGE] * (_MOST_SIGNS + 4)]
    while True:
        start = at
        while padded[at].kind in _SIGNS and at - start < _MOST_SIGNS:
            at += 1
        token, signs = padded[at], padded[start:at]
        if token.is_number:
            steps.append(_step(signs, padded, at))
            at = steps[-1].end
            continue
        if token.kind == "fit" and all(sign.kind in ("-", "/", "_", ")") for sign in signs):
            fits.append("/" * any(sign.kind == "/" for sign in signs) + token.text)
        elif token.kind == "LH":
            hand = "-LH"
        elif token.kind != "RH":
            return Tail(steps, "-" * bool(fits) + "".join(fits) + hand)
        at += 1


def has_a_lone_l(tokens: Sequence[Token], pitch: float) -> bool:
    """Whether an L follows the thread and measures nothing: M10L, but not M8x20L or M8 L=20."""
    rest = dropwhile(lambda token: token.kind in _OF_THE_THREAD or token.value == pitch, tokens)
    padded = [*rest, EDGE, EDGE, EDGE]
    return padded[0].means("left_initial") and not _number_follows(padded, 0)


def may_be_decimals(tokens: Sequence[Token]) -> bool:
    """Whether a comma and a pitch's decimals follow, in the guise of a fraction: x1,5/64."""
    comma, number, *_ = *tokens, EDGE, EDGE
    return comma.kind == "," and number.is_glued and number.text.startswith(_DECIMALS_OF_PITCHES)


def _step(signs: Sequence[Token], tokens: Sequence[Token], at: int) -> Step:
    number, end = tokens[at], at + 1
    value, is_fraction = number.value, number.kind == "fraction"
    part = end + (tokens[end].kind == "-")
    if number.kind == "whole" and tokens[part].kind == "fraction":
        value, is_fraction, end = value + tokens[part].value, True, part + 1
    unit = _unit(tokens[end], tokens[end + 1]) or ("inch" if is_fraction else "")
    end += bool(_unit(tokens[end], tokens[end + 1]))
    kinds, follower = [sign.kind for sign in signs], tokens[end]
    label = next((kind for kind in ("pitch", "long") if kind in kinds), "")
    if not label and follower.kind in ("pitch", "long") and not _number_follows(tokens, end):
        label, end = follower.kind, end + 1
    elif not label and follower.means("dimension") and unit:
        label = "dimension"
    sign = kinds[0] if kinds and kinds[0] not in ("pitch", "long") else ""
    is_spaced_off = bool(signs) and not signs[0].is_glued and number.is_glued
    return Step(sign, number, value, unit, label, end, is_spaced_off)


def _number_follows(tokens: Sequence[Token], at: int) -> bool:
    return tokens[at + 1 + (tokens[at + 1].kind == "=")].is_number


def _unit(token: Token, following: Token) -> str:
    if token.kind == "mm":
        return "mm"
    if token.kind == "inch":  # a word "in" after a space may be just that
        return "inch" if token.is_glued or token.text.lower() != "in" or following is EDGE else ""
    if following.is_glued and following.kind in ("whole", "serial", "/"):  # N3086, V8, W/
        return ""
    is_glued_metre = token.text in _METRES and token.is_glued and not following.is_glued  # 1m 10
    if not (is_unit(token, following) or is_glued_metre):
        return ""
    return "m" if token.text in _METRES else "other"


def is_unit(token: Token, following: Token) -> bool:
    """G in "12 G1/4" is no gram, nor is M in "4 M8" a metre."""
    return token.means("unit") and (token.kind == "unit" or not following.is_number)
