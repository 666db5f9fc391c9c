"""Parses tapping screws. Their size is a diameter or a number, and often lacks the symbol ST."""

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

_PITCH_TOLERANCE = 0.06  # mm: the standard's pitches are inch pitches rounded to 0.1 mm


def _is_for_sheet_metal(cues: frozenset[Cue]) -> bool:
    """Return whether the cues name a tapping screw, and no screw for wood or plastic."""
    return Cue.TAPPING in cues and Cue.SELF_CUTTING not in cues


@callout("name=ST -? d=NUMBER")
def lettered(match: Match, clues: Clues) -> Callout | None:
    """Parse ST, a diameter and any length, such as ST4.2x16. Return None for an unknown size."""
    parsed = Callout.of(CalloutStyle.ST, f"ST{match.token('d').text}")
    return parsed._replace(length=_length_after(match)) if parsed.thread else None


@callout("d=decimal|strength mm?", suits=_is_for_sheet_metal)
def by_diameter(match: Match, clues: Clues) -> Callout | None:
    """Parse a tapping screw's diameter and length without the ST, as in "DIN 7981 4.2x16".

    Return None if there is no such ST size, or if no length follows.
    """
    parsed = Callout.of(CalloutStyle.TAPPING_DIAMETER, f"ST{match.first.text}")
    length = _length_after(match) if parsed.thread else None
    return parsed._replace(length=length, needs_a_reason=True) if length else None


@callout("# number=whole [ - tpi=whole !fraction ]", suits=_is_for_sheet_metal)
def by_number(match: Match, clues: Clues) -> Callout | None:
    """Parse a tapping screw's number size: "#8 x 1/2 tapping screw", "#12-14 TEK".

    Return None if no ST size has the number, or if the threads per inch do not match that size's
    pitch, since the screw then has another thread.
    """
    size = numbered(match.token("number").value)
    if not size:
        return None
    parsed = Callout.of(CalloutStyle.TAPPING_NUMBER, size)
    tpi = match.token("tpi").value
    if not parsed.thread or (tpi and abs(INCH / tpi - parsed.thread.pitch) > _PITCH_TOLERANCE):
        return None
    return parsed._replace(
        strength=Strength.BARE,
        needs_a_reason=True,
        has_pitch=bool(tpi),
        length=length_of(parsed.thread, read_tail(match.rest).steps),
        remarks=() if tpi else (Case(CaseType.TYPE_AB),),
    )


def _length_after(match: Match) -> float | None:
    """Return the length in mm that an x joins to the match, or None if there is none."""
    steps = read_tail(match.rest).steps
    return steps[0].millimetres() if steps and steps[0].sign == "x" else None
