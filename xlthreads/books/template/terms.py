"""Arithmetic that is written once, and gives a spreadsheet's formula, its value and its symbols.

>>> F, A = Term("C5", 9000, "F"), Term("C6", 60, "A")
>>> stress = F / (A - 15)
>>> stress.formula, stress.value, stress.symbols
('C5/(C6-15)', 200.0, 'F / (A − 15)')

As in a cell, an error is a value, such as "#N/A", and passes through whatever uses it.
"""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

from ...cells import ERRORS
from ...core.numbers import half_up, plain
from ...signatures import signatures

Operand: TypeAlias = "Term | float | str"
_LONGEST_TEXT = 999  # characters: more than any text that a sheet joins


class Binding(IntEnum):
    """How tightly an operator holds its operands. A looser one needs brackets in a tighter one."""

    COMPARISON = 1
    JOIN = 2
    SUM = 3
    PRODUCT = 4
    POWER = 5
    WHOLE = 6  #: a cell, a constant or a call


class _Operator(NamedTuple):
    """An operator between two terms: how it is written, and how Python computes it."""

    in_formulas: str
    in_symbols: str
    binding: Binding
    apply: Callable[[Any, Any], object]


@dataclass(frozen=True, eq=False)
class Term:
    """A cell or a piece of a formula, with its value for the example and its symbols."""

    formula: str  #: without its equals sign
    value: Any  #: what it gives with the example's inputs; None is a blank cell
    symbols: str  #: as an engineer writes it
    binding: Binding = Binding.WHOLE

    def __add__(self, other: Operand) -> "Term":
        return _combined(self, _PLUS, other)

    def __radd__(self, other: Operand) -> "Term":
        return _combined(other, _PLUS, self)

    def __sub__(self, other: Operand) -> "Term":
        return _combined(self, _MINUS, other)

    def __rsub__(self, other: Operand) -> "Term":
        return _combined(other, _MINUS, self)

    def __mul__(self, other: Operand) -> "Term":
        return _combined(self, _TIMES, other)

    def __rmul__(self, other: Operand) -> "Term":
        return _combined(other, _TIMES, self)

    def __truediv__(self, other: Operand) -> "Term":
        return _combined(self, _OVER, other)

    def __rtruediv__(self, other: Operand) -> "Term":
        return _combined(other, _OVER, self)

    def __pow__(self, other: Operand) -> "Term":
        return _combined(self, _POWER, other)

    def __lt__(self, other: Operand) -> "Term":
        return _combined(self, _UNDER, other)

    def __le__(self, other: Operand) -> "Term":
        return _combined(self, _AT_MOST, other)

    def __gt__(self, other: Operand) -> "Term":
        return _combined(self, _ABOVE, other)

    def __ge__(self, other: Operand) -> "Term":
        return _combined(self, _AT_LEAST, other)

    def __bool__(self) -> bool:
        raise TypeError("Python would decide this once, for the example; use choose().")

    def equals(self, other: Operand) -> "Term":
        """Build the comparison with =. A blank cell equals "", and letter case does not count."""
        return _combined(self, _EQUALS, other)

    def named(self, symbols: str) -> "Term":
        """Return the same formula with other symbols, for one that would be hard to read."""
        return replace(self, symbols=symbols)

    def followed_by(self, other: Operand) -> "Term":
        """Build the formula that joins this term and another into one text."""
        return _combined(self, _JOIN, other)


PI = Term("PI()", math.pi, "π")
NO_VALUE = Term("NA()", "#N/A", "#N/A")


def as_term(operand: Operand) -> Term:
    """Return an operand as a term, making one from a plain number or text."""
    if isinstance(operand, Term):
        return operand
    if isinstance(operand, str):
        return Term('"' + operand.replace('"', '""') + '"', operand, operand)
    written = str(operand).upper() if isinstance(operand, bool) else plain(operand)
    return Term(written, operand, written)


def call(name: str, *arguments: Operand) -> Term:
    """Build a call of the THREAD function with this name."""
    written = _function(name, signatures()[name].call, *arguments)
    return Term(written.formula, written.value, written.formula)


def figure_of(size: "Term | str", name: str, *arguments: str) -> Term:
    """Build a call of a THREAD function that needs only a size and some fixed texts.

    If the size is a fixed text too, the result never changes, so it stands as a plain value.
    """
    term = call(name, size, *arguments)
    if isinstance(size, Term):
        return term
    return NO_VALUE if _is_error(term.value) else as_term(term.value)


