"""Trapezoidal callouts, with the trade's T8 for a lead screw."""

from collections.abc import Sequence

from ...core.families.trapezoidal import TRADE_NAMES
from ...core.numbers import plain
from ..clues import Clues
from ..cues import Cue
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle
from .tail import Step, read_tail

_LONGEST_LEAD = 4  # diameters: a greater number is a length
_MOST_STARTS = 12
_COARSEST_PITCH = 1 / 3  # of the diameter: a greater number is a lead


@callout("letters=Tr -? d=whole mm?")
def trapezoidal(match: Match, clues: Clues) -> Callout | None:
    """Tr40x7, Tr40x14(P7), T8x2, T8 lead screw with pitch 2 and 4 starts"""
    d, tail = match.token("d"), read_tail(match.rest)
    later = list(tail.steps)
    number = later.pop(0) if later and _may_be_lead(later[0], d.value) else None
    has_pitch = bool(
        number and later and later[0].label == "pitch" and later[0].value <= number.value
    )
    if number and has_pitch:
        designation = f"Tr{d.text}x{plain(number.value)}(P{plain(later.pop(0).value)})"
    else:
        designation = _from_words(d.value, number.value if number else None, clues)
    return Callout.of(CalloutStyle.TRAPEZOIDAL, designation, tail.suffix)._replace(
        tail=tail,
        extra_tokens=number.end if number else 0,
        has_pitch=has_pitch,
        length=_length(d.value, later, clues),
    )


def is_traded(d: float) -> bool:
    """Whether a lead screw of this diameter is sold under a short name, such as T8."""
    return any(size == d for size, _ in TRADE_NAMES)


def stated_starts(clues: Clues) -> float | None:
    """The number of starts that a text gives in words."""
    return next((starts for starts in clues.starts if 1 <= starts <= _MOST_STARTS), None)


def _may_be_lead(step: Step, d: float) -> bool:
    return step.sign in ("x", "-") and step.unit in ("", "mm") and step.value <= _LONGEST_LEAD * d


def _length(d: float, steps: Sequence[Step], clues: Clues) -> float | None:
    if not steps or clues.has(Cue.NUT) or not (steps[0].sign == "x" or steps[0].unit):
        return None
    length = steps[0].millimetres()
    return length if length and length > _LONGEST_LEAD * d else None


def _from_words(d: float, number: float | None, clues: Clues) -> str:
    lead, pitch = _lead_and_pitch(d, number, clues)
    if not lead:
        return f"Tr{plain(d)}"
    return f"Tr{plain(d)}x{plain(lead)}" + (f"(P{plain(pitch)})" if pitch else "")


def _lead_and_pitch(d: float, number: float | None, clues: Clues) -> tuple[float | None, ...]:
    """Combine the number after the diameter with what the words state. None is unknown."""
    starts = stated_starts(clues)
    pitch = next((pitch for pitch in clues.pitches if 0 < pitch <= d), None)
    lead = next((lead for lead in clues.leads if 0 < lead <= _LONGEST_LEAD * d), None)
    if number and lead and lead != number:  # T8x2, lead 8
        return lead, number
    if number and not lead:
        may_be_the_pitch = pitch in (None, number) and number <= d * _COARSEST_PITCH
        if starts and may_be_the_pitch:  # T8x2, 4 starts
            return number * starts, number
        is_complete = is_traded(d) and TRADE_NAMES.get((d, number)) in (None, number)
        if is_complete and not starts:  # Tr8x2, so that a pitch in words is another screw's
            return number, None
    if lead := lead or number:
        return lead, lead / starts if starts and not pitch else pitch
    if pitch and (starts or not is_traded(d)):  # a T8 of pitch 2 is sold with 1, 2 or 4 starts
        return pitch * (starts or 1), pitch
    return None, None
