"""Defines the pattern language of forms, and finds where a form matches a passage.

A form is declared as a sequence of the token types in symbols.toml and tokens.py. Spaces in the
parsed text do not matter. The notation is:

    M -? d=NUMBER       `?` marks an optional token, and `name=` names one for the form's function
    x|-                 a token of either type
    gender*             any number of tokens of this type
    [ x n=NUMBER ]      an optional sequence
    size={ ... }        a name for several tokens
    < a b || c >        either sequence
    !x                  the next token must not have this type

NUMBER and the other capitals of `_SHORTHAND` stand for sequences. Each declaration is compiled to a
regular expression over a text's shape, which has one letter for each token.

The function that a form decorates receives a `Match` and parses it, or returns None if it cannot.
The package `rules` then judges the result.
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
_ITEM = re.compile(r"(?:(?P<name>[A-Za-z]+)=(?=.))?(?P<negated>!?)(?P<types>.+?)(?P<count>[?*]?)")

Reader = TypeVar("Reader")
Spans = dict[str, tuple[int, int]]  #: the start and end index of each named part of a form


class Match(NamedTuple):
    """The tokens of a passage that a form has matched, with access to their neighbours.

    The match is `passage[start:end]`. Where a token is absent, the methods return EDGE, an empty
    word that stands for the start or end of the text.
    """

    passage: tuple[Token, ...]
    start: int
    end: int
    spans: Spans

    def has(self, name: str) -> bool:
        """Return whether the match includes the optional part of the form with this name."""
        return name in self.spans

    def tokens(self, name: str) -> tuple[Token, ...]:
        """Return the tokens of the form's part with this name, or an empty tuple if absent."""
        return self.passage[slice(*self.spans.get(name, (0, 0)))]

    def token(self, name: str) -> Token:
        """Return the first token of the form's part with this name, or EDGE if it is absent."""
        return self.passage[self.spans[name][0]] if name in self.spans else EDGE

    def before(self, distance: int = 1) -> Token:
        """Return the token `distance` places before the match, or EDGE if there is none."""
        return self.passage[self.start - distance] if distance <= self.start else EDGE

    def after(self, distance: int = 1) -> Token:
        """Return the token `distance` places after the match, or EDGE if there is none."""
        index = self.end + distance - 1
        return self.passage[index] if index < len(self.passage) else EDGE

    @property
    def first(self) -> Token:
        """The match's first token."""
        return self.passage[self.start]

    @property
    def second(self) -> Token:
        """The token after the match's first token."""
        return self.passage[self.start + 1]

    @property
    def last(self) -> Token:
        """The match's last token."""
        return self.passage[self.end - 1]

    @property
    def rest(self) -> tuple[Token, ...]:
        """The tokens of the passage that follow the match."""
        return self.passage[self.end :]

    @property
    def is_whole_text(self) -> bool:
        """Whether the match is the whole text, with no token before or after it."""
        return self.before() is EDGE and self.after() is EDGE


class Form(NamedTuple, Generic[Reader]):
    """A compiled pattern of token types, and the function (`reader`) that parses its matches."""

    pattern: re.Pattern[str]
    reader: Reader
    consumes: bool  #: callouts may not use the matched tokens, such as the 912 of DIN 912
    #: Tells from a text's cues whether to try the form. This skips most pairs of numbers early.
    suits: Callable[[frozenset[Cue]], bool]

    @property
    def is_conditional(self) -> bool:
        """Whether the form is tried only on texts with certain cues."""
        return self.suits is not _any_part


def _any_part(cues: frozenset[Cue]) -> bool:
    """Return True for any cues. This is the default `suits`, for a form that is always tried."""
    return True


class FormMatch(NamedTuple, Generic[Reader]):
    """A range of token indexes at which a form's pattern matches a text's shape."""

    form: Form[Reader]
    start: int
    end: int
    spans: Spans


class Forms(Generic[Reader]):
    """A list of forms. An instance is also the decorator that adds a form to the list.

    The order matters: when equally strong callouts overlap, that of the earlier form wins.
    `fits(shape)` returns every place where a form matches a shape, and is cached.
    """

    def __init__(self) -> None:
        """Start with no forms."""
        self.forms: list[Form[Reader]] = []
        self.conditional: list[Form[Reader]] = []  #: the forms that need certain cues
        self.fits = lru_cache(maxsize=1 << 13)(self._fits)

    def __call__(
        self,
        declaration: str,
        *,
        consumes: bool = False,
        suits: Callable[[frozenset[Cue]], bool] = _any_part,
    ) -> Callable[[Reader], Reader]:
        """Return a decorator that registers its function as the parser of a declared pattern.

        The module's docstring gives the notation, and `Form` explains the options.
        """

        def add(reader: Reader) -> Reader:
            # The lookahead consumes nothing, so that overlapping matches are found too.
            pattern = re.compile(f"(?=({pattern_of(declaration)}))")
            self.forms.append(Form(pattern, reader, consumes, suits))
            self.conditional = [form for form in self.forms if form.is_conditional]
            return reader

        return add

    def _fits(self, shape: str) -> list[FormMatch[Reader]]:
        """Return every match of every form in a shape, in the order of the forms."""
        return [
            FormMatch(form, *match.span(1), dict(_named_spans(match)))
            for form in self.forms
            for match in form.pattern.finditer(shape)
        ]


def _named_spans(match: re.Match[str]) -> Iterator[tuple[str, tuple[int, int]]]:
    """Yield the name and the span of each named group that has matched at least one token."""
    return ((name, match.span(name)) for name, text in match.groupdict().items() if text)


def pattern_of(declaration: str) -> str:
    """Translate a declaration into a regular expression over shapes, with one letter per token."""
    return "".join(map(_pattern_of_item, declaration.split()))


def _pattern_of_item(text: str) -> str:
    """Translate one item of a declaration, such as `d=NUMBER`, into a regular expression."""
    if text in _BRACKETS:
        return _BRACKETS[text]
    item = _ITEM.fullmatch(text)
    assert item
    name, negated, types, count = item.groups()
    if types == "{":
        return f"(?P<{name}>"
    if types in _SHORTHAND:
        pattern = f"(?:{pattern_of(_SHORTHAND[types])}){count}"
    else:
        pattern = (
            f"[{''.join(LETTER_OF_TYPE[token_type] for token_type in types.split('|'))}]{count}"
        )
    if name:
        return f"(?P<{name}>{pattern})"
    return f"(?!{pattern})" if negated else pattern
