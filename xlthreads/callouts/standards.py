"""What the number of a product standard says about a part. standards.toml lists the numbers."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from .cues import Cue

_BODIES = {"дин": "din", "исо": "iso", "гост": "gost"}
_MENTION = re.compile(r"([^\W\d_]{2,4})[ _-]*([0-9]+)")


def cue_of(body: str, number: float) -> Cue:
    """What a standard is for.

    >>> cue_of("DIN", 912), cue_of("DIN", 1)
    (<Cue.FASTENER_STANDARD: 'fastener_standard'>, <Cue.PLAIN: 'plain'>)
    """
    return _table().get((_BODIES.get(body.lower(), body.lower()), number), Cue.STANDARD)


def mention_of(cue: Cue, text: str) -> str:
    """The first listed standard of this kind in a text, as it is written there, or ""."""
    for found in _MENTION.finditer(text) if cue is not Cue.STANDARD else ():
        if cue_of(found[1], float(found[2])) is cue:
            return found[0]
    return ""


@cache
def _table() -> dict[tuple[str, float], Cue]:
    text = (files(__package__) / "standards.toml").read_text(encoding="utf-8")
    return {
        (body, number): Cue(section)
        for section, bodies in tomllib.loads(text).items()
        for body, numbers in bodies.items()
        for number in numbers
    }
