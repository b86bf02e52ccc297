"""Standard bars, and the layouts of them that may be chosen."""

from dataclasses import dataclass
from functools import lru_cache
from math import pi

from wallcalc.model.units import Units

US_BARS = {  # nominal diameter: number and nominal area
    0.375: (3, 0.11),
    0.5: (4, 0.20),
    0.625: (5, 0.31),
    0.75: (6, 0.44),
    0.875: (7, 0.60),
    1.0: (8, 0.79),
    1.128: (9, 1.00),
    1.27: (10, 1.27),
    1.41: (11, 1.56),
}
SIZES: dict[Units, tuple[float, ...]] = {"si": (10, 12, 16, 20, 25, 32), "us": tuple(US_BARS)[1:]}
SPACINGS = {"si": range(100, 451, 25), "us": range(4, 19)}
BLOCK_SIZES: dict[Units, tuple[float, ...]] = {"si": (12, 16, 20, 25), "us": tuple(US_BARS)[1:7]}
CELLS = {"si": range(200, 1201, 200), "us": range(8, 49, 8)}  # the spacings that the cells of a block wall allow
WIDTH = {"si": 1000, "us": 12}


@dataclass(frozen=True)
class Bars:
    """One layer. Diameter and spacing are in mm or inches, and `area` in mm²/m or in²/ft."""

    diameter: float
    spacing: float
    area: float
    label: str  # "16 @ 150" or "#5 @ 8"
    nominal: float | None  # the tabulated area of a numbered US bar


def bars(units: Units, diameter: float, spacing: float) -> Bars:
    number, nominal = US_BARS.get(diameter, (0, None)) if units == "us" else (0, None)
    area = (nominal or pi * diameter**2 / 4) * WIDTH[units] / spacing
    size = f"#{number}" if number else f"{diameter:g}"
    return Bars(diameter, spacing, area, f"{size} @ {spacing:g}", nominal)


@lru_cache(maxsize=64)
def layouts(
    units: Units, diameter: float | None = None, spacing: float | None = None, block: bool = False
) -> tuple[Bars, ...]:
    """Every layout with what is given, by rising area. Of two with the same area, that with fewer bars comes first."""
    sizes = (BLOCK_SIZES if block else SIZES)[units] if diameter is None else (diameter,)
    spacings = (CELLS if block else SPACINGS)[units] if spacing is None else (spacing,)
    found = (bars(units, size, each) for size in sizes for each in spacings)
    return tuple(sorted(found, key=lambda layout: (round(layout.area, 9), -layout.spacing)))


def lightest(units: Units, area: float, widest: float, block: bool = False) -> Bars:
    """For distribution steel: the smallest bar that serves at 150 mm or 6 in or more, as far apart as it may be."""
    spacings = (CELLS if block else SPACINGS)[units]
    allowed: list[float] = [each for each in reversed(spacings) if each <= widest + 1e-9] or [widest]
    for closest in (min(spacings[2], allowed[0]), 0):
        for size in (BLOCK_SIZES if block else SIZES)[units]:
            most = bars(units, size, 1).area / area
            if spacing := next((each for each in allowed if closest <= each <= most), None):
                return bars(units, size, spacing)
    return bars(units, SIZES[units][-1], most)
