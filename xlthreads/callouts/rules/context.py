"""Defines the `Context` that a rule is given, and the `Rules` lists that hold the rules."""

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
    """All that a rule may look at: a callout, its tokens, and the clues about the part."""

    callout: Callout
    match: Match
    clues: Clues
    has_no_words: bool  #: the callout's cell has no plain words, as with a cell "M8x20"

    def has(self, *cues: Cue) -> bool:
        """Return whether the text about the part has any of these cues."""
        return not self.clues.cues.isdisjoint(cues)

    @property
    def thread(self) -> Thread:
        """The callout's thread. Only for rules whose callouts are certain to have a thread."""
        assert self.callout.thread
        return self.callout.thread

    @property
    def inch_size(self) -> Size:
        """The matched inch size. Only for rules whose forms have a part named `size` in inches."""
        size = size_in(self.match)
        assert size
        return size

    @property
    def d(self) -> float:
        """The nominal diameter in mm of a metric or trapezoidal callout."""
        return self.match.token("d").value

    @property
    def names_a_fastener(self) -> bool:
        """Whether a word, a product standard or a property class shows a fastener.

        This is wider than `Clues.names_a_fastener`, which counts only words.
        """
        return self.has(*FASTENER, Cue.FASTENER_STANDARD, Cue.GRADED)

    @property
    def is_supported(self) -> bool:
        """Whether the text names a fastener, or an x and a number follow the size, as in M8x20."""
        return self.names_a_fastener or self.callout.has_next_dimension

    @property
    def is_spaced(self) -> bool:
        """Whether a space separates the callout's letter from its size, as in "M 8"."""
        return not self.match.second.is_attached

    @property
    def has_a_lone_letter(self) -> bool:
        """Whether a single letter stands apart from the size, and the part is not plumbing.

        An example is "clamp G 3".
        """
        is_apart = self.is_spaced or self.match.second.type == "-"
        is_plumbing = self.has(Cue.PIPE, Cue.REDUCER, Cue.THREADED)
        return is_apart and len(self.match.first.text) == 1 and not is_plumbing

    def case(self, case_type: CaseType, *cues: Cue) -> Case | None:
        """Return a case that rests on whichever of these cues the text has, or None without any."""
        return Case(case_type, cues=present) if (present := self.clues.among(*cues)) else None

    def doubt(self, case_type: CaseType, *details: object, cues: Collection[Cue] = ()) -> Case:
        """Return a doubt that suggests which threads the callout may be.

        `details` fill the gaps in the doubt's sentence, and `cues` are those that it may rest on. A
        metric callout gets the standard pitches of its diameter as candidates, unless the part has
        no ordinary metric thread. Any other callout gets its own thread as the suggestion.
        """
        case = Case(case_type, tuple(map(str, details)), cues=self.clues.among(*cues))
        if self.callout.style is not CalloutStyle.METRIC:
            return case._replace(perhaps=str(self.callout.thread))
        if self.has(Cue.SELF_CUTTING, Cue.TAPPING, Cue.METRIC_TAPER):
            return case
        names = (f"M{plain(self.d)}x{plain(pitch)}" for pitch in standard_pitches(self.d))
        return case._replace(candidates=tuple(names))


class Rule(NamedTuple, Generic[_Result]):
    """A rule's function, and an example text whose finding would change without the rule."""

    judge: Callable[[Context], _Result]
    example: str


class Rules(Generic[_Result]):
    """A list of rules for each callout style, in the order in which the rules are defined."""

    def __init__(self) -> None:
        self.by_style: defaultdict[CalloutStyle, list[Rule[_Result]]] = defaultdict(list)

    def rule(
        self, *styles: CalloutStyle, example: str
    ) -> Callable[[Callable[[Context], _Result]], Callable[[Context], _Result]]:
        """Return a decorator that registers its function as a rule for callouts of these styles.

        The tests check that the rule decides the text `example`.
        """

        def add(judge: Callable[[Context], _Result]) -> Callable[[Context], _Result]:
            for style in styles:
                self.by_style[style].append(Rule(judge, example))
            return judge

        return add

    def first(self, context: Context) -> _Result | None:
        """Return the result of the first rule that applies to the callout, or None if none does."""
        for judge, _ in self.by_style[context.callout.style]:
            if result := judge(context):
                return result
        return None
