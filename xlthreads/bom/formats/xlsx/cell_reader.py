"""Reads the cells in a worksheet's rows. It checks their spelling as it goes."""

import re
from collections.abc import Iterable, Iterator
from itertools import repeat

from ....files import FileError
from ....lists.grid import DATE, EMPTY_RESULT, UNCALCULATED, Formula, column_number
from ....lists.pages import Page, Row, Rows
from .. import refusals
from ..page_builder import PageBuilder
from ..refusals import DAMAGED
from ..sheet import Grid
from .markup import attributes, decoded, elements, whole_number
from .stream import OtherSpellingError
from .strings import Texts
from .styles import Styles

_ATTRIBUTES = r'(?: (?!xmlns=)[\w:.-]+="[^"<>]*")*+ ?'
_ROW = re.compile(r'\s*+<row r="([0-9]{1,7})"([^<>]*+)>')
# A cell's letters, its other attributes, and its plain value or else its content.
# Anything but a cell matches with no letters.
_CELL = re.compile(
    r'<c r="([A-Z]{1,3})[0-9]++"([^<>]*+)(?:(?<=/)>|><v>([^<]++)</v></c>|>(.*?)</c>)|\S', re.DOTALL
)
_SETTINGS = re.compile(f"{_ATTRIBUTES}/?")
_CONTENT = re.compile(
    rf"(?:[^<]++|</(?!c>|row>)[A-Za-z]++>|<(?!c |row )[A-Za-z]++{_ATTRIBUTES}/?>)*+"
)
_PLAIN_TEXT = re.compile(r'<is><t(?: xml:space="preserve")?>([^<]*)</t></is>')
_LONGEST_NUMBER = 30  # characters
_TAGS_IN_A_CELL = 4
_VALUES = {"s": "[0-9]{1,9}+", "n": "[0-9.E+-]{1,29}+"}  # by a cell's kind
_FORMULA = re.compile(r"<f[ />]")


