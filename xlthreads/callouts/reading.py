"""Finds the passages of a text that may be callouts, and parses the callouts in a passage.

`read` turns a cell's text into passages and clues. `callouts_in` parses one passage later, when the
clues from the other cells of the row are known.

A text's *shape* has one letter for the type of each token. The forms are regular expressions over
those letters, so they can be matched without looking at any figure. There are two lists of forms:
those for callouts, and those for *statements*, which are figures that a word explains, such as
"pitch 1.5" or "DIN 912". A *passage* is the run of tokens that a form may match, together with two
neighbours on either side. A *chunk* is a piece of the text between two spaces.

`forms/notation.py` explains the notation of the patterns, and `tokens.py` lists the token types.

Parts lists repeat their shapes and passages far more often than their texts, and the caches here
rely on that. `python -m tests.benchmarks.caches` shows how much time each cache saves.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from . import forms, rules
from .clues import NO_CLUES, Clues, combined, cues_in, has_a_size, left_is_the_hand
from .cues import Cue
from .forms.notation import Match, pattern_of
from .forms.result import Callout
from .forms.tail import TAIL_PATTERN
from .rules.leftovers import THREADED_PARTS
from .tokens import CONSUMED, EDGE, FAMILIES, LETTER_OF_TYPE, ChunkShape, Token, tokenize_chunk

LONGEST = 32_767  #: the most characters that are parsed, which is all that an Excel cell holds
_MARGIN = 2  # the number of neighbours on either side of a passage
_WORD_LETTER = LETTER_OF_TYPE["word"]
_CONSUMED_LETTER = LETTER_OF_TYPE["consumed"]
#: A passage does not include the token beyond a neighbour of one of these types.
_BLOCKING_LETTERS = {
    LETTER_OF_TYPE[token_type]
    for token_type in ("word", "filler", "consumed", "standard", "stainless")
}
#: No form matches a plain word, so forms are tried only on the runs of tokens between such words.
#: A run of more than 200 tokens is cut, to bound the work.
_RUN_BETWEEN_WORDS = re.compile(f"[^{_WORD_LETTER}]{{1,200}}")
#: The shape of a number that may be a size: a whole number, a decimal, one that looks like a
#: property class or a fraction, perhaps with "-20" after it, and with no unit or "pcs" following.
_POSSIBLE_SIZE = re.compile(
    pattern_of("whole|decimal|strength|fraction [ - whole ] !unit|-|quantity")
)
#: These parts are worth a review if their text has a size, even if no form can parse that size.
_REVIEWED_IF_SIZED = (*THREADED_PARTS, Cue.TAPPING)
_CUES_FOR_LEFT = frozenset({Cue.LEFT, Cue.LEFT_BEFORE_NOUN})

_FAMILY_NAMES = [name for names in FAMILIES.values() for name in names]
# A name of one or two letters occurs in many words, so it counts only before a number.
_SHORT_NAMES = "|".join(name for name in _FAMILY_NAMES if len(name) < 3)
_LONG_NAMES = "|".join(name for name in _FAMILY_NAMES if len(name) >= 3)
#: Every ASCII text that names a thread matches this, once it is in lower case.
_MAY_BE_A_CALLOUT = re.compile(
    rf"(?:{_SHORT_NAMES})[ _-]{{0,3}}[0-9.]"  # m8, tr 20
    rf"|{_LONG_NAMES}"  # npt
    r'|[0-9] ?(?:[/"]|in|tpi|[x*] ?[0-9])'  # 1/4, 1", 1 in, 20 tpi, 4x30
    r"|#"  # a number size such as #10
    r"|(?<![0-9])[0-9]{1,4} ?- ?[0-9]{1,2}(?![0-9])"  # 10-24
    r"|boss"  # o-ring boss
)
_DIGIT_OR_FRACTION = re.compile(r"[\d¼½¾⅛⅜⅝⅞]")

Passage = tuple[Token, ...]
#: The index of a run's first token, and the index after its last.
TokenRange = tuple[int, int]
#: A neighbour of a passage: the index of one of the text's tokens, or EDGE or CONSUMED instead.
_Neighbour = int | Token


class ParsedText(NamedTuple):
    """Everything in one cell's text that bears on its thread.

    Texts that differ only in irrelevant words give equal results, and so can share a decision.
    """

    passages: tuple[Passage, ...] = ()  #: the passages that may be callouts, from left to right
    clues: Clues = NO_CLUES
    has_no_words: bool = False  #: no token is a plain word, as in a cell that holds only "M8x20"


class _Location(NamedTuple):
    """Where a passage lies among the tokens of any text of one shape."""

    outer_left: _Neighbour
    inner_left: _Neighbour
    body: slice  #: the tokens that a form may match
    inner_right: _Neighbour
    outer_right: _Neighbour

    def passage(self, tokens: Sequence[Token]) -> Passage:
        """Return the passage at this location, given all the tokens of a text.

        A neighbour that is a number loses its value, so that more passages are equal.
        """
        outer_left, inner_left, body, inner_right, outer_right = self
        # This runs for every passage of a list, and a helper function would slow it down.
        return (
            tokens[outer_left].without_value if isinstance(outer_left, int) else outer_left,
            tokens[inner_left].without_value if isinstance(inner_left, int) else inner_left,
            *tokens[body],
            tokens[inner_right].without_value if isinstance(inner_right, int) else inner_right,
            tokens[outer_right].without_value if isinstance(outer_right, int) else outer_right,
        )


def may_name_a_thread(text: str) -> bool:
    """Return whether a text is worth parsing.

    This is a quick filter. Most part numbers fail it, and every text that names a thread passes.
    """
    if text.isascii():
        return bool(_MAY_BE_A_CALLOUT.search(text.lower()))
    return bool(_DIGIT_OR_FRACTION.search(text))


def read(text: str) -> ParsedText:
    """Parse a text into the passages that may be callouts, and the clues from its other words.

    In this example, the first and the last two tokens are the neighbours. Where the text has no
    neighbour to show, the token EDGE stands in, which looks like any plain word.

    >>> read("hex nut M8").passages
    ((<word>, <word>, <M M>, <whole 8>, <word>, <word>),)
    """
    if len(text) > LONGEST:
        return ParsedText(clues=Clues.of(Cue.TOO_LONG))
    chunks = text.split()
    if not chunks:
        return ParsedText()
    tokens_by_chunk, chunk_shapes = zip(*map(tokenize_chunk, chunks))  # noqa: B905
    from_words, statement_locations, callout_locations = _parse_shape(chunk_shapes)
    clues = from_words.clues
    may_have_a_size = Cue.A_NUMBER in clues.cues and clues.has(*_REVIEWED_IF_SIZED)
    if not (statement_locations or callout_locations or may_have_a_size):
        return from_words  # none of the text's figures matters

    tokens = tuple(chain(*tokens_by_chunk))
    if may_have_a_size and has_a_size(tokens):
        clues = clues._replace(cues=clues.cues | {Cue.A_SIZE})
    for location in statement_locations:
        clues = _with_statements(clues, location.passage(tokens))
    if not _CUES_FOR_LEFT.isdisjoint(clues.cues) and left_is_the_hand(tokens, clues):
        clues = clues._replace(cues=clues.cues | {Cue.LEFT_IS_THE_HAND})
    passages = tuple([location.passage(tokens) for location in callout_locations])
    return ParsedText(passages, clues, from_words.has_no_words)


@lru_cache(maxsize=1 << 14)
def _parse_shape(
    chunk_shapes: tuple[ChunkShape, ...],
) -> tuple[ParsedText, list[_Location], list[_Location]]:
    """Do the part of `read` that needs only a text's words and shape, and none of its figures.

    Return a `ParsedText` with the cues but no passages, then the locations of the possible
    statements, and then the locations of the possible callouts.
    """
    shape = "".join([chunk.shape for chunk in chunk_shapes])
    cues = cues_in(tuple(chain(*[chunk.words for chunk in chunk_shapes])))
    if _POSSIBLE_SIZE.search(shape):
        cues |= {Cue.A_NUMBER}
    has_no_words = _WORD_LETTER not in shape
    # A cell without words may get its cues from another cell, so no form is ruled out for it.
    enabled_readers = frozenset(
        form.reader for form in forms.callout.conditional if has_no_words or form.suits(cues)
    )
    statement_locations = []
    callout_locations = []
    for run in _RUN_BETWEEN_WORDS.finditer(shape):
        offset = run.start()
        statement_spans, remaining_run, callout_spans = _spans_in_run(run[0], enabled_readers)
        remaining_shape = shape
        if statement_spans:
            remaining_shape = shape[:offset] + remaining_run + shape[run.end() :]
        for start, end in statement_spans:
            statement_locations.append(_locate(shape, offset + start, offset + end))
        for start, end in callout_spans:
            callout_locations.append(_locate(remaining_shape, offset + start, offset + end))
    return ParsedText((), Clues(cues), has_no_words), statement_locations, callout_locations


@lru_cache(maxsize=1 << 13)
def _spans_in_run(
    shape: str, enabled_readers: frozenset[object]
) -> tuple[list[TokenRange], str, list[TokenRange]]:
    """Find where statements and callouts may lie in the shape of a run without plain words.

    Return the spans of the statements, the shape that remains, and the spans of the callouts. In
    the remaining shape, the tokens of a statement such as "DIN 912" are marked as consumed, so that
    no callout takes them. A conditional form is one that suits only some parts, such as tapping
    screws. It is tried only if its reader, the function that parses it, is in `enabled_readers`.
    """
    statement_spans = []
    for form, start, end, _ in forms.statement.fits(shape):
        statement_spans.append((start, end))
        if form.consumes:
            shape = shape[:start] + _CONSUMED_LETTER * (end - start) + shape[end:]
    callout_spans = []
    for callout_form, start, end, _ in forms.callout.fits(shape):
        is_enabled = callout_form.reader in enabled_readers or not callout_form.is_conditional
        # The span includes what may follow the size, such as the x1x30-6g of M8x1x30-6g.
        if is_enabled and (tail := TAIL_PATTERN.match(shape, end)):
            callout_spans.append((start, tail.end()))
    return _merge_overlapping(statement_spans), shape, _merge_overlapping(callout_spans)


def _merge_overlapping(spans: Iterable[TokenRange]) -> list[TokenRange]:
    """Return the spans in order, with any that overlap joined. Spans that only touch stay apart."""
    merged: list[TokenRange] = []
    for start, end in sorted(spans):
        if merged:
            previous_start, previous_end = merged[-1]
            if start < previous_end:
                merged[-1] = (previous_start, max(previous_end, end))
                continue
        merged.append((start, end))
    return merged


def _locate(shape: str, start: int, end: int) -> _Location:
    """Return the location of the passage whose body is the tokens from `start` up to `end`."""
    inner_left, outer_left = _neighbours(shape, inner=start - 1, outer=start - 2)
    inner_right, outer_right = _neighbours(shape, inner=end, outer=end + 1)
    return _Location(outer_left, inner_left, slice(start, end), inner_right, outer_right)


def _neighbours(shape: str, inner: int, outer: int) -> tuple[_Neighbour, _Neighbour]:
    """Return the inner and the outer neighbour on one side of a passage, given their indexes.

    A word hides the token beyond it, and EDGE stands there instead: in "hex nut M8", the passage
    for M8 includes "nut" but not "hex".
    """
    if 0 <= inner < len(shape) and shape[inner] not in _BLOCKING_LETTERS:
        return inner, _neighbour_at(shape, outer)
    return _neighbour_at(shape, inner), EDGE


def _neighbour_at(shape: str, index: int) -> _Neighbour:
    """Return EDGE for an index outside the text, CONSUMED for a consumed token, else the index."""
    if not 0 <= index < len(shape):
        return EDGE
    if shape[index] == _CONSUMED_LETTER:
        return CONSUMED
    return index


@lru_cache(maxsize=1 << 13)
def _with_statements(clues: Clues, passage: Passage) -> Clues:
    """Return the clues together with what the statements in a passage say, such as "pitch 1.5".

    If two statements overlap, the one that starts further left counts.
    """
    all_clues = [clues]
    first_free_index = 0
    fits = forms.statement.fits(_shape_of(passage))
    for form, start, end, spans in sorted(fits, key=lambda fit: fit.start):
        if start < first_free_index:
            continue
        stated = form.reader(Match(passage, start, end, spans))
        if stated is not None:
            all_clues.append(stated)
            first_free_index = end
    return combined(all_clues)


@lru_cache(maxsize=1 << 15)
def callouts_in(passage: Passage, clues: Clues, has_no_words: bool) -> tuple[Callout, ...]:
    """Parse a passage, apply the rules, and return its callouts from left to right.

    `clues` are those of the whole part, and `has_no_words` says that the passage's cell has no
    plain words. If two callouts overlap, only the one of greater `Strength` is returned.
    """
    candidates = []
    for form, start, end, spans in forms.callout.fits(_shape_of(passage)):
        if not form.suits(clues.cues):
            continue
        match = Match(passage, start, end, spans)
        callout = form.reader(match, clues)
        if callout:
            callout = rules.apply_rules(callout, match, clues, has_no_words)
        if callout:  # its extra tokens are those after the form's match, such as a length
            candidates.append((callout, range(start, end + callout.extra_tokens)))

    # The sort is stable, so of two equally strong callouts, that of the earlier form wins.
    candidates.sort(key=lambda candidate: candidate[0].strength, reverse=True)
    callout_by_start: dict[int, Callout] = {}
    taken_indexes: set[int] = set()
    for callout, indexes in candidates:
        if taken_indexes.isdisjoint(indexes):
            taken_indexes.update(indexes)
            callout_by_start[indexes.start] = callout
    return tuple([callout_by_start[start] for start in sorted(callout_by_start)])


def _shape_of(passage: Sequence[Token]) -> str:
    """Return the shape of a passage, in which no form can match the neighbours.

    The left neighbours show as plain words, which keeps the indexes right. The right neighbours are
    left out.
    """
    body = [LETTER_OF_TYPE[token.type] for token in passage[_MARGIN:-_MARGIN]]
    return _WORD_LETTER * _MARGIN + "".join(body)
