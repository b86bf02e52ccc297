"""Figures of real walls: the chosen awkward ones, and seeded random ones."""

import random
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise
from pathlib import Path
from typing import Any

import pytest

from wallcalc.engine import analyse
from wallcalc.engine.views import FreeBodyView, PressureView, SectionView, SlipView, WedgeView
from wallcalc.figures import Drawing, Label, draw, style
from wallcalc.figures.free_body import against_back, loads_on_top
from wallcalc.figures.geometry import Box, bounds, crossings, rows
from wallcalc.model import Wall, WallError
from wallcalc.schedule import read
from wallcalc.sheet.numbers import rounded

TALLEST = {SectionView: 340, PressureView: 185, FreeBodyView: 240, WedgeView: 200, SlipView: 235}

SAND = {"gamma": 18, "gamma_sat": 20, "phi": 32}
CLAY = {"gamma": 19, "phi": 20, "c": 12}
FOOTING = {"base_friction": 0.5, "allowable_bearing": 250}
FACE = {"type": "pressure", "height": 6, "layers": [SAND]}
GRAVITY = {"type": "gravity", "height": 4, "top_width": 0.6, "base_width": 2.4, "layers": [SAND], **FOOTING}
CANTILEVER = {
    "type": "cantilever",
    "height": 5,
    "base_thickness": 0.5,
    "toe_width": 0.8,
    "heel_width": 2.2,
    "stem_bottom": 0.5,
    "stem_top": 0.3,
    "layers": [SAND],
    **FOOTING,
}
THREE = [
    {**SAND, "thickness": 1.5, "name": "Granular fill"},
    {**CLAY, "thickness": 2, "name": "Firm to stiff brown sandy clay with occasional gravel"},
    {**SAND, "phi": 36, "name": "Gravel"},
]
MANY = [{**SAND, "phi": 28 + n, "thickness": t} for n, t in enumerate((0.1, 0.9, 0.05, 0.05, 1, 0.6, 1.2, 0.3, 4))]
WET = {"embedment": 1.2, "water_depth": 2, "front_water_depth": 3.4}
SMALL = {"height": 1, "base_thickness": 0.2, "toe_width": 0.15, "heel_width": 0.5, "stem_bottom": 0.2, "stem_top": 0.2}
LARGE = {"height": 12, "base_thickness": 1.2, "toe_width": 2, "heel_width": 5.5, "stem_bottom": 1.2, "stem_top": 0.35}
US = {"units": "us", "height": 18, "base_thickness": 1.75, "toe_width": 3, "heel_width": 7.25, "stem_bottom": 1.5}
WEDGE = {**FACE, "method": "trial_wedge"}
LOADS = [
    {"kind": "line", "force": 25, "offset": 0.8, "action": "permanent"},
    {"kind": "strip", "pressure": 15, "offset": 1.5, "width": 2},
    {"kind": "point", "force": 80, "offset": 3},
]
FAR = [{"kind": "line", "force": 200, "offset": 40}, {"kind": "strip", "pressure": 60, "offset": 90, "width": 25}]
ON_TOP = {"top_vertical": 12, "top_horizontal": 3.5, "top_moment": 4.2}
REVERSED = {"top_vertical": -2, "top_horizontal": -1.5, "top_moment": -1.25, "top_vertical_action": "variable"}
FOUNDED = {"foundation": {"name": "Stiff clay", "gamma": 19, "phi": 26, "c": 5, "cu": 90}, "embedment": 0.8}
KEYED = {"key_depth": 0.6, "key_width": 0.45, "passive_fraction": 0.5}
EVERYTHING = {**ON_TOP, **FOUNDED, **KEYED, "loads": LOADS, "surcharge": 10, "kh": 0.12, "kv": 0.05}

