"""The critical trial wedge."""

from dataclasses import dataclass

from wallcalc.engine.views.parts import Arrow, Point, Stratum


@dataclass(frozen=True)
class Borne(Arrow):
    """As much of a line, strip or point load as stands on one slice."""

    width: float  # 0 unless it is a strip


@dataclass(frozen=True)
class Inertia(Arrow):
    """A seismic force at the centroid of a slice."""


@dataclass(frozen=True)
class WedgeView:
    """The critical wedge. Here x = 0 is the foot of the plane that the thrust acts on; the wedge may start higher."""

    passive: bool
    corners: tuple[Point, ...]  # foot, end of the slip plane, top of the crack if any, ground corners, top of the face
    ground: tuple[Point, ...]
    ground_slope: float
    slices: tuple[tuple[Point, Point], ...]  # dividing lines, where the plane passes from one strength to the next
    strata: tuple[Stratum, ...]
    water: float | None
    crack_depth: float
    surcharge: float
    angle: float  # of the slip plane, degrees from horizontal
    thrust: float
    forces: tuple[Arrow, ...]  # on the wedge; laid head to tail in this order they close. The last is the thrust.
    curve: tuple[Point, ...]  # (angle, thrust) over the search; a passive one runs off towards infinity at both ends
    seismic: bool = False  # the wedge carries an earthquake's inertia
