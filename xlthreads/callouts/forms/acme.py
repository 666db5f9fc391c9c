"""Acme and Stub Acme callouts. The word may stand anywhere, and makes an inch size Acme."""

from ...core.numbers import plain
from ..clues import Clues
from .inches import length_of, size_in
from .notation import Callout, Match
from .registry import callout
from .tail import is_unit, read_tail


@callout("size=INCHES -|x tpi=whole|decimal tpi? -|,? acme?", suits=lambda cues: "acme" in cues)
def acme(match: Match, clues: Clues) -> Callout | None:
    """1/2-10 ACME-2G, Stub Acme nut 1/4-16, 1/2-10 Acme rod with 5 starts"""
    size, after, tpi = size_in(match), match.after(), match.token("tpi").value
    is_measured = after.kind in ("mm", "inch", "fraction") or is_unit(after, match.after(2))
    if not (size and tpi) or (is_measured and match.passage[match.end - 1].is_number):
        return None
    starts = max(clues.starts, default=1)
    pitch = f"{1 / tpi:.6f}P-{starts / tpi:.6f}L" if starts > 1 else plain(tpi)
    steps, suffix = read_tail(match.rest)
    found = Callout.of(f"{size.text}-{pitch} {'Stub ' * clues.has('stub')}Acme", suffix)
    if not found.thread:
        return None
    # Trapezoidal screws are often sold as "Acme 8x2", and a rod as "1/2 x 12".
    has_dash = any(
        token.kind == "-" for token in match.passage[match.spans["size"][1] : match.spans["tpi"][0]]
    )
    if not (
        (found.thread.standard and (has_dash or size.is_marked)) or (has_dash and size.is_marked)
    ):
        return None
    if clues.leads or (clues.has("several_starts") and starts == 1):
        return found.doubted(f"{found.thread} may have several starts; give its pitch and lead.")
    return found._replace(length=length_of(found.thread, steps))
