"""Writes docs/walls.md and its drawings, on which each dimension carries the name of its field. `make docs` runs it.

Each type's folder holds an `example.json`, which is an ordinary schedule. Every wall in it becomes one drawing. The
wall's `title` is the heading over the drawing, and its `notes` are printed under it.
"""

from collections.abc import Iterator
from importlib.resources import files
from io import BytesIO
from math import radians, tan
from pathlib import Path

from PIL import Image
from scripts import png

import wallcalc
from wallcalc import registry
from wallcalc.figures import Drawing, ground, marks, style
from wallcalc.figures.canvas import Canvas, Scale
from wallcalc.figures.placer import Spot
from wallcalc.figures.rendering import figure
from wallcalc.figures.section import draw_section
from wallcalc.figures.text import Wording, plain
from wallcalc.model import Quantity, Wall, types
from wallcalc.model.fields import specs
from wallcalc.model.soil import Layer

FOLDER = Path(__file__).parents[1] / "docs" / "walls"
PAGE = FOLDER.with_suffix(".md")
DPI = 150
OPENING = """<!-- `make docs` writes this page from each type's folder. -->
# Wall types

Each drawing labels a dimension with the name of its field. The soil that the wall retains is always on the right, and
the front of the wall is on the left. [Fields](reference/fields.md) lists every field with its unit and default.

## Heights and levels

![Where each height, depth and level is measured](walls/heights.png)

`height` runs from the underside of the base to the top of the wall. Depths of water are measured down from the top of
the wall. You may give heights, levels or a mix of the two, as long as they fix the top and the underside.

## Loads and signs

![The positive direction of each load](walls/loads.png)

Each arrow shows the positive direction. A horizontal load or a moment is positive where it pushes the wall towards the
front. `slope` is positive where the ground rises away from the wall. A load's `offset` is measured from the top back
edge of the wall."""

# The wall on which the shared conventions are drawn, in metres from the toe and the underside.
OUTLINE = [(0, 0), (3.2, 0), (3.2, 0.5), (1.4, 0.5), (1.4, 4), (1, 4), (0.9, 0.5), (0, 0.5)]
TOP, TOP_OF_BASE, FRONT_GROUND = 4, 0.5, 1.7
FRONT_FACE, BACK_FACE = 0.93, 1.4


class FieldNames(Wording):
    """Labels a value with the name of its field. The value is shown too where its sign is of interest."""

    def given(self, symbol: str, value: float, quantity: Quantity = Quantity.LENGTH) -> str:
        fields = {spec.symbol: name for model in (Layer, Wall) for name, spec in specs(model).items()}
        if symbol not in fields:
            return super().given(symbol, value, quantity)
        signed = value < 0 or (quantity is Quantity.ANGLE and fields[symbol] not in specs(Layer))
        return f"{fields[symbol]} = {self.amount(plain(value), quantity)}" if signed else fields[symbol]


def examples(wall_type: str) -> dict[str, Wall]:
    """The walls of a type's example.json, by the names of their pictures."""
    walls = wallcalc.read(str(files(f"wallcalc.walls.{wall_type}") / "example.json"))
    return {f"{wall_type}-{wall.id}.png": wall for wall in walls}


def page() -> str:
    parts = [OPENING]
    for wall_type, kind in types.every().items():
        parts.append(f"## {kind.title}: `{wall_type}`\n\n{kind.description}")
        for name, wall in examples(wall_type).items():
            parts.append(f"### {wall.title}\n\n![{wall.title}](walls/{name})\n\n{wall.notes}")
    return "\n\n".join(parts) + "\n"


def drawings() -> Iterator[tuple[Path, Drawing]]:
    yield FOLDER / "heights.png", _heights()
    yield FOLDER / "loads.png", _loads()
    for wall_type in registry.TYPES:
        for name, wall in examples(wall_type).items():
            yield FOLDER / name, draw_section(wallcalc.analyse(wall).section.view, FieldNames(wall.units))


def description(drawing: Drawing) -> str:
    """The drawing's labels. They are stored in its picture, so that a test can tell when that is out of date."""
    return "; ".join(sorted(label.text for label in drawing.labels))


def _wall_in_ground(canvas: Canvas, at: Scale, left: float, surface: list[tuple[float, float]]) -> None:
    """Draws the wall, the level ground in front of it from x = `left`, and the ground `surface` behind it."""
    front = [(left, FRONT_GROUND), (FRONT_FACE, FRONT_GROUND)]
    canvas.shape(at.all([(left, -0.3), *front, *surface, (surface[-1][0], -0.3)]), style.SOILS[0])
    canvas.lines([at.all(front), at.all(surface)], style.GROUND)
    canvas.shape(at.all(OUTLINE), style.CONCRETE, style.OUTLINE)


