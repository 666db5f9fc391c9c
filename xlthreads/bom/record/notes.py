"""Tells the notes that `fill` wrote from a user's notes, in a row that has lost its record.

Today's notes are recognised by the templates in `callouts.sentences`, so a new sentence needs
nothing here. A stored list may also hold the notes of an earlier release, whose wordings are kept
below. No other module looks at the words of a note.
"""

import re
from collections.abc import Iterable
from functools import cache

from ...callouts import CaseType, sentences
from ...core.families import DATE_HELP, thread

_MAX_NOTE_LENGTH = 2000  # characters: far more than any note that `fill` writes
_TYPED_AS = re.compile(r"Typed as (.+?)\.(?: |$)")

#: What fills a gap in a remark: a designation, a number, or a few words.
_DETAIL = r"[\w#/()-](?:[\w#/() ,-]|\.(?=[0-9]))*"
#: What fills a gap in a doubt. It may quote a cell, but it never runs on into a second sentence,
#: which would be one that the user has added.
_REST_OF_SENTENCE = r"(?:[^.]|\.(?! [A-Z]))+?"
_CANDIDATES = r"(?:; (?:candidates:|it may be) (?:[^.]|\.(?=[0-9]))+)?"
_QUOTED_WORD = r"'[^']*'(?: in column [A-Z]+(?: \(.*?\))?)?"

# The templates of 0.4.0 that have since been reworded. Add a template here when you reword it.
_EARLIER_EVIDENCE = "This rests on {}."
_EARLIER_DOUBTS = [
    "{} is no standard pitch of {}, and may be another dimension",
    "It is no usual size of a thread",
    "The letter may be a type, and no pipe thread",
    "On such a part it may be a plain diameter or a module",
    "It is no standard size",
    "The size of this tapping screw is none of ISO 1478's",
    "Column {} holds {}, which is no plain pitch",
    "The text names {}, but outside the description",
    "The kind ({}) is answered as fine, but which fine pitch is open",
]
_EARLIER_REMARKS = [
    "A screw for wood or plastic has a thread of its maker's",
    "Taken from a column whose header we do not know",
    "The typed {} is kept, and is not this thread's",
]

_END_OF_A_REVIEW_IN_FORMAT_2 = " Type the designation to settle it."
#: The reviews of 0.1.0 to 0.4.0 that no template describes. This pattern never needs to grow. Some
#: of its phrases are ordinary English, so it is used only where a whole list has no records.
_EARLIER_REVIEW = re.compile(
    r"Review: (?=xlthreads|[^a-z]).*(?:; (?:candidates:|write|use|add|give|format|only"
    r"|leave|if it|the lead|d/4|it may be) | may be |xlthreads (?:lacks|has)| is not a | has no "
    r"| does not have |Such parts often|A fine thread is named|A reducer joins|too long to search"
    r"|two readings|no thread can be read|has a thread of its maker's|is named for the size"
    r"|has no metric|the kinds? \()"
    r"(?:[^.]|\.(?! [A-Z])|\. (?=Excel turns|To search|The text also|Taken from))*\."
)


def is_written_by_fill(note: str) -> bool:
    """Return whether a whole note is in words that some release of `fill` writes.

    >>> is_written_by_fill("Review: The text gives two pitches.")
    True
    >>> is_written_by_fill("Review: ask the supplier.")
    False
    """
    if _END_OF_A_REVIEW_IN_FORMAT_2 in note:
        return is_a_review(note) and note.endswith(_END_OF_A_REVIEW_IN_FORMAT_2)
    if len(note) >= _MAX_NOTE_LENGTH:
        return False
    return fits_a_template(note) or bool(_EARLIER_REVIEW.fullmatch(_without_evidence(note)))


def fits_a_template(note: str) -> bool:
    """Return whether a whole note is made of today's sentences, or of those of 0.4.0."""
    if len(note) >= _MAX_NOTE_LENGTH:
        return False
    return bool(_current_notes().fullmatch(_without_evidence(note).replace(f" {DATE_HELP}", "")))


def _without_evidence(note: str) -> str:
    """Return a note without the sentence that quotes a word of the row as the cause."""
    return re.sub(rf" {_any_of([sentences.EVIDENCE, _EARLIER_EVIDENCE], _QUOTED_WORD)}\.", "", note)


def is_a_review(note: str) -> bool:
    """Return whether a note starts with "Review: ", as the note of a row in doubt does."""
    return note.startswith(sentences.REVIEW)


def typed_as(note: str) -> str:
    """Return the designation or "no thread" that a "Typed as" note names, or else ""."""
    return match[1] if (match := _TYPED_AS.match(note)) else ""


@cache
def _current_notes() -> re.Pattern[str]:
    """Build the pattern of today's notes: a doubt or a remark, and then any further remarks."""
    caveats = [thread("M2.3").caveat, thread("M41x1").caveat]  # an old size, and an odd one
    remarks = [
        text for case_type, text in sentences.REMARKS.items() if case_type is not CaseType.CAVEAT
    ]
    doubts = [text.replace(f" {DATE_HELP}", "") for text in sentences.DOUBTS.values()]
    remark = rf"{_any_of(caveats + remarks + _EARLIER_REMARKS, _DETAIL)}\."
    review = (
        rf"{sentences.REVIEW}{_any_of(doubts + _EARLIER_DOUBTS, _REST_OF_SENTENCE)}{_CANDIDATES}\."
    )
    return re.compile(f"(?:{review}|{remark})(?: {remark})*")


def _any_of(templates: Iterable[str], gap: str) -> str:
    """Return a pattern for any of these templates without its full stop, with `gap` for each {}."""
    patterns = (re.escape(text.removesuffix(".")).replace(r"\{\}", gap) for text in templates)
    return f"(?:{'|'.join(patterns)})"
