"""Units as people write them, and numbers that carry one."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from wallcalc.model import Quantity, Units, unit

G = 9.80665  # a mass stands for its weight under standard gravity
FOOT, INCH, POUND = 0.3048, 0.0254, 0.45359237 * G


class Unit(NamedTuple):
    """`size` is in newtons, metres and degrees. `kind` counts forces, lengths above the line and lengths below it.

    Lengths do not cancel, so that kN·m/m is not a kN. Angles and ratios have a word for their kind.
    """

    size: float
    kind: tuple[int, int, int] | str
    system: Units | None = None


def _family(kind: tuple[int, int, int], system: Units, sizes: dict[str, float]) -> dict[str, Unit]:
    return {word: Unit(size, kind, system) for words, size in sizes.items() for word in words.split()}


WORDS = (
    _family((0, 1, 0), "si", {"m metre metres meter meters": 1, "cm centimetres centimeters": 0.01})
    | _family((0, 1, 0), "si", {"mm millimetre millimetres millimeter millimeters": 0.001})
    | _family((0, 1, 0), "us", {"ft foot feet '": FOOT, 'in inch inches "': INCH, "yd": 3 * FOOT})
    | _family((1, 0, 0), "si", {"n": 1, "kn": 1e3, "mn": 1e6, "g": G / 1e3, "kg kgf": G})
    | _family((1, 0, 0), "si", {"t tf tonne tonnes mg": 1e3 * G})
    | _family((1, 0, 0), "us", {"lb lbs lbf": POUND, "k kip kips": 1e3 * POUND})
    | _family((1, 1, 0), "si", {"nm": 1, "knm": 1e3})
    | _family((1, 0, 1), "us", {"plf": POUND / FOOT, "klf": 1e3 * POUND / FOOT})
    | _family((1, 0, 2), "si", {"pa": 1, "kpa": 1e3, "bar": 1e5, "mpa": 1e6})
    | _family((1, 0, 2), "us", {"psf": POUND / FOOT**2, "ksf": 1e3 * POUND / FOOT**2, "tsf": 2e3 * POUND / FOOT**2})
    | _family((1, 0, 2), "us", {"psi": POUND / INCH**2, "ksi": 1e3 * POUND / INCH**2})
    | _family((1, 0, 3), "us", {"pcf": POUND / FOOT**3, "kcf": 1e3 * POUND / FOOT**3})
)
NONE, PERCENT, H_TO_V, V_TO_H = Unit(1, ""), Unit(1, "%"), Unit(1, "h:v"), Unit(1, "v:h")
WHOLE = (
    dict.fromkeys(("°", "deg", "degs", "degree", "degrees"), Unit(1, "angle"))
    | dict.fromkeys(("rad", "radian", "radians"), Unit(180 / math.pi, "angle"))
    | dict.fromkeys(("%", "percent"), PERCENT)
    | dict.fromkeys(("", "-", "--", "none", "n/a", "ratio", "dimensionless", "unitless"), NONE)
    | {"h:v": H_TO_V, "v:h": V_TO_H}
)
# What messages and the manual offer. Each quantity takes those of its own kind.
EXAMPLES = (
    *("m", "cm", "mm", "ft", "in", "°", "deg", "rad", "kN/m³", "t/m³", "kg/m³", "g/cm³", "pcf", "kcf"),
    *("kPa", "kN/m²", "Pa", "MPa", "N/mm²", "t/m²", "kg/cm²", "psf", "ksf", "tsf", "psi", "ksi"),
    *("kN/m", "t/m", "lb/ft", "plf", "kip/ft", "kN·m/m", "lb·ft/ft", "kip·ft/ft", "kN", "lb", "kip"),
    *("mm²", "cm²", "in²", "cm³", "mm³", "in³"),
)
OWN_EXAMPLES = {
    Quantity.MODULUS: ("cm³/m", "mm³/m", "in³/ft"),
    Quantity.STEEL_AREA: ("mm²/m", "cm²/m", "in²/ft"),
    Quantity.STRESS: ("MPa", "N/mm²", "kg/cm²", "psi", "ksi"),
    Quantity.SIZE: ("mm", "cm", "m", "in", "ft"),
    Quantity.FLUID_PRESSURE: ("kPa/m", "kN/m³", "psf/ft", "pcf", "kcf"),
}

MARKS = str.maketrans(
    dict.fromkeys("−–—‐‑－", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | dict.fromkeys("′’‘", "'")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("º˚", "°")
)
"""For `str.translate`: what a word processor makes of minus signs, spaces, feet, inches and degrees."""


class Measure(NamedTuple):
    """A number in a unit of its own, to be converted once the wall's system is known."""

    value: float
    unit: Unit
    designation: str = ""  # the trade name that it was given by, such as C30/37

    def converted(self, quantity: Quantity, units: Units) -> float:
        return rounded(self.value * self.unit.size / native(quantity, units).size)


def rounded(value: float) -> float:
    """To 12 significant figures, so that 450 mm is exactly 0.45."""
    return float(f"{value:.12g}")


@lru_cache(maxsize=1024)
def unit_of(text: str) -> Unit | None:
    """None for what is no unit, or mixes the two systems."""
    text = unicodedata.normalize("NFKC", text.translate(MARKS)).translate(MARKS).casefold().strip("()[] ")
    if (whole := text.replace(" ", "").removesuffix(".")) in WHOLE:
        return WHOLE[whole]
    text = re.sub(r"\bsq\.? ?(m|cm|mm|ft|in)\b", r"\g<1>2", re.sub(r"\bcu\.? ?(m|ft)\b", r"\g<1>3", text))
    text = re.sub(r"^(rmt?|lm|lin\.? ?m|mtrs?)\.?$", "m", re.sub(r"^lf$", "ft", text)).replace("/m'", "/m")
    text = re.sub(r"\bper\b", "/", text).replace("/cc", "/cm3").removesuffix(" run")
    size, forces, above, below, systems = 1.0, 0, 0, 0, set()
    for index, part in enumerate(text.split("/")):
        for factor in re.split(r"(?:[ ·⋅*._]|-(?![1-3]))+", part.strip(" ._")):
            match = re.fullmatch(r"([a-z'\"]+)\^?(-?[1-3])?", factor)
            if not match or not (word := WORDS.get(match[1])) or isinstance(word.kind, str):
                return None
            power = int(match[2] or 1) * (-1 if index else 1)
            force, up, down = word.kind if power > 0 else (-word.kind[0], word.kind[2], word.kind[1])
            forces, above, below = forces + force * abs(power), above + up * abs(power), below + down * abs(power)
            if max(abs(forces), above, below) > 4:
                return None
            size *= word.size**power
            systems.add(word.system)
    return Unit(size, (forces, above, below), systems.pop()) if len(systems) == 1 else None


def is_unit(text: str) -> bool:
    """Whether the text names a unit. A blank, a dash and "ratio" do not."""
    return unit_of(text) not in (None, NONE)


def native(quantity: Quantity, units: Units = "si") -> Unit:
    """The unit in which a wall holds this quantity."""
    if (found := unit_of(unit(quantity, units))) is None:
        raise LookupError(f"{unit(quantity, units)} is not a known unit")
    return found


def examples(quantity: Quantity) -> list[str]:
    offered = OWN_EXAMPLES.get(quantity, EXAMPLES)
    return [text for text in offered if (found := unit_of(text)) and found.kind == native(quantity).kind]


def depends_on_system(quantity: Quantity | None) -> bool:
    return quantity is not None and unit(quantity, "si") != unit(quantity, "us")
