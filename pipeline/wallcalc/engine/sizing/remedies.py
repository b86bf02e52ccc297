"""The change of least added concrete that makes a failing wall pass, verified by the whole calculation."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import ceil, inf

from wallcalc.engine.analysis import count_cases
from wallcalc.engine.result import Result
from wallcalc.engine.sizing import limits, line, piles, remedy_words
from wallcalc.engine.sizing.restating import restated
from wallcalc.engine.sizing.sized import least_section, whole_space
from wallcalc.engine.sizing.space import Space
from wallcalc.engine.sizing.trials import Allowance, Changes, Spent, Trials
from wallcalc.model import Wall, WallError
from wallcalc.model.bars import SPACINGS
from wallcalc.model.rules import TOLERANCE
from wallcalc.model.wall_fields import MEMBERS

ALLOWANCE = 600  # in screenings
FEW_CASES = 6  # a wall with more load cases than this is slower to try, so it is given fewer trials
WIDEST = 1.25  # base width over height
STOUTEST = 6  # height over the thickness of a stem or base
LOW_WALL = {"si": (1.5, 0.5), "us": (5.0, 1.5)}  # the width and thickness that any wall may have
GROWTH = 1.1  # of a wall that is already wider or stouter than those
WIDTHS = ("heel_width", "base_width", "toe_width")
SUPPLIED = {"cover": "cover", "base_cover": "base_cover", "pile_moment": "moment_capacity"}  # no section cures these

Fields = dict[str, float | None]


@dataclass(frozen=True)
class Remedy:
    changes: Fields  # for `Wall.replace`; None leaves a bar or spacing to be chosen. Empty where nothing was found
    sentence: str


def remedy(result: Result) -> Remedy | None:
    """None for a wall that does not fail. Where nothing passes, `changes` is empty and the sentence says so."""
    if result.status != "fail":
        return None
    wall, allowance = result.wall, Allowance(ALLOWANCE)
    failed = [check for check in result.checks if check.status == "fail"]
    supplied: Fields = {SUPPLIED[e.name]: _rounded_up(e.demand) for e in failed if e.name in SUPPLIED and e.demand}
    bounded, blocked = wall, []
    with suppress(Spent, WallError):
        bounded = _bounded(wall)
        trials = Trials(bounded.replace(**supplied), allowance)
        names = [check.name for check in failed if check.name not in SUPPLIED]
        section, bars, trials = _cure(trials, names) if wall.has_base else (_pile(trials), {}, trials)
        with allowance.waived():
            if not (failures := trials.failures(section)) and not trials.shortfall(section):
                changes: Fields = {**restated(wall, section), **supplied, **bars}
                return Remedy(changes, remedy_words.passes(wall, {**section, **supplied, **bars}))
        blocked = [check.title for check in failures if check.status == "fail"]
    return Remedy({}, remedy_words.none_found(bounded, blocked, whole=allowance.left > 0))


def _rounded_up(value: float) -> float:
    """To a whole number, or for a few inches to a quarter."""
    return float(ceil(value)) if value > 10 else ceil(4 * value) / 4


def _bounded(wall: Wall) -> Wall:
    """With the greatest base width that is worth proposing."""
    if not wall.has_base:
        return wall
    usual = max(WIDEST * wall.value("height"), LOW_WALL[wall.units][0], GROWTH * wall.overall_width)
    return wall.replace(max_base_width=min(limits.grid(wall, usual, 0)[0], limits.widest(wall)))


def _pile(trials: Trials) -> Changes:
    return piles.least_embedment(trials) if limits.free(trials.wall) and trials.shortfall({}) else {}


def _cure(trials: Trials, failed: Sequence[str]) -> tuple[Changes, Fields, Trials]:
    """The section that passes or else the nearest, the change of bars that goes with it, and its trials."""
    wall = trials.wall
    parts = {name.removeprefix("upper_").partition("_")[0] for name in failed}
    members = [name for name in MEMBERS if name in parts]
    given = [name for member in members for name in (f"{member}_bar", f"{member}_spacing") if wall.given(name)]
    if given and parts == {members[0]} and (closer := _closer(trials, f"{members[0]}_spacing")):
        return {}, {**closer}, Trials(wall.replace(**closer), trials.allowance)
    bars: Fields = dict.fromkeys(given)
    if bars:
        trials = Trials(wall.replace(**bars), trials.allowance)
    if not limits.free(wall) or ((bars or not failed) and not trials.shortfall({})):
        return {}, bars, trials
    if parts == {"key"} and wall.given("key_width") and (key := _wider_key(trials)):
        return key, bars, trials
    known = _one_width(trials)
    trials.allowance.left -= ALLOWANCE * (1 - FEW_CASES / max(count_cases(wall), FEW_CASES))
    if trials.allowance.left <= 0:
        return known or {}, bars, trials
    found, passes = _least(trials, _enlargements(wall), known)
    if not passes and trials.allowance.left > 0:
        other, passes = _least(trials, _in_proportion(wall, whole_space(wall).values), None)
        found = other if passes else found
    return found, bars, trials


def _closer(trials: Trials, name: str) -> Changes | None:
    if not (now := getattr(trials.wall, name)):
        return None
    closer = ({name: float(spacing)} for spacing in reversed(SPACINGS[trials.wall.units]) if spacing < now)
    return next((changes for changes in closer if not trials.shortfall(changes)), None)


def _wider_key(trials: Trials) -> Changes | None:
    wall = trials.wall
    if "key_width" in (wall.fixed or ()):
        return None
    room = wall.overall_width - wall.value("key_offset")
    widths = [{"key_width": value} for value in limits.upwards(wall, "key_width") if value <= room + TOLERANCE]
    return _first_passing(trials, widths)


def _enlargements(wall: Wall) -> Space:
    """The sections that are nowhere smaller. A stem of one thickness keeps to one, and a back may be less battered."""
    names = [name for name in limits.free(wall) if name != "stem_top" or wall.given(name)]
    values = {name: limits.upwards(wall, name) for name in names}
    if "back_offset" in values and wall.back_offset > 0:
        values["back_offset"] = tuple(sorted({*limits.grid(wall, 0, wall.back_offset), *values["back_offset"]}))
    return _in_proportion(wall, values)


def _in_proportion(wall: Wall, values: Mapping[str, tuple[float, ...]]) -> Space:
    kept = {name: tuple(e for e in every if e <= _most(wall, name)) or every[:1] for name, every in values.items()}
    return Space(wall, kept)


def _most(wall: Wall, name: str) -> float:
    """No toe or heel is longer than the wall is high."""
    height, (width, thickness) = wall.value("height"), LOW_WALL[wall.units]
    usual = dict.fromkeys(("toe_width", "heel_width"), max(height, width))
    usual |= dict.fromkeys(("base_thickness", "stem_bottom", "stem_top"), max(height / STOUTEST, thickness))
    return max(usual.get(name, inf), GROWTH * wall.value(name)) + TOLERANCE


def _one_width(trials: Trials) -> Changes | None:
    """A wider base that passes. It takes few trials, so even a wall that is slow to calculate gets a remedy."""
    wall = trials.wall
    for name in (name for name in WIDTHS if name in limits.free(wall)):
        wider = [{name: value} for value in limits.upwards(wall, name) if value <= _most(wall, name)]
        options = [each for each in wider if limits.base_width(wall, each) <= limits.widest(wall) + TOLERANCE]
        if options and (found := _first_passing(trials, options)):
            return found
    return None


def _first_passing(trials: Trials, options: Sequence[Changes]) -> Changes | None:
    """The slow checks start from the first option that is stable."""
    if (index := line.first(lambda at: trials.shortfall(options[at], full=False), range(len(options)))) is not None:
        index = line.first(lambda at: trials.shortfall(options[at]), range(index, len(options)))
    return None if index is None else options[index]


def _least(trials: Trials, space: Space, known: Changes | None) -> tuple[Changes, bool]:
    """The dimensions that change in the best section found, and whether it passes. `known` passes already."""
    wall = trials.wall
    try:
        search, _ = least_section(trials, space, as_given=True, start=known)
    except WallError:
        return {}, False
    every = space.changes(search.best)
    if search.missed_by:
        return (known, True) if known else (every, False)
    now = {name: wall.value(name) for name in every}
    if "stem_top" in every and not wall.given("stem_top"):
        now["stem_top"] = every.get("stem_bottom", wall.value("stem_bottom"))
    changed = {name: value for name, value in every.items() if value != now[name]}
    if known and limits.volume(wall, known) <= limits.volume(wall, changed) and len(changed) > 1:
        return known, True
    if "back_offset" in changed:  # it costs no concrete, so the search may have moved it for nothing
        unmoved = {name: value for name, value in changed.items() if name != "back_offset"}
        with trials.allowance.waived():
            changed = changed if trials.shortfall(unmoved) else unmoved
    return changed, True
