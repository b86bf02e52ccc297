"""The order of the calculation."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from wallcalc import registry
from wallcalc.codes import references
from wallcalc.engine import assumptions, cautions
from wallcalc.engine.earth import comparisons
from wallcalc.engine.findings import Findings
from wallcalc.engine.loaded_wall import set_out
from wallcalc.engine.result import Result
from wallcalc.engine.stability import governing
from wallcalc.engine.stability.footing import FootingLoadCases, load_cases_of
from wallcalc.model import Fault, Wall, WallError, plausible, types, usage
from wallcalc.sheet.check import Check, Omission
from wallcalc.sheet.sheet import Figure, Sheet
from wallcalc.sheet.term import OutOfRange


def analyse(wall: Wall) -> Result:
    """Calculate a wall. Raises `WallError` where its soil and geometry have no solution."""
    with _in_range():
        return _analyse(wall)


def screen(wall: Wall) -> tuple[Check, ...]:
    """The quick checks of `analyse`, off the page: those of a wall on a base as a rigid body, each at its worst."""
    with _in_range():
        outcomes = governing.try_all(_load_cases(wall, structural=False))
    return tuple(governing.worst(check for made in outcomes.values() for check in made.values()).values())


def count_cases(wall: Wall) -> int:
    """How many load cases `screen` works, which is what its time follows."""
    with _in_range():
        return sum(map(len, governing.explore(_load_cases(wall, structural=False))))


def screen_members(wall: Wall) -> tuple[Check, ...]:
    """The checks of `analyse` on the members of a wall on a base that has its strengths, off the page."""
    with _in_range():
        found: Findings = registry.module(wall.type, "calculation").strength(
            Sheet(), _load_cases(wall, structural=True)
        )
    return found.checks


def _load_cases(wall: Wall, structural: bool) -> FootingLoadCases:
    return load_cases_of(Sheet(), Sheet(), set_out(Sheet(), wall, front_counted=False), structural)


@contextmanager
def _in_range() -> Iterator[None]:
    try:
        yield
    except OutOfRange as error:
        raise WallError(Fault(None, f"the values are outside the range of a formula: {error}")) from error


def _loads_not_given(wall: Wall) -> Iterator[Omission]:
    compacted = wall.compaction_load and "compaction_load" in wall.kind.shared
    given = {"earthquake": wall.is_shaken, "compaction": compacted, "impact": wall.barrier_load}
    given |= {"wind": wall.wind_pressure} if wall.upstand or wall.fence_height else {}
    yield from (Omission(name, "no such load is given") for name, present in given.items() if not present)
    if wall.seismic_pressure and not wall.kh:
        reason = "no seismic coefficient is given, so the earthquake only adds the reported pressure"
        yield Omission("seismic_inertia", reason)


def _as_used(wall: Wall) -> Wall:
    """Without the fields of other types. The package says that they are not used, so none may reach shared code."""
    foreign = wall.model_fields_set.intersection(types.unused_by(wall.type))
    return wall.replace(**dict.fromkeys(foreign)) if foreign else wall


def _analyse(wall: Wall) -> Result:
    sheet = Sheet()
    first_figure = sheet.count("Figure")
    loaded, found = registry.module(wall.type, "calculation").calculate(sheet, _as_used(wall))
    flooded = comparisons.water_at_top(sheet, loaded.site, loaded.section, loaded.plane, loaded.behind)
    references.cite(sheet, wall.code)
    of_input = (
        *plausible.warnings(wall),
        *usage.warnings(wall),
        *wall.kind.warnings(wall),
        *loaded.basis.warnings,
    )
    return Result(
        wall=wall,
        checks=found.checks,
        not_checked=(*found.omissions, *(_loads_not_given(wall) if found.checks else ())),
        warnings=tuple(dict.fromkeys((*of_input, *cautions.warnings(loaded), *found.warnings))),
        assumptions=(*assumptions.relied_on(loaded), *found.assumptions),
        retained=loaded.behind,
        front=loaded.front,
        water_at_top=flooded,
        groups=found.values,
        section=Figure(first_figure, "Section, to scale", partial(getattr, loaded, "view")),
        sheet=sheet,
        height=loaded.site.height.value,
        static=found.static,
    )
