"""Parses trapezoidal callouts, including trade names for lead screws such as T8.

Throughout, `d` is the nominal diameter. Diameters, leads, pitches and lengths are in mm.
"""

from collections.abc import Sequence

from ...core.families.trapezoidal import TRADE_NAMES
from ...core.numbers import plain
from ..clues import Clues
from ..cues import Cue
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle
from .tail import Step, read_tail

_LONGEST_LEAD = 4  # in diameters: a greater number is a length
_MOST_STARTS = 12  # a greater number beside the word "starts" is ignored
_COARSEST_PITCH = 1 / 3  # of the diameter: a greater number is a lead


@callout("letters=Tr -? d=whole mm?")
def trapezoidal(match: Match, clues: Clues) -> Callout | None:
    """Parse Tr or T and a diameter, taking the lead and pitch from the callout or from words.

    Examples: Tr40x7, Tr40x14(P7), T8x2, "T8 lead screw with pitch 2 and 4 starts".

    Never return None: figures that give no thread give a callout with a doubt.
    """
    d = match.token("d")
    tail = read_tail(match.rest)
    remaining = list(tail.steps)
    # The first number is the lead, or the pitch if words give the lead or the starts.
    first = remaining.pop(0) if remaining and _may_be_lead(remaining[0], d.value) else None
    is_labelled_pitch = bool(remaining) and remaining[0].label == "pitch"
    has_pitch = first is not None and is_labelled_pitch and remaining[0].value <= first.value
    if first and has_pitch:
        pitch = remaining.pop(0)
        designation = f"Tr{d.text}x{plain(first.value)}(P{plain(pitch.value)})"
    else:
        designation = _designation(d.value, first.value if first else None, clues)
    return Callout.of(CalloutStyle.TRAPEZOIDAL, designation, tail.suffix)._replace(
        tail=tail,
        extra_tokens=first.end if first else 0,
        has_pitch=has_pitch,
        length=_length(d.value, remaining, clues),
    )


def is_traded(d: float) -> bool:
    """Return whether a lead screw of this diameter is sold under a short name, such as T8."""
    return any(size == d for size, _ in TRADE_NAMES)


def stated_starts(clues: Clues) -> float | None:
    """Return the number of starts that a text gives in words, or None if none is plausible."""
    return next((starts for starts in clues.starts if 1 <= starts <= _MOST_STARTS), None)


def _may_be_lead(step: Step, d: float) -> bool:
    """Return whether the number after the diameter can be a lead, by its sign, unit and size."""
    return step.sign in ("x", "-") and step.unit in (None, "mm") and step.value <= _LONGEST_LEAD * d


def _length(d: float, steps: Sequence[Step], clues: Clues) -> float | None:
    """Return the screw's length from the numbers after the lead and pitch, or None.

    A nut gets no length, and a number that is small enough to be a lead does not count.
    """
    if not steps or clues.has(Cue.NUT):
        return None
    if not (steps[0].sign == "x" or steps[0].unit):
        return None
    length = steps[0].millimetres()
    return length if length and length > _LONGEST_LEAD * d else None


def _designation(d: float, number: float | None, clues: Clues) -> str:
    """Return a designation such as Tr8x8(P2), with as much of the lead and pitch as is known.

    `number` is the figure after the diameter, if any. The clues give the figures stated in words.
    """
    lead, pitch = _lead_and_pitch(d, number, clues)
    if not lead:
        return f"Tr{plain(d)}"
    return f"Tr{plain(d)}x{plain(lead)}" + (f"(P{plain(pitch)})" if pitch else "")


def _lead_and_pitch(d: float, number: float | None, clues: Clues) -> tuple[float | None, ...]:
    """Return the lead and the pitch, each None if it is unknown.

    They are worked out from `number`, the figure after the diameter, and from the pitch, lead and
    starts that the text states in words.
    """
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
    lead = lead or number
    if lead:
        if starts and not pitch:
            pitch = lead / starts
        return lead, pitch
    if pitch and (starts or not is_traded(d)):  # a T8 of pitch 2 is sold with 1, 2 or 4 starts
        return pitch * (starts or 1), pitch
    return None, None
