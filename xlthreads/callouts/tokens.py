"""Cuts a text into tokens: numbers, words and signs, each with a type such as "whole" or "x".

This is the only step of parsing that looks at characters; the later steps work on tokens. It takes
one *chunk* at a time, which is a run of characters without spaces, such as "M8x20". Chunks repeat
far more often than whole texts, so `tokenize_chunk` is cached.

The types of signs and abbreviations come from symbols.toml, and the cues of words from cues.toml.
"""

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
    """Return the token types that name a thread family, each with its spellings in lower case.

    The symbol of a supported family, such as Pg, is a type of its own, unless symbols.toml groups
    it with other spellings. It is also removed from the lists of unsupported families, so a new
    family needs no entry in that file.
    """
    symbols = [family.family for family in families.FAMILIES if family.family.isalpha()]
    supported = {symbol.lower() for symbol in symbols}
    spellings = {token_type: names.split() for token_type, names in _SYMBOLS["families"].items()}
    for token_type in ("lacking_name", "lacking_letter"):
        spellings[token_type] = [name for name in spellings[token_type] if name not in supported]
    listed = {name for names in spellings.values() for name in names}
    return spellings | {name: [name.lower()] for name in symbols if name.lower() not in listed}


FAMILIES = _family_tokens()

#: The sections of cues.toml that are also token types, so that forms can name them. Any other word
#: of cues.toml is a *plain word*, with the type "word".
_KEYWORD_TYPES = (
    "pitch",
    "lead",
    "starts",
    "long",
    "grade",
    "quantity",
    "gender",
    "unit",
    "filler",
)
#: A "strength" is a decimal that is also a property class, such as 8.8.
_NUMBER_TYPES = ("whole", "decimal", "fraction", "strength")
_ALL_TYPES = (
    "word",
    "consumed",  # see CONSUMED
    "serial",  # a whole number that is too long to be a size
    "fit",  # a tolerance class, such as 6g or 2A
    *_NUMBER_TYPES,
    *_KEYWORD_TYPES,
    *FAMILIES,
    *_SYMBOLS["signs"],
)
#: One letter for each token type, so that forms can be matched as regular expressions. The letters
#: start at U+0100, where none has a special meaning in a pattern.
LETTER_OF_TYPE = {
    token_type: chr(ord("Ā") + index) for index, token_type in enumerate(dict.fromkeys(_ALL_TYPES))
}

_MOST_DIGITS_OF_A_SIZE = 4  # a longer whole number is that of a part or of a standard
_MOST_DIGITS_OF_A_STANDARD = 5  # as in ISO 10642
_ISO_CLASS = "[3-9][e-hGH]"
_TOLERANCE_CLASS = (
    r"(?:^|(?<=[-/ (CFH]))"  # it starts a chunk, or follows a separator or the end of UNC, UNF, LH
    rf"(?:(?:{_ISO_CLASS}){{1,2}}|6az|6A[ZX]|[7-9]c|[1-3][AB]|[2-4]G)"
    r"(?![A-WYZa-wyz0-9])"  # no digit follows, and no letter but the x of a further dimension
)
#: Matches one *lexeme*, which usually becomes one token. `[^\W\d_]` is a letter of any script, and
#: the scripts from U+2E80 on, such as Chinese, are written without spaces.
_LEXEME = re.compile(
    rf"""
    (\ ?)  # normalising can put a space into a chunk, as in 1 1/2 for 1½
    (?:
        # 1/2, or 1.1/2 for one and a half, but no part of 1/2/3 or M3/4
        (?P<fraction> (?<![0-9]/) (?<![Mm]) (?:[0-9]\.)? {FRACTION} (?!/[0-9]) )
      | (?P<fit> {_TOLERANCE_CLASS} )
        # A number starts with its point only after an x, or where no letter or digit precedes it.
      | (?P<number> (?: (?<![^\W_]) | (?<=[xX]) | (?!\.) ) {NUMBER} )
      | (?P<word>
            [AaАа][24] (?![0-9.])                  # stainless A2 or A4, also with a Cyrillic A
          | [A-Za-z]+ (?![^\W\d_\u2e80-\uffff])    # a word in ASCII letters
          | [^\W\d_\u2e80-\uffff]+                 # any other word of a script with spaces
          | [^\W\d_A-Za-z]+                        # a run of a script without spaces
        ) (?:\.(?!\.))?                            # the full stop of an abbreviation is dropped
      | (?P<sign> \.\.+ | \S )
    )""",
    re.VERBOSE,
)
_CAMEL_CASE_BOUNDARY = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")  # between the words of HexBolt
#: Two to four letters with full stops between them, such as B.S.P.
_INITIALS = re.compile(r"(?<![A-Za-z.])(?:[A-Za-z]\.){1,3}[A-Za-z](?![A-Za-z0-9]|\.[A-Za-z])")
#: The single letters whose text is kept although they are no symbols, for G1/2 B and M8x2D.
_LETTERS_WITH_TEXT = ("B", "D", "d")
#: The types of the words that are written against an x without a space, as in 1.5mmx20.
_TYPES_JOINED_TO_X = ("M", "mm", "inch", "long", "lead", "pitch", "LH", "pipe_letter")


