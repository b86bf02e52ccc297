"""The bars and the embedment in a wall's results. They follow the loads, so a utilisation may hide a change."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from wallcalc.sheet.numbers import exact

Design = Sequence[tuple[str, str]]
HIDDEN = "Each utilisation is that of its own design, so a lower one does not mean that the wall has improved."


def described(results: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    units = results["units"]
    yield from _bars(results.get("reinforcement", {}), "", units)
    for group in results.values():
        if isinstance(group, dict) and (depth := group.get("required_embedment")):
            yield "Embedment required", f"{depth:.2f} {'m' if units == 'si' else 'ft'}"


def changes(before: Design, after: Design) -> list[str]:
    old, new = dict(before), dict(after)
    moved = (name for name in new | old if old.get(name) != new.get(name))
    return [f"{name}: {old.get(name, 'none')} → {new.get(name, 'none')}" for name in moved]


def _bars(group: Any, title: str, units: str) -> Iterator[tuple[str, str]]:
    if isinstance(group, dict):
        for prefix, kind in (("", "bars"), ("distribution_", "distribution bars")):
            if bar := group.get(f"{prefix}bar"):
                size = exact(bar) if units == "si" else f"#{round(8 * bar)}"
                yield f"{title.strip().capitalize()} {kind}", f"{size}@{exact(group[f'{prefix}spacing'])}"
        for name, each in group.items():
            yield from _bars(each, f"{title} {name.replace('_', ' ')}", units)
    elif isinstance(group, list):
        for number, each in enumerate(group, 1):
            yield from _bars(each, f"{title.removesuffix('s')} {number}", units)
