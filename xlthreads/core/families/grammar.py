"""The parts of a designation that several families share."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar

from ..errors import ThreadError, quoted
from ..model import Thread
from ..numbers import plain
from ..spelling import INCH_MARK, INCHES, NUMBER

T = TypeVar("T", bound=Thread)

TPI = r"[0-9]{1,3}+(?:\.5|[ -]1/2(?![0-9]))?"

_HAND = re.compile(r"(?<![a-z]{2})([LR])H(?![a-z])", re.IGNORECASE)
_ENGAGEMENT = re.compile(r"[ -]([SNL])[ -]*$", re.IGNORECASE)
_LENGTH = re.compile(
    rf"x ?(?=[0.]*[1-9])(?:{INCHES}|{NUMBER})(?: ?mm|{INCH_MARK})?(?![^ -])", re.IGNORECASE
)
_CLASS = r"(?:(?:[0-9]* ?[A-Za-z] ?){1,2}|medium|normal)"
_CLASS_LIKE = re.compile(rf"{_CLASS}(?:/ ?{_CLASS})?")


def with_suffix(base: T, suffix: str, *, engagement: bool = False, length: bool = True) -> T:
    """Apply what follows the size: a class or fit, an engagement group and the hand.

    A screw's length may stand there too. It is no part of the thread, and is dropped.
    """
    if not suffix:
        return base
    rest = _LENGTH.sub(" ", suffix, count=1) if length else suffix
    if hand := _HAND.search(rest):
        rest = f"{rest[: hand.start()]} {rest[hand.end() :]}"
    if group := _ENGAGEMENT.search(rest) if engagement else None:
        rest = rest[: group.start()]
    fit = rest.strip(" -")
    if suffix.endswith("-") or (fit and not _CLASS_LIKE.fullmatch(fit)):
        raise ThreadError(
            f"Cannot read {quoted(suffix.strip())} after {base.size}; only a tolerance class and "
            "LH may follow; to search a longer text, use THREAD_FIND or find_thread."
        )
    internal, external = _read_fit(type(base), fit)
    return replace(
        base,
        left_hand=bool(hand and hand[1] in "Ll"),
        internal_class=internal,
        external_class=external,
        engagement=group[1].upper() if group else None,
    )


def _read_fit(family: type[Thread], fit: str) -> tuple[str | None, str | None]:
    """The nut's class and the screw's."""
    if not fit:
        return None, None
    names = [family.read_class(part.strip()) for part in fit.split("/")]
    nuts = [name for name in names if name in family.internal_classes]
    screws = [name for name in names if name in family.external_classes]
    if len(nuts) > 1 or len(screws) > 1:
        raise ThreadError(f"The fit {fit} needs one class for the nut and one for the screw.")
    # Where only letter case tells the sides apart, the wrong order may be a slip of the shift key.
    if names != nuts + screws and screws[0].islower():
        raise ThreadError(f"A fit names the nut first: write {nuts[0]}/{screws[0]}.")
    return (nuts[0] if nuts else None), (screws[0] if screws else None)


def read_mm(text: str, what: str) -> float:
    """A diameter, pitch or lead as written in a metric designation."""
    value = float(text)
    if not 0.05 <= value <= 1000:
        raise ThreadError(f"A {what} of {text[:12]} mm is out of range; use 0.05 to 1000.")
    if round(value, 4) != value:
        raise ThreadError(f"The {what} {text[:12]} has too many decimals; use four at most.")
    return value


def count_starts(lead: float, pitch: float) -> int:
    """The number of starts that a lead and a pitch imply."""
    starts = round(lead / pitch)
    if starts < 1 or abs(lead - starts * pitch) > 1e-9:
        raise ThreadError(
            f"The lead {plain(lead)} is not a whole multiple of the pitch {plain(pitch)}; "
            "the lead comes first, and is the pitch times the number of starts."
        )
    return starts


def named_size(size: str, before: Iterable[str], after: Iterable[str]) -> re.Pattern[str]:
    """A size with one of its family's names before or after it, and then a suffix."""
    first, last = ("|".join(sorted(names, key=len, reverse=True)) for names in (before, after))
    return re.compile(
        rf"(?:(?P<before>{first})[ -]?)?{size}(?(before)|[ -]?(?P<after>{last}))(?P<suffix>.*)",
        re.IGNORECASE,
    )


def inch_spellings(size: str) -> list[str]:
    """A mixed number with a space and with a dash."""
    return list(dict.fromkeys((size, size.replace(" ", "-"))))
