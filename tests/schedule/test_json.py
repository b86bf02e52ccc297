"""JSON schedules, and the schema that describes them."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest
from jsonschema import Draft202012Validator

from wallcalc.cli.starter import PROJECT
from wallcalc.schedule import load, read
from wallcalc.schedule.schema import schema

Write = Callable[[str, object], Path]
BARE = {"id": "A", "type": "pressure", "height": 5}
WALL = BARE | {"gamma": 18, "phi": 30}
VALIDATOR = Draft202012Validator(schema())


@pytest.mark.parametrize(
    "content",
    [
        WALL,
        [WALL],
        {"walls": [WALL]},
        {"$schema": "wallcalc.schema.json", **WALL},
        [BARE | {"layers": [{"gamma": 18, "phi": 30, "c": None}]}],
        [BARE | {"layer1_gamma": 18, "layer1_phi": 30, "title": "", "slope": None, "ground": None}],
        {"defaults": {"type": "pressure", "gamma": 18, "phi": 30}, "walls": [{"id": "A", "height": 5}]},
        {"columns": {"Cost": None}, "walls": [WALL | {"Cost": 900}]},
    ],
)
def test_every_form_gives_the_same_wall_and_fits_the_schema(write: Write, content: Any) -> None:
    [wall] = read(write("a.json", content))
    assert wall.as_given() == BARE | {"layers": [{"gamma": 18, "phi": 30}]}
    VALIDATOR.validate(content)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"height": "five"}, "height"),
        ({"height": True}, "height"),
        ({"phi": 61}, "layer1_phi"),
        ({"type": "counterfort"}, "type"),
        ({"id": None, "colour": "red"}, "colour"),
        ({"layers": [{"fi": 30}]}, "layer1_fi"),
        ({"layers": []}, "layers"),
        ({"ground": [[1, 2, 3]]}, "ground"),
        ({"project": {"paper": "a3"}}, "project_paper"),
        ({"project": {"title": "Depot"}}, "project_title"),
    ],
)
def test_reader_and_schema_refuse_the_same(write: Write, change: dict[str, Any], field: str) -> None:
    problem = load([write("a.json", [WALL | {"id": "first"}, WALL | change])]).problems[0]
    assert (problem.row, problem.field) == (2, field)
    assert not VALIDATOR.is_valid([WALL | change])


def test_the_schema_is_valid_and_accepts_the_samples() -> None:
    Draft202012Validator.check_schema(schema())
    VALIDATOR.validate(PROJECT)
    samples = list((Path(__file__).parents[2] / "inputs").rglob("*.json"))
    assert len(samples) >= 4
    for path in samples:
        VALIDATOR.validate(json.loads(path.read_text(encoding="utf-8")))


def test_a_number_given_as_text_keeps_its_spelling(write: Write) -> None:
    [wall] = read(write("a.json", json.dumps(WALL | {"project": {"number": 2041}}).replace('"A"', "1.10")))
    assert (wall.id, wall.project.number) == ("1.10", "2041")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is empty"),
        ('{"walls": [}', "line 1, column 12"),
        ('{"walls": []}', "holds no walls"),
        ('{"walls": {}}', "walls: must be a list"),
        ('{"default": {}, "walls": [{}]}', "default: is not a section"),
        ('{"defaults": {"surchage": 5}, "walls": [{}]}', "did you mean surcharge?"),
        ('{"defaults": {"id": "A"}, "walls": [{}]}', "cannot have a default"),
        ('{"columns": {"Load": "load"}, "walls": [{}]}', "'Load' is mapped to 'load'"),
        ("5", "is not a schedule"),
        ("[5]", "item 1: is not a wall"),
        ('[{"id": "\\ud800"}]', "half of a character"),
        (json.dumps(WALL | {"height": float("nan")}), "height: nan is not accepted"),
        pytest.param("[" * 100_000, "nested too deeply", id="nested"),
    ],
)
def test_refusals(write: Write, text: str, words: str) -> None:
    [problem] = load([write("a.json", text)]).problems
    assert words in str(problem)
