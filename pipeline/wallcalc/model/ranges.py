"""How the plausible size of a field is stated, and the sizes that many fields share."""

from dataclasses import dataclass

from wallcalc.model.units import Units


@dataclass(frozen=True)
class Range:
    """Bounds on the size of a value. Zero is left to the field's own bounds."""

    accepted: tuple[float, float]
    usual: tuple[float, float]
    if_low: str = ""  # the slip that a value below either range suggests
    if_high: str = ""


Ranges = dict[Units, Range]


def by_units(si: Range, us: Range | None = None) -> Ranges:
    return {"si": si, "us": us or si}


def of_length(accepted: tuple[float, float], usual: tuple[float, float]) -> Ranges:
    """From bounds in metres. In feet they are those of a round 0.3 m to the foot."""
    (a, b), (c, d) = ([float(f"{bound / 0.3:.2g}") for bound in bounds] for bounds in (accepted, usual))
    return by_units(Range(accepted, usual, "", "millimetres"), Range((a, b), (c, d), "", "inches"))


def of_pressure(accepted: tuple[float, float], usual: tuple[float, float], least_psf: float) -> Ranges:
    """From bounds in kPa. In psf they are those of a round 20 psf to the kPa."""
    in_psf = Range((accepted[0] * 20, accepted[1] * 20), (least_psf, usual[1] * 20), "ksf or kPa")
    return by_units(Range(accepted, usual, "MPa", "psf or Pa"), in_psf)


def of_unit_weight(accepted: tuple[float, float], usual: tuple[float, float]) -> Ranges:
    """From bounds in kN/m³. The least that is accepted in pcf lies above any soil's weight in kN/m³."""
    in_pcf = Range((26, round(accepted[1] * 6.4)), (round(usual[0] * 6.4), round(usual[1] * 6.4)), "kN/m³ or kcf")
    return by_units(Range(accepted, usual, "t/m³", "pcf or kg/m³"), in_pcf)


HEIGHT = of_length((0.05, 100), (0.3, 20))
DEPTH = of_length((0, 200), (0, 45))
WIDTH = of_length((0, 60), (0, 15))
THICKNESS = of_length((0.02, 12), (0.1, 2.4))
ANGLE = by_units(Range((0, 90), (1, 90), "radians or a ratio"))
BAR = by_units(
    Range((5, 60), (8, 40), "inches or metres"),
    Range((0.2, 2.3), (0.37, 1.42), "feet", "millimetres, or in eighths of an inch, which are written as in #5"),
)
SPACING = by_units(
    Range((30, 1200), (75, 460), "metres, centimetres or inches"), Range((1.6, 48), (3, 18), "feet", "millimetres")
)
