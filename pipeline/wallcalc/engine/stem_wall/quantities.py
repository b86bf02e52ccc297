"""The bars as they lie in the section, and the concrete and steel per unit run."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import dist
from typing import Any

from wallcalc.engine.concrete.member import Designed, Member
from wallcalc.engine.stem_wall import bar_lengths
from wallcalc.engine.stem_wall.bar_lengths import Length
from wallcalc.engine.stem_wall.placing import Face, Layout
from wallcalc.engine.views import BarSet, BarsView, Point
from wallcalc.model import Quantity as Q
from wallcalc.model import unit
from wallcalc.model.bars import Bars
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import ZERO, Term, constant

STEEL = {"si": 0.00785, "us": 3.403}  # kg for 1 mm² by 1 m, and lb for 1 in² by 1 ft
DENSITIES = {"si": "7850 kg/m³", "us": "490 pcf"}
COLUMNS = (
    Column("Bars", width=1.5),
    Column("Layout", width=0.6),
    Column("Length", Q.LENGTH),
    Column("Mass", Q.MASS, worked=True, width=1.3),
)


@dataclass(frozen=True)
class Reinforced:
    """One face of a member with its bars. `side` is −1 for the face that only a reversed moment stretches."""

    layout: Layout
    member: Member
    side: int
    designed: Designed
    cut_off: float | None = None  # the height above the base at which every second bar may end

    @property
    def title(self) -> str:
        return self.layout.title(self.member.name)

    @property
    def in_masonry(self) -> bool:
        return self.member.name == "stem" and self.layout.stretch.is_masonry


@dataclass(frozen=True)
class _Set:
    place: str
    bars: Bars
    length: Length  # of a bar, or for bars along the wall, of the stretch that they cover
    path: tuple[Point, ...] = ()
    dots: tuple[Point, ...] = ()


def take_off(
    sheet: Sheet, layout: Layout, faces: Sequence[Reinforced]
) -> tuple[dict[str, float], list[dict[str, Any]]]:
    """Prints the sketch and the tables. Returns the volumes and the mass of steel, and the schedule of bars."""
    units, both = layout.wall.units, {each.title for each in faces if each.side < 0}
    sets = [found for each in faces for found in _sets(each.layout, each, each.title in both)]
    drawn = tuple(
        BarSet(n, each.place, each.bars.label, each.path, each.dots, each.bars.diameter)
        for n, each in enumerate(sets, 1)
    )
    formed, cast = layout.cover(False).value, layout.cover(True).value
    covers = (("", formed),) if formed == cast else (("", formed), ("against the ground below", cast))
    sheet.figure(
        "Reinforcement, to scale but for any break in the stem. Laps with dowels are not shown",
        BarsView(layout.section.outline, drawn, covers, whole=any(each.layout.number for each in faces)),
    )

    names = [f"{n}\u2002{each.place}" for n, each in enumerate(sets, 1)]
    bar_lengths.tabulate(sheet, names, [each.length for each in sets])
    masses = [constant(STEEL[units]) * Term(each.bars.area) * each.length.whole for each in sets]
    rows = [
        Row([name, each.bars.label, each.length.whole, mass])
        for name, each, mass in zip(names, sets, masses, strict=True)
    ]
    steel = Term(sum(mass.value for mass in masses), "m_s", Q.MASS)
    caption = f"Steel at {DENSITIES[units]}, from the area in {unit(Q.STEEL_AREA, units)}, with no laps or waste"
    sheet.table(caption, COLUMNS, [*rows, Row(["Steel in all", "", None, steel], "total")])
    values = {"concrete_volume": sheet.step("V_con", layout.section.concrete, Q.VOLUME, "Concrete").value}
    if (block := layout.section.masonry) is not ZERO:
        values["masonry_volume"] = sheet.step("V_m", block, Q.VOLUME, "Masonry, with its cells").value
    schedule = [
        {
            "mark": n,
            "place": each.place,
            "along_wall": not each.path,
            "bar": each.bars.diameter,
            "spacing": each.bars.spacing,
            "length": each.length.whole.value,
            "mass": mass.value,
        }
        for n, (each, mass) in enumerate(zip(sets, masses, strict=True), 1)
    ]
    return values | {"steel_mass": steel.value}, schedule


def _sets(layout: Layout, reinforced: Reinforced, both: bool) -> Iterator[_Set]:
    """`both` says that the member has main bars on each face."""
    member, designed, size = reinforced.member, reinforced.designed, layout.per_length.value
    face, title = layout.face(member.name, reinforced.side), reinforced.title
    cover, main, across = member.cover.value / size, designed.main, designed.distribution
    root, tip = _line(face, cover + main.diameter / size / 2, bar_lengths.short_of_tip(layout, member, reinforced.side))
    end, length = designed.anchorage, bar_lengths.main(layout, member, reinforced.side, designed)
    into = length.support.value
    path = [tip, root, _moved(root, face.support, into - end.hooked * main.diameter / size / 2)]
    if end.hooked:
        path.append(_moved(path[-1], face.inward, min(end.leg / size, max(member.leg.value, 0.0))))
    if designed.tip.hooked:
        # A leg that is longer than the member is thick has to be laid over, and is seen foreshortened.
        thickness = dist(face.tip, layout.face(member.name, -reinforced.side).tip)
        path.insert(0, _moved(tip, face.inward, min(designed.tip.leg / size, max(thickness - 2 * cover, 0.0))))
    yield _Set(
        f"{title}, {'in the cells' if reinforced.in_masonry and not both else face.name}", main, length, tuple(path)
    )

    beyond, sides = bar_lengths.under_stem(layout, member).value, [reinforced.side]
    rows = [_line(face, cover + (main.diameter + across.diameter / 2) / size, cover, beyond)]
    if designed.faces > 1 and not both:
        other, cover = layout.face(member.name, -1), layout.cover_of(member.name, -1).value / size
        rows.append(_line(other, cover + 1.5 * across.diameter / size, cover, beyond))
        start, stop = _line(other, cover + across.diameter / size / 2, cover)
        length = bar_lengths.nominal(layout, member)
        nominal = stop, start, _moved(start, other.support, length.support.value)
        sides.append(-1)
        yield _Set(f"{title}, {other.name}, nominal", across, length, nominal)
    dots = tuple(dot for row in rows for dot in _dots(*row, across.spacing / size))
    yield _Set(
        f"{title}, {'bond beams' if reinforced.in_masonry else 'distribution'}",
        across,
        bar_lengths.distribution(layout, member, sides),
        dots=dots,
    )


def _line(face: Face, depth: float, short: float, beyond: float = 0.0) -> tuple[Point, Point]:
    """Parallel to a face, from `beyond` its root to `short` of its tip."""
    root, tip = (_moved(end, face.inward, depth) for end in (face.root, face.tip))
    return _moved(root, face.support, beyond), _between(tip, root, min(short / dist(root, tip), 1.0))


def _dots(start: Point, end: Point, spacing: float) -> list[Point]:
    length = dist(start, end)
    count = int(length / spacing)
    spare = (length - count * spacing) / 2
    return [_between(start, end, (spare + n * spacing) / (length or 1.0)) for n in range(count + 1)]


def _moved(point: Point, along: Point, by: float) -> Point:
    return point[0] + by * along[0], point[1] + by * along[1]


def _between(start: Point, end: Point, share: float) -> Point:
    return _moved(start, (end[0] - start[0], end[1] - start[1]), share)
