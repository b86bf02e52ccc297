"""The tables of the members' forces: every load case in brief, and the governing ones load by load."""

from collections.abc import Iterable, Mapping, Sequence

from wallcalc.engine.beam import area_columns, resultant, total_row
from wallcalc.engine.concrete.demands import NEGLIGIBLE, Demands, Peak
from wallcalc.engine.concrete.loading import Load, Loading
from wallcalc.engine.stability.cases import FootingCase
from wallcalc.engine.stability.footing import FootingLoadCases
from wallcalc.model import Quantity as Q
from wallcalc.model import Units, unit
from wallcalc.sheet.numbers import rounded
from wallcalc.sheet.sheet import Column, Row, Sheet
from wallcalc.sheet.term import Term

COLUMNS = area_columns(("Load", "Factored force", "Arm", "`M`"), (1.05, 1.6, 1.1))
ROOTS = {"stem": "the foot", "toe": "the face of the stem", "heel": "the face of the stem", "key": "the underside"}
SENSES = {"stem": "outwards", "toe": "upwards", "heel": "downwards", "key": "backwards"}


def every_case(sheet: Sheet, members: Sequence[Demands], units: Units) -> None:
    columns = [Column("", width=0.35), Column("Load case", width=2.9)]
    columns += [Column(f"{member.name.capitalize()} `{letter}`", right=True) for member in members for letter in "MV"]
    cells: dict[FootingCase, list[str]] = {}
    worst = [peak(face) for each in members for peak in (each.moment, each.shear) for face in (1, -1)]
    worst += [each.in_service(1) for each in members if each.service]
    governs = {peak.loading.case for peak in worst}
    for member in members:
        peaks = member.moment(1), member.shear(1)
        tried = (*member.loadings, *member.service)
        found = member.moments(1, tried), member.shears(1, tried), member.moments(-1, tried)
        greatest = [values.max(axis=1).tolist() for values in found]
        for case in dict.fromkeys(each.case for each in tried if each.case in governs or not each.case.variant):
            own = [n for n, each in enumerate(tried) if each.case is case]
            moment, shear, reverse = (max(values[n] for n in own) for values in greatest)
            texts = [rounded(moment), rounded(shear) if case.combination.structural else "–"]
            texts = ["▸\u00a0" * (p.loading.case is case) + text for text, p in zip(texts, peaks, strict=True)]
            if reverse > NEGLIGIBLE:
                texts[0] += f" ({rounded(reverse)})"
            cells.setdefault(case, []).extend(texts)
    caption = f"Greatest moment in {unit(Q.MOMENT, units)} and shear in {unit(Q.FORCE, units)}. ▸ governs"
    if any("(" in text for texts in cells.values() for text in texts):
        caption += ". In brackets, a moment that puts the other face in tension"
    sheet.table(caption, columns, [Row([case.mark, case.name, *texts]) for case, texts in cells.items()])


def governing(
    sheet: Sheet,
    name: str,
    peaks: Mapping[str, Peak],
    shear: str,
    loads: Mapping[Loading, Sequence[Load]],
    units: Units,
) -> None:
    """`peaks` are by symbol, of which `shear` is one. `loads` are those of each loading, as the page names them."""
    rows: list[Row] = []
    for section in dict.fromkeys((peak.loading, peak.at) for peak in peaks.values()):
        loading, at = section
        here = {symbol: peak for symbol, peak in peaks.items() if (peak.loading, peak.at) == section}
        bending = next((symbol for symbol in here if symbol != shear), None)
        carried = [part for load in loads[loading] if (part := load.beyond(sheet, at))]
        for load in carried:
            if load.force.value:
                rows.append(load.row if bending else Row([load.label, load.force, None, None]))
            elif bending:
                couple = sheet.name("M_c", load.couple, Q.MOMENT, load.label.split(" `")[0])
                rows.append(Row([load.label, None, None, couple]))
        whole = resultant(carried, "")
        force, moment = _total(whole[0].value, shear, here), _total(whole[1].value, bending, here) if bending else None
        place = f"{rounded(at)} {unit(Q.LENGTH, units)} out" if at else f"at {ROOTS[name].removesuffix(' of the stem')}"
        place = place.replace(" out", " up") if name == "stem" else place
        rows.append(total_row(f"{_called(loading.case)}, {place}", force, moment))
    if rows:
        sheet.table(
            f"Loads on the {name} beyond each section, positive {SENSES[name]}, with arms from it", COLUMNS, rows
        )


def _total(value: float, symbol: str, peaks: Mapping[str, Peak]) -> Term:
    if symbol not in peaks:
        return Term(value)
    return Term(peaks[symbol].value, symbol) if value > 0 else Term(-peaks[symbol].value, f"−{symbol}")


def _called(case: FootingCase) -> str:
    return f"Case {case.mark}" if case.mark else case.name


def show_cases(sheet: Sheet, footing: FootingLoadCases, name: str, peaks: Iterable[Peak]) -> None:
    """Print the load cases that govern a member."""
    for peak in peaks:
        if peak.value and needs_case(footing, name, peak.loading):
            footing.show(sheet, peak.loading.case)


def needs_case(footing: FootingLoadCases, name: str, loading: Loading) -> bool:
    """The stem needs its case only where that changes the soil or has a prop, and the key only for the whole force."""
    if name == "key":
        return any(load.line is None for load in loading.loads)
    worked = footing.result(loading.case)
    return name != "stem" or worked.propped or worked.thrust is not footing.body.behind
