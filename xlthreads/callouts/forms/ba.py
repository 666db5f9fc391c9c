"""BA callouts."""

from ..clues import Clues
from .notation import Callout, Match
from .registry import callout


def _is_a_fastener(cues: frozenset[str]) -> bool:
    return not cues.isdisjoint(("screw", "nut", "washer", "tap", "threaded"))


@callout("number=whole -? name=BA", suits=_is_a_fastener)
def ba(match: Match, clues: Clues) -> Callout | None:
    """Screw 4BA x 1/2. Elsewhere BA is a lamp's base, a finish of steel or a piece of a code."""
    before, after = match.before(), match.after()
    is_in_a_code = match.first.in_code or (
        match.first.is_glued and before.kind in ("word", "-", "x")
    )
    runs_on = after.is_glued and (after.is_number or after.kind in ("word", "-"))
    if (
        match.token("name").text != "BA"
        or is_in_a_code
        or runs_on
        or before.kind in ("x", "M", "standard")
    ):
        return None
    found = Callout.of(f"{match.first.text} BA")
    return found if found.thread else None
