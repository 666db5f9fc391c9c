"""One spelling for the many ways that people type a designation, and one idea of a number."""

import re
import unicodedata

from .errors import ThreadError

#: A decimal number that never gives digits back, so that M10x16g is not M10x1 in class 6g.
NUMBER = r"(?:[0-9]++(?:\.[0-9]++)?+|\.[0-9]++)"
#: A fraction of an inch: halves to 64ths.
FRACTION = r"[1-6]?[13579]/(?:2|4|8|16|32|64)(?![0-9])"
#: A size in inches, which may be a mixed number: 1 1/2, 1-1/2 or 1.1/2.
INCHES = (
    r"(?:(?:[0-9]{1,2}(?:[ ]?-[ ]?|[ .]))?[0-9]{1,2}/[0-9]{1,2}+"
    r"|[0-9]{0,2}\.[0-9]{1,5}+|[0-9]{1,2}+)"
)
INCH_MARK = r'(?:[ ]?(?:"|(?i:inch|in|zoll)\b\.?))'

# Unicode's own folding will not do: it makes 11/2 of 1½ and M12 of M1².
_FOLDED = {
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
_LATIN = str.maketrans("МмΜХхТтРрНе", "MmMxxTtPpHe")
# Cyrillic and Greek look-alikes, only where they stand by a number and outside a word.
_LOOK_ALIKES = re.compile(
    r"(?<![^\W\d_])(?:[МмΜХхРр]|[Тт]r?)(?=\s*[0-9])|(?<=[0-9])\s*(?:мм|м|[Не])(?![а-фц-я])"
    r"|(?<=[0-9][a-hA-HНе])[Хх](?=\s*[0-9])"
)
_CYRILLIC_TR = re.compile(r"(?<![^\W\d_])[ТтTt][Рр](?=\s*[0-9])")
# A comma may also part two figures, as in M8,1.25 and 90,1/2.
_DECIMAL_COMMA = re.compile(rf"(?<=[0-9]),(?=[0-9])(?![0-9]+\.[0-9]|{FRACTION})")


def normalise(text: str) -> str:
    """Fold signs, spaces and look-alike letters to ASCII. Letter case is kept.

    >>> normalise(" М12 × 1,5 "), normalise("G 1½")
    ('M12 x 1.5', 'G 1 1/2')
    """
    if not text.isascii():
        text = _CYRILLIC_TR.sub("Tr", text.translate(_FOLDED))
        text = _LOOK_ALIKES.sub(lambda found: found[0].translate(_LATIN), text)
    if "," in text:
        text = _DECIMAL_COMMA.sub(".", text)
    return " ".join(text.replace("*", "x").replace("''", '"').split())


def read_inches(text: str) -> float:
    """A size in inches: whole, decimal, a fraction or a mixed number.

    >>> read_inches("1-1/4"), read_inches(".25")
    (1.25, 0.25)
    """
    if "/" not in text:
        return float(text)
    *whole, top, bottom = map(int, re.findall("[0-9]+", text))
    if not (top < bottom and re.fullmatch(FRACTION, f"{top}/{bottom}")):
        raise ThreadError(
            f"{text} is not a fraction of an inch; write one such as 3/8, "
            "or a mixed number with a space, such as 1 1/2."
        )
    return sum(whole) + top / bottom


def read_nominal(text: str) -> float:
    """As `read_inches`, but a decimal may be a sixteenth that was cut or rounded short.

    >>> [read_nominal(text) for text in (".38", ".12", "0.313", ".3")]
    [0.375, 0.125, 0.3125, 0.3]
    """
    inches = read_inches(text)
    places = 0 if "/" in text else len(text.partition(".")[2])
    sixteenth = round(inches * 16) / 16
    is_shortened = places > 1 and abs(inches - sixteenth) < 10**-places
    return sixteenth if is_shortened else inches


def fraction(inches: float) -> str | None:
    """A size as the trade writes it, if it is a whole number of 64ths.

    >>> fraction(1.25), fraction(0.19)
    ('1 1/4', None)
    """
    top, bottom = inches.as_integer_ratio()
    if bottom > 64:
        return None
    whole, top = divmod(top, bottom)
    return f"{whole or ''} {top}/{bottom}".lstrip() if top else str(whole)
