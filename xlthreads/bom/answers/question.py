"""The question that a row asks: its words and size, without length, quantity and part number.

Whatever we are not sure of stays in, since it may be what tells coarse from fine. A file of answers
holds these texts, so a change here makes people answer again.
"""

import re
from collections.abc import Sequence
from contextlib import suppress

from ...callouts import Clues, Cue, read
from ...core.errors import MissingPitchError, ThreadError
from ...core.families import thread
from ...core.spelling import INCHES, NUMBER, normalise

_LENGTH = rf'(?P<length>{INCHES}(?![0-9.])|{NUMBER})(?: ?(?P<unit>mm|мм|cm|in\b|"))?'
_QUANTITY = re.compile(
    r"\b(?:qty|quantity)[ .:=]*[0-9]+|\b[0-9]+ ?(?:pcs?|pieces?|off|ea|pk|stk|szt|uds?|und|шт)\b"
)
# Five digits in a row are no size. They may be a standard's number, which stays.
_PART_NUMBER = re.compile(
    r"(?<![^ (\[,;])(?<!din )(?<!iso )(?!din|iso)[^ (),;x/]*[0-9]{5}[^ (),;]*"
)
_NAMED_LENGTH = re.compile(rf"(?:x ?|\b)(?:l|lg|length) ?[=:]? ?{_LENGTH}")
_LENGTH_THEN_WORD = re.compile(rf"(?<![\w./-]){_LENGTH} ?(?:long|lg)\b")
_LAST_DIMENSION = re.compile(rf'(?:(?<=[0-9"])|(?<=[0-9]mm)) ?x ?{_LENGTH}(?![0-9./]| ?x ?[0-9])')
_WORD_OR_NUMBER = re.compile(r"#?[0-9]+(?:[./-][0-9]+)*|[^\W\d_]+")
_COARSEST_PITCH = 6  # mm, of a bolt


def question_of(texts: Sequence[str], sizes: Sequence[str], *, as_in_0_3: bool = False) -> str:
    """The key under which a row's texts are asked about. `sizes` are those that they name.

    On a lead screw every number stays, since an L may be its lead. 0.3.0 dropped it there too.

    >>> question_of(['STUD BOLT (1 1/8"xL330), 20 pcs, 4711-00815'], ["1 1/8"])
    'stud bolt 1 1/8'
    """
    text = " ; ".join(map(normalise, texts))
    clues, text = read(text).clues, text.lower()
    for pattern in (_QUANTITY, _PART_NUMBER):
        text = pattern.sub(" ", text)
    is_a_lead_screw = clues.has(Cue.LEAD_SCREW) or any(size.startswith("Tr") for size in sizes)
    if as_in_0_3 or not is_a_lead_screw:
        text = _without_its_length(text, sizes, clues)
    return " ".join(_WORD_OR_NUMBER.findall(text))


def _without_its_length(text: str, sizes: Sequence[str], clues: Clues) -> str:
    for pattern in (_NAMED_LENGTH, _LENGTH_THEN_WORD):
        text = pattern.sub(" ", text)
    # After a fitting's size, a second number is its other end.
    is_metric = len(sizes) == 1 and sizes[0].startswith("M")
    is_a_screw = clues.has(Cue.SCREW, Cue.SELF_CUTTING, Cue.TAPPING) and not clues.has(Cue.PIPE)
    if not (is_metric or is_a_screw):
        return text
    return _LAST_DIMENSION.sub(
        lambda one: f"{one[0]} " if _may_be_a_pitch(one, sizes) else " ", text
    )


def _may_be_a_pitch(dimension: re.Match[str], sizes: Sequence[str]) -> bool:
    length = dimension["length"]
    if dimension["unit"] in ("in", '"') or "/" in length:
        return False
    if len(sizes) != 1 or sizes[0].startswith("M"):
        return float(length) <= _COARSEST_PITCH
    return float(length) in _usual_threads_per_inch(sizes[0])


def _usual_threads_per_inch(size: str) -> list[float]:
    with suppress(ThreadError):
        try:
            thread(size if size.startswith("#") else f'{size}"')
        except MissingPitchError as error:
            return [thread(name).tpi for name in error.candidates]
    return []
