"""A soils report's seismic pressure, such as "20H", in place of a calculated increment."""

from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Site
from wallcalc.engine.inputs import given
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ZERO, Term

SHAPES = {
    "uniform": "It is uniform over the height `{}`.",
    "triangle": "It is a triangle over the height `{}`, with its peak at the foot.",
    "inverted": "It is an inverted triangle over the height `{}`, with its peak at the top.",
}


def height(site: Site, plane: Plane) -> Term:
    """The report's H: the height of the thrust plane, or on a pile the height that it retains."""
    return given(site.wall, "retained_height") if site.wall.is_embedded else plane.top


def peak(sheet: Sheet, site: Site, plane: Plane) -> Term:
    h, shape = height(site, plane), site.wall.seismic_shape or "uniform"
    sheet.note(f"The seismic pressure is from the soils report, and is horizontal. {SHAPES[shape].format(h.symbol)}")
    return sheet.step("p_E", given(site.wall, "seismic_pressure") * h, Q.PRESSURE, "Seismic pressure")


def ends(wall: Wall, pressure: Term) -> tuple[Term, Term]:
    """The pressure at the top and at the foot."""
    return (
        ZERO if wall.seismic_shape == "triangle" else pressure,
        ZERO if wall.seismic_shape == "inverted" else pressure,
    )


def increment(sheet: Sheet, site: Site, plane: Plane) -> tuple[Term, Term]:
    """The force, and its height above the underside."""
    pressure, h, shape = peak(sheet, site, plane), height(site, plane), site.wall.seismic_shape
    force = pressure * h if shape == "uniform" else HALF * pressure * h
    level = h / 2 if shape == "uniform" else h / 3 if shape == "triangle" else 2 * h / 3
    return sheet.step("ΔP_E", force, Q.FORCE, "Seismic increment"), plane.top - h + level
