"""A pandas DataFrame as a grid: a row of headings for each level of its columns, then a row for each wall."""

import re
from datetime import date, datetime, time
from decimal import Decimal
from math import isfinite
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from wallcalc.schedule import spellings
from wallcalc.schedule.formats import limits
from wallcalc.schedule.problems import FileError
from wallcalc.schedule.tables import header
from wallcalc.schedule.tables.grid import Cell, Grid, Stored, Unreadable, text_of
from wallcalc.schedule.values import ID, Columns

UNNAMED = re.compile(r"Unnamed: [0-9]+(_level_[0-9]+)?")  # what pandas calls a heading that was blank
RENAMED = re.compile(r"(.+)\.[0-9]+")  # and the second of two that were the same


def read_grid(frame: pd.DataFrame, columns: Columns) -> Grid:
    """Raises `FileError` for a frame that is too large."""
    if len(frame) > limits.WALLS:
        raise limits.too_many_walls()
    if len(frame.columns) > limits.COLUMNS:
        raise limits.exceeded(limits.COLUMNS, "columns")
    depth = frame.columns.nlevels
    levels = [_headings(frame.columns.get_level_values(level)) for level in range(depth)]
    levels[-1] = _as_typed(levels)
    body = [[*(level[at] for level in levels), *map(_cell, frame.iloc[:, at].array)] for at in range(frame.shape[1])]
    index = [[*[name] * depth, *map(_cell, values.array)] for name, values in _index(frame, body, columns)]
    return _grid([*index, *body])


def _grid(by_column: list[list[Cell]]) -> Grid:
    return Grid([list(row) for row in zip(*by_column, strict=True)])


def _has_ids(grid: Grid, columns: Columns) -> bool:
    """Whether a column is plainly headed as the id. A vague heading such as `Section` does not count."""
    try:
        found = header.find(grid, columns).headings
    except FileError:
        return False
    return any(heading.name == ID and spellings.key(heading.text) not in header.IDS for heading in found)


def _headings(labels: "pd.Index[Any]") -> list[str]:
    return ["" if UNNAMED.fullmatch(text) else text for text in (text_of(_cell(label)) for label in labels)]


def _as_typed(levels: list[list[str]]) -> list[str]:
    """The last level with `phi.1` as `phi` again, so that a repeated heading is refused as it is in a file."""
    labels = list(zip(*levels, strict=True))
    return [
        match[1] if (match := RENAMED.fullmatch(last)) and (*above, match[1]) in labels else last
        for *above, last in labels
    ]


def _index(frame: pd.DataFrame, body: list[list[Cell]], columns: Columns) -> list[tuple[str, "pd.Index[Any]"]]:
    """A named level is one more column. An index with no name holds the ids, if it is text and no column does."""
    index = frame.index
    if index.nlevels == 1 and index.name is None:
        return [] if pd.api.types.is_numeric_dtype(index) or _has_ids(_grid(body), columns) else [("id", index)]
    return [
        (str(name), index.get_level_values(level))
        for level, name in enumerate(index.names)
        if name is not None and not _is_column_too(frame, str(name), index.get_level_values(level))
    ]


def _is_column_too(frame: pd.DataFrame, name: str, values: "pd.Index[Any]") -> bool:
    """Whether a level of the index repeats a column, as it does after `set_index(name, drop=False)`."""
    same = (at for at, label in enumerate(frame.columns) if label == name)
    return any(list(map(_cell, frame.iloc[:, at])) == list(map(_cell, values)) for at in same)


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return str(value)
    if not pd.api.types.is_scalar(value):
        return Unreadable(f"holds a {type(value).__name__}; give each value a column of its own, such as layer1_phi")
    if pd.isna(value):
        return ""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, Real | Decimal):
        # By way of its text, so that a float32 of 0.6 is 0.6. A column with gaps holds 7 as 7.0.
        number = float(str(value) if isinstance(value, np.floating) else value)
        return Stored(number, str(value).removesuffix(".0")) if isfinite(number) else Unreadable("is not finite")
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    return value.isoformat() if isinstance(value, date) else str(value)