WALLS: dict[str, dict[str, Any]] = {
    "cantilever": {**CANTILEVER, "slope": 10, "surcharge": 10, "embedment": 1, "passive_fraction": 0.5},
    "wet": {**CANTILEVER, **WET, "layers": THREE, "surcharge": 12, "dead_surcharge": 5, "toe_soil": True},
    "gravity": GRAVITY,
    "battered": {**GRAVITY, "back_offset": 1.2, "method": "coulomb", "wall_friction": 20, "slope": 15},
    "leaning": {**GRAVITY, "back_offset": -0.8, "top_width": 1.2, "base_width": 1.6, "method": "coulomb"},
    "small": {**CANTILEVER, **SMALL, "surcharge": 5, "embedment": 0.3},
    "large": {**CANTILEVER, **LARGE, "slope": 28, "embedment": 1.5, "stem_taper": "back", "water_depth": 13},
    "us": {**CANTILEVER, **US, "stem_top": 1, "layers": [{"gamma": 120, "phi": 30}], "surcharge": 250, "embedment": 3},
    "many": {**CANTILEVER, "layers": MANY, "water_depth": 3},
    "falling": {**CANTILEVER, "slope": -20, "toe_width": 0, "surcharge": 10, "water_depth": 20},
    "toppling": {**CANTILEVER, "heel_width": 0, "surcharge": 20},
    "floating": {**GRAVITY, "wall_gamma": 5, "water_depth": 0, "front_water_depth": 0.5},
    "crack": {**FACE, "layers": [CLAY], "crack_water": True, "water_depth": 4},
    "curved": {**FACE, "layers": [CLAY], "slope": 15, "back_angle": 10},
    "embedded": {**FACE, **WET, "embedment": 2.5, "layers": THREE, "surcharge": 20},
    "unaided": {**FACE, "height": 1, "layers": [CLAY]},
    "wedge": {**WEDGE, "wall_friction": 20, "back_angle": 10, "slope": 10, "surcharge": 15, "wedge_force": 20},
    "sliced": {**WEDGE, "layers": THREE, "water_depth": 2.5},
    "cracked": {**WEDGE, "layers": [CLAY], "back_angle": -10},
    "long": {**WEDGE, "slope": 31.9},
    "passive": {**WEDGE, "state": "passive", "wall_friction": 15, "slope": 10},
    "cliff": {**WEDGE, "ground": [[1, 0], [3, -9], [30, -9]], "surcharge": 10, "water_depth": 1},
    "hillside": {**WEDGE, "height": 1, "ground": [[0.5, 0], [40, 20]]},
    "buried": {**GRAVITY, "embedment": 4, "front_water_depth": 0, "water_depth": 0, "passive_fraction": 1},
    "slab": {**CANTILEVER, **SMALL, "heel_width": 12, "surcharge": 10, "slope": 20},
    "tabled": {**CANTILEVER, "layers": [{**layer, "thickness": 0.35} for layer in THREE * 5]},
    "deep": {**FACE, "height": 1.2, "layers": THREE},
    "berm": {**CANTILEVER, "method": "trial_wedge", "ground": [[1, 0], [4, 2], [6, 2]], "surcharge": 10},
    "loaded": {**CANTILEVER, **EVERYTHING, "slope": 8, "water_depth": 3.5},
    "keyed": {**CANTILEVER, **KEYED, **FOUNDED, "layers": [{**SAND, "ka": 0.3}], "key_offset": 3},
    "far": {**GRAVITY, **KEYED, **REVERSED, "loads": [LOADS[0], *FAR], "layers": [{**SAND, "fluid_pressure": 6}]},
    "small loaded": {**CANTILEVER, **SMALL, **EVERYTHING, "embedment": 0.3, "key_depth": 0.25, "key_width": 0.2},
    "large loaded": {**CANTILEVER, **LARGE, **EVERYTHING, "layers": THREE, "dead_surcharge": 5, "kh": 0, "kv": 0},
    "us loaded": {
        **CANTILEVER,
        **US,
        "layers": [{"gamma": 120, "phi": 32, "fluid_pressure": 40}],
        "loads": [{"kind": "strip", "pressure": 1250, "offset": 0, "width": 40}, {**LOADS[2], "force": 16000}],
        "top_horizontal": 1250,
        "top_moment": 12500,
        "key_depth": 1.5,
        "foundation": {"gamma": 125, "phi": 34, "kp": 3.2},
    },
    "crowded": {
        **CANTILEVER,
        "slope": 5,
        "water_depth": 3,
        "kh": 0.1,
        "loads": [{**LOADS[n % 3], "offset": 0.4 * n} for n in range(20)],
    },
    "loaded face": {**FACE, "loads": [*LOADS, *FAR], "slope": -10, "kh": 0.1, "surcharge": 5},
    "tabled on clay": {**CANTILEVER, **FOUNDED, "layers": [{**SAND, "thickness": 0.3, "ka": 0.3}] * 15},
}


