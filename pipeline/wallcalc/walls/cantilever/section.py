"""A cantilever is a stem on a footing, and nothing more."""

from wallcalc.engine.stem_wall.section import section

__all__ = ["section"]
