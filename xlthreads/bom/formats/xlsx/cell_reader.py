"""Reads the texts of the cells in a worksheet's XML, with regular expressions for speed.

The patterns fit only the standard spelling that `respelling` describes, so the reader checks the
spelling as it goes. A *cell type* is the value of a cell's attribute `t`: "s" for the index of a
shared string, "n" for a number, "b" for a boolean, "str" for a formula's text, "d" for a date.
"""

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

# Any number of attributes in the standard spelling, but no change of the default namespace.
_ATTRIBUTES = r'(?: (?!xmlns=)[\w:.-]+="[^"<>]*")*+ ?'
# A row's start tag. The groups are its number, and its other attributes with any final "/".
_ROW_TAG = re.compile(r'\s*+<row r="([0-9]{1,7})"([^<>]*+)>')
# A cell: <c r="B2" s="1"/>, <c r="B2" t="s"><v>7</v></c>, or a cell with any other content. The
# groups are its column's letters, its other attributes, its plain value, and else its content.
# Any other character that is not white space matches too, with all groups empty.
_CELL = re.compile(
    r'<c r="([A-Z]{1,3})[0-9]++"([^<>]*+)(?:(?<=/)>|><v>([^<]++)</v></c>|>(.*?)</c>)|\S', re.DOTALL
)
# What may follow the address in the start tag of a row or a cell.
_TAG_ATTRIBUTES = re.compile(f"{_ATTRIBUTES}/?")
# A cell's content in the standard spelling: text, and unprefixed tags other than of rows or cells.
_CONTENT = re.compile(
    rf"(?:[^<]++|</(?!c>|row>)[A-Za-z]++>|<(?!c |row )[A-Za-z]++{_ATTRIBUTES}/?>)*+"
)
# An inline string without formatting, as in <is><t>Nut</t></is>. The group is its text.
_PLAIN_INLINE_STRING = re.compile(r'<is><t(?: xml:space="preserve")?>([^<]*)</t></is>')
_LONGEST_NUMBER = 30  # characters
_TAGS_IN_A_ROW = 2  # <row> and </row>
_TAGS_IN_A_CELL = 4  # <c>, <v>, </v> and </c>
# The pattern of a plain value, by cell type: the index of a shared string, or a number.
_VALUE_PATTERNS = {"s": "[0-9]{1,9}+", "n": "[0-9.E+-]{1,29}+"}
_FORMULA = re.compile(r"<f[ />]")  # the start of a formula's element


