"""Each soil of a site, with its unit weights and the strength that is mobilised in it."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from wallcalc.codes import references as ref
from wallcalc.engine.inputs import given, or_zero, subscripted
from wallcalc.engine.views import Stratum
from wallcalc.model import Fault, Layer, Wall, WallError
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ONE, ZERO, Term, arctan, tan

FOUNDATION = 0  # the number of the foundation soil


@dataclass(slots=True)
class Soil:
    """A layer, or the foundation soil."""

    number: int
    suffix: str  # of its symbols; empty where there is one layer
    layer: Layer
    top: float
    bottom: Term | None  # None for the last layer
    gamma: Term
    gamma_sat: Term
    friction: Term | None
    c: Term
    cu: Term | None = None  # of a foundation that is checked both drained and undrained
    divisor: Term = ONE  # by which tan φ has been divided, for `strength_factor` or a code's partial factor

    @property
    def phi(self) -> Term:
        if self.friction is None:
            raise WallError(Fault(self.field("phi"), "is required"))
        return self.friction

    @property
    def undrained(self) -> Term | None:
        """The undrained strength, whether it is given beside a drained one or alone."""
        alone = [self.c] if self.friction is not None and not self.friction.value else []
        return min([*alone, *filter(None, [self.cu])], key=lambda strength: strength.value, default=None)

    @property
    def name(self) -> str:
        return "the foundation" if self.number == FOUNDATION else f"layer {self.number}"

    @property
    def where(self) -> str:
        """The soil's name for the end of a description, as in ", layer 2". It is empty where there is one layer."""
        return f", {self.name.removeprefix('the ')}" if self.suffix else ""

    def field(self, name: str) -> str:
        return f"foundation_{name}" if self.number == FOUNDATION else f"layer{self.number}_{name}"

    @property
    def stratum(self) -> Stratum:
        bottom, layer = -inf if self.bottom is None else self.bottom.value, self.layer
        weights = self.gamma.value, self.gamma_sat.value
        return Stratum(self.number, layer.name, self.top, bottom, *weights, layer.phi, layer.c)


def layers(sheet: Sheet, wall: Wall, height: Term, gamma_w: Term) -> Iterator[Soil]:
    top = height
    for number, layer in enumerate(wall.layers, 1):
        suffix = str(number) if len(wall.layers) > 1 else ""
        where = f", layer {number}" if suffix else ""
        bottom = None
        if number < len(wall.layers):
            level = top - given(layer, "thickness", suffix)
            bottom = sheet.step(f"y_L{number}", level, Q.LENGTH, f"Level of foot of layer {number}")
        gamma, gamma_sat = _unit_weights(sheet, layer, gamma_w, suffix, where)
        phi, c = _strength(sheet, wall, layer, suffix, where)
        yield Soil(number, suffix, layer, top.value, bottom, gamma, gamma_sat, phi, c, None, _divisor(wall))
        top = bottom or top


def foundation(sheet: Sheet, wall: Wall, gamma_w: Term) -> Soil | None:
    """The foundation soil. With `cu` alone it is an undrained clay. `strength_factor` applies as to the layers."""
    if (soil := wall.foundation) is None or not wall.is_checked:
        return None
    values = soil.model_dump(exclude={"cu", "modulus", "poisson"}, exclude_none=True, exclude_unset=True)
    if soil.phi is None and soil.cu is not None:
        values |= {"phi": 0.0, "c": soil.cu}
    layer = Layer.model_validate(values)
    weights = _unit_weights(sheet, layer, gamma_w, "f", ", foundation")
    phi, c = _strength(sheet, wall, layer, "f", ", foundation")
    cu = None if soil.cu is None or soil.phi is None else given(soil, "cu", "f")
    if soil.phi is None and c.exact:
        c = given(soil, "cu", "f")
    if cu is not None and wall.strength_factor != 1:
        cu = sheet.step("c_um,f", cu / given(wall, "strength_factor"), Q.PRESSURE, "Mobilised undrained strength")
    top = wall.value("embedment") if wall.has_base else 0.0
    return Soil(FOUNDATION, "f", layer, top, None, *weights, phi, c, cu, _divisor(wall))


def _divisor(wall: Wall) -> Term:
    return ONE if wall.strength_factor == 1 else given(wall, "strength_factor")


def _unit_weights(sheet: Sheet, layer: Layer, gamma_w: Term, suffix: str, where: str) -> tuple[Term, Term]:
    if layer.void_ratio is None:
        dry = given(layer, "gamma" if layer.gamma else "gamma_sat", suffix)
        return dry, given(layer, "gamma_sat", suffix) if layer.gamma_sat else dry
    e, g = given(layer, "void_ratio", suffix), given(layer, "specific_gravity", suffix)
    dry, saturated = (
        given(layer, name, suffix)
        if layer.given(name)
        else sheet.step(subscripted(symbol, suffix), solids * gamma_w / (1 + e), Q.UNIT_WEIGHT, text + where, ref.PHASE)
        for name, symbol, solids, text in (
            ("gamma", "γ", g, "Dry unit weight"),
            ("gamma_sat", "γ_sat", g + e, "Saturated unit weight"),
        )
    )
    return dry, saturated


def _strength(sheet: Sheet, wall: Wall, layer: Layer, suffix: str, where: str) -> tuple[Term | None, Term]:
    phi = None if layer.phi is None else given(layer, "phi", suffix)
    c = or_zero(layer, "c", suffix)
    if wall.strength_factor == 1:
        return phi, c
    factor = given(wall, "strength_factor")
    if phi is not None and phi.value:
        reduced = reduced_friction(phi, factor, wall.strength_factor_on)
        phi = sheet.step(subscripted("φ_m", suffix), reduced, Q.ANGLE, "Mobilised friction" + where)
    if c is not ZERO:
        c = sheet.step(subscripted("c_m", suffix), c / factor, Q.PRESSURE, "Mobilised cohesion" + where)
    return phi, c


def reduced_friction(phi: Term, divisor: Term, on: str) -> Term:
    """The friction angle under a factor on strength. `on` is the wall's `strength_factor_on`: φ itself, or tan φ."""
    return phi / divisor if on == "phi" else arctan(tan(phi) / divisor)
