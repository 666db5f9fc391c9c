"""Finds the property classes, such as 8.8 or A2-70, that a row states in any of its columns.

A load or a torque holds for one class, and is left out of a row that states another. For that
purpose it is safe to count a doubtful class too. The summary takes only the sure ones.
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
_LETTERED_CLASS = re.compile(
    r"(?<![^\W_])(?:A[24](?:-[578]0)?|A307|A325|A490|A574|B7)(?![^\W_]|\.\d)"
)
#: Excel makes 4 June of a typed 4.6. A .csv file has that as text, and Calc gives its day's number.
_DATE = re.compile(
    rf"{DATE}|[0-9]{{5}}|[0-9]+[-./][0-9]+[-./][0-9 :]*"
    r"|[0-9]{1,2}[-./ ]+[^\W\d]{3,9}\.?"
)
_LOST_CLASS = "a class that has become a date"


def class_reader(parts: PartsList, roles: ColumnRoles) -> Callable[[Row, Finding], tuple[str, ...]]:
    """Return a function that gives the property classes of a row of this list, such as ("4.6",).

    The function takes the row and its finding. It searches every column but those of part numbers.
    A bare number counts only in a column of classes.
    """
    class_columns = {column for column in parts.columns if _holds_classes(parts, column)}
    code_columns = {
        column for column, role in roles.read.items() if role in (Role.CODE, Role.UNKNOWN_CODE)
    }
    searched_columns = [
        column for column in parts.columns if column in class_columns or column not in code_columns
    ]

    def classes_of(row: Row, finding: Finding) -> tuple[str, ...]:
        """Return the distinct classes that a row states, starting with that of its finding."""
        stated = [finding.property_class] if finding.property_class else []
        for column in searched_columns:
            text = cell(row, column)
            if not text:
                continue
            if column in class_columns:
                classes = _classes_under_a_class_header(text)
                if classes:
                    stated += classes
                elif _DATE.fullmatch(text):
                    stated.append(_LOST_CLASS)
            elif not _NUMBER.fullmatch(text):
                stated += _classes_in(text)
        return tuple(dict.fromkeys(stated))

    return classes_of


def sure_class_reader(parts: PartsList) -> Callable[[Row, int], str]:
    """Return a function that gives a row's class where its finding has none, or else "".

    The function takes the row, and the column that names its thread. It looks in the columns of
    classes, and then for a class such as A2 in that column.
    """
    class_columns = [column for column in parts.columns if _holds_classes(parts, column)]

    def class_of(row: Row, source_column: int) -> str:
        """Return the first class that a row has."""
        for column in class_columns:
            if classes := _classes_under_a_class_header(cell(row, column)):
                return classes[0]
        lettered = _LETTERED_CLASS.search(cell(row, source_column))
        return lettered[0] if lettered else ""

    return class_of


def _holds_classes(parts: PartsList, column: int) -> bool:
    """Return whether a column holds property classes, by its header or by most of its cells."""
    if read(parts.headers.get(column, "")).clues.has(Cue.GRADE):
        return True
    texts = [text for row in parts.sample() if (text := cell(row, column))]
    tabulated_count = sum(normalise(text) in strength.property_classes() for text in texts)
    lettered_count = sum(bool(_LETTERED_CLASS.fullmatch(text)) for text in texts)
    return tabulated_count + lettered_count > len(texts) / 2


def _classes_under_a_class_header(text: str) -> tuple[str, ...]:
    """Return the classes in a cell of a column of classes, where a bare number counts too."""
    return _classes_in(f"grade {text}" if _NUMBER.fullmatch(text) else text)


@lru_cache(maxsize=1 << 14)
def _classes_in(text: str) -> tuple[str, ...]:
    """Return all in a text that may be a property class, even a 4.8 that may be a rivet's size."""
    clues = read(text).clues
    return (*clues.property_classes, *clues.ambiguous_classes, *_LETTERED_CLASS.findall(text))
