"""Unified callouts. Most pairs of numbers in a text are something else."""

from ...core.model import Thread
from ..clues import Clues
from ..cues import Cue
from .inches import Size, ends_a_length, length_of, size_in
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Strength, thread_named
from .tail import read_tail

SURE_SERIES = ("UNC", "UNF", "UNEF")  # "un" is also an article, and NC a kind of contact
OLD_SERIES = ("NC", "NF")
_SIZE = "size={ #? INCHES }"
_LARGEST_NUMBER_SIZE = 12
_MOST_IN_A_MIXED_NUMBER = 4  # in "8 1/4-20" the 8 is something else


@callout(f"{_SIZE} sign=-|x|_? tpi=whole|decimal tpi? ,|-|_|(? series=series")
@callout(f"series=series -|_? {_SIZE} sign=-|x tpi=whole|decimal")
def with_pitch_and_series(match: Match, clues: Clues) -> Callout | None:
    """1/4-20 UNC, UNC 1/4-20. In UNC 3/8 x 2 the second number is a length."""
    size, series = size_in(match), match.token("series").text
    goes_on_in_inches = match.first.type == "series" and match.after().type in ("fraction", "inch")
    if not size or goes_on_in_inches:
        return None
    pair = f"{size.text}-{match.token('tpi').text}"
    found = _read(CalloutStyle.UNMISTAKABLY, match, f"{pair} {series}")
    is_written_out = match.token("sign").type == "-" and len(series) > 2 and not size.loose_fraction
    if found.thread:
        is_meant = found.thread.standard or is_written_out or series.upper() == "UN"
    elif _stands_as_a_length(match):
        is_meant = False
    else:  # the wrong series, as in 1 1/8-8 UNC, where the whole number belongs to the size
        without_series = thread_named(pair)
        is_meant = is_written_out or bool(without_series and without_series.standard)
        found = found._replace(stated_pitch=without_series.pitch if without_series else None)
    return found if is_meant else None


@callout(f"series=series -|_|=? {_SIZE}")
@callout(f"{_SIZE} ,|-|_|(? series=series")
def with_series(match: Match, clues: Clues) -> Callout | None:
    """1/4 UNC, UNF 3/8, 10 UNC. A bare 2 NC is two contacts."""
    size, series = size_in(match), match.token("series").text.upper()
    if not size or _stands_as_a_length(match) or ends_a_length(match):
        return None
    if size.is_marked:
        found = _read(CalloutStyle.SERIES, match, f"{size.text} {series}")
        is_a_size = found.thread or not size.loose_fraction
        return found if is_a_size and series in (*SURE_SERIES, *OLD_SERIES) else None
    after = match.after()
    is_explained = after.type == "tpi" or (after.is_attached and after.means(Cue.UNKNOWN))
    found = _read(CalloutStyle.SERIES, match, f"{size.text} {series}")
    if is_explained or series not in SURE_SERIES or not found.thread:
        return None
    if has_a_second_size(match):
        return found
    return found._replace(style=CalloutStyle.WHOLE_NUMBER, strength=Strength.BARE, tpi=size.text)


def has_a_second_size(match: Match) -> bool:
    """Whether the series stands between two sizes, as in 1 UNC 3/8."""
    has_a_fraction_after = match.first.type != "series" and match.after().type == "fraction"
    return has_a_fraction_after and match.after(2).type not in ("inch", "long")


@callout(f"{_SIZE} sign=- tpi=whole|decimal word=tpi?")
@callout(f"{_SIZE} sign=x? tpi=whole|decimal word=tpi")
@callout("size=MARKED_INCHES sign=x tpi=whole")
@callout("size={ # whole } tpi=whole")
@callout("size={ fraction inch? } tpi=whole", suits=lambda cues: Cue.THREADED in cues)
def with_pitch(match: Match, clues: Clues) -> Callout | None:
    """1/4-20, 10-32, #6 32, 1/4" x 20 TPI"""
    tpi = match.token("tpi").text
    is_padded = tpi[0] == "0"  # as in a date or a part number
    if is_padded or not (size := size_in(match)):
        return None
    if not size.is_marked and match.first.value > _LARGEST_NUMBER_SIZE:
        return None
    is_a_pair = not (size.is_marked or size.is_decimal)
    found = _read(
        CalloutStyle.PAIR if is_a_pair else CalloutStyle.INCH, match, f"{size.text}-{tpi}"
    )
    if not found.thread:
        return None
    rival = _without_the_whole_number(size, tpi, found.thread)
    found = found._replace(tail=read_tail(match.rest))
    if rival:
        is_mixed = match.first.value <= _MOST_IN_A_MIXED_NUMBER
        return (
            found._replace(style=CalloutStyle.LOOSE_WHOLE_NUMBER, rival=rival) if is_mixed else None
        )
    if rival := _with_a_second_pitch(size, found):
        return found._replace(style=CalloutStyle.TWO_PITCHES, rival=rival)
    has_next_dimension = match.after().type == "x" and match.after(2).is_number
    return found._replace(needs_a_reason=is_a_pair, has_next_dimension=has_next_dimension)


def _without_the_whole_number(size: Size, tpi: str, as_written: Thread) -> Thread | None:
    """The 1/4-20 of "2 1/4-20", where that is the commoner thread."""
    if not size.loose_fraction or as_written.series in SURE_SERIES:
        return None
    alone = thread_named(f"{size.loose_fraction}-{tpi}")
    return alone if alone and alone.series in ("UNC", "UNF") else None


def _with_a_second_pitch(size: Size, found: Callout) -> Thread | None:
    """The 3/8-24 of 3/8-16&24."""
    step = next(iter(found.tail.steps), None)
    if not (step and step.sign == "and" and step.number.type == "whole"):
        return None
    other = thread_named(f"{size.text}-{step.number.text}")
    return other if other and other.series in SURE_SERIES else None


def _is_a_screw_or_nut(cues: frozenset[Cue]) -> bool:
    return Cue.SCREW in cues or Cue.NUT in cues


@callout("number=whole / tpi=whole", suits=_is_a_screw_or_nut)
def with_a_slash(match: Match, clues: Clues) -> Callout | None:
    """10/32 screw"""
    found = Callout.of(
        CalloutStyle.SLASH, f"#{match.token('number').text}-{match.token('tpi').text}"
    )
    is_a_size = found.thread and found.thread.standard
    return found._replace(strength=Strength.HINT) if is_a_size else None


def _stands_as_a_length(match: Match) -> bool:
    """The size stands where a length would, as the 2 of 1/2 x 2 UNC."""
    before, earlier = match.before(), match.before(2)
    follows_a_size = before.type in ("x", "-") and (earlier.is_number or earlier.type == "inch")
    return follows_a_size and match.first.type != "series"


def _read(written: CalloutStyle, match: Match, designation: str) -> Callout:
    rest = match.rest[1:] if match.after().type == ")" else match.rest
    steps, suffix = read_tail(rest)
    found = Callout.of(written, designation, suffix)
    return found._replace(length=length_of(found.thread, steps))
