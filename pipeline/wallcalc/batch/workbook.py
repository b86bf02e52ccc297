"""results.xlsx: the walls, every check, the quantities and the bars, from the results of the current packages."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from io import BytesIO
from math import ceil
from typing import Any

import pandas as pd

from wallcalc.batch.folder import Folder, results_of
from wallcalc.batch.outcome import Outcome
from wallcalc.model import Quantity as Q
from wallcalc.model import Wall, unit
from wallcalc.model.fields import specs
from wallcalc.model.usage import unused
from wallcalc.sheet.numbers import exact

Row = dict[str, Any]
Results = Mapping[str, Any]
MOST_ROWS = 1_000_000  # on one sheet, which Excel limits
LEADING = {
    "Walls": ("id", "title", "chainage", "type", "units", "verdict", "governing_check", "utilisation"),
    "Checks": ("id", "units", "check", "combination", "demand", "capacity", "utilisation", "result", "clause"),
    "Quantities": ("id", "item", "length", "per_length", "total", "unit", "note"),
    "Bars": (
        "id",
        "units",
        "mark",
        "place",
        "bar",
        "spacing",
        "number",
        "bar_length",
        "total_length",
        "mass_per_length",
    ),
}
SECTION = ("height", "embedment", "retained_height", "length", "base_thickness", "base_width", "key_depth")
FACTORS = {
    "stability": ("fs_sliding", "fs_overturning", "fs_bearing", "eccentricity", "toe_pressure"),
    "global": ("fs",),
}
ITEMS = {  # by their names under `quantities`, each with its unit and its name per unit run
    "concrete_volume": (Q.WHOLE_VOLUME, "concrete_volume"),
    "masonry_volume": (Q.WHOLE_VOLUME, "masonry_volume"),
    "steel_mass": (Q.WHOLE_MASS, "steel_mass"),
    "volume": (Q.WHOLE_VOLUME, "volume_per_run"),
    "reinforced_area": (Q.AREA, "reinforcement_per_run"),
    "face_area": (Q.AREA, ""),
    "piles": (Q.NUMBER, ""),
    "pile_length": (Q.LENGTH, ""),
    "lagging_area": (Q.AREA, ""),
    "timber_volume": (Q.WHOLE_VOLUME, ""),
}
PER_LENGTH = {"si": 1000, "us": 12}  # mm or inches


def results_xlsx(folder: Folder, outcomes: Sequence[Outcome], time: datetime) -> bytes:
    tables: dict[str, list[Row]] = {name: [] for name in LEADING}
    for outcome in outcomes:
        tables["Walls"].append(row := _standing(outcome))
        if not (outcome.verdict and outcome.package and (wall := outcome.entry.wall)):
            tables["Quantities"].append({"id": row["id"], "note": "It has no current package, so is in no total."})
            continue
        results = _results(folder, wall, outcome.package)
        row |= _dimensions(wall) | _figures(results) | dict(outcome.verdict.design)
        tables["Checks"] += _checks(wall, results)
        tables["Quantities"] += _quantities(wall, results) if wall.is_checked else ()
        tables["Bars"] += _bars(wall, results)
    tables["Quantities"] += _totals(tables["Quantities"])
    return _written(tables, time)


def _results(folder: Folder, wall: Wall, package: str) -> Results:
    """An earlier release kept no schedule of bars. Its package was confirmed, so this one's is the same."""
    results: dict[str, Any] = json.loads(folder.read(results_of(package)) or b"")
    if "reinforcement" in results and "bars" not in results:
        from wallcalc.engine import analyse

        results["bars"] = analyse(wall).groups.get("bars", [])
    return results


def _standing(outcome: Outcome) -> Row:
    wall, verdict = outcome.entry.wall, outcome.verdict
    row: Row = {"id": outcome.entry.id or outcome.entry.short_place, "verdict": outcome.standing.upper()}
    row |= {name: getattr(wall, name) for name in ("title", "chainage", "type", "units", "code")} if wall else {}
    if verdict is None:
        return row | {"errors": " | ".join(outcome.reasons)}
    if verdict.governing:
        row |= {"governing_check": verdict.governing.name, "utilisation": verdict.governing.value}
    return row | {"revision": outcome.revision, "label": outcome.label, "signed": outcome.signed}


def _dimensions(wall: Wall) -> Row:
    own = (name for name, spec in specs(wall.kind.fields).items() if spec.quantity is Q.LENGTH)
    idle = {*unused(wall), *(("height", "embedment") if wall.designs_embedment else ())}
    row = {name: getattr(wall, name) for name in (*SECTION, *own) if name not in idle}
    row |= {"base_width": wall.overall_width} if wall.has_base else {}
    return {
        name: ", ".join(map(exact, size)) if isinstance(size, tuple) else size or None for name, size in row.items()
    }


def _figures(results: Results) -> Row:
    found = ((group, name) for group, names in FACTORS.items() for name in names if group in results)
    return {("fs_global" if name == "fs" else name): results[group].get(name) for group, name in found}