class Token:
    """A number, a word or a sign of a text.

    Tokens compare by identity, which is fast, so they are made by `_shared_token`: it returns the
    same object for equal arguments. A plain word keeps its cues but not its text, so that many
    different texts have the same tokens.
    """

    __slots__ = (
        "in_part_number",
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
        token_type: str,
        text: str = "",
        value: float = 0,
        meanings: frozenset[Cue] = frozenset(),
        is_attached: bool = False,
        in_part_number: bool = False,
    ) -> None:
        self.type = token_type  #: a key of LETTER_OF_TYPE
        self.text = text
        self.value = value  #: the value of a number; any other token has 0
        self.meanings = meanings  #: its cues, from cues.toml and from some lists of symbols.toml
        self.is_attached = is_attached  #: it follows the previous token without a space
        self.in_part_number = (
            in_part_number  #: it continues a part number, as the M5 of XK200-B/M5 does
        )
        self.is_number = token_type in _NUMBER_TYPES
        #: The token to use beside a passage, where it does not matter which number this is.
        self.without_value: Token = self
        if value:
            self.without_value = _shared_token(token_type, "0", 0, meanings, is_attached, False)

    def __repr__(self) -> str:
        return f"<{self.type} {self.text}>" if self.text else f"<{self.type}>"

    def means(self, *cues: Cue) -> bool:
        """Return whether this token is a word or a sign for any of the given cues."""
        return not self.meanings.isdisjoint(cues)


_shared_token = lru_cache(maxsize=1 << 15)(Token)
#: Stands where there is no token to see, such as before the first of a text and after the last.
EDGE = Token("word")
#: Stands for a token that a statement such as "DIN 912" has taken, so that it is in no callout.
CONSUMED = Token("consumed")


class ChunkShape:
    """The token types and the words of a chunk, without its figures. M8x20 and M6x30 share one.

    Like tokens, these compare by identity, so they are made by `_shared_chunk_shape`.
    """

    __slots__ = ("shape", "words")

    def __init__(self, shape: str, words: tuple[str, ...]) -> None:
        self.shape = shape  #: the letter for each token's type
        self.words = words  #: in lower case, with "" for each word that cues.toml does not know


_shared_chunk_shape = lru_cache(maxsize=1 << 14)(ChunkShape)


@cache
def _types_by_symbol() -> dict[str, list[str]]:
    """Return the token types that list each symbol, such as ["M", "unit"] for "m".

    The first type is the one that the symbol's token gets.
    """
    types_by_symbol: dict[str, list[str]] = {}
    signs = {token_type: symbols.split() for token_type, symbols in _SYMBOLS["signs"].items()}
    for token_type, symbols in (FAMILIES | signs).items():
        for symbol in symbols:
            types_by_symbol.setdefault(symbol, []).append(token_type)
    return types_by_symbol


