"""A wall's section as a CAD drawing, full size, in millimetres or inches. The origin is under the toe."""

from collections.abc import Iterable, Sequence
from io import StringIO
from itertools import pairwise
from math import dist, radians, tan

from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from wallcalc.engine.result import Result
from wallcalc.engine.views import BarsView, Point, SectionView
from wallcalc.figures.text import plain
from wallcalc.report.issue import Revision

LAYERS = {  # with AutoCAD's colour numbers
    "WALL": 7,
    "JOINTS": 8,
    "GROUND": 34,
    "WATER": 5,
    "SUPPORTS": 6,
    "SOIL-REINFORCEMENT": 3,
    "BARS-MAIN": 1,
    "BARS-DISTRIBUTION": 30,
    "BAR-MARKS": 7,
    "DIMENSIONS": 7,
    "TEXT": 7,
}
UNITS = {"si": (1000, 4, "millimetres"), "us": (12, 1, "inches")}  # to the metre or foot, and the code of $INSUNITS
STYLE = "WALLCALC"
LETTERS = 50  # heights of text, in the size of the wall


def drawing(result: Result, revision: Revision) -> bytes:
    wall, view = result.wall, result.section.view
    assert isinstance(view, SectionView)
    sheet = _Sheet(view, wall.units)
    sheet.body()
    sheet.ground()
    sheet.dimensions()
    notes = [
        " ".join(filter(None, (wall.id, wall.title))),
        f"{wall.kind.title}. Revision {revision.shown}, {revision.date}: {result.standing.upper()}",
        f"Full size, in {UNITS[wall.units][2]}. This is not a construction drawing.",
        *sheet.notes(),
    ]
    for bars in (each for each in result.views if isinstance(each, BarsView)):
        notes += sheet.bars(bars)
    sheet.key(notes)
    sheet.document.write(text := StringIO())
    return sheet.document.encode(text.getvalue())


