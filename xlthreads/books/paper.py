"""The sizes of paper, and how much of a sheet fits on a printed page."""

from typing import NamedTuple

_POINTS_IN_AN_INCH = 72
_POINTS_IN_A_WIDTH_UNIT = 5.6  # the unit of column widths: 5.25 in Excel, and a little more in Calc


class Paper(NamedTuple):
    """A size of paper, in landscape orientation."""

    code: int  #: Excel's number for this size
    width: float  #: in inches
    height: float  #: in inches

    def columns_across(self, margin: float) -> float:
        """Return the printable width in units of column width. Each `margin` is in inches."""
        return (self.width - 2 * margin) * _POINTS_IN_AN_INCH / _POINTS_IN_A_WIDTH_UNIT

    def points_down(self, margin: float) -> float:
        """Return the printable height in points. The `margin` at top and bottom is in inches."""
        return (self.height - 2 * margin) * _POINTS_IN_AN_INCH


PAPERS = {"a4": Paper(9, 11.69, 8.27), "letter": Paper(1, 11, 8.5)}
