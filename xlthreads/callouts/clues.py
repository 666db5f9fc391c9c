"""What a text says about a part apart from its callouts: its cues, and figures such as a pitch."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .cues import FASTENER, Cue, vocabulary
from .tokens import EDGE, FAMILIES, Token

SURELY_LEFT = (Cue.LEFT_HAND, Cue.LEFT_IS_THE_HAND)  #: these say that the thread is left-hand
PERHAPS_LEFT = (Cue.LEFT, Cue.LEFT_BEFORE_NOUN)  #: these may mean the hand, or the part's side
_THREAD_CUES = frozenset({Cue.FINE_THREAD, Cue.LEFT_HAND, *PERHAPS_LEFT})
#: These cues explain the token beside them, and say nothing of the part as a whole.
_LOCAL_CUES = frozenset(
    {Cue.PURPOSE, Cue.HAND, Cue.UNIT, Cue.QUANTITY, Cue.DIMENSION, Cue.GENDER, Cue.FILLER}
    | {Cue.MEASURE, Cue.FINISH}
)
_SMALLEST_SIZE = 3  # mm: a bare 2 counts the parts
_LARGEST_SIZE = 100  # mm: a 400 is a length
_PUNCTUATION = (",", "(", ")", "-", "_")


class Clues(NamedTuple):
    """The cues of a text, and the figures that it states in words, such as "pitch 1.5"."""

    cues: frozenset[Cue] = frozenset()
    pitches: tuple[float, ...] = ()  #: in mm
    leads: tuple[float, ...] = ()  #: in mm
    starts: tuple[float, ...] = ()  #: numbers of thread starts
    tpis: tuple[float, ...] = ()  #: threads per inch
    lengths: tuple[float, ...] = ()  #: in mm
    property_classes: tuple[str, ...] = ()
    #: Numbers such as 4.8, which may be a property class, or else the size of a rivet or a drill.
    ambiguous_classes: tuple[str, ...] = ()
    decimals: tuple[float, ...] = ()  #: decimal numbers with no word or unit to explain them

    @classmethod
    def of(cls, *cues: Cue) -> "Clues":
        """Return clues that hold the given cues and no figures."""
        return cls(frozenset(cues))

    def has(self, *cues: Cue) -> bool:
        """Return whether any of the given cues is present."""
        return not self.cues.isdisjoint(cues)

    def among(self, *cues: Cue) -> tuple[Cue, ...]:
        """Return the given cues that are present, in the given order, for use as `Case.cues`."""
        return tuple(cue for cue in cues if cue in self.cues)

    @property
    def names_a_fastener(self) -> bool:
        """Whether a word names a part that has a thread, or that is sold by a thread size."""
        return not self.cues.isdisjoint(FASTENER)

    @property
    def only_a_washer(self) -> bool:
        """Whether the part is a washer, and not a screw or a nut that comes with a washer."""
        return self.has(Cue.WASHER) and not self.has(Cue.SCREW, Cue.NUT, Cue.FINE_PART)

    @property
    def counts_teeth(self) -> bool:
        """Whether the text's figure for TPI means the teeth per inch of a saw, and not threads.

        The letters TPI are needed: a hole saw's plain 1/2-20 is the thread of its arbor.
        """
        if not self.tpis:
            return False
        return self.has(Cue.SAW) and not self.has(Cue.SCREW, Cue.NUT, Cue.TAP)

    def about_the_thread(self) -> "Clues":
        """Return only the clues about pitch, lead and hand, without any about the kind of part."""
        return Clues(self.cues & _THREAD_CUES, self.pitches, self.leads, self.starts, self.tpis)


NO_CLUES = Clues()


def combined(all_clues: Sequence[Clues]) -> Clues:
    """Merge the clues of several texts about one part, keeping all their cues and figures."""
    with_content = [clues for clues in all_clues if clues != NO_CLUES]
    if not with_content:
        return NO_CLUES
    if len(with_content) == 1:
        return with_content[0]
    # Regroup by field. The first field holds a set of cues, and each other a tuple of figures.
    cue_sets, *figure_fields = zip(*with_content, strict=True)
    return Clues(frozenset().union(*cue_sets), *[sum(field, ()) for field in figure_fields])


def cues_in(words: Sequence[str]) -> frozenset[Cue]:
    """Return the cues that describe the part itself, given a text's words in their order."""
    cues = vocabulary().categories_in(words)
    if Cue.PURPOSE in cues:
        index = cues.index(Cue.PURPOSE)
        part_cues = cues[:index]
        if Cue.SCREW in part_cues:  # a "screw for a sensor" is an ordinary screw
            purpose_cues = [cue for cue in cues[index:] if cue not in (Cue.FINE_PART, Cue.PLAIN)]
            cues = part_cues + purpose_cues
    if Cue.TOOL in cues and any(cue in FASTENER for cue in cues[: cues.index(Cue.TOOL)]):
        cues = [cue for cue in cues if cue is not Cue.TOOL]  # a screw, and the key that fits it
    return frozenset(cues) - _LOCAL_CUES


def has_a_size(tokens: Sequence[Token]) -> bool:
    """Return whether a text has a number that looks like a size: 4x30, 8 mm, 3/8, 12 or 00-90."""
    for token, following in pairwise((*tokens, EDGE)):
        if token.type == "fraction":
            return True
        if not token.is_number or token.in_part_number or token.value > _LARGEST_SIZE:
            continue
        if following.type in ("x", "mm", "inch", "-"):
            return True
        if token.value >= _SMALLEST_SIZE and not following.means(Cue.UNIT):  # not 12 V or 4 pcs
            return True
    return False


def left_is_the_hand(tokens: Sequence[Token], clues: Clues) -> bool:
    """Return whether a text's word for "left" means the hand of the thread, and not a side.

    It does if it follows a callout or a fastener's name, as in "nut M8 left", or if it starts the
    text and precedes one, as in "left nut M8". It never does in a text that also says "right".
    """
    if clues.has(Cue.RIGHT):
        return False
    # Skip what may stand between a thread and its hand, as in "M8 male, left hand".
    kept = [
        token
        for token in (EDGE, *tokens, EDGE)
        if token.type not in _PUNCTUATION and not token.means(Cue.HAND, Cue.GENDER)
    ]
    for before, word, after in zip(kept, kept[1:], kept[2:], strict=False):
        if word.means(Cue.LEFT, Cue.LEFT_BEFORE_NOUN) and not _names_a_side(word, after):
            starts_the_text = before is EDGE and _is_callout_or_fastener(after)
            if starts_the_text or _is_callout_or_fastener(before):
                return True
    return False


def _names_a_side(left: Token, after: Token) -> bool:
    """Return whether the token `after` a word for "left" shows that the word is no thread's hand.

    Examples are "left side", "left bracket" and "left arm", and also the dimension LH=200.
    """
    if after.type == "=":
        return True
    if left.means(Cue.HOLDER) or after.means(Cue.SIDE, Cue.HOLDER):
        return True
    is_another_noun = (
        after.type == "word" and after is not EDGE and not _is_callout_or_fastener(after)
    )
    return left.means(Cue.LEFT_BEFORE_NOUN) and is_another_noun


def _is_callout_or_fastener(token: Token) -> bool:
    """Return whether a token may be part of a callout, or names a fastener or a lead screw."""
    may_be_in_a_callout = token.is_number or token.type in (*FAMILIES, "fit", "inch", "mm")
    return may_be_in_a_callout or token.means(*FASTENER, Cue.LEAD_SCREW)