class _Sheet:
    """Takes lengths in metres or feet."""

    def __init__(self, view: SectionView, units: str) -> None:
        self.view, (self.scale, code, _) = view, UNITS[units]
        self.document = new("R2010", setup=["linetypes"], units=code)
        self.space = self.document.modelspace()
        self.left, self.right = min(x for x, _ in view.outline), max(x for x, _ in view.outline)
        self.bottom = min(y for _, y in view.outline)
        size = max(view.height, self.right - self.left)
        self.letter, self.margin = size / LETTERS, size / 2.5
        self.edge = max(self.right + self.margin, view.ground[-1][0])
        for name, colour in LAYERS.items():
            self.document.layers.add(name, color=colour, linetype="DASHED" if name == "WATER" else "Continuous")
        self.document.header["$LTSCALE"] = high = self.letter * self.scale
        self.document.header["$MEASUREMENT"] = int(units == "si")
        sizes = {"dimtxt": high, "dimtsz": high / 2, "dimexo": high / 2, "dimexe": high / 2, "dimgap": high / 3}
        style = {"dimdec": 0 if units == "si" else 2, "dimtad": 1, "dimlfac": 1, "dimzin": 8, "dimdsep": ord(".")}
        self.document.dimstyles.add(STYLE, dxfattribs=sizes | style)
        self.document.set_modelspace_vport(2 * size * self.scale, self.at((self.edge, view.height / 2)))

    def at(self, point: Point) -> Point:
        return point[0] * self.scale, point[1] * self.scale

    def line(self, layer: str, points: Iterable[Point], close: bool = False) -> None:
        self.space.add_lwpolyline(map(self.at, points), close=close, dxfattribs={"layer": layer})

    def text(self, layer: str, words: str, at: Point, align: TextEntityAlignment = TextEntityAlignment.LEFT) -> None:
        """A CAD program would read `%%`, `^` and a backslash as codes."""
        words = " ".join(words.split()).replace("\\", "\\U+005C").replace("%%", "%%%%%%").replace("^", "^ ")
        text = self.space.add_text(words, height=self.letter * self.scale, dxfattribs={"layer": layer})
        text.set_placement(self.at(at), align=align)

    def body(self) -> None:
        view = self.view
        self.line("WALL", view.outline, close=len(view.outline) > 2)
        for layer, lines in (("JOINTS", view.inside.joints), ("SOIL-REINFORCEMENT", view.inside.reinforcement)):
            for each in lines:
                self.line(layer, each)
        for name, level in self.supports():
            start, reach = self.face(level), self.margin * (0.8 if view.pile else -0.5)
            self.line("SUPPORTS", [(start, level), (start + reach, level)])
            self.text("SUPPORTS", name, (start + reach / 2, level + self.letter / 2), TextEntityAlignment.CENTER)

    def supports(self) -> list[tuple[str, float]]:
        view = self.view
        anchored = view.pile and view.pile.anchor_depth is not None
        return [
            *view.props,
            *([("Anchor", view.height - (view.pile.anchor_depth or 0))] if view.pile and anchored else []),
        ]

    def face(self, level: float, behind: bool = False) -> float:
        """The x at which a level meets the wall."""
        edges = zip(self.view.outline, (*self.view.outline[1:], self.view.outline[0]), strict=True)
        xs = [
            x0 + (x1 - x0) * (level - y0) / (y1 - y0)
            for (x0, y0), (x1, y1) in edges
            if y0 != y1 and min(y0, y1) <= level <= max(y0, y1)
        ]
        return (max if behind else min)(xs, default=self.right if behind else self.left)

    def ground(self) -> None:
        view, (x, y), start = self.view, self.view.ground[-1], self.left - self.margin
        self.line("GROUND", [*view.ground, (self.edge, y + (self.edge - x) * tan(radians(view.ground_slope)))])
        self.line("GROUND", [*_from(start, view.ahead, view.embedment), (self.face(view.embedment), view.embedment)])
        if view.water is not None:
            self.line("WATER", [(self.face(view.water, behind=True), view.water), (self.edge, view.water)])
        if view.front_water is not None:
            self.line("WATER", [(start, view.front_water), (self.face(view.front_water), view.front_water)])

    def dimension(self, start: Point, end: Point, base: Point, angle: float) -> None:
        if abs(end[bool(angle)] - start[bool(angle)]) > 1e-9:
            layer = {"layer": "DIMENSIONS"}
            self.space.add_linear_dim(
                self.at(base), self.at(start), self.at(end), angle=angle, dimstyle=STYLE, dxfattribs=layer
            ).render()

    def dimensions(self) -> None:
        view, step = self.view, 3 * self.letter
        whole = [each for each in view.base_widths[1:] if each.start <= view.base_widths[0].start]
        rows = (view.key_widths, [each for each in view.base_widths if each not in whole], whole)
        for row, widths in enumerate(filter(None, rows), 1):
            for each in widths:
                self.dimension((each.start, self.bottom), (each.end, self.bottom), (0, self.bottom - row * step), 0)
        top = max(y for _, y in view.outline)
        for each in view.top_widths:
            self.dimension((each.start, top), (each.end, top), (0, top + step), 0)
        spans = [(each.start, each.end) for each in (*view.heights, *filter(None, [view.key_depth]))]
        spans += [(level, view.height) for _, level in self.supports()]
        far = min(self.left - self.margin, _from(self.left - self.margin, view.ahead, 0)[0][0])
        for row, (start, end) in enumerate(sorted(dict.fromkeys(spans), key=lambda span: abs(span[1] - span[0])), 1):
            self.dimension((far, start), (far, end), (far - row * step, 0), 90)

    def notes(self) -> list[str]:
        """Dimensions the joints and layers within the section, and says what it cannot show."""
        view = self.view
        for start, end in view.inside.joints:
            along = self.space.add_aligned_dim(
                self.at(start),
                self.at(end),
                self.letter * self.scale,
                dimstyle=STYLE,
                dxfattribs={"layer": "DIMENSIONS"},
            )
            along.render()
        levels = sorted(end[1] for _, end in (*view.inside.reinforcement, *view.inside.joints))
        for low, high in zip([0.0, *levels], levels, strict=False):
            self.dimension((self.right, low), (self.right, high), (self.right + 3 * self.letter, 0), 90)
        row = [plain(each * self.scale) for each in (view.pile and view.pile.row) or ()]
        return [f"Piles {row[0]} wide, at {row[1]} centres"] if row else []

    def bars(self, view: BarsView) -> list[str]:
        for bars in view.bars:
            if bars.path:
                self.line("BARS-MAIN", bars.path)
            for dot in bars.dots:
                self.space.add_circle(self.at(dot), bars.diameter / 2, dxfattribs={"layer": "BARS-DISTRIBUTION"})
        anchors = {bars.mark: bars.dots[len(bars.dots) // 2] if bars.dots else _along(bars.path) for bars in view.bars}
        level = self.bottom - self.letter
        for mark, point in sorted(anchors.items(), key=lambda each: (round(each[1][1], 3), -each[1][0])):
            level = max(point[1], level + 1.8 * self.letter)
            self.line("BAR-MARKS", [point, (self.right + 2 * self.letter, level)])
            self.text("BAR-MARKS", str(mark), (self.right + 2.5 * self.letter, level), TextEntityAlignment.MIDDLE_LEFT)
        covers = (f"Cover {plain(cover)} {where}" for where, cover in view.covers)
        return [*(f"{bars.mark}: {bars.size}, {bars.place}" for bars in view.bars), *covers, "Laps are not shown."]

    def key(self, notes: Sequence[str]) -> None:
        for row, words in enumerate(notes):
            self.text("TEXT", words, (self.edge + 3 * self.letter, self.view.height - 1.8 * row * self.letter))


def _from(start: float, ahead: Sequence[Point], level: float) -> list[Point]:
    """The ground in front, from `start` or from a little beyond its crest."""
    if not ahead:
        return [(start, level)]
    (x0, y0), (x1, y1) = ahead
    start = max(x0, x1 + start)
    return [(start, y1 + (y0 - y1) * (start - x1) / (x0 - x1)), (x1, y1)]


def _along(path: Sequence[Point]) -> Point:
    """A point on the longest leg of a bar."""
    (x0, y0), (x1, y1) = max(pairwise(path), key=lambda leg: dist(*leg))
    return x0 + 0.3 * (x1 - x0), y0 + 0.3 * (y1 - y0)
