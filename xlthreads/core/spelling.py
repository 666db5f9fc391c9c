"""Normalise the many ways that people type a designation, and parse and format inch sizes.

The patterns for numbers and fractions here are shared by the parsers of all families.
"""

import re
import unicodedata

from .errors import ThreadError

#: A decimal number. Its quantifiers are possessive, so that M10x16g is not M10x1 in class 6g.
NUMBER = r"(?:[0-9]++(?:\.[0-9]++)?+|\.[0-9]++)"
#: A fraction of an inch: halves to 64ths.
FRACTION = r"[1-6]?[13579]/(?:2|4|8|16|32|64)(?![0-9])"
#: A size in inches, which may be a mixed number: 1 1/2, 1-1/2 or 1.1/2.
INCHES = (
    r"(?:(?:[0-9]{1,2}(?:[ ]?-[ ]?|[ .]))?[0-9]{1,2}/[0-9]{1,2}+"
    r"|[0-9]{0,2}\.[0-9]{1,5}+|[0-9]{1,2}+)"
)
INCH_MARK = r'(?:[ ]?(?:"|(?i:inch|in|zoll)\b\.?))'

# Unicode's NFKC normalisation will not do: it turns 1½ into 11/2, and M1² into M12.
_TO_ASCII = {
    **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # full-width forms
    **{ord(c): " " + unicodedata.normalize("NFKC", c).replace("⁄", "/") for c in "¼½¾⅛⅜⅝⅞"},
    **dict.fromkeys(map(ord, "‐‑‒–—―−﹣"), "-"),
    **dict.fromkeys(map(ord, "×✕✖⨯∗＊"), "x"),
    **dict.fromkeys(map(ord, "″“”"), '"'),
    **dict.fromkeys(map(ord, "′’"), "'"),
    **dict.fromkeys(map(ord, "⁄∕"), "/"),
    **dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"), ""),
    ord("㎜"): "mm",
}
_TO_LATIN = str.maketrans("МмΜХхТтРрНе", "MmMxxTtPpHe")
# Cyrillic and Greek look-alikes, only where they stand by a number and outside a word.
_LOOK_ALIKES = re.compile(
    r"(?<![^\W\d_])(?:[МмΜХхРр]|[Тт]r?)(?=\s*[0-9])|(?<=[0-9])\s*(?:мм|м|[Не])(?![а-фц-я])"
    r"|(?<=[0-9][a-hA-HНе])[Хх](?=\s*[0-9])"
)
_CYRILLIC_TR = re.compile(r"(?<![^\W\d_])[ТтTt][Рр](?=\s*[0-9])")
# A comma between digits is a decimal comma, unless it separates two numbers: M8,1.25 or 90,1/2.
_DECIMAL_COMMA = re.compile(rf"(?<=[0-9]),(?=[0-9])(?![0-9]+\.[0-9]|{FRACTION})")


def normalise(text: str) -> str:
    """Replace signs, spaces and look-alike letters by their ASCII forms. Letter case is kept.

    A decimal comma becomes a point, and each run of spaces becomes one space.

    >>> normalise(" М12 × 1,5 "), normalise("G 1½")
    ('M12 x 1.5', 'G 1 1/2')
    """
    if not text.isascii():
        text = _CYRILLIC_TR.sub("Tr", text.translate(_TO_ASCII))
        text = _LOOK_ALIKES.sub(lambda match: match[0].translate(_TO_LATIN), text)
    if "," in text:
        text = _DECIMAL_COMMA.sub(".", text)
    return " ".join(text.replace("*", "x").replace("''", '"').split())


def read_inches(text: str) -> float:
    """Parse a size in inches: a whole number, a decimal, a fraction or a mixed number.

    A fraction must be proper, in lowest terms and in halves to 64ths, or `ThreadError` is raised.

    >>> read_inches("1-1/4"), read_inches(".25")
    (1.25, 0.25)
    """
    if "/" not in text:
        return float(text)
    *whole, numerator, denominator = map(int, re.findall("[0-9]+", text))
    if not (numerator < denominator and re.fullmatch(FRACTION, f"{numerator}/{denominator}")):
        raise ThreadError(
            f"{text} is not a fraction of an inch; write one such as 3/8, "
            "or a mixed number with a space, such as 1 1/2."
        )
    return sum(whole) + numerator / denominator


def read_nominal(text: str) -> float:
    """Parse a nominal size in inches, and restore a sixteenth that was cut or rounded short.

    Only a decimal of two or more places is restored. Other texts are read as by `read_inches`.

    >>> [read_nominal(text) for text in (".38", ".12", "0.313", ".3")]
    [0.375, 0.125, 0.3125, 0.3]
    """
    inches = read_inches(text)
    places = 0 if "/" in text else len(text.partition(".")[2])
    sixteenth = round(inches * 16) / 16
    is_shortened = places > 1 and abs(inches - sixteenth) < 10**-places
    return sixteenth if is_shortened else inches


def fraction(inches: float) -> str | None:
    """Format inches as a fraction or mixed number, or return None if 64ths cannot express them.

    >>> fraction(1.25), fraction(0.19)
    ('1 1/4', None)
    """
    numerator, denominator = inches.as_integer_ratio()
    if denominator > 64:
        return None
    whole, numerator = divmod(numerator, denominator)
    if not numerator:
        return str(whole)
    return f"{whole} {numerator}/{denominator}" if whole else f"{numerator}/{denominator}"
