"""Whether what a form has read gets a number. The forms only read, and all judging is here.

`apply_rules` goes through three lists of rules, and the first that applies in each decides:

1. `lookalikes`: it is no size at all, and is dropped.
2. `doubts`: it is a size, but a person must decide.
3. `reasons`: a bare size gets its number. Without a reason it gets none.

`leftovers` then judges the sizes and families' names that no callout took.
"""

from ..cases import Case, CaseType
from ..clues import Clues
from ..forms.notation import Match
from ..forms.result import Callout, CalloutStyle, Strength
from ..forms.tail import has_a_lone_l
from .context import Context
from .doubts import DOUBTS, gives_way
from .lookalikes import LOOKALIKES
from .reasons import REASONS, is_confirmed

_WHOLE_CALLOUT = Case(CaseType.WHOLE_CALLOUT)


def apply_rules(callout: Callout, match: Match, clues: Clues, is_alone: bool) -> Callout | None:
    """The callout with its reason, or with a doubt, or None if it is no thread at all.

    `is_alone` says that its cell has no plain words.
    """
    context = Context(callout, match, clues, is_alone)
    if is_confirmed(context):
        callout = callout._replace(style=CalloutStyle.UNMISTAKABLY, needs_a_reason=False)
        context = Context(callout, match, clues, is_alone)
    if LOOKALIKES.first(context):
        return None
    reason = REASONS.first(context) if callout.needs_a_reason else _WHOLE_CALLOUT
    if not reason and callout.style is not CalloutStyle.METRIC:
        return None  # a lone 10-24 or R1 is not worth a review
    doubt = callout.doubt or DOUBTS.first(context)
    if not (doubt or reason):
        doubt = context.doubt(
            CaseType.ONLY_A_LENGTH if callout.has_dimensions else CaseType.NO_REASON
        )
    if doubt:
        callout = callout.doubted(doubt)
        if gives_way(context):
            return callout._replace(strength=Strength.HINT, extra_tokens=0, length=None)
        return callout
    thread, remarks = callout.thread, callout.remarks
    if thread and not thread.left_hand and has_a_lone_l(match.rest, thread.pitch):
        remarks += (Case(CaseType.LONE_L),)
    return callout._replace(reason=reason, remarks=remarks)
