"""The wording of every reason, doubt and remark.

No other module words a case. Code tests the `CaseType` of a case, and never its wording.
"""

from ..core.errors import either, quoted
from ..core.families import DATE_HELP
from .cases import Case, CaseType

REVIEW = "Review: "  #: precedes a doubt in the note column of a parts list
EVIDENCE = "The cause is the word {}."

#: Each phrase completes the sentence "The thread is accepted because of ...".
REASONS = {
    CaseType.WHOLE_CALLOUT: "a complete designation",
    CaseType.SIZE_AND_FAMILY_APART: "a size, and a family elsewhere in the text",
    CaseType.NAMED_PART: "a word for a threaded part",
    CaseType.NAMED_THREAD: "a word for a thread, a tap or a die",
    CaseType.PRODUCT_STANDARD: "a product standard",
    CaseType.PROPERTY_CLASS: "a property class",
    CaseType.SIZE_COLUMN: "a thread or size column",
    CaseType.CELL_TO_ITSELF: "a size that stands alone in its cell",
    CaseType.INCH_SIZE_WITH_LENGTH: "an inch size with its length",
    CaseType.USUAL_LENGTH: "a usual screw length, with a standard or in a list of fasteners",
    CaseType.PLUMBING: "a word for plumbing",
    CaseType.TAPPING_DIAMETER: "a tapping screw's diameter and length",
    CaseType.TAPPING_NUMBER: "a tapping screw's number",
}

#: Each {} takes one of the case's details. Any candidates are added after a semicolon.
DOUBTS = {
    CaseType.NO_SUCH_THREAD: "The thread is not clear. {}",  # the message of the ThreadError
    CaseType.NO_REASON: "Nothing shows that this is a thread",
    CaseType.ONLY_A_LENGTH: "Only a length suggests that this is a thread",
    CaseType.FINE_LETTERS: "{} is a fine thread, and its pitch is missing",
    CaseType.UNDERSCORE_IN_PITCH: "The underscore may be a decimal point",
    CaseType.TWO_PITCHES: "The text gives two pitches",
    CaseType.THICKNESS: "On a washer, {} may be the thickness",
    CaseType.QUANTITY: "x{} may be the quantity",
    CaseType.METRES: "On a rod, {} may be the length in metres",
    CaseType.DIAMETERS: "{} may be the length in diameters",
    CaseType.ODD_PITCH: "{} is not a standard pitch of {}, and may be another dimension",
    CaseType.UNDERSCORE_IN_SIZE: "The underscore may be a decimal point, as in {}",
    CaseType.LOST_POINT: "A decimal point may be lost, as in {}",
    CaseType.INCH_FRACTION: "{} may be an inch size",
    CaseType.SEVERAL_SIZES: "The text may name several sizes, {} and {}",
    CaseType.PITCH_IN_HUNDREDTHS: "{} may stand for the fine pitch {}",
    CaseType.MAY_BE_A_PITCH: "{} may be a fine pitch",
    CaseType.DECIMAL_COMMA: "The comma after the pitch may be a decimal point",
    CaseType.FINE_WITHOUT_PITCH: "A fine thread is named without its pitch",
    CaseType.CUTS_ITS_OWN: "A tapping screw has no metric thread",
    CaseType.METRIC_TAPER: "xlthreads lacks the metric taper thread",
    CaseType.OFTEN_FINE: "Such parts often have a fine pitch",
    CaseType.LOOSE_PITCH: "A number in the text may be a fine pitch",
    CaseType.CUT_SHORT: "The text may be cut short",
    CaseType.PART_OF_A_CODE: "It may be part of a code",
    CaseType.UNUSUAL_SIZE: "It is not a usual size of a thread",
    CaseType.PLAIN_DIAMETER: "On such a part the size may be a plain diameter or a gear module",
    CaseType.TYPE_LETTER: "The letter may be a type, and not a pipe thread",
    CaseType.REDUCED_PORT: "On a valve, RP may mean a reduced port",
    CaseType.HOSE_TYPE: "On a hose, R and a whole number may be its type",
    CaseType.MAY_BE_ACME: "A lead screw may be Acme",
    CaseType.NOT_STANDARD: "It is not a standard size",
    CaseType.NO_LETTER: "No thread is named; the {} may stand for {}",
    CaseType.SLASH: "{} may be the thread {}",
    CaseType.BETWEEN_SIZES: "{} stands between two sizes",
    CaseType.LENGTH_OR_DIAMETER: "It is not clear which size is the diameter, and which a length",
    CaseType.MAY_BE_A_COUNT: "The {} may be a count; write {} or {}",
    CaseType.DASHED_FRACTION: "3-8 may be size 3/8 or size 3 of {}",
    CaseType.WHITWORTH_PIPE: "On a pipe, Whitworth may mean G or R, and not {}",
    CaseType.SEVERAL_STARTS: "{} may have several starts; give its pitch and lead",
    CaseType.OTHER_STARTS: "{} does not have {} starts",
    CaseType.LACKING_FAMILY: "xlthreads lacks {}",
    CaseType.TOO_LONG: "The text is too long to search",
    CaseType.SEVERAL_THREADS: "Several threads are named",
    CaseType.SEVERAL_FAMILIES: "Several threads are named: {}",
    CaseType.FAMILY_WITHOUT_SIZE: "{} is named, but not with its size",
    CaseType.SECOND_FAMILY: "{} is named without a size of its own",
    CaseType.OTHER_TPI: "The text says {} threads per inch",
    CaseType.SECOND_THREAD: "The part may have a second thread, {}",
    CaseType.TPI_OF_ANOTHER_SIZE: "The threads per inch may belong to the size {}",
    CaseType.SIZE_WITHOUT_FAMILY: "No family such as NPT or G is named for the size {}",
    CaseType.ODD_TAPPING_SIZE: "The size of this tapping screw is not in ISO 1478",
    CaseType.BOTH_HANDS: "Both left and right are named, so the hand of the thread is not clear",
    CaseType.UNREAD: "A threaded part is named, but no thread can be read",
    CaseType.DATE_CELL: "Column {} holds a date. " + DATE_HELP,
    CaseType.UNCALCULATED_CELL: (
        "Column {} holds a formula with no saved value; open the file, save it and fill again"
    ),
    CaseType.ERROR_CELL: "Column {} holds the error {}",
    CaseType.CUT_CELL: "Column {} cuts its texts short, so the last number may lack digits",
    CaseType.NO_PLAIN_PITCH: "Column {} holds {}, which cannot be read as a pitch",
    CaseType.CONTRADICTED: "The text names {}, but column {} says {}",
    CaseType.LEFT_BY_A_FILL: (
        "The text names {}, but column {}, which may be from an earlier fill, makes it {}"
    ),
    CaseType.OLD_DESIGNATION: (
        "Column {}, from an earlier fill, says {}, but the row's text does not; "
        "leave the columns of that fill out of the range"
    ),
    CaseType.OUTSIDE_THE_DESCRIPTION: "A remark or a code names {}, but the description does not",
    CaseType.TYPED_DATE: "The typed designation is a date or has no value; format the cell as text",
    CaseType.KIND_FOR_REVIEW: "The file of answers asks for a review of the kind ({})",
    CaseType.KIND_WITHOUT_PITCH: (
        "The kind ({}) is answered as fine, but this size has no single fine pitch"
    ),
    CaseType.KINDS_DISAGREE: "The answers for the kinds ({}) contradict each other",
}

