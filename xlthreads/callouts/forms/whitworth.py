"""Parses callouts of the Whitworth bolt threads, BSW and BSF."""

from ..clues import Clues
from ..cues import Cue
from .inches import ends_a_length, length_of, size_in
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Strength
from .tail import read_tail


def _names_the_family(cues: frozenset[Cue]) -> bool:
    """Return whether the text has a word for BSW or BSF."""
    return Cue.BSW in cues or Cue.BSF in cues


@callout("size=INCHES sign=-|x tpi=whole|decimal tpi?", suits=_names_the_family)
def with_pitch(match: Match, clues: Clues) -> Callout | None:
    """Parse a size and threads per inch in a text that names BSW or BSF anywhere: 1/4-20 BSW.

    Return None if the size belongs to the text before it, or has no fraction or inch mark.
    """
    size = size_in(match)
    if not (size and size.is_marked):
        return None
    family = "BSF" if clues.has(Cue.BSF) else "BSW"
    designation = f"{size.text}-{match.token('tpi').text} {family}"
    return _callout_with_tail(CalloutStyle.WHITWORTH_PITCH, match, designation)


@callout("name=bsw|bsf|W -? size=INCHES [ - tpi=whole !fraction ]")
@callout("size=INCHES ,|-|(? name=bsw|bsf")
def with_name(match: Match, clues: Clues) -> Callout | None:
    """Parse a size with a Whitworth name beside it: 1/2 BSW, W1/2, WW 3/8.

    Return None if the number belongs to the text before it, or is a length as in 1/2 x 2 BSW.
    A size that is not marked as one in inches gives only a weak callout, unless the part is a pipe.
    """
    name = match.token("name")
    size = size_in(match)
    is_a_length = match.before().type == "x" and match.first is not name
    if not size or is_a_length or ends_a_length(match):
        return None
    numbers = f"{size.text}-{match.token('tpi').text}" if match.has("tpi") else size.text
    family = "BSF" if name.type == "bsf" else "BSW"
    parsed = _callout_with_tail(CalloutStyle.WHITWORTH_NAME, match, f"{numbers} {family}")
    is_complete = size.is_marked or is_on_a_pipe(match, clues)
    return parsed if is_complete else parsed._replace(strength=Strength.BARE)


def is_on_a_pipe(match: Match, clues: Clues) -> bool:
    """Return whether the matched name is the full word "Whitworth", and the part is plumbing."""
    return match.token("name").text.lower() == "whitworth" and clues.has(Cue.PIPE)


def _callout_with_tail(style: CalloutStyle, match: Match, designation: str) -> Callout:
    """Return the callout for a designation, with the class and hand that follow the match.

    Only a standard thread also gets the length that follows.
    """
    steps, suffix = read_tail(match.rest)
    parsed = Callout.of(style, designation, suffix)
    is_standard = parsed.thread and parsed.thread.standard  # in W3/8-25 the 25 may be the length
    return parsed._replace(length=length_of(parsed.thread, steps)) if is_standard else parsed
