"""From a wall's thrust to its casebook: the table of unfactored forces, and what moves in an earthquake."""

from dataclasses import replace

from wallcalc.codes import basis_of
from wallcalc.engine import earthquake
from wallcalc.engine.earth import elastic, thrust
from wallcalc.engine.loaded_wall import LoadedWall, geometry
from wallcalc.engine.stability import body
from wallcalc.engine.stability.casebook import FootingLoadCases
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet


def casebook(forces: Sheet, masses: Sheet, loaded: LoadedWall, structural: bool) -> FootingLoadCases:
    """The two tables go on sheets of their own."""
    wall = loaded.site.wall
    free = body.gather(forces, loaded.site, loaded.section, loaded.plane, loaded.behind, loaded.front)
    mass = earthquake.mass(masses, [*free.masses, *free.imposed]) if wall.kh or wall.kv else None
    return FootingLoadCases(loaded, free, mass, structural)


def from_wall(sheet: Sheet, wall: Wall) -> FootingLoadCases:
    """The shortest way there, for a part of a wall that is taken as a wall of its own."""
    site, section, plane = geometry(sheet, wall)
    behind = replace(thrust.brief(sheet, site, plane), loads=elastic.thrusts(sheet, site, plane))
    return casebook(sheet, sheet, LoadedWall(basis_of(wall), site, section, plane, behind, None), structural=True)
