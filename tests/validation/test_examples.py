"""Published worked examples: docs/reference/examples.md lists them."""

import pytest
from tests.validation import examples
from tests.validation.examples import EXAMPLES, lookup
from tests.validation.independent import solve
from tests.validation.walls import close, run


def each(examples):
    return pytest.mark.parametrize("example", examples, ids=lambda example: example["name"])


each_example = each([example for example in EXAMPLES if "expect" in example])


@each([example for example in EXAMPLES if "expect" not in example])
def test_the_engine_gives_the_published_values(example):
    result = run(example["wall"])
    assert {path: lookup(result, path) for path in example["published"]} == close(example["published"], 0.01, 0)


@each_example
def test_the_engine_gives_the_expected_values(example):
    result = run(example["wall"])
    assert {path: lookup(result, path) for path in example["expect"]} == close(example["expect"], 2e-4, 1e-4)


@each_example
def test_the_independent_solution_gives_them_too(example):
    result = {"status": "info"} | solve(example["wall"])
    expected = {
        path: value for path, value in example["expect"].items() if not ("diagram" in path or "what_if" in path)
    }
    assert {path: lookup(result, path) for path in expected} == close(expected, 2e-4, 1e-4)


@each_example
def test_a_published_value_is_met_within_one_percent_or_explained(example):
    published = example.get("published", {})
    off = [path for path, value in published.items() if value != close(example["expect"][path], 0.01, 0)]
    assert off == example.get("differs", [])
    assert not off or example["remark"]


def test_the_page_lists_the_examples():
    assert examples.PAGE.read_text(encoding="utf-8") == examples.page(), "run make docs"
