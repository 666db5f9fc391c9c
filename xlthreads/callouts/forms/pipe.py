"""Parses callouts of pipe threads: G, R, Rc, Rp and NPT, and their other names such as BSP."""

import re

from ..cases import Case, CaseType
from ..clues import Clues
from ..cues import Cue
from .inches import Size, size_in
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Strength, thread_named
from .tail import is_unit, read_tail

_LEADING_ZERO = re.compile("0[0-9]")  # marks a code, such as the valve type G01
_TPI = "[ - tpi={ whole|decimal [ fraction ] } ]"  # optional threads per inch: -27 or -11 1/2
_BETWEEN = "_|-|,|(|)|gender*"  # what may stand between a size and its family's name
_LETTERS_THAT_MAY_FOLLOW = ("G", "PT", "PF")  # the symbols that people also write after the size


@callout(f"name=pipe_letter -? size=INCHES {_TPI}")
@callout("name=pipe_letter -? size=INCHES grade=filler|unit")
def letter_first(match: Match, clues: Clues) -> Callout | None:
    """Parse a pipe thread's symbol and then its size: G1/4, Rc 1/2, G 1/2 A, R1.

    Return None if the number is no inch size (R2.5, G01), or if the family lacks the size and it is
    not a fraction. A match that includes a letter after the size also gives None, unless that
    letter is the class A or B of a G thread.
    """
    letters = match.token("name").text
    size = size_in(match)
    grade = match.token("grade").text
    if not size:
        return None
    is_a_plain_decimal = size.is_decimal and not size.is_marked
    if is_a_plain_decimal or _LEADING_ZERO.match(size.text):
        return None
    has_a_class = letters == "G" and grade in ("A", "B")
    if match.has("grade") and not has_a_class:
        return None
    parsed = _pipe_callout(match, size, clues, f" {grade}" if has_a_class else "")
    if not (parsed.thread or "/" in size.text):
        return None
    is_bare = not (size.is_marked or letters in ("Rc", "Rp"))
    return parsed._replace(style=CalloutStyle.PIPE_LETTER, needs_a_reason=is_bare)


@callout(f"size=INCHES {_TPI} {_BETWEEN} name=pipe_name|pipe_letter")
def size_first(match: Match, clues: Clues) -> Callout | None:
    """Parse an inch size and then the name or symbol of a pipe thread.

    Examples: 1/2 NPT, .75" FNPT, 1/8-27 NPT, 3/4" THD (NPT), 3/8" G.

    Return None if the number belongs to the text before it, or gives no thread and is not clearly
    an inch size. Of the short symbols, only G, PT and PF after a clear inch size are parsed.
    """
    name = match.token("name")
    size = size_in(match)
    if not size:
        return None
    is_a_letter = name.type == "pipe_letter"
    if is_a_letter and not (name.text in _LETTERS_THAT_MAY_FOLLOW and size.is_marked):
        return None
    parsed = _pipe_callout(match, size, clues)
    # The ambiguous 3-8 NPT has no thread, and is kept for a review.
    is_surely_a_size = (size.is_marked and not size.loose_fraction) or size.text == "3"
    if not (parsed.thread or is_surely_a_size):
        return None
    if is_a_letter:
        return parsed._replace(style=CalloutStyle.PIPE_LETTER_LAST)
    follows_a_number = match.before().type == "x" and match.before(2).type == "whole"
    if follows_a_number and parsed.thread and size.is_marked:
        return parsed._replace(style=CalloutStyle.PIPE_AFTER_A_NUMBER)
    return parsed


@callout(f"name=pipe_name _|-|=|gender* size=INCHES {_TPI}")
def name_first(match: Match, clues: Clues) -> Callout | None:
    """Parse the name of a pipe thread and then its size, such as NPT 1/2.

    Return None if the family has no such size, if the number has a leading zero, or if it measures
    something else, as in "NPT 2 mm".
    """
    size = size_in(match)
    after = match.after()
    is_a_dimension = after.type in ("mm", "long") or after.means(Cue.DIMENSION)
    is_a_measurement = is_a_dimension or is_unit(after, match.after(2))
    if not size or is_a_measurement or _LEADING_ZERO.match(size.text):
        return None
    parsed = _pipe_callout(match, size, clues)
    return parsed if parsed.thread else None


def named(name: str, size: str, clues: Clues, suffix: str = "") -> Callout:
    """Return the callout for a pipe family's name and a size, as in named("BSPT", "1/2", clues).

    `suffix` holds the class and the hand. If there is no such thread, the callout has a doubt.
    Where plain BSP is taken as G, the callout has a remark that says so.
    """
    symbol = _symbol(name, clues)
    parsed = Callout.of(CalloutStyle.UNMISTAKABLE, f"{symbol} {size}", suffix)
    is_assumed = parsed.thread and (name.upper(), symbol) == ("BSP", "G")
    return parsed._replace(remarks=(Case(CaseType.BSP),)) if is_assumed else parsed


def _symbol(name: str, clues: Clues) -> str:
    """Return the symbol that the function `thread` expects for a family's name: NPT for FNPT.

    BSP is R if a word says that the thread is tapered, and otherwise G.
    """
    text = name.upper()
    if text == "BSP":
        return "R" if clues.has(Cue.TAPER) else "G"
    return "NPT" if text.endswith(("NPT", "NPTM", "MPT", "FPT", "MIP", "FIP")) else text


def _pipe_callout(match: Match, size: Size, clues: Clues, suffix: str = "") -> Callout:
    """Return the callout for a matched pipe name and size, with any threads per inch and hand.

    `suffix` is the tolerance class, such as " A". The callout has no thread if there is no such
    size, or for 3-8 within a longer text, which may mean size 3/8 or size 3.
    """
    name = match.token("name").text
    tpi = " ".join(token.text for token in match.tokens("tpi"))
    if (size.text, tpi) == ("3", "8") and not match.is_whole_text:  # 3 NPT has 8 threads per inch
        return Callout(CalloutStyle.DASHED_FRACTION, text=name.upper())
    if read_tail(match.rest).suffix.endswith("LH"):
        suffix += "-LH"
    candidates = [named(name, text, clues, suffix) for text in _possible_sizes(match, size, tpi)]
    best = next((candidate for candidate in candidates if candidate.thread), candidates[0])
    if size.is_marked or size.is_decimal or tpi:
        return best
    # A bare whole number may be a count, so a marked size on the name's other side wins.
    return best._replace(style=CalloutStyle.WHOLE_NUMBER, strength=Strength.BARE)


def _possible_sizes(match: Match, size: Size, tpi: str) -> list[str]:
    """Return the sizes that a size and the number after its dash may mean, the likeliest first.

    `tpi` is the text of that number, and is empty if there is no dash.
    """
    if not tpi:
        return [size.text]
    pair = f"{size.text}-{tpi}"
    if size.text.isdigit():  # a file name cannot hold a slash, so 1-8 stands for 1/8
        return [pair, f"{size.text}/{tpi}"]
    bolt = thread_named(pair)
    is_a_bolt_size = bolt is not None and bolt.series in ("UNC", "UNF")
    if match.first is match.token("name") and not is_a_bolt_size:  # G1/4-6 is for a 6 mm tube
        return [pair, size.text]
    return [pair]
