"""How a workbook reads a designation without a parser: tidy it, then find it in a table."""

import re
from collections.abc import Sequence

from ..core.model import Thread
from .data_sheet import Block, DataSheet

# MATCH would take *, ? and ~ as wildcards. Spaces between digits stay, since 1 3/16 is not 13/16.
_REPLACED_SIGNS = {
    "\u00a0": " ",
    "×": "x",
    "*": "x",
    "X": "x",
    ",": ".",
    "–": "-",
    "?": "!",
    "~": "!",
}
_SPACED_SIGNS = {" x": "x", "x ": "x", " -": "-", "- ": "-"}
_LEADING_LETTERS = re.compile("^([A-Za-z]+)(?=[0-9])")  # the M of M12
_SPACE_BEFORE_SERIES = re.compile(" (?=[A-Z])")  # the space in 1/4-20 UNC


def add_spellings(data: DataSheet, threads: Sequence[Thread]) -> Block:
    """Write a table of each accepted spelling and its thread's position in `threads`, from 1."""
    rows = []
    for position, size in enumerate(threads, 1):
        rows += [(spelling, position) for spelling in spellings_of(size)]
    return data.add(["Spelling", "Row"], rows)


def tidied(text: str) -> str:
    """Return a formula that normalises a typed designation for the table of spellings.

    `text` is a formula for what the user typed. For example, "M12 × 1,5" becomes "M12x1.5".
    """

    def substituted(inner: str, signs: dict[str, str]) -> str:
        """Wrap the formula `inner` in a SUBSTITUTE for each sign and its replacement."""
        for old, new in signs.items():
            inner = f'SUBSTITUTE({inner},"{old}","{new}")'
        return inner

    return substituted(f"TRIM({substituted(text, _REPLACED_SIGNS)})", _SPACED_SIGNS)


def spellings_of(size: Thread) -> list[str]:
    """Return a thread's spellings, each also with other spacing, such as M 12 or 1/4-20UNC."""
    spellings = []
    for spelling in size.spellings:
        spellings.append(spelling)
        spellings.append(_LEADING_LETTERS.sub(r"\1 ", spelling))
        spellings.append(_SPACE_BEFORE_SERIES.sub("", spelling))
    return list(dict.fromkeys(spellings))
