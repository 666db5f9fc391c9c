"""Cuts delimited text into records and fields, and works out its separator and decimal sign."""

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
_SAMPLE = 300  # records
_OTHER_COMMA = re.compile("[^0-9],|,(?![0-9])")  # than a decimal one
_DECLARATION = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)

Record = tuple[str, str]  # its text, and its line end


class OpenQuoteError(FileError):
    """A field in quotes runs to the end of the text."""


class TextOptions(NamedTuple):
    """What the user says of a file, and two judgements that need a knowledge of its subject."""

    encoding: str | None
    separator: str | None
    sense: Callable[[str], int]  #: how much of a line reads as words and signs that belong there
    is_spoilt_by_cut: Callable[[str, list[str]], bool]  #: a line, and its fields between commas


@cache
def _patterns(separator: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """For a line that closes all its quotes, and for a field. Only a field's first quote opens."""
    sep = re.escape(separator)
    in_quotes = r' *+"(?:[^"]|"")*+"'
    closed = rf'(?:{in_quotes}|(?! *+"))[^{sep}]*+'
    return (
        re.compile(rf"{closed}(?:{sep}{closed})*+"),
        re.compile(rf"{sep}((?:{in_quotes})?+[^{sep}]*+)"),
    )


def records(lines: Iterable[str], separator: str) -> Iterator[Record]:
    """A record is one line, or several if a field in quotes runs over them."""
    is_closed, lines = _patterns(separator)[0].fullmatch, iter(lines)
    for number, line in enumerate(lines, 1):
        if '"' in line and not is_closed(line):
            line = _until_closed(line, lines, is_closed, number)
        record = line.rstrip("\r\n")
        yield record, line[len(record) :]


def _until_closed(
    first: str, lines: Iterator[str], is_closed: Callable[[str], object], number: int
) -> str:
    held, size = [first], len(first)
    for line in lines:
        held.append(line)
        if is_closed('"' + line):
            return "".join(held)
        if (size := size + len(line)) > refusals.LONGEST_ROW:
            break
    raise OpenQuoteError(f"row {number} has a quote that is never closed")


def _first_records(text: str, separator: str) -> Iterator[str]:
    """Those with content, as far as the start of a file holds them whole."""
    with suppress(OpenQuoteError):
        found = (record for record, _ in records(StringIO(text, newline=""), separator))
        yield from islice(filter(str.strip, found), _SAMPLE)


def split(record: str, separator: str) -> list[str]:
    """A record's fields as they are written, with any quotes."""
    if '"' not in record:
        return record.split(separator)
    return _patterns(separator)[1].findall(separator + record)


def unquoted(field: str) -> str:
    """The text of a field as it is written, without its quotes and outer spaces."""
    field = field.strip()
    if len(field) > 1 and field[0] == field[-1] == '"':
        return field[1:-1].replace('""', '"').strip()
    return field


def declared_separator(text: str) -> str | None:
    """The separator that a first line such as sep=; names."""
    return declared[1] if (declared := _DECLARATION.match(text)) else None


def find_separator(text: str, usual: str, options: TextOptions) -> str:
    """The one that is stated, or gives most rows at a file's start the same number of fields."""
    given = "\t" if options.separator in ("tab", "\\t") else options.separator
    if given is not None and (len(given) != 1 or given in '"\r\n'):
        raise FileError("the separator must be one character, or the word tab")
    if stated := given or declared_separator(text):
        return stated

    def agreement(separator: str) -> float:
        counts = Counter(len(split(one, separator)) for one in _first_records(text, separator))
        divided = [rows for fields, rows in counts.items() if fields > 1]
        return (max(divided, default=0) + sum(divided)) / max(1, counts.total())

    # Commas also stand in sentences and numbers, so they need a clear lead.
    best = max(_SEPARATORS, key=lambda s: agreement(s) * (0.75 if s == "," else 1))
    if not agreement(best):
        return usual
    return ";" if best == "," and _has_decimal_commas_only(text, options) else best


def _has_decimal_commas_only(text: str, options: TextOptions) -> bool:
    """Whether this is one column, in which 12x1,5 must not be cut to 12x1."""
    lines = list(_first_records(text, ","))
    cut = [line for line in lines if options.is_spoilt_by_cut(line, split(line, ","))]
    divided = [bool(_OTHER_COMMA.search(line)) for line in lines]
    if not cut or divided[0] or 2 * sum(divided) > len(lines):
        return False
    if any("," not in line for line in lines):
        return True
    raise FileError(
        f"the comma in {quoted(cut[0])} may be a decimal comma or a separator; "
        "give --separator ',' for the latter, or --separator ';' for the former"
    )


def has_decimal_comma(fields: list[str], separator: str) -> bool:
    """Follow the file's own numbers; with none, a semicolon implies a decimal comma."""
    for pattern in (r"[-$€ ]*[0-9]+{}(?![0-9]{{3}}\b)[0-9]+[ €]*$", r".*[0-9] ?[x×] ?[0-9]{}[0-9]"):
        commas, points = (
            sum(bool(re.match(pattern.format(sign), field)) for field in fields)
            for sign in (",", r"\.")
        )
        if commas != points:
            return commas > points
        if separator == ",":
            break
    return separator == ";"
