"""The Lookup sheet's drawing of screw and nut: a scatter chart that follows the chosen size.

It is drawn in pitches on fixed axes, so that every size fills the frame and stays to scale. x runs
along the thread's axis, and y is the height above the pitch line.
"""

from collections.abc import Sequence
from typing import Literal

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.data_source import StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties

from ...core.catalogue import quantity
from ...core.model import Thread
from ...core.numbers import half_up
from .. import style
from ..cell_xml import Calculated
from ..data_sheet import Block, DataSheet
from .lookup_choice import Choice

_STEPS = 96  # points in one pitch
_PITCHES = 2
# The ranges of the axes, in pitches.
_X_RANGE = (-0.8, _PITCHES + 0.8)
_Y_RANGE = (-0.83, 0.95)
_WIDTH_CM = 13
_OFF_CHART = 9  # a height beyond the axes, which hides a line that has no value
_EMU_IN_A_POINT = 12700  # EMU are the unit of length of DrawingML
_INK = "000000"
_NO_LINE = LineProperties(noFill=True)

LabelPosition = Literal["l", "r", "ctr"]  #: left of a point, right of it, or centred on it
#: The quantity, the position of the label and the colour of each diameter's line.
_DIAMETERS: list[tuple[str, LabelPosition, str]] = [
    ("d", "l", style.STEEL),
    ("d3", "l", style.STEEL),
    ("d4", "r", style.BRASS),
    ("d2", "r", style.RED),
    ("d1", "r", style.BRASS),
]


def profile_chart(data: DataSheet, choice: Choice) -> ScatterChart:
    """Write the drawing's points to the data sheet, and return the chart that plots them."""
    drawing = _Drawing(data, choice)
    drawing.add_parts()
    drawing.add_dimensions()
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    # Excel draws the last series in front and LibreOffice the first, so the lines go in twice.
    strokes = [*drawing.lines, *drawing.shading, *drawing.lines]
    chart.series = [*(_series(*stroke) for stroke in strokes), *drawing.labels]
    chart.legend = None
    chart.roundedCorners = False
    chart.width = _WIDTH_CM
    chart.height = _WIDTH_CM * (_Y_RANGE[1] - _Y_RANGE[0]) / (_X_RANGE[1] - _X_RANGE[0])
    whole_frame = ManualLayout(layoutTarget="inner", xMode="edge", yMode="edge", x=0, y=0, w=1, h=1)
    chart.layout = Layout(whole_frame)
    chart.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=_NO_LINE)
    for axis, (least, most) in ((chart.x_axis, _X_RANGE), (chart.y_axis, _Y_RANGE)):
        axis.scaling.min, axis.scaling.max = least, most
        axis.delete = True
        axis.majorGridlines = None
    return chart


