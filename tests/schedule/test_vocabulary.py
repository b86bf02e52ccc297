"""The trade's words for fields, types and bars, and the words that must name nothing."""

import pytest

from wallcalc.schedule import headings, names, spellings
from wallcalc.schedule.parsing import cells


@pytest.mark.parametrize(
    ("flat", "texts"),
    [
        (
            "base_thickness",
            ["Ftg Thk", "FTG. THK.", "Footing T (in)", "Raft thickness", "t_ftg_in", "Base Slab Thk (D)"],
        ),
        ("base_width", ["Ftg W", "B_ftg_ft", 'FTG. WIDTH "W"', "Overall base width", "Width of footing, B (m)"]),
        ("toe_width", ["Toe proj.", 'TOE "A"', "Length of toe slab (mm)"]),
        ("stem_bottom", ["Stem", "Wall thk", "Stem thickness (mm)", "Stem thickness at footing"]),
        ("stem_top", ["Stem thk top", "Top thickness of stem"]),
        ("stem_height", ["Stem Ht", "Stem H", "Height above footing", "Stem height Hs (m)"]),
        ("retained_height", ["Ret. Ht (m)", "Exposed height", "HT. ABOVE G.L. (M)", "Max. retained height"]),
        ("top_level", ["TOW", "T.O.W. Elev", "T/Wall El.", "Top RL", "Top of wall (m AOD)", "TOW (mOD)"]),
        ("footing_level", ["TOF Elev", "T/Ftg", "Top of base level (m)"]),
        ("base_level", ["BOF", "U/S base", "Founding RL", "Formation level", "Pile tip level [m NAP]"]),
        ("front_level", ["GL front", "FGL (low side)", "Lower GL", "Finished grade elev. at front face"]),
        ("fill_level", ["GL behind", "Upper ground level", "Fill level"]),
        ("length", ["Length (m)", "Wall length", "LENGTH (RMT)"]),
        ("height", ["Pile length (m)", "Ht (m)"]),
        ("layer1_gamma", ["Soil Density (kN/m3)", "Density (kg/m3)", "Unit wt of soil", "Density of Soil (kN/cum)"]),
        ("wall_gamma", ["Concrete density", "Concrete (kN/m3)"]),
        ("concrete_strength", ["Concrete (MPa)", "Conc. mix", "Concrete"]),
        ("layer1_phi", ["Angle of repose", "φ'k (deg)", "Soil friction (deg)"]),
        ("base_friction", ["Friction Coeff", "Coeff. of Friction (µ)", "Sliding coefficient"]),
        ("base_friction_angle", ["Base friction (deg)"]),
        ("layer1_fluid_pressure", ["Active (pcf)", "Active EFP", "Equiv. fluid pressure (psf/ft)"]),
        ("passive_pressure", ["Passive (pcf)", "Passive EFP", "Passive resistance (psf/ft)"]),
        ("allowable_bearing", ["Allow Bearing (psf)", "Permissible bearing", "S.B.C. of soil", "SBC of soil (t/m2)"]),
        ("stem_bar", ["Main Bars", "Vert Bars", "VERT. REINF. (SOIL FACE)"]),
        ("heel_bar", ["Ftg top reinf", "Heel Slab Rft (Top)"]),
        ("toe_bar", ["FTG. BOT. REINF.", "Toe steel"]),
        (
            "None",
            [
                "GL",
                "NGL",
                "Bottom of wall",
                "BOW",
                "Base",
                "Bearing (kPa)",
                "Passive",
                "Toe level",
                "Toe T",
                "tw",
                "Depth to footing",
                "Wall batter",
            ],
        ),
        ("None", ["Seismic surcharge", "Slope in front", "Horiz bars", "Front face bars", "γ′ (kN/m3)", "GWL"]),
        (
            "None",
            [
                "Density k N/m3",
                "Buoyant unit weight",
                "Factored bearing",
                "Fence weight",
                "At rest EFP",
                "Key (W x D)",
                "phi cv",
            ],
        ),
    ],
)
def test_headings(flat, texts):
    assert {text: str(headings.read(text, {}).name) for text in texts} == dict.fromkeys(texts, flat)


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("surchage", "surcharge"),
        ("Hieght (m)", "height"),
        ("Embedmnet", "embedment"),
        *((text, None) for text in ("Passive", "Toe level", "Toe depth", "Weight", "Anchor length")),
        ("Surchage (m)", None),
    ],
)
def test_a_hint_is_right_or_absent(text, hint):
    assert headings.nearest(text) == hint


@pytest.mark.parametrize(
    ("kind", "texts"),
    [
        ("cantilever", ["RC cantilever", "L-wall", "R.C.C. Cantilever retaining wall", "Inverted T", "Precast L"]),
        ("gravity", ["Mass concrete", "Mass concrete gravity", "PCC gravity wall", "Masonry gravity"]),
        ("stacked", ["Gabion", "Gabion wall", "Modular block"]),
        ("sheet_pile", ["Cantilever sheet pile", "Steel sheet piles", "SSP"]),
        (
            None,
            ["Counterfort", "Masonry cantilever", "Concrete", "Anchored sheet pile"],
        ),
    ],
)
def test_types(kind, texts):
    assert {text: spellings.choice_of(text, names.Name("type")) for text in texts} == dict.fromkeys(texts, kind)


@pytest.mark.parametrize(
    ("text", "bar", "spacing"),
    [
        ("H12-200", 12, 200),
        ("10 mm @ 300 c/c", 10, 300),
        ("12 TOR @ 125 C/C", 12, 125),
        ("N16-250", 16, 250),
        ("HD12 at 150 crs", 12, 150),
        ("20M @ 250", 19.5, 250),
    ],
)
def test_bars(text, bar, spacing):
    found = cells.value_of(text, names.Name("stem_bar"))
    assert (found.bar.value, found.spacing) == (bar, spacing)


@pytest.mark.parametrize("text", ["50¹", "50 kPa¹", "10 kN/m2¹", "50*", "5⁰"])
def test_a_footnote_mark_is_never_lost(text):
    with pytest.raises(ValueError, match="footnote mark"):
        cells.value_of(text, names.Name("surcharge"))