@lru_cache(maxsize=1 << 16)
def tokenize_chunk(text: str) -> tuple[tuple[Token, ...], ChunkShape]:
    """Return the tokens and the shape of a text without spaces. A web address has no tokens.

    >>> [token.type for token in tokenize_chunk('1.1/2"MNPTx8,8')[0]]
    ['fraction', 'inch', 'pipe_name', 'x', 'strength']
    """
    if "://" in text or text.startswith("www."):
        return (), _shared_chunk_shape("", ())
    text = MARKS.sub("", normalise(text))
    text = _INITIALS.sub(_without_full_stops, text)
    tokens: list[Token] = []
    chunk_words: list[str] = []
    shape = ""
    in_part_number = False
    for lexeme in _LEXEME.findall(text):
        space, _, _, number, _, sign = lexeme
        is_attached = bool(tokens) and not space
        if number and is_attached:
            if tokens[-1].type == "Tr":
                del chunk_words[-1:]  # the T of T8 is no word, although that of "T nut" is
            elif tokens[-1].means(Cue.UNKNOWN):
                in_part_number = (
                    True  # unknown letters and a number, such as XK200, start a part number
                )
        elif sign and sign not in "-/.":
            in_part_number = False  # any other sign ends the part number
        new_tokens, new_shape, new_words = _tokenize_lexeme(lexeme, is_attached, in_part_number)
        tokens += new_tokens
        shape += new_shape
        chunk_words += new_words
    return tuple(tokens), _shared_chunk_shape(shape, tuple(chunk_words))


def _without_full_stops(initials: re.Match[str]) -> str:
    """Join initials such as B.S.P, L.H or G.I into one word.

    Two initials that would spell a family's symbol stay apart, since P.T or M.F rarely means that.
    """
    word = initials[0].replace(".", "")
    spells_a_symbol = len(word) == 2 and word.lower() in _types_by_symbol() and word.upper() != "LH"
    return initials[0] if spells_a_symbol else word


#: The first four arguments of a `Token`: its type, text, value and meanings.
_TokenFields = tuple[str, str, float, frozenset[Cue]]
_NO_MEANINGS: frozenset[Cue] = frozenset()


@lru_cache(maxsize=1 << 15)
def _tokenize_lexeme(
    lexeme: tuple[str, ...], is_attached: bool, in_part_number: bool
) -> tuple[tuple[Token, ...], str, tuple[str, ...]]:
    """Return the tokens of one lexeme, their shape, and the lexeme's words for a `ChunkShape`.

    `lexeme` holds the groups of a match of `_LEXEME`. Only a word can give several tokens, as MNPTX
    does. `is_attached` and `in_part_number` become the attributes of `Token` with those names.
    """
    _, fraction, fit, number, word, sign = lexeme
    if fraction:
        token_fields = [_fraction_fields(fraction)]
    elif number:
        token_fields = [_number_fields(number)]
    elif fit:
        token_fields = [("fit", fit, 0, _NO_MEANINGS)]
    elif sign:
        token_fields = [_sign_fields(sign)]
    else:
        token_fields = [
            _word_fields(part)
            for camel_case_part in _CAMEL_CASE_BOUNDARY.split(word)
            for part in _split_joined_word(camel_case_part)
        ]
    tokens = tuple(
        _shared_token(*fields, is_attached or index > 0, in_part_number)
        for index, fields in enumerate(token_fields)
    )
    shape = "".join(LETTER_OF_TYPE[token.type] for token in tokens)
    return tokens, shape, tuple(map(vocabulary().known_or_blank, words(word)))


def _fraction_fields(fraction: str) -> _TokenFields:
    """Return the token fields for 1/2 or 1.1/2. An improper fraction such as 5/2 is no size."""
    numerator, _, denominator = fraction.rpartition(".")[2].partition("/")
    if int(numerator) < int(denominator):
        return "fraction", fraction, read_inches(fraction), _NO_MEANINGS
    return _word_fields("")  # it counts as an unknown word


