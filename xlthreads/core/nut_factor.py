"""The tightening torque of an inch bolt by the nut-factor method of torque charts: T = K·D·F."""

from . import strength
from .errors import NotInStandardError, ThreadError
from .families import as_thread
from .model import Thread
from .numbers import TORQUES, read_number, read_torque_unit, significant

SHARE_OF_PROOF = 0.75  #: the clamp load F, as a share of the proof load
#: The least and greatest K that is accepted. They lie far to both sides of the charts' 0.15 and
#: 0.20, so a number beyond them must have been meant as something else.
NUT_FACTORS = (0.05, 0.5)


def k_torque(
    thread: Thread | str, grade: str | float, nut_factor: float, unit: str = "N·m"
) -> float:
    """Return a Unified bolt's tightening torque T = K·D·F, in "N·m", "ft-lbf" or "in-lbf".

    K is the nut factor, D the nominal diameter, and F the clamp load: 75% of the proof load in
    `grade`, such as 5 or "A574".

    >>> k_torque("1/2-13", 5, 0.2, "ft-lbf")
    75.38
    """
    bolt = as_thread(thread)
    K = read_number(nut_factor, "nut factor")
    newton_metres_per_unit = TORQUES[read_torque_unit(unit)]
    if not NUT_FACTORS[0] <= K <= NUT_FACTORS[1]:
        raise ThreadError(f"{K:g} is not a nut factor; charts take 0.20 dry and 0.15 lubricated.")
    if bolt.family != "UN":
        raise NotInStandardError(
            f"{bolt.size} is not a Unified bolt; for a metric one use THREAD_TIGHTENING_TORQUE."
        )
    F = SHARE_OF_PROOF * strength.unrounded_proof_load(bolt, grade)
    return significant(K * bolt.d / 1000 * F / newton_metres_per_unit, 4)
