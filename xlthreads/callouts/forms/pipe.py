"""Pipe-thread callouts."""

import re

from ..clues import Clues
from ..tokens import EDGE
from .inches import Size, size_in
from .notation import Callout, Evidence, Match, Written
from .registry import callout
from .tail import is_unit, read_tail

BSP_NOTE = "BSP is read as G; the taper thread R has the same diameters at its gauge plane."
_PADDED = re.compile("0[0-9]")  # as in a valve's type, G01
_TPI = "[ - tpi={ whole|decimal [ fraction ] } ]"
_BETWEEN = "_|-|,|(|)|gender*"


@callout(f"name=pipe_letter -? size=INCHES {_TPI}")
def letter_first(match: Match, clues: Clues) -> Callout | None:
    """G1/4, Rc 1/2, G 1/2 A, R1"""
    name, size, after = match.token("name"), size_in(match), match.after()
    if not size or (size.is_decimal and not size.is_marked) or _PADDED.match(size.text):
        return None
    is_class = after.text in ("A", "B") and name.text == "G"
    found = _read(match, size, clues, f" {after.text}" if is_class else "")
    is_bare = not (size.is_marked or name.text in ("Rc", "Rp"))
    found = found._replace(written=Written.PIPE_LETTER, is_bare=is_bare)
    return found if found.thread or "/" in size.text else None


@callout(f"size=INCHES {_TPI} {_BETWEEN} name=pipe_name|pipe_letter")
def size_first(match: Match, clues: Clues) -> Callout | None:
    """1/2 NPT, .75" FNPT, 1/8-27 NPT, 3/4" THD (NPT), 3/8" G"""
    name, size = match.token("name"), size_in(match)
    if not size:
        return None
    if name.kind == "pipe_letter":
        has_own_size = match.after().is_number and (match.after().is_glued or not clues.has("pipe"))
        is_written_so = name.text.isupper() and name.text in ("G", "PT", "PF") and size.is_marked
        is_gallons = (
            name.text == "G" and match.tokens("size")[-1].kind != "inch" and not clues.has("pipe")
        )
        is_black = name.text == "PT" and not (clues.has("pipe") or match.before() is EDGE)  # preto
        if not is_written_so or is_black or is_gallons or has_own_size or clues.has("other_letter"):
            return None
    found = _read(match, size, clues)
    is_meant = (size.is_marked and not size.loose_fraction) or size.text == "3"
    return found if found.thread or is_meant else None


@callout(f"name=pipe_name _|-|=|gender* size=INCHES {_TPI}")
def name_first(match: Match, clues: Clues) -> Callout | None:
    """NPT 1/2"""
    size, after = size_in(match), match.after()
    is_measured = after.kind in ("mm", "long") or after.means("dimension")
    if not size or is_measured or is_unit(after, match.after(2)):
        return None
    found = _read(match, size, clues)
    return found if found.thread else None


def _symbol(name: str, clues: Clues) -> str:
    """The family's name as `thread` reads it before a size."""
    text = name.upper()
    if text == "BSP":
        return "R" if clues.has("taper") else "G"
    return "NPT" if text.endswith(("NPT", "NPTM", "MPT", "FPT")) else text


def named(name: str, size: str, clues: Clues, suffix: str = "") -> Callout:
    """A pipe thread from its family's name and its size."""
    symbol = _symbol(name, clues)
    found = Callout.of(f"{symbol} {size}", suffix)
    is_assumed = found.thread and (name.upper(), symbol) == ("BSP", "G")
    return found._replace(note=BSP_NOTE) if is_assumed else found


def _is_a_bolts(pair: str) -> bool:
    found = Callout.of(pair).thread
    return found is not None and found.series in ("UNC", "UNF")


def _read(match: Match, size: Size, clues: Clues, suffix: str = "") -> Callout:
    name, tpi = match.token("name").text, " ".join(t.text for t in match.tokens("tpi"))
    if (size.text, tpi) == ("3", "8") and not match.before() is match.after() is EDGE:
        return Callout(Evidence.WHOLE, note=f"3-8 may be size 3/8 or size 3 of {name.upper()}.")
    readings = [f"{size.text}-{tpi}" if tpi else size.text]
    if tpi and size.text.isdigit():  # a file name cannot hold a slash, so 1-8 stands for 1/8
        readings.append(f"{size.text}/{tpi}")
    elif tpi and match.first is match.token("name") and not _is_a_bolts(readings[0]):
        readings.append(size.text)  # G1/4-6 is for a 6 mm tube
    hand = "-LH" * read_tail(match.rest).suffix.endswith("LH")
    found = [named(name, reading, clues, suffix + hand) for reading in readings]
    best = next((one for one in found if one.thread), found[0])
    # A bare whole number may be a count, so a marked size on the name's other side wins.
    is_sure = size.is_marked or size.is_decimal or bool(tpi)
    return best if is_sure else best._replace(evidence=Evidence.BARE, written=Written.WHOLE_NUMBER)
