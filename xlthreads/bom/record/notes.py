"""Tells our notes from a user's by their wording, in a row that has no record to say so.

A stored list may hold the notes of any release. Nothing else looks at a note's words.
"""

import re
from functools import cache

from ...callouts import Kind, sentences
from ...core.families import thread

_LONGEST = 2000  # characters: far more than any of ours has
_TYPED_AS = re.compile(r"Typed as (.+?)\.(?: |$)")
_PARTICULARS = r"[\w#/()-](?:[\w#/() ,-]|\.(?=[0-9]))*"
_EVIDENCE = re.escape(sentences.EVIDENCE).replace(
    r"\{\}", r"'[^']*'(?: in column [A-Z]+(?: \(.*?\))?)?"
)
_END_OF_A_REVIEW = " Type the designation to settle it."  # in format 2
# The other formats mark no end to a review, so these are their wordings.
_REVIEW = re.compile(
    r"Review: .*(?:; (?:candidates:|write|use|add|give|format|only|leave|if it|the lead"
    r"|d/4|it may be) | may be |xlthreads lacks| is not a | has no | does not have "
    r"|Such parts often|A fine thread is named|A reducer joins|too long to search|two readings"
    r"|no thread can be read|has a thread of its maker's|is named for the size|has no metric"
    r"|the kinds? \()"
    r"(?:[^.]|\.(?! [A-Z])|\. (?=Excel turns|To search|The text also|Taken from))*\."
)


def is_ours(note: str) -> bool:
    """Whether a note is all in our words."""
    if _END_OF_A_REVIEW in note:
        return is_a_review(note) and note.endswith(_END_OF_A_REVIEW)
    if len(note) >= _LONGEST:
        return False
    note = re.sub(f" {_EVIDENCE}", "", note)
    return bool(_only_remarks().fullmatch(note) or _REVIEW.fullmatch(note))


def is_a_review(note: str) -> bool:
    """Whether a note starts as one that we write for a row in doubt."""
    return note.startswith(sentences.REVIEW)


def typed_as(note: str) -> str:
    """The designation, or "no thread", that a note of ours says was typed. Or else ""."""
    return found[1] if (found := _TYPED_AS.match(note)) else ""


@cache
def _only_remarks() -> re.Pattern[str]:
    caveats = [thread("M2.3").caveat, thread("M41x1").caveat]  # an old size, and an odd one
    remarks = [f"{text}." for kind, text in sentences.REMARKS.items() if kind is not Kind.CAVEAT]
    patterns = (re.escape(text).replace(r"\{\}", _PARTICULARS) for text in caveats + remarks)
    return re.compile(f"(?:(?:{'|'.join(patterns)}) ?)+")
