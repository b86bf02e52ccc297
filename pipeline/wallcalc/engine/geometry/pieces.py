"""Soil of irregular outline, cut into pieces of one unit weight and measured by the coordinates of their corners."""

from collections.abc import Sequence
from dataclasses import dataclass

from wallcalc.engine.geometry import polygon
from wallcalc.engine.geometry.site import Band, Site
from wallcalc.engine.views import Point
from wallcalc.model import Quantity as Q
from wallcalc.sheet import numbers
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import Term, constant


@dataclass(frozen=True)
class Piece:
    band: Band
    corners: tuple[Point, ...]
    area: Term
    centroid: Point


def cut(sheet: Sheet, site: Site, corners: Sequence[Point]) -> list[Piece]:
    if len(corners) < 3:
        return []
    levels = [y for _, y in corners]
    pieces = []
    for band in site.bands(constant(max(levels)), constant(min(levels)), site.water):
        part = polygon.distinct(polygon.clip(corners, polygon.Y, band.bottom.value, band.top.value))
        if len(part) > 2 and (area := polygon.area(part)) > 1e-12:
            pieces.append(Piece(band, part, Term(area, sheet.numbered("A"), Q.AREA), polygon.centroid(part)))
    return pieces


def tabulate(sheet: Sheet, what: str, pieces: Sequence[Piece], centroids: bool = False) -> None:
    columns = [Column("Piece", width=0.3), Column("Soil", width=0.9), Column("Corners (`x`, `y`)", width=3.2)]
    columns += [Column("Area `A`", Q.AREA), *[Column(f"Centroid `{axis}`", Q.LENGTH) for axis in "xy"] * centroids]
    rows = [
        Row(
            [
                f"`{piece.area.symbol}`",
                piece.band.soil.name.removeprefix("the ").capitalize() + (", submerged" if piece.band.wet else ""),
                " ".join(f"({numbers.rounded(x)},\u00a0{numbers.rounded(y)})" for x, y in piece.corners),
                piece.area,
                *[*map(Term, piece.centroid)] * centroids,
            ]
        )
        for piece in pieces
    ]
    sheet.table(f"{what}. Each area is ½ Σ(`x_i` `y_i+1` − `x_i+1` `y_i`) round its corners.", columns, rows)
