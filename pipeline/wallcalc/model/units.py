"""The two systems of units. A wall is calculated in its own system; nothing is converted on the way."""

from enum import Enum
from typing import Literal

Units = Literal["si", "us"]


class Quantity(Enum):
    """What a number measures. The value is its unit in SI and in US units."""

    NUMBER = ("", "")
    LENGTH = ("m", "ft")
    AREA = ("m²", "ft²")
    UNIT_WEIGHT = ("kN/m³", "pcf")
    PRESSURE = ("kPa", "psf")
    FORCE = ("kN/m", "lb/ft")
    MOMENT = ("kN·m/m", "lb·ft/ft")
    POINT_FORCE = ("kN", "lb")
    POINT_MOMENT = ("kN·m", "lb·ft")
    FLUID_PRESSURE = ("kPa/m", "psf/ft")
    STRESS = ("MPa", "psi")
    SIZE = ("mm", "in")
    CRACK = ("mm", "mm")  # the codes that limit the width of a crack are metric
    STEEL_AREA = ("mm²/m", "in²/ft")
    SECTION_AREA = ("mm²", "in²")
    MODULUS = ("cm³/m", "in³/ft")
    SECTION_MODULUS = ("cm³", "in³")
    VOLUME = ("m³/m", "ft³/ft")
    MASS = ("kg/m", "lb/ft")
    WHOLE_VOLUME = ("m³", "ft³")
    WHOLE_MASS = ("kg", "lb")
    ANGLE = ("°", "°")
    PERCENT = ("%", "%")


def unit(quantity: Quantity, units: Units) -> str:
    return quantity.value[units == "us"]
