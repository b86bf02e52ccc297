"""The files that the inputs stand for: a folder is the schedules directly inside it."""

import os
from collections.abc import Iterator
from pathlib import Path

from wallcalc.schedule.problems import FileError

TEXT_TABLES = (".csv", ".tsv", ".txt")
WORKBOOKS = (".xlsx", ".xlsm")
OTHER_TABLES = (".xls", ".xlsb", ".ods", ".numbers")
SUFFIXES = (".csv", ".tsv", ".json", *WORKBOOKS)  # in a folder, a .txt file is more often a note than a schedule
PROJECT_FILE = "project.json"


def files_of(path: Path) -> Iterator[Path]:
    """The file itself, or the schedules in a folder. Formats that cannot be read are included, to be refused."""
    try:
        inside = sorted(path.iterdir())
    except (NotADirectoryError, FileNotFoundError):
        yield path
        return
    except OSError as error:
        raise FileError(f"cannot be read: {error.strerror}") from None
    files = [
        file
        for file in inside
        if file.suffix.lower() in SUFFIXES + OTHER_TABLES
        and not file.name.startswith((".", "~$"))  # hidden files, and Excel's lock on an open workbook
        and not os.path.isdir(file)  # noqa: PTH112 (Path.is_dir can raise)
    ]
    if not files:
        raise FileError("holds no CSV, JSON or XLSX file; wallcalc init writes one to start from")
    yield from files


def identity(path: Path) -> str:
    """A name that is the same for every path to one file. `Path.resolve` would raise on a loop of links."""
    return os.path.realpath(path)


def check_kind(file: Path) -> None:
    suffix = file.suffix.lower()
    if suffix in SUFFIXES + TEXT_TABLES:
        return
    if not os.path.lexists(file):
        raise FileError("does not exist")
    advice = "open it and save it as .xlsx" if suffix in OTHER_TABLES else "name it .csv, .tsv, .json or .xlsx"
    raise FileError(f"is not a CSV, JSON or XLSX file; {advice}")
