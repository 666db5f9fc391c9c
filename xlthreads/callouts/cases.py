"""Cases, which record why a finding is as it is. `sentences` puts them into words."""

from enum import StrEnum, auto
from typing import NamedTuple

from .cues import Cue


class CaseType(StrEnum):
    """A reason to accept a thread, a doubt that needs a person, or a remark for the note.

    For the meaning of a member, read its wording in `sentences`.
    """

    # Reasons to accept a thread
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

    # Remarks, which add to the note without changing the result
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
    OTHER_PART = auto()


class Case(NamedTuple):
    """One reason, doubt or remark, with the word that it rests on and the values for its note."""

    kind: CaseType
    details: tuple[str, ...] = ()  #: the values for the {} fields of its sentence
    candidates: tuple[str, ...] = ()  #: the designations among which a person may choose
    perhaps: str = ""  #: a single designation to suggest, if there are no candidates
    cues: tuple[Cue, ...] = ()  #: the cues that the case rests on, the most important first
    word: str = ""  #: the text's word for one of those cues, once `evidence` has looked it up
    column: str = ""  #: the column of that word, or "" if it is the callout's own column

    @classmethod
    def of(cls, kind: CaseType, *details: object) -> "Case":
        """Return a case that rests on no word. The details are converted to strings."""
        return cls(kind, tuple(map(str, details)))
