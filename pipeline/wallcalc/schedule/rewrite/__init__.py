"""A schedule written again with some values changed, and everything else as it was."""

from collections.abc import Mapping

from wallcalc.model import Units
from wallcalc.schedule import unit_systems
from wallcalc.schedule.drafts import Draft, Drafts
from wallcalc.schedule.formats.files import WORKBOOKS
from wallcalc.schedule.formats.json_file import columns_of
from wallcalc.schedule.rewrite import csv_text, json_text, xlsx_workbook
from wallcalc.schedule.rewrite.lengths import Length, Lengths, Value

__all__ = ["Changes", "rewritten"]

Changes = Mapping[str, float | tuple[float, ...] | str | None]
"""By field. A number is a length in the wall's units, and None clears the field."""


def rewritten(drafts: Drafts, changes: Mapping[int, tuple[str, Changes]], notes: list[str]) -> bytes:
    """The file's new content. `changes` gives the wall's id and new values by row. Raises `FileError`."""
    edits = {row: _values(drafts.by_id[wall_id], values) for row, (wall_id, values) in changes.items() if values}
    path, columns = drafts.path, columns_of(drafts.documents)
    if not edits:
        return path.read_bytes()
    if path.suffix.lower() == ".json":
        return json_text.edited(path, columns, edits)
    if path.suffix.lower() in WORKBOOKS:
        return xlsx_workbook.edited(path, columns, edits, notes)
    return csv_text.edited(path, drafts.documents[0].encoding if drafts.documents else None, columns, edits)


def _values(draft: Draft, changes: Changes) -> dict[str, Value]:
    units: Units = "us" if draft.given.get("units") == "us" else "si"
    in_doubt = unit_systems.UNITS not in draft.own.given and any(
        system != units for system, _ in unit_systems.shown(draft.own)
    )
    headed = {draft.own.height_means: "height"}

    def written(value: float | tuple[float, ...] | str | None) -> Value:
        if isinstance(value, tuple):
            return Lengths(tuple(Length(each, units, in_doubt) for each in value))
        return Length(value, units, in_doubt) if isinstance(value, float | int) else value

    return {headed.get(name, name): written(value) for name, value in changes.items()}
