"""Looks up the word that a case rests on.

The rules know only the kind of a word, so that many texts share one decision. The word itself is
looked up afterwards, for the few findings whose note needs it.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from . import standards
from .cases import Case
from .cues import vocabulary
from .finding import Finding


class SourceText(NamedTuple):
    """A text in which a word may stand."""

    text: str
    column: str = ""  #: as a note names it. That of the callout itself needs no name.


def with_word(case: Case, places: Iterable[SourceText]) -> Case:
    """The case with the first word in these places that is of one of its cues."""
    for text, column in places if case.cues else ():
        for cue in case.cues:
            if word := vocabulary().spelling_of(cue, text) or standards.mention_of(cue, text):
                return case._replace(word=word, column=column)
    return case


def explained(finding: Finding, places: Sequence[SourceText]) -> Finding:
    """The finding with the word for its case, and for each remark."""
    cases = [case for case in (finding.case, *finding.remarks) if case and case.cues]
    if not cases:
        return finding
    case = finding.case and with_word(finding.case, places)
    return finding.with_cases(case, [with_word(remark, places) for remark in finding.remarks])
