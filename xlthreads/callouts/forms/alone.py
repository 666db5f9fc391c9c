"""Parses an inch size without a family, or a family's name without a size.

These callouts are the weakest, so they get only the tokens that no other form takes.
`rules.leftovers` may then join a size and a name into a thread, or ask for a review.
"""

from ..clues import Clues
from .inches import size_in
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Position, Strength
from .unified import OLD_SERIES, SURE_SERIES

_USUAL_TPIS = range(4, 81)  # the threads per inch of the inch series, from coarsest to finest


@callout("tpi=whole name=series|acme|bsw|bsf")
def pitch_and_family(match: Match, clues: Clues) -> Callout | None:
    """Parse threads per inch and a family's name, such as the 13 UNC of 1/2 x 2" 13 UNC.

    Return None if `family` rejects the name, if the number is no usual count of threads per inch,
    or if the number belongs to the text before it, as in 1/2 x 6 UNC and B7 UNC.
    """
    number = match.first
    before = match.before()
    parsed = family(match, clues)
    is_apart = not number.is_attached or before.type in ("inch", "-")
    is_unexplained = is_apart and before.type not in ("x", "#", "long")
    if parsed and is_unexplained and number.value in _USUAL_TPIS:
        return parsed._replace(tpi=number.text)
    return None


@callout("name=pipe_name|series|acme|bsw|bsf|lacking_name")
def family(match: Match, clues: Clues) -> Callout | None:
    """Parse the name of a family or series without a size, such as NPT, UNF, NC or JIC.

    Return None for a Unified series other than UNC, UNF, UNEF and an upper-case NC or NF, since a
    name such as "un" is usually another word.
    """
    name = match.token("name")
    if name.text in OLD_SERIES:
        return Callout(CalloutStyle.LONE_NAME, Strength.NAME, text=name.text, family="old_series")
    if name.type == "series" and name.text.upper() not in SURE_SERIES:
        return None
    return Callout(CalloutStyle.LONE_NAME, Strength.NAME, text=name.text, family=name.type)


@callout("size=MARKED_INCHES")
def size(match: Match, clues: Clues) -> Callout | None:
    """Parse a size that is clearly in inches but has no family, such as 1/2" or #8.

    Return None if the number belongs to the text before it, as in XK3/8.
    """
    inch_size = size_in(match)
    if not inch_size:
        return None
    position = Position.ALONE
    if match.before().type == "x":
        position = Position.AFTER_X
    elif match.after().type in ("x", "and"):
        position = Position.BEFORE_X
    nominal = inch_size.text.rstrip('"')
    return Callout(
        CalloutStyle.LONE_SIZE, Strength.SIZE, size=nominal, text=inch_size.text, position=position
    )
