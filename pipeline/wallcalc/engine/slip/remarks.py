"""What the package says of its slip circles, in words."""

from collections.abc import Iterator, Sequence
from math import inf, radians, tan

from wallcalc.codes import Action
from wallcalc.engine.geometry import beneath
from wallcalc.engine.geometry.site import Site, above
from wallcalc.engine.geometry.soils import Soil
from wallcalc.engine.slip.cases import SlipCase
from wallcalc.engine.slip.search import SlipSurface
from wallcalc.model import Quantity as Q
from wallcalc.model import unit
from wallcalc.sheet import numbers
from wallcalc.sheet.check import Omission
from wallcalc.sheet.term import ZERO

BOTTOMLESS = (
    "Global stability fails only where the foundation soil is taken to go on down, in place of the layers below it. "
    "If those layers are proved there, give the foundation soil as one more layer instead."
)
STRESSES = (0.25, 0.5, 1, 2)  # at which two soils are compared, over the weight of soil as deep as the wall is high


def assumptions(site: Site) -> Iterator[str]:
    text = "Slip circles pass under the whole wall. A slip in the slope above it, or along a weak seam, is not checked."
    yield text + " The anchor's force is left out of them." * (site.wall.anchor_depth is not None)
    deeper = beneath.deeper(site)
    uses = "bearing and slip circles" if site.wall.has_base else "slip circles"
    if site.foundation is None:
        yield f"No foundation soil is given, so the layers are the ground beneath the wall, in {uses}."
    elif deeper and beneath.at_underside(deeper[0]):
        yield f"The foundation soil and {deeper[0].name} are both given directly under the wall. Each is tried there."
    if site.foundation and (lower := [soil for soil in deeper if not beneath.at_underside(soil)]):
        yield (
            f"The foundation soil ends {_length(-lower[0].top, site)} below the wall, where {lower[0].name} starts. "
            f"The layers from there down count in {uses}. Slip circles are also tried with the foundation soil going "
            "on down in their place, and the worse is kept."
        )


def omissions(site: Site, surfaces: Sequence[SlipSurface]) -> Iterator[Omission]:
    """The slips that the ground makes possible, and that no circle under the wall stands for."""
    wall = site.wall
    if wall.slope > 0 or any(rise > 0 for _, rise in wall.ground or ()):
        yield Omission("slope_above", "only circles that pass under the wall are tried")
    if wall.toe_slope > 0:
        yield Omission("slope_below", "only circles that pass under the wall are tried")
    if beneath.deeper(site)[1:]:
        yield Omission("weak_seam", "only circles are tried, and no flat slide along a layer below the wall")
    if any(each.critical.unbounded or _fails_at_depth(each) for each in surfaces):
        yield Omission("larger_slide", "a circle beyond the reach of the search would be worse")


def _fails_at_depth(surface: SlipSurface) -> bool:
    slope = surface.columns.slope
    return bool(slope.kh) and slope.behind[-1].phi == 0


def weak_foundation(site: Site) -> Iterator[str]:
    """A pile is held by the layers alone, which is unsafe if the foundation was meant as the soil that it stands in."""
    if not site.wall.is_embedded or (soil := site.foundation) is None:
        return
    for layer in (band.soil for band in site.bands(site.embedment, ZERO, None)):
        if soil.cu or soil.phi.value < layer.phi.value or soil.c.value < layer.c.value:
            yield (
                f"The foundation soil may be weaker than {layer.name}, but counts only below the tip. The embedment "
                "and the forces in the pile come from the layers alone. If the pile stands in the foundation soil, "
                "give that soil as a layer: the pile may then need to be much longer."
            )
            return


def weak_fill(site: Site) -> Iterator[str]:
    """A last layer that is only fill plays no part beneath the base, which is unsafe if it does go on down."""
    last, foundation = site.soils[-1], site.foundation
    if foundation is None or last.number == 1 or any(soil is last for soil in beneath.deeper(site)):
        return
    stresses = (share * last.gamma.value * site.height.value for share in STRESSES)
    if any(_strength(last, stress) < _strength(foundation, stress) for stress in stresses):
        yield (
            f"Layer {last.number} is weaker than the foundation soil, but is taken as fill that ends at the underside. "
            "If it goes on beneath the base, give it a thickness that takes it there: sliding, bearing and global "
            "stability may then fail."
        )


def _strength(soil: Soil, stress: float) -> float:
    return min(soil.c.value + stress * tan(radians(soil.phi.value)), soil.cu.value if soil.cu else inf)


