"""Cuts a text into tokens, once. Nothing after this looks at its characters."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files

from ..core import families
from ..core.spelling import FRACTION, NUMBER, normalise, read_inches
from ..core.strength import property_classes
from .cues import FASTENER, Cue, vocabulary
from .vocabulary import MARKS, words

_SYMBOLS = tomllib.loads((files(__package__) / "symbols.toml").read_text(encoding="utf-8"))


def _family_tokens() -> dict[str, list[str]]:
    """Return the kinds of token that name a thread family, each with its spellings in lower case.

    A family's own symbol is such a kind, unless symbols.toml groups it with other spellings. It is
    also struck from the lists of the families that we lack, so a new family needs no entry there.
    """
    symbols = [family.family for family in families.FAMILIES if family.family.isalpha()]
    supported = {symbol.lower() for symbol in symbols}
    spellings = {kind: names.split() for kind, names in _SYMBOLS["families"].items()}
    for kind in ("lacking_name", "lacking_letter"):
        spellings[kind] = [name for name in spellings[kind] if name not in supported]
    listed = {name for names in spellings.values() for name in names}
    return spellings | {name: [name.lower()] for name in symbols if name.lower() not in listed}


FAMILIES = _family_tokens()

#: Kinds of word in cues.toml that forms may name. Any other word is a token of the kind "word".
_KEYWORDS = ("pitch", "lead", "starts", "long", "grade", "quantity", "gender", "unit", "filler")
_NUMBERS = ("whole", "decimal", "fraction", "strength")  # a strength is a decimal such as 8.8
#: One character for each kind, so that forms can be matched as regular expressions.
LETTER_OF_TYPE = {
    kind: chr(ord("Ā") + at)
    for at, kind in enumerate(
        dict.fromkeys(
            [
                "word",
                "consumed",
                "serial",
                "fit",
                *_NUMBERS,
                *_KEYWORDS,
                *FAMILIES,
                *_SYMBOLS["signs"],
            ]
        )
    )
}

_LONGEST_SIZE = 4  # digits
_ISO_CLASS = "[3-9][e-hGH]"
_FIT = (
    rf"(?:^|(?<=[-/ (CFH]))(?:(?:{_ISO_CLASS}){{1,2}}|6az|6A[ZX]|[7-9]c|[1-3][AB]|[2-4]G)"
    r"(?![A-WYZa-wyz0-9])"
)
_TOKEN = re.compile(
    rf"""(\ ?)(?: (?P<fraction>(?<![0-9]/)(?<![Mm])(?:[0-9]\.)?{FRACTION}(?!/[0-9]))
    | (?P<fit>{_FIT})
    | (?P<number>(?:(?<![^\W_])|(?<=[xX])|(?!\.)){NUMBER})
    | (?P<word>[AaАа][24](?![0-9.]) | [A-Za-z]+(?![^\W\d_\u2e80-\uffff]) | [^\W\d_\u2e80-\uffff]+
        | [^\W\d_A-Za-z]+) (?:\.(?!\.))?
    | (?P<sign>\.\.+|\S) )""",
    re.VERBOSE,
)
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_INITIALS = re.compile(r"(?<![A-Za-z.])(?:[A-Za-z]\.){1,3}[A-Za-z](?![A-Za-z0-9]|\.[A-Za-z])")


class Token:
    """Equal tokens are one object. A plain word keeps no text, so that many texts read alike."""

    __slots__ = (
        "in_code",
        "is_attached",
        "is_number",
        "meanings",
        "text",
        "type",
        "value",
        "without_value",
    )

    def __init__(
        self,
        kind: str,
        text: str = "",
        value: float = 0,
        meanings: frozenset[Cue] = frozenset(),
        is_attached: bool = False,
        in_code: bool = False,
    ) -> None:
        self.type, self.text, self.value = kind, text, value
        self.meanings = meanings  #: by cues.toml, and by the lists of symbols.toml that are cues
        self.is_attached = is_attached  #: no space comes before it
        self.in_code = in_code  #: its run of characters starts with a code, as in XK200-B/M5
        self.is_number = kind in _NUMBERS
        #: As a form's neighbour, where it does not matter which number it is.
        self.without_value: Token = (
            _token(kind, "0", 0, meanings, is_attached, False) if value else self
        )

    def __repr__(self) -> str:
        return f"<{self.type} {self.text}>" if self.text else f"<{self.type}>"

    def means(self, *cues: Cue) -> bool:
        """Whether it is a word or a sign of any of these kinds."""
        return not self.meanings.isdisjoint(cues)


_token = lru_cache(maxsize=1 << 15)(Token)
EDGE = Token("word")  #: stands before the first token and after the last
CONSUMED = Token("consumed")  #: stands for a token that a statement has taken


class ChunkShape:
    """A run of characters without its figures. Equal outlines are one object."""

    __slots__ = ("shape", "words")

    def __init__(self, shape: str, words: tuple[str, ...]) -> None:
        self.shape = shape  #: each token's letter
        self.words = words


_outline = lru_cache(maxsize=1 << 14)(ChunkShape)


@cache
def _symbols() -> dict[str, list[str]]:
    kinds: dict[str, list[str]] = {}
    signs = {kind: names.split() for kind, names in _SYMBOLS["signs"].items()}
    for kind, names in (FAMILIES | signs).items():
        for name in names:
            kinds.setdefault(name, []).append(kind)
    return kinds


@lru_cache(maxsize=1 << 16)
def chunk(text: str) -> tuple[tuple[Token, ...], ChunkShape]:
    """The tokens and the outline of a text without spaces.

    >>> [token.type for token in chunk('1.1/2"MNPTx8,8')[0]]
    ['fraction', 'inch', 'pipe_name', 'x', 'strength']
    """
    text = "" if "://" in text or text.startswith("www.") else MARKS.sub("", normalise(text))
    text = _INITIALS.sub(_without_full_stops, text)
    tokens: list[Token] = []
    words: list[str] = []
    shape, in_code = "", False
    for piece in _TOKEN.findall(text):
        space, _, _, number, _, sign = piece
        is_attached = bool(tokens) and not space
        if number and is_attached and tokens[-1].type == "Tr":
            del words[-1:]  # the T of T8 is no word, as it is in "T nut"
        elif number and is_attached and tokens[-1].means(Cue.UNKNOWN):
            in_code = True
        elif sign and sign not in "-/.":
            in_code = False
        more_tokens, more_shape, more_words = _piece(piece, is_attached, in_code)
        tokens += more_tokens
        shape += more_shape
        words += more_words
    return tuple(tokens), _outline(shape, tuple(words))


def _without_full_stops(initials: re.Match[str]) -> str:
    """Join initials such as B.S.P, L.H or G.I into one word.

    Two initials that would spell a family's symbol stay apart, since P.T or M.F rarely means that.
    """
    word = initials[0].replace(".", "")
    spells_a_symbol = len(word) == 2 and word.lower() in _symbols() and word.upper() != "LH"
    return initials[0] if spells_a_symbol else word


Parts = tuple[str, str, float, frozenset[Cue]]  # a token's kind, text, value and meanings
_NO_MEANINGS: frozenset[Cue] = frozenset()


@lru_cache(maxsize=1 << 15)
def _piece(
    piece: tuple[str, ...], is_attached: bool, in_code: bool
) -> tuple[tuple[Token, ...], str, tuple[str, ...]]:
    """The tokens, shape and words of one match of the lexer."""
    _, fraction, fit, number, word, sign = piece
    tokens = tuple(
        _token(*parts, is_attached or at > 0, in_code)
        for at, parts in enumerate(_parts(fraction, fit, number, word, sign))
    )
    shape = "".join(LETTER_OF_TYPE[token.type] for token in tokens)
    return tokens, shape, tuple(map(vocabulary().known_or_blank, words(word)))


def _parts(fraction: str, fit: str, number: str, word: str, sign: str) -> Iterator[Parts]:
    if fraction:
        top, _, bottom = fraction.rpartition(".")[2].partition("/")
        is_proper = int(top) < int(bottom)
        yield (
            ("fraction", fraction, read_inches(fraction), _NO_MEANINGS) if is_proper else _word("")
        )
    elif number.isdigit() and len(number) > _LONGEST_SIZE:  # a part's or a standard's number
        yield "serial", "", float(number) if len(number) == _LONGEST_SIZE + 1 else 0, _NO_MEANINGS
    elif number:
        kind = "decimal" if "." in number else "whole"
        yield (
            "strength" if number in property_classes() else kind,
            number,
            float(number),
            _NO_MEANINGS,
        )
    elif fit:
        yield "fit", fit, 0, _NO_MEANINGS
    elif sign:
        kinds = _symbols().get(sign[:2], ["sign"])
        yield kinds[0], sign, 0, _cues_among(kinds)
    else:
        yield from (_word(part) for hump in _CAMEL_HUMP.split(word) for part in _unglued(hump))


def _word(text: str) -> Parts:
    symbols, cues = _symbols().get(text.lower(), []), vocabulary().categories(text)
    if kinds := symbols or [kind for kind in _KEYWORDS if kind in cues]:
        kind = kinds[0]
    else:
        kind = "filler" if len(text) == 1 and text.isascii() else "word"
    if not (symbols or cues):
        cues = [Cue.UNKNOWN if text.isascii() else Cue.FOREIGN]
    is_nameless = kind in ("word", "filler") and text not in ("B", "D", "d")  # G1/2 B, M8x2D
    return kind, "" if is_nameless else text, 0, _cues_among(symbols).union(cues)


def _cues_among(kinds: list[str]) -> frozenset[Cue]:
    """Some lists of symbols.toml, such as the units, continue a section of cues.toml."""
    return frozenset(cue for cue in Cue if cue in kinds) if kinds else _NO_MEANINGS


def _unglued(word: str) -> Iterator[str]:
    """The parts of MNPTX, XM or SCREWM, which capitals and missing spaces have joined."""
    left, x, right = word.lower().partition("x")
    if word.lower() in _symbols() or len(word) < 2:
        yield word
    elif x and len(left) != 1 and _is_glued_to_x(left or right):
        yield from filter(None, (word[: len(left)], "x", *_unglued(word[len(left) + 1 :])))
    elif word[-1] in "MМ" and any(cue in FASTENER for cue in vocabulary().categories(word[:-1])):
        yield from (word[:-1], word[-1])
    else:
        yield word


def _is_glued_to_x(word: str) -> bool:
    """Whether people write this word hard against the sign for "by"."""
    kinds = _symbols().get(word, [""])
    is_sign = kinds[0] in ("M", "mm", "inch", "long", "lead", "pitch", "LH", "pipe_letter")
    return is_sign or (kinds[0] in FAMILIES and len(word) > 2) or word == "un"
