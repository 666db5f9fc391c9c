"""Judges whether text in a font's colour is legible on a cell's fill."""

import re

from .markup import Attributes, attributes_of

# The lightness, from 0 to 1, of the colours that are black or white in nearly every workbook.
_THEME_LIGHTNESS = {"0": 1.0, "1": 0.0, "2": 0.9, "3": 0.3}
_PALETTE_LIGHTNESS = {"0": 0.0, "8": 0.0, "64": 0.0, "1": 1.0, "9": 1.0, "65": 1.0}
_MIDDLE = 0.5  # taken for any other colour of a theme or palette
_LEAST_CONTRAST = 0.2  # the smallest difference in lightness that counts as legible
# A tint, such as -0.25. It moves a colour by that share towards black, or if positive to white.
_TINT = re.compile(r"-?[01](\.[0-9]+)?")


def is_legible(font: str, fill: str) -> bool:
    """Return whether a font contrasts enough with a fill, given the XML inside each element."""
    is_solid = attributes_of(fill, "patternFill").get("patternType") == "solid"
    text_colour = attributes_of(font, "color")
    background = attributes_of(fill, "fgColor") if is_solid else {}
    contrast = abs(_lightness(text_colour, default=0.0) - _lightness(background, default=1.0))
    return contrast >= _LEAST_CONTRAST


def _lightness(colour: Attributes, default: float) -> float:
    """Return a colour's lightness, from 0 for black to 1 for white, given its XML attributes.

    Return `default` if the attributes name no colour, as for the automatic colour.
    """
    if re.fullmatch("[0-9A-Fa-f]{6,8}", rgb := colour.get("rgb", "")):
        red, green, blue = bytes.fromhex(rgb[-6:])  # without any alpha in front
        base = (0.299 * red + 0.587 * green + 0.114 * blue) / 255  # luma, as in ITU-R BT.601
    elif "theme" in colour:
        base = _THEME_LIGHTNESS.get(colour["theme"], _MIDDLE)
    elif "indexed" in colour:
        base = _PALETTE_LIGHTNESS.get(colour["indexed"], _MIDDLE)
    else:
        return default
    tint = float(match[0]) if (match := _TINT.fullmatch(colour.get("tint", ""))) else 0
    return base + tint * (1 - base if tint > 0 else base)
