"""BSW and BSF callouts."""

from ..clues import Clues
from .inches import Size, length_of, size_in
from .notation import Callout, Evidence, Match
from .registry import callout
from .tail import is_unit, read_tail


@callout(
    "size=INCHES sign=-|x tpi=whole|decimal tpi?", suits=lambda cues: "bsw" in cues or "bsf" in cues
)
def with_pitch(match: Match, clues: Clues) -> Callout | None:
    """1/4-20 BSW. The word may stand anywhere. In 1/2 x 2 BSW the 2 is a length."""
    size = size_in(match)
    if not (size and size.is_marked):
        return None
    family = "BSF" if clues.has("bsf") else "BSW"
    found = _read(match, f"{size.text}-{match.token('tpi').text} {family}")
    return found if found.thread or match.token("sign").kind == "-" else None


@callout("name=bsw|bsf|W -? size=INCHES [ - tpi=whole !fraction ]")
@callout("size=INCHES ,|-|(? name=bsw|bsf")
def with_name(match: Match, clues: Clues) -> Callout | None:
    """1/2 BSW, W1/2, WW 3/8"""
    name, size, before = match.token("name"), size_in(match), match.before()
    is_a_length = before.kind == "x" and match.first is not name
    if not size or is_a_length or (name.kind == "W" and not _w_is_a_thread(match, size, clues)):
        return None
    tpi = f"-{match.token('tpi').text}" * bool(match.token("tpi").text)
    found = _read(match, f"{size.text}{tpi} {'BSF' if name.kind == 'bsf' else 'BSW'}")
    if found.thread and name.text.lower() == "whitworth" and clues.has("pipe"):
        return found.doubted(f"On a pipe, Whitworth may mean G or R, and not {found.thread}.")
    if size.is_marked:
        return found if found.thread or (name.kind != "W" and not size.loose_fraction) else None
    return found._replace(evidence=Evidence.BARE) if found.thread and clues.fastener else None


def _w_is_a_thread(match: Match, size: Size, clues: Clues) -> bool:
    """W is also a width, a watt, and "with"."""
    name, before = match.first, match.before()
    is_apart = name.text == "W" and not (name.in_code or before.is_number or before.kind == "inch")
    is_written_so = match.passage[match.start + 1].is_glued or clues.has("screw", "nut")
    is_measured = match.after().kind == "mm" or is_unit(match.after(), match.after(2))
    runs_on = match.after().is_glued and match.after(2).is_glued and match.after().text.isalpha()
    is_a_code = runs_on and match.after().kind != "x"  # W3/8G5L
    return is_apart and is_written_so and size.is_marked and not (is_measured or is_a_code)


def _read(match: Match, designation: str) -> Callout:
    steps, suffix = read_tail(match.rest)
    found = Callout.of(designation, suffix)
    if found.thread and not found.thread.standard:  # in W3/8-25 it may be a length
        return found.doubted(f"It is no standard size; it may be {found.thread}.")
    return found._replace(length=length_of(found.thread, steps))
