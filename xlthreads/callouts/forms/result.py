"""Defines the result of a form: a `Callout`, with all that the rules need to judge it."""

from enum import Enum, IntEnum, StrEnum, auto
from typing import NamedTuple

from ...core.errors import ThreadError
from ...core.families import thread
from ...core.model import Thread
from ...core.nominal import size_of
from ..cases import Case, CaseType
from .tail import NO_TAIL, Tail


class Strength(IntEnum):
    """How much a callout proves by itself. Of two overlapping callouts, the stronger is kept."""

    SIZE = 0  #: an inch size without a family: 1/2"
    NAME = 1  #: a family without a size: NPT
    HINT = 2  #: never accepted as a thread, and ignored beside a stronger callout: screw 5x20
    BARE = 3  #: a size that is a thread only if the words around it agree: M8, R3, 10-24
    WHOLE = 4  #: a complete callout, which needs no other evidence: M8x1, 1/2 NPT, 1/4-20


class CalloutStyle(StrEnum):
    """How a callout is written. Each rule is registered for the styles that it judges."""

    UNMISTAKABLE = auto()  #: nothing else is written so: 1/4-20 UNC, 1/2 NPT
    METRIC = auto()  #: M8
    NO_LETTER = auto()  #: screw 5x20
    TRAPEZOIDAL = auto()  #: Tr40x7, T8
    PIPE_LETTER = auto()  #: G1/4, R1
    PIPE_LETTER_LAST = auto()  #: 3/8" G
    PIPE_AFTER_A_NUMBER = auto()  #: 1 x 3 NPT
    DASHED_FRACTION = auto()  #: 3-8 NPT
    INCH = auto()  #: 1/4-20
    PAIR = auto()  #: 10-24
    SLASH = auto()  #: 10/32
    SERIES = auto()  #: 1/4 UNC
    WHOLE_NUMBER = auto()  #: 2 NPT, 10 UNC
    LOOSE_WHOLE_NUMBER = auto()  #: 2 1/4-20
    TWO_PITCHES = auto()  #: 3/8-16&24
    ACME = auto()  #: 1/2-10, with "Acme" anywhere in the text
    WHITWORTH_PITCH = auto()  #: 1/4-20, with "BSW" or "BSF" anywhere in the text
    WHITWORTH_NAME = auto()  #: 1/2 BSW, W1/2
    PG = auto()  #: Pg11
    BA = auto()  #: 4BA
    ST = auto()  #: ST4.2
    TAPPING_DIAMETER = auto()  #: 4.2x16
    TAPPING_NUMBER = auto()  #: #8
    LACKING = auto()  #: MJ8x1
    LONE_SIZE = auto()  #: 1/2"
    LONE_NAME = auto()  #: NPT


class Position(Enum):
    """Where a size without a family stands among dimensions such as 1/2" x 3"."""

    ALONE = auto()  #: no sign joins it to another dimension
    BEFORE_X = auto()  #: an x or a sign such as & follows, so it is probably a diameter
    AFTER_X = auto()  #: it follows an x, so it is probably a length


class Callout(NamedTuple):
    """What a form has parsed from a passage: a thread, or only a size or a family.

    The rules then add the reason to accept the thread, or replace the thread with a doubt.
    """

    style: CalloutStyle
    strength: Strength = Strength.WHOLE
    thread: Thread | None = None
    size: str = ""  #: the nominal size, such as "M12", which is kept when the thread is doubted
    needs_a_reason: bool = False  #: it is accepted only if a rule in `rules.reasons` applies

    # What follows the size
    tail: Tail = NO_TAIL
    extra_tokens: int = 0  #: how many tokens after the match belong to it: 2 for the x1 of M8x1
    has_pitch: bool = False  #: the text gives the pitch as a figure
    implies_pitch: bool = False  #: the coarse pitch is assumed, so the kind of part matters
    has_next_dimension: bool = False  #: an x and a number follow
    has_length: bool = False  #: a length follows
    length: float | None = None  #: the part's length in mm, if it is certain
    property_class: str | None = None
    rival: Thread | None = None  #: another thread that the same tokens may name

    # For a size or a family that stands alone
    text: str = ""  #: the size or the name, spelt as the function `thread` expects it
    family: str = ""  #: the name's token type, such as "pipe_name", or "old_series" for NC and NF
    tpi: str | None = None  #: a whole number before the name, which may be the threads per inch
    position: Position = Position.ALONE

    # How the callout was judged
    reason: Case | None = None
    doubt: Case | None = None
    remarks: tuple[Case, ...] = ()
    is_left: bool = False  #: the thread that a doubt has replaced was left-hand
    stated_pitch: float | None = None  #: the written pitch in mm of a doubted thread

    @classmethod
    def of(cls, style: CalloutStyle, designation: str, suffix: str = "") -> "Callout":
        """Return a callout with a designation's thread, or with a doubt if there is no such thread.

        `suffix` holds the tolerance class and the hand, as in "-6g-LH". If the suffix is invalid
        for the thread, the class is dropped first, and then the hand.
        """
        try:
            return cls(style, thread=thread(designation + suffix), size=size_of(designation))
        except ThreadError as error:
            if suffix:
                has_more_than_the_hand = suffix != "-LH" and "LH" in suffix
                return cls.of(style, designation, "-LH" if has_more_than_the_hand else "")
            doubt = Case.of(CaseType.NO_SUCH_THREAD, error)
            return cls(style, size=size_of(designation), doubt=doubt)

    def doubted(self, doubt: Case) -> "Callout":
        """Return a copy with a doubt in place of the thread, keeping its hand and written pitch."""
        if not self.thread:
            return self._replace(doubt=doubt)
        pitch = None if self.implies_pitch else self.thread.pitch
        return self._replace(
            thread=None, doubt=doubt, is_left=self.thread.left_hand, stated_pitch=pitch
        )


def thread_named(designation: str) -> Thread | None:
    """Return the thread that a designation names, or None if the designation is invalid."""
    try:
        return thread(designation)
    except ThreadError:
        return None
