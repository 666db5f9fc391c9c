"""Splits delimited text into records and fields, and detects its separator and decimal sign.

A *record* here is one row of a .csv file: a line, or several lines if a quoted field spans them.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from io import StringIO
from itertools import islice
from typing import NamedTuple

from ...core.errors import quoted
from ...files import FileError
from . import refusals

_SEPARATORS = "\t;|,"
_SAMPLE_RECORDS = 300
# A comma that does not stand between two digits, and so is no decimal sign.
_NON_DECIMAL_COMMA = re.compile("[^0-9],|,(?![0-9])")
# A first line such as sep=; with or without quotes. The group is the separator.
_DECLARATION = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)
# In these two patterns, {} is replaced by the decimal sign to look for.
# A number or a price, such as 12,50. Not 1,250, which may have a thousands separator.
_DECIMAL_NUMBER = r"[-$€ ]*[0-9]+{}(?![0-9]{{3}}\b)[0-9]+[ €]*$"
# A size with a decimal after its x, such as M12x1,5, anywhere in a field.
_DECIMAL_IN_SIZE = r".*[0-9] ?[x×] ?[0-9]{}[0-9]"

Record = tuple[str, str]  #: a record's text, and its line end


class OpenQuoteError(FileError):
    """A quoted field is never closed, or not within the longest row that is allowed."""


class TextOptions(NamedTuple):
    """How to read a text file: what the user has stated, and two callbacks for guessing the rest.

    The callbacks need a knowledge of threads and parts lists, which this package does not have.
    """

    encoding: str | None
    separator: str | None
    #: Scores a decoded line by its plausible words and signs, in order to choose a code page.
    plausibility: Callable[[str], int]
    #: Given a line and its fields between commas, tells whether splitting changes the meaning.
    splitting_changes_thread: Callable[[str, list[str]], bool]


class _Patterns(NamedTuple):
    """The regular expressions for text with one separator."""

    closed_line: re.Pattern[str]  #: matches a whole line that closes all its quotes
    field: re.Pattern[str]  #: matches a separator and the field after it, which is the group


@cache
def _patterns(separator: str) -> _Patterns:
    """Return the regular expressions for text with this separator.

    A quote opens a quoted field only at the field's start, so the inch sign in `1/2" nut` does not.
    """
    sep = re.escape(separator)
    in_quotes = r' *+"(?:[^"]|"")*+"'  # a quoted text, in which "" stands for a quote
    # A field that either starts with a complete quoted text, or does not start with a quote.
    closed = rf'(?:{in_quotes}|(?! *+"))[^{sep}]*+'
    return _Patterns(
        closed_line=re.compile(rf"{closed}(?:{sep}{closed})*+"),
        field=re.compile(rf"{sep}((?:{in_quotes})?+[^{sep}]*+)"),
    )


def records(lines: Iterable[str], separator: str) -> Iterator[Record]:
    """Yield each record as its text and its line end, joining lines that a quoted field spans.

    Raise `OpenQuoteError` if a quote is never closed.
    """
    is_closed = _patterns(separator).closed_line.fullmatch
    lines = iter(lines)
    for number, line in enumerate(lines, 1):
        if '"' in line and not is_closed(line):
            line = _join_until_closed(line, lines, is_closed, number)
        record = line.rstrip("\r\n")
        yield record, line[len(record) :]


def _join_until_closed(
    first_line: str, lines: Iterator[str], is_closed: Callable[[str], object], row_number: int
) -> str:
    """Join a line that ends inside quotes with the following lines, until the record is complete.

    `is_closed` tests whether a line closes all its quotes. `row_number` is for the error message.
    """
    record_lines = [first_line]
    size = len(first_line)
    for line in lines:
        record_lines.append(line)
        if is_closed('"' + line):  # the added quote stands for the quote that is still open
            return "".join(record_lines)
        if (size := size + len(line)) > refusals.LONGEST_ROW:
            break
    raise OpenQuoteError(f"row {row_number} has a quote that is never closed")


def _first_records(text: str, separator: str) -> Iterator[str]:
    """Yield a sample of the first records that are not blank.

    `text` is only the start of a file, so a last record that is cut off inside quotes is dropped.
    """
    with suppress(OpenQuoteError):
        texts = (record for record, _ in records(StringIO(text, newline=""), separator))
        yield from islice(filter(str.strip, texts), _SAMPLE_RECORDS)


def split(record: str, separator: str) -> list[str]:
    """Return a record's fields as they are written, with any quotes and spaces."""
    if '"' not in record:
        return record.split(separator)
    return _patterns(separator).field.findall(separator + record)