#: Remarks go into the note of an accepted thread, or after a doubt.
REMARKS = {
    CaseType.CAVEAT: "{}",  # the text of `Thread.caveat`
    CaseType.MAKERS_THREAD: "A screw for wood or plastic has no standard thread",
    CaseType.BSP: "BSP is read as G; the taper thread R has the same diameters at its gauge plane",
    CaseType.TYPE_AB: "Read as type AB or B; type A has a coarser pitch",
    CaseType.LEFT_IS_MENTIONED: "Left is mentioned; check the hand of the thread",
    CaseType.LONE_L: "The L may mean a left hand; check the hand of the thread",
    CaseType.ALSO_NAMES: "The text also names {}",
    CaseType.FROM_CODE: "Taken from the part number",
    CaseType.FROM_OTHER: "Taken from a column with an unknown header",
    CaseType.FROM_REMARKS: "Taken from the remarks, which may name another part's thread",
    CaseType.MAY_BE_OLD: "Taken from column {}, which may be from an earlier fill",
    CaseType.AMONG_FASTENERS: "Read as a fastener, like the list's other sizes with a length",
    CaseType.TYPED: "Typed as {}",
    CaseType.ANSWERED: "Answered as {} in the file of answers",
    CaseType.ANSWERED_FOR_KIND: "Answered as {} for the kind ({}) in the file of answers",
    CaseType.DIFFERS: "The text names {}",
    CaseType.ODD_FIGURE: "The typed {} is kept, but does not belong to this thread",
    CaseType.NEW_TEXT: (
        "The text has changed since this was typed; if it still holds, delete this note"
    ),
    CaseType.OTHER_CLASS: (
        "The row states {}, so the loads and torques of other classes are left out"
    ),
    CaseType.OTHER_PART: "Left out for this sort of part: {}",
}

#: How a note describes an unsupported family whose short name would not be understood.
_UNSUPPORTED_FAMILIES = {
    "SM": "the names of optical threads, such as SM1; type the designation",
    "EG": "EG, the hole for a wire insert",
    "STI": "STI, the hole for a wire insert",
    "BALL": "the profile of ball screws",
    "ORB": "the O-ring boss (ORB)",
}
_TEMPLATES = DOUBTS | REMARKS


def sentence(case: Case) -> str:
    """Return the sentence for a doubt or a remark, and another for any word that it rests on.

    >>> doubt = Case(CaseType.FINE_WITHOUT_PITCH, candidates=("M8x1",), word="fine", column="B")
    >>> print(sentence(doubt))
    A fine thread is named without its pitch; candidates: M8x1.
    The cause is the word 'fine' in column B.
    """
    details = case.details
    if case.kind is CaseType.LACKING_FAMILY:
        details = (_UNSUPPORTED_FAMILIES.get(details[0], details[0]),)
    text = _TEMPLATES[case.kind].format(*details).removesuffix(".")
    if case.candidates:
        text += f"; candidates: {either(case.candidates)}"
    elif case.perhaps:
        text += f"; it may be {case.perhaps}"
    if case.word:
        return f"{text}. {EVIDENCE.format(_quoted_word(case))}"
    return f"{text}."


def reason(case: Case) -> str:
    """Return the phrase that says why a thread was accepted, such as "a product standard"."""
    return REASONS[case.kind]


def gist(case_type: CaseType) -> str:
    """Return a short wording that fits every doubt of one type, without any row's details.

    >>> gist(CaseType.THICKNESS)
    'On a washer, ... may be the thickness'
    """
    if case_type is CaseType.NO_SUCH_THREAD:
        return "The designation is incomplete or not valid"
    return DOUBTS[case_type].replace("{}", "...").partition(";")[0].removesuffix(".")


def _quoted_word(case: Case) -> str:
    """Return the word that a case rests on, in quotes, and its column if the case names one."""
    word = quoted(case.word)
    return f"{word} in column {case.column}" if case.column else word
