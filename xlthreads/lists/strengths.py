"""The property classes that a row states, in any of its columns.

They only ever withhold a figure, so a doubtful one counts too.
"""

import re
from collections.abc import Callable
from functools import lru_cache

from ..callouts import Cue, Finding, read
from ..core import strength
from ..core.spelling import normalise
from .columns import ColumnRoles
from .grid import DATE
from .headers import Role
from .layout import PartsList
from .pages import Row, cell

_NUMBER = re.compile(r"[0-9][0-9.,E+-]*")
#: A stainless steel, or a grade of ASTM. Neither is one of the classes that we tabulate by number.
_LETTERED = re.compile(r"(?<![^\W_])(?:A[24](?:-[578]0)?|A307|A325|A490|A574|B7)(?![^\W_]|\.\d)")
#: Excel makes 4 June of a typed 4.6. A .csv file has that as text, and Calc gives its day's number.
_DATE = re.compile(
    rf"{DATE}|[0-9]{{5}}|[0-9]+[-./][0-9]+[-./][0-9 :]*"
    r"|[0-9]{1,2}[-./ ]+[^\W\d]{3,9}\.?"
)
_LOST_CLASS = "a class that has become a date"


def class_reader(parts: PartsList, roles: ColumnRoles) -> Callable[[Row, Finding], tuple[str, ...]]:
    """A function that gives the classes of one of this list's rows, such as ("4.6",)."""
    of_classes = {column for column in parts.columns if _holds_classes(parts, column)}
    codes = {c for c, role in roles.read.items() if role in (Role.CODE, Role.UNKNOWN_CODE)}
    columns = [c for c in parts.columns if c in of_classes or c not in codes]

    def classes_of(row: Row, finding: Finding) -> tuple[str, ...]:
        stated = [finding.property_class] if finding.property_class else []
        for column in columns:
            text = cell(row, column)
            if text and column in of_classes:
                classes = _classes_in(f"grade {text}" if _NUMBER.fullmatch(text) else text)
                stated += [_LOST_CLASS] if not classes and _DATE.fullmatch(text) else classes
            elif text and not _NUMBER.fullmatch(text):
                stated += _classes_in(text)
        return tuple(dict.fromkeys(stated))

    return classes_of


def _holds_classes(parts: PartsList, column: int) -> bool:
    """Whether a bare number in this column is a class: by its header, or by most of its cells."""
    if read(parts.headers.get(column, "")).clues.has(Cue.GRADE):
        return True
    texts = [text for row in parts.sample() if (text := cell(row, column))]
    known = sum(normalise(text) in strength.property_classes() for text in texts)
    return 2 * (known + sum(bool(_LETTERED.fullmatch(text)) for text in texts)) > len(texts)


@lru_cache(maxsize=1 << 14)
def _classes_in(text: str) -> tuple[str, ...]:
    clues = read(text).clues
    return (*clues.property_classes, *clues.loose_classes, *_LETTERED.findall(text))
