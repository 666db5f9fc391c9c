"""What the words of a header say about its column."""

import re
from enum import IntEnum, auto
from functools import cache, lru_cache

from ..callouts.vocabulary import Vocabulary
from . import fields

LONGEST = 50  #: characters: a longer text is no header
_SYMBOL_OF_THE_PITCH = re.compile(r"[PР](?:[ ,/]*(?:in )?[(\[]?(?:mm|мм)[)\]]?)?")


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
ASIDES = (Role.OTHER, Role.CODE, Role.UNKNOWN_CODE, Role.REMARKS)
NAMES_THE_PART = (Role.THREAD, Role.DESCRIPTION)

# The first kind of word that a header has decides: "Thread length" is ignored, and
# "Supplier description" is read.
_ROLES = {
    "description": Role.DESCRIPTION,
    "fit": Role.FIT,
    "ignored": Role.IGNORED,
    "sum": Role.IGNORED,
    "level": Role.IGNORED,
    "tpi": Role.TPI,
    "pitch": Role.PITCH,
    "series": Role.SERIES,
    "hand": Role.HAND,
    "starts": Role.STARTS,
    "lead": Role.LEAD,
    "remarks": Role.REMARKS,
    "thread": Role.THREAD,
    "code": Role.CODE,
    "size": Role.DESCRIPTION,
    "name": Role.DESCRIPTION,
}


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary(__package__, "headers.toml")


@lru_cache(maxsize=1 << 15)
def kinds(text: str) -> frozenset[str]:
    """The kinds of header word in a cell."""
    words = text.replace("#", " number ") if len(text) < LONGEST else ""
    return frozenset(vocabulary().kinds(words))


def is_all_header_words(text: str) -> bool:
    """True for "Part no." but not for "Printed part"."""
    return text == "#" or (len(text) < LONGEST and vocabulary().knows_all(text))


def roles(header: str) -> list[Role]:
    """What a header says its column holds, the likeliest first."""
    found = kinds(header)
    if {"description", "thread"} <= found:
        return [Role.THREAD]
    if _SYMBOL_OF_THE_PITCH.fullmatch(header):
        return [Role.PITCH]
    ours = fields.headed(header.capitalize()) or fields.headed(header)
    if (
        ours
        and ours.field not in (fields.DESIGNATION, fields.NOTE)
        and ours.field.name not in _ROLES
    ):
        return [Role.IGNORED]
    return [role for kind, role in _ROLES.items() if kind in found]


def role(header: str) -> Role | None:
    return next(iter(roles(header)), None)
