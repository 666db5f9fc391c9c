"""From a cell's text to the passages that may be callouts, and from a passage to its callouts.

A text's shape has one letter for each of its tokens, so that the forms, which are patterns over
those letters, can be matched without looking at any figure. A passage is the tokens that a form may
take, and two on either side. Lists repeat their shapes and passages far more often than their
texts, and the caches here rest on that: `python -m tests.benchmarks.caches` shows what each saves.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from . import forms, rules
from .clues import NO_CLUES, Clues, combined, cues_in, has_a_size, left_is_the_hand
from .cues import Cue
from .forms.notation import Match, pattern_of
from .forms.result import Callout
from .forms.tail import REACH
from .rules.leftovers import THREADED_PARTS
from .tokens import CONSUMED, EDGE, FAMILIES, LETTER_OF_TYPE, ChunkShape, Token, chunk

LONGEST = 32_767  #: characters, as in Excel's cell
_MARGIN = 2  # tokens on either side of a passage
_WORD, _CONSUMED = LETTER_OF_TYPE["word"], LETTER_OF_TYPE["consumed"]
_OPAQUE = {LETTER_OF_TYPE[kind] for kind in ("word", "filler", "consumed", "standard", "stainless")}
_BETWEEN_WORDS = re.compile(f"[^{_WORD}]{{1,200}}")  # a longer run is cut, to bound the work
#: A number that counts nothing, so that it may be a size.
_A_SIZE = re.compile(pattern_of("whole|decimal|strength|fraction [ - whole ] !unit|-|quantity"))
#: The parts that are worth a review if they have a size, though no form can read it.
_NEED_A_SIZE = (*THREADED_PARTS, Cue.TAPPING)
_LEFT = frozenset({Cue.LEFT, Cue.LEFT_BEFORE_NOUN})

_SHORT_NAMES = "|".join(n for names in FAMILIES.values() for n in names if len(n) < 3)
_LONG_NAMES = "|".join(n for names in FAMILIES.values() for n in names if len(n) >= 3)
_MAY_BE_A_CALLOUT = re.compile(
    rf'(?:{_SHORT_NAMES})[ _-]{{0,3}}[0-9.]|{_LONG_NAMES}|[0-9] ?(?:[/"]|in|tpi|[x*] ?[0-9])|#'
    r"|(?<![0-9])[0-9]{1,4} ?- ?[0-9]{1,2}(?![0-9])|boss"
)
_A_FIGURE = re.compile(r"[\d¼½¾⅛⅜⅝⅞]")

Passage = tuple[Token, ...]
Span = tuple[int, int]


class ParsedText(NamedTuple):
    """All that matters in one cell. Texts that differ in other words have equal readings."""

    passages: tuple[Passage, ...] = ()
    clues: Clues = NO_CLUES
    has_no_words: bool = False  #: it has no plain words


class _Place(NamedTuple):
    """Where a passage lies among the tokens. Index 0 is the edge, and -1 a claimed token."""

    earlier: int
    before: int
    own: slice
    after: int
    later: int

    def passage(self, tokens: Passage) -> Passage:
        earlier, before, own, after, later = self
        return (
            tokens[earlier].without_value,
            tokens[before].without_value,
            *tokens[own],
            tokens[after].without_value,
            tokens[later].without_value,
        )


def may_name_a_thread(text: str) -> bool:
    """A quick test that most part numbers fail, and that no text with a thread does."""
    if text.isascii():
        return bool(_MAY_BE_A_CALLOUT.search(text.lower()))
    return bool(_A_FIGURE.search(text))


def read(text: str) -> ParsedText:
    """The passages of a text that may be callouts, and what its other words say."""
    if len(text) > LONGEST:
        return ParsedText(clues=Clues.of(Cue.TOO_LONG))
    if not (chunks := text.split()):
        return ParsedText()
    runs, outlines = zip(*map(chunk, chunks))  # noqa: B905
    reading, statements, callouts = _without_figures(outlines)
    may_have_a_size = Cue.A_NUMBER in reading.clues.cues and reading.clues.has(*_NEED_A_SIZE)
    if not (statements or callouts or may_have_a_size):
        return reading
    tokens, clues = (EDGE, *chain(*runs), EDGE, CONSUMED), reading.clues
    if may_have_a_size and has_a_size(tokens):
        clues = clues._replace(cues=clues.cues | {Cue.A_SIZE})
    for place in statements:
        clues = _with_statements(clues, place.passage(tokens))
    if not _LEFT.isdisjoint(clues.cues) and left_is_the_hand(tokens[:-1], clues):
        clues = clues._replace(cues=clues.cues | {Cue.LEFT_IS_THE_HAND})
    return ParsedText(
        tuple([place.passage(tokens) for place in callouts]), clues, reading.has_no_words
    )


@lru_cache(maxsize=1 << 14)
def _without_figures(
    outlines: tuple[ChunkShape, ...],
) -> tuple[ParsedText, list[_Place], list[_Place]]:
    """What the words and the shape say: the cues, and where statements and callouts may lie."""
    shape = "".join([outline.shape for outline in outlines])
    cues = cues_in(tuple(chain(*[outline.words for outline in outlines])))
    if _A_SIZE.search(shape):
        cues |= {Cue.A_NUMBER}
    is_bare, shape = _WORD not in shape, _WORD + shape
    # A bare cell may get its words from another, so every form suits it.
    suited = frozenset(
        form.reader for form in forms.callout.conditional if is_bare or form.suits(cues)
    )
    statements: list[_Place] = []
    callouts: list[_Place] = []
    for run in _BETWEEN_WORDS.finditer(shape):
        stated, left, called = _spans(run[0], suited)
        whole = shape[: run.start()] + left + shape[run.end() :] if stated else shape
        statements += [_place(shape, run.start() + a, run.start() + b) for a, b in stated]
        callouts += [_place(whole, run.start() + a, run.start() + b) for a, b in called]
    return ParsedText((), Clues(cues), is_bare), statements, callouts


@lru_cache(maxsize=1 << 13)
def _spans(shape: str, suited: frozenset[object]) -> tuple[list[Span], str, list[Span]]:
    """In a run without plain words: the statements, the shape that they leave, and the callouts."""
    statements = forms.statement.fits(shape)
    for form, start, end, _ in statements:
        if form.consumes:
            shape = shape[:start] + _CONSUMED * (end - start) + shape[end:]
    reached = (
        (start, tail.end())
        for form, start, end, _ in forms.callout.fits(shape)
        if (form.reader in suited or not form.is_conditional) and (tail := REACH.match(shape, end))
    )
    return _merged((fit.start, fit.end) for fit in statements), shape, _merged(reached)


def _merged(spans: Iterable[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start < merged[-1][1]:
            start, end = merged[-1][0], max(end, merged.pop()[1])
        merged.append((start, end))
    return merged


def _place(shape: str, start: int, end: int) -> _Place:
    """Where the tokens from `start` to `end` lie, with two neighbours on either side.

    The outer neighbour is the edge if the inner one is a word: in "hex nut M8", M8 sees only "nut".
    """

    def neighbours(near: int, far: int) -> Iterator[int]:
        far = 0 if near >= len(shape) or shape[near] in _OPAQUE else far
        return (-1 if shape[at : at + 1] == _CONSUMED else at for at in (near, far))

    before, earlier = neighbours(start - 1, start - 2)
    return _Place(earlier, before, slice(start, end), *neighbours(end, end + 1))


@lru_cache(maxsize=1 << 13)
def _with_statements(clues: Clues, passage: Passage) -> Clues:
    """With what a passage's statements say. Of two that overlap, the left one counts."""
    stated, free = [clues], 0
    fits = forms.statement.fits(_shape(passage))
    for form, start, end, spans in sorted(fits, key=lambda fit: fit.start):
        if start >= free and (more := form.reader(Match(passage, start, end, spans))) is not None:
            stated.append(more)
            free = end
    return combined(stated)


@lru_cache(maxsize=1 << 15)
def callouts_in(passage: Passage, clues: Clues, is_bare: bool) -> tuple[Callout, ...]:
    """The passage's callouts, from left to right. Of two that overlap, the stronger counts."""
    candidates = []
    for form, start, end, spans in forms.callout.fits(_shape(passage)):
        if form.suits(clues.cues):
            match = Match(passage, start, end, spans)
            found = form.reader(match, clues)
            if found := found and rules.apply_rules(found, match, clues, is_bare):
                candidates.append((found, range(start, end + found.extra_tokens)))
    chosen: dict[int, Callout] = {}
    taken: set[int] = set()
    for found, span in sorted(candidates, key=lambda candidate: -candidate[0].strength):
        if taken.isdisjoint(span):
            taken.update(span)
            chosen[span.start] = found
    return tuple([chosen[at] for at in sorted(chosen)])


def _shape(passage: Sequence[Token]) -> str:
    """The margins show as plain words, so that no form takes them."""
    own = [LETTER_OF_TYPE[token.type] for token in passage[_MARGIN:-_MARGIN]]
    return _WORD * _MARGIN + "".join(own)
