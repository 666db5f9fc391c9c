"""Reads how many pieces each row of a list asks for.

A count that could mean two things is not read, so that no total is silently wrong.
"""

import re
import unicodedata
from collections.abc import Iterable
from enum import StrEnum, auto
from functools import cache, cached_property, lru_cache

from ..callouts.vocabulary import Vocabulary, words
from .layout import PartsList
from .pages import Row, cell

_LONGEST_COUNT = 30  # characters, which is enough for any number with its unit
#: A number with its signs, and any text before and after it.
_COUNT = re.compile(r"(?P<before>[^0-9]*?)(?P<number>[0-9](?:[0-9.,' ]*[0-9])?)(?P<after>[^0-9]*)")
_SIGNS_BESIDE_A_UNIT = " .:×*"
#: 1.000 or 2,500: the sign may mark decimals or thousands.
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}(?P<sign>[.,])[0-9]{3}")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<group>[., '])[0-9]{3}(?:(?P=group)[0-9]{3})*)"
    r"(?:(?!(?P=group))[.,](?P<decimals>[0-9]+))?"
)
_UNGROUPED = re.compile(r"(?P<whole>[0-9]+)(?:(?P<sign>[.,])(?P<decimals>[0-9]+))?")
_HUNDREDS = re.compile(r"1[ .,]?000?(?![0-9])")  # in a header such as "Qty (100 pcs)"
#: A text such as "pack of 50" or "25er Pack", which shows that the row's quantity may count packs.
_SOLD_AS_A_PACK = re.compile(
    r"(?<![a-z])packs?\b|packung|[0-9] ?(?:pk|pkg)\b|\b(?:box|bag|set) of [0-9]", re.IGNORECASE
)
_OTHER_SIGN = {".": ",", ",": "."}
_FLOAT_NOISE = 1e-9  # a formula may give 3.0000000000000004 for 3


class CountWord(StrEnum):
    """The sections of counts.toml."""

    QUANTITY = auto()
    NEEDED = auto()
    STOCK = auto()
    PACK = auto()
    OTHER_UNIT = auto()
    AMOUNT = auto()  #: in English, that may be a number of pieces or a sum of money
    TOTAL = auto()
    NOT_A_COUNT = auto()
    UNIT = auto()
    PIECE = auto()


class CountColumn:
    """A list's column of the numbers of pieces, with any column of units or of pack sizes."""

    def __init__(self, parts: PartsList, column: int) -> None:
        self.column = column
        #: The first number such as "1.000" that was read, and its value, for a person to check.
        self.ambiguous_example: tuple[str, int] | None = None
        self._parts = parts
        header = parts.headers[column]
        categories = _vocabulary().categories(header)
        self._has_another_unit = CountWord.OTHER_UNIT in categories or _HUNDREDS.search(header)
        others = {other: text for other, text in parts.headers.items() if other != column}
        self._unit_columns = [other for other in others if _is_a_header_of_units(others[other])]
        #: Beside a pack of 100, a quantity of 3 may mean 3 pieces or 300.
        self.pack_columns: list[int] = []
        self._may_count_packs = CountWord.NEEDED not in categories
        if self._may_count_packs:
            self.pack_columns = [other for other in others if _is_a_header_of_packs(others[other])]

    def pieces_in(self, row: Row) -> int | None:
        """Return a row's number of pieces, or None if it is missing, unclear or in another unit."""
        if self._has_another_unit:
            return None
        for column in self._unit_columns:
            if not _means_single_pieces(cell(row, column)):
                return None
        for column in self.pack_columns:
            if _is_several(cell(row, column)):
                return None
        if self._may_count_packs and self._names_a_pack(row):
            return None
        number = _number_in(cell(row, self.column))
        if number is None:
            return None
        if not _AMBIGUOUS.fullmatch(number):
            return _whole_number(number, None)
        pieces = _whole_number(number, self._decimal_sign)
        if pieces is not None and not self.ambiguous_example:
            self.ambiguous_example = (number, pieces)
        return pieces

    def _names_a_pack(self, row: Row) -> bool:
        """Return whether any text of a row, apart from a link, speaks of a pack."""
        texts = (cell(row, column) for column in self._parts.columns)
        return any(_SOLD_AS_A_PACK.search(text) for text in texts if "://" not in text)

    @cached_property
    def _decimal_sign(self) -> str | None:
        """The decimal sign that the column's other numbers prove, or None if they do not."""
        texts = {cell(row, self.column) for row in self._parts.rows.values()}
        signs = set(_proven_decimal_signs(filter(None, map(_number_in, texts))))
        return signs.pop() if len(signs) == 1 else None