def conditions(site: Site, design: Site, case: SlipCase, surface: SlipSurface) -> str:
    """The note that says under which conditions the printed circle was found."""
    slope, wall, combination = surface.columns.slope, site.wall, case.combination
    causes = {load.cause for load in slope.lateral_loads}
    under = "tip" if wall.is_embedded else "base" + " and key" * bool(wall.key_depth)
    said = [f"This is the worst of a refining search among circles that pass under the {under}."]
    if wall.has_base and not wall.toe_soil and design.embedment.value:
        said.append("All the soil in front counts.")
    if combination.strengths:
        said.append("Strengths are design values.")
    if above(site.embedment, design.embedment):
        said.append(f"The front is dug down to `y`\u00a0=\u00a0{_length(design.embedment.value, site)}.")
    if any(each.optional for each in slope.vertical_loads) or any(each.optional for each in slope.lateral_loads):
        ground, top = (case.ratio(action).value for action in (Action.VARIABLE, Action.TOP_VARIABLE))
        loads = "Variable and point loads" if any(load.kind == "point" for load in site.loads) else "Variable loads"
        said.append(f"{loads} count only where they lower `F`.")
        if ground != 1 or top != 1:
            on_wall = f", or by {top:.4g} on the wall" * (top != ground)
            said.append(f"Each variable load is multiplied by {ground:.4g}{on_wall}.")
    if case.displaced:
        said.append(f"Under the wall, {beneath.deeper(site)[0].name} takes the place of the foundation soil.")
    if case.bottomless:
        said.append("The foundation soil goes on down, in place of the layers below it.")
    ground, top = (case.ratio(action).value for action in (Action.PERMANENT, Action.TOP_PERMANENT))
    lasting = any(not each.optional for each in slope.vertical_loads) or "factor on top" in causes
    if max(ground, top) > 1 and (lasting or site.loads):
        said.append(
            f"Where it lowers `F`, a permanent load is multiplied by {ground:.4g}, or by {top:.4g} on the wall."
        )
    if slope.water:
        front, behind = (_length(level, site) for level in slope.water)
        levels = front if front == behind else f"{front} in front and {behind} behind"
        change = ", changing linearly under the base" * (front != behind and wall.has_base)
        said.append(f"Pore pressure is hydrostatic below `y`\u00a0=\u00a0{levels}{change}.")
    if slope.seeps:
        said.append("In front, the water stands no higher than the ground.")
    if "wind" in causes and (wind := case.ratio(Action.WIND).value) != 1:
        said.append(f"`F_W` is the wind's force times {wind:.4g}.")
    if "water in front" in causes:
        said.append("Free water in front draws off by `P_wd` = (7/12) `k_h` `γ_w` `h_f`², at 0.4 of its depth.")
    if "water behind" in causes:
        said.append("Free water behind presses on by Westergaard's force `P_bE`, as in the earthquake above.")
    if slope.crack:
        filled = ", full of water," * wall.crack_water
        said.append(f"A tension crack{filled} is tried at depths up to Rankine's {_length(slope.crack, site)}.")
    return " ".join(said)


def unbounded(surfaces: Sequence[SlipSurface], site: Site) -> Iterator[str]:
    """Warnings for the first circle that the search cut short, and for ground where a larger circle is always worse."""
    if surface := next((each for each in surfaces if each.critical.unbounded), None):
        slope, (_, y, radius) = surface.columns.slope, surface.circle
        causes = ["the undrained strength does not rise with depth"] * (slope.behind[-1].phi == 0)
        causes += ["the slope has no end (give its crest in the ground line)"] * (slope.rise > 0)
        causes += ["the fall in front has no end (give toe_drop)"] * (bool(slope.ahead) and not site.wall.toe_drop)
        depth = _length(radius - y, site)
        yield (
            f"The critical slip circle grows without limit{', as ' * bool(causes)}{' and '.join(causes)}. "
            f"The search stopped {depth} below the underside: check global stability on the real ground profile."
        )
    if shaken := [each for each in surfaces if _fails_at_depth(each)]:
        yield (
            "In an earthquake, a deep enough circle fails in any undrained clay. The verdict covers circles that end "
            f"within {_length(shaken[0].critical.reach, site)} of the wall, and no larger slide of the site."
        )


def advice(site: Site, surface: SlipSurface) -> str:
    if surface.critical.unbounded:
        return "The circle lies far below the wall, so its shape matters little: see the warning."
    text = "The ground slides beneath the wall. Less load on it, or better ground, would help."
    return text + " So would draining the fill." * bool(site.water and site.water.value > 0)


def _length(value: float, site: Site) -> str:
    return f"{numbers.rounded(value)} {unit(Q.LENGTH, site.wall.units)}"
