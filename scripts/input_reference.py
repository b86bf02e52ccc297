"""Writes docs/reference/fields.md from the model. Run it with `make docs`."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from pydantic.fields import FieldInfo

from wallcalc.model import Quantity, Wall, unit
from wallcalc.model.plausible import GROUND, POINT_FORCE, RANGES
from wallcalc.schedule import names, spellings
from wallcalc.schedule.names import Name
from wallcalc.schedule.parsing import unit_names

PAGE = Path(__file__).parents[1] / "docs" / "reference" / "fields.md"
OPENING = """<!-- `make docs` writes this page from the model. -->
# Fields

This page lists every field of a schedule. [Input](../input.md) says how a schedule is read, and
[Wall types](../walls.md) shows where each dimension is measured."""
BOUNDS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}


def page() -> str:
    return "\n\n".join((OPENING, *_sections())) + "\n"


def _sections() -> Iterable[str]:
    every = list(names.every())
    yield "## Wall"
    yield _fields(name for name in every if not name.group)
    yield "## Groups"
    flat = {names.PREFIXES[name.group].field: str(name) for name in reversed(every) if name.group}
    flat["factors"] = "factors_fs_sliding"
    rows = [
        (f"`{field}`", declared.description or "", f"`{flat[field]}`, …" if field in flat else "Other text columns")
        for field, declared in Wall.model_fields.items()
        if field in names.GROUPS
    ]
    yield _table(("In JSON", "Meaning", "In a table"), rows)
    for prefix, group in names.PREFIXES.items():
        if group.model:
            yield f"## Each {prefix}" if group.numbered else f"## {prefix.capitalize()}"
            if prefix not in ("layer", "project"):
                yield f"In a table, each of these headings follows `{prefix}{'1' * group.numbered}`."
            yield _fields(name for name in every if name.group == prefix)
    yield "## Ranges"
    yield (
        "A value outside the accepted range is refused. One outside the usual range draws a warning. Both bound the"
        " size of a value,\nwhatever its sign, and neither applies to 0."
    )
    ranged = {f"`{n.field if n.model else n}`": GROUND if n.group == "ground" else RANGES.get(n.field) for n in every}
    ranged["`force` of a point load"] = POINT_FORCE
    yield _table(
        ("Field", "Accepted, SI", "Usual, SI", "Accepted, US", "Usual, US"),
        (
            (
                name,
                *(f"{a:,.10g} to {b:,.10g}" for r in (found["si"], found["us"]) for a, b in (r.accepted, r.usual)),
            )
            for name, found in ranged.items()
            if found
        ),
    )
    yield "## Accepted units"
    quantities = [quantity for quantity in Quantity if any(quantity in name.quantities for name in every)]
    yield _table(
        ("Quantity", "`si`", "`us`", "Also read, among others"),
        (
            (q.name.replace("_", " ").capitalize(), *q.value, ", ".join(text for text in others if text not in q.value))
            for q in quantities
            if (others := unit_names.examples(q))
        ),
    )
    yield "## Choices"
    choices = dict.fromkeys(choice for name in every for choice in name.choices if choice in spellings.CHOICES)
    yield _table(("Choice", "Also written"), ((f"`{c}`", ", ".join(spellings.CHOICES[c])) for c in choices))


def _fields(fields: Iterable[Name]) -> str:
    rows = []
    for name in fields:
        assert name.model
        declared = name.model.model_fields[name.field]
        others = "; ".join(spellings.of(name)).replace("_", r"\_")
        meaning = declared.description or ""
        if (label := declared.title or "").lower() not in (name.field, *spellings.TOO_VAGUE) and name.quantity:
            meaning = f"{label}. {meaning}"
        rows.append((f"`{name.field}`", meaning, _values(name, declared), _default(declared), others))
    return _table(("Field", "Meaning", "Unit or values", "Default", "Also headed"), rows)


def _values(name: Name, declared: FieldInfo) -> str:
    if name.kind == "names":
        return "any of " + ", ".join(f"`{choice}`" for choice in name.choices)
    if name.quantity is None:
        return "yes or no" if name.kind == "yes_no" else ", ".join(f"`{choice}`" for choice in name.choices)
    units = " or ".join(dict.fromkeys((unit(name.quantity, "si"), unit(name.quantity, "us")))).replace("°", "degrees")
    bounds = [
        f"{sign} {getattr(item, key):g}"
        for key, sign in BOUNDS.items()
        for item in declared.metadata
        if hasattr(item, key)
    ]
    return ", ".join(filter(None, (units, *bounds)))


def _default(declared: FieldInfo) -> str:
    match declared.default:
        case bool(value):
            return "yes" if value else "no"
        case float(value):
            return f"{value:g}"
        case str(value):
            return f"`{value}`"
    return "required" if declared.is_required() else ""


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *rows))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
