"""Decides which columns of a list are read, and gives each of them its role.

A header proposes the role, and a sample of the column's cells may correct it. A column whose header
is missing or unknown is judged by its cells alone. The same sample shows which columns hold units,
and which hold texts that an export has cut short.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection
from itertools import compress, count, islice, takewhile
from typing import NamedTuple

from ..callouts import find_thread_alone, may_name_a_thread
from ..core.strength import property_classes
from . import fields, headers
from .headers import NAMES_THE_PART, Role, Word
from .layout import PartsList
from .pages import Row, cell

_SAMPLE_ROWS = 500  # at most, taken evenly from the whole list
_MIN_CALLOUT_SHARE = 0.5  # of a column's distinct texts, for it to count as a column of callouts

# These three recognise a column whose texts were cut short. See `_cut_width`.
_MIN_CUT_WIDTH = 20  # characters; codes are often all of one length too, but they are shorter
_MIN_TEXTS_AT_CUT = 5  # unrelated texts of the greatest length; fewer may be a coincidence
_MIN_PEAK_RATIO = 20  # unrelated texts of one length, for each text that is a character longer

#: A word, which no code has: four small letters, three letters and a space, or two CJK characters.
_WORD = re.compile(r"[a-zа-я]{4}|[^\W\d_]{3} |[\u3040-\u9fff]{2}")
#: M2 or M3, which in a column with KG and PCS is a unit and not a thread.
SQUARE_OR_CUBIC_METRE = re.compile("[MМ][-. ]?[23]", re.IGNORECASE)
_UNIT_NAME = re.compile(r"[^0-9]{1,10}")
_DIGIT = re.compile("[0-9]")
_ITEM_NUMBER = re.compile("[0-9][0-9.,]*")

_Samples = dict[int, set[str]]  #: some distinct texts of each column


class ColumnRoles(NamedTuple):
    """How the columns of one list are read. Each column is given by its number on the sheet."""

    read: dict[int, Role]  #: the role of each column that is read; ignored columns are left out
    with_sure_role: Collection[int]  #: their role is sure, so an error value in them is a doubt
    size_columns: Collection[int]  #: their header has a word such as "Size" or "Dimension"
    inch_columns: Collection[int]  #: their header gives inches as the unit, as in "Pitch (in)"
    unit_columns: Collection[int]  #: they hold units, so M2 and M3 in them are no threads
    sources: Collection[int]  #: if the user has named any, only these may name the thread
    skipped: list[int]  #: ignored because of their header, though they hold callouts
    unrecorded_fill_columns: Collection[int]  #: they look like added columns, but have no record
    cut_widths: dict[int, int]  #: by column, the length at which an export has cut its texts short

    def may_name_the_thread(self, column: int) -> bool:
        """Return False if the user has named other columns, so that this one only adds clues."""
        return not self.sources or column in self.sources


def column_roles(parts: PartsList, sources: Collection[int] = ()) -> ColumnRoles:
    """Decide how each column of a list is read, from its header and a sample of its cells.

    `sources` are the columns that the user has named as those with the threads.
    """
    samples = _sample_texts(parts)

    # Start with the likeliest role that each header gives.
    header_roles = {column: headers.roles(text) for column, text in parts.headers.items()}
    roles = {column: candidates[0] for column, candidates in header_roles.items() if candidates}
    indented_columns = _indented_columns(parts, roles)
    roles |= dict.fromkeys(indented_columns, Role.DESCRIPTION)

    # Find the columns of units, and keep their M2 and M3 from counting as callouts below.
    wanted_columns = {*sources, *indented_columns}
    for column, candidates in header_roles.items():
        if any(role is not Role.IGNORED for role in candidates):
            wanted_columns.add(column)
    unit_columns = {
        column
        for column in parts.columns
        if column not in wanted_columns and _are_units(samples[column], has_known_roles=bool(roles))
    }
    for column in unit_columns:
        samples[column] = _without_metre_units(samples[column])

    # Correct the headers' roles by the cells, and then by the user's choice.
    size_columns = set(_columns_headed_by(parts, Word.SIZE))
    for column, role in roles.items():
        roles[column] = _corrected_role(role, samples[column], column in size_columns)
    ignored_shares = _ignored_with_callouts(roles, samples)
    roles |= _columns_to_read_after_all(ignored_shares, header_roles, roles, samples)
    for column in sources:
        if roles.get(column) is not Role.THREAD:
            roles[column] = Role.DESCRIPTION

    # Guess the roles of the remaining columns from their cells.
    has_description = Role.DESCRIPTION in roles.values()
    all_roles = {
        column: roles.get(column) or _role_from_cells(samples[column], has_description)
        for column in parts.columns
    }
    with_sure_role = set(roles)
    if not parts.headers:
        with_sure_role |= _columns_of_callouts(samples)

    return ColumnRoles(
        read={column: role for column, role in all_roles.items() if role is not Role.IGNORED},
        with_sure_role=with_sure_role,
        size_columns=size_columns,
        inch_columns={
            column for column, text in parts.headers.items() if headers.names_inches(text)
        },
        unit_columns=unit_columns,
        sources=sources,
        skipped=[column for column in ignored_shares if roles[column] is Role.IGNORED],
        unrecorded_fill_columns=_unrecorded_fill_columns(parts, roles),
        cut_widths={
            column: width for column in parts.columns if (width := _cut_width(samples[column]))
        },
    )


def _columns_headed_by(parts: PartsList, category: Word) -> list[int]:
    """Return the columns whose header has a word of this category."""
    return [
        column for column, text in parts.headers.items() if category in headers.categories(text)
    ]


def _corrected_role(header_role: Role, texts: set[str], is_size_column: bool) -> Role:
    """Return the role that a column's header gives, unless the column's texts show another."""
    if header_role is Role.CODE and _are_names(texts):
        return Role.NAME  # CAD systems put the name under "Part number"
    if header_role is Role.DESCRIPTION and not is_size_column and _are_item_numbers(texts):
        return Role.CODE  # "Item" over 1, 2, 2.1
    return header_role


def _ignored_with_callouts(roles: dict[int, Role], samples: _Samples) -> dict[int, float]:
    """Return the ignored columns that hold callouts, each with their share of its texts."""
    ignored = (column for column, role in roles.items() if role is Role.IGNORED)
    return {column: share for column in ignored if (share := _share_of_callouts(samples[column]))}


def _columns_to_read_after_all(
    ignored_shares: dict[int, float],
    header_roles: dict[int, list[Role]],
    roles: dict[int, Role],
    samples: _Samples,
) -> dict[int, Role]:
    """Return new roles for the ignored columns whose header also has a word for a part or thread.

    "Thread x length" and "Stock item" are ignored at first, for "length" and "stock". Such a column
    is read if it is a thread column full of callouts, or if no description or thread column has
    any callouts.

    `ignored_shares` comes from `_ignored_with_callouts`. `header_roles` has all the roles that each
    header allows, and `roles` has the roles that are chosen so far.
    """
    if not ignored_shares:
        return {}
    has_another_source = any(
        _share_of_callouts(samples[column]) > 0
        for column, role in roles.items()
        if role in NAMES_THE_PART
    )
    new_roles = {}
    for column, share in ignored_shares.items():
        other_role = next((role for role in header_roles[column] if role in NAMES_THE_PART), None)
        if other_role is None:
            continue
        is_a_thread_column = other_role is Role.THREAD and share >= _MIN_CALLOUT_SHARE
        if is_a_thread_column or not has_another_source:
            new_roles[column] = other_role
    return new_roles


def _columns_of_callouts(samples: _Samples) -> set[int]:
    """Return the columns in which at least half of the sampled texts name a thread."""
    return {
        column
        for column, texts in samples.items()
        if _share_of_callouts(texts) >= _MIN_CALLOUT_SHARE
    }


def _role_from_cells(texts: set[str], has_description: bool) -> Role:
    """Guess the role of a column whose header is missing or unknown, from its texts.

    A column full of callouts is a description. Any other column of words is a description only if
    the list has none yet, which `has_description` tells.
    """
    if _share_of_callouts(texts) >= _MIN_CALLOUT_SHARE:
        return Role.DESCRIPTION
    codes = [text for text in texts if _DIGIT.search(text) and " " not in text]
    if len(codes) > len(texts) / 2 and not _are_names(texts):
        return Role.UNKNOWN_CODE
    return Role.OTHER if has_description else Role.DESCRIPTION


def _cut_width(texts: set[str]) -> int | None:
    """Return the length at which an export has cut a column's texts short, or None if it has not.

    Few unrelated texts are equally long by chance, but many are if they were cut. Texts count as
    unrelated if their first words differ, since they are then about different kinds of part.
    """
    lengths_and_first_words = {(len(text), text.partition(" ")[0]) for text in texts}
    texts_by_length = Counter(length for length, _ in lengths_and_first_words)
    longest = max(texts_by_length, default=0)
    if longest >= _MIN_CUT_WIDTH and texts_by_length[longest] >= _MIN_TEXTS_AT_CUT:
        return longest

    # Some rows may come from another source and be longer. The cut then shows as a peak, with few
    # texts just above it. Only texts of several words count here, since codes have such peaks too.
    phrases_by_length = Counter(
        length for length, first_word in lengths_and_first_words if len(first_word) < length
    )
    peaks = [
        length
        for length, phrase_count in phrases_by_length.items()
        if phrase_count >= _MIN_PEAK_RATIO * (1 + phrases_by_length[length + 1])
    ]
    return max(peaks, default=None)


def _are_units(texts: set[str], has_known_roles: bool) -> bool:
    """Return whether a column's texts are units: apart from M2 and M3, mostly short words.

    A column of nothing but M2 and M3 holds units only if the list has other columns to go by,
    which `has_known_roles` tells. In a list with nothing else to read, they are threads.
    """
    other_texts = _without_metre_units(texts)
    if not other_texts:
        return has_known_roles
    unit_count = sum(bool(_UNIT_NAME.fullmatch(text)) for text in other_texts)
    return unit_count > len(other_texts) / 2


def _without_metre_units(texts: set[str]) -> set[str]:
    """Return the texts other than M2 and M3, which may mean square and cubic metres."""
    return {text for text in texts if not SQUARE_OR_CUBIC_METRE.fullmatch(text)}


def _are_names(texts: set[str]) -> bool:
    """Return whether most of the texts have a word in them, and so are names and not codes."""
    return sum(bool(_WORD.search(text)) for text in texts) > len(texts) / 2


def _are_item_numbers(texts: set[str]) -> bool:
    """Return whether most of the texts are numbers, and those are not all property classes.

    Under "Item", 8.8 follows 8.7. Under "Spec", it stands among other property classes.
    """
    numbers = {text for text in texts if _ITEM_NUMBER.fullmatch(text)}
    return len(numbers) > len(texts) / 2 and not numbers.issubset(property_classes())


def _share_of_callouts(texts: set[str]) -> float:
    """Return the share of the texts, from 0 to 1, that name a thread beyond doubt."""
    callout_count = sum(
        bool(find_thread_alone(text).thread) for text in filter(may_name_a_thread, texts)
    )
    return callout_count / max(1, len(texts))


def _sample_texts(parts: PartsList) -> _Samples:
    """Return the distinct texts of each column, from rows that are spread evenly over the list.

    Looking up an empty column gives an empty set.
    """
    samples: _Samples = defaultdict(set)
    step = len(parts.rows) // _SAMPLE_ROWS + 1
    for row in islice(parts.rows.values(), 0, None, step):
        for column in compress(count(), row):  # the columns in which this row has a text
            samples[column].add(row[column])
    return samples


def _indented_columns(parts: PartsList, roles: dict[int, Role]) -> list[int]:
    """Return the columns over which an indented list spreads its names, one for each level.

    They are headed "Level 1", "Level 2" and so on. Or they are a description column and the columns
    without a header on its right, if no row has a text in more than one of them.
    """
    level_columns = _columns_headed_by(parts, Word.LEVEL)
    indented = level_columns if len(level_columns) > 1 else []  # a single one holds level numbers
    for first, role in roles.items():
        if role is not Role.DESCRIPTION:
            continue
        to_the_right = range(first + 1, parts.columns.stop)
        run = [first, *takewhile(lambda column: column not in parts.headers, to_the_right)]
        if len(run) > 1 and all(_count_texts(row, run) <= 1 for row in parts.sample()):
            indented += run
    return indented


def _count_texts(row: Row, columns: list[int]) -> int:
    """Return how many of these columns have a text in a row."""
    return sum(bool(cell(row, column)) for column in columns)


def _unrecorded_fill_columns(parts: PartsList, roles: dict[int, Role]) -> list[int]:
    """Return the columns that an earlier fill seems to have added, going by their headers.

    That takes at least two of the headers that `fill` writes, one of them for a figure. The columns
    between them count too. If the designation's header is missing, a thread column just before
    them is taken to be that column, renamed by the user.
    """
    field_by_column = {
        column: header.field
        for column, text in parts.headers.items()
        if (header := fields.parse_header(text))
    }
    has_a_figure = any(field.is_figure for field in field_by_column.values())
    if not has_a_figure or len(field_by_column) < 2:
        return []
    first = min(field_by_column)
    last = max(field_by_column)
    lacks_the_designation = fields.DESIGNATION not in field_by_column.values()
    if lacks_the_designation and roles.get(first - 1) is Role.THREAD:
        first -= 1
    return list(range(first, last + 1))