def columns_of_counts(parts: PartsList) -> list[int]:
    """Return the columns that may hold a list's numbers of pieces. Only a single one can be used.

    A stock is used only if there is nothing else. Of the others, a total such as "Total qty" is
    preferred, then a header such as "Qty needed", and then a bare one such as "Qty".
    """
    usable = {}
    for column, header in parts.headers.items():
        categories = set(_vocabulary().categories(header))
        if categories.isdisjoint({CountWord.NOT_A_COUNT, CountWord.PACK}):
            usable[column] = categories

    def having(category: CountWord, columns: Iterable[int]) -> list[int]:
        return [column for column in columns if category in usable[column]]

    columns = sorted({*having(CountWord.QUANTITY, usable), *having(CountWord.NEEDED, usable)})
    if not columns:
        return [column for column in usable if usable[column] == {CountWord.AMOUNT}]
    columns = [column for column in columns if CountWord.STOCK not in usable[column]] or columns
    bare = [column for column in columns if len(words(parts.headers[column])) == 1]
    return having(CountWord.TOTAL, columns) or having(CountWord.NEEDED, columns) or bare or columns


def is_a_subtotal(text: str) -> bool:
    """Return whether a part's text starts or ends with a word such as "Total"."""
    first, _, rest = text.partition(" ")
    return _is_a_word_for_a_total(first) or _is_a_word_for_a_total(rest.rpartition(" ")[2])


@lru_cache(maxsize=1 << 14)
def _is_a_word_for_a_total(word: str) -> bool:
    """Return whether a word is one such as "Total" or "Summe"."""
    return CountWord.TOTAL in _vocabulary().categories(word)


def _is_a_header_of_units(header: str) -> bool:
    """Return whether a header is one such as "UoM" or "Quantity unit", and not "Unit price"."""
    categories = _vocabulary().categories(header)
    if CountWord.NOT_A_COUNT in categories or not _vocabulary().knows_all(header):
        return False
    if CountWord.QUANTITY in categories:  # but "Unit qty" holds a quantity
        return CountWord.UNIT in categories[categories.index(CountWord.QUANTITY) :]
    return CountWord.UNIT in categories


def _is_a_header_of_packs(header: str) -> bool:
    """Return whether a header is one such as "Pack size", and not "Price per pack"."""
    categories = _vocabulary().categories(header)
    return CountWord.PACK in categories and CountWord.NOT_A_COUNT not in categories


def _is_several(text: str) -> bool:
    """Return whether a text has a number above 1, as "100" and "100 pcs" have."""
    return any(digits.lstrip("0") not in ("", "1") for digits in re.findall("[0-9]+", text))


@lru_cache(maxsize=1 << 10)
def _means_single_pieces(unit: str) -> bool:
    """Return whether a unit is blank or one such as "pcs", and not "kg" or "100 pcs"."""
    if _is_several(unit):
        return False
    return all(CountWord.PIECE in _vocabulary().categories_in([word]) for word in words(unit))


@lru_cache(maxsize=1 << 12)
def _number_in(text: str) -> str | None:
    """Return the number of a text such as "4", "4 pcs" or "x4", or None if there is more to it."""
    if len(text) > _LONGEST_COUNT:
        return None
    match = _COUNT.fullmatch(unicodedata.normalize("NFKC", text).replace("’", "'"))
    if match is None or match["before"].endswith("."):  # .5 is a fraction
        return None
    for beside in (match["before"], match["after"]):
        unit = beside.strip(_SIGNS_BESIDE_A_UNIT)
        if unit and not (unit.isalpha() and _means_single_pieces(unit)):
            return None
    return match["number"]


@lru_cache(maxsize=1 << 12)
def _whole_number(number: str, decimal_sign: str | None) -> int | None:
    """Return the value of a number, or None if it is unclear or no whole number.

    `decimal_sign` is needed only for a number such as 1.000.

    >>> [_whole_number("1.000", sign) for sign in (",", ".", None)], _whole_number("2,0", None)
    ([1000, 1, None], 2)
    """
    if ambiguous := _AMBIGUOUS.fullmatch(number):
        if decimal_sign is None:
            return None
        pattern = _UNGROUPED if ambiguous["sign"] == decimal_sign else _GROUPED
        match = pattern.fullmatch(number)
    else:
        match = _GROUPED.fullmatch(number) or _UNGROUPED.fullmatch(number)
    if match is None:
        return None
    digits = "".join(filter(str.isdigit, match["whole"]))
    value = float(f"{digits}.{match['decimals'] or 0}")
    return round(value) if abs(value - round(value)) < _FLOAT_NOISE else None


def _proven_decimal_signs(numbers: Iterable[str]) -> Iterable[str]:
    """Yield the decimal sign of each number that shows which one its writer uses.

    A workbook stores every true number with a point, whatever the language. So 2.5 and 4.0 prove
    nothing, whereas 2.50 can only have been written as a text.
    """
    for number in numbers:
        if _AMBIGUOUS.fullmatch(number):
            continue
        if grouped := _GROUPED.fullmatch(number):
            if grouped["group"] in _OTHER_SIGN:
                yield _OTHER_SIGN[grouped["group"]]
        elif (plain := _UNGROUPED.fullmatch(number)) and plain["sign"]:
            has_a_spare_zero = len(plain["decimals"]) > 1 and number.endswith("0")
            if plain["sign"] == "," or has_a_spare_zero:
                yield plain["sign"]


@cache
def _vocabulary() -> Vocabulary[CountWord]:
    """Load the word lists of counts.toml."""
    return Vocabulary(__package__, "counts.toml", CountWord)
