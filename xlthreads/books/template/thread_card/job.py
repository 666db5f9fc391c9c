"""The card's inputs, and the formulas for the figures of the thread that they describe.

A `Term` is a formula together with its value. `choose` is IF, and `call` calls a THREAD function.
"""

from typing import NamedTuple

from ....core.coatings import MAX_THICKNESS_RATIO, pitch_diameter_factor
from ....core.families import sizes
from ... import style
from ...style import NO_VALUE
from ..calculation import Calculation
from ..inputs import Between, OneOf, Readable
from ..terms import (
    Operand,
    Term,
    all_of,
    any_of,
    call,
    choose,
    ends_with,
    gives_a_number,
    if_error,
    if_no_value,
    is_false,
    rounded,
    single,
    trimmed,
)

#: The format of a length, in mm or in inches.
LENGTH = f"0.000##{style.PAD};-0.000##{style.PAD};0{style.PAD};@{style.PAD}"
_USUAL_CLASSES = "6H 6G 7H 6AZ 6AX 6g 6h 6e 4h 6az 2B 3B 2A 3A 8H 7e 8e"
_RAREST_OFFERED = 1.2  # of `Thread.rarity`: the sizes of first choice, and a few more
_BASIC_SIZES = {"major": "THREAD_D", "pitch": "THREAD_D2", "minor": "THREAD_D1"}
_PLATED_FLANK_ANGLE = 60  # M and UN: only their standards give the allowance to plating
_EXACT_PLACES = 6  # finer than any limit, and coarser than the error of a float


class Ends(NamedTuple):
    """The least and the greatest size of one diameter."""

    least: Term
    greatest: Term


class Job(NamedTuple):
    """The card's input cells, with methods that build formulas from them."""

    size: Term
    part: Term  #: "nut" or "screw"
    tolerance_class: Term
    unit: Term
    coating: Term  #: the least thickness
    takes_allowance: Term  #: whether plating may take up the allowance
    depth: Term  #: of the full thread in a blind hole
    wire: Term  #: the diameter of the measuring wires; blank means the best wire

    @property
    def designation(self) -> Term:
        """The size followed by its class, such as "M12 6H"."""
        return _joined(self.size, self.tolerance_class)

    @property
    def side(self) -> Term:
        """The class followed by the part, such as "6H nut", as the functions for limits take it."""
        return _joined(self.tolerance_class, self.part)

    def value(self, quantity: str) -> Term:
        """Return a formula for a named quantity of the thread, or a dash if it has none."""
        return or_dash(call("THREAD_VALUE", self.designation, quantity, self.unit))

    def by_part(self, nut: Operand = NO_VALUE, screw: Operand = NO_VALUE) -> Term:
        """Return a formula that gives `nut` or `screw` to suit the part. The default is a dash."""
        return choose(self.part.equals("nut"), nut, screw)

    def class_limits(self, diameter: str, coating: Operand = "") -> Ends:
        """Return the class's limits of the "major", "pitch" or "minor" diameter.

        With a `coating` thickness, return the limits to cut to so that the coated thread is in
        class.
        """
        arguments = (self.designation, diameter, self.side, self.unit, coating)
        return Ends(call("THREAD_MIN", *arguments), call("THREAD_MAX", *arguments))

    def allowance(self, diameter: str) -> Term:
        """Return how far the screw's greatest size of a diameter lies under the basic size."""
        return single(self._basic(diameter) - self.class_limits(diameter).greatest)

    def limits_to_cut(self, diameter: str) -> Ends:
        """Return a diameter's limits before any coating.

        If plating may take up the allowance and fits within it, these are the class's own limits.
        If it needs more room, they are the limits before coating, moved up by the allowance.
        """
        growth = self.coating * MAX_THICKNESS_RATIO * pitch_diameter_factor(_PLATED_FLANK_ANGLE)
        has_room = rounded(self.allowance("pitch") - growth, _EXACT_PLACES) >= 0

        def to_cut(of_class: Term, before_coating: Term) -> Term:
            """Return the limit to cut to, from the class's limit and the limit before a coating."""
            from_basic = rounded(before_coating + self.allowance(diameter), _EXACT_PLACES)
            plated = choose(has_room, of_class, from_basic)
            return choose(self.takes_allowance, plated, before_coating)

        plain = self.class_limits(diameter)
        coated = self.class_limits(diameter, self.coating)
        return Ends(to_cut(plain.least, coated.least), to_cut(plain.greatest, coated.greatest))

    def finished_limits(self, diameter: str) -> Ends:
        """Return a diameter's limits after any coating.

        If plating may take up the allowance, the greatest size is the basic size. A limit that the
        class does not set stays unset.
        """
        least, greatest = self.class_limits(diameter)
        may_reach_basic = all_of(self.takes_allowance, gives_a_number(greatest))
        return Ends(least, choose(may_reach_basic, self._basic(diameter), greatest))

    def _basic(self, diameter: str) -> Term:
        """Return the basic size of the "major", "pitch" or "minor" diameter."""
        return call(_BASIC_SIZES[diameter], self.size, self.unit)


