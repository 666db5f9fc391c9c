"""The result of searching a text for its thread, and the functions that make such a result."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from ..core.errors import ThreadError
from ..core.model import Thread
from ..core.parts import UNKNOWN_PART, Part
from . import sentences
from .cases import Case, CaseType


@dataclass(frozen=True, slots=True)
class PartialResult:
    """What is known about a part whose thread is in doubt.

    These facts still apply once a person has named the thread.
    """

    sizes: tuple[str, ...] = ()  #: the nominal sizes in the text, such as "M12" or "1/4"
    is_left: bool = False  #: the text says that the thread is left-hand
    length: float | None = None  #: the part's length in mm
    property_class: str | None = None
    pitches: tuple[float, ...] = ()  #: the pitches that the text states, in mm
    is_size_open: bool = False  #: a size may not be the thread's, but a length or a tube's


@dataclass(frozen=True, slots=True)
class Finding:
    """What a text says about its thread.

    The `status` is "ok" if the thread is clear, "review" if a person must decide, and "none" if the
    text names no thread. Only a finding that is "ok" has a thread, a length and a property class.

    `note` and `reason` are worded for people. Code should test `kind`, `case` and `remarks`.
    """

    status: Literal["ok", "review", "none"]
    thread: Thread | None = None
    note: str = ""  #: the doubt and the remarks, in words
    length: float | None = None  #: the part's length in mm, if the text leaves no doubt
    property_class: str | None = None  #: such as "8.8" or "A2-70", if the text leaves no doubt
    reason: str = ""  #: why the thread was accepted, in words
    doubted: PartialResult = field(default_factory=PartialResult)  #: known despite the doubt
    case: Case | None = None  #: the reason to accept the thread, or the doubt
    remarks: tuple[Case, ...] = ()
    assumes_pitch: bool = False  #: the usual pitch is assumed, since the text states no pitch
    #: The sort of part. In a list, it is read only if a field or the summary needs it.
    part: Part = UNKNOWN_PART

    @property
    def kind(self) -> CaseType | None:
        """The type of the finding's case, which tells the rule that decided, or None."""
        return self.case.kind if self.case else None

    def with_cases(self, case: Case | None, remarks: Sequence[Case]) -> "Finding":
        """Return a copy with this case and these remarks, and a `note` and `reason` to match."""
        is_a_doubt = self.status == "review"
        cases_in_note = [case, *remarks] if case and is_a_doubt else remarks
        return replace(
            self,
            case=case,
            remarks=tuple(remarks),
            note=" ".join(map(sentences.sentence, cases_in_note)),
            reason=sentences.reason(case) if case and not is_a_doubt else "",
        )

    def with_remarks(self, *remarks: Case) -> "Finding":
        """Return this finding with further remarks added at the end of its note."""
        return self.with_cases(self.case, (*self.remarks, *remarks)) if remarks else self


NOTHING = Finding("none")  #: the finding for a text that names no thread


def review(doubt: Case, doubted: PartialResult = NOTHING.doubted) -> Finding:
    """Return a finding that a person must review. `doubted` is what is known despite the doubt."""
    return Finding("review", note=sentences.sentence(doubt), doubted=doubted, case=doubt)


def refused(error: ThreadError) -> Finding:
    """Return a review for a designation that `thread` has rejected, with the error as its note."""
    return review(Case.of(CaseType.NO_SUCH_THREAD, error))


def accepted(
    thread: Thread,
    reason: Case | None = None,
    remarks: Sequence[Case] = (),
    length: float | None = None,
    property_class: str | None = None,
    assumes_pitch: bool = False,
) -> Finding:
    """Return the finding for a thread that is beyond doubt. The arguments are as in `Finding`.

    If the thread has a caveat, that becomes the first remark.
    """
    if thread.caveat:
        remarks = (Case.of(CaseType.CAVEAT, thread.caveat), *remarks)
    return Finding(
        "ok",
        thread,
        note=" ".join(map(sentences.sentence, remarks)),
        length=length,
        property_class=property_class,
        reason=sentences.reason(reason) if reason else "",
        case=reason,
        remarks=tuple(remarks),
        assumes_pitch=assumes_pitch,
    )
