"""What a form gives back: a callout, with all that the rules need to judge it."""

from enum import IntEnum, StrEnum, auto
from typing import NamedTuple

from ...core.errors import ThreadError
from ...core.families import thread
from ...core.model import Thread
from ...core.nominal import size_of
from ..cases import Case, CaseType
from .tail import NO_TAIL, Tail


class Strength(IntEnum):
    """How much a callout proves by itself. Where two overlap, the greater takes the tokens."""

    SIZE = 0  #: an inch size without a family: 1/2"
    NAME = 1  #: a family without a size: NPT
    HINT = 2  #: never a number, and it gives way to any other callout: screw 5x20
    BARE = 3  #: a size that needs the words around it: M8, R3, 10-24
    WHOLE = 4  #: its own evidence: M8x1, 1/2 NPT, 1/4-20


class CalloutStyle(StrEnum):
    """How a callout is written. Each rule says which of these it is about."""

    UNMISTAKABLY = auto()  #: nothing else is written so: 1/4-20 UNC, 1/2 NPT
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
    ACME = auto()  #: 1/2-10, with the word anywhere
    WHITWORTH_PITCH = auto()  #: 1/4-20, with the word anywhere
    WHITWORTH_NAME = auto()  #: 1/2 BSW, W1/2
    PG = auto()  #: Pg11
    BA = auto()  #: 4BA
    ST = auto()  #: ST4.2
    TAPPING_DIAMETER = auto()  #: 4.2x16
    TAPPING_NUMBER = auto()  #: #8
    LACKING = auto()  #: MJ8x1
    LONE_SIZE = auto()  #: 1/2"
    LONE_NAME = auto()  #: NPT


class Callout(NamedTuple):
    """What a form has read. The rules add its reason, or a doubt in place of its thread."""

    style: CalloutStyle
    strength: Strength = Strength.WHOLE
    thread: Thread | None = None
    size: str = ""  #: the nominal one, which a doubt keeps
    needs_a_reason: bool = False  #: a size that needs a reason

    # What follows the size
    tail: Tail = NO_TAIL
    extra_tokens: int = 0  #: tokens after the match that are part of the callout
    has_pitch: bool = False  #: a figure gives it
    implies_pitch: bool = False  #: the coarse pitch is assumed, so the kind of part matters
    has_next_dimension: bool = False  #: an x and a number follow
    has_dimensions: bool = False  #: a length follows
    length: float | None = None  #: the part's, in mm, if it is sure
    property_class: str | None = None
    rival: Thread | None = None  #: another thread that the same tokens may name

    # For a size or a family that stands alone
    text: str = ""  #: as `thread` would read it
    family: str = ""  #: its kind of token
    tpi: str = ""  #: a whole number before a family's name, which may be its threads per inch
    is_joined: str = ""  #: "before" or "after" an x

    # What is said of it
    reason: Case | None = None
    doubt: Case | None = None
    remarks: tuple[Case, ...] = ()
    is_left: bool = False  #: the hand, which a doubt keeps
    stated_pitch: float | None = None  #: in mm, likewise

    @classmethod
    def of(cls, style: CalloutStyle, designation: str, suffix: str = "") -> "Callout":
        """The thread of a designation, or the reason why it has none.

        A suffix holds the class and the hand. Of one that cannot be read, only the hand is kept.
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
        """This callout with a doubt in place of its thread."""
        if not self.thread:
            return self._replace(doubt=doubt)
        pitch = None if self.implies_pitch else self.thread.pitch
        return self._replace(
            thread=None, doubt=doubt, is_left=self.thread.left_hand, stated_pitch=pitch
        )


def thread_named(designation: str) -> Thread | None:
    """The thread of a designation, if it has one."""
    try:
        return thread(designation)
    except ThreadError:
        return None
