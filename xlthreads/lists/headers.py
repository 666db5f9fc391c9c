"""Works out from the words of a header what its column holds.

headers.toml gives each known word a category (`Word`), and the categories give the `Role`.
"""

import re
from enum import IntEnum, StrEnum, auto
from functools import cache, lru_cache

from ..callouts.vocabulary import Vocabulary
from ..core.spelling import normalise
from . import fields

_MAX_HEADER_LENGTH = 50  # characters; a text of this length or more is no header
#: A header that is only the symbol P, in Latin or Cyrillic, with or without a unit: "P (mm)".
_SYMBOL_OF_THE_PITCH = re.compile(r"[PР](?:[ ,/]*(?:in )?[(\[]?(?:mm|мм|in|inch|\")[)\]]?)?")
_INCHES = re.compile(r'"|\b(?:inch|inches|zoll)\b|\bin\.?[)\]]?$', re.IGNORECASE)


class Word(StrEnum):
    """The categories of the words in headers. headers.toml lists the words of each."""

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
    """What a column holds. Of two columns that name a thread, the earlier role is trusted more."""

    THREAD = auto()  #: a callout or a designation, and nothing else
    PITCH = auto()
    TPI = auto()  #: threads per inch
    LEAD = auto()
    STARTS = auto()
    SERIES = auto()  #: such as UNF or "fine"
    HAND = auto()
    FIT = auto()  #: a tolerance class, such as 6g
    DESCRIPTION = auto()
    NAME = auto()  #: headed as a part number, but it holds names
    OTHER = auto()  #: words under a header that we do not know
    CODE = auto()  #: part numbers and the like
    UNKNOWN_CODE = auto()  #: codes under a header that we do not know
    REMARKS = auto()
    IGNORED = auto()  #: never read, such as quantities and prices


#: Columns with these roles are trusted less, since they often speak of other parts, or of none.
SECONDARY_ROLES = (Role.OTHER, Role.CODE, Role.UNKNOWN_CODE, Role.REMARKS)
#: The roles of the columns in which a list is expected to name its parts or their threads.
NAMES_THE_PART = (Role.THREAD, Role.DESCRIPTION)

# If a header has words of several categories, the earliest here decides. So "Thread length" is
# ignored, and "Supplier description" is read.
_ROLE_BY_CATEGORY = {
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
    """Load the words of headers.toml. A section that is no member of `Word` is an error."""
    return Vocabulary(__package__, "headers.toml", Word)


@lru_cache(maxsize=1 << 15)
def categories(text: str) -> frozenset[Word]:
    """Return the categories of the header words in a cell. The sign # counts as "number"."""
    words = text.replace("#", " number ") if len(text) < _MAX_HEADER_LENGTH else ""
    return frozenset(vocabulary().categories(words))


def is_all_header_words(text: str) -> bool:
    """Return whether a cell has only header words, as "Part no." has and "Printed part" has not."""
    return text == "#" or (len(text) < _MAX_HEADER_LENGTH and vocabulary().knows_all(text))


def names_inches(header: str) -> bool:
    """Return whether a header gives inches as its column's unit.

    >>> names_inches("Pitch (in)"), names_inches("Pitch in mm")
    (True, False)
    """
    return bool(_INCHES.search(normalise(header).replace("_", " ")))


def roles(header: str) -> list[Role]:
    """Return the roles that a header allows, the likeliest first. An unknown header gives none."""
    header_categories = categories(header)
    if {Word.DESCRIPTION, Word.THREAD} <= header_categories:  # "Thread designation"
        return [Role.THREAD]
    if _SYMBOL_OF_THE_PITCH.fullmatch(normalise(header)):
        return [Role.PITCH]
    added_header = fields.parse_header(header.capitalize()) or fields.parse_header(header)
    if added_header and added_header.field not in (fields.DESIGNATION, fields.NOTE):
        # A figure that `fill` writes, such as "Thread d2 (mm)", is no thread column. It is read
        # only if it bears on the thread, as a pitch does.
        bears_on_the_thread = added_header.field.name in _ROLE_BY_CATEGORY
        if not bears_on_the_thread:
            return [Role.IGNORED]
    return [role for category, role in _ROLE_BY_CATEGORY.items() if category in header_categories]


def role(header: str) -> Role | None:
    """Return the likeliest role of a column with this header, or None if its words give no role."""
    return next(iter(roles(header)), None)
