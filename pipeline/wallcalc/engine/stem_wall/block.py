"""The design of one layer of bars in a lift of reinforced block, for each face that it serves."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from wallcalc.codes import masonry
from wallcalc.codes.concrete.rules import Bending, Rules, cracked_axis
from wallcalc.codes.masonry import TMS
from wallcalc.engine.concrete import joints, section
from wallcalc.engine.concrete.anchorage import anchorage
from wallcalc.engine.concrete.member import Designed, End, Member
from wallcalc.engine.concrete.section import DETAILING
from wallcalc.engine.inputs import given
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall, unit
from wallcalc.model.bars import CELLS, Bars, layouts, lightest
from wallcalc.model.lifts import Stretch
from wallcalc.model.stem_wall import Fields
from wallcalc.sheet.check import Check, compare
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import PI, Term, constant, greatest, least

HORIZONTAL = 0.0007  # of the section: the least that TMS 402 asks in each direction where it asks any
STRENGTHS = {"si": (10.0, 27.6), "us": (1500, 4000)}


@dataclass(frozen=True)
class Layer:
    """`faces` has the actions on each face in tension, by its side. The first face is the one at the depth given."""

    wall: Wall
    rules: Rules  # of the concrete base, in which the lowest lift is anchored
    lift: Stretch
    faces: Mapping[int, Member]

    def __post_init__(self) -> None:
        wall, strip, materials = self.wall, self.rules.materials.strip, self.rules.materials
        materials.within("masonry_strength", given(wall, "masonry_strength"), *STRENGTHS[wall.units], TMS.name)
        materials.within(
            "steel_strength", given(wall, "steel_strength"), strip.pick(275, 40000), strip.pick(420, 61000), TMS.name
        )

    @property
    def allowable(self) -> bool:
        return self.wall.own(Fields).masonry_design == "allowable"

    @property
    def hollow(self) -> bool:
        return self.wall.own(Fields).grouting == "partial"

    def design(self, sheet: Sheet, names: Mapping[int, str]) -> tuple[Member, Designed]:
        """Checks the given bars or the lightest that pass. `names` start the names of each face's checks."""
        member, units = next(iter(self.faces.values())), self.wall.units
        every = layouts(units, member.bar, member.spacing, block=True)
        shortfall = partial(self._shortfall, names)
        bars = next((each for each in every if not shortfall(each)), None) or min(every, key=shortfall)
        work = sheet.aside()
        member, designed = self._check(work, bars, names)
        size, grout = unit(Q.SIZE, units), "grouted at the bars only" if self.hollow else "fully grouted"
        sheet.note(
            f"Block, {grout}, by {'allowable stress' if self.allowable else 'strength'} design. Main bars "
            f"{bars.label} {size}, {'chosen' if designed.chosen else 'as given'}. Horizontal bars "
            f"{designed.distribution.label} {size} in bond beams, which is {HORIZONTAL:.2%} of the section."
        )
        sheet.include(work)
        return member, designed

    def _shortfall(self, names: Mapping[int, str], bars: Bars) -> float:
        return sum(check.utilisation for check in self._check(Sheet(), bars, names)[1].checks if not check.passed)

    def _check(self, sheet: Sheet, bars: Bars, names: Mapping[int, str]) -> tuple[Member, Designed]:
        strip, (first, member) = self.rules.materials.strip, next(iter(self.faces.items()))
        d_b, s = Term(bars.diameter, "d_b", Q.SIZE, True), Term(bars.spacing, "s", Q.SIZE, True)
        t = sheet.step("t", strip.size * member.thickness, Q.SIZE, "Thickness")
        depth = Term(self.lift.bar_depth, "d", Q.SIZE, True) if self.lift.bar_depth else t / 2
        depth = sheet.name("d", depth, Q.SIZE, "Depth, bars in the middle")
        area = Term(bars.nominal, "A_b", exact=True) * strip.b / s if bars.nominal else PI * d_b**2 * strip.b / (4 * s)
        area = sheet.step("A_s", area, Q.STEEL_AREA, "Main steel")
        checks: list[Check] = []
        used, resistance = 0.0, Term(0.0)
        for side, face in self.faces.items():
            d = depth if side == first else sheet.step("d′", t - depth, Q.SIZE, "Depth from the other face")
            checks.append(bent := sheet.check(self._flexure(sheet, names[side], face, d, area)))
            checks.append(sheet.check(self._shear(sheet, names[side], face, d, s)))
            if bent.demand is not None and (share := bent.demand / bent.capacity) >= used:
                used, member = share, replace(member, moment=face.moment, moment_combination=face.moment_combination)
                resistance = Term(bent.capacity, "M_a" if self.allowable else "ϕM_n", Q.MOMENT)
        cover = sheet.step("c_m", least(depth, t - depth) - d_b / 2, Q.SIZE, "Cover of block and grout")
        checks += map(sheet.check, self._detailing(sheet, names[first], t, d_b, s, cover))
        f_y, f_m = given(self.wall, "steel_strength"), given(self.wall, "masonry_strength")
        length = masonry.development_length(strip, d_b, cover if cover.value > 0 else constant(0.01), f_y, f_m)
        length = sheet.step("l_dm", length, Q.SIZE, "Development and lap length", TMS)
        member = replace(member, cover=Term(t.value - depth.value - d_b.value / 2, "c_c", Q.SIZE))
        lap, more = joints.placed(sheet, self.rules, member, length, TMS.name)
        end = End(length.value)
        if not self.lift.number:
            more, end = self._in_base(sheet, member, bars, Bending(depth, resistance))
        checks += (sheet.check(replace(each, name=names[first] + each.name.removeprefix("stem"))) for each in more)
        across = lightest(self.wall.units, HORIZONTAL * strip.b.value * t.value, CELLS[self.wall.units][-1], block=True)
        chosen = member.bar is None or member.spacing is None
        return member, Designed(tuple(checks), bars, chosen, across, 1, depth.value, end, End(length.value), lap)

    def _flexure(self, sheet: Sheet, name: str, face: Member, d: Term, area: Term) -> Check:
        brittle = False
        if self.allowable:
            resistance = self._allowable_moment(sheet, d, area)
        else:
            resistance, brittle = self._design_moment(sheet, d, area)
        clause = f"{TMS.name}, {'allowable stress' if self.allowable else 'strength'}"
        check = compare(f"{name}_flexure", face.moment_combination, clause, face.moment, resistance, Q.MOMENT)
        if brittle and check.passed:
            return replace(check, collapse="The section has too much steel to be ductile", advice="Use less steel.")
        return check.advised("A thicker block, or bars nearer the face in tension, would help.")

    def _design_moment(self, sheet: Sheet, d: Term, area: Term) -> tuple[Term, bool]:
        """With whether it is brittle. In a hollow block, so is one whose stress block passes the face shell."""
        strip, f_y, f_m = (
            self.rules.materials.strip,
            given(self.wall, "steel_strength"),
            given(self.wall, "masonry_strength"),
        )
        a = sheet.step("a", masonry.block_depth(area, f_y, f_m, strip.b), Q.SIZE, "Depth of stress block", TMS)
        deepest = sheet.step("a_max", masonry.deepest_block(strip, d, f_y), Q.SIZE, "Its limit, for ductility", TMS)
        if self.hollow and deepest.value > masonry.face_shell(strip).value:
            deepest = sheet.step("a_max", masonry.face_shell(strip), Q.SIZE, "Its limit, the face shell")
        brittle = a.value > deepest.value
        force, a = (0.8 * f_m * strip.b * deepest, deepest) if brittle else (area * f_y, a)
        moment = masonry.PHI_FLEXURE * masonry.nominal_moment(force, d, a) / strip.moment
        return sheet.step("ϕM_n", moment, Q.MOMENT, "Design flexural strength", TMS), brittle

    def _allowable_moment(self, sheet: Sheet, d: Term, area: Term) -> Term:
        """In a hollow block whose neutral axis passes the face shell, the shell alone takes the compression."""
        strip, f_m = self.rules.materials.strip, given(self.wall, "masonry_strength")
        b, shell = strip.b, masonry.face_shell(strip)
        n = sheet.step("n", masonry.modular_ratio(strip, f_m), Q.NUMBER, "Modular ratio", TMS)
        f_b = sheet.step("F_b", masonry.allowable_compression(f_m), Q.STRESS, "Allowable compression", TMS)
        f_s = masonry.allowable_tension(strip, given(self.wall, "steel_strength"))
        f_s = sheet.step("F_s", f_s, Q.STRESS, "Allowable tension in the bars", TMS)
        axis = cracked_axis(b, d, area, n)
        if self.hollow and axis.value > shell.value:
            axis = sheet.step("kd", (n * area * d + b * shell**2 / 2) / (n * area + b * shell), Q.SIZE, "Neutral axis")
            lever = sheet.step("jd", d - shell * (3 * axis - 2 * shell) / (3 * (2 * axis - shell)), Q.SIZE, "Lever arm")
            crushing = f_b * b * shell * (2 * axis - shell) * lever / (2 * axis)
        else:
            axis = sheet.step("kd", axis, Q.SIZE, "Neutral axis")
            lever, crushing = d - axis / 3, masonry.masonry_moment(f_b, b, axis, d)
        crushing = sheet.step("M_m", crushing / strip.moment, Q.MOMENT, "Moment, by the masonry")
        yielding = sheet.step(
            "M_s", masonry.steel_moment(f_s, area, lever) / strip.moment, Q.MOMENT, "Moment, by the bars"
        )
        return sheet.step("M_a", least(crushing, yielding), Q.MOMENT, "Allowable moment")

    def _shear(self, sheet: Sheet, name: str, face: Member, d: Term, spacing: Term) -> Check:
        """On the depth `d` of the block, and of a hollow block only on the cells that are grouted."""
        strip, f_m = self.rules.materials.strip, given(self.wall, "masonry_strength")
        area = strip.b * d
        if self.hollow and spacing.value > (cell := CELLS[self.wall.units].step):
            area = masonry.PARTLY_GROUTED * area * cell / spacing
        if self.allowable:
            symbol, force = "V_a", masonry.allowable_shear(strip, area, f_m)
        else:
            symbol, force = "ϕV_n", masonry.PHI_SHEAR * masonry.nominal_shear(strip, area, f_m)
        force = sheet.step(
            symbol, force / strip.force, Q.FORCE, "Allowable shear" if self.allowable else "Design shear strength", TMS
        )
        check = compare(f"{name}_shear", face.shear_combination, TMS.name, face.shear, force, Q.FORCE)
        return check.advised("A thicker block, or bars nearer the face in tension, would help.")

    def _detailing(self, sheet: Sheet, name: str, t: Term, bar: Term, spacing: Term, cover: Term) -> Iterator[Check]:
        strip = self.rules.materials.strip
        nominal = masonry.nominal_thickness(strip, t)

        def held(what: str, demand: Term, most: Term, advice: str) -> Check:
            return compare(f"{name}_{what}", DETAILING, TMS.name, demand, most, Q.SIZE, detail=True).advised(advice)

        widest = sheet.step("s_max", masonry.widest_spacing(strip, nominal), Q.SIZE, "Greatest spacing")
        yield held("spacing", spacing, widest, "Set the bars closer.")
        largest = sheet.step("d_b,max", masonry.largest_bar(strip, nominal), Q.SIZE, "Largest bar")
        yield held("steel", bar, largest, "Use smaller bars.")
        needed = sheet.step("c_m,min", masonry.least_cover(strip, bar), Q.SIZE, "Least cover")
        yield held(
            "cover", needed, greatest(cover, constant(0)) if cover.value < 0 else cover, "Set the bars further in."
        )

    def _in_base(self, sheet: Sheet, member: Member, bars: Bars, bending: Bending) -> tuple[list[Check], End]:
        """The dowels are anchored in concrete, and by its rules."""
        sheet.note("The dowels are anchored in the base, by the rules for concrete.")
        whole = replace(member, length=Term(self.wall.value("height"), "H", Q.LENGTH))
        slab = section.slab_of(Sheet(), self.rules, whole, bars)
        slab.h = Term(slab.h.value, "t", Q.SIZE)
        check, end, _ = anchorage(sheet, self.rules, whole, slab, bending)
        return [*joints.shear(sheet, self.rules, member, slab), check], end
