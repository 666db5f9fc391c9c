"""Tells the rows that head a list from those that name parts."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, filterfalse, islice, pairwise
from typing import NamedTuple

from ..callouts import CaseType, find_thread, may_name_a_thread
from . import headers
from .grid import BELOW_ALL, DATE, Area
from .headers import Word
from .pages import Row, Rows, cell

_HEAD_ROWS = 60  # a list's first header is among this many rows with content
_NEXT_ROWS = 3  # those that show what a row stands over
_MOST_PARTS_ABOVE = 2  # rows that name a thread, above a header that is not sure
_PLAINLY_A_HEADER = 4  # cells of header words, which no group or remark has
# The points of a row that may be a header. Each header word earns one.
_MOST_FOR_NUMBERS = 1.5  # off, at one each: two header words outweigh any columns headed by years
_FOR_ONLY_HEADER_WORDS = 0.25  # so that "Part" goes before the title "Parts of the jig"
_FOR_STANDING_OVER_NUMBERS = 0.5  # in a language that we do not know, nothing else marks a header
_NUMBER = re.compile(rf"[-+$€£]? ?[0-9][0-9.,' ]*(?:[Ee][-+]?[0-9]+)?[%€]?|{DATE}")
_HAS_DIGIT = re.compile("[0-9]")


class HeaderRow(NamedTuple):
    """The header of one list."""

    rows: range  #: one or two
    texts: dict[int, str]
    is_sure: bool  #: its words alone show it, wherever it stands


def names_a_thread(row: Row) -> bool:
    """A header such as "Thread 2" or "Area M2" gets a review too, but that does not count."""
    findings = map(find_thread, filter(may_name_a_thread, row))
    return any(
        one.remarks or one.kind not in (None, CaseType.UNREAD, CaseType.NO_REASON)
        for one in findings
    )


def find_header_rows(
    rows: Rows, merges: Mapping[int, Sequence[Area]], is_headed: bool = False
) -> list[HeaderRow]:
    """The headers of the lists that stand one under the other in these rows.

    The merges are given by their top row. With `is_headed`, a first header stands above all these.
    """
    first = None if is_headed else _likeliest(rows)
    sure = set(_sure_rows(rows))
    # A weaker row above a sure header, with no parts between them, is a title.
    if first and sure and first + 1 < min(sure) and not _has_parts(rows, first, min(sure)):
        first = None
    later = _after_gaps(rows, first or 0) if first or is_headed else ()
    found: list[HeaderRow] = []
    for number in sorted({*sure, *later, *filter(None, [first])}):
        if not found or number >= found[-1].rows.stop:
            earliest = found[-1].rows.stop if found else 0
            found.append(_with_second_row(rows, number, earliest, merges, number in sure))
    return found


def _cells(row: Row) -> dict[int, str]:
    return {column: text for column, text in enumerate(row) if text}


def _is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def _has_parts(rows: Rows, top: int, bottom: int) -> bool:
    return any(map(names_a_thread, rows.between(top + 1, bottom).values()))


def _is_words(row: Row) -> bool:
    return not any(map(_is_number, row)) and not names_a_thread(row)


def _likeliest(rows: Rows) -> int | None:
    """The row with the most header words, before the list gets under way."""
    head = list(islice(rows.items(), _HEAD_ROWS))
    best, best_score, parts = None, 0.0, 0
    for at, (number, row) in enumerate(head):
        if names_a_thread(row):
            parts += 1
            if best or parts > _MOST_PARTS_ABOVE:
                break
        elif (score := _score(row, [row for _, row in head[at + 1 :]])) > max(best_score, parts):
            best, best_score = number, score
    return best


def _score(row: Row, below: list[Row]) -> float:
    """How much a row looks like the header of those below it. A title has none or fewer points."""
    texts = list(filter(None, row))
    numbers = sum(map(_is_number, texts))
    score: float = sum(bool(headers.word_types(text)) for text in texts) - min(
        numbers, _MOST_FOR_NUMBERS
    )
    if all(map(headers.is_all_header_words, texts)):
        score += _FOR_ONLY_HEADER_WORDS
    widths = sorted(sum(map(bool, row)) for row in below[:_NEXT_ROWS])
    usual_width = widths[(len(widths) - 1) // 2] if widths else 1
    if len(texts) == 1 and usual_width > 1:
        return score - 1  # a title
    has_numbers_below = any(map(_is_number, chain.from_iterable(below[:_NEXT_ROWS])))
    if has_numbers_below and not numbers and len(texts) >= usual_width:
        score += _FOR_STANDING_OVER_NUMBERS
    return score


def _sure_rows(rows: Rows) -> Iterator[int]:
    """Rows of several header words and little else, as few rows of parts are."""
    for page in rows.pages:
        texts = filterfalse(_HAS_DIGIT.search, set(chain.from_iterable(page.rows)))
        words = set(filter(headers.is_all_header_words, texts))
        for number, row in zip(page.numbers, page.rows, strict=True) if len(words) > 1 else ():
            if len(words.intersection(row)) > 1 and _is_words(row):
                known = {column: text for column, text in enumerate(row) if text in words}
                if _is_sure(row, known, _next_row(rows, number)):
                    yield number


def _next_row(rows: Rows, number: int) -> Row:
    return next((row for _, row in rows.below(number)), ())


def _is_sure(row: Row, known: dict[int, str], below: Row) -> bool:
    own = _cells(row)
    is_varied = len(set(map(headers.word_types, known.values()))) > 1
    is_mostly_known = 3 * len(known) >= 2 * len(own)
    is_over_numbers = any(_is_number(cell(below, column)) for column in known)
    # A group's name or a remark has fewer cells than the parts under it.
    is_as_wide = 3 * len(own) > 2 * len(_cells(below))
    heads_them = len(known) >= _PLAINLY_A_HEADER or (is_as_wide and not _is_a_subtotal(own))
    return heads_them and is_varied and (is_mostly_known or is_over_numbers)


def _is_a_subtotal(cells: dict[int, str]) -> bool:
    """Such as the two cells Hardware and Total."""
    return len(cells) <= 2 and any(Word.SUM in headers.word_types(text) for text in cells.values())


def _after_gaps(rows: Rows, first: int) -> Iterator[int]:
    """Rows of words over numbers, after an empty row or a title: headers that we know less well."""
    is_foreign = bool(first) and not any(map(headers.word_types, rows.get(first)))
    from_first = chain([] if first else [(0, ())], rows.between(first, BELOW_ALL).items())
    for (before, above), (number, row) in pairwise(from_first):
        if number == before + 1 and len(above) - above.count("") > 1:
            continue
        if any(map(_is_number, row)) or not (following := _next_row(rows, number)):
            continue
        own, below = _cells(row), _cells(following)
        is_header = _has_header_words(own, below, is_foreign) and (
            len(own) > 1 or number > before + 1
        )
        if is_header and below.keys() <= own.keys() and not _is_a_subtotal(own) and _is_words(row):
            yield number


def _has_header_words(own: dict[int, str], below: dict[int, str], is_foreign: bool) -> bool:
    """It names the descriptions; or it stands over numbers, and has any word that we can know."""
    known = [text for text in own.values() if headers.is_all_header_words(text)]
    is_over_numbers = len(own) > 1 and any(_is_number(below.get(column, "")) for column in own)
    return _names_descriptions(known) or (is_over_numbers and bool(known or is_foreign))


def _names_descriptions(texts: list[str]) -> bool:
    return any(Word.DESCRIPTION in headers.word_types(text) for text in texts)


def _with_second_row(
    rows: Rows, number: int, earliest: int, merges: Mapping[int, Sequence[Area]], is_sure: bool
) -> HeaderRow:
    """A header has two rows if they fill each other's gaps, or one groups the other's columns."""
    for top in (number, number - 1):
        upper, lower = _cells(rows.get(top)), _cells(rows.get(top + 1))
        if top >= earliest and upper and lower:
            other = rows.get(top + 1 if top == number else top)
            groups = [area for area in merges.get(top, ()) if area.left in upper]
            is_words = _is_words(other) and not _is_a_subtotal(_cells(other))
            if is_words and _belong_together(upper, lower, groups, top == number):
                return HeaderRow(range(top, top + 2), _joined(upper, lower, groups), is_sure)
    texts = {column: " ".join(text.split()) for column, text in _cells(rows.get(number)).items()}
    return HeaderRow(range(number, number + 1), texts, is_sure)


def _joined(upper: dict[int, str], lower: dict[int, str], groups: list[Area]) -> dict[int, str]:
    """Each column's two texts as one. A merged cell stands over all its columns."""
    spread = {c: upper[group.left] for group in groups for c in group.columns if c in lower}
    texts = {}
    for column in sorted({*upper, *lower}):
        both = spread.get(column, upper.get(column, "")), lower.get(column, "")
        texts[column] = " ".join(" ".join(dict.fromkeys(both)).split())
    return texts


def _belong_together(
    upper: dict[int, str], lower: dict[int, str], groups: list[Area], lower_is_in_doubt: bool
) -> bool:
    doubted = lower if lower_is_in_doubt else upper
    known = [column for column, text in doubted.items() if headers.is_all_header_words(text)]
    if any(group.bottom > group.top for group in groups):
        return len(upper) > 1
    if 2 * len(known) < len(doubted):
        return False
    if lower_is_in_doubt:
        return not lower.keys() <= upper.keys() or (len(known) > 1 and known == list(lower))
    return len(upper) > 1 and not upper.keys() <= lower.keys()
