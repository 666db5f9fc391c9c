"""BA callouts."""

from ..clues import Clues
from ..cues import Cue
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle


def _is_a_fastener(cues: frozenset[Cue]) -> bool:
    return not cues.isdisjoint((Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.TAP, Cue.THREADED))


@callout("number=whole -? name=BA", suits=_is_a_fastener)
def ba(match: Match, clues: Clues) -> Callout | None:
    """Screw 4BA x 1/2. Elsewhere BA is a lamp's base, a finish of steel or a piece of a code."""
    found = Callout.of(CalloutStyle.BA, f"{match.first.text} BA")
    return found if found.thread and match.token("name").text == "BA" else None