def _number_fields(number: str) -> _TokenFields:
    """Return the token fields for a whole or decimal number."""
    if number.isdigit() and len(number) > _MOST_DIGITS_OF_A_SIZE:
        # The value is kept only if it may be a standard's number, so part numbers share one token.
        value = float(number) if len(number) <= _MOST_DIGITS_OF_A_STANDARD else 0
        return "serial", "", value, _NO_MEANINGS
    if number in property_classes():
        token_type = "strength"
    elif "." in number:
        token_type = "decimal"
    else:
        token_type = "whole"
    return token_type, number, float(number), _NO_MEANINGS


def _sign_fields(sign: str) -> _TokenFields:
    """Return the token fields for a sign. A sign that symbols.toml lacks has the type "sign"."""
    token_types = _types_by_symbol().get(sign[:2], ["sign"])  # any row of dots is looked up as ..
    return token_types[0], sign, 0, _cues_of_types(token_types)


def _word_fields(word: str) -> _TokenFields:
    """Return the token fields for a word, which may be a symbol, a keyword or a plain word."""
    symbol_types = _types_by_symbol().get(word.lower(), [])
    cues = vocabulary().categories(word)
    if symbol_types:
        token_type = symbol_types[0]
    elif keyword_types := [keyword for keyword in _KEYWORD_TYPES if keyword in cues]:
        token_type = keyword_types[0]
    elif len(word) == 1 and word.isascii():
        token_type = "filler"
    else:
        token_type = "word"
    if not (symbol_types or cues):
        cues = [Cue.UNKNOWN if word.isascii() else Cue.FOREIGN]
    keeps_its_text = token_type not in ("word", "filler") or word in _LETTERS_WITH_TEXT
    return token_type, word if keeps_its_text else "", 0, _cues_of_types(symbol_types).union(cues)


def _cues_of_types(token_types: list[str]) -> frozenset[Cue]:
    """Return the cues that have the same name as any of the token types.

    In this way a list of symbols.toml, such as "unit", continues that section of cues.toml.
    """
    if not token_types:
        return _NO_MEANINGS
    return frozenset(cue for cue in Cue if cue in token_types)


def _split_joined_word(word: str) -> Iterator[str]:
    """Yield the parts of a word in which a missing space has joined an x or an M to something else.

    >>> [list(_split_joined_word(word)) for word in ("MNPTX", "XM", "SCREWM", "HEX")]
    [['MNPT', 'x'], ['x', 'M'], ['SCREW', 'M'], ['HEX']]
    """
    if word.lower() in _types_by_symbol() or len(word) < 2:
        yield word
        return
    left, x, right = word.lower().partition("x")
    # A single letter before the x is more likely the start of a code, such as MX or RX.
    if x and len(left) != 1 and _is_often_joined_to_x(left or right):
        if left:
            yield word[: len(left)]
        yield "x"
        if rest := word[len(left) + 1 :]:
            yield from _split_joined_word(rest)
    elif word[-1] in "MМ" and _names_a_fastener(word[:-1]):  # a Latin or a Cyrillic M
        yield word[:-1]
        yield word[-1]
    else:
        yield word


def _names_a_fastener(word: str) -> bool:
    """Return whether a word names a part that has a thread, or that is sold by a thread size."""
    return any(cue in FASTENER for cue in vocabulary().categories(word))


def _is_often_joined_to_x(word: str) -> bool:
    """Return whether people write a word, given in lower case, against the x that means "by"."""
    token_types = _types_by_symbol().get(word)
    if not token_types:
        return False
    if token_types[0] in _TYPES_JOINED_TO_X:
        return True
    # The other family names of one or two letters would split ordinary words, such as MAX.
    return token_types[0] in FAMILIES and (len(word) > 2 or word == "un")
