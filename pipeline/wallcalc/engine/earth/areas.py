"""A pressure diagram split into numbered rectangles and triangles, each with its force and lever arm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from wallcalc.engine import beam
from wallcalc.engine.earth.diagram import Ordinates, SoilDiagram, Strip
from wallcalc.engine.views import Area, Point
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ZERO, Term, total

Shape = Literal["rectangle", "triangle", "curve", "point"]
NAMES = {"rectangle": "rectangle", "triangle": "triangle", "curve": "parabolic part", "point": "concentrated"}

COLUMNS = beam.area_columns(("Area", "Force `P`", "Height `y`", "Moment `P y`"), (1.0, 1.6, 1.1))
BAND_COLUMNS = (
    Column("Band", width=0.75),
    Column("`h`", Q.LENGTH),
    Column("`σ′` at foot", Q.PRESSURE, worked=True, width=1.35),
    Column("`p_t`, top", Q.PRESSURE),
    Column("`p_f`, foot", Q.PRESSURE),
)


@dataclass(slots=True)
class Sum:
    """The force of a diagram, and its moment about the underside."""

    force: Term
    moment: Term
    areas: tuple[Area, ...] = ()
    rows: tuple[Row, ...] = ()


def split(
    sheet: Sheet,
    medium: Literal["soil", "water"],
    subscript: str,
    strips: Sequence[Strip],
    points: Sequence[tuple[Term, Term]] = (),
) -> Sum:
    """Number the areas of the strips and the `points`, which are (level, force), and add them up."""
    parts = [part for strip in strips for part in _parts(strip)]
    parts += [("point", force, level, ((0.0, level.value),)) for level, force in points]
    if not parts:
        return Sum(ZERO, ZERO)
    drawn, areas, name = [], [], medium.capitalize()
    for shape, force, arm, corners in parts:
        number = sheet.count("area")
        drawn.append(Area(number, medium, shape, corners, force.value, arm.value))
        areas.append(beam.Area(f"{number}\u2002{name}, {NAMES[shape]}", force, arm))
    whole = beam.resultant(areas, subscript)
    return Sum(*whole, tuple(drawn), (*(area.row for area in areas), beam.total_row(f"{name} in all", *whole)))


def tabulate(sheet: Sheet, rows: Sequence[Row]) -> None:
    if rows:
        sheet.table("Areas of the diagram, with heights and moments about the underside", COLUMNS, rows)


def _parts(strip: Strip) -> Iterator[tuple[Shape, Term, Term, tuple[Point, ...]]]:
    upper, lower, middle, height = strip.upper, strip.lower, strip.middle, strip.height
    top, bottom, p, q = strip.top, strip.bottom.value, upper.value, lower.value
    if upper is not ZERO:
        corners = ((0.0, top), (p, top), (p, bottom), (0.0, bottom))
        yield "rectangle", *beam.rectangle(upper, height, strip.bottom), corners
    if abs(q - p) > 1e-9 * max(p, q):
        yield (
            "triangle",
            *beam.trapezoid(lower - upper, ZERO, height, strip.bottom),
            ((p, top), (q, bottom), (p, bottom)),
        )
    if middle is not None:
        curve = ((p, top), (middle.value, (top + bottom) / 2), (q, bottom))
        yield "curve", *beam.parabolic_segment(lower, middle, upper, height, strip.bottom), curve


def by_band(sheet: Sheet, caption: str, diagram: SoilDiagram, subscript: str) -> Sum:
    """Print a diagram that is one straight line in each band, from its stresses to its moment, in one table."""
    rows, areas = [], []
    for part in diagram.bands:
        upper, lower = part.pressures
        arm = part.band.bottom + (beam.centroid(lower, upper, part.height) if lower.value else ZERO)
        areas.append(area := beam.Area("", (upper + lower) * part.height / 2, arm))
        rows.append(Row([*_band_cells(part), area.force, area.arm, area.moment]))
    whole = Sum(*beam.resultant(areas, subscript))
    rows.append(Row(["Soil in all", None, None, None, None, whole.force, None, whole.moment], "total"))
    columns = (*BAND_COLUMNS, Column("`P`", Q.FORCE), Column("`y`", Q.LENGTH), Column("`P y`", Q.MOMENT))
    rule = "`P` = ½(`p_t` + `p_f`)`h`, acting `h`(2`p_t` + `p_f`)/[3(`p_t` + `p_f`)] above the foot of its band"
    sheet.table(f"{caption}. {rule}", columns, rows)
    return whole


def digest(sheet: Sheet, caption: str, diagram: SoilDiagram, symbol: str) -> Term:
    """A closed-form diagram in one table, for work that is there for comparison only. Returns its force."""
    forces = [total(strip.force for strip in part.strips) for part in diagram.bands]
    force = Term(sum(each.value for each in forces), symbol, Q.FORCE)
    columns = (*BAND_COLUMNS, Column("Force", Q.FORCE, worked=True, width=1.25))
    rows = [Row([*_band_cells(part), each]) for part, each in zip(diagram.bands, forces, strict=True)]
    sheet.table(caption, columns, [*rows, Row(["Soil in all", None, None, None, None, force], "total")])
    return force


def _band_cells(part: Ordinates) -> list[str | Term]:
    band = part.band
    stress = part.stresses[0] + band.effective * part.height
    label = band.soil.name.removeprefix("the ").capitalize() + (", wet" if band.wet else "")
    return [label, part.height, stress, *part.pressures]
