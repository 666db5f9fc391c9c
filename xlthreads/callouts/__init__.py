"""Finds the thread that a free text names, and says when a person must decide.

A text goes through these steps:

1. `tokens` cuts it into numbers, words and signs. A word may be a keyword of some category, which
   is called a `Cue`. `cues` lists the categories, and `vocabulary` matches words against them.
2. `reading` picks out the passages that may be callouts. It also collects the `Clues` around them,
   which `clues` defines. `standards` gives the cue for a product standard such as DIN 912.
3. `forms` parse each passage, in every way in which a family is written. They judge nothing.
4. `rules` judge each callout: it is a lookalike, or in doubt, or accepted for a named reason.
5. `decision` makes one `Finding` from the callouts. Its `Case` says which rule decided. These two
   types are defined in `finding` and `cases`.
6. `evidence` looks up the word that the case rests on, and `sentences` words the note.

Apart from these steps, `parts` finds out what sort of part a text names.
"""

from dataclasses import replace
from functools import lru_cache

from .cases import Case, CaseType
from .clues import NO_CLUES, Clues
from .cues import Cue
from .decision import decide
from .evidence import SourceText, explained
from .finding import NOTHING, Finding, PartialResult, accepted, refused, review
from .parts import part_in
from .reading import LONGEST, ParsedText, may_name_a_thread, read

__all__ = [
    "LONGEST",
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
    "find_thread_alone",
    "may_name_a_thread",
    "read",
    "refused",
    "review",
]


def find_thread(text: str, context: str = "") -> Finding:
    """Search a free text, such as a line of a parts list, for its thread.

    `context` is more text about the same part. Its words count as clues, but its callouts are
    ignored. A `text` that is no string, such as a number, has no thread.

    >>> finding = find_thread("ISO 4762 M8x25-8.8")
    >>> finding.thread, finding.length, finding.property_class
    (thread('M8'), 25.0, '8.8')
    >>> finding.part.name
    'socket head screw'
    >>> find_thread("M8 inductive sensor").note
    "Such parts often have a fine pitch; candidates: ... The cause is the word 'inductive'."
    """
    if not isinstance(text, str):
        return NOTHING
    finding = find_thread_alone(text, context[:LONGEST])
    if finding.status == "none":
        return finding
    return replace(finding, part=part_in([text[:LONGEST]], [context[:LONGEST]]))


@lru_cache(maxsize=4096)
def find_thread_alone(text: str, context: str = "") -> Finding:
    """Do what `find_thread` does, but save the time that it takes to find the sort of part."""
    finding = decide([read(text)], [read(context).clues])
    return explained(finding, [SourceText(text), SourceText(context)])
