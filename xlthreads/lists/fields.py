"""Defines the added columns: their fields, their headers, and what they hold for a finding.

The headers never change, since a later fill and users' formulas find the columns by them.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from ..callouts import Case, CaseType, Finding, sentences
from ..core import catalogue
from ..core.model import Thread
from ..core.numbers import INCH, UNITS, half_up
from ..core.parts import PartType
from ..core.tools import tool_for
from .grid import Content

DEFAULT_QUANTITIES = ("pitch", "d2", "d1", "d3")
#: The fields that come from the row's text and describe the part, and not its thread.
OF_THE_PART = ("length", "property_class", "part", "tool")
#: What people type as the designation or the answer of a part that has no thread.
NO_THREAD = ("-", "–", "—", "none", "no", "n/a", "no thread")
#: The quantities that a user may well type from memory.
_KNOWN_BY_HEART = ("d", "pitch", "lead", "tpi", "starts", "series", "hand")
_HEADER_PREFIXES = ("Thread", "Fastener", "Property")  # every added header starts with one of these
#: Splits a header or a key, such as "Thread note #2", into its name and its number, if it has one.
_NUMBERED = re.compile(r"(.*?)(?: #([0-9]{1,4}))?", re.DOTALL)


class Field(NamedTuple):
    """What one added column holds: the designation, a figure in a unit, the note or the record."""

    name: str
    unit: str = "mm"  #: "mm" or "in"; always "mm" for a field that is the same in both

    @classmethod
    def of(cls, name: str, unit: str) -> "Field":
        """Return the field that a user names, in "mm" or "in". Raise `ThreadError` if unknown."""
        key = catalogue.key_of(name)
        if key in OF_THE_PART:
            return cls(key, unit if key == "length" else "mm")
        quantity = catalogue.quantity(name)
        return cls(quantity.name, unit if quantity.follows_unit else "mm")

    @property
    def quantity(self) -> catalogue.Quantity | None:
        """The catalogue's entry for the field, or None if it is no figure of the thread."""
        return catalogue.BY_NAME.get(self.name.lower())

    @property
    def is_figure(self) -> bool:
        """Whether the user chooses this field, unlike the designation, the note and the record."""
        return self not in (DESIGNATION, NOTE, RECORD)

    @property
    def property_class(self) -> str:
        """The class or grade for which a load or a torque holds. It is empty for other fields."""
        return self.quantity.property_class if self.quantity else ""

    @property
    def depends_on_the_part(self) -> bool:
        """Whether two parts with the same thread may differ here, as they do in their key."""
        return self.name in ("part", "tool") or bool(self.quantity and self.quantity.part_rule)

    @property
    def is_looked_up(self) -> bool:
        """Whether the field is a figure that nobody types from memory, such as d2."""
        return self.quantity is not None and self.name not in _KNOWN_BY_HEART

    def header(self, number: int = 1) -> str:
        """Return the text of the field's header, such as "Thread d2 (mm)".

        A number above 1 is appended, as " #2", to keep the header apart from a user's.
        """
        if self.name == "length":
            text = f"Fastener length ({self.unit})"
        elif self.name == "property_class":
            text = "Property class"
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
        """Return the field's quantity for a thread on an unknown part, or None if it has none."""
        return catalogue.shown(self.quantity.of(thread, self.unit)) if self.quantity else None

    def content(self, finding: Finding) -> Content:
        """Return the designation or the figure that this field holds for a finding, or None."""
        if self == DESIGNATION:
            return finding.thread.designation if finding.thread else None
        if self.name == "property_class":
            return finding.property_class
        if self.name == "length" and finding.length:
            return length_in(self.unit, finding.length)
        if not finding.thread:
            return None
        if self.name == "part":
            return finding.part.name or None
        if self.name == "tool":
            tool = tool_for(finding.thread, finding.part)
            return str(tool) if tool else None
        if not self.quantity:
            return None
        return catalogue.shown(self.quantity.of(finding.thread, self.unit, finding.part))


DESIGNATION = Field("designation")
NOTE = Field("note")
PART = Field("part")
RECORD = Field("record")
Contents = dict[Field, Content]  #: the values of one row's added columns


def length_in(unit: str, length_in_mm: float) -> float:
    """Return a part's length in "mm" or "in"."""
    return length_in_mm if unit == "mm" else half_up(length_in_mm / INCH, 4)