def random_wall(seed: int) -> dict[str, Any]:
    dice = random.Random(seed)
    height = dice.choice((1, 2.5, 4, 7, 12))

    def share(least: float, most: float) -> float:
        return round(height * dice.uniform(least, most), 2)

    def sometimes(**fields: Any) -> dict[str, Any]:
        return {name: value for name, value in fields.items() if dice.random() < 0.4}

    face = {"type": "pressure", **sometimes(back_angle=dice.randint(-30, 40), state="passive")}
    gravity = {**GRAVITY, "top_width": share(0.05, 0.3), "base_width": share(0.3, 1.5), "back_offset": share(-0.2, 0.3)}
    cantilever = {**CANTILEVER, "base_thickness": share(0.05, 0.2), "stem_bottom": share(0.08, 0.15)}
    cantilever |= {"stem_top": share(0.03, 0.08), "toe_width": share(0, 0.4), "heel_width": share(0, 1.2)}
    layers = [
        {**dice.choice((SAND, SAND, CLAY)), "thickness": share(0.01, 0.5), **sometimes(name="埋め戻し土 fill " * 3)}
        for _ in range(dice.choice((1, 1, 2, 3, 6, 12)))
    ]
    return {
        **dice.choice((face, gravity, cantilever)),
        "height": height,
        "layers": layers,
        "method": dice.choice(("rankine", "coulomb", "trial_wedge")),
        **sometimes(slope=dice.randint(-30, 30), wall_friction=15, embedment=share(0, 0.9), wedge_force=10),
        **sometimes(water_depth=share(0, 1.4), front_water_depth=share(0, 1.2), surcharge=12.5, dead_surcharge=5),
    }


def random_loaded_wall(seed: int) -> dict[str, Any]:
    dice, wall = random.Random(seed), random_wall(seed)
    height = wall["height"]
    offsets = [round(height * dice.choice((0, 0.2, 1, 10)) * dice.random(), 2) for _ in range(dice.randint(0, 6))]
    wall["loads"] = [{**dice.choice(LOADS), "offset": offset} for offset in offsets] or None
    if wall["type"] != "pressure":
        key = {**KEYED, "key_depth": round(height * dice.uniform(0.03, 0.4), 2), "key_width": 0.08 * height}
        for extra in (dice.choice((ON_TOP, REVERSED)), {"foundation": FOUNDED["foundation"]}, key, {"kh": 0.05}):
            wall |= extra if dice.random() < 0.6 else {}
    return wall


@cache
def figures(name: str | int) -> list[tuple[object, Drawing]]:
    """A seed from 100 up gives a wall with loads. Of such a wall, only the section and the free body are drawn."""
    fields = WALLS[name] if isinstance(name, str) else random_wall(name) if name < 100 else random_loaded_wall(name)
    wall = Wall.parse({"id": "W", **fields})
    kinds = (SectionView, FreeBodyView) if wall.loads else tuple(TALLEST)
    return [(view, draw(view, wall.units)) for view in analyse(wall).views if isinstance(view, kinds)]


def box_of(label: Label) -> Box:
    width, height = (label.height, label.width) if label.vertical else (label.width, label.height)
    x, y = label.x + label.width / 2, label.y + label.height / 2
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def paths(drawing: Drawing) -> Iterator[tuple[style.Pen | style.Paint, list[tuple[float, float]]]]:
    """The ink and points of every line and shape."""
    return ((ink, list(shape)) for ink, shapes in drawing.shapes for shape in shapes)


def room_for_loads(view: object) -> float:
    """A line of text for each."""
    if isinstance(view, FreeBodyView):
        column = max(0, 10 * (len(against_back(view)) + 2) - TALLEST[FreeBodyView])
        return column + (10 * (len(loads_on_top(view)) + 2) if loads_on_top(view) or view.moments else 0)
    return 10.5 * (len(view.loads) + 2) if isinstance(view, SectionView) and view.loads else 0


def check_legible(view: object, drawing: Drawing) -> None:
    assert drawing.height <= TALLEST[type(view)] + room_for_loads(view)
    check_labels(drawing)


