"""Parses British Association (BA) callouts, such as 4BA."""

from ..clues import Clues
from ..cues import Cue
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle


def _is_a_fastener(cues: frozenset[Cue]) -> bool:
    """Return whether the cues name a screw, a nut, a washer, a tap or a thread."""
    return not cues.isdisjoint((Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.TAP, Cue.THREADED))


@callout("number=whole -? name=BA", suits=_is_a_fastener)
def ba(match: Match, clues: Clues) -> Callout | None:
    """Parse a BA size on a fastener, as in "screw 4BA x 1/2".

    On other parts, BA is a lamp's base, a finish of steel or a piece of a code. Return None if
    there is no such size, or if BA is not in capitals.
    """
    parsed = Callout.of(CalloutStyle.BA, f"{match.first.text} BA")
    return parsed if parsed.thread and match.token("name").text == "BA" else None
