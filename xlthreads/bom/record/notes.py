"""The notes that `fill` writes."""

import re
from collections.abc import Iterable
from functools import cache

from ..callouts import REMARKS, Finding
from ..core.families import thread

REVIEW = "Review: "
FROM_CODE = "Taken from the part number."
FROM_OTHER = "Taken from a column whose header we do not know."
FROM_REMARKS = "Taken from the remarks, which may name another part's thread."
AMONG_FASTENERS = "Read as a fastener, like the list's other sizes with a length."
TYPED = "Typed as {}."
ANSWERED = "Answered as {} in the file of answers."
DIFFERS = "The text names {}."
KEPT = "The typed {} is kept, and is not this thread's."
CHANGED = "The text has changed since this was typed; if it still holds, delete this note."
OTHER_CLASS = "The row states {}, so the loads and torques of other classes are left out."
TYPED_AS = re.compile(r"Typed as (.+?)\.(?: |$)")
LONGEST = 2000  #: characters: far more than any of ours has

_SOURCES = (FROM_CODE, FROM_OTHER, FROM_REMARKS, AMONG_FASTENERS, TYPED, ANSWERED)
_WORDS = r"[\w#/()-](?:[\w#/() ,-]|\.(?=[0-9]))*"
_END_OF_A_REVIEW = " Type the designation to settle it."  # in format 2
# The other formats mark no end to a review, so these are their wordings.
_REVIEW = re.compile(
    r"Review: .*(?:; (?:candidates:|write|use|add|give|format|only|leave|if it|the lead"
    r"|d/4|it may be) | may be |xlthreads lacks| is not a | has no | does not have "
    r"|Such parts often|A fine thread is named|A reducer joins|too long to search|two readings"
    r"|no thread can be read|has a thread of its maker's|is named for the size|has no metric)"
    r"(?:[^.]|\.(?! [A-Z])|\. (?=Excel turns|To search|The text also|Taken from))*\."
)


def for_finding(finding: Finding) -> str:
    return REVIEW + finding.note if finding.status == "review" else finding.note


def joined(sentences: Iterable[str]) -> str:
    return " ".join(filter(None, sentences))


@cache
def _only_ours() -> re.Pattern[str]:
    caveats = thread("M2.3").caveat, thread("M41x1").caveat  # an old size, and an odd one
    sentences = (*REMARKS, *caveats, *_SOURCES, DIFFERS, KEPT, CHANGED, OTHER_CLASS)
    return re.compile(
        "(?:(?:{}) ?)+".format("|".join(re.escape(s).replace(r"\{\}", _WORDS) for s in sentences))
    )


def is_ours(note: str) -> bool:
    """Whether a note is in our words, for a row that has no record to say so."""
    if _END_OF_A_REVIEW in note:
        return note.startswith(REVIEW) and note.endswith(_END_OF_A_REVIEW)
    return len(note) < LONGEST and bool(_only_ours().fullmatch(note) or _REVIEW.fullmatch(note))
