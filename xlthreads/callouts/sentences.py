"""The words of every reason, doubt and remark. Nothing else makes them, or branches on them."""

from ..core.errors import either, quoted
from ..core.families import DATE_HELP
from .cases import Case, Kind

REVIEW = "Review: "  #: before a doubt, in the note of a list
EVIDENCE = "This rests on {}."

#: Each ends "It has its number because of ...".
REASONS = {
    Kind.WHOLE_CALLOUT: "a whole callout",
    Kind.SIZE_AND_FAMILY_APART: "a size, and a family elsewhere in the text",
    Kind.NAMED_PART: "a word for a threaded part",
    Kind.NAMED_THREAD: "a word for a thread, a tap or a die",
    Kind.PRODUCT_STANDARD: "a product standard",
    Kind.PROPERTY_CLASS: "a property class",
    Kind.SIZE_COLUMN: "a thread or size column",
    Kind.CELL_TO_ITSELF: "a cell to itself",
    Kind.INCH_SIZE_WITH_LENGTH: "an inch size with its length",
    Kind.USUAL_LENGTH: "a length, with a standard or among fasteners",
    Kind.PLUMBING: "a word for plumbing",
    Kind.TAPPING_DIAMETER: "a tapping screw's diameter and length",
    Kind.TAPPING_NUMBER: "a tapping screw's number",
}

#: The candidates, if there are any, follow after a semicolon.
DOUBTS = {
    Kind.NO_SUCH_THREAD: "The thread is not clear. {}",  # the core says why
    Kind.NO_REASON: "Nothing shows that this is a thread",
    Kind.ONLY_A_LENGTH: "Only a length suggests that this is a thread",
    Kind.FINE_LETTERS: "{} is a fine thread, and its pitch is missing",
    Kind.UNDERSCORE_IN_PITCH: "The underscore may be a decimal point",
    Kind.TWO_PITCHES: "The text gives two pitches",
    Kind.THICKNESS: "On a washer, {} may be the thickness",
    Kind.QUANTITY: "x{} may be the quantity",
    Kind.METRES: "On a rod, {} may be the length in metres",
    Kind.DIAMETERS: "{} may be the length in diameters",
    Kind.ODD_PITCH: "{} is no standard pitch of {}, and may be another dimension",
    Kind.UNDERSCORE_IN_SIZE: "The underscore may be a decimal point, as in {}",
    Kind.LOST_POINT: "A decimal point may be lost, as in {}",
    Kind.INCH_FRACTION: "{} may be an inch size",
    Kind.SEVERAL_SIZES: "The text may name several sizes, {} and {}",
    Kind.PITCH_IN_HUNDREDTHS: "{} may stand for the fine pitch {}",
    Kind.MAY_BE_A_PITCH: "{} may be a fine pitch",
    Kind.DECIMAL_COMMA: "The comma after the pitch may be a decimal point",
    Kind.FINE_WITHOUT_PITCH: "A fine thread is named without its pitch",
    Kind.CUTS_ITS_OWN: "A tapping screw has no metric thread",
    Kind.METRIC_TAPER: "xlthreads lacks the metric taper thread",
    Kind.OFTEN_FINE: "Such parts often have a fine pitch",
    Kind.LOOSE_PITCH: "A number in the text may be a fine pitch",
    Kind.CUT_SHORT: "The text may be cut short",
    Kind.PART_OF_A_CODE: "It may be part of a code",
    Kind.UNUSUAL_SIZE: "It is no usual size of a thread",
    Kind.PLAIN_DIAMETER: "On such a part it may be a plain diameter or a module",
    Kind.TYPE_LETTER: "The letter may be a type, and no pipe thread",
    Kind.REDUCED_PORT: "On a valve, RP may mean a reduced port",
    Kind.HOSE_TYPE: "On a hose, R and a whole number may be its type",
    Kind.MAY_BE_ACME: "A lead screw may be Acme",
    Kind.NOT_STANDARD: "It is no standard size",
    Kind.NO_LETTER: "No thread is named; the {} may stand for {}",
    Kind.SLASH: "{} may be the thread {}",
    Kind.BETWEEN_SIZES: "{} stands between two sizes",
    Kind.LENGTH_OR_DIAMETER: "It is not clear which size is the diameter, and which a length",
    Kind.MAY_BE_A_COUNT: "The {} may be a count; write {} or {}",
    Kind.DASHED_FRACTION: "3-8 may be size 3/8 or size 3 of {}",
    Kind.WHITWORTH_PIPE: "On a pipe, Whitworth may mean G or R, and not {}",
    Kind.SEVERAL_STARTS: "{} may have several starts; give its pitch and lead",
    Kind.OTHER_STARTS: "{} does not have {} starts",
    Kind.LACKING_FAMILY: "xlthreads lacks {}",
    Kind.TOO_LONG: "The text is too long to search",
    Kind.SEVERAL_THREADS: "Several threads are named",
    Kind.SEVERAL_FAMILIES: "Several threads are named: {}",
    Kind.FAMILY_WITHOUT_SIZE: "{} is named, but not with its size",
    Kind.SECOND_FAMILY: "{} is named without a size of its own",
    Kind.OTHER_TPI: "The text says {} threads per inch",
    Kind.SECOND_THREAD: "The part may have a second thread, {}",
    Kind.TPI_OF_ANOTHER_SIZE: "The threads per inch may belong to the size {}",
    Kind.SIZE_WITHOUT_FAMILY: "No family such as NPT or G is named for the size {}",
    Kind.ODD_TAPPING_SIZE: "The size of this tapping screw is none of ISO 1478's",
    Kind.BOTH_HANDS: "Both left and right are named, so the hand of the thread is not clear",
    Kind.UNREAD: "A threaded part is named, but no thread can be read",
    Kind.DATE_CELL: "Column {} holds a date. " + DATE_HELP,
    Kind.UNCALCULATED_CELL: (
        "Column {} holds a formula with no saved value; open the file, save it and fill again"
    ),
    Kind.ERROR_CELL: "Column {} holds the error {}",
    Kind.CUT_CELL: "Column {} cuts its texts short, so the last number may lack digits",
    Kind.NO_PLAIN_PITCH: "Column {} holds {}, which is no plain pitch",
    Kind.CONTRADICTED: "The text names {}, but column {} says {}",
    Kind.LEFT_BY_A_FILL: (
        "The text names {}, but column {}, which may be from an earlier fill, makes it {}"
    ),
    Kind.OLD_DESIGNATION: (
        "Column {}, from an earlier fill, says {}, but the row's text does not; "
        "leave the columns of that fill out of the range"
    ),
    Kind.OUTSIDE_THE_DESCRIPTION: "The text names {}, but outside the description",
    Kind.TYPED_DATE: "The typed designation is a date or has no value; format the cell as text",
    Kind.KIND_FOR_REVIEW: "The file of answers asks for a review of the kind ({})",
    Kind.KIND_WITHOUT_PITCH: "The kind ({}) is answered as fine, but which fine pitch is open",
    Kind.KINDS_DISAGREE: "The answers for the kinds ({}) contradict each other",
}

