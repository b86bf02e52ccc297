"""What the figures show, as plain numbers in the wall's units. The engine calculates these; figures only draw them.

x runs from the toe towards the retained soil, y up from the underside. For type `pressure`, x = 0 is the foot of the
face. A `symbol` is written as on the sheet: `K_a` is K with the subscript a.
"""

from dataclasses import dataclass
from typing import Literal

from wallcalc.model import Quantity

Point = tuple[float, float]


@dataclass(frozen=True)
class Dimension:
    """A length to be dimensioned, from `start` to `end` along its axis."""

    symbol: str
    start: float
    end: float


@dataclass(frozen=True)
class Stratum:
    """A soil layer. The first also fills everything above the top of the wall; the last has `bottom` -inf."""

    number: int
    name: str | None  # the user's text
    top: float
    bottom: float
    gamma: float
    gamma_sat: float
    phi: float | None
    c: float


@dataclass(frozen=True)
class Arrow:
    """A force, with components along +x and +y, whose line of action passes through `at`."""

    symbol: str
    at: Point
    dx: float
    dy: float


@dataclass(frozen=True)
class SurfaceLoad:
    """A line, strip or point load, standing on the ground from x = `start` to `end`."""

    symbol: str
    kind: Literal["line", "strip", "point"]
    variable: bool
    size: float
    start: float
    end: float


@dataclass(frozen=True)
class TopLoad:
    """A load on top of the wall: positive downwards, outwards or overturning."""

    symbol: str
    kind: Literal["vertical", "horizontal", "moment"]
    variable: bool
    size: float
    offset: float = 0.0  # of a vertical load, from the middle towards the toe


@dataclass(frozen=True)
class SoilValue:
    """Something given for one soil that its `Stratum` does not hold."""

    number: int  # of the stratum
    symbol: str
    value: float
    quantity: Quantity


@dataclass(frozen=True)
class Pile:
    anchor_depth: float | None
    designed: bool  # its embedment was found, not given
    row: tuple[float, float] | None = None  # the width and spacing of separate piles
    lateral_surcharge: float = 0.0


@dataclass(frozen=True)
class Above:
    """A fence on the wall, and what loads all that stands above the fill."""

    fence: float
    wind: float
    barrier: float  # the whole force
    barrier_level: float


@dataclass(frozen=True)
class Inside:
    """What is drawn within the outline of a wall. Text between backticks is set as mathematics."""

    joints: tuple[tuple[Point, Point], ...] = ()
    reinforcement: tuple[tuple[Point, Point], ...] = ()
    boundary: tuple[Point, ...] = ()  # a dashed line, such as that of an active zone
    labels: tuple[tuple[tuple[str, ...], Point], ...] = ()  # the lines of each, and what it points to
    is_soil: bool = False


@dataclass(frozen=True)
class SectionView:
    outline: tuple[Point, ...]  # the wall, anticlockwise from the toe; for a face or a pile, just its foot and top
    height: float
    ground: tuple[Point, ...]  # from the top back edge
    ground_slope: float  # degrees, at which the ground carries on for ever after its last point
    embedment: float  # y of the level ground in front
    strata: tuple[Stratum, ...]  # on both sides; with a `foundation`, only behind and above the underside
    water: float | None  # y of the water table behind; it may lie below the underside
    front_water: float | None
    surcharge: float
    dead_surcharge: float
    wedge_force: float
    plane: tuple[Point, Point]  # foot and top of the plane that the thrust acts on
    virtual: bool  # that plane runs through soil rather than along the wall
    back_angle: float  # degrees, for `pressure`; else 0
    crack_depth: float  # below the top of the plane; 0 for none
    base_widths: tuple[Dimension, ...]  # a chain under the base, then the whole width
    top_widths: tuple[Dimension, ...]
    heights: tuple[Dimension, ...]  # H, then any of D and t_b
    plane_height: Dimension | None  # H′, where it differs from H
    loads: tuple[SurfaceLoad, ...] = ()
    top_loads: tuple[TopLoad, ...] = ()
    key_widths: tuple[Dimension, ...] = ()  # from the toe to a shear key, unless it is at the toe, then across it
    key_depth: Dimension | None = None
    foundation: Stratum | None = None  # below, and in front too unless the wall is a pile
    soil_values: tuple[SoilValue, ...] = ()
    kh: float = 0.0
    kv: float = 0.0
    pile: Pile | None = None
    ahead: tuple[Point, ...] = ()  # the foot and the crest of ground that falls away in front
    toe_slope: float = 0.0
    ignored: float = 0.0  # the depth of soil in front that never helps
    toe_surcharge: float = 0.0
    above: Above | None = None
    seismic_pressure: float = 0.0
    props: tuple[tuple[str, float], ...] = ()  # the name and the y of each
    inside: Inside = Inside()

    @property
    def toe(self) -> Point:
        """It stands above y = 0 where the base is tilted."""
        return 0.0, max(min((y for x, y in self.outline if abs(x) < 1e-9), default=0.0), 0.0)

    @property
    def fill(self) -> float:
        """The y of the ground behind, at the wall."""
        return self.ground[0][1]


@dataclass(frozen=True)
class Ordinate:
    y: float
    pressure: float


