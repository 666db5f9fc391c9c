"""Nominal sizes: a thread's size without its pitch and class, such as "M12", "1/4" or "#10"."""

import re
from contextlib import suppress

from .errors import ThreadError
from .families import FAMILIES
from .families.tapping import numbered
from .model import Thread
from .numbers import INCH
from .spelling import INCHES, NUMBER, read_nominal

_PREFIXES = "|".join(family.size_prefix for family in FAMILIES if family.size_prefix)
_SIZE = re.compile(rf"(?:{_PREFIXES}){NUMBER}|{INCHES}")
_SAME_BY_TRADE = 0.02  # as a share: 3/16 stands for #10, which is 1.3% larger


def size_of(designation: str) -> str:
    """Return the nominal size in a designation, or "" if it has none.

    >>> [size_of(text) for text in ("M12x1.5", "Tr8", "1 1/4-7 UNC", "#10-24", "G 1/2")]
    ['M12', 'Tr8', '1 1/4', '#10', '1/2']
    """
    match = _SIZE.search(designation)
    return match[0] if match else ""


def is_same_size(designation: str, other: str) -> bool:
    """Return whether two designations have the same nominal size.

    >>> is_same_size('.25"', "1/4-20 UNC"), is_same_size("M1", "1-8 UNC")
    (True, False)
    """
    sizes = size_of(designation), size_of(other)
    if all(re.fullmatch(INCHES, size) for size in sizes):
        with suppress(ThreadError):
            return read_nominal(sizes[0]) == read_nominal(sizes[1])
    return sizes[0] == sizes[1]


def has_size(thread: Thread, size: str) -> bool:
    """Return whether a thread has a nominal size, or is sold under that size.

    >>> from xlthreads import thread
    >>> has_size(thread("ST4.2"), "#8"), has_size(thread("#10-24"), "3/16")
    (True, True)
    """
    if is_same_size(size, thread.size):
        return True
    if size.startswith("#"):
        return thread.size == numbered(float(size[1:]))
    if not thread.size.startswith("#"):
        return False
    try:
        return abs(thread.d / INCH / read_nominal(size) - 1) < _SAME_BY_TRADE
    except ValueError:  # the size is not in inches
        return False
