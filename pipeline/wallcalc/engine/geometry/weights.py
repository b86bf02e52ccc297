"""Weights: the wall itself, and the soil, water and surcharge that stand on its heel and toe."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from wallcalc.codes import Action
from wallcalc.engine.forces import ON_TOE, SURCHARGE_ON_HEEL, Force, VariableLoad
from wallcalc.engine.geometry import pieces, polygon
from wallcalc.engine.geometry.plane import Plane, ground_line
from wallcalc.engine.geometry.polygon import X, Y
from wallcalc.engine.geometry.section import Section, Side, rectangle
from wallcalc.engine.geometry.site import Applied, Site, above
from wallcalc.engine.inputs import given, or_zero
from wallcalc.engine.views import Block, Point
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import HALF, ONE, ZERO, Term

Material = Literal["wall", "soil", "water", "surcharge"]
ACTIONS = {"wall": Action.WALL, "soil": Action.SOIL, "water": Action.WATER, "surcharge": Action.PERMANENT}


def of_wall(sheet: Sheet, site: Site, section: Section) -> list[Force]:
    gamma, material = given(site.wall, "wall_gamma"), _material(section)
    found = [
        _weight(sheet, p.label, material, p.area * (p.gamma or gamma), p.arm, p.level, p.corners) for p in section.parts
    ]
    if section.key and any(level and above(level, site.key_foot) for level in (site.water, site.front_water)):
        # Uplift is taken at the underside, so it leaves out the water that the key displaces.
        key = section.parts[-1]
        found.append(Force("Water displaced by key", Action.WATER, "up", key.area * site.gamma_w, key.arm))
    return found


def _material(section: Section) -> Material:
    return "wall" if section.fill_friction is None else "soil"


def on_heel(sheet: Sheet, site: Site, section: Section, plane: Plane) -> list[Force]:
    """The soil and water between the wall and a virtual thrust plane."""
    if plane.inside is None:
        return []
    if section.faces:
        ground = _ground_over_heel(site, section, plane)[::-1]
        return list(_on_steps(sheet, site, section.faces[1], ground, "the back"))
    spaces = [_Space(sheet, site, plane.inside, section.base_width, "heel" if section.parts else "face")]
    spaces += [_Space(sheet, site, shelf.side, shelf.edge, "step") for shelf in section.shelves]
    if site.wall.ground or plane.slope.value < 0 or (site.water is not None and above(site.water, site.fill)):
        soil = list(_irregular(sheet, site, section, plane, plane.inside))
        return [*soil, *(force for space in spaces for force in space.water(site.water, space.side.floor))]
    weights = [force for space in spaces for force in space.soil(site.fill, site.water)]
    if plane.top is not site.fill:
        heel, reach, rise = section.base_width, plane.reach, plane.top - site.fill
        corners = (
            (section.top_back, site.fill.value),
            (heel.value, site.fill.value),
            (heel.value, plane.top.value),
        )
        weight = HALF * reach * rise * site.soils[0].gamma
        level = site.fill + rise / 3
        weights.append(
            _weight(
                sheet,
                "Soil in the slope" if site.wall.upstand else "Soil above top of wall",
                "soil",
                weight,
                heel - reach / 3,
                level,
                corners,
            )
        )
    return weights


def buries_toe(site: Site, section: Section) -> bool:
    front = section.front
    return above(site.embedment, front.floor) and bool(front.ledge.value or front.run.value)


def on_toe(sheet: Sheet, site: Site, section: Section, with_soil: bool) -> list[Force]:
    """Water always counts. Where the soil is left out, the water fills its place."""
    if section.faces:
        level = site.embedment.value if with_soil else 0.0
        ahead = replace(site.in_front, water=site.front_water)
        return list(_on_steps(sheet, ahead, section.faces[0], [(0.0, level)], "the front"))
    space = _Space(sheet, site.in_front, section.front, None, "toe")
    if not with_soil or not above(site.embedment, section.front.floor):
        return list(space.water(site.front_water, section.front.floor))
    return [*space.water(site.front_water, site.embedment), *space.soil(site.embedment, site.front_water)]


def toe_surcharge(sheet: Sheet, site: Site, section: Section) -> list[Force]:
    """The variable load on the ground over the toe."""
    front, load = section.front, or_zero(site.wall, "toe_surcharge")
    if load is ZERO:
        return []
    level, width = front.floor, front.ledge
    if above(site.embedment, level):
        level, width = site.embedment, width + front.run * (site.embedment - level) / (site.height - level)
    if not width.value:
        return []
    width = sheet.name("b_T", width, Q.LENGTH, "Width of ground over the toe")
    ends = ((0.0, level.value), (width.value, level.value))
    block = Block(sheet.count("weight"), "surcharge", ends, (width.value / 2, level.value))
    name = "Surcharge on toe"
    return [Force(name, Action.VARIABLE, "down", load * width, width / 2, block=block, level=level, variable=ON_TOE)]


def surcharge(sheet: Sheet, site: Site, section: Section, plane: Plane, action: Action) -> list[Force]:
    """The permanent or the variable loads on the ground between the wall and a virtual thrust plane."""
    if plane.reach is ZERO:
        return []
    lasting = action is Action.PERMANENT
    found = []
    if (load := or_zero(site.wall, "dead_surcharge" if lasting else "surcharge")) is not ZERO:
        stretch = _ground_over_heel(site, section, plane)
        arm, level = section.base_width - plane.reach / 2, (site.fill + plane.top) / 2
        level = site.fill if plane.top is site.fill else level
        block = Block(sheet.count("weight"), "surcharge", stretch, (arm.value, level.value))
        name, variable = ("Permanent surcharge", None) if lasting else ("Variable surcharge", SURCHARGE_ON_HEEL)
        found.append(Force(name, action, "down", load * plane.reach, arm, block=block, level=level, variable=variable))
    for each in site.loads:
        if each.action is action and above(plane.reach, each.offset):
            found.append(_load_on_heel(site, section, plane, each))
    return found


def _load_on_heel(site: Site, section: Section, plane: Plane, load: Applied) -> Force:
    """A point load is spread along a length of wall equal to the wall's height.

    It holds only that length down, so even a permanent one is treated as a load that may be absent.
    """
    width = plane.reach - load.offset if above(load.offset + load.width, plane.reach) else load.width
    size = {"line": load.size, "strip": load.size * width, "point": load.size / site.fill}[load.kind]
    arm = section.base_width - plane.reach + load.offset + width / 2
    ground = _ground_over_heel(site, section, plane)
    level = site.fill if len({y for _, y in ground}) == 1 else Term(polygon.ground_level(ground, arm.value))
    name, symbol, at = f"Load {load.number} on heel", f"W_L{load.number}", (arm.value, level.value)
    always = load.action is Action.PERMANENT and load.kind != "point"
    variable = None if always else VariableLoad("on_heel", "heel", name.lower(), load.number)
    return Force(name, load.action, "down", size, arm, symbol, at, level=level, variable=variable)


def _weight(
    sheet: Sheet, label: str, material: Material, size: Term, arm: Term, level: Term, corners: tuple[Point, ...]
) -> Force:
    block = Block(sheet.count("weight"), material, corners, (arm.value, level.value))
    return Force(label, ACTIONS[material], "down", size, arm, block=block, level=level)


def _ground_over_heel(site: Site, section: Section, plane: Plane) -> tuple[Point, ...]:
    heel = section.base_width.value
    return (*(point for point in ground_line(site.wall, section) if point[0] < heel - 1e-9), (heel, plane.top.value))


def _irregular(sheet: Sheet, site: Site, section: Section, plane: Plane, side: Side) -> Iterator[Force]:
    """Soil under falling or broken ground, at its effective weight: the water over the heel is counted whole."""
    heel, floor = section.base_width.value, side.floor.value
    outline = [*_ground_over_heel(site, section, plane), (heel, floor), (heel - side.ledge.value, floor)]
    for shelf in section.shelves:
        edge, level = shelf.edge.value, shelf.side.floor.value
        outline += [(edge, level), (edge - shelf.side.ledge.value, level)]
    parts = pieces.cut(sheet, site, polygon.distinct(outline))
    pieces.tabulate(sheet, "Soil between the wall and the thrust plane", parts, centroids=True)
    for part in parts:
        label = f"Soil, piece `{part.area.symbol}`"
        x, y = map(Term, part.centroid)
        yield _weight(sheet, label, "soil", part.area * part.band.effective, x, y, part.corners)


def _on_steps(sheet: Sheet, site: Site, face: Sequence[Point], ground: Sequence[Point], name: str) -> Iterator[Force]:
    """The soil and water between a stepped face and the vertical through its foot. `ground` runs from there inwards.

    The soil has its effective weight, as the water is counted whole. Where the face leans out past that vertical, the
    soil that it displaces is taken off.
    """
    foot, inwards = face[0][0], 1 if face[-1][0] > face[0][0] else -1

    def beside(level: float, top: Sequence[Point]) -> tuple[list[Point], list[Point]]:
        under = polygon.clip(
            [*face, (face[-1][0], max(face[-1][1], level)), (foot, max(face[-1][1], level))], Y, most=level
        )
        whole = [*(point for point in under if point != (foot, level)), *top[::-1]]
        sides = polygon.clip(whole, X, least=foot), polygon.clip(whole, X, most=foot)
        return sides[inwards < 0], sides[inwards > 0]

    parts = [pieces.cut(sheet, site, polygon.corners_only(each)) for each in beside(ground[-1][1], ground)]
    if any(parts):
        pieces.tabulate(sheet, f"Soil on the steps of {name}", [*parts[0], *parts[1]], centroids=True)
    for sign, label, found in zip((ONE, -ONE), ("Soil, piece", "Less piece"), parts, strict=True):
        for part in found:
            x, y = map(Term, part.centroid)
            size = sign * part.area * part.band.effective
            yield _weight(sheet, f"{label} `{part.area.symbol}`", "soil", size, x, y, part.corners)
    if site.water is not None and above(site.water, ZERO):
        for sign, corners in zip((ONE, -ONE), beside(site.water.value, [(foot, site.water.value)]), strict=True):
            if (area := polygon.area(corners)) > 1e-9:
                x, y = map(Term, polygon.centroid(corners))
                size = sign * Term(area) * site.gamma_w
                yield _weight(sheet, f"Water on {name}", "water", size, x, y, polygon.corners_only(corners))


class _Space:
    """The space over a toe or heel, filled in horizontal bands. Each band is a rectangle and a triangle."""

    def __init__(self, sheet: Sheet, site: Site, side: Side, heel: Term | None, name: str) -> None:
        self.sheet, self.site, self.side, self.heel, self.name = sheet, site, side, heel, name

    def soil(self, top: Term, water: Term | None) -> Iterator[Force]:
        bands = self.site.bands(top, self.side.floor, water)
        for band in bands:
            which = (f" {band.soil.number}" if band.soil.suffix and band.soil.number else "") + (
                ", wet," if band.wet else ""
            )
            yield from self._band(f"Soil{which} on {self.name}", "soil", band.top, band.bottom, band.bulk)

    def water(self, level: Term | None, bottom: Term) -> Iterator[Force]:
        if level is not None and above(level, bottom):
            yield from self._band(f"Water on {self.name}", "water", level, bottom, self.site.gamma_w)

    def _band(self, label: str, material: Material, top: Term, bottom: Term, gamma: Term) -> Iterator[Force]:
        depth = top - bottom
        width = self.side.ledge + self._recess(bottom, self.side.floor)
        flare = self._recess(top, bottom)
        if flare is not ZERO:
            width = self.sheet.next("b", width, Q.LENGTH, f"{label}: width")
            flare = self.sheet.next("b", flare, Q.LENGTH, f"{label}: flare")
        edge, inner, outer = (self._x(distance).value for distance in (ZERO, width, width + flare))
        low, high = bottom.value, top.value
        if width is not ZERO:
            corners = rectangle(min(edge, inner), max(edge, inner), low, high)
            arm, level = self._x(width / 2), (top + bottom) / 2
            yield _weight(self.sheet, label, material, width * depth * gamma, arm, level, corners)
        if flare is not ZERO:
            corners = ((inner, low), (inner, high), (outer, high))
            arm, level = self._x(width + flare / 3), (2 * top + bottom) / 3
            yield _weight(self.sheet, f"{label}, triangle", material, HALF * flare * depth * gamma, arm, level, corners)

    def _recess(self, top: Term, bottom: Term) -> Term:
        """How far the face recedes between two levels."""
        height, floor = self.site.height if self.heel is None else self.site.fill, self.side.floor
        if top is height and bottom is floor:
            return self.side.run
        return self.side.run * (top - bottom) / (height - floor)

    def _x(self, distance: Term) -> Term:
        return distance if self.heel is None else self.heel - distance
