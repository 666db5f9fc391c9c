"""What the number of a product standard says about a part. standards.toml lists the numbers."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from .cues import Cue

#: The Latin names of the standards bodies that are also written in Cyrillic.
_LATIN_NAMES = {"дин": "din", "исо": "iso", "гост": "gost"}
#: Two to four letters and a number, such as DIN 912 or GOST-1144.
_MENTION = re.compile(r"(?P<body>[^\W\d_]{2,4})[ _-]*(?P<number>[0-9]+)")
_PRODUCT_STANDARD = re.compile(
    r"(din|iso|дин|исо|\ben)[ _.-]*0*([0-9]{2,5})(?![0-9])", re.IGNORECASE
)


def cue_of(body: str, number: float) -> Cue:
    """Return the cue for a standard such as DIN 912, or `Cue.STANDARD` if it is not listed.

    >>> cue_of("DIN", 912), cue_of("DIN", 1)
    (<Cue.FASTENER_STANDARD: 'fastener_standard'>, <Cue.PLAIN: 'plain'>)
    """
    latin_name = _LATIN_NAMES.get(body.lower(), body.lower())
    return _cues_by_standard().get((latin_name, number), Cue.STANDARD)


def standards_in(text: str) -> list[str]:
    """Return the DIN, EN and ISO standards that a text names, each in its usual spelling.

    >>> standards_in("Bolt iso7380-1 M5, DIN EN ISO 4017")
    ['ISO 7380', 'ISO 4017']
    """
    return [
        f"{_LATIN_NAMES.get(body.lower(), body).upper()} {number}"
        for body, number in _PRODUCT_STANDARD.findall(text)
    ]


def mention_of(cue: Cue, text: str) -> str:
    """Return a text's first listed standard with a given cue as it is written there, or ""."""
    if cue is Cue.STANDARD:  # any letters with a number would match, since this is the default
        return ""
    for match in _MENTION.finditer(text):
        if cue_of(match["body"], float(match["number"])) is cue:
            return match[0]
    return ""


@cache
def _cues_by_standard() -> dict[tuple[str, float], Cue]:
    """Load standards.toml as a dictionary from a pair such as ("din", 912) to its cue."""
    text = (files(__package__) / "standards.toml").read_text(encoding="utf-8")
    return {
        (body, number): Cue(section)
        for section, bodies in tomllib.loads(text).items()
        for body, numbers in bodies.items()
        for number in numbers
    }
