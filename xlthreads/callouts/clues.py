"""What a text says about a part, apart from its callouts."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .cues import FASTENER, Cue, vocabulary
from .tokens import EDGE, FAMILIES, Token

SURELY_LEFT = (Cue.LEFT_HAND, Cue.LEFT_IS_THE_HAND)
PERHAPS_LEFT = (Cue.LEFT, Cue.LEFT_BEFORE_NOUN)  #: the thread's hand, or the part's side
_ABOUT_THE_THREAD = frozenset({Cue.FINE_THREAD, Cue.LEFT_HAND, *PERHAPS_LEFT})
#: These explain the token beside them, and say nothing of the part as a whole.
_ONLY_IN_PLACE = frozenset(
    {Cue.PURPOSE, Cue.HAND, Cue.UNIT, Cue.QUANTITY, Cue.DIMENSION, Cue.GENDER, Cue.FILLER}
    | {Cue.MEASURE, Cue.FINISH}
)
_SMALLEST_SIZE, _LARGEST_SIZE = 3, 100  # mm: a bare 2 counts the parts, and 400 is a length
_PUNCTUATION = (",", "(", ")", "-", "_")


class Clues(NamedTuple):
    """The kinds of word in a text, and the figures that it states with a word."""

    cues: frozenset[Cue] = frozenset()
    pitches: tuple[float, ...] = ()
    leads: tuple[float, ...] = ()
    starts: tuple[float, ...] = ()
    tpis: tuple[float, ...] = ()
    lengths: tuple[float, ...] = ()  #: in mm
    property_classes: tuple[str, ...] = ()
    loose_classes: tuple[str, ...] = ()  #: such as 4.8, which may also be a rivet or a drill
    decimals: tuple[float, ...] = ()  #: that stand alone, with no word or unit to explain them

    @classmethod
    def of(cls, *cues: Cue) -> "Clues":
        """Some cues, and no figures."""
        return cls(frozenset(cues))

    def has(self, *cues: Cue) -> bool:
        """Whether there is a word of any of these kinds."""
        return not self.cues.isdisjoint(cues)

    def among(self, *cues: Cue) -> tuple[Cue, ...]:
        """Those of these cues that it has, as the evidence of a case."""
        return tuple(cue for cue in cues if cue in self.cues)

    @property
    def names_a_fastener(self) -> bool:
        """Whether a word names a part that has a thread, or is sold by one."""
        return not self.cues.isdisjoint(FASTENER)

    @property
    def only_a_washer(self) -> bool:
        """Whether the part is a washer, and does not merely come with one."""
        return self.has(Cue.WASHER) and not self.has(Cue.SCREW, Cue.NUT, Cue.FINE_PART)

    @property
    def counts_teeth(self) -> bool:
        """On a saw, TPI means teeth. A hole saw's plain 1/2-20 is the thread of its arbor."""
        return bool(self.tpis) and self.has(Cue.SAW) and not self.has(Cue.SCREW, Cue.NUT, Cue.TAP)

    def about_the_thread(self) -> "Clues":
        """Only what speaks of pitch and hand, and not of the part."""
        figures = self.pitches, self.leads, self.starts, self.tpis
        return Clues(self.cues & _ABOUT_THE_THREAD, *figures)


NO_CLUES = Clues()


def combined(several: Sequence[Clues]) -> Clues:
    """All the cues and figures of several texts about one part."""
    telling = [clues for clues in several if clues != NO_CLUES]
    if len(telling) <= 1:
        return telling[0] if telling else NO_CLUES
    cues, *figures = zip(*telling, strict=True)
    return Clues(frozenset().union(*cues), *[sum(column, ()) for column in figures])


def cues_in(words: Sequence[str]) -> frozenset[Cue]:
    """What some words, in the order of their text, say about the part itself."""
    cues = vocabulary().categories_in(words)
    if Cue.PURPOSE in cues and Cue.SCREW in (part := cues[: cues.index(Cue.PURPOSE)]):
        # A "screw for a sensor" is an ordinary screw.
        cues = part + [cue for cue in cues[len(part) :] if cue not in (Cue.FINE_PART, Cue.PLAIN)]
    if Cue.TOOL in cues and any(cue in FASTENER for cue in cues[: cues.index(Cue.TOOL)]):
        cues = [cue for cue in cues if cue is not Cue.TOOL]  # a screw, and the key that fits it
    return frozenset(cues) - _ONLY_IN_PLACE


def has_a_size(tokens: Sequence[Token]) -> bool:
    """Whether a number is written as a thread's size may be: 4x30, 8 mm, 3/8, 12 or 00-90."""
    for number, after in pairwise(tokens):
        if number.type == "fraction":
            return True
        if number.is_number and not number.in_code and number.value <= _LARGEST_SIZE:
            is_a_dimension = after.type in ("x", "mm", "inch", "-")
            if is_a_dimension or (number.value >= _SMALLEST_SIZE and not after.means(Cue.UNIT)):
                return True
    return False


def left_is_the_hand(tokens: Sequence[Token], clues: Clues) -> bool:
    """Whether a word for left stands by a callout or a fastener's name, and so is no side."""
    if clues.has(Cue.RIGHT):
        return False
    kept = [t for t in tokens if t.type not in _PUNCTUATION and not t.means(Cue.HAND, Cue.GENDER)]
    for before, word, after in zip(kept, kept[1:], kept[2:], strict=False):
        if word.means(Cue.LEFT, Cue.LEFT_BEFORE_NOUN) and not _names_a_side(word, after):
            starts_the_text = before is EDGE and _is_the_subject(after)
            if starts_the_text or _is_the_subject(before):
                return True
    return False


def _names_a_side(left: Token, after: Token) -> bool:
    """As in "left side", "left bracket" or "left arm". And LH=200 is a dimension."""
    if after.type == "=" or left.means(Cue.HOLDER) or after.means(Cue.SIDE, Cue.HOLDER):
        return True
    is_a_noun = after.type == "word" and after is not EDGE and not _is_the_subject(after)
    return left.means(Cue.LEFT_BEFORE_NOUN) and is_a_noun


def _is_the_subject(token: Token) -> bool:
    is_callout = token.is_number or token.type in (*FAMILIES, "fit", "inch", "mm")
    return is_callout or token.means(*FASTENER, Cue.LEAD_SCREW)