@dataclass(frozen=True)
class Area:
    """A numbered part of a pressure diagram. Corners are (pressure, y).

    A `curve` is the sliver between a chord and a gently curved diagram: (top, middle, bottom) of the true curve.
    A `point` is a concentrated force, with the one corner (0, y).
    """

    number: int
    medium: Literal["soil", "water"]
    shape: Literal["rectangle", "triangle", "curve", "point"]
    corners: tuple[Point, ...]
    force: float
    y: float


@dataclass(frozen=True)
class LoadCurve:
    """The pressure from one load on the ground, or from all of them."""

    title: str
    ordinates: tuple[Ordinate, ...]  # top down
    peak: Ordinate
    resultant: Arrow


@dataclass(frozen=True)
class PressureView:
    side: Literal["retained", "front"]
    top: float  # y of the ground at the plane; free water may stand higher
    soil: tuple[Ordinate, ...]  # top down; two at a jump
    water: tuple[Ordinate, ...]  # the same; empty where dry
    areas: tuple[Area, ...]
    strata: tuple[Stratum, ...]
    water_level: float | None
    crack_depth: float
    resultant: Arrow | None  # on the wall, at (0, its height); None where there is no thrust
    all_loads: LoadCurve | None = None
    loads: tuple[LoadCurve, ...] = ()  # each by itself, where there are several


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


@dataclass(frozen=True)
class Block:
    """A numbered weight on the free body."""

    number: int
    material: Literal["wall", "soil", "water", "surcharge"]
    corners: tuple[Point, ...]  # for a surcharge, the stretch of ground that it stands on
    centroid: Point


@dataclass(frozen=True)
class BasePressure:
    """One load case. Without `resultant_x` the wall floats; with it but no `diagram`, the resultant misses the base."""

    case: str  # "A", or a label of up to 12 characters; empty where there is one case only
    vertical: float
    resultant_x: float | None
    eccentricity: float | None
    diagram: tuple[Point, ...]  # (x, pressure) at the two ends of the width in contact


@dataclass(frozen=True)
class FreeBodyView:
    section: SectionView
    base_width: float
    blocks: tuple[Block, ...]
    forces: tuple[Arrow, ...]  # every force but the weights: thrusts, water, uplift, loads, inertia, resistance
    bases: tuple[BasePressure, ...]  # three at most
    moments: tuple[tuple[str, Point, float], ...] = ()  # symbol, place and size, positive where it overturns
    seismic: bool = False  # the forces are those of a load case with an earthquake


@dataclass(frozen=True)
class SlipView:
    section: SectionView  # with the ground in front as this combination has it
    centre: Point
    radius: float
    edges: tuple[Point, ...]  # of the slices, on the arc, from the front
    crack_depth: float  # over the last edge; 0 for none
    water: tuple[float, float] | None  # the levels in front and behind, as the slices take them
    heel: float  # the head changes from one to the other between x = 0 and here; 0 for a pile
    loaded: tuple[tuple[float, float], ...]  # the stretches of x on which variable loads count
    factor: float
    origin: float = 0.0  # the x that the sheet measures from. Where it is not 0, the circle cuts through the wall


@dataclass(frozen=True)
class Envelope:
    """The greatest and least of an effect over all load cases, positive where the main bars are in tension."""

    upper: tuple[float, ...]
    lower: tuple[float, ...]
    marked: tuple[Point, ...]  # design values, as (distance from the root, value)


@dataclass(frozen=True)
class MemberDiagram:
    name: str  # stem, toe or heel
    root: float  # y of the stem's, x of the others'
    stations: tuple[float, ...]  # distances from the root
    shear: Envelope
    moment: Envelope


@dataclass(frozen=True)
class ForcesView:
    outline: tuple[Point, ...]
    members: tuple[MemberDiagram, ...]


@dataclass(frozen=True)
class BarSet:
    """Bars in the plane of the section follow `path`. Those along the wall are seen end on, at `dots`."""

    mark: int
    place: str
    size: str  # "16 mm at 150 mm"
    path: tuple[Point, ...] = ()
    dots: tuple[Point, ...] = ()
    diameter: float = 0.0  # in mm or inches


@dataclass(frozen=True)
class BarsView:
    outline: tuple[Point, ...]
    bars: tuple[BarSet, ...]
    covers: tuple[tuple[str, float], ...]  # where, and how much in mm or inches
    whole: bool = False  # the stem changes with height, so no part of it may be cut out


@dataclass(frozen=True)
class Trace:
    points: tuple[Point, ...]
    peak: Point


@dataclass(frozen=True)
class PileView:
    """The diagrams down a pile. A point is (depth below the top, value), positive towards the front."""

    depth: float  # at which the diagrams end
    ground: float  # the depth of the ground in front
    anchor: float | None
    behind: tuple[Point, ...]  # all that presses on the back; the top and foot of each strip in turn
    front: tuple[Point, ...]  # negative
    water_behind: tuple[Point, ...]  # the part of each that is water
    water_front: tuple[Point, ...]
    net: tuple[Point, ...]
    areas: tuple[tuple[int, float, float], ...]  # of the net pressure: number, and depths of top and foot
    shear: Trace | None  # None where nothing balances
    moment: Trace | None
