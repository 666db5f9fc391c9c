"""What the reader finds in a text."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from ..core.errors import ThreadError
from ..core.model import Thread
from . import sentences
from .cases import Case, CaseType


@dataclass(frozen=True, slots=True)
class PartialResult:
    """What is known of a part for review. It holds once a person has named the thread."""

    sizes: tuple[str, ...] = ()  #: the nominal ones in the text, such as "M12" or "1/4"
    is_left: bool = False
    length: float | None = None
    property_class: str | None = None
    pitches: tuple[float, ...] = ()  #: those that the text states, in mm
    is_size_open: bool = False  #: its size may be that of something else, such as its length


@dataclass(frozen=True, slots=True)
class Finding:
    """What a text says about its thread. Only a finding that is "ok" has a thread and figures.

    `note` and `reason` are for people. Code goes by `kind`, `case` and `remarks`.
    """

    status: Literal["ok", "review", "none"]
    thread: Thread | None = None
    note: str = ""  #: the doubt and the remarks, in words
    length: float | None = None  #: the part's length in mm, if the text leaves no doubt
    property_class: str | None = None  #: such as "8.8" or "A2-70", likewise
    reason: str = ""  #: why it has a thread, in words
    doubted: PartialResult = field(default_factory=PartialResult)
    case: Case | None = None  #: the reason for its thread, or the doubt
    remarks: tuple[Case, ...] = ()
    assumes_pitch: bool = False  #: its thread has the usual pitch, since the text states none

    @property
    def kind(self) -> CaseType | None:
        """The rule that decided, if any did."""
        return self.case.kind if self.case else None

    def with_cases(self, case: Case | None, remarks: Sequence[Case]) -> "Finding":
        """This finding with another case and other remarks, and with the words for them."""
        is_a_doubt = self.status == "review"
        noted = [case, *remarks] if case and is_a_doubt else remarks
        return replace(
            self,
            case=case,
            remarks=tuple(remarks),
            note=" ".join(map(sentences.sentence, noted)),
            reason=sentences.reason(case) if case and not is_a_doubt else "",
        )

    def with_remarks(self, *remarks: Case) -> "Finding":
        """This finding with more remarks at the end of its note."""
        return self.with_cases(self.case, (*self.remarks, *remarks)) if remarks else self


NOTHING = Finding("none")


def review(doubt: Case, doubted: PartialResult = NOTHING.doubted) -> Finding:
    """The finding for a text that a person must decide."""
    return Finding("review", note=sentences.sentence(doubt), doubted=doubted, case=doubt)


def refused(error: ThreadError) -> Finding:
    """The finding for a designation that the core cannot read."""
    return review(Case.of(CaseType.NO_SUCH_THREAD, error))


def accepted(
    thread: Thread,
    reason: Case | None = None,
    remarks: Sequence[Case] = (),
    length: float | None = None,
    property_class: str | None = None,
    assumes_pitch: bool = False,
) -> Finding:
    """The finding for a thread beyond doubt. Its caveat, if it has one, is the first remark."""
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
