"""Internal stability: rupture, pullout and the connection at every layer, and the rules for laying them out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from wallcalc.codes.code import Factor
from wallcalc.engine.findings import Findings
from wallcalc.engine.inputs import given
from wallcalc.engine.loaded_wall import LoadedWall
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet.check import Check, Omission, compare
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, constant, greatest
from wallcalc.walls.mse import layers
from wallcalc.walls.mse.code import FHWA, MATERIALS
from wallcalc.walls.mse.fields import Fields
from wallcalc.walls.mse.layers import Fill, Layer

MISSING = {
    "rupture": "no strength is given for the reinforcement",
    "pullout": "the width and spacing of the steel are not all given",
    "connection": "no strength is given for the connection",
}
ADVICE = {
    "rupture": "Stronger or closer layers would help.",
    "pullout": "Longer or closer layers would help.",
    "connection": "A stronger connection, or closer layers, would help.",
}
# In metres, and in feet.
SHORTEST, WIDEST_APART, SHALLOWEST, LEAST_GRIP = (2.4, 8), (0.813, 2.667), (0.6, 2), (0.9, 3)
LENGTH_SHARE = 0.7
EMBEDMENT_DIVISORS = ((0.0, 20), (18.44, 10), (26.57, 7), (90.0, 5))  # of the height, up to each fall in front
Place = tuple[str, int]  # the name of a state, and the number of a layer


@dataclass(frozen=True)
class State:
    """With no earthquake, or with one."""

    name: str
    rupture: Factor
    pullout: Factor
    added: Term = ZERO  # to each layer's tension
    heavier: Term = ONE  # on its static tension
    grip: Term = ONE

    def checks(self, sheet: Sheet, layer: Layer) -> Iterator[Check]:
        tension = sheet.name("T_E", self.heavier * layer.tension + self.added, Q.FORCE, "Tension in the earthquake")
        resistances = {
            "rupture": (self.rupture, "T_r", layer.strength),
            "pullout": (self.pullout, "T_p", layer.pullout and self.grip * layer.pullout),
            "connection": (self.rupture, "T_c", layer.connection),
        }
        for name, (factor, symbol, nominal) in resistances.items():
            if nominal:
                most = sheet.step(
                    symbol + "E" * bool(self.name), factor.term * nominal, Q.FORCE, f"Design resistance, {name}"
                )
                where = f"Layer {layer.number}" + f", {self.name}" * bool(self.name)
                yield compare(name, where, factor.clause, tension, most, Q.FORCE).advised(ADVICE[name])


def check(sheet: Sheet, loaded: LoadedWall) -> Findings:
    wall = loaded.site.wall
    sheet.heading("Internal stability")
    fill = layers.fill_of(sheet, loaded.site, loaded.basis)
    every, states = layers.every(fill), list(_states(sheet, loaded, fill))
    tried = {
        (state.name, each.number): {c.name: c for c in state.checks(Sheet(), each)}
        for state in states
        for each in every
    }
    names = list(tried["", 1])
    governs = {name: max(tried, key=lambda key: tried[key][name].utilisation) for name in names}
    _tabulate(sheet, every)
    if names:
        _tabulate_checks(sheet, states, len(every), tried, governs)
    checks = []
    for number in sorted({number for _, number in governs.values()}) or [len(every)]:
        sheet.heading(f"Layer {number}", 2)
        layer = layers.work(sheet, fill, number - 1)
        for state in (state for state in states if (state.name, number) in governs.values()):
            made = list(state.checks(sheet, layer))
            checks += [sheet.check(each) for each in made if governs[each.name] == (state.name, number)]
    checks.sort(key=lambda each: names.index(each.name))
    return Findings(
        (*checks, *_layout(sheet, wall, every)),
        tuple(Omission(name, reason) for name, reason in MISSING.items() if name not in names),
        tuple(_assumptions(wall)),
        values={"mse": {"layers": [_values(each) for each in every]}},
    )


def _states(sheet: Sheet, loaded: LoadedWall, fill: Fill) -> Iterator[State]:
    wall, factors = fill.site.wall, loaded.basis.factors
    rupture, pullout = f"mse_{MATERIALS[wall.own(Fields).reinforcement_kind or '']}", "mse_pullout"
    yield State("", factors[rupture], factors[pullout])
    if wall.kh or wall.kv:
        kv = abs(given(wall, "kv")) if wall.kv else ZERO
        shaken = factors[rupture + "_seismic"], factors[pullout + "_seismic"]
        yield State("seismic", *shaken, layers.inertia(sheet, fill), 1 + kv, layers.SEISMIC_GRIP * (1 - kv))


def _tabulate(sheet: Sheet, every: Sequence[Layer]) -> None:
    columns = [Column("Layer", width=0.5), Column("`z`", Q.LENGTH), Column("`S_v`", Q.LENGTH)]
    columns += [Column("`σ_ht`", Q.PRESSURE), Column("`σ_hf`", Q.PRESSURE), Column("`T_max`", Q.FORCE)]
    columns += [Column("`T_al`", Q.FORCE), Column("`L_e`", Q.LENGTH), Column("`σ′_v`", Q.PRESSURE)]
    columns += [Column("`F*`", Q.NUMBER), Column("`P_r`", Q.FORCE)]
    rows = []
    for e in every:
        terms = e.depth, e.band, *e.stresses, e.tension, e.strength, e.embedded, e.overburden, e.factor, e.pullout
        rows.append(Row([str(e.number), *(term and Term(term.value) for term in terms)]))
    sheet.table("Every layer, by the formulas that are worked below. The resistances are nominal", columns, rows, FHWA)


def _tabulate_checks(
    sheet: Sheet, states: Sequence[State], count: int, tried: dict[Place, dict[str, Check]], governs: dict[str, Place]
) -> None:
    pairs = [(state.name, name) for state in states for name in governs]
    columns = [
        Column("Layer", width=0.5),
        *(Column(name.capitalize() + f", {state}" * bool(state), right=True) for state, name in pairs),
    ]
    rows = [
        Row(
            [
                str(n),
                *("▸\u00a0" * (governs[name] == (state, n)) + tried[state, n][name].shown for state, name in pairs),
            ]
        )
        for n in range(1, count + 1)
    ]
    sheet.table("The utilisation of every layer. ▸ governs, and is worked in full", columns, rows)


def _layout(sheet: Sheet, wall: Wall, every: Sequence[Layer]) -> Iterator[Check]:
    def size(sizes: tuple[float, float]) -> Term:
        return constant(sizes[wall.units == "us"])

    def held(name: str, demand: Term, capacity: Term, advice: str) -> Check:
        return sheet.check(compare(name, "Layout", FHWA.name, demand, capacity, Q.LENGTH, detail=True).advised(advice))

    sheet.heading("Layout", 2)
    height = given(wall, "height")
    needed = sheet.step("L_min", greatest(LENGTH_SHARE * height, size(SHORTEST)), Q.LENGTH, "Least length", FHWA)
    yield held("reinforcement_length", needed, given(wall, "reinforcement_length"), "Lengthen the layers.")
    levels = [0.0, *(each.depth.value for each in every), height.value]
    gap = sheet.step("S_max", Term(max(lower - upper for upper, lower in pairwise(levels))), Q.LENGTH, "Widest gap")
    most = sheet.step("S_lim", size(WIDEST_APART), Q.LENGTH, "Its limit", FHWA)
    yield held("reinforcement_spacing", gap, most, "Add layers.")
    grip = sheet.step("L_e,1", Term(every[0].embedded.value), Q.LENGTH, "Top layer, beyond the active zone")
    needed = sheet.step("L_e,min", size(LEAST_GRIP), Q.LENGTH, "Its least", FHWA)
    yield held("reinforcement_anchorage", needed, grip, "Lengthen the layers.")
    divisor = next(divisor for fall, divisor in EMBEDMENT_DIVISORS if wall.toe_slope <= fall)
    needed = sheet.step("D_min", greatest(height / divisor, size(SHALLOWEST)), Q.LENGTH, "Least embedment", FHWA)
    yield held("least_embedment", needed, given(wall, "embedment"), "Found the wall deeper.")


def _assumptions(wall: Wall) -> Iterator[str]:
    yield (
        "The face is plumb, and adds no weight or strength. Traffic adds to the tension in every layer, but never to "
        "the stress that holds one."
    )
    if wall.own(Fields).reinforcement_kind == "geogrid":
        yield "The fill locks through the grids, so it slides as on soil. Give any lower figure as the base friction."
    if wall.loads:
        yield "A load that starts on the block spreads down at 2 to 1, and its stress counts in every layer."
    if wall.code != "aashto_lrfd":
        yield "The margins for reinforced soil by allowable stress are customary, and not confirmed against a standard."


def _values(layer: Layer) -> dict[str, float | None]:
    terms = {"depth": layer.depth, "tension": layer.tension, "strength": layer.strength, "connection": layer.connection}
    terms |= {"embedded_length": layer.embedded, "pullout_factor": layer.factor, "pullout": layer.pullout}
    return {name: None if term is None else term.value for name, term in terms.items()}
