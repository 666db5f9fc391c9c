"""Which columns of a list are read, and as what: by their headers, checked against their cells."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection
from itertools import compress, count, filterfalse, islice, takewhile
from typing import NamedTuple

from ..callouts import find_thread, may_name_a_thread
from ..core.strength import property_classes
from . import fields, headers
from .headers import NAMES_THE_PART, Role
from .layout import PartsList
from .pages import cell

_SAMPLE = 500  # rows, from all over a list
_NARROWEST_CUT = 20  # characters; codes of one length are shorter
_NO_COINCIDENCE = 5  # texts of that sample, each about another kind of part
_A_HEAP = 20  # likewise, for each one that is a character longer
_A_NAME = re.compile(r"[a-zа-я]{4}|[^\W\d_]{3} |[\u3040-\u9fff]{2}")  # a word, which no code has
A_POWER = re.compile("[MМ][-. ]?[23]", re.IGNORECASE)  #: beside KG and PCS, it is a unit
_A_UNIT = re.compile(r"[^0-9]{1,10}")
_HAS_DIGIT = re.compile("[0-9]")
_ITEM_NUMBER = re.compile("[0-9][0-9.,]*")


class ColumnRoles(NamedTuple):
    read: dict[int, Role]
    headed: Collection[int]  #: those whose header gave the role
    of_sizes: Collection[int]  #: descriptions that are headed as sizes
    of_units: Collection[int]  #: in these, M2 and M3 are no threads
    sources: Collection[int]  #: if any are given, only these may name the thread
    skipped: list[int]  #: not read, though they hold callouts
    left_by_a_fill: Collection[int]  #: they look like ours, but have no record
    cut_at: dict[int, int]  #: for a column whose texts an export cuts short, their greatest length


def column_roles(parts: PartsList, sources: Collection[int] = ()) -> ColumnRoles:
    texts = _samples(parts)
    said = {column: headers.roles(text) for column, text in parts.headers.items()}
    roles = {column: found[0] for column, found in said.items() if found}
    indented = _indented(parts, roles)
    roles |= dict.fromkeys(indented, Role.DESCRIPTION)
    meant = {*sources, *indented, *(c for c in said if set(said[c]) - {Role.IGNORED})}
    of_units = {c for c in parts.columns if c not in meant and _are_units(texts[c], not roles)}
    texts |= {c: set(filterfalse(A_POWER.fullmatch, texts[c])) for c in of_units}
    # CAD systems put a part's name under "Part number".
    names = [c for c, role in roles.items() if role is Role.CODE and _are_names(texts[c])]
    roles |= dict.fromkeys(names, Role.NAME)
    of_sizes = {c for c, text in parts.headers.items() if "size" in headers.kinds(text)}
    described = [c for c, role in roles.items() if role is Role.DESCRIPTION and c not in of_sizes]
    roles |= {c: Role.CODE for c in described if _are_item_numbers(texts[c])}
    has_source = any(_share_of_callouts(texts[c]) for c in roles if roles[c] in NAMES_THE_PART)
    shares = {c: _share_of_callouts(texts[c]) for c in roles if roles[c] is Role.IGNORED}
    for column, share in shares.items():
        # "Thread x length" and "Stock item" have a word to skip and a word to read.
        other = next((role for role in said[column] if role in NAMES_THE_PART), None)
        if share and other and (not has_source or (other is Role.THREAD and share >= 1 / 2)):
            roles[column] = other
    roles |= {c: Role.DESCRIPTION for c in sources if roles.get(c) is not Role.THREAD}
    is_described = Role.DESCRIPTION in roles.values()
    every = {c: roles.get(c) or _by_its_cells(texts[c], is_described) for c in parts.columns}
    return ColumnRoles(
        read={column: role for column, role in every.items() if role is not Role.IGNORED},
        headed=roles.keys(),
        of_sizes=of_sizes,
        of_units=of_units,
        sources=sources,
        skipped=[c for c, share in shares.items() if share and roles[c] is Role.IGNORED],
        left_by_a_fill=_left_by_a_fill(parts, roles),
        cut_at={c: width for c in every if (width := _cut_width(texts[c]))},
    )


def _by_its_cells(texts: set[str], is_described: bool) -> Role:
    """A column whose header we do not know needs a reason to count as a description."""
    codes = [text for text in texts if _HAS_DIGIT.search(text) and " " not in text]
    if _share_of_callouts(texts) >= 1 / 2:
        return Role.DESCRIPTION
    if 2 * len(codes) > len(texts) and not _are_names(texts):
        return Role.UNKNOWN_CODE
    return Role.OTHER if is_described else Role.DESCRIPTION


def _cut_width(texts: set[str]) -> int:
    """Left to themselves, few unrelated texts are equally long.

    They heap up at a cut, also where some rows come from another source and are longer.
    """
    first_words = {(len(text), text.partition(" ")[0]) for text in texts}
    unrelated = Counter(width for width, _ in first_words)
    widest = max(unrelated, default=0)
    if widest >= _NARROWEST_CUT and unrelated[widest] >= _NO_COINCIDENCE:
        return widest
    phrases = Counter(width for width, word in first_words if len(word) < width)  # and no codes
    return max((w for w, n in phrases.items() if n >= _A_HEAP * (1 + phrases[w + 1])), default=0)


def _are_units(texts: set[str], stand_alone: bool) -> bool:
    """Apart from M2 and M3, most are short words. A list with nothing else to read has threads."""
    others = list(filterfalse(A_POWER.fullmatch, texts))
    words = sum(bool(_A_UNIT.fullmatch(text)) for text in others)
    return 2 * words > len(others) if others else not stand_alone


def _are_names(texts: set[str]) -> bool:
    return 2 * sum(bool(_A_NAME.search(text)) for text in texts) > len(texts)


def _are_item_numbers(texts: set[str]) -> bool:
    """Under "Item", 8.8 follows 8.7. Under "Spec", it stands among other property classes."""
    numbers = [text for text in texts if _ITEM_NUMBER.fullmatch(text)]
    return 2 * len(numbers) > len(texts) and not set(numbers) <= set(property_classes())


def _share_of_callouts(texts: set[str]) -> float:
    found = sum(bool(find_thread(text).thread) for text in filter(may_name_a_thread, texts))
    return found / max(1, len(texts))


def _samples(parts: PartsList) -> dict[int, set[str]]:
    """Some distinct texts of each column."""
    samples: dict[int, set[str]] = defaultdict(set)
    for row in islice(parts.rows.values(), 0, None, len(parts.rows) // _SAMPLE + 1):
        for column in compress(count(), row):
            samples[column].add(row[column])
    return samples


def _indented(parts: PartsList, roles: dict[int, Role]) -> list[int]:
    """Columns that take turns to hold the name: "Level 1" to "Level 3", or under one header."""
    levels = [c for c, text in parts.headers.items() if "level" in headers.kinds(text)]
    runs = [levels] + [
        [first, *takewhile(lambda c: c not in parts.headers, range(first + 1, parts.columns.stop))]
        for first, role in roles.items()
        if role is Role.DESCRIPTION
    ]
    sample = parts.sample()
    return [
        column
        for run in runs
        if len(run) > 1
        and (run is levels or all(sum(bool(cell(r, c)) for c in run) < 2 for r in sample))
        for column in run
    ]


def _left_by_a_fill(parts: PartsList, roles: dict[int, Role]) -> list[int]:
    """Several of our headers, with any between them. A thread column before them may be renamed."""
    ours = {c: found.field for c, text in parts.headers.items() if (found := fields.headed(text))}
    if not any(field.is_figure for field in ours.values()) or len(ours) < 2:
        return []
    is_renamed = fields.DESIGNATION not in ours.values() and roles.get(min(ours) - 1) is Role.THREAD
    return list(range(min(ours) - is_renamed, max(ours) + 1))
