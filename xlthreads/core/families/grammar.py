"""Parsing of the parts of a designation that several families share.

A family parses its own size, such as M12x1.5. It passes the rest of the text, the *suffix*, to
`with_suffix`.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar

from ..errors import ThreadError, quoted
from ..model import Thread
from ..numbers import plain
from ..spelling import INCH_MARK, INCHES, NUMBER

T = TypeVar("T", bound=Thread)

#: Threads per inch, such as 20, 11.5 or 11 1/2.
TPI = r"[0-9]{1,3}+(?:\.5|[ -]1/2(?![0-9]))?"

#: LH or RH.
_HAND = re.compile(r"(?<![a-z]{2})([LR])H(?![a-z])", re.IGNORECASE)
#: The group of the length of engagement at the end of a suffix: short, normal or long.
_ENGAGEMENT = re.compile(r"[ -]([SNL])[ -]*$", re.IGNORECASE)
#: A screw's length above zero, such as x40, x 40 mm or x 1 1/2".
_LENGTH = re.compile(
    rf"x ?(?=[0.]*[1-9])(?:{INCHES}|{NUMBER})(?: ?mm|{INCH_MARK})?(?![^ -])", re.IGNORECASE
)
#: Text in the shape of a tolerance class, such as 6g, 5g6g or A. The family checks that it exists.
_CLASS = r"(?:(?:[0-9]* ?[A-Za-z] ?){1,2}|medium|normal)"
_CLASS_OR_FIT = re.compile(rf"{_CLASS}(?:/ ?{_CLASS})?")


def with_suffix(base: T, suffix: str, *, engagement: bool = False, length: bool = True) -> T:
    """Return the thread `base` with the class or fit, engagement group and hand of `suffix`.

    `suffix` is the text after the size, such as "-6H/6g-LH". If `engagement` is True, it may name
    the group S, N or L. If `length` is True, it may hold a screw's length, such as "x40", which is
    dropped because it is no part of the thread. Any other text raises `ThreadError`.
    """
    if not suffix:
        return base
    rest = _LENGTH.sub(" ", suffix, count=1) if length else suffix
    if hand := _HAND.search(rest):
        rest = f"{rest[: hand.start()]} {rest[hand.end() :]}"
    group = _ENGAGEMENT.search(rest) if engagement else None
    if group:
        rest = rest[: group.start()]
    fit = rest.strip(" -")
    has_other_text = bool(fit) and not _CLASS_OR_FIT.fullmatch(fit)
    if suffix.endswith("-") or has_other_text:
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
    """Return the nut's class and the screw's class from a text such as "6H/6g" or "6g".

    A side that the text does not name is None. Raise `ThreadError` if the text has two classes for
    one side, or names the screw first.
    """
    if not fit:
        return None, None
    names = [family.read_class(part.strip()) for part in fit.split("/")]
    nut_classes = [name for name in names if name in family.internal_classes]
    screw_classes = [name for name in names if name in family.external_classes]
    if len(nut_classes) > 1 or len(screw_classes) > 1:
        raise ThreadError(f"The fit {fit} needs one class for the nut and one for the screw.")
    # Where only letter case tells the sides apart, the wrong order may be a slip of the shift key.
    if names != nut_classes + screw_classes and screw_classes[0].islower():
        raise ThreadError(f"A fit names the nut first: write {nut_classes[0]}/{screw_classes[0]}.")
    return (nut_classes[0] if nut_classes else None), (screw_classes[0] if screw_classes else None)


def read_mm(text: str, dimension: str) -> float:
    """Parse a number of a metric designation, in mm. Raise `ThreadError` if it is implausible.

    `dimension` names the number in the error message: "diameter", "pitch" or "lead".
    """
    value = float(text)
    if not 0.05 <= value <= 1000:
        raise ThreadError(f"A {dimension} of {text[:12]} mm is out of range; use 0.05 to 1000.")
    if round(value, 4) != value:
        raise ThreadError(f"The {dimension} {text[:12]} has too many decimals; use four at most.")
    return value


def count_starts(lead: float, pitch: float) -> int:
    """Return the number of starts, lead / pitch. Raise `ThreadError` unless it is whole."""
    starts = round(lead / pitch)
    if starts < 1 or abs(lead - starts * pitch) > 1e-9:
        raise ThreadError(
            f"The lead {plain(lead)} is not a whole multiple of the pitch {plain(pitch)}; "
            "the lead comes first, and is the pitch times the number of starts."
        )
    return starts


def named_size(size: str, before: Iterable[str], after: Iterable[str]) -> re.Pattern[str]:
    """Return a pattern for a size with its family's name before or after it, and then a suffix.

    `size` is the size's regular expression. `before` and `after` are the expressions of the names
    allowed on each side. A match has the groups "before", "after" and "suffix".
    """
    # The longest name is tried first, so that R does not match the start of RC.
    leading = "|".join(sorted(before, key=len, reverse=True))
    trailing = "|".join(sorted(after, key=len, reverse=True))
    return re.compile(
        rf"(?:(?P<before>{leading})[ -]?)?{size}"
        rf"(?(before)|[ -]?(?P<after>{trailing}))(?P<suffix>.*)",
        re.IGNORECASE,
    )


def inch_spellings(size: str) -> list[str]:
    """Return the spellings of an inch size: "1 1/4" and "1-1/4" for a mixed number, else one."""
    return list(dict.fromkeys((size, size.replace(" ", "-"))))
