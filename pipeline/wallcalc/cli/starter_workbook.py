"""The starter schedule as a workbook. Its columns, drop-downs and explanations all come from the model."""

import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from wallcalc.model import Wall
from wallcalc.schedule import names
from wallcalc.schedule.parsing import bars_and_grades

LAST_ROW = 10_000  # the drop-downs reach down to this row
FACTOR = "factors_seismic_height"  # one factor has a column, as an example of them all
GUIDE_WIDTHS = {"Column": 24, "What it means": 80, "What to type": 34, "If left empty": 24}


@dataclass(frozen=True)
class _Column:
    heading: str
    meaning: str
    choices: tuple[str, ...]
    accepts: str
    default: str
    is_text: bool


def workbook(walls: Sequence[Mapping[str, object]]) -> bytes:
    """The walls' own columns come first, then every other field of a wall with two layers, loads and ground points."""
    every = (str(name) for number in (1, 2) for name in names.every(number) if name.group != "project")
    headings = [*walls[0], *(heading.removeprefix("layer1_") for heading in every), FACTOR]
    columns = list(_columns(list(dict.fromkeys(headings))))
    book = Workbook()
    book.calculation.fullCalcOnLoad = False
    book.active.title = "Walls"
    _write_walls(book.active, columns, walls)
    _write_guide(book.create_sheet("Columns"), columns)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _columns(headings: list[str]) -> Iterator[_Column]:
    for heading in headings:
        if (name := names.lookup(heading)) is None:
            raise LookupError(f"{heading} is not a field")
        choices = ("yes", "no") if name.kind == "yes_no" else name.choices
        field = name.model.model_fields[name.field] if name.model else Wall.model_fields[name.group]
        start = f"{name.group.capitalize()} {name.number or 'soil'}: " if name.model and name.group else ""
        meaning = f"{start}{field.title}. {field.description or ''}".strip()
        if heading == FACTOR:
            meaning += " Add a column like this one for each: factors_ and the name."
        accepts = _numbers(name) if name.kind == "number" else ", ".join(choices) or "text"
        if name.kind == "names":  # a drop-down would allow only one
            choices, accepts = (), "names of dimensions, such as toe_width, stem_top"
        yield _Column(heading, meaning, choices, accepts, _default(field.default), name.kind == "text" or name.is_list)


def _numbers(name: names.Name) -> str:
    units = dict.fromkeys(text for quantity in name.quantities for text in quantity.value if text)
    named = f", or {bars_and_grades.EXAMPLES[kind]}" if (kind := bars_and_grades.family(name)) else ""
    what = "numbers between commas" if name.is_list else "a number"
    return f"{what}, in {' or '.join(units)}{named}" if units else what


def _default(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{value:g}"
    # A bare choice, such as "fixed", may be a field's name too, and its row would then read as a row of headings.
    return f"taken as {value}" if isinstance(value, str) else ""


def _write_walls(sheet: Any, columns: list[_Column], walls: Sequence[Mapping[str, object]]) -> None:
    _write_headings(sheet, {c.heading: 24 if c.heading == "title" else max(len(c.heading) + 3, 12) for c in columns})
    sheet.freeze_panes = "B2"
    for wall in walls:
        sheet.append([wall.get(column.heading) for column in columns])
    for number, column in enumerate(columns, 1):
        letter = get_column_letter(number)
        if column.is_text:  # Excel would otherwise turn the id 007 into 7, and 1-2 into a date
            for target in (sheet.column_dimensions[letter], *sheet[letter]):
                target.number_format = "@"
        rule = DataValidation(allow_blank=True, showInputMessage=True, promptTitle=column.heading[:32])
        rule.prompt = f"{column.meaning} Type {column.accepts}."[:255]
        if column.choices:
            rule.type, rule.formula1, rule.showErrorMessage = "list", f'"{",".join(column.choices)}"', True
        rule.add(f"{letter}2:{letter}{LAST_ROW}")
        sheet.add_data_validation(rule)


def _write_guide(sheet: Any, columns: list[_Column]) -> None:
    _write_headings(sheet, GUIDE_WIDTHS)
    sheet.freeze_panes = "A2"
    for column in columns:
        sheet.append([column.heading, column.meaning, column.accepts, column.default or None])
        for cell in sheet[sheet.max_row]:
            cell.alignment = Alignment(wrap_text=True, vertical="top")


def _write_headings(sheet: Any, widths: Mapping[str, int]) -> None:
    sheet.append(list(widths))
    for cell in sheet[1]:
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE5EE")
        sheet.column_dimensions[cell.column_letter].width = widths[cell.value]
