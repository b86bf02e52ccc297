"""All the load cases of one wall on a base. Each is calculated off the page, and printed only if it governs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import count

from wallcalc import registry
from wallcalc.codes import Action, basis_of
from wallcalc.engine import earthquake
from wallcalc.engine.earth import elastic, minimum_pressure, thrust
from wallcalc.engine.earth.seismic import Shaken
from wallcalc.engine.earthquake import Mass
from wallcalc.engine.geometry import weights
from wallcalc.engine.geometry.section import Joint
from wallcalc.engine.load_cases import UNFACTORED
from wallcalc.engine.loaded_wall import LoadedWall, geometry
from wallcalc.engine.stability import cases, free_body
from wallcalc.engine.stability.cases import Arrangement, FootingCase
from wallcalc.engine.stability.factored_forces import LoadCaseAnalysis, LoadCaseResult, Restraint
from wallcalc.engine.stability.free_body import FreeBody
from wallcalc.engine.views import FreeBodyView
from wallcalc.model import Wall
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO


class FootingLoadCases:
    """With `structural`, it has the combinations for the concrete as well as those for stability."""

    def __init__(self, loaded: LoadedWall, body: FreeBody, mass: Mass | None, structural: bool) -> None:
        self.loaded, self.basis, self.body = loaded, loaded.basis, body
        site, every = body.site, self.basis.combinations
        self.hidden, self.printed = (LoadCaseAnalysis(body, mass, _propped(body)) for _ in range(2))
        self.arrangements = cases.arrangements(site, body.imposed)
        stable = [each for each in every if each.checks_stability and not each.standby]
        reinforced = "steel_strength" in site.wall.kind.strengths
        concrete = [e for e in every if (e.structural or (e.cracking and reinforced)) and not e.checks_stability]
        self.combinations = stable + concrete * structural
        self.plain = len(stable) == 1  # stability has a single combination, with no factors
        lasting = any(force.steadying and force.action is Action.PERMANENT for force in body.imposed)
        propped = body.section.props is not None
        self.cases = list(
            cases.load_cases(self.combinations, self.arrangements, site.wall, self.plain, lasting, propped)
        )
        standby = [each for each in every if each.standby]
        self.standby = list(cases.load_cases(standby, self.arrangements, site.wall, False, lasting, propped))
        self._numbers = count(1 + sum(bool(case.number) for case in self.cases))
        unlettered = replace(self.arrangements[0], letter="")
        self.unfactored = self.cases[0] if self.plain else FootingCase(UNFACTORED, arrangement=unlettered)
        self._earthquake_drawn = False
        open_choice = not site.wall.given("toe_soil") or (site.wall.toe_soil and site.wall.passive_ignored > 0)
        self.tries_toe_soil = open_choice and weights.buries_toe(site, body.section)
        cohesive = any(band.soil.c.value for band in site.bands(body.plane.top, ZERO, None))
        self.tries_minimum = cohesive and minimum_pressure.applies(site.wall)
        self.tries_stage = body.section.props is not None and body.section.props.staged
        for found in (self.cases, self.standby):
            found += list(cases.stages(found)) if self.tries_stage else []
            found += list(cases.variants(found, self.tries_toe_soil, self.tries_minimum))

    def result(self, case: FootingCase) -> LoadCaseResult:
        """Calculate a case off the page."""
        return self.hidden.result(Sheet(), case)

    def show(self, sheet: Sheet, case: FootingCase, level: int = 2) -> LoadCaseResult:
        """Print a case under a heading of this level, unless it has been printed already."""
        work = sheet.aside()
        result = self.printed.result(work, case)
        if work.items:
            title = f"Load case {case.mark}: {case.name}" if case.number else case.title
            sheet.heading(title if case.mark else "Base pressure" + ("" if self.plain else ", unfactored"), level)
            sheet.include(work)
        if work.items and case.combination.quake and not self._earthquake_drawn:
            self._earthquake_drawn = True
            sheet.figure(f"Free body in the earthquake, load case {case.mark}", partial(self._seismic_view, result))
        return result

    def show_free_body(self, sheet: Sheet, table: Sheet) -> None:
        """Print the free body, the table of its forces, and the base pressure with no factors."""
        first = [self.unfactored, *(case for case in self.cases[1:2] if self.plain and case.relief)]
        results = [self.show(table, case) for case in first]
        self.hidden.done.update(zip(first, results, strict=True))
        caption = "Free body of the wall, with the pressure under its base"
        if any(force.steadying for force in self.body.imposed):
            caption += ". The table leaves out variable loads that steady it"
        sheet.figure(caption, partial(self._unfactored_view, results))
        sheet.include(table)

    def listed(self, case: FootingCase) -> FootingCase:
        """The case as the package lists it. One from outside `cases` is given the next letter and number."""
        if case in self.cases:
            return case
        if case.combination not in self.combinations:
            self.combinations.append(case.combination)
        arrangement = self._lettered(case) if case.absent else case.arrangement
        return replace(case, arrangement=arrangement, number=None if self.plain else next(self._numbers))

    def _lettered(self, case: FootingCase) -> Arrangement:
        """The arrangement that says which single loads the case leaves out."""
        old = case.arrangement
        for each in self.arrangements:
            if (each.present, each.without) == (old.present, case.absent):
                return each
        letter, words = cases.letter(len(self.arrangements)), cases.in_words(case.absent)
        self.arrangements.append(Arrangement(letter, old.present, f"as {old.letter}, without {words}", case.absent))
        return self.arrangements[-1]

    def reuse_seismic_thrust(self, shaken: Shaken) -> None:
        self.hidden.reuse_seismic_thrust(shaken)
        self.printed.reuse_seismic_thrust(shaken)

    def _unfactored_view(self, results: Sequence[LoadCaseResult]) -> FreeBodyView:
        forces = [*self.body.tabulated, *(force for force in self.body.imposed if force.steadying)]
        forces = [force for force in forces if not (force.variable and force.variable.role == "inward")]
        forces += [load.force for load in results[0].loads if load.force.action is Action.PROP]
        return self.body.view(self.loaded.view, forces, [each.base for each in results], seismic=False)

    def _seismic_view(self, result: LoadCaseResult) -> FreeBodyView:
        forces = [replace(load.force, size=load.factor * load.force.size) for load in result.loads]
        return self.body.view(self.loaded.view, forces, [result.base], seismic=True)


def _propped(body: FreeBody) -> Restraint | None:
    """A type whose section has props says in its `stem.py` what forces they take."""
    return registry.module(body.site.wall.type, "stem").STEM(body) if body.section.props else None


def load_cases_of(forces: Sheet, masses: Sheet, loaded: LoadedWall, structural: bool) -> FootingLoadCases:
    """The table of unfactored forces goes on `forces`, and the table of what moves in an earthquake on `masses`."""
    wall, body = loaded.site.wall, free_body.gather(forces, loaded)
    mass = earthquake.mass(masses, [*body.masses, *body.imposed]) if wall.is_shaken else None
    return FootingLoadCases(loaded, body, mass, structural)


def from_wall(sheet: Sheet, wall: Wall, joint: Joint | None = None) -> FootingLoadCases:
    """The load cases of a part of a wall that is taken as a wall of its own. Its thrust is printed in brief.

    A part that stands on a `joint` has the combinations for stability only.
    """
    site, section, plane = geometry(sheet, wall)
    section = replace(section, joint=joint)
    behind = replace(thrust.brief(sheet, site, plane), loads=elastic.thrusts(sheet, site, plane))
    return load_cases_of(
        sheet, sheet, LoadedWall(basis_of(wall), site, site, section, plane, behind, None), structural=joint is None
    )
