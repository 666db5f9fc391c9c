"""The two lists of forms that the modules of this folder fill."""

from collections.abc import Callable

from ..clues import Clues
from .notation import Forms, Match
from .result import Callout

#: Figures that a word explains, such as "pitch 2". They are read first, and need no clues.
statement: Forms[Callable[[Match], Clues | None]] = Forms()
#: Ways to write a thread.
callout: Forms[Callable[[Match, Clues], Callout | None]] = Forms()