class Lookup(NamedTuple):
    """A small table on the sheet, with the ranges of its keys and of its values."""

    keys: str
    values: str
    entries: Mapping[Any, float]

    def exact(self, key: Term) -> Term:
        """Build the formula for a key's value, which is #N/A if the table lacks that key."""
        value = key.value if _is_error(key.value) else self.entries.get(key.value, "#N/A")
        return Term(f"INDEX({self.values},MATCH({key.formula},{self.keys},0))", value, "")

    def from_step(self, number: Term) -> Term:
        """Build the formula for the value of the last key that is not above a number."""
        value = self.entries[max(key for key in self.entries if key <= number.value)]
        return Term(f"INDEX({self.values},MATCH({number.formula},{self.keys},1))", value, "")


def choose(condition: Term, then: Operand, otherwise: Operand) -> Term:
    """Build an IF formula. An error in the branch that is not taken does no harm."""

    def branch(holds: object, first: object, second: object) -> object:
        if _is_error(holds):
            return holds
        return first if holds else second

    return _function("IF", branch, condition, then, otherwise)


def if_error(term: Term, instead: Operand) -> Term:
    """Build an IFERROR formula, which gives `instead` for any error of a term."""
    return _function(
        "IFERROR", lambda value, other: other if _is_error(value) else value, term, instead
    )


def if_no_value(term: Term, instead: Operand) -> Term:
    """Build an IFNA formula, which gives `instead` for #N/A and keeps other errors."""
    return _function(
        "_xlfn.IFNA", lambda value, other: other if value == "#N/A" else value, term, instead
    )


def is_number(cell: Term) -> Term:
    """Build the test that a cell holds a number, and not a text, a blank or an error."""
    return _function("ISNUMBER", lambda value: type(value) in (int, float), cell)


def single(term: Term) -> Term:
    """Build the formula that takes a plain value from a call's result.

    A call may give an array of one cell, which would mislead a condition.
    """
    return _function("INDEX", lambda value, *_: value, term, 1, 1)


def gives_a_number(term: Term) -> Term:
    """Build the test that a call gives a number, and not a text or an error."""
    return is_number(single(term))


def all_of(*conditions: Term) -> Term:
    """Build an AND formula of some conditions."""
    return _function("AND", _on_numbers(lambda *values: all(values)), *conditions)


def any_of(*conditions: Term) -> Term:
    """Build an OR formula of some conditions."""
    return _function("OR", _on_numbers(lambda *values: any(values)), *conditions)


def is_false(condition: Term) -> Term:
    """Build a NOT formula."""
    return _function("NOT", _on_numbers(operator.not_), condition)


def largest(*operands: Operand) -> Term:
    """Build the formula for the largest of some numbers."""
    return _function("MAX", _on_numbers(max), *operands, symbol="max")


def smallest(*operands: Operand) -> Term:
    """Build the formula for the smallest of some numbers."""
    return _function("MIN", _on_numbers(lambda *values: min(values)), *operands, symbol="min")


def logarithm(term: Term) -> Term:
    """Build the formula for the natural logarithm of a positive number."""
    return _function("LN", _on_numbers(math.log), term, symbol="ln")


def sine(angle: Term) -> Term:
    """Build the formula for the sine of an angle in radians."""
    return _function("SIN", _on_numbers(math.sin), angle, symbol="sin")


def replaced(term: Term, old: str, new: str) -> Term:
    """Build the formula that replaces every occurrence of `old` in a text."""
    return _function(
        "SUBSTITUTE", lambda text, *_: _as_text(text).replace(old, new), term, old, new
    )


def joined(*operands: Operand) -> Term:
    """Build the formula that joins some texts and numbers into one text."""
    return reduce(Term.followed_by, operands[1:], as_term(operands[0]))


def text_from(term: Term, start: int) -> Term:
    """Build the formula for the rest of a text, from a character that counts from 1."""
    return _function("MID", lambda text, first, _: text[first - 1 :], term, start, _LONGEST_TEXT)


def square_root(term: Term) -> Term:
    """Build the formula for the square root of a number that is not negative."""
    return _function("SQRT", _on_numbers(math.sqrt), term, symbol="√")


