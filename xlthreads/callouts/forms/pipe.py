"""Pipe-thread callouts."""

import re

from ..cases import Case, CaseType
from ..clues import Clues
from ..cues import Cue
from .inches import Size, size_in
from .notation import Match
from .registry import callout
from .result import Callout, CalloutStyle, Strength, thread_named
from .tail import is_unit, read_tail

_PADDED = re.compile("0[0-9]")  # as in a valve's type, G01
_TPI = "[ - tpi={ whole|decimal [ fraction ] } ]"
_BETWEEN = "_|-|,|(|)|gender*"
_LETTERS_THAT_MAY_FOLLOW = ("G", "PT", "PF")


@callout(f"name=pipe_letter -? size=INCHES {_TPI}")
@callout("name=pipe_letter -? size=INCHES grade=filler|unit")
def letter_first(match: Match, clues: Clues) -> Callout | None:
    """G1/4, Rc 1/2, G 1/2 A, R1"""
    letters, size, grade = match.token("name").text, size_in(match), match.token("grade").text
    if not size or (size.is_decimal and not size.is_marked) or _PADDED.match(size.text):
        return None
    has_a_class = letters == "G" and grade in ("A", "B")
    if match.has("grade") and not has_a_class:
        return None
    found = _read(match, size, clues, f" {grade}" if has_a_class else "")
    if not (found.thread or "/" in size.text):
        return None
    is_bare = not (size.is_marked or letters in ("Rc", "Rp"))
    return found._replace(style=CalloutStyle.PIPE_LETTER, needs_a_reason=is_bare)


@callout(f"size=INCHES {_TPI} {_BETWEEN} name=pipe_name|pipe_letter")
def size_first(match: Match, clues: Clues) -> Callout | None:
    """1/2 NPT, .75" FNPT, 1/8-27 NPT, 3/4" THD (NPT), 3/8" G"""
    name, size = match.token("name"), size_in(match)
    if not size:
        return None
    is_a_letter = name.type == "pipe_letter"
    if is_a_letter and not (name.text in _LETTERS_THAT_MAY_FOLLOW and size.is_marked):
        return None
    found = _read(match, size, clues)
    is_meant = (size.is_marked and not size.loose_fraction) or size.text == "3"
    if not (found.thread or is_meant):
        return None
    if is_a_letter:
        return found._replace(style=CalloutStyle.PIPE_LETTER_LAST)
    follows_a_number = match.before().type == "x" and match.before(2).type == "whole"
    if follows_a_number and found.thread and size.is_marked:
        return found._replace(style=CalloutStyle.PIPE_AFTER_A_NUMBER)
    return found


@callout(f"name=pipe_name _|-|=|gender* size=INCHES {_TPI}")
def name_first(match: Match, clues: Clues) -> Callout | None:
    """NPT 1/2. In "NPT 2 mm" the number measures something else."""
    size, after = size_in(match), match.after()
    is_measured = after.type in ("mm", "long") or after.means(Cue.DIMENSION)
    if not size or is_measured or is_unit(after, match.after(2)) or _PADDED.match(size.text):
        return None
    found = _read(match, size, clues)
    return found if found.thread else None


def named(name: str, size: str, clues: Clues, suffix: str = "") -> Callout:
    """A pipe thread from its family's name and its size, as in named("BSPT", "1/2", clues)."""
    symbol = _symbol(name, clues)
    found = Callout.of(CalloutStyle.UNMISTAKABLY, f"{symbol} {size}", suffix)
    is_assumed = found.thread and (name.upper(), symbol) == ("BSP", "G")
    return found._replace(remarks=(Case(CaseType.BSP),)) if is_assumed else found


def _symbol(name: str, clues: Clues) -> str:
    """The family's name as `thread` reads it before a size."""
    text = name.upper()
    if text == "BSP":
        return "R" if clues.has(Cue.TAPER) else "G"
    return "NPT" if text.endswith(("NPT", "NPTM", "MPT", "FPT", "MIP", "FIP")) else text


def _read(match: Match, size: Size, clues: Clues, suffix: str = "") -> Callout:
    name, tpi = match.token("name").text, " ".join(token.text for token in match.tokens("tpi"))
    if (size.text, tpi) == ("3", "8") and not match.is_all_there_is:  # 3 NPT has 8 threads per inch
        return Callout(CalloutStyle.DASHED_FRACTION, text=name.upper())
    if read_tail(match.rest).suffix.endswith("LH"):
        suffix += "-LH"
    readings = [named(name, text, clues, suffix) for text in _readings(match, size, tpi)]
    best = next((one for one in readings if one.thread), readings[0])
    if size.is_marked or size.is_decimal or tpi:
        return best
    # A bare whole number may be a count, so a marked size on the name's other side wins.
    return best._replace(style=CalloutStyle.WHOLE_NUMBER, strength=Strength.BARE)


def _readings(match: Match, size: Size, tpi: str) -> list[str]:
    """What a size and the number after its dash may stand for, the likeliest first."""
    if not tpi:
        return [size.text]
    pair = f"{size.text}-{tpi}"
    if size.text.isdigit():  # a file name cannot hold a slash, so 1-8 stands for 1/8
        return [pair, f"{size.text}/{tpi}"]
    bolt = thread_named(pair)
    is_a_bolts = bolt is not None and bolt.series in ("UNC", "UNF")
    if match.first is match.token("name") and not is_a_bolts:  # G1/4-6 is for a 6 mm tube
        return [pair, size.text]
    return [pair]
