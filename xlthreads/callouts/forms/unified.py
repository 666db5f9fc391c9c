"""Parses Unified inch callouts, such as 1/4-20 UNC and #10-32.

Most pairs of numbers in a text are something else, so these forms often return None.
"""

from ...core.model import Thread
from ..clues import Clues
from ..cues import Cue
from .inches import Size, ends_a_length, length_of, size_in
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Strength, thread_named
from .tail import read_tail

#: The names that can only mean a thread. "un" is also an article, and NC a type of contact.
SURE_SERIES = ("UNC", "UNF", "UNEF")
OLD_SERIES = ("NC", "NF")  #: the former names of UNC and UNF
_SIZE = "size={ #? INCHES }"
_LARGEST_NUMBER_SIZE = 12  # #12; a larger number without an inch mark is no size
_MOST_IN_A_MIXED_NUMBER = 4  # in "8 1/4-20" the 8 is something else


@callout(f"{_SIZE} sign=-|x|_? tpi=whole|decimal tpi? ,|-|_|(? series=series")
@callout(f"series=series -|_? {_SIZE} sign=-|x tpi=whole|decimal")
def with_pitch_and_series(match: Match, clues: Clues) -> Callout | None:
    """Parse a size, its threads per inch and its series: 1/4-20 UNC, UNC 1/4-20.

    Return None if the size belongs to the text before it, or if a number is probably a length, as
    the 2 of UNC 3/8 x 2 is. Numbers that give no standard thread need a dash and a full series name
    (or the series UN). A wrong series gives a callout with a doubt.
    """
    size = size_in(match)
    series = match.token("series").text
    # In UNC 3/8 x 1 1/2 and UNC 3/8 x 2", the second number is a length.
    goes_on_in_inches = match.first.type == "series" and match.after().type in ("fraction", "inch")
    if not size or goes_on_in_inches:
        return None
    pair = f"{size.text}-{match.token('tpi').text}"
    parsed = _callout_with_tail(CalloutStyle.UNMISTAKABLE, match, f"{pair} {series}")
    is_a_full_name = len(series) > 2  # UNC, but not NC or UN
    is_written_out = match.token("sign").type == "-" and is_a_full_name and not size.loose_fraction
    if parsed.thread:
        is_a_callout = parsed.thread.standard or is_written_out or series.upper() == "UN"
    elif _stands_as_a_length(match):
        is_a_callout = False
    else:  # the wrong series, as in 1 1/8-8 UNC, where the whole number belongs to the size
        without_series = thread_named(pair)
        is_a_callout = is_written_out or bool(without_series and without_series.standard)
        parsed = parsed._replace(stated_pitch=without_series.pitch if without_series else None)
    return parsed if is_a_callout else None


@callout(f"series=series -|_|=? {_SIZE}")
@callout(f"{_SIZE} ,|-|_|(? series=series")
def with_series(match: Match, clues: Clues) -> Callout | None:
    """Parse a size and a series without threads per inch: 1/4 UNC, UNF 3/8, 10 UNC.

    Return None if the number belongs to the text around it or is a length, as in 1/2 x 2 UNC. A
    bare number must also give a thread with UNC, UNF or UNEF, since "2 NC" means two contacts.
    """
    size = size_in(match)
    series = match.token("series").text.upper()
    if not size or _stands_as_a_length(match) or ends_a_length(match):
        return None
    parsed = _callout_with_tail(CalloutStyle.SERIES, match, f"{size.text} {series}")
    if size.is_marked:
        is_a_size = parsed.thread or not size.loose_fraction
        return parsed if is_a_size and series in (*SURE_SERIES, *OLD_SERIES) else None
    after = match.after()
    is_explained = after.type == "tpi" or (after.is_attached and after.means(Cue.UNKNOWN))
    if is_explained or series not in SURE_SERIES or not parsed.thread:
        return None
    if has_a_second_size(match):
        return parsed
    # The 10 of "10 UNC" may also be the threads per inch of a size elsewhere in the text.
    return parsed._replace(style=CalloutStyle.WHOLE_NUMBER, strength=Strength.BARE, tpi=size.text)


def has_a_second_size(match: Match) -> bool:
    """Return whether the matched series stands between two sizes, as in 1 UNC 3/8."""
    has_a_fraction_after = match.first.type != "series" and match.after().type == "fraction"
    return has_a_fraction_after and match.after(2).type not in ("inch", "long")