#: These follow a thread or a doubt.
REMARKS = {
    Kind.CAVEAT: "{}",  # the thread's own
    Kind.MAKERS_THREAD: "A screw for wood or plastic has a thread of its maker's",
    Kind.BSP: "BSP is read as G; the taper thread R has the same diameters at its gauge plane",
    Kind.TYPE_AB: "Read as type AB or B; type A has a coarser pitch",
    Kind.LEFT_IS_MENTIONED: "Left is mentioned; check the hand of the thread",
    Kind.LONE_L: "The L may mean a left hand; check the hand of the thread",
    Kind.ALSO_NAMES: "The text also names {}",
    Kind.FROM_CODE: "Taken from the part number",
    Kind.FROM_OTHER: "Taken from a column whose header we do not know",
    Kind.FROM_REMARKS: "Taken from the remarks, which may name another part's thread",
    Kind.MAY_BE_OLD: "Taken from column {}, which may be from an earlier fill",
    Kind.AMONG_FASTENERS: "Read as a fastener, like the list's other sizes with a length",
    Kind.TYPED: "Typed as {}",
    Kind.ANSWERED: "Answered as {} in the file of answers",
    Kind.ANSWERED_FOR_KIND: "Answered as {} for the kind ({}) in the file of answers",
    Kind.DIFFERS: "The text names {}",
    Kind.ODD_FIGURE: "The typed {} is kept, and is not this thread's",
    Kind.NEW_TEXT: "The text has changed since this was typed; if it still holds, delete this note",
    Kind.OTHER_CLASS: "The row states {}, so the loads and torques of other classes are left out",
}

_LACKING = {
    "SM": "the names of optical threads, such as SM1; type the designation",
    "EG": "EG, the hole for a wire insert",
    "STI": "STI, the hole for a wire insert",
    "BALL": "the profile of ball screws",
    "ORB": "the O-ring boss (ORB)",
}
_TEMPLATES = DOUBTS | REMARKS


def sentence(case: Case) -> str:
    """A doubt or a remark, and then the word that it rests on.

    >>> sentence(Case(Kind.FINE_WITHOUT_PITCH, candidates=("M8x1",), word="fine", column="B"))
    "A fine thread is named without its pitch; candidates: M8x1. This rests on 'fine' in column B."
    """
    details = case.details
    if case.kind is Kind.LACKING_FAMILY:
        details = (_LACKING.get(details[0], details[0]),)
    text = _TEMPLATES[case.kind].format(*details).removesuffix(".")
    if case.candidates:
        text += f"; candidates: {either(case.candidates)}"
    elif case.perhaps:
        text += f"; it may be {case.perhaps}"
    return f"{text}. {EVIDENCE.format(_evidence(case))}" if case.word else f"{text}."


def reason(case: Case) -> str:
    """Why a size has its number, as a phrase."""
    return REASONS[case.kind]


def gist(kind: Kind) -> str:
    """What holds for every doubt of a kind, without any one row's sizes.

    >>> gist(Kind.THICKNESS)
    'On a washer, ... may be the thickness'
    """
    if kind is Kind.NO_SUCH_THREAD:
        return "The size is no whole designation"
    return DOUBTS[kind].replace("{}", "...").partition(";")[0].removesuffix(".")


def _evidence(case: Case) -> str:
    word = quoted(case.word)
    return f"{word} in column {case.column}" if case.column else word
