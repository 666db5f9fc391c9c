"""Acme and Stub Acme callouts. The word may stand anywhere, and makes an inch size Acme."""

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
    """1/2-10 ACME-2G, Stub Acme nut 1/4-16, 1/2-10 Acme rod with 5 starts"""
    size, tpi = size_in(match), match.token("tpi").value
    if not (size and tpi):
        return None
    starts = max(clues.starts, default=1)
    pitch = f"{1 / tpi:.6f}P-{starts / tpi:.6f}L" if starts > 1 else plain(tpi)
    family = "Stub Acme" if clues.has(Cue.STUB) else "Acme"
    steps, suffix = read_tail(match.rest)
    found = Callout.of(CalloutStyle.ACME, f"{size.text}-{pitch} {family}", suffix)
    return found._replace(length=length_of(found.thread, steps)) if found.thread else None
