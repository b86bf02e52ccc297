"""The least wall that passes every check, and the least change that makes a failing wall pass.

Each is verified by the whole calculation. What may change, and how it is searched, is the `Form` of the wall's type.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import ceil

from wallcalc.engine.analysis import analyse
from wallcalc.engine.result import Remedy, Result
from wallcalc.engine.sizing.form import Fields, Form, form_of, listed
from wallcalc.engine.sizing.trials import Allowance, Spent
from wallcalc.model import Fault, Wall, WallError
from wallcalc.sheet.check import Check

# How many quick trials each search may make.
SIZING_ALLOWANCE = 4000
REMEDY_ALLOWANCE = 600


@dataclass(frozen=True)
class Sized:
    wall: Wall  # as sized, or the nearest found
    changes: Fields  # every field to write back; empty where nothing passes
    result: Result
    blocked: Check | None  # where nothing passes
    volume: float | None  # concrete per unit run, of a wall on a base
    notes: tuple[str, ...]


def size(wall: Wall, absent: frozenset[str] = frozenset()) -> Sized:
    """`absent` dimensions hold placeholders. Raises `WallError` where no section can be calculated at all."""
    if lacking := [name for name in wall.kind.required if name in absent and name in (wall.fixed or ())]:
        raise WallError(*(Fault(name, "is listed in fixed but not given; give it, or unfix it") for name in lacking))
    form = form_of(wall.type)(wall, Allowance(SIZING_ALLOWANCE))
    while True:
        changes, finished = form.least(absent)
        result = analyse(form.resized(changes))
        if not (again := form.again(result.wall, absent)):
            break
        form = again
    with form.allowance.waived():
        blocked = form.trials.blocking(changes) if result.status == "fail" else None
    written = {} if blocked else form.restated(changes)
    return Sized(result.wall, written, result, blocked, form.volume(changes), tuple(form.notes(result, finished)))


def with_remedy(result: Result) -> Result:
    """The result as a package prints it."""
    return result if result.remedy else replace(result, remedy=remedy(result))


def remedy(result: Result) -> Remedy | None:
    """None for a wall that does not fail. Where nothing passes, `changes` is empty and the sentence says so."""
    if result.status != "fail":
        return None
    allowance = Allowance(REMEDY_ALLOWANCE)
    given = bounded = form_of(result.wall.type)(result.wall, allowance)
    if not given.dimensions:
        return None
    failed = [check for check in result.checks if check.status == "fail"]
    needs = sorted((least, name) for check in failed for name, least in given.supplies(check).items())
    supplied: Fields = {name: _rounded_up(least) for least, name in needs}  # the greatest of each comes last
    blocked = []
    with suppress(Spent, WallError):
        bounded = given.bounded()
        names = [check.name for check in failed if not given.supplies(check)]
        section, others, form = bounded.changed(**supplied).cure(names)
        with allowance.waived():
            if not (failures := form.trials.failures(section)) and not form.trials.shortfall(section):
                changes: Fields = {**given.restated(section), **supplied, **others}
                return Remedy(changes, given.passes_with({**section, **supplied, **others}))
        blocked = [check for check in failures if check.status == "fail"]
    return Remedy({}, _none_found(bounded, blocked))


def _rounded_up(value: float) -> float:
    """To a whole number, or for a few inches to a quarter."""
    return float(ceil(value)) if value > 10 else ceil(4 * value) / 4


def _none_found(form: Form, blocked: Sequence[Check]) -> str:
    """`blocked` has the checks that the nearest trial fails."""
    if not form.free:
        return "No change of section is tried, since every dimension is fixed."
    wall, names = form.wall, [check.name for check in blocked]
    still = f": the nearest still fails in {listed([check.title.lower() for check in blocked])}" if blocked else ""
    of_members = names and all(name.removeprefix("upper_").startswith(wall.kind.members) for name in names)
    ways = form.other_ways(names)
    ways += ["drainage"] * (wall.water_depth is not None and wall.water_depth < wall.value("height"))
    ways += ["less load", "stronger materials" if of_members else "better ground"]
    verdict = "was found to pass" if form.allowance.left > 0 else "passed in a short search"
    return f"No {form.tried()} {verdict}{still}. Consider {listed(ways, 'or')}."
