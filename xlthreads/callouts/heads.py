"""The types of screw head that a text can name. heads.toml lists the words for each."""

from enum import StrEnum, auto
from functools import cache

from .vocabulary import Vocabulary


class Head(StrEnum):
    """A type of head, other than the usual hexagon or cylinder."""

    COUNTERSUNK = auto()
    BUTTON = auto()
    PAN = auto()
    SET_SCREW = auto()


def heads_in(text: str) -> frozenset[Head]:
    """Return the types of head that a text names.

    >>> [head.name for head in heads_in("Senkschraube M6x20")]
    ['COUNTERSUNK']
    """
    return frozenset(_vocabulary().categories(text))


@cache
def _vocabulary() -> Vocabulary[Head]:
    """Load the word lists of heads.toml."""
    return Vocabulary(__package__, "heads.toml", Head)
