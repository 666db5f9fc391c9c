"""What is found for one row of a list."""

from dataclasses import dataclass, replace

from ..callouts import NOTHING, Case, Finding, PartialResult, review
from ..core.model import Thread
from ..core.nominal import size_of


@dataclass(frozen=True, eq=False, slots=True)
class RowResult:
    """A row's finding, and where it came from."""

    finding: Finding
    column: int = 0  #: the one that names the thread, or raises the doubt
    is_unread: bool = False  #: it has a note, but names no size that we can read
    is_contradicted: bool = False  #: the description names another thread than its column
    columns_read: tuple[
        int, ...
    ] = ()  #: the columns that were read for it; none if one has a fault
    columns_without_clues: tuple[int, ...] = ()  #: those among them that say nothing of the part
    among_fasteners: "RowResult | None" = None  #: where only a length suggests a thread

    @classmethod
    def doubting(cls, named: Thread, doubt: Case, column: int) -> "RowResult":
        """A review for a row whose text names a thread that a column speaks against."""
        return cls(
            review(
                doubt,
                PartialResult((size_of(named.size),), named.left_hand, pitches=(named.pitch,)),
            ),
            column,
        )

    def with_remarks(self, remark: Case) -> "RowResult":
        """This verdict with one more remark in its note."""
        return replace(self, finding=self.finding.with_remarks(remark))


NO_RESULT = RowResult(NOTHING)
