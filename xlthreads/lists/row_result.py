"""The result for one row of a list."""

from dataclasses import dataclass, replace

from ..callouts import NOTHING, Case, Finding, PartialResult, review
from ..core.model import Thread
from ..core.nominal import size_of


@dataclass(frozen=True, eq=False, slots=True)
class RowResult:
    """A row's finding, and the columns that it came from.

    Results are compared by identity. Rows that parse alike share one object.
    """

    finding: Finding
    column: int = 0  #: the column that names the thread or raises the doubt, or 0 if none does
    is_unread: bool = False  #: the row has a note, but names no size that can be read
    is_contradicted: bool = False  #: the description names another thread than the thread column
    #: The columns whose texts bear on the thread. It is empty if a cell cannot be read.
    columns_read: tuple[int, ...] = ()
    #: The columns that were read, but say nothing about the part.
    columns_without_clues: tuple[int, ...] = ()
    #: If only a length suggests a thread, the result that the row gets in a list of fasteners.
    among_fasteners: "RowResult | None" = None

    @classmethod
    def review_of(cls, thread: Thread, doubt: Case, column: int) -> "RowResult":
        """Return a review for a row that names a thread, on which a column casts a doubt.

        The review keeps the thread's size, hand and pitch as what is known of the part.
        """
        partial = PartialResult((size_of(thread.size),), thread.left_hand, pitches=(thread.pitch,))
        return cls(review(doubt, partial), column)

    def with_remarks(self, remark: Case) -> "RowResult":
        """Return this result with one more remark in its note."""
        return replace(self, finding=self.finding.with_remarks(remark))


#: The result of a row that says nothing about a thread.
NO_RESULT = RowResult(NOTHING)