def unquoted(field: str) -> str:
    """Return a field's text without its quotes and outer spaces. A doubled quote becomes one."""
    field = field.strip()
    if len(field) > 1 and field[0] == field[-1] == '"':
        return field[1:-1].replace('""', '"').strip()
    return field


def declared_separator(text: str) -> str | None:
    """Return the separator that a first line such as "sep=;" declares, or None."""
    return declared[1] if (declared := _DECLARATION.match(text)) else None


def find_separator(text: str, default: str, options: TextOptions) -> str:
    """Return the separator of a file, given the text at its start.

    A separator that the user or the file states is used as it is. Otherwise the best candidate
    gives most rows the same number of fields. If no candidate splits any row, return `default`.
    """
    given = "\t" if options.separator in ("tab", "\\t") else options.separator
    if given is not None and (len(given) != 1 or given in '"\r\n'):
        raise FileError("the separator must be one character, or the word tab")
    if stated := given or declared_separator(text):
        return stated

    def agreement(separator: str) -> float:
        """Score a candidate from 0, if it splits no row, to 2, if it splits all rows alike."""
        sample = _first_records(text, separator)
        rows_by_field_count = Counter(len(split(record, separator)) for record in sample)
        split_rows = [rows for fields, rows in rows_by_field_count.items() if fields > 1]
        return (max(split_rows, default=0) + sum(split_rows)) / max(1, rows_by_field_count.total())

    # Commas also stand in sentences and numbers, so they need a clear lead.
    best = max(_SEPARATORS, key=lambda sign: agreement(sign) * (0.75 if sign == "," else 1))
    if not agreement(best):
        return default
    if best == "," and _has_decimal_commas_only(text, options):
        return ";"
    return best


def _has_decimal_commas_only(text: str, options: TextOptions) -> bool:
    """Return whether a text is a single column whose commas are decimal signs, as in M12x1,5.

    Splitting that at the comma would give M12x1, which is another thread. Raise `FileError` if
    every line has a comma, since the commas could then be separators just as well.
    """
    lines = list(_first_records(text, ","))
    spoilt = [line for line in lines if options.splitting_changes_thread(line, split(line, ","))]
    if not spoilt:
        return False
    has_other_comma = [bool(_NON_DECIMAL_COMMA.search(line)) for line in lines]
    # Commas are separators if the header, or over half of the lines, has a non-decimal comma.
    if has_other_comma[0] or 2 * sum(has_other_comma) > len(lines):
        return False
    if any("," not in line for line in lines):
        return True
    raise FileError(
        f"the comma in {quoted(spoilt[0])} may be a decimal comma or a separator; "
        "give --separator ',' for the latter, or --separator ';' for the former"
    )


def has_decimal_comma(fields: list[str], separator: str) -> bool:
    """Return whether a file writes decimals with a comma, given a sample of its unquoted fields.

    Plain numbers decide first, and then sizes such as 12x1,5. If neither does, a semicolon as the
    separator implies a decimal comma.
    """
    for pattern in (_DECIMAL_NUMBER, _DECIMAL_IN_SIZE):
        commas = sum(bool(re.match(pattern.format(","), field)) for field in fields)
        points = sum(bool(re.match(pattern.format(r"\."), field)) for field in fields)
        if commas != points:
            return commas > points
        if separator == ",":
            break  # between commas, only plain numbers count as evidence
    return separator == ";"
