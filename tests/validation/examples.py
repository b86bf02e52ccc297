"""The worked examples, and their tables in docs/reference/examples.md, which `make docs` writes."""

import json
from pathlib import Path

DATA = json.loads(Path(__file__).with_name("examples.json").read_text(encoding="utf-8"))
SOURCES, EXAMPLES = DATA["sources"], DATA["examples"]
PAGE = Path(__file__).parents[2] / "docs" / "reference" / "examples.md"
OPENING = """<!-- `make docs` writes this page from tests/validation/examples.json. -->
# Worked examples

The tests hold wallcalc to each example below. [Validation](../validation.md) describes the other tests.

*Published* is what the source prints. *Expected* is the unrounded answer to the same input, which both the engine and
the second solution must give. The ordinates of a diagram and the `what_if` values are compared with the engine only. No
expected value comes from the engine. A published value more than 1% from the expected one is marked ✗ and explained.
"""


def lookup(result, path):
    for key in path.split("."):
        if isinstance(result, list):
            result = result[int(key)] if key.isdigit() else next(each for each in result if each["name"] == key)
        else:
            result = result[key]
    return result


def _value(value):
    return value if isinstance(value, str) else f"{value:.6g}"


def _inputs(values):
    def text(name, value):
        if name == "layers":
            return ", ".join(f"layer {number} ({_inputs(layer)})" for number, layer in enumerate(value, 1))
        return f"{name} {json.dumps(value).strip(chr(34))}"

    return ", ".join(text(name, value) for name, value in values.items())


def _title(example):
    name = example["name"][0].upper() + example["name"][1:]
    return f"{name} ({example['where']})" if "where" in example else name


def _differences():
    yield from ("## Where the source differs", "")
    yield from ("| source | example | published → expected | why |", "| --- | --- | --- | --- |")
    for example in EXAMPLES:
        if "differs" in example:
            values = "; ".join(
                f"`{path}` {_value(example['published'][path])} → {_value(example['expect'][path])}"
                for path in example["differs"]
            )
            yield f"| {SOURCES[example['source']]['title']} | {_title(example)} | {values} | {example['remark']} |"


def _example(example):
    yield from ("", f"#### {_title(example)}", "", f"Input: {_inputs(example['wall'])}.", "")
    if "expect" in example:
        yield from ("| result | published | expected |", "| --- | ---: | ---: |")
    else:
        yield from ("| result | published, and met within 1% |", "| --- | ---: |")
        yield from (f"| `{path}` | {_value(value)} |" for path, value in example["published"].items())
    for path, expected in example.get("expect", {}).items():
        published = _value(example.get("published", {}).get(path, ""))
        yield f"| `{path}` | {published}{' ✗' if path in example.get('differs', ()) else ''} | {_value(expected)} |"
    if "remark" in example:
        yield from ("", example["remark"])


def tables():
    lines = ["", *_differences(), "", f"## The {len(EXAMPLES)} examples"]
    for key, source in SOURCES.items():
        lines += ["", f"### {source['title']}", "", source["seen"]]
        lines += [line for example in EXAMPLES if example["source"] == key for line in _example(example)]
    return "\n".join(lines) + "\n"


def page():
    return OPENING + tables()


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
