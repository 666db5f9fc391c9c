"""The thread families, and the functions that parse a designation or list a family's sizes.

Each family is a subclass of `model.Thread`. The modules, in reading order:

- `grammar` parses the parts of a designation that several families share, such as the class.
- `metric`, `trapezoidal`, `unified` and `whitworth` define M, Tr, UN, and BSW and BSF. Their limits
  of size are computed in `_iso965`, `_iso2903`, `_asme_b1_1` and `_bs84`.
- `_pipe` has the base classes of the pipe threads in `pipe_g`, `pipe_r` and `npt`.
- `acme`, `pg`, `tapping` and `ba` define Acme and Stub Acme, Pg, ST and BA.
"""

import re
from datetime import date
from functools import cache, lru_cache

from ..errors import MissingPitchError, ThreadError, either, pick, quoted
from ..model import Thread
from ..spelling import normalise
from ._pipe import Pipe as Pipe
from .acme import Acme, StubAcme
from .ba import Ba
from .metric import Metric
from .npt import Npt
from .pg import Pg
from .pipe_g import ParallelPipe
from .pipe_r import TaperPipe
from .tapping import Tapping
from .trapezoidal import Trapezoidal
from .unified import Unified
from .whitworth import Bsf, Bsw

FAMILIES: tuple[type[Thread], ...] = (
    *(Metric, Trapezoidal, Unified, ParallelPipe, TaperPipe, Npt),
    *(Acme, StubAcme, Bsw, Bsf, Pg, Tapping, Ba),
)
LONGEST_TEXT = 1000  # characters; a longer text is refused before any pattern runs on it

DATE_HELP = (
    "Excel turns a typed 10-32 or 1/4-20 into a date; format the cell as text and type it again."
)
#: What a designation may become once Excel takes it for a date: 1/4/2020, the serial number 43834,
#: Oct-32 or 4-Jan.
_DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{2,4}( [0-9:]+)?|[0-9]{5}(\.0)?"
    r"|([0-9]{1,2}[-. ]+)?[^\W\d]{3,4}[-. ]+[0-9]{2}|[0-9]{1,2}[-. ]+(?!UN|NP|BS)[^\W\d]{3}"
)
_BSP = re.compile(r"(?<![a-z])BSP(?![a-z])", re.IGNORECASE)


def thread(text: str) -> Thread:
    """Parse one whole designation, or raise `ThreadError` with the cause and the likely fix.

    >>> thread("M12x1,5-6g-LH")
    thread('M12x1.5-6g-LH')
    >>> thread("M12x1.5").d2
    11.026
    """
    if isinstance(text, str):
        return _parse(text)
    if isinstance(text, date):
        raise ThreadError(f"This is a date, not a designation. {DATE_HELP}")
    if isinstance(text, int | float) and not isinstance(text, bool):
        raise ThreadError(f"A number is not a designation; write one such as M12. {DATE_HELP}")
    raise ThreadError("A designation is text, such as M12x1.5.")


def as_thread(thread_or_designation: Thread | str) -> Thread:
    """Return a `Thread` unchanged, or parse a designation into a `Thread`."""
    return (
        thread_or_designation
        if isinstance(thread_or_designation, Thread)
        else thread(thread_or_designation)
    )


@lru_cache(maxsize=4096)
def _parse(text: str) -> Thread:
    """Return the thread from the first family that recognises the text.

    If no family does, raise `ThreadError` with advice on the likely mistake.
    """
    if len(text) > LONGEST_TEXT:
        raise ThreadError(f"A text of over {LONGEST_TEXT:,} characters is not a designation.")
    spelling = normalise(text)
    # Unified goes last, since it alone claims an inch size that names no family.
    for family in sorted(FAMILIES, key=lambda family: family is Unified):
        if parsed := family.parse(spelling):
            return parsed
    if not spelling:
        raise ThreadError("The designation is blank; write one such as M12x1.5.")
    if _BSP.search(spelling):
        raise ThreadError("BSP may be parallel or taper; write BSPP or G, or else BSPT or R.")
    if _DATE.fullmatch(spelling):
        raise ThreadError(f"{quoted(text)} looks like a date, not a designation. {DATE_HELP}")
    examples = either(family.example for family in (Metric, Trapezoidal, Unified, ParallelPipe))
    raise ThreadError(f"{quoted(text)} is not a designation; write one such as {examples}.")


def family_named(name: str) -> type[Thread]:
    """Return the family with a symbol such as "M" or a title such as "Metric", in any case."""
    for family in FAMILIES:
        if str(name).strip().casefold() == family.title.casefold():
            return family
    symbols = [family.family for family in FAMILIES]
    return FAMILIES[symbols.index(pick(name, symbols, "thread family"))]


@cache
def _sizes(symbol: str) -> tuple[Thread, ...]:
    """Return all standard threads of the family with this symbol. The result is cached."""
    return tuple(family_named(symbol).sizes())


def sizes(family: str, series: str | None = None) -> list[Thread]:
    """Return the standard threads of a family, in the order of its table.

    `series` keeps only the threads of a series, such as "coarse" or "UNF". It may also be
    "preferred" or "all".

    >>> sizes("Tr")[:2]
    [thread('Tr8x1.5'), thread('Tr9x1.5')]
    """
    all_sizes = _sizes(family_named(family).family)
    if series is None:
        return list(all_sizes)
    groups: dict[str, list[Thread]] = {}
    for size in all_sizes:
        for group in filter(None, (size.series, "preferred" if size.preferred else None, "all")):
            groups.setdefault(group, []).append(size)
    return groups[pick(series, list(groups), f"series of {all_sizes[0].family}")]


def pitches(text: str) -> list[float]:
    """Return the standard pitches, in mm and in table order, for the diameter in a designation.

    >>> pitches("M12"), pitches("Tr20")
    ([1.75, 1.5, 1.25, 1.0], [2.0, 3.0, 4.0])
    """
    try:
        parsed = thread(text)
    except MissingPitchError as error:
        return [thread(name).pitch for name in error.candidates]
    return [size.pitch for size in _sizes(parsed.family) if size.d == parsed.d]
