"""The columns that `fill` writes. Their headers never change."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

from ..callouts import Case, CaseType, Finding, sentences
from ..core import catalogue
from ..core.model import Thread
from ..core.numbers import INCH, UNITS, half_up
from .grid import Content

DEFAULT_QUANTITIES = ("pitch", "d2", "d1", "d3")
#: What the text says of the part, and not of its thread.
OF_THE_PART = ("length", "property_class")
#: What people type as the designation or the answer of a part that has no thread.
NO_THREAD = ("-", "–", "—", "none", "no", "n/a", "no thread")
_KNOWN_BY_HEART = ("d", "pitch", "lead", "tpi", "starts", "series", "hand")
_STARTS = ("Thread", "Fastener", "Property")  # of all our headers
_NUMBERED = re.compile(r"(.*?)(?: #([0-9]{1,4}))?", re.DOTALL)


class Field(NamedTuple):
    """One of our columns: the designation, a figure in a unit, the note or the record."""

    name: str
    unit: str = "mm"

    @classmethod
    def of(cls, name: str, unit: str) -> "Field":
        """The field that a user names, in "mm" or "in". An unknown name is a `ThreadError`."""
        key = catalogue.key_of(name)
        if key in OF_THE_PART:
            return cls(key, unit if key == "length" else "mm")
        quantity = catalogue.quantity(name)
        return cls(quantity.name, unit if quantity.follows_unit else "mm")

    @property
    def quantity(self) -> catalogue.Quantity | None:
        """The catalogue's entry, if the field is a figure of the thread."""
        return catalogue.BY_NAME.get(self.name.lower())

    @property
    def is_figure(self) -> bool:
        """Whether it is one that the user chooses, and not one of the three that every list has."""
        return self not in (DESIGNATION, NOTE, RECORD)

    @property
    def property_class(self) -> str:
        """For a load or a torque, the class or grade that it holds for."""
        return self.quantity.property_class if self.quantity else ""

    @property
    def is_looked_up(self) -> bool:
        """Whether it is a figure that nobody types from memory."""
        return self.quantity is not None and self.name not in _KNOWN_BY_HEART

    def header(self, number: int = 1) -> str:
        """A number above 1 keeps the header apart from a user's."""
        if self.name in OF_THE_PART:
            text = f"Fastener length ({self.unit})" if self.name == "length" else "Property class"
        else:
            unit = self.quantity.unit_in(self.unit) if self.quantity else ""
            unit = unit.replace("²", "2").replace("°", "deg").replace("·", " ")  # ASCII, for .csv
            text = f"Thread {self.name.replace('_', ' ')}" + (f" ({unit})" if unit else "")
        return f"{text} #{number}" if number > 1 else text

    @property
    def places(self) -> int | None:
        """The decimals to show, or None for as many as there are."""
        return self.quantity.places_in(self.unit) if self.quantity else None

    def value(self, thread: Thread) -> Content:
        """A quantity's value for a thread."""
        return catalogue.shown(self.quantity.of(thread, self.unit)) if self.quantity else None

    def content(self, finding: Finding) -> Content:
        """The designation or a figure."""
        if self == DESIGNATION:
            return finding.thread.designation if finding.thread else None
        if self.name == "property_class":
            return finding.property_class
        if self.name == "length" and finding.length:
            return finding.length if self.unit == "mm" else half_up(finding.length / INCH, 4)
        return self.value(finding.thread) if finding.thread else None


DESIGNATION, NOTE, RECORD = Field("designation"), Field("note"), Field("record")
Contents = dict[Field, Content]


def contents(wanted: Sequence[Field], finding: Finding, classes: Sequence[str]) -> Contents:
    """The designation, figures and note for a row that states these property classes.

    A load or a torque is that of one class. It is left out where the row states another.
    """
    values = {field: field.content(finding) for field in wanted}
    left_out = [
        field
        for field, value in values.items()
        if value is not None and field.property_class and set(classes) - {field.property_class}
    ]
    if left_out:
        stated = " and ".join(f"grade {name}" if name.isdigit() else name for name in classes)
        finding = finding.with_remarks(Case.of(CaseType.OTHER_CLASS, stated))
    note = sentences.REVIEW + finding.note if finding.status == "review" else finding.note
    return values | dict.fromkeys(left_out) | {NOTE: note or None}


class Header(NamedTuple):
    """The header of one of our columns. A number above 1 keeps it apart from a user's."""

    field: Field
    number: int = 1

    def __str__(self) -> str:
        return self.field.header(self.number)

    @property
    def key(self) -> str:
        """Its short name in the record."""
        name = f"{self.field.name} in" if self.field.unit == "in" else self.field.name
        return f"{name} #{self.number}" if self.number > 1 else name


def names_in(groups: Iterable[str]) -> list[str]:
    """The names of fields in some texts such as "d2, tap_drill"."""
    return [name.strip() for group in groups for name in group.split(",") if name.strip()]


def block(names: Sequence[str], unit: str) -> list[Field]:
    """The designation, these figures, the note and the record."""
    chosen = (Field.of(name, unit) for name in names if Field(name.lower()).is_figure)
    return list(dict.fromkeys([DESIGNATION, *chosen, NOTE, RECORD]))


@cache
def every() -> dict[str, Field]:
    """Every field, by its header."""
    names = [*(quantity.name for quantity in catalogue.QUANTITIES), *OF_THE_PART]
    return {field.header(): field for unit in UNITS for field in block(names, unit)}


@cache
def _by_key() -> dict[str, Field]:
    return {Header(field).key: field for field in every().values()}


def headed(text: str) -> Header | None:
    """The header of ours that a text is. We write it in one way, so another case is a user's."""
    return _numbered(" ".join(text.split()), every()) if text.startswith(_STARTS) else None


def with_key(key: str) -> Header | None:
    """The header that has this short name in a record, or None if it is none that we know."""
    return _numbered(key, _by_key())


def _numbered(text: str, known: dict[str, Field]) -> Header | None:
    parts = _NUMBERED.fullmatch(text)
    assert parts
    return Header(known[parts[1]], int(parts[2] or 1)) if parts[1] in known else None


def unique(field: Field, taken: Collection[str]) -> Header:
    """The field's header with the first number whose lower case is not taken.

    >>> print(unique(NOTE, {"thread note"}))
    Thread note #2
    """
    return next(Header(field, n) for n in count(1) if field.header(n).lower() not in taken)
