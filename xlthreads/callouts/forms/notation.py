"""How a form is declared, and what it is given and gives back.

A form is a sequence of the kinds of token in symbols.toml and tokens.py, with no regard to spaces:

    M -? d=NUMBER       `?` marks an optional token, and `name=` names one for the form's function
    x|-                 either kind
    [ x n=NUMBER ]      an optional sequence
    size={ ... }        a name for several tokens
    < a b || c >        either sequence
    !x                  not before this kind

NUMBER and the other capitals of `_SHORTHAND` stand for sequences. The function that a form
decorates reads the match, or returns None if it cannot. `reasons` judges what it has read.
"""

import re
from collections.abc import Callable, Iterator
from enum import Enum, IntEnum, auto
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from ...core.errors import ThreadError
from ...core.families import thread
from ...core.model import Thread
from ...core.spelling import size_of
from ..tokens import EDGE, LETTER_OF, Token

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

    def tokens(self, name: str) -> tuple[Token, ...]:
        return self.passage[slice(*self.spans.get(name, (0, 0)))]

    def token(self, name: str) -> Token:
        """The named token, or EDGE if it is absent."""
        return self.passage[self.spans[name][0]] if name in self.spans else EDGE

    def before(self, steps: int = 1) -> Token:
        return self.passage[self.start - steps] if steps <= self.start else EDGE

    def after(self, steps: int = 1) -> Token:
        at = self.end + steps - 1
        return self.passage[at] if at < len(self.passage) else EDGE

    @property
    def first(self) -> Token:
        return self.passage[self.start]

    @property
    def second(self) -> Token:
        return self.passage[self.start + 1]

    @property
    def rest(self) -> tuple[Token, ...]:
        return self.passage[self.end :]


class Evidence(IntEnum):
    """How much a callout proves by itself. Where two overlap, the greater takes the tokens."""

    SIZE = 0  #: an inch size without a family: 1/2"
    NAME = 1  #: a family without a size: NPT
    HINT = 2  #: never a number, and it gives way to any other callout: screw 5x20
    BARE = 3  #: a size that needs the words around it: M8, R3, 10-24
    WHOLE = 4  #: its own evidence: M8x1, 1/2 NPT, 1/4-20


class Written(Enum):
    """Ways of writing that other things share, so that `reasons` must judge them."""

    UNMISTAKABLY = auto()
    METRIC = auto()  #: M8
    PIPE_LETTER = auto()  #: G1/4, R1
    INCH = auto()  #: 1/4-20
    PAIR = auto()  #: 10-24
    WHOLE_NUMBER = auto()  #: 2 NPT, 10 UNC


class Callout(NamedTuple):
    """What a form has read. If it has no thread, the note says why."""

    evidence: Evidence
    thread: Thread | None = None
    note: str = ""
    text: str = ""  #: a size or family that stands alone, as `thread` would read it
    length: float | None = None  #: the part's, in mm
    property_class: str | None = None
    implies_pitch: bool = False  #: the coarse pitch is assumed, so the kind of part matters
    has_dimensions: bool = False  #: a length follows
    goes_on: bool = False  #: an x and a number follow
    written: Written = Written.UNMISTAKABLY
    is_bare: bool = False  #: a size that needs a reason
    is_traded: bool = False  #: widely sold, though it is in no usual series
    is_left: bool = False  #: which a doubt keeps
    reason: str = ""  #: why it gets its number
    family: str = ""  #: for a family alone, its kind of token
    tpi: str = ""  #: a whole number before a family's name, which may be its threads per inch
    is_joined: str = ""  #: for a size alone, "before" or "after" an x
    taken: int = 0  #: tokens after the match that are part of the callout
    size: str = ""  #: the nominal one, which a doubt keeps

    @classmethod
    def of(
        cls, designation: str, suffix: str = "", evidence: Evidence = Evidence.WHOLE
    ) -> "Callout":
        """The thread of a designation, or the reason why not. An unreadable suffix is left out."""
        try:
            return cls(evidence, thread(designation + suffix), size=size_of(designation))
        except ThreadError as error:
            if suffix:
                return cls.of(designation, "-LH" * (suffix != "-LH" and "LH" in suffix), evidence)
            return cls(evidence, None, str(error), size=size_of(designation))

    def doubted(self, note: str) -> "Callout":
        return self._replace(
            thread=None, note=note, is_left=bool(self.thread and self.thread.left_hand)
        )


class Form(NamedTuple, Generic[Reader]):
    pattern: re.Pattern[str]
    reader: Reader
    claims: bool  #: its tokens can be no part of a callout
    #: Whether a part with these cues can have it. Most pairs of numbers are then never looked at.
    suits: Callable[[frozenset[str]], bool]

    @property
    def is_choosy(self) -> bool:
        return self.suits is not _any_part


def _any_part(cues: frozenset[str]) -> bool:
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
        self.choosy: list[Form[Reader]] = []  #: those that suit only some parts
        self.fits = lru_cache(maxsize=1 << 13)(self._fits)

    def __call__(
        self,
        declaration: str,
        *,
        claims: bool = False,
        suits: Callable[[frozenset[str]], bool] = _any_part,
    ) -> Callable[[Reader], Reader]:
        def add(reader: Reader) -> Reader:
            pattern = re.compile(f"(?=({pattern_of(declaration)}))")
            self.forms.append(Form(pattern, reader, claims, suits))
            self.choosy = [form for form in self.forms if form.is_choosy]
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
        pattern = f"[{''.join(LETTER_OF[kind] for kind in kinds.split('|'))}]{count}"
    return f"(?P<{name}>{pattern})" if name else f"(?!{pattern})" if negated else pattern
