"""The schedule and project file that `wallcalc init` writes."""

import csv
import json
from pathlib import Path
from typing import Any

from wallcalc.schedule import names
from wallcalc.schedule.formats.files import PROJECT_FILE

SCHEDULE = """\
id,title,type,height,embedment,top_width,base_width,base_thickness,toe_width,heel_width,stem_bottom,stem_top,\
gamma,gamma_sat,phi,slope,water_depth,surcharge,base_friction,allowable_bearing
RW1,Mass concrete wall,gravity,3,0.5,0.7,2,,,,,,18,,32,10,,,0.55,200
RW2,Cantilever wall,cantilever,4.5,0.7,,,0.45,0.9,2.2,0.4,0.25,18,,32,,,10,0.55,200
RW3,Thrust on a wall,pressure,5,,,,,,,,,18,20,30,,3,10,,
"""

PROJECT = {
    "project": {
        "name": "New project",
        **dict.fromkeys(("number", "client", "location", "company", "prepared_by", "checked_by", "soil_report"), ""),
    },
    "defaults": {"units": "si"},
    "columns": {},
}

FORMATS = ("csv", "xlsx", "json")


def write(folder: Path, form: str = "csv") -> dict[Path, bool]:
    """Each starter file, and whether it was written. One that is already there is left as it is."""
    files = {folder / f"walls.{form}": _schedule(form), folder / PROJECT_FILE: _json(PROJECT)}
    folder.mkdir(parents=True, exist_ok=True)
    return {path: _create(path, content) for path, content in files.items()}


def write_project(folder: Path, defaults: dict[str, Any], columns: dict[str, str]) -> tuple[Path, bytes, bool]:
    """The project file's path and content, and whether it was written."""
    folder.mkdir(parents=True, exist_ok=True)
    path, content = folder / PROJECT_FILE, _json(PROJECT | {"defaults": defaults, "columns": columns})
    return path, content, _create(path, content)


def others(folder: Path, form: str) -> list[Path]:
    """Starter schedules in the other formats, which a run of the folder would read too."""
    return [path for other in FORMATS if other != form and (path := folder / f"walls.{other}").exists()]


def _schedule(form: str) -> bytes:
    if form == "csv":
        return SCHEDULE.encode()
    walls = [{key: _value(key, text) for key, text in row.items()} for row in csv.DictReader(SCHEDULE.splitlines())]
    if form == "json":
        return _json({"walls": [{key: value for key, value in wall.items() if value is not None} for wall in walls]})
    from wallcalc.cli.starter_workbook import workbook

    return workbook(walls)


def _value(heading: str, text: str) -> str | float | None:
    name = names.lookup(heading)
    if text and name and name.kind == "number":
        return int(text) if text.isdigit() else float(text)
    return text or None


def _json(content: object) -> bytes:
    return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()


def _create(path: Path, content: bytes) -> bool:
    try:
        with path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        return False
    return True
