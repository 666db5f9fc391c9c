"""What an input may hold. One declaration gives a cell's validation, and its part of the status."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from openpyxl.worksheet.datavalidation import DataValidation

from ...core.errors import either
from ...core.numbers import plain
from .terms import Term, all_of, any_of, is_number, rounded

#: Writes some choices out of sight, and returns a reference to them.
ListWriter = Callable[[Sequence[str]], str]
_MOST_TO_NAME = 4  # of a list's choices, in a message


class Between(NamedTuple):
    """The rule for an input that is a number from `least` to `most`."""

    least: float
    most: float

    @property
    def wanted(self) -> str:
        """A description of the valid values, to end the sentence "X needs ..."."""
        return f"a number from {plain(self.least)} to {plain(self.most)}"

    def holds(self, cell: Term) -> Term:
        """Build the test that a cell holds a number in the range."""
        return all_of(is_number(cell), cell >= self.least, cell <= self.most)

    def validation(self, write_list: ListWriter) -> DataValidation:
        """Return the data validation that refuses any other value as it is typed."""
        return DataValidation(
            type="decimal",
            operator="between",
            formula1=plain(self.least),
            formula2=plain(self.most),
            showErrorMessage=True,
        )


class WholeNumber(NamedTuple):
    """The rule for an input that counts something, from `least` to `most`."""

    least: int
    most: int

    @property
    def wanted(self) -> str:
        """A description of the valid values, to end the sentence "X needs ..."."""
        return f"a whole number from {self.least} to {self.most}"

    def holds(self, cell: Term) -> Term:
        """Build the test that a cell holds a whole number in the range."""
        return all_of(Between(*self).holds(cell), rounded(cell, 0).equals(cell))

    def validation(self, write_list: ListWriter) -> DataValidation:
        """Return the data validation that refuses any other value as it is typed."""
        validation = Between(*self).validation(write_list)
        validation.type = "whole"
        return validation


class OneOf(NamedTuple):
    """The rule for an input that is one of some texts."""

    choices: Sequence[str]

    @property
    def wanted(self) -> str:
        """A description of the valid values, to end the sentence "X needs ..."."""
        if len(self.choices) > _MOST_TO_NAME:
            return "one of the choices in its list"
        return either(self.choices)

    def holds(self, cell: Term) -> Term:
        """Build the test that a cell holds one of the choices. A pasted 8.8 counts as its text."""
        return any_of(*(cell.followed_by("").equals(choice) for choice in self.choices))

    def validation(self, write_list: ListWriter) -> DataValidation:
        """Return the data validation that offers the choices, and refuses anything else."""
        return DataValidation(type="list", formula1=write_list(self.choices), showErrorMessage=True)


class Readable(NamedTuple):
    """The rule for an input that is any text the THREAD functions can use, such as a thread."""

    wanted: str  #: what the input needs, to end a sentence
    holds: Callable[[Term], Term]  #: whether a cell has such a text
    usual: Sequence[str]

    def validation(self, write_list: ListWriter) -> DataValidation:
        """Return a drop-down of the usual texts. It cannot call an add-in, so it refuses none."""
        return DataValidation(type="list", formula1=write_list(self.usual))


Rule = Between | WholeNumber | OneOf | Readable

#: In N or lbf: far more than the largest bolt or power screw carries.
LOAD = Between(0, 10_000_000)
#: In MPa: from plastics to hardened steel. A number above it is in psi, or names an alloy.
STRENGTH = Between(20, 2000)
