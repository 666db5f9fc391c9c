"""BSW and BSF callouts."""

from ..clues import Clues
from ..cues import Cue
from .inches import ends_a_length, length_of, size_in
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Strength
from .tail import read_tail


def _names_the_family(cues: frozenset[Cue]) -> bool:
    return Cue.BSW in cues or Cue.BSF in cues


@callout("size=INCHES sign=-|x tpi=whole|decimal tpi?", suits=_names_the_family)
def with_pitch(match: Match, clues: Clues) -> Callout | None:
    """1/4-20 BSW. The word may stand anywhere."""
    size = size_in(match)
    if not (size and size.is_marked):
        return None
    family = "BSF" if clues.has(Cue.BSF) else "BSW"
    return _read(
        CalloutStyle.WHITWORTH_PITCH, match, f"{size.text}-{match.token('tpi').text} {family}"
    )


@callout("name=bsw|bsf|W -? size=INCHES [ - tpi=whole !fraction ]")
@callout("size=INCHES ,|-|(? name=bsw|bsf")
def with_name(match: Match, clues: Clues) -> Callout | None:
    """1/2 BSW, W1/2, WW 3/8. In 1/2 x 2 BSW the 2 is a length."""
    name, size = match.token("name"), size_in(match)
    is_a_length = match.before().type == "x" and match.first is not name
    if not size or is_a_length or ends_a_length(match):
        return None
    pair = f"{size.text}-{match.token('tpi').text}" if match.has("tpi") else size.text
    found = _read(
        CalloutStyle.WHITWORTH_NAME, match, f"{pair} {'BSF' if name.type == 'bsf' else 'BSW'}"
    )
    is_whole = size.is_marked or is_on_a_pipe(match, clues)
    return found if is_whole else found._replace(strength=Strength.BARE)


def is_on_a_pipe(match: Match, clues: Clues) -> bool:
    """Whether the name is written out, and the part is plumbing."""
    return match.token("name").text.lower() == "whitworth" and clues.has(Cue.PIPE)


def _read(written: CalloutStyle, match: Match, designation: str) -> Callout:
    steps, suffix = read_tail(match.rest)
    found = Callout.of(written, designation, suffix)
    is_standard = found.thread and found.thread.standard  # in W3/8-25 the 25 may be the length
    return found._replace(length=length_of(found.thread, steps)) if is_standard else found
