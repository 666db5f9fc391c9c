"""Measuring a screw's pitch diameter over three wires.

With a half the thread angle, a wire of diameter w whose centre lies at the radius c touches the
flank at the angle u round the screw for which

    (c·sin u)² + (g·cos a)² = (w/2)²,   g = P/4 + (c·cos u − d2/2)·tan a + u·Ph/2π

and for which the left side is least. The measurement is M = 2·c + w. With no lead, u is 0, and
this is the usual M = d2 + w·(1 + 1/sin a) − P/(2·tan a). The measuring force is ignored.
"""

import math
from contextlib import suppress

from .errors import NotInStandardError, NoValueError, ThreadError
from .families import as_thread
from .model import Thread
from .numbers import INCH, half_up, plain, read_length, read_unit

PLACES = 4  #: the decimals of a result in mm
INCH_PLACES = 5  #: the decimals of a result in inches
_MAX_ITERATIONS = 200  # a single-start thread converges in five
_CONVERGED = 1e-10  # the change of the angle u, in radians, at which the iteration stops


def best_wire(thread: Thread | str, unit: str = "mm") -> float:
    """Return the diameter of the wire that touches the flanks at the pitch diameter.

    It is P/(2·cos a), with a half the thread angle, in "mm" or "in".

    >>> best_wire("1/2-20", "in")
    0.02887
    """
    return _rounded_in_unit(_wire_diameter(_as_parallel_thread(thread), None, unit), unit)


def over_wires(
    thread: Thread | str,
    wire: float | None = None,
    pitch_diameter: float | None = None,
    unit: str = "mm",
) -> float:
    """Return the measurement M to expect over three wires, corrected for the lead angle.

    All lengths are in `unit`, "mm" or "in". `wire` is the wires' diameter, by default that of the
    best wire. `pitch_diameter` is by default the middle of the written screw class, or else the
    basic pitch diameter.

    >>> over_wires("1/4-20", 0.035, unit="in")
    0.27932
    """
    screw = _as_parallel_thread(thread)
    unit = read_unit(unit)
    w = _wire_diameter(screw, wire, unit)
    if pitch_diameter is None:
        d2 = _target_pitch_diameter(screw)
    else:
        d2 = read_length(pitch_diameter, unit, "pitch diameter")
    _check_size(screw, d2, "pitch diameter")
    # Reject a wire that is far off before iterating with it.
    _check_seat(screw, w, d2, _simple_measurement(screw, w, d2), leeway=screw.pitch)
    c = d2 / 2
    u = 0.0
    for _ in range(_MAX_ITERATIONS):
        c = (d2 / 2 + _height_over_pitch_line(screw, w, c, u)) / math.cos(u)
        previous_u = u
        u = _next_contact_angle(screw, w, c, u)
        if abs(u - previous_u) < _CONVERGED:
            break
    M = 2 * c + w
    _check_seat(screw, w, d2, M)
    return _rounded_in_unit(M, unit)


def d2_from_wires(
    thread: Thread | str, measurement: float, wire: float | None = None, unit: str = "mm"
) -> float:
    """Return a screw's pitch diameter from a measurement over three wires.

    This is the inverse of `over_wires`. All lengths are in `unit`, "mm" or "in". `wire` is the
    wires' diameter, by default that of the best wire.

    >>> d2_from_wires("1/4-20", 0.27932, 0.035, "in")
    0.2175
    """
    screw = _as_parallel_thread(thread)
    unit = read_unit(unit)
    w = _wire_diameter(screw, wire, unit)
    M = read_length(measurement, unit, "measurement")
    estimated_d2 = M - _simple_measurement(screw, w, 0)
    _check_size(screw, estimated_d2, "measurement")
    c = (M - w) / 2
    u = 0.0
    for _ in range(_MAX_ITERATIONS):
        previous_u = u
        u = _next_contact_angle(screw, w, c, u)
        if abs(u - previous_u) < _CONVERGED:
            break
    d2 = 2 * (c * math.cos(u) - _height_over_pitch_line(screw, w, c, u))
    _check_seat(screw, w, d2, M)
    return _rounded_in_unit(d2, unit)


def _target_pitch_diameter(screw: Thread) -> float:
    """Return the pitch diameter in mm to aim at: the middle of the written screw class.

    Without a class it is the basic d2. A nut's class alone raises `NotInStandardError`.
    """
    if screw.external_class:
        return screw.limits("external").pitch.middle
    if screw.internal_class:
        raise NotInStandardError(f"{screw} is a nut, and wires measure a screw.")
    return screw.needed_d2()


def _half_angle(screw: Thread) -> float:
    """Return a, half the included angle of the thread, in radians."""
    return math.radians(screw.flank_angle / 2)


