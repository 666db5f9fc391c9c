"""Recognises families that xlthreads lacks, so that MJ8x1 is never mistaken for M8x1."""

from ..clues import Clues
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle


@callout("name=lacking_letter -? size=NUMBER")
@callout("name=lacking_letter -? letter=M size=NUMBER")
def lettered(match: Match, clues: Clues) -> Callout | None:
    """Parse the symbol of an unsupported family before a size: "SM1 thread", MJ8x1, EG M8.

    The callout holds the symbol and no thread. Only EG is written with an M after it, so return
    None for EG without an M, and for any other symbol with an M.
    """
    symbol = match.token("name").text.upper()
    needs_an_m = symbol == "EG"
    if match.has("letter") != needs_an_m:
        return None
    return Callout(CalloutStyle.LACKING, text=symbol)
