"""Unified callouts. Most pairs of numbers in a text are something else."""

from ..clues import Clues
from .inches import Size, length_of, size_in
from .notation import Callout, Evidence, Match, Written
from .registry import callout
from .tail import read_tail

SURE_SERIES = ("UNC", "UNF", "UNEF")  # "un" is also an article, and NC a kind of contact
_SIZE = "size={ #? INCHES }"
_LARGEST_NUMBER_SIZE = 12
_OLD_FINE_INCH = "1-14 UNS"
_MOST_IN_A_MIXED_NUMBER = 4  # in "8 1/4-20" the 8 is something else


@callout(f"{_SIZE} sign=-|x|_? tpi=whole|decimal tpi? ,|-|_|(? series=series")
@callout(f"series=series -|_? {_SIZE} sign=-|x tpi=whole|decimal")
def with_pitch_and_series(match: Match, clues: Clues) -> Callout | None:
    """1/4-20 UNC, UNC 1/4-20. In UNC 3/8 x 2 the second number is a length."""
    size, series = size_in(match), match.token("series").text
    if not size or (match.after().kind in ("fraction", "inch") and match.first.kind == "series"):
        return None
    found = _read(match, f"{size.text}-{match.token('tpi').text} {series}")
    is_sure = match.token("sign").kind == "-" and len(series) > 2 and not size.loose_fraction
    if not found.thread and _is_a_length(match):
        return None
    if not found.thread:  # in 1 1/8-8 UNC the whole number belongs to the size
        is_a_size = Callout.of(f"{size.text}-{match.token('tpi').text}").thread
        return found if is_sure or (is_a_size and is_a_size.standard) else None
    return found if found.thread.standard or is_sure or series.upper() == "UN" else None


@callout(f"series=series -|_|=? {_SIZE}")
@callout(f"{_SIZE} ,|-|_|(? series=series")
def with_series(match: Match, clues: Clues) -> Callout | None:
    """1/4 UNC, UNF 3/8. A bare 2 NC is two contacts."""
    size, series = size_in(match), match.token("series").text.upper()
    if not size or _is_a_length(match):
        return None
    if series not in SURE_SERIES and not (
        series in ("NC", "NF") and clues.fastener and size.is_marked
    ):
        return None
    after = match.after()
    if not size.is_marked and (after.kind == "tpi" or (after.is_glued and after.means("unknown"))):
        return None
    found = _read(match, f"{size.text} {series}")
    is_between = match.first.kind != "series" and after.kind == "fraction"
    if found.thread and is_between and match.after(2).kind not in ("inch", "long"):
        return found.doubted(f"{series} stands between two sizes; it may be {found.thread}.")
    if not found.thread:
        return found if size.is_marked and not size.loose_fraction else None
    if size.is_marked:
        return found
    return found._replace(evidence=Evidence.BARE, written=Written.WHOLE_NUMBER, tpi=size.text)


@callout(f"{_SIZE} sign=- tpi=whole|decimal word=tpi?")
@callout(f"{_SIZE} sign=x? tpi=whole|decimal word=tpi")
@callout("size=MARKED_INCHES sign=x tpi=whole")
@callout("size={ # whole } tpi=whole")
@callout("size={ fraction inch? } tpi=whole", suits=lambda cues: "threaded" in cues)
def with_pitch(match: Match, clues: Clues) -> Callout | None:
    """1/4-20, 10-32, #6 32, 1/4" x 20 TPI"""
    is_padded = match.token("tpi").text[0] == "0"  # as in a date or a part number
    if is_padded or not (size := size_in(match)):
        return None
    if not size.is_marked and match.first.value > _LARGEST_NUMBER_SIZE:
        return None
    found = _read(match, f"{size.text}-{match.token('tpi').text}")
    if not found.thread:
        return None
    tail = read_tail(match.rest)
    is_pair = not (size.is_marked or size.is_decimal)
    may_be_amperes = is_pair and tail.suffix.endswith("A") and match.after().kind != "-"  # 10-32 2A
    is_surely_a_thread = match.token("word").text or (tail.suffix and not may_be_amperes)
    if not is_surely_a_thread or clues.has("lead_screw") or clues.counts_teeth:
        found = found._replace(
            written=Written.PAIR if is_pair else Written.INCH,
            is_bare=is_pair,
            is_traded=found.thread.size == _OLD_FINE_INCH,
            goes_on=match.after().kind == "x" and match.after(2).is_number,
        )
    if size.loose_fraction and (doubt := _loose_whole_number(match, size, found)) is not None:
        return _doubted(found, doubt) if doubt else None
    if tail.steps and tail.steps[0].sign == "and" and tail.steps[0].number.kind == "whole":
        other = Callout.of(f"{size.text}-{tail.steps[0].number.text}").thread  # 3/8-16&24
        if other and other.series in SURE_SERIES:
            doubt = f"Several threads are named; candidates: {found.thread} or {other}."
            return _doubted(found, doubt)
    return found


@callout("number=whole / tpi=whole", suits=lambda cues: not cues.isdisjoint(("screw", "nut")))
def with_a_slash(match: Match, clues: Clues) -> Callout | None:
    """10/32 screw"""
    number, tpi = match.token("number").text, match.token("tpi").text
    found = Callout.of(f"#{number}-{tpi}", evidence=Evidence.HINT)
    is_likely = found.thread and found.thread.standard
    return found.doubted(f"{number}/{tpi} may be {found.thread}.") if is_likely else None


def _is_a_length(match: Match) -> bool:
    """The size stands where a length would, as the 2 of 1/2 x 2 UNC."""
    before, earlier = match.before(), match.before(2)
    follows_a_size = before.kind in ("x", "-") and (earlier.is_number or earlier.kind == "inch")
    return follows_a_size and match.first.kind != "series"


def _read(match: Match, designation: str) -> Callout:
    rest = match.rest[match.after().kind == ")" :]
    steps, suffix = read_tail(rest)
    found = Callout.of(designation, suffix)
    return found._replace(length=length_of(found.thread, steps))


def _loose_whole_number(match: Match, size: Size, found: Callout) -> str | None:
    """For "2 1/4-20": a doubt, "" if the 2 is no part of the size, or None if it surely is."""
    assert found.thread
    alone = Callout.of(f"{size.loose_fraction}-{match.token('tpi').text}").thread
    if not (alone and alone.series in ("UNC", "UNF")) or found.thread.series in SURE_SERIES:
        return None
    if match.first.value > _MOST_IN_A_MIXED_NUMBER:
        return ""
    return f"The {match.first.text} may be a count; write {alone} or {found.thread}."


def _doubted(found: Callout, note: str) -> Callout:
    """Two sizes that each read as a thread are no lookalike."""
    return found._replace(written=Written.UNMISTAKABLY, is_bare=False).doubted(note)
