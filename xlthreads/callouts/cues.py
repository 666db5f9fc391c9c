"""The kinds of word that bear on a thread. cues.toml lists the words, and says what each means."""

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

    # What its thread is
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

    # The hand, or a side
    LEFT_HAND = auto()
    LEFT = auto()
    LEFT_BEFORE_NOUN = auto()
    RIGHT = auto()
    HAND = auto()
    SIDE = auto()

    # What a letter or a number beside the word is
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

    # The rest have no section in cues.toml.
    FASTENER_STANDARD = auto()  #: the number of a standard for screws, from standards.toml
    STANDARD = auto()  #: the number of any other standard
    GRADED = auto()  #: a property class is stated
    A_NUMBER = auto()  #: there is a number that counts nothing
    A_SIZE = auto()  #: there is one that is written as the size of a threaded part
    TOO_LONG = auto()  #: the text was not read
    LEFT_IS_THE_HAND = auto()  #: a word for left stands where only the hand would
    LEFT_INITIAL = auto()  #: a lone L
    SIZE_COLUMN = auto()  #: the text stands under a header such as Size
    AMONG_FASTENERS = auto()  #: the list's other sizes with a length are fasteners
    UNKNOWN = auto()  #: a word in Latin letters that no table has
    FOREIGN = auto()  #: likewise in other letters


#: A word of any of these kinds names a part that has a thread, or is sold by one.
FASTENER = (
    *(Cue.SCREW, Cue.NUT, Cue.WASHER, Cue.FIXING),
    *(Cue.THREADED, Cue.TAP, Cue.SELF_CUTTING, Cue.TAPPING),
)


@cache
def vocabulary() -> Vocabulary[Cue]:
    """The words of cues.toml. A section that is no `Cue` is an error."""
    return Vocabulary(__package__, "cues.toml", Cue)
