"""Finds the header rows on a sheet, and tells them from titles and from rows of parts.

A row can be found to be a header in three ways:

- It is a *sure* header: it has several header words, such as "Part no." and "Qty", and little else.
  Such a row is a header wherever it stands.
- It is the *first* header: the row near the top that scores best, even in an unknown language.
- It follows an empty row or a title further down, and looks like the header of the row below it.

Each header is then joined with the row above or below it, if the two make one header.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, filterfalse, islice, pairwise
from typing import NamedTuple

from ..callouts import CaseType, find_thread_alone, may_name_a_thread
from . import headers
from .grid import BELOW_ALL, DATE, Area
from .headers import Word
from .pages import Row, Rows, cell

_ROWS_TO_SEARCH = 60  # a list's first header is among this many rows with content
_ROWS_TO_LOOK_AHEAD = 3  # under a candidate, to see what it would be the header of
_MAX_PARTS_ABOVE = 2  # rows that name a thread, above a header that is not sure
_CLEAR_HEADER_CELLS = 4  # cells of header words; no group's name and no remark has so many

# The score of a row that may be the first header. Each cell with a header word earns one point.
#: Each number costs a point, up to this limit, so two header words outweigh any columns of years.
_MAX_NUMBER_PENALTY = 1.5
_TITLE_PENALTY = 1  # for a single cell above wider rows
_ONLY_HEADER_WORDS_BONUS = 0.25  # so that "Part" beats the title "Parts of the jig"
_OVER_NUMBERS_BONUS = 0.5  # in a language that we do not know, nothing else marks a header

#: A cell that is a number, an amount of money, a percentage or a date.
_NUMBER = re.compile(rf"[-+$€£]? ?[0-9][0-9.,' ]*(?:[Ee][-+]?[0-9]+)?[%€]?|{DATE}")
_DIGIT = re.compile("[0-9]")

_Cells = dict[int, str]  #: the texts of a row by column, without its empty cells


class HeaderRow(NamedTuple):
    """The header of one list."""

    rows: range  #: the numbers of its one or two rows
    texts: dict[int, str]  #: by column; the texts of two rows are joined
    is_sure: bool  #: its words alone show that it is a header, wherever it stands


def names_a_thread(row: Row) -> bool:
    """Return whether any cell of a row names a thread, with or without a doubt.

    The two weakest doubts do not count, so that headers like "Thread 2" and "Area M2" name none.
    """
    findings = map(find_thread_alone, filter(may_name_a_thread, row))
    return any(
        finding.remarks or finding.kind not in (None, CaseType.UNREAD, CaseType.NO_REASON)
        for finding in findings
    )


def find_header_rows(
    rows: Rows, merges: Mapping[int, Sequence[Area]], has_header_above: bool = False
) -> list[HeaderRow]:
    """Return the headers of the lists that stand one under the other in these rows, top first.

    `merges` are the merged cells, by their top row. `has_header_above` says that the rows continue
    a list whose header is above them all, so that no first header is looked for.
    """
    first = None if has_header_above else _likeliest_first_header(rows)
    sure_numbers = set(_sure_header_rows(rows))
    if first is not None and sure_numbers and _is_a_title(rows, first, min(sure_numbers)):
        first = None

    numbers = set(sure_numbers)
    if first is not None:
        numbers.add(first)
    if first is not None or has_header_above:
        numbers.update(_headers_after_gaps(rows, first))

    header_rows: list[HeaderRow] = []
    first_unused = 0  # the rows above this one belong to earlier headers or their lists
    for number in sorted(numbers):
        if number >= first_unused:
            header = _header_at(rows, number, first_unused, merges, number in sure_numbers)
            header_rows.append(header)
            first_unused = header.rows.stop
    return header_rows


def _filled_cells(row: Row) -> _Cells:
    """Return the texts of a row by column, without its empty cells."""
    return {column: text for column, text in enumerate(row) if text}


def _is_number(text: str) -> bool:
    """Return whether a cell is a number, an amount of money, a percentage or a date."""
    return bool(_NUMBER.fullmatch(text))


def _is_a_title(rows: Rows, candidate: int, sure_header: int) -> bool:
    """Return whether a row that scored as the first header is only a title above a sure header.

    It is a title if no row between the two names a thread. A row directly above the sure header is
    not, since it may be the upper of two header rows. Both are given by their row numbers.
    """
    if candidate + 1 >= sure_header:
        return False
    return not any(map(names_a_thread, rows.between(candidate + 1, sure_header).values()))


def _has_only_words(row: Row) -> bool:
    """Return whether no cell of a row is a number or names a thread."""
    return not any(map(_is_number, row)) and not names_a_thread(row)


def _likeliest_first_header(rows: Rows) -> int | None:
    """Return the number of the row near the top that scores best as a header, or None.

    The search ends at the first row under a candidate that names a thread. A few such rows may
    stand above the header, as a title can, but each of them raises the score that is needed.
    """
    top_rows = list(islice(rows.items(), _ROWS_TO_SEARCH))
    best_number = None
    best_score = 0.0
    parts_above = 0
    for index, (number, row) in enumerate(top_rows):
        if names_a_thread(row):
            parts_above += 1
            if best_number is not None or parts_above > _MAX_PARTS_ABOVE:
                break
            continue
        rows_below = [below for _, below in top_rows[index + 1 : index + 1 + _ROWS_TO_LOOK_AHEAD]]
        score = _header_score(row, rows_below)
        if score > max(best_score, parts_above):
            best_number = number
            best_score = score
    return best_number


def _header_score(row: Row, rows_below: list[Row]) -> float:
    """Return points for how much a row looks like the header of the next few rows.

    A header scores about one point for each cell with a header word. A title scores 0 or little.
    """
    texts = [text for text in row if text]
    header_word_count = sum(bool(headers.categories(text)) for text in texts)
    number_count = sum(map(_is_number, texts))
    score: float = header_word_count - min(number_count, _MAX_NUMBER_PENALTY)
    if all(map(headers.is_all_header_words, texts)):
        score += _ONLY_HEADER_WORDS_BONUS

    # A row's width is the number of its texts.
    widths_below = [sum(map(bool, below)) for below in rows_below]
    usual_width = sorted(widths_below)[(len(widths_below) - 1) // 2] if rows_below else 1  # median
    if len(texts) == 1 and usual_width > 1:
        return score - _TITLE_PENALTY
    has_numbers_below = any(map(_is_number, chain.from_iterable(rows_below)))
    is_a_full_row_of_words = number_count == 0 and len(texts) >= usual_width
    if is_a_full_row_of_words and has_numbers_below:
        score += _OVER_NUMBERS_BONUS
    return score


def _sure_header_rows(rows: Rows) -> Iterator[int]:
    """Yield the numbers of the rows that have several header words and little else.

    Few rows of parts are like that. Every row of the sheet is tested, so each page's distinct texts
    are looked up only once, and a page without two different header texts is skipped.
    """
    for page in rows.pages:
        texts_without_digits = filterfalse(_DIGIT.search, set(chain.from_iterable(page.rows)))
        header_texts = set(filter(headers.is_all_header_words, texts_without_digits))
        if len(header_texts) < 2:
            continue
        for number, row in zip(page.numbers, page.rows, strict=True):
            if len(header_texts.intersection(row)) < 2 or not _has_only_words(row):
                continue
            header_cells = {column: text for column, text in enumerate(row) if text in header_texts}
            if _is_sure_header(row, header_cells, _next_row(rows, number)):
                yield number


def _next_row(rows: Rows, number: int) -> Row:
    """Return the first row with content under the row of this number, or an empty row."""
    return next((row for _, row in rows.below(number)), ())


def _is_sure_header(row: Row, header_cells: _Cells, row_below: Row) -> bool:
    """Return whether a row of words is surely a header, and not a part, a group or a subtotal.

    `header_cells` are those of its cells that consist of header words alone.
    """
    cells = _filled_cells(row)

    # A group's name or a remark has fewer cells than the parts under it.
    is_about_as_wide = 3 * len(cells) > 2 * len(_filled_cells(row_below))  # over two thirds
    spans_the_list = is_about_as_wide and not _is_a_subtotal(cells)
    if len(header_cells) < _CLEAR_HEADER_CELLS and not spans_the_list:
        return False

    # Words of a single category, such as "Hardware" and "Fastener", may well describe a part.
    if len({headers.categories(text) for text in header_cells.values()}) < 2:
        return False

    is_mostly_header_words = 3 * len(header_cells) >= 2 * len(cells)  # two thirds or more
    is_over_numbers = any(_is_number(cell(row_below, column)) for column in header_cells)
    return is_mostly_header_words or is_over_numbers


def _is_a_subtotal(cells: _Cells) -> bool:
    """Return whether a row is the label of a sum, such as the two cells "Hardware" and "Total"."""
    return len(cells) <= 2 and any(Word.SUM in headers.categories(text) for text in cells.values())


def _headers_after_gaps(rows: Rows, first_header: int | None) -> Iterator[int]:
    """Yield the numbers of the later headers that have too few known words to be sure.

    Such a header follows an empty row or a title, has only words, and has a text above each cell of
    the next row. `first_header` is the row after which the search starts, or None if the first
    header is above all these rows.
    """
    numbered_rows: Iterator[tuple[int, Row]]
    if first_header is None:
        is_unknown_language = False
        # An empty row 0 stands in for the header, so that the first row has a row before it.
        numbered_rows = chain([(0, ())], rows.items())
    else:
        is_unknown_language = not any(map(headers.categories, rows.get(first_header)))
        numbered_rows = rows.between(first_header, BELOW_ALL).items()

    for (previous_number, previous_row), (number, row) in pairwise(numbered_rows):
        follows_a_gap = number > previous_number + 1
        if not follows_a_gap and len(previous_row) - previous_row.count("") > 1:
            continue  # the row above has several texts, so it is no title either
        if any(map(_is_number, row)):
            continue
        row_below = _next_row(rows, number)
        if not row_below:
            continue
        cells = _filled_cells(row)
        cells_below = _filled_cells(row_below)
        if not _has_header_words(cells, cells_below, is_unknown_language):
            continue
        if len(cells) <= 1 and not follows_a_gap:
            continue  # in a list of one column, every row follows what looks like a title
        covers_the_row_below = cells_below.keys() <= cells.keys()
        if covers_the_row_below and not _is_a_subtotal(cells) and _has_only_words(row):
            yield number


def _has_header_words(cells: _Cells, cells_below: _Cells, is_unknown_language: bool) -> bool:
    """Return whether a row that follows a gap or a title has the words to be a header.

    A cell such as "Description" is enough. Otherwise the row must have several cells, stand over a
    number, and have a cell of header words. That last test is dropped if `is_unknown_language`,
    which means that the sheet's first header has no known word either.
    """
    header_texts = [text for text in cells.values() if headers.is_all_header_words(text)]
    if any(Word.DESCRIPTION in headers.categories(text) for text in header_texts):
        return True
    if len(cells) <= 1:
        return False
    is_over_numbers = any(_is_number(cells_below.get(column, "")) for column in cells)
    return is_over_numbers and (bool(header_texts) or is_unknown_language)


def _header_at(
    rows: Rows, number: int, first_unused: int, merges: Mapping[int, Sequence[Area]], is_sure: bool
) -> HeaderRow:
    """Return the header in the row of this number, joined with a second row if it has one.

    The row below is tried first, and then the row above, unless that lies before `first_unused`
    and so belongs to an earlier header. `merges` are the merged cells, by their top row.
    """
    for second_number in (number + 1, number - 1):
        top = min(number, second_number)
        upper = _filled_cells(rows.get(top))
        lower = _filled_cells(rows.get(top + 1))
        if top < first_unused or not upper or not lower:
            continue
        second_row = rows.get(second_number)
        if not _has_only_words(second_row) or _is_a_subtotal(_filled_cells(second_row)):
            continue
        upper_merges = [area for area in merges.get(top, ()) if area.left in upper]
        if _are_one_header(upper, lower, upper_merges, second_is_lower=second_number > number):
            texts = _joined_texts(upper, lower, upper_merges)
            return HeaderRow(range(top, top + 2), texts, is_sure)
    cells = _filled_cells(rows.get(number))
    texts = {column: " ".join(text.split()) for column, text in cells.items()}
    return HeaderRow(range(number, number + 1), texts, is_sure)


def _joined_texts(upper: _Cells, lower: _Cells, upper_merges: list[Area]) -> dict[int, str]:
    """Return one text for each column of a header of two rows.

    A merged cell of the upper row counts for each column under it that has a text. So "Thread",
    merged over "size" and "pitch", gives "Thread size" and "Thread pitch".
    """
    upper_texts = dict(upper)
    for area in upper_merges:
        for column in area.columns:
            if column in lower:
                upper_texts[column] = upper[area.left]
    texts = {}
    for column in sorted({*upper, *lower}):
        upper_text = upper_texts.get(column, "")
        lower_text = lower.get(column, "")
        # A cell that is merged downwards has the same text in both rows.
        joined = upper_text if upper_text == lower_text else f"{upper_text} {lower_text}"
        texts[column] = " ".join(joined.split())
    return texts


def _are_one_header(
    upper: _Cells, lower: _Cells, upper_merges: list[Area], second_is_lower: bool
) -> bool:
    """Return whether two adjacent rows of words make one header.

    They do if they fill each other's gaps, or if the upper row groups the columns of the lower.
    One row is known to be a header, and `second_is_lower` says which row is the one in question.
    `upper_merges` are the merged cells that start in the upper row.
    """
    if any(area.bottom > area.top for area in upper_merges):
        return len(upper) > 1  # a cell that is merged over both rows ties them, unless a title

    second = lower if second_is_lower else upper
    header_cell_count = sum(map(headers.is_all_header_words, second.values()))
    if header_cell_count < len(second) / 2:
        return False
    if second_is_lower:
        fills_a_gap = any(column not in upper for column in lower)
        is_all_header_words = header_cell_count == len(lower)
        return fills_a_gap or (len(lower) > 1 and is_all_header_words)
    fills_a_gap = any(column not in lower for column in upper)
    return fills_a_gap and len(upper) > 1  # a single cell above a header is a title
