"""Each member of a stem on a footing under every load case, and where its moment and shear are greatest."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from math import inf

import numpy as np
from numpy.typing import NDArray

from wallcalc.engine.beam import Array
from wallcalc.engine.concrete.base_loads import Ledge, on_key
from wallcalc.engine.concrete.loading import Load, Loading, loading
from wallcalc.engine.concrete.member import Name
from wallcalc.engine.concrete.stem_loads import Stem
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.engine.stability.free_body import FreeBody
from wallcalc.engine.views import Envelope, MemberDiagram
from wallcalc.model.rules import TOLERANCE
from wallcalc.model.stem_wall import lifts_of
from wallcalc.sheet.sheet import Sheet

INTERVALS = 24
NEGLIGIBLE = 1e-7  # of a moment or a shear
KEY_LOAD = "The key takes the full passive pressure on its depth, factored, up to the wall's whole horizontal force."

Loads = Callable[[LoadCaseResult, int], Iterator[Load | None]]
Senses = Callable[[LoadCaseResult], Sequence[int]]


@dataclass(frozen=True)
class Peak:
    """A magnitude, with the loading that gives it and its distance from the root."""

    value: float
    loading: Loading
    at: float


@dataclass(frozen=True)
class Demands:
    """`face` is 1 for the face with the main bars, and −1 for the other."""

    name: Name
    root: float
    stations: Array
    loads: Loads  # of a case, for a sense
    loadings: tuple[Loading, ...]
    service: tuple[Loading, ...]
    relieved: frozenset[Loading] = frozenset()  # whose shear counts only from `offset` outwards
    offset: float = 0.0
    stretch: tuple[float, float] = (0.0, inf)  # the distances from the root within which effects count
    _peaks: dict[Hashable, Peak] = field(default_factory=dict)

    def between(self, start: float, end: float) -> "Demands":
        return replace(self, stretch=(start, end), _peaks={})

    @cached_property
    def inside(self) -> NDArray[np.bool_]:
        return (self.stations >= self.stretch[0] - TOLERANCE) & (self.stations <= self.stretch[1] + TOLERANCE)

    def moments(self, face: int, loadings: Sequence[Loading]) -> Array:
        found: Array = np.maximum(face * np.array([each.moment for each in loadings]), 0.0) * self.inside
        return found

    def shears(self, face: int, loadings: Sequence[Loading]) -> Array:
        """A shear goes with the face that is in tension where it acts."""
        moment, shear = np.array([each.moment for each in loadings]), np.array([each.shear for each in loadings])
        starts = np.array([[self.offset if each in self.relieved else 0.0] for each in loadings])
        counts = (face * np.where(abs(moment) > NEGLIGIBLE, moment, shear) > 0) & (self.stations >= starts)
        return np.where(counts & self.inside, abs(shear), 0.0)

    def moment(self, face: int, station: int | None = None) -> Peak:
        return self._factored(Demands.moments, face, station)

    def shear(self, face: int, station: int | None = None) -> Peak:
        return self._factored(Demands.shears, face, station)

    def _factored(self, effect: Callable[..., Array], face: int, station: int | None) -> Peak:
        if (key := (effect, face, station)) not in self._peaks:
            self._peaks[key] = self._peak(effect(self, face, self.loadings), self.loadings, station)
        return self._peaks[key]

    def in_service(self, face: int) -> Peak:
        return self._peak(self.moments(face, self.service), self.service, None)

    def _peak(self, values: Array, loadings: Sequence[Loading], station: int | None) -> Peak:
        """Of equals, the first case and the station nearest the root."""
        if station is None:
            station = _first_greatest(values.max(axis=0))
        row = _first_greatest(values[:, station])
        return Peak(float(values[row, station]), loadings[row], float(self.stations[station]))

    def diagram(self) -> MemberDiagram:
        def envelope(effect: str, peaks: Sequence[Peak]) -> Envelope:
            values = np.array([getattr(each, effect) for each in self.loadings])
            marked = [
                (p.at, float(np.interp(p.at, self.stations, getattr(p.loading, effect)))) for p in peaks if p.value
            ]
            upper, lower = np.maximum(values.max(axis=0), 0), np.minimum(values.min(axis=0), 0)
            return Envelope(tuple(upper.tolist()), tuple(lower.tolist()), tuple(marked))

        faces = (1, -1) if self.moment(-1).value > NEGLIGIBLE else (1,)
        shear, moment = envelope("shear", [*map(self.shear, faces)]), envelope("moment", [*map(self.moment, faces)])
        return MemberDiagram(self.name, self.root, tuple(self.stations.tolist()), shear, moment)


def _first_greatest(values: Array) -> int:
    return int(np.argmax(values >= values.max() * (1 - 1e-12)))


def _tried(
    stations: Array, loads: Loads, senses: Senses, *groups: Sequence[LoadCaseResult]
) -> list[tuple[Loading, ...]]:
    return [
        tuple(
            loading(worked.case, sense, loads(worked, sense), stations) for worked in each for sense in senses(worked)
        )
        for each in groups
    ]


def of_stem(stem: Stem, cases: Sequence[LoadCaseResult], service: Sequence[LoadCaseResult] = ()) -> Demands:
    wall, loads = stem.body.site.wall, partial(stem.loads, Sheet())
    marks = [stem.fill.value, *(lift.start for lift in lifts_of(wall))]
    marks += [stem.fill.value + wall.value("barrier_height")] if wall.barrier_load else []
    if stem.body.section.props:
        rough = _tried(np.zeros(1), loads, stem.senses, [*cases, *service])[0]
        marks += stem.stations([each.loads for each in rough])
    stations = _stations(stem.height.value, marks)
    factored, unfactored = _tried(stations, loads, stem.senses, cases, service)
    return Demands("stem", stem.floor.value, stations, loads, factored, unfactored)


def find(
    stem: Stem, cases: Sequence[LoadCaseResult], service: Sequence[LoadCaseResult], toe_offset: float
) -> Iterator[Demands]:
    """Of the members that the wall has. `toe_offset` is from the face of the stem to the toe's section for shear."""
    body, wall = stem.body, stem.body.site.wall
    yield of_stem(stem, cases, service)
    toe, heel = body.section.front.ledge.value, body.section.back.ledge.value
    if toe:
        ledge, stations = Ledge(body, toe, -1, toe), _stations(toe, [toe_offset])
        factored, unfactored = _tried(stations, ledge.loads, ledge.senses, cases, service)
        standing = {worked.case for worked in cases if not worked.base.collapse}
        relieved = frozenset(each for each in factored if each.case in standing and each.shear[0] > 0)
        yield Demands("toe", toe, stations, ledge.loads, factored, unfactored, relieved, toe_offset)
    if heel:
        root = body.section.base_width.value - heel
        ledge = Ledge(body, root, 1, heel)
        stations = _stations(heel, [force.arm.value - root for force in body.imposed if force.direction == "down"])
        factored, unfactored = _tried(stations, ledge.loads, ledge.senses, cases, service)
        yield Demands("heel", root, stations, ledge.loads, factored, unfactored)
    if wall.key_depth:
        yield of_key(body, cases, service)


def of_key(body: FreeBody, cases: Sequence[LoadCaseResult], service: Sequence[LoadCaseResult] = ()) -> Demands:
    stations = _stations(body.site.wall.key_depth)
    factored, unfactored = (
        tuple(loading(worked.case, 1, on_key(body, worked), stations) for worked in each) for each in (cases, service)
    )
    return Demands("key", 0.0, stations, lambda worked, _: on_key(body, worked), factored, unfactored)


def _stations(length: float, also: Sequence[float] = ()) -> Array:
    inside = [at for at in also if TOLERANCE < at < length]
    return np.unique(np.concatenate([np.linspace(0, length, INTERVALS + 1), inside]))
