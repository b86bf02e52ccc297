"""Schedules in CSV, JSON and XLSX, read into walls with located errors.

`reader.py` has the order. `formats/` turns a file into a grid of cells, and `tables/` finds its headings and walls.
`headings.py` gives the field of each heading, and `parsing/` the value of each cell. The result is one `Values` for
each wall, which `inference.py` and `defaults.py` complete. `rewrite/` writes a sized schedule back.
"""

from wallcalc.schedule.problems import Entry, Problem, Schedule, ScheduleError
from wallcalc.schedule.reader import load, read

__all__ = ["Entry", "Problem", "Schedule", "ScheduleError", "load", "read"]