def or_dash(term: Term) -> Term:
    """Return a formula that shows a dash where `term` gives #N/A. Other errors still show."""
    return if_no_value(term, NO_VALUE)


def ask_for_the_job(page: Calculation) -> Job:
    """Write the card's inputs and the checks that they agree, and return the input cells."""
    page.heading("Inputs")
    offered = (size for family in ("M", "UN", "Tr") for size in sizes(family))
    usual = [size.designation for size in offered if size.rarity < _RAREST_OFFERED]
    size = page.input("Thread", "M12", Readable("a designation, such as M12", _is_a_thread, usual))
    part = page.input("Part", "nut", OneOf(("nut", "screw")))
    classes = Readable(
        "a class of this thread",
        lambda cell: _is_a_thread(_joined(size, cell)),
        _USUAL_CLASSES.split(),
    )
    tolerance_class = page.input(
        "Class", "6H", classes, remark="Leave blank for the usual class", may_be_blank=True
    )
    unit = page.input("Unit of all lengths", "mm", OneOf(("mm", "in")))
    coating = page.input(
        "Coating, least thickness",
        None,
        Between(0, 1),
        unit=unit,
        remark="8 µm is 0.008 mm, or 0.0003 in",
        may_be_blank=True,
    )
    plating = page.input(
        "Plating may take up the allowance",
        "no",
        OneOf(("no", "yes")),
        remark="For a screw of class 2A or 6g",
    )
    depth = page.input(
        "Depth of full thread",
        18,
        Between(0.01, 1000),
        unit=unit,
        remark="In a blind hole",
        may_be_blank=True,
    )
    wire = page.input(
        "Wire",
        None,
        Between(0.001, 50),
        unit=unit,
        remark="Leave blank for the best wire",
        may_be_blank=True,
    )
    page.yellow_cell(page.line("Drawing or job"), "")
    job = Job(size, part, tolerance_class, unit, coating, plating.equals("yes"), depth, wire)

    page.require(tolerance_class, _class_suits_part(job), "Class does not go with the part.")
    page.require(
        coating,
        _is_accepted(job.class_limits("pitch", coating).least),
        "Coating leaves no tolerance to cut to, or is in the other unit.",
    )
    page.require(
        plating,
        choose(job.takes_allowance, _has_allowance_for_plating(job), True),
        "Plating may take up the allowance only on a screw that has one, as in 2A or 6g.",
    )
    return job


def _joined(first: Term, second: Term) -> Term:
    """Return a formula that joins two texts with a space, which is dropped if either is blank."""
    return trimmed(first.followed_by(" ").followed_by(second))


def _is_a_thread(text: Term) -> Term:
    """Return a formula for whether a text is a designation that the THREAD functions can read."""
    return gives_a_number(call("THREAD_D", text))


def _is_accepted(result: Term) -> Term:
    """Return a formula for whether a call accepts its arguments: it gives a number or #N/A."""
    return gives_a_number(if_no_value(result, 0))


def _class_suits_part(job: Job) -> Term:
    """Return a formula for whether the class belongs to the part, nut or screw.

    It is false for a nut in 6g, whether that class is in its own cell or in the designation.
    """
    for_the_part = job.class_limits("pitch").least
    as_written = call("THREAD_MIN", job.designation, "pitch", "", job.unit)
    is_the_same_side = if_error(single(as_written).equals(single(for_the_part)), True)
    return all_of(_is_accepted(for_the_part), is_the_same_side)


def _has_allowance_for_plating(job: Job) -> Term:
    """Return a formula for whether the part is a 60° screw with an allowance that plating may use.

    Class 1A is excluded, because its allowance is for a loose fit and must remain after plating.
    """
    name = single(call("THREAD_NAME", job.designation))
    return all_of(
        job.part.equals("screw"),
        call("THREAD_VALUE", job.size, "flank_angle").equals(_PLATED_FLANK_ANGLE),
        rounded(job.allowance("pitch"), _EXACT_PLACES) > 0,
        is_false(any_of(ends_with(name, "1A"), ends_with(name, "1A-LH"))),
    )
