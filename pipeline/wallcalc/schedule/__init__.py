"""Schedules in CSV, JSON and XLSX, read into walls with located errors."""

from wallcalc.schedule.problems import Entry, Problem, Schedule, ScheduleError
from wallcalc.schedule.reader import load, read

__all__ = ["Entry", "Problem", "Schedule", "ScheduleError", "load", "read"]
