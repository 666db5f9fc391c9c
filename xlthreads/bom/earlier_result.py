"""Whether replacing an earlier result would lose what somebody has typed into it."""

import filecmp
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from ..lists.grid import letters
from .formats import open_document
from .formats.dialect import TextOptions
from .plan.survey import earlier_columns


class _Typed(NamedTuple):
    sheet: str
    address: str
    text: str


def lost_cell(earlier: Path, new: Path, options: TextOptions) -> str | None:
    """The first typed cell of the earlier result that the new one does not have as well."""
    if filecmp.cmp(earlier, new, shallow=False):
        return None
    typed = list(_typed_cells(earlier, earlier.suffix, options))
    if not typed:
        return None
    kept = Counter(one.text for one in _typed_cells(new, earlier.suffix, options))
    for one in typed:
        kept[one.text] -= 1
        if kept[one.text] < 0:
            return f"{one.address} of sheet '{one.sheet}'"
    return None


def _typed_cells(path: Path, suffix: str, options: TextOptions) -> Iterator[_Typed]:
    """The cells from our first column on that we did not write. The others came with the list."""
    with ExitStack() as stack:
        for sheet in open_document(path, suffix, options, lambda step, share: None, stack).sheets:
            grid = sheet.read()
            earlier = earlier_columns(grid)
            ours = {column for own in earlier for column in own.headers}
            for own in earlier:
                first = min(own.headers)
                for number, row in grid.rows.between(own.rows.start, own.stop).items():
                    if len(row) > first:
                        others = {
                            c: t for c, t in enumerate(row[first:], first) if t and c not in ours
                        }
                        for column, text in (own.typed_in(row) | others).items():
                            yield _Typed(sheet.name, f"{letters(column)}{number}", text)