class CellReader:
    """Reads the cells of one worksheet.

    `is_uncalculated` says that the workbook asks for a calculation on opening, so the saved results
    of formulas may be dummies. `is_respelled` says that the XML comes from `respelling`, so an
    unknown element is skipped, and not taken for another spelling.
    """

    def __init__(
        self,
        strings: Texts,
        styles: Styles,
        page_builder: PageBuilder,
        is_uncalculated: bool,
        is_respelled: bool,
    ) -> None:
        self._strings = strings
        self._styles = styles
        self._page_builder = page_builder
        self._is_uncalculated = is_uncalculated
        self._is_respelled = is_respelled
        self._cell_types: dict[str, str] = {}  # by the text of a cell's attributes
        self._checked_row_attributes: set[str] = set()  # texts in the standard spelling
        self._column_numbers: dict[str, int] = {}  # by their letters

    def read(self, chunks: Iterable[str]) -> Grid:
        """Return a grid of the cells in some chunks of XML, each of which holds whole rows.

        Raise `OtherSpellingError` if the XML is not in the standard spelling.
        """
        used_columns: set[int] = set()
        return Grid(Rows(self._pages(chunks, used_columns)), used_columns)

    def _pages(self, chunks: Iterable[str], used_columns: set[int]) -> Iterator[Page]:
        """Yield a page of rows for each chunk, and add the columns with content to `used_columns`.

        Raise `FileError` if the rows are out of order, or past a limit.
        """
        previous = 0
        for chunk in chunks:
            numbers = []
            rows = []
            cells = 0
            chunk_rows = self._uniform_rows(chunk, used_columns)
            if chunk_rows is None:
                chunk_rows = self._any_rows(chunk, used_columns)
            for number, texts in chunk_rows:
                if not previous < number <= refusals.MOST_ROWS:
                    raise FileError(DAMAGED)
                previous = number
                if texts:
                    numbers.append(number)
                    rows.append(texts)
                    cells += len(texts) - 1  # index 0 of a row is no cell
                    if cells > refusals.MOST_CELLS:
                        refusals.check_cells(cells)
            yield self._page_builder.page(numbers, rows)

    def _any_rows(self, chunk: str, used_columns: set[int]) -> Iterator[tuple[int, Row]]:
        """Yield the number and the texts of each row in a chunk, reading cell by cell."""
        *rows, rest = chunk.split("</row>")
        number, start = self._row_start(rest)
        if number or rest[start:].strip():  # only empty rows may follow the last </row>
            raise OtherSpellingError
        for row_xml in rows:
            number, start = self._row_start(row_xml)
            if not number:
                raise OtherSpellingError
            yield number, tuple(self._row_texts(row_xml, start, used_columns))

    def _uniform_rows(self, chunk: str, used_columns: set[int]) -> Iterator[tuple[int, Row]] | None:
        """Return the number and the texts of each row in a uniform chunk, or None for any other.

        In a uniform chunk, every row has the same cells as the first row: from column A on, without
        gaps, and only shared strings and numbers. Exports from databases are mostly so. A single
        pattern then matches whole rows, which is quicker than reading cell by cell.
        """
        tag = _ROW_TAG.match(chunk)
        row_count = chunk.count("</row>")
        if not tag or row_count <= 1:
            return None
        # Trust only the attributes and columns that `_any_rows` has checked and cached.
        row_attributes = tag[2]
        if row_attributes not in self._checked_row_attributes:
            return None
        cells = _CELL.findall(chunk, tag.end(), chunk.find("</row>"))
        cell_types = [self._cell_types.get(attribute_text, "") for _, attribute_text, _, _ in cells]
        column_numbers = [self._column_numbers.get(letters) for letters, _, _, _ in cells]
        is_gapless = column_numbers == [*range(1, len(cells) + 1)]
        tags_per_row = _TAGS_IN_A_ROW + _TAGS_IN_A_CELL * len(cells)
        has_no_other_tags = chunk.count("<") == row_count * tags_per_row
        has_plain_types = {*cell_types} <= _VALUE_PATTERNS.keys()
        may_be_uniform = cells and is_gapless and has_no_other_tags and has_plain_types
        if not may_be_uniform:
            return None
        # The pattern is the first row, with a group for its number and a group for each value.
        cells_pattern = "".join(
            f'<c r="{letters}[0-9]++"{re.escape(attribute_text)}>'
            f"<v>({_VALUE_PATTERNS[cell_type]})</v></c>"
            for (letters, attribute_text, _, _), cell_type in zip(cells, cell_types, strict=True)
        )
        row_pattern = f'<row r="([0-9]{{1,7}})"{re.escape(row_attributes)}>{cells_pattern}</row>'
        matches = re.findall(row_pattern, chunk)
        if len(matches) != row_count or row_attributes.endswith("/"):
            return None
        numbers, *value_columns = zip(*matches, strict=True)
        try:
            columns = [
                [*map(self._strings.__getitem__, map(int, values))] if cell_type == "s" else values
                for cell_type, values in zip(cell_types, value_columns, strict=True)
            ]
        except IndexError:
            return None
        if not all(columns[-1]):  # a `Row` must not end with an empty text
            return None
        used_columns.update(range(1, len(cells) + 1))
        return zip(map(int, numbers), zip(repeat(""), *columns, strict=False), strict=True)

    def _row_start(self, row_xml: str) -> tuple[int | None, int]:
        """Return the number of the first open <row> tag in some XML, and the offset after the tag.

        Empty rows, written <row .../>, are skipped. If no open tag follows them, the number is None
        and the offset is where they end.
        """
        offset = 0
        while tag := _ROW_TAG.match(row_xml, offset):
            number, attribute_text = tag.groups()
            if attribute_text not in self._checked_row_attributes:
                if not _TAG_ATTRIBUTES.fullmatch(attribute_text):
                    raise OtherSpellingError
                self._checked_row_attributes.add(attribute_text)
            if not attribute_text.endswith("/"):
                return int(number), tag.end()
            offset = tag.end()
        return None, offset

    def _row_texts(self, row_xml: str, start: int, used_columns: set[int]) -> list[str]:
        """Return the texts of a row's cells, indexed by column, as far as its last text.

        The cells begin at the offset `start`. Columns with content are added to `used_columns`. The
        loop runs for every cell, so shared strings and numbers are read without a further call.
        """
        columns = self._column_numbers
        cell_types = self._cell_types
        strings = self._strings
        texts: list[str] = []
        previous = 0
        for letters, attribute_text, value, content in _CELL.findall(row_xml, start):
            if not (column := columns.get(letters) or self._column_number(letters)):
                continue
            if column <= previous:
                raise FileError(DAMAGED)
            previous = column
            cell_type = cell_types.get(attribute_text) or self._cell_type(attribute_text)
            try:
                if cell_type == "s" and value.isdecimal():
                    text: str | None = strings[int(value)]
                # A short number without entities needs no decoding and no check of its length.
                elif (
                    value and cell_type == "n" and len(value) < _LONGEST_NUMBER and "&" not in value
                ):
                    text = value
                elif value:
                    text = self._value_text(cell_type, value)
                else:
                    text = self._content_text(cell_type, content)
            except (IndexError, ValueError):  # a bad index, which the full check reports
                text = self._value_text(cell_type, value)
            if text is not None:
                used_columns.add(column)
            if text:
                if len(texts) != column:
                    texts += [""] * (column - len(texts))
                texts.append(text)
        return texts

    def _column_number(self, letters: str) -> int:
        """Return the number of the column with these letters, and cache it.

        Empty letters come from something that is no cell. In respelled XML they give 0, so that it
        is skipped. In other XML they raise `OtherSpellingError`.
        """
        if not letters and not self._is_respelled:
            raise OtherSpellingError
        column = column_number(letters)
        self._column_numbers[letters] = column
        refusals.check(column, refusals.MOST_COLUMNS, "columns")
        return column

    def _cell_type(self, attribute_text: str) -> str:
        """Return the type of a cell with these attributes, and cache it.

        That is the attribute `t`, or "d" for a number that is formatted as a date.
        """
        if not _TAG_ATTRIBUTES.fullmatch(attribute_text):
            raise OtherSpellingError
        attrs = attributes(decoded(attribute_text))
        cell_type = attrs.get("t") or "n"
        is_date = cell_type == "n" and self._styles.is_date(whole_number(attrs.get("s")))
        return self._cell_types.setdefault(attribute_text, "d" if is_date else cell_type)

    def _value_text(self, cell_type: str, value: str) -> str:
        """Return the text of a cell of this type, given the escaped XML of its value.

        A shared string is looked up, a boolean gives TRUE or FALSE, and any date gives `DATE`.
        """
        refusals.check_cell(len(value))
        text = decoded(value).strip()
        if cell_type == "s":
            is_index = text.isdecimal() and len(text) < _LONGEST_NUMBER
            if not is_index or int(text) >= len(self._strings):
                raise FileError(DAMAGED)
            return self._strings[int(text)]
        if cell_type == "b":
            return "FALSE" if text in ("0", "false") else "TRUE"
        self._page_builder.count_text(value)
        return DATE if cell_type == "d" else text

    def _content_text(self, cell_type: str, content: str) -> str | None:
        """Return the text of a cell with more than a plain value, or None if the cell is empty.

        `content` is the XML inside the cell, such as an inline string, or a formula and its result.
        A formula gives a `Formula` with its saved result, `EMPTY_RESULT` or `UNCALCULATED`.
        """
        if not content:
            return None
        if plain := _PLAIN_INLINE_STRING.fullmatch(content):
            return self._value_text("str", plain[1])
        if not (self._is_respelled or _CONTENT.fullmatch(content)):
            raise OtherSpellingError
        value = elements("v").search(content)
        text = self._value_text(cell_type, value[2]) if value and value[2] else None
        if inline := elements("is").search(content):
            # Rich text has several <t> elements. Those in a phonetic guide, <rPh>, are left out.
            pieces = elements("t").findall(elements("rPh").sub("", inline[2] or ""))
            text = self._value_text("str", "".join(piece for _, piece in pieces))
        if not _FORMULA.search(content):
            return text
        # An empty <v> in a cell of type "str" is a result: the empty text.
        is_missing = text is None and not (value and cell_type == "str")
        # Some programs save 0 for every formula, and ask for a calculation on opening.
        is_dummy = text == "0" and self._is_uncalculated
        if is_missing or is_dummy:
            return Formula(UNCALCULATED)
        return Formula(text or EMPTY_RESULT)
