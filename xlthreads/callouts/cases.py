"""Why a finding is as it is: the kind of case, and its evidence. `sentences` puts it into words."""

from enum import StrEnum, auto
from typing import NamedTuple

from .cues import Cue


class CaseType(StrEnum):
    """The rule that decided. `sentences` has one for each."""

    # Reasons for a number
    WHOLE_CALLOUT = auto()
    SIZE_AND_FAMILY_APART = auto()
    NAMED_PART = auto()
    NAMED_THREAD = auto()
    PRODUCT_STANDARD = auto()
    PROPERTY_CLASS = auto()
    SIZE_COLUMN = auto()
    CELL_TO_ITSELF = auto()
    INCH_SIZE_WITH_LENGTH = auto()
    USUAL_LENGTH = auto()
    PLUMBING = auto()
    TAPPING_DIAMETER = auto()
    TAPPING_NUMBER = auto()

    # Doubts about one callout
    NO_SUCH_THREAD = auto()
    NO_REASON = auto()
    ONLY_A_LENGTH = auto()
    FINE_LETTERS = auto()
    UNDERSCORE_IN_PITCH = auto()
    TWO_PITCHES = auto()
    THICKNESS = auto()
    QUANTITY = auto()
    METRES = auto()
    DIAMETERS = auto()
    ODD_PITCH = auto()
    UNDERSCORE_IN_SIZE = auto()
    LOST_POINT = auto()
    INCH_FRACTION = auto()
    SEVERAL_SIZES = auto()
    PITCH_IN_HUNDREDTHS = auto()
    MAY_BE_A_PITCH = auto()
    DECIMAL_COMMA = auto()
    FINE_WITHOUT_PITCH = auto()
    CUTS_ITS_OWN = auto()
    METRIC_TAPER = auto()
    OFTEN_FINE = auto()
    LOOSE_PITCH = auto()
    CUT_SHORT = auto()
    PART_OF_A_CODE = auto()
    UNUSUAL_SIZE = auto()
    PLAIN_DIAMETER = auto()
    TYPE_LETTER = auto()
    REDUCED_PORT = auto()
    HOSE_TYPE = auto()
    MAY_BE_ACME = auto()
    NOT_STANDARD = auto()
    NO_LETTER = auto()
    SLASH = auto()
    BETWEEN_SIZES = auto()
    LENGTH_OR_DIAMETER = auto()
    MAY_BE_A_COUNT = auto()
    DASHED_FRACTION = auto()
    WHITWORTH_PIPE = auto()
    SEVERAL_STARTS = auto()
    OTHER_STARTS = auto()
    LACKING_FAMILY = auto()

    # Doubts about a whole text
    TOO_LONG = auto()
    SEVERAL_THREADS = auto()
    SEVERAL_FAMILIES = auto()
    FAMILY_WITHOUT_SIZE = auto()
    SECOND_FAMILY = auto()
    OTHER_TPI = auto()
    SECOND_THREAD = auto()
    TPI_OF_ANOTHER_SIZE = auto()
    SIZE_WITHOUT_FAMILY = auto()
    ODD_TAPPING_SIZE = auto()
    BOTH_HANDS = auto()
    UNREAD = auto()

    # Doubts about a row of a list
    DATE_CELL = auto()
    UNCALCULATED_CELL = auto()
    ERROR_CELL = auto()
    CUT_CELL = auto()
    NO_PLAIN_PITCH = auto()
    CONTRADICTED = auto()
    LEFT_BY_A_FILL = auto()
    OLD_DESIGNATION = auto()
    OUTSIDE_THE_DESCRIPTION = auto()
    TYPED_DATE = auto()
    KIND_FOR_REVIEW = auto()
    KIND_WITHOUT_PITCH = auto()
    KINDS_DISAGREE = auto()

    # Remarks
    CAVEAT = auto()
    MAKERS_THREAD = auto()
    BSP = auto()
    TYPE_AB = auto()
    LEFT_IS_MENTIONED = auto()
    LONE_L = auto()
    ALSO_NAMES = auto()
    FROM_CODE = auto()
    FROM_OTHER = auto()
    FROM_REMARKS = auto()
    MAY_BE_OLD = auto()
    AMONG_FASTENERS = auto()
    TYPED = auto()
    ANSWERED = auto()
    ANSWERED_FOR_KIND = auto()
    DIFFERS = auto()
    ODD_FIGURE = auto()
    NEW_TEXT = auto()
    OTHER_CLASS = auto()


class Case(NamedTuple):
    """A kind, with what it rests on and what its sentence needs."""

    kind: CaseType
    details: tuple[str, ...] = ()  #: for the gaps in its sentence
    candidates: tuple[str, ...] = ()  #: the threads among which a person may choose
    perhaps: str = ""  #: the one thread that it may be
    cues: tuple[Cue, ...] = ()  #: the kinds of word that it rests on, the most telling first
    word: str = ""  #: that word as the text spells it, once `evidence` has looked it up
    column: str = ""  #: where that word stands, if in another column than the callout

    @classmethod
    def of(cls, kind: CaseType, *details: object) -> "Case":
        """A case that rests on no word."""
        return cls(kind, tuple(map(str, details)))
