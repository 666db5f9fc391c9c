"""The Lookup sheet's drawing of screw and nut: a scatter chart that follows the choice.

It is drawn in pitches on fixed axes, so that every size fills the frame and stays to scale.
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
_X, _Y = (-0.8, _PITCHES + 0.8), (-0.83, 0.95)  # the axes
_WIDTH_CM = 13
_AWAY = 9  # where lines go that have no value
_POINT = 12700  # in the units of DrawingML
_INK = "000000"
_NO_LINE = LineProperties(noFill=True)

Side = Literal["l", "r", "ctr"]
_DIAMETERS: list[tuple[str, Side, str]] = [
    ("d", "l", style.STEEL),
    ("d3", "l", style.STEEL),
    ("d4", "r", style.BRASS),
    ("d2", "r", style.RED),
    ("d1", "r", style.BRASS),
]


def profile_chart(data: DataSheet, choice: Choice) -> ScatterChart:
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
    chart.height = _WIDTH_CM * (_Y[1] - _Y[0]) / (_X[1] - _X[0])
    whole = ManualLayout(layoutTarget="inner", xMode="edge", yMode="edge", x=0, y=0, w=1, h=1)
    chart.layout = Layout(whole)
    chart.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=_NO_LINE)
    for axis, (least, most) in ((chart.x_axis, _X), (chart.y_axis, _Y)):
        axis.scaling.min, axis.scaling.max = least, most
        axis.delete = True
        axis.majorGridlines = None
    return chart


class _Drawing:
    """Writes the chart's points to the data sheet, and collects what to draw through them."""

    def __init__(self, data: DataSheet, choice: Choice) -> None:
        self.data, self.choice = data, choice
        self.lines: list[tuple[Block, LineProperties]] = []
        self.shading: list[tuple[Block, LineProperties]] = []
        self.labels: list[Series] = []

    def add_parts(self) -> None:
        """Nut and screw. A scatter chart has no fills, so close-set strokes shade them."""
        shapes, shape = self._add_shapes()
        heights = _half_pitch(self.choice.default)
        for first, way, colour, pale in (
            (len(heights) // 2, 1, style.BRASS, style.PALE_BRASS),
            (0, -1, style.STEEL, style.PALE_STEEL),
        ):
            outline: list[tuple[float, Calculated | float]] = []
            strokes: list[tuple[float, Calculated | float]] = []
            for n in range(_PITCHES * _STEPS + 1):
                at = first + abs(n % _STEPS - _STEPS // 2)
                y = f"IF({shape}=0,{way * _AWAY},INDEX({shapes.area()},{shape},{at + 1}))"
                point, edge = (n / _STEPS, Calculated(y, heights[at])), (n / _STEPS, way * 1.0)
                outline.append(point)
                strokes += [point, edge] if n % 2 else [edge, point]
            self.lines.append((self._points(outline), _pen(colour, 1.75)))
            self.shading.append((self._points(strokes), _pen(pale, 2.25)))

    def _add_shapes(self) -> tuple[Block, str]:
        """The table of distinct outlines, and the cell that holds the chosen one's row."""
        data, choice = self.data, self.choice
        distinct = {size.profile: size for size in choice.threads}
        rows = {profile: row for row, profile in enumerate(distinct, 1)}
        heights = [_half_pitch(size) for size in distinct.values()]
        shapes = data.add([f"Height {n}" for n in range(len(heights[0]))], heights)
        of_size = data.add(["Outline"], [[rows[size.profile]] for size in choice.threads])
        formula = f"IF({choice.row}=0,0,INDEX({of_size.area()},{choice.row}))"
        return shapes, data.add_cell("Chosen outline", formula, rows[choice.default.profile])

    def add_dimensions(self) -> None:
        """A labelled line for each diameter, a bracket for the pitch, and the parts' names."""
        for name, side, colour in _DIAMETERS:
            y = self._level(name)
            start, end = (_PITCHES, -0.08) if side == "l" else (0, _PITCHES + 0.08)
            pen = _pen(colour, 0.75, "dashDot" if name == "d2" else "dash")
            self.lines.append((self._points([(start, y), (end, y)]), pen))
            self._add_label(end, y, self._caption(name), side, colour)
        corners = [(0.5, 0.45), (0.5, 0.62), (1.5, 0.62), (1.5, 0.45)]
        self.lines.append((self._points([(x, self._fixed(y)) for x, y in corners]), _pen(_INK, 1)))
        self._add_label(1, self._fixed(0.7), self._caption("pitch"), "ctr", _INK)
        self._add_label(0.2, self._fixed(0.82), Calculated('"Nut"', "Nut"), "ctr", style.BRASS)
        self._add_label(0.2, self._fixed(-0.7), Calculated('"Screw"', "Screw"), "ctr", style.STEEL)

    def _level(self, name: str) -> Calculated:
        """A diameter's height over the pitch line. Without one, that lies half-way up the flank."""
        size = self.choice.default
        cell, d, d2, d1, pitch = map(self.choice.value, (name, "d", "d2", "d1", "pitch"))
        line = f"IF(ISNUMBER({d2}),{d2},({d}+{d1})/2)"
        value, middle = getattr(size, name), size.d2 or (size.d + size.d1) / 2
        formula = f"IF(ISNUMBER({cell}),({cell}-{line})/2/{pitch},{_AWAY})"
        return Calculated(formula, _AWAY if value is None else (value - middle) / 2 / size.pitch)

    def _fixed(self, y: float) -> Calculated:
        return Calculated(f"IF({self.choice.row}=0,{_AWAY},{y})", y)

    def _caption(self, name: str) -> Calculated:
        symbol, cell = quantity(name).symbol, self.choice.value(name)
        value = getattr(self.choice.default, name)
        formula = f'IF(ISNUMBER({cell}),"{symbol} = "&FIXED({cell},3,TRUE)," ")'
        return Calculated(formula, " " if value is None else f"{symbol} = {half_up(value):.3f}")

    def _points(self, points: Sequence[tuple[float, Calculated | float]]) -> Block:
        return self.data.add(["x", "y"], points)

    def _add_label(self, x: float, y: Calculated, text: Calculated, side: Side, ink: str) -> None:
        """An unseen point that shows its series' name, which a cell can change."""
        name = self.data.add_cell("Label", *text)
        series = _series(self._points([(x, y)]), _NO_LINE)
        series.tx = SeriesLabel(StrRef(name))
        letters = CharacterProperties(sz=1100, b=True, solidFill=ink)
        look = RichText(p=[Paragraph(ParagraphProperties(defRPr=letters), endParaRPr=letters)])
        labels = series.dLbls = DataLabelList(txPr=look, dLblPos=side, showSerName=True)
        labels.showLegendKey = labels.showVal = labels.showCatName = False
        labels.showPercent = labels.showBubbleSize = False
        self.labels.append(series)


def _half_pitch(size: Thread) -> list[float]:
    """The heights of the screw's outline from crest to root, then those of the nut's."""
    steps = range(_STEPS // 2 + 1)
    return [half_up(part.height(n / _STEPS), 4) for part in size.profile for n in steps]


def _pen(
    colour: str, points: float, dash: Literal["solid", "dash", "dashDot"] = "solid"
) -> LineProperties:
    return LineProperties(w=round(points * _POINT), solidFill=colour, prstDash=dash)


def _series(points: Block, pen: LineProperties) -> Series:
    xs, ys = (Reference(range_string=points.area(column)) for column in (0, 1))
    series: Series = SeriesFactory(ys, xs)
    series.spPr = GraphicalProperties(ln=pen)
    series.marker = Marker("none")
    series.smooth = False
    return series
