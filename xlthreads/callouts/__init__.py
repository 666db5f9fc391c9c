"""Finds the thread that a free text names, and says when a person must decide.

One text takes these steps:

1. `tokens` cuts it up, and looks up its words in cues.toml.
2. `reading` picks out the passages that may be callouts, and the clues around them.
3. `forms` reads each passage, in every way that a family is written.
4. `reasons` judges each reading: a lookalike, a doubt, or a number for a named reason.
5. `decision` makes one finding of them. `leftovers` helps where there is no whole callout.
"""

from functools import lru_cache

from .clues import NO_CLUES, Clues
from .decision import HAND_NOTE, JOINED, decide
from .finding import NOTHING, Doubted, Finding, accepted, review
from .forms.pipe import BSP_NOTE
from .forms.tapping import NUMBER_NOTE
from .leftovers import UNREAD
from .reading import LONGEST, Reading, may_name_a_thread, read
from .reasons import LONE_L_NOTE, NO_REASON, ONLY_A_LENGTH, WHOLE_CALLOUT

#: The sentences that a finding may have in its note, beside its thread's caveat.
REMARKS = (BSP_NOTE, NUMBER_NOTE, HAND_NOTE, LONE_L_NOTE)

__all__ = [
    "JOINED",
    "NOTHING",
    "NO_CLUES",
    "NO_REASON",
    "ONLY_A_LENGTH",
    "REMARKS",
    "UNREAD",
    "WHOLE_CALLOUT",
    "Clues",
    "Doubted",
    "Finding",
    "Reading",
    "accepted",
    "decide",
    "find_thread",
    "may_name_a_thread",
    "read",
    "review",
]


def find_thread(text: str, context: str = "") -> Finding:
    """Search a free text, such as a line of a parts list, for its thread.

    `context` is more text about the same part. Its words count, but its callouts do not.

    >>> found = find_thread("ISO 4762 M8x25-8.8")
    >>> found.thread, found.length, found.property_class
    (thread('M8'), 25.0, '8.8')
    >>> find_thread("M8 inductive sensor").note
    'Such parts often have a fine pitch; candidates: M8x1.25, ...'
    """
    return _find(text, context[:LONGEST]) if isinstance(text, str) else NOTHING


@lru_cache(maxsize=4096)
def _find(text: str, context: str) -> Finding:
    return decide([read(text)], [read(context).clues])
