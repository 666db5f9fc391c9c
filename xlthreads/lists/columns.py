"""Which columns of a list are read, and as what: by their headers, checked against their cells."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection
from itertools import compress, count, filterfalse, islice, takewhile
from typing import NamedTuple

from ..callouts import find_thread, may_name_a_thread
from ..core.strength import property_classes
from . import fields, headers
from .headers import NAMES_THE_PART, Role, Word
from .layout import PartsList
from .pages import cell

_SAMPLE = 500  # rows, from all over a list
_MOST = 0.5  # of a column's texts
_NARROWEST_CUT = 20  # characters; codes of one length are shorter
_NO_COINCIDENCE = 5  # texts of that sample, each about another kind of part
_A_HEAP = 20  # likewise, for each one that is a character longer
_A_NAME = re.compile(r"[a-zа-я]{4}|[^\W\d_]{3} |[\u3040-\u9fff]{2}")  # a word, which no code has
A_POWER = re.compile("[MМ][-. ]?[23]", re.IGNORECASE)  #: beside KG and PCS, it is a unit
_A_UNIT = re.compile(r"[^0-9]{1,10}")
_HAS_DIGIT = re.compile("[0-9]")
_ITEM_NUMBER = re.compile("[0-9][0-9.,]*")


class ColumnRoles(NamedTuple):
    """How the columns of one list are read."""

    read: dict[int, Role]
    with_sure_role: Collection[int]  #: whose role is sure, so that an error in them is a doubt
    of_sizes: Collection[int]  #: descriptions that are headed as sizes
    in_inches: Collection[int]  #: their header names that unit, as in "Pitch (in)"
    of_units: Collection[int]  #: in these, M2 and M3 are no threads
    sources: Collection[int]  #: if any are given, only these may name the thread
    skipped: list[int]  #: not read, though they hold callouts
    unrecorded_fill_columns: Collection[int]  #: they look like ours, but have no record
    cut_at: dict[int, int]  #: for a column whose texts an export cuts short, their greatest length

    def may_name_the_thread(self, column: int) -> bool:
        """False for a column that only adds clues, since the user has named others."""
        return not self.sources or column in self.sources


def column_roles(parts: PartsList, sources: Collection[int] = ()) -> ColumnRoles:
    """The role of each column: by its header, as far as its cells bear that out, or by its cells.

    `sources` are the columns that the user has named as those with the threads.
    """
    texts = _samples(parts)
    said = {column: headers.roles(text) for column, text in parts.headers.items()}
    roles = {column: possible[0] for column, possible in said.items() if possible}
    indented = _indented(parts, roles)
    roles |= dict.fromkeys(indented, Role.DESCRIPTION)

    is_to_be_read = {*sources, *indented, *(c for c in said if set(said[c]) - {Role.IGNORED})}
    others = (column for column in parts.columns if column not in is_to_be_read)
    of_units = {column for column in others if _are_units(texts[column], stand_alone=not roles)}
    for column in of_units:
        texts[column] = set(filterfalse(A_POWER.fullmatch, texts[column]))

    of_sizes = {c for c, text in parts.headers.items() if Word.SIZE in headers.word_types(text)}
    roles = {c: _borne_out(role, texts[c], c in of_sizes) for c, role in roles.items()}
    ignored_with_callouts = _ignored_with_callouts(roles, texts)
    roles |= _read_after_all(ignored_with_callouts, said, roles, texts)
    roles |= {c: Role.DESCRIPTION for c in sources if roles.get(c) is not Role.THREAD}

    is_described = Role.DESCRIPTION in roles.values()
    every = {c: roles.get(c) or _by_its_cells(texts[c], is_described) for c in parts.columns}
    return ColumnRoles(
        read={column: role for column, role in every.items() if role is not Role.IGNORED},
        with_sure_role=roles.keys() if parts.headers else _mostly_callouts(texts) | roles.keys(),
        of_sizes=of_sizes,
        in_inches={c for c, text in parts.headers.items() if headers.names_inches(text)},
        of_units=of_units,
        sources=sources,
        skipped=[column for column in ignored_with_callouts if roles[column] is Role.IGNORED],
        unrecorded_fill_columns=_left_by_a_fill(parts, roles),
        cut_at={column: width for column in every if (width := _cut_width(texts[column]))},
    )


def _borne_out(role: Role, texts: set[str], is_of_sizes: bool) -> Role:
    """The role that a header gives, unless the cells show another."""
    if role is Role.CODE and _are_names(texts):  # CAD systems put the name under "Part number"
        return Role.NAME
    if role is Role.DESCRIPTION and not is_of_sizes and _are_item_numbers(texts):
        return Role.CODE
    return role


def _ignored_with_callouts(roles: dict[int, Role], texts: dict[int, set[str]]) -> dict[int, float]:
    """The columns to skip by their header, each with the share of its texts that are callouts."""
    ignored = (column for column, role in roles.items() if role is Role.IGNORED)
    return {column: share for column in ignored if (share := _share_of_callouts(texts[column]))}


def _read_after_all(
    shares: dict[int, float],
    said: dict[int, list[Role]],
    roles: dict[int, Role],
    texts: dict[int, set[str]],
) -> dict[int, Role]:
    """A header such as "Thread x length" or "Stock item" has a word to skip, and one to read."""
    if not shares:
        return {}
    has_a_source = any(_share_of_callouts(texts[c]) for c in roles if roles[c] in NAMES_THE_PART)
    found = {}
    for column, share in shares.items():
        second = next((role for role in said[column] if role in NAMES_THE_PART), None)
        is_a_thread_column = second is Role.THREAD and share >= _MOST
        if second and (is_a_thread_column or not has_a_source):
            found[column] = second
    return found


def _mostly_callouts(texts: dict[int, set[str]]) -> set[int]:
    return {column for column, some in texts.items() if _share_of_callouts(some) >= _MOST}


def _by_its_cells(texts: set[str], is_described: bool) -> Role:
    """A column whose header we do not know needs a reason to count as a description."""
    codes = [text for text in texts if _HAS_DIGIT.search(text) and " " not in text]
    if _share_of_callouts(texts) >= _MOST:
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
    levels = [c for c, text in parts.headers.items() if Word.LEVEL in headers.word_types(text)]
    found = levels if len(levels) > 1 else []
    for first in (column for column, role in roles.items() if role is Role.DESCRIPTION):
        later = range(first + 1, parts.columns.stop)
        run = [first, *takewhile(lambda column: column not in parts.headers, later)]
        if len(run) > 1 and all(sum(bool(cell(row, c)) for c in run) < 2 for row in parts.sample()):
            found += run
    return found


def _left_by_a_fill(parts: PartsList, roles: dict[int, Role]) -> list[int]:
    """Several of our headers, with any between them. A thread column before them may be renamed."""
    ours = {c: found.field for c, text in parts.headers.items() if (found := fields.headed(text))}
    if not any(field.is_figure for field in ours.values()) or len(ours) < 2:
        return []
    is_renamed = fields.DESIGNATION not in ours.values() and roles.get(min(ours) - 1) is Role.THREAD
    first = min(ours) - 1 if is_renamed else min(ours)
    return list(range(first, max(ours) + 1))
