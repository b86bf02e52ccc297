"""The stresses in the body of a gravity wall, as plain concrete that stays uncracked.

The part above each of several levels is taken as a wall of its own, standing on that level.
"""

from dataclasses import dataclass, replace

from wallcalc.codes import Action
from wallcalc.engine import wall_loads
from wallcalc.engine.concrete import slab
from wallcalc.engine.earth import locked_in
from wallcalc.engine.findings import Findings
from wallcalc.engine.geometry import upper_part
from wallcalc.engine.stability.cases import FootingCase
from wallcalc.engine.stability.factored_forces import LoadCaseResult
from wallcalc.engine.stability.footing import FootingLoadCases, from_wall
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall
from wallcalc.sheet import numbers
from wallcalc.sheet.check import compare
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import Term
from wallcalc.walls.gravity import plain_key

LEVELS = (0.0, 0.2, 0.4, 0.6, 0.8, 0.98)  # of the height
HIGHEST = 0.999  # a moment on top is at its worst just under it
HALVINGS = 5
FAR_BELOW = 0.3  # of its limit: with no load on top, such a stress varies too gently for its peak to matter
NAMES = ("tension", "compression", "shear")
ADVICE = "A stronger concrete raises the limit."
COLUMNS = (
    Column("Level `y`", Q.LENGTH),
    Column("Width `b`", Q.LENGTH),
    Column("Load case of the greatest tension", width=1.0),
    Column("`V`", Q.FORCE),
    Column("`M`", Q.MOMENT),
    Column("Tension", Q.PRESSURE),
    Column("Compr.", Q.PRESSURE),
    Column("Shear", Q.PRESSURE),
)


@dataclass(frozen=True)
class Cut:
    level: float
    wall: Wall
    case: FootingCase
    worked: LoadCaseResult
    stresses: tuple[Term, ...]  # by NAMES, and then the moment


def stresses(sheet: Sheet, footing: FootingLoadCases) -> Findings:
    wall, basis = footing.body.site.wall, footing.basis
    sheet.heading("Stresses in the body")
    limits = slab.plain(sheet, wall, basis.code.concrete, basis.factors)
    by_level = [_cuts(footing, share) for share in LEVELS]
    peaks = [_peak(footing, by_level, index, getattr(limits, name).value) for index, name in enumerate(NAMES)]
    by_level = sorted({cuts[0].level: cuts for cuts in (*by_level, *filter(None, peaks))}.values(), key=_level)
    sheet.table(
        "The part above each level, as a wall of its own. Each stress is the greatest of any load case",
        COLUMNS,
        [_row(cuts) for cuts in by_level],
    )
    every = [cut for cuts in by_level for cut in cuts]
    governing = [max(every, key=lambda cut: cut.stresses[index].value) for index in range(len(NAMES))]
    if governing[0].stresses[0].value <= 0:
        governing[0] = governing[1]
        sheet.note("No level is in tension, so tension is worked where the compression is greatest.")
    books, checks = {0.0: footing}, {}
    for cut in {id(cut): cut for cut in governing}.values():
        where = f"{numbers.rounded(cut.level)} above the underside" if cut.level else "the underside"
        if cut.level not in books:
            sheet.heading(f"The wall above level {numbers.rounded(cut.level)}", 2)
            sheet.note(_described(cut.wall))
            books[cut.level] = from_wall(sheet, cut.wall)
        case = next(each for each in books[cut.level].cases if each.name == cut.case.name)
        worked = books[cut.level].show(sheet, case)
        sheet.heading(f"At {where}, {case.mention}", 2)
        worked = _compacted(sheet, books[cut.level], worked)
        names = [name for name, each in zip(NAMES, governing, strict=True) if each is cut]
        for name, stress in zip(NAMES, _stresses(sheet, worked, names), strict=False):
            if name in names:
                most: Term = getattr(limits, name)
                demand, clause = Term(max(stress.value, 0.0), stress.symbol), getattr(limits, f"{name}_clause")
                checks[name] = sheet.check(
                    compare(f"body_{name}", case.title, clause, demand, most, Q.PRESSURE, advice=ADVICE)
                )
    assumption = "The body is plain concrete with no weak joint. Stress is linear across it."
    assumption += " Water lifts at any level that it reaches." * (wall.water_depth is not None)
    found = Findings(
        tuple(checks[name] for name in NAMES), assumptions=(assumption, *locked_in.assumptions(wall, "the body"))
    )
    return found + plain_key.check(sheet, footing, limits) if wall.key_depth else found


