"""Finds out what sort of part each row of a list names, from all the columns that may say so."""

from collections.abc import Callable

from ..callouts import LONGEST
from ..callouts.parts import part_in, vocabulary
from ..core.parts import Part
from .columns import ColumnRoles
from .headers import Role
from .pages import Row, cell
from .row_result import RowResult

_NAMING_ROLES = (Role.THREAD, Role.DESCRIPTION, Role.NAME)
_FURTHER_ROLES = (Role.OTHER, Role.CODE, Role.UNKNOWN_CODE)  # such as "Material" or "Standard"


def part_reader(roles: ColumnRoles) -> Callable[[Row, RowResult], Part]:
    """Return a function that takes a row of a list and its result, and gives the row's part.

    A remark is often about another part. So it counts only if it has nothing but words for a part,
    as "brass" has, or if the thread came from it.
    """
    naming_columns = [column for column, role in roles.read.items() if role in _NAMING_ROLES]
    further_columns = [column for column, role in roles.read.items() if role in _FURTHER_ROLES]
    remark_columns = [column for column, role in roles.read.items() if role is Role.REMARKS]

    def part_of(row: Row, result: RowResult) -> Part:
        """Return the part that one row names."""
        names = _texts_in(row, naming_columns)
        if result.column and result.column not in naming_columns:
            names += _texts_in(row, [result.column])
        remarks = filter(vocabulary().knows_all, _texts_in(row, remark_columns))
        return part_in(names, [*_texts_in(row, further_columns), *remarks])

    return part_of


def _texts_in(row: Row, columns: list[int]) -> list[str]:
    """Return a row's texts in some columns, without the empty cells."""
    texts = (cell(row, column) for column in columns)
    return [text[:LONGEST] for text in texts if text]
