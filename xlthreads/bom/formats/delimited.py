""".csv and .tsv files. Each line keeps its bytes, and gains our fields in the file's own style."""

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

_ROWS_A_STEP = 10_000
_PAGE = 2**17  # characters
_SAMPLE = 300  # records, to learn the file's style from
_END_OF_FILE = "\x1a"  # as DOS programs write it


class DelimitedFile(Document, Sheet):
    """A document that is its own single sheet."""

    def __init__(
        self, path: Path, text: TextFile, options: dialect.TextOptions, progress: Progress
    ) -> None:
        self.name, self.sheets, self._text, self._progress = path.stem, [self], text, progress
        usual, start = "\t" if path.suffix.lower() == ".tsv" else ",", text.start()
        self._separator = dialect.find_separator(start, usual, options)
        self._first = 2 if dialect.declared_separator(start) else 1
        records = islice(self._records(), self._first - 1, _SAMPLE)
        sample = [field[:_SAMPLE] for _, _, fields, _ in records for field in fields[:_SAMPLE]]
        self._decimal_comma = dialect.has_decimal_comma(
            [dialect.unquoted(field) for field in sample], self._separator
        )
        numbers = [f for f in sample if dialect.unquoted(f).replace(".", "").isdigit()]
        words = [f for f in sample if any(map(str.isalpha, f))]
        self._quotes_text = all(field.lstrip().startswith('"') for field in words)
        self._quotes_numbers = self._quotes_text and all('"' in field for field in numbers)

    def _records(self, step: str = "") -> Iterator[tuple[int, str, list[str], str]]:
        """Each one's number, its text, its fields as written, and its line end."""
        separator = self._separator
        for number, (record, end) in enumerate(dialect.records(self._text.lines(), separator), 1):
            fields = dialect.split(record, separator)
            if len(record) >= refusals.MOST_COLUMNS:
                refusals.check(len(fields), refusals.MOST_COLUMNS, "columns")
                refusals.check_cell(max(map(len, fields)))
            yield number, record, fields, end
            if number % _ROWS_A_STEP == 0:
                refusals.check(number, refusals.MOST_LINES, "rows")
                self._progress(step, self._text.share_read())

    def read(self) -> Grid:
        """Every field, without its quotes and outer spaces."""
        used: set[int] = set()
        return Grid(Rows(self._pages(used)), used, as_stored=self._as_stored)

    def _pages(self, used: set[int]) -> Iterator[Page]:
        page_builder, size = PageBuilder(), 0
        numbers: list[int] = []
        rows: list[Row] = []
        for number, record, fields, _ in islice(self._records("ParsedText"), self._first - 1, None):
            has_quotes = '"' in record
            filled = [field not in ("", '""') for field in fields] if has_quotes else fields
            used.update(compress(count(1), filled))
            row = ("", *map(dialect.unquoted if has_quotes else str.strip, fields))
            if row := trimmed(row[:-1] if row[-1] == _END_OF_FILE else row):
                numbers.append(number)
                rows.append(row)
            if (size := size + len(record)) > _PAGE:
                yield page_builder.page(numbers, rows)
                numbers, rows, size = [], [], 0
        yield page_builder.page(numbers, rows)

    def write(self, edits: Mapping[Sheet, Edits], file: BinaryIO) -> list[str]:
        """Copy each line, with our fields in their places. It has no warnings."""
        rows, encoding = edits[self].rows, self._text.encoding
        width, top = max(edits[self].new_columns, default=0), next(edits[self].numbers(), 0)

        @lru_cache(maxsize=1 << 14)
        def written(edit: RowEdit) -> list[tuple[int, str]]:
            return [
                (w.column, self._field(w.content)) for w in edit.writes if w.content is not KEEP
            ]

        file.write(self._text.mark)
        for number, _, fields, end in self._records("Writing"):
            if number > top and len(fields) > 1:  # even a row of empty fields keeps the full width
                fields += [""] * (width - len(fields))
            if self._first <= number < len(rows) and (edit := rows[number]) and written(edit):
                fields += [""] * (written(edit)[-1][0] - len(fields))
                for column, field in written(edit):
                    fields[column - 1] = field
            line = self._separator.join(fields) + end
            file.write(line.encode(encoding, KEEP_STRAY_BYTES))
        return []

    def _as_stored(self, text: str) -> str:
        return text.encode(self._text.encoding, "replace").decode(self._text.encoding)

    def _field(self, content: Content) -> str:
        if isinstance(content, str):
            text, is_quoted = self._as_stored(content), self._quotes_text
        else:
            text, is_quoted = "" if content is None else plain(content), self._quotes_numbers
            text = text.replace(".", ",") if self._decimal_comma else text
        if is_quoted or any(sign in text for sign in (self._separator, '"', "\n", "\r")):
            return '"' + text.replace('"', '""') + '"'
        return text
