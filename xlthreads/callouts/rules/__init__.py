"""Whether what a form has read gets a number. The forms only read, and all judging is here.

`judged` goes through three lists of rules, and the first that applies in each decides:

1. `lookalikes`: it is no size at all, and is dropped.
2. `doubts`: it is a size, but a person must decide.
3. `reasons`: a bare size gets its number. Without a reason it gets none.

`leftovers` then judges the sizes and families' names that no callout took.
"""

from ..cases import Case, Kind
from ..clues import Clues
from ..forms.notation import Match
from ..forms.result import Callout, Evidence, Written
from ..forms.tail import has_a_lone_l
from .doubts import DOUBTS, gives_way
from .lookalikes import LOOKALIKES
from .reasons import REASONS, is_confirmed
from .seen import Seen

_WHOLE_CALLOUT = Case(Kind.WHOLE_CALLOUT)


def judged(callout: Callout, match: Match, clues: Clues, is_alone: bool) -> Callout | None:
    """The callout with its reason, or with a doubt, or None if it is no thread at all.

    `is_alone` says that its cell has no plain words.
    """
    seen = Seen(callout, match, clues, is_alone)
    if is_confirmed(seen):
        callout = callout._replace(written=Written.UNMISTAKABLY, is_bare=False)
        seen = Seen(callout, match, clues, is_alone)
    if LOOKALIKES.first(seen):
        return None
    reason = REASONS.first(seen) if callout.is_bare else _WHOLE_CALLOUT
    if not reason and callout.written is not Written.METRIC:
        return None  # a lone 10-24 or R1 is not worth a review
    doubt = callout.doubt or DOUBTS.first(seen)
    if not (doubt or reason):
        doubt = seen.doubt(Kind.ONLY_A_LENGTH if callout.has_dimensions else Kind.NO_REASON)
    if doubt:
        callout = callout.doubted(doubt)
        if gives_way(seen):
            return callout._replace(evidence=Evidence.HINT, taken=0, length=None)
        return callout
    thread, remarks = callout.thread, callout.remarks
    if thread and not thread.left_hand and has_a_lone_l(match.rest, thread.pitch):
        remarks += (Case(Kind.LONE_L),)
    return callout._replace(reason=reason, remarks=remarks)
