"""Decides whether a parsed callout is accepted as a thread, needs a review, or is dropped.

The forms only parse, and all judging is done here. The modules, in reading order:

- `context` defines what a rule is given, and the lists in which rules are registered.
- `lookalikes` drops a callout that is no size at all, such as the M4 of Cortex-M4.
- `doubts` finds a callout that is a size, but whose thread a person must decide.
- `reasons` accepts a bare size, such as M8. Without a reason, a bare size is not accepted.
- `leftovers` judges the sizes and family names that no callout took.

`apply_rules` runs the lookalikes, reasons and doubts. In each list, the first rule that applies
decides.
"""

from ..cases import Case, CaseType
from ..clues import Clues
from ..forms.notation import Match
from ..forms.result import Callout, CalloutStyle, Strength
from ..forms.tail import has_a_lone_l
from .context import Context
from .doubts import DOUBTS, is_only_a_hint
from .lookalikes import LOOKALIKES
from .reasons import REASONS, is_confirmed

_WHOLE_CALLOUT = Case(CaseType.WHOLE_CALLOUT)


def apply_rules(callout: Callout, match: Match, clues: Clues, has_no_words: bool) -> Callout | None:
    """Return the callout with its reason or with a doubt, or None if it is no thread at all.

    `has_no_words` says that the callout's cell has no plain words, as with a cell "M8x20".
    """
    context = Context(callout, match, clues, has_no_words)
    if is_confirmed(context):
        callout = callout._replace(style=CalloutStyle.UNMISTAKABLE, needs_a_reason=False)
        context = Context(callout, match, clues, has_no_words)
    if LOOKALIKES.first(context):
        return None
    reason = REASONS.first(context) if callout.needs_a_reason else _WHOLE_CALLOUT
    if not reason and callout.style is not CalloutStyle.METRIC:
        return None  # a lone 10-24 or R1 is not worth a review
    doubt = callout.doubt or DOUBTS.first(context)
    if not (doubt or reason):
        doubt = context.doubt(CaseType.ONLY_A_LENGTH if callout.has_length else CaseType.NO_REASON)
    if doubt:
        callout = callout.doubted(doubt)
        if is_only_a_hint(context):
            return callout._replace(strength=Strength.HINT, extra_tokens=0, length=None)
        return callout
    thread = callout.thread
    remarks = callout.remarks
    if thread and not thread.left_hand and has_a_lone_l(match.rest, thread.pitch):
        remarks += (Case(CaseType.LONE_L),)
    return callout._replace(reason=reason, remarks=remarks)
