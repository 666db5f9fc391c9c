"""A protocol that stands in for `Thread` in the modules that `model.py` itself imports.

`holes.py` and `strength.py` cannot import `Thread` without a cycle of imports.
"""

from typing import Protocol


class BasicSize(Protocol):
    """The attributes of `Thread` that holes and strengths are calculated from.

    Lengths are in mm. `Thread` describes each attribute more fully.
    """

    @property
    def family(self) -> str:
        """The symbol of the family, such as "M" or "UN"."""

    @property
    def size(self) -> str:
        """The designation without class and hand, such as "M12x1.5"."""

    @property
    def d(self) -> float:
        """The basic major diameter."""

    @property
    def pitch(self) -> float:
        """The pitch P."""

    @property
    def starts(self) -> int:
        """The number of starts."""

    @property
    def external_class(self) -> str | None:
        """The screw's tolerance class, or None if the designation names none."""

    @property
    def standard(self) -> bool:
        """Whether the size is in the standard's tables."""

    @property
    def series(self) -> str | None:
        """The pitch series, such as "fine" or "UNC", if the thread has one."""

    @property
    def d2(self) -> float | None:
        """The basic pitch diameter, if the family has one."""

    @property
    def stress_area(self) -> float | None:
        """The tensile stress area in mm², if the family has one."""
