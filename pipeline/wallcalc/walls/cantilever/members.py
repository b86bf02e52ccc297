"""One member on the page: its governing loads, and the design of each face that they put in tension."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from wallcalc.engine.concrete import force_tables, slab, unreinforced
from wallcalc.engine.concrete.demands import NEGLIGIBLE, Demands, Peak
from wallcalc.engine.concrete.loading import Load, Loading
from wallcalc.engine.concrete.member import Designed, Member
from wallcalc.engine.concrete.stem_loads import Stem
from wallcalc.engine.inputs import given
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.model import Quantity as Q
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet, Step
from wallcalc.sheet.term import ZERO, Term
from wallcalc.walls.cantilever import repeats
from wallcalc.walls.cantilever.placing import FACES, Layout
from wallcalc.walls.cantilever.quantities import Reinforced
from wallcalc.walls.cantilever.taper import Taper

IN_SERVICE = ("f_ct", "f_ss")  # the steps that rest on the moment in service


@dataclass
class Designer:
    sheet: Sheet
    footing: FootingLoadCases
    rules: slab.Rules
    layout: Layout
    toe_offset: Term  # from the face of the stem to the section for shear
    checks: list[Check] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.stem, self.repeats = Stem(self.footing.body), repeats.Repeats(self.layout.wall.units)

    def design(self, demands: Demands) -> Iterator[Reinforced]:
        yield self._face(demands, 1)
        if demands.moment(-1).value > NEGLIGIBLE and not self._stands_plain(demands):
            yield self._face(demands, -1)

    def _face(self, demands: Demands, side: int) -> Reinforced:
        peaks = self._peaks(demands, side)
        member = self._loaded(self.layout.member(demands.name, side), peaks)
        if demands.service and (self.rules.IN_SERVICE == "always" or member.spacing):
            service = demands.in_service(side)
            if service.value > NEGLIGIBLE:
                member, peaks["M_ser"] = replace(member, service=Term(service.value, "M_ser", Q.MOMENT)), service
        work = self.sheet.aside()
        designed = slab.design(work, self.rules, member)
        run = self.layout.section.front.run + self.layout.section.back.run
        taper = Taper(self.rules, member, demands, side, run) if demands.name == "stem" and run is not ZERO else None
        worst = taper.worst(designed.main) if taper else {}
        if taper and any(used > 1 for used in worst.values()) and (stiffened := taper.stiffened()) is not member:
            work = self.sheet.aside()
            designed = slab.design(work, self.rules, stiffened)
            worst = taper.worst(designed.main)
        if not any(isinstance(item, Step) and item.symbol in IN_SERVICE for item in work.items):
            peaks.pop("M_ser", None)

        self._open(demands, side, peaks)
        self._tabulate(demands, peaks)
        prefix = demands.name + "_reversed" * (side < 0)
        work.items = [_renamed(item, prefix) if isinstance(item, Check) else item for item in work.items]
        self.checks += [item for item in work.items if isinstance(item, Check)]
        self.repeats.include(self.sheet, work)
        if taper:
            self._above_foot(taper, demands, side, designed, list(worst), prefix)
        return Reinforced(member, side, designed)

    def _peaks(self, demands: Demands, side: int, station: int | None = None) -> dict[str, Peak]:
        """The moment and the shear, by symbol."""
        notation = self.rules.NOTATION
        return {notation.moment: demands.moment(side, station), notation.shear: demands.shear(side, station)}

    def _loaded(self, member: Member, peaks: Mapping[str, Peak]) -> Member:
        notation = self.rules.NOTATION
        moment, shear = peaks[notation.moment], peaks[notation.shear]
        return replace(
            member,
            moment=Term(moment.value, notation.moment, Q.MOMENT),
            moment_combination=moment.loading.case.title,
            shear=Term(shear.value, notation.shear, Q.FORCE),
            shear_combination=shear.loading.case.title,
        )

    def _open(self, demands: Demands, side: int, peaks: Mapping[str, Peak]) -> None:
        sheet, name = self.sheet, demands.name
        force_tables.show_cases(sheet, self.footing, name, peaks.values())
        sheet.heading(name.capitalize() + f", reversed: {FACES[name][1]} face in tension" * (side < 0), 2)
        if name == "stem" and side > 0:
            sheet.note("The pressures are worked again from the top of the base. Coefficients not shown are as above.")
        if name == "toe" and side > 0:
            sheet.name("a_v", self.toe_offset, Q.LENGTH, "Shear counts from this far out")
            if demands.offset >= demands.stations[-1] and not peaks[self.rules.NOTATION.shear].value:
                sheet.note("The section for shear lies beyond the tip: the toe's load goes straight to the stem.")

    def _above_foot(
        self, taper: Taper, demands: Demands, side: int, designed: Designed, stations: Sequence[int], prefix: str
    ) -> None:
        outcome = "Above the foot, the worst follows." if stations else "The foot governs both."
        self.sheet.note(f"The same bars are tried in flexure and shear at {len(taper.stations)} heights. {outcome}")
        worst: dict[str, Check] = {}
        for station in stations:
            peaks = self._peaks(demands, side, station)
            self._tabulate(demands, peaks)
            member = self._loaded(taper.member, peaks)
            self.sheet.step("y", Term(taper.stations[station]), Q.LENGTH, "Height above the foot")
            thickness = self.sheet.step("t", taper.thickness(station), Q.LENGTH, "Thickness there")
            for check in taper.checks(self.sheet, designed.main, replace(member, thickness=thickness)):
                check = _renamed(check, f"upper_{prefix}")
                self.sheet.check(check)
                worst[check.name] = max(worst.get(check.name, check), check, key=lambda each: each.utilisation)
        self.checks += worst.values()

    def _tabulate(self, demands: Demands, peaks: Mapping[str, Peak]) -> None:
        peaks = {symbol: peak for symbol, peak in peaks.items() if peak.value}
        loads = {peak.loading: self._loads(demands, peak.loading) for peak in peaks.values()}
        force_tables.governing(
            self.sheet, demands.name, peaks, self.rules.NOTATION.shear, loads, self.layout.wall.units
        )

    def _loads(self, demands: Demands, loading: Loading) -> Sequence[Load]:
        """Prints what they rest on."""
        worked = self.footing.result(loading.case)
        if force_tables.needs_case(self.footing, demands.name, loading):
            worked = self.footing.show(self.sheet, loading.case)
        if demands.name != "stem":
            found = demands.loads(worked, loading.sense)
            return [load for load in found if load and (load.force.value or load.couple.value)]
        work = self.sheet.aside()
        loads = [load for load in self.stem.loads(work, worked, loading.sense) if load and load.moment.value]
        repeats.include_new(self.sheet, work)
        return loads

    def _stands_plain(self, demands: Demands) -> bool:
        """A slight reversed moment needs no bars, unless it is at the joint under the stem."""
        name, peak = demands.name, demands.moment(-1)
        if name == "stem" and demands.moment(-1, station=0).value > NEGLIGIBLE:
            return False
        moment, shear = Term(peak.value, "M_rev", Q.MOMENT), Term(demands.shear(-1).value, "V_rev", Q.FORCE)
        thinnest = given(self.layout.wall, "stem_top" if name == "stem" else "base_thickness")
        member = replace(self.layout.member(name, -1), thickness=thinnest, moment=moment, shear=shear)
        spared = (
            f"The {FACES[name][1]} of the {name} needs no bars for the reversed moment of {peak.loading.case.name}."
        )
        return unreinforced.stands(self.sheet, self.rules, member, spared)


def _renamed(check: Check, prefix: str) -> Check:
    return replace(check, name=f"{prefix}_{check.name.partition('_')[2]}")
