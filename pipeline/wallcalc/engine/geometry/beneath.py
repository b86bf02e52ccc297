"""The ground beneath a base or the tip of a pile: the foundation soil, and the layers that go on below."""

from dataclasses import replace

from wallcalc.engine.geometry.site import Site
from wallcalc.engine.geometry.soils import Soil
from wallcalc.model.soil_rules import under_base
from wallcalc.model.wall_fields import TOLERANCE
from wallcalc.sheet.term import ZERO, Term


def deeper(site: Site) -> list[Soil]:
    """The layers that start at the underside or below it, and any but the first that passes it."""
    return [soil for soil in site.soils if soil.top <= TOLERANCE or _passes_underside(site, soil)]


def _passes_underside(site: Site, soil: Soil) -> bool:
    """Whether a layer goes on beneath the wall. The first never does, as it is the fill.

    Behind a base on a foundation soil, a last layer with no thickness is taken as fill too.
    """
    if soil.number == 1:
        return False
    if site.foundation is None:
        return under_base(site.wall, soil.number)
    if soil.bottom is not None:
        return soil.bottom.value < -TOLERANCE
    return site.wall.is_embedded or soil.top - (soil.layer.thickness or 0) < -TOLERANCE


def at_underside(soil: Soil) -> bool:
    """Whether a `deeper` layer is present directly under the wall, rather than starting further down."""
    return soil.top >= -TOLERANCE


def top_of(site: Site, soil: Soil) -> Term:
    """The level at which a layer starts beneath the wall."""
    return (site.soils[soil.number - 2].bottom or ZERO) if soil.top < -TOLERANCE else ZERO


def founded_on(site: Site) -> Soil | None:
    """The foundation soil, or else a layer that the input puts under the base."""
    return site.foundation or next((soil for soil in site.soils if under_base(site.wall, soil.number)), None)


def column(site: Site, displaced: bool = False) -> Site:
    """The site as seen in front of a base and below it.

    The foundation soil ends at the first layer that starts below the underside. A `deeper` layer may be given
    directly under the wall as well. With `displaced`, that layer takes the foundation soil's place.
    """
    if site.foundation is None:
        return site
    layers = [soil for soil in deeper(site) if displaced or not at_underside(soil)]
    if not layers:
        return site.below
    return replace(site, soils=(replace(site.foundation, bottom=top_of(site, layers[0])), *layers))
