"""One member on the page: its governing loads, and the design of each face that they put in tension."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from wallcalc.codes.concrete.rules import System
from wallcalc.engine.concrete import force_tables, slab, unreinforced
from wallcalc.engine.concrete.demands import NEGLIGIBLE, Demands, Peak, of_stem
from wallcalc.engine.concrete.loading import Load, Loading
from wallcalc.engine.concrete.member import Designed, Member
from wallcalc.engine.concrete.stem_loads import stem_of
from wallcalc.engine.inputs import given
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.engine.stem_wall import block, cut_off, deflection, repeats
from wallcalc.engine.stem_wall.placing import FACES, Layout
from wallcalc.engine.stem_wall.quantities import Reinforced
from wallcalc.engine.stem_wall.taper import Taper
from wallcalc.model import Quantity as Q
from wallcalc.model.stem_wall import Fields, has_two_layers, lifts_of
from wallcalc.sheet.check import Check
from wallcalc.sheet.sheet import Sheet, Step
from wallcalc.sheet.term import ZERO, Term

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
        self.stem, self.repeats = stem_of(self.footing.printed), repeats.Repeats(self.layout.wall.units)
        self.props, self.lifts = self.layout.section.props, lifts_of(self.layout.wall)

    def design(self, demands: Demands) -> Iterator[Reinforced]:
        """A stem is designed lift by lift, from the foot up."""
        for lift in self.lifts if demands.name == "stem" else self.lifts[:1]:
            self.layout = replace(self.layout, number=lift.number)
            if demands.name != "stem":
                yield from self._concrete(demands)
            else:
                yield from (self._block if lift.is_masonry else self._concrete)(demands.between(lift.start, lift.end))

    def _concrete(self, demands: Demands) -> Iterator[Reinforced]:
        yield self._face(demands, 1)
        always = self.props is not None and demands.name == "stem"
        if always or (demands.moment(-1).value > NEGLIGIBLE and not self._stands_plain(demands)):
            yield self._face(demands, -1)

    def _block(self, factored: Demands) -> Iterator[Reinforced]:
        """One layer of bars serves both faces, unless a propped wall has room for a layer at each."""
        wall, lift, demands = self.layout.wall, self.layout.stretch, factored
        if allowable := wall.own(Fields).masonry_design == "allowable":
            cases = [self.footing.result(case) for case in self.footing.cases if case.combination.allowable]
            demands = of_stem(stem_of(self.footing.hidden), cases).between(lift.start, lift.end)
        sides = [1, -1] if self.props or demands.moment(-1).value > NEGLIGIBLE else [1]
        for served in [[1], [-1]] if self.props and has_two_layers(wall, lift) else [sides]:
            peaks = {side: self._peaks(demands, side) for side in served}
            faces = {side: self._loaded(self._member(factored, side), peaks[side]) for side in served}
            symbols = {side: self._symbols(allowable, side != served[0]) for side in served}
            for side, face in faces.items():
                moment, shear = symbols[side]
                faces[side] = replace(
                    face, moment=Term(face.moment.value, moment, Q.MOMENT), shear=Term(face.shear.value, shear, Q.FORCE)
                )
            self._open(
                demands, served[0], [peak for each in peaks.values() for peak in each.values()], both=len(served) > 1
            )
            for side in served:
                self._tabulate(demands, dict(zip(symbols[side], peaks[side].values(), strict=True)), symbols[side][1])
            names = {side: self._prefix("stem", side) for side in served}
            member, designed = block.Layer(wall, self.rules, lift, faces).design(self.sheet, names)
            self.checks += designed.checks
            yield Reinforced(self.layout, member, served[0], designed)

    @staticmethod
    def _symbols(allowable: bool, other_face: bool) -> tuple[str, str]:
        prime, factored = "′" * other_face, "" if allowable else "_u"
        return f"M{prime}{factored}", f"V{prime}{factored}"

    def _member(self, demands: Demands, side: int) -> Member:
        """With the shear across the joint at its foot, which is the back face's bars' to carry."""
        member = self.layout.member(demands.name, side)
        if demands.name != "stem" or side < 0:
            return member
        foot = int(demands.inside.argmax())
        peak = max((demands.shear(face, foot) for face in (1, -1)), key=lambda each: each.value)
        return replace(member, joint=Term(peak.value, "V_j", Q.FORCE), joint_combination=peak.loading.case.title)

    def _prefix(self, name: str, side: int) -> str:
        """What the names of a face's checks start with."""
        member = f"lift_{self.layout.number}" if name == "stem" and self.layout.number else name
        return member if side > 0 else f"{member}_{'front' if self.props and name == 'stem' else 'reversed'}"

    def _face(self, demands: Demands, side: int) -> Reinforced:
        peaks = self._peaks(demands, side)
        member = self._loaded(self._member(demands, side), peaks)
        if demands.service and (self.rules.IN_SERVICE == "always" or member.spacing):
            service = demands.in_service(side)
            if service.value > NEGLIGIBLE:
                moment, peaks["M_ser"] = Term(service.value, "M_ser", Q.MOMENT), service
                member = replace(member, service=moment, service_combination=service.loading.case.title)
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

        self._open(demands, side, list(peaks.values()))
        self._tabulate(demands, peaks)
        prefix = self._prefix(demands.name, side)
        work.items = [_renamed(item, prefix) if isinstance(item, Check) else item for item in work.items]
        self.checks += [item for item in work.items if isinstance(item, Check)]
        self.repeats.include(self.sheet, work)
        if taper:
            self._above_foot(taper, demands, side, designed, list(worst), prefix)
        reinforced = Reinforced(self.layout, member, side, designed)
        return (
            self._whole_stem(demands, reinforced, run) if demands.name == "stem" and not self.lifts[1:] else reinforced
        )

    def _whole_stem(self, demands: Demands, face: Reinforced, run: Term) -> Reinforced:
        """The deflection of a concrete stem that is not in lifts, and where a cantilever's bars may stop."""
        sheet, member, props = self.sheet, face.member, self.props
        if props and face.side < 0:
            span = Term((props.level - self.layout.section.back.floor).value, "L", Q.LENGTH)
            system: System = "fixed" if props.fixed else "pinned"
            self.checks += deflection.check(sheet, self.rules, member, face.designed, demands, span, system, run)
        if props or face.side < 0:
            return face
        self.checks += deflection.check(
            sheet, self.rules, member, face.designed, demands, member.length, "cantilever", run
        )
        return replace(face, cut_off=cut_off.find(sheet, self.rules, member, face.designed, demands, run))

    def _peaks(self, demands: Demands, side: int, station: int | None = None) -> dict[str, Peak]:
        """The moment and the shear, by symbol."""
        notation = self.rules.NOTATION
        return {notation.moment: demands.moment(side, station), notation.shear: demands.shear(side, station)}

    def _loaded(self, member: Member, peaks: Mapping[str, Peak]) -> Member:
        notation = self.rules.NOTATION
        moment, shear = peaks[notation.moment], peaks[notation.shear]
        if member.joint and member.joint.value == shear.value:
            member = replace(member, joint=Term(shear.value, notation.shear, Q.FORCE))
        return replace(
            member,
            moment=Term(moment.value, notation.moment, Q.MOMENT),
            moment_combination=moment.loading.case.title,
            shear=Term(shear.value, notation.shear, Q.FORCE),
            shear_combination=shear.loading.case.title,
        )

    def _open(self, demands: Demands, side: int, peaks: Sequence[Peak], both: bool = False) -> None:
        sheet, name = self.sheet, demands.name
        force_tables.show_cases(sheet, self.footing, name, peaks)
        face = f", reversed: {FACES[name][1]} face in tension" * (side < 0)
        if self.props and name == "stem":
            face = "" if both else f", {FACES[name][side < 0]} face in tension"
        sheet.heading(self.layout.title(name) + face, 2)
        if name == "stem" and side > 0 and not (self.props or self.layout.number):
            sheet.note("The pressures are worked again from the top of the base. Coefficients not shown are as above.")
        if name == "toe" and side > 0:
            sheet.name("a_v", self.toe_offset, Q.LENGTH, "Shear counts from this far out")
            if demands.offset >= demands.stations[-1] and not demands.shear(1).value:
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

    def _tabulate(self, demands: Demands, peaks: Mapping[str, Peak], shear: str = "") -> None:
        peaks = {symbol: peak for symbol, peak in peaks.items() if peak.value}
        loads = {peak.loading: self._loads(demands, peak.loading) for peak in peaks.values()}
        force_tables.governing(
            self.sheet, demands.name, peaks, shear or self.rules.NOTATION.shear, loads, self.layout.wall.units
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
        if name == "stem" and demands.moment(-1, station=int(demands.inside.argmax())).value > NEGLIGIBLE:
            return False
        moment, shear = Term(peak.value, "M_rev", Q.MOMENT), Term(demands.shear(-1).value, "V_rev", Q.FORCE)
        thinnest = given(self.layout.wall, "stem_top" if name == "stem" else "base_thickness")
        member = replace(self.layout.member(name, -1), moment=moment, shear=shear)
        member = member if self.layout.number else replace(member, thickness=thinnest)
        spared = (
            f"The {FACES[name][1]} of the {name} needs no bars for the reversed moment of {peak.loading.case.name}."
        )
        return unreinforced.stands(self.sheet, self.rules, member, spared)


def _renamed(check: Check, prefix: str) -> Check:
    return replace(check, name=f"{prefix}_{check.name.partition('_')[2]}")
