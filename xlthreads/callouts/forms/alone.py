"""A size or a family that no other form took. The decision may join them, or ask for review."""

from ..clues import Clues
from .inches import size_in
from .notation import Callout, Evidence, Match
from .registry import callout
from .tail import is_unit
from .unified import SURE_SERIES

_TPI = range(4, 81)  # of the inch series, from the coarsest to the finest


@callout("tpi=whole name=series|acme|bsw|bsf")
def pitch_and_family(match: Match, clues: Clues) -> Callout | None:
    """The 13 UNC of 1/2 x 2" 13 UNC. In 1/2 x 6 UNC and B7 UNC, the number is something else."""
    number, before, found = match.first, match.before(), family(match, clues)
    is_apart = not number.is_glued or before.kind in ("inch", "-")
    is_free = is_apart and before.kind not in ("x", "#", "long")
    return found._replace(tpi=number.text) if found and is_free and number.value in _TPI else None


@callout("name=pipe_name|series|acme|bsw|bsf|lacking_name")
def family(match: Match, clues: Clues) -> Callout | None:
    """NPT, UNF, JIC"""
    name = match.token("name")
    if name.kind == "series" and name.text.upper() not in SURE_SERIES:
        is_on_a_bolt = name.text in ("NC", "NF") and clues.has("screw", "nut", "tap")
        return Callout(Evidence.NAME, text=name.text, family="old_series") if is_on_a_bolt else None
    return Callout(Evidence.NAME, text=name.text, family=name.kind)


@callout("size=MARKED_INCHES")
def size(match: Match, clues: Clues) -> Callout | None:
    """1/2", #8, unless a word or a unit says that it measures something else."""
    found, before, after = size_in(match), match.before(), match.after()
    if not found or before.means("purpose", "long"):
        return None
    has_a_unit = is_unit(after, match.after(2)) and not clues.has("reducer")  # 1/2 A 3/8 is Spanish
    is_measured = after.kind in ("mm", "long") or has_a_unit
    if is_measured or (after.means("dimension") and not clues.has("screw", "nut")):  # 1/4" hex nut
        return None
    if before.kind == "-" and before.is_glued and match.before(2).text == "0":  # a gauge's range
        return None
    if match.first.kind == "#" and before.is_number:  # 150# is a pressure class
        return None
    joined = "after" if before.kind == "x" else "before" if after.kind in ("x", "and") else ""
    return Callout(Evidence.SIZE, text=found.text, is_joined=joined, size=found.text.rstrip('"'))
