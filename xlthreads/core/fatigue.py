"""The fatigue limit of a metric steel bolt, by VDI 2230."""

from . import tightening
from .errors import NotInStandardError
from .model import Thread
from .numbers import half_up

_FOR_HOT_DIP_BOLTS = ("6AZ", "6AX")  # the classes of nuts that are tapped oversize for the zinc


def fatigue_limit(thread: Thread | str) -> float:
    """Return the stress amplitude in MPa that a bolt bears without limit: 0.85·(150/d + 45).

    The stress is that on the stress area. It holds from 2·10⁶ cycles, for an uncoated steel bolt of
    class 8.8 to 12.9 that was rolled before heat treatment. It has no safety factor.

    >>> fatigue_limit("M12")
    48.9
    """
    bolt = tightening.as_bolt(thread)
    if bolt.internal_class in _FOR_HOT_DIP_BOLTS:
        raise NotInStandardError("The fatigue limit does not hold for a hot-dip galvanised bolt.")
    return half_up(0.85 * (150 / bolt.d + 45), 1)
