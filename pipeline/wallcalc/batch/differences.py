"""What differs between two revisions of a wall, in its input and in its results, in words."""

import json
from collections.abc import Mapping
from typing import Any

from wallcalc.batch.outcome import Utilisation
from wallcalc.model.messages import flat_name
from wallcalc.report.record import moved
from wallcalc.sheet.check import NO_CAPACITY, title_of

LONGEST = 80  # characters of a value

Results = Mapping[str, Any]


def of_input(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[str]:
    if before == after:
        return []
    old, new = _flat(before), _flat(after)
    old["previous_id"] = new["previous_id"] = None  # no package prints it
    return [line(name, old.get(name), new.get(name)) for name in new | old if old.get(name) != new.get(name)]


def line(name: str, old: Any, new: Any) -> str:
    return f"{name}: {_shown(old)} → {_shown(new)}"


def _flat(value: Any, path: tuple[int | str, ...] = ()) -> dict[str, Any]:
    if not isinstance(value, Mapping | list):
        return {flat_name(path) or "": value}
    parts = value.items() if isinstance(value, Mapping) else enumerate(value)
    return {name: leaf for key, part in parts for name, leaf in _flat(part, (*path, key)).items()}


def _shown(value: Any) -> str:
    if value is None:
        return "not given"
    if isinstance(value, bool):
        return "yes" if value else "no"
    text = repr(value).removesuffix(".0") if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= LONGEST else text[: LONGEST - 1] + "…"


def of_results(stored: Results, fresh: Results) -> list[str]:
    """The verdict, then each check's utilisation from the highest down, then the rest. Empty if nothing moved."""
    before, after = _checks(stored), _checks(fresh)
    verdict, checks, rest = [], [], []
    for path, was, now in moved(_values(stored), _values(fresh)):
        if path == "status":
            verdict.append(f"Result: {str(was).upper()} → {str(now).upper()}")
        else:
            rest.append(_result_line(path, was, now))
    for key in sorted(before | after, key=lambda key: -after[key]["utilisation"] if key in after else 0):
        title, old, new = title_of(key[0]), before.get(key), after.get(key)
        if old and new:
            for path, was, now in moved(old, new):
                if path == "utilisation":
                    checks.append(f"{title}: utilisation {' → '.join(_apart(was, now, utilisation=True))}")
                elif path != "passed" or old["utilisation"] == new["utilisation"]:
                    rest.append(_result_line(f"checks.{key[0]}.{path}", was, now))
        elif old:
            checks.append(f"{title}: is no longer checked")
        elif new and not new["passed"]:  # a new check that passes takes nothing from the package
            checks.append(f"{title}: is a new check, and fails ({Utilisation(key[0], new['utilisation']).shown})")
    closed = [name for name in stored["not_checked"] if name not in fresh["not_checked"]]
    return verdict + checks + [f"{title_of(name)}: is no longer listed as not checked" for name in closed] + rest


def _values(results: Results) -> dict[str, Any]:
    return {key: value for key, value in results.items() if key not in ("checks", "not_checked")}


def _checks(results: Results) -> dict[tuple[str, int], Results]:
    """The checks by name, because a new release may put a check anywhere in the list."""
    names = [check["name"] for check in results["checks"]]
    return {(name, names[:index].count(name)): results["checks"][index] for index, name in enumerate(names)}


def _result_line(path: str, was: Any, now: Any) -> str:
    if isinstance(was, float) and isinstance(now, float):
        return f"{path}: {' → '.join(_apart(was, now))}"
    return line(path, was, now)


def _apart(*pair: float, utilisation: bool = False) -> list[str]:
    """Two numbers with just enough decimals to tell them apart. A utilisation is also told apart from 1."""
    marks = {*pair, 1.0} if utilisation else set(pair)
    places = next((n for n in range(2, 9) if len({round(value, n) for value in marks}) == len(marks)), 9)
    return ["no capacity" if utilisation and value >= NO_CAPACITY else f"{value:.{places}f}" for value in pair]
