"""EN 1997-1:2004 in its three design approaches, with the recommended values, and EN 1998-5 for earthquakes."""

from collections.abc import Callable
from dataclasses import replace

from wallcalc.codes import common
from wallcalc.codes.code import NIL, UNITY, Action, Code, Combination, Factor, Limit, Pair, Quake, Strengths
from wallcalc.codes.common import Factors, both, load, relief
from wallcalc.codes.references import Reference

REFERENCE = Reference(
    "EN 1997-1",
    "EN 1997-1:2004, Eurocode 7: Geotechnical design, §2.4.7, §6.5, §9 and Annex A. Earthquakes: EN 1998-5:2004, §7.",
)
ADHESION_CAP = common.adhesion_cap(0.4, "6.5.3")

UK = {"alpha_cc": (0.85, "UK NA to EN 1992-1-1, 3.1.6"), "alpha_plain": (0.6, "UK NA to EN 1992-1-1, 12.3.1")}
"""Where the UK's annexes are stricter than the recommended values. Where they are easier, the recommended ones stay."""

Loads = dict[Action, Pair]


def _materials(group: str, table: str) -> tuple[Factor, ...]:
    return (
        Factor(f"{group}_tan_phi", 1.25, "γ_φ", f"{group.upper()}, divides tan `φ`", table, 1, 2),
        Factor(f"{group}_c", 1.25, "γ_c′", f"{group.upper()}, divides `c′`", table, 1, 2.5),
        Factor(f"{group}_cu", 1.4, "γ_cu", f"{group.upper()}, divides `c_u`", table, 1, 2.5),
    )


def _resistances(group: str, bearing: float, sliding: float, passive: float) -> tuple[Factor, ...]:
    return tuple(
        Factor(f"{group}_{name}", value, symbol, f"{group.upper()}, {name}", table, 1, 3)
        for name, value, symbol, table in (
            ("bearing", bearing, "γ_R,v", "Table A.13"),
            ("sliding", sliding, "γ_R,h", "Table A.13"),
            ("passive", passive, "γ_R,e", "Table A.13"),
            ("slope", sliding, "γ_R,e", "Table A.14"),
        )
    )


A1 = (
    load("a1_permanent", 1.35, "γ_G", "A1, permanent", "Table A.3"),
    relief("a1_favourable", 1.0, "γ_G,fav", "A1, permanent that helps", "Table A.3"),
    load("a1_variable", 1.5, "γ_Q", "A1, variable", "Table A.3"),
)
A2 = (
    load("a2_permanent", 1.0, "γ_G,2", "A2, permanent", "Table A.3"),
    load("a2_variable", 1.3, "γ_Q,2", "A2, variable", "Table A.3"),
)
EVERY_APPROACH = (
    *_materials("m2", "Table A.4"),
    load("equ_permanent", 1.1, "γ_G,dst", "EQU, permanent", "Table A.1"),
    relief("equ_favourable", 0.9, "γ_G,stb", "EQU, permanent that helps", "Table A.1"),
    load("equ_variable", 1.5, "γ_Q,dst", "EQU, variable", "Table A.1"),
    *_materials("equ", "Table A.2"),
    common.earth_vertical(1.35),
    common.eccentricity(3, "6.5.4", "factored"),
    ADHESION_CAP,
    Factor("overdig_share", 0.1, "k_Δ", "Overdig, over the retained height", "9.3.2.2", 0, 0.5),
    Factor("overdig_most", 0.5, "Δa_max", "Most overdig, in metres", "9.3.2.2", 0, 3),
    Factor("psi_2", 0.6, "ψ_2", "Variable load, quasi-permanent", "EN 1990 Table A1.1", 0, 1),
    common.ALLOWABLE_SEISMIC,
    common.seismic_height(0.5, "EN 1998-5 7.3.2.3"),
)


def _loads(f: Factors, permanent: Factor, variable: Factor, favourable: Factor | None = None) -> Loads:
    """With `favourable`, the weights are light."""
    weight = favourable or permanent
    return {
        Action.WALL: both(weight),
        Action.SOIL: both(weight),
        Action.EARTH: common.light_thrust(f, permanent) if favourable else both(permanent),
        **dict.fromkeys((Action.WATER, Action.PERMANENT, Action.TOP_PERMANENT), Pair(permanent, weight)),
        **dict.fromkeys((Action.VARIABLE, Action.TOP_VARIABLE, Action.WIND), both(variable)),
    }


def _a1(f: Factors, light: bool) -> Loads:
    return _loads(f, f["a1_permanent"], f["a1_variable"], f["a1_favourable"] if light else None)


def _a2(f: Factors, light: bool) -> Loads:
    return _loads(f, f["a2_permanent"], f["a2_variable"], UNITY if light else None)


def _a1_on_the_wall(f: Factors, light: bool) -> Loads:
    structural = (Action.WALL, Action.TOP_PERMANENT, Action.TOP_VARIABLE, Action.WIND)
    return _a2(f, light) | {action: pair for action, pair in _a1(f, light).items() if action in structural}


def _strengths(f: Factors, group: str) -> Strengths:
    return Strengths(f[f"{group}_tan_phi"], f[f"{group}_c"], f[f"{group}_cu"])


