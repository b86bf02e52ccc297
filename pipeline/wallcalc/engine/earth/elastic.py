"""Line, strip and point loads on the ground, by the elastic solutions for a rigid wall.

Each load stands level with the top of the thrust plane, at the distance x behind it. z is the depth below that top.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from wallcalc.codes import references as ref
from wallcalc.engine.earth.areas import Sum
from wallcalc.engine.geometry.plane import Plane
from wallcalc.engine.geometry.site import Applied, Site, above
from wallcalc.model import Fault, WallError
from wallcalc.model import Quantity as Q
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ONE, PI, ZERO, Term, arctan, constant, greatest, total

NEAREST = constant(0.4)  # the least m = x/H: a nearer load presses no harder
RIGHT, STRAIGHT = constant(90, Q.ANGLE), constant(180, Q.ANGLE)

RULES = {
    "line": "A line load gives `p` = 1.28 `Q m²n`/[`H`(`m²` + `n²`)²].",
    "point": "A point load gives `p` = 1.77 `Q m²n²`/[`H²`(`m²` + `n²`)³] opposite itself, taken for the whole wall.",
    "strip": "A strip gives `p` = 2`q`(`ω` − sin `ω` cos 2`α`)/`π` where it subtends `ω`, centred `α` from vertical.",
}
VALUES = {"x": Q.LENGTH, "x′": Q.LENGTH, "s": Q.NUMBER, "m": Q.NUMBER, "ψ": Q.ANGLE, "ψ′": Q.ANGLE}


@dataclass(frozen=True)
class LoadThrust:
    load: Applied
    force: Term  # horizontal
    height: Term  # above the underside
    pressure: Callable[[float], float]  # at a level y


def line_pressure(load: float, height: float, m: float, n: float) -> float:
    """Terzaghi's pressure from a line load: Boussinesq's, modified for a rigid wall. m = x/H and n = z/H."""
    return 1.28 * load / height * m**2 * n / (m**2 + n**2) ** 2


def point_pressure(load: float, height: float, m: float, n: float) -> float:
    """The same from a point load, on the line of the wall that is nearest to it."""
    return 1.77 * load / height**2 * m**2 * n**2 / (m**2 + n**2) ** 3


def strip_pressure(load: float, near: float, far: float, z: float) -> float:
    """Boussinesq's pressure from a strip load between x = `near` and `far`, doubled for a rigid wall."""
    start, end = math.atan2(near, z), math.atan2(far, z)
    return 2 * load / math.pi * max(end - start - math.sin(end - start) * math.cos(start + end), 0.0)


class _Work:
    """The steps of one load. It keeps their values for the table of all loads."""

    def __init__(self, sheet: Sheet, load: Applied) -> None:
        self.sheet, self.load = sheet, load
        self.values: dict[str, Term] = {}

    def value(self, letter: str, term: Term, description: str) -> Term:
        self.values[letter] = self.sheet.name(f"{letter}_L{self.load.number}", term, VALUES[letter], description)
        return self.values[letter]

    def force(self, term: Term, source: ref.Reference) -> Term:
        load = self.load
        return self.sheet.step(f"P_L{load.number}", term, Q.FORCE, f"Thrust of load {load.number}, {load.kind}", source)

    def height(self, term: Term, source: ref.Reference) -> Term:
        return self.sheet.step(f"y_PL{self.load.number}", term, Q.LENGTH, "Acts above the underside", source)


def thrusts(sheet: Sheet, site: Site, plane: Plane) -> tuple[LoadThrust, ...]:
    """The thrust of each load on the plane. The first of each kind is worked in full, and the rest only tabulated."""
    if site.wall.theory == "trial_wedge" or not site.loads:
        return ()
    if site.wall.state == "passive":
        message = "have no elastic solution in the passive state; leave them out, or give method trial_wedge"
        raise WallError(Fault("loads", message))
    pressing = [load for load in site.loads if load.size.value and _reaches(load, plane)]
    if not pressing:
        return ()
    sheet.note(" ".join(_rules(pressing, plane)))
    found, values, shown = [], [], set()
    for load in pressing:
        sort = load.kind, above(load.offset, plane.reach) if load.kind == "strip" else above(plane.reach, load.offset)
        work = _Work(Sheet() if sort in shown else sheet, load)
        shown.add(sort)
        found.append((_strip if load.kind == "strip" else _concentrated)(work, load, plane))
        values.append(work.values)
    if len(found) > 1:
        _tabulate(sheet, found, values)
    return tuple(found)


def summed(loads: Sequence[LoadThrust]) -> Sum:
    """The force and moment of all the loads. A single load has no table of totals, and keeps its own symbols."""
    force, moment = total(each.force for each in loads), total(each.force * each.height for each in loads)
    if len(loads) < 2:
        return Sum(force, moment)
    return Sum(Term(force.value, "P_L", Q.FORCE), Term(moment.value, "M_L", Q.MOMENT))


