"""Tapping screws. Their size is a diameter or a number, and often comes without its ST."""

from ...core.families.tapping import numbered
from ...core.numbers import INCH
from ..clues import Clues
from .inches import length_of
from .notation import Callout, Evidence, Match
from .registry import callout
from .tail import read_tail

NUMBER_NOTE = "Read as type AB or B; type A has a coarser pitch."
_ROUNDING = 0.06  # mm: the standard's pitches are inch pitches to one place


def _is_for_sheet_metal(cues: frozenset[str]) -> bool:
    return "tapping" in cues and "self_cutting" not in cues


@callout("name=ST -? d=NUMBER")
def lettered(match: Match, clues: Clues) -> Callout | None:
    """ST4.2x16. ST37 is a steel, and AL/ST 4.8x10 a rivet."""
    name, d = match.first, match.token("d")
    is_a_screw = clues.has("screw", "tapping", "self_cutting")
    is_by_itself = name.text == "ST" and d.is_glued and d.kind != "whole"
    if not (is_a_screw or is_by_itself) or name.in_code or match.before().kind == "/":
        return None
    found = _with_length(Callout.of(f"ST{d.text}"), match)
    return found if found.thread and (d.is_glued or d.kind != "whole") else None


@callout("d=decimal|strength mm?", suits=_is_for_sheet_metal)
def by_diameter(match: Match, clues: Clues) -> Callout | None:
    """DIN 7981 4.2x16"""
    if match.before().kind in ("x", "M", "long", "=") or match.first.in_code:
        return None
    found = _with_length(Callout.of(f"ST{match.first.text}"), match)
    is_sized = found.thread and found.length
    return found._replace(reason="a tapping screw's diameter and length") if is_sized else None


@callout("# number=whole [ - tpi=whole !fraction ]", suits=_is_for_sheet_metal)
def by_number(match: Match, clues: Clues) -> Callout | None:
    """#8 x 1/2 tapping screw, #12-14 TEK. With another pitch it is another thread."""
    size, tpi = numbered(match.token("number").value), match.token("tpi").value
    found = Callout.of(size, evidence=Evidence.BARE) if size else None
    is_a_drive = match.after().means("drive") or match.before().means("drive")  # #2 Phillips
    if not (found and found.thread) or (is_a_drive and not tpi):
        return None
    if tpi and abs(INCH / tpi - found.thread.pitch) > _ROUNDING:
        return None
    length = length_of(found.thread, read_tail(match.rest).steps)
    note = "" if tpi else NUMBER_NOTE
    return found._replace(note=note, length=length, reason="a tapping screw's number")


def _with_length(found: Callout, match: Match) -> Callout:
    steps = read_tail(match.rest).steps
    return (
        found._replace(length=steps[0].millimetres()) if steps and steps[0].sign == "x" else found
    )