def _checks(wall: Wall, results: Results) -> Iterator[Row]:
    for check in results["checks"]:
        result = "VOID" if check.get("void") else "PASS" if check["passed"] else "FAIL"
        figures = {name: check[name] for name in ("combination", "demand", "capacity", "utilisation", "clause")}
        yield {"id": wall.id, "units": wall.units, "check": check["name"], "result": result} | figures
    for name in results["not_checked"]:
        yield {"id": wall.id, "units": wall.units, "check": name, "result": "NOT CHECKED"}


def _quantities(wall: Wall, results: Results) -> list[Row]:
    whole = results.get("quantities", {})
    per_run, rows = results.get("reinforcement", {}) | whole, []
    note = "" if wall.length else "It has no length, so is in no total."
    for name, (quantity, own) in ITEMS.items():
        if amount := whole[name] / whole["length"] if name in whole else None if wall.length else per_run.get(own):
            item = f"{wall.type} {name}" if name == "volume" else name
            row = {"id": wall.id, "item": item.replace("_", " "), "length": wall.length, "per_length": amount}
            rows.append(row | {"total": whole.get(name), "unit": unit(quantity, wall.units), "note": note})
    return rows or [{"id": wall.id, "note": note if "length" not in unused(wall) else "No quantities are taken off."}]


def _totals(rows: Sequence[Row]) -> list[Row]:
    """Each unit has its own, so that metres are never added to feet."""
    counted: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows:
        if row.get("total") is not None:
            counted[row["item"], row["unit"]].append(row)
    return [
        {"id": "Total", "item": item, "total": sum(row["total"] for row in own), "unit": measure}
        | {"note": f"Of {len(own)} wall{'s' * (len(own) > 1)}, with no laps or waste"}
        for (item, measure), own in counted.items()
    ]


def _bars(wall: Wall, results: Results) -> Iterator[Row]:
    """A set along the wall has as its `length` the stretch of the section that it covers."""
    for each in results.get("bars", ()):
        across, run = (each["length"], wall.length) if each["along_wall"] else (wall.length, each["length"])
        number = across and ceil(across * PER_LENGTH[wall.units] / each["spacing"] - 1e-9) + 1
        row = {"id": wall.id, "units": wall.units} | {name: each[name] for name in ("mark", "place", "bar", "spacing")}
        row |= {"number": number, "bar_length": run, "total_length": number and run and number * run}
        yield row | {"mass_per_length": each["mass"], "mass": wall.length and wall.length * each["mass"]}


def _written(tables: Mapping[str, list[Row]], time: datetime) -> bytes:
    content = BytesIO()
    with pd.ExcelWriter(content, engine="xlsxwriter", engine_kwargs={"options": {"in_memory": True}}) as writer:
        book: Any = writer.book
        book.set_properties({"created": time.astimezone(UTC).replace(tzinfo=None)})
        for name, rows in tables.items():
            filled = (column for row in rows for column, value in row.items() if value not in (None, ""))
            rest = sorted(dict.fromkeys(filled), key=_place)
            frame = pd.DataFrame(rows, columns=list(dict.fromkeys((*LEADING[name], *rest))), dtype=object)
            for part, start in enumerate(range(0, len(frame) or 1, MOST_ROWS), 1):
                _sheet(writer, name + f" {part}" * (part > 1), frame[start : start + MOST_ROWS])
    return content.getvalue()


def _place(column: str) -> int:
    """The issue comes first, then the dimensions, the factors and the bars."""
    if column in ("code", "revision", "label", "signed", "errors"):
        return 0
    return 3 if column[0].isupper() else 2 if column in (*FACTORS["stability"], "fs_global") else 1


def _sheet(writer: Any, name: str, frame: pd.DataFrame) -> None:
    sheet, bold = writer.book.add_worksheet(name), writer.book.add_format({"bold": True})
    decimals = writer.book.add_format({"num_format": "0.000"})
    sheet.add_write_handler(str, _as_text)
    frame.to_excel(writer, sheet_name=name, index=False, freeze_panes=(1, 1))
    sheet.set_row(0, None, bold)
    sheet.autofilter(0, 0, len(frame), len(frame.columns) - 1)
    for index, (heading, cells) in enumerate(frame.items()):
        texts = [len(cell) for cell in cells if isinstance(cell, str)]
        long = any(isinstance(cell, float) and cell == cell and cell != round(cell, 3) for cell in cells)
        sheet.set_column(index, index, min(max(len(str(heading)) + 2, 8, *texts), 45) + 2, decimals if long else None)


def _as_text(sheet: Any, row: int, column: int, text: str, *style: Any) -> Any:
    """Text is never a formula or a link. A space keeps XlsxWriter from taking `<r>…</r>` for its own markup."""
    text = text.encode(errors="backslashreplace").decode() + " " * text.endswith("</r>")
    return sheet.write_string(row, column, text, *style) if text else 0
