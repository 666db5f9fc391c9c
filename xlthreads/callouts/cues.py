"""Cues: the categories of keyword that bear on a thread.

cues.toml has a section for each cue, which lists its words and says what the cue means.
"""

from enum import StrEnum, auto
from functools import cache

from .vocabulary import Vocabulary


class Cue(StrEnum):
    """What a word, or the way a text is written, says about a part."""

    # What the part is
    SCREW = auto()
    NUT = auto()
    WASHER = auto()
    FIXING = auto()
    CLAMP = auto()
    TAP = auto()
    FINE_PART = auto()
    HOLDER = auto()
    PLAIN = auto()
    SLEEVED = auto()
    SELF_CUTTING = auto()
    TAPPING = auto()
    TOOL = auto()
    SAW = auto()
    FITTING = auto()
    HOSE = auto()
    ROD = auto()
    VALVE = auto()
    LEAD_SCREW = auto()
    BALL_SCREW = auto()
    PIPE = auto()
    REDUCER = auto()
    FLANGE = auto()
    TUBE = auto()
    WIRE_INSERT = auto()
    HOLE = auto()
    SHORTHAND = auto()

    # What the part's thread is
    THREADED = auto()
    FINE_THREAD = auto()
    EXTRA_FINE = auto()
    COARSE_THREAD = auto()
    METRIC = auto()
    METRIC_TAPER = auto()
    OPTICAL = auto()
    TAPER = auto()
    ACME = auto()
    STUB = auto()
    BSW = auto()
    BSF = auto()
    SINGLE_START = auto()
    SEVERAL_STARTS = auto()
    O_RING_BOSS = auto()

    # The hand of the thread, or a side of the part
    LEFT_HAND = auto()
    LEFT = auto()
    LEFT_BEFORE_NOUN = auto()
    RIGHT = auto()
    HAND = auto()
    SIDE = auto()

    # What a letter or a number beside the word means
    OTHER_M = auto()
    OTHER_LETTER = auto()
    LABEL = auto()
    DRIVE = auto()
    PURPOSE = auto()
    DIMENSION = auto()
    MEASURE = auto()
    FINISH = auto()
    PITCH = auto()
    LEAD = auto()
    STARTS = auto()
    LONG = auto()
    GRADE = auto()
    QUANTITY = auto()
    GENDER = auto()
    FILLER = auto()
    UNIT = auto()

    # The remaining cues have no section in cues.toml. The code sets them.
    FASTENER_STANDARD = auto()  #: the number of a standard for screws, from standards.toml
    STANDARD = auto()  #: the number of any other standard
    GRADED = auto()  #: a property class is stated
    A_NUMBER = auto()  #: the text has a number that is no count, such as "4 pcs" would be
    A_SIZE = auto()  #: a threaded part has a number that is written like a size
    TOO_LONG = auto()  #: the text is too long, and was not parsed
    LEFT_IS_THE_HAND = auto()  #: a word for "left" stands where it can only mean the hand
    LEFT_INITIAL = auto()  #: a lone L, which may stand for "left"
    SIZE_COLUMN = auto()  #: the text stands under a header such as Size
    AMONG_FASTENERS = auto()  #: the list's other sizes with a length are fasteners
    UNKNOWN = auto()  #: a word in ASCII letters that no word list has
    FOREIGN = auto()  #: a word in other letters that no word list has


#: Each of these cues names a part that has a thread, or that is sold by a thread size.
FASTENER = (
    *(Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.FIXING),
    *(Cue.THREADED, Cue.TAP, Cue.SELF_CUTTING, Cue.TAPPING),
)


@cache
def vocabulary() -> Vocabulary[Cue]:
    """Load the word lists of cues.toml. A section that is no `Cue` raises ValueError."""
    return Vocabulary(__package__, "cues.toml", Cue)
