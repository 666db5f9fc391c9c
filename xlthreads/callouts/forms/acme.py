"""Parses Acme and Stub Acme callouts. The word "Acme" may stand anywhere in the text."""

from ...core.numbers import plain
from ..clues import Clues
from ..cues import Cue
from .inches import length_of, size_in
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle
from .tail import read_tail


@callout(
    "size=INCHES sign=-|x tpi=whole|decimal tpi? -|,? acme?", suits=lambda cues: Cue.ACME in cues
)
def acme(match: Match, clues: Clues) -> Callout | None:
    """Parse an inch size and its threads per inch, in a text that says "Acme".

    Examples: 1/2-10 ACME-2G, "Stub Acme nut 1/4-16", "1/2-10 Acme rod with 5 starts".

    Return None if the size belongs to the text before it, or if the numbers give no Acme thread.
    """
    size = size_in(match)
    tpi = match.token("tpi").value
    if not (size and tpi):
        return None
    starts = max(clues.starts, default=1)
    # A multi-start thread is designated by its pitch and lead in inches, as in 1/2-0.1P-0.5L.
    pitch = f"{1 / tpi:.6f}P-{starts / tpi:.6f}L" if starts > 1 else plain(tpi)
    family = "Stub Acme" if clues.has(Cue.STUB) else "Acme"
    steps, suffix = read_tail(match.rest)
    parsed = Callout.of(CalloutStyle.ACME, f"{size.text}-{pitch} {family}", suffix)
    return parsed._replace(length=length_of(parsed.thread, steps)) if parsed.thread else None