class _Drawing:
    """Writes the chart's points to the data sheet, and collects the lines and labels to draw."""

    def __init__(self, data: DataSheet, choice: Choice) -> None:
        self.data = data
        self.choice = choice
        self.lines: list[tuple[Block, LineProperties]] = []
        self.shading: list[tuple[Block, LineProperties]] = []
        self.labels: list[Series] = []

    def add_parts(self) -> None:
        """Add the outlines of the nut and the screw, and their shading.

        A scatter chart cannot fill an area. So the shading is a dense zigzag between the outline
        and the top of the chart for the nut, or its bottom for the screw.
        """
        shapes, chosen_row = self._add_shapes()
        heights = _outline_heights(self.choice.default)
        for first_column, direction, colour, pale_colour in (
            (len(heights) // 2, 1, style.BRASS, style.PALE_BRASS),  # the nut
            (0, -1, style.STEEL, style.PALE_STEEL),  # the screw
        ):
            outline: list[tuple[float, Calculated | float]] = []
            zigzag: list[tuple[float, Calculated | float]] = []
            for step in range(_PITCHES * _STEPS + 1):
                # The table holds half a pitch, and the other half is its mirror image.
                column = first_column + abs(step % _STEPS - _STEPS // 2)
                height = f"INDEX({shapes.area()},{chosen_row},{column + 1})"
                y = f"IF({chosen_row}=0,{direction * _OFF_CHART},{height})"
                x = step / _STEPS
                point = (x, Calculated(y, heights[column]))
                edge = (x, float(direction))
                outline.append(point)
                zigzag += [point, edge] if step % 2 else [edge, point]
            self.lines.append((self._add_points(outline), _pen(colour, 1.75)))
            self.shading.append((self._add_points(zigzag), _pen(pale_colour, 2.25)))

    def _add_shapes(self) -> tuple[Block, str]:
        """Write a table with a row of `_outline_heights` for each distinct profile.

        Return the table, and a reference to the cell with the chosen size's row in it, or 0.
        """
        data = self.data
        choice = self.choice
        distinct = {size.profile: size for size in choice.threads}
        rows = {profile: row for row, profile in enumerate(distinct, 1)}
        heights = [_outline_heights(size) for size in distinct.values()]
        shapes = data.add([f"Height {n}" for n in range(len(heights[0]))], heights)
        row_by_size = data.add(["Outline"], [[rows[size.profile]] for size in choice.threads])
        formula = f"IF({choice.row}=0,0,INDEX({row_by_size.area()},{choice.row}))"
        return shapes, data.add_cell("Chosen outline", formula, rows[choice.default.profile])

    def add_dimensions(self) -> None:
        """Add a labelled line for each diameter, a bracket for the pitch, and the parts' names."""
        for name, position, colour in _DIAMETERS:
            y = self._level(name)
            start, end = (_PITCHES, -0.08) if position == "l" else (0, _PITCHES + 0.08)
            pen = _pen(colour, 0.75, "dashDot" if name == "d2" else "dash")
            self.lines.append((self._add_points([(start, y), (end, y)]), pen))
            self._add_label(end, y, self._caption(name), position, colour)
        corners = [(0.5, 0.45), (0.5, 0.62), (1.5, 0.62), (1.5, 0.45)]
        bracket = self._add_points([(x, self._height_if_chosen(y)) for x, y in corners])
        self.lines.append((bracket, _pen(_INK, 1)))
        self._add_label(1, self._height_if_chosen(0.7), self._caption("pitch"), "ctr", _INK)
        for part, height, colour in (("Nut", 0.82, style.BRASS), ("Screw", -0.7, style.STEEL)):
            text = Calculated(f'"{part}"', part)
            self._add_label(0.2, self._height_if_chosen(height), text, "ctr", colour)

    def _level(self, name: str) -> Calculated:
        """Return the height above the pitch line, in pitches, of a diameter such as "d1".

        If the size has no pitch diameter, the pitch line is taken half-way between d and d1.
        """
        diameter, d, d2, d1, pitch = map(self.choice.value, (name, "d", "d2", "d1", "pitch"))
        pitch_line = f"IF(ISNUMBER({d2}),{d2},({d}+{d1})/2)"
        formula = f"IF(ISNUMBER({diameter}),({diameter}-{pitch_line})/2/{pitch},{_OFF_CHART})"
        size = self.choice.default
        value = getattr(size, name)
        if value is None:
            return Calculated(formula, _OFF_CHART)
        pitch_diameter = size.d2 or (size.d + size.d1) / 2
        return Calculated(formula, (value - pitch_diameter) / 2 / size.pitch)

    def _height_if_chosen(self, y: float) -> Calculated:
        """Return a formula for the constant height `y`, which is off the chart if no size is
        chosen.
        """
        return Calculated(f"IF({self.choice.row}=0,{_OFF_CHART},{y})", y)

    def _caption(self, name: str) -> Calculated:
        """Return the label of a quantity, such as "d2 = 10.863", or a space if it has no value."""
        symbol = quantity(name).symbol
        cell = self.choice.value(name)
        value = getattr(self.choice.default, name)
        formula = f'IF(ISNUMBER({cell}),"{symbol} = "&FIXED({cell},3,TRUE)," ")'
        return Calculated(formula, " " if value is None else f"{symbol} = {half_up(value):.3f}")

    def _add_points(self, points: Sequence[tuple[float, Calculated | float]]) -> Block:
        """Write the x and y of a line's points to the data sheet, and return that table."""
        return self.data.add(["x", "y"], points)

    def _add_label(
        self, x: float, y: Calculated, text: Calculated, position: LabelPosition, colour: str
    ) -> None:
        """Add a text at a point of the chart.

        The label is the name of a series of one invisible point, because a cell can supply that
        name.
        """
        name = self.data.add_cell("Label", *text)
        series = _series(self._add_points([(x, y)]), _NO_LINE)
        series.tx = SeriesLabel(StrRef(name))
        font = CharacterProperties(sz=1100, b=True, solidFill=colour)
        text_style = RichText(p=[Paragraph(ParagraphProperties(defRPr=font), endParaRPr=font)])
        labels = series.dLbls = DataLabelList(txPr=text_style, dLblPos=position, showSerName=True)
        labels.showLegendKey = labels.showVal = labels.showCatName = False
        labels.showPercent = labels.showBubbleSize = False
        self.labels.append(series)


def _outline_heights(size: Thread) -> list[float]:
    """Return the outline's heights over half a pitch, in units of the pitch.

    The screw's heights from crest to root come first, and then the nut's.
    """
    steps = range(_STEPS // 2 + 1)
    return [half_up(part.height(n / _STEPS), 4) for part in size.profile for n in steps]


def _pen(
    colour: str, points: float, dash: Literal["solid", "dash", "dashDot"] = "solid"
) -> LineProperties:
    """Return the style of a line in an RGB colour, `points` thick."""
    return LineProperties(w=round(points * _EMU_IN_A_POINT), solidFill=colour, prstDash=dash)


def _series(points: Block, pen: LineProperties) -> Series:
    """Return a chart series that joins a table's (x, y) points with straight lines."""
    xs, ys = (Reference(range_string=points.area(column)) for column in (0, 1))
    series: Series = SeriesFactory(ys, xs)
    series.spPr = GraphicalProperties(ln=pen)
    series.marker = Marker("none")
    series.smooth = False
    return series
