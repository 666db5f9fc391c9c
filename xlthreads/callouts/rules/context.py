"""What a rule is given, and how rules are listed."""

from collections import defaultdict
from collections.abc import Callable, Collection
from typing import Generic, NamedTuple, TypeVar

from ...core.families.metric import standard_pitches
from ...core.model import Thread
from ...core.numbers import plain
from ..cases import Case, CaseType
from ..clues import Clues
from ..cues import FASTENER, Cue
from ..forms.inches import Size, size_in
from ..forms.notation import Match
from ..forms.result import Callout, CalloutStyle

USUAL_SERIES = ("UNC", "UNF", "UNEF")
FINER_THAN_ANY_RANGE = 32  # threads per inch: 10-24 may be a range or a date, but hardly 10-32

_Result = TypeVar("_Result")


class Context(NamedTuple):
    """A callout, where it stands, and what is known of the part."""

    callout: Callout
    match: Match
    clues: Clues
    has_no_words: bool  #: its cell has no plain words

    def has(self, *cues: Cue) -> bool:
        """Whether a word of any of these kinds is said of the part."""
        return not self.clues.cues.isdisjoint(cues)

    @property
    def thread(self) -> Thread:
        """The callout's, for a rule about a form that always has one."""
        assert self.callout.thread
        return self.callout.thread

    @property
    def inch_size(self) -> Size:
        """The callout's, for a rule about a form that has one."""
        size = size_in(self.match)
        assert size
        return size

    @property
    def d(self) -> float:
        """The diameter of a metric or trapezoidal callout."""
        return self.match.token("d").value

    @property
    def names_a_fastener(self) -> bool:
        """Something says that the part is a fastener."""
        return self.has(*FASTENER, Cue.FASTENER_STANDARD, Cue.GRADED)

    @property
    def is_supported(self) -> bool:
        """The part is named, or a dimension follows its size."""
        return self.names_a_fastener or self.callout.has_next_dimension

    @property
    def is_spaced(self) -> bool:
        """A space parts its letter from its size."""
        return not self.match.second.is_attached

    @property
    def has_a_lone_letter(self) -> bool:
        """A single letter, apart from its size, on a part that is no plumbing: clamp G 3."""
        is_apart = self.is_spaced or self.match.second.type == "-"
        is_plumbing = self.has(Cue.PIPE, Cue.REDUCER, Cue.THREADED)
        return is_apart and len(self.match.first.text) == 1 and not is_plumbing

    def case(self, kind: CaseType, *cues: Cue) -> Case | None:
        """A case that rests on a word of one of these kinds, or None if there is no such word."""
        return Case(kind, cues=found) if (found := self.clues.among(*cues)) else None

    def doubt(self, kind: CaseType, *details: object, cues: Collection[Cue] = ()) -> Case:
        """A doubt that offers the threads which the callout may be."""
        case = Case(kind, tuple(map(str, details)), cues=self.clues.among(*cues))
        if self.callout.style is not CalloutStyle.METRIC:
            return case._replace(perhaps=str(self.callout.thread))
        if self.has(Cue.SELF_CUTTING, Cue.TAPPING, Cue.METRIC_TAPER):
            return case
        names = (f"M{plain(self.d)}x{plain(pitch)}" for pitch in standard_pitches(self.d))
        return case._replace(candidates=tuple(names))


class Rule(NamedTuple, Generic[_Result]):
    """A function that judges, and a text that it alone decides."""

    judge: Callable[[Context], _Result]
    example: str


class Rules(Generic[_Result]):
    """A list of rules, in the order of their definitions."""

    def __init__(self) -> None:
        self.by_writing: defaultdict[CalloutStyle, list[Rule[_Result]]] = defaultdict(list)

    def rule(
        self, *written: CalloutStyle, example: str
    ) -> Callable[[Callable[[Context], _Result]], Callable[[Context], _Result]]:
        """Add the decorated function as a rule about these ways of writing."""

        def add(judge: Callable[[Context], _Result]) -> Callable[[Context], _Result]:
            for way in written:
                self.by_writing[way].append(Rule(judge, example))
            return judge

        return add

    def first(self, context: Context) -> _Result | None:
        """What the first rule that applies gives, or None."""
        for judge, _ in self.by_writing[context.callout.style]:
            if result := judge(context):
                return result
        return None
