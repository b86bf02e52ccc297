"""What a pile's package says in words: its assumptions, its warnings, and what it leaves unchecked."""

from collections.abc import Iterator, Sequence

from wallcalc.engine.earth import elastic, minimum_pressure
from wallcalc.engine.piles.balance import method_of
from wallcalc.engine.piles.cases import risen_water
from wallcalc.engine.piles.embedment import Outcome
from wallcalc.engine.piles.pressures import load_height
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall, unit
from wallcalc.model.pile import Fields
from wallcalc.sheet.check import Omission
from wallcalc.sheet.numbers import exact

OUTSIDE = "outside this calculation"
METHODS = {
    "simplified": "The pile turns about a point near its tip, and one reaction stands for the pressure below it.",
    "full": "The pile turns about a point near its tip, and the net pressure reverses evenly towards the tip.",
    "anchored": "The pile turns about a rigid anchor, and its toe is free. Flexibility does not reduce the moment.",
}


def length(wall: Wall, value: float) -> str:
    return f"{exact(value)} {unit(Q.LENGTH, wall.units)}"


def _seeps(outcomes: Sequence[Outcome]) -> bool:
    return any(each.case.seepage for each in outcomes)


def assumptions(wall: Wall, outcomes: Sequence[Outcome]) -> Iterator[str]:
    yield METHODS[method_of(wall)] + " The forces in the pile are those at balance, with the factors applied."
    if wall.anchor_depth is None:
        yield "The embedment is 1.2 times that at balance. The soil at the tip must also be able to hold the toe."
    if wall.water_depth is not None or wall.front_water_depth is not None:
        flow = "It is also tried seeping round the tip." if _seeps(outcomes) else "None flows under it."
        yield f"Water is hydrostatic on each side of the pile, down to its tip. {flow}"
    if (risen := risen_water(wall)) is not None and risen < wall.value("height"):
        yield (
            f"No water is given in front. The soil there is tried both dry and submerged from {length(wall, risen)} "
            "below the top. A known level in front would replace both."
        )
    yield from minimum_pressure.assumptions(wall)
    if wall.own(Fields).passive_friction:
        yield (
            "Wall friction adds to the passive pressure in front, so something must hold the pile down against it. It "
            "is left out in an earthquake, and where the pressure reverses at the tip."
        )
    if wall.top_horizontal and wall.top_moment:
        yield "The push and the moment on top are one action, so they come and go together."
    if wall.seismic_pressure:
        yield "The reported seismic pressure acts on the retained height only. The pile itself has no inertia."
    elif wall.is_shaken:
        yield "The seismic increment is a trapezoid over the whole length at balance. The pile itself has no inertia."


def symbols(wall: Wall, spaced: bool) -> str:
    """For the tables of pressures."""
    cohesive = any(layer.c for layer in wall.layers)
    active = "`K σ′` − 2`c`√`K`, but not less than 0" if cohesive and wall.state == "active" else "`K σ′`"
    if cohesive and wall.slope and wall.state == "active" and wall.method == "rankine":
        active += " (with `c` under the slope, `k_4 σ′` + `k_3`[`k_5` sin `φ` − √((`k_5` + `k_1 σ′`)² − (`k_2 σ′`)²)])"
    text = (
        "`z` is depth below the top. Behind the pile, `σ′` is the effective vertical stress with any surcharge, and "
        f"`p_a` = {active}. In front, `σ′_f` gives `p_p` = `K_pf σ′_f`{' + 2`c`√`K_pf`' * cohesive}."
    )
    if wall.water_depth is not None or wall.front_water_depth is not None or wall.crack_water:
        text += " `u` and `u_f` are the pressures of water, `γ_w` times its head."
    if wall.own(Fields).passive_friction:
        text += " Where `K_pδ` is given, it takes the place of `K_pf`."
    if wall.own(Fields).lateral_surcharge:
        text += " `p_q` is the lateral surcharge times its factor."
    if spaced:
        text += (
            " Everything is per unit run of wall. Below the ground in front, passive pressure acts on the share `w_p` "
            "of that run, and every other pressure on the share `w_a`."
        )
    if wall.is_shaken:
        text += " In an earthquake, `p_E` is the increment."
    if wall.loads:
        kinds = {load.kind for load in wall.loads}
        text += " `p_L` is the sum for the loads on the ground, each times its factor. "
        text += " ".join(rule for kind, rule in elastic.RULES.items() if kind in kinds)
        if kinds - {"strip"}:
            text += (
                f" There `H` = {length(wall, load_height(wall))}, `n` = `z`/`H`, and `m` = `x`/`H` but at least 0.4."
            )
    return text + " Each pressure runs straight from row to row. The net pressure is positive towards the front."


def omissions(wall: Wall, outcomes: Sequence[Outcome]) -> Iterator[Omission]:
    wet = wall.water_depth is not None and wall.water_depth != wall.front_water_depth
    rough = (wall.method == "coulomb" and wall.wall_friction) or wall.own(Fields).passive_friction
    applies = {
        "anchor": wall.anchor_depth is not None,
        "waling": wall.anchor_depth is not None,
        "seepage": wet,
        "heave": any(layer.c for layer in wall.layers),
        "deflection": True,
        "vertical_load": bool(wall.top_vertical or rough or wall.slope),
    }
    reasons = {"seepage": "only an even gradient is tried, and no flow net"} if _seeps(outcomes) else {}
    reasons["heave"] = "clay in front may heave under the weight behind"
    yield from (Omission(name, reasons.get(name, OUTSIDE)) for name, wanted in applies.items() if wanted)


def warnings(wall: Wall, outcomes: Sequence[Outcome]) -> Iterator[str]:
    yield from (caution for each in outcomes for caution in each.cautions)
    if any(each.balance and each.balance.later for each in outcomes):
        yield "Moments balance higher up too, but the pile passes on into weak soil. The deeper balance is used."
    if all(each.balance and each.balance.depth <= each.profile.ground for each in outcomes):
        yield "Nothing drives the pile, so it needs no embedment by calculation. Give it a practical least length."
    behind, front = wall.water_depth, wall.front_water_depth
    if behind is None or behind >= wall.value("height"):
        return
    if _seeps(outcomes):
        yield "Water seeping under the pile is taken to lose its head evenly. A tight layer in front would resist less."
    elif not wall.seepage and (front is None or front > behind):
        yield "Water seeping under the pile would lighten the soil in front, and lower its passive resistance."
