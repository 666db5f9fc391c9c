"""Threads of families that xlthreads lacks. They are named, and never read as a neighbour."""

from ..clues import Clues
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle


@callout("name=lacking_letter -? size=NUMBER")
@callout("name=lacking_letter -? letter=M size=NUMBER")
def lettered(match: Match, clues: Clues) -> Callout | None:
    """SM1 thread, MJ8x1, EG M8. Only EG has an M after it."""
    symbol = match.token("name").text.upper()
    return (
        Callout(CalloutStyle.LACKING, text=symbol)
        if match.has("letter") == (symbol == "EG")
        else None
    )
