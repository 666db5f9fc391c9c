"""A size or a family that no other form took. The rules may join them, or ask for review."""

from ..clues import Clues
from .inches import size_in
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Strength
from .unified import OLD_SERIES, SURE_SERIES

_TPI = range(4, 81)  # of the inch series, from the coarsest to the finest


@callout("tpi=whole name=series|acme|bsw|bsf")
def pitch_and_family(match: Match, clues: Clues) -> Callout | None:
    """The 13 UNC of 1/2 x 2" 13 UNC. In 1/2 x 6 UNC and B7 UNC, the number is something else."""
    number, before, found = match.first, match.before(), family(match, clues)
    is_apart = not number.is_attached or before.type in ("inch", "-")
    is_free = is_apart and before.type not in ("x", "#", "long")
    return found._replace(tpi=number.text) if found and is_free and number.value in _TPI else None


@callout("name=pipe_name|series|acme|bsw|bsf|lacking_name")
def family(match: Match, clues: Clues) -> Callout | None:
    """NPT, UNF, NC, JIC"""
    name = match.token("name")
    if name.text in OLD_SERIES:
        return Callout(CalloutStyle.LONE_NAME, Strength.NAME, text=name.text, family="old_series")
    if name.type == "series" and name.text.upper() not in SURE_SERIES:
        return None
    return Callout(CalloutStyle.LONE_NAME, Strength.NAME, text=name.text, family=name.type)


@callout("size=MARKED_INCHES")
def size(match: Match, clues: Clues) -> Callout | None:
    """1/2", #8"""
    if not (found := size_in(match)):
        return None
    is_joined = ""
    if match.before().type == "x":
        is_joined = "after"
    elif match.after().type in ("x", "and"):
        is_joined = "before"
    nominal = found.text.rstrip('"')
    return Callout(
        CalloutStyle.LONE_SIZE, Strength.SIZE, size=nominal, text=found.text, is_joined=is_joined
    )