def _simple_measurement(screw: Thread, w: float, d2: float) -> float:
    """Return the measurement in mm over wires of diameter w, without correcting for the lead.

    It is M = d2 + w·(1 + 1/sin a) − P/(2·tan a), with a half the thread angle.
    """
    a = _half_angle(screw)
    return d2 + w * (1 + 1 / math.sin(a)) - screw.pitch / (2 * math.tan(a))


def _axial_gap(screw: Thread, w: float, c: float, u: float) -> float:
    """Return g, the axial distance in mm from the wire's centre to the flank.

    It follows from (c·sin u)² + (g·cos a)² = (w/2)². Here w is the wire's diameter, c the radius of
    its centre, u the angle round the screw to the point of contact, and a half the thread angle.
    """
    squared_distance = (w / 2) ** 2 - (c * math.sin(u)) ** 2
    if squared_distance <= 0:
        raise ThreadError(f"The lead of {screw.size} is too steep for wires.")
    return math.sqrt(squared_distance) / math.cos(_half_angle(screw))


def _height_over_pitch_line(screw: Thread, w: float, c: float, u: float) -> float:
    """Return c·cos u − d2/2, the height in mm of the wire's centre over the pitch line.

    It is (g − P/4 − u·Ph/2π) / tan a, which needs no d2. The symbols are those of `_axial_gap`.
    """
    axial_distance = _axial_gap(screw, w, c, u) - screw.pitch / 4 - u * screw.lead / math.tau
    return axial_distance / math.tan(_half_angle(screw))


def _next_contact_angle(screw: Thread, w: float, c: float, u: float) -> float:
    """Return a better estimate of u, the angle round the screw at which the wire touches.

    This is one step of an iteration, in radians. It sets the derivative of (c·sin u)² + (g·cos a)²
    with respect to u to zero. The symbols are those of `_axial_gap`.
    """
    a = _half_angle(screw)
    g_cos2_a = math.cos(a) ** 2 * _axial_gap(screw, w, c, u)
    sine = -g_cos2_a * screw.lead / math.tau / (c * (c * math.cos(u) - g_cos2_a * math.tan(a)))
    return math.asin(max(-1, min(1, sine)))


def _as_parallel_thread(given: Thread | str) -> Thread:
    """Return a thread or designation as a `Thread`, provided that wires can measure it.

    A taper thread, or a thread without a pitch diameter, raises `NotInStandardError`.
    """
    thread = as_thread(given)
    if hasattr(thread, "taper"):
        raise NotInStandardError(
            f"{thread.size} is a taper thread, and is not measured over wires."
        )
    thread.needed_d2()  # raises if there is none
    return thread


def _wire_diameter(screw: Thread, given: float | None, unit: str) -> float:
    """Return the wire's diameter in mm: the user's, which is in `unit`, or else the best wire's."""
    if given is None:
        return screw.pitch / (2 * math.cos(_half_angle(screw)))
    return read_length(given, unit, "wire")


def _check_size(screw: Thread, d2: float, description: str) -> None:
    """Raise `ThreadError` if a pitch diameter in mm is more than one pitch from the basic one.

    `description` names the user's argument that `d2` came from.
    """
    if abs(d2 - screw.needed_d2()) > screw.pitch:
        raise ThreadError(
            f"The {description} is far from the value for {screw.size}; check it and its unit."
        )


def _check_seat(screw: Thread, w: float, d2: float, M: float, leeway: float = 0) -> None:
    """Raise `ThreadError` unless the wires stand above the crests and touch the straight flanks.

    `w` is the wires' diameter, `d2` the pitch diameter and `M` the measurement. Either condition
    may be missed by `leeway`. All are in mm.
    """
    crest = _crest_diameter(screw, d2)
    contact_diameter = M - w * (1 + math.sin(_half_angle(screw)))
    flank_end = crest - 2 * screw.pitch * screw.profile.screw.rounded_height
    wire = f"A wire of {plain(half_up(w, PLACES))} mm"
    if crest >= M + leeway:
        raise ThreadError(
            f"{wire} does not stand above the crests of {screw.size}; take a larger one."
        )
    if contact_diameter > flank_end + leeway:
        raise ThreadError(
            f"{wire} does not seat on the flanks of {screw.size}; take a smaller one."
        )


def _crest_diameter(screw: Thread, d2: float) -> float:
    """Estimate the major diameter in mm of a screw whose actual pitch diameter is `d2`.

    The crests are taken to be as much under size as the pitch diameter is, but no smaller than the
    screw's class allows.
    """
    undersize = screw.needed_d2() - d2
    least_major = 0.0
    if undersize > 0:
        with suppress(NoValueError):  # a family without limits sets no lower bound
            least_major = screw.limits("external").major.min or 0
    return max(least_major, screw.d - max(0, undersize))


def _rounded_in_unit(mm: float, unit: str) -> float:
    """Round a length in mm, and then convert it and round it again if `unit` is inches."""
    rounded = half_up(mm, PLACES)
    return half_up(rounded / INCH, INCH_PLACES) if read_unit(unit) == "in" else rounded
