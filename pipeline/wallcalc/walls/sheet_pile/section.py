"""A sheet pile is a vertical line, with no thickness."""

from wallcalc.engine.piles.section import section

__all__ = ["section"]
