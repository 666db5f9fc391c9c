"""Finds the thread that a free text names, and says when a person must decide.

One text takes these steps:

1. `tokens` cuts it up, and looks up its words: each may be a `Cue`.
2. `reading` picks out the passages that may be callouts, and the `Clues` around them.
3. `forms` read each passage, in every way that a family is written. They judge nothing.
4. `rules` judge each reading: a lookalike, a doubt, or a number for a named reason.
5. `decision` makes one `Finding` of them, whose `Case` says which rule decided.
6. `evidence` looks up the word that the case rests on, and `sentences` makes the note.
"""

from functools import lru_cache

from .cases import Case, CaseType
from .clues import NO_CLUES, Clues
from .cues import Cue
from .decision import decide
from .evidence import SourceText, explained
from .finding import NOTHING, Finding, PartialResult, accepted, refused, review
from .reading import LONGEST, ParsedText, may_name_a_thread, read

__all__ = [
    "NOTHING",
    "NO_CLUES",
    "Case",
    "CaseType",
    "Clues",
    "Cue",
    "Finding",
    "ParsedText",
    "PartialResult",
    "accepted",
    "decide",
    "find_thread",
    "may_name_a_thread",
    "read",
    "refused",
    "review",
]


def find_thread(text: str, context: str = "") -> Finding:
    """Search a free text, such as a line of a parts list, for its thread.

    `context` is more text about the same part. Its words count, but its callouts do not.

    >>> found = find_thread("ISO 4762 M8x25-8.8")
    >>> found.thread, found.length, found.property_class
    (thread('M8'), 25.0, '8.8')
    >>> find_thread("M8 inductive sensor").note
    "Such parts often have a fine pitch; candidates: M8x1.25, ... This rests on 'inductive'."
    """
    return _find(text, context[:LONGEST]) if isinstance(text, str) else NOTHING


@lru_cache(maxsize=4096)
def _find(text: str, context: str) -> Finding:
    finding = decide([read(text)], [read(context).clues])
    return explained(finding, [SourceText(text), SourceText(context)])
