"""Pressure diagrams: strips over which the pressure of soil or water varies simply."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from wallcalc.codes import references as ref
from wallcalc.engine.earth.coefficients import Law
from wallcalc.engine.geometry.site import Band, Site, above
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Sheet
from wallcalc.sheet.term import ZERO, Term, constant

CURVE_TOLERANCE = 5e-5  # of a curved band's force
MOST_STRIPS = 4


@dataclass(slots=True)
class Strip:
    """Pressure varies linearly from `upper` to `lower`, or as a parabola through `middle`."""

    top: float
    bottom: Term
    height: Term
    upper: Term
    lower: Term
    middle: Term | None = None

    def at(self, y: float) -> float:
        t = (self.top - y) / (self.top - self.bottom.value)
        upper, lower = self.upper.value, self.lower.value
        bulge = 0.0 if self.middle is None else self.middle.value - (upper + lower) / 2
        return upper * (1 - t) + lower * t + 4 * t * (1 - t) * bulge

    @property
    def force(self) -> Term:
        if self.middle is None:
            return (self.upper + self.lower) * self.height / 2
        return (self.upper + 4 * self.middle + self.lower) * self.height / 6


@dataclass(slots=True)
class Ordinates:
    """The stresses and uncut pressures of one band, for a digest."""

    band: Band
    law: Law
    height: Term
    stresses: tuple[Term, Term]
    pressures: tuple[Term, Term]
    strips: tuple[Strip, ...]


@dataclass(slots=True)
class SoilDiagram:
    strips: tuple[Strip, ...]  # zones of tension included, at zero pressure
    crack: Term  # the level of the foot of the tension crack; the ground itself if there is none
    coefficients: tuple[float | None, ...]
    bands: tuple[Ordinates, ...] = ()
    points: tuple[tuple[Term, Term], ...] = ()  # concentrated forces, as (level, force)
    pushed: Term = ZERO  # the one of them that is due to a horizontal force on the wedge
    wedge_angle: float | None = None
    raised: Literal["", "layers", "least load"] = ""  # why it holds more than the thrust of its trial wedge

    @property
    def force(self) -> float:
        return sum(strip.force.value for strip in self.strips) + sum(force.value for _, force in self.points)


def closed_form(
    sheet: Sheet, site: Site, bands: Sequence[Band], laws: Mapping[int, Law], surcharge: Term
) -> SoilDiagram:
    """Work down the bands from the ground. Negative pressure is cut to zero."""
    worked: list[Ordinates] = []
    stress, lower = surcharge, ZERO
    for band in bands:
        law = laws[band.soil.number]
        same_soil = bool(worked) and worked[-1].band.soil is band.soil
        upper = lower if same_soil else _pressure(sheet, law, stress, f"the top{band.soil.where}")
        place = place_of(site, band.bottom)
        height = sheet.next("h", band.top - band.bottom, Q.LENGTH, f"Depth to {place}")
        below = stress + band.effective * height
        below = sheet.next("σ′", below, Q.PRESSURE, f"Stress at {place}", ref.EFFECTIVE_STRESS)
        lower = _pressure(sheet, law, below, place)
        strips = tuple(_strips(sheet, law, band, height, stress, upper, lower))
        worked.append(Ordinates(band, law, height, (stress, below), (upper, lower), strips))
        stress = below
    strips = tuple(strip for part in worked for strip in part.strips)
    crack = bands[0].top
    for strip in strips:
        if strip.lower is not ZERO:
            break
        crack = strip.bottom
    coefficients = tuple(laws[soil.number].k.value if soil.number in laws else None for soil in site.soils)
    return SoilDiagram(strips, crack, coefficients, tuple(worked))


def place_of(site: Site, level: Term) -> str:
    if level is site.key_foot and level is not ZERO:
        return "foot of key"
    if level is ZERO:
        return "the foot" if site.key_foot is ZERO else "the underside"
    if level is site.water or level is site.front_water:
        return "the water"
    return next(f"foot of layer {soil.number}" for soil in site.soils if soil.bottom is level)


def _pressure(sheet: Sheet, law: Law, stress: Term, place: str) -> Term:
    pressure = law.pressure(sheet, stress)
    description = f"{'Tension' if pressure.value < 0 else 'Pressure'} at {place}"
    return sheet.next("p", pressure, Q.PRESSURE, description, law.source)


def _strips(
    sheet: Sheet, law: Law, band: Band, height: Term, stress: Term, upper: Term, lower: Term
) -> Iterator[Strip]:
    top, negligible = band.top, 1e-9 * abs(lower.value - upper.value)
    if lower.value <= negligible:
        yield Strip(top.value, band.bottom, height, ZERO, ZERO)
        return
    if upper.value < -negligible:
        closing = sheet.next("σ′", law.closing_stress(), Q.PRESSURE, "Stress at zero pressure", law.source)
        depth = sheet.next("z", (closing - stress) / band.effective, Q.LENGTH, "Depth in tension", law.source)
        level = sheet.next("y", top - depth, Q.LENGTH, "Level of zero pressure")
        yield Strip(top.value, level, depth, ZERO, ZERO)
        top, stress = level, closing
        height = sheet.next("h", level - band.bottom, Q.LENGTH, "Depth in compression")
    if upper.value < negligible:
        upper = ZERO
    if not law.curved:
        yield Strip(top.value, band.bottom, height, upper, lower)
        return
    count = _strips_needed(law, stress.value, (stress + band.effective * height).value)
    if count > 1:
        height = sheet.next("h", height / count, Q.LENGTH, f"Each of {count} strips")
    level_above = top.value
    for remaining in reversed(range(count)):
        centre = sheet.next("σ′", stress + band.effective * height / 2, Q.PRESSURE, "Stress at mid-strip")
        middle, foot = _pressure(sheet, law, centre, "mid-strip"), lower
        if remaining:
            stress = sheet.next("σ′", stress + band.effective * height, Q.PRESSURE, "Stress at foot of strip")
            foot = _pressure(sheet, law, stress, "foot of strip")
        bottom = band.bottom + remaining * height
        yield Strip(level_above, bottom, height, upper, foot, middle)
        upper, level_above = foot, bottom.value


def _strips_needed(law: Law, low: float, high: float) -> int:
    """How many parabolic strips follow a curved law closely enough between two stresses."""
    points = 4 * MOST_STRIPS
    pressures = [law.pressure(Sheet(), constant(low + (high - low) * n / points)).value for n in range(points + 1)]

    def mean(strips: int) -> float:
        half = points // strips // 2
        sums = (pressures[n - half] + 4 * pressures[n] + pressures[n + half] for n in range(half, points, 2 * half))
        return sum(sums) / (6 * strips)

    best = mean(2 * MOST_STRIPS)
    return next((n for n in (1, 2) if abs(mean(n) - best) <= CURVE_TOLERANCE * best), MOST_STRIPS)


def water(sheet: Sheet, site: Site, level: Term | None, flooded: tuple[Term, Term] | None = None) -> tuple[Strip, ...]:
    """Hydrostatic pressure below `level`, and in a flooded crack between the two levels of `flooded`."""

    def pressure(head: Term, place: str) -> Term:
        return sheet.next("u", site.gamma_w * head, Q.PRESSURE, f"Water at {place}", ref.EFFECTIVE_STRESS)

    strips = []
    top, upper = level, ZERO
    if flooded and above(*flooded) and (level is None or above(flooded[0], level)):
        ground, crack = flooded
        depth = sheet.name("z_c", ground - crack, Q.LENGTH, "Depth of flooded crack")
        strips.append(Strip(ground.value, crack, depth, ZERO, pressure(depth, "foot of crack")))
        if level is not None and above(level, crack) and above(crack, ZERO):
            upper = pressure(level - crack, "top of sound soil")
        if level is not None and level.value >= crack.value:
            top = crack
    if level is not None and top is not None and above(top, ZERO):
        strips.append(Strip(top.value, ZERO, top, upper, pressure(level, "the foot")))
    return tuple(strips)


def same(first: Sequence[Strip], second: Sequence[Strip]) -> bool:
    return not (first or second) or list(points(first)) == list(points(second))


def levels(*diagrams: Sequence[Strip]) -> list[float]:
    """Every level at which a diagram bends or jumps, top down."""
    found: list[float] = []
    for strip in (strip for strips in diagrams for strip in strips):
        found += [strip.top, strip.bottom.value]
        if strip.middle is not None:
            found.append((strip.top + strip.bottom.value) / 2)
    kept: list[float] = []
    for y in sorted(found, reverse=True):
        if not kept or kept[-1] - y > 1e-9:
            kept.append(y)
    return kept


def positive(value: float, slight: float = 1e-9) -> Term:
    """The value as a term, or ZERO where it is negative or only a trace of rounding."""
    return Term(value) if value > slight else ZERO


def pressure_at(strips: Sequence[Strip], y: float, inside: float) -> Term:
    """The pressure at the level `y`. At a jump, it is that of the strip which holds the level `inside`."""
    return positive(next((strip.at(y) for strip in strips if strip.bottom.value <= inside < strip.top), 0.0))


def either_side(strips: Sequence[Strip], y: float) -> tuple[float, float]:
    """The pressure just above and just below a level."""
    over = next((s.at(y) for s in strips if s.bottom.value - 2e-9 <= y < s.top - 1e-9), 0.0)
    under = next((s.at(y) for s in strips if s.bottom.value + 1e-9 < y <= s.top + 2e-9), 0.0)
    return over, under


def points(*diagrams: Sequence[Strip]) -> Iterator[tuple[float, tuple[float, ...]]]:
    """Each level with the diagrams' pressures there, twice where one of them jumps."""
    found = levels(*diagrams)
    for index, y in enumerate(found):
        over, under = zip(*(either_side(strips, y) for strips in diagrams), strict=True)
        jump = any(abs(a - b) > 1e-6 * max(a, b) + 1e-9 for a, b in zip(over, under, strict=True))
        if index > 0:
            yield y, over
        if index == 0 or (jump and index < len(found) - 1):
            yield y, under