def check_labels(drawing: Drawing) -> None:
    assert drawing.width == 505
    boxes = [(label.text, box_of(label).grown(-0.05)) for label in drawing.labels]
    points = [point for _, line in paths(drawing) for point in line]
    for text, box in [*boxes, ("the geometry", bounds(points))]:
        assert 0 <= box.left <= box.right <= drawing.width, text
        assert 0 <= box.bottom <= box.top <= drawing.height, text
    for (first, a), (second, b) in combinations(boxes, 2):
        assert a.right <= b.left or b.right <= a.left or a.top <= b.bottom or b.top <= a.bottom, (first, second)
    # A line's box is taller than its letters, so the rim of a circled number may clip the corners.
    inked = rows([Box(box.left, box.bottom + 1.2, box.right, box.top - 1.2) for _, box in boxes])
    lines = rows([segment for pen, line in paths(drawing) if isinstance(pen, style.Pen) for segment in pairwise(line)])
    assert not [text for (text, _), hits in zip(boxes, crossings(inked, lines), strict=True) if hits.any()]


def texts(name: str, kind: type) -> list[str]:
    return [label.text for view, drawing in figures(name) if isinstance(view, kind) for label in drawing.labels]


@pytest.mark.parametrize("name", WALLS)
def test_labels_are_clear_of_each_other_the_lines_and_the_edges(name: str) -> None:
    for view, drawing in figures(name):
        check_legible(view, drawing)


@pytest.mark.parametrize("first", [0, 100])
def test_random_walls_are_legible(first: int) -> None:
    drawn = 0
    for seed in range(first, first + 40):
        try:
            found = figures(seed)
        except WallError:
            continue
        drawn += 1
        for view, drawing in found:
            check_legible(view, drawing)
    assert drawn >= 20


@pytest.mark.parametrize("tallest", [200, 260.5])
def test_a_section_keeps_to_its_room_with_full_sized_labels(tallest: float) -> None:
    for name in [*WALLS, *range(40), *range(100, 140)]:
        try:
            view = figures(name)[0][0]
        except WallError:
            continue
        drawing = draw(view, "si", tallest)
        assert drawing.height <= tallest, name
        assert next(label.size for label in drawing.labels if label.text.startswith("`H` =")) == 7.5, name
        check_legible(view, drawing)


def test_a_section_with_too_little_room_is_reduced_whole() -> None:
    view = figures("loaded")[0][0]
    drawing = draw(view, "si", 120)
    assert drawing.height == 120
    assert all(0 <= box_of(label).bottom <= box_of(label).top <= 120 for label in drawing.labels)
    assert concrete(drawing).top < 120


def test_loads_with_no_room_for_a_label_are_counted() -> None:
    labels = [label.text for label in draw(figures("crowded")[0][0], "si", 260).labels]
    named = sum(text.startswith(("Line", "Strip", "Point")) for text in labels)
    assert named >= 5
    assert f"{20 - named} loads are drawn without labels: see the input" in labels


@pytest.mark.parametrize(("tallest", "share"), [(200, 0.5), (260, 0.6), (340, 0.7)])
def test_a_keyed_wall_with_a_fence_takes_most_of_the_room(tallest: float, share: float) -> None:
    wall = next(wall for wall in read(Path(__file__).parents[2] / "inputs" / "codes.json") if wall.id == "IBC-1")
    drawn = concrete(draw(analyse(wall).section.view, wall.units, tallest))
    assert drawn.top - drawn.bottom >= share * tallest


@pytest.mark.parametrize("name", ["cantilever", "small", "large", "us", "leaning"])
def test_the_section_is_to_the_scale_of_its_bar(name: str) -> None:
    view, drawing = figures(name)[0]
    assert isinstance(view, SectionView)
    wall = bounds(next(line for paint, line in paths(drawing) if paint is style.CONCRETE))
    true = bounds(view.outline)
    factor = (wall.top - wall.bottom) / view.height
    assert wall.right - wall.left == pytest.approx(factor * (true.right - true.left), abs=0.05)

    zero, length = next(pair for pair in pairwise(drawing.labels) if pair[0].text == "0")
    bar = length.x - (zero.x + zero.width) - 6
    assert bar == pytest.approx(factor * float(length.text.split()[0]), abs=0.05)


