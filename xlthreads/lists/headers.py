"""What the words of a header say about its column."""

import re
from enum import IntEnum, StrEnum, auto
from functools import cache, lru_cache

from ..callouts.vocabulary import Vocabulary
from ..core.spelling import normalise
from . import fields

LONGEST = 50  #: characters: a longer text is no header
_SYMBOL_OF_THE_PITCH = re.compile(r"[PР](?:[ ,/]*(?:in )?[(\[]?(?:mm|мм|in|inch|\")[)\]]?)?")
_INCHES = re.compile(r'"|\b(?:inch|inches|zoll)\b|\bin\.?[)\]]?$', re.IGNORECASE)


class Word(StrEnum):
    """The kinds of word in a header. headers.toml lists the words of each."""

    THREAD = auto()
    PITCH = auto()
    TPI = auto()
    SERIES = auto()
    HAND = auto()
    LEAD = auto()
    STARTS = auto()
    FIT = auto()
    DESCRIPTION = auto()
    NAME = auto()
    SIZE = auto()
    CODE = auto()
    REMARKS = auto()
    IGNORED = auto()
    SUM = auto()
    LEVEL = auto()
    OTHER = auto()


class Role(IntEnum):
    """What a column holds."""

    THREAD = auto()
    PITCH = auto()
    TPI = auto()
    LEAD = auto()
    STARTS = auto()
    SERIES = auto()
    HAND = auto()
    FIT = auto()
    DESCRIPTION = auto()
    NAME = auto()  #: headed as a part number, but it holds names
    OTHER = auto()  #: words under a header that we do not know
    CODE = auto()
    UNKNOWN_CODE = auto()  #: codes under such a header
    REMARKS = auto()
    IGNORED = auto()


#: These often speak of other parts, or of no part at all.
SECONDARY_ROLES = (Role.OTHER, Role.CODE, Role.UNKNOWN_CODE, Role.REMARKS)
NAMES_THE_PART = (Role.THREAD, Role.DESCRIPTION)

# The first kind of word that a header has decides: "Thread length" is ignored, and
# "Supplier description" is read.
_ROLES = {
    Word.DESCRIPTION: Role.DESCRIPTION,
    Word.FIT: Role.FIT,
    Word.IGNORED: Role.IGNORED,
    Word.SUM: Role.IGNORED,
    Word.LEVEL: Role.IGNORED,
    Word.TPI: Role.TPI,
    Word.PITCH: Role.PITCH,
    Word.SERIES: Role.SERIES,
    Word.HAND: Role.HAND,
    Word.STARTS: Role.STARTS,
    Word.LEAD: Role.LEAD,
    Word.REMARKS: Role.REMARKS,
    Word.THREAD: Role.THREAD,
    Word.CODE: Role.CODE,
    Word.SIZE: Role.DESCRIPTION,
    Word.NAME: Role.DESCRIPTION,
}


@cache
def vocabulary() -> Vocabulary[Word]:
    """The words of headers.toml. A section that is no `Word` is an error."""
    return Vocabulary(__package__, "headers.toml", Word)


@lru_cache(maxsize=1 << 15)
def word_types(text: str) -> frozenset[Word]:
    """The kinds of header word in a cell."""
    words = text.replace("#", " number ") if len(text) < LONGEST else ""
    return frozenset(vocabulary().categories(words))


def is_all_header_words(text: str) -> bool:
    """True for "Part no." but not for "Printed part"."""
    return text == "#" or (len(text) < LONGEST and vocabulary().knows_all(text))


def names_inches(header: str) -> bool:
    """Return whether a header gives inches as its column's unit.

    >>> names_inches("Pitch (in)"), names_inches("Pitch in mm")
    (True, False)
    """
    return bool(_INCHES.search(normalise(header).replace("_", " ")))


def roles(header: str) -> list[Role]:
    """What a header says its column holds, the likeliest first."""
    found = word_types(header)
    if {Word.DESCRIPTION, Word.THREAD} <= found:
        return [Role.THREAD]
    if _SYMBOL_OF_THE_PITCH.fullmatch(normalise(header)):
        return [Role.PITCH]
    ours = fields.headed(header.capitalize()) or fields.headed(header)
    is_our_figure = ours and ours.field not in (fields.DESIGNATION, fields.NOTE)
    if ours and is_our_figure and ours.field.name not in _ROLES:  # but a pitch bears on the thread
        return [Role.IGNORED]
    return [role for kind, role in _ROLES.items() if kind in found]


def role(header: str) -> Role | None:
    """The likeliest role of a column with this header, or None if we know none of its words."""
    return next(iter(roles(header)), None)
