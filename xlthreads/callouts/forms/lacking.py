"""Threads of families that xlthreads lacks. They are named, and never read as a neighbour."""

from ..clues import Clues
from .notation import Callout, Evidence, Match
from .registry import callout

_MEANINGS = {
    "SM": "the names of optical threads, such as SM1; type the designation",
    "EG": "EG, the hole for a wire insert",
    "STI": "STI, the hole for a wire insert",
    "ORB": "the O-ring boss (ORB)",
}


def note_on(name: str) -> str:
    return f"xlthreads lacks {_MEANINGS.get(name.upper(), name)}."


@callout("name=lacking_letter -? size=NUMBER")
@callout("name=lacking_letter -? letter=M size=NUMBER")
def lettered(match: Match, clues: Clues) -> Callout | None:
    """SM1 thread, MJ8x1, EG M8"""
    name, size = match.token("name"), match.token("size")
    symbol, is_dimensioned = name.text.upper(), match.after().kind == "x"
    if name.in_code or bool(match.token("letter").text) != (symbol == "EG"):
        return None
    if symbol == "SM":
        is_likely = clues.has("threaded") and size.is_glued and match.after().kind != "M"
    else:
        is_likely = symbol == "EG" or is_dimensioned or clues.fastener or clues.has("fine_part")
    return Callout(Evidence.WHOLE, note=note_on(symbol)) if is_likely else None
