"""Looks up the word that a case rests on, so that the note can quote it.

The rules see only the cue of a word, so that many texts can share one decision. The word itself is
looked up afterwards, and only for the few findings whose note needs it.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from . import standards
from .cases import Case
from .cues import vocabulary
from .finding import Finding


class SourceText(NamedTuple):
    """A text in which to look for the word, and the column that the text comes from."""

    text: str
    column: str = ""  #: the column as a note names it, or "" for the callout's own column


def with_word(case: Case, sources: Iterable[SourceText]) -> Case:
    """Return the case with its `word` and `column` filled in.

    They come from the first source that has a word, or a standard such as DIN 961, for any of the
    case's cues. If no source has, the case is returned unchanged.
    """
    if not case.cues:
        return case
    for text, column in sources:
        for cue in case.cues:
            word = vocabulary().spelling_of(cue, text) or standards.mention_of(cue, text)
            if word:
                return case._replace(word=word, column=column)
    return case


def explained(finding: Finding, sources: Sequence[SourceText]) -> Finding:
    """Return the finding with a note that quotes the word behind its case and each remark."""
    if not any(case and case.cues for case in (finding.case, *finding.remarks)):
        return finding
    case = with_word(finding.case, sources) if finding.case else None
    return finding.with_cases(case, [with_word(remark, sources) for remark in finding.remarks])