class CellReader:
    """`is_respelled` is for XML that we spelt ourselves, so that unknown elements may pass."""

    def __init__(
        self,
        strings: Texts,
        styles: Styles,
        page_builder: PageBuilder,
        is_uncalculated: bool,
        is_respelled: bool,
    ) -> None:
        self._strings, self._styles, self._shelf = strings, styles, page_builder
        self._is_uncalculated, self._is_respelled = is_uncalculated, is_respelled
        self._kinds: dict[str, str] = {}
        self._row_settings: set[str] = set()
        self._columns: dict[str, int] = {}

    def read(self, runs: Iterable[str]) -> Grid:
        """The cells in some runs of whole rows. Another spelling is an `OtherSpellingError`."""
        used: set[int] = set()
        return Grid(Rows(self._pages(runs, used)), used)

    def _pages(self, runs: Iterable[str], used: set[int]) -> Iterator[Page]:
        previous = 0
        for run in runs:
            numbers, rows, cells = [], [], 0
            for number, texts in self._like_rows(run, used) or self._any_rows(run, used):
                if not previous < (previous := number) <= refusals.MOST_ROWS:
                    raise FileError(DAMAGED)
                if texts:
                    numbers.append(number)
                    rows.append(texts)
                    if (cells := cells + len(texts) - 1) > refusals.MOST_CELLS:
                        refusals.check_cells(cells)
            yield self._shelf.page(numbers, rows)

    def _any_rows(self, run: str, used: set[int]) -> Iterator[tuple[int, Row]]:
        *rows, rest = run.split("</row>")
        number, start = self._start(rest)
        if number or rest[start:].strip():
            raise OtherSpellingError
        for row in rows:
            number, start = self._start(row)
            if not number:
                raise OtherSpellingError
            yield number, tuple(self._texts(row, start, used))

    def _like_rows(self, run: str, used: set[int]) -> Iterator[tuple[int, Row]] | None:
        """A quicker way, column by column, where all rows have the plain cells of the first.

        Exports from databases are mostly so. For any other run the result is None.
        """
        tag, count = _ROW.match(run), run.count("</row>")
        if not (tag and count > 1 and tag[2] in self._row_settings):
            return None
        cells = _CELL.findall(run, tag.end(), run.find("</row>"))
        kinds = [self._kinds.get(settings, "") for _, settings, _, _ in cells]
        is_gapless = [self._columns.get(cell[0]) for cell in cells] == [*range(1, len(cells) + 1)]
        has_no_other_tags = run.count("<") == count * (2 + _TAGS_IN_A_CELL * len(cells))
        if not (cells and is_gapless and has_no_other_tags and {*kinds} <= _VALUES.keys()):
            return None
        like = "".join(
            f'<c r="{name}[0-9]++"{re.escape(settings)}><v>({_VALUES[kind]})</v></c>'
            for (name, settings, _, _), kind in zip(cells, kinds, strict=True)
        )
        found = re.findall(f'<row r="([0-9]{{1,7}})"{re.escape(tag[2])}>{like}</row>', run)
        if len(found) != count or tag[2].endswith("/"):
            return None
        numbers, *values = zip(*found, strict=True)
        try:
            columns = [
                [*map(self._strings.__getitem__, map(int, one))] if kind == "s" else one
                for kind, one in zip(kinds, values, strict=True)
            ]
        except IndexError:
            return None
        if not all(columns[-1]):  # a row ends with its last text
            return None
        used.update(range(1, len(cells) + 1))
        return zip(map(int, numbers), zip(repeat(""), *columns, strict=False), strict=True)

    def _start(self, row: str) -> tuple[int, int]:
        """The number of the first row that has content, or 0, and where that content starts."""
        at = 0
        while tag := _ROW.match(row, at):
            number, settings = tag.groups()
            if settings not in self._row_settings:
                if not _SETTINGS.fullmatch(settings):
                    raise OtherSpellingError
                self._row_settings.add(settings)
            if not settings.endswith("/"):
                return int(number), tag.end()
            at = tag.end()
        return 0, at

    def _texts(self, row: str, start: int, used: set[int]) -> list[str]:
        """This loop runs for every cell, so the two usual kinds are read without a call."""
        columns, kinds, strings = self._columns, self._kinds, self._strings
        texts: list[str] = []
        previous = 0
        for name, settings, value, content in _CELL.findall(row, start):
            if not (column := columns.get(name) or self._column(name)):
                continue
            if not previous < (previous := column):
                raise FileError(DAMAGED)
            kind = kinds.get(settings) or self._kind(settings)
            try:
                if kind == "s" and value.isdecimal():
                    text: str | None = strings[int(value)]
                elif value and kind == "n" and len(value) < _LONGEST_NUMBER and "&" not in value:
                    text = value
                else:
                    text = self._text(kind, value) if value else self._content(kind, content)
            except (IndexError, ValueError):
                text = self._text(kind, value)
            if text is not None:
                used.add(column)
            if text:
                if len(texts) != column:
                    texts += [""] * (column - len(texts))
                texts.append(text)
        return texts

    def _column(self, name: str) -> int:
        if not name and not self._is_respelled:
            raise OtherSpellingError
        column = self._columns[name] = column_number(name)
        refusals.check(column, refusals.MOST_COLUMNS, "columns")
        return column

    def _kind(self, settings: str) -> str:
        """The type of a cell with these attributes: as its t attribute, or "d" for a date."""
        if not _SETTINGS.fullmatch(settings):
            raise OtherSpellingError
        known = attributes(decoded(settings))
        kind = known.get("t") or "n"
        is_date = kind == "n" and self._styles.is_date(whole_number(known.get("s")))
        return self._kinds.setdefault(settings, "d" if is_date else kind)

    def _text(self, kind: str, value: str) -> str:
        refusals.check_cell(len(value))
        text = decoded(value).strip()
        if kind == "s":
            if not (
                text.isdecimal() and len(text) < _LONGEST_NUMBER and int(text) < len(self._strings)
            ):
                raise FileError(DAMAGED)
            return self._strings[int(text)]
        if kind == "b":
            return "FALSE" if text in ("0", "false") else "TRUE"
        self._shelf.count_text(value)
        return DATE if kind == "d" else text

    def _content(self, kind: str, content: str) -> str | None:
        """The text of a cell that has more than a value, or None if it has nothing."""
        if not content:
            return None
        if plain := _PLAIN_TEXT.fullmatch(content):
            return self._text("str", plain[1])
        if not (self._is_respelled or _CONTENT.fullmatch(content)):
            raise OtherSpellingError
        value = elements("v").search(content)
        text = self._text(kind, value[2]) if value and value[2] else None
        if inline := elements("is").search(content):
            runs = elements("t").findall(elements("rPh").sub("", inline[2] or ""))
            text = self._text("str", "".join(run for _, run in runs))
        if not _FORMULA.search(content):
            return text
        # Some programs save 0 for every formula, and ask for a calculation on opening.
        is_missing = text is None and not (value and kind == "str")
        is_dummy = text == "0" and self._is_uncalculated
        return Formula(UNCALCULATED if is_missing or is_dummy else text or EMPTY_RESULT)
