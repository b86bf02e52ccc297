"""The factors on a steel section."""

from wallcalc.codes.steel import FACTORS

__all__ = ["FACTORS"]
