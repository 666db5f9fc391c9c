"""The sizes of paper, and how much of a sheet fits on one."""

from typing import NamedTuple

_POINTS_IN_AN_INCH = 72
_POINTS_IN_A_WIDTH = 5.6  # of a column's unit: 5.25 in Excel, and a little more in Calc


class Paper(NamedTuple):
    """One size, lying on its long side."""

    code: int  #: Excel's
    width: float  #: in inches
    height: float

    def columns_across(self, margin: float) -> float:
        """The room between two margins in inches, in the unit of a column's width."""
        return (self.width - 2 * margin) * _POINTS_IN_AN_INCH / _POINTS_IN_A_WIDTH

    def points_down(self, margin: float) -> float:
        """The room between two margins in inches, in the unit of a row's height."""
        return (self.height - 2 * margin) * _POINTS_IN_AN_INCH


PAPERS = {"a4": Paper(9, 11.69, 8.27), "letter": Paper(1, 11, 8.5)}
