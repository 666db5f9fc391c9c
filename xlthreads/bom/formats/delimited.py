"""Reads and writes .csv and .tsv files.

Each line keeps its bytes. The added fields follow the file's own quoting and decimal sign.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import compress, count, islice
from pathlib import Path
from typing import BinaryIO

from ...core.numbers import plain
from ...lists.grid import Content
from ...lists.pages import Page, Row, Rows, trimmed
from . import dialect, refusals
from .page_builder import PageBuilder
from .sheet import KEEP, Document, Edits, Grid, Progress, RowEdit, Sheet
from .text_file import KEEP_STRAY_BYTES, TextFile

_ROWS_PER_PROGRESS_REPORT = 10_000
_PAGE_CHARACTERS = 2**17  # a page is closed once its records are longer than this
# The file's style is learnt from at most this many records, fields in each, and characters in each.
_SAMPLE = 300
_END_OF_FILE = "\x1a"  # as DOS programs write it


class DelimitedFile(Document, Sheet):
    """A delimited text file, which is both a document and that document's only sheet."""

    def __init__(
        self, path: Path, text: TextFile, options: dialect.TextOptions, progress: Progress
    ) -> None:
        """Detect the separator, the decimal sign and the quoting from the file's first records."""
        self.name = path.stem
        self.sheets = [self]
        self._text = text
        self._progress = progress
        default_separator = "\t" if path.suffix.lower() == ".tsv" else ","
        start = text.start()
        self._separator = dialect.find_separator(start, default_separator, options)
        # A first line such as "sep=;" is no row of the list.
        self._first_row = 2 if dialect.declared_separator(start) else 1
        records = islice(self._records(), self._first_row - 1, _SAMPLE)
        sample = [field[:_SAMPLE] for _, _, fields, _ in records for field in fields[:_SAMPLE]]
        self._has_decimal_comma = dialect.has_decimal_comma(
            [dialect.unquoted(field) for field in sample], self._separator
        )
        numbers = [field for field in sample if dialect.unquoted(field).replace(".", "").isdigit()]
        words = [field for field in sample if any(map(str.isalpha, field))]
        self._quotes_text = all(field.lstrip().startswith('"') for field in words)
        self._quotes_numbers = self._quotes_text and all('"' in field for field in numbers)

    def _records(self, step: str = "") -> Iterator[tuple[int, str, list[str], str]]:
        """Yield each record's row number, its text, its fields as written, and its line end.

        Progress is reported under the name `step`. Raise `FileError` past a limit on the size.
        """
        separator = self._separator
        for number, (record, end) in enumerate(dialect.records(self._text.lines(), separator), 1):
            fields = dialect.split(record, separator)
            if len(record) >= refusals.MOST_COLUMNS:  # a shorter record is within both limits
                refusals.check(len(fields), refusals.MOST_COLUMNS, "columns")
                refusals.check_cell(max(map(len, fields)))
            yield number, record, fields, end
            if number % _ROWS_PER_PROGRESS_REPORT == 0:
                refusals.check(number, refusals.MOST_LINES, "rows")
                self._progress(step, self._text.share_read())

    def read(self) -> Grid:
        """Return a grid of every field, without its quotes and outer spaces."""
        used_columns: set[int] = set()
        return Grid(Rows(self._pages(used_columns)), used_columns, as_stored=self._as_stored)

    def _pages(self, used_columns: set[int]) -> Iterator[Page]:
        """Yield the rows with content in pages, and add their columns to `used_columns`."""
        page_builder = PageBuilder()
        size = 0
        numbers: list[int] = []
        rows: list[Row] = []
        records = islice(self._records("Reading"), self._first_row - 1, None)
        for number, record, fields, _ in records:
            has_quotes = '"' in record
            filled = [field not in ("", '""') for field in fields] if has_quotes else fields
            used_columns.update(compress(count(1), filled))
            # Index 0 of a row is unused, since columns count from 1.
            row = ("", *map(dialect.unquoted if has_quotes else str.strip, fields))
            if row := trimmed(row[:-1] if row[-1] == _END_OF_FILE else row):
                numbers.append(number)
                rows.append(row)
            if (size := size + len(record)) > _PAGE_CHARACTERS:
                yield page_builder.page(numbers, rows)
                numbers = []
                rows = []
                size = 0
        yield page_builder.page(numbers, rows)

    def write(self, edits: Mapping[Sheet, Edits], file: BinaryIO) -> list[str]:
        """Copy each line to `file`, with the edited fields in place. There are never warnings."""
        row_edits = edits[self].rows
        encoding = self._text.encoding
        width = max(edits[self].new_columns, default=0)
        first_edited_row = next(edits[self].numbers(), 0)

        @lru_cache(maxsize=1 << 14)
        def new_fields_of(edit: RowEdit) -> list[tuple[int, str]]:
            """Return the column and the formatted text of each field that an edit replaces."""
            return [
                (write.column, self._format_field(write.content))
                for write in edit.writes
                if write.content is not KEEP
            ]

        file.write(self._text.byte_order_mark)
        for number, _, fields, end in self._records("Writing"):
            # Pad even a row of empty fields to the full width, but no line without separators.
            if number > first_edited_row and len(fields) > 1:
                fields += [""] * (width - len(fields))
            edit = row_edits[number] if self._first_row <= number < len(row_edits) else None
            if edit and (new_fields := new_fields_of(edit)):
                last_column = new_fields[-1][0]
                fields += [""] * (last_column - len(fields))
                for column, field in new_fields:
                    fields[column - 1] = field
            line = self._separator.join(fields) + end
            file.write(line.encode(encoding, KEEP_STRAY_BYTES))
        return []

    def _as_stored(self, text: str) -> str:
        """Return a text with "?" for each character that the file's encoding lacks."""
        return text.encode(self._text.encoding, "replace").decode(self._text.encoding)

    def _format_field(self, content: Content) -> str:
        """Return a cell's content as a field, with the file's quoting and decimal sign."""
        if isinstance(content, str):
            text = self._as_stored(content)
            is_quoted = self._quotes_text
        else:
            text = "" if content is None else plain(content)
            is_quoted = self._quotes_numbers
            if self._has_decimal_comma:
                text = text.replace(".", ",")
        if is_quoted or any(sign in text for sign in (self._separator, '"', "\n", "\r")):
            return '"' + text.replace('"', '""') + '"'
        return text
