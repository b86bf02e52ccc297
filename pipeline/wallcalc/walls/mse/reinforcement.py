"""What one layer of reinforcement can resist: its long-term strength, and its grip on the fill."""

from collections.abc import Iterator
from math import log10

from wallcalc.engine.inputs import given, or_zero
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.model.fields import specs
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, PI, ZERO, Term, constant, greatest, least, tan
from wallcalc.walls.mse.code import FHWA
from wallcalc.walls.mse.fields import Fields, is_steel

FADES_AT = {"si": 6.096, "us": 20}  # the depth from which the ratio of stress and F* stay as they are
STRESS_RATIOS = {"strip": (1.7, 1.2), "mat": (2.5, 1.2)}  # K_r/K_a at the top, and from that depth down
SCALE_EFFECT = {"geogrid": 0.8, "geotextile": 0.6}  # α
ZINC_AT_FIRST, ZINC_LATER, STEEL_LOSS = 15, 4, 12  # µm a year, on each face. The first rate lasts two years
PER_SIZE = {"si": 1000, "us": 12}  # mm or inches, to the metre or the foot
MICRONS = {"si": 1000, "us": 25400}


def of_layer(wall: Wall, name: str, index: int) -> Term | None:
    """A value that is given once for all the layers, or for each."""
    values, spec = getattr(wall, name), specs(Wall)[name]
    return Term(values[index % len(values)], spec.symbol, spec.quantity or Q.NUMBER, exact=True) if values else None


def fading(wall: Wall, top: Term, deep: Term, depth: Term) -> Term:
    """A value that changes in a straight line from the top down to 20 ft."""
    end = FADES_AT[wall.units]
    return deep if depth.value >= end else top - (top - deep) * depth / end


def stress_ratio(wall: Wall, depth: Term) -> Term:
    ratios = STRESS_RATIOS.get(wall.own(Fields).reinforcement_kind or "")
    return fading(wall, constant(ratios[0]), constant(ratios[1]), depth) if ratios else ONE


def corrosion(sheet: Sheet, wall: Wall) -> Term:
    """The thickness that the steel loses from both faces together, once its zinc is gone."""
    own = wall.own(Fields)
    if not (is_steel(wall) and (own.strip_thickness or own.wire_diameter)):
        return ZERO
    zinc = or_zero(wall, "zinc_thickness")
    lasts = 2 + (zinc - 2 * ZINC_AT_FIRST) / ZINC_LATER if zinc.value > 2 * ZINC_AT_FIRST else zinc / ZINC_AT_FIRST
    years = given(wall, "design_life") - sheet.name("t_zn", lasts, Q.NUMBER, "Years that the zinc lasts", FHWA)
    years = years if years.value > 0 else greatest(years, constant(0))
    return sheet.step("E_s", constant(2) * STEEL_LOSS * years / MICRONS[wall.units], Q.SIZE, "Steel lost", FHWA)


def strength(wall: Wall, index: int, lost: Term) -> Term | None:
    """The long-term strength per unit run, where the input gives it or what it follows from."""
    kind = wall.own(Fields).reinforcement_kind

    def each(*names: str) -> Iterator[Term]:
        return (term for name in names if (term := of_layer(wall, name, index)))

    def left(size: Term) -> Term:
        return size - lost if size.value > lost.value else greatest(size - lost, constant(0))

    if kind == "strip" and wall.given("strip_thickness"):
        width, thickness, pitch = each("strip_width", "strip_thickness", "reinforcement_pitch")
        area = width * left(thickness)
    elif kind == "mat" and wall.given("wire_diameter"):
        count, diameter, pitch = each("wire_count", "wire_diameter", "reinforcement_pitch")
        area = count * PI * left(diameter) ** 2 / 4
    elif not is_steel(wall) and (ultimate := of_layer(wall, "reinforcement_ultimate", index)):
        factors = given(wall, "creep_factor") * given(wall, "damage_factor") * given(wall, "durability_factor")
        return (coverage(wall, index) or ONE) * ultimate / factors
    else:
        return of_layer(wall, "reinforcement_strength", index)
    return given(wall, "steel_strength") * area / ((1000 if wall.units == "si" else 1) * pitch)


def coverage(wall: Wall, index: int) -> Term | None:
    """R_c, the share of the run that the reinforcement covers."""
    if not is_steel(wall):
        return ONE if wall.value("coverage") == 1 else given(wall, "coverage")
    pitch, width = (of_layer(wall, name, index) for name in ("reinforcement_pitch", "strip_width"))
    if wall.own(Fields).reinforcement_kind == "mat":
        count, spacing = (of_layer(wall, name, index) for name in ("wire_count", "wire_spacing"))
        width = (count - 1) * spacing if count and spacing else None
    if not (width and pitch):
        return None
    share = width / (PER_SIZE[wall.units] * pitch)
    return least(share, ONE) if share.value > 1 else share


def pullout_factor(wall: Wall, index: int, depth: Term) -> Term | None:
    """F*: ⅔ tan φ for a geosynthetic. For steel it falls with depth, as the fill dilates less."""
    own, friction = wall.own(Fields), tan(given(wall, "reinforced_phi"))
    if own.pullout_factor:
        return given(wall, "pullout_factor")
    if own.reinforcement_kind == "strip":
        return fading(wall, Term(min(1.2 + log10(own.uniformity), 2.0)), friction, depth)
    if own.reinforcement_kind != "mat":
        return 2 * friction / 3
    wire, spacing = (of_layer(wall, name, index) for name in ("cross_wire_diameter", "cross_wire_spacing"))
    return fading(wall, constant(20), constant(10), depth) * wire / spacing if wire and spacing else None


def pullout(wall: Wall, factor: Term, stress: Term, length: Term, covered: Term) -> Term:
    """P_r = 2 F* α σ_v L_e R_c, from both faces of the layer."""
    alpha = SCALE_EFFECT.get(wall.own(Fields).reinforcement_kind or "")
    return 2 * factor * (Term(alpha, "α", exact=True) if alpha else ONE) * stress * length * covered