def rounded(term: Term, places: int) -> Term:
    """Build the formula that rounds a number to some decimal places."""
    return _function("ROUND", _on_numbers(half_up), term, places)


def trimmed(term: Term) -> Term:
    """Build the formula that removes the spaces at the ends of a text."""
    return _function("TRIM", lambda text: " ".join(text.split()), term)


def ends_with(term: Term, ending: str) -> Term:
    """Build the test that a text has a given ending."""
    end = _function("RIGHT", lambda text, count: text[-count:], term, len(ending))
    return end.equals(ending)


def _function(
    name: str, apply: Callable[..., object], *arguments: Operand, symbol: str = ""
) -> Term:
    """Build a call of a spreadsheet function.

    `apply` computes its value in Python, and `symbol` replaces its name in the symbols.
    """
    terms = [as_term(argument) for argument in arguments]
    return Term(
        formula=f"{name}({','.join(term.formula for term in terms)})",
        value=apply(*(term.value for term in terms)),
        symbols=f"{symbol or name}({', '.join(term.symbols for term in terms)})",
    )


def _combined(left: Operand, sign: _Operator, right: Operand) -> Term:
    """Join two operands with an operator, and put brackets round those that need them."""
    first, second = as_term(left), as_term(right)
    if first.binding < sign.binding:
        first = _bracketed(first)
    if second.binding <= sign.binding:  # a − (b − c)
        second = _bracketed(second)
    errors = [term.value for term in (first, second) if _is_error(term.value)]
    symbols = first.symbols + sign.in_symbols + second.symbols
    return Term(
        formula=first.formula + sign.in_formulas + second.formula,
        value=errors[0] if errors else sign.apply(first.value, second.value),
        symbols=symbols.replace("^2", "²").replace("^3", "³"),
        binding=sign.binding,
    )


def _bracketed(term: Term) -> Term:
    """Return a term in brackets."""
    return Term(f"({term.formula})", term.value, f"({term.symbols})")


def _is_error(value: object) -> bool:
    """Return whether a value is a spreadsheet error, such as "#N/A"."""
    return value in ERRORS


def _on_numbers(apply: Callable[..., object]) -> Callable[..., object]:
    """Wrap a Python function so that it treats its arguments as a spreadsheet does.

    A blank counts as zero. A text, an error or a division by zero gives an error.
    """

    def in_a_cell(*values: object) -> object:
        for value in values:
            if isinstance(value, str):
                return value if _is_error(value) else "#VALUE!"
        try:
            return apply(*(0 if value is None else value for value in values))
        except ZeroDivisionError:
            return "#DIV/0!"
        except ValueError:  # such as the logarithm of a negative number
            return "#NUM!"

    return in_a_cell


def _as_text(value: object) -> str:
    """Return a cell's value as the text that it would be in a joined string."""
    if isinstance(value, int | float):
        return plain(value)
    return "" if value is None else str(value)


def _are_equal(first: object, second: object) -> bool:
    """Return whether two values are equal as texts, ignoring letter case."""
    return _as_text(first).casefold() == _as_text(second).casefold()


_PLUS = _Operator("+", " + ", Binding.SUM, _on_numbers(operator.add))
_MINUS = _Operator("-", " − ", Binding.SUM, _on_numbers(operator.sub))
_TIMES = _Operator("*", "·", Binding.PRODUCT, _on_numbers(operator.mul))
_OVER = _Operator("/", " / ", Binding.PRODUCT, _on_numbers(operator.truediv))
_POWER = _Operator("^", "^", Binding.POWER, _on_numbers(operator.pow))
_UNDER = _Operator("<", " < ", Binding.COMPARISON, _on_numbers(operator.lt))
_AT_MOST = _Operator("<=", " ≤ ", Binding.COMPARISON, _on_numbers(operator.le))
_ABOVE = _Operator(">", " > ", Binding.COMPARISON, _on_numbers(operator.gt))
_AT_LEAST = _Operator(">=", " ≥ ", Binding.COMPARISON, _on_numbers(operator.ge))
_EQUALS = _Operator("=", " = ", Binding.COMPARISON, _are_equal)
_JOIN = _Operator("&", "", Binding.JOIN, lambda first, second: _as_text(first) + _as_text(second))
