"""Makes a row's question: its words and size, without its length, quantity and part number.

Anything uncertain stays in the question, since it may be what tells coarse from fine. A file of
answers is keyed by these texts, so any change here makes people answer again.
"""

import re
from collections.abc import Sequence
from contextlib import suppress

from ...callouts import Clues, Cue, read
from ...core.errors import MissingPitchError, ThreadError
from ...core.families import thread
from ...core.spelling import INCHES, NUMBER, normalise

# The patterns are for a text in lower case.
_LENGTH = rf'(?P<length>{INCHES}(?![0-9.])|{NUMBER})(?: ?(?P<unit>mm|мм|cm|in\b|"))?'
# "qty: 4", or "20 pcs"
_QUANTITY = re.compile(
    r"\b(?:qty|quantity)[ .:=]*[0-9]+|\b[0-9]+ ?(?:pcs?|pieces?|off|ea|pk|stk|szt|uds?|und|шт)\b"
)
# A word with five digits in a row, such as 4711-00815, is no size. After DIN or ISO it is the
# number of a standard, which stays.
_PART_NUMBER = re.compile(
    r"(?<![^ (\[,;])(?<!din )(?<!iso )(?!din|iso)[^ (),;x/]*[0-9]{5}[^ (),;]*"
)
# "l=40", or "x lg 40 mm"
_NAMED_LENGTH = re.compile(rf"(?:x ?|\b)(?:l|lg|length) ?[=:]? ?{_LENGTH}")
# "40 mm long"
_LENGTH_THEN_WORD = re.compile(rf"(?<![\w./-]){_LENGTH} ?(?:long|lg)\b")
# The "x40" of "m8x1x40"
_LAST_DIMENSION = re.compile(rf'(?:(?<=[0-9"])|(?<=[0-9]mm)) ?x ?{_LENGTH}(?![0-9./]| ?x ?[0-9])')
_WORD_OR_NUMBER = re.compile(r"#?[0-9]+(?:[./-][0-9]+)*|[^\W\d_]+")
_COARSEST_PITCH = 6  # mm: no metric bolt has a coarser pitch, so a larger number is a length


def question_of(texts: Sequence[str], sizes: Sequence[str], *, as_in_0_3: bool = False) -> str:
    """Return the question for a row's texts. `sizes` are the nominal sizes that they name.

    On a lead screw every number stays, since an L may be its lead. With `as_in_0_3`, that is
    dropped as a length, as release 0.3.0 did.

    >>> question_of(['STUD BOLT (1 1/8"xL330), 20 pcs, 4711-00815'], ["1 1/8"])
    'stud bolt 1 1/8'
    """
    text = " ; ".join(map(normalise, texts))
    clues = read(text).clues
    text = text.lower()
    for pattern in (_QUANTITY, _PART_NUMBER):
        text = pattern.sub(" ", text)
    is_a_lead_screw = clues.has(Cue.LEAD_SCREW) or any(size.startswith("Tr") for size in sizes)
    if as_in_0_3 or not is_a_lead_screw:
        text = _without_its_length(text, sizes, clues)
    return " ".join(_WORD_OR_NUMBER.findall(text))


def _without_its_length(text: str, sizes: Sequence[str], clues: Clues) -> str:
    """Return a lower-case text without the part's length, as far as that can be told.

    A length that a word names always goes. The number after the last x goes only for a single
    metric size or a screw, and stays if it may be a pitch.
    """
    for pattern in (_NAMED_LENGTH, _LENGTH_THEN_WORD):
        text = pattern.sub(" ", text)
    # Elsewhere a number after the x may be no length: in a fitting 1/2 x 3/8, it is the other end.
    is_metric = len(sizes) == 1 and sizes[0].startswith("M")
    is_a_screw = clues.has(Cue.SCREW, Cue.SELF_CUTTING, Cue.TAPPING) and not clues.has(Cue.PIPE)
    if not (is_metric or is_a_screw):
        return text
    return _LAST_DIMENSION.sub(
        lambda match: f"{match[0]} " if _may_be_a_pitch(match, sizes) else " ", text
    )


def _may_be_a_pitch(dimension: re.Match[str], sizes: Sequence[str]) -> bool:
    """Return whether the number after a text's last x may be a pitch, or threads per inch.

    `dimension` is a match of `_LAST_DIMENSION`. The 1 of "M8x1" may be a pitch, and the 40 of
    "M8x40" cannot.
    """
    number = dimension["length"]
    if dimension["unit"] in ("in", '"') or "/" in number:
        return False
    if len(sizes) != 1 or sizes[0].startswith("M"):
        return float(number) <= _COARSEST_PITCH
    return float(number) in _usual_threads_per_inch(sizes[0])


def _usual_threads_per_inch(size: str) -> list[float]:
    """Return the usual threads per inch of an inch size such as "1/4" or "#10", or else []."""
    # A size alone is no designation, and the error for that lists the threads that it may mean.
    with suppress(ThreadError):
        try:
            thread(size if size.startswith("#") else f'{size}"')
        except MissingPitchError as error:
            return [thread(name).tpi for name in error.candidates]
    return []
