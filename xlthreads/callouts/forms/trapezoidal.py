"""Trapezoidal callouts, with the trade's T8 for a lead screw."""

from ...core.families.trapezoidal import TRADE_NAMES
from ...core.numbers import plain
from ..clues import Clues
from .notation import Callout, Evidence, Match
from .registry import callout
from .tail import Step, read_tail

_SMALLEST = 5  # mm: below it, TR3 and T4 are model names
_LONGEST_LEAD = 4  # diameters: a greater number is a length
_MOST_STARTS = 12
_COARSEST_PITCH = 1 / 3  # of the diameter: a greater number is a lead


@callout("letters=Tr -? d=whole mm?")
def trapezoidal(match: Match, clues: Clues) -> Callout | None:
    """Tr40x7, Tr40x14(P7), T8x2, T8 lead screw with pitch 2 and 4 starts"""
    d, is_full_name = match.token("d"), len(match.token("letters").text) > 1
    if not _stands_apart(match, is_full_name):
        return None
    steps, suffix = read_tail(match.rest)
    number = steps[0] if steps and _may_be_lead(steps[0], d.value) else None
    is_drive = clues.has("lead_screw") or (clues.has("nut") and not clues.has("other_letter"))
    is_traded = any(size == d.value for size, _ in TRADE_NAMES)
    is_written_out = steps and steps[0].sign == "x" and (is_full_name or is_traded)
    if d.value < _SMALLEST or not (is_drive or is_written_out):
        return None
    later = steps[1:] if number else steps
    if number and later and later[0].label == "pitch" and later[0].value <= number.value:
        found = Callout.of(f"Tr{d.text}x{plain(number.value)}(P{plain(later[0].value)})", suffix)
        later = later[1:]
    else:
        found = _with_words(d.value, number.value if number else None, suffix, clues)
    # T8 is also a Torx size and a slot, and TR8x2000 a threaded rod.
    if not (found.thread or clues.has("lead_screw") or (is_full_name and not clues.has("screw"))):
        return found._replace(evidence=Evidence.HINT)
    is_length = later and (later[0].sign == "x" or later[0].unit) and not clues.has("nut")
    length = later[0].millimetres() if is_length else None
    return found._replace(
        taken=number.end if number else 0,
        length=length if length and length > _LONGEST_LEAD * d.value else None,
    )


def _stands_apart(match: Match, is_full_name: bool) -> bool:
    before, after = match.before(), match.after()
    is_in_word = match.first.is_glued and (before.is_number or before.means("unknown"))
    has_gap = not match.token("d").is_glued or match.passage[match.start + 1].kind == "-"
    is_model = after.is_glued and after.means("unknown")
    return not (is_in_word or is_model or (has_gap and not is_full_name))


def _may_be_lead(step: Step, d: float) -> bool:
    return step.sign in ("x", "-") and step.unit in ("", "mm") and step.value <= _LONGEST_LEAD * d


def _with_words(d: float, number: float | None, suffix: str, clues: Clues) -> Callout:
    starts = next((n for n in clues.starts if 1 <= n <= _MOST_STARTS), None)
    lead, pitch = _lead_and_pitch(d, number, starts, clues)
    if not lead:
        return Callout.of(f"Tr{plain(d)}")
    of_pitch = f"(P{plain(pitch)})" if pitch else ""
    found = Callout.of(f"Tr{plain(d)}x{plain(lead)}{of_pitch}", suffix)
    if found.thread and starts and found.thread.starts != starts:
        return found.doubted(f"{found.thread} does not have {starts:g} starts.")
    return found


def _lead_and_pitch(
    d: float, number: float | None, starts: float | None, clues: Clues
) -> tuple[float | None, float | None]:
    """Combine the number after the diameter with what the words state. None is unknown."""
    pitch = next((pitch for pitch in clues.pitches if 0 < pitch <= d), None)
    lead = next((lead for lead in clues.leads if 0 < lead <= _LONGEST_LEAD * d), None)
    is_traded = any(size == d for size, _ in TRADE_NAMES)
    if number and lead and lead != number:
        return lead, number
    if number and starts and not lead and pitch in (None, number) and number <= d * _COARSEST_PITCH:
        return number * starts, number
    if (
        number
        and is_traded
        and not (lead or starts)
        and TRADE_NAMES.get((d, number)) in (None, number)
    ):
        return number, None  # Tr8x2 is complete, so a pitch in words is another screw's
    if lead := lead or number:
        return lead, lead / starts if starts and not pitch else pitch
    if pitch and (starts or not is_traded):  # a T8 of pitch 2 is sold with 1, 2 or 4 starts
        return pitch * (starts or 1), pitch
    return None, None