@pytest.mark.parametrize("name", WALLS)
def test_no_dimension_area_or_weight_goes_unlabelled(name: str) -> None:
    for view, drawing in figures(name):
        printed = {label.text.split(" = ")[0] for label in drawing.labels}
        if isinstance(view, SectionView):
            parts = *view.base_widths, *view.top_widths, *view.heights, *view.key_widths, *view.top_loads
            assert {f"`{part.symbol}`" for part in parts} <= printed
            assert {f"{load.kind.capitalize()} `{load.symbol}`" for load in view.loads} <= printed
        elif isinstance(view, PressureView):
            ranges = [text.split("–") for text in printed if re.fullmatch(r"\d+–\d+", text)]
            printed |= {str(n) for first, last in ranges for n in range(int(first), int(last) + 1)}
            assert {str(area.number) for area in view.areas} <= printed
            assert {rounded(ordinate.pressure) for ordinate in (*view.soil, *view.water)} - {"0"} <= printed
        elif isinstance(view, FreeBodyView):
            assert {str(block.number) for block in view.blocks} <= printed
            assert {f"`{force.symbol}`" for force in view.forces if force.dx or force.dy} <= printed
            assert {f"`{symbol}`" for symbol, _, _ in view.moments} <= printed


def first_of(name: str, kind: type) -> tuple[Any, Drawing]:
    return next(pair for pair in figures(name) if isinstance(pair[0], kind))


def concrete(drawing: Drawing) -> Box:
    """With y downwards, so its `top` is the wall's lowest point."""
    return bounds(max((line for paint, line in paths(drawing) if paint is style.CONCRETE), key=len))


@pytest.mark.parametrize("name", ["wet", "loaded", "small loaded"])
@pytest.mark.parametrize("cases", [("A", "B", "C"), ("Strength Ia", "Strength Ib", "Extreme I, B")])
def test_three_load_cases_fit(name: str, cases: tuple[str, ...]) -> None:
    view, _ = first_of(name, FreeBodyView)
    view = replace(view, bases=tuple(replace(view.bases[0], case=case) for case in cases))
    drawing = draw(view, "si")
    check_legible(view, drawing)
    assert set(cases) <= {label.text.removeprefix("Case ") for label in drawing.labels}


def test_the_section_states_loads_given_values_and_the_earthquake() -> None:
    loaded, far = " ".join(texts("loaded", SectionView)), " ".join(texts("far", SectionView))
    for words in ("`Q_L1` = 25 kN/m", "`q_L2` = 15 kPa", "`Q_L3` = 80 kN", "`w` = 2 m", "permanent", "variable"):
        assert words in loaded
    for words in ("Foundation", "`c_u` = 90 kPa", "`k_h` = 0.12, `k_v` = 0.05", "`d_k` = 0.6 m", "`M_t` = 4.2"):
        assert words in loaded
    for words in ("`a` = 90 m", "`w` = 25 m", "`γ_eq` = 6", "`V_t` = −2 kN/m, var."):
        assert words in far
    assert "`K_a` = 0.3" in " ".join(texts("keyed", SectionView))


def test_a_far_load_does_not_shrink_the_wall() -> None:
    view, drawing = first_of("far", SectionView)
    with_loads, without = concrete(drawing), concrete(draw(replace(view, loads=()), "si"))
    assert with_loads.top - with_loads.bottom > 0.9 * (without.top - without.bottom)


@pytest.mark.parametrize("name", ["keyed", "far", "small loaded"])
def test_the_base_pressure_is_clear_of_the_key(name: str) -> None:
    view, drawing = first_of(name, FreeBodyView)
    drawing = draw(replace(view, bases=view.bases[:1]), "si")
    resultant = next(label for label in drawing.labels if label.text.startswith("`V` ="))
    assert concrete(drawing).top < resultant.y


def test_failures_and_cuts_are_said_in_words() -> None:
    assert "Resultant off the base" in texts("toppling", FreeBodyView)
    assert "The wall floats" in texts("floating", FreeBodyView)
    assert any(text.startswith("Cut short") for text in texts("long", WedgeView))


def test_a_layer_name_is_literal_and_shortened() -> None:
    names = [label.text for label in figures("wet")[0][1].labels if label.literal]
    assert names[::2] == ["Granular fill", "Gravel"]
    assert names[1].startswith("Firm to stiff")
    assert names[1].endswith("…")


@pytest.mark.parametrize("name", ["wet", "berm"])
def test_a_drawing_is_reproducible(name: str) -> None:
    for view, drawing in figures(name):
        assert draw(view, "si") == drawing
