"""How a form is declared, and what it is given and gives back.

A form is a sequence of the kinds of token in symbols.toml and tokens.py, with no regard to spaces:

    M -? d=NUMBER       `?` marks an optional token, and `name=` names one for the form's function
    x|-                 either kind
    [ x n=NUMBER ]      an optional sequence
    size={ ... }        a name for several tokens
    < a b || c >        either sequence
    !x                  not before this kind

NUMBER and the other capitals of `_SHORTHAND` stand for sequences. The function that a form
decorates reads the match, or returns None if it cannot. The `rules` judge what it has read.
"""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from ..cues import Cue
from ..tokens import EDGE, LETTER_OF_TYPE, Token

_SHORTHAND = {
    "NUMBER": "whole|decimal|strength",
    "INCHES": "< [ whole -? ] fraction || decimal || whole > inch?",
    "MARKED_INCHES": "< [ whole -? ] fraction inch? || decimal|whole inch || # whole >",
}
_BRACKETS = {"[": "(?:", "]": ")?", "]*": ")*", "<": "(?:", "||": "|", ">": ")", "}": ")"}
_ITEM = re.compile(r"(?:(?P<name>[A-Za-z]+)=(?=.))?(?P<negated>!?)(?P<kinds>.+?)(?P<count>[?*]?)")

Reader = TypeVar("Reader")
Spans = dict[str, tuple[int, int]]


class Match(NamedTuple):
    """A form's place in a passage."""

    passage: tuple[Token, ...]
    start: int
    end: int
    spans: Spans

    def has(self, name: str) -> bool:
        """Whether an optional part of the form is there."""
        return name in self.spans

    def tokens(self, name: str) -> tuple[Token, ...]:
        """The tokens of a named part, which may be none."""
        return self.passage[slice(*self.spans.get(name, (0, 0)))]

    def token(self, name: str) -> Token:
        """The named token, or EDGE if it is absent."""
        return self.passage[self.spans[name][0]] if name in self.spans else EDGE

    def before(self, steps: int = 1) -> Token:
        """The token so many places before the match, or EDGE."""
        return self.passage[self.start - steps] if steps <= self.start else EDGE

    def after(self, steps: int = 1) -> Token:
        """The token so many places after the match, or EDGE."""
        at = self.end + steps - 1
        return self.passage[at] if at < len(self.passage) else EDGE

    @property
    def first(self) -> Token:
        """The match's first token."""
        return self.passage[self.start]

    @property
    def second(self) -> Token:
        """The token after its first."""
        return self.passage[self.start + 1]

    @property
    def last(self) -> Token:
        """The match's last token."""
        return self.passage[self.end - 1]

    @property
    def rest(self) -> tuple[Token, ...]:
        """All that follows the match."""
        return self.passage[self.end :]

    @property
    def is_all_there_is(self) -> bool:
        """Whether the match is its whole text."""
        return self.before() is EDGE and self.after() is EDGE


class Form(NamedTuple, Generic[Reader]):
    """One declaration, and the function that reads it."""

    pattern: re.Pattern[str]
    reader: Reader
    consumes: bool  #: its tokens can be no part of a callout
    #: Whether a part with these cues can have it. Most pairs of numbers are then never looked at.
    suits: Callable[[frozenset[Cue]], bool]

    @property
    def is_conditional(self) -> bool:
        """Whether it suits only some parts."""
        return self.suits is not _any_part


def _any_part(cues: frozenset[Cue]) -> bool:
    return True


class Fit(NamedTuple, Generic[Reader]):
    """A place where a form fits a shape."""

    form: Form[Reader]
    start: int
    end: int
    spans: Spans


class Forms(Generic[Reader]):
    """A list of forms. Where equal evidence overlaps, the earlier form wins."""

    def __init__(self) -> None:
        self.forms: list[Form[Reader]] = []
        self.conditional: list[Form[Reader]] = []  #: those that suit only some parts
        self.fits = lru_cache(maxsize=1 << 13)(self._fits)

    def __call__(
        self,
        declaration: str,
        *,
        consumes: bool = False,
        suits: Callable[[frozenset[Cue]], bool] = _any_part,
    ) -> Callable[[Reader], Reader]:
        """Add the decorated function as the reader of a declaration. See `Form` for the options."""

        def add(reader: Reader) -> Reader:
            pattern = re.compile(f"(?=({pattern_of(declaration)}))")
            self.forms.append(Form(pattern, reader, consumes, suits))
            self.conditional = [form for form in self.forms if form.is_conditional]
            return reader

        return add

    def _fits(self, shape: str) -> list[Fit[Reader]]:
        return [
            Fit(form, *found.span(1), dict(_spans(found)))
            for form in self.forms
            for found in form.pattern.finditer(shape)
        ]


def _spans(found: re.Match[str]) -> Iterator[tuple[str, tuple[int, int]]]:
    return ((name, found.span(name)) for name, text in found.groupdict().items() if text)


def pattern_of(declaration: str) -> str:
    """The regular expression over a text's shape, which has one letter for each token."""
    return "".join(map(_item, declaration.split()))


def _item(text: str) -> str:
    if text in _BRACKETS:
        return _BRACKETS[text]
    item = _ITEM.fullmatch(text)
    assert item
    name, negated, kinds, count = item.groups()
    if kinds == "{":
        return f"(?P<{name}>"
    if kinds in _SHORTHAND:
        pattern = f"(?:{pattern_of(_SHORTHAND[kinds])}){count}"
    else:
        pattern = f"[{''.join(LETTER_OF_TYPE[kind] for kind in kinds.split('|'))}]{count}"
    if name:
        return f"(?P<{name}>{pattern})"
    return f"(?!{pattern})" if negated else pattern