def _reaches(load: Applied, plane: Plane) -> bool:
    if load.kind == "strip":
        return above(load.offset + load.width, plane.reach)
    return above(load.offset + plane.top / 2, plane.reach)


def _rules(loads: Sequence[Applied], plane: Plane) -> Iterator[str]:
    kinds, height = {load.kind for load in loads}, plane.top.symbol
    inside = {load.kind for load in loads if above(plane.reach, load.offset)}
    yield "Each load stands level with the top of the thrust plane, and presses on it horizontally."
    if kinds - {"strip"}:
        yield f"`n` is depth over `{height}`."
    yield from (rule.replace("`H", f"`{height}") for kind, rule in RULES.items() if kind in kinds)
    if "strip" in inside:
        yield "Only the part of a strip beyond the plane counts."
    if inside - {"strip"}:
        yield (
            "A line or point load inside the plane has `m` = 0.4, and counts by the share `s` of the plane that it "
            "reaches when spread at 1 across to 2 down."
        )


def _concentrated(work: _Work, load: Applied, plane: Plane) -> LoadThrust:
    """The thrust of a line or point load, which is the integral of its pressure over the plane.

    Just inside a virtual plane the load counts in full, so that its thrust does not vanish as it crosses.
    """
    h, share = plane.top, ONE
    if above(plane.reach, load.offset):
        share = work.value("s", 1 - 2 * (plane.reach - load.offset) / h, f"Share of load {load.number}")
        m = work.values["m"] = Term(NEAREST.value, "m", exact=True)
    else:
        m = work.value("m", greatest((load.offset - plane.reach) / h, NEAREST), f"Distance ratio, load {load.number}")
    size, source = share * load.size, ref.CONCENTRATED_LOAD
    psi = work.value("ψ", arctan(1 / m), "Dip to foot of plane")
    if load.kind == "line":
        force = work.force(0.64 * size / (1 + m**2), source)
        height = work.height(h * (1 + m**2) * (1 - PI * m * psi / STRAIGHT), source)
    else:
        shape = PI * psi / (STRAIGHT * m) + (1 - m**2) / (1 + m**2) ** 2
        force = work.force(1.77 * size / (8 * h) * shape, source)
        height = work.height(h - 1.77 * size / (4 * force * (1 + m**2) ** 2), source)
    pressure = partial(line_pressure if load.kind == "line" else point_pressure, size.value, h.value, m.value)
    return LoadThrust(load, force, height, lambda y: pressure(max(1 - y / h.value, 0.0)))


def _strip(work: _Work, load: Applied, plane: Plane) -> LoadThrust:
    """Jarquio's thrust of a strip load, which is the integral of `strip_pressure` over the plane."""
    h, near, first = plane.top, ZERO, RIGHT
    if above(load.offset, plane.reach):
        near = work.value("x", load.offset - plane.reach, f"To near edge of load {load.number}")
    far = work.value("x′", load.offset + load.width - plane.reach, f"To far edge of load {load.number}")
    if near is not ZERO:
        first = work.value("ψ", arctan(h / near), "Dip from near edge to foot")
    last = work.value("ψ′", arctan(h / far), "Dip from far edge to foot")
    work.values |= {"x": near, "ψ": first}
    force = work.force(load.size * h * (first - last) / RIGHT, ref.STRIP_LOAD)
    excess = near**2 * first - far**2 * last + STRAIGHT * (far - near) * h / PI
    height = work.height(h / 2 + excess / (2 * h * (first - last)), ref.STRIP_LOAD)
    pressure = partial(strip_pressure, load.size.value, near.value, far.value)
    return LoadThrust(load, force, height, lambda y: pressure(h.value - y) if y <= h.value else 0.0)


def _tabulate(sheet: Sheet, loads: Sequence[LoadThrust], values: Sequence[dict[str, Term]]) -> None:
    letters = [letter for letter in VALUES if any(letter in each for each in values)]
    columns = [Column("Load"), *(Column(f"`{letter}`", VALUES[letter]) for letter in letters)]
    columns += [Column("`P_L`", Q.FORCE), Column("`y_PL`", Q.LENGTH), Column("`P_L y_PL`", Q.MOMENT)]
    rows = []
    for each, own in zip(loads, values, strict=True):
        label = f"{each.load.number}\u2002{each.load.kind.capitalize()}"
        rows.append(Row([label, *map(own.get, letters), each.force, each.height, each.force * each.height]))
    whole = summed(loads)
    rows.append(Row(["Loads in all", *[None] * len(letters), whole.force, None, whole.moment], "total"))
    sheet.table("Thrust of each load, by the steps above for its kind", columns, rows)
