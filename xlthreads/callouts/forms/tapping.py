"""Tapping screws. Their size is a diameter or a number, and often comes without its ST."""

from ...core.families.tapping import numbered
from ...core.numbers import INCH
from ..cases import Case, CaseType
from ..clues import Clues
from ..cues import Cue
from .inches import length_of
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Strength
from .tail import read_tail

_ROUNDING = 0.06  # mm: the standard's pitches are inch pitches to one place


def _is_for_sheet_metal(cues: frozenset[Cue]) -> bool:
    return Cue.TAPPING in cues and Cue.SELF_CUTTING not in cues


@callout("name=ST -? d=NUMBER")
def lettered(match: Match, clues: Clues) -> Callout | None:
    """ST4.2x16"""
    found = Callout.of(CalloutStyle.ST, f"ST{match.token('d').text}")
    return found._replace(length=_length_after(match)) if found.thread else None


@callout("d=decimal|strength mm?", suits=_is_for_sheet_metal)
def by_diameter(match: Match, clues: Clues) -> Callout | None:
    """DIN 7981 4.2x16"""
    found = Callout.of(CalloutStyle.TAPPING_DIAMETER, f"ST{match.first.text}")
    length = _length_after(match) if found.thread else None
    return found._replace(length=length, needs_a_reason=True) if length else None


@callout("# number=whole [ - tpi=whole !fraction ]", suits=_is_for_sheet_metal)
def by_number(match: Match, clues: Clues) -> Callout | None:
    """#8 x 1/2 tapping screw, #12-14 TEK. With another pitch it is another thread."""
    if not (size := numbered(match.token("number").value)):
        return None
    found, tpi = Callout.of(CalloutStyle.TAPPING_NUMBER, size), match.token("tpi").value
    if not found.thread or (tpi and abs(INCH / tpi - found.thread.pitch) > _ROUNDING):
        return None
    return found._replace(
        strength=Strength.BARE,
        needs_a_reason=True,
        has_pitch=bool(tpi),
        length=length_of(found.thread, read_tail(match.rest).steps),
        remarks=() if tpi else (Case(CaseType.TYPE_AB),),
    )


def _length_after(match: Match) -> float | None:
    steps = read_tail(match.rest).steps
    return steps[0].millimetres() if steps and steps[0].sign == "x" else None
