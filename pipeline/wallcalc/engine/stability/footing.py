"""A wall's load cases. Any of them can be tried off the page, and printed where it turns out to govern."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import count
from string import ascii_uppercase

from wallcalc.codes import Action, Combination, Limit, basis_of
from wallcalc.codes.code import UNITY
from wallcalc.engine import earthquake
from wallcalc.engine.earth import elastic, minimum_pressure, thrust
from wallcalc.engine.earth.seismic import Shaken
from wallcalc.engine.earthquake import Mass
from wallcalc.engine.geometry import weights
from wallcalc.engine.loaded_wall import LoadedWall, geometry
from wallcalc.engine.stability import cases, free_body
from wallcalc.engine.stability.cases import FootingCase
from wallcalc.engine.stability.factored_forces import LoadCaseAnalysis, LoadCaseResult
from wallcalc.engine.stability.free_body import RELIEF, FreeBody
from wallcalc.engine.views import FreeBodyView
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO

AS_IT_IS = Limit(UNITY, "safety", "")
UNFACTORED = Combination("Unfactored", "", sliding=AS_IT_IS, overturning=AS_IT_IS, bearing=AS_IT_IS)


class FootingLoadCases:
    """With `structural`, it has the combinations for the concrete too. `plain` means one, unfactored, for stability."""

    def __init__(self, loaded: LoadedWall, body: FreeBody, mass: Mass | None, structural: bool) -> None:
        self.loaded, self.basis, self.body = loaded, loaded.basis, body
        self.hidden, self.printed = LoadCaseAnalysis(body, mass), LoadCaseAnalysis(body, mass)
        self.arranged = cases.arrangements(body.site, body.imposed)
        stable = [each for each in self.basis.combinations if each.checks_stability and not each.standby]
        concrete = [each for each in self.basis.combinations if each.structural and not each.checks_stability]
        self.combinations = stable + concrete * structural
        self.plain = len(stable) == 1
        lasting = any(force.when == "heel" and force.action is Action.PERMANENT for force in body.imposed)
        self.cases = list(cases.load_cases(self.combinations, self.arranged, body.site.wall.kv, self.plain, lasting))
        standby = [each for each in self.basis.combinations if each.standby]
        self.standby = list(cases.load_cases(standby, self.arranged, 0, False, lasting))
        self._numbers = count(1 + sum(case.mark.isdigit() for case in self.cases))
        first = self.cases[0]
        self.unfactored = first if self.plain else FootingCase(UNFACTORED, self.arranged[0], 0, "", "Unfactored")
        self._drawn = False
        site = body.site
        self.tries_toe_soil = not site.wall.given("toe_soil") and weights.buries_toe(site, body.section)
        cohesive = any(band.soil.c.value for band in site.bands(body.plane.top, ZERO, None))
        self.tries_minimum = cohesive and minimum_pressure.applies(site.wall)
        for found in (self.cases, self.standby):
            found += list(cases.variants(found, self.tries_toe_soil, self.tries_minimum))

    def open(self, sheet: Sheet, table: Sheet) -> None:
        """Print the free body, the table of its forces, and the base pressure with no factors."""
        first = [self.unfactored, *(case for case in self.cases[1:2] if self.plain and case.relief)]
        worked = [self.show(table, case) for case in first]
        self.hidden.done.update(zip(first, worked, strict=True))
        caption = "Free body of the wall, with the pressure under its base"
        if any(force.when in RELIEF for force in self.body.imposed):
            caption += ". The table leaves out variable loads that steady it"
        sheet.figure(caption, partial(self._unfactored_view, worked))
        sheet.include(table)

    def adopt(self, case: FootingCase) -> FootingCase:
        """Give a letter and a number to a case outside `cases` that has turned out to govern."""
        if case in self.cases:
            return case
        combination, arrangement = case.combination, case.arrangement
        if combination not in self.combinations:
            self.combinations.append(combination)
        if arrangement.without:
            described = f"as {arrangement.letter}, without {arrangement.absent}"
            lettered = replace(arrangement, letter=ascii_uppercase[len(self.arranged)], description=described)
            arrangement = next((each for each in self.arranged if each.description == described), lettered)
            self.arranged += [lettered] * (arrangement is lettered)
        adopted = cases.load_case(combination, arrangement, case.sign, None if self.plain else next(self._numbers))
        return adopted.varied(case.toe_soil, case.minimum)

    def know(self, shaken: Shaken) -> None:
        self.hidden.know(shaken)
        self.printed.know(shaken)

    def result(self, case: FootingCase) -> LoadCaseResult:
        return self.hidden.work(Sheet(), case)

    def show(self, sheet: Sheet, case: FootingCase, level: int = 2) -> LoadCaseResult:
        """Prints nothing the second time."""
        work = sheet.aside()
        worked = self.printed.work(work, case)
        if work.items:
            prefix = f"Load case {case.mark}: " if case.mark[:1].isdigit() else ""
            title = prefix + case.name if prefix else case.title
            sheet.heading(title if case.mark else "Base pressure" + ("" if self.plain else ", unfactored"), level)
            sheet.include(work)
        if work.items and case.combination.quake and not self._drawn:
            self._drawn = True
            sheet.figure(f"Free body in the earthquake, load case {case.mark}", partial(self._factored_view, worked))
        return worked

    def _unfactored_view(self, worked: Sequence[LoadCaseResult]) -> FreeBodyView:
        forces = [*self.body.tabulated, *(force for force in self.body.imposed if force.when in RELIEF)]
        return self.body.view(self.loaded.view, forces, self.body.front, *(each.base for each in worked), seismic=False)

    def _factored_view(self, worked: LoadCaseResult) -> FreeBodyView:
        forces = [replace(load.force, size=load.factor * load.force.size) for load in worked.loads]
        return self.body.view(self.loaded.view, forces, None, worked.base, seismic=True)


def load_cases_of(forces: Sheet, masses: Sheet, loaded: LoadedWall, structural: bool) -> FootingLoadCases:
    """The two tables go on sheets of their own."""
    wall = loaded.site.wall
    free = free_body.gather(forces, loaded.site, loaded.section, loaded.plane, loaded.behind, loaded.front)
    mass = earthquake.mass(masses, [*free.masses, *free.imposed]) if wall.kh or wall.kv else None
    return FootingLoadCases(loaded, free, mass, structural)


def from_wall(sheet: Sheet, wall: Wall) -> FootingLoadCases:
    """The shortest way there, for a part of a wall that is taken as a wall of its own."""
    site, section, plane = geometry(sheet, wall)
    behind = replace(thrust.brief(sheet, site, plane), loads=elastic.thrusts(sheet, site, plane))
    return load_cases_of(sheet, sheet, LoadedWall(basis_of(wall), site, section, plane, behind, None), structural=True)
