"""One cell's text as a value: numbers, units, slopes, choices and dates."""

import pytest

from wallcalc.model import Quantity, Units
from wallcalc.schedule import names, unit_systems
from wallcalc.schedule.parsing import unit_names
from wallcalc.schedule.parsing.cells import value_of
from wallcalc.schedule.parsing.numerals import Refusal


def value(field: str, text: str, units: Units = "si") -> object:
    name = names.lookup(field)
    assert name
    return unit_systems.converted({unit_systems.UNITS: units, name: value_of(text, name)})[name]


@pytest.mark.parametrize(
    ("field", "text", "expected"),
    [
        *(("height", text, 0.45) for text in ("450 mm", "450MM", "45\u00a0cm", "0,45", ".45 m", "4.5e-1", "+0.45")),
        *(("height", text, 1.25) for text in ("1.250", "1 250 mm", "1\u202f250 mm", "1,250.0 mm", "1.250,0 mm")),
        *(("height", text, 3.2004) for text in ("10'-6\"", "10′ 6″", "10 ft 6 in", "10'6''", "10.5'", "10 1/2 ft")),
        *(("height", text, 0.1651) for text in ("6 1/2 in", '6-1/2"', "6½ in", "0'-6 1/2\"")),
        ("back_offset", "−0.3", -0.3),
        ("back_offset", "-1'-6\"", -0.4572),
        *(("phi", text, 30) for text in ("30°", "30 º", "30 deg", "0.5235987755983 rad")),
        *(("surcharge", text, 10) for text in ("10 kN/m2", "10 kN/m²", "10 kN m⁻²", "0.01 N/mm^2", "10 KN/sq.m")),
        ("surcharge", "2 ksf", 95.7605179607),
        *(("gamma", text, 17.65197) for text in ("1.8 t/m³", "1800 kg/m3", "1.8 Mg/m³", "1.8 g/cc")),
        *(("gamma", text, 18.8504956615) for text in ("120 pcf", "120 lb/ft³", "120 lbs/cu ft")),
        *(("slope", text, 26.5650511771) for text in ("2H:1V", "1V:2H", "2 h : 1 v", "50%", "2:1 (H:V)")),
        ("slope", "-10 %", -5.7105931375),
        ("passive_fraction", "50%", 0.5),
        ("state", "At-Rest", "at_rest"),
        ("method", "Trial Wedge", "trial_wedge"),
        ("method", "Coulomb's theory", "coulomb"),
        ("type", "Gravity wall", "gravity"),
        ("strength_factor_on", "tan φ", "tan_phi"),
        *(("toe_soil", text, True) for text in ("Yes", "Y", "TRUE", "1")),
        *(("toe_soil", text, False) for text in ("No", "n", "False", "0")),
        *(
            ("project_date", text, "2024-03-31")
            for text in ("31/03/2024", "3/31/24", "31.3.2024", "31-Mar-24", "March 31st, 2024", "2024/03/31 00:00:00")
        ),
        ("project_date", "02/02/2024", "2024-02-02"),
        ("project_date", "2024-01-02", "2024-01-02"),
        ("project_date", "March 2024", "March 2024"),
    ],
)
def test_read(field: str, text: str, expected: object) -> None:
    assert value(field, text) == expected


@pytest.mark.parametrize(
    ("field", "text", "expected"),
    [
        ("height", "10'-6\"", 10.5),
        ("height", "3048 mm", 10),
        ("surcharge", "2 ksf", 2000),
        ("surcharge", "1 psi", 144),
        ("wedge_force", "1.5 kip/ft", 1500),
    ],
)
def test_read_in_us_units(field: str, text: str, expected: float) -> None:
    assert value(field, text, "us") == expected


@pytest.mark.parametrize(
    ("field", "text", "words"),
    [
        *(
            ("surcharge", text, "is not accepted; give a number")
            for text in ("nan", "inf", "1e999", "1_0", "TBC", "n/a", "-", "—", "5-10", "10²", "1 0", "1.2.3", "5-", "٥")
        ),
        ("surcharge", "1,250", "write 1250 or 1.25"),
        ("surcharge", "1,125", "write 1125 or 1.1250"),
        *(("surcharge", text, "wrong kind") for text in ("10 kN/m", "10 m", "10%", "10 pcf")),
        *(("surcharge", text, "not in a known unit") for text in ("10 tons", "1 t/ft2", "10 kPa approx")),
        ("wedge_force", "10 kN", "wrong kind"),
        ("base_friction", "25°", "give a number with no unit"),
        ("wall_friction", "2/3", "is not accepted"),
        ("wall_friction", "66%", "wrong kind"),
        ("height", "10'-14\"", "is not accepted"),
        ("height", "61/2 in", "is not accepted"),
        *(("slope", text, "write 1H:2V or 1V:2H") for text in ("1:2", "1 in 2", "1/2", "1H:2H")),
        ("project_date", "01/02/2024", "write 2024-01-02 or 2024-02-01"),
        ("project_date", "31/02/2024", "not a day"),
        ("project_date", "45352", "day number"),
    ],
)
def test_refused(field: str, text: str, words: str) -> None:
    with pytest.raises(Refusal, match=words):
        value(field, text)


@pytest.mark.parametrize("quantity", Quantity)
def test_both_units_of_every_quantity_are_known(quantity: Quantity) -> None:
    assert unit_names.native(quantity, "si").kind == unit_names.native(quantity, "us").kind