def _cuts(whole: FootingLoadCases, share: float) -> list[Cut]:
    """One level, in each load case for the concrete."""
    wall = whole.body.site.wall
    level = float(f"{share * wall.value('height'):.{3 if share <= LEVELS[-1] else 5}g}")
    footing = from_wall(Sheet(), _above(wall, level)) if level else whole
    tried = (
        _compacted(Sheet(), footing, footing.result(case)) for case in footing.cases if case.combination.structural
    )
    return [Cut(level, footing.body.site.wall, each.case, each, _stresses(Sheet(), each, [])) for each in tried]


def _compacted(sheet: Sheet, footing: FootingLoadCases, worked: LoadCaseResult) -> LoadCaseResult:
    """The case with what compaction adds to its totals."""
    if not (worked.site.wall.compaction_load and worked.case.is_compacted):
        return worked
    site, totals, factor = worked.site, worked.totals, worked.case.factor(Action.EARTH)
    added = locked_in.compaction(sheet, site, footing.body.plane, worked.thrust, site.wall.state == "at_rest").whole
    force = sheet.name("F_hc", totals.horizontal + factor * added.force, Q.FORCE, "Horizontal, with compaction")
    moment = sheet.name("M_Oc", totals.overturning + factor * added.moment, Q.MOMENT, "Overturning, with compaction")
    return replace(worked, totals=replace(totals, horizontal=force, overturning=moment))


def _level(cuts: list[Cut]) -> float:
    return cuts[0].level


def _peak(footing: FootingLoadCases, by_level: list[list[Cut]], index: int, limit: float) -> list[Cut] | None:
    """A level between those of `LEVELS` with a greater stress than any of them, as under a load on a narrow top."""

    def stress(cuts: list[Cut]) -> float:
        return max(cut.stresses[index].value for cut in cuts)

    known, found = [stress(cuts) for cuts in by_level], []
    wall = footing.body.site.wall
    on_top = (
        wall.top_horizontal or wall.top_moment or wall.wind_pressure or wall.barrier_load or wall_loads.vertical(wall)
    )
    least = 0.0 if on_top else FAR_BELOW * limit
    for at, share in enumerate(LEVELS):
        if known[at] <= least or known[at] < max(known[max(at - 1, 0) : at + 2]):
            continue
        best, step = by_level[at], LEVELS[1] / 2
        if not share and stress(_cuts(footing, step / 2 ** (HALVINGS - 1))) <= known[at]:
            continue
        for _ in range(HALVINGS):
            beside = [(each, _cuts(footing, each)) for each in (max(share - step, 0), min(share + step, HIGHEST))]
            share, best = max([(share, best), *beside], key=lambda pair: stress(pair[1]))
            step /= 2
        found.append(best)
    return max((cuts for cuts in found if stress(cuts) > max(known)), key=stress, default=None)


def _above(wall: Wall, level: float) -> Wall:
    top, share = wall.value("top_width"), 1 - level / wall.value("height")
    width, offset = top + share * (wall.value("base_width") - top), share * wall.value("back_offset")
    return upper_part.above(wall, level, base_width=width, back_offset=offset)


def _described(part: Wall) -> str:
    symbols = {"H": "height", "B": "base_width", "b_b": "back_offset", "D": "embedment", "h_u": "upstand"}
    values = ", ".join(f"`{s}` = {numbers.exact(part.value(name))}" for s, name in symbols.items() if part.value(name))
    return f"Here {values}, and levels and arms are measured from the front edge of the cut."


def _stresses(sheet: Sheet, worked: LoadCaseResult, printed: list[str]) -> tuple[Term, ...]:
    totals, width = worked.totals, worked.width
    bent = sheet if {"tension", "compression"} & set(printed) else Sheet()
    moment = totals.vertical * width / 2 - (totals.resisting - totals.overturning)
    moment = bent.step("M", moment, Q.MOMENT, "Moment about the middle")
    mean, bending = totals.vertical / width, 6 * abs(moment) / width**2
    found = {
        "tension": ("σ_t", bending - mean, "Tension at one face"),
        "compression": ("σ_c", mean + bending, "Compression at the other"),
        "shear": ("τ", abs(totals.horizontal) / width, "Mean shear"),
    }
    steps = (
        (sheet if name in printed else Sheet()).step(s, t, Q.PRESSURE, text) for name, (s, t, text) in found.items()
    )
    return *steps, moment


def _row(cuts: list[Cut]) -> Row:
    first = max(cuts, key=lambda cut: cut.stresses[0].value)
    most = (Term(max(cut.stresses[index].value for cut in cuts)) for index in range(len(NAMES)))
    return Row(
        [
            Term(first.level),
            Term(first.worked.width.value),
            first.case.name,
            first.worked.totals.vertical,
            first.stresses[-1],
            *most,
        ]
    )