def contents(wanted: Sequence[Field], finding: Finding, classes: Sequence[str]) -> Contents:
    """Return the values of the wanted fields for a row's finding, and always the note.

    `classes` are the property classes that the row states. A load or a torque holds for one class,
    so it is left out where the row states another, and the note says so. The note of a screw also
    names the figures that are left out because they are another part's.
    """
    values = {field: field.content(finding) for field in wanted}
    thread, part = finding.thread, finding.part
    # The fields that this thread has on some parts or in some classes, but not on all.
    restricted = [
        field
        for field in wanted
        if thread and field.depends_on_the_part and field.value(thread) is not None
    ]
    left_out = [field for field in restricted if _is_for_another_class(field, classes)]
    of_other_parts = [
        field.name for field in restricted if values[field] is None and field not in left_out
    ]
    if of_other_parts and (part.is_a_screw or part.type is PartType.UNKNOWN):
        finding = finding.with_remarks(Case.of(CaseType.OTHER_PART, ", ".join(of_other_parts)))
    if left_out:
        stated = " and ".join(f"grade {name}" if name.isdigit() else name for name in classes)
        finding = finding.with_remarks(Case.of(CaseType.OTHER_CLASS, stated))
    note = sentences.REVIEW + finding.note if finding.status == "review" else finding.note
    return values | dict.fromkeys(left_out) | {NOTE: note or None}


def _is_for_another_class(field: Field, classes: Sequence[str]) -> bool:
    """Return whether a field holds for one property class, and any of `classes` is another."""
    field_class = field.property_class
    return bool(field_class) and any(name != field_class for name in classes)


class Header(NamedTuple):
    """The header of an added column. A number above 1 keeps it apart from a user's header."""

    field: Field
    number: int = 1

    def __str__(self) -> str:
        return self.field.header(self.number)

    @property
    def key(self) -> str:
        """The header's short name in the record, such as "d2", "d2 in" or "note #2"."""
        name = f"{self.field.name} in" if self.field.unit == "in" else self.field.name
        return f"{name} #{self.number}" if self.number > 1 else name


def names_in(groups: Iterable[str]) -> list[str]:
    """Return the field names in some comma-separated texts, such as "d2, tap_drill"."""
    return [name.strip() for group in groups for name in group.split(",") if name.strip()]


def block(names: Sequence[str], unit: str) -> list[Field]:
    """Return the fields to add, each once: the designation, the named figures, note and record."""
    chosen = (Field.of(name, unit) for name in names if Field(name.lower()).is_figure)
    return list(dict.fromkeys([DESIGNATION, *chosen, NOTE, RECORD]))


@cache
def by_header() -> dict[str, Field]:
    """Return every field that `fill` can write, in both units, by the text of its header."""
    names = [*(quantity.name for quantity in catalogue.QUANTITIES), *OF_THE_PART]
    return {field.header(): field for unit in UNITS for field in block(names, unit)}


@cache
def _fields_by_key() -> dict[str, Field]:
    """Return every field that `fill` can write, by its short name in the record."""
    return {Header(field).key: field for field in by_header().values()}


def parse_header(text: str) -> Header | None:
    """Parse a text as the header of an added column, or return None if it is no such header.

    Spacing does not count, but letter case does. `fill` writes each header in one way only, so
    "Thread Note" is a user's header.
    """
    if not text.startswith(_HEADER_PREFIXES):
        return None
    return _parse_header(" ".join(text.split()), by_header())


def with_key(key: str) -> Header | None:
    """Return the header that has this short name in a record, or None if the name is unknown."""
    return _parse_header(key, _fields_by_key())


def _parse_header(text: str, field_by_name: dict[str, Field]) -> Header | None:
    """Parse one of these names, with or without a number such as " #2". Otherwise return None."""
    match = _NUMBERED.fullmatch(text)
    assert match
    name, number = match.groups()
    if name not in field_by_name:
        return None
    return Header(field_by_name[name], int(number or 1))


def unique(field: Field, taken: Collection[str]) -> Header:
    """Return the field's header with the lowest number that keeps it apart from existing headers.

    `taken` are the existing headers, in lower case.

    >>> print(unique(NOTE, {"thread note"}))
    Thread note #2
    """
    number = 1
    while field.header(number).lower() in taken:
        number += 1
    return Header(field, number)
