"""Holds the two lists of forms. The other modules add to them with `@statement` and `@callout`."""

from collections.abc import Callable

from ..clues import Clues
from .notation import Forms, Match
from .result import Callout

#: The forms for figures that a word explains, such as "pitch 2". They are parsed first, and their
#: results become the clues that the callout forms receive.
statement: Forms[Callable[[Match], Clues | None]] = Forms()
#: The forms for threads, and for sizes and family names that stand alone.
callout: Forms[Callable[[Match, Clues], Callout | None]] = Forms()