def _heights() -> Drawing:
    """Where each height, depth and level is measured."""
    canvas, at = Canvas(260), Scale(50, (190, 25))
    left, right, water, front_water, boundary = -2.6, 4.6, 2.4, 2.1, 2.7
    _wall_in_ground(canvas, at, left, [(BACK_FACE, TOP), (right, TOP)])
    canvas.line(at.all([(BACK_FACE, boundary), (right, boundary)]), style.BOUNDARY)
    for start, end, y in ((BACK_FACE, right, water), (-1.3, FRONT_FACE, front_water)):
        canvas.line(at.all([(start, y), (end, y)]), style.WATER_LINE)
        marks.water_mark(canvas, at((end - 0.4, y)))
    for name, x, bottom, top in (
        ("height", -2.3, 0, TOP),
        ("embedment", -1.7, 0, FRONT_GROUND),
        ("retained_height", -1.7, FRONT_GROUND, TOP),
        ("front_water_depth", -0.4, front_water, TOP),
        ("soil_over_toe", 0.45, TOP_OF_BASE, FRONT_GROUND),
        ("stem_height", 2.0, TOP_OF_BASE, TOP),
        ("water_depth", 2.8, water, TOP),
        ("layer1_thickness", 3.7, boundary, TOP),
    ):
        marks.height_dimension(canvas, name, at.x(x), at((x, bottom)), at((x, top)))
    for name, y, start, end in (
        ("top_level", TOP, 1, left - 0.1),
        ("front_level", FRONT_GROUND, left, left - 0.1),
        ("base_level", 0, 0, left - 0.1),
        ("footing_level", TOP_OF_BASE, 3.2, right + 0.1),
        ("fill_level", TOP, right, right + 0.1),
    ):
        canvas.line(at.all([(start, y), (end, y)]), style.EXTENSION)
        canvas.write(name, Spot((at.x(end) + (3 if end > start else -3), at.y(y)), end < start))
    return canvas.finish()


def _loads() -> Drawing:
    """The positive direction of each load and of the slope, and where offsets are measured from."""
    canvas, at, slope, right = Canvas(330), Scale(42, (130, 20)), 10, 7.6

    def surface(x: float, lift: float = 0.0) -> tuple[float, float]:
        return x, TOP + (x - BACK_FACE) * tan(radians(slope)) + lift

    _wall_in_ground(canvas, at, -1.5, [surface(BACK_FACE), surface(right)])
    marks.angle(canvas, "slope", at(surface(BACK_FACE)), 0, slope, 55)

    x, y = at((1.2, TOP))
    marks.arrow(canvas, (x, y + 38), (x, y + 1))
    marks.curved_arrow(canvas, (x, y + 6), 14, 1)
    marks.arrow(canvas, (x - 9, y - 1), (x - 45, y - 1))
    for name, spot in (("top_vertical", (x - 4, y + 35)), ("top_moment", (x - 18, y + 16))):
        canvas.write(name, Spot(spot, 1))
    canvas.write("top_horizontal", Spot((x - 48, y - 1), 1))

    line, near, far = 3.4, 5.2, 6.8
    marks.arrow(canvas, at(surface(line, 0.7)), at(surface(line)))
    canvas.write("load1_force", Spot(at(surface(line + 0.1, 0.55)), 0))
    ground.surcharge(canvas, at.all([surface(near), surface(far)]))
    canvas.write("load2_pressure", Spot(at(surface(far + 0.1, 0.32)), 0))
    edge = at(surface(BACK_FACE, 0.6))
    marks.width_dimension(canvas, "load1_offset", at.y(5.4), edge, at(surface(line, 0.7)))
    marks.width_dimension(canvas, "load2_offset", at.y(5.9), edge, at(surface(near, 0.25)))
    marks.width_dimension(canvas, "load2_width", at.y(5.9), at(surface(near, 0.25)), at(surface(far, 0.25)))

    x, y = at((5.6, 1.8))
    marks.arrow(canvas, (x, y), (x - 36, y))
    marks.arrow(canvas, (x, y), (x, y + 30))
    canvas.write("kh", Spot((x - 39, y), 1))
    canvas.write("kv", Spot((x, y + 33), 0.5, 0))
    canvas.write("Inertia in an earthquake", Spot((x - 14, y - 6), 0.5, 1))
    return canvas.finish()


def main() -> None:
    PAGE.write_text(page(), encoding="utf-8")
    for stale in FOLDER.glob("*.png"):
        stale.unlink()
    for path, drawing in drawings():
        image = BytesIO()
        figure(drawing).savefig(image, format="png", dpi=DPI)
        png.save(Image.open(image), path, description(drawing))


if __name__ == "__main__":
    main()