@callout(f"{_SIZE} sign=- tpi=whole|decimal word=tpi?")
@callout(f"{_SIZE} sign=x? tpi=whole|decimal word=tpi")
@callout("size=MARKED_INCHES sign=x tpi=whole")
@callout("size={ # whole } tpi=whole")
@callout("size={ fraction inch? } tpi=whole", suits=lambda cues: Cue.THREADED in cues)
def with_pitch(match: Match, clues: Clues) -> Callout | None:
    """Parse a size and threads per inch without a series: 1/4-20, 10-32, #6 32, 1/4" x 20 TPI.

    Return None if the numbers give no thread, if the size belongs to the text before it, or if the
    second number has a leading zero. If the tokens may also name another thread, as in "2 1/4-20"
    and 3/8-16&24, that thread is the callout's `rival`.
    """
    tpi = match.token("tpi").text
    has_a_leading_zero = tpi[0] == "0"  # as in a date or a part number
    if has_a_leading_zero or not (size := size_in(match)):
        return None
    if not size.is_marked and match.first.value > _LARGEST_NUMBER_SIZE:
        return None
    is_a_pair = not (size.is_marked or size.is_decimal)
    style = CalloutStyle.PAIR if is_a_pair else CalloutStyle.INCH
    parsed = _callout_with_tail(style, match, f"{size.text}-{tpi}")
    if not parsed.thread:
        return None
    rival = _without_the_whole_number(size, tpi, parsed.thread)
    parsed = parsed._replace(tail=read_tail(match.rest))
    if rival:
        if match.first.value > _MOST_IN_A_MIXED_NUMBER:
            return None  # the fraction has a match of its own
        return parsed._replace(style=CalloutStyle.LOOSE_WHOLE_NUMBER, rival=rival)
    if rival := _with_a_second_pitch(size, parsed):
        return parsed._replace(style=CalloutStyle.TWO_PITCHES, rival=rival)
    has_next_dimension = match.after().type == "x" and match.after(2).is_number
    return parsed._replace(needs_a_reason=is_a_pair, has_next_dimension=has_next_dimension)


def _without_the_whole_number(size: Size, tpi: str, as_written: Thread) -> Thread | None:
    """Return the thread of a mixed number's fraction alone, such as the 1/4-20 of "2 1/4-20".

    Return None unless that thread is UNC or UNF, and so more common than `as_written`, the thread
    of the whole mixed number.
    """
    if not size.loose_fraction or as_written.series in SURE_SERIES:
        return None
    alone = thread_named(f"{size.loose_fraction}-{tpi}")
    return alone if alone and alone.series in ("UNC", "UNF") else None


def _with_a_second_pitch(size: Size, parsed: Callout) -> Thread | None:
    """Return the second thread of a size with two pitches (the 3/8-24 of 3/8-16&24), or None."""
    step = next(iter(parsed.tail.steps), None)
    if not (step and step.sign == "and" and step.number.type == "whole"):
        return None
    other = thread_named(f"{size.text}-{step.number.text}")
    return other if other and other.series in SURE_SERIES else None


def _is_a_screw_or_nut(cues: frozenset[Cue]) -> bool:
    """Return whether the cues name a screw or a nut."""
    return Cue.SCREW in cues or Cue.NUT in cues


@callout("number=whole / tpi=whole", suits=_is_a_screw_or_nut)
def with_a_slash(match: Match, clues: Clues) -> Callout | None:
    """Parse a number size with a slash in place of the dash, as in "10/32 screw".

    The result is only a hint. Return None if the numbers give no standard thread.
    """
    designation = f"#{match.token('number').text}-{match.token('tpi').text}"
    parsed = Callout.of(CalloutStyle.SLASH, designation)
    is_a_size = parsed.thread and parsed.thread.standard
    return parsed._replace(strength=Strength.HINT) if is_a_size else None


def _stands_as_a_length(match: Match) -> bool:
    """Return whether the matched size stands where a length would, as the 2 of 1/2 x 2 UNC does."""
    before = match.before()
    earlier = match.before(2)
    follows_a_size = before.type in ("x", "-") and (earlier.is_number or earlier.type == "inch")
    return follows_a_size and match.first.type != "series"


def _callout_with_tail(style: CalloutStyle, match: Match, designation: str) -> Callout:
    """Return the callout for a designation, with the class, hand and length after the match."""
    rest = match.rest[1:] if match.after().type == ")" else match.rest
    steps, suffix = read_tail(rest)
    parsed = Callout.of(style, designation, suffix)
    return parsed._replace(length=length_of(parsed.thread, steps))