def _overdig(f: Factors) -> tuple[Factor, Factor]:
    return f["overdig_share"], f["overdig_most"]


def _ultimate(f: Factors, name: str, clause: str, loads: Loads, resistances: str, m2: bool) -> Combination:
    """With no set of `resistances`, they are not divided."""

    def limit(check: str, clause: str) -> Limit:
        return Limit(f[f"{resistances}_{check}"] if resistances else UNITY, "divisor", clause)

    return Combination(
        name,
        clause,
        loads,
        sliding=limit("sliding", "EN 1997-1 6.5.3"),
        passive=limit("passive", "EN 1997-1 6.5.3"),
        eccentricity=Limit(f["eccentricity_divisor_factored"], "divisor", "EN 1997-1 6.5.4"),
        bearing=limit("bearing", "EN 1997-1 6.5.2"),
        # A factor on the weight of a slope would add to its friction too, so Combination 1 never governs one.
        overall=None if resistances == "r1" and not m2 else limit("slope", "EN 1997-1 11.5.1"),
        embedment=limit("passive", "EN 1997-1 9.7.4"),
        structural=True,
        strengths=_strengths(f, "m2") if m2 else None,
        overdig=_overdig(f),
    )


def _light_and_heavy(
    f: Factors, name: str, clause: str, loads: Callable[[Factors, bool], Loads], resistances: str, m2: bool
) -> tuple[Combination, ...]:
    light = _ultimate(f, f"{name}a", clause, loads(f, True), resistances, m2)
    heavy = _ultimate(f, f"{name}b", clause, loads(f, False), resistances, m2)
    heavy = replace(heavy, sliding=None, passive=None, overall=None, embedment=None)
    low = light.on(Action.SOIL).weight
    least = {Action.EARTH: both(low), Action.WATER: Pair(low, heavy.on(Action.WATER).weight)}
    return (light, heavy) if m2 else (light, heavy, common.leaning_back(heavy, f"{name}c", least))


def _approach_1(f: Factors) -> tuple[Combination, ...]:
    clause = "EN 1997-1 2.4.7.3.4.2"
    first = _light_and_heavy(f, "DA1-1", clause, _a1, "r1", m2=False)
    if f["a2_permanent"].value == 1 <= f["earth_vertical"].value:  # then the light and heavy weights are the same
        return *first, _ultimate(f, "DA1-2", clause, _a2(f, light=False), "r1", m2=True)
    return *first, *_light_and_heavy(f, "DA1-2", clause, _a2, "r1", m2=True)


def _approach_2(f: Factors) -> tuple[Combination, ...]:
    return _light_and_heavy(f, "DA2", "EN 1997-1 2.4.7.3.4.3", _a1, "r2", m2=False)


def _approach_3(f: Factors) -> tuple[Combination, ...]:
    return _light_and_heavy(f, "DA3", "EN 1997-1 2.4.7.3.4.4", _a1_on_the_wall, "r3", m2=True)


def _code(number: int, factors: tuple[Factor, ...], approach: Callable[[Factors], tuple[Combination, ...]]) -> Code:
    def combine(f: Factors, at_rest: bool) -> tuple[Combination, ...]:
        equilibrium = Combination(
            "EQU",
            "EN 1997-1 2.4.7.2",
            _loads(f, f["equ_permanent"], f["equ_variable"], f["equ_favourable"]),
            overturning=Limit(UNITY, "divisor", "EN 1997-1 2.4.7.2"),
            strengths=_strengths(f, "equ"),
            overdig=_overdig(f),
        )
        seismic = replace(
            _ultimate(f, "Seismic", "EN 1998-5 7.3.2", common.variable_at(f["psi_2"]), "", m2=True),
            overturning=Limit(UNITY, "divisor", "EN 1998-5 7.4"),
            allowable=common.allowable_in_quake(f),
            quake=Quake(f["seismic_height"]),
        )
        service = Combination("SLS", "EN 1997-1 2.4.8", allowable=common.ALLOWABLE)
        accidental = replace(
            _ultimate(f, "Accidental", "EN 1997-1 2.4.7.1", {}, "", m2=False),
            overturning=equilibrium.overturning,
            overall=None,
            impact=True,
        )
        lasting = common.variable_at(f["psi_2"]) | {Action.WIND: both(NIL)}
        quasi_permanent = Combination("Quasi-permanent", "EN 1990 6.5.3", lasting, cracking=True)
        return service, *approach(f), equilibrium, seismic, accidental, quasi_permanent

    return Code(
        f"EN 1997-1:2004, Design Approach {number}",
        REFERENCE,
        (*factors, *EVERY_APPROACH),
        combine,
        "en1997",
        "en1992",
        adhesion_with_friction=False,
        adhesion_cap=ADHESION_CAP,
        root_ocr=True,
        annexes={"uk": UK},
        wind="characteristic",
    )


EC7_DA1 = _code(1, (*A1, *A2, *_resistances("r1", 1.0, 1.0, 1.0)), _approach_1)
EC7_DA2 = _code(2, (*A1, *_resistances("r2", 1.4, 1.1, 1.4)), _approach_2)
EC7_DA3 = _code(3, (*A1, *A2, *_resistances("r3", 1.0, 1.0, 1.0)), _approach_3)
